//! Chooses among the encodings that came before Unicode.
//!
//! Answers are too short for statistics, but we know what they are likely to hold: the symbols of
//! the alphabet, a few signs such as ε, and words of one script in comments or names.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8};
use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

use super::Decoded;
use crate::automata::Alphabet;
use crate::diagnostic::Diagnostic;

/// The first wins a tie. UTF-8 stands here for the file that has a stray byte or two.
const CANDIDATES: [&Encoding; 10] =
    [WINDOWS_1252, UTF_8, WINDOWS_1251, WINDOWS_1253, WINDOWS_1250, MACINTOSH, GBK, SHIFT_JIS, EUC_KR, BIG5];

const LETTER_SIGNS: &str = "ελΛΣδ";
const OTHER_SIGNS: &str = "→∪∩∨∅·°¬²³\u{a0}";

/// Bytes that are weighed, from the first line that is not ASCII.
const SAMPLE: usize = 16 << 10;

/// How well a character fits where it stands.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Fit {
    Broken = -4,
    Odd = 0,
    Prose = 1,
    Sign = 3,
    Symbol = 4,
}

pub(super) fn likeliest(bytes: &[u8], alphabet: Option<&Alphabet>) -> Decoded {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(80);
    let sample = &bytes[first..bytes.len().min(first + SAMPLE)];
    let mut readings = CANDIDATES.map(|encoding| {
        let text = encoding.decode_without_bom_handling(sample).0;
        let (score, worst) = weigh(&text, alphabet, |character| match encoding {
            _ if encoding == UTF_8 => character.len_utf8(),
            _ => 2 - usize::from(encoding.is_single_byte()),
        });
        (score, worst, encoding, text)
    });
    readings.sort_by_key(|(score, ..)| -score);
    let (score, worst, encoding, text) = &readings[0];
    let has_rival = readings.iter().any(|(other, _, _, reading)| other == score && reading != text);

    let message = format!("the file is not valid UTF-8, and was read as {}", encoding.name());
    let is_sure = *worst >= Fit::Sign && !has_rival;
    let found = if is_sure { Diagnostic::note(message) } else { Diagnostic::guess(message) };
    let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
    Decoded { text, diagnostics: vec![found.help("save it as UTF-8")] }
}

/// How to read the names in a zip that are not UTF-8. They are in the code page of the computer that packed them.
pub fn name_reader<'n>(names: impl Iterator<Item = &'n [u8]>) -> fn(&[u8]) -> String {
    fn dos(bytes: &[u8], table: &[char; 128]) -> String {
        oem_cp::decode_string_complete_table(bytes, table)
    }
    fn other(bytes: &[u8], encoding: &'static Encoding) -> String {
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    }
    type Reader = fn(&[u8]) -> String;
    // Each with its bytes to a character. Code page 850 has nearly all the letters of 437, in the same places.
    let readers: [(Reader, usize); 5] = [
        (|bytes| dos(bytes, &oem_cp::code_table::DECODING_TABLE_CP850), 1),
        (|bytes| other(bytes, WINDOWS_1252), 1),
        (|bytes| dos(bytes, &oem_cp::code_table::DECODING_TABLE_CP866), 1),
        (|bytes| other(bytes, SHIFT_JIS), 2),
        (|bytes| other(bytes, GBK), 2),
    ];
    let names = names.filter(|name| str::from_utf8(name).is_err());
    let sample: Vec<u8> = names.flat_map(|name| name.iter().chain(b"\n")).copied().take(SAMPLE).collect();
    readers.into_iter().min_by_key(|(read, width)| -weigh(&read(&sample), None, |_| *width).0).unwrap_or(readers[0]).0
}

/// The total fit of the characters beyond ASCII, each counted once for each of its bytes, and the worst fit.
fn weigh(text: &str, alphabet: Option<&Alphabet>, width: impl Fn(char) -> usize) -> (i64, Fit) {
    let (mut score, mut worst) = (0, Fit::Symbol);
    let characters: Vec<char> = text.chars().collect();
    for word in characters.chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic()) {
        let usual = word_fit(word, alphabet);
        for &character in word.iter().filter(|character| !character.is_ascii()) {
            let fit = if alphabet.is_some_and(|alphabet| alphabet.uses(character)) { Fit::Symbol } else { usual };
            score += fit as i64 * width(character) as i64;
            worst = worst.min(fit);
        }
        // Cyrillic and Greek share their bytes, but only a Greek word has just one accent.
        if usual == Fit::Prose && word.iter().all(|letter| ('Ά'..='ώ').contains(letter)) {
            let accents = word.iter().filter(|letter| "άέήίόύώ".contains(**letter)).count();
            score += if accents == 1 { 1 } else { -1 };
        }
    }
    (score, worst)
}

/// The fit of a run of letters, or of one other character.
fn word_fit(word: &[char], alphabet: Option<&Alphabet>) -> Fit {
    let is_symbol = |letter: char| alphabet.is_some_and(|alphabet| alphabet.uses(letter));
    let all_in = |script: std::ops::RangeInclusive<char>| word.iter().all(|letter| script.contains(letter));
    let ascii = word.iter().filter(|letter| letter.is_ascii()).count();
    match *word {
        [sign] if OTHER_SIGNS.contains(sign) || LETTER_SIGNS.contains(sign) => Fit::Sign,
        ['\u{80}'..='\u{9f}' | '\u{e000}'..='\u{f8ff}' | '\u{fffd}'] => Fit::Broken,
        ['‘' | '’' | '“' | '”' | '–' | '—' | '…'] => Fit::Prose,
        [_] => Fit::Odd,
        // In a name such as Zoë, the same byte is no λ.
        _ if word.iter().all(|&letter| is_symbol(letter) || LETTER_SIGNS.contains(letter)) => Fit::Sign,
        _ if word.windows(2).any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase()) => Fit::Odd,
        _ if all_in('A'..='ž') && ascii * 2 >= word.len() => Fit::Prose,
        _ if all_in('Ά'..='ώ') || all_in('Ё'..='ґ') || all_in('ぁ'..='힣') => Fit::Prose,
        _ => Fit::Odd,
    }
}
