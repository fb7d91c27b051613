use crate::diagnostic::Code;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals};

/// A call with the one move from `p` to `q`, and these options.
fn call(options: &str) -> String {
    format!("#automaton((p: (q: \"a\"), q: ()), {options})")
}

#[test]
fn the_first_row_starts_and_the_last_accepts_unless_told() {
    assert_outlines(&[
        (call(""), ">p *q; p a q"),
        (call(r#"initial: "q", final: ("p", "q")"#), "*p >*q; p a q"),
        (call("final: none"), ">p q; p a q ?"),
        (call("style: (p: (final: true), q: (final: false, initial: top))"), ">*p >q; p a q ?"),
        (r#"#finite.automaton((p: (r: (0, 1)), "q": none))"#.into(), ">p *q r; p 0 r; p 1 r"),
        (r#"#automaton((q1: (), q10: ()), final: ("q10"))"#.into(), ">q1 *q10 ?"),
        (r#"#automaton((transitions: (p: (), q: ()), final: ("p",)), final: "q")"#.into(), ">*p q"),
        (r#"#let m = create-automaton((p: (), q: ()), initial: "q"); #automaton(m)"#.into(), "p >*q"),
    ]);
}

#[test]
fn labels_are_those_of_the_picture() {
    assert_outlines(&[
        (call("labels: (p: $q_0$, q: $hat(q)$, p-q: [b, c])"), ">q0 *q; q0 b q; q0 c q"),
        (call("labels: (p-q: $b$), style: (p-q: (label: (text: $epsilon.alt$)))"), ">p *q; p ε q"),
        (call("style: (p-q: (label: (dist: 1), curve: 0))"), ">p *q; p a q"),
        (call("input-labels: (a: sym.lambda)"), ">p *q; p ε q"),
        ("#let x = 0\n#let t = (p: (p: x))\n#let x = 1\n#automaton(t)".into(), ">*p; p 0 p"),
    ]);
}

#[test]
fn a_canvas_is_read_call_by_call() {
    let canvas = r#"#cetz.canvas({
        import finite.draw: *
        state((0, 0), "p", initial: true); state((2, 0), "q", final: true, label: $r$)
        transition("p", "q", inputs: (0, 1))
        loop("q", label: (text: $a$))
    })"#;
    assert_outlines(&[(canvas, ">p *r; p 0 r; p 1 r; r a r")]);
    assert_refusals(Code::Unsupported, &[(canvas.replace("transition", "line"), "cannot be read")]);
}

#[test]
fn what_only_running_would_tell_is_refused() {
    let unclear = [
        (call("initial: none"), "no start state"),
        (call("final: (\"r\",)"), "no state is called `r`"),
        (call("final: (..others)"), "cannot be read"),
        (call("..options"), "cannot be read"),
        (call("input-format: inputs => [b]"), "cannot be read"),
        (call("style: (p-q: (stroke: none))"), "cannot be read"),
        (call("labels: (p-q: $overline(a)$)"), "overline"),
        (call("").repeat(2), "more than one"),
        (call("("), "error"),
        (format!("#let automaton(table) = none\n{}", call("")), "cannot be read"),
        ("#automaton(powerset(m))".into(), "cannot be read"),
        ("#automaton((p: (p: none)))".into(), "no label"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
}
