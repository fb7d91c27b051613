//! The elements of an XML text, each with its attributes and the text with which it begins.

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::{Document, Node, StringStorage};

/// It has at least the root.
#[derive(Debug, Default, PartialEq)]
pub struct Tree<'x> {
    /// In the order of their start tags.
    pub(super) entries: Vec<Entry<'x>>,
    pub(super) attributes: Vec<(&'x str, Cow<'x, str>)>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Entry<'x> {
    pub name: &'x str,
    pub text: Cow<'x, str>,
    /// Its part of the tree's attributes.
    pub attributes: Range<usize>,
    /// Its bytes, from its start tag to its end tag.
    pub range: Range<usize>,
    /// The first entry after all that it holds.
    pub after: usize,
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    tree: &'a Tree<'a>,
    at: usize,
}

impl<'x> Tree<'x> {
    pub(super) fn of(document: &Document<'x>) -> Self {
        let kept = |text: &StringStorage<'x>| match text {
            StringStorage::Borrowed(text) => Cow::Borrowed(*text),
            StringStorage::Owned(text) => Cow::Owned(text.to_string()),
        };
        let elements: Vec<Node> = document.descendants().filter(Node::is_element).collect();
        let mut tree = Self::default();
        for node in &elements {
            let first = tree.attributes.len();
            tree.attributes.extend(node.attributes().map(|found| (found.name(), kept(found.value_storage()))));
            tree.entries.push(Entry {
                name: node.tag_name().name(),
                text: node.text_storage().map(kept).unwrap_or_default(),
                attributes: first..tree.attributes.len(),
                range: node.range(),
                after: elements.partition_point(|other| other.range().start < node.range().end),
            });
        }
        tree
    }

    pub fn root(&self) -> Element<'_> {
        Element { tree: self, at: 0 }
    }
}

impl<'a> Element<'a> {
    fn entry(self) -> &'a Entry<'a> {
        &self.tree.entries[self.at]
    }

    pub fn name(self) -> &'a str {
        self.entry().name
    }

    pub fn text(self) -> &'a str {
        &self.entry().text
    }

    pub fn range(self) -> Range<usize> {
        self.entry().range.clone()
    }

    pub fn attribute(self, wanted: &str) -> Option<&'a str> {
        let own = &self.tree.attributes[self.entry().attributes.clone()];
        own.iter().find(|(name, _)| *name == wanted).map(|(_, value)| &**value)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |at| (at < self.entry().after).then_some(Self { at, ..self });
        std::iter::successors(within(self.at + 1), move |child| within(child.entry().after))
    }

    pub fn child(self, wanted: &str) -> Option<Self> {
        self.children().find(|child| child.name() == wanted)
    }

    /// The text of a child. That of a missing one is empty.
    pub fn field(self, wanted: &str) -> &'a str {
        self.child(wanted).map_or("", Self::text)
    }

    /// Itself, and all that it holds.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.at..self.entry().after).map(move |at| Self { at, ..self })
    }

    pub fn parent(self) -> Option<Self> {
        (0..self.at).rev().map(|at| Self { at, ..self }).find(|earlier| earlier.entry().after > self.at)
    }
}
