//! States by name, for edge lists and tables alike.
//!
//! What heads a row or starts a move is one state wherever it stands, even if it reads `{p,q}`.
//! So where names may be bracketed, all heads are added before any list of states is read.

use smallvec::SmallVec;

use super::doubts::MOST_DOUBTS;
use super::lookalikes::{Accepting, is_signed_number};
use super::marks::{Marks, is_nothing, is_word_for_nothing, marks_alone};
use super::sets::Members;
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::draft::Draft;
use crate::notation::label::output_text;
use crate::notation::names::{inside, items, outside_brackets, pieces, state_key, with_members};
use crate::notation::typed::Outline;
use crate::notation::typed::keys::Key;

pub type States = SmallVec<[(StateId, Span); 4]>;

pub struct Builder<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a>,
    pub outline: &'r Outline<'t>,
    pub draft: Draft,
    /// The states before this one are heads.
    pub heads: usize,
    /// Whether some head is named like a set.
    pub has_set_names: bool,
    /// Whether some head is named like `[p,q]`.
    pub has_square_names: bool,
    /// Found when it is first needed.
    pub set_members: Option<Members<'t>>,
    /// Found when it is first needed.
    pub accepting: Option<Accepting<'t>>,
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

pub fn members(set: &str) -> Option<&str> {
    inside(set, '{').or_else(|| inside(set, '['))
}

impl<'r, 'a, 't> Builder<'r, 'a, 't> {
    pub fn new(reader: &'r mut Reader<'a>, outline: &'r Outline<'t>) -> Self {
        Self {
            draft: Draft::new(reader),
            reader,
            outline,
            heads: 0,
            has_set_names: false,
            has_square_names: false,
            set_members: None,
            accepting: None,
        }
    }

    /// Finds or adds the one state of this name.
    pub fn state(&mut self, name: &str, span: Span) -> Result<StateId, Diagnostic> {
        if is_plain(name) || is_signed_number(name) {
            return Ok(self.draft.state(name, span));
        }
        let is_odd = |(_, sign): (usize, char)| !sign.is_alphanumeric() && !"_'-.∅ ".contains(sign);
        let count = |signs: [char; 3]| name.matches(signs).count();
        let is_quoted = name.starts_with(['"', '\'']) && state_key(name) != name;
        if name.is_empty() {
            return Err(Diagnostic::syntax("a state's name is missing here").at(span).help("write one, such as `q0`"));
        }
        if !is_quoted && (outside_brackets(name).any(is_odd) || count(['{', '[', '(']) != count(['}', ']', ')'])) {
            let error = Diagnostic::unsupported(format!("{} cannot be read as the name of a state", quoted(name)));
            return Err(error.at(span).help("use letters and digits, or put the name in double quotes"));
        }
        Ok(self.draft.state(&state_key(name), span))
    }

    /// Adds a state that heads a row or starts a move, with the marks on its name.
    pub fn head(&mut self, name: &str, span: Span) -> Result<StateId, Diagnostic> {
        let (name, marks) = self.name_and_marks(name, span);
        let is_list = outside_brackets(name).any(|(_, sign)| sign == ',');
        let id = if is_list { self.state(&format!("{{{name}}}"), span) } else { self.state(name, span) }?;
        self.has_set_names |= is_list || name.starts_with(['{', '[']);
        self.has_square_names |= name.starts_with('[');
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
            let names = items(members(list).unwrap_or(list)).filter(|name| !matches!(*name, "and" | "..." | "…"));
            let mut names = names.peekable();
            while let Some(name) = names.next() {
                let note = names.next_if(|next| next.starts_with('(') && marks_alone(next).is_some());
                let name = self.outline.between(name, note.unwrap_or(name));
                let step = self.head(name, self.outline.span(name));
                self.reader.recover(step)?;
            }
        }
        self.heads = self.draft.machine().state_count();
        let in_tuple = self.outline.in_tuple(Key::Start).filter(|_| self.outline.start.is_empty());
        for list in self.outline.start.iter().copied().chain(in_tuple) {
            self.mark_all(list, Marks { start: true, accepting: false })?;
        }
        Ok(())
    }

    /// Marks the states of a list, and gives them.
    fn mark_all(&mut self, list: &str, marks: Marks) -> Result<States, Diagnostic> {
        // A word such as `none` is a state here only if a move has made it one.
        let only = members(list).unwrap_or(list).trim();
        if is_word_for_nothing(only) && self.draft.find(only).is_none() && self.named_head(list).is_none() {
            return Ok(States::new());
        }
        let step = self.states(list, self.outline.span(list));
        let listed = self.reader.recover(step)?.unwrap_or_default();
        listed.iter().for_each(|&(id, _)| self.mark(id, marks));
        Ok(listed)
    }

    pub fn find_head(&self, key: &str) -> Option<StateId> {
        self.draft.find(key).filter(|id| id.index() < self.heads)
    }

    /// The head that a text names. `{p,q}`, `[q,p]` and `p,q` all find whichever of them is one.
    pub fn named_head(&self, text: &str) -> Option<StateId> {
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
        let is_parting = |sign| matches!(sign, ',' | ';' | ' ' | '\t' | '\n' | '|' | '&' | '∪');
        for item in pieces(text, is_parting).filter(|item| !item.is_empty()) {
            if let Some(id) = self.draft.find(item).filter(|_| is_plain(item)) {
                found.push((id, span_of(item)));
                continue;
            }
            match members(item).filter(|_| self.named_head(item).is_none()) {
                Some(set) if !self.is_one_state(item, span_of(item))? => {
                    items(set).try_for_each(|name| self.member(name, true, span_of(name), &mut found))?
                }
                _ if matches!(item, "and" | "or") && item != text => {}
                _ => self.member(item, false, span_of(item), &mut found)?,
            }
        }
        Ok(found)
    }

    fn member(&mut self, name: &str, is_in_set: bool, span: Span, found: &mut States) -> Result<(), Diagnostic> {
        let (bare, marks) = if is_plain(name) { (name, Marks::default()) } else { self.name_and_marks(name, span) };
        if let Some(&(last, _)) = found.last().filter(|_| bare.is_empty() && name.starts_with('(')) {
            self.mark(last, marks);
            return Ok(());
        }
        // Alone, `p` may be short for `{p}`. In `{p,q}` it is not.
        let is_itself = is_in_set && is_plain(bare) && !self.has_square_names;
        let id = match self.named_head(bare).filter(|_| !is_itself) {
            Some(id) => id,
            None if is_nothing(name) && self.draft.find(name).is_none() && !self.is_accepting_word(name, span) => {
                return Ok(());
            }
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
        let in_tuple = outline.in_tuple(Key::Accept).filter(is_given);
        let (marked, mut listed): (Vec<_>, _) =
            (self.draft.machine().accepting().take(MOST_DOUBTS).collect(), Vec::new());
        for list in outline.accept.iter().copied().chain(in_tuple) {
            listed.extend(self.mark_all(list, Marks { start: false, accepting: true })?);
        }
        // After an error, the move that is missed may only have been skipped.
        if !self.reader.has_failed() {
            self.doubt_idle_states(known)?;
            self.doubt_lost_states();
            self.doubt_accepting_states(&marked, &listed);
        }
        // With no `:`, a lone `accepting` may be half of a phrase that the end of a line has cut.
        let is_list = |list: &&str| {
            !list.is_empty() || outline.text[..outline.span(list).start()].trim_end().ends_with([':', '='])
        };
        let is_said = says_who_accepts
            || outline.accept.iter().any(is_list)
            || in_tuple.is_some()
            || self.draft.machine().accepting().next().is_some();
        let machine = self.draft.machine();
        let first = machine.ids().next().map(|id| machine.state(id).span).unwrap_or_default();
        let object = self.draft.finish(self.reader, how_to_start)?;
        if !is_said && matches!(object, Object::Automaton(_)) && !self.reader.has_failed() {
            let doubt = Diagnostic::guess("no state is marked as accepting, so no word is accepted").at(first);
            self.reader.report(doubt.help("add a line such as `accept: q1`, or put `*` before a state's name"));
        }
        Ok(object)
    }
}
