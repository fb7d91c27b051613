//! A worked solution as data, and the pen with which methods write it.

use std::fmt::Display;

use crate::automata::{Machine, Outputs};
use crate::budget::{Budget, Exhausted};
use crate::grammar::Grammar;
use crate::language::Object;

/// A worked solution. All of its text is plain, and may hold names that users chose.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Sentence(String),
    /// Rows of equal length, the headings first.
    Table(Vec<Vec<String>>),
    /// One formula a line.
    Formulas(Vec<String>),
    Machine(Box<Machine>, Option<Outputs>),
    /// Text to be shown character for character.
    Listing(String),
}

/// Work for one byte of working. The default budget then allows some megabytes, more than anyone reads.
const BYTE_COST: usize = 64;

/// What a method runs with. Unless steps are wanted, the closures that describe them are never called.
#[derive(Debug)]
pub struct Work<'a> {
    pub budget: &'a mut Budget,
    steps: Option<Vec<Step>>,
    /// What the user should hear even without the steps.
    pub remarks: Vec<String>,
}

impl<'a> Work<'a> {
    pub fn new(budget: &'a mut Budget, recording: bool) -> Self {
        Self { budget, steps: recording.then(Vec::new), remarks: Vec::new() }
    }

    pub fn is_recording(&self) -> bool {
        self.steps.is_some()
    }

    pub fn into_derivation(self, title: String) -> Derivation {
        Derivation { title, steps: self.steps.unwrap_or_default() }
    }

    /// Begins a step, to which all later blocks belong.
    pub fn step(&mut self, title: impl Display) -> Result<(), Exhausted> {
        let Some(steps) = &mut self.steps else { return Ok(()) };
        let title = title.to_string();
        self.budget.spend(BYTE_COST * title.len())?;
        steps.push(Step { title, blocks: Vec::new() });
        Ok(())
    }

    /// Adds a block to the current step. Formulas join those before them; table rows do so if `continues`.
    fn add(&mut self, continues: bool, block: impl FnOnce() -> Block) -> Result<(), Exhausted> {
        let Some(step) = self.steps.as_mut().and_then(|steps| steps.last_mut()) else { return Ok(()) };
        let block = block();
        self.budget.spend(BYTE_COST * block.size())?;
        match (step.blocks.last_mut(), block) {
            (Some(Block::Formulas(lines)), Block::Formulas(more)) if continues => lines.extend(more),
            (Some(Block::Table(rows)), Block::Table(more)) if continues => rows.extend(more),
            (_, block) => step.blocks.push(block),
        }
        Ok(())
    }

    pub fn say(&mut self, sentence: impl Display) -> Result<(), Exhausted> {
        self.add(false, || Block::Sentence(sentence.to_string()))
    }

    /// Says something that holds of the result, and so is told even where steps are not.
    pub fn remark(&mut self, remark: String) -> Result<(), Exhausted> {
        self.say(format_args!("Note: {remark}."))?;
        self.remarks.push(remark);
        Ok(())
    }

    pub fn formula(&mut self, line: impl FnOnce() -> String) -> Result<(), Exhausted> {
        self.add(true, || Block::Formulas(vec![line()]))
    }

    pub fn listing(&mut self, text: &str) -> Result<(), Exhausted> {
        self.add(false, || Block::Listing(text.to_owned()))
    }

    /// Begins a table with these headings.
    pub fn table<S: Into<String>>(&mut self, headings: impl IntoIterator<Item = S>) -> Result<(), Exhausted> {
        self.add(false, || Block::Table(vec![headings.into_iter().map(S::into).collect()]))
    }

    pub fn row<R: IntoIterator<Item = String>>(&mut self, cells: impl FnOnce() -> R) -> Result<(), Exhausted> {
        self.add(true, || Block::Table(vec![cells().into_iter().collect()]))
    }

    pub fn machine(&mut self, machine: &Machine) -> Result<(), Exhausted> {
        self.add(false, || Block::Machine(Box::new(machine.clone()), None))
    }

    pub fn grammar(&mut self, grammar: &Grammar) -> Result<(), Exhausted> {
        if !self.is_recording() {
            return Ok(());
        }
        let (alternatives, start) = (grammar.alternatives(), grammar.start());
        for name in std::iter::once(start).chain(grammar.nonterminals().filter(|&name| name != start)) {
            let rules = alternatives.get(name.index()).iter().map(|&at| &grammar.rules()[at as usize]);
            let sides: Vec<String> = rules.map(|rule| grammar.show_items(&rule.right)).collect();
            let sides = if sides.is_empty() { "∅".to_owned() } else { sides.join(" | ") };
            self.formula(|| format!("{} → {sides}", grammar.name(name)))?;
        }
        Ok(())
    }

    pub fn object(&mut self, object: &Object) -> Result<(), Exhausted> {
        match object {
            Object::Regex(regex) => self.formula(|| regex.to_string()),
            Object::Grammar(grammar) => self.grammar(grammar),
            Object::Automaton(machine) => self.machine(machine),
            Object::Transducer(it) => {
                self.add(false, || Block::Machine(Box::new(it.machine().clone()), Some(it.outputs().clone())))
            }
        }
    }
}

impl Block {
    /// About how many bytes the block takes to write.
    fn size(&self) -> usize {
        let total = |texts: &[String]| texts.iter().map(|text| text.len() + 4).sum::<usize>();
        match self {
            Block::Sentence(text) | Block::Listing(text) => text.len(),
            Block::Table(rows) => rows.iter().map(|row| total(row)).sum(),
            Block::Formulas(lines) => total(lines),
            Block::Machine(machine, _) => {
                let name = |id| machine.name(id).len() + 4;
                let label = |word: &[_]| word.iter().map(|&on| machine.alphabet().name(on).len()).sum::<usize>();
                let moves = machine.moves().iter().map(|arrow| name(arrow.from) + label(&arrow.label) + name(arrow.to));
                machine.ids().map(name).chain(moves).sum()
            }
        }
    }
}

/// `{a,b}`, or `∅`.
pub fn set<S: AsRef<str>>(members: impl IntoIterator<Item = S>) -> String {
    let mut text = String::new();
    for member in members {
        text.extend([if text.is_empty() { "{" } else { "," }, member.as_ref()]);
    }
    if text.is_empty() { "∅".to_owned() } else { text + "}" }
}

pub fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'))).collect()
}

pub fn yes_or_no(holds: bool) -> String {
    if holds { "yes" } else { "no" }.to_owned()
}
