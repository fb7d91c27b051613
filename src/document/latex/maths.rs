//! Formulas, to the lines that they print.

use super::{Latex, Step, line_ends};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::document::Element;
use crate::tidy::{Tex, Tidied, unknown_command, without_comments};

/// Takes a formula's source and the sign that closes it. As in TeX, a `$…$` ends with its paragraph at the latest.
fn source_until<'t>(closer: &str, tex: &mut Tex<'t>) -> &'t str {
    let (start, mut depth) = (tex.rest, 0usize);
    loop {
        tex.take(tex.rest.find(['\\', '$', '%', '{', '}', '\n']).unwrap_or(tex.rest.len()));
        let source = &start[..start.len() - tex.rest.len()];
        // In `\text{if $x$}` the dollars close nothing.
        let is_nested = depth > 0
            && closer == "$"
            && source.rsplit('{').nth(1).is_some_and(|lead| lead.ends_with("text") || lead.ends_with("mbox"));
        if tex.rest.is_empty() || closer == "$" && tex.rest.starts_with("\n\n") || !is_nested && tex.eat(closer) {
            return source;
        }
        match tex.take(1) {
            "\\" => _ = tex.take(1),
            "%" => tex.skip_comment(),
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
}

/// A line of the source ends nothing, unless its author lists rules or equations without `\\`.
fn with_spaces_for_line_ends(formula: &str) -> String {
    let states = |line: &&str| ["\\to", "rightarrow", "->", "→", "="].iter().any(|sign| line.contains(sign));
    let is_list = !formula.contains("\\\\") && formula.lines().filter(states).nth(1).is_some();
    formula.replace(if is_list { &['\r', '\t'][..] } else { &['\n', '\r', '\t'] }, " ")
}

impl Latex<'_> {
    pub(super) fn formula_until(&mut self, closer: &str, tex: &mut Tex) -> Step {
        let source = source_until(closer, tex);
        if matches!(closer, "$$" | "\\]") { self.displayed(source) } else { self.formula(source) }
    }

    /// Prints a formula as a paragraph of its own.
    pub fn displayed(&mut self, source: &str) -> Step {
        if self.writer.block().element == Element::Row {
            return self.formula(source);
        }
        self.writer.end_paragraph();
        self.formula(source)?;
        self.writer.end_paragraph();
        Ok(())
    }

    pub fn formula(&mut self, source: &str) -> Step {
        let expanded = match self.expanded(source) {
            Ok(expanded) => {
                format!("${}$", expanded.replace("\\$", "\u{e001}").replace('$', "").replace('\u{e001}', "\\$"))
            }
            Err(error) if error.code == Code::Limit => return Err(error),
            Err(error) => {
                self.writer.gap(error);
                return Ok(());
            }
        };
        self.budget.spend(50 * expanded.len() + 1000 * expanded.matches('{').count())?;
        let spaced = with_spaces_for_line_ends(&expanded).replace('"', "''");
        let printed = Tidied::maths(&spaced);
        let has_cells = ["{array}", "{tabular}", "matrix}"].iter().any(|name| expanded.contains(name));
        let (first_line, mut counted) = (self.writer.line, 0);
        for (at, line) in printed.text.split('\n').enumerate() {
            let origin = printed.origin(Span::of(line, &printed.text));
            let start =
                expanded.floor_char_boundary(printed.origin(Span::of(line.trim_start(), &printed.text)).start());
            self.writer.line += line_ends(expanded.get(counted..start).unwrap_or_default());
            counted = counted.max(start);
            let is_row = has_cells && line.contains('\t');
            if at > 0 {
                self.writer.begin(if is_row { Element::Row } else { Element::Line });
            }
            self.with_gaps(&if is_row { line.to_owned() } else { line.replace('\t', " ") });
            let here =
                printed.diagnostics.iter().filter(|found| found.span.is_some_and(|span| origin.to(span) == origin));
            let doubts = here.filter(|found| found.code.is_doubt()).map(|doubt| doubt.clone().anywhere());
            let block = self.writer.block();
            block.remarks.extend(doubts);
            block.is_emphasised |= block.formulas.len() == 1 && source.trim_start().starts_with("\\mathbf");
            block.is_boxed |= expanded.contains("\\boxed") && !line.trim().is_empty();
        }
        self.writer.line = first_line;
        Ok(())
    }

    /// Markdown defines its macros inside a formula.
    fn expanded(&mut self, source: &str) -> Result<String, Diagnostic> {
        let source = without_comments(source);
        let mut tex = Tex::new(source.trim_start());
        let mut rest = source.as_str();
        while tex.command().is_some_and(|definer| self.macros.define(definer, &mut tex).is_some()) {
            tex.rest = tex.rest.trim_start();
            rest = tex.rest;
        }
        self.macros.expand(rest, self.budget)
    }

    /// The commands that are left in a printed line are unknown.
    fn with_gaps(&mut self, line: &str) {
        let mut tex = Tex::new(line);
        while let Some(at) = tex.rest.find('\\') {
            self.writer.formula(tex.take(at));
            let name = tex.command().unwrap_or_default();
            self.writer.gap(unknown_command(&format!("\\{name}")));
        }
        self.writer.formula(tex.rest);
    }
}
