use crate::automata::Point;
use crate::budget::Budget;
use crate::diagnostic::Code;
use crate::language::Object;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals, outline, reading};
use crate::notation::{Labels, Options};

fn file(kind: &str, body: &str) -> String {
    format!("<?xml version='1.0'?>\n<structure><type>{kind}</type>{body}</structure>")
}

const STATES: &str = "<state id='0' name='p'><x>1.5</x><y>2</y><initial/></state><state id='7'><final/></state>";

fn arrow(label: &str) -> String {
    format!("<transition><from>0</from><to>7</to><read>{label}</read></transition>")
}

fn labelled(label: &str) -> String {
    file("fa", &format!("<automaton>{STATES}{}</automaton>", arrow(label)))
}

fn version_8(kind: &str, more: &str) -> String {
    let (p, q) = ("<name>p</name><id>0</id>", "<name>q</name><id>1</id>");
    format!(
        "<structure type='transition_graph'><structure type='{kind}'>\
         <structure type='transition_set'><fsa_trans><to>{q}</to><input>a</input><from>{p}</from></fsa_trans></structure>\
         <structure type='start_state'><state>{p}</state></structure>{more}\
         <structure type='state_set'><state>{p}</state><state>{q}</state></structure></structure><state_point_map>\
         <state_point><state>0</state><point><x>1.5</x><y>2</y></point></state_point></state_point_map></structure>"
    )
}

fn with(labels: Labels) -> Options {
    Options { labels, ..Options::default() }
}

/// The accepted words of up to two symbols.
fn short_words(text: &str, labels: Labels) -> String {
    let object = reading(text, &with(labels)).object;
    let symbols = object.alphabet().symbols();
    let pairs = symbols.clone().flat_map(|first| symbols.clone().map(move |second| vec![first, second]));
    let words = [vec![]].into_iter().chain(symbols.clone().map(|only| vec![only])).chain(pairs);
    let accepted = words.filter(|word| object.accepts(word, &mut Budget::default()).unwrap());
    accepted.map(|word| format!("<{}>", object.alphabet().write(&word))).collect()
}

#[test]
fn all_layouts_are_read_with_their_positions() {
    let cases = [
        (labelled("a"), ">p *q7; p a q7"),
        (file("fa", &format!("{}{STATES}<note/>", arrow(""))), ">p *q7; p ε q7"),
        (file("fa", &format!("{STATES}<state id='3' name='p'/>")), ">p *q7 p"),
        (version_8("fsa", "<structure type='final_states'><state><id>1</id></state></structure>"), ">p *q; p a q"),
    ];
    assert_outlines(&cases);
    for (text, _) in cases {
        let found = reading(&text, &Options::default());
        let machine = found.object.machine().unwrap();
        let start = machine.state(machine.starts().next().unwrap());
        assert_eq!(start.position, Some(Point { x: 1.5, y: 2.0 }));
        assert!(text[start.span.range()].starts_with("<state"));
    }
}

#[test]
fn a_remark_is_made_exactly_where_the_two_readings_differ() {
    let cases = [
        ("ab", "ab", "ab"),
        ("0,1", "0|1", "0,1"),
        ("b ", "b", "b "),
        ("b,", "b", "b,"),
        (",", ",", ","),
        ("|", "|", "|"),
        (" ", "ε", " "),
        ("λ", "ε", "λ"),
        ("a, epsilon", "a|ε", "a, epsilon"),
        ("[a-c]", "a|b|c", "a|b|c"),
        ("[a-bx]", "a|b|x", "a|b"),
        ("0-2", "0|1|2", "0-2"),
    ];
    for (label, intended, literal) in cases {
        for (labels, words) in [(Labels::Intended, intended), (Labels::Literal, literal)] {
            let moves = if words == "|" { words.into() } else { words.replace('|', " q7; p ") };
            assert_eq!(outline(&reading(&labelled(label), &with(labels))), format!(">p *q7; p {moves} q7"));
        }
        assert_eq!(reading(&labelled(label), &Options::default()).diagnostics.is_empty(), intended == literal);
    }
}

#[test]
fn regexes_and_grammars_have_both_readings() {
    let regex = |text: &str| file("re", &format!("<expression>{text}</expression>"));
    let rule = |left: &str, right: &str| format!("<production><left>{left}</left><right>{right}</right></production>");
    let rules_8 = "<structure type='grammar'><structure type='production_set'>\
        <production><lhs>A</lhs><rhs>b</rhs></production><production><lhs>S</lhs><rhs>aA</rhs></production>\
        </structure><structure type='start_var'><value>S</value></structure></structure>";
    let cases = [
        (regex("(!+a)b**"), "<><a><b><ab><bb>", "<><a><b><ab><bb>"),
        (regex("a|b"), "<a><b>", ""),
        (regex("a +ε+&lt;ø"), "<><a>", "<ε><<ø><a >"),
        (regex("[ab]c"), "<ac><bc>", ""),
        (
            "<structure type='regex'><structure type='exp'><exp>a+λ</exp></structure></structure>".into(),
            "<><a>",
            "<><a>",
        ),
        (file("grammar", &(rule("", "") + &rule("T", "aT") + &rule("T", ""))), "<><a><aa>", "<><a><aa>"),
        (file("grammar", &(rule("S", "a | b") + &rule("S", "λ"))), "<><a><b>", "<λ>"),
        (rules_8.into(), "<ab>", "<ab>"),
    ];
    for (text, intended, literal) in cases {
        assert_eq!(short_words(&text, Labels::Intended), intended, "{text}");
        assert_eq!(short_words(&text, Labels::Literal), literal, "{text}");
    }
}

#[test]
fn transducers_write_their_outputs() {
    let writing = arrow("a").replace("</read>", "</read><transout>xy</transout>");
    let outputs = "<structure type='output_set'><output_func><input>a</input><state><id>0</id></state>\
        <output>1</output></output_func></structure>";
    let cases = [
        (file("mealy", &format!("{STATES}{writing}")), "xy"),
        (file("moore", &format!("{}{writing}", STATES.replace("<initial/>", "<initial/><output>0</output>"))), "0xy"),
        (version_8("mealy_machine", outputs), "1"),
        (version_8("moore_machine", outputs), "1"),
    ];
    for (text, written) in cases {
        let Object::Transducer(machine) = reading(&text, &Options::default()).object else { panic!("{text}") };
        assert_eq!(machine.run(&machine.machine().alphabet().spell("a").unwrap()).unwrap().concat(), written);
    }
}

#[test]
fn faults_and_other_models_are_named() {
    let unsupported = [
        (file("pda", ""), "pushdown automaton"),
        (version_8("turing", ""), "Turing machine"),
        (file("fa", "<block id='0'/>"), "building block"),
        (labelled("a(ba)*"), "regex"),
        ("<!DOCTYPE structure [<!ENTITY e 'a'>]><structure/>".into(), "DOCTYPE"),
        ("<?xml version='1.0'?><svg/>".into(), "SVG"),
    ];
    assert_refusals(Code::Unsupported, &unsupported);
    let broken = [
        (labelled("a").replace("<initial/>", ""), "no start state"),
        (labelled("a").replace("<to>7", "<to>8"), "no state has the id `8`"),
        (labelled("a").replace("'7'", "'0'"), "two states"),
        (labelled("a").replace("</structure>", ""), "incomplete"),
        (labelled("<"), "well-formed"),
        (file("fa", ""), "no states"),
        (file("re", "<expression>(a</expression>"), "never closed"),
        (file("re", "<expression>a+</expression>"), "missing"),
        (file("grammar", ""), "no rule"),
    ];
    assert_refusals(Code::Syntax, &broken);
}
