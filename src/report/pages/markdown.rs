//! What an instructor writes: Markdown with maths, in which a regex still shows as it was typed.
//!
//! The parser sees a copy in which every sign that is not meant as markup is masked. Text comes from the original.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use askama::filters::HtmlSafe;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::markup::escape;
use super::maths;

pub struct Markdown<'a> {
    text: &'a str,
    has_maths: bool,
}

impl<'a> Markdown<'a> {
    /// Where the alphabet has a `$`, there is no maths.
    pub fn new(text: &'a str, has_dollar: bool) -> Self {
        Self { text: text.trim(), has_maths: !has_dollar }
    }

    /// As it was written, with plain signs in place of the formulas and without the stars around bold words.
    pub fn plain(&self) -> String {
        let (masked, mut plain, mut done) = (masked(self.text), String::new(), 0);
        for (event, range) in self.events(&masked) {
            let (place, new) = match event {
                Event::InlineMath(_) | Event::DisplayMath(_) => (range.clone(), maths::plain(self.formula(&range))),
                Event::Start(Tag::Strong) => (range.start..range.start + 2, Some(String::new())),
                Event::End(TagEnd::Strong) => (range.end - 2..range.end, Some(String::new())),
                _ => continue,
            };
            if let Some(new) = new {
                plain.extend([&self.text[done..place.start], &new]);
                done = place.end;
            }
        }
        plain + &self.text[done..]
    }

    fn events<'m>(&self, masked: &'m str) -> impl Iterator<Item = (Event<'m>, Range<usize>)> + use<'m> {
        let maths = if self.has_maths { Options::ENABLE_MATH } else { Options::empty() };
        Parser::new_ext(masked, Options::ENABLE_TABLES | maths).into_offset_iter()
    }

    fn formula(&self, range: &Range<usize>) -> &str {
        self.text[range.clone()].trim_matches('$')
    }
}

impl Display for Markdown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (masked, mut closers, mut is_head) = (masked(self.text), Vec::new(), false);
        for (event, range) in self.events(&masked) {
            let written = &self.text[range.clone()];
            match event {
                Event::Start(tag) => {
                    is_head = matches!(tag, Tag::TableHead) || is_head && !matches!(tag, Tag::TableRow);
                    let name = element(&tag, is_head);
                    write!(f, "<{name}")?;
                    attributes(f, &tag, written)?;
                    f.write_str(">")?;
                    closers.push(name);
                }
                Event::End(_) => write!(f, "</{}>", closers.pop().unwrap_or_default())?,
                Event::Code(_) => {
                    f.write_str("<code>")?;
                    escape(f, written.trim_matches('`'))?;
                    f.write_str("</code>")?;
                }
                Event::InlineMath(_) | Event::DisplayMath(_) => {
                    match maths::mathml(self.formula(&range), written.starts_with("$$")) {
                        Some(mathml) => f.write_str(&mathml)?,
                        None => escape(f, written)?,
                    }
                }
                Event::SoftBreak | Event::HardBreak => f.write_str("<br>")?,
                _ => escape(f, written)?,
            }
        }
        Ok(())
    }
}

impl HtmlSafe for Markdown<'_> {}

fn element(tag: &Tag, is_head: bool) -> &'static str {
    match tag {
        Tag::Strong => "strong",
        Tag::CodeBlock(_) => "pre",
        Tag::List(Some(_)) => "ol",
        Tag::List(None) => "ul",
        Tag::Item => "li",
        Tag::Link { .. } => "a",
        Tag::Table(_) => "table",
        Tag::TableHead | Tag::TableRow => "tr",
        Tag::TableCell if is_head => "th",
        Tag::TableCell => "td",
        Tag::Paragraph => "p",
        _ => "span",
    }
}

fn attributes(f: &mut Formatter<'_>, tag: &Tag, written: &str) -> fmt::Result {
    let address =
        written.rsplit_once("](").map(|(_, rest)| rest.trim_end_matches(')')).filter(|address| is_web(address));
    let number = written.trim_start().split(['.', ')']).next().and_then(|number| number.parse::<u32>().ok());
    match (tag, address, number) {
        (Tag::Link { .. }, Some(address), _) => {
            f.write_str(" href=\"")?;
            escape(f, address)?;
            f.write_str("\"")
        }
        (Tag::Item, _, Some(number)) => write!(f, " value=\"{number}\""),
        _ => Ok(()),
    }
}

fn is_web(address: &str) -> bool {
    address.starts_with("https://") || address.starts_with("http://")
}

/// A copy of the same length, in which the only markup left is code, maths, bold words, lists, tables and web links.
fn masked(text: &str) -> String {
    // Punctuation, so that it does not change what the signs beside it mean.
    const MASK: char = '%';
    let mut copy = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let (indent, is_rule) =
            (line.len() - line.trim_start().len(), line.trim().chars().all(|sign| "-= ".contains(sign)));
        let bold = bold_marks(line);
        copy.extend(line.char_indices().map(|(at, sign)| {
            let is_markup = match sign {
                '*' => bold.iter().any(|mark| mark.contains(&at)) || at == indent && line[at..].starts_with("* "),
                '[' => line[at + 1..]
                    .split_once(['[', ']'])
                    .and_then(|(_, rest)| rest.strip_prefix('('))
                    .is_some_and(is_web),
                '\\' => line[at + 1..].starts_with('$'),
                '-' | '=' => !is_rule,
                '_' | '<' | '>' | '#' | '&' | '!' | '~' | '+' => false,
                _ => true,
            };
            if is_markup { sign } else { MASK }
        }));
    }
    copy
}

/// The pairs of `**` that stand around whole words.
fn bold_marks(line: &str) -> Vec<Range<usize>> {
    let (mut marks, mut opening) = (Vec::new(), None);
    for (at, _) in line.match_indices("**").take(200) {
        let (before, after) =
            (line[..at].chars().next_back().unwrap_or(' '), line[at + 2..].chars().next().unwrap_or(' '));
        match opening {
            None if (before.is_whitespace() || before == '(') && !after.is_whitespace() && after != '*' => {
                opening = Some(at)
            }
            Some(start) if !before.is_whitespace() && (after.is_whitespace() || ".,;:?!)".contains(after)) => {
                marks.extend([start..start + 2, at..at + 2]);
                opening = None;
            }
            _ => {}
        }
    }
    marks
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn html(text: &str) -> String {
        Markdown::new(text, false).to_string()
    }

    #[test]
    fn regexes_and_html_show_as_they_were_typed() {
        for text in [
            r"(a*b*)*ab and a**b**",
            r"_a_ [a-c](b)* L \ \{x\} ~a~",
            "# of a: 5 $ or 6 $",
            "+ b*",
            "a ** b ** c",
            "*a* [x]: y",
        ] {
            assert_eq!((html(text), Markdown::new(text, false).plain()), (format!("<p>{text}</p>"), text.to_owned()));
        }
        assert_eq!(html("> q0 <b>&amp;\n---"), "<p>&#62; q0 &#60;b&#62;&#38;amp;<br>---</p>");
        assert_eq!(html("[x](javascript:go)"), "<p>[x](javascript:go)</p>");
        assert_eq!(Markdown::new("a$b$", true).to_string(), "<p>a$b$</p>");
    }

    #[test]
    fn markup_becomes_elements() {
        assert_eq!(
            html("Do **not** use `a*_`.\n\n3. one\n5. two"),
            "<p>Do <strong>not</strong> use <code>a*_</code>.</p><ol><li value=\"3\">one</li><li value=\"5\">two</li></ol>"
        );
        assert_eq!(html("| a |\n|---|\n| q_0 |"), "<table><tr><th>a</th></tr><tr><td>q_0</td></tr></table>");
        assert_eq!(html("[notes](https://example.edu/a_b)"), "<p><a href=\"https://example.edu/a_b\">notes</a></p>");
    }

    #[test]
    fn maths_is_mathml_on_a_page_and_plain_signs_in_text() {
        let text = r"**Not** $\{a^n b^{2m} \mid n \ge 0, w_1 \in \Sigma^*\}$ or $\nonsense$";
        assert!(html(text).contains("<math>") && html(text).contains(r"$\nonsense$"));
        assert_eq!(Markdown::new(text, false).plain(), r"Not {a^nb^(2m) | n ≥ 0, w_1 ∈ Σ*} or $\nonsense$");
        assert!(!html(r"$\text{<script>}$ $a <b>$").contains("<script"));
        assert!(html(&format!("${}a{}$", "{".repeat(240), "}".repeat(240))).starts_with("<p>"));
    }

    proptest! {
        #![proptest_config(crate::automata::testing::config())]
        #[test]
        fn no_letter_is_lost_and_no_tag_gets_through(text in "([*_`<>#\\[\\]()|\\\\\n\t +=-]|\\*\\*|é|x){0,30}") {
            let page = html(&text);
            prop_assert!(page.matches(['x', 'é']).count() == text.matches(['x', 'é']).count() || text.contains('|') || text.contains("```"), "{page}");
            prop_assert!(!page.contains("<x") && !page.contains("<é"));
            prop_assert_eq!(Markdown::new(&text, false).plain().replace("**", ""), text.trim().replace("**", ""));
        }
    }
}
