use super::{Format, render};
use crate::automata::{Alphabet, Machine, State};
use crate::derivation::{Block, Derivation, Step};

/// A derivation with the same text in every place that can hold any.
fn filled_with(text: &str) -> Derivation {
    let alphabet = Alphabet::new([text]).unwrap();
    let mut machine = Machine::new(alphabet.clone());
    let state = machine.add_state(text, State { start: true, ..State::default() });
    machine.connect(state, &alphabet.symbols().collect::<Vec<_>>(), state);
    let text = text.to_owned();
    let blocks = vec![
        Block::Sentence(text.clone()),
        Block::Table(vec![vec![text.clone(); 2]; 2]),
        Block::Formulas(vec![text.clone()]),
        Block::Machine(Box::new(machine), None),
        Block::Listing(format!("{text}\n")),
    ];
    Derivation { title: text.clone(), steps: vec![Step { title: text, blocks }] }
}

#[test]
fn text_shows_each_kind_of_block() {
    let wanted = "x\n\n1. x\nx\n    x  x\n    x  x\n    x\n    start: x; accept: none\n    x -x-> x\nx\n";
    assert_eq!(render(&filled_with("x"), Format::Text), wanted);
}

#[test]
fn names_stay_text_in_html() {
    let page = render(&filled_with("<script>&\"</pre>"), Format::Html);
    assert!(!page.contains("<script") && page.contains("<svg"));
    assert_eq!(page.matches("<pre>").count(), page.matches("</pre>").count());
    assert!(page.contains("<td>&lt;script&gt;&amp;&quot;&lt;/pre&gt;</td>"));
}

#[test]
fn names_stay_text_in_markdown() {
    let page = render(&filled_with("```|*a*<b>"), Format::Markdown);
    assert!(page.contains(r"| \`\`\`\|\*a\*\<b\> | \`\`\`\|\*a\*\<b\> |"));
    assert!(page.contains("\n````\n```|*a*<b>\n````\n"));
}

#[test]
fn names_stay_text_in_latex() {
    let page = render(&filled_with(r"\input{x}%$&#_^^5c}"), Format::Latex);
    let body = &page[page.find("\\section").unwrap()..].replace("\n% ", "\n");
    assert!(!body.contains(r"\input") && !body.contains("^^"));
    let bare =
        ["\\{", "\\}", "\\%", "\\#", "\\_", "\\$"].iter().fold(body.clone(), |body, sign| body.replace(sign, ""));
    assert!(!bare.contains(['%', '#', '_']));
    assert_eq!(bare.matches('{').count(), bare.matches('}').count());
}
