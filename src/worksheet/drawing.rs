//! An automaton as the editor holds it, and the way between that and its text.

use serde::{Deserialize, Serialize};

use crate::assignment::Question;
use crate::automata::{Alphabet, Machine, Outputs, Point, State, StateId, Word};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Object;
use crate::notation::write::{self, Format};
use crate::notation::{Reading, read_word};
use crate::{candidates, diagram};

/// The editor's states are larger than a report's, so that a finger can hit them.
const SCALE: f32 = 1.5;

#[derive(Debug, Deserialize, Serialize)]
pub struct Drawing {
    states: Vec<DrawnState>,
    arrows: Vec<Arrow>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct DrawnState {
    name: String,
    x: f32,
    y: f32,
    is_start: bool,
    is_accepting: bool,
    /// A Moore machine's.
    output: String,
}

/// All the moves from one state to another.
#[derive(Debug, Deserialize, Serialize)]
struct Arrow {
    from: usize,
    to: usize,
    /// Such as `a, b`, or `a/0, b/1` in a Mealy machine.
    label: String,
}

impl Drawing {
    /// None for a regex, a grammar, or an automaton that is too large to draw.
    pub fn of(reading: &Reading) -> Option<Self> {
        let (machine, outputs) = (reading.object.machine()?, reading.object.outputs());
        let state = |(id, at): (StateId, Point)| DrawnState {
            name: machine.name(id).to_owned(),
            x: at.x.round(),
            y: at.y.round(),
            is_start: machine.state(id).start,
            is_accepting: machine.state(id).accepting && outputs.is_none(),
            output: if let Some(Outputs::Moore(texts)) = outputs { texts[id.index()].clone() } else { String::new() },
        };
        let states = machine.ids().zip(places(reading)?).map(state).collect();
        Some(Self { states, arrows: arrows(machine, outputs) })
    }

    /// Gives the text, and rewrites each label as it was understood.
    pub fn write(&mut self, question: &Question) -> Result<String, String> {
        if self.states.is_empty() {
            return Ok(String::new());
        }
        let (machine, outputs) = self.machine(question)?;
        self.arrows = arrows(&machine, outputs.as_ref());
        let text = write::with_positions(&machine, outputs.as_ref());
        // A machine that is not finished is refused whatever its format, and an edge list says best why.
        if outputs.is_some() || machine.starts().next().is_none() {
            return Ok(text);
        }
        let budget = &mut Budget::default();
        let choice = candidates::choose_in_file(text.as_bytes(), question.asked(), budget);
        let is_sure = |found: &Diagnostic| !found.code.is_doubt() || found.code == Code::UnknownSymbol;
        let is_plain = matches!(choice.answer, Some(Ok(reading)) if reading.diagnostics.iter().all(is_sure));
        // Names and symbols may be any text. Where they could pass for signs, JSON leaves no doubt.
        let confirmed = write::confirmed(&Object::Automaton(machine.clone()), text)
            .ok()
            .filter(|_| is_plain && choice.caution.is_none());
        confirmed.map_or_else(|| write::machine(&machine, None, Format::Json).map_err(|fault| fault.message), Ok)
    }

    pub fn tidy(&mut self, question: &Question) -> Result<(), String> {
        let (mut machine, outputs) = self.machine(question)?;
        machine.ids().for_each(|id| machine.state_mut(id).position = None);
        let centres = diagram::centres(&machine, outputs.as_ref());
        let centres = centres
            .ok_or_else(|| format!("only an automaton of 1 to {} states can be tidied", diagram::MOST_STATES))?;
        for (state, centre) in self.states.iter_mut().zip(centres) {
            (state.x, state.y) = ((centre.x * SCALE).round(), (centre.y * SCALE).round());
        }
        Ok(())
    }

    fn machine(&self, question: &Question) -> Result<(Machine, Option<Outputs>), String> {
        let mut alphabet = question.options.alphabet.clone().unwrap_or_default();
        let is_moore = question.has_outputs() && self.states.iter().any(|state| !state.output.is_empty());
        let is_mealy = question.has_outputs() && !is_moore;
        let (mut moves, mut texts) = (Vec::new(), Vec::new());
        for arrow in &self.arrows {
            if arrow.from.max(arrow.to) >= self.states.len() {
                return Err("an arrow leads to no state".into());
            }
            for item in items(&arrow.label, &alphabet) {
                let (input, output) = item.rsplit_once('/').filter(|_| is_mealy).unwrap_or((item, ""));
                for word in words(input.trim(), &mut alphabet) {
                    moves.push((StateId::new(arrow.from), word, StateId::new(arrow.to)));
                    texts.push(output.trim().replace('ε', ""));
                }
            }
        }
        let mut machine = Machine::new(alphabet);
        for DrawnState { name, x, y, is_start, is_accepting, .. } in &self.states {
            let position = Some(Point { x: *x, y: *y });
            machine.add_state(name, State { start: *is_start, accepting: *is_accepting, position, ..State::default() });
        }
        moves.into_iter().for_each(|(from, word, to)| machine.connect(from, &word, to));
        let moore =
            is_moore.then(|| Outputs::Moore(self.states.iter().map(|state| state.output.replace('ε', "")).collect()));
        Ok((machine, moore.or(is_mealy.then_some(Outputs::Mealy(texts)))))
    }
}

/// A regex, grammar or automaton from another tool, in regrade's own notation.
pub fn as_text(reading: &mut Reading) -> Result<String, String> {
    if let (Some(places), Some(machine)) = (places(reading), reading.object.machine_mut()) {
        machine.ids().zip(places).for_each(|(id, at)| machine.state_mut(id).position = Some(at));
    }
    let text = write::write(&reading.object, Format::Text).map_err(|fault| fault.message)?;
    Ok(reading.object.machine().map_or(text, |machine| write::with_positions(machine, reading.object.outputs())))
}

/// The editor's own positions stay as they are. Other tools have other units.
fn places(reading: &Reading) -> Option<Vec<Point>> {
    let machine = reading.object.machine()?;
    let own: Option<Vec<Point>> = machine.ids().map(|id| machine.state(id).position).collect();
    let scaled = || {
        Some(diagram::centres(machine, reading.object.outputs())?.into_iter().map(|centre| centre * SCALE).collect())
    };
    own.filter(|own| reading.syntax.is_typed() && own.len() <= 100).or_else(scaled)
}

/// Commas separate the moves of a label, or spaces where a comma is a symbol. An empty label is ε.
fn items<'l>(label: &'l str, alphabet: &Alphabet) -> Vec<&'l str> {
    let (separator, mut is_quoted) = (if alphabet.uses(',') { ' ' } else { ',' }, false);
    let separates = |sign| {
        is_quoted ^= sign == '"' && !alphabet.uses('"');
        sign == separator && !is_quoted
    };
    let items: Vec<&str> = label.split(separates).map(str::trim).filter(|item| !item.is_empty()).collect();
    if items.is_empty() { vec![""] } else { items }
}

/// A sign from outside the alphabet is kept as a symbol, so that reading the text points it out.
fn words(input: &str, alphabet: &mut Alphabet) -> Vec<Word> {
    match read_word(input, alphabet) {
        Ok(word) => vec![word],
        Err(_) if input == "Σ" => alphabet.symbols().map(|symbol| Word::from_slice(&[symbol])).collect(),
        Err(_) => {
            vec![input.split_whitespace().flat_map(str::chars).map(|sign| alphabet.intern(&sign.to_string())).collect()]
        }
    }
}

fn arrows(machine: &Machine, outputs: Option<&Outputs>) -> Vec<Arrow> {
    let (alphabet, mut arrows) = (machine.alphabet(), Vec::<(StateId, StateId, Vec<String>)>::new());
    for (at, arrow) in machine.moves().iter().enumerate() {
        let mut item = alphabet.show(&arrow.label);
        if item.trim() != item {
            item = format!("\"{item}\"");
        }
        if let Some(Outputs::Mealy(texts)) = outputs {
            item.extend(["/", if texts[at].is_empty() { "ε" } else { &texts[at] }]);
        }
        match arrows.iter_mut().find(|(from, to, _)| (*from, *to) == (arrow.from, arrow.to)) {
            Some((_, _, items)) if items.contains(&item) => {}
            Some((_, _, items)) => items.push(item),
            None => arrows.push((arrow.from, arrow.to, vec![item])),
        }
    }
    let separator = if alphabet.uses(',') { " " } else { ", " };
    arrows
        .into_iter()
        .map(|(from, to, items)| Arrow { from: from.index(), to: to.index(), label: items.join(separator) })
        .collect()
}
