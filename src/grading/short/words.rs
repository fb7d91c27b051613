//! Words in and out of a language: `in: ab, aab` and `out: ε, b`.

use std::collections::HashSet;

use super::{Marking, RULE};
use crate::diagnostic::{Diagnostic, counted, quoted};

const INSIDE: [&str; 9] = ["in", "inside", "accept", "accepts", "accepted", "member", "members", "yes", "∈"];
const OUTSIDE: [&str; 9] = ["out", "outside", "reject", "rejects", "rejected", "nonmember", "nonmembers", "no", "∉"];
const NEGATIONS: [&str; 8] = ["not", "doesnt", "dont", "isnt", "arent", "wont", "cant", "never"];
const FILLERS: [&str; 24] = [
    "the", "this", "that", "it", "is", "are", "does", "do", "will", "of", "by", "two", "three", "some", "word",
    "words", "string", "strings", "example", "examples", "language", "regex", "dfa", "nfa",
];
const HELP: &str = "write one line such as `in: ab, aab`, and one such as `out: ε, b`";

impl Marking<'_> {
    pub(super) fn words(&mut self, inside: usize, outside: usize) -> Result<(), Diagnostic> {
        let (language, mut named) = (self.language()?, [HashSet::new(), HashSet::new()]);
        let alphabet = language.alphabet();
        // Where only one kind is asked for, it needs no heading.
        let mut side = (inside == 0 || outside == 0).then_some(outside == 0);
        for line in self.lines() {
            let headed = line.split_once([':', '=']).and_then(|(heading, list)| Some((side_of(heading)?, list)));
            side = headed.map(|(side, _)| side).or(side);
            let unheaded =
                || Diagnostic::unsupported("these words are marked neither in nor out").at(self.span(line)).help(HELP);
            let (claimed, list) = (side.ok_or_else(unheaded)?, headed.map_or(line, |(_, list)| list));
            let list =
                list.trim_matches(|sign: char| (sign.is_whitespace() || "{}.".contains(sign)) && !alphabet.uses(sign));
            let parts_words = |sign: char| {
                matches!(sign, ',' | ';') && !alphabet.uses(sign)
                    || sign.is_whitespace() && !alphabet.has_long_symbols()
            };
            for text in list.split(parts_words).map(str::trim).filter(|text| !text.is_empty()) {
                let word = self.word(text)?;
                if language.object().accepts(&word, &mut self.budget)? != claimed {
                    let truth = if claimed { "is not in the language" } else { "is in the language" };
                    self.findings.add(RULE, [(format!("{} {truth}", quoted(&alphabet.show(&word))), self.span(text))]);
                    let wrong =
                        if claimed { &mut self.result.wrongly_accepted } else { &mut self.result.wrongly_rejected };
                    wrong.extend((wrong.len() < self.case.question.counterexamples).then(|| alphabet.write(&word)));
                }
                named[usize::from(claimed)].insert(word);
            }
        }
        for (wanted, found, place) in [(inside, named[1].len(), "in"), (outside, named[0].len(), "outside")] {
            if found < wanted {
                let message = format!(
                    "the problem asks for {} {place} the language, and you name {found}",
                    counted(wanted, "different word")
                );
                self.findings.add_one(RULE, message);
            }
        }
        Ok(())
    }
}

/// Whether a heading announces words of the language.
fn side_of(heading: &str) -> Option<bool> {
    let heading = heading.to_lowercase().replace("non-", "non").replace(['’', '\''], "").replace("cannot", "not");
    let words =
        || heading.split(|sign: char| sign.is_whitespace() || "*_-#()".contains(sign)).filter(|word| !word.is_empty());
    let has = |known: &[&str]| words().any(|word| known.contains(&word));
    // An unknown word may be one that turns the sense.
    let is_understood = words().all(|word| {
        [&INSIDE[..], &OUTSIDE, &NEGATIONS, &FILLERS].iter().any(|known| known.contains(&word))
            || word.chars().count() == 1
            || word.ends_with(char::is_numeric)
    });
    (is_understood && has(&INSIDE) != has(&OUTSIDE)).then(|| has(&INSIDE) != has(&NEGATIONS))
}
