//! What a page shows of one answer beyond its result. Nothing is worked out that `feedback` withholds.

use super::{Disclosure, Evidence};
use crate::automata::{Alphabet, Machine, State, Symbol, Word};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Excerpt, Span, line_of, quoted, shortened};
use crate::diagram::{self, Diagram, Marks};
use crate::feedback::repair::Repair;
use crate::feedback::why::{self, Trace, Tracer};
use crate::language::{Digest, Object};
use crate::notation::{self, Options, Reading, write};

/// How much of a text a page holds.
const MOST_LINES: usize = 200;
const MOST_BYTES: usize = 12_000;
/// Longer words, and counterexamples after these many each way, are stated but not traced.
const LONGEST_TRACED: usize = 200;
const MOST_TRACED: usize = 10;

/// One answer, ready to be shown. It depends on nothing but the file and the question.
#[derive(Debug, Default)]
pub struct Explanation {
    /// What the student wrote, unless a program wrote it for them.
    pub source: Option<Listing>,
    /// The notation, for people.
    pub format: Option<&'static str>,
    /// The object in the plain notation; a table for a machine too large to draw.
    pub read_as: Option<Listing>,
    pub states: Option<usize>,
    pub diagram: Option<Diagram>,
    /// Whether the diagram rings the states at which the hints point.
    pub is_ringed: bool,
    /// The minimal DFA of a wrong regex or grammar, for the instructor's page to draw if it wants to.
    pub language: Option<Machine>,
    pub traces: Vec<Traced>,
    /// For counterexamples, what in the key's condition decides them.
    pub reasons: Vec<(String, String)>,
    /// Sentences on two words that one state confuses.
    pub confusion: Option<String>,
    /// Where in a regex or grammar the hints point.
    pub places: Vec<Excerpt>,
    pub solution: Option<Solution>,
}

/// The start of a text, without the blank lines around it.
#[derive(Debug)]
pub struct Listing {
    pub text: String,
    pub first_line: usize,
    pub is_cut: bool,
    /// Where it begins in the whole text.
    offset: usize,
}

/// One counterexample, followed through the answer.
#[derive(Debug)]
pub struct Traced {
    /// As it stands in the result.
    pub word: String,
    /// The word cut at its symbols.
    pub symbols: Vec<String>,
    pub trace: Trace,
}

/// A repair, as text before and after and as a picture.
#[derive(Debug)]
pub struct Solution {
    pub before: String,
    pub after: String,
    pub diagram: Option<Diagram>,
}

impl Explanation {
    /// How the answer was read, unless that is just how it was written.
    pub fn rewritten(&self) -> Option<&Listing> {
        let is_as_written = |read_as: &Listing| self.source.as_ref().is_some_and(|source| source.text == read_as.text);
        self.read_as.as_ref().filter(|read_as| !is_as_written(read_as))
    }
}

impl Listing {
    fn of(whole: &str) -> Self {
        let indent = whole.len() - whole.trim_start().len();
        // Several lines keep their indentation, which lines up a table.
        let offset =
            if whole.trim().contains('\n') { whole[..indent].rfind('\n').map_or(0, |at| at + 1) } else { indent };
        let rest = whole[offset..].trim_end();
        let shown = &rest[..rest.floor_char_boundary(MOST_BYTES)];
        let shown = shown.match_indices('\n').nth(MOST_LINES - 1).map_or(shown, |(end, _)| &shown[..end]);
        let (first_line, is_cut) = (line_of(whole, offset) as usize, shown.len() < rest.len());
        Self { text: shown.to_owned(), first_line, is_cut, offset }
    }

    /// Where a span of the whole text lies in this part of it, if it does.
    pub fn locate(&self, span: Span) -> Option<std::ops::Range<usize>> {
        let range = span.start().checked_sub(self.offset)?..span.end().checked_sub(self.offset)?;
        self.text.get(range.clone()).filter(|part| !part.is_empty()).map(|_| range)
    }
}

pub fn explain(evidence: &Evidence, budget: &mut Budget) -> Explanation {
    let source = Some(Listing::of(evidence.text)).filter(|listing| is_for_people(&listing.text, evidence.reading));
    let Some(reading) = evidence.reading else { return Explanation { source, ..Explanation::default() } };
    let (object, shows) = (&reading.object, Disclosure::of(evidence.question.brief.feedback));
    let repair = evidence.repair.filter(|_| shows.hints);
    // Drawings of different problems, or of different answers to one, may share a page.
    let id = Digest::of(format!("{}\n{}", evidence.result.problem, shortened(evidence.text, MOST_BYTES)).as_bytes());
    let id = format!("d{:x}", id.number() >> 24);

    let hinted = repair.iter().flat_map(|repair| &repair.changes).filter_map(|change| change.state);
    let marks = Marks { states: hinted.collect(), ..Marks::default() };
    let diagram = object.machine().and_then(|machine| diagram::draw(machine, object.outputs(), &marks, &id));
    let small =
        evidence.dfas.filter(|(dfa, _)| object.machine().is_none() && dfa.state_count() <= diagram::MOST_STATES);
    Explanation {
        format: Some(reading.syntax.name()),
        read_as: read_as(object, diagram.is_some(), budget),
        states: object.machine().map(Machine::state_count),
        language: small.map(|(dfa, _)| Machine::from_dfa(dfa, object.alphabet(), false)),
        traces: if shows.counterexamples { traces(evidence, object, budget) } else { Vec::new() },
        reasons: if shows.counterexamples { reasons(evidence, object.alphabet(), budget) } else { Vec::new() },
        confusion: shows.counterexamples.then(|| confusion(evidence, object, budget)).flatten(),
        places: repair
            .filter(|_| source.is_some() && object.machine().is_none())
            .map_or_else(Vec::new, |repair| places(repair, reading)),
        solution: repair
            .filter(|_| shows.solution)
            .map(|repair| solution(repair, object, &evidence.question.options, &id, budget)),
        is_ringed: diagram.is_some() && !marks.states.is_empty(),
        source,
        diagram,
    }
}

/// Whether a text is worth showing: XML and JSON say less to their author than the picture does.
fn is_for_people(text: &str, reading: Option<&Reading>) -> bool {
    let is_drawing = reading.is_some_and(|reading| !reading.syntax.is_typed() && reading.object.machine().is_some());
    let is_xml = ["<?xml", "<structure", "<!--"].iter().any(|start| text.trim_start().starts_with(start));
    !(text.is_empty() || is_xml || is_drawing && text.trim_start().starts_with(['<', '{', '[']))
}

/// None for a regex that is nested too deeply to be written out.
fn read_as(object: &Object, is_drawn: bool, budget: &mut Budget) -> Option<Listing> {
    if let Object::Regex(regex) = object {
        regex.spend_on_depth(budget).ok()?;
    }
    let fits = |machine: &Machine| machine.state_count() < MOST_LINES && machine.alphabet().len() <= 30;
    let wants_table = !is_drawn && object.machine().is_some_and(fits);
    let table = wants_table.then(|| write::write(object, write::Format::Table).ok()).flatten();
    Some(Listing::of(&table.unwrap_or_else(|| write::text(object))))
}

/// Traces as many counterexamples as the budget allows. The others stand without one.
fn traces(evidence: &Evidence, object: &Object, budget: &mut Budget) -> Vec<Traced> {
    let (alphabet, found) = (object.alphabet(), evidence.differences);
    let input = evidence.result.wrong_output.as_ref().and_then(|wrong| alphabet.spell(&wrong.input));
    let words = found.only_left.iter().take(MOST_TRACED).chain(found.only_right.iter().take(MOST_TRACED)).chain(&input);
    let mut words = words.filter(|word| word.len() <= LONGEST_TRACED).peekable();
    let Some(Ok(mut tracer)) = words.peek().map(|_| Tracer::new(object, budget)) else { return Vec::new() };
    let gap = if alphabet.has_long_symbols() { " " } else { "" };
    let follow = |word: &[Symbol]| {
        let symbols = word.iter().map(|&symbol| [alphabet.name(symbol), gap].concat()).collect();
        let is_accepted = found.only_left.iter().take(MOST_TRACED).any(|wrong| wrong[..] == *word);
        // A trace must never contradict the counterexample that it explains.
        let trace = tracer.trace(word, budget).ok().filter(|trace| trace.accepted == is_accepted)?;
        Some(Traced { word: alphabet.write(word), symbols, trace })
    };
    words.map(|word| &word[..]).map_while(follow).collect()
}

fn reasons(evidence: &Evidence, alphabet: &Alphabet, budget: &mut Budget) -> Vec<(String, String)> {
    let (Some(condition), found) = (evidence.condition, evidence.differences) else { return Vec::new() };
    let reason = |word: &Word| {
        let own = condition.alphabet.translate(word, alphabet)?;
        Some((alphabet.write(word), budget.attempt(64, |budget| condition.reason(&own, budget)).ok()?))
    };
    found.only_left.iter().chain(&found.only_right).filter_map(reason).collect()
}

fn confusion(evidence: &Evidence, object: &Object, budget: &mut Budget) -> Option<String> {
    let (Object::Automaton(machine), Some((_, key))) = (object, evidence.dfas) else { return None };
    let found = why::confusion(machine, key, budget).ok()??;
    let shown = |word: &[Symbol]| quoted(&machine.alphabet().show(word));
    let ([inside, outside], state) = (found.whole_words().map(|word| shown(&word)), quoted(machine.name(found.state)));
    let proof = match &found.suffix[..] {
        [] => format!("{inside} is in it and {outside} is not"),
        suffix => format!("with {} added, {inside} is in it and {outside} is not", shown(suffix)),
    };
    let (first, second) = (shown(&found.inside), shown(&found.outside));
    Some(format!(
        "{first} and {second} both lead to {state}, so your DFA cannot tell them apart. But the language treats them \
         differently: {proof}"
    ))
}

fn places(repair: &Repair, reading: &Reading) -> Vec<Excerpt> {
    let mut spans: Vec<Span> = repair.changes.iter().filter_map(|change| change.span).collect();
    spans.sort_unstable();
    spans.dedup();
    let excerpts = spans.into_iter().filter_map(|span| Diagnostic::note("").at(span).located(&reading.text).excerpt);
    excerpts.map(|excerpt| *excerpt).collect()
}

fn solution(repair: &Repair, object: &Object, options: &Options, id: &str, budget: &mut Budget) -> Solution {
    let drawable = object.machine().filter(|machine| machine.state_count() <= diagram::MOST_STATES);
    let diagram = drawable.and_then(|machine| {
        let mended = notation::read_text(&repair.text, options, budget).ok()?;
        let (changed, marks) = with_changes(machine, mended.object.machine()?, repair);
        diagram::draw(&changed, None, &marks, &format!("{id}-after"))
    });
    Solution { before: repair.before.clone(), after: repair.text.clone(), diagram }
}

/// The machine after a repair, with the moves that were taken out still there to be struck through.
fn with_changes(machine: &Machine, mended: &Machine, repair: &Repair) -> (Machine, Marks) {
    let (mut changed, mut marks) = (machine.clone(), Marks::default());
    let namesakes = |among: &Machine, name: &str| among.ids().filter(|&id| among.name(id) == name).collect::<Vec<_>>();
    let mut new_states = mended.ids().filter(|&id| namesakes(machine, mended.name(id)).is_empty());
    for change in &repair.changes {
        marks.removed.extend(change.removed);
        if let Some((from, label, to)) = &change.added {
            while changed.state_count() <= from.index().max(to.index()) {
                let name = new_states.next().map_or("new", |id| mended.name(id));
                marks.states.push(changed.add_state(name, State::default()));
            }
            marks.added.push(changed.moves().len());
            changed.connect(*from, label, *to);
        }
    }
    for id in changed.ids() {
        let name = changed.name(id);
        if let (&[after], [_]) = (&namesakes(mended, name)[..], &namesakes(&changed, name)[..]) {
            let (state, after) = (changed.state_mut(id), mended.state(after));
            marks.states.extend(((state.start, state.accepting) != (after.start, after.accepting)).then_some(id));
            (state.start, state.accepting) = (after.start, after.accepting);
        }
    }
    (changed, marks)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Limits;
    use crate::notation::{Options, read_text};

    #[test]
    fn a_regex_is_written_out_only_if_its_depth_can_be_paid_for() {
        let written = |stars: usize| {
            let reading =
                read_text(&format!("a{}", "*".repeat(stars)), &Options::default(), &mut Budget::default()).unwrap();
            read_as(&reading.object, false, &mut Budget::new(Limits { work: 100_000, ..Limits::default() }))
        };
        assert!(written(900).is_some());
        assert!(written(1200).is_none());
    }
}
