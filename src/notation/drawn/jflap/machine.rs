//! Finite automata, and Mealy and Moore machines.

use hashbrown::HashMap;

use super::label::Style;
use super::{File, part};
use crate::automata::{Point, StateId};
use crate::decode::xml::Element;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::draft::Draft;
use crate::notation::drawn::{other_model, point};
use crate::notation::label::Choice;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Model {
    Acceptor,
    Mealy,
    Moore,
}

/// A transition, whose ends are still JFLAP's ids.
#[derive(Default)]
struct Arrow<'a> {
    from: &'a str,
    to: &'a str,
    label: &'a str,
    output: Option<&'a str>,
    span: Span,
    label_span: Span,
}

struct Parts<'a> {
    file: File<'a>,
    draft: Draft,
    ids: HashMap<&'a str, StateId>,
    /// What each state writes, in a Moore machine.
    outputs: HashMap<StateId, &'a str>,
    arrows: Vec<Arrow<'a>>,
}

pub(super) fn read<'a>(
    reader: &mut Reader,
    file: File<'a>,
    body: Element<'a>,
    model: Model,
) -> Result<Object, Diagnostic> {
    let (ids, arrows) = (HashMap::with_capacity(14), Vec::with_capacity(32));
    let mut parts = Parts { file, draft: Draft::new(reader), ids, outputs: HashMap::new(), arrows };
    let is_version_8 = body.attribute("type").is_some();
    if is_version_8 {
        parts.gather_8(body)?;
    } else {
        parts.gather_7(body.child("automaton").unwrap_or(body), reader)?;
    }
    if parts.ids.is_empty() {
        let error = Diagnostic::syntax("the drawing has no states").at(file.span(body));
        return Err(error.help("draw the automaton, then save the file again"));
    }
    let is_punctuation = |arrow: &Arrow| matches!(arrow.label.as_bytes(), [sign] if sign.is_ascii_punctuation());
    let style = Style { is_version_8, is_lexer: parts.arrows.iter().any(is_punctuation), model };
    for arrow in std::mem::take(&mut parts.arrows) {
        let step = parts.connect(reader, &arrow, style);
        reader.recover(step)?;
    }
    if model != Model::Acceptor {
        for id in parts.draft.machine().ids() {
            parts.draft.marks(id).accepting = false;
            if model == Model::Moore {
                parts.draft.set_output(id, written(reader, parts.outputs.get(&id).copied()));
            }
        }
    }
    parts.draft.finish(reader, "in JFLAP, right-click the start state and choose Initial")
}

fn written<'a>(reader: &Reader, output: Option<&'a str>) -> &'a str {
    output.filter(|text| reader.is_literal() || !matches!(*text, "λ" | "ε")).unwrap_or_default()
}

fn position(node: Element) -> Option<Point> {
    point(node.field("x").trim().parse().ok(), node.field("y").trim().parse().ok())
}

impl<'a> Parts<'a> {
    fn add_state(&mut self, id: &'a str, name: &str, span: Span) -> Result<StateId, Diagnostic> {
        let state =
            if name.is_empty() { self.draft.fresh(&format!("q{id}"), span) } else { self.draft.fresh(name, span) };
        if self.ids.insert(id, state).is_some() {
            let error = Diagnostic::syntax(format!("two states have the id {}", quoted(id)));
            return Err(error.at(span).help("give each state its own id"));
        }
        Ok(state)
    }

    fn state(&self, id: &str, span: Span) -> Result<StateId, Diagnostic> {
        self.ids.get(id).copied().ok_or_else(|| {
            let error = Diagnostic::syntax(format!("no state has the id {}", quoted(id))).at(span);
            error.help("JFLAP cannot open this file either; fix the id, or draw the automaton again")
        })
    }

    fn gather_7(&mut self, automaton: Element<'a>, reader: &mut Reader) -> Result<(), Diagnostic> {
        let mut start: Option<(i64, StateId)> = None;
        for node in automaton.children() {
            match node.name() {
                "transition" => self.arrows.push(self.arrow(node, Element::text)),
                "block" => return Err(other_model("a building block", self.file.span(node))),
                "state" => {
                    let id = node.attribute("id").unwrap_or_default().trim();
                    let state = self.add_state(id, node.attribute("name").unwrap_or_default(), self.file.span(node))?;
                    if self.mark(state, node) {
                        if start.is_some() {
                            let doubt = "several states are initial; as in JFLAP, the one with the highest id is the \
                                         start state";
                            reader.report(Diagnostic::guess(doubt).at(self.file.span(node)));
                        }
                        start = start.max(Some((id.parse().unwrap_or(-1), state)));
                    }
                }
                _ => {}
            }
        }
        if let Some((_, state)) = start {
            self.draft.marks(state).start = true;
        }
        Ok(())
    }

    /// Takes what a `<state>` holds, and tells whether it is initial.
    fn mark(&mut self, state: StateId, node: Element<'a>) -> bool {
        let (marks, mut is_initial, mut x, mut y) = (self.draft.marks(state), false, None, None);
        for detail in node.children() {
            match detail.name() {
                "x" => x = detail.text().trim().parse().ok(),
                "y" => y = detail.text().trim().parse().ok(),
                "initial" => is_initial = true,
                "final" => marks.accepting = true,
                "output" => _ = self.outputs.insert(state, detail.text()),
                _ => {}
            }
        }
        marks.position = point(x, y);
        is_initial
    }

    fn arrow(&self, node: Element<'a>, id: impl Fn(Element<'a>) -> &'a str) -> Arrow<'a> {
        let span = self.file.span(node);
        let mut arrow = Arrow { span, label_span: span, ..Arrow::default() };
        for detail in node.children() {
            match detail.name() {
                "from" => arrow.from = id(detail).trim(),
                "to" => arrow.to = id(detail).trim(),
                "read" | "input" => (arrow.label, arrow.label_span) = (detail.text(), self.file.span(detail)),
                "transout" => arrow.output = Some(detail.text()),
                _ => {}
            }
        }
        arrow
    }

    fn gather_8(&mut self, body: Element<'a>) -> Result<(), Diagnostic> {
        let id = |state: Element<'a>| state.field("id").trim();
        for node in part(body, "state_set") {
            self.add_state(id(node), node.field("name"), self.file.span(node))?;
        }
        for node in part(body, "start_state") {
            self.draft.marks(self.state(id(node), self.file.span(node))?).start = true;
        }
        for node in part(body, "final_states") {
            self.draft.marks(self.state(id(node), self.file.span(node))?).accepting = true;
        }
        let mut on_moves = HashMap::new();
        for node in part(body, "output_set") {
            let state = node.child("state").map_or("", id);
            on_moves.insert((state, node.field("input")), node.field("output"));
            if let Some(&state) = self.ids.get(state) {
                self.outputs.insert(state, node.field("output"));
            }
        }
        for node in part(body, "transition_set") {
            let arrow = self.arrow(node, id);
            let is_mealy = body.attribute("type") == Some("mealy_machine");
            let output = on_moves.get(&(arrow.from, arrow.label)).copied().filter(|_| is_mealy);
            self.arrows.push(Arrow { output, ..arrow });
        }
        let points = body.parent().and_then(|graph| graph.child("state_point_map"));
        for node in points.into_iter().flat_map(Element::children) {
            if let Some(&state) = self.ids.get(node.field("state").trim()) {
                self.draft.marks(state).position = node.child("point").and_then(position);
            }
        }
        Ok(())
    }

    fn connect(&mut self, reader: &mut Reader, arrow: &Arrow<'a>, style: Style) -> Result<(), Diagnostic> {
        let (from, to) = (self.state(arrow.from, arrow.span)?, self.state(arrow.to, arrow.span)?);
        if let (Model::Moore, Some(output)) = (style.model, arrow.output) {
            // JFLAP lets the copy on a transition overwrite the state's own output.
            self.outputs.insert(to, output);
        }
        for Choice { word, .. } in style.choices(reader, arrow.label, arrow.label_span)? {
            if style.model != Model::Acceptor && word.len() > 1 {
                let message =
                    format!("this transition of a machine with outputs reads the word {}", quoted(arrow.label));
                return Err(Diagnostic::unsupported(message)
                    .at(arrow.label_span)
                    .help("read one symbol per transition"));
            }
            let output = (style.model == Model::Mealy).then(|| written(reader, arrow.output).to_owned());
            reader.budget.spend(output.as_ref().map_or(0, String::len))?;
            self.draft.add_move(from, word, output, to, arrow.span);
        }
        Ok(())
    }
}
