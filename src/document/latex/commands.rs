//! What each command does outside a formula.

use super::{Latex, Step};
use crate::decode::decode;
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::Counting;
use crate::document::Element;
use crate::tidy::{Command, Tex, command, unknown_command};

/// The commands that make headings, from the highest level down. The last three are those of the `exam` class.
const HEADINGS: [&str; 8] =
    ["chapter", "section", "subsection", "subsubsection", "paragraph", "question", "part", "subpart"];
const FIRST_OF_EXAM: usize = 5;

const EMPHASES: [&str; 10] =
    ["textbf", "textit", "emph", "underline", "uline", "textsc", "bf", "it", "bfseries", "itshape"];

impl Latex<'_> {
    pub(super) fn command(&mut self, name: &str, tex: &mut Tex) -> Step {
        let before = tex.rest;
        if let Some(defined) = self.macros.define(name, tex) {
            self.preamble.note_definition(defined, name, &before[..before.len() - tex.rest.len()]);
            return Ok(());
        }
        // A new look for a command that gives the outline must not take its meaning away.
        let gives_outline = name == "item" || HEADINGS[..FIRST_OF_EXAM].contains(&name);
        if !gives_outline && let Some(text) = self.macros.call(name, tex, self.budget)? {
            return self.insert(&text);
        }
        if self.condition(name, tex)? || self.count(name, tex)? || self.picture_command(name, tex) {
            return Ok(());
        }
        match name {
            "begin" => return self.begin(tex.argument().trim(), tex),
            "end" => return self.end(tex.argument().trim()),
            "item" => return self.item(tex),
            "newtheorem" => self.define_theorem(tex),
            "input" | "include" | "subfile" => return self.input(tex.argument().trim()),
            "(" => return self.formula_until("\\)", tex),
            "[" => return self.formula_until("\\]", tex),
            "ensuremath" => return self.formula(tex.argument()),
            "verb" | "lstinline" => self.verbatim(tex),
            "\\" | "newline" | "linebreak" | "tabularnewline" => self.break_line(tex),
            "par" => self.writer.end_paragraph(),
            "url" => _ = tex.through("}"),
            "sout" | "st" | "cancel" => {
                tex.argument();
                self.writer.struck_text();
            }
            "vskip" | "hskip" | "parindent" | "parskip" => skip_length(tex),
            _ if let Some(at) = HEADINGS.iter().position(|heading| *heading == name) => return self.heading(at, tex),
            _ => return self.text_command(name, tex),
        }
        Ok(())
    }

    fn heading(&mut self, rank: usize, tex: &mut Tex) -> Step {
        let (name, is_numbered) = (HEADINGS[rank], !tex.eat("*") && rank != FIRST_OF_EXAM - 1);
        tex.optional();
        self.writer.begin(Element::Heading { level: rank as u8 + 1 });
        if is_numbered {
            let usual = match name {
                "part" => Counting::LowerLetter,
                "subpart" => Counting::LowerRoman,
                _ => Counting::Decimal,
            };
            self.writer.block().number = self
                .counting_of(&[&format!("the{name}")], usual)
                .and_then(|counting| counting.write(self.counters.step(name)));
            HEADINGS[rank + 1..].iter().for_each(|lower| self.counters.set(lower, 0));
        }
        if rank < FIRST_OF_EXAM {
            self.scoped(tex.argument())?;
        }
        self.writer.end_paragraph();
        Ok(())
    }

    /// The counting that the first of these macros to be defined gives a number. One may print no number at all.
    pub(super) fn counting_of(&self, macros: &[&str], usual: Counting) -> Option<Counting> {
        match macros.iter().find_map(|name| self.macros.body(name)) {
            Some(body) if body.trim().is_empty() => None,
            body => Some(body.and_then(Counting::commanded_in).unwrap_or(usual)),
        }
    }

    fn input(&mut self, name: &str) -> Step {
        let bytes = (self.files)(name).or_else(|| (self.files)(&format!("{name}.tex")));
        match bytes.and_then(|bytes| decode(&bytes, None).ok()) {
            Some(file) => {
                self.insert(&file.text.replace('\n', "\r"))?;
                self.has_ended = false;
            }
            None => self.writer.picture(name),
        }
        Ok(())
    }

    fn verbatim(&mut self, tex: &mut Tex) {
        tex.optional();
        let mark = tex.take(1);
        let code = tex.through(if mark == "{" { "}" } else { mark });
        self.writer.formula(&code.replace(['\n', '\r'], " "));
    }

    fn break_line(&mut self, tex: &mut Tex) {
        let mut ahead = *tex;
        if ahead.optional().is_some_and(|gap| gap.ends_with(['t', 'm', 'x', 'n']) && gap.contains(char::is_numeric)) {
            *tex = ahead;
        }
        match self.writer.block().element {
            Element::Row => self.writer.begin(Element::Row),
            _ => self.writer.end_line(),
        }
    }

    /// A sign, an accent or a change of font.
    fn text_command(&mut self, name: &str, tex: &mut Tex) -> Step {
        let is_emphasis = EMPHASES.contains(&name);
        match command(name) {
            Some(Command::Sign(sign)) => self.writer.prose(sign),
            Some(Command::Switch) => self.writer.is_emphasising |= is_emphasis,
            Some(Command::Skip(count)) => tex.skip_arguments(count),
            Some(Command::After(count)) => tex.skip_arguments(count),
            Some(Command::Around(opener, closer)) => {
                let was_emphasising = self.writer.is_emphasising;
                self.writer.is_emphasising |= is_emphasis;
                self.writer.block().is_boxed |= matches!(name, "fbox" | "framebox" | "boxed");
                self.between(opener, tex.argument(), closer)?;
                self.writer.is_emphasising = was_emphasising;
            }
            _ if "{}$&#%_*|+".contains(name) => self.writer.prose(name),
            _ if " ,;:\n\r\t".contains(name) => self.writer.prose(" "),
            _ if !name.starts_with(|first: char| first.is_ascii_alphabetic()) => {}
            _ if !self.writer.block().text.is_empty() => self.writer.gap(unknown_command(&format!("\\{name}"))),
            // At the start of a line it most likely lays the page out, and must not hide a label.
            _ if !tex.rest.trim_start_matches(' ').starts_with(['\n', '\r']) => {
                let doubt =
                    format!("the LaTeX command {} is not known, and was left out", quoted(&format!("\\{name}")));
                self.writer.block().remarks.push(Diagnostic::guess(doubt));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Passes over a length such as `=2.5cm`.
fn skip_length(tex: &mut Tex) {
    let number = tex.rest.trim_start_matches(|sign: char| sign.is_ascii_digit() || " =.-".contains(sign));
    if let Some(rest) = ["pt", "cm", "mm", "in", "em", "ex"].iter().find_map(|unit| number.strip_prefix(unit)) {
        tex.rest = rest;
    }
}
