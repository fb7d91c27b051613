//! What a platform's import would pass over without a word.

use super::{Grade, Platform, column, number, value, warning};
use crate::diagnostic::{Diagnostic, quoted};
use crate::sections::Words;
use crate::submissions::Roster;

/// Moodle takes only the words of a scale, and regrade cannot know which of them a score deserves.
pub fn refuse_scale(sheet: &Roster, column: usize) -> Result<(), Diagnostic> {
    let beside = sheet.rows().first().map_or("", |row| row.text(column + 1));
    let has_scale = sheet.column("Scale").is_some() || beside.contains('\n');
    match sheet.platform() == Some(Platform::Moodle) && has_scale {
        true => Err(Diagnostic::unsupported(
            "this assignment is graded on a scale of words, so Moodle would skip every score",
        )
        .help("set its grade type to Point in Moodle, and download the worksheet again")),
        false => Ok(()),
    }
}

/// `pairs` are the rows that get a grade.
pub fn warnings(sheet: &Roster, column: usize, pairs: &[(usize, &Grade)]) -> Vec<String> {
    let mut warnings: Vec<String> = dropped_heading(sheet.platform(), &sheet.headings()[column]).into_iter().collect();
    let most = column::maximum(sheet, column).and_then(value);
    if column::takes_percentages(sheet, column) {
        warnings.push("the column shows percentages, so each score is written in percent".to_owned());
    } else if let (Some(theirs), Some((_, grade))) = (most.map(number), pairs.first())
        && theirs != number(grade.max_score)
    {
        warnings.push(format!(
            "the column is out of {theirs}, the assignment out of {}; nothing was scaled",
            number(grade.max_score)
        ));
    }
    if sheet.platform() == Some(Platform::Moodle) {
        let cell = |row: usize, column: usize| sheet.rows()[row].text(column);
        let lock = sheet.column("Grade can be changed");
        let mut skips = |about: &str, test: &dyn Fn(usize, &Grade) -> bool| {
            let rows = pairs.iter().filter(|(row, grade)| test(*row, grade)).map(|(row, _)| sheet.label(*row));
            warnings.extend(warning(about, &rows.collect::<Vec<_>>()));
        };
        skips("Moodle will skip these, since they are over the maximum", &|_, grade| {
            grade.score.zip(most).is_some_and(|(score, most)| score > most)
        });
        skips("Moodle will skip these, since their grades are locked", &|row, _| {
            lock.is_some_and(|lock| cell(row, lock) == "No")
        });
        skips("Moodle will keep the old grades of these, since it skips an empty cell", &|row, grade| {
            grade.score.is_none() && value(cell(row, column)).is_some()
        });
    }
    warnings
}

/// Canvas takes such a column for one of the totals that it works out itself.
pub fn dropped_heading(platform: Option<Platform>, heading: &str) -> Option<String> {
    let words = Words::new(heading);
    let is_total = |at: usize| {
        matches!(
            (words.word(at), words.word(at + 1)),
            ("current" | "final", "score" | "points" | "grade") | ("override", "score" | "grade")
        )
    };
    let at = (0..words.count()).find(|&at| is_total(at)).filter(|_| platform == Some(Platform::Canvas))?;
    let phrase = quoted(&heading[words.source(at..at + 2)]);
    Some(format!("Canvas's import drops a column with {phrase} in its heading; rename the assignment in Canvas first"))
}
