//! The text of a Rich Text file, as TextEdit and WordPad save it.

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::line::Line;
use super::page::Page;
use super::style::{Font, Level, Style};
use crate::budget::Budget;
use crate::decode;
use crate::diagnostic::Diagnostic;
use crate::document::Element;

/// What a pair of braces sets for the text within it.
#[derive(Clone, Copy, Default)]
struct Group {
    style: Style,
    font: i32,
    part: Part,
    is_bold: bool,
    is_italic: bool,
    is_underlined: bool,
    /// Counted from 0.
    list_level: u8,
    /// How many characters follow each `\u` for the sake of old readers.
    stand_ins: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Part {
    #[default]
    Body,
    FontTable,
    /// The number or bullet of an item, as it was last printed.
    Label,
    Deleted,
    /// Right after `\*` in the body. The next word says what is to be skipped.
    Optional,
    Skipped,
}

#[derive(Default)]
struct Face {
    name: String,
    encoding: Option<&'static Encoding>,
}

struct Reader<'b> {
    page: Page<'b>,
    /// Waits for the item's text, since its level may be set only after it.
    label: Option<String>,
    group: Group,
    faces: HashMap<i32, Face>,
    encoding: Option<&'static Encoding>,
    default_font: i32,
    /// Bytes that wait to be decoded together, as some code pages take two for a character.
    bytes: Vec<u8>,
    /// Half of a surrogate pair.
    half: Option<u16>,
    to_skip: usize,
}

pub(super) fn lines(mut rest: &[u8], budget: &mut Budget) -> Result<Vec<Line>, Diagnostic> {
    budget.spend(rest.len())?;
    let limits = *budget.limits();
    let mut reader = Reader {
        page: Page::new(budget),
        label: None,
        group: Group { stand_ins: 1, ..Group::default() },
        faces: HashMap::new(),
        encoding: None,
        default_font: 0,
        bytes: Vec::new(),
        half: None,
        to_skip: 0,
    };
    let mut outer = Vec::new();
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        match byte {
            b'{' => {
                reader.flush();
                outer.push(reader.group);
                limits.allow_depth(outer.len())?;
            }
            b'}' => {
                reader.flush();
                reader.group = outer.pop().unwrap_or_default();
                reader.to_skip = 0;
                if outer.is_empty() {
                    return reader.page.finish();
                }
            }
            b'\\' => rest = reader.control(rest),
            b'\r' | b'\n' => {}
            _ => reader.byte(byte),
        }
    }
    Err(decode::refusal("a Rich Text document that is incomplete"))
}

impl Reader<'_> {
    fn byte(&mut self, byte: u8) {
        if self.to_skip > 0 { self.to_skip -= 1 } else { self.bytes.push(byte) }
    }

    fn flush(&mut self) {
        if self.bytes.is_empty() {
            return;
        }
        let bytes = std::mem::take(&mut self.bytes);
        let face = self.faces.entry(self.group.font).or_default();
        if self.group.part == Part::FontTable {
            return face.name.extend(bytes.iter().map(|&byte| char::from(byte)).take(40 - face.name.len().min(40)));
        }
        self.group.style.font = Font::named(&face.name);
        let encoding = face.encoding.or(self.encoding).unwrap_or(WINDOWS_1252);
        match self.group.style.font {
            Font::Plain => self.write(&encoding.decode_without_bom_handling(&bytes).0),
            _ => self.write(&encoding_rs::mem::decode_latin1(&bytes)),
        }
    }

    fn write(&mut self, text: &str) {
        let Group { style, is_bold, is_italic, is_underlined, .. } = self.group;
        match self.group.part {
            Part::Body => {
                self.place_label();
                self.page.write(text, Style { is_emphasised: is_bold || is_italic || is_underlined, ..style });
            }
            Part::Label => *self.label.get_or_insert_default() += text,
            Part::Skipped if super::is_drawing_field(text) => self.page.gap("a formula field", style),
            _ => {}
        }
    }

    fn place_label(&mut self) {
        let Some(label) = self.label.take() else { return };
        let label = label.trim();
        // Some bullets are letters in another font, but then have no dot or bracket.
        let is_bullet = label.chars().count() == 1 && label.parse::<u8>().is_err();
        let mut words = label.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
        let number = words.next_back().filter(|_| !is_bullet).map(str::to_owned);
        self.page.label(Element::Item { depth: self.group.list_level + 1 }, number);
        // `Problem 2.` says more than its number, while `1.a.` does not.
        if words.any(|word| word.chars().count() > 3) {
            self.page.write(&format!("{label} "), Style::default());
        }
    }

    /// Reads what follows a backslash, and returns the rest.
    fn control<'a>(&mut self, rest: &'a [u8]) -> &'a [u8] {
        let ascii = |bytes| std::str::from_utf8(bytes).unwrap_or_default();
        let (word, after) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
        if word.is_empty() {
            match rest {
                [b'\'', _, _, after @ ..] => {
                    self.byte(u8::from_str_radix(ascii(&rest[1..3]), 16).unwrap_or(b'?'));
                    return after;
                }
                [sign @ (b'\\' | b'{' | b'}'), ..] => self.byte(*sign),
                [b'~', ..] => self.byte(b' '),
                [b'_', ..] => self.byte(b'-'),
                [b'\n' | b'\r', ..] => self.word("par", None),
                [b'*', ..] => self.word("*", None),
                _ => {}
            }
            return rest.get(1..).unwrap_or_default();
        }
        let sign = usize::from(matches!(after, [b'-', b'0'..=b'9', ..]));
        let (number, after) = after.split_at(sign + after[sign..].iter().take_while(|b| b.is_ascii_digit()).count());
        let (number, after) = (ascii(number).parse().ok(), after.strip_prefix(b" ").unwrap_or(after));
        self.word(ascii(word), number);
        let raw = if word == b"bin" { number.unwrap_or(0).max(0) as usize } else { 0 };
        after.get(raw..).unwrap_or_default()
    }

    fn word(&mut self, word: &str, number: Option<i32>) {
        self.flush();
        let (value, is_on) = (number.unwrap_or(0), number != Some(0));
        let group = &mut self.group;
        match word {
            _ if group.part == Part::Skipped => {}
            "*" if group.part == Part::Body => group.part = Part::Optional,
            "pict" | "object" | "mmath" | "moMath" | "NeXTGraphic" | "shppict" => {
                group.part = Part::Skipped;
                self.place_label();
                self.page.picture("");
            }
            "shp" => {
                group.part = Part::Skipped;
                self.page.floating_picture("");
            }
            _ if group.part == Part::Optional => group.part = Part::Skipped,
            "fonttbl" => group.part = Part::FontTable,
            "*" | "colortbl" | "stylesheet" | "info" | "footnote" | "fldinst" => group.part = Part::Skipped,
            // The same picture again, for old readers.
            "nonshppict" => group.part = Part::Skipped,
            "listtext" | "pntext" => (group.part, self.label) = (Part::Label, Some(String::new())),
            "ilvl" => group.list_level = value.clamp(0, 8) as u8,
            "pard" => group.list_level = 0,
            _ if word.starts_with("header") && number.is_none() => group.part = Part::Skipped,
            _ if word.starts_with("footer") && number.is_none() => group.part = Part::Skipped,
            "deleted" => group.part = if is_on { Part::Deleted } else { Part::Body },
            "deff" => (self.default_font, group.font) = (value, value),
            "ansicpg" => self.encoding = code_page(value),
            "fcharset" => self.faces.entry(group.font).or_default().encoding = character_set(value),
            "f" => {
                group.font = value;
                group.style.font = self.faces.get(&value).map_or(Font::Plain, |face| Font::named(&face.name));
            }
            "uc" => group.stand_ins = value.max(0) as usize,
            "u" => self.unit(value as u16),
            "plain" => {
                (group.style, group.font) = (Style::default(), self.default_font);
                (group.is_bold, group.is_italic, group.is_underlined) = (false, false, false);
                group.part = if group.part == Part::Deleted { Part::Body } else { group.part };
            }
            "super" => group.style.level = if is_on { Level::Raised } else { Level::Base },
            "sub" => group.style.level = if is_on { Level::Lowered } else { Level::Base },
            "up" => group.style.level = if number.unwrap_or(6) >= 6 { Level::Raised } else { Level::Base },
            "dn" => group.style.level = if number.unwrap_or(6) >= 4 { Level::Lowered } else { Level::Base },
            "nosupersub" => group.style.level = Level::Base,
            "strike" | "striked" | "v" => group.style.is_struck = is_on,
            "b" => group.is_bold = is_on,
            "i" => group.is_italic = is_on,
            "ul" => group.is_underlined = is_on,
            "ulnone" => group.is_underlined = false,
            _ => self.layout(word),
        }
    }

    fn layout(&mut self, word: &str) {
        match word {
            "par" | "line" | "page" | "sect" => self.write("\n"),
            "tab" => self.write("\t"),
            "endash" => self.write("–"),
            "emdash" => self.write("—"),
            "bullet" => self.write("•"),
            "lquote" | "rquote" => self.write("'"),
            "ldblquote" | "rdblquote" => self.write("\""),
            "enspace" | "emspace" => self.write(" "),
            "intbl" if !self.page.is_in_row() => self.page.start_row(),
            "cell" => {
                self.place_label();
                self.page.end_cell();
            }
            "row" => self.page.end_row(),
            "nestcell" => self.page.gap("a table within a table", self.group.style),
            _ => {}
        }
    }

    fn unit(&mut self, unit: u16) {
        self.to_skip = self.group.stand_ins;
        if (0xd800..0xdc00).contains(&unit) {
            self.half = Some(unit);
        } else {
            let units: Vec<u16> = self.half.take().into_iter().chain([unit]).collect();
            self.write(&String::from_utf16_lossy(&units));
        }
    }
}

fn code_page(number: i32) -> Option<&'static Encoding> {
    match number {
        932 => Some(encoding_rs::SHIFT_JIS),
        936 => Some(encoding_rs::GBK),
        949 => Some(encoding_rs::EUC_KR),
        950 => Some(encoding_rs::BIG5),
        10000 => Some(encoding_rs::MACINTOSH),
        65001 => Some(encoding_rs::UTF_8),
        _ => Encoding::for_label(format!("windows-{number}").as_bytes()),
    }
}

fn character_set(number: i32) -> Option<&'static Encoding> {
    let sets = [0, 77, 128, 129, 134, 136, 161, 162, 163, 177, 178, 186, 204, 222, 238];
    let pages = [1252, 10000, 932, 949, 936, 950, 1253, 1254, 1258, 1255, 1256, 1257, 1251, 874, 1250];
    code_page(pages[sets.iter().position(|&set| set == number)?])
}
