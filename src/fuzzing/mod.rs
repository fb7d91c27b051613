//! What the targets in `fuzz/` call. Each function takes any bytes, and panics only on a fault in regrade.

mod marks;

use std::path::Path;
use std::sync::LazyLock;

use crate::assignment::{Assignment, Level};
use crate::budget::{Budget, Limits};
use crate::candidates;
use crate::diagnostic::{Code, Diagnostic, OUR_BUG};
use crate::document::Source;
use crate::figure::{self, Shape};
use crate::grading::{Detail, Grader, Ledger, Overrides};
use crate::language::{Object, Undecided};
use crate::notation::write::{self, Format};
use crate::notation::{self, Notation, Options};
use crate::report::pages::{student_html, student_text};
use crate::report::{lms, terminal};
use crate::submissions::{self, Roster};

/// Small, so that many inputs are tried in a second.
const LIMITS: Limits = Limits { size: 1 << 20, nesting: 200, states: 5_000, work: 400_000, ..Limits::DEFAULT };

/// An assignment with every kind of problem, and all the feedback.
static ASSIGNMENT: LazyLock<Assignment> = LazyLock::new(|| {
    let spec = include_bytes!("../../assignments/hw2.toml");
    let more = b"[[problem]]\nid = 'pump'\ntask = 'pumping'\nreference = 'ab*'\nword = 'abb'\n\
                 [[problem]]\nid = 'pick'\ntask = 'choice'\nchoices = ['yes', 'no']\nanswer = ['no']\n\
                 [[problem]]\nid = 'size'\ntask = 'number'\nanswer = 4";
    let text = [b"feedback = 'solution'\npartial = 'best'\n", &spec[..], more].concat();
    Assignment::parse("hw.toml".as_ref(), &text, &|_| LIMITS).expect("the example is sound")
});

/// Whatever is read, in any notation, is written and read back as the same language.
pub fn answer(bytes: &[u8]) {
    let declared = Options { alphabet: "a,b,0,1".parse().ok(), ..Options::default() };
    let long = Options { alphabet: "u0,u1,e,+".parse().ok(), notation: Notation::Posix, ..Options::default() };
    for options in [Options::default(), if bytes.len().is_multiple_of(4) { long } else { declared }] {
        let diagnostics = match candidates::read_sole(bytes, &options, &mut Budget::new(LIMITS)) {
            Err(refusal) => refusal.diagnostics,
            Ok(reading) => {
                let other = [Format::Table, Format::Json, Format::Jflap, Format::Dot, Format::Tikz][bytes.len() % 5];
                [Format::Text, other].into_iter().for_each(|format| reads_back(&reading.object, format));
                reading.diagnostics
            }
        };
        diagnostics.iter().take(2).for_each(|found| drop(terminal::diagnostic(found, "", false)));
    }
}

fn reads_back(object: &Object, format: Format) {
    let budget = &mut Budget::new(LIMITS);
    // Named parts can stand for a regex of any size, so only what has a small NFA is written out.
    let Ok(Ok(text)) = object.to_nfa(budget).map(|_| write::write(object, format)) else { return };
    let again = match notation::read_text(&text, &Options::default(), &mut budget.renewed()) {
        Ok(reading) => reading.object,
        Err(refusal) if refusal.diagnostics.iter().any(|found| found.code == Code::Limit) => return,
        Err(refusal) => panic!("not read back:\n{text}\n{:?}", refusal.diagnostics),
    };
    let is_same = write::is_same(object, &again, budget);
    assert!(!matches!(is_same, Ok(false) | Err(Undecided::Unconfirmed)), "read back as another language:\n{text}");
}

/// A spec that loads can be published, and the copy loads too.
pub fn spec(bytes: &[u8]) {
    let load = |bytes: &[u8]| Assignment::parse("hw.toml".as_ref(), bytes, &|_| LIMITS);
    // Files that a spec names would be read from this machine.
    if String::from_utf8_lossy(bytes).contains("_file") {
        return;
    }
    let level = if bytes.len().is_multiple_of(8) { Level::Sealed } else { Level::Full };
    if let Ok(copy) = load(bytes).and_then(|assignment| assignment.publish(level))
        && let Err(error) = load(copy.as_bytes())
    {
        assert!(error.is_limit(), "the copy does not load: {error}\n{copy}");
    }
}

/// Any shapes give drawings that share none, and figures that are sound. Each shape is seven bytes.
pub fn figure(bytes: &[u8]) {
    let shapes: Vec<Shape> = bytes.as_chunks().0.iter().filter_map(figure::testing::shape_from).collect();
    let budget = &mut Budget::new(Limits { work: 20_000_000, ..LIMITS });
    let (Ok(drawings), Ok(whole)) = (figure::find(&shapes, budget), figure::read(&shapes, budget)) else { return };
    let mut members: Vec<usize> = drawings.iter().flat_map(|drawing| drawing.shapes.clone()).collect();
    members.sort_unstable();
    assert!(members.windows(2).all(|pair| pair[0] != pair[1]), "a shape has two parts to play");
    for outcome in drawings.into_iter().map(|drawing| drawing.figure).chain([whole]) {
        match outcome {
            Ok(figure) => {
                assert!(figure.arrows.iter().all(|arrow| arrow.from.max(Some(arrow.to)) < Some(figure.states.len())));
                if let Ok(reading) = notation::read_figure(&figure, &Options::default(), &mut Budget::new(LIMITS)) {
                    reads_back(&reading.object, Format::Text);
                }
            }
            Err(unclear) => assert!(unclear.shape < shapes.len()),
        }
    }
}

/// Any marks on the pages of a PDF can be put in order, and what is read in them reads back.
pub fn pages(bytes: &[u8]) {
    let budget = &mut Budget::new(Limits { work: 20_000_000, ..LIMITS });
    let found = candidates::list_in(&Source::Pages(&marks::pages(bytes)), &Options::default(), budget);
    let readings = found.into_iter().flatten().filter_map(|found| found.outcome.ok());
    readings.for_each(|reading| reads_back(&reading.object, Format::Text));
}

/// Rosters, overrides and gradebooks. A filled gradebook is still one.
pub fn table(bytes: &[u8]) {
    let Ok(decoded) = crate::sheet::text(bytes, &Limits::default()) else { return };
    drop(Overrides::parse(&decoded.text, &ASSIGNMENT, &[], &Ledger::default()));
    let Ok(roster) = Roster::parse(&decoded.text) else { return };
    let students = Grader::new(&ASSIGNMENT, None, Some(roster)).search.roster_students().unwrap_or_default();
    let grades: Vec<_> = students
        .iter()
        .map(|student| lms::Grade { student: student.identity(), score: Some(1.5), max_score: 2.0, report: None })
        .collect();
    if let Ok(lms::Filling::Done(filled)) = lms::fill(bytes, None, "hw", &grades) {
        assert!(
            lms::fill(&filled.bytes, Some(&filled.column), "hw", &grades).is_ok(),
            "the filled sheet cannot be read"
        );
    }
}

/// One student's file, whose name is the first line, graded and reported in full. It is written under `folder`.
pub fn submission(bytes: &[u8], folder: &Path) {
    let (name, content) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(0));
    let name = String::from_utf8_lossy(name).replace(['/', '\\', '\0'], "_");
    let path = folder.join(format!("7{name}"));
    if std::fs::write(&path, content).is_err() {
        return;
    }
    let mut grader = Grader::new(&ASSIGNMENT, None, None);
    grader.detail = Detail::Page;
    // The name may be that of a platform's download.
    drop(grader.find(folder));
    let student = submissions::one_student(&[folder.into()], &grader.search).expect("the folder is there");
    let (graded, unmatched) = grader.student(&student);
    let (result, disclosed) = (&graded.result, &graded.disclosed());
    std::fs::remove_file(path).expect("the file is ours");
    assert!(!student_html("", disclosed).is_empty() && !student_text("", disclosed).is_empty());
    let is_ours = |found: &Diagnostic| found.help.as_deref() == Some(OUR_BUG);
    assert!(!result.answers.iter().flat_map(|answer| &answer.diagnostics).any(is_ours));
    let is_accounted_for = !unmatched.is_empty() || result.answers.iter().any(|answer| answer.file.is_some());
    assert!(is_accounted_for || content.starts_with(b"\nPK"), "the file was dropped unseen");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_the_fuzzer_found_stays_mended() {
        for text in [
            "aΣc ",
            "~a c ",
            "{start}^+",
            "start: p\naccept: q\nQ x y\np q r\nq r p\nr r r",
            "S -> aT | bT | ε\nT b -> a bS",
            "0e p S1*",
            "alphabet = <a\nb>\nab",
            "s t a t e D i a g r a m",
            "start&p",
            "(final)&(p+q)",
            "(accept)-p",
            "alphabet&p",
            "start: {p}\naccept: {q}\n{p} a {q}\n[r} a {p}\n{q} b {s}\n{s} b {s}",
        ] {
            answer(text.as_bytes());
        }
    }

    #[test]
    fn any_letter_or_digit_may_be_the_only_symbol() {
        for symbol in ('0'..='z').filter(char::is_ascii_alphanumeric) {
            let text = format!("alphabet: \"{symbol}\"\nstart: q0\naccept: q1\nq0 {symbol} q1");
            let reading = notation::read_text(&text, &Options::default(), &mut Budget::default()).unwrap();
            for format in [Format::Text, Format::Table, Format::Json, Format::Jflap, Format::Dot, Format::Tikz] {
                reads_back(&reading.object, format);
            }
        }
    }

    /// Keeps these functions compiling and true between runs of the fuzzer.
    #[test]
    fn the_examples_pass_every_target() {
        let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
        let entries =
            ["assignments", "submissions"].into_iter().flat_map(|kind| walkdir::WalkDir::new(root.join(kind)));
        let files: Vec<Vec<u8>> = entries.filter_map(|entry| std::fs::read(entry.unwrap().path()).ok()).collect();
        assert!(files.len() > 20);
        for bytes in &files {
            [answer, figure, pages, spec, table].into_iter().for_each(|target| target(bytes));
            submission(&[b"regex.txt\n", &bytes[..]].concat(), folder.path());
        }
    }
}
