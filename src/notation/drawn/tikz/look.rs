//! Options and styles: what those on a node or path say about the automaton.

use hashbrown::HashMap;

use super::place::Place;
use super::unbraced;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Span, quoted, shortened};
use crate::notation::drawn::scan::Scanner;
use crate::notation::names::pieces;

/// Styles that use styles, before one is taken to use itself.
const DEEPEST: usize = 32;

/// Options without a value that only change looks. Any other might be a style from another file.
const HARMLESS: &str = "above below left right centered auto swap ' sloped thick thin semithick very ultra dashed \
    dotted solid densely loosely fill rounded sharp on transform text align overlay drop circular shade black white \
    bend decorate relative gray grey red green blue cyan magenta yellow orange purple brown violet teal pink olive lime lightgray darkgray";

/// The ends of a path that have an arrow tip.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Tips {
    pub at_start: bool,
    pub at_end: bool,
}

#[derive(Clone, Default)]
pub(super) struct Look {
    pub is_state: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    /// Whether `double distance` is set, which draws a second ring by itself.
    pub has_ring_distance: bool,
    pub is_round: bool,
    /// Whether the outline or line is drawn, if any option says so.
    pub is_drawn: Option<bool>,
    pub is_loop: bool,
    /// Whether a node sits part of the way along its path.
    pub is_along: bool,
    pub tips: Option<Tips>,
    pub name: Option<String>,
    pub contents: Option<String>,
    /// Labels that are given as options.
    pub labels: Vec<String>,
    pub place: Place,
    /// An option that may hide a mark, a loop or a direction.
    pub doubtful: Option<String>,
}

/// The styles in force, with what is needed to forget those of a scope when it ends.
#[derive(Default)]
pub(super) struct Styles {
    bodies: HashMap<String, String>,
    replaced: Vec<(String, Option<String>)>,
}

impl Styles {
    pub fn mark(&self) -> usize {
        self.replaced.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for (name, old) in self.replaced.drain(mark..).rev() {
            match old {
                Some(body) => self.bodies.insert(name, body),
                None => self.bodies.remove(&name),
            };
        }
    }

    pub fn define(&mut self, name: &str, body: &str, appends: bool, budget: &mut Budget) -> Result<(), Diagnostic> {
        let name = tidy_key(name);
        let old = self.bodies.get(&name).filter(|_| appends);
        let body = old.map_or_else(|| body.to_owned(), |old| format!("{old},{body}"));
        budget.spend(200 + name.len() + body.len())?;
        let old = self.bodies.insert(name.clone(), body);
        self.replaced.push((name, old));
        Ok(())
    }

    /// Applies a list of options, in order.
    pub fn apply(&mut self, options: &str, look: &mut Look, span: Span, budget: &mut Budget) -> Result<(), Diagnostic> {
        self.apply_within(options, look, 0, budget).map_err(|error| error.at(span))
    }

    fn apply_within(
        &mut self,
        options: &str,
        look: &mut Look,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(), Diagnostic> {
        if depth > DEEPEST {
            return Err(
                Diagnostic::unsupported("a style here is defined in terms of itself").help("write its options out")
            );
        }
        budget.spend(400 + 100 * options.len())?;
        for option in pieces(options, |sign| sign == ',').filter(|option| !option.is_empty()) {
            budget.spend(1000)?;
            if let Some(label) = Scanner::new(option, option, &[]).quoted('"')? {
                look.labels.push(label.to_owned());
                continue;
            }
            let key = pieces(option, |sign| sign == '=').next().unwrap_or_default();
            let value = option[key.len()..].trim_start().strip_prefix('=').map(unbraced);
            let (key, text) = (tidy_key(key), value.unwrap_or_default());
            match (key.split_once("/."), key.as_str()) {
                (Some((name, "style" | "append style" | "prefix style")), _) => {
                    self.define(name, text, !key.ends_with("/.style"), budget)?;
                }
                (Some(_), _) => {}
                (_, "nodes") => self.define("every node", text, true, budget)?,
                (_, "style" | "arrows") => self.apply_within(text, look, depth + 1, budget)?,
                _ => self.apply_key(&key, value, look, depth, budget)?,
            }
        }
        Ok(())
    }

    fn apply_key(
        &mut self,
        key: &str,
        value: Option<&str>,
        look: &mut Look,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(), Diagnostic> {
        // A name from the `automata` library keeps its meaning, whatever looks a document gives it.
        let is_known = look.set(key, value)?;
        if let Some(body) = self.bodies.get(key) {
            budget.spend(8 * body.len() + body.matches('#').count() * value.map_or(0, str::len))?;
            let (body, had_ring) = (body.replace("#1", value.unwrap_or_default()), look.has_ring());
            self.apply_within(&body, look, depth + 1, budget)?;
            if suggests_mark(key) && !is_known && !look.is_initial && look.has_ring() == had_ring {
                look.doubt(key);
            }
        } else if !is_known && value.is_none() && !key.starts_with("every ") {
            let first = key.split([' ', '!']).next().unwrap_or_default();
            if !HARMLESS.split(' ').any(|word| word == first) {
                look.doubt(key);
            }
        }
        if key == "state" || key.starts_with("state with") {
            self.apply_within("every state", look, depth + 1, budget)?;
        }
        Ok(())
    }
}

/// Whether the name of a style sounds like a start or accept mark.
pub(super) fn suggests_mark(name: &str) -> bool {
    ["accept", "final", "start", "init"].iter().any(|word| name.to_lowercase().contains(word))
}

fn tidy_key(key: &str) -> String {
    key.trim().trim_start_matches("/tikz/").split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Look {
    /// What a scope or path passes on to what it holds.
    pub fn inherited(&self) -> Self {
        Self { tips: self.tips, place: self.place.inherited(), ..Self::default() }
    }

    fn has_ring(&self) -> bool {
        self.is_accepting || self.has_ring_distance
    }

    /// Keeps an option as doubtful, unless a graver one is kept already.
    fn doubt(&mut self, option: &str) {
        if !self.doubtful.as_deref().is_some_and(suggests_mark) {
            self.doubtful = Some(shortened(option, 100));
        }
    }

    /// Applies one of TikZ's own options, if this is one that we know.
    fn set(&mut self, key: &str, value: Option<&str>) -> Result<bool, Diagnostic> {
        let (first, second) = key.split_once(' ').unwrap_or((key, ""));
        let is_variant = matches!(second, "" | "above" | "below" | "left" | "right") || second.starts_with("by ");
        let text = value.unwrap_or_default();
        match key {
            "state" | "state with output" | "state without output" => self.is_state = true,
            _ if first == "initial" && is_variant => self.is_initial = true,
            _ if first == "accepting" && is_variant => self.is_accepting = true,
            "initial text" | "accepting text" => {}
            _ if first == "loop" => self.is_loop = true,
            "double" => (self.is_accepting, self.has_ring_distance) = (text != "none", false),
            "double distance" | "double distance between line centers" => self.has_ring_distance = true,
            "circle" | "ellipse" | "circle split" | "rectangle" => self.is_round = key != "rectangle",
            "shape" => self.is_round = matches!(text, "circle" | "ellipse"),
            "draw" => self.is_drawn = Some(!matches!(text, "none" | "white")),
            "opacity" | "draw opacity" if text.parse() == Ok(0.0) => self.is_drawn = Some(false),
            "coordinate" => self.contents = Some(String::new()),
            "node contents" => self.contents = Some(text.to_owned()),
            "name" => self.name = Some(text.to_owned()),
            "edge label" | "edge label'" => self.labels.push(text.to_owned()),
            "pos" | "midway" | "near start" | "near end" | "very near start" | "very near end" => self.is_along = true,
            "pre" | "post" => self.tips = Some(Tips { at_start: key == "pre", at_end: key == "post" }),
            "join" | "edge node" | "name prefix" | "name suffix" | "append after command" | "insert path" => {
                let error = Diagnostic::unsupported(format!("the option {} cannot be read", quoted(key)));
                return Err(error.help("write each transition as `(p) edge node {a} (q)`"));
            }
            _ => match tips(key) {
                Some(tips) => self.tips = Some(tips),
                None => return Ok(self.place.set(key, text)),
            },
        }
        Ok(true)
    }
}

/// Reads `->`, `<-`, `-latex` or `{Stealth[round]}-`.
fn tips(key: &str) -> Option<Tips> {
    let is_head = |tip: &str| {
        let names = ["<", ">", "latex", "stealth", "triangle", "angle", "barb", "rightarrow"];
        tip.eq_ignore_ascii_case("to") || names.iter().any(|name| tip.to_lowercase().contains(name))
    };
    let mut sides = pieces(key, |sign| sign == '-');
    let (start, end) = (sides.next()?, sides.next()?);
    // In `>->`, the first tip is a feather and points the same way.
    let tips = Tips { at_start: is_head(start) && !start.contains('>'), at_end: is_head(end) && !end.contains('<') };
    (tips != Tips::default() || key == "-").then_some(tips)
}
