//! The languages that a student may have built in a condition's place: it with one or two small changes.

use rustc_hash::FxHashSet;

use super::compile::{Compiler, explore};
use super::english::Voice;
use super::{Clause, Comparison, Condition, Count, Operand, Place};
use crate::automata::MinimalDfa;
use crate::budget::Budget;

/// The conditions that are tried. One of five clauses has about so many within two changes.
const MOST_TRIED: usize = 6000;

/// A condition that is nearly the key.
#[derive(Clone, Debug)]
pub struct NearMiss {
    clause: Clause,
    /// Whether the empty word is in the language, where the clause says otherwise.
    has_empty_word: Option<bool>,
}

impl Condition {
    /// Gives each near miss with its DFA, those with fewer changes first, for as long as the budget lasts.
    pub fn near_misses(&self, mut found: impl FnMut(&MinimalDfa, NearMiss), budget: &mut Budget) {
        let (mut compiler, mut seen) = (Compiler::new(self), FxHashSet::from_iter([self.clause.clone()]));
        let mut offer = |clause: &Clause, flips_empty_word: bool| {
            budget.attempt(8, |budget| {
                let dfa = compiler.exactly(clause, &[4], budget).ok()?;
                let has_empty_word = flips_empty_word.then(|| !dfa.is_accepting(dfa.start()));
                let miss = NearMiss { clause: clause.clone(), has_empty_word };
                let Some(has_empty_word) = has_empty_word else {
                    found(&dfa, miss);
                    return Some(());
                };
                let step = |state: &Option<_>, on| Some(dfa.step(state.unwrap_or(dfa.start()), on));
                let accepts = |state: &Option<_>| state.map_or(has_empty_word, |state| dfa.is_accepting(state));
                found(&explore(dfa.width(), None, step, accepts, budget).ok()?.minimise(budget).ok()?, miss);
                Some(())
            });
        };
        let mut once = changes(&self.clause);
        once.retain(|clause| seen.insert(clause.clone()));
        offer(&self.clause, true);
        for flips_empty_word in [false, true] {
            once.iter().for_each(|clause| offer(clause, flips_empty_word));
        }
        let twice = once.iter().flat_map(changes).take(2 * MOST_TRIED).filter(|clause| seen.insert(clause.clone()));
        twice.take(MOST_TRIED).for_each(|clause| offer(&clause, false));
    }

    /// What an answer with a near miss's language accepts, and where the problem asks for something else.
    pub fn contrast(&self, miss: &NearMiss) -> String {
        let exception = match miss.has_empty_word {
            Some(true) => ", and also ε",
            Some(false) => ", except ε",
            None => "",
        };
        let built = format!(
            "Your answer accepts exactly the words that {}{exception}",
            self.phrase(&miss.clause, Voice::WORDS)
        );
        let (ours, theirs) = (conjuncts(&self.clause), conjuncts(&miss.clause));
        let unmet: Vec<Clause> = ours.iter().filter(|part| !theirs.contains(part)).cloned().collect();
        let asks =
            if theirs.iter().all(|part| ours.contains(part)) { "also asks that they" } else { "asks for words that" };
        match &unmet[..] {
            [] => format!("{built}."),
            [only] => format!("{built}. The problem {asks} {}.", self.phrase(only, Voice::WORDS)),
            _ => format!("{built}. The problem {asks} {}.", self.phrase(&Clause::And(unmet), Voice::WORDS)),
        }
    }
}

fn conjuncts(clause: &Clause) -> &[Clause] {
    if let Clause::And(parts) = clause { parts } else { std::slice::from_ref(clause) }
}

/// Each way to change a clause once. Where two give one language the earlier names it, so the plainest come first.
fn changes(clause: &Clause) -> Vec<Clause> {
    let within = |inner: &Clause, wrap: &dyn Fn(Box<Clause>) -> Clause| {
        changes(inner).into_iter().map(Box::new).map(wrap).collect()
    };
    let mut found: Vec<Clause> = match clause {
        Clause::Not(inner) => {
            let kept = changes(inner).into_iter().filter(|changed| !matches!(changed, Clause::Not(_)));
            return kept.map(|changed| Clause::Not(changed.into())).chain([(**inner).clone()]).collect();
        }
        Clause::And(parts) => of_list(parts, Clause::And).chain([Clause::Or(parts.clone())]).collect(),
        Clause::Or(parts) => of_list(parts, Clause::Or).chain([Clause::And(parts.clone())]).collect(),
        Clause::Implies(sides) => {
            let [premise, conclusion] = (**sides).clone();
            let others = [Clause::And(sides.to_vec()), Clause::Implies([conclusion, premise].into())];
            of_list(&sides[..], |sides| Clause::Implies([sides[0].clone(), sides[1].clone()].into()))
                .chain(others)
                .collect()
        }
        &Clause::Has(_, pattern) => {
            [Place::Anywhere, Place::Start, Place::End, Place::Whole].map(|place| Clause::Has(place, pattern)).into()
        }
        Clause::Count(count) => of_count(count).into_iter().map(Clause::Count).collect(),
        Clause::EveryPrefix(inner) => [vec![(**inner).clone()], within(inner, &Clause::EveryPrefix)].concat(),
        Clause::EveryRun(pattern, inner) => within(inner, &|inner| Clause::EveryRun(*pattern, inner)),
        &Clause::FollowedBy(first, second) => vec![Clause::FollowedBy(second, first)],
        &Clause::At { position, is_equal, other } => {
            let near = |at: i32| [at - 1, at + 1, -at].into_iter().filter(|&near| near != 0);
            let others = if let Operand::Position(other) = other {
                near(other).map(Operand::Position).collect()
            } else {
                Vec::new()
            };
            let moved = near(position)
                .map(|position| (position, other))
                .chain(others.into_iter().map(|other| (position, other)));
            let moved = moved.map(|(position, other)| Clause::At { position, is_equal, other });
            moved.chain([Clause::At { position, is_equal: !is_equal, other }]).collect()
        }
        Clause::Reversed(inner) => [vec![(**inner).clone()], within(inner, &Clause::Reversed)].concat(),
    };
    found.retain(|changed| changed != clause);
    found.push(Clause::Not(clause.clone().into()));
    found
}

/// With one part left out, or one part changed.
fn of_list(parts: &[Clause], join: fn(Vec<Clause>) -> Clause) -> impl Iterator<Item = Clause> {
    let replaced = move |at: usize, new: Option<Clause>| {
        let mut parts: Vec<Clause> =
            parts[..at].iter().cloned().chain(new).chain(parts[at + 1..].iter().cloned()).collect();
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    };
    let changed =
        (0..parts.len()).flat_map(move |at| changes(&parts[at]).into_iter().map(move |new| replaced(at, Some(new))));
    (0..parts.len()).map(move |at| replaced(at, None)).chain(changed).take(MOST_TRIED / 10)
}

fn of_count(count: &Count) -> Vec<Count> {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
    let mut found = Vec::new();
    for (at, &(comparison, bound)) in count.bounds.iter().enumerate() {
        let constants = match count.modulus {
            Some(modulus) => vec![(bound + 1) % modulus, (bound + modulus - 1) % modulus, 0],
            None => vec![bound + 1, bound - 1],
        };
        let constants = constants.into_iter().map(|bound| (comparison, bound));
        let comparisons = [Equal, AtLeast, AtMost, Greater, Less, Unequal].map(|comparison| (comparison, bound));
        // `at least 3` reads better than `more than 2`, but `at least 2` better than `other than 1`.
        for changed in comparisons[..3].iter().copied().chain(constants).chain(comparisons[3..].iter().copied()) {
            let is_odd_remainder = count.modulus.is_some() && ![Equal, Unequal, comparison].contains(&changed.0);
            found.extend((!is_odd_remainder).then(|| {
                let mut count = count.clone();
                count.bounds[at] = changed;
                count
            }));
        }
    }
    let moduli =
        count.modulus.into_iter().flat_map(|modulus| [modulus - 1, modulus + 1]).filter(|&modulus| modulus > 1);
    found.extend(moduli.map(|modulus| Count { modulus: Some(modulus), ..count.clone() }));
    found
}
