//! An automaton as a list of its moves.

use hashbrown::HashSet;

use super::builder::{Builder, is_plain, with_output};
use super::marks::unmarked;
use super::moves::{Splitter, Written, call, words};
use crate::diagnostic::{Code, Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::names::{inside, items, pieces};
use crate::notation::typed::Outline;
use crate::notation::typed::prose::{is_prose, is_rule, skipped};
use crate::notation::{Layout, Reader};

/// Lines that are looked at to tell how all of them are written.
const SAMPLE: usize = 64;

/// Refuses the files of tools that look like edge lists but mean something else by them.
pub fn refuse_look_alikes(source: &str) -> Result<(), Diagnostic> {
    let mut lines =
        source.lines().take(SAMPLE).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else { return Ok(()) };
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let is_arc =
        |line: &str| line.split_whitespace().take(2).all(is_number) && line.split_whitespace().nth(2).is_some();
    let format = if first.starts_with("@NFA") || first.starts_with("@DFA") || first.starts_with("@AFA") {
        "Mata"
    } else if is_arc(first) && lines.clone().all(|line| is_arc(line) || is_number(line)) && lines.any(is_number) {
        "AT&T"
    } else {
        return Ok(());
    };
    let error = Diagnostic::unsupported(format!("this looks like a file in the {format} format, which cannot be read"));
    Err(error.at(Span::of(first, source)).help("write `start:` and `accept:` lines, then each move as `q0 a q1`"))
}

pub fn is_edge_list(reader: &Reader, outline: &Outline) -> bool {
    if !outline.accept.is_empty() || !outline.outputs.is_empty() || outline.tuple.len() == 5 {
        return true;
    }
    let Some(first) = outline.body.first().map(|line| line.trim()) else { return !outline.start.is_empty() };
    let (bare, marks) = unmarked(first);
    if let Some((left, _)) = bare.split_once("->") {
        let is_spaced = !left.starts_with('<') && words(left).len() > 1;
        return marks.start
            || is_spaced
            || left.trim_end_matches('-').contains(['-', ',']) && !left.starts_with(['<', '[']) && !left.contains('_');
    }
    if let Some((left, _)) = first.split_once('=') {
        return call(left.trim()).is_some();
    }
    let is_spelt = |line: &str| reader.known().is_some_and(|known| known.spell(line).is_some());
    let is_move = |line: &&str| {
        let line = line.trim().trim_end_matches(',');
        let parts: Vec<&str> =
            inside(line, '(').map_or_else(|| words(line), |inner| pieces(inner, |sign| sign == ',').collect());
        let parts = if parts.len() == 1 { items(parts[0]).take(4).collect() } else { parts };
        let is_state = |name: &str| is_plain(unmarked(name).0) && !is_spelt(unmarked(name).0);
        matches!(parts[..], [from, label, to] if is_state(from) && is_state(to) && !label.contains(['+', '|', '*', '∪', 'U']))
    };
    let is_numbered =
        first.len() > 4 && first.trim_start_matches(['(', '*']).starts_with('q') && first.contains(char::is_numeric);
    !outline.start.is_empty()
        || marks.start && !reader.uses('>')
        || (outline.body.len() > 1 || is_numbered) && first.len() < 200 && outline.body.iter().take(SAMPLE).all(is_move)
}

/// The three words of a line as plain as `q0 a,b q1`.
#[inline]
fn plain_move(line: &str) -> Option<(&str, &str, &str)> {
    let mut words = line.split_ascii_whitespace();
    let (from, label, to) = (words.next()?, words.next()?, words.next()?);
    let is_plain_label = label.bytes().all(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    (words.next().is_none() && is_plain_label && is_plain(from) && is_plain(to)).then_some((from, label, to))
}

/// Whether bare lines read `from to symbol`, as some tools and students have it.
fn has_symbols_last(reader: &mut Reader, outline: &Outline) -> Result<bool, Diagnostic> {
    let Some((_, middle, _)) = outline
        .body
        .first()
        .and_then(|line| plain_move(line))
        .or_else(|| outline.has_bare_initial.then_some(("", "", "")))
    else {
        return Ok(false);
    };
    // In the usual order, with a label that cannot be a state, there is nothing to decide.
    if !outline.has_bare_initial
        && (reader.knows(middle)
            || reader.known().is_none()
                && middle.chars().count() == 1
                && outline.start.iter().all(|start| start.len() > 1))
    {
        return Ok(false);
    }
    let rows: Vec<Vec<&str>> =
        outline.body.iter().take(SAMPLE).map(|line| words(line)).filter(|row| row.len() > 2).collect();
    let declared =
        outline.start.iter().chain(&outline.accept).chain(&outline.states).flat_map(|list| items(list).take(SAMPLE));
    let states: HashSet<&str> = rows.iter().map(|row| row[0]).chain(declared.take(4 * SAMPLE)).collect();
    let is_symbol =
        |word: &str| reader.known().is_some_and(|known| known.spell(word).is_some()) || reader.is_empty_word(word);
    let has_states = |column: usize| rows.iter().any(|row| states.contains(row[column]));
    let has_only_states = |column: usize| {
        rows.iter().any(|row| {
            states.contains(row[column])
                && !is_symbol(row[column])
                && (reader.known().is_some() || !row[column].as_bytes()[0].is_ascii_digit())
        })
    };
    let is_swapped = has_only_states(1) && !has_only_states(2) && (reader.known().is_some() || !has_states(2));
    let span = outline.span(outline.body.first().unwrap_or(&outline.text));
    if outline.has_bare_initial && !is_swapped && has_states(1) && !has_only_states(2) {
        let error =
            Diagnostic::unsupported("it is not clear whether the symbol stands in the middle of a move or last");
        return Err(error.at(span).help("write `start:` with its colon, and each move as `from symbol to`"));
    }
    if is_swapped {
        reader.report(Diagnostic::guess("the moves were read with the symbol last: `from to symbol`").at(span));
    }
    Ok(is_swapped)
}

pub fn read_edges(reader: &mut Reader, outline: &Outline) -> Result<Object, Diagnostic> {
    (reader.format, reader.layout) = ("edge list", Layout::EdgeList);
    let has_symbols_last = has_symbols_last(reader, outline)?;
    let mut list = List { builder: Builder::new(reader, outline), has_symbols_last, found: Vec::new() };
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
    if has_symbols_last {
        builder.reader.layout = Layout::Other;
    }
    builder.finish("add a line such as `start: q0`", false)
}

struct List<'r, 'a, 't> {
    builder: Builder<'r, 'a, 't>,
    has_symbols_last: bool,
    /// The moves of one line.
    found: Vec<Written<'t>>,
}

impl<'t> List<'_, '_, 't> {
    fn split(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        self.found.clear();
        self.builder.reader.budget.spend(16 * line.len())?;
        let (reader, outline) = (&*self.builder.reader, self.builder.outline);
        Splitter { reader, outline, has_symbols_last: self.has_symbols_last, found: &mut self.found }.line(line)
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
        Ok(())
    }

    #[inline]
    fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        if let Some((from, label, to)) =
            plain_move(line).filter(|_| builder.heads == 0 && !self.has_symbols_last && outline.epsilon.is_none())
            && label.len() < 3
        {
            builder.reader.budget.spend(64)?;
            let span = outline.span(from).to(outline.span(to));
            let (from, to) = (builder.draft.state(from, outline.span(from)), builder.draft.state(to, outline.span(to)));
            return builder.draft.add_arrow(builder.reader, from, label, to, span);
        }
        if is_rule(line) || matches!(line.trim(), "{" | "}" | "};") || is_heading(line) {
            return Ok(());
        }
        match self.split(line) {
            Err(error) if error.code != Code::Limit && is_prose(self.builder.reader, line) => {
                self.builder.reader.report(skipped(line, outline.span(line)));
                Ok(())
            }
            outcome => outcome.and_then(|()| (0..self.found.len()).try_for_each(|at| self.add(self.found[at]))),
        }
    }

    fn add(&mut self, Written { from, label, to, span }: Written) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        let (name, state_output) = with_output(from);
        let from = builder.head(name, outline.span(name))?;
        if let Some(output) = state_output {
            builder.draft.set_output(from, &output);
        }
        let Some((to, output)) = to.map(with_output) else { return Ok(()) };
        let is_empty = outline.epsilon == Some(label) || label == "_" && !builder.reader.knows(label);
        let choices = builder.reader.label(if is_empty { "" } else { label }, span)?;
        if to.starts_with('(')
            && !name.starts_with('(')
            && builder.draft.find(&crate::notation::names::state_key(to)).is_none()
        {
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

/// Whether a line only names the three parts of a move: `from, symbol, to`.
pub fn is_heading(line: &str) -> bool {
    let words: Vec<String> = line
        .split(|sign: char| !sign.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .map(str::to_lowercase)
        .collect();
    let place = |known: &[&str]| words.iter().position(|word| known.contains(&word.as_str()));
    let (from, label) =
        (place(&["from", "state", "source", "current"]), place(&["symbol", "input", "read", "label", "on"]));
    let to = place(&["to", "next", "target", "destination"]);
    from.is_some()
        && from < label
        && label < to
        && words.iter().all(|word| word.len() > 1 && word.chars().all(char::is_alphabetic))
        && words.len() <= 6
}
