//! Collects the text of a formatted document, keeping the formatting that bears on its meaning.

use super::Decoded;
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub(super) enum Level {
    #[default]
    Base,
    Raised,
    Lowered,
}

/// Some fonts draw other signs in the place of letters.
#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub(super) enum Font {
    #[default]
    Plain,
    Symbol,
    Wingdings,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub level: Level,
    pub font: Font,
    /// Struck out or hidden.
    pub struck: bool,
}

impl Font {
    pub fn named(name: &str) -> Self {
        match name.trim_matches([' ', '"', '\'', ';']).to_lowercase().as_str() {
            "symbol" | "symbolmt" => Font::Symbol,
            name if name.starts_with("wingdings") => Font::Wingdings,
            _ => Font::Plain,
        }
    }

    /// The sign that is drawn for a character. Word also stores these fonts' codes from U+F000 up.
    fn sign(self, stored: char) -> Option<char> {
        let code = match (self, u32::from(stored)) {
            (_, code @ 0xf020..=0xf0ff) => code as u8,
            (Font::Plain, _) | (_, 0..=0x20 | 0xa0 | 0x100..) => return Some(stored),
            (_, code) => code as u8,
        };
        let find = |codes: &[u8], signs: &str| signs.chars().nth(codes.iter().position(|&known| known == code)?);
        match code {
            _ if self == Font::Wingdings => find(b"\xe0\xe8\xdf", "→→←"),
            b'a'..=b'z' => "αβχδεφγηιϕκλμνοπθρστυϖωξψζ".chars().nth(usize::from(code - b'a')),
            b'A'..=b'Z' => "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ".chars().nth(usize::from(code - b'A')),
            _ if code.is_ascii_digit() || b" !#%&()*+,-./:;<=>?[]_{|}~".contains(&code) => Some(code.into()),
            _ => find(b"^\xa2\xa3\xab\xac\xae\xb0\xb3\xb7\xbd\xc6\xc7\xc8\xce\xd7\xd8\xda\xe5", "⊥'≤↔←→°≥·|∅∩∪∈·¬∨Σ"),
        }
    }
}

const CELL_END: char = '\u{1f}';
const PICTURE: char = '\u{fffc}';

#[derive(Default)]
pub(super) struct Page {
    text: String,
    /// The raised or lowered run that is still open.
    run: String,
    level: Level,
    row_start: Option<usize>,
    has_struck_text: bool,
    refusal: Option<Diagnostic>,
}

impl Page {
    pub fn write(&mut self, text: &str, style: Style) {
        if style.struck {
            self.has_struck_text |= !text.trim().is_empty();
            return;
        }
        for stored in text.chars() {
            let Some(sign) = style.font.sign(stored) else { return self.refuse("a sign from a font of symbols") };
            let level = if matches!(sign, '\n' | '\t') { Level::Base } else { style.level };
            if level != self.level {
                self.close_run();
                self.level = level;
            }
            if level == Level::Base { self.text.push(sign) } else { self.run.push(sign) }
        }
    }

    /// Writes the open run as one would type it: `^*`, `^{12}`, `₀` or `_{even}`.
    pub fn close_run(&mut self) {
        let run = std::mem::take(&mut self.run);
        let core = run.trim();
        match (self.level, core) {
            (_, "") => {}
            (Level::Raised, "*" | "∗" | "+") => self.text.extend(["^", core]),
            (Level::Raised, _) => self.text.extend(["^{", core, "}"]),
            _ if core.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.text.extend(core.bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))));
            }
            _ => self.text.extend(["_{", core, "}"]),
        }
        if run.ends_with(char::is_whitespace) {
            self.text.push(' ');
        }
    }

    pub fn mark(&mut self, sign: char) {
        self.close_run();
        self.text.push(sign);
    }

    pub fn picture(&mut self) {
        self.mark(PICTURE);
    }

    /// Ends the line, unless it is empty.
    pub fn end_line(&mut self) {
        self.close_run();
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    pub fn is_after_space(&self) -> bool {
        self.run.chars().next_back().or(self.text.chars().next_back()).is_none_or(|last| matches!(last, ' ' | '\n'))
    }

    pub fn is_in_row(&self) -> bool {
        self.row_start.is_some()
    }

    pub fn start_row(&mut self) {
        self.end_row();
        self.row_start = Some(self.text.len());
    }

    pub fn end_cell(&mut self) {
        if self.is_in_row() { self.mark(CELL_END) } else { self.end_line() }
    }

    /// Puts a row on one line, with tabs between its cells. A lone cell is only a frame, and keeps its lines.
    pub fn end_row(&mut self) {
        self.close_run();
        if let Some(start) = self.row_start.take() {
            let row = self.text.split_off(start);
            let cells: Vec<&str> = row.trim_end().split_terminator(CELL_END).map(str::trim).collect();
            self.text += &match cells[..] {
                [only] => only.to_owned(),
                _ => cells.iter().map(|cell| cell.replace(['\n', '\t'], " ")).collect::<Vec<_>>().join("\t"),
            };
        }
        self.end_line();
    }

    pub fn refuse(&mut self, what: &str) {
        self.refusal.get_or_insert_with(|| unreadable(what));
    }

    pub fn finish(mut self) -> Result<Decoded, Diagnostic> {
        self.end_row();
        let is_text = |sign: char| !sign.is_whitespace() && sign != PICTURE;
        let mut diagnostics = Vec::new();
        if self.text.contains(PICTURE) {
            if !self.text.contains(is_text) {
                self.refuse("only a picture");
            } else if self.text.lines().any(|line| line.contains(PICTURE) && line.contains(is_text)) {
                self.refuse("a picture or an embedded formula within a line of text");
            }
            diagnostics.push(Diagnostic::guess("the document holds a picture, which was not read"));
        }
        if self.has_struck_text {
            diagnostics.push(Diagnostic::guess("text that is struck out or hidden was left out"));
        }
        let text = super::with_newlines(&self.text.replace(PICTURE, ""));
        self.refusal.map_or(Ok(Decoded { text, diagnostics }), Err)
    }
}

pub(super) fn unreadable(what: &str) -> Diagnostic {
    Diagnostic::unsupported(format!("the document holds {what}, which regrade cannot read"))
        .help("type the answer as plain text, or hand in a JFLAP file")
}
