//! Which column of a gradebook is this assignment's, and what it is marked out of.

use super::{Platform, warning};
use crate::diagnostic::{Diagnostic, quoted};
use crate::submissions::{Roster, Words};

/// The column that the instructor named; else the one with the assignment's title, or the only one for grades.
pub fn choose(sheet: &Roster, named: Option<&str>, title: &str) -> Result<usize, Diagnostic> {
    let open = || (0..sheet.headings().len()).filter(|&column| !sheet.identifies(column));
    let gradable: Vec<usize> = open().filter(|&column| takes_grades(sheet, column)).collect();
    let found = match named {
        Some(name) => {
            let exact = only(open().filter(|&column| sheet.headings()[column] == name));
            exact
                .or_else(|| titled(sheet, &gradable, name))
                .or_else(|| titled(sheet, &open().collect::<Vec<_>>(), name))
        }
        None if sheet.platform().is_none() => titled(sheet, &gradable, title),
        None => titled(sheet, &gradable, title).or_else(|| only(gradable.iter().copied())),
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

/// The one column with this title; else the one whose title starts it, or starts with it.
fn titled(sheet: &Roster, columns: &[usize], title: &str) -> Option<usize> {
    let wanted = Words::new(title);
    let titles: Vec<(usize, Words)> = columns.iter().map(|&at| (at, Words::new(bare(&sheet.headings()[at])))).collect();
    let starts = |long: &Words, short: &Words| (1..=long.count()).any(|end| long.run(0..end) == short.folded());
    let such = |test: &dyn Fn(&Words) -> bool| only(titles.iter().filter(|(_, own)| test(own)).map(|(at, _)| *at));
    let is_numbered = |words: &Words| words.count() > 0 && words.is_number(words.count() - 1);
    such(&|own| own.folded() == wanted.folded())
        .or_else(|| such(&|own| starts(own, &wanted) || (is_numbered(own) && starts(&wanted, own))))
}

/// A heading without the id and the points that the platform adds.
fn bare(heading: &str) -> &str {
    let canvas =
        heading.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).filter(|(_, id)| id.parse::<u64>().is_ok());
    let others = || [" Points Grade", " [", "|"].iter().find_map(|mark| heading.rsplit_once(mark));
    canvas.or_else(others).map_or(heading, |(title, _)| title)
}

fn only(mut columns: impl Iterator<Item = usize>) -> Option<usize> {
    columns.next().filter(|_| columns.next().is_none())
}
