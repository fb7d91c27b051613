//! A formula or a table in LaTeX, to the text that it prints. Macros have been expanded before.

use super::Rewriter;
use super::commands::{Command, command};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, quoted};

/// How far ahead the end of a group is looked for. The bound keeps the pass linear.
const LOOKAHEAD: usize = 200;
/// In place of a group's closer: the group is followed by a caption, which goes.
const CAPTIONED: &str = "_";

/// Whether a text has a known command, or maths between a pair of signs.
pub fn is_latex(source: &str, alphabet: Option<&Alphabet>) -> bool {
    let (mut text, mut dollars) = (Rewriter::new(source, alphabet), 0);
    // In `a*\{ε}` and `Σ*\(ab)` the backslash is a difference, since no other one closes the bracket.
    let closed = [('(', "\\)"), ('[', "\\]"), ('{', "\\}")].map(|(open, close)| source.contains(close).then_some(open));
    while let Some(sign) = text.seek(|byte| matches!(byte, b'\\' | b'$')) {
        let after = &text.rest()[1..];
        // In `^a$|^b$` the dollars are anchors.
        dollars += usize::from(sign == '$' && !text.is_symbol('$') && !source.trim_start_matches('(').starts_with('^'));
        let is_bracket = after.starts_with(|next| closed.contains(&Some(next)) && !text.is_symbol(next));
        if dollars == 2
            || sign == '\\'
                && !text.is_symbol('\\')
                && (is_bracket || command(name(after)).is_some() && !is_difference(&text))
        {
            return true;
        }
        text.keep(1 + usize::from(sign == '\\' && after.starts_with(['$', '\\'])));
    }
    false
}

/// Whether the next command rather takes the empty word away, as in `Σ*\eps`. LaTeX would only append it.
fn is_difference(text: &Rewriter) -> bool {
    let (before, name) = (text.before().trim_end_matches(' '), name(&text.rest()[1..]));
    let after = text.rest()[1 + name.len()..].trim_start_matches(' ');
    // LaTeX has no `\eps` of its own, and its users do not type `Σ`.
    let is_typed = name == "eps" && before.ends_with(['*', ')'])
        || matches!(name, "epsilon" | "varepsilon" | "lambda") && (before.ends_with("Σ*") || before.ends_with("Σ^*"));
    is_typed && (after.is_empty() || after.starts_with([')', '\n']))
}

pub fn unknown_command(written: &str) -> Diagnostic {
    let error = Diagnostic::unsupported(format!("the LaTeX command {} cannot be read", quoted(written)));
    error.help("write what it stands for")
}

fn name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// What stands in the group with which a text starts, and the bytes up to its end.
fn group(text: &str, open: u8, close: u8) -> Option<(&str, usize)> {
    let start = text.bytes().take(LOOKAHEAD).position(|byte| byte != b' ').filter(|&at| text.as_bytes()[at] == open)?;
    let mut depth = 0;
    let length = text[start..].bytes().take(LOOKAHEAD).position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    })?;
    Some((&text[start + 1..start + length], start + length + 1))
}

/// The bytes that a star, options and `count` arguments take up.
fn arguments(text: &str, count: usize) -> usize {
    let mut length = usize::from(text.starts_with('*'));
    for _ in 0..count {
        length += group(&text[length..], b'[', b']').map_or(0, |(_, length)| length);
        length += group(&text[length..], b'{', b'}').map_or(0, |(_, length)| length);
    }
    length
}

struct Printer<'r, 'a> {
    text: &'r mut Rewriter<'a>,
    /// What each open group ends with.
    closers: Vec<&'static str>,
    in_maths: bool,
    /// Open environments whose lines end with `\\`.
    grids: usize,
    has_row_ends: bool,
    /// Whether a bare `$` starts or ends maths, and is no symbol.
    has_dollars: bool,
    /// Whether `\(` and `\)` are brackets, as they are to `grep`.
    escapes_brackets: bool,
}

pub fn print(text: &mut Rewriter) {
    if !is_latex(text.source, text.alphabet) {
        return unescape_markdown(text);
    }
    let has_row_ends = text.source.contains("\\\\");
    let escapes_brackets = ["\\)*", "\\)+", "\\)\\{", "\\)\\+"].iter().any(|repeat| text.source.contains(repeat));
    let has_dollars = !text.is_symbol('$') || text.source.contains("\\$");
    let closers = Vec::new();
    let mut printer = Printer { text, closers, in_maths: false, grids: 0, has_row_ends, has_dollars, escapes_brackets };
    while let Some(sign) = printer.text.seek(|byte| b"\\${}&~^\n\t".contains(&byte)) {
        printer.step(sign);
    }
}

fn unescape_markdown(text: &mut Rewriter) {
    while text.seek(|byte| byte == b'\\').is_some() {
        match text.rest()[1..].chars().next() {
            Some(next @ ('*' | '|' | '_' | '>')) if !text.is_symbol(next) && !text.is_symbol('\\') => {
                text.replace(1, "")
            }
            _ => text.keep(1),
        }
    }
}

impl Printer<'_, '_> {
    fn step(&mut self, sign: char) {
        let in_grid = self.grids > 0;
        match sign {
            '\\' => self.backslash(),
            '$' if self.has_dollars => {
                self.in_maths = !self.in_maths;
                self.text.replace(if self.text.rest().starts_with("$$") { 2 } else { 1 }, "");
            }
            '{' if self.is_invisible_group() => self.open(1, "", ""),
            '{' => self.visible_group(),
            '}' => self.close(),
            '^' => self.primes(),
            '&' if in_grid || self.has_row_ends => self.text.replace(1, "\t"),
            '~' if self.in_maths || in_grid || self.text.before().ends_with(',') => self.text.replace(1, " "),
            '\n' | '\t' if in_grid && self.has_row_ends => self.text.replace(1, " "),
            _ => self.text.keep(1),
        }
    }

    fn open(&mut self, length: usize, opener: &str, closer: &'static str) {
        self.text.replace(length, opener);
        self.closers.push(closer);
    }

    fn close(&mut self) {
        match self.closers.pop().unwrap_or("}") {
            CAPTIONED => {
                let caption = self.text.rest()[1..].strip_prefix(['_', '^']).and_then(|rest| group(rest, b'{', b'}'));
                self.text.replace(1 + caption.map_or(0, |(_, length)| 1 + length), "");
            }
            closer => self.text.replace(1, closer),
        }
    }

    /// Lowers `^\prime` and `^{\prime\prime}`, which belong to a name.
    fn primes(&mut self) {
        const PRIME: &str = "\\prime";
        let after = &self.text.rest()[1..];
        match group(after, b'{', b'}').or(after.starts_with(PRIME).then_some((PRIME, PRIME.len()))) {
            Some((inner, length)) if inner.contains(PRIME) && inner.split(PRIME).all(|rest| rest.trim().is_empty()) => {
                self.text.replace(1 + length, &"'".repeat(inner.matches(PRIME).count()));
            }
            _ => self.text.keep(1),
        }
    }

    /// `${ab}^*$` prints as `ab*`, though its author most likely meant `(ab)*`.
    fn visible_group(&mut self) {
        let is_word = |inner: &str| inner.len() > 1 && !inner.contains([',', '(', '\\']);
        let is_operand = self.in_maths && !self.text.before().ends_with(['^', '_']);
        if is_operand && group(self.text.rest(), b'{', b'}').is_some_and(|(inner, _)| is_word(inner)) {
            self.text.report(1, || {
                Diagnostic::guess("these braces were read as brackets, though LaTeX does not print them")
                    .help("write `(` and `)`")
            });
        }
        self.open(1, "{", "}");
    }

    /// Braces print nothing, but people also use them for sets without escaping them. They go only
    /// where they cannot be meant so.
    fn is_invisible_group(&self) -> bool {
        let (before, rest) = (self.text.before(), self.text.rest());
        let Some((inner, length)) = group(rest, b'{', b'}').filter(|_| !before.ends_with(['^', '_'])) else {
            return false;
        };
        let first = inner.trim_start().strip_prefix('\\').and_then(|rest| command(name(rest)));
        let ends_command = inner.is_empty() && before.ends_with(|last: char| last.is_ascii_alphabetic() || last == '}');
        let is_operand =
            inner.contains([',', '+', '|']) || inner.contains("\\cup") || rest[length..].starts_with(['^', '*']);
        let bears_script = inner.is_empty() && rest[length..].starts_with(['^', '_']);
        matches!(first, Some(Command::Switch))
            || matches!(inner, "," | "+" | "|")
            || ends_command
            || bears_script
            || self.in_maths && !is_operand
    }

    fn backslash(&mut self) {
        let after = &self.text.rest()[1..];
        let name = name(after);
        if name.is_empty() {
            return self.escape(after);
        }
        let (length, after) = (1 + name.len(), &after[name.len()..]);
        match command(name) {
            Some(Command::Sign(sign)) => self.text.replace(length, sign),
            Some(Command::Around(opener, closer)) if after.trim_start_matches(' ').starts_with('{') => {
                self.open(length + after.find('{').unwrap_or(0) + 1, opener, closer);
            }
            Some(Command::Around("", _) | Command::Switch) => {
                self.text.replace(length + usize::from(after.starts_with(' ')), "");
            }
            Some(Command::Brace) if after.starts_with('{') => self.open(length + 1, "", CAPTIONED),
            Some(Command::After(count)) if after[arguments(after, count)..].starts_with('{') => {
                self.open(length + arguments(after, count) + 1, "", "");
            }
            Some(Command::Skip(0)) => self.text.replace(length, ""),
            Some(Command::Skip(count)) => self.text.replace(length + arguments(after, count), ""),
            Some(Command::Begin) if let Some((kind, more)) = group(after, b'{', b'}') => {
                self.begin(kind, length + more)
            }
            Some(Command::End) if let Some((kind, more)) = group(after, b'{', b'}') => self.end(kind, length + more),
            _ => {
                let written = &self.text.rest()[..length];
                self.text.report(length, || unknown_command(written));
                self.text.keep(length);
                // Its argument must not run into its name.
                if after.starts_with('{') {
                    self.open(1, " ", "");
                }
            }
        }
    }

    /// A backslash before something other than a letter.
    fn escape(&mut self, after: &str) {
        match after.chars().next() {
            Some('\\') => {
                let gap = group(&after[1..], b'[', b']').filter(|(gap, _)| gap.ends_with(['t', 'm', 'x']));
                let is_length = |(gap, _): &(&str, usize)| gap.starts_with(|first: char| !first.is_alphabetic());
                self.text.replace(2 + gap.filter(is_length).map_or(0, |(_, length)| length), "\n");
            }
            Some('(' | ')') if self.escapes_brackets => self.text.replace(1, ""),
            Some(sign @ ('(' | ')' | '[' | ']')) => {
                self.in_maths = matches!(sign, '(' | '[');
                self.text.replace(2, "");
            }
            Some(',' | ';' | ':' | ' ' | '>' | '\t') => self.text.replace(2, " "),
            Some('!' | '/') => self.text.replace(2, ""),
            Some('{' | '}' | '$' | '&' | '#' | '%' | '_' | '|' | '*' | '+' | '\n') => self.text.replace(2, &after[..1]),
            _ => self.text.keep(1),
        }
    }

    fn begin(&mut self, kind: &str, length: usize) {
        let count = match kind {
            "tabularx" | "tabular*" => 2,
            "tabular" | "array" | "longtable" | "alignat" | "alignat*" | "alignedat" => 1,
            _ => 0,
        };
        let after = &self.text.rest()[length..];
        let options = group(after, b'[', b']').filter(|_| kind == "table").map_or(0, |(_, length)| length);
        self.text.replace(length + if count > 0 { arguments(after, count) } else { options }, "\n");
        self.grids += usize::from(is_grid(kind));
    }

    fn end(&mut self, kind: &str, length: usize) {
        self.grids = self.grids.saturating_sub(usize::from(is_grid(kind)));
        self.text.replace(length, "\n");
    }
}

fn is_grid(kind: &str) -> bool {
    ["tabular", "array", "align", "gather", "matrix", "longtable", "split", "cases"]
        .iter()
        .any(|part| kind.contains(part))
}
