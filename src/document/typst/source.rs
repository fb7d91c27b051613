//! Parses Typst, taking care of the stack and of Kleene stars.

use typst_syntax::{SyntaxKind, SyntaxNode};

use crate::budget::{Budget, Exhausted};

/// The parser bounds its own recursion, to a depth that needs less stack than this.
const STACK_OF_PARSER: usize = 1 << 20;
/// Each link of a chain such as `a+b+c` is one more level of the tree, which the parser may drop by recursion.
const STACK_OF_LINK: usize = 400;
/// The bytes of tree for one byte of text.
const COST_OF_BYTE: usize = 100;

/// A text with its syntax.
pub struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) root: SyntaxNode,
}

impl<'a> Source<'a> {
    /// Stars that may be Kleene's are parsed as text. Typst itself would set all that lies between two of them in
    /// bold, even the items of a list.
    pub fn parse(text: &'a str, budget: &mut Budget) -> Result<Self, Exhausted> {
        let source = Self { text, root: syntax(text, budget)? };
        let stars = source.stars_of_kleene();
        if stars.is_empty() {
            return Ok(source);
        }
        let mut masked = text.as_bytes().to_vec();
        stars.into_iter().for_each(|at| masked[at] = b'%');
        Ok(Self { text, root: syntax(&String::from_utf8_lossy(&masked), budget)? })
    }

    /// Where the stars of markup stand, but for the pairs that plainly enclose words.
    fn stars_of_kleene(&self) -> Vec<usize> {
        let mut stars = self.stars_of_markup().into_iter().peekable();
        let mut unpaired = Vec::new();
        while let Some(star) = stars.next() {
            if stars.next_if(|&next| encloses_words(self.text, star, next)).is_none() {
                unpaired.push(star);
            }
        }
        unpaired
    }

    fn stars_of_markup(&self) -> Vec<usize> {
        let (mut stars, mut at) = (Vec::new(), 0);
        let mut pending = vec![(&self.root, SyntaxKind::Markup)];
        while let Some((node, parent)) = pending.pop() {
            if parent == SyntaxKind::Strong && node.leaf_text() == "*" && node.kind() != SyntaxKind::Text {
                stars.push(at);
            }
            at += if node.children().len() == 0 { node.len() } else { 0 };
            pending.extend(node.children().rev().map(|child| (child, node.kind())));
        }
        stars
    }
}

/// Takes the tree apart without recursion. A child outlives its parent, since its copy shares it.
impl Drop for Source<'_> {
    fn drop(&mut self) {
        let mut pending = vec![std::mem::take(&mut self.root)];
        while let Some(node) = pending.pop() {
            pending.extend(node.children().cloned());
        }
    }
}

fn syntax(text: &str, budget: &mut Budget) -> Result<SyntaxNode, Exhausted> {
    let stack_of_links =
        text.bytes().filter(|byte| !byte.is_ascii_alphanumeric()).count().saturating_mul(STACK_OF_LINK);
    budget.spend(text.len().saturating_mul(COST_OF_BYTE).saturating_add(stack_of_links))?;
    let stack = STACK_OF_PARSER + stack_of_links;
    Ok(stacker::maybe_grow(stack, stack, || typst_syntax::parse(text)))
}

fn encloses_words(text: &str, open: usize, close: usize) -> bool {
    let (before, inside, after) = (&text[..open], &text[open + 1..close], &text[close + 1..]);
    let opens = before.chars().next_back().is_none_or(|last| last.is_whitespace() || "[(_".contains(last));
    let closes = inside.ends_with(':') || !after.starts_with(|next: char| next.is_ascii_alphanumeric() || next == '(');
    opens && closes && !inside.starts_with(char::is_whitespace) && !inside.contains("\n\n")
}
