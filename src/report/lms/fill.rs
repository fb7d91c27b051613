//! Fills in the instructor's own downloaded sheet.

use std::collections::BTreeMap;

use super::column::{self, Choice};
use super::encoding::Encoding;
use super::{Grade, Platform, feedback, number, pitfalls, value, warning};
use crate::diagnostic::Diagnostic;
use crate::submissions::{Identity, Key, Roster};

#[derive(Debug)]
pub enum Filling {
    Done(Filled),
    /// The likeliest column has this heading, but it may be another assignment's.
    Unsure {
        column: String,
    },
}

/// A gradebook with one column filled in. Every other byte is as it was.
#[derive(Debug)]
pub struct Filled {
    pub bytes: Vec<u8>,
    /// `None` for a sheet of the instructor's own making.
    pub platform: Option<Platform>,
    /// The heading of the column that was filled in.
    pub column: String,
    /// What the instructor should know before uploading it: students without a row, rows without a student, …
    pub warnings: Vec<String>,
}

/// Writes the grades into the column called `column`, or else into the one for the assignment called `title`.
pub fn fill(bytes: &[u8], column: Option<&str>, title: &str, grades: &[Grade]) -> Result<Filling, Diagnostic> {
    let (encoding, text) = Encoding::decode(bytes)?;
    let sheet = Roster::parse(&text)?;
    let column = match column::choose(&sheet, column, title)? {
        Choice::Sure(column) => column,
        Choice::Unsure(column) => return Ok(Filling::Unsure { column: sheet.headings()[column].clone() }),
    };
    pitfalls::refuse_scale(&sheet, column)?;
    let pairing = sheet.pair(&grades.iter().map(|grade| &grade.student).collect::<Vec<&Identity>>());
    let owned = pairing.owners.iter().enumerate();
    let mut pairs: Vec<(usize, &Grade)> = owned.filter_map(|(row, owner)| Some((row, &grades[(*owner)?]))).collect();
    if pairs.is_empty() && !grades.is_empty() {
        let help = match grades[0].student.key(Key::Anonymous) {
            Some(_) => "Canvas imports no grades while an assignment is anonymous; enter them in SpeedGrader",
            None => "download this course's sheet, or give a --roster that has both kinds of id",
        };
        return Err(Diagnostic::syntax("no row of the gradebook has the id or the name of a graded student").help(help));
    }
    let cell = |row: usize| sheet.rows()[row].text(column);
    let excused: Vec<_> = pairs.extract_if(.., |(row, _)| is_excused(cell(*row))).collect();
    let in_percent = column::takes_percentages(&sheet, column);
    let score = |grade: &Grade| {
        let scale = if in_percent && grade.max_score > 0.0 { 100.0 / grade.max_score } else { 1.0 };
        grade.score.map(|score| number(score * scale))
    };
    let is_changed =
        |(row, grade): &&(usize, &Grade)| value(cell(*row)).is_some_and(|old| score(grade) != Some(number(old)));

    let id = |grade: &Grade| grade.student.id.clone();
    let rowless = pairing.rows.iter().zip(grades).filter(|(row, _)| row.is_none()).map(|(_, grade)| id(grade));
    let untouched = (0..sheet.rows().len()).filter(|&row| pairing.owners[row].is_none()).map(|row| sheet.label(row));
    let undecided = pairs.iter().filter(|(_, grade)| grade.score.is_none());
    let about: [(&str, Vec<String>); 6] = [
        ("graded, but without a row of their own in the gradebook", rowless.collect()),
        ("not graded, so their rows were not changed", untouched.collect()),
        ("found in the gradebook by name alone", pairing.by_name.iter().map(|&at| id(&grades[at])).collect()),
        ("excused, so their cells were not changed", excused.iter().map(|(_, grade)| id(grade)).collect()),
        ("had another grade, now replaced", pairs.iter().filter(is_changed).map(|(_, grade)| id(grade)).collect()),
        ("left empty, since an answer is undecided", undecided.map(|(_, grade)| id(grade)).collect()),
    ];
    let mut warnings: Vec<String> = about.iter().filter_map(|(about, people)| warning(about, people)).collect();
    warnings.extend(pitfalls::warnings(&sheet, column, &pairs));

    let mark = decimal_mark(&sheet, column);
    let scores = pairs.iter().map(|(row, grade)| ((*row, column), score(grade).unwrap_or_default().replace('.', mark)));
    let mut cells: Cells = scores.collect();
    cells.extend(reports(&sheet, &pairs, &mut warnings)?);
    let bytes = encoding.encode(&spliced(&text, &sheet, &cells));
    Ok(Filling::Done(Filled { bytes, platform: sheet.platform(), column: sheet.headings()[column].clone(), warnings }))
}

/// New texts, by row and column.
type Cells = BTreeMap<(usize, usize), String>;

fn reports(sheet: &Roster, pairs: &[(usize, &Grade)], warnings: &mut Vec<String>) -> Result<Cells, Diagnostic> {
    let (mut cells, mut replaced) = (Cells::new(), Vec::new());
    let columns = sheet.column("Feedback to Learner").zip(sheet.column("Feedback Format"));
    for (row, report) in pairs.iter().filter_map(|(row, grade)| Some((*row, grade.report.as_ref()?))) {
        let (text, format) = columns.ok_or_else(|| {
            Diagnostic::syntax("the gradebook does not have the columns `Feedback to Learner` and `Feedback Format`")
                .help("in Blackboard, download only the assignment's column, and include its comments")
        })?;
        replaced.extend((!sheet.rows()[row].text(text).is_empty()).then(|| sheet.label(row)));
        cells.extend([((row, text), feedback::in_a_cell(report)), ((row, format), "HTML".to_owned())]);
    }
    warnings.extend(warning("had other feedback, now replaced", &replaced));
    Ok(cells)
}

/// No new text holds a quotation mark.
fn spliced(text: &str, sheet: &Roster, cells: &Cells) -> String {
    let (mut filled, mut done) = (String::with_capacity(text.len()), 0);
    let mut last = None;
    for (&(at, column), new) in cells {
        let row = &sheet.rows()[at];
        let (place, written) =
            (row.place(column), last.filter(|&(row, _)| row == at).map_or(0, |(_, column)| column + 1));
        filled += &text[done..place.start];
        filled.extend(std::iter::repeat_n(sheet.separator(), (column + 1).saturating_sub(row.width().max(written))));
        let quote = if text[place.clone()].starts_with('"') || new.contains(sheet.separator()) { "\"" } else { "" };
        filled.extend([quote, new, quote]);
        (done, last) = (place.end, Some((at, column)));
    }
    filled + &text[done..]
}

/// The platform reads numbers as it wrote them, in the teacher's language.
fn decimal_mark(sheet: &Roster, column: usize) -> &'static str {
    let cells = sheet.rows().iter().map(|row| row.text(column));
    let mut numbers = column::maximum(sheet, column).into_iter().chain(cells).filter(|cell| value(cell).is_some());
    if numbers.find(|number| number.contains([',', '.'])).is_some_and(|number| number.contains(',')) {
        ","
    } else {
        "."
    }
}

fn is_excused(cell: &str) -> bool {
    ["ex", "excused", "exempt"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}
