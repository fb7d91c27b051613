//! Which column of a gradebook is this assignment's, and what it is marked out of.

use super::{Platform, warning};
use crate::diagnostic::{Diagnostic, quoted};
use crate::sections::Words;
use crate::submissions::Roster;
use crate::text::is_among;

/// How well a column is known to be the assignment's.
pub enum Choice {
    Sure(usize),
    /// It is the only one for grades, or its title only starts like the assignment's.
    Unsure(usize),
}

/// The column that the instructor named, or else the one with the assignment's title.
pub fn choose(sheet: &Roster, named: Option<&str>, title: &str) -> Result<Choice, Diagnostic> {
    let open: Vec<usize> = (0..sheet.headings().len()).filter(|&column| !sheet.identifies(column)).collect();
    let gradable: Vec<usize> = open.iter().copied().filter(|&column| takes_grades(sheet, column)).collect();
    let such = |columns: &[usize], test: &dyn Fn(&str) -> bool| {
        only(columns.iter().copied().filter(|&at| test(bare(&sheet.headings()[at]))))
    };
    let sure = |columns: &[usize], title: &str| {
        such(columns, &|own| Words::new(own).folded() == Words::new(title).folded())
            .or_else(|| such(columns, &|own| is_same_title(own, title)))
    };
    let near = |columns: &[usize], title: &str| such(columns, &|own| start_alike(own, title));
    let lone = || only(gradable.iter().copied()).filter(|_| sheet.platform().is_some());
    let found = match named {
        Some(name) => {
            let exact = only(open.iter().copied().filter(|&column| sheet.headings()[column] == name));
            let found = exact.or_else(|| sure(&gradable, name)).or_else(|| sure(&open, name)).map(Choice::Sure);
            // A part of a heading serves, unless the rest makes it another assignment.
            let by_start = |at: usize| {
                if names_another(bare(&sheet.headings()[at]), name) { Choice::Unsure(at) } else { Choice::Sure(at) }
            };
            found.or_else(|| near(&gradable, name).or_else(|| near(&open, name)).map(by_start))
        }
        // A worksheet is for one assignment, and does not give its title.
        None if sheet.platform() == Some(Platform::Moodle) => lone().map(Choice::Sure),
        None => sure(&gradable, title)
            .map(Choice::Sure)
            .or_else(|| near(&gradable, title).or_else(lone).map(Choice::Unsure)),
    };
    found.ok_or_else(|| {
        let headings: Vec<String> = gradable.iter().map(|&column| sheet.headings()[column].clone()).collect();
        let help = warning("name one with --column", &headings);
        Diagnostic::syntax(format!("no single column of the gradebook is for {}", quoted(named.unwrap_or(title))))
            .help(help.unwrap_or_else(|| "create the assignment first and download again, or use --column".into()))
    })
}

/// What the column is marked out of, as the sheet writes it.
pub fn maximum(sheet: &Roster, column: usize) -> Option<&str> {
    let after = |label: &str| {
        let rest = sheet.headings()[column].split_once(label)?.1.trim_start();
        rest.split([' ', ']', '>']).next()
    };
    match sheet.platform()? {
        Platform::Canvas => Some(sheet.points()?.text(column)),
        Platform::Moodle => Some(sheet.rows().first()?.text(column + 1)),
        Platform::Blackboard => after("Pts:"),
        Platform::Brightspace => after("MaxPoints:"),
    }
}

fn takes_grades(sheet: &Roster, column: usize) -> bool {
    let heading = sheet.headings()[column].as_str();
    let bracketed = |heading: &str| Some(heading.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?.1.to_lowercase());
    match sheet.platform() {
        Some(Platform::Canvas) => bracketed(heading).is_some_and(|id| id.parse::<u64>().is_ok()),
        // In most languages the heading comes again in `Last modified (grade)`.
        Some(Platform::Moodle) => {
            let repeated = sheet.headings().iter().rev().find_map(|heading| bracketed(heading));
            heading == "Grade" || repeated == Some(heading.to_lowercase())
        }
        // A column that Blackboard works out itself is out of `up to` so many points.
        Some(Platform::Blackboard) => heading.contains('|') && !heading.contains("up to"),
        Some(Platform::Brightspace) => heading.contains(" Points Grade"),
        None => !heading.is_empty(),
    }
}

/// Blackboard's heading says how the column is shown, and so how an upload is read.
pub fn takes_percentages(sheet: &Roster, column: usize) -> bool {
    sheet.platform() == Some(Platform::Blackboard) && sheet.headings()[column].contains(" Percentage]")
}

/// Whether two titles differ only in how they shorten "homework", or in a subtitle that one of them lacks.
fn is_same_title(first: &str, second: &str) -> bool {
    let key = |title: &str| Words::new(title).folded().replace("homework", "hw");
    let without_subtitle = |title: &str| {
        let end = [":", " - ", " – ", " — "].iter().filter_map(|mark| title.find(mark)).min()?;
        Some(key(&title[..end]))
    };
    let shortens = |long: &str, short: &str| without_subtitle(long) == Some(key(short)) && !names_another(long, short);
    key(first) == key(second) || shortens(first, second) || shortens(second, first)
}

/// Whether a longer title has a word that makes it a second assignment beside the one with the shorter.
fn names_another(long: &str, short: &str) -> bool {
    const SECOND: &str = "retake resit redo retry makeup make resubmission resubmit revision corrections correction late \
                          extra bonus practice draft part attempt second written peer review total old copy";
    let short = Words::new(short);
    Words::new(long).iter().any(|word| is_among(word, SECOND) && short.iter().all(|own| own != word))
}

fn start_alike(own: &str, title: &str) -> bool {
    let (own, title) = (Words::new(own), Words::new(title));
    let starts = |long: &Words, short: &Words| (1..=long.count()).any(|end| long.run(0..end) == short.folded());
    starts(&own, &title) || (own.count() > 0 && own.is_number(own.count() - 1) && starts(&title, &own))
}

/// A heading without the id and the points that the platform adds.
fn bare(heading: &str) -> &str {
    if let Some(moodle) = heading.strip_prefix("Assignment: ").and_then(|rest| rest.strip_suffix(" (Real)")) {
        return moodle;
    }
    let canvas =
        heading.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).filter(|(_, id)| id.parse::<u64>().is_ok());
    let others = || [" Points Grade", " [", "|"].iter().find_map(|mark| heading.rsplit_once(mark));
    canvas.or_else(others).map_or(heading, |(title, _)| title)
}

fn only(mut columns: impl Iterator<Item = usize>) -> Option<usize> {
    columns.next().filter(|_| columns.next().is_none())
}
