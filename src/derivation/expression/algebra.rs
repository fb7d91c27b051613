//! Regexes stored once each, so that equal ones have equal ids and large ones share their parts.

use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, Symbol};
use crate::budget::{Budget, Exhausted, deeper};
use crate::diagnostic::Span;
use crate::regex::{Node, NodeId, Regex};

#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Term(u32);

impl Term {
    pub const NOTHING: Term = Term(0);
    pub const EMPTY: Term = Term(1);
}

/// No list holds a term of its own kind or has fewer than two members, and `∅` is never an operand.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Shape {
    Nothing,
    Empty,
    Symbol(Symbol),
    Concat(Vec<Term>),
    Union(Vec<Term>),
    Star(Term),
}

struct Entry {
    shape: Shape,
    has_empty_word: bool,
    /// Characters when written out, taking each symbol for one.
    size: usize,
}

/// Work for one character of a regex that is written out.
const CHARACTER_COST: usize = 64;

pub struct Algebra {
    alphabet: Alphabet,
    entries: Vec<Entry>,
    known: FxHashMap<Shape, Term>,
}

impl Algebra {
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut algebra = Self { alphabet: alphabet.clone(), entries: Vec::new(), known: FxHashMap::default() };
        let atoms = [Shape::Nothing, Shape::Empty].into_iter().chain(alphabet.symbols().map(Shape::Symbol));
        algebra.entries.extend(atoms.map(|shape| Entry { has_empty_word: shape == Shape::Empty, size: 1, shape }));
        algebra
    }

    pub fn word(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<Term, Exhausted> {
        self.sequence(word.iter().map(|symbol| Term(2 + symbol.index() as u32)).collect(), budget)
    }

    pub fn shape(&self, term: Term) -> &Shape {
        &self.entries[term.0 as usize].shape
    }

    pub fn has_empty_word(&self, term: Term) -> bool {
        self.entries[term.0 as usize].has_empty_word
    }

    pub fn size(&self, term: Term) -> usize {
        self.entries[term.0 as usize].size
    }

    /// The term as a concatenation.
    pub fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.shape(*term) {
            Shape::Empty => &[],
            Shape::Concat(factors) => factors,
            _ => std::slice::from_ref(term),
        }
    }

    /// The term as a union.
    pub fn members<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.shape(*term) {
            Shape::Nothing => &[],
            Shape::Union(members) => members,
            _ => std::slice::from_ref(term),
        }
    }

    /// The concatenation of factors that need no more simplifying.
    pub fn sequence(&mut self, factors: Vec<Term>, budget: &mut Budget) -> Result<Term, Exhausted> {
        match factors[..] {
            [] => Ok(Term::EMPTY),
            [only] => Ok(only),
            _ => self.intern(Shape::Concat(factors), budget),
        }
    }

    /// The union of members that need no more simplifying.
    pub fn choice(&mut self, mut members: Vec<Term>, budget: &mut Budget) -> Result<Term, Exhausted> {
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [] => Ok(Term::NOTHING),
            [only] => Ok(only),
            _ => self.intern(Shape::Union(members), budget),
        }
    }

    pub fn intern(&mut self, shape: Shape, budget: &mut Budget) -> Result<Term, Exhausted> {
        let (operands, has_empty_word) = match &shape {
            Shape::Concat(all) => (&all[..], all.iter().all(|&term| self.has_empty_word(term))),
            Shape::Union(all) => (&all[..], all.iter().any(|&term| self.has_empty_word(term))),
            Shape::Star(inner) => (std::slice::from_ref(inner), true),
            atom => (&[][..], *atom == Shape::Empty),
        };
        budget.spend(160 + 12 * operands.len())?;
        if let Some(&term) = self.known.get(&shape) {
            return Ok(term);
        }
        let signs = |operand: Term| match (&shape, self.shape(operand)) {
            (Shape::Concat(_), Shape::Union(_)) => 2,
            (Shape::Concat(_), _) => 0,
            (Shape::Star(_), Shape::Concat(_) | Shape::Union(_)) => 3,
            _ => 1,
        };
        let written = operands.iter().map(|&term| self.size(term) + signs(term)).fold(0, usize::saturating_add);
        // The cap keeps later sums from overflowing. No budget lets a regex of that size be written.
        let size = (written - usize::from(matches!(shape, Shape::Union(_)))).min(usize::MAX >> 20);
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry { shape: shape.clone(), has_empty_word, size });
        self.known.insert(shape, term);
        Ok(term)
    }

    /// The term as a regex. This pays for writing it out in full.
    pub fn regex(&self, term: Term, budget: &mut Budget) -> Result<Regex, Exhausted> {
        budget.spend(self.size(term).saturating_mul(CHARACTER_COST) + self.alphabet.len())?;
        let mut regex = Regex::new(self.alphabet.clone());
        let root = self.copy(term, &mut regex, &mut FxHashMap::default());
        regex.set_root(root);
        Ok(regex)
    }

    pub fn show(&self, term: Term, budget: &mut Budget) -> Result<String, Exhausted> {
        Ok(self.regex(term, budget)?.to_string())
    }

    /// The term as it stands beside another factor.
    pub fn show_factor(&self, term: Term, budget: &mut Budget) -> Result<String, Exhausted> {
        let text = self.show(term, budget)?;
        Ok(if matches!(self.shape(term), Shape::Union(_)) { format!("({text})") } else { text })
    }

    fn copy(&self, term: Term, regex: &mut Regex, copies: &mut FxHashMap<Term, NodeId>) -> NodeId {
        if let Some(&id) = copies.get(&term) {
            return id;
        }
        let mut copy = |&operand: &Term| deeper(|| self.copy(operand, regex, copies));
        let node = match self.shape(term) {
            Shape::Nothing => Node::Nothing,
            Shape::Empty => Node::Empty,
            Shape::Symbol(symbol) => Node::Symbol(*symbol),
            Shape::Concat(factors) => Node::Concat(factors.iter().map(copy).collect()),
            Shape::Union(members) => {
                let mut members = members.clone();
                members.sort_by_cached_key(|&member| self.first_symbols(member));
                Node::Union(members.iter().map(copy).collect())
            }
            Shape::Star(inner) => Node::star(copy(inner)),
        };
        *copies.entry(term).or_insert(regex.add(node, Span::default()))
    }

    /// The first few symbols as written, by which the members of a union are put in order.
    fn first_symbols(&self, term: Term) -> Vec<Symbol> {
        const FEW: usize = 4;
        let (mut symbols, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop().filter(|_| symbols.len() < FEW) {
            match self.shape(term) {
                Shape::Symbol(symbol) => symbols.push(*symbol),
                Shape::Concat(all) | Shape::Union(all) => pending.extend(all.iter().take(FEW).rev()),
                Shape::Star(inner) => pending.push(*inner),
                Shape::Nothing | Shape::Empty => {}
            }
        }
        symbols
    }
}
