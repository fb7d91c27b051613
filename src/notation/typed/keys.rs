//! The words with which people declare the parts of an automaton or a grammar.

use crate::text::{is_among_in_any_case, lowered};

/// What a declaration gives.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Key {
    Start,
    Accept,
    StartAndAccept,
    /// The states, or a grammar's nonterminals.
    States,
    Alphabet,
    Output,
    /// The moves, the rules or the answer itself.
    Body,
    /// Something that has no bearing on the language.
    Aside,
}

/// Bytes in the longest phrase that can be a key.
pub const LONGEST_KEY: usize = 48;

/// What one word contributes to a phrase.
#[derive(Clone, Copy, PartialEq)]
enum Sense {
    /// It decides the key.
    Strong(Key),
    /// It decides the key unless another word does: "states", but "final states".
    Weak(Key),
    /// It means accepting, but only before "state".
    Ending,
    Filler,
}

fn sense(word: &str) -> Option<Sense> {
    use {Key::*, Sense::*};
    Some(match lowered(word, &mut [0; 24])? {
        "start" | "starts" | "starting" | "initial" | "init" | "begin" | "axiom" | "startzustand"
        | "anfangszustand" | "startsymbol" | "inicial" => Strong(Start),
        "accept" | "accepts" | "accepting" | "accepted" | "acceptance" | "final" | "finals" | "acc" | "finish"
        | "endzustand" | "endzustände" | "finales" | "finais" | "finaux" => Strong(Accept),
        "output" | "outputs" => Strong(Output),
        "transition" | "transitions" | "delta" | "δ" | "Δ" | "edges" | "moves" | "rule" | "rules" | "production"
        | "productions" | "answer" | "ans" | "solution" | "regex" | "regexp" | "expression" | "grammar" | "dfa"
        | "nfa" | "automaton" | "table" | "equations" => Strong(Body),
        "name" | "sep" | "author" | "student" | "title" | "type" | "description" | "stack" | "tape" | "Γ" | "id"
        | "date" | "course" | "email" => Strong(Aside),
        "state" | "states" | "variable" | "variables" | "nonterminal" | "nonterminals" | "zustände" | "estado"
        | "estados" | "état" | "états" => Weak(States),
        "alphabet" | "alfabeto" | "Σ" | "sigma" | "input" | "inputs" | "symbol" | "symbols" | "terminals" => {
            Weak(Alphabet)
        }
        "end" | "ending" | "goal" | "terminal" => Ending,
        "the" | "a" | "an" | "my" | "set" | "of" | "and" | "both" | "also" | "only" | "function" | "relation"
        | "regular" | "node" | "nodes" | "right" | "left" | "linear" | "where" | "let" | "is" | "s" | "q" | "f"
        | "q0" => Filler,
        _ => return None,
    })
}

/// Whether a word may stand in a move, a regex or the heading of a table, and so does not make its line prose.
pub fn is_keyword(word: &str) -> bool {
    const WORDS: &str = "state states current present next input inputs symbol from to on go goes with reading or and \
        start initial final accept accepting end output out target source destination label read delta remarks type \
        none null empty phi sigma union emptyset eps epsilon varepsilon lambda yes no true false move where let";
    is_among_in_any_case(word, WORDS)
}

/// The key that a phrase such as "Final State(s)" or `start_state` names.
pub fn key(phrase: &str) -> Option<Key> {
    let (mut strong, mut weak, mut ends) = (None, None, false);
    if ["non-terminal", "non-terminals"].iter().any(|word| word.eq_ignore_ascii_case(phrase)) {
        return Some(Key::States);
    }
    let words = phrase.split([' ', '\t', '_', '-', '/', '(', ')', '*']).filter(|word| !word.is_empty());
    for word in words.take(LONGEST_KEY).flat_map(without_humps) {
        match (sense(word)?, strong) {
            (Sense::Strong(Key::Accept), Some(Key::Start)) | (Sense::Strong(Key::Start), Some(Key::Accept)) => {
                strong = Some(Key::StartAndAccept);
            }
            // In "final answer" and "DFA start state" alike, the later word decides.
            (Sense::Strong(key), _) => strong = Some(key),
            (Sense::Weak(key), _) => weak = Some(key),
            (Sense::Ending, _) => ends = true,
            (Sense::Filler, _) => {}
        }
    }
    match (strong, weak) {
        (Some(Key::Output), Some(Key::Alphabet)) => Some(Key::Aside),
        (None, Some(Key::States)) if ends => Some(Key::Accept),
        (Some(Key::Body), Some(Key::Alphabet)) => weak,
        _ => strong.or(weak),
    }
}

/// `StartState` is two words.
fn without_humps(word: &str) -> impl Iterator<Item = &str> {
    let starts_noun = |&at: &usize| ["State", "Symbol"].iter().any(|noun| word[at..].starts_with(noun));
    let hump = memchr::memchr_iter(b'S', word.as_bytes()).find(starts_noun).unwrap_or(0);
    [&word[..hump], &word[hump..]].into_iter().filter(|part| !part.is_empty())
}

/// The key that a letter of a tuple names. Elsewhere such a letter is a part of a regex or an unknown.
pub fn letter_key(letter: &str) -> Option<Key> {
    let letter = letter.trim_end_matches('\'');
    // `F1` and `P'` belong to a second machine or grammar, but `Q0` and `S1` are states.
    let stem = letter.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
    Some(match letter {
        _ if stem == "F" => Key::Accept,
        _ if matches!(stem, "δ" | "Δ") => Key::Body,
        _ if stem == "Σ" => Key::Alphabet,
        "Q" | "K" | "V" | "N" | "VN" | "V_N" | "Vn" => Key::States,
        "T" | "VT" | "V_T" | "Vt" | "E" => Key::Alphabet,
        "q0" | "Q0" | "s0" | "s" | "S" | "I" | "q_s" => Key::Start,
        "F" | "A" | "Qf" | "Q_f" | "Q_F" => Key::Accept,
        "P" | "R" | "d" => Key::Body,
        _ if matches!(stem, "Q" | "K") => Key::States,
        _ if stem == "T" => Key::Alphabet,
        // In `Q_m` the index names the machine.
        _ if let Some((stem, index)) = letter.split_once('_')
            && index.len() <= 2
            && !stem.starts_with('q') =>
        {
            return letter_key(stem);
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn phrases_name_keys() {
        for (phrase, expected) in [
            ("Set of Final State(s)", Some(Key::Accept)),
            ("start_symbol", Some(Key::Start)),
            ("end states", Some(Key::Accept)),
            ("both the start and an accepting state", Some(Key::StartAndAccept)),
            ("Input alphabet (Σ)", Some(Key::Alphabet)),
            ("output alphabet", Some(Key::Aside)),
            ("Final answer", Some(Key::Body)),
            ("not final", None),
            ("end", None),
        ] {
            assert_eq!(key(phrase), expected, "{phrase}");
        }
    }
}
