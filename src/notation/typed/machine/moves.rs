//! The many ways to write a move on one line.

use super::labels;
use super::marks::unmarked;
use super::words::{call, calls, comma, find, split_at, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::names::{group_length, inside, items, outside_brackets, pieces};
use crate::notation::typed::Outline;
use crate::notation::typed::tuple::is_delta;

/// The parts of a move, still as text. With no target, the line only marks a state.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub from: &'t str,
    pub label: &'t str,
    pub to: Option<&'t str>,
    pub span: Span,
}

/// Words that may stand between the parts of a move: "from p on a go to q".
const FILLERS: [&str; 15] =
    ["from", "on", "go", "goes", "move", "moves", "to", "with", "reading", "input", "state", "in", "via", "or", "|"];

/// What else people call δ. Some take `σ` or the Cyrillic `б` for it.
const FUNCTIONS: [&str; 11] = ["", "d", "D", "f", "t", "T", "σ", "б", "move", "next", "transition"];

pub struct Splitter<'r, 'a, 't> {
    pub reader: &'r Reader<'a>,
    pub outline: &'r Outline<'t>,
    /// Whether bare lines read `from to symbol…`.
    pub has_symbols_last: bool,
    /// The state of the last line that read `p:`, whose moves may follow as `a -> q`.
    pub head: &'r mut Option<&'t str>,
    pub found: &'r mut Vec<Written<'t>>,
}

/// What `name(arguments) = result` belongs to, unless that is a finite automaton.
fn other_machine(name: &str, arguments: &str, result: &str) -> Option<&'static str> {
    // States that are pairs have brackets on both sides.
    let results = inside(inside(result, '{').unwrap_or(result), '(').filter(|_| !arguments.starts_with('('));
    match results {
        Some(results) if comma(results).is_some() && results.ends_with(['L', 'R']) => Some("a Turing machine"),
        Some(_) if pieces(arguments, |sign| sign == ',').count() > 2 => Some("a pushdown automaton"),
        _ if is_delta(name) || FUNCTIONS.contains(&name) => None,
        _ => Some("a function other than δ"),
    }
}

impl<'t> Splitter<'_, '_, 't> {
    pub fn line(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let line = line.trim();
        let line = inside(line, '{').filter(|moves| moves.starts_with(['(', 'δ'])).unwrap_or(line);
        if let Some(parts) = self.parted_by_signs(line) {
            return self.in_order(&parts, line);
        }
        let splits = !self.reader.uses(';');
        for text in pieces(line, |sign| splits && sign == ';').flat_map(calls) {
            let text = if self.reader.uses('.') { text } else { text.trim_end_matches('.') };
            if !text.is_empty() {
                self.statement(text)?;
            }
        }
        Ok(())
    }

    /// The parts of `p;a;q` or `| p | a | q |`.
    fn parted_by_signs(&self, line: &'t str) -> Option<Vec<&'t str>> {
        let sign = [';', '|'].into_iter().find(|&sign| line.contains(sign) && !self.reader.uses(sign))?;
        let parts: Vec<&str> = pieces(line.trim_matches(sign), |found| found == sign).collect();
        let is_part =
            |part: &&str| words(part).len() == 1 && !part.contains(['=', ':']) && !unmarked(part).0.contains('>');
        let is_row = line.starts_with('|') && sign == '|' && !line.contains("->");
        (is_row
            || parts.len() == 3 && parts.iter().all(is_part) && comma(parts[0]).is_none() && call(parts[0]).is_none())
        .then_some(parts)
    }

    fn push(&mut self, from: &'t str, label: &'t str, to: &'t str, whole: &str) -> Result<(), Diagnostic> {
        // Away from an arrow, `[ab]` is a class.
        let is_class = |inner: &str| {
            inner.contains('-') || inner.starts_with('^') || !whole.contains('>') && !self.is_label(inner)
        };
        let unwrapped = |open: char| {
            inside(label, open).filter(|inner| {
                !self.reader.uses(open) && !inner.contains(['+', '*']) && (open == '(' || !is_class(inner))
            })
        };
        let label = labels::bare(self.reader, unwrapped('(').or_else(|| unwrapped('[')).unwrap_or(label));
        self.found.push(Written { from, label, to: Some(to), span: self.outline.span(whole) });
        Ok(())
    }

    fn unclear(&self, text: &str) -> Diagnostic {
        let error = Diagnostic::unsupported("it is not clear which symbol this transition reads");
        error.at(self.outline.span(text)).help("write `q0 a q1`, or `q0 ε q1` for a transition that reads nothing")
    }

    fn is_label(&self, text: &str) -> bool {
        let is_evident = |item: &str| self.reader.known().is_none() && item.len() == 1;
        items(text).all(|item| self.reader.knows(item) || self.reader.is_empty_word(item) || is_evident(item))
    }

    fn not_a_move(&self, text: &str) -> Diagnostic {
        let error = Diagnostic::syntax("this cannot be read as a transition").at(self.outline.span(text));
        error.help("write a state, a symbol and a state, as in `q0 a q1`; start a comment with `#`")
    }

    fn statement(&mut self, text: &'t str) -> Result<(), Diagnostic> {
        let without_noun = ["State ", "state "].iter().find_map(|noun| text.strip_prefix(noun)).unwrap_or(text);
        if let Some(head) = without_noun.strip_suffix(':').filter(|head| words(head).len() == 1) {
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
        if let Some((to, left)) =
            text.split_once('∈').filter(|(_, left)| call(left.trim()).is_some_and(|(name, _)| is_delta(name)))
        {
            return self.pair(left.trim(), to.trim(), text);
        }
        let is_sign = |sign| matches!(sign, '=' | ':' | '∋') && !self.reader.uses(sign);
        let sides: Vec<&str> = pieces(text, is_sign).collect();
        let is_name =
            |side: &str| !side.contains(['(', ',', ' ', '\t', '-']) && text[side.len()..].trim_start().starts_with(':');
        match sides[..] {
            [label, to]
                if let Some(from) = *self.head
                    && self.is_label(label)
                    && items(to).count() == 1
                    && comma(label).is_none() =>
            {
                self.push(from, label, to, text)
            }
            [from, first, ..] if is_name(from) => self.after_head(from, &text[Span::of(first, text).start()..], text),
            [ref lefts @ .., to] if !lefts.is_empty() => lefts.iter().try_for_each(|left| self.pair(left, to, text)),
            _ => self.bare(text),
        }
    }

    /// Reads what follows `p:` without an arrow: `a q, b r`, `a=q` or `{a: q}`.
    fn after_head(&mut self, from: &'t str, moves: &'t str, whole: &'t str) -> Result<(), Diagnostic> {
        let parts = pieces(inside(moves, '{').unwrap_or(moves), |sign| " \t,=:>".contains(sign));
        let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
        for pair in parts.chunks(2) {
            match *pair {
                [label, to] if self.is_label(label) => self.push(from, label, to, whole)?,
                _ => return Err(self.unclear(whole)),
            }
        }
        if parts.is_empty() { Err(self.unclear(whole)) } else { Ok(()) }
    }

    /// Reads `p a q`, `p, a, q`, `(p, a, q)` and `from p on a to q`.
    fn bare(&mut self, text: &'t str) -> Result<(), Diagnostic> {
        let in_angles = || text.strip_prefix('<')?.strip_suffix('>');
        let inner = inside(text, '(').or_else(|| inside(text, '[')).or_else(in_angles).unwrap_or(text);
        let mut parts = words(inner);
        if parts.len() == 1 && comma(inner).is_some() {
            parts = pieces(inner, |sign| sign == ',').collect();
        } else if parts.len() < 3 {
            parts = items(inner).collect();
        } else if parts.len() > 3 {
            let place = |words: &[&str]| parts.iter().position(|part| words.contains(part));
            let names_target_first =
                place(&["to"]).is_some_and(|to| Some(to) < place(&["on", "with", "via", "reading"]));
            let is_filler = |word: &str| FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word));
            let has_shaft = matches!(parts[..], [_, "-" | "--", _, "-" | "--", _]);
            parts.retain(|word| self.reader.knows(word) || !(is_filler(word) || has_shaft && word.starts_with('-')));
            if let [from, to, label] = parts[..]
                && names_target_first
            {
                return self.push(from, label, to, text);
            }
        }
        self.in_order(&parts, text)
    }

    /// Reads a state, labels and targets that stand side by side.
    fn in_order(&mut self, parts: &[&'t str], text: &'t str) -> Result<(), Diagnostic> {
        let between = |first, last| self.outline.between(first, last);
        let is_symbol = |word: &str| self.reader.knows(word) || self.reader.is_empty_word(word);
        match *parts {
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
                    && !text.contains(',')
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
            let error =
                Diagnostic::unsupported(format!("this transition belongs to {what}")).at(self.outline.span(whole));
            return Err(
                error.help("only finite automata can be read; write a Mealy machine's transition as `q0 a/1 q1`")
            );
        }
        let lead = Span::of(unmarked(arguments).0, arguments).start();
        let place = |wanted: fn(char) -> bool| find(&arguments[lead..], wanted).map(|at| lead + at);
        let (gap, dash) = (place(|sign| matches!(sign, ',' | ' ' | '\t' | ':' | ';')), place(|sign| sign == '-'));
        // A dash is part of a name, as in `odd-a, b`, unless a label follows it, as in `p-a,b`.
        let parts_early = |&dash: &usize| {
            gap.is_none_or(|gap| {
                dash < gap
                    && gap == dash + 2
                    && left == arguments
                    && self.is_label(&arguments[dash + 1..gap])
                    && !arguments[gap..].contains(' ')
            })
        };
        let Some((from, label)) = dash.filter(parts_early).or(gap).map(|at| split_at(arguments, at)) else {
            return match arguments.find(['(', '[']).filter(|&at| at > 0) {
                Some(at) => self.push(&arguments[..at], &arguments[at..], to, whole),
                None => self.label_last(left, to, whole),
            };
        };
        let label = if self.reader.knows(label) { label } else { label.trim_start_matches([',', '-', ' ']) };
        if left.strip_prefix(from).is_some_and(|rest| rest.starts_with(':')) {
            *self.head = Some(from);
        }
        self.push(from, label, to, whole)
    }

    /// Reads `p -> q : a`, `p -> q on a`, `p -> q [a]`, `p ->(a) q` and `p ->^{a} q`.
    fn label_last(&mut self, from: &'t str, right: &'t str, whole: &'t str) -> Result<(), Diagnostic> {
        if let Some(length) = right.strip_prefix('^').filter(|rest| rest.starts_with('{')).and_then(group_length)
            && let (label, to) = right.split_at(1 + length)
            && !to.is_empty()
        {
            return self.push(from, label, to.trim(), whole);
        }
        let by_sign = find(right, |sign| sign == ':').map(|at| split_at(right, at));
        let by_word = || {
            [" on input ", " on ", " with ", " via ", " by ", " if ", " when "]
                .iter()
                .find_map(|word| right.split_once(word))
        };
        let by_bracket = || right.find(['(', '[']).filter(|&at| at > 0).map(|at| right.split_at(at));
        let by_symbol = || {
            let (to, label) = split_at(right, find(right, |sign| matches!(sign, ',' | ' ' | '\t'))?);
            let first = to.trim_matches(['^', '_', '|', '{', '}', '(', ')']);
            match (self.is_label(first), self.is_label(label)) {
                (false, true) => Some((to, label)),
                (true, false) if !first.is_empty() && items(label).count() == 1 => Some((label, first)),
                _ => None,
            }
        };
        let (to, label) =
            by_sign.or_else(by_word).or_else(by_bracket).or_else(by_symbol).ok_or_else(|| self.unclear(whole))?;
        self.push(from, label.trim(), to.trim(), whole)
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
                    && is_lone(labels::bare(self.reader, label))
                    && self.is_label(labels::bare(self.reader, label))
                    && find(to, |sign| sign == ':').is_none() =>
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
            (None, []) => text.rfind(['|', ' ', '\t']).filter(|_| has_head).map(|at| split_at(text, at)),
        }
    }
}
