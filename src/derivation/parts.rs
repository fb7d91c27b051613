//! A regex taken apart into numbered parts, each an atom or one operator on earlier parts.

use super::expression::elimination;
use super::machines::PIECE_COST;
use super::model::{Work, subscript};
use crate::automata::{Alphabet, Machine, Symbol};
use crate::budget::{Budget, Exhausted, deeper};
use crate::diagnostic::{Diagnostic, Span, shortened};
use crate::regex::{Node, NodeId, Regex};

/// One part, with its operands given as `T`.
#[derive(Clone, Copy, Debug)]
pub enum Part<T> {
    Nothing,
    Empty,
    Symbol(Symbol),
    Concat(T, T),
    Union(T, T),
    Star(T),
}

impl Part<usize> {
    fn map<T>(self, mut operand: impl FnMut(usize) -> T) -> Part<T> {
        match self {
            Part::Nothing => Part::Nothing,
            Part::Empty => Part::Empty,
            Part::Symbol(symbol) => Part::Symbol(symbol),
            Part::Concat(left, right) => Part::Concat(operand(left), operand(right)),
            Part::Union(left, right) => Part::Union(operand(left), operand(right)),
            Part::Star(inner) => Part::Star(operand(inner)),
        }
    }
}

/// The parts by height and then from left to right: the atoms come first, and the whole regex last.
pub struct Parts {
    alphabet: Alphabet,
    parts: Vec<Part<usize>>,
}

impl Parts {
    /// Keeps the author's structure, but writes out whatever is not union, concatenation or star.
    pub fn new(regex: &Regex, work: &mut Work) -> Result<Self, Diagnostic> {
        let mut tree = Tree { parts: Vec::new(), heights: Vec::new(), budget: work.budget };
        tree.expand(regex, regex.root())?;
        let mut order: Vec<usize> = (0..tree.parts.len()).collect();
        order.sort_by_key(|&at| tree.heights[at]);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &at)| places[at] = place);
        let parts = order.iter().map(|&at| tree.parts[at].map(|operand| places[operand])).collect();
        Ok(Self { alphabet: regex.alphabet().clone(), parts })
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Computes a value for each part from those of its operands, and gives the last.
    pub fn fold<T>(&self, mut build: impl FnMut(usize, Part<T>) -> Result<T, Exhausted>) -> Result<T, Exhausted> {
        let mut values: Vec<Option<T>> = Vec::with_capacity(self.parts.len());
        for (at, part) in self.parts.iter().enumerate() {
            let part = part.map(|operand| values[operand].take().expect("a part is the operand of one later part"));
            values.push(Some(build(at, part)?));
        }
        Ok(values.pop().flatten().expect("a regex has a part"))
    }

    /// Like [`Parts::fold`], with one step for all the atoms and one for each other part.
    pub fn fold_in_steps<T>(
        &self,
        work: &mut Work,
        mut build: impl FnMut(usize, Part<T>, &mut Work) -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let mut shown = work.is_recording().then(|| self.regex(self.alphabet.clone(), |symbol| symbol));
        let label = |at: usize| format!("r{}", subscript(at + 1));
        work.step("Split the regex into its parts")?;
        for (at, part) in self.parts.iter().enumerate() {
            let Some((regex, nodes)) = &mut shown else { break };
            regex.set_root(nodes[at]);
            work.formula(|| match part.map(label) {
                Part::Concat(left, right) => format!("{} = {left} {right} = {regex}", label(at)),
                Part::Union(left, right) => format!("{} = {left} + {right} = {regex}", label(at)),
                Part::Star(inner) => format!("{} = {inner}* = {regex}", label(at)),
                _ => format!("{} = {regex}", label(at)),
            })?;
        }
        work.step("The atoms")?;
        self.fold(|at, part| {
            if let Some((regex, nodes)) = &mut shown {
                regex.set_root(nodes[at]);
                let heading = format!("{} = {}", label(at), shortened(&regex.to_string(), 60));
                match part {
                    Part::Concat(..) => work.step(format_args!("Concatenation: {heading}"))?,
                    Part::Union(..) => work.step(format_args!("Union: {heading}"))?,
                    Part::Star(_) => work.step(format_args!("Star: {heading}"))?,
                    _ => work.say(format_args!("For {heading}:"))?,
                }
            }
            build(at, part, work)
        })
    }

    /// The regex with each symbol's position beside it, counted from 1.
    pub fn indexed(&self) -> String {
        let mut indexed = Alphabet::default();
        for (at, symbol) in self.positions().enumerate() {
            indexed.intern(&format!("{}{}", self.alphabet.name(symbol), subscript(at + 1)));
        }
        let mut positions = indexed.symbols();
        self.regex(indexed, |symbol| positions.next().unwrap_or(symbol)).0.to_string()
    }

    /// The symbols, from left to right.
    pub fn positions(&self) -> impl Iterator<Item = Symbol> {
        self.parts.iter().filter_map(|part| if let Part::Symbol(symbol) = *part { Some(symbol) } else { None })
    }

    /// The parts put together again, and the node of each.
    fn regex(&self, alphabet: Alphabet, mut relabel: impl FnMut(Symbol) -> Symbol) -> (Regex, Vec<NodeId>) {
        let (mut regex, mut nodes) = (Regex::new(alphabet), Vec::new());
        for part in &self.parts {
            let node = match part.map(|operand| nodes[operand]) {
                Part::Nothing => Node::Nothing,
                Part::Empty => Node::Empty,
                Part::Symbol(symbol) => Node::Symbol(relabel(symbol)),
                Part::Concat(left, right) => Node::Concat(vec![left, right]),
                Part::Union(left, right) => Node::Union(vec![left, right]),
                Part::Star(inner) => Node::star(inner),
            };
            let id = regex.add(node, Span::default());
            regex.set_root(id);
            nodes.push(id);
        }
        (regex, nodes)
    }
}

/// A binary operator and its unit.
type Operator = (fn(usize, usize) -> Part<usize>, Part<usize>);

/// Parts in the order of a walk from left to right.
struct Tree<'a> {
    parts: Vec<Part<usize>>,
    heights: Vec<usize>,
    budget: &'a mut Budget,
}

impl Tree<'_> {
    fn add(&mut self, part: Part<usize>) -> Result<usize, Exhausted> {
        self.budget.spend(4 * PIECE_COST)?;
        self.heights.push(match part.map(|operand| self.heights[operand]) {
            Part::Concat(left, right) | Part::Union(left, right) => left.max(right) + 1,
            Part::Star(inner) => inner + 1,
            _ => 0,
        });
        self.parts.push(part);
        Ok(self.parts.len() - 1)
    }

    /// Joins `count` operands from the left. With none, the result is the operator's `unit`.
    fn chain(
        &mut self,
        count: usize,
        (join, unit): Operator,
        mut operand: impl FnMut(&mut Self, usize) -> Result<usize, Diagnostic>,
    ) -> Result<usize, Diagnostic> {
        let mut whole = if count == 0 { self.add(unit)? } else { operand(self, 0)? };
        for at in 1..count {
            let next = operand(self, at)?;
            whole = self.add(join(whole, next))?;
        }
        Ok(whole)
    }

    fn expand(&mut self, regex: &Regex, id: NodeId) -> Result<usize, Diagnostic> {
        deeper(|| match *regex.node(id) {
            Node::Nothing => Ok(self.add(Part::Nothing)?),
            Node::Empty => Ok(self.add(Part::Empty)?),
            Node::Symbol(symbol) => Ok(self.add(Part::Symbol(symbol))?),
            Node::Concat(ref all) => {
                self.chain(all.len(), (Part::Concat, Part::Empty), |tree, at| tree.expand(regex, all[at]))
            }
            Node::Union(ref all) => {
                self.chain(all.len(), (Part::Union, Part::Nothing), |tree, at| tree.expand(regex, all[at]))
            }
            Node::Repeat { inner, min, max } => self.repeat(regex, inner, min as usize, max.map(|max| max as usize)),
            _ => {
                // `Σ`, `∩`, `~` and the like have no construction of their own: they go through a DFA.
                let dfa = regex.part_to_nfa(id, self.budget)?.determinise(self.budget)?.minimise(self.budget)?;
                let machine = Machine::from_dfa(&dfa, regex.alphabet(), false);
                let plain = elimination::eliminate(&machine, &mut Work::new(self.budget, false))?;
                self.expand(&plain, plain.root())
            }
        })
    }

    /// `min` copies, and then either a star or optional copies up to `max`.
    fn repeat(&mut self, regex: &Regex, inner: NodeId, min: usize, max: Option<usize>) -> Result<usize, Diagnostic> {
        self.chain(max.unwrap_or(min + 1), (Part::Concat, Part::Empty), |tree, at| {
            let copy = tree.expand(regex, inner)?;
            Ok(match max {
                _ if at < min => copy,
                None => tree.add(Part::Star(copy))?,
                Some(_) => tree.add(Part::Empty).and_then(|empty| tree.add(Part::Union(copy, empty)))?,
            })
        })
    }
}
