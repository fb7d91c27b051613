//! The check that a written text reads back.
//!
//! Symbols, names and outputs may be any text, and so may pass for signs. The writers quote what they can; what
//! they cannot is found here, so that nobody is handed a text that means something else.

use std::mem::discriminant;

use crate::automata::{Machine, Outputs};
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Language, Object, Undecided, first_output_difference};
use crate::notation::{Options, Reading, read_text};

/// Passes on a text that was written for an object.
///
/// # Errors
/// Fails if the text is refused or read as something else. A check that is too costly counts as passed.
pub fn confirmed(object: &Object, text: String) -> Result<String, Diagnostic> {
    if is_plain(object) {
        return Ok(text);
    }
    let budget = &mut Budget::new(Limits { work: 1_000_000 + 1000 * text.len() as u64, ..Limits::default() });
    let is_sound = match read_text(&text, &Options::default(), budget) {
        Ok(Reading { object: again, .. }) => {
            let has_strays = again.alphabet().names().any(|name| object.alphabet().get(name).is_none());
            !has_strays && is_same(object, &again, budget) != Ok(false)
        }
        Err(refusal) => refusal.diagnostics.iter().any(|found| found.code == Code::Limit),
    };
    is_sound.then_some(text).ok_or_else(|| {
        Diagnostic::unsupported(
            "in this format, a symbol, name or output would be read as an operator or as punctuation",
        )
        .help("rename it with letters and digits, or for an automaton use the format `json`")
    })
}

/// Whether two objects are of one kind, and have the same language or outputs.
pub fn is_same(first: &Object, second: &Object, budget: &mut Budget) -> Result<bool, Undecided> {
    match (first, second) {
        (Object::Transducer(first), Object::Transducer(second)) => {
            Ok(first_output_difference(first, second, budget)?.is_none())
        }
        _ if discriminant(first) != discriminant(second) || first.is_acceptor() != second.is_acceptor() => Ok(false),
        _ => Ok(Language::of(first, budget)?.compare(&Language::of(second, budget)?, 1, budget)?.is_equal()),
    }
}

/// Whether an object holds only what every writer is known to spell safely.
fn is_plain(object: &Object) -> bool {
    let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_name = |name: &str| name.chars().all(|sign| sign.is_ascii_alphanumeric() || "{}[](),_'∅".contains(sign));
    let has_plain_names = |machine: &Machine| machine.ids().all(|id| is_name(machine.name(id)));
    // A capital such as `F` may name a part of an automaton, and more letters than `a` to `d` may spell a keyword.
    let has_symbols_up_to = |last: u8| {
        let is_plain = |byte: u8| byte.is_ascii_digit() || (b'a'..=last).contains(&byte);
        object.alphabet().names().all(|name| matches!(name.as_bytes(), &[byte] if is_plain(byte)))
    };
    has_symbols_up_to(b'z')
        && match object {
            Object::Regex(_) => has_symbols_up_to(b'd'),
            Object::Grammar(grammar) => grammar.nonterminals().all(|name| is_name(grammar.name(name))),
            Object::Automaton(machine) => has_plain_names(machine) && machine.has_only_short_labels(),
            Object::Transducer(transducer) => {
                let (Outputs::Mealy(texts) | Outputs::Moore(texts)) = transducer.outputs();
                has_plain_names(transducer.machine()) && texts.iter().all(|text| is_word(text))
            }
        }
}
