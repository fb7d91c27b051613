//! `regrade run --compare`: four recognisers of one language, side by side.

use std::borrow::Cow;
use std::time::Instant;

use serde::Serialize;

use crate::automata::{Dfa, Machine, Word};
use crate::budget::{Budget, Exhausted};
use crate::cli::{Exit, print, print_json, shown};
use crate::derivation::linear_grammar;
use crate::diagnostic::{Diagnostic, counted};
use crate::error::Error;
use crate::grammar::Side;
use crate::language::{Language, Object, Undecided};
use crate::notation::write;

#[derive(Serialize)]
struct Row {
    word: String,
    accepted: bool,
    agree: bool,
    recognisers: Vec<Measure>,
}

#[derive(Serialize)]
struct Measure {
    name: &'static str,
    /// States, or a grammar's nonterminals.
    size: usize,
    accepted: bool,
    /// Moves taken; for the grammar, units of the parser's work.
    steps: u64,
    nanoseconds: u128,
}

/// Whether a word is accepted, and in how many steps.
type Recogniser<'a> = &'a dyn Fn(&Word, &mut Budget) -> Result<(bool, u64), Exhausted>;

pub fn run(object: &Object, words: &[Word], json: bool, budget: &mut Budget) -> Result<Exit, Error> {
    let language = Language::new(Cow::Borrowed(object), budget).map_err(Diagnostic::from)?;
    let nfa = language.nfa().ok_or(Diagnostic::from(Undecided::SelfEmbedding))?;
    let dfa = nfa.determinise(budget)?;
    let minimal = dfa.minimise(budget)?;
    let grammar = match object {
        Object::Grammar(own) => own.clone(),
        _ => linear_grammar(&Machine::from_dfa(&minimal, object.alphabet(), false), Side::Right, budget)?,
    };
    let parse = |word: &Word, budget: &mut Budget| Ok((grammar.accepts(word, budget)?, budget.spent()));
    let follow = |dfa: &Dfa, word: &Word| Ok((dfa.accepts(word), word.len() as u64));
    let recognisers: [(&str, usize, Recogniser); 4] = [
        ("grammar", grammar.nonterminal_count(), &parse),
        ("NFA", nfa.state_count(), &|word, budget| nfa.simulate(word, budget)),
        ("DFA", dfa.state_count(), &|word, _| follow(&dfa, word)),
        ("minimal DFA", minimal.state_count(), &|word, _| follow(&minimal, word)),
    ];
    let row = |word: &Word| {
        let measure = |&(name, size, recognise): &(&'static str, usize, Recogniser)| {
            let began = Instant::now();
            let (accepted, steps) = recognise(word, &mut budget.renewed())?;
            Ok(Measure { name, size, accepted, steps, nanoseconds: began.elapsed().as_nanos() })
        };
        let recognisers = recognisers.iter().map(measure).collect::<Result<Vec<_>, Exhausted>>()?;
        let accepted = recognisers[0].accepted;
        let agree = recognisers.iter().all(|measure| measure.accepted == accepted);
        Ok(Row { word: object.alphabet().write(word), accepted, agree, recognisers })
    };
    let rows = words.iter().map(row).collect::<Result<Vec<_>, Exhausted>>()?;
    if json { print_json(&rows) } else { print(&table(&rows)) }.map(|()| Exit::Success)
}

fn table(rows: &[Row]) -> String {
    let mut cells = vec![["word", "recogniser", "size", "outcome", "steps", "time"].map(String::from).to_vec()];
    for (row, measure) in rows.iter().flat_map(|row| row.recognisers.iter().map(move |measure| (row, measure))) {
        let outcome = if measure.accepted { "accepted" } else { "rejected" };
        let time = format!("{:.2} µs", measure.nanoseconds as f64 / 1e3);
        cells.push(vec![
            shown(&row.word).into(),
            measure.name.into(),
            measure.size.to_string(),
            outcome.into(),
            measure.steps.to_string(),
            time,
        ]);
    }
    let agreed = rows.iter().filter(|row| row.agree).count();
    format!("{}all four agree on {agreed} of {}", write::aligned(&cells), counted(rows.len(), "word"))
}
