use crate::diagnostic::Code;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals};

/// A state diagram in which `p` starts and `q` accepts.
fn states(body: &str) -> String {
    format!("stateDiagram-v2\n[*] --> p\nq --> [*]\n{body}")
}

/// A flowchart in which `p` starts and `q` accepts.
fn chart(body: &str) -> String {
    format!("flowchart LR\nstart --> p\nq(((q)))\n{body}")
}

#[test]
fn state_diagrams_are_read() {
    assert_outlines(&[
        (states("p --> q: a, b %% both\nq-->p : #epsilon;<br/>c"), ">p *q; p a q; p b q; q ε p; q c p"),
        (states("direction LR\nstate \"odd\" as q\np : nothing yet\np --> q : \"a,b\""), ">p *odd; p a odd; p b odd"),
        (states("note left of p\n  p --> q : a\nend note\nnote right of q : done"), ">p *q"),
        (states("left:::dim --> r : #949;\nr : Final state\np : final digit is 0"), ">p *q left *r; left ε r ?"),
        (states("left --> note : a\nnote --> [*] : accept"), ">p *q left *note; left a note"),
        (states("p:::final --> r : a\nclass r, q accepting"), ">*p *q *r; p a r ?"),
        (format!("---\ntitle: M\n---\n%%{{init: {{\n}}}}%%\n{}", states("")), ">p *q"),
    ]);
}

#[test]
fn plantuml_is_read_as_a_state_diagram() {
    let text = "@startuml m\n' mine\nskinparam state {\n  Shadowing false\n}\n[*] -> p\np -down-> q : a\\nb\n\
        q -[hidden]-> p\nq -[#red]-> [*]\n@enduml\n";
    assert_outlines(&[(text, ">p *q; p a q; p b q")]);
    assert_refusals(Code::Unsupported, &[(text.repeat(2), "more than one"), (text.replace("down", "x"), "PlantUML")]);
}

#[test]
fn flowcharts_are_read() {
    assert_outlines(&[
        (chart("p -->|a| q -- b --> p; p ==c==> p"), ">p *q; p a q; q b p; p c p"),
        (
            chart("p & q -. \"a|b\" .-> r((\"r<sub>1</sub>\")) %% on\nr ~~~ p"),
            ">p *q r1; p a r1; p b r1; q a r1; q b r1",
        ),
        (chart("p --->| $$\\epsilon$$ | q\nstyle p fill:#eee\nlinkStyle 0 stroke:red"), ">p *q; p ε q"),
        (chart("p <-->|a| q"), ">p *q; p a q; q a p ?"),
        (chart("subgraph loop [A loop]\nr -->|a| r\nend"), ">p *q r; r a r"),
        (chart("r(((r))) -->|a| r((r))"), ">p *q r; r a r ?"),
        ("graph TD; s(( )) -->|start| p(((p)))".into(), ">*p"),
        ("graph\nclassDef gone display: none;\ns:::gone --> p(((p)))".into(), ">*p"),
        ("flowchart LR\ns@{ shape: sm-circ } --> p@{ shape: dbl-circ, label: \"r\" }".into(), ">*r"),
    ]);
}

#[test]
fn what_is_unclear_is_refused() {
    let unclear = [
        (states("p --> q"), "no label"),
        (states("p --> [*] : a"), "does more than"),
        (states("[*] --> q : a"), "where no state is"),
        (states("state r {\n}"), "cannot be read"),
        (states("state r <<choice>>"), "cannot be read"),
        (states("note left of p\np --> q : a"), "cannot be read"),
        (states("p --> q : <s>a</s>"), "markup"),
        (chart("p ---|a| q"), "no direction"),
        (chart("p -->|a| q r"), "cannot be read"),
        (chart("subgraph g\nend\np -->|a| g"), "subgraph"),
        ("graph LR\nstart --> p\nstyle p stroke-width:4px".into(), "no accepting state"),
        ("graph LR\np -->|a| q(((q)))".into(), "no start state"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
}
