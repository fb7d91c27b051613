//! A grammar's place in the Chomsky hierarchy, by number or by name.

use super::{Marking, RULE, lacks_input};
use crate::derivation::chomsky_type;
use crate::diagnostic::Diagnostic;
use crate::grading::Disclosure;
use crate::language::Object;

const NAMES: [&str; 4] = ["unrestricted", "context-sensitive", "context-free", "regular"];

/// Words that name each type, once `context` is joined to what follows it.
const SPELLINGS: [&[&str]; 4] = [
    &["0", "type0", "unrestricted"],
    &["1", "type1", "contextsensitive", "noncontracting", "csg"],
    &["2", "type2", "contextfree", "cfg"],
    &["3", "type3", "regular"],
];

/// Words that cannot turn the sense of an answer. With any other, a person has to read it.
const FILLERS: [&str; 16] = [
    "type", "chomsky", "grammar", "answer", "it", "this", "the", "g", "is", "a", "an", "of", "right", "left", "linear",
    "тип",
];

impl Marking<'_> {
    pub(super) fn chomsky_type(&mut self) -> Result<(), Diagnostic> {
        let Some(Object::Grammar(grammar)) = self.input() else { return Err(lacks_input("a grammar")) };
        let text = self.lines().collect::<Vec<_>>().join(" ").to_lowercase();
        let words: Vec<&str> =
            text.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let joined = words
            .join(" ")
            .replace("context ", "context")
            .replace("right linear", "regular")
            .replace("left linear", "regular");
        let mut named = joined
            .split(' ')
            .filter(|word| !FILLERS.contains(word))
            .map(|word| SPELLINGS.iter().position(|known| known.contains(&word)));
        let Some(claimed) = named.next().flatten().filter(|&first| named.all(|other| other == Some(first))) else {
            let first_line = self.span(self.lines().next().unwrap_or_default());
            return Err(Diagnostic::unsupported("this does not name just one Chomsky type")
                .at(first_line)
                .help("write only the type, as in `type 2`"));
        };
        let narrowest = usize::from(chomsky_type(grammar));
        if claimed != narrowest {
            let message = match Disclosure::of(self.case.question.brief.feedback).solution {
                true => format!(
                    "you name type {claimed}, but the most restrictive type of this grammar is {narrowest} ({})",
                    NAMES[narrowest]
                ),
                false => format!("you name type {claimed}, which is not the most restrictive type of this grammar"),
            };
            self.findings.add_one(RULE, message);
        }
        Ok(())
    }
}
