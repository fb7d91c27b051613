//! Collects the blocks of a document while a front end walks through it.

use super::{Block, Element, pasted};
use crate::diagnostic::{Diagnostic, Span};
use crate::figure::Figure;
use crate::pdf::Place;

/// Stands in a text where something could not be read.
pub const UNKNOWN: char = '\u{fffd}';

const NO_BREAK_SPACE: char = '\u{a0}';

#[derive(Default)]
pub struct Writer {
    blocks: Vec<Block>,
    open: Block,
    /// The line of the source that the front end has reached, counted from 1.
    pub line: u32,
    /// The place on a page that the front end has reached.
    pub place: Option<Place>,
    /// Whether text that begins a block is emphasised.
    pub is_emphasising: bool,
}

impl Writer {
    /// Ends the open block, and begins another. Only a line, a row or code can go on with the block before.
    pub fn begin(&mut self, element: Element) {
        self.end_line();
        self.open.is_continuation &= matches!(element, Element::Line | Element::Row | Element::Code);
        (self.open.element, self.open.line, self.open.place) = (element, self.line, self.place);
    }

    /// The block that is being written, to set its number, indent or frame.
    pub fn block(&mut self) -> &mut Block {
        &mut self.open
    }

    /// Adds text of one line. Spaces at the start of a block are dropped.
    pub fn prose(&mut self, mut text: &str) {
        if text.contains(NO_BREAK_SPACE) {
            return self.prose(&text.replace(NO_BREAK_SPACE, " "));
        }
        if self.open.text.is_empty() {
            self.open.indent += text.bytes().take_while(|&byte| byte == b' ').count() as u32;
            text = text.trim_start_matches(' ');
            (self.open.line, self.open.is_emphasised) = (self.line, self.is_emphasising);
        }
        self.open.text += text;
    }

    /// Adds maths or code of one line.
    pub fn formula(&mut self, text: &str) {
        let start = self.open.text.len();
        self.prose(text);
        self.open.formulas.push(Span::new(start..self.open.text.len()));
    }

    /// Marks a place at which something stands that cannot be read, so that no answer is read across it.
    pub fn gap(&mut self, error: Diagnostic) {
        let start = self.open.text.len();
        self.formula(UNKNOWN.encode_utf8(&mut [0; 4]));
        self.open.remarks.push(error.at(Span::new(start..self.open.text.len())));
    }

    /// Notes that text was left out of the open block, since it is struck out or hidden.
    pub fn struck_text(&mut self) {
        let remark = Diagnostic::guess("text that is struck out or hidden was left out");
        if self.open.remarks.last() != Some(&remark) {
            self.open.remarks.push(remark);
        }
    }

    /// Adds a drawing whose source begins on the current line.
    pub fn drawing(&mut self, source: &str) {
        self.whole(Element::Drawing, source);
    }

    /// Adds a drawing on a page, or the reason why it cannot be read.
    pub fn figure(&mut self, figure: Result<Figure, Diagnostic>) {
        let block = self.whole(Element::Drawing, "(drawing)");
        match figure {
            Ok(figure) => block.figure = Some(figure.into()),
            Err(cause) => block.remarks.push(cause),
        }
    }

    pub fn picture(&mut self, name: &str) {
        self.whole(Element::Picture, name);
    }

    /// Adds code that begins on the current line, and moves past it.
    pub fn listing(&mut self, mut code: &str) {
        self.end_paragraph();
        while !code.is_empty() {
            let pasted = pasted::length(code.trim_start_matches(' '))
                .map(|length| length + code.len() - code.trim_start_matches(' ').len());
            let (part, rest) = code.split_at(pasted.or_else(|| code.find('\n')).unwrap_or(code.len()));
            if pasted.is_some() {
                self.drawing(part);
            } else if part.trim().is_empty() {
                self.end_paragraph();
            } else {
                self.begin(Element::Code);
                self.prose(part);
            }
            self.line += 1 + part.matches('\n').count() as u32;
            code = rest.strip_prefix('\n').unwrap_or(rest);
        }
        self.end_paragraph();
    }

    /// Forgets all that was written so far, since it is never printed.
    pub fn discard(&mut self) {
        *self = Self { line: self.line, ..Self::default() };
    }

    fn whole(&mut self, element: Element, text: &str) -> &mut Block {
        self.end_paragraph();
        self.blocks.push_mut(Block {
            element,
            line: self.line,
            place: self.place,
            text: text.to_owned(),
            ..Block::default()
        })
    }

    /// Ends the open block. An empty one is dropped, unless it is a heading or an item.
    pub fn end_line(&mut self) {
        let mut block = std::mem::take(&mut self.open);
        block.text.truncate(block.text.trim_end_matches(' ').len());
        let length = block.text.len();
        block.formulas.retain(|run| run.start() < length);
        block.formulas.iter_mut().for_each(|run| *run = Span::new(run.start()..run.end().min(length)));
        if block.text.trim().is_empty() && matches!(block.element, Element::Line | Element::Row | Element::Code) {
            (self.open.is_continuation, self.open.remarks) = (block.is_continuation, block.remarks);
            return;
        }
        self.open.is_continuation = !matches!(block.element, Element::Heading { .. });
        self.blocks.push(block);
    }

    /// Ends the open block, and the paragraph, table or listing that it belongs to.
    pub fn end_paragraph(&mut self) {
        self.end_line();
        self.open.is_continuation = false;
    }

    pub fn finish(mut self) -> Vec<Block> {
        self.end_line();
        if let Some(last) = self.blocks.last_mut() {
            last.remarks.append(&mut self.open.remarks);
        }
        self.blocks
    }
}
