use super::*;
use crate::submissions::testing::problems;

fn check(ids: &str, cases: &[(&str, &str)]) {
    let problems = problems(ids);
    for (path, expected) in cases {
        let found = match problems.named(path) {
            Named::Nothing => String::new(),
            Named::One(problem, Fit::Id) => problems.id(problem).to_owned(),
            Named::One(problem, fit) => format!("{} {fit:?}", problems.id(problem)),
            other => format!("{other:?}"),
        };
        assert_eq!(found, *expected, "{path}");
    }
}

#[test]
fn spelling_does_not_matter_and_numbers_do() {
    let cases = [
        ("One_L01_q04_E.jff", "q04e"),
        ("Q 2 (a).TXT", "q2a"),
        ("q2.a", "q2a"),
        ("oneQ1.txt.txt", "q1"),
        ("q1-1.jff", "q1"),
        ("ｑ１_v2.jff", "q1"),
        ("q010", "q10"),
        ("q100.txt", ""),
        ("faq1.txt", ""),
        ("q2b.txt", ""),
        ("hw1.txt", ""),
        ("Question 2a.txt", "q2a Number"),
        ("10.jff", "q10 Number"),
        ("q1b.txt", "q1 Loose"),
        ("oneq1.txt", "q1 Loose"),
        ("One_L01_04e.jff", "q04e Loose"),
        ("hw/q2/a.txt", "q2a Folder"),
        ("q1/q10.txt", "q10"),
        ("q1/q7.txt", ""),
        ("q1_q10.txt", "Several([0, 3])"),
    ];
    check("q1 q2a q04e q10", &cases);
}

#[test]
fn the_longest_id_wins() {
    check("q1 q1a q1.1 q11", &[("q1a.txt", "q1a"), ("q1_1.txt", "q1.1"), ("q11.txt", "q11"), ("q1-2.txt", "q1")]);
    check("even even-as A a", &[("EvenAs.txt", "even-as"), ("evenas", "even-as"), ("A.txt", "A"), ("seven.txt", "")]);
}

#[test]
fn a_bare_number_needs_the_right_company() {
    let cases = [("hw1_q2.txt", "2"), ("2 (1).txt", "2"), ("3-1.txt", ""), ("L01.txt", ""), ("hw1_2.txt", "2 Loose")];
    check("1 2", &cases);
}

#[test]
fn patterns_take_the_place_of_the_id() {
    let cases =
        [("1A.jff", "p1"), ("1a-2.jff", "p1"), ("1a (1).jff", "p1"), ("p1.txt", ""), ("all.md", "Shared([1, 2])")];
    check("p1=1a.* p2=all.* p3=all.md", &cases);
}

#[test]
fn near_misses_point_at_their_problems() {
    let problems = problems("q1 q2a q2b parity");
    let cases: [(&str, Option<&[usize]>); 8] = [
        ("p1.txt", Some(&[0])),
        ("ql.txt", Some(&[0])),
        ("q2.txt", Some(&[1, 2])),
        ("ex2b.txt", Some(&[2])),
        ("pariti.jff", Some(&[3])),
        ("One_L01_q2_c.jff", Some(&[])),
        ("q10.txt", Some(&[])),
        ("hw1.txt", None),
    ];
    for (path, expected) in cases {
        assert_eq!(problems.resembled(path).as_deref(), expected, "{path}");
    }
}
