//! From a regex straight to a linear grammar, with one grammar for each of its parts.

use std::mem::take;

use super::linear_rule;
use crate::automata::{Alphabet, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::PIECE_COST;
use crate::derivation::model::Work;
use crate::derivation::parts::{Part, Parts};
use crate::grammar::{Grammar, Nonterminal, Side};

/// The grammar of one part. A nonterminal is the number of the part that brought it in.
#[derive(Default)]
struct Piece {
    start: usize,
    names: Vec<usize>,
    /// The rules that end a derivation.
    ending: Vec<(usize, Option<Symbol>)>,
    /// The rules that go on with a nonterminal.
    going_on: Vec<(usize, Option<Symbol>, usize)>,
}

pub fn build(parts: &Parts, side: Side, work: &mut Work) -> Result<Grammar, Exhausted> {
    let whole = parts.fold_in_steps(work, |at, part: Part<Piece>, work| {
        let new = Piece { start: at, names: vec![at], ..Piece::default() };
        let piece = match part {
            Part::Nothing => new,
            Part::Empty => Piece { ending: vec![(at, None)], ..new },
            Part::Symbol(symbol) => Piece { ending: vec![(at, Some(symbol))], ..new },
            Part::Union(left, right) => {
                work.say("A new start symbol leads to both of the old ones.")?;
                let choice = Piece { going_on: vec![(at, None, left.start), (at, None, right.start)], ..new };
                Piece { start: at, ..left.with(right, work.budget)?.with(choice, work.budget)? }
            }
            Part::Concat(left, right) if side == Side::Right => {
                work.say(
                    "Keep the start symbol of the first grammar. Its rules without a nonterminal get the start \
                     symbol of the second at the end.",
                )?;
                left.then(right, work.budget)?
            }
            Part::Concat(left, right) => {
                work.say(
                    "Keep the start symbol of the second grammar. Its rules without a nonterminal get the start \
                     symbol of the first in front.",
                )?;
                right.then(left, work.budget)?
            }
            Part::Star(mut inner) => {
                work.say(
                    "A new start symbol gives ε or the old one. Each rule without a nonterminal may return to it.",
                )?;
                work.budget.spend(2 * PIECE_COST * inner.ending.len())?;
                inner.going_on.extend(inner.ending.iter().map(|&(left, symbol)| (left, symbol, at)));
                let again = Piece { ending: vec![(at, None)], going_on: vec![(at, None, inner.start)], ..new };
                Piece { start: at, ..inner.with(again, work.budget)? }
            }
        };
        if work.is_recording() {
            work.grammar(&piece.grammar(parts.alphabet(), side))?;
        }
        Ok(piece)
    })?;
    Ok(whole.grammar(parts.alphabet(), side))
}

impl Piece {
    /// The rules of both, with this one's start symbol.
    fn with(mut self, mut other: Piece, budget: &mut Budget) -> Result<Piece, Exhausted> {
        if self.names.len() < other.names.len() {
            other.start = self.start;
            std::mem::swap(&mut self, &mut other);
        }
        budget.spend(other.names.len() + other.ending.len() + other.going_on.len())?;
        self.names.extend(other.names);
        self.ending.extend(other.ending);
        self.going_on.extend(other.going_on);
        Ok(self)
    }

    /// Derives a word of this piece, and goes on with the `next`.
    fn then(mut self, next: Piece, budget: &mut Budget) -> Result<Piece, Exhausted> {
        self.going_on.extend(take(&mut self.ending).into_iter().map(|(left, symbol)| (left, symbol, next.start)));
        self.with(next, budget)
    }

    fn grammar(&self, alphabet: &Alphabet, side: Side) -> Grammar {
        let (mut grammar, mut names) = (Grammar::new(alphabet.clone()), self.names.clone());
        names.sort_unstable();
        names.iter().for_each(|number| _ = grammar.add_nonterminal(format!("S{}", number + 1)));
        let name = |number: usize| Nonterminal::new(names.partition_point(|&other| other < number));
        grammar.set_start(name(self.start));
        let going_on = self.going_on.iter().map(|&(left, symbol, next)| (left, symbol, Some(name(next))));
        for (left, symbol, next) in going_on.chain(self.ending.iter().map(|&(left, symbol)| (left, symbol, None))) {
            grammar.add_rule(linear_rule(name(left), symbol.as_slice(), next, side));
        }
        grammar
    }
}
