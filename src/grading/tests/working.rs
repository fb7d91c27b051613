use crate::grading::Verdict::{self, *};
use crate::grading::testing::{grade, violations};

/// `;` stands for a line end.
fn assert_marked(problem: &str, cases: &[(&str, Verdict, &str)]) {
    for &(answer, verdict, expected) in cases {
        let result = grade(&problem.replace(';', "\n"), &answer.replace(';', "\n"));
        assert_eq!((result.verdict, violations(&result).replace('`', "").as_str()), (verdict, expected), "{answer}");
    }
}

#[test]
fn each_move_of_a_subset_construction_is_held_against_the_names() {
    let start = "start: {q0};accept: {q0,q1};{q0} a {q0,q1};{q0} b {q0};{q0,q1} b {q0}";
    assert_marked(
        "task = 'subset';given = '''start: q0;accept: q1;q0 a,b q0;q0 a q1'''",
        &[
            (&format!("{start};{{q0,q1}} a {{q1,q0}}"), Correct, ""),
            ("start: [q0];accept: [q0q1];[q0] a [q0q1];[q0] b [q0];[q0q1] a [q0q1];[q0q1] b [q0]", Correct, ""),
            ("start: q1;accept: q0;q1 a q0;q1 b q1;q0 a q0;q0 b q1", Correct, ""),
            (
                &format!("{start};{{q0,q1}} a {{q0}}"),
                Incorrect,
                "from {q0,q1} on a you reach {q0}; it should be {q0,q1}",
            ),
            (start, Incorrect, "from {q0,q1} on a you have no transition; it should be {q0,q1}"),
            (
                "start: A;accept: B;A a B;A b A;B a A;B b A",
                Incorrect,
                "from B on a you reach A, which stands for {q0}; it should be {q0,q1}",
            ),
            ("start: A;accept: A B;A a B;A b A;B a B;B b A", Incorrect, "A should not be accepting"),
        ],
    );
}

#[test]
fn the_right_language_does_not_excuse_wrong_working() {
    assert_marked(
        "task = 'subset';given = '''start: p;accept: q r;p ε s;s a q;s b r'''",
        &[
            ("start: {p,s};accept: {q} {r};{p,s} a {q};{p,s} b {r};{q} a,b dead;dead a,b dead", Correct, ""),
            ("start: {p};accept: {q} {r};{p} a {q};{p} b {r}", Correct, ""),
            ("start: {p,s};accept: {q};{p,s} a,b {q}", WrongForm, "from {p,s} on b you reach {q}; it should be {r}"),
        ],
    );
}

#[test]
fn a_product_is_checked_pair_by_pair() {
    let given = "task = 'product';given = ['''start: e;accept: e;e a o;o a e''', '''start: x;accept: y;x a y;y a y''']";
    let moves = "start: ex;ex a oy;oy a ey";
    assert_marked(
        given,
        &[
            (&format!("accept: ey;{moves};ey a oy"), Correct, ""),
            (&format!("accept: ey;{moves};ey a ey"), Incorrect, "from ey on a you reach ey; it should be (o,y)"),
        ],
    );
    let answer = format!("accept: ex ey;{moves};ey a oy");
    assert_marked(&format!("{given};operation = 'union'"), &[(&answer, Incorrect, "oy should be accepting")]);
    assert_marked(&format!("{given};operation = 'difference'"), &[(&answer, Incorrect, "ey should not be accepting")]);
}

#[test]
fn every_usual_way_of_removing_empty_moves_is_right() {
    assert_marked(
        "task = 'epsilon-removal';given = '''start: p;accept: q;p a p;p ε q;q b q'''",
        &[
            ("start: p;accept: p q;p a p;p a,b q;q b q", Correct, ""),
            ("start: p;accept: p q;p a p;p b q;q b q", Correct, ""),
            ("start: p q;accept: q;p a p;p a q;q b q", Correct, ""),
            ("start: p;accept: p q;p a p;p b q;q a,b q", Incorrect, "from q on a you reach {q}; it should be ∅"),
            ("start: p;accept: p;p a p;p b q;q b q", Incorrect, "q should stay accepting"),
            (
                "start: p;accept: p z;p a p;p b z;z b z",
                WrongForm,
                "z is not a state of the automaton that you started from; removing ε-transitions keeps the states",
            ),
        ],
    );
}

#[test]
fn merged_states_must_be_equivalent() {
    assert_marked(
        "task = 'minimisation';given = '''start: p;accept: s;p a q;p b r;q a s;r a s'''",
        &[
            ("start: p;accept: s;p a,b {q,r};{q,r} a s", Correct, ""),
            ("start: 1;accept: 3;1 a,b 2;2 a 3", Correct, ""),
            ("start: p;accept: s;p a q;p b r;q a s;r a s", WrongForm, "q and r can be merged"),
            (
                "start: {p,q};accept: s;{p,q} a,b r;r a s",
                WrongForm,
                "p and q cannot be merged: a is accepted from only one of them",
            ),
        ],
    );
}
