//! LaTeX, walked through in the order in which it is typeset.

mod commands;
mod conditions;
mod counters;
mod environments;
mod maths;
mod pictures;

use self::counters::Counters;
use self::environments::{List, Theorem};
use self::pictures::Preamble;
use super::writer::Writer;
use super::{Element, Files};
use crate::budget::{Budget, deeper};
use crate::diagnostic::Diagnostic;
use crate::tidy::{DEEPEST_MACRO, Macros, Tex, endless_macro};

type Step = Result<(), Diagnostic>;

/// Whether a text is LaTeX outside its formulas too.
pub fn recognises(text: &str) -> bool {
    const SIGNS: [&str; 14] = [
        "\\begin{",
        "\\section",
        "\\subsection",
        "\\item",
        "\\question",
        "\\noindent",
        "\\textbf{",
        "\\texttt{",
        "\\includegraphics",
        "\\input{",
        "\\newcommand",
        "\\def\\",
        "\\verb",
        "\\paragraph",
    ];
    let is_markdown =
        |line: &str| ["```", "# ", "## ", "### ", "|--", "| --", "|:-", "!["].iter().any(|sign| line.starts_with(sign));
    let outside = || text.split("```").step_by(2);
    let is_latex = |prose: &str| SIGNS.iter().any(|sign| prose.contains(sign)) || prose.contains("\\\\\n");
    outside().any(|part| part.contains("\\begin{document}"))
        || text.split("$$").step_by(2).flat_map(|part| part.split('$').step_by(2)).any(is_latex)
            && !text.lines().map(str::trim_start).any(is_markdown)
}

/// The state of TeX, as far as it bears on what is printed.
pub struct Latex<'a> {
    pub writer: &'a mut Writer,
    pub budget: &'a mut Budget,
    files: Files<'a>,
    macros: Macros,
    counters: Counters,
    preamble: Preamble,
    theorems: Vec<Theorem>,
    lists: Vec<List>,
    /// The switches of `\newif` that are off.
    switches_off: Vec<String>,
    open_tables: usize,
    /// Groups that are being walked through, and the macros and files among them.
    depth: usize,
    expansions: usize,
    /// Whether the line of the source has printed or done nothing so far.
    is_line_blank: bool,
    has_ended: bool,
}

impl<'a> Latex<'a> {
    pub fn new(writer: &'a mut Writer, files: Files<'a>, budget: &'a mut Budget) -> Self {
        let (macros, counters, preamble, theorems, lists, switches_off) = Default::default();
        Self {
            writer,
            budget,
            files,
            macros,
            counters,
            preamble,
            theorems,
            lists,
            switches_off,
            open_tables: 0,
            depth: 0,
            expansions: 0,
            is_line_blank: true,
            has_ended: false,
        }
    }

    /// Prints a source. A `\r` in it ends a line that is not counted, since it comes from another place.
    pub fn print(&mut self, source: &str) -> Step {
        self.budget.spend(64 + 16 * source.len())?;
        self.depth += 1;
        self.budget.limits().allow_depth(self.depth)?;
        let mut tex = Tex::new(source);
        while !tex.rest.is_empty() && !self.has_ended {
            let (before, line) = (tex.rest, self.writer.line);
            deeper(|| self.step(&mut tex))?;
            // An argument may have been printed twice, or not at all.
            self.writer.line = line + line_ends(&before[..before.len() - tex.rest.len()]);
        }
        self.depth -= 1;
        Ok(())
    }

    fn step(&mut self, tex: &mut Tex) -> Step {
        let words =
            tex.take(tex.rest.find(['\\', '{', '}', '$', '%', '&', '~', '\n', '\r', '\t']).unwrap_or(tex.rest.len()));
        if !words.is_empty() {
            self.is_line_blank &= words.trim().is_empty();
            self.writer.prose(words);
            return Ok(());
        }
        let is_blank = std::mem::replace(&mut self.is_line_blank, false);
        if let Some(name) = tex.command() {
            return self.command(name, tex);
        }
        if tex.rest.starts_with('{') {
            return self.group(tex);
        }
        match tex.take(1) {
            "$" if let Some(rest) = tex.rest.strip_prefix('$') => {
                tex.rest = rest;
                return self.formula_until("$$", tex);
            }
            "$" => return self.formula_until("$", tex),
            "%" => tex.skip_comment(),
            "&" if self.open_tables > 0 => self.writer.prose("\t"),
            "&" => self.writer.prose("&"),
            "\n" | "\r" => self.end_source_line(is_blank),
            "}" => {}
            _ => {
                self.is_line_blank = is_blank;
                self.writer.prose(" ");
            }
        }
        Ok(())
    }

    /// TeX would join the lines of a paragraph, but their author may well have put one rule on each.
    fn end_source_line(&mut self, is_blank: bool) {
        self.is_line_blank = true;
        match self.writer.block().element {
            Element::Row | Element::Heading { .. } => self.writer.prose(" "),
            _ if is_blank => self.writer.end_paragraph(),
            _ => self.writer.end_line(),
        }
    }

    /// Braces print nothing, but `{0,1}` and `{ab}*` are meant as they stand.
    fn group(&mut self, tex: &mut Tex) -> Step {
        let inner = tex.group().unwrap_or_default();
        let is_list = inner.contains(',') && inner.split(',').all(|item| item.trim().len() < 6);
        let is_script = self.writer.block().text.ends_with(['^', '_']);
        let is_seen = is_script || !inner.is_empty() && (is_list || tex.rest.starts_with(['*', '^']));
        if is_seen { self.between("{", inner, "}") } else { self.scoped(inner) }
    }

    fn between(&mut self, opener: &str, inner: &str, closer: &str) -> Step {
        self.writer.prose(opener);
        self.scoped(inner)?;
        self.writer.prose(closer);
        Ok(())
    }

    /// Prints a group, whose change of font ends with it.
    fn scoped(&mut self, inner: &str) -> Step {
        let was_emphasising = self.writer.is_emphasising;
        self.print(inner)?;
        self.writer.is_emphasising = was_emphasising;
        Ok(())
    }

    /// Prints what a macro or a file holds.
    fn insert(&mut self, text: &str) -> Step {
        if self.expansions >= 2 * DEEPEST_MACRO {
            self.writer.gap(endless_macro());
            return Ok(());
        }
        self.expansions += 1;
        self.print(text)?;
        self.expansions -= 1;
        Ok(())
    }
}

fn line_ends(text: &str) -> u32 {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() as u32
}
