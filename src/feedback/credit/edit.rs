//! Credit by the size of the repair against the size of the answer.

use std::collections::HashSet;

use crate::automata::{Machine, MinimalDfa};
use crate::diagnostic::counted;
use crate::language::Object;
use crate::regex::{Node, Regex};

/// An edit costs this many of the answer's parts.
const PARTS_PER_EDIT: usize = 2;
/// An answer counts as at most this many times the key's minimal DFA, so that padding gains little.
const LARGEST_RATIO: usize = 2;

pub fn percent(
    object: &Object,
    key: &MinimalDfa,
    own_symbols: usize,
    edits: Option<usize>,
    arithmetic: &mut Vec<String>,
) -> u64 {
    let Some(edits) = edits else {
        arithmetic.push("The credit for edits is 0%, because no repair with only a few edits was found.".into());
        return 0;
    };
    let (written, kinds) = parts(object);
    let size = written.min(LARGEST_RATIO * key.live_state_count() * (1 + own_symbols)).max(1);
    let capped = if size < written { format!(", of which {size} count") } else { String::new() };
    arithmetic.push(format!("Your answer has {} ({kinds}){capped}.", counted(written, "part")));
    let kept = size.saturating_sub(PARTS_PER_EDIT * edits);
    let percent = ((100 * kept + size / 2) / size) as u64;
    arithmetic.push(format!(
        "The repair takes {}. Each edit costs {PARTS_PER_EDIT} parts, which leaves {kept} of {size}: {percent}%.",
        counted(edits, "edit")
    ));
    percent
}

/// How many parts an answer has, and what they are.
fn parts(object: &Object) -> (usize, &'static str) {
    let of_machine = |machine: &Machine| (machine.state_count() + machine.moves().len(), "states and transitions");
    match object {
        Object::Regex(regex) => (symbols_and_operators(regex), "symbols and operators"),
        Object::Grammar(grammar) => {
            (grammar.nonterminal_count() + grammar.rules().len(), "nonterminals and alternatives")
        }
        Object::Automaton(machine) => of_machine(machine),
        Object::Transducer(transducer) => of_machine(transducer.machine()),
    }
}

/// Counts what is written: concatenation has no sign, and a named part stands only once.
fn symbols_and_operators(regex: &Regex) -> usize {
    let (mut count, mut seen, mut pending) = (0, HashSet::new(), vec![regex.root()]);
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        count += match regex.node(id) {
            Node::Concat(_) => 0,
            Node::Union(parts) => parts.len().saturating_sub(1),
            _ => 1,
        };
        pending.extend(regex.node(id).operands());
    }
    count
}
