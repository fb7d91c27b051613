//! A cursor over source text, shared by the formats that have a syntax of their own.

use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    whole: &'a str,
    /// What has not been read yet.
    pub rest: &'a str,
    /// What opens a comment. All but `/*` run to the end of the line.
    comments: &'static [&'static str],
}

impl<'a> Scanner<'a> {
    /// Reads `part`, giving spans in `whole`.
    pub fn new(whole: &'a str, part: &'a str, comments: &'static [&'static str]) -> Self {
        Self { whole, rest: part, comments }
    }

    /// Skips blank space and comments, and gives the next character.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start();
            let Some(&opening) = self.comments.iter().find(|opening| self.rest.starts_with(**opening)) else {
                return self.rest.chars().next();
            };
            let closing = if opening == "/*" { "*/" } else { "\n" };
            let after = &self.rest[opening.len()..];
            self.rest = after.split_once(closing).map_or(&after[after.len()..], |(_, rest)| rest);
        }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Skips blank space, then takes what fits.
    pub fn take_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        self.peek();
        self.take(self.rest.find(|sign| !fits(sign)).unwrap_or(self.rest.len()))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Diagnostic> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    /// The inside of a text in these quotes, in which a backslash protects the next character.
    pub fn quoted(&mut self, quote: char) -> Result<Option<&'a str>, Diagnostic> {
        self.enclosed(quote, |sign| sign == quote)
    }

    /// The inside of a pair of brackets. Pairs nest, and braces protect what they hold.
    pub fn group(&mut self, open: char, close: char) -> Result<Option<&'a str>, Diagnostic> {
        let (mut depth, mut braces) = (1, 0u32);
        self.enclosed(open, |sign| {
            match sign {
                _ if braces == 0 && sign == close => depth -= 1,
                _ if braces == 0 && sign == open => depth += 1,
                '{' if open != '<' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            depth == 0
        })
    }

    fn enclosed(&mut self, open: char, mut closes: impl FnMut(char) -> bool) -> Result<Option<&'a str>, Diagnostic> {
        if self.peek() != Some(open) {
            return Ok(None);
        }
        let mut signs = self.rest.char_indices().skip(1);
        while let Some((at, sign)) = signs.next() {
            if sign == '\\' {
                signs.next();
            } else if closes(sign) {
                return Ok(Some(&self.take(at + 1)[1..at]));
            }
        }
        let error = Diagnostic::syntax(format!("this `{open}` is never closed")).at(self.span(&self.rest[..1]));
        Err(error.help("close it, or hand in the whole file"))
    }

    pub fn span(&self, part: &str) -> Span {
        Span::of(part, self.whole)
    }

    /// The empty span at the next token.
    pub fn here(&mut self) -> Span {
        self.peek();
        self.span(&self.rest[..0])
    }

    /// From an earlier place to the last character read.
    pub fn since(&self, start: Span) -> Span {
        self.span(self.whole[start.start()..self.span(self.rest).start()].trim_end())
    }

    /// The next few characters, to show in a message.
    pub fn upcoming(&mut self) -> &'a str {
        self.peek();
        let shown = &self.rest[..self.rest.ceil_char_boundary(24)];
        shown.split(char::is_whitespace).next().unwrap_or(shown)
    }

    pub fn expected(&mut self, what: &str) -> Diagnostic {
        let found = self.upcoming();
        let shown = if found.is_empty() { "the end of the text".into() } else { quoted(found) };
        let error = Diagnostic::syntax(format!("expected {what}, but found {shown}")).at(self.span(found));
        error.help("look for a missing character just before this place")
    }
}

/// What stands before, within and after a text's Markdown code fence, if it has just one.
fn fenced(text: &str) -> Option<[&str; 3]> {
    memchr::memchr(b'`', text.as_bytes())?;
    let mut parts = text.split("```");
    let (before, block, after) = (parts.next()?, parts.next()?, parts.next()?);
    let opens_line = before.trim_end_matches(' ').chars().next_back().is_none_or(|last| last == '\n');
    (opens_line && parts.next().is_none()).then_some([before, block.split_once('\n')?.1, after])
}

/// What stands within a text's one code fence, or else the whole text.
pub(super) fn unfenced(text: &str) -> &str {
    fenced(text).map_or(text, |[_, inside, _]| inside)
}

impl Reader<'_> {
    /// [`unfenced`], with a doubt if that leaves anything out.
    pub(super) fn unfence<'t>(&mut self, text: &'t str) -> &'t str {
        let outside = fenced(text).into_iter().flat_map(|[before, _, after]| [before.trim(), after.trim()]);
        for words in outside.filter(|words| !words.is_empty()) {
            self.report(Diagnostic::guess("the text outside the code fence was left out").at(Span::of(words, text)));
        }
        unfenced(text)
    }
}
