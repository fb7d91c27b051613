use crate::grading::Verdict;
use crate::grading::testing::{grade, violations};

/// Each answer is held against itself, so only the rule decides. An empty expectation means that it is met.
#[test]
fn each_rule_names_what_breaks_it_and_binds_nothing_else() {
    let machine = |moves: &str| format!("start: p\naccept: q\n{}", moves.replace(", ", "\n"));
    let cases = [
        ("form = 'dfa'", machine("p a q, p a q"), ""),
        (
            "form = 'dfa'",
            machine("p a q, p a p"),
            "this is an NFA, and the problem asks for a DFA / `p` has two transitions on `a`",
        ),
        ("form = 'dfa'", machine("p ε q"), "`p` has an ε-transition to `q`"),
        ("form = 'dfa'", machine("p ab q"), "`p` has a transition on the word `ab`"),
        ("form = 'dfa'", "start: p q\naccept: q\np a q".into(), "`q` is a start state, and so is `p`"),
        ("form = 'nfa'", machine("p a q"), ""),
        ("form = ['regex', 'nfa']", "S -> a".into(), "asks for a regex or an NFA"),
        ("form = 'left-linear'", "S -> ab | A\nA -> b".into(), ""),
        ("form = 'left-linear'", "S -> aS | b".into(), "`S -> aS` has a nonterminal that is not at its left end"),
        ("form = 'right-linear'", "S -> Sa | b".into(), "`S -> Sa` has a nonterminal that is not at its right end"),
        ("form = 'grammar'", "S -> aA\nA -> Bb\nB -> a".into(), "a grammar that is not linear"),
        ("form = 'regex'", "{a^n | n ≥ 1}".into(), "a set-builder language"),
        ("form = 'grammar'", "X = aX + b".into(), "a system of equations"),
        ("form = 'equations'", "X = aX + b".into(), ""),
        ("", "~a".into(), "complement"),
        ("extended = true", "~a & b*".into(), ""),
        ("max_states = 2", machine("p a q"), ""),
        ("max_states = 2", machine("p a q, p b r"), "there are 3 states, and the most allowed is 2"),
        ("require = 'complete'", machine("p a,b q, q a,b q"), ""),
        ("require = 'complete'", machine("p a,b q, q a q, q ba q"), "`q` has no transition on `b`"),
        ("require = 'minimal'", machine("p a q"), ""),
        ("require = 'minimal'", machine("p a q, p b d, d a d"), ""),
        ("require = 'minimal'", machine("p a q, p b d, q a e"), "`d` and `e` can be merged"),
        ("require = 'minimal'", machine("p a q, r b q"), "`r` cannot be reached from the start"),
        ("require = 'minimal'", machine("p a q, p a p"), "this is not a DFA"),
        ("require = 'minimal'", "start: p\np a/0 q\nq a/0 p".into(), "`p` and `q` can be merged"),
        ("require = 'minimal'", "start: p\np a/0 q\nq a/1 p".into(), ""),
        ("require = 'minimal'", "start: p\noutput: p=0 q=1\np a q\nq a q".into(), ""),
        ("require = 'single-start'", "start: p q\naccept: q\np a q".into(), "is a start state"),
        ("require = ['single-start', 'reachable']", machine("p ε q"), ""),
        ("require = 'reachable'", machine("p a q, r a q"), "`r` cannot be reached"),
        ("require = 'epsilon-free'", machine("p a q"), ""),
        ("require = 'epsilon-free'", machine("p ε q"), "ε-transition"),
        ("require = 'epsilon-free'", "S -> ε | aA\nA -> aA | a".into(), ""),
        ("require = 'epsilon-free'", "S -> ε | aS".into(), "`S -> ε` is an ε-rule"),
        ("require = 'epsilon-free'", "S -> aA\nA -> ε".into(), "`A -> ε` is an ε-rule"),
        ("require = 'chain-free'", "S -> aA\nA -> b".into(), ""),
        ("require = 'chain-free'", "S -> A\nA -> b".into(), "`S -> A` is a unit rule (a chain rule)"),
        ("require = 'reduced'", "S -> aA\nA -> b".into(), ""),
        ("require = 'reduced'", "S -> a | A\nA -> bA".into(), "`A` derives no word"),
        ("require = 'reduced'", "S -> a\nA -> b".into(), "`A` cannot be reached"),
        ("require = ['complete', 'minimal', 'reduced']\nmax_states = 1", "ab".into(), ""),
    ];
    for (rule, answer, expected) in cases {
        let result = grade(&format!("reference = '''\n{answer}'''\n{rule}"), &answer);
        let verdict = if expected.is_empty() { Verdict::Correct } else { Verdict::WrongForm };
        assert!(result.verdict == verdict && violations(&result).contains(expected), "{rule}\n{answer}\n{result:?}");
    }
}

#[test]
fn only_the_form_that_was_asked_for_is_explained() {
    let nfa = "start: p\naccept: q\np a q\np a p";
    for (form, answer, count) in
        [("regex", nfa, 1), ("left-linear", "S -> aS | Sb | a", 2), ("left-linear", "X = aX + b", 1)]
    {
        let result = grade(&format!("reference = '∅'\nform = '{form}'"), answer);
        assert_eq!(result.violations.len(), count, "{result:?}");
    }
}

#[test]
fn violations_give_their_line_and_do_not_flood() {
    let moves: String = (0..50).map(|at| format!("q{at} ε q{}\n", at + 1)).collect();
    let result = grade("reference = 'ε'\nrequire = 'epsilon-free'", &format!("start: q0\naccept: q50\n{moves}"));
    assert_eq!(result.violations.iter().map(|violation| violation.line.unwrap()).collect::<Vec<_>>(), [3, 4, 5, 6, 7]);
}

#[test]
fn a_useless_nonterminal_is_shown_at_its_rule_or_else_where_it_is_used() {
    for (answer, line) in [("S -> a | A\nS -> b\nA -> bA", 3), ("S -> aS | a\nS -> bB", 2)] {
        assert_eq!(grade("reference = 'a'\nrequire = 'reduced'", answer).violations[0].line, Some(line), "{answer}");
    }
}
