//! Several files of one student for one problem.

use super::judge::Case;
use super::student::Judged;
use super::{Graded, Verdict};
use crate::diagnostic::{Diagnostic, quoted};
use crate::language::Digest;
use crate::submissions::Unmatched;

impl Judged<'_> {
    fn is_printed(&self) -> bool {
        self.work.is_some_and(|work| work.pdf().is_some())
    }

    /// Whether it is left to a person because no answer could be read in it.
    fn is_unread(&self) -> bool {
        self.graded.result.verdict == Verdict::Undecided && self.graded.result.form.is_none()
    }

    fn agrees_with(&self, other: &Judged) -> bool {
        let outcome = |Graded { result, facts, .. }: &Graded| {
            (result.verdict, result.score, facts.language, result.wrong_output.clone())
        };
        outcome(&self.graded) == outcome(&other.graded)
    }
}

fn file(judged: &Judged) -> String {
    judged.graded.result.file.clone().unwrap_or_default()
}

/// Rival files that come to the same result count as one. One that holds no text, such as a picture,
/// gives way to one that does.
pub fn settle<'a>(case: &Case, mut rivals: Vec<Judged<'a>>, unmatched: &mut Vec<Unmatched>) -> Judged<'a> {
    while let Some((source, print)) = twins(&rivals) {
        unite(&mut rivals, source, print, unmatched);
    }
    let is_opaque = |rival: &Judged| rival.graded.facts.is_opaque || rival.is_printed() && rival.is_unread();
    let (mut readable, mut opaque): (Vec<_>, Vec<_>) = rivals.into_iter().partition(|rival| !is_opaque(rival));
    if readable.is_empty() {
        std::mem::swap(&mut readable, &mut opaque);
    }
    let agree = readable.iter().all(|rival| rival.agrees_with(&readable[0]));
    let contents: String =
        readable.iter().filter_map(|rival| rival.graded.facts.content).map(|digest| digest.to_string()).collect();
    let names = readable
        .iter()
        .map(|rival| format!("{} is {}", quoted(&file(rival)), rival.graded.result.verdict))
        .collect::<Vec<_>>()
        .join(", ");
    let mut chosen = readable.remove(0);
    let (first, mut leave) =
        (file(&chosen), |rival: &Judged, why: String| unmatched.push(Unmatched { file: file(rival), why }));
    for rival in &readable {
        leave(
            rival,
            if agree {
                format!("it gives the same result as {first}")
            } else {
                format!("it answers the same problem as {first}")
            },
        );
    }
    if chosen.graded.result.manual {
        chosen
            .graded
            .result
            .review
            .extend(readable.iter().map(|more| format!("{} answers it too", quoted(&file(more)))));
    }
    if !agree {
        let cause = Diagnostic::unsupported(format!("several files answer this problem, and they differ: {names}"));
        chosen = Judged {
            graded: case.refused(cause.help("keep only the file that should be graded")),
            work: None,
            entered: None,
        };
        chosen.graded.result.file = Some(first.clone());
        chosen.graded.facts.content = Some(Digest::of(contents.as_bytes()));
    }
    for rival in &opaque {
        leave(rival, format!("no answer can be read in it, and {first} has one"));
        if chosen.graded.result.verdict != Verdict::Correct {
            chosen
                .graded
                .result
                .review
                .push(format!("{} answers this problem too, and a person has to look at it", quoted(&file(rival))));
        }
    }
    chosen
}

/// A source and the PDF that is made from it, unless each has a result of its own.
fn twins(rivals: &[Judged]) -> Option<(usize, usize)> {
    let are_twins = |&(source, print): &(usize, usize)| {
        let (source, print) = (&rivals[source], &rivals[print]);
        let is_open = [source, print].iter().any(|one| one.graded.result.verdict == Verdict::Undecided);
        source.work.zip(print.work).is_some_and(|(source, print)| print.is_print_of(source))
            && (is_open || source.agrees_with(print))
    };
    (0..rivals.len()).flat_map(|source| (0..rivals.len()).map(move |print| (source, print))).find(are_twins)
}

/// Keeps the twin that tells more. A doubt about an answer that was read outweighs a loss of points.
fn unite(rivals: &mut Vec<Judged>, source: usize, print: usize, unmatched: &mut Vec<Unmatched>) {
    let weight = |twin: &Judged| match twin.graded.result.verdict {
        _ if twin.is_unread() => 0,
        Verdict::Correct => 3,
        Verdict::Undecided => 2,
        _ => 1,
    };
    // Where a person has to look, the page is easier to read than its source.
    let needs_page = rivals[source].graded.result.verdict == Verdict::Undecided;
    let keeps_print = (weight(&rivals[print]), needs_page) > (weight(&rivals[source]), false);
    let (kept, gone) = if keeps_print { (print, source) } else { (source, print) };
    let (name, facts) = (file(&rivals[gone]), rivals[source].graded.facts);
    // Somebody may have written on the PDF, or pasted into it, after it was made.
    let has_more = !keeps_print && rivals[print].work.is_some_and(|work| work.has_printed_picture());
    let is_contested = weight(&rivals[gone]) == 2 && weight(&rivals[kept]) == 3;
    let Graded { result, facts: own, .. } = &mut rivals[kept].graded;
    if is_contested {
        result.review.push(format!("the answer that was read in {} could not be shown to be right", quoted(&name)));
    }
    if has_more && result.verdict != Verdict::Correct {
        result.review.push(format!("{} has a picture for this problem, and a person has to look at it", quoted(&name)));
    }
    // An override stays with the source, whichever of the two is read.
    (own.content, own.placed_content) = (facts.content, facts.placed_content);
    let why = format!("it and {} are a PDF and its source, which count as one", file(&rivals[kept]));
    unmatched.push(Unmatched { file: name, why });
    rivals.remove(gone);
}
