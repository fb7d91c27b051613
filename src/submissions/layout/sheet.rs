//! Answers in one sheet, as a form or a quiz exports them: a row for each student, and a column for each problem.

use super::{Claim, Level, Scheme, Shares};
use crate::decode::Decoded;
use crate::diagnostic::{Diagnostic, quoted};
use crate::sections::Words;
use crate::sections::vocabulary::means_answer;
use crate::sheet::{self, Row};
use crate::submissions::naming::{Fit, Named, Problems};
use crate::submissions::store::Entry;
use crate::submissions::{Key, Roster};
use crate::text::is_among;

pub const SCHEME: Scheme =
    Scheme { description: "a sheet of answers", example: "responses.csv", recognises, share_out };

/// A sheet that names no students may be one student's transition table.
fn recognises(level: &Level) -> bool {
    let is_sheet = |file: &Entry| [".csv", ".tsv", ".xlsx"].iter().any(|kind| file.path.to_lowercase().ends_with(kind));
    let [file] = &level.entries[..] else { return false };
    is_sheet(file) && read(level).ok().is_none_or(|decoded| Roster::has_headings(&decoded.text))
}

fn read(level: &Level) -> Result<Decoded, Diagnostic> {
    let [file] = &level.entries[..] else {
        return Err(Diagnostic::unsupported("a sheet of answers is one file").help("give the CSV or xlsx file itself"));
    };
    sheet::text(&file.read(&level.search.limits)?, &level.search.limits)
}

fn share_out(level: Level) -> Result<Shares, Diagnostic> {
    let (decoded, problems) = (read(&level)?, &level.search.problems);
    let table = Roster::parse(&decoded.text)?;
    let (file, columns) = (&level.entries[0].path, columns(&table, problems)?);
    let doubts = decoded.diagnostics.iter().filter(|remark| remark.code.is_doubt());
    let mut shares =
        Shares { warnings: doubts.map(|doubt| format!("{file}: {}", doubt.message)).collect(), ..Shares::default() };
    let named = table.rows().iter().enumerate().map(|(at, row)| (row, table.keys(at).collect(), table.name(at)));
    let rows = named.chain(table.nameless_rows().iter().map(|row| (row, Vec::new(), None)));
    for ((row, keys, name), line) in
        rows.zip(sheet::lines(&decoded.text, table.rows().iter().chain(table.nameless_rows())))
    {
        // Such as the class's average, under the last student.
        if keys.is_empty() && columns.iter().all(|&column| answer(row, column).is_none()) {
            continue;
        }
        let key = |wanted: &Key| keys.iter().find(|(key, _)| key == wanted).map(|(_, id): &(Key, String)| id.clone());
        // Microsoft Forms numbers its rows under `ID`.
        let id = [Key::Number, Key::Login, Key::Email, Key::Canvas, Key::Id]
            .iter()
            .find_map(key)
            .filter(|id| id != "anonymous");
        let id = id.or_else(|| name.clone()).unwrap_or_else(|| format!("line {line}"));
        for (problem, &column) in columns.iter().enumerate() {
            let path = format!("{file}/line {line}, {}", problems.id(problem));
            let mut claim =
                Claim { name: name.clone(), keys: keys.clone(), ..Claim::new(&id, &Entry::nothing(), "cell") };
            claim.upload.problem = Some(problem);
            claim.upload.entry = match answer(row, column) {
                Some(text) if sheet::is_lost(text) => {
                    let cause = format!("a spreadsheet program has turned the answer into {}", quoted(text));
                    Entry::refused(
                        path,
                        Diagnostic::unsupported(cause).help("download the sheet again, and do not save it"),
                    )
                }
                Some(text) => Entry::typed(path, text),
                None => Entry::nothing(),
            };
            shares.claims.push(claim);
        }
    }
    let others = (0..table.headings().len()).filter(|at| !columns.contains(at) && !table.identifies(*at));
    for heading in others.map(|at| &table.headings()[at]).filter(|heading| !heading.is_empty()) {
        let path = format!("{file}/column {}", quoted(heading).replace('/', " "));
        shares
            .set_aside
            .push((Entry::refused(path, Diagnostic::note("it does not contain answers to any problem")), ""));
    }
    Ok(shares)
}

/// Moodle writes `-` where there is none.
fn answer(row: &Row, column: usize) -> Option<&str> {
    Some(row.text(column)).filter(|text| !["", "-"].contains(text))
}

/// The column of each problem.
fn columns(table: &Roster, problems: &Problems) -> Result<Vec<usize>, Diagnostic> {
    let open = table.headings().iter().enumerate().filter(|(at, _)| !table.identifies(*at));
    let meant: Vec<(usize, (usize, bool))> =
        open.filter_map(|(at, heading)| Some((at, problem_of(heading, problems)?))).collect();
    let column = |problem: usize| {
        let all = || meant.iter().filter(|(_, (own, _))| *own == problem);
        // Moodle has the text of `Question 1` beside `Response 1`.
        let has_response = all().any(|(_, (_, is_response))| *is_response);
        let found: Vec<usize> =
            all().filter(|(_, (_, is_response))| *is_response == has_response).map(|(at, _)| *at).collect();
        let id = quoted(problems.id(problem));
        match found[..] {
            [only] => Ok(only),
            [] => Err(Diagnostic::syntax(format!("no column of the sheet is for problem {id}"))
                .help(format!("start the heading of its column with {id}"))),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|at| quoted(&table.headings()[at]));
                Err(Diagnostic::syntax(format!("the columns {first} and {second} are both for problem {id}"))
                    .help("change the heading of the one that does not contain the answers"))
            }
        }
    };
    (0..problems.count()).map(column).collect()
}

/// The problem that a heading starts with, and whether the heading says that it holds the responses.
fn problem_of(heading: &str, problems: &Problems) -> Option<(usize, bool)> {
    const ABOUT_ANSWERS: &str = "score points point grade mark marks feedback";
    let words = Words::new(heading);
    let last = words.word(words.count().checked_sub(1)?);
    // Moodle heads a column of scores `Q. 1 /5.00`.
    if is_among(last, ABOUT_ANSWERS)
        || heading.rsplit_once('/').is_some_and(|(_, most)| most.trim().replace(',', ".").parse::<f64>().is_ok())
    {
        return None;
    }
    let is_response = |word: &str| word == "response" || means_answer(word);
    let start = usize::from(is_response(words.word(0)));
    let named = |end: usize| {
        let text = &heading[words.source(start..end)];
        let is_whole = problems.problem_part(text).is_some_and(|part| part.len() == text.len());
        let by_name = match problems.named(text) {
            Named::One(problem, fit) if fit <= Fit::Number && is_whole => Some(problem),
            _ => None,
        };
        problems.with_id(words.run(start..end)).or(by_name).filter(|_| !words.is_glued(end))
    };
    let problem = (start + 1..=words.count().min(start + 5)).rev().find_map(named)?;
    Some((problem, start == 1 || is_response(last)))
}
