//! Comparing Moore and Mealy machines, as languages whose symbols pair an input with its output.

use std::borrow::Cow;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Language, Object, Undecided};
use crate::automata::{Alphabet, Machine, Outputs, State, StateId, Transducer};
use crate::budget::{Budget, Exhausted};

/// A shortest input on which two machines write different outputs.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OutputDifference {
    /// The input word.
    pub input: String,
    /// What the answer writes, or `null` if it has no move to take.
    pub found: Option<String>,
    /// What the reference writes, or `null` if it has no move to take.
    pub expected: Option<String>,
}

/// Parts a symbol from its output in the name of a pair. No symbol holds it.
const SEPARATOR: char = '\0';

impl Transducer {
    /// What a Moore machine writes on arriving in a state.
    pub fn output_in(&self, state: StateId) -> Option<&str> {
        if let Outputs::Moore(texts) = self.outputs() { Some(&texts[state.index()]) } else { None }
    }

    /// What a Moore machine writes before it has read anything.
    pub fn first_output(&self) -> Option<&str> {
        self.output_in(self.machine().starts().next()?)
    }

    /// The language of the machine's runs. The first output of a Moore machine is not part of it.
    pub fn runs(&self, budget: &mut Budget) -> Result<Language<'static>, Undecided> {
        let mut language = Language::new(Cow::Owned(Object::Automaton(self.acceptor(budget)?)), budget)?;
        language.minimise(budget)?;
        Ok(language)
    }

    /// The same states, all accepting, with each move reading its input and output as one symbol.
    pub fn acceptor(&self, budget: &mut Budget) -> Result<Machine, Exhausted> {
        let machine = self.machine();
        let mut pairs = Alphabet::default();
        let mut labels = Vec::with_capacity(machine.moves().len());
        for (at, arrow) in machine.moves().iter().enumerate() {
            let output = match self.outputs() {
                Outputs::Mealy(texts) => &texts[at],
                Outputs::Moore(texts) => &texts[arrow.to.index()],
            };
            budget.spend(64 + output.len())?;
            labels.push(pairs.intern(&format!("{}{SEPARATOR}{output}", machine.alphabet().write(&arrow.label))));
        }
        let mut acceptor = Machine::new(pairs);
        for id in machine.ids() {
            acceptor.add_state("", State { accepting: true, ..machine.state(id).clone() });
        }
        machine.moves().iter().zip(labels).for_each(|(arrow, label)| acceptor.connect(arrow.from, &[label], arrow.to));
        Ok(acceptor)
    }

    /// The outputs as one text, spaced where some are longer than a character.
    pub fn written(&self, input: &[&str], with_first: bool) -> Option<String> {
        let word: Option<Vec<_>> = input.iter().map(|name| self.machine().alphabet().get(name)).collect();
        let outputs = self.run(&word?)?;
        let outputs = &outputs[usize::from(self.first_output().is_some() && !with_first)..];
        Some(outputs.join(if outputs.iter().any(|text| text.chars().count() > 1) { " " } else { "" }))
    }
}

/// Nothing proves the machines equivalent. Against a Mealy machine, a Moore machine's first output is ignored.
pub fn first_output_difference(
    answer: &Transducer,
    key: &Transducer,
    budget: &mut Budget,
) -> Result<Option<OutputDifference>, Undecided> {
    let firsts = answer.first_output().zip(key.first_output());
    let describe = |input: &[&str]| OutputDifference {
        input: input.join(if key.machine().alphabet().has_long_symbols() { " " } else { "" }),
        found: answer.written(input, firsts.is_some()),
        expected: key.written(input, firsts.is_some()),
    };
    if firsts.is_some_and(|(found, expected)| found != expected) {
        return Ok(Some(describe(&[])));
    }
    let comparison = answer.runs(budget)?.compare(&key.runs(budget)?, 1, budget)?;
    let runs = comparison.differences.only_left.iter().chain(&comparison.differences.only_right);
    let input_of = |pair| comparison.alphabet.name(pair).split(SEPARATOR).next().unwrap_or_default();
    let inputs = runs.map(|run| run.iter().copied().map(input_of).collect::<Vec<_>>());
    match inputs.min_by_key(|input| (input.len(), input.clone())).map(|input| describe(&input)) {
        Some(difference) if difference.found == difference.expected => Err(Undecided::Unconfirmed),
        difference => Ok(difference),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{alphabet, config, dfa, words};

    /// Moore machines that write 1 where a random DFA accepts, and have no moves into its sinks.
    fn moore() -> impl Strategy<Value = Transducer> {
        dfa(3).prop_map(|dfa| {
            let machine = Machine::from_dfa(&dfa, &alphabet(), false);
            let texts = machine.ids().map(|id| u8::from(machine.state(id).accepting).to_string()).collect();
            Transducer::new(machine, Outputs::Moore(texts)).unwrap()
        })
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_first_difference_agrees_with_enumeration(a in moore(), b in moore()) {
            let expected = words(7).find(|word| a.run(word) != b.run(word)).map(|word| alphabet().write(&word));
            let found = first_output_difference(&a, &b, &mut Budget::default()).unwrap();
            prop_assert_eq!(found.map(|difference| difference.input), expected);
        }
    }
}
