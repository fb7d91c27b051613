//! What the reports say, and what they keep back.

use super::{Graded, SLIPPED_DFA};

fn both_reports(class: &Graded, student: &str) -> [String; 2] {
    ["html", "txt"].map(|kind| class.read(&format!("students/{student}.{kind}")))
}

#[test]
fn each_feedback_level_adds_only_its_own_part() {
    let levels = ["verdict", "counterexample", "hint", "solution"];
    let parts = [
        ("abab", 1..4),
        ("cannot tell them apart", 1..4),
        ("misses some", 2..4),
        ("Where to look", 2..3),
        ("How to fix it", 3..4),
    ];
    for (level, name) in levels.iter().enumerate() {
        let class = Graded::new(&format!("feedback = \"{name}\""), &[("s01", SLIPPED_DFA), ("s02", "bbbbbb")]);
        for report in both_reports(&class, "s01") {
            for (part, shown_at) in &parts {
                assert_eq!(report.contains(part), shown_at.contains(&level), "{part:?} at {name}");
            }
            assert!(["s02", "bbbbbb", "(b+a)*ab"].iter().all(|secret| !report.contains(secret)));
        }
        assert_eq!(class.read("students/s01.html").contains("<circle class=\"marked\""), level >= 2, "{name}");
        assert_eq!(class.read("students/s01.txt").contains("+ q2 a q1"), level == 3, "{name}");
    }
}

#[test]
fn the_solution_is_drawn_with_its_accepting_state() {
    let unmarked = SLIPPED_DFA.replace("q2 a q0", "q2 a q1").replace("accept: q2", "accept:");
    let page = Graded::new("feedback = \"solution\"", &[("s01", &unmarked)]).read("students/s01.html");
    let circles: Vec<usize> = page.split("<svg").skip(1).map(|drawing| drawing.matches("<circle cx").count()).collect();
    assert_eq!(circles, [3, 4]);
}

#[test]
fn what_a_student_wrote_stays_text() {
    let machine = "start: <u>\naccept: <u>\n<u> a <u>\n# </pre><u> \u{1b}[2J \u{202e}\n";
    let class =
        Graded::new("feedback = \"solution\"", &[("<u>#1", machine), ("s02", "(a<u>\u{1b}"), ("s03", "ab # <u>")]);
    let reports = std::fs::read_dir(class.path("students")).unwrap().map(|entry| entry.unwrap().path());
    for path in reports.chain([class.path("index.html")]) {
        let report = std::fs::read_to_string(&path).unwrap();
        assert!(!report.contains(['\u{1b}', '\u{202e}']), "{path:?}");
        assert!(path.extension().unwrap() == "txt" || !report.contains("<u>"), "{path:?}");
    }
}

#[test]
fn a_machine_too_large_to_draw_is_a_table_and_a_long_file_is_cut() {
    let moves: String = (0..40).map(|at| format!("s{at} a s{}\n", at + 1)).collect();
    let class = Graded::new("", &[("s01", &format!("start: s0\naccept: s40\n{moves}")), ("s02", &"ab".repeat(40_000))]);
    let [page, text] = both_reports(&class, "s01");
    assert!(!page.contains("<svg") && page.contains("How it was read"));
    assert!(text.lines().any(|line| line.split_whitespace().eq(["s2", "s3", "-"])), "{text}");
    assert!(both_reports(&class, "s02").iter().all(|report| report.len() < 50_000));
}

#[test]
fn the_class_page_groups_by_language_and_doubts_an_outvoted_key() {
    let answers =
        [("s01", "ab"), ("s02", "a*b"), ("s03", "S -> aS | b"), ("s04", "b+aa*b"), ("s05", "(a+b)*ab"), ("s06", "(")];
    let page = Graded::new("", &answers).read("index.html");
    let cards: Vec<&str> = page.split("<div class=\"group\">").skip(1).collect();
    assert_eq!(cards.len(), 2);
    assert!(
        ["3 students", "More students agree", "s02", "s03", "s04", "<svg"].iter().all(|part| cards[0].contains(part))
    );
    assert!(cards[1].contains("1 student<") && !cards[1].contains("More students agree"));
    assert!(page.contains("To review (1)"));
}
