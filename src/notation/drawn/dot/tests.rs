use crate::diagnostic::Code;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals};

/// A graph in which `p` starts and `q` accepts.
fn graph(body: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> p; q [shape=doublecircle]; {body} }}")
}

#[test]
fn edges_are_read_as_graphviz_draws_them() {
    assert_outlines(&[
        (graph(r#"p -> q [label="a, b"]"#), ">p *q; p a q; p b q"),
        (graph(r#"p -> {q r} -> p [label=a]"#), ">p *q r; p a q; p a r; q a p; r a p"),
        (graph(r#"edge [label=a]; p:n -> "q":s:e; {edge [label=b]} q -> p"#), ">p *q; p a q; q a p"),
        (graph(r#"p -> q [label="a\nb" /* c */] // d -> e"#).replace(" }", "\n}"), ">p *q; p a q; p b q"),
        (graph(r#"p -> q [label=<<i>&epsilon;</i>>]; q -> p [label="a" + "b"]"#), ">p *q; p ε q; q ab p"),
        (graph(r#"p -> q [label=e fontname=Symbol]; q -> p [label=e]"#), ">p *q; p ε q; q e p"),
        (graph(r#"p -> q [label="lmb,a"]; q -> p [label="\lambda"]"#), ">p *q; p ε q; p a q; q ε p"),
        (graph("p -> q [dir=back, xlabel=a]; p -> q [style=invis]"), ">p *q; q a p"),
        (graph("p -> q [dir=both, label=a]"), ">p *q; p a q; q a p ?"),
        (graph(r#"p -> q [texlbl="$a$", label=x]; key [shape=box, label="ends in a"]"#), ">p *q; p a q"),
        (format!("My answer:\n```\n{}\n```\nThanks", graph("p -> q [label=a]")), ">p *q; p a q ?"),
        (graph("p -> q [key=k, label=a]; p -> q [key=k, label=b]; p -> q [key=j, label=c]"), ">p *q; p b q; p c q"),
        (graph("subgraph f { node [shape=doublecircle] } subgraph f { r } p -> r [label=a]"), ">p *q *r; p a r"),
        (graph("subgraph f { q } p -> subgraph f { r } [label=a]"), ">p *q r; p a q; p a r"),
        (format!("strict {}", graph("p -> q [label=a]; p -> q [label=b]")), ">p *q; p b q"),
        (format!("```dot\n{}\n```", graph("1 -> 01 [label=a]; \"1\" [label=one]")), ">p *q one 01; one a 01"),
    ]);
}

#[test]
fn marks_follow_the_usual_conventions() {
    let helpers = ["shape=none", "style=invisible", "color=white, label=\"\"", "label=\"\", width=0.01"];
    assert_outlines(
        &helpers.map(|look| (format!("digraph {{ start [{look}]; start -> p; p [peripheries=2] }}"), ">*p")),
    );
    assert_outlines(&[
        (r#"digraph { node [shape=doublecircle]; p, q; ""[shape=plain]; "" -> p [label=start] }"#, ">*p *q"),
        (r#"digraph { s [shape=point]; s -> p; node [shape=doublecircle]; p; q }"#, ">p *q"),
        (r#"digraph { p [style="state, initial"]; q [style="state,accepting"] }"#, ">p *q"),
        (r#"digraph { s [shape=point]; s -> p [label="ε"]; p [shape=doublecircle] }"#, ">*p"),
        (r#"digraph { start -> p; p [shape=doublecircle] }"#, ">*p ?"),
        (r#"digraph { s, t [shape=point]; s -> p; p -> t }"#, ">*p ?"),
        (r#"digraph { s [shape=point]; s -> p; p [color=red] }"#, ">p ?"),
        (r#"digraph { s [shape=point]; s -> p; p [label="p/1"] }"#, ">p ?"),
    ]);
}

#[test]
fn what_is_unclear_is_refused() {
    let clusters =
        "digraph { subgraph cluster_1 { s [shape=none] s -> p } subgraph cluster_2 { t [shape=none] t -> q } }";
    let unclear = [
        (graph("p -> q"), "no label"),
        (graph("s -> q [label=a]"), "where no state is"),
        (graph(r#"p -> q [label="a*b"]"#), "regex"),
        (graph(r#"p -> q [label="&unheard;"]"#), "&unheard;"),
        (graph("") + &graph(""), "more than one"),
        (clusters.into(), "more than one"),
        ("digraph { p [color=grey]; p -> p [label=a] }".into(), "no start state"),
        ("graph { p -- q }".into(), "no direction"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
    assert_refusals(
        Code::Syntax,
        &[(graph("p -> [label=a]"), "a node's name"), (graph("p [label=\"a]"), "never closed")],
    );
}
