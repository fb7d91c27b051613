//! Typst documents. The source is parsed, but never run: what only running could print becomes a gap.

mod calls;
mod markup;
mod maths;
mod numbering;
mod source;
mod telling;
mod tree;

pub use source::Source;
pub use tree::{Tree, callee, named, positional};

use typst_syntax::SyntaxNode;

use super::Element;
use super::writer::Writer;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use markup::Printer;

/// Whether a text holds something that only Typst would.
pub(super) fn recognises(text: &str) -> bool {
    telling::is_typst(text)
}

pub(super) fn read(text: &str, writer: &mut Writer, budget: &mut Budget) -> Result<(), Diagnostic> {
    let source = Source::parse(text, budget)?;
    let tree = source.tree(budget)?;
    Printer::new(&tree, writer, budget).print(tree.root)
}

impl<'a> Tree<'a> {
    /// What a part of the source prints, such as a label. Any gap or doubt in it is an error.
    pub fn printed(&self, node: &'a SyntaxNode, budget: &mut Budget) -> Result<String, Diagnostic> {
        let mut writer = Writer::default();
        Printer::new(self, &mut writer, budget).print(node)?;
        let mut lines = Vec::new();
        for block in writer.finish() {
            if let Some(remark) = block.remarks.into_iter().next() {
                return Err(Diagnostic::unsupported(remark.message).at(self.span(node)));
            }
            if block.element != Element::Line {
                return Err(Diagnostic::unsupported("this is more than a line of text").at(self.span(node)));
            }
            lines.push(block.text);
        }
        Ok(lines.join("\n"))
    }
}

#[cfg(test)]
mod tests;
