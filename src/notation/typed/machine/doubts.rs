//! What is odd about a machine that was read, and may mean that it was misread.

use super::builder::Builder;
use super::marks::is_word_for_nothing;
use crate::automata::{Machine, Move, StateId};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::names::{inside, items};

/// States that are looked at for one kind of doubt.
pub const MOST_DOUBTS: usize = 20;

/// Whether a name in a list of states rather describes some: `all`, `q1-q3`.
fn describes_states(name: &str) -> bool {
    let is_numbered = |part: &str| part.ends_with(char::is_numeric);
    ["all", "every", "except", "but"].iter().any(|word| word.eq_ignore_ascii_case(name))
        || name.contains("..")
        || name.split_once('-').is_some_and(|(first, last)| is_numbered(first) && is_numbered(last))
}

/// Whether two names differ only in case, or in `o` and `0`.
fn look_alike(first: &str, second: &str) -> bool {
    let shape = |byte: u8| if byte == b'0' { b'o' } else { byte.to_ascii_lowercase() };
    first.bytes().map(shape).eq(second.bytes().map(shape))
}

/// Whether a state is named like a word, and follows another target in one line: `p -a-> q as before`.
fn may_be_remark(machine: &Machine, id: StateId) -> bool {
    let is_further_target = |pair: &[Move]| pair[1].to == id && pair[0].to != id && pair[0].span == pair[1].span;
    let name = machine.name(id);
    name.len() > 1 && name.chars().all(char::is_alphabetic) && machine.moves().windows(2).any(is_further_target)
}

impl Builder<'_, '_, '_> {
    fn doubt(&mut self, id: StateId, what: &str, help: &str) {
        let machine = self.draft.machine();
        let doubt = Diagnostic::guess(format!("state {} {what}", quoted(machine.name(id))));
        self.reader.report(doubt.at(machine.state(id).span).help(help));
    }

    /// Start states that stand in no move, and the states after the `known` ones, which are only said to accept.
    pub fn doubt_idle_states(&mut self, known: usize) -> Result<(), Diagnostic> {
        let machine = self.draft.machine();
        let is_lone = machine.moves().is_empty() && machine.starts().nth(1).is_none();
        let is_used = |id| is_lone || machine.moves().iter().any(|arrow| arrow.from == id || arrow.to == id);
        let idle_start = machine.starts().take(8).find(|&id| id.index() >= self.heads && !is_used(id));
        let idle: Vec<StateId> = machine.ids().skip(known).take(MOST_DOUBTS).chain(idle_start).collect();
        if let Some(&id) = idle.iter().find(|&&id| {
            describes_states(machine.name(id)) || machine.name(id) == "Q" && !self.outline.states.is_empty()
        }) {
            let error = Diagnostic::unsupported(format!(
                "it is not clear which states {} stands for",
                quoted(machine.name(id))
            ));
            return Err(error.at(machine.state(id).span).help("list them one by one, as in `accept: q1 q2 q3`"));
        }
        idle.into_iter().for_each(|id| {
            self.doubt(id, "does not appear in any transition", "check that it is spelt the same way everywhere")
        });
        Ok(())
    }

    /// States that no move enters or none leaves, where the name suggests a slip. Nobody types a large machine.
    pub fn doubt_lost_states(&mut self) {
        let machine = self.draft.machine();
        if machine.state_count() > u64::BITS as usize {
            return;
        }
        let (mut left, mut entered) = (0u64, 0u64);
        for arrow in machine.moves() {
            left |= 1 << arrow.from.index();
            entered |= u64::from(arrow.from != arrow.to) << arrow.to.index();
        }
        let mut doubts = Vec::new();
        for id in machine.ids() {
            let (state, name) = (machine.state(id), machine.name(id));
            let is_entered = state.start || entered >> id.index() & 1 == 1;
            if is_entered && (state.accepting || left >> id.index() & 1 == 1) {
                continue;
            }
            if let Some(twin) = machine.ids().find(|&other| other != id && look_alike(name, machine.name(other))) {
                doubts.push((
                    id,
                    format!("was read as a different state from {}", quoted(machine.name(twin))),
                    "spell each name the same way everywhere",
                ));
            } else if !is_entered
                && items(inside(name, '{').unwrap_or_default()).any(|member| self.draft.find(member).is_some())
            {
                doubts.push((
                    id,
                    "was read as one state, which no transition enters".into(),
                    "write a line for each of several states",
                ));
            } else if is_entered && may_be_remark(machine, id) {
                doubts.push((id, "leads nowhere, and may be a word of a remark".into(), "start a comment with `#`"));
            }
        }
        doubts.into_iter().for_each(|(id, what, help)| self.doubt(id, &what, help));
    }

    /// The lines `a` and `+ ab ab` are a table with one accepting state, or else one regex.
    pub fn doubt_wrapped_regex(&mut self, first: StateId) {
        let machine = self.draft.machine();
        let are_joined = self.outline.body.iter().skip(1).all(|row| row.trim_start().starts_with('+'));
        if are_joined && machine.ids().all(|id| self.reader.spelt(machine.name(id)).is_some()) {
            self.doubt(first, "may be a part of a regex, and not a row of a table", "write a regex on one line");
        }
    }

    /// `marked` accept by a sign on their names, and `listed` by a declaration.
    pub fn doubt_accepting_states(&mut self, marked: &[StateId], listed: &[(StateId, Span)]) {
        let is_listed = |id: &&StateId| listed.iter().any(|(other, _)| other == *id);
        if let Some(&id) = marked.iter().find(|id| !self.outline.accept.is_empty() && !is_listed(id)) {
            self.doubt(
                id,
                "is marked as accepting, but it is not in the list of accepting states",
                "add it to the list, or remove the mark",
            );
        }
        if let &[(id, _)] = listed
            && is_word_for_nothing(self.draft.machine().name(id))
        {
            self.doubt(
                id,
                "was read as a state that accepts",
                "write `accept:` alone if no state does, and `-` for no transition",
            );
        }
    }
}
