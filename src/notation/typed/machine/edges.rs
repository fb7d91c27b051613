//! An automaton as a list of its moves.

use super::builder::{Builder, with_output};
use super::heading::parts_of_move;
use super::labels;
use super::marks::is_word_for_nothing;
use super::moves::{Splitter, Written};
use super::shape::{has_symbols_last, plain_move};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::language::Object;
use crate::notation::Syntax;
use crate::notation::label::Dialect;
use crate::notation::names::{items, state_key};
use crate::notation::typed::Outline;
use crate::notation::typed::part::is_ruler;
use crate::notation::{Layout, Reader};

/// A list as long as this was written by a program, which will have numbered its states.
const MANY_LINES: usize = 1000;

/// Lines whose targets are fetched from memory together.
const BATCH: usize = 256;

pub fn read_edges(reader: &mut Reader, outline: &Outline) -> Result<Object, Diagnostic> {
    (reader.syntax, reader.layout) = (Syntax::EdgeList, Layout::EdgeList);
    let has_symbols_last = has_symbols_last(reader, outline);
    if has_symbols_last {
        let doubt = Diagnostic::guess("the transitions were read with the symbol last: `from to symbol`");
        reader.report(doubt.at(outline.span(outline.body[0])).help("put the symbol in the middle, as in `q0 a q1`"));
        reader.layout = Layout::Other;
    }
    let mut list = List {
        builder: Builder::new(reader, outline),
        has_symbols_last,
        has_heads: false,
        head: None,
        found: Vec::new(),
    };
    if let Some((example, ..)) = outline.body.get(MANY_LINES).and_then(|line| plain_move(line)) {
        list.builder.draft.expect_many(outline.body.len().min(outline.text.len() / "p a q\n".len()), example);
    }
    let bytes = outline.text.as_bytes();
    if memchr::memchr2(b'{', b'[', bytes).is_some()
        || outline.text.contains('∅')
        || outline.start.iter().flat_map(|list| items(list)).any(is_word_for_nothing)
    {
        list.add_heads()?;
    }
    list.builder.declare()?;
    for batch in outline.body.chunks(BATCH) {
        if outline.body.len() > MANY_LINES {
            list.builder.draft.prefetch(batch.iter().map(|line| last_word(line)));
        }
        for line in batch {
            let step = list.line(line);
            list.builder.reader.recover(step)?;
        }
    }
    list.builder.finish("add a line such as `start: q0`", false)
}

fn last_word(line: &str) -> &str {
    &line[line.bytes().rposition(|byte| byte.is_ascii_whitespace()).map_or(0, |space| space + 1)..]
}

struct List<'r, 'a, 't> {
    builder: Builder<'r, 'a, 't>,
    has_symbols_last: bool,
    /// Whether all the states that start a move have been added.
    has_heads: bool,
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
        let (outline, head) = (self.builder.outline, self.head.take());
        for line in &outline.body {
            match self.split(line) {
                Err(error) if error.code == Code::Limit => return Err(error),
                Err(_) => {}
                Ok(()) => self.found.iter().for_each(|written| {
                    self.builder.head(with_output(written.from).0, outline.span(written.from)).ok();
                }),
            }
        }
        (self.head, self.has_heads) = (head, true);
        Ok(())
    }

    #[inline]
    fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        if let Some((from, label, to)) = plain_move(line).filter(|_| !builder.has_set_names && !self.has_symbols_last)
            && (label.len() == 1 || label == "ε" || builder.reader.knows(label))
        {
            builder.reader.budget.spend(64)?;
            let span = outline.span(from).to(outline.span(to));
            let (from, to) = (builder.draft.state(from, outline.span(from)), builder.draft.state(to, outline.span(to)));
            return builder.draft.add_arrow(builder.reader, from, label, to, span);
        }
        let is_signature = line.contains("× Σ") || line.contains("×Σ") || line.contains("Q x Σ");
        if is_ruler(line) || matches!(line.trim(), "{" | "}" | "};") || is_signature || parts_of_move(line).is_some() {
            return Ok(());
        }
        if !self.has_heads && line.rsplit([' ', '\t', '=', '>', ',']).next().is_some_and(is_word_for_nothing) {
            self.add_heads()?;
        }
        self.split(line).map_err(|error| {
            // A line with all three parts may be a move in a notation that we do not know.
            let has_parts =
                line.split(|sign: char| !sign.is_alphanumeric()).filter(|part| !part.is_empty()).nth(2).is_some();
            if has_parts && error.code != Code::Limit { Diagnostic { code: Code::Unsupported, ..error } } else { error }
        })?;
        (0..self.found.len()).try_for_each(|at| self.add(self.found[at]))
    }

    fn add(&mut self, Written { from, label, to, span }: Written) -> Result<(), Diagnostic> {
        let (outline, builder) = (self.builder.outline, &mut self.builder);
        let (name, state_output) = with_output(from);
        let from = builder.head(name, outline.span(name))?;
        if let Some(output) = state_output {
            builder.draft.set_output(from, &output);
        }
        let Some((to, output)) = to.map(with_output) else { return Ok(()) };
        let is_spelt = || builder.reader.known().is_some_and(|known| known.spell(label).is_some());
        if label.len() > 1
            && label.ends_with(char::is_numeric)
            && label.starts_with(char::is_alphabetic)
            && !is_spelt()
            && builder.draft.find(label).is_some()
        {
            let error = Diagnostic::unsupported(format!("{} is a state, but a symbol is expected here", quoted(label)));
            return Err(error.at(outline.span(label)).help("write each transition as `q0 a q1` or `δ(q0, a) = q1`"));
        }
        labels::refuse_half_negation(builder.reader, outline, label)?;
        let choices = builder.reader.label(label, &Dialect::TYPED, span)?;
        let has_long_word = choices.iter().any(|choice| choice.word.len() > 1);
        if has_long_word && builder.reader.known().is_none() && label.contains(|letter| ('g'..='w').contains(&letter)) {
            let doubt = Diagnostic::guess(format!("{} was read as a sequence of symbols", quoted(label))).at(span);
            builder.reader.report(doubt.help("give the alphabet, or start a comment with `#`"));
        }
        if to.starts_with('(')
            && !to.starts_with("((")
            && !name.starts_with('(')
            && builder.draft.find(&state_key(to)).is_none()
        {
            let doubt = Diagnostic::guess(format!("{} was read as the name of one state", quoted(to)));
            builder
                .reader
                .report(doubt.at(outline.span(to)).help("a set of states has braces, and an output follows a `/`"));
        }
        if to.is_empty() {
            let doubt = Diagnostic::guess("this transition has no target, so it was left out").at(span);
            builder.reader.report(doubt.help("write the target on the same line, or `∅` if there is none"));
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
