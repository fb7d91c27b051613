//! The partitions R(0), R(1), … of a DFA's states by k-equivalence.

use std::collections::{BTreeSet, HashMap};

use super::{Marking, RULE, lacks_input};
use crate::automata::{Machine, StateId};
use crate::derivation::k_equivalence;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::grading::working::Names;
use crate::language::Object;
use crate::notation::{canonical_name, read_partition};

type Partition = BTreeSet<BTreeSet<StateId>>;

impl Marking<'_> {
    pub(super) fn partitions(&mut self) -> Result<(), Diagnostic> {
        let Some(Object::Automaton(dfa)) =
            self.input().filter(|input| input.machine().is_some_and(Machine::is_deterministic))
        else {
            return Err(lacks_input("a DFA"));
        };
        let rows = self.rows(dfa)?;
        // Courses differ on whether a missing move leads to a class of its own or to a rejecting dead state.
        let ways = [k_equivalence(dfa, &mut self.budget)?, k_equivalence(&with_dead_state(dfa), &mut self.budget)?];
        let slips = ways.map(|expected| {
            first_slip(dfa, &rows, &expected.iter().map(|row| without_strangers(dfa, row)).collect::<Vec<_>>())
        });
        if let [Some(own_class), Some(dead_state)] = slips {
            let (_, slip) = if dead_state.0 > own_class.0 { dead_state } else { own_class };
            self.findings.add(RULE, [slip]);
        }
        Ok(())
    }

    /// States that cannot be reached are dropped first, so it does not matter where the student puts them.
    fn rows(&self, dfa: &Machine) -> Result<Vec<(Partition, Span)>, Diagnostic> {
        let (names, reached, mut rows) = (Names::of(dfa), dfa.reachable(), Vec::new());
        let own_names: BTreeSet<String> = dfa.ids().map(|id| canonical_name(dfa.name(id))).collect();
        for row in read_partition(self.text, &|name| own_names.contains(name))? {
            let state = |(name, span): &(String, Span)| {
                let stranger =
                    || Diagnostic::unsupported(format!("{} is not a state of the DFA", quoted(name))).at(*span);
                names.state(name).ok_or_else(|| {
                    stranger().help("use the DFA's own names, and leave out a dead state that it does not have")
                })
            };
            let class = |members: &Vec<_>| {
                members
                    .iter()
                    .map(state)
                    .filter(|state| state.as_ref().map_or(true, |id| reached[id.index()]))
                    .collect()
            };
            let mut partition: Partition = row.iter().map(class).collect::<Result<_, _>>()?;
            partition.remove(&BTreeSet::new());
            rows.push((partition, row.iter().flatten().next().map(|&(_, span)| span).unwrap_or_default()));
        }
        Ok(rows)
    }
}

fn with_dead_state(dfa: &Machine) -> Machine {
    let mut complete = dfa.clone();
    let dead = complete.add_state("", Default::default());
    let read: BTreeSet<_> = dfa.moves().iter().map(|arrow| (arrow.from, arrow.label[0])).collect();
    for (state, symbol) in complete.ids().flat_map(|state| dfa.alphabet().symbols().map(move |symbol| (state, symbol)))
    {
        if !read.contains(&(state, symbol)) {
            complete.connect(state, &[symbol], dead);
        }
    }
    complete
}

fn without_strangers(dfa: &Machine, row: &[Vec<StateId>]) -> Partition {
    let own = |class: &Vec<StateId>| {
        class.iter().copied().filter(|state| state.index() < dfa.state_count()).collect::<BTreeSet<_>>()
    };
    row.iter().map(own).filter(|class| !class.is_empty()).collect()
}

/// The first row that is wrong or lacking, and what is wrong with it. The last row may be repeated.
fn first_slip(dfa: &Machine, rows: &[(Partition, Span)], expected: &[Partition]) -> Option<(usize, (String, Span))> {
    let stable = expected.last()?;
    for (k, (row, span)) in rows.iter().enumerate() {
        if let Some(cause) = difference(dfa, row, expected.get(k).unwrap_or(stable)) {
            return Some((k, (format!("in R({k}), {cause}"), *span)));
        }
    }
    let (last, span) = rows.last().cloned().unwrap_or_default();
    (last != *stable)
        .then(|| (rows.len(), (format!("R({}) is missing: the classes can still be split", rows.len()), span)))
}

fn difference(dfa: &Machine, found: &Partition, expected: &Partition) -> Option<String> {
    let name = |state: &StateId| quoted(dfa.name(*state));
    let mut class_of = HashMap::new();
    for (class, state) in found.iter().flat_map(|class| class.iter().map(move |state| (class, state))) {
        if class_of.insert(state, class).is_some() {
            return Some(format!("{} is in two classes", name(state)));
        }
    }
    expected.iter().find_map(|class| {
        let first = class.first()?;
        if let Some(lacking) = class.iter().find(|state| !class_of.contains_key(state)) {
            return Some(format!("{} is not in any class", name(lacking)));
        }
        let apart = class_of[first]
            .difference(class)
            .next()
            .map(|other| format!("{} and {} should be in different classes", name(first), name(other)));
        apart.or_else(|| {
            class
                .difference(class_of[first])
                .next()
                .map(|other| format!("{} and {} should be in the same class", name(first), name(other)))
        })
    })
}
