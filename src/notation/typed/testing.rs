//! What the tests of all typed notations share.

use crate::automata::{Alphabet, Symbol};
use crate::budget::Budget;
use crate::candidates::read_sole_text;
use crate::diagnostic::Code;
use crate::language::Object;
use crate::notation::{Options, Reading, Refusal};

/// Options with this alphabet, or with none if it is empty.
pub fn over(alphabet: &str) -> Options {
    Options { alphabet: alphabet.parse().ok(), ..Options::default() }
}

pub fn attempt(text: &str, options: &Options) -> Result<Reading, Refusal> {
    read_sole_text(text, options, &mut Budget::default())
}

#[track_caller]
pub fn reading(text: &str, options: &Options) -> Reading {
    attempt(text, options).unwrap_or_else(|refusal| panic!("{text:?} is refused: {:?}", refusal.diagnostics))
}

/// Which of the first hundred or so words over an alphabet an object accepts.
pub fn verdicts(object: &Object, alphabet: &Alphabet) -> Vec<bool> {
    let mut object = object.clone();
    object.widen(alphabet);
    let mut words: Vec<Vec<Symbol>> = vec![Vec::new()];
    for at in 0..126 / alphabet.len().max(1) {
        let Some(word) = words.get(at).cloned() else { break };
        words.extend(alphabet.symbols().map(|symbol| [&word[..], &[symbol]].concat()));
    }
    words.iter().map(|word| object.accepts(word, &mut Budget::default()).unwrap()).collect()
}

/// Checks that each text has the language of the plain regex beside it, and whether it leaves a doubt.
#[track_caller]
pub fn check(options: &Options, has_doubt: bool, cases: &[(&str, &str)]) {
    let fault = |&(text, means): &(&str, &str)| {
        let found = match attempt(text, options) {
            Ok(found) => found,
            Err(refusal) => return Some(format!("{text:?} is refused: {}", refusal.diagnostics[0].message)),
        };
        let expected = reading(means, &Options { alphabet: options.alphabet.clone(), ..Options::default() }).object;
        let alphabet = found.object.alphabet().union(expected.alphabet());
        let doubt = found.diagnostics.iter().find(|remark| remark.code.is_doubt()).map(|doubt| &doubt.message);
        if verdicts(&found.object, &alphabet) != verdicts(&expected, &alphabet) {
            return Some(format!(
                "{text:?} is misread as {} {:?}",
                found.syntax.name(),
                crate::notation::write::text(&found.object)
            ));
        }
        (doubt.is_some() != has_doubt).then(|| format!("{text:?} has the doubt {doubt:?}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Checks that each text is refused with this code, and with a message that holds the words beside it.
#[track_caller]
pub fn check_refused(options: &Options, code: Code, cases: &[(&str, &str)]) {
    let fault = |&(text, words): &(&str, &str)| match attempt(text, options) {
        Ok(found) => Some(format!(
            "{text:?} is read as {} {:?}",
            found.syntax.name(),
            crate::notation::write::text(&found.object)
        )),
        Err(refusal)
            if refusal.code() == code && refusal.diagnostics.iter().any(|found| found.message.contains(words)) =>
        {
            None
        }
        Err(refusal) => {
            Some(format!("{text:?} is refused as {:?}: {}", refusal.code(), refusal.diagnostics[0].message))
        }
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
