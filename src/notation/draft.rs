//! A machine while it is being read: an automaton, or a Mealy or Moore machine.

use smallvec::smallvec;

use super::Reader;
use super::ids::Ids;
use super::label::Dialect;
use crate::automata::{Machine, Move, Outputs, State, StateId, Transducer, Word};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;

/// States by key, and the moves between them.
pub struct Draft {
    /// Each state is named by its key until the end.
    machine: Machine,
    ids: Ids,
    renamed: Vec<(StateId, String)>,
    /// Outputs by place in the machine's moves, in order.
    move_outputs: Vec<(usize, String)>,
    state_outputs: Vec<(StateId, String)>,
}

impl Draft {
    pub fn new(reader: &Reader) -> Self {
        let (renamed, move_outputs, state_outputs) = (Vec::new(), Vec::new(), Vec::new());
        Self { machine: Machine::new(reader.universe()), ids: Ids::default(), renamed, move_outputs, state_outputs }
    }

    /// The state with this key, if there is one.
    #[inline]
    pub fn find(&self, key: &str) -> Option<StateId> {
        self.ids.find(key)
    }

    /// Finds or adds the state with this key, which is also its name until [`Draft::rename`].
    #[inline]
    pub fn state(&mut self, key: &str, span: Span) -> StateId {
        self.ids.find_or_add(key, || self.machine.add_state(key, State { span, ..State::default() }))
    }

    /// Prepares for this many moves, between states that are numbered like `example`. Call this first.
    pub fn expect_many(&mut self, moves: usize, example: &str) {
        self.ids = Ids::numbered_like(example, 2 * moves);
        self.machine.reserve(moves / 2, moves);
    }

    /// Makes it quicker to find these keys soon.
    pub fn prefetch<'k>(&self, keys: impl Iterator<Item = &'k str>) {
        self.ids.prefetch(keys);
    }

    /// Gives a state the name that people see. Names may repeat; an empty one leaves the key.
    pub fn rename(&mut self, id: StateId, name: &str) {
        if !name.is_empty() && name != self.machine.name(id) {
            self.renamed.push((id, name.to_owned()));
        }
    }

    /// The start and accept marks of a state, and its position.
    pub fn marks(&mut self, id: StateId) -> &mut State {
        self.machine.state_mut(id)
    }

    /// The machine so far, with keys for names.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Makes this a Moore machine, and gives one state its output.
    pub fn set_output(&mut self, id: StateId, output: &str) {
        self.state_outputs.push((id, output.to_owned()));
    }

    /// Adds one move. An output makes this a Mealy machine.
    #[inline]
    pub fn add_move(&mut self, from: StateId, label: Word, output: Option<String>, to: StateId, span: Span) {
        if let Some(output) = output {
            self.move_outputs.push((self.machine.moves().len(), output));
        }
        self.machine.add_move(Move { from, label, to, span });
    }

    /// Adds the moves of one arrow, whose label is plain text for [`Reader::label`].
    #[inline]
    pub fn add_arrow(
        &mut self,
        reader: &mut Reader,
        from: StateId,
        label: &str,
        to: StateId,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if let Some(symbol) = reader.evident_symbol(label, &Dialect::DRAWN, span) {
            self.machine.add_move(Move { from, label: smallvec![symbol], to, span });
            return Ok(());
        }
        for choice in reader.label(label, &Dialect::DRAWN, span)? {
            self.add_move(from, choice.word, choice.output, to, span);
        }
        Ok(())
    }

    /// The finished machine. `how_to_start` says how this format marks a start state.
    ///
    /// # Errors
    /// Fails without a start state, and on a machine with outputs that is no Mealy or Moore machine.
    pub fn finish(mut self, reader: &mut Reader, how_to_start: &str) -> Result<Object, Diagnostic> {
        reader.budget.allow_states(self.machine.state_count())?;
        self.apply_names();
        if reader.has_failed() {
            // The lines that were skipped would make any further complaint misleading.
            return Ok(Object::Automaton(self.machine));
        }
        let outputs = self.outputs()?;
        let machine = self.machine;
        if machine.starts().next().is_none() {
            let first = machine.ids().next().map(|id| machine.state(id).span).unwrap_or_default();
            return Err(Diagnostic::syntax("the automaton has no start state").at(first).help(how_to_start));
        }
        let Some(outputs) = outputs else { return Ok(Object::Automaton(machine)) };
        if let Some(second) = machine.starts().nth(1) {
            let error = Diagnostic::syntax("a machine with outputs has only one start state");
            return Err(error.at(machine.state(second).span).help("mark only one state as the start state"));
        }
        Transducer::new(machine, outputs).map(Object::Transducer).map_err(|arrow| {
            Diagnostic::syntax("a machine with outputs must be deterministic, and this transition is not")
                .at(arrow.span)
                .help("give each state at most one transition on each symbol, and none on ε or on a longer word")
        })
    }

    fn apply_names(&mut self) {
        if self.renamed.is_empty() {
            return;
        }
        let old = &self.machine;
        let mut names: Vec<&str> = old.ids().map(|id| old.name(id)).collect();
        self.renamed.iter().for_each(|(id, name)| names[id.index()] = name);
        let mut named = Machine::new(old.alphabet().clone());
        for (id, name) in old.ids().zip(names) {
            named.add_state(name, old.state(id).clone());
        }
        old.moves().iter().for_each(|arrow| named.add_move(arrow.clone()));
        self.machine = named;
    }

    fn outputs(&mut self) -> Result<Option<Outputs>, Diagnostic> {
        if self.move_outputs.is_empty() && self.state_outputs.is_empty() {
            return Ok(None);
        }
        let machine = &self.machine;
        if let Some(state) = machine.accepting().next() {
            let moves_head = self.move_outputs.iter().any(|(_, output)| matches!(output.as_str(), "L" | "R"));
            let message = match moves_head {
                true => "this looks like a Turing machine, and only finite automata can be read",
                false => "this machine has both outputs and accepting states",
            };
            let help = "in an automaton, write `a,b` for a choice; in a Mealy or Moore machine, do not mark any state \
                        as accepting";
            return Err(Diagnostic::unsupported(message).at(machine.state(state).span).help(help));
        }
        if self.state_outputs.is_empty() { self.mealy_outputs() } else { self.moore_outputs() }.map(Some)
    }

    fn mealy_outputs(&mut self) -> Result<Outputs, Diagnostic> {
        let with_output = self.move_outputs.iter().enumerate().take_while(|(at, (place, _))| at == place).count();
        if let Some(arrow) = self.machine.moves().get(with_output) {
            let error = Diagnostic::unsupported("other transitions have an output after a `/`, but this one has none");
            return Err(error
                .at(arrow.span)
                .help("write `a/1` on every transition of a Mealy machine, or `a,b` for a choice"));
        }
        Ok(Outputs::Mealy(self.move_outputs.drain(..).map(|(_, output)| output).collect()))
    }

    fn moore_outputs(&mut self) -> Result<Outputs, Diagnostic> {
        let machine = &self.machine;
        if let Some(&(place, _)) = self.move_outputs.first() {
            let error = Diagnostic::syntax("both states and transitions have outputs").at(machine.moves()[place].span);
            return Err(error.help("a Moore machine has them on its states, and a Mealy machine on its transitions"));
        }
        let fault = |id: StateId, what: &str| {
            let error = Diagnostic::syntax(format!("state {} has {what}", quoted(machine.name(id))));
            error.at(machine.state(id).span).help("give each state of a Moore machine one output")
        };
        let mut outputs = vec![None; machine.state_count()];
        for (id, output) in self.state_outputs.drain(..) {
            if *outputs[id.index()].get_or_insert_with(|| output.clone()) != output {
                return Err(fault(id, "two outputs"));
            }
        }
        let outputs = machine.ids().zip(outputs).map(|(id, output)| output.ok_or_else(|| fault(id, "no output")));
        outputs.collect::<Result<_, _>>().map(Outputs::Moore)
    }
}
