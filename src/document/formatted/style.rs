//! The formatting that bears on what a text means.

#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub enum Level {
    #[default]
    Base,
    Raised,
    Lowered,
}

/// Some fonts draw other signs in the place of letters.
#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub enum Font {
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
    pub is_struck: bool,
    /// In bold, in italics or underlined.
    pub is_emphasised: bool,
    pub is_boxed: bool,
    /// Set as maths or as code.
    pub is_formula: bool,
    /// Part of a listing.
    pub is_listed: bool,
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
    pub fn sign(self, stored: char) -> Option<char> {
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
