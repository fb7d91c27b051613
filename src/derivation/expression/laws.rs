//! Union, concatenation and star, simplified by laws that hold for all languages.
//!
//! The laws look only at the syntax, so the result is short rather than shortest.

use super::algebra::{Algebra, Shape, Term};
use crate::budget::{Budget, Exhausted, deeper};

/// Laws that compare all pairs of a union's members are tried up to this many.
const FEW_MEMBERS: usize = 12;

/// Comparisons after which a proof of inclusion is given up.
const PATIENCE: usize = 64;

impl Algebra {
    /// Uses `∅x = ∅`, `εx = x`, and `x*y = yx* = x*` where `y` holds ε and lies within `x*`.
    pub fn concat(&mut self, terms: &[Term], budget: &mut Budget) -> Result<Term, Exhausted> {
        if terms.contains(&Term::NOTHING) {
            return Ok(Term::NOTHING);
        }
        let mut factors: Vec<Term> = Vec::new();
        for term in terms {
            let mut rest = self.factors(term);
            while let (Some(&last), Some(&next)) = (factors.last(), rest.first()) {
                if self.swallows(last, next, budget)? {
                    rest = &rest[1..];
                } else if self.swallows(next, last, budget)? {
                    factors.pop();
                } else {
                    break;
                }
            }
            factors.extend(rest);
        }
        match self.denested(&factors, budget)? {
            Some(shorter) => deeper(|| self.concat(&shorter, budget)),
            None => self.sequence(factors, budget),
        }
    }

    /// The factors after one use of `(y*x)*y* = y*(xy*)* = (x + y)*`, where `y*x` and `xy*` may pass their own star.
    fn denested(&mut self, factors: &[Term], budget: &mut Budget) -> Result<Option<Vec<Term>>, Exhausted> {
        for (at, &factor) in factors.iter().enumerate() {
            let Shape::Star(inner) = self.shape(factor) else { continue };
            let (body, before, after) = (self.factors(inner), &factors[..at], &factors[at + 1..]);
            let [first, .., last] = *body else { continue };
            budget.spend(body.len())?;
            let (tail, head) = (&body[1..], &body[..body.len() - 1]);
            let (y, x, before, after) = match (self.shape(first), self.shape(last)) {
                (&Shape::Star(y), _) if after.first() == Some(&first) => (y, tail, before, after[1..].to_vec()),
                (&Shape::Star(y), _) if before.ends_with(body) => {
                    (y, tail, &before[..at - body.len()], [tail, after].concat())
                }
                (_, &Shape::Star(y)) if before.last() == Some(&last) => (y, head, &before[..at - 1], after.to_vec()),
                (_, &Shape::Star(y)) if after.starts_with(body) => {
                    (y, head, &[before, head].concat()[..], after[body.len()..].to_vec())
                }
                _ => continue,
            };
            let x = self.sequence(x.to_vec(), budget)?;
            let either = self.union(&[x, y], budget)?;
            return Ok(Some([before, &[self.star(either, budget)?], &after].concat()));
        }
        Ok(None)
    }

    fn swallows(&self, star: Term, other: Term, budget: &mut Budget) -> Result<bool, Exhausted> {
        let may = matches!(self.shape(star), Shape::Star(_)) && self.has_empty_word(other);
        Ok(may && self.is_within(other, star, budget)?)
    }

    /// Uses `∅* = ε* = ε`, and drops the stars and ε that an outer star makes needless: `(x*y* + ε)* = (x + y)*`.
    pub fn star(&mut self, term: Term, budget: &mut Budget) -> Result<Term, Exhausted> {
        let (mut pending, mut kept) = (vec![term], Vec::new());
        while let Some(term) = pending.pop() {
            budget.spend(16)?;
            match self.shape(term) {
                Shape::Nothing | Shape::Empty => {}
                Shape::Star(inner) => pending.push(*inner),
                Shape::Union(all) => pending.extend(all),
                Shape::Concat(all) if self.has_empty_word(term) => pending.extend(all),
                _ => match self.as_plus(term, budget)? {
                    Some(once) => pending.push(once),
                    None => kept.push(term),
                },
            }
        }
        match self.union(&kept, budget)? {
            Term::NOTHING => Ok(Term::EMPTY),
            inner => self.intern(Shape::Star(inner), budget),
        }
    }

    /// Uses `ε + xx* = x*`, drops members that lie within others, and takes out common factors.
    pub fn union(&mut self, terms: &[Term], budget: &mut Budget) -> Result<Term, Exhausted> {
        let mut members: Vec<Term> = terms.iter().flat_map(|term| self.members(term)).copied().collect();
        if (2..=FEW_MEMBERS).contains(&members.len()) {
            if members.iter().any(|&member| self.has_empty_word(member)) {
                let starred = members.iter().map(|&member| self.or_empty(member, budget));
                members = starred.collect::<Result<Vec<_>, _>>()?.concat();
            }
            for at in (0..members.len()).rev() {
                let member = members.swap_remove(at);
                if !self.is_within_any(member, &members, budget)? {
                    members.push(member);
                }
            }
            members.sort_unstable();
            if let Some(fewer) = deeper(|| self.with_a_pair_factored(&members, budget))? {
                return deeper(|| self.union(&fewer, budget));
            }
        }
        self.choice(members, budget)
    }

    /// The `x` of a term that means `xx*`: one of the shape `u(vu)*v`, where `x` is `uv`.
    fn as_plus(&mut self, term: Term, budget: &mut Budget) -> Result<Option<Term>, Exhausted> {
        let factors = self.factors(&term);
        budget.spend(factors.len())?;
        for (at, &factor) in factors.iter().enumerate() {
            let (before, after) = (&factors[..at], &factors[at + 1..]);
            if let Shape::Star(inner) = self.shape(factor)
                && self.factors(inner).len() + 1 == factors.len()
                && self.factors(inner).iter().eq(after.iter().chain(before))
            {
                return self.concat(&[before, after].concat(), budget).map(Some);
            }
        }
        Ok(None)
    }

    /// Members that can replace this one in a union that holds ε anyway: stars, if that is shorter.
    fn or_empty(&mut self, member: Term, budget: &mut Budget) -> Result<Vec<Term>, Exhausted> {
        if let Some(once) = self.as_plus(member, budget)? {
            return Ok(vec![deeper(|| self.star(once, budget))?]);
        }
        // Multiplying out may show them: `a(b(ab)* + c(ac)*)` is `(ab)* + (ac)*` but for ε.
        let mut factors = self.factors(&member).to_vec();
        let is_small_union = |factor: &Term| (2..=FEW_MEMBERS).contains(&self.members(factor).len());
        let Some(at) = factors.iter().position(is_small_union) else { return Ok(vec![member]) };
        let (union, mut stars) = (factors[at], Vec::new());
        for choice in self.members(&union).to_owned() {
            factors[at] = choice;
            let product = self.concat(&factors, budget)?;
            let Some(once) = self.as_plus(product, budget)? else { return Ok(vec![member]) };
            stars.push(deeper(|| self.star(once, budget))?);
        }
        Ok(stars)
    }

    /// The members after `uxv + uyv = u(x + y)v` on the first pair for which that is no longer.
    fn with_a_pair_factored(&mut self, members: &[Term], budget: &mut Budget) -> Result<Option<Vec<Term>>, Exhausted> {
        for (at, &left) in members.iter().enumerate() {
            for &right in &members[..at] {
                let Some(joint) = self.factored(left, right, budget)? else { continue };
                if self.size(joint) <= self.size(left) + self.size(right) {
                    let others = members.iter().copied().filter(|&other| other != left && other != right);
                    return Ok(Some(others.chain([joint]).collect()));
                }
            }
        }
        Ok(None)
    }

    fn factored(&mut self, left: Term, right: Term, budget: &mut Budget) -> Result<Option<Term>, Exhausted> {
        let (left, right) = (self.factors(&left), self.factors(&right));
        let head = left.iter().zip(right).take_while(|(x, y)| x == y).count();
        let tail = left[head..].iter().rev().zip(right[head..].iter().rev()).take_while(|(x, y)| x == y).count();
        budget.spend(8)?;
        if head + tail == 0 {
            return Ok(None);
        }
        let pieces = [
            &left[..head],
            &left[head..left.len() - tail],
            &right[head..right.len() - tail],
            &left[left.len() - tail..],
        ];
        let [head, left, right, tail] = pieces.map(<[Term]>::to_vec).map(|piece| self.sequence(piece, budget));
        let middle = self.union(&[left?, right?], budget)?;
        self.concat(&[head?, middle, tail?], budget).map(Some)
    }

    fn is_within_any(&self, small: Term, others: &[Term], budget: &mut Budget) -> Result<bool, Exhausted> {
        for &large in others {
            if self.is_within(small, large, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// True only if every word of `small` is one of `large`. False proves nothing.
    fn is_within(&self, small: Term, large: Term, budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut patience = PATIENCE;
        let proved = self.proves(small, large, &mut patience);
        budget.spend(8 * (PATIENCE - patience))?;
        Ok(proved)
    }

    fn proves(&self, small: Term, large: Term, patience: &mut usize) -> bool {
        let Some(left) = patience.checked_sub(1) else { return false };
        *patience = left;
        let mut within = |small: Term, large: Term| self.proves(small, large, patience);
        match (self.shape(small), self.shape(large)) {
            _ if small == large => true,
            (Shape::Empty, _) => self.has_empty_word(large),
            (Shape::Union(all), _) => all.iter().all(|&member| within(member, large)),
            (_, Shape::Union(all)) => all.iter().take(PATIENCE).any(|&member| within(small, member)),
            (Shape::Star(inner), Shape::Star(_)) => within(*inner, large),
            (Shape::Concat(all), Shape::Star(inner)) => {
                within(small, *inner) || all.iter().all(|&factor| within(factor, large))
            }
            (_, Shape::Star(inner)) => within(small, *inner),
            (_, Shape::Concat(slots)) if slots.len() <= PATIENCE => {
                // Each slot takes the next factor, or a run of them if it is a star, or else has to hold ε.
                let mut rest = self.factors(&small);
                let filled = slots.iter().all(|&slot| {
                    let room = if matches!(self.shape(slot), Shape::Star(_)) { rest.len() } else { 1 };
                    let taken = rest.iter().take(room).take_while(|&&factor| within(factor, slot)).count();
                    rest = &rest[taken..];
                    taken > 0 || self.has_empty_word(slot)
                });
                filled && rest.is_empty()
            }
            _ => false,
        }
    }
}
