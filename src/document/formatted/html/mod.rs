//! A page, or what a course platform saves from its text box.

mod css;
mod recognise;
mod tags;

pub(super) use recognise::{is_fragment, is_page};

use self::css::{Classes, Css};
use self::tags::{BLOCKS, Token, attribute, is_empty_element, tag_name, tokens};
use super::line::Line;
use super::page::Page;
use super::style::{Font, Level, Style};
use crate::budget::Budget;
use crate::decode::unescape;
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::Counting;
use crate::document::Element;
use crate::text::is_among_in_any_case;

const UNSEEN: &str = "head style script title annotation annotation-xml svg";
const STACKED_FORMULAS: &str = "mfrac mover munder munderover mfenced msqrt mroot";

/// An element that has not been closed yet.
#[derive(Clone, Copy, Default)]
struct Open<'a> {
    name: &'a str,
    style: Style,
    /// How the items within it are numbered.
    counting: Counting,
    keeps_lines: bool,
    is_unseen: bool,
    children: usize,
}

struct Reader<'a, 'b> {
    page: Page<'b>,
    inner: Open<'a>,
    outer: Vec<Open<'a>>,
    classes: Classes<'a>,
    /// For each open list, the number of its next item.
    lists: Vec<i32>,
}

pub(super) fn lines(html: &str, budget: &mut Budget) -> Result<Vec<Line>, Diagnostic> {
    /// The steps that it takes to look up a tag or an entity.
    const COST_OF_NAME: usize = 200;
    budget.spend(html.len() + html.matches(['<', '&']).count() * COST_OF_NAME)?;
    let limits = *budget.limits();
    let breaks_line = |token| match token {
        Token::Start(tag) => is_among_in_any_case(tag_name(tag), "br"),
        Token::End(name) => is_among_in_any_case(name, BLOCKS),
        _ => false,
    };
    let inner = Open { keeps_lines: !tokens(html).any(breaks_line), counting: Counting::Bullet, ..Open::default() };
    let mut reader =
        Reader { page: Page::new(budget), inner, outer: Vec::new(), classes: Classes::default(), lists: Vec::new() };
    for token in tokens(html) {
        match token {
            Token::Words(sheet) if is_among_in_any_case(reader.inner.name, "style") => reader.classes.learn(sheet),
            Token::Words(words) => reader.words(words),
            Token::Start(tag) => reader.open(tag),
            Token::End(name) => reader.close(name),
            Token::Comment => {}
            Token::Unclosed(rest) => {
                reader.page.gap("a tag that is never closed", Style::default());
                reader.words(rest);
            }
        }
        limits.allow_depth(reader.outer.len())?;
    }
    reader.page.finish()
}

impl<'a> Reader<'a, '_> {
    fn words(&mut self, mut words: &str) {
        while !words.is_empty() && !self.inner.is_unseen {
            // Each part holds at most one entity, at its start.
            let next_entity = words.match_indices('&').map(|(at, _)| at).find(|&at| at > 0);
            let (part, rest) = words.split_at(next_entity.unwrap_or(words.len()));
            match unescape(part) {
                Ok(plain) => self.signs(&plain),
                Err(entity) => {
                    self.page.gap(&format!("the character {}", quoted(entity)), self.inner.style);
                    self.signs(&part[entity.len()..]);
                }
            }
            words = rest;
        }
    }

    fn signs(&mut self, text: &str) {
        for sign in text.chars() {
            let is_blank = sign.is_ascii_whitespace() && !self.inner.keeps_lines;
            if !is_blank || !self.page.is_after_space() {
                self.page.write(if is_blank { ' ' } else { sign }.encode_utf8(&mut [0; 4]), self.inner.style);
            }
        }
    }

    fn open(&mut self, tag: &'a str) {
        let name = tag_name(tag);
        let lower = name.to_ascii_lowercase();
        self.close_implied(&lower);
        self.inner.children += 1;
        let open = self.styled(&lower, tag);
        if !self.inner.is_unseen {
            self.embed(&lower, tag);
        }
        self.outer.push(std::mem::replace(&mut self.inner, open));
        if !open.is_unseen {
            self.start_layout(&lower, tag);
        }
        if is_empty_element(tag) {
            self.close(name);
        }
    }

    /// The element that a tag opens, as its place, its name and its CSS make it look.
    fn styled(&mut self, name: &str, tag: &'a str) -> Open<'a> {
        let mut open = Open { name: tag_name(tag), children: 0, ..self.inner };
        open.is_unseen |= is_among_in_any_case(name, UNSEEN) || is_among_in_any_case(name, STACKED_FORMULAS);
        // KaTeX and MathJax give a formula twice: as MathML, and as shapes that are hidden from screen readers.
        open.is_unseen |= attribute(tag, "aria-hidden") == Some("true");
        open.style.is_struck |= attribute(tag, "hidden").is_some();
        match (self.inner.name, self.inner.children) {
            ("msup", 2) | ("msubsup", 3) => open.style.level = Level::Raised,
            ("msub" | "msubsup", 2) => open.style.level = Level::Lowered,
            _ => {}
        }
        let counting = || attribute(tag, "type").and_then(css::counting);
        match name {
            "sup" => open.style.level = Level::Raised,
            "sub" => open.style.level = Level::Lowered,
            "s" | "strike" | "del" => open.style.is_struck = true,
            "b" | "strong" | "i" | "em" | "u" => open.style.is_emphasised = true,
            "code" | "tt" | "kbd" | "samp" | "math" => open.style.is_formula = true,
            "menclose" => open.style.is_boxed |= attribute(tag, "notation").is_some_and(|look| look.contains("box")),
            "pre" => (open.keeps_lines, open.style.is_listed, open.style.is_formula) = (true, true, true),
            "textarea" => open.keeps_lines = true,
            "font" => open.style.font = Font::named(attribute(tag, "face").unwrap_or_default()),
            "ul" => open.counting = Counting::Bullet,
            "ol" => open.counting = counting().unwrap_or_default(),
            "li" => open.counting = counting().unwrap_or(open.counting),
            _ => {}
        }
        let own = Css::parse(attribute(tag, "style").unwrap_or_default());
        for css in self.classes.of(attribute(tag, "class").unwrap_or_default()).chain([own]) {
            open.style = css.over(open.style);
            open.counting = css.counting.unwrap_or(open.counting);
            open.keeps_lines |= css.keeps_lines;
            if css.is_overlined && !open.is_unseen {
                self.page.gap("text with a bar over it", open.style);
            }
        }
        // The lines of a table do not single anything out.
        if is_among_in_any_case(name, "table tr td th") {
            open.style.is_boxed = self.inner.style.is_boxed;
        }
        open
    }

    /// Writes what an element stands for, if that is not the text within it.
    fn embed(&mut self, name: &str, tag: &str) {
        match name {
            _ if is_among_in_any_case(name, STACKED_FORMULAS) => {
                self.page.gap("a formula with parts above each other, such as a fraction", self.inner.style)
            }
            "script" if attribute(tag, "type").is_some_and(|kind| kind.starts_with("math/")) => {
                self.page.gap("a formula inside a superscript or subscript", self.inner.style);
            }
            // Canvas shows a formula as a picture, and keeps its LaTeX beside it.
            "img" | "svg" | "iframe" | "object" => match attribute(tag, "data-equation-content") {
                Some(latex) => self.words(&format!("${latex}$")),
                None => {
                    // A `data:` address is the picture itself, not a name.
                    let source = attribute(tag, "src").filter(|source| !source.starts_with("data:"));
                    self.page.picture(source.or(attribute(tag, "alt")).unwrap_or_default());
                }
            },
            _ => {}
        }
    }

    fn start_layout(&mut self, name: &str, tag: &str) {
        let number = |wanted| attribute(tag, wanted)?.trim().parse::<i32>().ok();
        match name {
            "br" => self.page.break_line(),
            "tr" | "mtr" => self.page.start_row(),
            "table" | "pre" | "hr" => self.page.end_paragraph(),
            "ol" | "ul" => {
                self.page.end_item();
                self.lists.push(number("start").unwrap_or(1));
            }
            "li" => self.item(number("value")),
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                self.page.end_item();
                self.page.label(Element::Heading { level: name.as_bytes()[1] - b'0' }, None);
            }
            _ if is_among_in_any_case(name, BLOCKS) => self.page.end_line(),
            _ => {}
        }
    }

    fn item(&mut self, own_value: Option<i32>) {
        let number = self.lists.last_mut().and_then(|next| {
            let value = own_value.unwrap_or(*next);
            *next = value.saturating_add(1);
            self.inner.counting.write(value)
        });
        self.page.end_item();
        self.page.label(Element::Item { depth: self.lists.len().clamp(1, u8::MAX.into()) as u8 }, number);
    }

    fn end_layout(&mut self, name: &str) {
        match name {
            "td" | "th" | "mtd" => self.page.end_cell(),
            "tr" | "mtr" => self.page.end_row(),
            "msup" | "msub" | "msubsup" => self.page.close_run(),
            "table" | "pre" => self.page.end_paragraph(),
            "ol" | "ul" => {
                self.lists.pop();
                if self.lists.is_empty() { self.page.end_paragraph() } else { self.page.end_item() }
            }
            "li" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.page.end_item(),
            _ if is_among_in_any_case(name, BLOCKS) => self.page.end_line(),
            _ => {}
        }
    }

    /// HTML lets a cell, row, item or paragraph end where the next begins.
    fn close_implied(&mut self, opening: &str) {
        let ended = match opening {
            "td" | "th" => "p td th",
            "tr" => "p td th tr",
            "li" => "p li",
            "p" => "p",
            "body" => "head",
            _ => return,
        };
        while is_among_in_any_case(self.inner.name, ended) {
            self.close(self.inner.name);
        }
    }

    fn close(&mut self, name: &str) {
        /// Only so many unclosed elements are looked past, which keeps stray end tags cheap.
        const REACH: usize = 16;
        let mut open = std::iter::once(&self.inner).chain(self.outer.iter().rev()).take(REACH);
        let Some(depth) = open.position(|open| open.name.eq_ignore_ascii_case(name)) else { return };
        for _ in 0..=depth {
            let Some(outer) = self.outer.pop() else { return };
            let closed = std::mem::replace(&mut self.inner, outer);
            if !closed.is_unseen {
                self.end_layout(&closed.name.to_ascii_lowercase());
            }
        }
    }
}
