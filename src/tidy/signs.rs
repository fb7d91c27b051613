//! One spelling for signs and letters that look alike.
//!
//! Compatibility forms are folded only where that keeps the meaning: NFKC would turn `a²` into `a2`.

use unicode_normalization::char::{compose, decompose_compatible, is_combining_mark};

use super::Rewriter;
use crate::diagnostic::Diagnostic;

/// Cyrillic letters, each with the Latin one that it looks like.
pub fn twins() -> impl Iterator<Item = (char, char)> {
    "аеорсухіјѕАВЕКМНОРСТХІЈЅ".chars().zip("aeopcyxijsABEKMHOPCTXIJS".chars())
}

fn latin(letter: char) -> Option<char> {
    twins().find(|&(cyrillic, _)| cyrillic == letter).map(|(_, latin)| latin)
}

fn is_cyrillic(letter: char) -> bool {
    ('\u{400}'..='\u{4ff}').contains(&letter)
}

/// Joins letters to the accents that follow them, as NFC does.
pub fn compose_accents(text: &mut Rewriter) {
    while let Some(first) = text.rest().chars().next() {
        let (mut letter, mut length) = (first, first.len_utf8());
        for mark in text.rest()[length..].chars().take_while(|&mark| is_combining_mark(mark) && !text.is_symbol(mark)) {
            let Some(composed) = compose(letter, mark) else { break };
            (letter, length) = (composed, length + mark.len_utf8());
        }
        if letter == first { text.keep(length) } else { text.replace(length, letter.encode_utf8(&mut [0; 4])) }
    }
}

pub fn unify(text: &mut Rewriter) {
    let mut mends_cyrillic = None;
    while let Some(found) = text.seek(|byte| matches!(byte, b'=' | b':' | 0..9 | 11..32 | 127..)) {
        let length = found.len_utf8();
        match found {
            'ε' | 'δ' | 'Σ' | 'λ' => text.keep(length),
            _ if text.is_symbol(found) => text.keep(length),
            '=' | ':' => match ["::=", "==>", "=>"].into_iter().find(|arrow| text.rest().starts_with(arrow)) {
                Some(arrow) if !text.is_symbol('=') && !text.is_symbol('>') => text.replace(arrow.len(), "->"),
                _ if text.rest().starts_with(":=") => text.replace(2, "="),
                _ => text.keep(1),
            },
            _ if is_cyrillic(found) => {
                // With no alphabet to go by, a text with other Cyrillic letters may well mean these too.
                let only_twins = || text.source.chars().all(|letter| !is_cyrillic(letter) || latin(letter).is_some());
                let mends = *mends_cyrillic.get_or_insert_with(|| text.alphabet.is_some() || only_twins());
                cyrillic_word(text, mends);
            }
            _ if is_raised(found) => script(text, '^', is_raised),
            _ if is_lowered(found) => script(text, '_', is_lowered),
            _ => character(text, found),
        }
    }
}

/// Replaces the look-alikes in a run of Cyrillic letters, if it holds nothing else.
fn cyrillic_word(text: &mut Rewriter, mends: bool) {
    let word = text.rest().split(|letter| !is_cyrillic(letter)).next().unwrap_or_default();
    let has_twin = |letter| !text.is_symbol(letter) && latin(letter).is_some();
    if !mends || !word.chars().all(has_twin) {
        return text.keep(word.len());
    }
    text.report(word.len(), || Diagnostic::note("Cyrillic letters were read as the Latin ones that they look like"));
    word.chars().filter_map(latin).for_each(|letter| text.replace(2, letter.encode_utf8(&mut [0; 4])));
}

fn is_raised(sign: char) -> bool {
    matches!(sign, '²' | '³' | '¹' | '⁰'..='ⁿ' | 'ᴬ'..='ᵡ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ')
}

fn is_lowered(sign: char) -> bool {
    matches!(sign, '₀'..='ₜ' | 'ᵢ'..='ᵥ')
}

/// Writes a run of raised or lowered characters as LaTeX does.
fn script(text: &mut Rewriter, mark: char, belongs: fn(char) -> bool) {
    let run = text.rest().split(|sign| !belongs(sign)).next().unwrap_or_default();
    let mut written = format!("{mark}{{");
    run.chars().for_each(|sign| decompose_compatible(sign, |plain| written.push(plain)));
    written.push('}');
    text.replace(run.len(), &written);
}

fn character(text: &mut Rewriter, found: char) {
    let mut folded = found;
    let is_maths_letter = matches!(found, '\u{1d400}'..='\u{1d7ff}' | 'ℂ' | 'ℊ'..='ℕ' | 'ℙ'..='ℝ' | 'ℤ' | 'ℬ'..='ℴ');
    if is_maths_letter || matches!(found, '！'..='～' | '﹙'..='﹦') {
        decompose_compatible(found, |plain| folded = plain);
    }
    match sign(folded).filter(|_| !text.is_symbol(folded)) {
        Some(sign) => text.replace(found.len_utf8(), sign),
        None if folded != found => text.replace(found.len_utf8(), folded.encode_utf8(&mut [0; 4])),
        None => text.keep(found.len_utf8()),
    }
}

fn sign(found: char) -> Option<&'static str> {
    Some(match found {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => "",
        '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{1a}' => "",
        '\u{b}' | '\u{c}' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        _ if found.is_whitespace() => " ",
        // The font Symbol keeps its signs among the characters for private use.
        '\u{f065}' => "ε",
        '\u{f06c}' => "λ",
        '\u{f064}' => "δ",
        '\u{f053}' => "Σ",
        '\u{f0c6}' => "∅",
        '\u{f0c8}' => "∪",
        '\u{f02a}' => "*",
        '\u{f0ae}' | '\u{f0de}' | '\u{f0e8}' | '⇨' | '🠖' | '🠒' | '⩴' | '▶' | '►' | '➤' => "->",
        '≡' | '≔' => "=",
        'ᐩ' => "^{+}",
        // Word's equations group with these, unseen.
        '〖' => "(",
        '〗' => ")",
        'ԑ' | 'Ԑ' | 'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '϶' => "ε",
        'Ø' | 'ø' | '⌀' | 'φ' | 'ϕ' | 'Φ' => "∅",
        '∑' | 'Ʃ' => "Σ",
        '∂' | 'ẟ' => "δ",
        '∆' => "Δ",
        '∗' | '⋆' | '★' | '✱' | '⁎' | '٭' | '✳' | '\u{20f0}' => "*",
        '∣' | '│' | '┃' | '║' | '¦' | 'ǀ' | '⏐' => "|",
        '⋃' | '⊔' | 'ᑌ' => "∪",
        '⋁' => "∨",
        '⋂' => "∩",
        '⋅' | '∙' | '•' | '∘' | '°' | '◦' | '○' | '・' => "·",
        '⧵' => "∖",
        '∼' | '˜' => "~",
        'ˆ' => "^",
        '→' | '⟶' | '⇒' | '⟹' | '➔' | '➝' | '➞' | '➜' | '➡' | '⇾' | '↦' | '⭢' | '🡪' | '\u{f0e0}' => {
            "->"
        }
        '←' | '⟵' => "<-",
        '↔' | '⟷' | '⇄' | '⇆' => "<->",
        '‐'..='―' | '−' | '─' | '━' | '═' => "-",
        '┌'..='╋' | '╒'..='╬' => "+",
        '≥' | '⩾' | '≧' => ">=",
        '≤' | '⩽' | '≦' => "<=",
        '⟨' | '〈' | '‹' => "<",
        '⟩' | '〉' | '›' => ">",
        '“' | '”' | '„' | '«' | '»' => "\"",
        '‘' | '’' | '′' | 'ʹ' | '´' => "'",
        '″' => "''",
        '⟂' => "⊥",
        '∊' => "∈",
        '、' => ",",
        _ => return None,
    })
}
