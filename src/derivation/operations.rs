//! The closure constructions: new automata from given ones.

use clap::ValueEnum;
use rustc_hash::FxHashMap;

use super::input;
use super::machines::{PIECE_COST, Table, add_fresh, completed, marks, spelt_out, states_of, symbol_row, symbol_table};
use super::model::{Work, yes_or_no};
use super::nfa::fragment::{Fragment, Workshop};
use super::nfa::{closure, direct, thompson};
use crate::automata::Acceptance;
use crate::automata::{Machine, StateId, Word};
use crate::budget::Exhausted;
use crate::diagnostic::Diagnostic;
use crate::language::Object;

/// An operation under which the regular languages are closed.
#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Operation {
    Union,
    #[value(alias = "concat")]
    Concatenation,
    Star,
    Complement,
    Intersection,
    Difference,
    #[value(alias = "reverse")]
    Reversal,
}

/// How an operation is carried out, where the textbooks differ.
#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Technique {
    /// New states and ε-transitions: union, concatenation, star
    Epsilon,
    /// A set of start states and no ε-transition: union, concatenation, star
    Direct,
    /// Pairs of states of two complete DFAs: union, intersection, difference
    Product,
}

impl Operation {
    pub fn is_binary(self) -> bool {
        !matches!(self, Self::Star | Self::Complement | Self::Reversal)
    }

    /// The techniques to choose from, the default first.
    pub fn techniques(self) -> &'static [Technique] {
        match self {
            Self::Union => &[Technique::Epsilon, Technique::Direct, Technique::Product],
            Self::Concatenation | Self::Star => &[Technique::Epsilon, Technique::Direct],
            Self::Intersection | Self::Difference => &[Technique::Product],
            Self::Complement | Self::Reversal => &[],
        }
    }

    /// Applies the operation to objects over one alphabet. Only a binary one looks at `right`.
    pub fn apply(
        self,
        technique: Option<Technique>,
        left: &Object,
        right: &Object,
        work: &mut Work,
    ) -> Result<Machine, Diagnostic> {
        let result = match (self, technique) {
            (Self::Complement, _) => complement(complete_dfa(left, work)?, work)?,
            (Self::Reversal, _) => reversal(&input::automaton(left, work)?, work)?,
            (Self::Intersection, _) => product(left, right, Acceptance::Intersection, work)?,
            (Self::Difference, _) => product(left, right, Acceptance::Difference, work)?,
            (Self::Union, Some(Technique::Product)) => product(left, right, Acceptance::Union, work)?,
            _ => self.assemble(technique == Some(Technique::Direct), left, right, work)?,
        };
        work.machine(&result)?;
        Ok(result)
    }

    /// Union, concatenation or star.
    fn assemble(self, no_epsilon: bool, left: &Object, right: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
        let mut shop = Workshop::new(left.alphabet());
        let mut operand = |object: &Object| -> Result<Fragment, Diagnostic> {
            let mut machine = spelt_out(&input::automaton(object, work)?, work)?;
            if no_epsilon && machine.moves().iter().any(|arrow| arrow.label.is_empty()) {
                machine = closure::remove(&machine, work)?;
            }
            Ok(shop.adopt(&machine, work.budget)?)
        };
        let (first, second) = (operand(left)?, if self.is_binary() { operand(right)? } else { Fragment::default() });
        work.step(match self {
            Self::Union => "The union",
            Self::Concatenation => "The concatenation",
            _ => "The star",
        })?;
        if self.is_binary() {
            work.say("Where both automata use a name, the second one's state is renamed.")?;
        }
        let whole = match (self, no_epsilon) {
            (Self::Union, false) => thompson::union(first, second, &mut shop, work),
            (Self::Union, true) => direct::union(first, second, work),
            (Self::Concatenation, false) => thompson::concatenation(first, second, work),
            (Self::Concatenation, true) => direct::concatenation(first, second, work),
            (_, false) => thompson::star(first, &mut shop, work),
            (_, true) => direct::star(first, &mut shop, work),
        }?;
        Ok(shop.machine(&whole))
    }
}

fn complete_dfa(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    let dfa = input::dfa(object, work)?;
    let drawn = dfa.moves().len();
    let complete = completed(dfa, work.budget)?;
    if complete.moves().len() > drawn {
        work.step("Complete the DFA")?;
        work.say("Every missing transition leads to a dead state.")?;
        work.machine(&complete)?;
    }
    Ok(complete)
}

fn complement(mut dfa: Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    work.step("The complement")?;
    work.say("In a complete DFA, swap the accepting states with the others.")?;
    dfa.ids().for_each(|id| dfa.state_mut(id).accepting ^= true);
    Ok(dfa)
}

fn reversal(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    work.step("The reversal")?;
    work.say("Reverse every arrow, and swap the start states with the accepting states.")?;
    let mut mirror = states_of(machine);
    for id in machine.ids() {
        *mirror.state_mut(id) = marks(machine.state(id).accepting, machine.state(id).start);
    }
    for arrow in machine.moves() {
        mirror.connect(arrow.to, &arrow.label.iter().rev().copied().collect::<Word>(), arrow.from);
    }
    if mirror.starts().next().is_none() {
        work.say("There was no accepting state, so the start state is a new state with no transitions.")?;
        add_fresh(&mut mirror, "s", marks(true, false));
    }
    Ok(mirror)
}

/// The pairs of states that some word leads to.
fn product(left: &Object, right: &Object, acceptance: Acceptance, work: &mut Work) -> Result<Machine, Diagnostic> {
    let (left, right) = (complete_dfa(left, work)?, complete_dfa(right, work)?);
    let (left_table, right_table) = (Table::new(&left, work.budget)?, Table::new(&right, work.budget)?);
    let condition = match acceptance {
        Acceptance::Intersection => "both states accept",
        Acceptance::Union => "either state accepts",
        Acceptance::Difference => "only the first state accepts",
    };
    work.step("The product")?;
    work.say(format_args!("Run both DFAs at once, from their start states. A pair accepts if {condition}."))?;
    symbol_table("pair", &left, "accepts", work)?;
    let name = |(p, q): (StateId, StateId)| format!("[{},{}]", left.name(p), right.name(q));
    let mut pairs: Vec<(StateId, StateId)> = left.starts().zip(right.starts()).collect();
    let mut known: FxHashMap<_, _> = pairs.iter().map(|&pair| (pair, StateId::new(0))).collect();
    let mut both = Machine::new(left.alphabet().clone());
    while let Some(&(p, q)) = pairs.get(both.state_count()) {
        work.budget.allow_states(pairs.len())?;
        let (own, accepting) = (name((p, q)), acceptance.rule()(left.state(p).accepting, right.state(q).accepting));
        work.budget.spend((PIECE_COST + 2 * own.len()) * (2 + left.alphabet().len()))?;
        let from = both.add_state(&own, marks(both.state_count() == 0, accepting));
        let row = left_table.row(p).iter().zip(right_table.row(q)).filter_map(|(&p, &q)| p.zip(q));
        for (symbol, pair) in left.alphabet().symbols().zip(row.clone()) {
            let to = *known.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                StateId::new(pairs.len() - 1)
            });
            both.connect(from, &[symbol], to);
        }
        work.row(|| symbol_row(&own, row.map(name), yes_or_no(accepting)))?;
    }
    Ok(both)
}
