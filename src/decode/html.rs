//! The text of what a course platform saves from its text box.

use super::Decoded;
use super::css::{Classes, Css};
use super::page::{Font, Level, Page, Style, unreadable};
use crate::budget::Limits;
use crate::diagnostic::{Diagnostic, quoted};

const BLOCKS: &str = "p div li ul ol pre table blockquote h1 h2 h3 h4 h5 h6 hr body html dt dd caption";
const INLINE: &str = "sup sub span strong em code b i math";
const VOID: &str = "br hr img meta link input col wbr base";
const UNSEEN: &str = "head style script title annotation annotation-xml svg";

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}

/// The name at the start of what follows a `<` or `</`.
fn tag_name(text: &str) -> &str {
    &text[..text.find(|sign: char| !sign.is_ascii_alphanumeric() && !"-:".contains(sign)).unwrap_or(text.len())]
}

fn closes(text: &str, list: &str) -> bool {
    text.split("</").skip(1).any(|rest| is_in(list, tag_name(rest)))
}

fn has_line_tags(text: &str) -> bool {
    closes(text, BLOCKS) || ["<br>", "<br/>", "<br />"].iter().any(|tag| text.contains(tag))
}

/// A grammar's `<p>` is never closed, and XML, JSON and DOT may only quote HTML.
pub(super) fn is_html(text: &str) -> bool {
    if memchr::memchr(b'<', text.as_bytes()).is_none() {
        return false;
    }
    let text = text.trim_start();
    if text.starts_with("<?xml") || text.starts_with("<structure") {
        return text.trim_end().ends_with("</html>");
    }
    let may_quote = !text.starts_with('<') && (text.contains("digraph") || text.starts_with('{') && text.contains('"'));
    !may_quote && (has_line_tags(text) || closes(text, INLINE) || text.starts_with("<img "))
}

/// An element that has not been closed yet.
#[derive(Clone, Copy, Default)]
struct Open<'a> {
    name: &'a str,
    style: Style,
    keeps_lines: bool,
    is_unseen: bool,
    children: usize,
}

struct Reader<'a> {
    page: Page,
    inner: Open<'a>,
    outer: Vec<Open<'a>>,
    classes: Classes<'a>,
}

pub(super) fn text(html: &str, limits: &Limits) -> Result<Decoded, Diagnostic> {
    let inner = Open { keeps_lines: !has_line_tags(html), ..Open::default() };
    let mut reader = Reader { page: Page::default(), inner, outer: Vec::new(), classes: Classes::default() };
    let mut rest = html;
    while !rest.is_empty() {
        let is_tag =
            |at: &usize| rest[at + 1..].starts_with(|next: char| next.is_ascii_alphabetic() || "/!?".contains(next));
        let (words, tag) = rest.split_at(rest.match_indices('<').map(|(at, _)| at).find(is_tag).unwrap_or(rest.len()));
        if reader.inner.name.eq_ignore_ascii_case("style") {
            reader.classes.learn(words);
        }
        reader.words(words)?;
        let Some(tag) = tag.strip_prefix('<') else { break };
        let end = tag_end(tag).ok_or_else(|| unreadable("a tag that is never closed"))?;
        match tag.strip_prefix('/') {
            Some(closing) => reader.close(tag_name(closing)),
            None if tag.starts_with(['!', '?']) => {}
            None => reader.open(&tag[..end])?,
        }
        limits.allow_depth(reader.outer.len())?;
        rest = &tag[end + 1..];
    }
    reader.page.finish()
}

/// Where the `>` of a tag or comment stands.
fn tag_end(tag: &str) -> Option<usize> {
    if tag.starts_with("!--") {
        return tag.find("-->").map(|at| at + 2);
    }
    let (mut quote, mut last) = (None, b' ');
    tag.bytes().position(|byte| {
        match quote {
            None if last == b'=' && matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        last = if byte.is_ascii_whitespace() { last } else { byte };
        byte == b'>' && quote.is_none()
    })
}

/// The value of a tag's attribute, which is empty if there is only the name.
fn attribute<'a>(tag: &'a str, wanted: &str) -> Option<&'a str> {
    let mut rest = &tag[tag_name(tag).len()..];
    while !rest.is_empty() {
        let (name, after) =
            rest.split_at(rest.find(|sign: char| sign == '=' || sign.is_whitespace()).unwrap_or(rest.len()));
        let (value, after) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
            Some(text) if text.starts_with(['"', '\'']) => text[1..].split_once(&text[..1])?,
            Some(text) => text.split_once(char::is_whitespace).unwrap_or((text, "")),
            None => ("", after),
        };
        if name.eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        rest = after.trim_start();
    }
    None
}

impl<'a> Reader<'a> {
    fn words(&mut self, words: &str) -> Result<(), Diagnostic> {
        if self.inner.is_unseen {
            return Ok(());
        }
        let words = unescape(words).map_err(|entity| unreadable(&format!("the sign {}", quoted(entity))))?;
        for sign in words.chars() {
            let is_blank = sign.is_ascii_whitespace() && !self.inner.keeps_lines;
            if !is_blank || !self.page.is_after_space() {
                let shown = if is_blank || sign == '\u{a0}' { ' ' } else { sign };
                self.page.write(shown.encode_utf8(&mut [0; 4]), self.inner.style);
            }
        }
        Ok(())
    }

    fn open(&mut self, tag: &'a str) -> Result<(), Diagnostic> {
        let name = tag_name(tag);
        let lower = name.to_ascii_lowercase();
        self.close_implied(&lower);
        self.inner.children += 1;
        let mut open = Open { name, children: 0, ..self.inner };
        // KaTeX and MathJax give a formula twice: as MathML, and as shapes that are hidden from screen readers.
        open.is_unseen |= is_in(UNSEEN, name) || attribute(tag, "aria-hidden") == Some("true");
        match (self.inner.name, self.inner.children) {
            ("msup", 2) | ("msubsup", 3) => open.style.level = Level::Raised,
            ("msub" | "msubsup", 2) => open.style.level = Level::Lowered,
            _ => {}
        }
        match lower.as_str() {
            _ if self.inner.is_unseen => {}
            "br" => self.page.mark('\n'),
            "tr" | "mtr" => self.page.start_row(),
            "sup" => open.style.level = Level::Raised,
            "sub" => open.style.level = Level::Lowered,
            "s" | "strike" | "del" => open.style.struck = true,
            "pre" | "textarea" => open.keeps_lines = true,
            "font" => open.style.font = Font::named(attribute(tag, "face").unwrap_or_default()),
            "mfrac" | "mover" | "munder" | "mfenced" | "msqrt" => self.page.refuse("a formula of several storeys"),
            "script" if attribute(tag, "type").is_some_and(|kind| kind.starts_with("math/")) => {
                self.page.refuse("a formula within a script");
            }
            // Canvas shows a formula as a picture, and keeps its LaTeX beside it.
            "img" | "svg" | "iframe" | "object" => match attribute(tag, "data-equation-content") {
                Some(latex) => self.words(&format!("${latex}$"))?,
                None => self.page.picture(),
            },
            _ => {}
        }
        if is_in(BLOCKS, name) {
            self.page.end_line();
        }
        self.restyle(&mut open, tag);
        if !is_in(VOID, name) && !tag.ends_with('/') {
            self.outer.push(std::mem::replace(&mut self.inner, open));
        }
        Ok(())
    }

    fn restyle(&mut self, open: &mut Open, tag: &str) {
        let own = Css::parse(attribute(tag, "style").unwrap_or_default());
        for css in self.classes.of(attribute(tag, "class").unwrap_or_default()).chain([own]) {
            open.style = css.over(open.style);
            open.keeps_lines |= css.keeps_lines;
            if css.is_overlined && !open.is_unseen {
                self.page.refuse("text with a bar over it");
            }
        }
        open.style.struck |= attribute(tag, "hidden").is_some();
    }

    /// HTML lets a cell, row, item or paragraph end where the next begins.
    fn close_implied(&mut self, opening: &str) {
        let ended = match opening {
            "td" | "th" => "td th",
            "tr" => "td th tr",
            "p" | "li" => opening,
            "body" => "head",
            _ => return,
        };
        while is_in(ended, self.inner.name) {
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
            match std::mem::replace(&mut self.inner, outer).name {
                name if is_in("td th mtd", name) => self.page.end_cell(),
                name if is_in("msup msub msubsup", name) => self.page.close_run(),
                name if is_in("tr mtr", name) => self.page.end_row(),
                name if is_in(BLOCKS, name) => self.page.end_line(),
                _ => {}
            }
        }
    }
}

/// Each name is followed by its sign.
const ENTITIES: &str = "amp& lt< gt> quot\" apos' nbsp\u{a0} ensp\u{a0} emsp\u{a0} thinsp\u{a0} shy\u{ad} zwnj\u{200c} \
    epsilon\u{3b5} epsi\u{3b5} varepsilon\u{3f5} epsiv\u{3f5} lambda\u{3bb} Lambda\u{39b} Sigma\u{3a3} sigma\u{3c3} \
    delta\u{3b4} Delta\u{394} alpha\u{3b1} beta\u{3b2} gamma\u{3b3} Gamma\u{393} phi\u{3c6} Phi\u{3a6} sum∑ part∂ \
    empty∅ emptyset∅ varnothing∅ Oslash\u{d8} oslash\u{f8} cup∪ cap∩ or∨ and∧ not¬ isin∈ perp⊥ le≤ ge≥ ne≠ \
    rarr→ rightarrow→ larr← harr↔ rArr⇒ middot· sdot⋅ bull• deg° compfn∘ lowast∗ ast* plus+ minus− times× \
    sup1¹ sup2² sup3³ vert| mid∣ lpar( rpar) lbrace{ rbrace} comma, num# ndash– mdash— hellip… prime′ \
    lsquo‘ rsquo’ ldquo“ rdquo” laquo« raquo» szlig\u{df} aring\u{e5} Aring\u{c5}";

/// The endings of the names of accented letters, as in `&eacute;`, and their combining marks.
const ACCENTS: [(&str, char); 6] = [
    ("grave", '\u{300}'),
    ("acute", '\u{301}'),
    ("circ", '\u{302}'),
    ("tilde", '\u{303}'),
    ("uml", '\u{308}'),
    ("cedil", '\u{327}'),
];

fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    }
    let listed = ENTITIES.split(' ').find_map(|entry| entry.strip_prefix(name)?.parse().ok());
    listed.filter(|sign: &char| !sign.is_ascii_alphanumeric()).or_else(|| {
        let (_, mark) = ACCENTS.iter().find(|(ending, _)| name.get(1..) == Some(ending))?;
        unicode_normalization::char::compose(name.chars().next()?, *mark)
    })
}

/// Replaces entities such as `&epsilon;`, or gives the first one that is unknown.
pub fn unescape(text: &str) -> Result<String, &str> {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('&') {
        plain += &rest[..at];
        rest = &rest[at..];
        let length = 1 + rest[1..].bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#').count();
        if length > 2 && rest[length..].starts_with(';') {
            plain.push(entity(&rest[1..length]).ok_or(&rest[..=length])?);
            rest = &rest[length + 1..];
        } else {
            plain.push('&');
            rest = &rest[1..];
        }
    }
    Ok(plain + rest)
}
