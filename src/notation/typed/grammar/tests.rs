use crate::diagnostic::Code;
use crate::language::Object;
use crate::notation::typed::testing::*;

fn rules(text: &str, alphabet: &str) -> (Vec<String>, usize) {
    let Object::Grammar(grammar) = reading(text, &over(alphabet)).object else { panic!("{text:?} is no grammar") };
    (grammar.rules().iter().map(|rule| grammar.show_rule(rule)).collect(), grammar.context_rules().len())
}

#[test]
fn rules_have_many_spellings() {
    let cases = [
        ("S→xS|y", "x*y"),
        ("S --> x S\nS ==> y;", "x*y"),
        ("S -> xA, A -> yA | eps.", "xy*"),
        ("S -> xA   A -> y", "xy"),
        ("S -> x A A -> y", "xy"),
        ("S -> x S S -> y", "x*y"),
        ("S -> xS S -> xSy", "∅"),
        ("S -> xS |\n     y\n  | ε", "x*(y+ε)"),
        ("S -> xS\n  -> y", "x*y"),
        ("<s> ::= \"x\" <the rest>\n<the rest> ::= 'y' | \"\"", "x+xy"),
        ("even -> x odd | EPSILON\nodd -> x even", "(xx)*"),
        ("Start -> xEnd\nEnd -> y", "xy"),
        ("q0 -> xq1\nq1 -> yq0 | e", "x(yx)*"),
        ("S' -> S | ε\nS -> xS' | ∅", "x*"),
        ("1. S -> xA\n2. A -> y", "xy"),
        ("- S -> xA\n- A -> y", "xy"),
        ("Start symbol: B\nRules:\nA -> x\nB -> yA", "yx"),
        ("G = ({x,y}, {A,B}, B, {A -> x, B -> yA})", "yx"),
        ("V = {A, B}\nT = {x, y}\nS = B\nP = {\n A -> x,\n B -> yA\n}", "yx"),
        ("{S -> xS, S -> y}", "x*y"),
        ("S -> xE\nE -> y", "xy"),
        ("\\begin{eqnarray*} S_0 & \\to & x S_{a} \\\\\n S_{a} & \\to & y \\mid \\lambda \\end{eqnarray*}", "x+xy"),
        ("[q] -> x[p,q]\n[p,q] -> y", "xy"),
        ("A_{0,1} -> xA_{0,1} | {ε}", "x*"),
        ("<S> -> x.S | <epsilon>", "x*"),
        ("S ->\n  xS\n | y", "x*y"),
        ("(1) S -> xA\n(2) A -> y", "xy"),
        ("* S -> xA\n* A -> y", "xy"),
        ("G: S -> xA, A -> y", "xy"),
        ("P' = {S -> xA, A -> y}", "xy"),
        ("G = (V, T, P, S) with P given by\nA -> y\nS -> xA", "xy"),
        ("G = ⟨{x,y}, {A,B}, B, {A -> x, B -> yA}⟩", "yx"),
        ("Non-terminals: {S, A}\nA -> y\nS -> xA\nwhere S is the start symbol", "xy"),
        ("start -> x final\nfinal -> y", "xy"),
    ];
    check(&over("xy"), false, &cases);
    check(&over(""), false, &[("S -> eS | eps", "e*"), ("S -> \"+\"S | '|'", "\"+\"*\"|\"")]);
}

#[test]
fn what_could_mean_something_else_leaves_a_doubt() {
    let cases = [
        ("S -> xA | y", "y"),
        ("S -> xS |", "x*"),
        ("S -> x S -> x y", "x+xy"),
        ("S -> xS | null", "x*"),
        ("S -> xS / y", "x*y"),
        ("S -> xS + y", "x*y"),
        ("S -> xS or y ∪ _", "x*(y+ε)"),
        ("S: xA\nA: y", "xy"),
        ("S à xS | y", "x*y"),
        ("A -> y\nS -> xA", "y"),
        ("A -> xAB\nB -> y\nAB -> yB", "xyy"),
    ];
    check(&over("xy"), true, &cases);
}

#[test]
fn subscripts_are_told_from_digits() {
    check(&over("xy"), false, &[("S_{10} -> xS₁ | ε\nS1 -> yS_10", "(xy)*")]);
    check(&over("01"), false, &[("S -> S1 | S_1\nS_1 -> S_{1}0 | 0", "00*1*"), ("A -> A_10\nA_1 -> 1", "10")]);
    check(&over("01"), true, &[("S -> S1\nS1 -> 0", "0")]);
    assert_eq!(rules("S1 -> xS12", "x").0, ["S1 -> xS12"]);
}

#[test]
fn rules_with_a_context_are_kept_apart() {
    assert_eq!(rules("S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc", "").1, 5);
    assert_eq!(rules("S -> AB\nAB -> BA\nA -> x\nB -> y", "xy").1, 1);
    assert_eq!(rules("S -> xODD\nODD -> xS | y", "xy").1, 0);
}

#[test]
fn a_rule_spans_its_alternative() {
    let found = reading("S → xS₁ | ε\nS₁ → y", &over("xy"));
    let Object::Grammar(grammar) = &found.object else { panic!("no grammar") };
    assert_eq!(
        grammar.rules().iter().map(|rule| &found.text[rule.span.range()]).collect::<Vec<_>>(),
        ["xS₁", "ε", "y"]
    );
}

#[test]
fn faults_are_named() {
    let cases = [("S -> xS\nyS", "no arrow"), ("S->x->y", "second arrow"), ("start: T\nS -> x", "no rule")];
    check_refused(&over("xy"), Code::Syntax, &cases);
    check_refused(&over("xy"), Code::Unsupported, &[("S -> x*y", "`*`"), ("S -> (x|y)S", "`(`"), ("S -> {x}", "`{`")]);
    check_refused(&over("xy"), Code::Unsupported, &[("S -> xB\nB = y", "no arrow")]);
}
