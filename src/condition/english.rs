//! A condition in English. Each clause becomes a verb phrase, such as "contain `11`".

use super::{Clause, Comparison, Condition, Count, Measure, Operand, PatternId, Place, Term};
use crate::diagnostic::quoted;

/// The form that a verb takes.
#[derive(Clone, Copy)]
pub(super) struct Voice {
    pub is_plural: bool,
    pub is_negated: bool,
}

impl Voice {
    /// After "the words that".
    pub const WORDS: Self = Self { is_plural: true, is_negated: false };
    /// After "it" or "every prefix".
    pub const ONE: Self = Self { is_plural: false, is_negated: false };

    pub fn negated(self, is_negated: bool) -> Self {
        Self { is_negated: self.is_negated != is_negated, ..self }
    }

    pub fn verb(self, plain: &str) -> String {
        match (self.is_plural, self.is_negated, plain) {
            (true, false, _) => plain.to_owned(),
            (true, true, _) => format!("do not {plain}"),
            (false, true, _) => format!("does not {plain}"),
            (false, false, "have") => "has".to_owned(),
            (false, false, "match") => "matches".to_owned(),
            (false, false, _) => {
                plain.split_once(' ').map_or(format!("{plain}s"), |(verb, rest)| format!("{verb}s {rest}"))
            }
        }
    }
}

impl Place {
    pub(super) fn verb(self) -> &'static str {
        match self {
            Place::Whole => "match",
            Place::Start => "start with",
            Place::End => "end with",
            Place::Anywhere => "contain",
        }
    }
}

impl Condition {
    /// The whole language, as in "the words that contain `11`".
    pub fn in_english(&self) -> String {
        format!("the words that {}", self.phrase(&self.clause, Voice::WORDS))
    }

    pub(super) fn phrase(&self, clause: &Clause, voice: Voice) -> String {
        let (one, plain) = (Voice::ONE, Voice { is_negated: false, ..voice });
        let (have, is_negated) = (plain.verb("have"), voice.is_negated);
        match clause {
            Clause::Not(inner) => self.phrase(inner, voice.negated(true)),
            Clause::And(parts) | Clause::Or(parts) => {
                let link = if matches!(clause, Clause::And(_)) != is_negated { " and " } else { " or " };
                parts.iter().map(|part| self.bracketed(part, voice)).collect::<Vec<_>>().join(link)
            }
            Clause::Implies(sides) if is_negated => {
                format!("{} but {}", self.bracketed(&sides[0], plain), self.bracketed(&sides[1], voice))
            }
            Clause::Implies(sides) => {
                let subject = if voice.is_plural { "they" } else { "it" };
                format!("{} if {subject} {}", self.bracketed(&sides[1], voice), self.bracketed(&sides[0], voice))
            }
            &Clause::Has(Place::Whole, pattern) => format!("{} {}", voice.verb("match"), self.quoted(pattern)),
            &Clause::Has(place, pattern) => format!("{} {}", voice.verb(place.verb()), self.a_match(pattern)),
            Clause::Count(count) => format!("{} {}", voice.verb("have"), self.amount(count)),
            Clause::EveryPrefix(inner) if is_negated => {
                format!("{have} a prefix that {}", self.bracketed(inner, one.negated(true)))
            }
            Clause::EveryPrefix(inner) => format!("{have} only prefixes that {}", self.bracketed(inner, Voice::WORDS)),
            Clause::EveryRun(pattern, inner) if is_negated => {
                format!("{have} a run{} that {}", self.of_symbols(*pattern), self.bracketed(inner, one.negated(true)))
            }
            Clause::EveryRun(pattern, inner) => {
                format!("{have} only runs{} that {}", self.of_symbols(*pattern), self.bracketed(inner, Voice::WORDS))
            }
            &Clause::FollowedBy(first, second) => {
                format!(
                    "{} {} directly after every {}",
                    voice.verb("have"),
                    self.a_match(second),
                    self.a_match(first).trim_start_matches("a ")
                )
            }
            &Clause::At { position, is_equal, other } => {
                let (have, first) = (voice.verb("have"), ordinal(position));
                match other {
                    Operand::Position(other) if is_equal => {
                        format!("{have} the same {first} and {} symbol", ordinal(other))
                    }
                    Operand::Position(other) => format!("{have} different {first} and {} symbols", ordinal(other)),
                    Operand::Symbols(pattern) if is_equal => {
                        format!("{have} {} as the {first} symbol", self.a_match(pattern))
                    }
                    Operand::Symbols(pattern) => {
                        format!("{have} a {first} symbol other than {}", self.a_match(pattern))
                    }
                }
            }
            Clause::Reversed(inner) => format!("{} when read backwards", self.bracketed(inner, voice)),
        }
    }

    /// English has no rule for which of `and` and `or` binds more tightly.
    pub(super) fn bracketed(&self, clause: &Clause, voice: Voice) -> String {
        match clause {
            Clause::Not(inner) => self.bracketed(inner, voice.negated(true)),
            Clause::And(_) | Clause::Or(_) | Clause::Implies(_) => format!("({})", self.phrase(clause, voice)),
            _ => self.phrase(clause, voice),
        }
    }

    pub(super) fn quoted(&self, pattern: PatternId) -> String {
        quoted(Some(self.patterns[pattern].text.as_str()).filter(|text| !text.is_empty()).unwrap_or("ε"))
    }

    pub(super) fn is_word(&self, pattern: PatternId) -> bool {
        self.alphabet.spell(&self.patterns[pattern].text).is_some()
    }

    pub(super) fn a_match(&self, pattern: PatternId) -> String {
        if self.is_word(pattern) { self.quoted(pattern) } else { format!("a match of {}", self.quoted(pattern)) }
    }

    /// What follows "run". A run of any symbol needs nothing.
    pub(super) fn of_symbols(&self, pattern: PatternId) -> String {
        let symbols = &self.patterns[pattern].symbols;
        let names: Vec<String> = symbols.iter().map(|&symbol| quoted(self.alphabet.name(symbol))).collect();
        if symbols.len() == self.alphabet.len() { String::new() } else { format!(" of {}", names.join(" or ")) }
    }

    /// What is counted, after its number.
    pub(super) fn things(&self, measure: Measure, is_one: bool) -> String {
        let noun = |singular: &str, plural: &str| if is_one { singular } else { plural }.to_owned();
        match measure {
            Measure::Length => noun("symbol", "symbols"),
            Measure::Matches(pattern) if self.is_word(pattern) => {
                noun("copy of ", "copies of ") + &self.quoted(pattern)
            }
            Measure::Matches(pattern) => noun("match of ", "matches of ") + &self.quoted(pattern),
            Measure::Runs(pattern) => noun("run", "runs") + &self.of_symbols(pattern),
        }
    }

    /// A term as a noun, as in "the number of copies of `a` minus the length".
    pub(super) fn term_in_english(&self, term: &Term) -> String {
        let Term::Sum(parts) = term else { return "the value".to_owned() };
        let part = |(at, &(factor, measure)): (usize, &(i64, Measure))| {
            let sign = if factor < 0 {
                " minus "
            } else if at > 0 {
                " plus "
            } else {
                ""
            };
            let times = if factor.abs() == 1 { String::new() } else { format!("{} times ", factor.abs()) };
            match measure {
                Measure::Length => format!("{sign}{times}the length"),
                _ => format!("{sign}{times}the number of {}", self.things(measure, false)),
            }
        };
        parts.iter().enumerate().map(part).collect::<String>().trim_start().to_owned()
    }

    /// What follows "have".
    fn amount(&self, count: &Count) -> String {
        let (is_parity, wanted) = (parity(count).is_some(), wanted(count));
        let noun = match &count.term {
            Term::Value(base) => format!("value in base {base}"),
            Term::Sum(parts) => match parts[..] {
                [(1, Measure::Length)] => "length".to_owned(),
                [(1, measure)] if count.modulus.is_none() => {
                    return format!("{wanted} {}", self.things(measure, matches!(count.bounds[..], [.., (_, 1)])));
                }
                [(1, measure)] => format!("number of {}", self.things(measure, false)),
                _ => return format!("a total ({}) that {}", self.term_in_english(&count.term), predicate(count)),
            },
        };
        match count.modulus {
            Some(_) if is_parity => format!("an {wanted} {noun}"),
            Some(_) => format!("a {noun} that {}", predicate(count)),
            None => format!("a {noun} of {wanted}"),
        }
    }
}

/// The remainder by 2 that a count asks for, if that is all it does.
pub(super) fn parity(count: &Count) -> Option<i64> {
    match (count.modulus, &count.bounds[..]) {
        (Some(2), &[(Comparison::Equal, bound @ (0 | 1))]) => Some(bound),
        (Some(2), &[(Comparison::Unequal, bound @ (0 | 1))]) => Some(1 - bound),
        _ => None,
    }
}

/// What the number has to be: "at least 2", or "even".
pub(super) fn wanted(count: &Count) -> String {
    let bound = |&(comparison, bound): &(Comparison, i64)| {
        let words = ["exactly", "other than", "at least", "at most", "more than", "less than"][comparison as usize];
        format!("{words} {bound}")
    };
    match parity(count) {
        Some(parity) => ["even", "odd"][parity as usize].to_owned(),
        None => count.bounds.iter().map(bound).collect::<Vec<_>>().join(" and "),
    }
}

fn predicate(count: &Count) -> String {
    match (count.modulus.filter(|_| parity(count).is_none()), &count.bounds[..]) {
        (None, _) => format!("is {}", wanted(count)),
        (Some(modulus), [(Comparison::Equal, 0)]) => format!("is divisible by {modulus}"),
        (Some(modulus), [(Comparison::Unequal | Comparison::Greater, 0)]) => format!("is not divisible by {modulus}"),
        (Some(modulus), _) => {
            format!("leaves {} when divided by {modulus}", wanted(count).trim_start_matches("exactly "))
        }
    }
}

pub(super) fn ordinal(position: i32) -> String {
    let number = position.unsigned_abs();
    let ending = if (11..=13).contains(&(number % 100)) {
        "th"
    } else {
        ["th", "st", "nd", "rd"].get(number as usize % 10).unwrap_or(&"th")
    };
    match position {
        1 => "first".to_owned(),
        -1 => "last".to_owned(),
        2.. => format!("{number}{ending}"),
        _ => format!("{number}{ending} last"),
    }
}
