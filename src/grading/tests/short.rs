use crate::grading::Verdict::{self, *};
use crate::grading::testing::{grade, violations};

fn assert_marked(problem: &str, cases: &[(&str, Verdict, &str)]) {
    for &(answer, verdict, expected) in cases {
        let result = grade(problem, answer);
        assert!(result.verdict == verdict && violations(&result).contains(expected), "{answer}\n{result:?}");
    }
}

#[test]
fn words_must_be_on_their_side_and_different() {
    assert_marked(
        "task = 'words'\nreference = 'a*b'\nwords_in = 2",
        &[
            ("in: b, ab\nout: ε", Correct, ""),
            ("Words in L: {b, aab}\nWords not in L: ba  # it goes on\n", Correct, ""),
            ("accepted:\nb\nab\nrejected:\na", Correct, ""),
            ("in: b, ba\nout: a", Incorrect, "`ba` is not in the language"),
            ("in: b ab\nout: aab", Incorrect, "`aab` is in the language"),
            ("in: b, b\nout: a", Incorrect, "asks for 2 different words in the language, and you name 1"),
            ("in: b, ab", Incorrect, "1 different word outside"),
            ("b, ab, a", Undecided, ""),
            ("in: b and ab\nout: a", Undecided, ""),
            ("# nothing yet", Invalid, ""),
        ],
    );
}

#[test]
fn a_chomsky_type_is_read_only_where_it_is_plain() {
    assert_marked(
        "task = 'chomsky-type'\ngiven = 'S -> aSb | ε'",
        &[
            ("2", Correct, ""),
            ("It is Type-2 (context-free).", Correct, ""),
            ("right-linear", Incorrect, "you name type 3, which is not the most restrictive type of this grammar"),
            ("context sensitive", Incorrect, "type 1"),
            ("not regular", Undecided, ""),
            ("type 2 or 3", Undecided, ""),
        ],
    );
}

#[test]
fn a_split_is_pumped_for_every_power() {
    assert_marked(
        "task = 'pumping'\nreference = 'a(ab)*b + aab*b + aabbbb + a(ab)^{0,4}bb'\nword = 'aabb'\npumping_length = 3",
        &[
            ("x = a, y = ab, z = b", Correct, ""),
            ("z = b\nx = aa\ny = b", Correct, ""),
            ("u=a v=ab w=b", Correct, ""),
            ("a | ab | b", Correct, ""),
            ("x = a, y = a, z = bb", Incorrect, "for i = 2, xyⁱz is `aaabb`"),
            ("x = ε, y = a, z = abb", Incorrect, "for i = 2"),
            ("x = aab, y = b, z =", Incorrect, "xy has 4 symbols, and may have at most 3"),
            ("x = a, y = ε, z = abb", Incorrect, "y must not be empty"),
            ("x = a, y = ab, z = bb", Incorrect, "xyz is `aabbb`"),
            ("x = a, y = ab", Undecided, ""),
        ],
    );
}

#[test]
fn partitions_are_checked_row_by_row() {
    let (r0, r1, r2) = ("R(0) = {p,q,r} {s}", "R(1) = {p,q} {r} {s}", "R(2) = {p} {q} {r} {s}");
    assert_marked(
        "task = 'partitions'\ngiven = '''\nstart: p\naccept: s\np a,b q\nq a,b r\nr a,b s\ns a,b s\nu a,b s'''",
        &[
            (&format!("{r0}\n{r1}\n{r2}"), Correct, ""),
            (&format!("R(0) = {{s}} {{u,r,q,p}}\n{r1}\n{r2}\nR(3) = {{p}} {{q}} {{r}} {{s}}"), Correct, ""),
            (&format!("{r0}\n{r1}"), Incorrect, "R(2) is missing"),
            (
                &format!("{r0}\nR(1) = {{p}} {{q}} {{r}} {{s}}"),
                Incorrect,
                "in R(1), `p` and `q` should be in the same class",
            ),
            (
                &format!("{r0}\nR(1) = {{p,q,r}} {{s}}"),
                Incorrect,
                "in R(1), `p` and `r` should be in different classes",
            ),
            ("R(0) = {p,q} {s}", Incorrect, "`r` is not in any class"),
            ("R(0) = {p,q,r} {s,r}", Incorrect, "`r` is in two classes"),
            ("R(0) = {p,q,r,dead} {s}", Undecided, ""),
        ],
    );
    // One course gives a missing move a class of its own, and another sends it to a rejecting state.
    let either = [
        ("R(0) = {p,q,r} {s}\nR(1) = {p} {q} {r} {s}", Correct, ""),
        ("R(0) = {p,q,r} {s}\nR(1) = {p,q} {r} {s}\nR(2) = {p} {q} {r} {s}", Correct, ""),
    ];
    assert_marked("task = 'partitions'\ngiven = '''\nstart: p\naccept: s\np a q\nq b r\nr a s'''", &either);
}

#[test]
fn a_choice_counts_only_where_it_is_plain() {
    assert_marked(
        "task = 'choice'\nprompt = 'Is the language regular or not regular?'\nchoices = ['regular', 'not regular', 'finite']\nanswer = 'not regular'",
        &[
            ("**Not regular.**", Correct, ""),
            ("(b) not regular", Correct, ""),
            ("B", Correct, ""),
            ("Is the language regular or not regular?\n\nIt is not regular", Correct, ""),
            ("- [ ] regular\n- [x] not regular", Correct, ""),
            ("At first it seemed regular.\nAnswer: b", Correct, ""),
            ("regular", Incorrect, "you chose `regular`, which is not right"),
            ("(a) not regular", Undecided, ""),
            ("a regular", Undecided, ""),
            ("not not regular", Undecided, ""),
            ("regular?", Undecided, ""),
            ("not finite", Undecided, ""),
            ("regular\nnot regular\nfinite", Undecided, ""),
        ],
    );
    assert_marked(
        "task = 'choice'\nfeedback = 'solution'\nchoices = ['a', 'a*', 'A', 'ab']\nanswer = ['a*', 'ab']",
        &[
            ("ab, `a*`", Correct, ""),
            ("a* and A", Incorrect, "you chose `a*` and `A`, but the answer is `a*` and `ab`"),
            ("none", Incorrect, "you chose none"),
            ("b, d", Undecided, ""),
            ("a, a*, A, ab", Undecided, ""),
        ],
    );
}

#[test]
fn a_number_counts_only_where_nothing_may_change_it() {
    assert_marked(
        "task = 'number'\nprompt = 'At least how many blocks has the partition of 12 states?'\nanswer = 4",
        &[
            ("The minimal DFA has 4 states.", Correct, ""),
            ("four blocks", Correct, ""),
            ("At least how many blocks has the partition of 12 states?\nn = $4$", Correct, ""),
            ("2 times 2 is 4, so\n**Answer:** 4", Correct, ""),
            ("-4", Incorrect, "you give -4, which is not right"),
            ("4 or 5", Undecided, ""),
            ("at least 4", Undecided, ""),
            ("3 and a dead state", Undecided, ""),
            ("2^2", Undecided, ""),
            ("4.5", Undecided, ""),
        ],
    );
}
