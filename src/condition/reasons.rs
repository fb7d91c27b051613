//! Why one word is in a condition's language, or is not: the facts about it that decide.

use super::english::{Voice, ordinal, parity, wanted};
use super::evaluate::{is_met, prefixes, remainder, symbol_at};
use super::{Clause, Condition, Count, Measure, Operand, Place, Term};
use crate::automata::Symbol;
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{counted, quoted, shortened};

impl Condition {
    /// Such as "it contains `11`".
    pub fn reason(&self, word: &[Symbol], budget: &mut Budget) -> Result<String, Exhausted> {
        Ok(format!("it {}", self.facts(&self.clause, word, budget)?))
    }

    /// A true statement about the word, from which it follows whether the clause holds.
    fn facts(&self, clause: &Clause, word: &[Symbol], budget: &mut Budget) -> Result<String, Exhausted> {
        let holds = self.holds(clause, word, budget)?;
        let shown = |part: &[Symbol]| quoted(&self.alphabet.show(part));
        let restated = || self.phrase(clause, Voice::ONE.negated(!holds));
        let mut each = |parts: &[Clause], link: &str| {
            let facts = parts.iter().map(|part| self.facts(part, word, budget)).collect::<Result<Vec<_>, _>>();
            facts.map(|mut facts| {
                facts.dedup();
                facts.join(link)
            })
        };
        Ok(match clause {
            Clause::Not(inner) => self.facts(inner, word, budget)?,
            Clause::And(parts) if holds => each(parts, ", and it ")?,
            Clause::Or(parts) if !holds => each(parts, ", and it ")?,
            Clause::And(parts) | Clause::Or(parts) => {
                match self.first_that(holds, parts.iter().map(|part| (part, word)), budget)? {
                    Some((deciding, _)) => self.facts(deciding, word, budget)?,
                    None => restated(),
                }
            }
            Clause::Implies(sides) if !holds => each(&sides[..], ", but it ")?,
            Clause::Implies(sides) => {
                let deciding = &sides[usize::from(self.holds(&sides[0], word, budget)?)];
                self.facts(deciding, word, budget)?
            }
            &Clause::Has(place, pattern) => match self.first_match(place, pattern, word, budget)? {
                Some(found) if place != Place::Whole => format!("{} {}", Voice::ONE.verb(place.verb()), shown(found)),
                _ => restated(),
            },
            Clause::Count(count) => self.count_facts(count, word, budget)?,
            Clause::EveryPrefix(inner) => {
                match self.first_that(false, prefixes(word).map(|prefix| (&**inner, prefix)), budget)? {
                    Some((_, prefix)) => {
                        format!("has the prefix {}, which {}", shown(prefix), self.facts(inner, prefix, budget)?)
                    }
                    None => restated(),
                }
            }
            Clause::EveryRun(pattern, inner) => {
                match self.first_that(false, self.runs(*pattern, word).map(|run| (&**inner, run)), budget)? {
                    Some((_, run)) => format!("has the run {}, which {}", shown(run), self.facts(inner, run, budget)?),
                    None if self.runs(*pattern, word).next().is_none() => {
                        format!("has no run{} at all", self.of_symbols(*pattern))
                    }
                    None => restated(),
                }
            }
            &Clause::FollowedBy(first, second) => match self.first_unfollowed(first, second, word, budget)? {
                Some(end) => {
                    let (wanted, found) = (self.a_match(second), self.a_match(first));
                    format!(
                        "lacks {wanted} directly after the {} that ends at position {end}",
                        found.trim_start_matches("a ")
                    )
                }
                None if self.measure(Measure::Matches(first), word, budget)? == 0 => {
                    format!("does not contain {} at all", self.a_match(first))
                }
                None => restated(),
            },
            &Clause::At { position, other, .. } => {
                let positions = [Some(position), if let Operand::Position(other) = other { Some(other) } else { None }];
                let told = |at| Some(format!("{} as its {} symbol", shown(&[symbol_at(word, at)?]), ordinal(at)));
                let symbols: Option<Vec<String>> = positions.into_iter().flatten().map(told).collect();
                format!(
                    "has {}",
                    symbols
                        .map_or_else(|| format!("only {}", counted(word.len(), "symbol")), |told| told.join(" and "))
                )
            }
            Clause::Reversed(inner) => {
                let backwards: Vec<Symbol> = word.iter().rev().copied().collect();
                format!("reads {} backwards, which {}", shown(&backwards), self.facts(inner, &backwards, budget)?)
            }
        })
    }

    fn count_facts(&self, count: &Count, word: &[Symbol], budget: &mut Budget) -> Result<String, Exhausted> {
        let number = self.number(&count.term, word, budget)?;
        let written = shortened(&number.to_string(), 40);
        let fact = match &count.term {
            Term::Value(base) => format!("has the value {written} in base {base}"),
            Term::Sum(parts) => match parts[..] {
                [(1, Measure::Length)] => format!("has length {written}"),
                [(1, measure)] => format!("has {written} {}", self.things(measure, written == "1")),
                _ => format!("has the total {written} ({})", self.term_in_english(&count.term)),
            },
        };
        Ok(match count.modulus {
            Some(_) if parity(count).is_some() => {
                format!("{fact}, an {} number", if remainder(&number, 2) == 0.into() { "even" } else { "odd" })
            }
            Some(modulus) => format!("{fact}, and {written} mod {modulus} is {}", remainder(&number, modulus)),
            None if is_met(count, &number) => fact,
            None => format!("{fact}, not {}", wanted(count)),
        })
    }
}
