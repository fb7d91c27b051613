//! Sets of single symbols: `a-z`, `[a-c_]`, `[^a]`, `[[:alpha:]]` and `\d`. They are cut down to the alphabet.

use std::ops::RangeInclusive;

use super::OtherReading::SignAsSymbol;
use super::Reader;
use super::vocabulary::{Membership, named_class, shorthand_class};
use crate::automata::{Symbol, leading_range};
use crate::diagnostic::{Diagnostic, Span, quoted};

/// Bytes in which a class may hide a bracket. The bound keeps the search for its end linear.
const LONGEST_CLASS: usize = 256;

/// The class that a text such as `\d+` starts with, and whether it is negated.
pub fn leading_shorthand(text: &str) -> Option<(Membership, bool)> {
    let letter = text.strip_prefix('\\')?.chars().next()?;
    Some((shorthand_class(letter)?, letter.is_uppercase()))
}

/// The sign that a text such as `\*a` starts with.
pub fn leading_escape(text: &str) -> Option<&str> {
    text.strip_prefix('\\')
        .filter(|rest| rest.starts_with(|sign: char| sign.is_ascii_punctuation()))
        .map(|rest| &rest[..1])
}

/// The name in the `[:name:]` with which a text starts.
fn leading_name(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("[:")?;
    let (name, rest) = inner.split_at(inner.bytes().take_while(u8::is_ascii_lowercase).count());
    rest.starts_with(":]").then_some(name)
}

/// Whether a whole text can hardly be anything but a class. `[ab]` is not, since it may be a word in brackets.
pub fn is_plainly_class(text: &str) -> bool {
    let Some(members) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return leading_range(text).is_some_and(|(_, rest)| rest.is_empty())
            || text.len() == 2 && leading_shorthand(text).is_some();
    };
    let holds_class =
        |rest| leading_range(rest).is_some() || leading_shorthand(rest).is_some() || leading_name(rest).is_some();
    members.len() > 1 && (members.starts_with('^') || members.bytes().all(|byte| byte.is_ascii_punctuation()))
        || members.char_indices().any(|(at, _)| holds_class(&members[at..]))
}

impl Reader<'_> {
    /// The length of the `[…]` with which a text starts, if that is closed.
    pub fn class_length(&self, text: &str) -> Option<usize> {
        let mut at = text.starts_with('[').then_some(1)?;
        while let Some(first) = text[at..].chars().next().filter(|_| at < LONGEST_CLASS) {
            at += match first {
                ']' => return Some(at + 1),
                '[' if let Some(name) = leading_name(&text[at..]) => "[::]".len() + name.len(),
                '[' if !self.knows("[") => return None,
                _ if leading_escape(&text[at..]).is_some() => 2,
                _ => first.len_utf8(),
            };
        }
        let end = 1 + text[1..].find(['[', ']'])?;
        text[end..].starts_with(']').then_some(end + 1)
    }

    /// Reads a whole class: in brackets, a bare range, or a letter after a backslash.
    pub fn class(&mut self, text: &str, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        let members = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
        let negated = members.strip_prefix('^').filter(|rest| !rest.is_empty());
        let negated = negated.filter(|_| !self.uses('^') || !self.reads_as(SignAsSymbol, span));
        let (listed, mut symbols) = (negated.unwrap_or(members), Vec::new());
        let mut rest = listed;
        if let Some((class, is_negated)) = leading_shorthand(text).filter(|_| text.len() == 2) {
            (symbols, rest) = (self.shorthand(class, is_negated, span)?, "");
        }
        while !rest.is_empty() {
            rest = self.member(rest, listed, &mut symbols, span)?;
        }
        if negated.is_some() {
            return self.all_but(symbols, span);
        }
        if symbols.is_empty() && !members.is_empty() {
            let doubt = Diagnostic::guess(format!("{} contains no symbol of the alphabet", quoted(text)));
            self.report(doubt.at(span).help(format!("the alphabet is {}", self.universe())));
        }
        symbols.sort_unstable();
        symbols.dedup();
        Ok(symbols)
    }

    /// Adds the symbols of the member with which `text`, the end of `listed`, starts. Gives what follows it.
    fn member<'t>(
        &mut self,
        text: &'t str,
        listed: &str,
        symbols: &mut Vec<Symbol>,
        span: Span,
    ) -> Result<&'t str, Diagnostic> {
        if let Some(name) = leading_name(text).filter(|_| !self.reads_as(SignAsSymbol, span)) {
            let unknown = || Diagnostic::unsupported(format!("no class is called {}", quoted(name))).at(span);
            let class = named_class(name).ok_or_else(|| unknown().help("write a range, such as `[a-z]`"))?;
            symbols.extend(self.symbols_in(class, span)?);
            return Ok(&text["[::]".len() + name.len()..]);
        }
        if let Some((class, is_negated)) = leading_shorthand(text).filter(|_| !self.reads_as(SignAsSymbol, span)) {
            symbols.extend(self.shorthand(class, is_negated, span)?);
            return Ok(&text[2..]);
        }
        let Some((first, rest)) = self.character(text, span) else { return Ok("") };
        if let Some((last, rest)) = rest.strip_prefix('-').and_then(|rest| self.character(rest, span)) {
            if last < first {
                let error =
                    Diagnostic::syntax(format!("the ends of the range `{first}-{last}` are in the wrong order"));
                return Err(error.at(span).help(format!("write `{last}-{first}`")));
            }
            symbols.extend(self.range(first..=last, span)?);
            return Ok(rest);
        }
        let is_escaped = text.len() - rest.len() > first.len_utf8();
        let text = &text[usize::from(is_escaped)..];
        let known = self.known().and_then(|known| known.longest_prefix(text));
        let (name, rest) = text.split_at(known.map_or(first.len_utf8(), |(_, length)| length));
        let parts_members = match name {
            _ if is_escaped || known.is_some() => false,
            " " | "," => listed.len() > 1,
            "|" => text.len() < listed.len() && !rest.is_empty() && !self.reads_as(SignAsSymbol, span),
            _ => false,
        };
        if !parts_members {
            symbols.push(self.symbol(name, span));
        }
        Ok(rest)
    }

    /// The first character of a text, which may be escaped, and what follows it.
    fn character<'t>(&mut self, text: &'t str, span: Span) -> Option<(char, &'t str)> {
        let is_escaped = leading_escape(text).is_some() && !self.reads_as(SignAsSymbol, span);
        let mut rest = text[usize::from(is_escaped)..].chars();
        Some((rest.next()?, rest.as_str()))
    }

    /// The symbols in a range. With no alphabet, all its characters are symbols.
    pub fn range(&mut self, range: RangeInclusive<char>, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        self.budget.spend(200 * range.clone().count())?;
        let mut symbols = Vec::new();
        for name in range.map(String::from) {
            if self.known().is_none() || self.knows(&name) {
                symbols.push(self.symbol(&name, span));
            }
        }
        Ok(symbols)
    }

    fn shorthand(&mut self, class: Membership, is_negated: bool, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        let members = self.symbols_in(class, span)?;
        if is_negated { self.all_but(members, span) } else { Ok(members) }
    }

    /// The symbols in a class with a name. With no alphabet, those of ASCII.
    fn symbols_in(&mut self, class: Membership, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        let names: Vec<String> = match self.known() {
            Some(known) => known.names().filter(|name| name.parse().is_ok_and(class)).map(String::from).collect(),
            None => ('\t'..='\n').chain(' '..='~').filter(|&sign| class(sign)).map(String::from).collect(),
        };
        self.budget.spend(200 * names.len() + self.known().map_or(0, |known| known.len()))?;
        Ok(names.iter().map(|name| self.symbol(name, span)).collect())
    }

    /// The symbols that `Σ` stands for.
    pub fn every_symbol(&mut self, span: Span) -> Result<impl Iterator<Item = Symbol> + use<>, Diagnostic> {
        let universe = self.universe();
        if universe.is_empty() {
            let error =
                Diagnostic::unsupported("the meaning of this depends on the alphabet, but no alphabet is given");
            return Err(error.at(span).help("give one with --alphabet, or in a first line such as `alphabet: a b`"));
        }
        self.budget.spend(universe.len())?;
        Ok(universe.symbols())
    }

    /// The symbols that `Σ` stands for, without some.
    pub fn all_but(&mut self, mut left_out: Vec<Symbol>, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        left_out.sort_unstable();
        Ok(self.every_symbol(span)?.filter(|symbol| left_out.binary_search(symbol).is_err()).collect())
    }
}
