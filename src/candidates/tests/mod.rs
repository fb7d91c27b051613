mod passages;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::shapes::Shape;
use super::*;
use crate::automata::testing::config;
use crate::document::testing::document;
use crate::language::Form;
use crate::notation::write;

const MACHINE: &str = "start: p\naccept: q\np x q\nq y p";

fn over(alphabet: &str) -> Options {
    Options { alphabet: alphabet.parse().ok(), ..Options::default() }
}

fn choice_for(text: &str, forms: &[Form], prompt: Option<&str>) -> Choice {
    choose_in_file(text.as_bytes(), Asked { options: &over("xy"), forms, prompt, given: &[] }, &mut Budget::default())
}

fn choice(text: &str) -> Choice {
    choice_for(text, &[], None)
}

fn written(reading: &Reading) -> String {
    write::text(&reading.object).trim().replace("alphabet: x y\n", "")
}

/// The chosen answer in clean notation, or the code of its refusal.
fn answer(choice: &Choice) -> String {
    match choice.answer.as_ref().unwrap() {
        Ok(reading) => written(reading),
        Err(refusal) => format!("{:?}", refusal.code()),
    }
}

/// Checks that each text has this answer, and that a wrong one would need no person.
#[track_caller]
fn check_plain(expected: &str, texts: &[&str]) {
    for text in texts {
        let found = choice(text);
        assert_eq!(answer(&found), expected, "{text}");
        let doubts = found
            .answer
            .iter()
            .flatten()
            .flat_map(|reading| &reading.diagnostics)
            .filter(|found| found.code.is_doubt());
        assert_eq!(doubts.chain(&found.unread).chain(&found.caution).next(), None, "{text}");
    }
}

/// All else that the student may have meant.
fn others(text: &str) -> Vec<String> {
    let Choice { rivals, cuts, .. } = choice(text);
    cuts.iter().chain(&rivals).map(|(_, reading)| written(reading)).collect()
}

#[test]
fn titles_labels_and_remarks_leave_no_doubt() {
    check_plain(
        "x*y",
        &[
            "Homework 3\nx*y\nThis works because x* allows any number of them.",
            "Problem 2: x*y",
            "b) x*y",
            "Q1. x*y",
            "Part 3\nx*y",
            "the expression we want is x*y",
            "Ans. x*y",
            "Answer - x*y",
            "ID: 12\nCS 301\nx*y",
            "x*y (all words that end so)",
            "x*y -- done",
            "### $x^*y$",
            "- `x*y`",
            "Ответ: x*y",
            "正则表达式是x*y。",
            "{w | w has one y, at its end}\n\nx*y",
        ],
    );
    check_plain(
        MACHINE,
        &[
            &format!("{MACHINE}\nhope this works"),
            &format!("Q2\n{MACHINE}"),
            "Table 1\n x y\n->p q -\n*q - p",
            "DFA for x(yx)*\n x y\n->p q -\n*q - p",
            "We use two states.\n\n$Q_1 = \\{p,q\\}$, $T_1 = \\{q\\}$\n\nThe moves:\n\n|δ|x|y|\n|-|-|-|\n|p|q|-|\n|q|-|p|",
            "- StartState = p\n- AcceptStates = {q}\n\nand δ is given by\n\n- δ(p,x) = q\n- δ(q,y) = p",
        ],
    );
    check_plain(
        "S -> xA\nA -> y",
        &[
            "My grammar for this\nS -> xA\nA -> y\nwhere S is the start of everything",
            "G1: S -> xA\nA -> y\n\nS => xA => xy",
            "1. S -> xA\n2. A -> y",
            "Take $S \\to xA$, where $A \\to y$.",
            "P = {\n  S -> xA,\n  A -> y\n}",
        ],
    );
}

#[test]
fn a_marked_candidate_wins_and_otherwise_the_last() {
    check_plain(
        "y*",
        &[
            "First I tried x*.\n\nThen I tried y*.",
            "Answer: y*\n\nAt first I had x*.",
            "$\\boxed{y^*}$\n\nAnswer: x*",
            "$x^*y^* = (x+y)^* = y^*$",
            "## Problem 1\ny*\n## Remarks\nx*",
            "Simplify (y*)*y*.\n\nSolution\n\nIt is just y* again.",
        ],
    );
    check_plain("x*y*", &["x*y*\n\nThe second half is y*.", "A = x*\n\nB = y*\n\nSo we get: A B"]);
}

#[test]
fn a_line_that_starts_with_a_plus_goes_on_with_the_regex_above_it() {
    check_plain("x*y+yx", &["This is what I have found:\n\nx*y\n+yx"]);
    check_plain("x*y+yx*", &["This is what I have found:\n\nx*y\n+yx^{*}"]);
}

#[test]
fn the_form_that_is_asked_for_wins() {
    let text = format!("x*\n\nS -> xS | y\n\n{MACHINE}");
    let answers = [Form::Regex, Form::RightLinear, Form::Dfa].map(|form| answer(&choice_for(&text, &[form], None)));
    assert_eq!(answers, ["x*", "S -> xS | y", MACHINE]);
    let reasons: Vec<_> =
        choice_for(&text, &[Form::Regex], None).set_aside.iter().map(|aside| (aside.line, aside.why)).collect();
    assert_eq!(reasons, [(3, Reason::OtherForm), (5, Reason::OtherForm)]);
}

#[test]
fn the_question_is_never_the_answer() {
    for (text, prompt) in
        [("Shorten this one\n\n(x*y*)*", Some("Shorten `(x* y*)*`.")), ("Convert (x*y*)* to a DFA.", None)]
    {
        let found = choice_for(text, &[], prompt);
        assert_eq!((answer(&found).as_str(), found.set_aside[0].why), ("Unsupported", Reason::Question), "{text}");
    }
}

#[test]
fn what_the_problem_gives_is_not_the_answer() {
    let (options, budget) = (&over("xy"), &mut Budget::default());
    let given = &[read_sole_text("S -> xS | y", options, budget).unwrap()];
    let found = choose_in_file(
        b"x*y\n\nThat came from\n\nS -> xS | y",
        Asked { options, forms: &[], prompt: None, given },
        budget,
    );
    assert_eq!((answer(&found).as_str(), found.set_aside[0].why), ("x*y", Reason::Question));
}

#[test]
fn what_cannot_be_read_is_listed_only_if_it_stands_out() {
    let listed = |text: &str| choice(text).set_aside.iter().map(|aside| aside.why).collect::<Vec<_>>();
    assert_eq!(listed("Answer: x*\n\nWe tried xz* in vain."), []);
    assert_eq!(listed("Answer: x*\n\nWe tried xz*"), [Reason::Unreadable]);
}

#[test]
fn a_listed_answer_begins_at_its_first_line_of_text() {
    let found = list(b"\n\nS -> xS\nS -> y\n", &over("xy"), &mut Budget::default()).unwrap();
    assert_eq!(found[0].whereabouts.line, 3);
}

#[test]
fn a_lone_word_is_the_answer_only_where_nothing_else_is() {
    check_plain("xy", &["## Problem 1\nxy", "There is one word only.\n\nAnswer: xy"]);
    check_plain("x*", &["x*\n\nIt accepts, for one thing,\n\nxx"]);
    assert_eq!(answer(&choice("I think that xy is in the language.")), "Unsupported");
}

#[test]
fn a_slip_is_the_students_only_in_a_plain_answer() {
    let codes = ["(x*", "## Problem 1\nAnswer: (x*", "We have seen why.\n\n(x*\n\nIt ends here."]
        .map(|text| answer(&choice(text)));
    assert_eq!(codes, ["Syntax", "Syntax", "Unsupported"]);
}

#[test]
fn what_cannot_be_read_may_hold_the_answer() {
    for text in ["x*\n\n![](scan.png)", "$x^* \\oplus y$\n\nx*", "So xz* will do.", "Take x* followed by y* and stop."]
    {
        assert!(choice(text).unread.is_some(), "{text}");
    }
}

#[test]
fn words_that_may_change_the_answer_are_pointed_out() {
    let note = format!("{MACHINE}\nNote: p is final too");
    for text in ["x*y, except xy", "The complement of\nx*y", "x*y\n\nbut not y", &note] {
        assert!(choice(text).caution.is_some(), "{text}");
    }
    check_plain("x*y", &["The words that do not end in x.\n\nx*y"]);
}

#[test]
fn other_cuts_of_a_passage_are_rivals() {
    for (text, rival) in [
        ("If it begins with x: xx*\n\nIf it begins with y: yy*", "xx*+yy*"),
        ("S -> xS\n## and to stop\nS -> y", "S -> xS | y"),
        ("(x) y*", "xy*"),
    ] {
        assert!(others(text).contains(&rival.to_owned()), "{text}");
    }
}

#[test]
fn a_key_may_have_prose_but_only_one_object() {
    let read = |text: &str| read_sole_text(text, &over("xy"), &mut Budget::default()).map(|reading| written(&reading));
    assert_eq!(read("Our grammar:\nS -> xS | y\nL(G) = x*y").unwrap(), "S -> xS | y");
    assert!(read("One is\n\nx*\n\nand the other\n\ny*").unwrap_err().diagnostics[0].message.contains("second"));
}

#[test]
fn a_caution_quotes_only_the_words_beside_the_answer() {
    for (text, words) in [("So x*y, except xy", "`except xy`"), ("The reverse of x*y", "`The reverse of x*y`")] {
        let message = choice(text).caution.unwrap().message;
        assert!(message.starts_with(words), "{message}");
    }
}

#[test]
fn a_key_that_is_over_a_limit_is_not_searched_for_a_smaller_one() {
    let text = format!("{}x{}\n\ny*", "(".repeat(3000), ")".repeat(3000));
    assert_eq!(read_sole_text(&text, &over("xy"), &mut Budget::default()).unwrap_err().code(), Code::Limit);
}

#[test]
fn a_picture_that_regrade_wrote_keeps_its_long_symbols() {
    let budget = &mut Budget::default();
    let machine = read_sole_text("start: p\naccept: q\np xy q", &over("xy,z"), budget).unwrap().object;
    let picture = write::write(&machine, write::Format::Tikz).unwrap();
    let again = read_sole_text(&picture, &Options::default(), budget).unwrap().object;
    assert_eq!(again.alphabet().names().collect::<Vec<_>>(), ["xy", "z"]);
}

const SCRAPS: &str = "\n|\n|\n\n| | |\t|the words |Answer: |start: |accept: |S -> |A|p|q|x|y|*|+|(|)|{|}|=|:|,|.|δ(|$|`|## |1. |- |\
    é|第|\\cup |![](a.png)|# |M = (|->|_1|²";

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, ..config() })]

    /// No piece of a document goes without a role: it is a label, prose, a picture or a part of a candidate.
    #[test]
    fn every_piece_has_a_role(scraps in vec(select(SCRAPS.split('|').chain(["|"]).collect::<Vec<_>>()), 0..24), alphabet in select(&["", "xy", "x,+,.,:"][..])) {
        let (text, options, budget) = (scraps.concat(), over(alphabet), &mut Budget::default());
        let outline = Outline::new(document(&text), &Ids::default(), None);
        let passage: Vec<&Entry> = outline.entries.iter().collect();
        let survey = Survey::new(&passage, &options, budget).unwrap();
        let visible = |text: &str| text.split_whitespace().collect::<String>();
        for (entry, Entry { block, .. }) in outline.entries.iter().enumerate() {
            let own = (0..survey.fragments.len()).filter(|&at| survey.fragments[at].entry == entry);
            prop_assert_eq!(visible(&own.map(|at| survey.source(at)).collect::<String>()), visible(&block.text));
        }
        for (at, fragment) in survey.fragments.iter().enumerate() {
            let is_member = survey.candidates.iter().any(|candidate| candidate.members.contains(&at));
            prop_assert_eq!(is_member, !matches!(fragment.shape, Shape::Prose | Shape::Picture), "{:?}", fragment);
        }
        let objects = survey.candidates.iter().filter(|candidate| candidate.nature == survey::Nature::Object).count();
        let choice = survey.choose(Asked { options: &options, forms: &[], prompt: None, given: &[] }, budget).unwrap();
        prop_assert!(choice.set_aside.len() + usize::from(choice.answer.is_some()) >= objects.min(12));
        read_sole_text(&text, &options, budget).ok();
    }
}

#[test]
fn a_sentence_may_hold_a_raised_star_or_name_the_start_symbol() {
    check_plain("yx*", &["The regular expression is yx^{*} because it has to be."]);
    for sentence in ["The start variable is B.", "where B is the start symbol"] {
        let found = choice(&format!("My grammar:\n\nA -> yA | ε\nB -> xB | yA\n\n{sentence}"));
        assert!(answer(&found).starts_with("B -> ") || answer(&found).starts_with("start: B"), "{}", answer(&found));
    }
}

#[test]
fn words_that_act_on_an_answer_are_a_caution() {
    for (text, is_caution) in [
        ("The reverse of `xy*`".to_owned(), true),
        ("`xy*` repeated any number of times".into(), true),
        ("`(xy)*`, and then one more letter".into(), true),
        ("`xy*`, which is one letter followed by others".into(), false),
        (format!("{MACHINE}\n\nAll other transitions go back to the start."), true),
        (format!("{MACHINE}\n\nAll other transitions go to a dead state."), false),
        ("\\noindent $x^*y$\\\\\n$\\odd$".into(), true),
    ] {
        assert_eq!(choice(&text).caution.is_some(), is_caution, "{text}");
    }
}

#[test]
fn the_pieces_of_a_typed_picture_are_not_passed_over() {
    assert!(choice("My automaton:\n\n   y\n   ↺\n->(p) --x--> ((q))").unread.is_some());
}

#[test]
fn other_cuts_of_a_regex_are_its_rivals() {
    for (text, rival) in [
        ("My answer has two cases.\n\nx(x+y)*\nor\ny(x+y)", "x(x+y)*+y(x+y)"),
        ("Maybe it is y*x?", "y*x"),
        ("This is what I have found:\n\nx*y      (x)", "x*y"),
    ] {
        let rivals = others(text);
        assert!(rivals.contains(&rival.to_owned()), "{text}: {rivals:?}");
    }
}

#[test]
fn a_move_with_an_unknown_command_is_not_passed_over() {
    let text = r"\noindent start: $p$\\ accept: $q$\\ $p\xrightarrow{x}q$\\ $p\xleftarrow{y}q$";
    assert_eq!(answer(&choice(text)), "Unsupported");
}
