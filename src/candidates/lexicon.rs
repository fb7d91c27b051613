//! Tells the words of a human language from symbols, signs and names.

use hashbrown::{HashMap, HashSet};

use crate::automata::Alphabet;
use crate::notation::names::items;
use crate::notation::{Part, is_keyword, spells_empty};

/// Short words that are prose even if the alphabet nearly spells them.
const COMMON_WORDS: &[&str] = &[
    "the", "is", "are", "was", "be", "by", "as", "an", "at", "of", "in", "it", "if", "so", "we", "no", "not", "that",
    "this", "which", "has", "have", "for", "der", "die", "das", "und", "ist", "el", "la", "de", "es", "los", "le",
    "les", "et", "est",
];

/// Rounds in which names spread from one row of a table to the next.
const ROUNDS: usize = 3;

pub struct Lexicon<'a> {
    pub alphabet: Option<&'a Alphabet>,
    /// Words that the text uses as states, nonterminals or parts of a regex.
    names: HashSet<String>,
}

pub fn runs_of_letters(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphabetic()).filter(|run| !run.is_empty())
}

/// Each run of signs that could be the name of a state.
pub fn possible_names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphanumeric() && sign != '_').filter(|name| !name.is_empty())
}

pub fn is_common(word: &str) -> bool {
    COMMON_WORDS.iter().any(|common| common.eq_ignore_ascii_case(word)) && !word.chars().skip(1).any(char::is_uppercase)
}

/// Chinese and Japanese put no spaces around their words.
pub fn is_ideograph(sign: char) -> bool {
    matches!(sign, '\u{3000}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}

impl<'a> Lexicon<'a> {
    pub fn new(alphabet: Option<&'a Alphabet>) -> Self {
        Self { alphabet, names: HashSet::new() }
    }

    /// Learns the names in some tidied lines. A name is declared or defined, and stands at least twice.
    pub fn learn<'t>(&mut self, lines: impl Iterator<Item = &'t str> + Clone) {
        let lines = lines.map(str::trim).filter(|line| runs_of_letters(line).any(|run| self.is_wordy(run)));
        let lines: Vec<&str> = lines.collect();
        let mut counts = HashMap::<&str, usize>::new();
        lines.iter().flat_map(|line| runs_of_letters(line)).for_each(|run| *counts.entry(run).or_default() += 1);
        let is_terse = |text: &&str| !runs_of_letters(text).any(is_common);
        let declared = lines.iter().filter_map(|line| declared_in(line)).filter(is_terse).flat_map(runs_of_letters);
        self.names = declared.filter(|name| counts.get(name) > Some(&1)).map(str::to_owned).collect();
        let is_row = |line: &&&str| is_terse(line) && !line.contains([':', '.', '=']) && items(line).count() <= 12;
        for _ in 0..ROUNDS {
            for row in lines.iter().filter(is_row) {
                let has_name = |run: Option<&str>| run.is_some_and(|run| self.names.contains(run));
                let has_symbol = items(row).nth(1).is_some_and(|second| self.spells(second));
                if has_name(runs_of_letters(row).next()) || has_symbol && has_name(runs_of_letters(row).last()) {
                    let is_name = |run: &&str| counts[run] > 1 || has_symbol && items(row).count() == 3;
                    self.names.extend(runs_of_letters(row).filter(is_name).map(str::to_owned));
                }
            }
        }
    }

    /// Whether a text is a word over the alphabet. With none, that is any text without the letters of most words.
    pub fn spells(&self, text: &str) -> bool {
        match self.alphabet {
            Some(alphabet) => alphabet.spell(text).is_some(),
            None => text.chars().all(|sign| sign.is_ascii_alphanumeric() && !('g'..='w').contains(&sign)),
        }
    }

    pub fn is_symbol(&self, sign: char) -> bool {
        self.alphabet.map_or_else(|| self.spells(sign.encode_utf8(&mut [0; 4])), |alphabet| alphabet.uses(sign))
    }

    /// Whether a text has no letter or digit but symbols. With no alphabet, a capital is more likely a name.
    pub fn has_only_symbols(&self, text: &str) -> bool {
        let is_symbol = |sign: char| self.is_symbol(sign) && (self.alphabet.is_some() || !sign.is_uppercase());
        text.chars().filter(char::is_ascii_alphanumeric).all(is_symbol)
    }

    /// Whether a run of letters is more likely a word of some language than a row of symbols.
    pub fn is_wordy(&self, run: &str) -> bool {
        let length = run.chars().count();
        if run.starts_with(|first: char| is_ideograph(first) || ('а'..='я').contains(&first)) && !self.spells(run) {
            return true;
        }
        if length < 2 || self.spells(run) || spells_empty(run) || run.contains(['ε', 'λ', 'Σ', 'δ']) {
            return false;
        }
        // `aSbT` is the right side of a rule, and `AB` or `qf` a state.
        let is_cased_as_word = !run.chars().skip(1).any(char::is_uppercase)
            || length > 3 && !run.contains(char::is_lowercase) && run.matches(['A', 'B', 'S']).count() < length - 1
            || matches!(run, "DFA" | "NFA" | "CFG" | "FSM" | "FSA" | "DFAs" | "NFAs" | "RegEx");
        // One letter outside the alphabet is a slip, however often it stands.
        let mut strays = run.chars().filter(|&letter| !self.is_symbol(letter));
        let has_two_strays =
            strays.next().is_some_and(|first| self.alphabet.is_none() || strays.any(|other| other != first));
        is_common(run) || is_cased_as_word && has_two_strays && (length > 2 || is_keyword(run))
    }

    /// The letters of a token, if it has no sign of a regex: `(done),` `don't` `e.g.` `0s`.
    pub fn letters_of<'t>(&self, token: &'t str) -> Option<&'t str> {
        let core = token.trim_matches(|sign| "()[].,;:!?\"'*".contains(sign));
        let is_plain =
            core.chars().all(|sign| sign.is_alphanumeric() || "'-/.,&()".contains(sign) || is_ideograph(sign));
        (is_plain && !core.is_empty()).then_some(core)
    }

    /// Whether a token is prose.
    pub fn is_word(&self, token: &str) -> bool {
        let is_prose = |run: &str| self.is_wordy(run) && !self.names.contains(run);
        token.starts_with("http")
            || self
                .letters_of(token)
                .is_some_and(|core| runs_of_letters(core).any(is_prose) || core.starts_with(is_ideograph))
    }

    /// Whether a token outside all formulas is prose, in a line that is known to be a sentence.
    /// Where the author sets formulas as such, any other letters are.
    pub fn is_word_in_sentence(&self, token: &str, has_formulas: bool) -> bool {
        let is_short_word = |core: &str| {
            let is_lower =
                core.chars().skip(1).all(|sign| sign.is_lowercase() || sign == '\'') && !core.starts_with('q');
            let is_plural = core.ends_with("'s") || core.len() == 2 && core.ends_with('s') && !self.is_symbol('s');
            let is_foreign = core.chars().all(|sign| sign.is_alphabetic() && !self.is_symbol(sign));
            let is_spelt_word =
                self.is_symbol('e') && self.is_symbol('t') && core.len() > 1 && core.chars().all(char::is_alphabetic);
            is_plural
                || is_lower
                    && (is_foreign && core.len() == 2 && core.is_ascii() || is_spelt_word && self.alphabet.is_some())
                || has_formulas && core.chars().all(|sign| sign.is_ascii_alphabetic())
        };
        let is_name = |core: &str| self.names.contains(core) || spells_empty(core) && core.len() > 1;
        self.is_word(token)
            || !token.contains('*') && self.letters_of(token).is_some_and(|core| !is_name(core) && is_short_word(core))
    }
}

/// The part of a line in which it names states, a nonterminal or a part of a regex.
pub fn declared_in(line: &str) -> Option<&str> {
    match Part::of(line) {
        Some(Part::Declaration(_, names) | Part::Rule(names)) => Some(names),
        Some(Part::Move | Part::Tuple) => Some(line),
        Some(Part::Letter(_)) => line.split_once([':', '=']).map(|(_, names)| names),
        _ if line.starts_with(['*', '>']) => items(line.trim_start_matches(['*', '>'])).next(),
        _ => line.split_once('=').map(|(name, _)| name).filter(|name| !name.trim().contains(' ')),
    }
}
