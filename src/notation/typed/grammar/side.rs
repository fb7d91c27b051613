//! One side of a rule, to terminals and nonterminals.

use hashbrown::HashMap;

use super::Outline;
use crate::automata::Symbol;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::grammar::{Grammar, Item, Nonterminal};
use crate::notation::Reader;
use crate::notation::class::leading_escape;
use crate::notation::label::read_as_empty;
use crate::notation::names::{inside, quotation_length, unquoted};
use crate::notation::typed::dictionary::Dictionary;
use crate::notation::vocabulary::{self, EMPTY_SIGNS, Meaning, Sureness};

pub struct Sides<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a>,
    pub outline: &'r Outline<'t>,
    pub grammar: Grammar,
    /// Where the text marked its subscripts.
    subscripts: &'r [Span],
    /// The nonterminals with rules, which come first in the grammar.
    names: Dictionary<'t>,
    without_rules: HashMap<&'t str, Nonterminal>,
    /// The classes of the side that is being read, each with the number of items before it.
    pub(super) classes: Vec<(usize, Vec<Symbol>)>,
}

impl<'r, 'a, 't> Sides<'r, 'a, 't> {
    pub fn new(
        reader: &'r mut Reader<'a>,
        outline: &'r Outline<'t>,
        subscripts: &'r [Span],
        names: Dictionary<'t>,
    ) -> Self {
        let mut grammar = Grammar::new(reader.universe());
        for name in names.names() {
            grammar.add_nonterminal(*name);
        }
        Self { reader, outline, grammar, subscripts, names, without_rules: HashMap::new(), classes: Vec::new() }
    }

    /// The nonterminal of this name, if it has a rule.
    pub fn defined(&self, name: &str) -> Option<Nonterminal> {
        self.names.get(name).map(Nonterminal::new)
    }

    /// The items of a side, without its classes.
    pub(super) fn items(&mut self, mut text: &'t str) -> Result<Vec<Item>, Diagnostic> {
        self.reader.budget.spend(64 + 24 * text.len())?;
        let mut items = Vec::with_capacity(text.len().min(16));
        let bare = inside(text, '{').or_else(|| text.strip_prefix('<')?.strip_suffix('>'));
        let word = bare.filter(|bare| bare.len() > 1).unwrap_or(text);
        let is_guess = self.reader.stands_in_for_empty(word);
        if (is_guess || self.reader.is_empty_word(word)) && self.defined(text).or(self.defined(word)).is_none() {
            if is_guess {
                self.reader.report(read_as_empty(text, self.outline.span(text)));
            }
            return Ok(items);
        }
        while let Some(first) = text.chars().next() {
            text = &text[self.item(text, first, &mut items)?..];
        }
        Ok(items)
    }

    /// Reads what a text starts with, and gives its length.
    fn item(&mut self, text: &'t str, first: char, items: &mut Vec<Item>) -> Result<usize, Diagnostic> {
        if first.is_whitespace() {
            return Ok(first.len_utf8());
        }
        let symbol = self.reader.known().and_then(|known| known.longest_prefix(text));
        let name =
            self.name_length(text).filter(|&length| symbol.is_none_or(|(_, symbol_length)| symbol_length <= length));
        if name.is_none()
            && let Some(length) = self.class(text, items.len())?
        {
            return Ok(length);
        }
        let length = match (name, symbol) {
            _ if let Some(length) = self.empty_name(text).filter(|&length| name.is_none_or(|name| name < length)) => {
                return Ok(length);
            }
            (Some(length), _) => length,
            (None, Some((symbol, length))) => {
                items.push(Item::Terminal(symbol));
                return Ok(length);
            }
            (None, None) if first.is_uppercase() && first != 'Σ' && !EMPTY_SIGNS.contains(&first) => {
                self.undefined_length(text, first)
            }
            (None, None) if let Some(length) = angled_length(text) => length,
            (None, None) => return self.terminal(text, first, items),
        };
        items.push(Item::Nonterminal(self.nonterminal(&text[..length])));
        Ok(length)
    }

    fn empty_name(&self, text: &str) -> Option<usize> {
        let (meaning, written) = vocabulary::keyword(text, Sureness::Usual)?;
        (meaning == Meaning::EmptyWord && self.reader.is_empty_word(written)).then_some(written.len())
    }

    /// The length of the subscript that was marked right at the start of a text.
    fn subscript(&self, text: &str) -> Option<usize> {
        let start = self.outline.span(text).start();
        let found = self.subscripts.binary_search_by_key(&start, |span| span.start()).ok()?;
        Some(self.subscripts[found].range().len()).filter(|&length| length <= text.len())
    }

    fn is_symbol(&self, text: &str) -> bool {
        self.reader.known().is_none_or(|known| known.longest_prefix(text).is_some())
    }

    /// The length of the name with which a text starts. It is the longest one with a rule, unless
    /// the marks of subscripts say otherwise.
    fn name_length(&mut self, text: &'t str) -> Option<usize> {
        let (_, longest) = self.names.longest_prefix(text)?;
        let stem = text[..longest].find(|sign: char| sign.is_ascii_digit() || sign == '_').unwrap_or(longest);
        let has_rule = |length: usize| self.names.get(&text[..length]).is_some();
        if let Some(marked) = self.subscript(&text[stem..]).map(|length| stem + length) {
            let primes = text[marked..].bytes().take_while(|&byte| byte == b'\'').count();
            // In `S_10` the `0` may be a symbol, as it would be to LaTeX.
            let is_shorter = stem < longest && longest < marked && self.is_symbol(&text[longest..]);
            return Some(if is_shorter { longest } else { marked + primes });
        }
        let could_part = stem > 0
            && stem < longest
            && has_rule(stem)
            && !text[stem..].starts_with('_')
            && self.is_symbol(&text[stem..]);
        if could_part && !self.subscripts.is_empty() {
            return Some(stem);
        }
        if could_part && self.reader.known().is_some() {
            let doubt = format!(
                "{} was read as one nonterminal, not as {} and a symbol",
                quoted(&text[..longest]),
                quoted(&text[..stem])
            );
            self.reader.report(
                Diagnostic::guess(doubt).at(self.outline.span(&text[..longest])).help("put a space before a symbol"),
            );
        }
        Some(longest + self.tail_length(&text[longest..]))
    }

    /// The primes, and the digits that are no symbols, with which a name goes on.
    fn tail_length(&self, text: &str) -> usize {
        let goes_on = |&(at, sign): &(usize, char)| match sign {
            '\'' => !self.reader.uses(sign),
            _ => sign.is_ascii_digit() && !self.is_symbol(&text[at..]),
        };
        text.char_indices().take_while(goes_on).count()
    }

    fn undefined_length(&self, text: &str, first: char) -> usize {
        let length = first.len_utf8() + self.subscript(&text[first.len_utf8()..]).unwrap_or(0);
        length + self.tail_length(&text[length..])
    }

    fn nonterminal(&mut self, name: &'t str) -> Nonterminal {
        let bare = name.strip_prefix('<').and_then(|inner| inner.strip_suffix('>'));
        let other_spelling = || bare.map_or_else(|| self.defined(&format!("<{name}>")), |bare| self.defined(bare));
        self.defined(name).or_else(other_spelling).unwrap_or_else(|| {
            *self.without_rules.entry(name).or_insert_with(|| {
                let doubt =
                    Diagnostic::guess(format!("{} has no rule, so nothing can be derived from it", quoted(name)));
                self.reader.report(doubt.at(self.outline.span(name)).help("give it a rule, or check its spelling"));
                self.grammar.add_nonterminal(name)
            })
        })
    }

    /// Whether the dot with which a text starts only joins two items, and is not one of `...`.
    fn is_joint(&self, text: &str) -> bool {
        !text.starts_with("..") && !self.outline.text[..self.outline.span(text).start()].ends_with('.')
    }

    /// Reads anything that is neither a nonterminal nor in the alphabet.
    fn terminal(&mut self, text: &'t str, first: char, items: &mut Vec<Item>) -> Result<usize, Diagnostic> {
        if let Some(sign) = leading_escape(text).filter(|sign| self.reader.knows(sign)) {
            items.push(Item::Terminal(self.reader.symbol(sign, self.outline.span(sign))));
            return Ok(2);
        }
        let written = &text[..quotation_length(text).unwrap_or(first.len_utf8())];
        let span = self.outline.span(written);
        match first {
            _ if let Some(inner) = unquoted(written) => {
                items.extend(self.reader.quoted_word(&inner, span).into_iter().map(Item::Terminal))
            }
            _ if EMPTY_SIGNS.contains(&first)
                || matches!(first, '·' | '.') && self.is_joint(text)
                || self.reader.is_empty_word(written) => {}
            _ if first.is_alphanumeric() && first != 'Σ' => {
                items.push(Item::Terminal(self.reader.symbol(written, span)))
            }
            _ => {
                let error = Diagnostic::unsupported(format!("{} cannot be read in a rule", quoted(written))).at(span);
                return Err(error.help("write each alternative out; if this is a terminal, put it in double quotes"));
            }
        }
        Ok(written.len())
    }
}

/// The length of the `<name>` with which a text starts.
fn angled_length(text: &str) -> Option<usize> {
    text.strip_prefix('<')?.bytes().take(200).position(|byte| byte == b'>').map(|length| length + 2)
}
