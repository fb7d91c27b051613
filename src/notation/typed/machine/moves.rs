//! The many ways to write a move on one line.

use super::edges::plain_move;
use super::marks::unmarked;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::names::{group_length, inside, items, outside_brackets, pieces};
use crate::notation::typed::Outline;

/// The parts of a move, still as text. With no target, the line only marks a state.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub from: &'t str,
    pub label: &'t str,
    pub to: Option<&'t str>,
    pub span: Span,
}

/// Words that may stand between the parts of a move: "from p on a go to q".
const FILLERS: [&str; 13] =
    ["from", "on", "go", "goes", "move", "moves", "to", "with", "reading", "input", "state", "in", "via"];

pub struct Splitter<'r, 'a, 't> {
    pub reader: &'r Reader<'a>,
    pub outline: &'r Outline<'t>,
    /// Whether bare lines read `from to symbol…`.
    pub has_symbols_last: bool,
    /// The state of the last line that read `p:`, whose moves may follow as `a -> q`.
    pub head: &'r mut Option<&'t str>,
    pub found: &'r mut Vec<Written<'t>>,
}

/// The name and arguments of `δ(p, a)` or `(p, a)`.
pub fn call(text: &str) -> Option<(&str, &str)> {
    let (name, arguments) = text.split_at(text.find(['(', '['])?);
    let arguments = inside(arguments, '(').or_else(|| inside(arguments, '[').filter(|_| !name.is_empty()))?;
    (name.trim().chars().all(char::is_alphabetic) && comma(arguments).is_some()).then_some((name.trim(), arguments))
}

/// Where the bracket stands, if a text starts with `(` or `δ(`.
fn opening(text: &str) -> Option<usize> {
    let (at, first) = text.char_indices().take(6).find(|(_, sign)| !sign.is_alphabetic())?;
    (first == '(').then_some(at)
}

/// Splits `δ(p,a) = q, δ(q,a) = p`, `(p,a,q), (q,a,p)` and `p a q, q a p` into their moves. Any other text is one.
fn calls(text: &str) -> impl Iterator<Item = &str> {
    let first = opening(text).and_then(|at| Some(text.split_at(at + group_length(&text[at..])?)));
    let is_list = first.is_some_and(|(first, after)| {
        let (after, is_triple) = (after.trim_start(), call(first).is_some_and(|(_, inner)| items(inner).count() > 2));
        after.starts_with('=') || after.starts_with("->") || is_triple && after.starts_with([',', '('])
    });
    let has_triples = text.contains(',') && text.split(',').all(|part| plain_move(part).is_some());
    let starts_move = move |&(at, sign): &(usize, char)| {
        has_triples && sign == ','
            || matches!(sign, ',' | ' ' | '\t')
                && opening(&text[at + 1..]).is_some()
                && !text[..at].trim_end().ends_with(['=', '>'])
    };
    let cuts = outside_brackets(if is_list || has_triples { text } else { "" }).filter(starts_move).map(|(at, _)| at);
    let mut start = 0;
    cuts.chain([text.len()])
        .map(move |end| text[std::mem::replace(&mut start, end)..end].trim_matches([',', ' ', '\t']))
}

fn comma(text: &str) -> Option<usize> {
    find(text, |sign| sign == ',')
}

fn find(text: &str, wanted: impl Fn(char) -> bool) -> Option<usize> {
    outside_brackets(text).find(|&(_, sign)| wanted(sign)).map(|(at, _)| at)
}

fn split_at(text: &str, at: usize) -> (&str, &str) {
    (text[..at].trim(), text[at + 1..].trim())
}

/// The words of a line, where a comma binds its neighbours: `p a, b q` has three.
pub fn words(text: &str) -> Vec<&str> {
    let mut words: Vec<&str> = Vec::new();
    for word in pieces(text, |sign| matches!(sign, ' ' | '\t')).filter(|word| !word.is_empty()) {
        // A mark such as `->` belongs to the name after it, and one such as `(final)` to the name before.
        let is_mark = |word: &str| word.len() < 24 && matches!(unmarked(word), ("", marks) if marks.any());
        let binds_back = word.starts_with(',') || word == "/" || word.starts_with('(') && is_mark(word);
        let binds = |last: &str| binds_back || last.len() > 1 && last.ends_with([',', '/']) || is_mark(last);
        match words.last_mut() {
            Some(last) if binds(last) => *last = &text[Span::of(last, text).to(Span::of(word, text)).range()],
            _ => words.push(word),
        }
    }
    words
}

/// What `name(arguments) = result` belongs to, unless that is a finite automaton.
fn other_machine(name: &str, arguments: &str, result: &str) -> Option<&'static str> {
    // States that are pairs have brackets on both sides.
    let results = inside(inside(result, '{').unwrap_or(result), '(').filter(|_| !arguments.starts_with('('));
    match results {
        Some(results) if comma(results).is_some() && results.ends_with(['L', 'R']) => Some("a Turing machine"),
        Some(_) if pieces(arguments, |sign| sign == ',').count() > 2 => Some("a pushdown automaton"),
        _ if matches!(name, "" | "δ" | "Δ" | "d" | "D" | "delta" | "Delta" | "f" | "t" | "T" | "move" | "next") => {
            None
        }
        _ => Some("a function other than δ"),
    }
}

impl<'t> Splitter<'_, '_, 't> {
    pub fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let splits = !self.reader.uses(';');
        for text in pieces(line, |sign| splits && sign == ';').flat_map(calls) {
            let text = if self.reader.uses('.') { text } else { text.trim_end_matches('.') };
            if !text.is_empty() {
                self.statement(text)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, from: &'t str, label: &'t str, to: &'t str, whole: &str) -> Result<(), Diagnostic> {
        let is_bracketed = |open| !self.reader.uses(open) && !label.contains(['+', '*']);
        let label = ['(', '[']
            .into_iter()
            .filter(|&open| is_bracketed(open) && (open == '(' || !label.contains('-')))
            .find_map(|open| inside(label, open))
            .unwrap_or(label);
        let label = label.strip_prefix("on ").filter(|_| !self.reader.knows("on")).unwrap_or(label);
        self.found.push(Written { from, label, to: Some(to), span: self.outline.span(whole) });
        Ok(())
    }

    fn is_label(&self, text: &str) -> bool {
        let is_evident = |item: &str| self.reader.known().is_none() && item.len() == 1;
        items(text).all(|item| self.reader.knows(item) || self.reader.is_empty_word(item) || is_evident(item))
    }

    fn not_a_move(&self, text: &str) -> Diagnostic {
        let error = Diagnostic::syntax("this is not a move").at(self.outline.span(text));
        error.help("write a state, a symbol and a state, as in `q0 a q1`; start a remark with `#`")
    }

    fn statement(&mut self, text: &'t str) -> Result<(), Diagnostic> {
        if let Some(head) = text.strip_suffix(':').filter(|head| words(head).len() == 1) {
            *self.head = Some(head.trim());
            return Ok(());
        }
        let (name, marks) = unmarked(text);
        if marks.any() && words(name).len() == 1 && comma(name).is_none() && !name.contains("->") {
            self.found.push(Written { from: text, label: name, to: None, span: self.outline.span(text) });
            return Ok(());
        }
        let lead = Span::of(name, text).start();
        let is_arrow = |&(at, sign): &(usize, char)| sign == '>' && at > lead && text[..at].ends_with('-');
        let arrows: Vec<usize> = outside_brackets(text).filter(is_arrow).map(|(at, _)| at - 1).collect();
        if !arrows.is_empty() {
            return self.with_arrows(text, &arrows);
        }
        let sides: Vec<&str> = pieces(text, |sign| matches!(sign, '=' | ':') && !self.reader.uses(sign)).collect();
        match sides[..] {
            [ref lefts @ .., to] if !lefts.is_empty() => lefts.iter().try_for_each(|left| self.pair(left, to, text)),
            _ => self.bare(text),
        }
    }

    /// Reads `p a q`, `p, a, q` and `(p, a, q)`.
    fn bare(&mut self, text: &'t str) -> Result<(), Diagnostic> {
        let inner =
            inside(text, '(').or_else(|| text.strip_prefix('<')?.strip_suffix('>')).unwrap_or(text.trim_matches('|'));
        let mut parts = words(inner);
        if text.starts_with('|') {
            parts = pieces(inner, |sign| sign == '|').collect();
        } else if parts.len() < 3 {
            parts = if comma(inner).is_some() && parts.len() == 1 {
                pieces(inner, |sign| sign == ',').collect()
            } else {
                items(inner).collect()
            };
        } else if parts.len() > 3 {
            parts.retain(|word| {
                self.reader.knows(word) || !FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word))
            });
        }
        let between = |first, last| self.outline.between(first, last);
        let is_symbol = |word: &str| self.reader.knows(word) || self.reader.is_empty_word(word);
        match parts[..] {
            [from, to, ref labels @ ..] if self.has_symbols_last && !labels.is_empty() => {
                labels.iter().try_for_each(|label| self.push(from, label, to, text))
            }
            [left, to] if call(left).is_some() => self.pair(left, to, text),
            [from, label, to] => self.push(
                from.trim_end_matches(','),
                label.trim_end_matches(|last| last == ',' && label.len() > 1),
                to,
                text,
            ),
            [from, ref labels @ .., to]
                if labels.len() > 1 && labels.iter().all(|label| is_symbol(label)) && !is_symbol(to) =>
            {
                labels.iter().try_for_each(|label| self.push(from, label, to, text))
            }
            [from, label, first, ref more @ ..]
                if is_symbol(label)
                    && !is_symbol(first)
                    && comma(inner).is_none()
                    && more.iter().all(|word| word.len() == first.len()) =>
            {
                self.push(from, label, between(first, more.last().unwrap_or(&first)), text)
            }
            [_, _, _, _, ..] => {
                let error = Diagnostic::unsupported("this line has more than a state, a label and a state");
                Err(error
                    .at(self.outline.span(text))
                    .help("put commas between several symbols or targets: `q0 a,b q1,q2`"))
            }
            _ => Err(self.not_a_move(text)),
        }
    }

    /// Reads a move whose left side holds the state and the label: `δ(p,a)`, `p, a`, `p -a` or `p a`.
    fn pair(&mut self, left: &'t str, to: &'t str, whole: &'t str) -> Result<(), Diagnostic> {
        let (name, arguments) = call(left).unwrap_or(("", left));
        if let Some(what) = other_machine(name, arguments, to) {
            let error = Diagnostic::unsupported(format!("this move belongs to {what}")).at(self.outline.span(whole));
            return Err(error.help("only finite automata can be read; write a Mealy machine's move as `q0 a/1 q1`"));
        }
        let lead = Span::of(unmarked(arguments).0, arguments).start();
        let place = |wanted: fn(char) -> bool| find(&arguments[lead..], wanted).map(|at| lead + at);
        let (gap, dash) = (place(|sign| matches!(sign, ',' | ' ' | '\t' | ':')), place(|sign| sign == '-'));
        // A dash is part of a name, as in `odd-a, b`, unless a label follows it, as in `p-a,b`.
        let parts_early = |&dash: &usize| {
            gap.is_none_or(|gap| {
                dash < gap
                    && gap == dash + 2
                    && left == arguments
                    && self.reader.knows(&arguments[dash + 1..gap])
                    && !arguments[gap..].contains(' ')
            })
        };
        let Some((from, label)) = dash.filter(parts_early).or(gap).map(|at| split_at(arguments, at)) else {
            return match arguments.find('(').filter(|&at| at > 0) {
                Some(at) => self.push(&arguments[..at], &arguments[at..], to, whole),
                None => self.label_last(left, to, whole),
            };
        };
        let label = if self.reader.knows(label) { label } else { label.trim_start_matches([',', '-', ' ']) };
        self.push(from, label, to, whole)
    }

    /// Reads `p -> q : a`, `p -> q on a` and `p -> q [a]`.
    fn label_last(&mut self, from: &'t str, right: &'t str, whole: &'t str) -> Result<(), Diagnostic> {
        let by_sign = find(right, |sign| sign == ':').map(|at| split_at(right, at));
        let by_word =
            || [" on input ", " on ", " with ", " via ", " by "].iter().find_map(|word| right.split_once(word));
        let by_bracket = || right.find(['(', '[']).filter(|&at| at > 0).map(|at| right.split_at(at));
        let by_symbol = || {
            let (to, label) = split_at(right, find(right, |sign| matches!(sign, ',' | ' ' | '\t'))?);
            (self.is_label(label) && !self.is_label(to)).then_some((to, label))
        };
        match by_sign.or_else(by_word).or_else(by_bracket).or_else(by_symbol) {
            Some((to, label)) => self.push(from, label.trim(), to.trim(), whole),
            None => {
                let error = Diagnostic::unsupported("it is not clear which symbol this move reads");
                Err(error
                    .at(self.outline.span(whole))
                    .help("write `q0 a q1`, or `q0 ε q1` for a move that reads nothing"))
            }
        }
    }

    fn with_arrows(&mut self, text: &'t str, arrows: &[usize]) -> Result<(), Diagnostic> {
        let starts = std::iter::once(0).chain(arrows.iter().map(|at| at + 2));
        let ends = arrows.iter().copied().chain([text.len()]);
        let mut sides: Vec<&str> = starts.zip(ends).map(|(start, end)| text[start..end].trim()).collect();
        for side in &mut sides[..arrows.len()] {
            // The shaft of `-->` goes, but in `p - -> q` the dash is a symbol.
            *side = if side.ends_with(" -") && self.reader.knows("-") {
                side
            } else {
                side.trim_end_matches('-').trim_end()
            };
        }
        let is_lone = |side: &str| words(side).len() == 1 && !side.contains('-');
        match sides[..] {
            [label, to]
                if let Some(from) = *self.head
                    && is_lone(label)
                    && self.is_label(label) =>
            {
                return self.push(from, label, to, text);
            }
            [left, to] => return self.pair(left, to, text),
            [from, label, to] if is_lone(from) && is_lone(label) && comma(from).is_none() && !from.contains(':') => {
                return self.push(from, label, to, text);
            }
            _ => {}
        }
        let head = find(sides[0], |sign| sign == ':').map(|at| split_at(sides[0], at));
        let mut left = head.map_or(sides[0], |(_, label)| label);
        for (at, &side) in sides.iter().enumerate().skip(1) {
            let (to, next) = if at == arrows.len() {
                (side, side)
            } else {
                self.cut(side, head.is_some()).ok_or_else(|| self.not_a_move(text))?
            };
            let whole = self.outline.between(left, to);
            match head {
                Some((from, _)) => self.push(from, left, to, whole)?,
                None => self.pair(left, to, whole)?,
            }
            left = next;
        }
        Ok(())
    }

    /// Parts what stands between two arrows into one move's target and the next one's left side.
    fn cut(&self, text: &'t str, has_head: bool) -> Option<(&'t str, &'t str)> {
        let dash = find(text, |sign| sign == '-');
        let commas: Vec<usize> = outside_brackets(&text[..dash.unwrap_or(text.len())])
            .filter(|&(_, sign)| sign == ',')
            .map(|(at, _)| at)
            .collect();
        match (dash, &commas[..]) {
            (Some(dash), []) => Some((text[..dash].trim_end(), text)),
            (None, &[.., at, _]) if !has_head => Some(split_at(text, at)),
            (_, &[.., at]) => Some(split_at(text, at)),
            (None, []) => None,
        }
    }
}
