//! The markup within a line of Markdown.

use super::{Markdown, Step};
use crate::decode::unescape;
use crate::diagnostic::{Diagnostic, Span};
use crate::tidy::Tex;

/// How far ahead the sign that closes some markup is looked for. The bound keeps reading linear.
const REACH: usize = 4000;

impl<'t> Markdown<'t, '_, '_> {
    pub(super) fn inline(&mut self, is_row: bool) -> Step {
        loop {
            let is_sign = |sign| matches!(sign, '\n' | '`' | '$' | '\\' | '*' | '_' | '~' | '!' | '[' | '<' | '|');
            let words = self.take(self.rest.find(is_sign).unwrap_or(self.rest.len()));
            self.latex.writer.prose(&unescape(words).unwrap_or_else(|_| words.to_owned()));
            let Some(sign) = self.rest.chars().next().filter(|&sign| sign != '\n') else { return Ok(()) };
            let (before, line) = (self.rest, self.latex.writer.line);
            let is_markup = match sign {
                _ if sign != '<' && self.is_symbol(sign) => false,
                '|' if is_row => self.cell_end(),
                '`' => self.code(is_row),
                '$' => self.dollars(is_row)?,
                '\\' => self.backslash(is_row)?,
                '*' | '_' => (sign == '_' || !is_row) && self.emphasis(),
                '~' => self.struck_text(),
                '!' | '[' => self.link(),
                '<' => self.tag()?,
                _ => false,
            };
            if !is_markup {
                let sign = self.take(1);
                self.latex.writer.prose(sign);
            }
            self.latex.writer.line = line + before[..before.len() - self.rest.len()].matches('\n').count() as u32;
        }
    }

    /// What stands between an opening sign here and the next `closer` in the paragraph.
    pub(super) fn enclosed(&mut self, opener: usize, closer: &str) -> Option<&'t str> {
        let after = &self.rest[opener..];
        let near = &after[..after.floor_char_boundary(REACH)];
        let length = near.find(closer);
        self.latex.budget.spend(length.unwrap_or(near.len()) / 4).ok()?;
        Some(&near[..length?]).filter(|inner| !inner.contains("\n\n") || closer == "$$")
    }

    fn before(&self) -> &'t str {
        &self.text[..Span::of(self.rest, self.text).start()]
    }

    fn cell_end(&mut self) -> bool {
        self.take(1);
        if !self.rest.trim_start_matches([' ', '\t']).starts_with('\n') && !self.rest.is_empty() {
            self.latex.writer.prose("\t");
        }
        true
    }

    fn code(&mut self, is_row: bool) -> bool {
        let ticks = &self.rest[..self.rest.len() - self.rest.trim_start_matches('`').len()];
        let code = self.enclosed(ticks.len(), ticks).filter(|code| !code.contains('\n'));
        self.take(code.map_or(ticks.len(), |code| code.len() + 2 * ticks.len()));
        if let Some(code) = code {
            self.latex.writer.formula(&if is_row { code.replace("\\|", "|") } else { code.to_owned() });
        }
        true
    }

    fn dollars(&mut self, is_row: bool) -> Result<bool, Diagnostic> {
        let sign = if self.rest.starts_with("$$") { "$$" } else { "$" };
        let Some(source) = self.enclosed(sign.len(), sign) else { return Ok(false) };
        let before = self.before();
        let line_so_far = before[before.floor_char_boundary(before.len().saturating_sub(200))..].rsplit('\n').next();
        let line_so_far = line_so_far.unwrap_or_default().trim_start();
        // In `^a*$` it is an anchor, and in `(a+$)` or `S -> a | $` the empty word.
        let is_anchor = line_so_far.split(' ').any(|word| word.trim_start_matches(['/', '(']).starts_with('^'));
        let ends_operand = source.trim_start_matches(' ').starts_with([')', '+', '\n']) && !line_so_far.is_empty();
        if sign == "$" && (is_anchor || ends_operand) {
            return Ok(false);
        }
        self.take(source.len() + 2 * sign.len());
        let source = if is_row { source.replace("\\|", "|") } else { source.to_owned() };
        if sign == "$$" { self.latex.displayed(&source) } else { self.latex.formula(&source) }?;
        Ok(true)
    }

    fn backslash(&mut self, is_row: bool) -> Result<bool, Diagnostic> {
        let mut tex = Tex::new(self.rest);
        let next = tex.command().unwrap_or_default();
        match next {
            "begin" if let Some(name) = tex.group().filter(|name| name.len() < 32) => {
                tex.through(&format!("\\end{{{name}}}"));
                let source = self.take(self.rest.len() - tex.rest.len());
                self.latex.print(source)?;
            }
            // In `\(a*\)` the brackets may be symbols, or those of `grep`.
            "(" | "["
                if let Some(source) =
                    self.enclosed(2, if next == "(" { "\\)" } else { "\\]" }).filter(|source| is_maths(source)) =>
            {
                self.take(source.len() + 4);
                if next == "[" { self.latex.displayed(source) } else { self.latex.formula(source) }?;
            }
            "\n" | "" => _ = self.take(1),
            _ if "*_|>.#".contains(next) && !next.contains(|sign| self.is_symbol(sign)) || next == "|" && is_row => {
                self.take(2);
                self.latex.writer.prose(next);
            }
            _ => {
                let escape = self.take(self.rest.len() - tex.rest.len());
                self.latex.writer.prose(escape);
            }
        }
        Ok(true)
    }

    /// No regex begins with a star, so one at the start of a word may open emphasis. Any other is the author's.
    fn emphasis(&mut self) -> bool {
        let first = &self.rest[..1];
        let run = self.rest.bytes().take(4).take_while(|byte| *byte == first.as_bytes()[0]).count();
        let starts_word =
            self.before().chars().next_back().is_none_or(|last| last.is_whitespace() || last == '|' && first == "_");
        if let Some(closer) = self.emphasis {
            // In `**a***` the first of the three stars belongs to the `a`.
            let goes_on = self.rest[run..].starts_with(char::is_alphanumeric) && closer.len() == 1;
            let closes = run == closer.len() && self.rest.starts_with(closer) && !goes_on;
            if closes {
                self.take(run);
                (self.emphasis, self.latex.writer.is_emphasising) = (None, false);
            }
            return closes;
        }
        let Some(sign) = ["***", "**", "__", "*", "_"].into_iter().find(|sign| self.rest.starts_with(sign)) else {
            return false;
        };
        let inner = self
            .enclosed(sign.len(), sign)
            .filter(|inner| !inner.is_empty() && !inner.starts_with(char::is_whitespace));
        // A single star may mark an accepting state.
        let is_words = |inner: &str| {
            inner.chars().take(3).filter(|letter| letter.is_alphabetic()).count() == 3
                && !inner.contains('\n')
                && !inner.ends_with(' ')
        };
        let starts_line = self.latex.writer.block().text.is_empty();
        let is_italic = |inner: &str| {
            let next = self.rest[inner.len() + 2..].chars().next();
            let is_name = inner.chars().all(char::is_alphanumeric) && (!starts_line || next == Some(':'));
            let is_underscored =
                sign == "_" && !inner.contains('\n') && !inner.ends_with(' ') && !inner.starts_with([')', '+', '|']);
            (is_name || is_underscored) && !next.is_some_and(|next| next.is_alphanumeric() || next == '{')
        };
        let opens = starts_word && inner.is_some_and(|inner| sign.len() > 1 || is_words(inner) || is_italic(inner));
        if opens {
            self.take(sign.len());
            (self.emphasis, self.latex.writer.is_emphasising) = (Some(sign), true);
        }
        opens
    }

    fn struck_text(&mut self) -> bool {
        let struck = self.rest.starts_with("~~").then(|| self.enclosed(2, "~~")).flatten();
        struck.map(|struck| self.strike(struck.len() + 4)).is_some()
    }

    pub(super) fn strike(&mut self, length: usize) {
        self.take(length);
        self.latex.writer.struck_text();
    }

    /// A picture, or a link whose target is plainly an address.
    fn link(&mut self) -> bool {
        let opener = if self.rest.starts_with("![") { 2 } else { usize::from(self.rest.starts_with('[')) };
        let Some(words) = self.enclosed(opener, "](").filter(|words| opener > 0 && !words.contains(['\n', ']'])) else {
            return false;
        };
        let Some(target) = self.enclosed(opener + words.len() + 2, ")") else { return false };
        let is_file = target
            .rsplit_once('.')
            .is_some_and(|(_, ending)| ending.len() > 2 && ending.chars().all(char::is_alphabetic));
        if opener == 1 && !is_file && !target.starts_with('#') && !target.contains("://") {
            return false;
        }
        self.take(opener + words.len() + target.len() + 3);
        if opener == 2 || is_file && !target.contains("://") {
            self.latex.writer.picture(target);
        } else if !target.starts_with('#') {
            self.latex.writer.prose(words);
        }
        true
    }
}

fn is_maths(source: &str) -> bool {
    source.contains(['^', '_']) || source.split('\\').skip(1).any(|after| after.starts_with(char::is_alphabetic))
}
