use crate::notation::Syntax;
use proptest::prelude::*;

use crate::automata::testing::{alphabet, config, machine};
use crate::diagnostic::Code;
use crate::language::{Form, Object};
use crate::notation::typed::testing::*;
use crate::notation::write::{self, Format};

/// Checks texts that all mean `x(yx)*`, with and without an alphabet.
#[track_caller]
fn check_all(has_doubt: bool, texts: &[&str]) {
    let cases: Vec<_> = texts.iter().map(|&text| (text, "x(yx)*")).collect();
    check(&over("xy"), has_doubt, &cases);
    check(&over(""), has_doubt, &cases);
}

#[test]
fn moves_have_many_spellings() {
    let moves = [
        "p x q\nq y p",
        "p\tx\tq\n  q y p;",
        "p,x,q\nq, y, p",
        "p x q; q y p",
        "p x q, q y p",
        "p:\n x -> q\nq:\n y -> p",
        "p x q (final)\nq -> p (on y)",
        "p -x-> q\nq --y--> p",
        "p-x->q, q –y→ p",
        "p -x-> q -y-> p",
        "p --(x)--> q\nq -[y]-> p",
        "p, x -> q\nq y -> p",
        "p,x -> q, q,y -> p",
        "p -> x -> q\nq -> y -> p",
        "p -> q : x\nq -> p on y",
        "p -> q [x]\nq -> p (y)",
        "p: x -> q, y -> ∅\nq: y -> p",
        "(p, x, q), (q, y, p)",
        "(p,x) -> q\n(q, y) = p",
        "δ(p,x) = q, δ(q,y) = {p}, δ(q,x) = ∅",
        "d(p, x) = q\ndelta(q, y) = p.",
        "Δ = {(p,x,q),\n (q,y,p)}",
        "Transitions:\n- p x q\n- q y p",
        "from symbol to\np x q\nq y p",
        "| state | input | next |\n|--|--|--|\n| p | x | q |\n| q | y | p |",
        "from p on x go to q\nfrom q on y go to p",
        "from p to q on x\nq goes to p with y",
        "p -x- q\nq =y=> p",
        "p - x - q\nq + y -> p",
        "p ^{x}→ q\nq ʸ→ p",
        "p -^{x}-> q\nq ->^{y}p",
        "δ(p,x) =q δ(p,y) =∅\nδ(q,x) =∅ δ(q,y) =p",
        "p;x;q\nq|y|p",
        "[p, x, q]\n{(q,y,p)}",
        "p: x q\nq: {y: p}",
        "State p:\n on x -> q\nq:\n y: p",
        "p: y -> ∅; x -> q\nq: x -> ∅ | y -> p",
        "p -> q [label=\"x\"]\nq -> p (input y)",
        "δ'_1(p,x) = q, δ'_1(q,y) = p",
        "δ: Q × Σ → Q\nδ(p; x) ∋ q\np ∈ δ(q y)",
        "δ = {((p,x),q), ((q,y),p)}",
        "$p \\xrightarrow{x} q$ \\\\ $q \\overset{y}{\\to} p$",
    ];
    let texts = moves.map(|moves| format!("start: p\naccept: q\n{moves}"));
    check_all(false, &texts.each_ref().map(String::as_str));
}

#[test]
fn declarations_have_many_spellings() {
    let heads = [
        "Start State = p\nAccepting States = {q}",
        "start p\naccept q",
        "start: p; final: q",
        "start: p, accept states: [q]",
        "initial_state: \"p\"\nfinal_states:\nq",
        "**Start:** p\n**Accept:** q",
        "p is the initial state.\nThe only final state is q.",
        "p: start\nq: accepting",
        "->p\n*q",
        "p (start)\nq (final)",
        "states: p (start), q (final)",
        "start -> p\naccept -> q",
        "Start state -> p\nend: q",
        "start: ->p\naccept:\n - q",
        "p is the start state and q is accepting",
        "The start state is p. The final state is q.",
        "N = ⟨Σ, Q, I, Δ, F⟩\nI = {p}\nF = {q}",
        "M = (Q_1, Σ, δ_1, i, Z)\ni = p\nZ = {q}",
        "M = ({p,q}; p; {q}; δ)",
        "Let M = (Q = {p,q}, {x,y}, p, δ, F = {q}) be a DFA with",
        "M = ({p,q}, {x,y}, δ, p, {q}) where",
        "M = ({x,y}, {p,q}, p, {q}, δ)",
        "M = (Q, Σ, δ, s, F)\nQ = {p, q}, Σ = {x, y}, s = p, F = {q}",
        "DFA\nStates (Q): p, q\nAlphabet: xy\nStart: p\nFinal: q",
    ];
    let texts = heads.map(|head| format!("{head}\np x q\nq y p"));
    check_all(false, &texts.each_ref().map(String::as_str));
    check_all(
        false,
        &[
            "->p x *q\nq y p",
            "start: start\naccept: accept\nstart x accept\naccept y start",
            "p x q\nq y p\nstart: p\naccept: q",
            "p,x,q\nq,y,p\n->p\n*q",
            "start: none\naccept: one\nδ(one,y) = none\nδ(none,x) = one",
            "start: q0\naccept: F\nq0:\n x -> F\nF:\n y -> q0",
            "start: q0\naccept: q1\nq0 -->|x| q1\nq1 ->(y) q0",
            "start: [H]\naccept: [S1S3]\nδ([H],x) = [S_1 S_3]\nδ([S_1S_3],y) = [H]",
        ],
    );
}

#[test]
fn tables_have_many_spellings() {
    let tables = [
        "   x  y\n->p  q  -\n *q  -  p",
        "x y\n→ p q ∅\n* q ∅ p",
        "state x y\np q -\nq* - p",
        "Q x y\n>p q -\n*q - p",
        "\tx\ty\n->p\tq\t\n*q\t\tp",
        "\tstate\t\tx\t\ty\n\t->p\t\tq\t\t-\n\t*q\t\t-\t\tp",
        "δ | x y\n--+----\n->p | q -\n*q | - p",
        "+---+---+---+\n|   | x | y |\n+---+---+---+\n|*q |   | p |\n|->p| q |   |\n+---+---+---+",
        "┌───┬───┬───┐\n│ δ │ x │ y │\n├───┼───┼───┤\n│→p │ q │ — │\n│*q │ — │ p │\n└───┴───┴───┘",
        "| | State | x | y |\n|-|-|-|-|\n| → | p | q | - |\n| * | q | - | p |",
        "State | Input x | Input y | Accepting? | Meaning\np | q | - | no | wants an x\nq | - | p | yes | has one",
        "Current State   Input x   Input y\np (start)  q  -\nq (final)  -  p",
        "Present state  Next state\n  i=x  i=y\n->p q -\n*q - p",
        "state,δ(q,x),δ(q,y),final\n\"p\",q,,0\nq,,\"p\",1",
        "|state|x|y|\n|-> **p**|q|-|\n|**q***|-|p|",
        "sep=,\n\"state\",\"x\",\"y\"\n\"→p\",\"q_1\",\"\"\n\"*q1\",\"-\",\"p\"",
        ";x;y;⊥\np;q;;0\nq;;p;1",
        "start: p\naccept: q\n  x y\nq - p\np q -",
        "\tx\ty\n->{p}\t{r, q}\t{}\n*{q,r}\t{}\tp",
        "  x y\n->1 2 -\n*2 - 1",
        "state ->p *q\nx q -\ny - p",
        "  x y\nq - p (final)\np q - (start)",
        "  x y\n->p q -\nq - p *",
        "\tx\ty\t\nq\t-\tp\tfinal\np\tq\t-\tstart",
        "state,type,x,y\nq,final,,p\np,start,q,",
        "state x y is_final\np q - F\nq - p T",
        "δ' x y\n->p: q -\n((q)): - p",
        "DFA x y\n->p q -\n*q - p\n* = accepting",
        "| **State** | **x** | Next state for input: y |\n|->p|q|-|\n|(final) q|-|p|",
        "start: p\naccept: q\nQ x y\np q r\nq r p\nr r r",
        "\\begin{tabular}{|c|c|c|}\\hline\n& \\multicolumn{2}{c}{Input} \\\\\nState & x & y \\\\ \\hline\n$\\rightarrow p$ &\n $\\{q\\}$ & $\\emptyset$ \\\\\n$q^*$ & -- & $p$ \\\\ \\hline\\end{tabular}",
    ];
    check_all(false, &tables);
    check(&over(""), false, &[("\t0\t1\t⊥\np\t-\t{q}\t0\nq\t-\t-\t1", "1")]);
    assert!(tables.iter().all(|text| reading(text, &over("")).syntax == Syntax::Table));
}

#[test]
fn what_could_mean_something_else_leaves_a_doubt() {
    let texts = [
        "start: p\naccept: q Q\np x q\nq y p",
        "Problem 4\nstart: p\naccept: q\np x q\nq y p\nState p means that we have seen nothing",
        "start: p\naccept: q\np q x\nq p y",
        "start: p\naccept: q\n(p,q,x)\n(q,p,y)",
        "start: p\naccept: q\nfrom,to,symbol\np,q,x\nq,p,y",
        "start: p\naccept: q\np x q\nq y p\nq x P",
        "start: p\naccept: q\np x q\nq y p\n* r x r",
        "start: p\naccept: q\np x q\nq y p\nδ(q, x) =",
        "start: p\naccept: q\np -x-> q as before\nq y p",
        "Here is my table\n x y\n->p q d\n*q d p",
    ];
    check_all(true, &texts);
    check(&over("xy"), true, &[("start: p\np x p", "∅"), ("x y\n->p p p", "∅"), ("start: P\naccept: p\np x p", "∅")]);
    check(&over("xy"), true, &[("start: p\naccept: q\np - q", "ε"), ("start: p\naccept: none\np x none", "x")]);
    check(
        &over("xy"),
        true,
        &[("start: p, (p, x, q)\naccept: p", "ε"), ("start: p\np x q\naccepting\nstates: q", "∅")],
    );
    check(&over("xy"), false, &[("start: p\naccept: p", "ε"), ("start: p\naccept:\np x dead\np y {p, r}", "∅")]);
}

#[test]
fn labels_and_targets_may_be_lists() {
    let cases = [
        ("start: p\naccept: q\np x, y q", "x+y"),
        ("start: p\naccept: q\np Σ p\np xy q", "(x+y)*xy"),
        ("start: p\naccept: q\np Σ\\x q\np, -> q", "y+ε"),
        ("start: p\naccept: r\np x q, r\nq y {q,r}", "xy*"),
        ("start: p q\naccept: p and r\np x p\nq y r", "x*+y"),
        ("start: p\naccept: none\np x p", "∅"),
        ("start: p\naccept: q\np {x},{y} q", "x+y"),
        ("start: p\naccept: q\np -x or y-> q\nq [xy] q", "(x+y)(x+y)*"),
        ("start: p\naccept: q,\n r\np, x -> q | r\nr y r", "xy*"),
        ("state x,y ε\n->p p q\n*q - -", "(x+y)*"),
    ];
    check(&over("xy"), false, &cases);
}

#[test]
fn a_name_that_heads_a_move_is_one_state() {
    let names = |text: &str| {
        let object = reading(text, &over("xy")).object;
        let machine = object.machine().unwrap();
        (machine.ids().map(|id| machine.name(id)).collect::<Vec<_>>().join(" "), object.form())
    };
    assert_eq!(names("start: {p}\naccept: {{p,q}}\n{p} x {q, p}\n{p,q} x ∅\n∅ x ∅"), ("{p} {p,q} ∅".into(), Form::Dfa));
    assert_eq!(names("start: {p}\naccept: {q,r}\n{p} x {q,r}"), ("{p} {q,r}".into(), Form::Dfa));
    assert_eq!(names("start: {p}\naccept: q\n{p} x {q,r}"), ("{p} q r".into(), Form::Nfa));
    assert_eq!(names("start: {p}\naccept: {p,q}\n{p} x {p,q}\n{p} y {q,r}"), ("{p} p q r".into(), Form::Nfa));
    assert_eq!(names("start: p\naccept: {q}\np x {p,q}"), ("p q".into(), Form::Nfa));
    assert_eq!(names("start: (p,q)\naccept: (q,p)\nδ((p,q),x) = (q, p)"), ("(p,q) (q,p)".into(), Form::Dfa));
    assert_eq!(names("start: q_0\naccept: \"q_0\"\nq₀ x \"q_0\""), ("q0 q_0".into(), Form::Dfa));
}

#[test]
fn machines_with_outputs_are_read() {
    for (text, written) in [
        ("start: p\np x/0 q\nq x/1,y/ε p", "0 1"),
        ("start: p\nδ(p,x) = q/0\nδ(q,x) = p/1", "0 1"),
        ("  x\n->p q/0\nq p/1", "0 1"),
        ("start: p\noutput: p=0, q = 1\np x q\nq x p", "0 1 0"),
        ("state x output\n->p q 0\nq p 1", "0 1 0"),
        ("state x\np/0 q\nq/1 p", "0 1 0"),
        ("state 1 3\nx 3 1\nout 0 1", "0 1 0"),
    ] {
        let Object::Transducer(found) = reading(text, &over("xy")).object else { panic!("{text:?} has no outputs") };
        assert_eq!(found.run(&found.machine().alphabet().spell("xx").unwrap()).unwrap().join(" "), written, "{text:?}");
    }
}

#[test]
fn faults_are_named() {
    let cases = [
        ("accept: q\np x q", "no start"),
        ("q0 x q1\nq1 y q0", "no start"),
        ("δ(p,x) = q", "no start"),
        ("start: p\naccept: q\np q", "as a transition"),
        ("state x y\n->p q\n*q p p", "1 cell"),
        ("start: p\np x/0 p\np x/1 p", "deterministic"),
        ("start: p\noutput: p=0\np x q", "no output"),
    ];
    check_refused(&over("xy"), Code::Syntax, &cases);
    assert_eq!(attempt(&format!("start: p\n{}", "p q\n".repeat(99)), &over("")).unwrap_err().diagnostics.len(), 20);
}

#[test]
fn other_machines_are_never_misread() {
    let cases = [
        ("start: p\naccept: q\np x*y q", "regex"),
        ("start: p\naccept: q\np x+y q", "regex"),
        ("start: p\naccept: q\nδ(p,x,Z) = (q,XZ)", "pushdown"),
        ("start: p\naccept: q\nδ(p,x) = (q,y,R)", "Turing"),
        ("start: p\naccept: q\np x/y q", "outputs and accepting"),
        ("start: p\naccept: q\np -> q", "which symbol"),
        ("start: p\naccept: q\np \\zero q", "LaTeX command"),
        ("start: p\naccept: q\nq <-x- p", "cannot be read"),
        ("start: q0\naccept: q1\nδ(x, q0) = q1", "a symbol is expected"),
        ("start: p\naccept: q\np x p\np y q (only once, never again)", "more than"),
        ("start: q1\naccept: q1-q2\nq1 x q2", "which states"),
        ("Anfang: p\naccept: q\np x q", "no start state"),
        ("state x ε-closure\n->*p p p", "not a symbol"),
        ("state\tx\n->p\tq\n(q)\tq", "says about"),
        ("state,x,final\np,q,\nq,q,F", "final or false"),
        ("x y\nq1+ q1 q0\nq0- q1 q0", "layout"),
        ("start: p\naccept: q\nwhenever we read anything we stay put", "automaton was found"),
    ];
    check_refused(&over(""), Code::Unsupported, &cases);
}

#[test]
fn moves_span_their_line_or_their_target() {
    let spans = |text: &str| {
        let found = reading(text, &over("xy"));
        found
            .object
            .machine()
            .unwrap()
            .moves()
            .iter()
            .map(|arrow| found.text[arrow.span.range()].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(spans("start: p # first\naccept: p\n p x p\np –y→ p"), ["p x p", "p –y→ p"]);
    assert_eq!(spans("δ x y\n→*q₀ {q₀,r} r\nr - -"), ["q₀", "r", "r"]);
}

#[test]
fn a_tuple_may_hold_its_moves_and_never_loses_them() {
    check_all(
        false,
        &[
            "M = ({p,q}, {x,y}, {(p,x,q), (q,y,p)}, p, {q})",
            "M = ({p,q}, {x,y}, {((p,x),q), ((q,y),p)}, p, {q})",
            "M = ({p,q}, {x,y}, p, {q}, {((p,x),{q}), ((q,y),{p})})",
            "M = ({p,q}, {x,y}, p, {(p,x,q), (q,y,p)}, {q})",
            "M = ({p,q}, {x,y}, {p x q, q y p}, p, {q})",
            "M = ({p,q}, {x,y}, [(p,x,q), (q,y,p)], p, {q})",
            "M = ({p,q}, {x,y}, {δ}, p, {q})\np x q\nq y p",
            "M = ({p,(q,r,s)}, {x,y}, δ, p, {(q,r,s)})\nδ(p,x) = (q,r,s)\nδ((q,r,s),y) = p",
        ],
    );
    assert!(attempt("M = ({p,q}, {x,y}, {pxq}, p, {q})", &over("xy")).is_err());
    check(&over("xy"), true, &[("M = ({p}, {x,y}, δ, p, {p})", "ε"), ("M = ({p}, {x,y}, (p,x,p), p, {p})", "ε")]);
    check(&over("xy"), false, &[("M = ({p}, {x,y}, {}, p, {p})", "ε"), ("M = ({p}, {x,y}, ∅, p, {p})", "ε")]);
}

#[test]
fn a_tuple_that_may_give_the_accepting_states_first_is_a_guess() {
    check_all(true, &["M = ({p,q}, {x,y}, δ, {p}, q)\np x q\nq y p"]);
    check_all(false, &["M = ({p,q}, {x,y}, δ, {p}, F)\nF = {q}\np x q\nq y p"]);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_written_machine_reads_back(machine in machine(4), as_table in any::<bool>()) {
        let object = Object::Automaton(machine);
        if let Ok(text) = write::write(&object, if as_table { Format::Table } else { Format::Text }) {
            let read = reading(&text, &over("")).object;
            prop_assert_eq!(verdicts(&read, &alphabet()), verdicts(&object, &alphabet()), "{}", text);
        }
    }
}

#[test]
fn a_caret_before_a_label_and_an_unlikely_first_row_are_guesses() {
    check(&over("xy"), true, &[("start: p\naccept: q\np ^x q", "y"), (" x y\n*q1 q0 -\nq0 - q1", "(xy)*")]);
}
