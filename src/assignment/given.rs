//! The input of a task, as students get to see it.

use crate::automata::Alphabet;
use crate::budget::{Budget, Limits};
use crate::notation::{Layout, Options, Reading, read_text, write};

/// The instructor's own text without its comments, which may hold the solution.
///
/// Where that is not plainly the same object, or is the file of a drawing tool, the object is written afresh.
pub fn shown(given: &Reading, options: &Options, limits: Limits) -> String {
    // Its object is the minimal DFA, which may be the very answer.
    if let Some(condition) = &given.condition {
        return condition.source.clone();
    }
    let is_drawing =
        given.layout == Layout::Other && given.object.machine().is_some() || given.text.starts_with("<?xml");
    let afresh = write::text(&given.object);
    let is_same = |text: &String| {
        read_text(text, options, &mut Budget::new(limits)).is_ok_and(|mut again| {
            again.object.widen(&given.object.alphabet().union(again.object.alphabet()));
            write::text(&again.object) == afresh
        })
    };
    let own = (!is_drawing).then(|| without_comments(&given.text, given.object.alphabet())).filter(is_same);
    own.unwrap_or(afresh).trim_matches('\n').to_owned()
}

/// Cuts wherever a comment may start. It may cut too much, so the caller reads the result again.
fn without_comments(text: &str, alphabet: &Alphabet) -> String {
    let mut text = text.to_owned();
    for (opening, closing) in [("/*", "*/"), ("<!--", "-->")] {
        while let Some((before, rest)) = text.split_once(opening) {
            text = [before, rest.split_once(closing).map_or("", |(_, after)| after)].concat();
        }
    }
    let is_comment = |line: &str, at: usize| !line[at..].starts_with(|sign| alphabet.uses(sign));
    let cut = |line: &'_ str| {
        let starts = ["#", "//", "%"].into_iter().flat_map(|mark| line.match_indices(mark).map(|(at, _)| at));
        let kept = starts.filter(|&at| is_comment(line, at)).min().map(|at| line[..at].trim_end().to_owned());
        kept.map_or(Some(line.to_owned()), |kept| (!kept.is_empty()).then_some(kept))
    };
    text.lines().filter_map(cut).collect::<Vec<_>>().join("\n")
}
