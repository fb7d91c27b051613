//! Formats with one move a line, whose columns differ in order: gambatools, Mata and AT&T's.

use crate::notation::Syntax;
use hashbrown::HashSet;

use super::{Listing, Name};
use crate::automata::Word;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::drawn::other_model;
use crate::notation::drawn::scan::Scanner;
use crate::notation::{Format, Reader};

pub const GAMBATOOLS: Format = Format { syntax: Syntax::Gambatools, recognises: is_gambatools, read: gambatools };
pub const MATA: Format = Format { syntax: Syntax::Mata, recognises: is_mata, read: mata };
pub const ATT: Format = Format { syntax: Syntax::Att, recognises: is_att, read: att };

/// Lines enough to tell the order of the columns.
const SAMPLE: usize = 10_000;

/// What is kept for each byte of a text whose lines are as short as can be.
const COST_OF_BYTE: usize = 64;

type Line<'a> = Vec<Name<'a>>;

/// The fields of each line that is neither blank nor a comment.
fn lines(text: &str, comment: char) -> impl Iterator<Item = Line<'_>> {
    let kept = text.lines().filter(move |line| !line.trim().is_empty() && !line.trim_start().starts_with(comment));
    kept.map(|line| line.split_whitespace().map(|field| (field, Span::of(field, text))).collect())
}

/// All that follows a key, on any line that begins with it.
fn under<'a>(lines: &[Line<'a>], key: &str) -> Vec<Name<'a>> {
    lines.iter().filter(|line| line[0].0 == key).flat_map(|line| &line[1..]).copied().collect()
}

fn bad_line(line: &Line, shape: &str) -> Diagnostic {
    let error = Diagnostic::unsupported("this line cannot be read").at(line[0].1.to(line[line.len() - 1].1));
    error.help(format!("write each transition as `{shape}`"))
}

impl Listing<'_, '_> {
    /// Adds a move on one symbol, however long its name.
    fn connect_by(&mut self, from: Name, (symbol, span): Name, is_empty: bool, to: Name) -> Result<(), Diagnostic> {
        let is_declared = self.reader.known().is_some();
        let word = match is_empty {
            true => Word::new(),
            false if is_declared || !symbol.is_ascii() => self.word((symbol, span)),
            false => self.reader.quoted_word(symbol, span),
        };
        self.connect(from, word, None, to)
    }
}

const GAMBATOOLS_KEYS: [&str; 5] = ["initial", "final", "states", "input_symbols", "epsilon"];

fn is_move(line: &&Line) -> bool {
    !GAMBATOOLS_KEYS.contains(&line[0].0)
}

/// How many moves have a state in their second field, and how many in their last.
fn state_columns(lines: &[Line]) -> (usize, usize) {
    let listed = ["initial", "final", "states"].into_iter().flat_map(|key| under(lines, key));
    let moves = || lines.iter().filter(is_move).filter(|line| line.len() > 2);
    let states: HashSet<&str> = listed.chain(moves().map(|line| line[0])).map(|(name, _)| name).collect();
    let count = |field: fn(&Line) -> usize| moves().filter(|line| states.contains(line[field(line)].0)).count();
    (count(|_| 1), count(|line| line.len() - 1))
}

fn has_gambatools_mark(text: &str) -> bool {
    text.lines().any(|line| ["%%", "input_symbols ", "epsilon "].iter().any(|mark| line.starts_with(mark)))
}

/// An edge list may have the same headings, but has its symbol between the states.
fn is_gambatools(text: &str) -> bool {
    let is_start = |line: &str| line.trim_start().starts_with("initial ") && !line.contains([':', '=']);
    if memchr::memmem::find(text.as_bytes(), b"initial ").is_none() || !text.lines().any(is_start) {
        return false;
    }
    let (second, last) = state_columns(&lines(text, '%').take(SAMPLE).collect::<Vec<_>>());
    has_gambatools_mark(text) && second >= last || second >= last.max(1)
}

fn gambatools(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    reader.budget.spend(COST_OF_BYTE * text.len())?;
    let lines: Vec<Line> = lines(text, '%').collect();
    for (key, model) in [("stack_symbols", "a pushdown automaton"), ("tape_symbols", "a Turing machine")] {
        under(&lines, key).first().map_or(Ok(()), |(_, span)| Err(other_model(model, *span)))?;
    }
    let (second, last) = state_columns(&lines);
    if let Some(line) = lines.iter().find(is_move).filter(|_| second == last && !has_gambatools_mark(text)) {
        let error =
            Diagnostic::unsupported("these transitions may be `from symbol to` or `from to symbol`").at(line[0].1);
        return Err(error.help("for the first order, write `start:` with a colon; for the second, add `input_symbols`"));
    }
    let usual = if lines.iter().flatten().any(|(field, _)| *field == "ε") { "ε" } else { "_" };
    let empty_word = under(&lines, "epsilon").first().map_or(usual, |(sign, _)| sign);
    let mut listing = Listing::new(reader, &under(&lines, "input_symbols"), &under(&lines, "states"))?;
    listing.mark(&under(&lines, "initial"), &under(&lines, "final"));
    for line in lines.iter().filter(is_move) {
        let is_symbol = |(symbol, _): &Name| symbol.chars().count() == 1 || !symbol.contains([',', ';', '/']);
        let (from, to, symbols) = match &line[..] {
            [from, to, symbols @ ..] if !symbols.is_empty() && symbols.iter().all(is_symbol) => (*from, *to, symbols),
            _ => return Err(bad_line(line, "from to symbol…")),
        };
        symbols.iter().try_for_each(|&symbol| listing.connect_by(from, symbol, symbol.0 == empty_word, to))?;
    }
    listing.finish("add a line `initial q0`")
}

fn is_mata(text: &str) -> bool {
    let mut scanner = Scanner::new(text, text, &["#"]);
    ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|section| scanner.eat(section))
}

/// As [`lines`], but a field may be quoted, and a final backslash joins the next line.
fn mata_lines(text: &str) -> Result<Vec<Line<'_>>, Diagnostic> {
    let (mut joined, mut goes_on) = (Vec::<Line>::new(), false);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let mut fields = if goes_on { joined.pop().unwrap_or_default() } else { Line::new() };
        goes_on = line.ends_with('\\');
        let mut scanner = Scanner::new(text, line.trim_end_matches('\\'), &[]);
        while scanner.peek().is_some() {
            let field = scanner.quoted('"')?.unwrap_or_else(|| scanner.take_while(|sign| !sign.is_whitespace()));
            fields.push((field, scanner.span(field)));
        }
        joined.push(fields);
    }
    joined.retain(|line| !line.is_empty());
    Ok(joined)
}

fn mata(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    reader.budget.spend(COST_OF_BYTE * text.len())?;
    let lines = mata_lines(text)?;
    for (at, &(section, span)) in lines.iter().map(|line| &line[0]).filter(|(key, _)| key.starts_with('@')).enumerate()
    {
        if at > 0 || !matches!(section, "@NFA-explicit" | "@DFA-explicit") {
            let error = Diagnostic::unsupported(format!("the section {} cannot be read", quoted(section)));
            return Err(error.at(span).help("hand in one `@NFA-explicit` section per file"));
        }
    }
    let (starts, accepting) = (under(&lines, "%Initial"), under(&lines, "%Final"));
    let is_formula = |(name, _): &&Name| name.contains(['!', '&', '|', '(', '\\']) || ["true", "false"].contains(name);
    if let Some((_, span)) = starts.iter().chain(&accepting).find(is_formula) {
        return Err(Diagnostic::unsupported("a formula of states cannot be read").at(*span).help("list the states"));
    }
    let empty_words: HashSet<&str> = under(&lines, "%Epsilon").into_iter().map(|(name, _)| name).collect();
    let mut symbols = under(&lines, "%Alphabet-enum");
    symbols.retain(|(symbol, _)| !empty_words.contains(symbol));
    let mut listing = Listing::new(reader, &symbols, &under(&lines, "%States-enum"))?;
    listing.mark(&starts, &accepting);
    for line in lines.iter().filter(|line| !line[0].0.starts_with(['@', '%'])) {
        let [from, symbol, to] = line[..] else { return Err(bad_line(line, "from symbol to")) };
        listing.connect_by(from, symbol, empty_words.contains(symbol.0), to)?;
    }
    listing.finish("add a line `%Initial q0`")
}

/// Numeric labels are left alone: to OpenFst `0` is the empty word, and to a student it is a symbol.
fn is_att(text: &str) -> bool {
    let is_number = |(field, _): &Name| field.bytes().all(|byte| byte.is_ascii_digit());
    let fits = |line: Line| match &line[..] {
        [state] => is_number(state),
        [from, to, label] | [from, to, label, _] => is_number(from) && is_number(to) && !is_number(label),
        _ => false,
    };
    text.starts_with(|first: char| first.is_ascii_digit())
        && text.trim_end().contains('\n')
        && lines(text, '#').all(fits)
        && [1..=1, 3..=4].iter().all(|widths| lines(text, '#').any(|line| widths.contains(&line.len())))
}

fn att(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let mut listing = Listing::new(reader, &[], &[])?;
    for (at, line) in lines(text, '#').enumerate() {
        listing.mark(&line[..usize::from(at == 0)], &line[..usize::from(line.len() == 1)]);
        match line[..] {
            [_, _, input, output] if input.0 != output.0 => {
                return Err(other_model("a transducer with accepting states", output.1));
            }
            [from, to, label, ..] => listing.connect_by(from, label, matches!(label.0, "<eps>" | "@0@"), to)?,
            _ => {}
        }
    }
    let doubt = Diagnostic::guess("the lines were read as `from to symbol`, starting in the first state named");
    listing.reader.report(doubt.at(Span::new(0..1)));
    listing.finish("begin with a transition from it")
}
