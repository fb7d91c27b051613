use crate::diagnostic::Code;
use crate::language::Form;
use crate::notation::Options;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals, reading};

#[test]
fn every_tool_gives_the_same_automaton() {
    let files = [
        r#"{"alphabet": ["0"], "states": ["p", "q"], "start": ["p"], "accept": ["q"],
            "edges": [["p", "0", "q"], ["q", "", "\u0070"]]}"#,
        r#"{"states": ["p", "q"], "input_symbols": ["0"], "initial_state": "p", "final_states": ["q"],
            "transitions": {"p": {"0": "q"}, "q": {"": ["p"]}}}"#,
        r#"{"states": ["p", "q"], "input_symbols": ["0"], "initial_state": ["p"], "final_states": ["q"],
            "transitions": {"p": {"0": ["q"]}, "q": {"e": ["p"]}}}"#,
        r#"{"type": "NFA", "nfa": {"transitions": {"p": {"0": ["q"]}, "q": {"": ["p"]}},
            "startState": "p", "acceptStates": ["q"]}, "states": {"p": {}, "q": {"top": 1, "left": 2}}}"#,
        r#"{"type": "NEA", "automaton": {"Alphabet": ["0"], "States": [
            {"ID": 4, "Name": "p", "Start": true, "Transitions": [{"Target": 2, "Labels": ["0"]}]},
            {"ID": 2, "Name": "q", "Final": true, "Transitions": [{"Target": 4, "Labels": [""]}]}]}}"#,
        r#"{"nodes": [{"text": "p", "isAcceptState": false}, {"text": "q", "isAcceptState": true}], "links": [
            {"type": "StartLink", "node": 0}, {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "0"},
            {"type": "Link", "nodeA": 1, "nodeB": 0, "text": "\\epsilon"}]}"#,
        "// old\nstates = {p,\n q} input_alphabet = {0}\nstart_state = p accept_states = {q}\ndelta =\n p,0->q; q, -> {p};",
        "states: p, q\ninput alphabet: 0\nstart state: p\naccept states: q\ndelta: p,0 -> q\n q, -> p",
        "states:\n- p # first\n- q\ninput_alphabet: [0]\nstart_state: p\naccept_states: [q]\n\
         delta:\n  p:\n    0: q\n  q:\n    '':\n      - p\n    0:",
        r#"{states: [p, q], input_alphabet: [0], start_state: p, accept_states: [q], delta: {p: {0: q}, q: {"": p}}}"#,
        "% gambatools\ninitial p\nfinal q\np q 0\nq p _",
        "@NFA-explicit\n%Initial p\n%Final \"q\"\n%Epsilon x\np\\\n0 q\nq x p",
    ];
    assert_outlines(&files.map(|file| (file, ">p *q; p 0 q; q ε p")));
}

#[test]
fn doubts_are_reported() {
    assert_outlines(&[
        (r#"{"states": ["p"], "start": "p", "accept": ["P"], "edges": []}"#, ">p *P ?"),
        (r#"{"alphabet": ["a"], "start": "p", "accept": [], "edges": [["p", "b", "p"]]}"#, ">p; p b p ?"),
        ("0 1 a\n1 0 <eps>\n1", ">0 *1; 0 a 1; 1 ε 0 ?"),
    ]);
}

#[test]
fn outputs_make_transducers() {
    let cases = [
        (r#"{"start": ["p"], "edges": [["p", "a", "p", "1"]]}"#, Form::Mealy),
        (r#"{"start": ["p"], "edges": [["p", "a", "p"]], "outputs": {"p": "1"}}"#, Form::Moore),
        (
            r#"{"type": "MEALY", "automaton": {"States": [
                {"ID": 1, "Start": true, "Transitions": [{"Target": 1, "Labels": [["a", "1"]]}]}]}}"#,
            Form::Mealy,
        ),
    ];
    for (text, form) in cases {
        assert_eq!(reading(text, &Options::default()).object.form(), form);
    }
}

#[test]
fn other_models_and_unknown_shapes_are_refused() {
    let deep = format!(r#"{{"edges": {}"#, "[".repeat(100_000));
    let unclear = [
        (r#"{"name": "x"}"#, "this kind of JSON"),
        (r#"{"start": "p", "final": ["p"], "edges": []}"#, "`accept`"),
        (r#"{"start": "p", "accept": [], "edges": [{"from": "p"}]}"#, "an edge is"),
        (r#"{"type": "PDA", "pda": {}}"#, "pushdown"),
        (r#"{"type": "TM", "automaton": {}}"#, "Turing"),
        (r#"{"input_symbols": [], "stack_symbols": []}"#, "pushdown"),
        ("states = {p}\ninput_alphabet = {0}\ntape_alphabet_extra = {x}\nstart_state = p", "Turing"),
        ("input_alphabet: &a [0]\nstart_state: p", "anchors"),
        ("initial 0\nfinal 1\n0 1 0\n1 0 1", "may be"),
        ("@NFA-bits\n%Initial p", "@NFA-bits"),
        ("@NFA-explicit\n%Initial p\n%Final !p", "formula"),
        ("0 1 a b\n1", "transducer"),
        (&deep, "too deeply"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
    assert_refusals(Code::Syntax, &[(r#"{"edges": [["p" "a"]]}"#, "`,` or `]`"), (r#"{"edges": "\q"}"#, "escape")]);
}
