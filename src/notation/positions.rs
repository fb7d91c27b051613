//! Where the states of a typed automaton are drawn, in a comment: `# positions: q0 80 120; q1 240 120`.

use std::collections::HashMap;

use super::canonical_name;
use crate::automata::{Machine, Point, StateId};

const MARK: &str = " positions:";

/// The comment for a machine whose states all have a position.
pub(super) fn comment<'n>(machine: &Machine, name: impl Fn(StateId) -> &'n str) -> Option<String> {
    let opening = ["#", "//"].into_iter().find(|opening| !opening.starts_with(|sign| machine.alphabet().uses(sign)))?;
    let place = |id| machine.state(id).position.map(|at| format!("{} {:.0} {:.0}", name(id), at.x, at.y));
    let places: Vec<String> = machine.ids().map(place).collect::<Option<_>>()?;
    Some(format!("{opening}{MARK} {}\n", places.join("; ")))
}

/// A comment cannot change the language, so whatever does not fit is passed over.
pub(super) fn apply(text: &str, machine: &mut Machine) {
    let Some(at) =
        memchr::memmem::find_iter(text.as_bytes(), MARK).last().filter(|&at| text[..at].ends_with(['#', '/']))
    else {
        return;
    };
    let place = |item: &str| {
        let mut parts = item.trim().rsplitn(3, ' ');
        let mut number = || parts.next()?.parse().ok().filter(|number: &f32| number.abs() < 1e6);
        let (y, x) = (number()?, number()?);
        Some((canonical_name(parts.next()?), Point { x, y }))
    };
    let places: HashMap<String, Point> =
        text[at + MARK.len()..].lines().take(1).flat_map(|line| line.split(';')).filter_map(place).collect();
    for id in machine.ids() {
        machine.state_mut(id).position = places.get(&canonical_name(machine.name(id))).copied();
    }
}
