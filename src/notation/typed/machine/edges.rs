//! An automaton as a list of its moves.

use hashbrown::HashSet;

use super::builder::{Builder, is_plain, with_output};
use super::heading::names_parts_of_move;
use super::marks::unmarked;
use super::moves::{Splitter, Written, call, words};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::language::Object;
use crate::notation::names::{inside, items, state_key};
use crate::notation::typed::Outline;
use crate::notation::typed::prose::{is_prose, is_rule, is_wordy, skipped};
use crate::notation::{Layout, Reader};

/// Lines that are looked at to tell how all of them are written.
const SAMPLE: usize = 64;
/// A list as long as this was written by a program, which will have numbered its states.
const MANY_LINES: usize = 1000;

/// Whether a text that is no table is an edge list, and not a grammar or a regex.
pub fn is_edge_list(reader: &Reader, outline: &Outline) -> bool {
    if !outline.accept.is_empty() || !outline.outputs.is_empty() || outline.tuple.len() == 5 {
        return true;
    }
    let Some(first) = outline.body.first().map(|line| line.trim()) else { return !outline.start.is_empty() };
    let (bare, marks) = unmarked(first);
    if let Some((left, _)) = bare.split_once("->") {
        // A grammar's first left side is one name, and a move's holds a label too.
        let left = left.trim_end_matches('-').trim_end();
        let is_name = left.starts_with(['<', '[']) || left.contains("_{") || !left.contains(['-', ',', ' ', '\t']);
        return marks.start || !is_name;
    }
    if let Some((left, _)) = first.split_once('=') {
        return call(left.trim()).is_some();
    }
    if !outline.start.is_empty() || marks.start && !reader.uses('>') {
        return true;
    }
    // Moves with no declaration at all: the error should speak of states, not of stray symbols.
    let is_numbered = bare.trim_start_matches('(').starts_with('q') && first.contains(char::is_numeric);
    (outline.body.len() > 1 || is_numbered)
        && outline.body.iter().take(SAMPLE).all(|line| looks_like_move(reader, line))
}

fn looks_like_move(reader: &Reader, line: &str) -> bool {
    let line = line.trim().trim_end_matches(',');
    let is_spelt = |name: &str| reader.known().is_some_and(|known| known.spell(name).is_some());
    let is_state = |name: &&str| is_plain(unmarked(name).0) && !is_spelt(unmarked(name).0);
    let is_label = |label: &&str| !label.contains(['+', '|', '*', '∪', 'U']);
    let parts: Vec<&str> = items(inside(line, '(').unwrap_or(line)).take(8).collect();
    let is_listed = parts.len() == 3 || line.contains(',');
    matches!(&parts[..], [from, labels @ .., to] if !labels.is_empty() && is_listed && is_state(from) && is_state(to) && labels.iter().all(is_label))
}

/// The three words of a line as plain as `q0 a,b q1`.
#[inline]
pub fn plain_move(line: &str) -> Option<(&str, &str, &str)> {
    let mut words = line.split_ascii_whitespace();
    let (from, label, to) = (words.next()?, words.next()?, words.next()?);
    let is_plain_label = label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b',' || !byte.is_ascii())
        && !label.starts_with(',')
        && !label.ends_with(',');
    (words.next().is_none() && is_plain_label && is_plain(from) && is_plain(to)).then_some((from, label, to))
}

/// Whether bare lines read `from to symbol`: states stand in the middle, and none stands last.
fn has_symbols_last(reader: &Reader, outline: &Outline) -> bool {
    let Some((from, middle, _)) = outline.body.first().and_then(|line| plain_move(line)) else { return false };
    if reader.knows(middle) || reader.known().is_none() && middle.len() < from.len() {
        return false;
    }
    let rows: Vec<Vec<&str>> =
        outline.body.iter().take(SAMPLE).map(|line| words(line)).filter(|row| row.len() > 2).collect();
    let declared = outline.start.iter().chain(&outline.accept).chain(&outline.states).flat_map(|list| items(list));
    let states: HashSet<&str> = rows.iter().map(|row| row[0]).chain(declared.take(SAMPLE)).collect();
    let holds = |column: usize, wanted: &dyn Fn(&str) -> bool| {
        rows.iter().any(|row| states.contains(row[column]) && wanted(row[column]))
    };
    match reader.known() {
        Some(known) => {
            let is_no_label = |word: &str| known.spell(word).is_none() && !reader.is_empty_word(word);
            holds(1, &is_no_label) && !holds(2, &is_no_label)
        }
        None => holds(1, &|word| !word.starts_with(|first: char| first.is_ascii_digit())) && !holds(2, &|_| true),
    }
}

pub fn read_edges(reader: &mut Reader, outline: &Outline) -> Result<Object, Diagnostic> {
    (reader.format, reader.layout) = ("edge list", Layout::EdgeList);
    let has_symbols_last = has_symbols_last(reader, outline);
    if has_symbols_last {
        let doubt = Diagnostic::guess("the moves were read with the symbol last: `from to symbol`");
        reader.report(doubt.at(outline.span(outline.body[0])));
        reader.layout = Layout::Other;
    }
    let mut list = List { builder: Builder::new(reader, outline), has_symbols_last, head: None, found: Vec::new() };
    if let Some((example, ..)) = outline.body.get(MANY_LINES).and_then(|line| plain_move(line)) {
        list.builder.draft.expect_numbered(example, 2 * outline.body.len());
    }
    let bytes = outline.text.as_bytes();
    if memchr::memchr2(b'{', b'[', bytes).is_some() || outline.text.contains('∅') {
        list.add_heads()?;
    }
    list.builder.declare()?;
    for line in &outline.body {
        let step = list.line(line);
        list.builder.reader.recover(step)?;
    }
    let builder = list.builder;
    if builder.draft.machine().moves().is_empty()
        && !builder.reader.has_failed()
        && let Some(line) = outline.body.iter().find(|line| is_prose(builder.reader, line))
    {
        let error = Diagnostic::unsupported("moves that are described in words cannot be read");
        return Err(error.at(outline.span(line)).help("write each move as `q0 a q1`"));
    }
    builder.finish("add a line such as `start: q0`", false)
}

struct List<'r, 'a, 't> {
    builder: Builder<'r, 'a, 't>,
    has_symbols_last: bool,
    head: Option<&'t str>,
    /// The moves of one line.
    found: Vec<Written<'t>>,
}

impl<'t> List<'_, '_, 't> {
    fn split(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        self.found.clear();
        self.builder.reader.budget.spend(16 * line.len())?;
        let (reader, outline) = (&*self.builder.reader, self.builder.outline);
        Splitter {
            reader,
            outline,
            has_symbols_last: self.has_symbols_last,
            head: &mut self.head,
            found: &mut self.found,
        }
        .line(line)
    }

    /// Faults are left for the second pass to report.
    fn add_heads(&mut self) -> Result<(), Diagnostic> {
        let outline = self.builder.outline;
        for line in &outline.body {
            match self.split(line) {
                Err(error) if error.code == Code::Limit => return Err(error),
                Err(_) => {}
                Ok(()) => self.found.iter().for_each(|written| {
                    self.builder.head(with_output(written.from).0, outline.span(written.from)).ok();
                }),
            }
        }
        self.head = None;
        Ok(())
    }

    #[inline]
    fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        if let Some((from, label, to)) = plain_move(line).filter(|_| !builder.has_set_names && !self.has_symbols_last)
            && !(label.len() > 2 && is_wordy(builder.reader, label))
        {
            builder.reader.budget.spend(64)?;
            let span = outline.span(from).to(outline.span(to));
            let (from, to) = (builder.draft.state(from, outline.span(from)), builder.draft.state(to, outline.span(to)));
            return builder.draft.add_arrow(builder.reader, from, label, to, span);
        }
        if is_rule(line) || matches!(line.trim(), "{" | "}" | "};") || names_parts_of_move(line) {
            return Ok(());
        }
        let is_doubtful = match self.split(line) {
            Err(error) if error.code == Code::Limit || !is_prose(self.builder.reader, line) => return Err(error),
            Err(_) => true,
            Ok(()) => {
                self.found.iter().any(|written| self.is_three_words(written)) && is_prose(self.builder.reader, line)
            }
        };
        if is_doubtful {
            self.builder.reader.report(skipped(line, outline.span(line)));
            return Ok(());
        }
        (0..self.found.len()).try_for_each(|at| self.add(self.found[at]))
    }

    /// Whether a move is more likely a remark, such as "hope this works".
    fn is_three_words(&self, written: &Written) -> bool {
        is_wordy(self.builder.reader, written.label) && self.builder.draft.find(written.from).is_none()
    }

    fn add(&mut self, Written { from, label, to, span }: Written) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        let (name, state_output) = with_output(from);
        let from = builder.head(name, outline.span(name))?;
        if let Some(output) = state_output {
            builder.draft.set_output(from, &output);
        }
        let Some((to, output)) = to.map(with_output) else { return Ok(()) };
        let is_empty = label == "_" && !builder.reader.knows(label);
        let choices = builder.reader.label(if is_empty { "" } else { label }, span)?;
        if to.starts_with('(') && !name.starts_with('(') && builder.draft.find(&state_key(to)).is_none() {
            let doubt = Diagnostic::guess(format!("{} was read as the name of one state", quoted(to)));
            builder
                .reader
                .report(doubt.at(outline.span(to)).help("a set of states has braces, and an output follows a `/`"));
        }
        let targets = builder.states(to, outline.span(to))?;
        builder
            .reader
            .budget
            .spend(choices.iter().map(|choice| 64 + choice.word.len()).sum::<usize>().saturating_mul(targets.len()))?;
        for (choice, &(to, _)) in choices.iter().flat_map(|choice| targets.iter().map(move |target| (choice, target))) {
            builder.draft.add_move(from, choice.word.clone(), choice.output.clone().or(output.clone()), to, span);
        }
        Ok(())
    }
}
