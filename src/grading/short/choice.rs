//! One of some choices, or all that apply: by their words or by their letters.

use super::{Marking, RULE};
use crate::assignment::{Choices, Task};
use crate::diagnostic::Diagnostic;

/// What may stand before a choice without changing it.
const LEADS: [&str; 9] =
    ["the answer is", "the language is", "it is", "it's", "l is", "i choose", "option", "choice", "and"];

impl Marking<'_> {
    pub(super) fn choice(&mut self, choices: &Choices) -> Result<(), Diagnostic> {
        let reader = Reader::new(choices);
        let read = |lines: Vec<&str>| -> Option<Vec<Vec<usize>>> {
            lines
                .into_iter()
                .filter(|line| !line.contains("[ ]"))
                .map(|line| reader.picks(&reader.plain(line)))
                .collect()
        };
        // A choice may have a `#` in it, or stand in the prompt too.
        let picks =
            read(self.text.lines().filter(|line| !line.trim().is_empty()).collect()).or_else(|| read(self.stated()));
        let is_stated = picks.as_ref().is_some_and(|lines| !lines.is_empty());
        let mut picks: Vec<usize> = picks.into_iter().flatten().flatten().collect();
        picks.sort_unstable();
        picks.dedup();
        let picked = Task::canonical(picks.iter().map(|&at| at as i64));
        let is_right = is_stated && self.is_key(&picked)?;
        // All of them may be no more than the list from the question.
        if !is_stated || !is_right && picks.len() == choices.texts.len() || !choices.takes_several && picks.len() != 1 {
            let help = if choices.takes_several {
                "write only your choices, one on each line"
            } else {
                "write only your choice"
            };
            return Err(self.unclear("this is not clearly one of the choices", help));
        }
        if !is_right {
            let right = self.disclosed_key().map(|key| choices.named(key));
            let verdict = right.map_or("which is not right".to_owned(), |right| format!("but the answer is {right}"));
            self.findings.add_one(RULE, format!("you chose {}, {verdict}", choices.named(&picked)));
        }
        Ok(())
    }
}

struct Reader {
    /// Every way to name a choice, the longest first.
    names: Vec<(String, usize)>,
    /// Whether two choices differ only in case.
    keeps_case: bool,
}

impl Reader {
    fn new(choices: &Choices) -> Self {
        let folded = |at: usize| choices.texts[at].to_lowercase();
        let keeps_case = (0..choices.texts.len()).any(|at| (0..at).any(|other| folded(other) == folded(at)));
        let mut reader = Self { names: Vec::new(), keeps_case };
        let mut names: Vec<_> = choices.texts.iter().enumerate().map(|(at, text)| (reader.plain(text), at)).collect();
        for (at, letter) in (0..choices.texts.len()).filter_map(|at| Some((at, choices.letter(at)?))) {
            names.extend([format!("({letter})"), format!("{letter})"), letter.to_string()].map(|name| (name, at)));
        }
        // A name that two choices come to share names neither.
        let is_shared = |(name, at): &(String, usize)| names.iter().any(|(other, place)| other == name && place != at);
        reader.names = names.iter().filter(|name| !name.0.is_empty() && !is_shared(name)).cloned().collect();
        reader.names.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        reader
    }

    /// Without markup, a bullet, a tick and the full stop.
    fn plain(&self, text: &str) -> String {
        let text = text
            .trim()
            .trim_start_matches("- ")
            .trim_start_matches("* ")
            .trim_start_matches("[x]")
            .trim_start_matches("[X]");
        let text = text.trim().trim_end_matches(['.', '!']);
        let text =
            text.strip_prefix("**").and_then(|bold| bold.strip_suffix("**")).unwrap_or(text).replace(['`', '$'], "");
        let text = text.trim_end_matches('.').split_whitespace().collect::<Vec<_>>().join(" ");
        if self.keeps_case { text } else { text.to_lowercase() }
    }

    /// The choices that a line names, if it says nothing else.
    fn picks(&self, line: &str) -> Option<Vec<usize>> {
        let (mut picks, mut rest) = (Vec::new(), line);
        while !rest.is_empty() {
            let named = self.names.iter().find_map(|(name, at)| Some((after(rest, name)?, Some(*at))));
            let lead = || LEADS.iter().find_map(|lead| Some((after(rest, lead)?, None)));
            let Some((tail, pick)) = named.or_else(lead) else { return (line == "none").then(Vec::new) };
            picks.extend(pick);
            rest = tail;
        }
        (!picks.is_empty()).then_some(picks)
    }
}

/// What follows a name and the gap after it.
fn after<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    const GAPS: [char; 5] = [' ', ',', ';', '.', ':'];
    let tail = text.strip_prefix(name).filter(|tail| tail.is_empty() || tail.starts_with(GAPS))?;
    // In `a regular language`, the `a` is no letter of a choice.
    let next = tail.strip_prefix(' ').and_then(|tail| tail.split(GAPS).next()).unwrap_or_default();
    (name != "a" || next.len() < 2 || next == "and").then(|| tail.trim_start_matches(GAPS))
}
