//! What is written on an arrow.

use smallvec::{SmallVec, smallvec};

use super::Reader;
use super::names::{inside, pieces, unquoted};
use crate::automata::{Symbol, Word};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::tidy::unknown_command;

/// One way to take an arrow.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Choice {
    pub word: Word,
    /// What a Mealy machine writes.
    pub output: Option<String>,
}

pub type Choices = SmallVec<[Choice; 2]>;

/// Signs for the empty word.
pub const EMPTY_SIGNS: [char; 9] = ['ε', 'ϵ', 'ɛ', 'Ɛ', 'λ', 'Λ', '∈', 'є', 'Є'];
/// Names for the empty word, in any case, longest first.
pub const EMPTY_NAMES: [&str; 4] = ["varepsilon", "epsilon", "lambda", "eps"];

/// Whether a text is some spelling of the empty word, whatever the alphabet.
pub fn spells_empty(text: &str) -> bool {
    matches!(text, "" | "e" | "E" | "!" | "()" | "\"\"" | "''" | "<eps>")
        || text.strip_prefix(EMPTY_SIGNS) == Some("")
        || EMPTY_NAMES.iter().any(|name| name.eq_ignore_ascii_case(text))
}

impl Reader<'_> {
    /// Whether a text is the empty word here: what the alphabet can spell is symbols, and with no
    /// alphabet `e` and `E` are too.
    pub fn is_empty_word(&self, text: &str) -> bool {
        spells_empty(text)
            && match self.known() {
                Some(known) => known.spell(text).is_none_or(|word| word.is_empty()),
                None => !matches!(text, "e" | "E"),
            }
    }

    /// Whether a text is what some people type for want of an ε, and no symbol. Reading it so is a guess.
    pub fn stands_in_for_empty(&self, text: &str) -> bool {
        let is_word = |word: &&str| word.eq_ignore_ascii_case(text);
        let is_usual = matches!(text, "_" | "$" | "&" | "^" | "€")
            || ["null", "nil", "empty", "empty string", "empty word", "lamda"].iter().any(is_word);
        is_usual && self.known().is_some_and(|known| known.spell(text).is_none())
    }

    /// Reads a label in plain text (see [`Reader::plain`]): a symbol, a word, a spelling of ε or
    /// nothing at all, a `"quoted"` symbol, `Σ`, `Σ \ a`, a range `a-z` or `[a-z]`, or a list of
    /// these, each perhaps with an output (`a/1`).
    ///
    /// # Errors
    /// Regexes, and the labels of pushdown automata and Turing machines, are unsupported.
    #[inline]
    pub fn label(&mut self, text: &str, span: Span) -> Result<Choices, Diagnostic> {
        let is_evident = || self.known().is_none() && matches!(text.as_bytes(), [byte] if byte.is_ascii_alphanumeric());
        if self.knows(text) || is_evident() {
            return Ok(smallvec![Choice { word: smallvec![self.symbol(text, span)], output: None }]);
        }
        let choices = self.choices(text.trim(), span)?;
        self.budget.spend(choices.iter().map(|choice| 32 + choice.word.len()).sum())?;
        Ok(choices)
    }

    fn choices(&mut self, text: &str, span: Span) -> Result<Choices, Diagnostic> {
        let bare = |word| Choice { word, output: None };
        if self.is_empty_word(text) {
            return Ok(smallvec![bare(Word::new())]);
        }
        if text.chars().count() == 1 && (text != "Σ" || self.knows(text)) {
            return Ok(smallvec![bare(self.word(text, span))]);
        }
        self.refuse_other_machines(text, span)?;
        if let Some(symbols) = self.all_but(text, span)? {
            return Ok(symbols.into_iter().map(|symbol| bare(smallvec![symbol])).collect());
        }
        let has_sets = !self.knows("{");
        let members = |set| inside(set, '{').filter(|_| has_sets).unwrap_or(set);
        let parts = [',', ';', '|', '\n'].map(|sign| if sign != ',' && self.uses(sign) { ',' } else { sign });
        let is_parting = |sign| parts.contains(&sign);
        let (mut choices, mut settled) = (Choices::new(), 0);
        for piece in
            pieces(text, is_parting).flat_map(|set| pieces(members(set), is_parting)).filter(|piece| !piece.is_empty())
        {
            let mut sides = pieces(piece, |sign| sign == '/' && piece != "/" && !self.uses('/'));
            let (input, output) = (sides.next().unwrap_or_default(), sides.next());
            if sides.next().is_some() {
                return Err(unreadable(text, span));
            }
            drop(sides);
            choices.extend(self.words(input, span)?.into_iter().map(bare));
            if let Some(output) = output {
                // In `a,b/1` the output belongs to both.
                choices[settled..].iter_mut().for_each(|choice| choice.output = Some(output_text(output)));
                settled = choices.len();
            }
        }
        if choices.is_empty() || (1..choices.len()).contains(&settled) {
            return Err(unreadable(text, span));
        }
        Ok(choices)
    }

    /// Whether some known symbol holds this character.
    pub fn uses(&self, character: char) -> bool {
        self.known().is_some_and(|known| known.uses(character))
    }

    fn refuse_other_machines(&self, text: &str, span: Span) -> Result<(), Diagnostic> {
        let count = |sign: char| if self.uses(sign) || text.contains('"') { 0 } else { text.matches(sign).count() };
        let rewrites = count('→') > 0 || count('>') > 0 && text.contains("->");
        let last = text.rsplit([',', ';', '/', ' ', '→', '>']).next().unwrap_or_default();
        let moves_head = matches!(last, "L" | "R" | "S") && !self.knows(last);
        let stacks = text.split([',', ';']).skip(1).any(|top| top.trim().starts_with(['Z', '$']) && !self.uses('Z'));
        let kind = if moves_head && (rewrites || count(',') > 0 && count('/') + count(';') == 1) {
            "Turing machine"
        } else if rewrites || stacks && count('/') + count(';') > 0 {
            "pushdown automaton"
        } else {
            return Ok(());
        };
        let error = Diagnostic::unsupported(format!("the label {} belongs to a {kind}", quoted(text)));
        Err(error.at(span).help("only finite automata can be read"))
    }

    /// Reads `Σ`, `x ∈ Σ`, `Σ \ a` and `Σ - {a, b}`.
    fn all_but(&mut self, text: &str, span: Span) -> Result<Option<Vec<Symbol>>, Diagnostic> {
        let set =
            text.split_once('∈').filter(|(name, _)| name.trim().chars().count() == 1).map_or(text, |(_, set)| set);
        let Some(rest) = set.trim().strip_prefix('Σ').filter(|_| !self.uses('Σ')) else { return Ok(None) };
        let left_out = match rest.trim().strip_prefix(['\\', '∖', '-']) {
            Some(list) if !list.contains('Σ') => self.choices(list.trim(), span)?,
            None if rest.is_empty() => Choices::new(),
            _ => return Ok(None),
        };
        if left_out.iter().any(|choice| choice.word.len() != 1 || choice.output.is_some()) {
            return Err(unreadable(text, span));
        }
        let mut left_out: Vec<Symbol> = left_out.iter().map(|choice| choice.word[0]).collect();
        left_out.sort_unstable();
        Ok(Some(self.every_symbol(span)?.filter(|symbol| left_out.binary_search(symbol).is_err()).collect()))
    }

    /// The symbols that `Σ` stands for.
    pub fn every_symbol(&mut self, span: Span) -> Result<impl Iterator<Item = Symbol> + use<>, Diagnostic> {
        let universe = self.universe();
        if universe.is_empty() {
            let error =
                Diagnostic::unsupported("the meaning of this sign depends on the alphabet, but no alphabet is given");
            return Err(error.at(span).help("give one with --alphabet, or in a first line such as `alphabet: a b`"));
        }
        self.budget.spend(universe.len())?;
        Ok(universe.symbols())
    }

    /// The words of one item in a list.
    fn words(&mut self, text: &str, span: Span) -> Result<SmallVec<[Word; 2]>, Diagnostic> {
        let singly = |symbols: Vec<Symbol>| symbols.into_iter().map(|symbol| smallvec![symbol]).collect();
        if let Some(word) = self.known().and_then(|known| known.spell(text)) {
            let is_spaced_list = text.contains(' ') && self.known().is_some_and(|known| !known.has_long_symbols());
            if is_spaced_list && !self.uses(' ') {
                self.report(spaced_word(text, span));
            }
            return Ok(smallvec![word]);
        }
        if self.is_empty_word(text) {
            return Ok(smallvec![Word::new()]);
        }
        if text == "Σ" {
            return Ok(singly(self.every_symbol(span)?.collect()));
        }
        if let Some(command) = self.command_in(text) {
            return Err(unknown_command(command).at(span));
        }
        let class = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let is_range = text.chars().count() == 3 && text.chars().nth(1) == Some('-');
        if let Some(class) = class.or(is_range.then_some(text)) {
            return self.class(class, span).map(singly);
        }
        let mut word = Word::new();
        for part in pieces(text, |sign| sign == ' ').filter(|part| !part.is_empty()) {
            match unquoted(part) {
                Some(name) => word.extend(self.quoted_word(&name, span)),
                None if part.chars().count() > 1 && part.contains(|sign| is_operator(sign) && !self.uses(sign))
                    || part != text && !self.knows(part) && (part.starts_with(is_operator) || part == "or") =>
                {
                    let error = Diagnostic::unsupported(format!(
                        "the label {} is a regex, and an arrow cannot carry one",
                        quoted(text)
                    ));
                    return Err(error.at(span).help("put one symbol on each arrow, or a list such as `a,b`"));
                }
                None => word.extend(self.word(part, span)),
            }
        }
        if text.contains(' ') && !text.contains('"') {
            self.report(spaced_word(text, span));
        }
        Ok(smallvec![word])
    }

    /// The LaTeX command that tidying left in a label. In `Σ\ab` the backslash is a difference.
    fn command_in<'t>(&self, text: &'t str) -> Option<&'t str> {
        let at = text.find('\\').filter(|_| !self.uses('\\') && !text.contains(['"', 'Σ']))?;
        let letters = text[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        (letters > 0).then(|| &text[at..=at + letters])
    }

    /// What stands between quotes: symbols that the alphabet spells, else one symbol.
    pub fn quoted_word(&mut self, text: &str, span: Span) -> Word {
        match self.known() {
            Some(_) => self.word(text, span),
            None if text.is_empty() || text.chars().count() > 64 => self.word(text, span),
            None => smallvec![self.symbol(text, span)],
        }
    }

    /// Reads what stands between the brackets of `[a-c]`, `[abc]` or `[^a]`. Where the alphabet is
    /// known, a range holds only its symbols.
    pub fn class(&mut self, text: &str, span: Span) -> Result<Vec<Symbol>, Diagnostic> {
        let negated = text.strip_prefix('^').filter(|rest| !rest.is_empty() && !self.uses('^'));
        let (mut rest, mut symbols) = (negated.unwrap_or(text), Vec::new());
        while let Some(first) = rest.chars().next() {
            let mut ahead = rest.chars().skip(1);
            if let (Some('-'), Some(last)) = (ahead.next(), ahead.next()) {
                if last < first {
                    let error = Diagnostic::syntax(format!("the range `{first}-{last}` runs backwards"));
                    return Err(error.at(span).help(format!("write `{last}-{first}`")));
                }
                self.budget.spend(200 * (first..=last).count())?;
                for member in first..=last {
                    let name = &*member.encode_utf8(&mut [0; 4]).to_owned();
                    if self.known().is_none() || self.knows(name) || member == first && !self.uses(last) {
                        symbols.push(self.symbol(name, span));
                    }
                }
                rest = &rest[first.len_utf8() + 1 + last.len_utf8()..];
                continue;
            }
            let known = self.known().and_then(|known| known.longest_prefix(rest));
            let length = known.map_or(first.len_utf8(), |(_, length)| length);
            if known.is_some() || !matches!(first, ' ' | ',') || text.len() == 1 {
                symbols.push(self.symbol(&rest[..length], span));
            }
            rest = &rest[length..];
        }
        symbols.sort_unstable();
        symbols.dedup();
        if negated.is_some() {
            symbols = self.every_symbol(span)?.filter(|symbol| symbols.binary_search(symbol).is_err()).collect();
        }
        Ok(symbols)
    }
}

/// An output as it is written out: without quotes, and empty for ε.
pub fn output_text(text: &str) -> String {
    unquoted(text).unwrap_or(if text.strip_prefix(EMPTY_SIGNS) == Some("") { "" } else { text }.into()).into_owned()
}

fn is_operator(sign: char) -> bool {
    matches!(sign, '*' | '+' | '(' | ')' | '∪' | '∨' | '^' | '?' | '·' | '∘' | '∅' | 'Σ' | '\\' | '∖' | '¬' | '~' | '≠')
}

pub fn read_as_empty(text: &str, span: Span) -> Diagnostic {
    Diagnostic::guess(format!("{} was read as ε", quoted(text))).at(span).help("write the empty word as `ε` or `eps`")
}

fn spaced_word(text: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("the label {} was read as one word, not as a choice", quoted(text)));
    doubt.at(span).help("put commas between symbols to choose from")
}

pub fn unreadable(text: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported(format!("the label {} cannot be read", quoted(text)));
    error.at(span).help("write a symbol, ε, a list such as `a,b`, or `a/1` for a symbol with its output")
}
