//! Tables for spreadsheets.

use crate::grading::Summary;

/// A row a student. An undecided answer leaves its cell and the total empty, never 0.
pub fn gradebook(summary: &Summary) -> Vec<u8> {
    let number = |score: Option<f64>| score.map(|score| score.to_string()).unwrap_or_default();
    let problems = summary.problems.iter().map(|problem| problem.id.clone());
    let headings = ["id".into(), "name".into()].into_iter().chain(problems).chain(["total".into()]).collect();
    let rows = summary.students.iter().map(|row| {
        let scores = row.cells.iter().map(|cell| cell.score).chain([row.score]).map(number);
        [row.id.clone(), row.name.clone().unwrap_or_default()].into_iter().chain(scores).collect()
    });
    // Without the byte-order mark, Excel reads the file in the local code page.
    format!("\u{feff}{}", table([headings].into_iter().chain(rows), csv::Terminator::CRLF)).into_bytes()
}

/// CSV in which no cell can be taken for a formula.
pub fn table(rows: impl Iterator<Item = Vec<String>>, line_end: csv::Terminator) -> String {
    let mut writer = csv::WriterBuilder::new().terminator(line_end).from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row.iter().map(|cell| inert(cell)))
            .expect("rows are equally long, and memory takes any write");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// Where the list separator is `;` or a tab, a spreadsheet starts a new cell after each.
fn inert(cell: &str) -> String {
    let is_formula = |part: &str| part.trim_start_matches([' ', '"', '\r', '\n']).starts_with(['=', '+', '-', '@']);
    cell.split_inclusive([';', '\t']).flat_map(|part| [if is_formula(part) { "'" } else { "" }, part]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_is_a_formula() {
        let row = ["=1+1", " @x", "a;-1", "a-b", "2.5"].map(String::from).to_vec();
        assert_eq!(table([row].into_iter(), csv::Terminator::CRLF), "'=1+1,' @x,a;'-1,a-b,2.5\r\n");
    }
}
