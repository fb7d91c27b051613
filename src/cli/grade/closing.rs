//! What a run says when it ends: the counts, and all that needs a person.

use std::path::Path;

use crate::diagnostic::{counted, shortened};
use crate::grading::{Change, Summary, Verdict};
use crate::report::folder::Earlier;

/// Lines shown of each list. The reports have the rest.
const MOST: usize = 10;
const MOST_WARNINGS: usize = 50;

pub fn summary(
    summary: &Summary,
    changes: Option<&[Change]>,
    notes: &[String],
    steps: &[String],
    output: &Path,
) -> String {
    let counts = Verdict::ALL.iter().map(|&verdict| (summary.count(verdict), verdict)).filter(|&(count, _)| count > 0);
    let counts: Vec<String> = counts.map(|(count, verdict)| format!("{count} {verdict}")).collect();
    let mut lines =
        vec![format!("{}: {} ({})", summary.title, counted(summary.students.len(), "student"), summary.layout)];
    lines.extend((!counts.is_empty()).then(|| format!("  {}", counts.join(", "))));
    let cells = summary.students.iter().flat_map(|row| &row.cells);
    let settled = cells.filter(|cell| cell.verdict == Verdict::Undecided && cell.score.is_some()).count();
    lines.extend(
        (settled > 0).then(|| format!("  a person has given a score to {}", counted(settled, "undecided answer"))),
    );
    lines.extend(summary.warnings.iter().take(MOST_WARNINGS).map(|warning| format!("  warning: {warning}")));
    let unshown = summary.warnings.len().saturating_sub(MOST_WARNINGS);
    lines.extend((unshown > 0).then(|| format!("  and {unshown} more warnings, which index.html lists")));

    let review = summary.review.iter().map(|item| {
        format!(
            "{} {}: {}",
            summary.students[item.student].id,
            summary.problems[item.problem].id,
            item.reasons.join("; ")
        )
    });
    list(&mut lines, &format!("{} to review", counted(review.len(), "answer")), review);
    let unmatched = summary.unmatched.iter().map(|left| format!("{}: {}", left.file, left.why));
    list(&mut lines, &format!("{} not graded", counted(unmatched.len(), "file")), unmatched);
    match changes {
        Some([]) => lines.push("  no grade has changed since the last run".into()),
        Some(changes) => list(
            &mut lines,
            &format!("{} changed since the last run", counted(changes.len(), "grade")),
            changes.iter().map(change),
        ),
        None => {}
    }
    lines.extend(notes.iter().map(|note| format!("  {note}")));
    lines.push(format!("  reports are in {}", output.display()));
    lines.extend((!steps.is_empty()).then(|| "  what to do next:".to_owned()));
    lines.extend((1..).zip(steps).map(|(number, step)| format!("    {number}. {step}")));
    lines.iter().map(|line| line.replace('\n', " ") + "\n").collect()
}

fn list(lines: &mut Vec<String>, heading: &str, items: impl ExactSizeIterator<Item = String>) {
    let count = items.len();
    lines.extend((count > 0).then(|| format!("  {heading}:")));
    lines.extend(items.take(MOST).map(|item| format!("    {}", shortened(&item, 200))));
    lines.extend((count > MOST).then(|| format!("    and {} more", count - MOST)));
}

fn change(change: &Change) -> String {
    let score = |score: Option<f64>| score.map_or("undecided".into(), |score| score.to_string());
    format!("{} {}: {} -> {}", change.student, change.problem, score(change.before), score(change.after))
}

/// What became of the files of earlier runs.
pub fn earlier_files(Earlier { left_over, removed, edited }: &Earlier) -> Vec<String> {
    let about = |names: &[String], fate: &str| {
        Some(format!("{} of an earlier run {fate}, such as {}", counted(names.len(), "file"), names.first()?))
    };
    let kept = edited
        .iter()
        .take(MOST)
        .map(|(name, copy)| format!("{name} had been edited by hand; your version is now {copy}"));
    let more = (edited.len() > MOST)
        .then(|| format!("and so were {} more, each with `.edited` in its name", edited.len() - MOST));
    kept.chain(more).chain(about(removed, "had to be removed")).chain(about(left_over, "may be out of date")).collect()
}
