//! States by name, for edge lists and tables alike.
//!
//! What heads a row or starts a move is one state wherever it stands, even if it reads `{p,q}`.
//! So where names may be bracketed, all heads are added before any list of states is read.

use smallvec::SmallVec;

use super::marks::{Marks, is_nothing, unmarked};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::draft::Draft;
use crate::notation::label::output_text;
use crate::notation::names::{inside, items, outside_brackets, pieces, state_key, with_members};
use crate::notation::typed::Outline;

pub type States = SmallVec<[(StateId, Span); 4]>;

pub struct Builder<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a>,
    pub outline: &'r Outline<'t>,
    pub draft: Draft,
    /// The states before this one are heads.
    pub heads: usize,
    /// Whether some head is named like a set.
    pub has_set_names: bool,
}

#[inline]
pub fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Splits `q1/0` into a state and an output.
pub fn with_output(text: &str) -> (&str, Option<String>) {
    let slash = text.contains('/').then(|| outside_brackets(text).find(|&(_, sign)| sign == '/')).flatten();
    let Some((at, _)) = slash.filter(|_| !is_nothing(text)) else { return (text, None) };
    (text[..at].trim_end(), Some(output_text(text[at + 1..].trim())))
}

fn members(set: &str) -> Option<&str> {
    inside(set, '{').or_else(|| inside(set, '['))
}

/// The parts of a five-tuple that give the start and the accepting states.
fn tuple_marks<'t>(outline: &Outline<'t>) -> Option<(&'t str, &'t str)> {
    let [_, _, third, fourth, fifth] = outline.tuple[..] else { return None };
    let is_delta = |part: &str| matches!(part, "δ" | "Δ" | "d" | "delta" | "T") || part.contains(['(', '=']);
    Some(if is_delta(fifth) && !is_delta(third) { (third, fourth) } else { (fourth, fifth) })
}

impl<'r, 'a, 't> Builder<'r, 'a, 't> {
    pub fn new(reader: &'r mut Reader<'a>, outline: &'r Outline<'t>) -> Self {
        Self { draft: Draft::new(reader), reader, outline, heads: 0, has_set_names: false }
    }

    /// Finds or adds the one state of this name.
    pub fn state(&mut self, name: &str, span: Span) -> Result<StateId, Diagnostic> {
        if is_plain(name) {
            return Ok(self.draft.state(name, span));
        }
        let is_odd = |(_, sign): (usize, char)| !sign.is_alphanumeric() && !"_'-.∅ ".contains(sign);
        let count = |signs: [char; 3]| name.matches(signs).count();
        let is_quoted = name.starts_with(['"', '\'']) && state_key(name) != name;
        if !is_quoted
            && (name.is_empty()
                || outside_brackets(name).any(is_odd)
                || count(['{', '[', '(']) != count(['}', ']', ')']))
        {
            let what = if name.is_empty() {
                "a state's name is missing here".into()
            } else {
                format!("{} is not the name of a state", quoted(name))
            };
            return Err(Diagnostic::syntax(what)
                .at(span)
                .help("use letters and digits, or put the name in double quotes"));
        }
        Ok(self.draft.state(&state_key(name), span))
    }

    /// Adds a state that heads a row or starts a move, with the marks on its name.
    pub fn head(&mut self, name: &str, span: Span) -> Result<StateId, Diagnostic> {
        let (name, marks) = unmarked(name);
        let is_list = outside_brackets(name).any(|(_, sign)| sign == ',');
        let id = if is_list { self.state(&format!("{{{name}}}"), span) } else { self.state(name, span) }?;
        self.has_set_names |= is_list || name.starts_with(['{', '[']);
        self.mark(id, marks);
        Ok(id)
    }

    pub fn mark(&mut self, id: StateId, marks: Marks) {
        let state = self.draft.marks(id);
        state.start |= marks.start;
        state.accepting |= marks.accepting;
    }

    /// Notes that all states so far are heads, and reads the lists of states and of start states.
    pub fn declare(&mut self) -> Result<(), Diagnostic> {
        for list in &self.outline.states {
            for name in items(members(list).unwrap_or(list)).filter(|name| *name != "and") {
                if matches!(name, "..." | "…") {
                    continue;
                }
                let step = self.head(name, self.outline.span(name));
                self.reader.recover(step)?;
            }
        }
        self.heads = self.draft.machine().state_count();
        let in_tuple = tuple_marks(self.outline).map(|(start, _)| start).filter(|_| self.outline.start.is_empty());
        for list in self.outline.start.iter().copied().chain(in_tuple) {
            self.mark_all(list, Marks { start: true, accepting: false })?;
        }
        Ok(())
    }

    fn mark_all(&mut self, list: &str, marks: Marks) -> Result<(), Diagnostic> {
        let step = self.states(list, self.outline.span(list));
        for (id, _) in self.reader.recover(step)?.unwrap_or_default() {
            self.mark(id, marks);
        }
        Ok(())
    }

    fn find_head(&self, key: &str) -> Option<StateId> {
        self.draft.find(key).filter(|id| id.index() < self.heads)
    }

    /// The head that a text names. `{p,q}`, `[q,p]` and `p,q` all find whichever of them is one.
    fn named_head(&self, text: &str) -> Option<StateId> {
        self.find_head(&state_key(text)).or_else(|| {
            let set = self.has_set_names.then(|| format!("{{{}}}", members(text).unwrap_or(text)))?;
            let set = with_members(&set, true)?;
            self.find_head(&set).or_else(|| self.find_head(&set.replacen('{', "[", 1).replace('}', "]")))
        })
    }

    /// The states of a list or a cell, which lies at `span`.
    pub fn states(&mut self, text: &str, span: Span) -> Result<States, Diagnostic> {
        self.reader.budget.spend(16 * text.len())?;
        // A cell that lost its quotes is no longer a slice of the source.
        let outline = self.outline;
        let is_slice = outline.span(text) == span;
        let span_of = |part: &str| if is_slice { outline.span(part) } else { span };
        let mut found = States::new();
        let lists_heads = || text.contains(' ') && items(text).all(|name| self.find_head(name).is_some());
        if let Some(id) = self.named_head(text).filter(|_| !lists_heads()) {
            found.push((id, span));
            return Ok(found);
        }
        for item in items(text).filter(|item| !matches!(*item, "and" | "or")) {
            if let Some(id) = self.draft.find(item).filter(|_| is_plain(item)) {
                found.push((id, span_of(item)));
                continue;
            }
            match members(item).filter(|_| self.named_head(item).is_none()) {
                Some(set) if !self.is_one_state(set) => {
                    items(set).try_for_each(|name| self.member(name, span_of(name), &mut found))?
                }
                _ => self.member(item, span_of(item), &mut found)?,
            }
        }
        Ok(found)
    }

    /// Among states that are named like sets, a set of unheard-of members is one more such state,
    /// which happens to have no moves.
    fn is_one_state(&self, set: &str) -> bool {
        let is_state = |name: &str| {
            name.starts_with(['{', '[', '(']) || is_nothing(name) || self.find_head(&state_key(name)).is_some()
        };
        self.has_set_names && !set.is_empty() && !items(set).any(is_state)
    }

    fn member(&mut self, name: &str, span: Span, found: &mut States) -> Result<(), Diagnostic> {
        let (bare, marks) = if is_plain(name) { (name, Marks::default()) } else { unmarked(name) };
        if let Some(&(last, _)) = found.last().filter(|_| bare.is_empty() && name.starts_with('(')) {
            self.mark(last, marks);
            return Ok(());
        }
        let id = match self.named_head(bare) {
            Some(id) => id,
            None if is_nothing(name) && self.draft.find(name).is_none() => return Ok(()),
            None => self.state(bare, span)?,
        };
        self.mark(id, marks);
        found.push((id, span));
        Ok(())
    }

    /// Reads `q0=0 q1=1`.
    fn outputs(&mut self, list: &str) -> Result<(), Diagnostic> {
        let list = inside(list, '{').unwrap_or(list);
        let words: Vec<&str> = pieces(list, |sign| matches!(sign, ' ' | '\t' | ',' | '=' | ':' | '/'))
            .filter(|word| !matches!(*word, "" | "->"))
            .collect();
        for pair in words.chunks(2) {
            let &[name, output] = pair else {
                let error =
                    Diagnostic::syntax(format!("{} has no output", quoted(pair[0]))).at(self.outline.span(pair[0]));
                return Err(error.help("write `output: q0=0 q1=1`"));
            };
            let id = self.state(name, self.outline.span(name))?;
            self.draft.set_output(id, &output_text(output));
        }
        Ok(())
    }

    /// Reads the accepting states and the outputs, which may only name states that are there already.
    pub fn finish(mut self, how_to_start: &str, says_who_accepts: bool) -> Result<Object, Diagnostic> {
        let outline = self.outline;
        for list in &outline.outputs {
            self.outputs(list)?;
        }
        let known = self.draft.machine().state_count();
        let is_given = |part: &&str| {
            outline.accept.is_empty() && (part.starts_with(['{', '∅']) || self.draft.find(part).is_some())
        };
        let in_tuple = tuple_marks(outline).map(|(_, accept)| accept).filter(is_given);
        for list in outline.accept.iter().copied().chain(in_tuple) {
            self.mark_all(list, Marks { start: false, accepting: true })?;
        }
        let machine = self.draft.machine();
        let is_used =
            |id| machine.moves().is_empty() || machine.moves().iter().any(|arrow| arrow.from == id || arrow.to == id);
        let idle_start = machine.starts().take(8).find(|&id| id.index() >= self.heads && !is_used(id));
        // After an error, the move that is missed may only have been skipped.
        let has_all_moves = !self.reader.has_failed();
        for id in machine.ids().skip(known).take(20).chain(idle_start).filter(|_| has_all_moves) {
            let doubt = Diagnostic::guess(format!("state {} stands in no move", quoted(machine.name(id))));
            self.reader.report(doubt.at(machine.state(id).span).help("check that it is spelt the same way everywhere"));
        }
        let is_said = says_who_accepts
            || !outline.accept.is_empty()
            || in_tuple.is_some()
            || machine.accepting().next().is_some();
        let object = self.draft.finish(self.reader, how_to_start)?;
        if !is_said && matches!(object, Object::Automaton(_)) && !self.reader.has_failed() {
            let doubt = Diagnostic::guess("no state is marked as accepting, so no word is accepted");
            self.reader.report(doubt.help("add a line such as `accept: q1`, or put `*` before a state's name"));
        }
        Ok(object)
    }
}
