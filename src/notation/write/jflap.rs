//! Files for JFLAP 7, which stores no alphabet and takes each character for a symbol.

use super::names::Drawing;
use super::picture::grid;
use crate::automata::{Alphabet, Outputs};
use crate::budget::deeper;
use crate::diagnostic::{Diagnostic, quoted};
use crate::grammar::{Grammar, Item};
use crate::language::Object;
use crate::regex::{Node, NodeId, Regex};

pub fn write(object: &Object) -> Result<String, Diagnostic> {
    match object {
        Object::Regex(regex) => {
            allow_symbols(regex.alphabet(), |c| !"+*()!|∪∅ø".contains(c))?;
            let mut body = String::new();
            expression(regex, regex.root(), &mut body)?;
            Ok(file("re", &format!("\t{}\n", element("expression", &body))))
        }
        Object::Grammar(rules) => grammar(rules),
        Object::Automaton(automaton) => machine(&Drawing::new(automaton, None)),
        Object::Transducer(transducer) => machine(&Drawing::new(transducer.machine(), Some(transducer.outputs()))),
    }
}

fn refusal(what: &str) -> Diagnostic {
    Diagnostic::unsupported(format!("a JFLAP file cannot contain {what}")).help("use the format `text`")
}

fn allow_symbols(alphabet: &Alphabet, fits: fn(char) -> bool) -> Result<(), Diagnostic> {
    let is_symbol = |c: char| fits(c) && !c.is_whitespace() && !c.is_control() && !"[λΛε".contains(c);
    match alphabet.names().find(|name| name.chars().count() > 1 || !name.chars().all(is_symbol)) {
        Some(name) => Err(refusal(&format!("the symbol {}", quoted(name)))),
        None => Ok(()),
    }
}

/// Text as it stands in XML or HTML, on one line.
pub fn markup(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", markup(text)) }
}

fn file(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n")
}

pub fn machine(drawing: &Drawing) -> Result<String, Diagnostic> {
    let (machine, alphabet) = (drawing.machine, drawing.machine.alphabet());
    // Within a word, a comma or a star would be taken for a sign.
    let has_words = machine.moves().iter().any(|arrow| arrow.label.len() > 1);
    allow_symbols(alphabet, if has_words { char::is_alphanumeric } else { |_| true })?;
    let transition = |from: usize, to: usize, read: &str, output: Option<&str>| {
        let (read, output) = (element("read", read), output.map_or(String::new(), |text| element("transout", text)));
        format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}{output}</transition>\n")
    };
    let state = |at: usize, name: &str, (x, y): (usize, usize), marks: &str| {
        format!("\t\t<state id=\"{at}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{marks}</state>\n", markup(name))
    };
    let one_start = machine.starts().count() == 1;
    let mut body = "\t<automaton>\n".to_owned();
    for (id, (column, row)) in machine.ids().zip(grid(machine)) {
        let mut marks = String::new();
        marks += if one_start && machine.state(id).start { "<initial/>" } else { "" };
        marks += if machine.state(id).accepting { "<final/>" } else { "" };
        marks.extend(drawing.state_output(id).map(|text| element("output", text)));
        body += &state(id.index(), drawing.name(id), (160 + 140 * column, 80 + 110 * row), &marks);
    }
    if !one_start {
        // JFLAP has one initial state, so a new one leads to each of ours.
        body += &state(machine.state_count(), "start", (50, 80), "<initial/>");
        body.extend(machine.starts().map(|id| transition(machine.state_count(), id.index(), "", None)));
    }
    for (at, arrow) in machine.moves().iter().enumerate() {
        let output = drawing.move_output(at).or(drawing.state_output(arrow.to));
        body += &transition(arrow.from.index(), arrow.to.index(), &alphabet.write(&arrow.label), output);
    }
    let kind = match drawing.outputs {
        None => "fa",
        Some(Outputs::Moore(_)) => "moore",
        Some(Outputs::Mealy(_)) => "mealy",
    };
    Ok(file(kind, &(body + "\t</automaton>\n")))
}

fn expression(regex: &Regex, id: NodeId, out: &mut String) -> Result<(), Diagnostic> {
    let part = |inner: NodeId, bracketed: bool, out: &mut String| {
        out.extend(bracketed.then_some('('));
        deeper(|| expression(regex, inner, out))?;
        out.extend(bracketed.then_some(')'));
        Ok::<(), Diagnostic>(())
    };
    match *regex.node(id) {
        Node::Empty => out.push('λ'),
        Node::Symbol(symbol) => out.push_str(regex.alphabet().name(symbol)),
        Node::Union(ref parts) => {
            for (at, &inner) in parts.iter().enumerate() {
                out.extend((at > 0).then_some('+'));
                part(inner, false, out)?;
            }
        }
        Node::Concat(ref parts) => {
            parts.iter().try_for_each(|&inner| part(inner, matches!(regex.node(inner), Node::Union(_)), out))?;
        }
        Node::Repeat { inner, min: 0, max: None } => {
            part(inner, !matches!(regex.node(inner), Node::Symbol(_)), out)?;
            out.push('*');
        }
        Node::Nothing => return Err(refusal("∅ in a regex")),
        _ => return Err(refusal("a regex with more than union, concatenation and star")),
    }
    Ok(())
}

fn grammar(grammar: &Grammar) -> Result<String, Diagnostic> {
    allow_symbols(grammar.alphabet(), |c| !c.is_uppercase() && c != '|')?;
    let letters = capitals(grammar).ok_or_else(|| refusal("a grammar with more than 26 nonterminals"))?;
    let side = |items: &[Item]| -> String {
        let spelt = |item: &Item| match *item {
            Item::Terminal(symbol) => grammar.alphabet().name(symbol),
            Item::Nonterminal(name) => &letters[name.index()],
        };
        items.iter().map(spelt).collect()
    };
    let production = |left: &[Item], right: &[Item]| {
        format!("\t<production>{}{}</production>\n", element("left", &side(left)), element("right", &side(right)))
    };
    // The first rule gives the start symbol, so there has to be one.
    let (first, rest): (Vec<_>, Vec<_>) = grammar.rules().iter().partition(|rule| rule.left == grammar.start());
    let start = [Item::Nonterminal(grammar.start())];
    let mut body = if first.is_empty() { production(&start, &start) } else { String::new() };
    body.extend(first.iter().chain(&rest).map(|rule| production(&[Item::Nonterminal(rule.left)], &rule.right)));
    body.extend(grammar.context_rules().iter().map(|rule| production(&rule.left, &rule.right)));
    Ok(file("grammar", &body))
}

/// A capital for each nonterminal: its own name if it is one, else the next that is free.
fn capitals(grammar: &Grammar) -> Option<Vec<String>> {
    let mut free: Vec<String> = ('A'..='Z').rev().map(String::from).collect();
    let mut take = |name: &str| free.iter().position(|letter| letter == name).map(|at| free.remove(at));
    let mut kept: Vec<Option<String>> = grammar.nonterminals().map(|name| take(grammar.name(name))).collect();
    let start = &mut kept[grammar.start().index()];
    *start = start.take().or_else(|| take("S"));
    kept.into_iter().map(|letter| letter.or_else(|| free.pop())).collect()
}
