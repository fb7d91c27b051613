//! One path, from `\path`, `\draw` or `\node` to its semicolon.

use super::look::{Look, Tips, suggests_mark};
use super::picture::Picture;
use super::{argument, not_understood};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::OtherReading::SingleRing;
use crate::notation::drawn::graph::{Arrow, Node, Outline};
use crate::tidy::COMPUTED;

/// Where a line begins or ends.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Node(usize),
    /// A place such as `([xshift=-1cm]p.west)`: on the node for a small shift, off it for a large one.
    Near(usize),
    Point(Span),
}

/// A line from one end to another, by way of any points between.
struct Stroke {
    from: End,
    to: End,
    labels: Vec<String>,
    /// Its own tips. A line that is no `edge` otherwise has those of the whole path.
    tips: Option<Tips>,
    is_drawn: Option<bool>,
    span: Span,
}

struct Pen {
    look: Look,
    at: Option<End>,
    strokes: Vec<Stroke>,
    /// The last operation, if it drew a stroke.
    last: Option<Operation>,
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    /// Leaves the pen where it is.
    Edge,
    /// `to`, `--` and the like take the pen along.
    Line,
}

impl Picture<'_, '_, '_> {
    pub fn path(&mut self, is_drawn: bool) -> Result<(), Diagnostic> {
        let (mark, mut look) = (self.styles.mark(), self.fresh_look("every path")?);
        look.is_drawn = look.is_drawn.or(is_drawn.then_some(true));
        let mut pen = Pen { look, at: None, strokes: Vec::new(), last: None };
        while !self.scanner.eat(";") {
            if ["\\end", "\\node", "\\path", "\\draw"].iter().any(|next| self.scanner.rest.starts_with(next)) {
                let remark = Diagnostic::note("a `;` is missing before this command").at(self.scanner.here());
                self.reader.report(remark);
                break;
            }
            self.reader.budget.spend(400)?;
            self.operation(&mut pen)?;
        }
        self.styles.forget_since(mark);
        pen.strokes.into_iter().try_for_each(|stroke| self.add_stroke(stroke, &pen.look))
    }

    fn operation(&mut self, pen: &mut Pen) -> Result<(), Diagnostic> {
        let start = self.scanner.here();
        if let Some(options) = self.scanner.group('[', ']')? {
            self.apply(options, &mut pen.look)
        } else if let Some(end) = self.end(None)? {
            (pen.at, pen.last) = (Some(end), None);
            Ok(())
        } else if self.scanner.eat("node") {
            self.free_node(pen, start)
        } else if self.scanner.eat("coordinate") {
            let (look, _) = self.node(false)?;
            self.add_node(look, String::new(), start).map(drop)
        } else if self.scanner.eat("edge") {
            self.stroke(pen, Operation::Edge, start)
        } else if ["to", "--", "->", "-|", "|-"].iter().any(|line| self.scanner.eat(line)) || self.controls()? {
            self.stroke(pen, Operation::Line, start)
        } else if self.scanner.eat("rectangle") || self.scanner.eat("grid") || self.scanner.eat(",") {
            Ok(())
        } else {
            Err(not_understood(&mut self.scanner))
        }
    }

    /// Reads `.. controls (a) and (b) ..`, which only bends a line.
    fn controls(&mut self) -> Result<bool, Diagnostic> {
        if !self.scanner.eat("..") {
            return Ok(false);
        }
        while self.scanner.eat("controls") || self.scanner.eat("and") {
            self.end(None)?;
        }
        self.scanner.expect("..").map(|()| true)
    }

    /// Reads a place in brackets, if one comes next. `()` is the end that a loop starts from.
    fn end(&mut self, looped: Option<End>) -> Result<Option<End>, Diagnostic> {
        let is_relative = !self.scanner.take_while(|sign| sign == '+').is_empty();
        let Some(written) = self.scanner.group('(', ')')? else { return Ok(None) };
        let span = self.scanner.span(written);
        let place = self.expanded(written.trim(), span)?;
        let shifted = place.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')).map(|(_, name)| name);
        let name = shifted.unwrap_or(&place).trim();
        let is_point = name.contains([',', ':', '$', '|']) || name.starts_with("current ");
        Ok(Some(match (self.find(name), looped) {
            _ if is_relative => End::Point(span),
            (found, None) if !is_point && (name.contains(COMPUTED) || found.is_none() && name.contains('\\')) => {
                let error = Diagnostic::unsupported("the name of this node cannot be worked out").at(span);
                return Err(error.help("write the name out"));
            }
            (Some(node), _) if shifted.is_some() => End::Near(node),
            (Some(node), _) => End::Node(node),
            (None, Some(from)) => from,
            (None, None) if is_point => End::Point(span),
            (None, None) => {
                let error = Diagnostic::syntax(format!("no node before this is called {}", quoted(name))).at(span);
                return Err(error.help("use the name in round brackets of its `\\node`"));
            }
        }))
    }

    /// The node of a name, which may have an anchor such as `.north` or `.22.5`.
    fn find(&self, name: &str) -> Option<usize> {
        let is_anchor = |anchor: &str| !anchor.contains([',', ':', '|']);
        let anchored = || name.split_once('.').filter(|(_, anchor)| is_anchor(anchor)).map(|(node, _)| node);
        self.names.get(name).or_else(|| self.names.get(anchored()?)).copied()
    }

    fn stroke(&mut self, pen: &mut Pen, operation: Operation, start: Span) -> Result<(), Diagnostic> {
        let from = pen.at.ok_or_else(|| {
            Diagnostic::syntax("this line starts from nowhere").at(start).help("put its state before it: `(p) edge`")
        })?;
        let (mut look, mut labels) = (Look::default(), Vec::new());
        let every = if operation == Operation::Edge { "every edge" } else { "every to" };
        self.styles.apply(every, &mut look, start, self.reader.budget)?;
        self.stroke_details(&mut look, &mut labels)?;
        for label in std::mem::take(&mut look.labels).into_iter().chain(pen.look.labels.drain(..)) {
            labels.push(self.shown(&label, start)?);
        }

        if let Some(option) = look.doubtful.as_ref().or(pen.look.doubtful.as_ref()) {
            let doubt =
                Diagnostic::guess(format!("the option {} was assumed to change only the appearance", quoted(option)));
            self.reader.report(doubt.at(start).help("define any style in this file"));
        }
        let is_loop = look.is_loop || pen.look.is_loop;
        let may_loop = is_loop || self.scanner.rest.starts_with("()");
        let target = self.end(may_loop.then_some(from))?.ok_or_else(|| not_understood(&mut self.scanner))?;
        let (to, span) = (if is_loop { from } else { target }, self.scanner.since(start));
        if to != target {
            let doubt = Diagnostic::guess("this edge names another state, but its `loop` option makes it a loop");
            self.reader.report(doubt.at(span).help("remove the option to reach the other state"));
        }
        let (tips, is_drawn) = match operation {
            Operation::Edge => (look.tips.or(pen.look.tips).or(Some(Tips::default())), look.is_drawn.or(Some(true))),
            Operation::Line => (look.tips, look.is_drawn),
        };
        let goes_on = operation == Operation::Line && pen.last == Some(operation) && self.is_waypoint(from);
        match pen.strokes.last_mut().filter(|_| goes_on) {
            Some(begun) => {
                (begun.to, begun.span) = (to, begun.span.to(span));
                begun.labels.extend(labels);
            }
            None => pen.strokes.push(Stroke { from, to, labels, tips, is_drawn, span }),
        }
        pen.last = Some(operation);
        pen.at = Some(if operation == Operation::Line { to } else { from });
        Ok(())
    }

    /// Reads the options and labels that stand before a stroke's target.
    fn stroke_details(&mut self, look: &mut Look, labels: &mut Vec<String>) -> Result<(), Diagnostic> {
        loop {
            if let Some(options) = self.scanner.group('[', ']')? {
                self.apply(options, look)?;
            } else if self.scanner.eat("node") {
                labels.push(self.node(true)?.1);
            } else {
                return Ok(());
            }
        }
    }

    fn is_waypoint(&self, end: End) -> bool {
        let End::Node(node) = end else { return matches!(end, End::Point(_)) };
        let node = &self.graph.nodes[node];
        node.outline == Outline::Absent && node.text.is_empty()
    }

    /// Reads what follows the word `node`, and gives its look and its text.
    fn node(&mut self, has_text: bool) -> Result<(Look, String), Diagnostic> {
        let (start, mark, mut look) = (self.scanner.here(), self.styles.mark(), self.fresh_look("every node")?);
        let text = loop {
            if let Some(options) = self.scanner.group('[', ']')? {
                self.apply(options, &mut look)?;
                if let Some(contents) = look.contents.take() {
                    break contents;
                }
            } else if let Some(name) = self.scanner.group('(', ')')? {
                look.name = Some(self.expanded(name, start)?);
            } else if self.scanner.eat("at") {
                look.place.at = self.scanner.group('(', ')')?.map(str::to_owned);
            } else if !has_text {
                look = Look { name: look.name, place: look.place, ..Look::default() };
                break String::new();
            } else if self.scanner.rest.starts_with("foreach") {
                return Err(not_understood(&mut self.scanner));
            } else {
                break argument(&mut self.scanner)?.to_owned();
            }
        };
        self.styles.forget_since(mark);
        Ok((look, self.shown(&text, start)?))
    }

    /// A node that does not stand before a stroke's target: a state, a caption, or a label after the target.
    fn free_node(&mut self, pen: &mut Pen, start: Span) -> Result<(), Diagnostic> {
        let (look, text) = self.node(true)?;
        let span = self.scanner.since(start);
        let is_label = look.is_along || look.name.is_none() && look.place.at.is_none();
        if let Some(stroke) = pen.strokes.last_mut().filter(|_| pen.last.is_some() && is_label) {
            if !(look.is_along && pen.last == Some(Operation::Line)) && matches!(stroke.to, End::Node(_)) {
                let doubt = Diagnostic::guess("this text was read as the label of the arrow before it");
                self.reader.report(doubt.at(span).help("put `node {…}` before the arrow's target"));
            }
            stroke.labels.push(text);
            return Ok(());
        }
        // An unnamed caption, as in `(p) node[above] {even} edge …`, leaves the pen on its node.
        let takes_pen = look.name.is_some() || !matches!(pen.at, Some(End::Node(_)));
        let node = self.add_node(look, text, span)?;
        if takes_pen {
            (pen.at, pen.last) = (Some(End::Node(node)), None);
        }
        Ok(())
    }

    fn add_node(&mut self, mut look: Look, text: String, span: Span) -> Result<usize, Diagnostic> {
        look.is_accepting = look.is_accepting || look.has_ring_distance && !self.reader.reads_as(SingleRing, span);
        let outline = match look.is_drawn {
            Some(false) if !look.is_accepting => Outline::Absent,
            _ if look.is_state || look.is_initial || look.is_accepting => Outline::State,
            drawn if look.is_round && (drawn.is_some() || !text.is_empty()) => Outline::Plain,
            _ => Outline::Absent,
        };
        if let Some(option) = look.doubtful.as_ref().filter(|_| look.name.is_some()) {
            let help = "mark states with `initial` and `accepting`, and define any style in this file";
            let message = format!("the option {} may be meant as a start or accept mark", quoted(option));
            let is_likely = suggests_mark(option) && outline != Outline::Absent;
            let found = if is_likely { Diagnostic::unsupported(message) } else { Diagnostic::guess(message) };
            self.reader.report(found.at(span).help(help));
        }
        let position = look.place.resolve(|name| self.graph.nodes[self.find(name)?].position);
        let key =
            look.name.as_deref().map_or_else(|| format!("n{}", self.graph.nodes.len()), |name| name.trim().into());
        let (start, accepting, text) = (look.is_initial, look.is_accepting, text.replace('\n', " "));
        let node =
            self.graph.add(Node { key: key.clone(), text, outline, start, accepting, position, cluster: None, span });
        if look.name.is_some() && self.names.insert(key.clone(), node).is_some() {
            let doubt =
                Diagnostic::guess(format!("a second node is called {}; later arrows use this one", quoted(&key)));
            self.reader.report(doubt.at(span).help("give each node its own name"));
        }
        Ok(node)
    }

    fn add_stroke(&mut self, mut stroke: Stroke, path: &Look) -> Result<(), Diagnostic> {
        let (tips, span) = (stroke.tips.or(path.tips).unwrap_or_default(), stroke.span);
        stroke.labels.retain(|label| !label.is_empty());
        let is_bare = stroke.labels.is_empty();
        if stroke.is_drawn.or(path.is_drawn) != Some(true) {
            if is_bare {
                return Ok(());
            }
            let doubt = Diagnostic::guess("this line has a label but is not drawn; it was read as an arrow");
            self.reader.report(doubt.at(span).help("use `edge`, or `\\draw` in the place of `\\path`"));
        }
        if stroke.labels.len() > 1 {
            self.reader.report(Diagnostic::guess("the labels on this arrow were read as a choice").at(span));
        }
        let ends = match (stroke.from, stroke.to) {
            (End::Point(_), End::Point(_)) if is_bare && tips == Tips::default() => return Ok(()),
            (End::Near(near), End::Node(node)) if near == node && is_bare => (End::Point(span), stroke.to),
            (End::Node(node), End::Near(near)) if near == node && is_bare => (stroke.from, End::Point(span)),
            ends => ends,
        };
        let [from, to] = [ends.0, ends.1].map(|end| match end {
            End::Node(node) | End::Near(node) => node,
            End::Point(span) => self.graph.add(Node { span, ..Node::default() }),
        });
        // Tips often come from a preamble that we never see, so a line without any runs forwards.
        let ways =
            [(tips.at_end || !tips.at_start, from, to), (tips.at_start && (from != to || !tips.at_end), to, from)];
        for (_, from, to) in ways.into_iter().filter(|(is_taken, ..)| *is_taken) {
            self.graph.arrows.push(Arrow { from, to, label: stroke.labels.join("\n"), span });
        }
        Ok(())
    }
}
