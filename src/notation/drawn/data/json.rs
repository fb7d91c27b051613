//! The JSON of regrade itself and of other tools, told apart by their keys.

use crate::notation::Syntax;
use hashbrown::HashMap;

use super::tree::{self, Value};
use super::{Listing, Name};
use crate::automata::{Point, Word};
use crate::diagnostic::{Diagnostic, quoted};
use crate::language::Object;
use crate::notation::drawn::graph::{Arrow, Graph, Node, Outline};
use crate::notation::drawn::scan::{Scanner, unfenced};
use crate::notation::drawn::{other_model, point};
use crate::notation::{Format, Reader};

pub const FORMAT: Format = Format { syntax: Syntax::Json, recognises, read };

type Read = fn(&mut Reader, &Value) -> Result<Object, Diagnostic>;

/// A key that only one dialect has, the dialect's name, and its reader.
const DIALECTS: [(&str, Syntax, Read); 6] = [
    ("links", Syntax::DesignerFile, designer),
    ("automaton", Syntax::Flaci, flaci),
    ("input_symbols", Syntax::AutomataLib, automata_lib),
    ("input_alphabet", Syntax::Doty, doty),
    ("edges", Syntax::Json, own),
    ("type", Syntax::Simulator, simulator),
];

/// The set of words `{"a", "b"}` has no colon.
fn recognises(text: &str) -> bool {
    let mut scanner = Scanner::new(text, unfenced(text), tree::COMMENTS);
    scanner.eat("[");
    scanner.eat("{")
        && ['"', '\''].iter().any(|&quote| matches!(scanner.quoted(quote), Ok(Some(_))))
        && scanner.eat(":")
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let root = tree::parse(text, reader.unfence(text), reader.budget)?;
    let dialect = DIALECTS.iter().find(|(key, ..)| root.get(key).is_some());
    let (_, syntax, read) = dialect.ok_or_else(|| unknown(&root))?;
    reader.syntax = *syntax;
    read(reader, &root)
}

fn unknown(root: &Value) -> Diagnostic {
    let error = Diagnostic::unsupported("regrade does not know this kind of JSON file").at(root.span);
    error.help("use the keys `alphabet`, `states`, `start`, `accept` and `edges`")
}

fn name<'v>(value: &'v Value) -> Result<Name<'v>, Diagnostic> {
    Ok((value.text()?, value.span))
}

fn names<'v>(values: &'v [Value]) -> Result<Vec<Name<'v>>, Diagnostic> {
    values.iter().map(name).collect()
}

fn position(value: &Value, x: &str, y: &str) -> Option<Point> {
    point(value.word(x).parse().ok(), value.word(y).parse().ok())
}

fn own(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    let mut listing = Listing::new(reader, &names(root.list("alphabet"))?, &names(root.list("states"))?)?;
    let is_transducer = root.get("outputs").is_some() || root.list("edges").iter().any(|edge| edge.items().len() == 4);
    let accepting = if is_transducer { root.list("accept") } else { root.field("accept")?.items() };
    listing.mark(&names(root.field("start")?.items())?, &names(accepting)?);
    for edge in root.list("edges") {
        let ([from, label, to] | [from, label, to, _]) = edge.items() else {
            let error = Diagnostic::unsupported("an edge is a list of a state, a label and a state").at(edge.span);
            return Err(error.help(r#"write `["p", "a", "q"]`"#));
        };
        let (word, output) = (listing.word(name(label)?), edge.items().get(3).map(Value::text).transpose()?);
        listing.connect(name(from)?, word, output, name(to)?)?;
    }
    for (state, output) in root.get("outputs").map_or(Ok(&[][..]), Value::entries)? {
        let id = listing.state(name(state)?);
        listing.draft.set_output(id, output.text()?);
    }
    listing.finish("name it under `start`")
}

/// Adds the moves of a table from states to symbols to one target or several.
fn add_table(listing: &mut Listing, table: &Value, empty_word: &str) -> Result<(), Diagnostic> {
    for (from, row) in table.entries()? {
        listing.state(name(from)?);
        for (label, targets) in row.entries()? {
            let is_empty = label.items().is_empty() || label.text()? == empty_word;
            let word = if is_empty { Word::new() } else { listing.word(name(label)?) };
            for to in targets.items() {
                listing.connect(name(from)?, word.clone(), None, name(to)?)?;
            }
        }
    }
    Ok(())
}

/// Reads a five-tuple whose parts have these keys, besides `states`.
fn five_tuple(reader: &mut Reader, root: &Value, keys: [&str; 4]) -> Result<Object, Diagnostic> {
    for (key, model) in [("stack_", "a pushdown automaton"), ("tape_", "a Turing machine")] {
        if let Some(found) =
            ["symbols", "alphabet", "alphabet_extra"].iter().find_map(|end| root.get(&format!("{key}{end}")))
        {
            return Err(other_model(model, found.span));
        }
    }
    if let Some(found) = root.get("final_state") {
        return Err(other_model("a generalised NFA, with regexes on its arrows", found.span));
    }
    let [symbols, start, accepting, moves] = keys;
    let mut symbols = names(root.list(symbols))?;
    // TheorieLearn's editor lists its start states, and writes `e` unless it says otherwise.
    let is_editor = root.get(start).is_some_and(|start| start.text().is_err());
    let usual = if is_editor && symbols.iter().all(|(symbol, _)| *symbol != "e") { "e" } else { "" };
    let empty_word = root.get("epsilon_symbol").and_then(|sign| sign.text().ok()).unwrap_or(usual);
    symbols.retain(|(symbol, _)| *symbol != empty_word);

    let mut listing = Listing::new(reader, &symbols, &names(root.list("states"))?)?;
    listing.mark(&names(root.list(start))?, &names(root.field(accepting)?.items())?);
    add_table(&mut listing, root.field(moves)?, empty_word)?;
    listing.finish(&format!("name it under `{start}`"))
}

fn automata_lib(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    five_tuple(reader, root, ["input_symbols", "initial_state", "final_states", "transitions"])
}

pub(super) fn doty(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    five_tuple(reader, root, ["input_alphabet", "start_state", "accept_states", "delta"])
}

fn simulator(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    let inner = match root.word("type") {
        "PDA" => return Err(other_model("a pushdown automaton", root.field("type")?.span)),
        kind => root.get(&kind.to_lowercase()).ok_or_else(|| unknown(root))?,
    };
    let mut listing = Listing::new(reader, &[], &[])?;
    listing.mark(&names(inner.list("startState"))?, &names(inner.field("acceptStates")?.items())?);
    add_table(&mut listing, inner.field("transitions")?, "")?;
    for (state, shown) in root.get("states").map_or(Ok(&[][..]), Value::entries)? {
        let id = listing.state(name(state)?);
        // The start state is fixed at the left edge, and has no position of its own.
        listing.draft.marks(id).position = position(shown, "left", "top").or(Some(Point { x: 0.0, y: 200.0 }));
    }
    listing.finish("name it under `startState`")
}

fn flaci(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    let (kind, automaton) = (root.field("type")?, root.field("automaton")?);
    match kind.text()? {
        "DEA" | "NEA" | "MEALY" | "MOORE" => {}
        "DKA" | "NKA" => return Err(other_model("a pushdown automaton", kind.span)),
        "TM" => return Err(other_model("a Turing machine", kind.span)),
        _ => return Err(unknown(root)),
    }
    let (kind, states) = (kind.text()?, automaton.field("States")?.items());
    let ids = states.iter().map(|state| name(state.field("ID")?)).collect::<Result<Vec<_>, _>>()?;
    let mut listing = Listing::new(reader, &names(automaton.list("Alphabet"))?, &ids)?;
    for (state, &key) in states.iter().zip(&ids) {
        let id = listing.state(key);
        listing.draft.rename(id, state.word("Name"));
        let marks = listing.draft.marks(id);
        (marks.start, marks.position) = (state.word("Start") == "true", position(state, "x", "y"));
        marks.accepting = state.word("Final") == "true" && kind.ends_with("EA");
        if kind == "MOORE" {
            listing.draft.set_output(id, state.field("Output")?.text()?);
        }
        for arrow in state.list("Transitions") {
            let target = name(arrow.field("Target")?)?;
            for label in arrow.field("Labels")?.items() {
                let (input, output) = match label.items() {
                    [input, output] if kind == "MEALY" => (input, Some(output.text()?)),
                    _ if kind == "MEALY" => return Err(unknown(label)),
                    _ => (label, None),
                };
                let word = listing.word(name(input)?);
                listing.connect(key, word, output, target)?;
            }
        }
    }
    listing.finish("in FLACI, tick Start for one state")
}

/// The FSM designer stores what was typed, so its labels are read like those of any drawing.
fn designer(reader: &mut Reader, root: &Value) -> Result<Object, Diagnostic> {
    let (mut graph, mut places) = (Graph::default(), HashMap::new());
    for (at, node) in root.field("nodes")?.items().iter().enumerate() {
        let (key, text) = (format!("n{at}"), reader.plain(node.word("text")));
        let (accepting, position) = (node.field("isAcceptState")?.text()? == "true", position(node, "x", "y"));
        graph.add(Node { key, text, outline: Outline::State, accepting, position, span: node.span, ..Node::default() });
        places.insert(at.to_string(), at);
    }
    for link in root.list("links") {
        let end = |key| {
            let (number, span) = name(link.field(key)?)?;
            let error = || Diagnostic::syntax(format!("no node has the number {}", quoted(number))).at(span);
            places.get(number).copied().ok_or_else(|| error().help("save the file again from the designer"))
        };
        let (from, to) = match link.word("type") {
            "StartLink" => (graph.add(Node { span: link.span, ..Node::default() }), end("node")?),
            "SelfLink" => (end("node")?, end("node")?),
            "Link" => (end("nodeA")?, end("nodeB")?),
            _ => return Err(unknown(link)),
        };
        graph.arrows.push(Arrow { from, to, label: reader.plain(link.word("text")), span: link.span });
    }
    graph.finish(reader, "in the designer, shift-drag from empty space to the start state")
}
