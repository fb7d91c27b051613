use crate::diagnostic::Code;
use crate::grading::Verdict::{self, Correct, Incorrect, Missing, Undecided};
use crate::grading::testing::{assignment, grade_files, grade_student};
use crate::pdf::testing::*;

const TWO: &str = "reference = 'a'\n[[problem]]\nid = 'p2'\nreference = 'b*'";

fn homework(first: &str, second: &str) -> Vec<u8> {
    pdf(&[text(72, 100, "Problem 1") + first + &text(72, 300, "Problem 2") + second])
}

/// Each verdict, and whether it is listed.
fn outcomes(files: &[(&str, &[u8])]) -> Vec<(Verdict, bool)> {
    let answers = grade_files(&assignment(TWO), files).0.answers;
    answers.iter().map(|answer| (answer.verdict, !answer.review.is_empty())).collect()
}

#[test]
fn a_picture_leaves_only_its_own_problem_to_a_person() {
    let file = homework(&photo(100, 120, 200, 100), &text(72, 330, "b*"));
    let answers = grade_files(&assignment(TWO), &[("hw.pdf", &file)]).0.answers;
    assert_eq!((answers[0].verdict, answers[1].verdict), (Undecided, Correct));
    assert!(answers[0].review[0].starts_with("page 1: the answer may be in a picture"), "{:?}", answers[0].review);
}

#[test]
fn a_scan_may_hold_any_answer_whatever_its_name() {
    let scan = pdf(&[photo(0, 0, 612, 792) + &text(72, 100, "@3 Tr@a")]);
    for name in ["scan.pdf", "p1.pdf"] {
        assert_eq!(outcomes(&[(name, &scan)]), [(Undecided, true); 2], "{name}");
    }
    assert_eq!(outcomes(&[("p1.pdf", &pdf(&[automaton(200, "a")]))]), [(Correct, false), (Missing, false)]);
}

#[test]
fn a_pdf_is_told_from_its_content() {
    let file = homework(&automaton(200, "b"), &text(72, 330, "b*"));
    for name in ["hw.txt", "hw", "p1.docx"] {
        assert_eq!(outcomes(&[(name, &file)]), [(Incorrect, false), (Correct, false)], "{name}");
    }
}

#[test]
fn a_pdf_and_its_source_count_as_one() {
    let source =
        |first: &str| format!("\\section*{{Problem 1}}\n${first}$\n\\section*{{Problem 2}}\n$b^*$\n").into_bytes();
    let unclear = automaton(200, "@/Symbol 10 Tf@\\346");
    for (written, printed, wanted) in [
        ("a", automaton(200, "a"), (Correct, false)),
        ("b", automaton(200, "b"), (Incorrect, false)),
        ("b", unclear, (Incorrect, false)),
        ("a^* \\odd", automaton(200, "a"), (Correct, false)),
        ("b", photo(100, 120, 200, 100), (Incorrect, true)),
        ("b", automaton(200, "a"), (Undecided, true)),
        ("a^*$ \\includegraphics{x} $", automaton(200, "a"), (Correct, true)),
    ] {
        let files = [("hw.tex", &source(written)[..]), ("hw.pdf", &homework(&printed, &text(72, 330, "b*")))];
        assert_eq!(outcomes(&files), [wanted, (Correct, false)], "{written}");
    }
}

#[test]
fn an_answer_has_changed_only_if_its_own_drawing_has() {
    let content = |y, symbol, second| {
        let file = homework(&automaton(y, symbol), &text(72, 330, second));
        grade_student(&assignment(TWO), &[("hw.pdf", &file)]).0.facts[0].content.unwrap()
    };
    assert_eq!(content(200, "b", "b*"), content(220, "b", "a*"));
    assert_ne!(content(200, "b", "b*"), content(200, "a", "b*"));
}

#[test]
fn an_answer_and_its_messages_know_their_page() {
    let graded = |last_rule| {
        let pages = ["Here is what I found.", "S -> aA", last_rule].map(|line| text(72, 100, line));
        grade_student(&assignment(TWO), &[("p1.pdf", &pdf(&pages))]).0
    };
    assert_eq!(graded("A -> b").exhibits[0].places.iter().map(|place| place.page).collect::<Vec<_>>(), [2, 3]);
    let unsure = graded("A -> c").result.answers.remove(0);
    let unknown = unsure.diagnostics.iter().find(|found| found.code == Code::UnknownSymbol);
    assert_eq!(unknown.unwrap().page, Some(3));
}

#[test]
fn a_regex_that_wraps_in_print_is_joined_or_left_to_a_person() {
    for (printed, wanted) in
        [(["So we get b* +", "bb as the result."], Correct), (["So we get (bb)* + b", "(bb)*."], Undecided)]
    {
        let file = homework(&text(72, 130, "a"), &lines(330, &printed));
        assert_eq!(outcomes(&[("hw.pdf", &file)])[1].0, wanted, "{printed:?}");
    }
}
