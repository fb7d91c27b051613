//! A quick way through XML as plain as JFLAP's. The full parser would take a third of the time for grading a class.
//!
//! It gives up at anything unusual, and the full parser then decides whether that is an error.

use std::borrow::Cow;

use super::tree::{Entry, Tree};

const DECLARATIONS: [&str; 3] = [
    r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#,
    r#"<?xml version="1.0" encoding="UTF-8"?>"#,
    r#"<?xml version="1.0"?>"#,
];

/// On Windows, JFLAP writes this before each line end.
const CARRIAGE_RETURN: &str = "&#13;";

const MOST_ATTRIBUTES: usize = 8;

/// The length of a tag and what follows it, in the usual file.
const USUAL_BYTES_AN_ELEMENT: usize = 14;

pub fn scan(xml: &str) -> Option<Tree<'_>> {
    // U+FFFE and U+FFFF, which XML forbids, begin with this byte.
    let is_unusual = |byte: u8| (byte < b' ') & (byte != b'\t') & (byte != b'\n') | (byte == 0xef);
    if xml.bytes().fold(false, |found, byte| found | is_unusual(byte)) {
        return None;
    }
    let tree = Tree { entries: Vec::with_capacity(xml.len() / USUAL_BYTES_AN_ELEMENT), attributes: Vec::new() };
    let mut scanner = Scanner { xml, at: 0, tree, open: Vec::with_capacity(8) };
    DECLARATIONS.iter().any(|declaration| scanner.skip(declaration));
    scanner.skip_margin()?;
    scanner.start_tag()?;
    while !scanner.open.is_empty() {
        match xml.as_bytes().get(scanner.at..scanner.at + 2)? {
            b"</" => scanner.end_tag()?,
            b"<!" => scanner.comment()?,
            [b'<', _] => scanner.start_tag()?,
            _ => _ = scanner.text()?,
        }
    }
    scanner.skip_margin()?;
    (scanner.at == xml.len()).then_some(scanner.tree)
}

struct Scanner<'x> {
    xml: &'x str,
    at: usize,
    tree: Tree<'x>,
    /// The entries that have not ended yet.
    open: Vec<usize>,
}

impl<'x> Scanner<'x> {
    #[inline]
    fn skip(&mut self, wanted: &str) -> bool {
        let is_there = self.xml.as_bytes()[self.at..].starts_with(wanted.as_bytes());
        self.at += if is_there { wanted.len() } else { 0 };
        is_there
    }

    #[inline]
    fn expect(&mut self, wanted: &str) -> Option<()> {
        self.skip(wanted).then_some(())
    }

    /// `belongs` must hold either for all bytes beyond ASCII or for none.
    #[inline]
    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'x str {
        let start = self.at;
        self.at += self.xml.as_bytes()[start..].iter().take_while(|&&byte| belongs(byte)).count();
        &self.xml[start..self.at]
    }

    /// Blank space and comments, before or after the root.
    fn skip_margin(&mut self) -> Option<()> {
        loop {
            self.take_while(|byte| byte.is_ascii_whitespace());
            if !self.xml[self.at..].starts_with("<!") {
                return Some(());
            }
            self.comment()?;
        }
    }

    fn comment(&mut self) -> Option<()> {
        self.expect("<!--")?;
        self.at += self.xml.as_bytes()[self.at..].array_windows().position(|pair| pair == b"--")?;
        self.expect("-->")
    }

    #[inline]
    fn name(&mut self) -> Option<&'x str> {
        Some(self.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_')).filter(|name| !name.is_empty())
    }

    /// Up to the next tag, as it is written.
    #[inline]
    fn text(&mut self) -> Option<&'x str> {
        let start = self.at;
        loop {
            self.take_while(|byte| !matches!(byte, b'<' | b'>' | b'&'));
            if *self.xml.as_bytes().get(self.at)? == b'<' {
                return Some(&self.xml[start..self.at]);
            }
            self.expect(CARRIAGE_RETURN)?;
        }
    }

    fn start_tag(&mut self) -> Option<()> {
        let (start, first) = (self.at, self.tree.attributes.len());
        self.expect("<")?;
        let name = self.name()?;
        while self.skip(" ") && !self.xml[self.at..].starts_with('/') {
            self.attribute(first)?;
        }
        let mut text = Cow::Borrowed("");
        if !self.skip("/>") {
            self.expect(">")?;
            self.open.push(self.tree.entries.len());
            text = match self.text()? {
                written if written.bytes().any(|byte| byte == b'&') => written.replace(CARRIAGE_RETURN, "\r").into(),
                written => written.into(),
            };
        }
        let (attributes, after) = (first..self.tree.attributes.len(), self.tree.entries.len() + 1);
        self.tree.entries.push(Entry { name, text, attributes, range: start..self.at, after });
        Some(())
    }

    /// `first` is the place of the tag's first attribute.
    fn attribute(&mut self, first: usize) -> Option<()> {
        let name = self.name()?;
        self.expect("=\"")?;
        let value = self.take_while(|byte| !matches!(byte, b'"' | b'<' | b'&' | b'\t' | b'\n'));
        self.expect("\"")?;
        let earlier = &self.tree.attributes[first..];
        let is_usual =
            name != "xmlns" && earlier.len() < MOST_ATTRIBUTES && earlier.iter().all(|(other, _)| *other != name);
        is_usual.then(|| self.tree.attributes.push((name, value.into())))
    }

    fn end_tag(&mut self) -> Option<()> {
        let (at, after) = (self.open.pop()?, self.tree.entries.len());
        self.expect("</")?;
        self.expect(self.tree.entries[at].name)?;
        self.expect(">")?;
        let entry = &mut self.tree.entries[at];
        (entry.range.end, entry.after) = (self.at, after);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use roxmltree::Document;

    use super::*;
    use crate::automata::testing::config;

    fn element() -> impl Strategy<Value = String> {
        let content = select(&["", "a", "λ", "\n\t", "&#13;\n", "<!--A note.-->", "<final/>", "<read />"][..]);
        content.prop_map(String::from).prop_recursive(4, 24, 4, |inner| {
            let attributes = select(&["", r#" id="0""#, r#" id="1" name="q 'ε'>""#][..]);
            (select(&["x", "state", "state_set"][..]), attributes, vec(inner, 0..4))
                .prop_map(|(name, attributes, inner)| format!("<{name}{attributes}>{}</{name}>", inner.concat()))
        })
    }

    #[rustfmt::skip]
    const DAMAGE: [&str; 24] = [
        "", " ", "<", ">", "/", "\"", "'", "-", "--", ":", "1", "&", "&lt;", "&#13;", "]]>", "<![CDATA[a]]>", "<?a?>",
        "\r", "\t", "\u{1}", "\u{ffff}", "<x/>", r#" id="2""#, r#" xmlns="a""#,
    ];

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, ..config() })]

        #[test]
        fn what_is_scanned_agrees_with_the_parser(
            declaration in select(&DECLARATIONS[..]),
            inner in element(),
            damage in vec((any::<Index>(), 0..3usize, select(&DAMAGE[..])), 0..3),
        ) {
            let mut xml = format!("{declaration}<!--A title.--><structure>{inner}</structure>\n");
            prop_assert!(scan(&xml).is_some());
            for (place, length, new) in damage {
                let start = xml.floor_char_boundary(place.index(xml.len()));
                xml.replace_range(start..xml.floor_char_boundary(start + length), new);
            }
            if let Some(tree) = scan(&xml) {
                prop_assert_eq!(Ok(tree), Document::parse(&xml).map(|document| Tree::of(&document)), "{}", xml);
            }
        }
    }
}
