//! Fills in the instructor's own downloaded sheet.

use super::encoding::Encoding;
use super::{Grade, Platform, column, number, warning};
use crate::diagnostic::Diagnostic;
use crate::submissions::{Identity, Roster, Row};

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
pub fn fill(bytes: &[u8], column: Option<&str>, title: &str, grades: &[Grade]) -> Result<Filled, Diagnostic> {
    let (encoding, text) = Encoding::decode(bytes)?;
    let sheet = Roster::parse(&text)?;
    let column = column::choose(&sheet, column, title)?;
    let pairing = sheet.pair(&grades.iter().map(|grade| &grade.student).collect::<Vec<&Identity>>());
    let mut pairs: Vec<(usize, &Grade)> =
        pairing.rows.iter().zip(grades).filter_map(|(row, grade)| Some(((*row)?, grade))).collect();
    if pairs.is_empty() && !grades.is_empty() {
        return Err(Diagnostic::syntax("no row of the gradebook has the id or the name of a graded student")
            .help("download this course's sheet, or give a --roster that has both kinds of id"));
    }
    pairs.sort_by_key(|(row, _)| *row);
    let cell = |row: usize| sheet.rows()[row].text(column);
    let excused: Vec<_> = pairs.extract_if(.., |(row, _)| is_excused(cell(*row))).collect();
    let is_changed = |(row, grade): &&(usize, &Grade)| {
        value(cell(*row)).is_some_and(|old| grade.score.map(number) != Some(number(old)))
    };

    let id = |grade: &Grade| grade.student.id.clone();
    let rowless = pairing.rows.iter().zip(grades).filter(|(row, _)| row.is_none()).map(|(_, grade)| id(grade));
    let untouched = (0..sheet.rows().len()).filter(|&row| !pairing.is_taken[row]).map(|row| sheet.label(row));
    let undecided = pairs.iter().filter(|(_, grade)| grade.score.is_none());
    let about: [(&str, Vec<String>); 6] = [
        ("graded, but without a row of their own in the gradebook", rowless.collect()),
        ("not graded, so their rows are as they were", untouched.collect()),
        ("found in the gradebook by name alone", pairing.by_name.iter().map(|&at| id(&grades[at])).collect()),
        ("excused, so their cells are as they were", excused.iter().map(|(_, grade)| id(grade)).collect()),
        ("had another grade, now replaced", pairs.iter().filter(is_changed).map(|(_, grade)| id(grade)).collect()),
        ("left empty, since an answer is undecided", undecided.map(|(_, grade)| id(grade)).collect()),
    ];
    let mut warnings: Vec<String> = about.iter().filter_map(|(about, people)| warning(about, people)).collect();
    warnings.extend(scale_warning(&sheet, column, grades));

    let bytes = encoding.encode(&spliced(&text, &sheet, column, &pairs));
    Ok(Filled { bytes, platform: sheet.platform(), column: sheet.headings()[column].clone(), warnings })
}

/// `pairs` are in the order of the rows.
fn spliced(text: &str, sheet: &Roster, column: usize, pairs: &[(usize, &Grade)]) -> String {
    let mark = decimal_mark(sheet, column);
    let (mut filled, mut done) = (String::with_capacity(text.len()), 0);
    for (row, grade) in pairs {
        let row: &Row = &sheet.rows()[*row];
        let place = row.place(column);
        filled += &text[done..place.start];
        filled.extend(std::iter::repeat_n(sheet.separator(), (column + 1).saturating_sub(row.width())));
        let score = grade.score.map(number).unwrap_or_default().replace('.', mark);
        let quote = if text[place.clone()].starts_with('"') || score.contains(sheet.separator()) { "\"" } else { "" };
        filled.extend([quote, &score, quote]);
        done = place.end;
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

fn scale_warning(sheet: &Roster, column: usize, grades: &[Grade]) -> Option<String> {
    let (theirs, ours) = (number(value(column::maximum(sheet, column)?)?), number(grades.first()?.max_score));
    (theirs != ours).then(|| format!("the column is out of {theirs}, the assignment out of {ours}; nothing was scaled"))
}

fn value(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite())
}

fn is_excused(cell: &str) -> bool {
    ["ex", "excused", "exempt"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}
