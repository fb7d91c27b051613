//! A picture as nodes and arrows, and the conventions by which it shows an automaton.
//!
//! Not every node is a state: the start arrow usually comes from an invisible one, and others are captions.

use hashbrown::{HashMap, HashSet};

use crate::automata::{Point, StateId};
use crate::diagnostic::{Diagnostic, Span, quoted, shortened};
use crate::figure::says_start;
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::draft::Draft;
use crate::notation::label::output_text;
use crate::notation::write::ALPHABET_MARK;

/// A state may hold a paragraph, but its name is repeated in every move that a report lists.
const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Outline {
    #[default]
    Absent,
    /// Some shape, as any node may have.
    Plain,
    /// The picture says that this is a state.
    State,
}

#[derive(Clone, Default)]
pub(super) struct Node {
    /// What the source calls it.
    pub key: String,
    /// What the picture shows, as plain text.
    pub text: String,
    pub outline: Outline,
    pub start: bool,
    pub accepting: bool,
    pub position: Option<Point>,
    /// Which framed part of the picture holds it, if any.
    pub cluster: Option<usize>,
    pub span: Span,
}

#[derive(Clone)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Plain text; empty if there is none.
    pub label: String,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

/// What meets a node.
#[derive(Clone, Copy, Default)]
struct Traffic {
    is_entered: bool,
    has_label: bool,
}

/// The work of making a label or name plain. At each brace, the one that closes it is looked for.
pub(super) fn cost_of_markup(text: &str) -> usize {
    100 * text.len() + 1500 * text.matches('{').count()
}

fn has_dots(text: &str) -> bool {
    text.contains(['…', '⋯', '⋮']) || text.contains("..") || text.contains('\\') && text.contains("dots")
}

impl Graph {
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds an arrow with a head at each end.
    pub fn add_both_ways(&mut self, reader: &mut Reader, arrow: Arrow) {
        reader.report(Diagnostic::guess("this arrow was read as a transition in each direction").at(arrow.span));
        self.arrows.extend([arrow.clone(), Arrow { from: arrow.to, to: arrow.from, ..arrow }]);
    }

    /// The automaton that the picture shows. `how_to_start` says how this format marks a start state.
    pub fn finish(self, reader: &mut Reader, how_to_start: &str) -> Result<Object, Diagnostic> {
        let mut draft = Draft::new(reader);
        let states = self.add_states(&mut draft)?;
        self.report_bare_shapes(reader, &states);
        for arrow in &self.arrows {
            reader.budget.spend(200 + 32 * arrow.label.len())?;
            let step = self.add_arrow(reader, &mut draft, arrow, &states);
            reader.recover(step)?;
        }
        if !reader.has_failed() {
            self.check_marks(reader, &mut draft, &states, how_to_start)?;
        }
        draft.finish(reader, how_to_start)
    }

    /// Where every node has an outline, one that is blank, is called "start" or `is_faint` may yet only hold a start
    /// arrow. Takes the outline from each such node that does nothing else.
    pub fn hide_start_points(&mut self, is_faint: impl Fn(usize) -> bool) {
        let (mut points, mut does_more) = (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        for arrow in &self.arrows {
            (points[arrow.from], does_more[arrow.to]) = (true, true);
            does_more[arrow.from] |= !arrow.label.is_empty() && !says_start(&arrow.label);
        }
        for (at, node) in self.nodes.iter_mut().enumerate() {
            let looks_so = node.text.is_empty() || says_start(&node.text) || is_faint(at);
            if looks_so && points[at] && !does_more[at] && !node.accepting {
                (node.outline, node.text) = (Outline::Absent, String::new());
            }
        }
    }

    /// A tool that is not made for automata leaves people to show acceptance as they like, by a colour or a note.
    /// So there, a picture without the usual mark is not taken to accept no word.
    pub fn require_accepting(&self, how_to_accept: &str) -> Result<(), Diagnostic> {
        let has_outputs = self.arrows.iter().any(|arrow| arrow.label.contains('/'));
        if has_outputs || self.nodes.iter().any(|node| node.accepting || node.text.contains('/')) {
            return Ok(());
        }
        let place = self.nodes.first().map(|node| node.span).unwrap_or_default();
        Err(Diagnostic::unsupported("no accepting state is marked in the picture").at(place).help(how_to_accept))
    }

    fn is_labelled(&self, arrow: &Arrow) -> bool {
        let from = &self.nodes[arrow.from];
        let may_point = from.outline == Outline::Absent || from.outline == Outline::Plain && from.text.is_empty();
        let is_from_nowhere = from.outline == Outline::Absent && from.text.is_empty();
        !(arrow.label.is_empty() || may_point && says_start(&arrow.label) || is_from_nowhere && arrow.label == "ε")
    }

    /// Adds the nodes that are states, and gives their ids by node.
    fn add_states(&self, draft: &mut Draft) -> Result<Vec<Option<StateId>>, Diagnostic> {
        let mut traffic = vec![Traffic::default(); self.nodes.len()];
        for arrow in &self.arrows {
            traffic[arrow.to].is_entered = true;
            for end in [arrow.from, arrow.to] {
                traffic[end].has_label |= self.is_labelled(arrow);
            }
        }
        let mut uses = HashMap::<&str, usize>::new();
        self.nodes.iter().for_each(|node| *uses.entry(&node.text).or_default() += 1);
        let add = |(node, traffic): (&Node, Traffic)| {
            if !node.is_state(traffic)? {
                return Ok(None);
            }
            let is_telling = !node.text.is_empty() && (uses[&*node.text] == 1 || node.key.is_empty());
            let id = draft.fresh(&shortened(if is_telling { &node.text } else { &node.key }, LONGEST_NAME), node.span);
            let marks = draft.marks(id);
            (marks.start, marks.accepting, marks.position) = (node.start, node.accepting, node.position);
            Ok(Some(id))
        };
        self.nodes.iter().zip(traffic).map(add).collect()
    }

    /// An empty circle that no arrow meets may be a second ring, drawn by hand around a state.
    fn report_bare_shapes(&self, reader: &mut Reader, states: &[Option<StateId>]) {
        let sources: HashSet<usize> = self.arrows.iter().map(|arrow| arrow.from).collect();
        for (at, node) in self.nodes.iter().enumerate() {
            if node.outline == Outline::Plain && states[at].is_none() && !sources.contains(&at) {
                let doubt = Diagnostic::guess("no arrow touches this shape, so it was left out");
                reader
                    .report(doubt.at(node.span).help("if it is the ring of an accepting state, mark the state itself"));
            }
        }
    }

    fn add_arrow(
        &self,
        reader: &mut Reader,
        draft: &mut Draft,
        arrow: &Arrow,
        states: &[Option<StateId>],
    ) -> Result<(), Diagnostic> {
        let (source, span) = (&self.nodes[arrow.from], arrow.span);
        let refusal = |message: &str, help: &str| Err(Diagnostic::unsupported(message).at(span).help(help));
        let guess = |message: String| Diagnostic::guess(message).at(span);
        match (states[arrow.from], states[arrow.to]) {
            (Some(_), Some(_)) if arrow.label.is_empty() => {
                return refusal("this arrow between states has no label", "label it; for the empty word, write ε");
            }
            (Some(_), Some(_)) if has_dots(&arrow.label) => {
                return refusal("the dots in this label stand for symbols", "list them all, or write a range: `a-z`");
            }
            (Some(_), Some(_)) if arrow.label == "∅" && !reader.knows("∅") => {
                return refusal(
                    "the label `∅` is a regex",
                    "for no transition, draw no arrow; for the empty word, write ε",
                );
            }
            (Some(from), Some(to)) => return draft.add_arrow(reader, from, &arrow.label, to, span),
            (None, None) => return refusal("this arrow touches no state", "draw it from one named state to another"),
            (None, Some(to)) => {
                if source.outline != Outline::Absent || !source.text.is_empty() && !says_start(&source.text) {
                    reader
                        .report(guess(format!("the arrow from {} was read as a start arrow", quoted(source.shown()))));
                }
                draft.marks(to).start = true;
            }
            (Some(from), None) => {
                // Some books mark acceptance by an arrow that leads nowhere, but never besides double rings.
                reader.budget.spend(self.arrows.len() + self.nodes.len())?;
                let goes_on = self.arrows.iter().any(|onward| onward.from == arrow.to);
                if goes_on || !self.nodes[arrow.to].text.is_empty() || self.nodes.iter().any(|node| node.accepting) {
                    return refusal("this arrow ends where no state is", "draw one arrow from state to state");
                }
                reader.report(guess(format!("this arrow was read as saying that {} accepts", quoted(source.shown()))));
                draft.marks(from).accepting = true;
            }
        }
        Ok(())
    }

    fn check_marks(
        &self,
        reader: &mut Reader,
        draft: &mut Draft,
        states: &[Option<StateId>],
        how_to_start: &str,
    ) -> Result<(), Diagnostic> {
        let drawn = || self.nodes.iter().zip(states).filter_map(|(node, id)| Some((node, (*id)?)));
        let starts: Vec<&Node> =
            drawn().filter(|(_, id)| draft.machine().state(*id).start).map(|(node, _)| node).collect();
        let Some(first) = starts.first() else {
            // A picture may show its start by colour or by place, which a person can see and we cannot.
            let place = drawn().map(|(node, _)| node.span).next().unwrap_or_default();
            return Err(Diagnostic::unsupported("no start state is marked in the picture")
                .at(place)
                .help(how_to_start));
        };
        if let Some(other) = starts.iter().find(|other| other.cluster != first.cluster) {
            return Err(several_automata(other.span));
        }
        if let Some(second) = starts.get(1) {
            let doubt = Diagnostic::guess("the picture has several start states, and was read as one NFA");
            reader.report(doubt.at(second.span));
        }
        if draft.machine().accepting().next().is_some() || self.arrows.iter().any(|arrow| arrow.label.contains('/')) {
            return Ok(());
        }
        let is_moore = drawn().all(|(node, _)| node.text.contains('/'));
        let outcome = if is_moore { "was read as a Moore machine" } else { "accepts no word" };
        let doubt = Diagnostic::guess(format!("no state has a double ring, so the picture {outcome}"));
        reader.report(doubt.at(first.span));
        for (node, id) in drawn().filter(|_| is_moore) {
            let (name, output) = node.text.split_once('/').unwrap_or_default();
            draft.rename(id, name.trim());
            draft.set_output(id, &output_text(output.trim()));
        }
        Ok(())
    }
}

impl Node {
    fn shown(&self) -> &str {
        if self.text.is_empty() { &self.key } else { &self.text }
    }

    fn is_state(&self, traffic: Traffic) -> Result<bool, Diagnostic> {
        let refusal = |message: &str, help: &str| Err(Diagnostic::unsupported(message).at(self.span).help(help));
        let is_dots =
            has_dots(&self.text) && (self.text.starts_with('\\') || !self.text.contains(char::is_alphanumeric));
        match self.outline {
            _ if is_dots && (traffic.has_label || traffic.is_entered) => {
                refusal("these dots stand for states that are not drawn", "draw every state")
            }
            _ if self.start => Ok(true),
            Outline::Absent if traffic.has_label && self.text.is_empty() => {
                refusal("an arrow with a label begins or ends here, where no state is", "draw it between named states")
            }
            Outline::Absent => Ok(traffic.has_label),
            Outline::Plain if self.text.is_empty() || says_start(&self.text) => {
                Ok(traffic.has_label || traffic.is_entered || self.accepting)
            }
            Outline::Plain | Outline::State => Ok(true),
        }
    }
}

impl Reader<'_> {
    /// Takes the alphabet from a first line as regrade writes it, since a picture has no place for one.
    pub(super) fn declare_from_comment(&mut self, text: &str, comment: &str) -> Result<(), Diagnostic> {
        let line = text.lines().next().unwrap_or_default();
        let list = line.strip_prefix(comment).and_then(|rest| rest.trim_start().strip_prefix(ALPHABET_MARK));
        let names: Vec<String> = list.and_then(|list| serde_json::from_str(list).ok()).unwrap_or_default();
        self.declare(names, Span::of(line, text))
    }
}

pub(super) fn undirected(span: Span) -> Diagnostic {
    Diagnostic::unsupported("this line has no direction").at(span).help("give it an arrowhead at one end")
}

pub(super) fn several_automata(span: Span) -> Diagnostic {
    Diagnostic::unsupported("the file contains more than one automaton").at(span).help("hand in one automaton per file")
}
