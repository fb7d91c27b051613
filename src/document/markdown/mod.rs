//! Markdown, and with it plain text. Either may hold LaTeX and HTML.
//!
//! The parser only says where headings, lists, tables and listings are. All text is taken from the source,
//! since to Markdown `0*10*` is emphasis and `[01](0|1)` a link.

mod bullets;
mod inline;
mod structure;
mod tags;

use self::bullets::Bullets;
use self::structure::{Mark, Structure};
use super::latex::Latex;
use super::{Element, pasted};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span};

/// Each mark on a line costs a look at all of it. Any further ones stay in the text.
const MOST_MARKS: usize = 16;

type Step = Result<(), Diagnostic>;

struct Markdown<'t, 'l, 'a> {
    text: &'t str,
    /// What has not been read yet.
    rest: &'t str,
    /// Prints the formulas, and holds the writer.
    latex: &'l mut Latex<'a>,
    alphabet: Option<&'t Alphabet>,
    /// The sign that will end the emphasis that is open.
    emphasis: Option<&'static str>,
    /// The names of the HTML elements that the text closes somewhere.
    closed_tags: Vec<&'static str>,
    bullets: Bullets<'t>,
}

pub fn read(text: &str, alphabet: Option<&Alphabet>, latex: &mut Latex) -> Step {
    latex.budget.spend(32 * text.len())?;
    let (structure, closed_tags) = (Structure::of(text), tags::closed_in(text));
    let mut markdown =
        Markdown { text, rest: text, latex, alphabet, emphasis: None, closed_tags, bullets: Bullets::new(alphabet) };
    while !markdown.rest.is_empty() {
        let (before, line) = (markdown.rest, markdown.latex.writer.line);
        markdown.line(&structure)?;
        markdown.rest = markdown.rest.strip_prefix('\n').unwrap_or(markdown.rest);
        markdown.latex.writer.end_line();
        markdown.latex.writer.line = line + before[..before.len() - markdown.rest.len()].matches('\n').count() as u32;
    }
    Ok(())
}

/// Whether a line is only drawn, as under a heading or between two answers.
fn is_ruler(line: &str) -> bool {
    line.len() >= 3 && ["- ", "= ", "_ ", "* "].iter().any(|signs| line.chars().all(|sign| signs.contains(sign)))
}

impl<'t> Markdown<'t, '_, '_> {
    fn is_symbol(&self, sign: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.uses(sign))
    }

    fn rest_of_line(&self) -> &'t str {
        &self.rest[..self.rest.find('\n').unwrap_or(self.rest.len())]
    }

    fn take(&mut self, length: usize) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Reads one line, or all of a listing or a formula that begins on it.
    fn line(&mut self, structure: &Structure) -> Step {
        self.latex.budget.spend(300)?;
        let line = self.rest_of_line();
        let marks = structure.within(Span::of(line, self.text).range());
        let is_row = marks.iter().any(|(_, mark)| matches!(mark, Mark::Row));
        if line.trim().is_empty() || is_ruler(line.trim()) && !line.contains(|sign| self.is_symbol(sign)) {
            self.take(line.len());
            // A ruler under the first line of a table ends nothing.
            if line.trim().is_empty() {
                self.latex.writer.end_paragraph();
                (self.emphasis, self.latex.writer.is_emphasising, self.bullets) =
                    (None, false, Bullets::new(self.alphabet));
            }
            return Ok(());
        }
        let mut is_listed = false;
        for (at, mark) in marks.iter().take(MOST_MARKS) {
            let Some(indent) = at.checked_sub(Span::of(self.rest, self.text).start()) else { continue };
            match *mark {
                Mark::Listing { ref code, end } => {
                    self.latex.writer.line += 1;
                    self.latex.writer.listing(code);
                    self.rest = &self.text[end..];
                    return Ok(());
                }
                Mark::Heading { level, length } if !self.is_symbol('#') || level > 1 => {
                    self.take(indent + length);
                    self.latex.writer.begin(Element::Heading { level });
                    is_listed = true;
                }
                Mark::Item { depth, number, length }
                    if number.is_some() || self.bullets.is_bullet(&self.rest_of_line()[indent..]) =>
                {
                    self.take(indent + length);
                    self.latex.writer.begin(Element::Item { depth });
                    self.latex.writer.block().number = number.map(|number| number.to_string());
                    is_listed = true;
                }
                Mark::Quotation if self.bullets.is_bullet(&self.rest_of_line()[indent..]) => {
                    self.take(indent + 1);
                    is_listed = true;
                }
                Mark::Ruler => {
                    self.take(self.rest_of_line().len());
                    return Ok(());
                }
                _ => {}
            }
        }
        // Some sites print `##Title` as a heading, though it lacks its space.
        let hashes = line.len() - line.trim_start_matches('#').len();
        if !is_listed && (2..=6).contains(&hashes) && !self.is_symbol('#') {
            self.take(hashes);
            self.latex.writer.begin(Element::Heading { level: hashes as u8 });
        }
        self.bullets.pass(line, is_listed);
        self.content(line, is_row)
    }

    /// Reads what is left of a line when the marks before it are gone.
    fn content(&mut self, line: &'t str, is_row: bool) -> Step {
        let trimmed = self.rest.trim_start_matches([' ', '\t']);
        if let Some(length) = pasted::length(trimmed) {
            self.latex.writer.drawing(&trimmed[..length]);
            self.rest = &trimmed[length..];
            return Ok(());
        }
        // A tab at the start may stand for the empty corner of a table.
        self.rest =
            if is_row { trimmed.strip_prefix('|').unwrap_or(trimmed) } else { self.rest.trim_start_matches(' ') };
        if is_row {
            self.latex.writer.begin(Element::Row);
        }
        let before = &line[..Span::of(self.rest, line).start().min(line.len())];
        self.latex.writer.block().indent = before.chars().count() as u32;
        self.inline(is_row)
    }
}
