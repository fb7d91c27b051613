//! What stands on a regex's line and is no part of it: a label before it, a remark after it, quotes around it.

use super::Outline;
use crate::diagnostic::{Diagnostic, quoted};
use crate::notation::names::{inside, unquoted};
use crate::notation::typed::prose::{is_title, is_wordy, skipped};
use crate::notation::{Notation, Reader};

/// Bytes in the longest label.
const LONGEST_LABEL: usize = 80;
/// Bytes in the longest line in which a remark is looked for.
const LONGEST_LINE: usize = 1000;

/// Takes off `Problem 2:`, `b)`, `Answer -` or `the regex is`.
pub fn without_label<'t>(reader: &mut Reader, outline: &Outline, line: &'t str) -> &'t str {
    let head = &line[..line.floor_char_boundary(LONGEST_LABEL)];
    let Some(first) = head.find([' ', ':']).map(|end| &head[..end]) else { return line };
    let by_colon = head.find(':').filter(|_| !reader.uses(':')).map(|at| at + 1);
    let by_verb = || {
        let at = head.rfind(" is ")?;
        head[..at].split(' ').any(|word| is_wordy(reader, word)).then_some(at + " is".len())
    };
    let by_title = || {
        let rest =
            Some(&line[first.len()..]).filter(|_| is_title(first.trim_end_matches('.')) && !spells(reader, first))?;
        Some(line.len() - rest.strip_prefix(" - ").unwrap_or(rest).len())
    };
    let by_number = || is_number(reader, first, &line[first.len()..]).then_some(first.len());
    let end = by_colon.or_else(by_verb).or_else(by_title).or_else(by_number);
    let is_label = |(label, rest): &(&str, &str)| {
        !label.contains(['*', '+', '|', '{', '[', '=', '?', '"']) && !rest.trim().is_empty()
    };
    if let Some((label, rest)) = end.map(|end| line.split_at(end)).filter(is_label) {
        reader.report(skipped(label, outline.span(label)));
        return rest.trim_start();
    }
    if matches!(first.as_bytes(), [b'(', b'a'..=b'z', b')'] | [_, b'.'] | [b'1'..=b'9', b'(', b'a'..=b'z', b')']) {
        let doubt = Diagnostic::guess(format!("{} was read as a part of the regex, not as its number", quoted(first)));
        reader.report(doubt.at(outline.span(first)).help("leave the problem's number out"));
    }
    line
}

fn spells(reader: &Reader, text: &str) -> bool {
    reader.known().is_some_and(|known| known.spell(text).is_some())
}

/// Whether a word such as `2.` or `b)` numbers the rest of its line, and cannot be the start of a regex.
fn is_number(reader: &Reader, word: &str, rest: &str) -> bool {
    let is_short = |name: &str| name.len() <= 3 && name.chars().all(char::is_alphanumeric);
    let is_symbol = |digits| spells(reader, digits) || reader.known().is_none() && rest.contains(char::is_numeric);
    word.strip_suffix(')').is_some_and(|name| name.len() <= 2 && is_short(name) && !reader.uses(')'))
        || word
            .strip_suffix('.')
            .is_some_and(|name| is_short(name) && name.ends_with(char::is_numeric) && !is_symbol(name))
}

/// Takes off `-- ends in ab` or `(all words that end in ab)`.
pub fn without_remark<'t>(reader: &mut Reader, outline: &Outline, line: &'t str) -> &'t str {
    // A set has its conditions in words, and with definitions about a long word may be a name.
    let has_definitions = || {
        (outline.body.len() > 1 || line.contains(';'))
            && outline.text.bytes().take(LONGEST_LINE).any(|byte| byte == b'=')
    };
    if line.len() > LONGEST_LINE || !line.contains(' ') || line.contains('{') || has_definitions() {
        return line;
    }
    let is_remark = |&(at, opener): &(usize, &str)| {
        let remark = line[at + opener.len()..].trim_start();
        let words = || remark.split([' ', ')', '.', ',']).filter(|word| word.chars().all(char::is_alphabetic));
        let wordy =
            words().filter(|word| is_wordy(reader, word) && !matches!(*word, "union" | "sigma" | "phi")).count();
        let starts_with_word = remark.chars().take(2).all(char::is_alphabetic)
            && !spells(reader, remark.split(' ').next().unwrap_or(remark));
        starts_with_word && !remark.contains(['*', '+', '|', '=']) && wordy >= if opener.len() > 3 { 1 } else { 2 }
    };
    let openers = [" -- ", " <- ", " - ", " (", ", "].into_iter().flat_map(|opener| line.match_indices(opener));
    let Some((at, _)) = openers.filter(is_remark).min() else { return line };
    reader.report(skipped(&line[at..], outline.span(&line[at..])));
    line[..at].trim_end()
}

/// Takes off quotes, slashes, Markdown's bold and `L(…)` around a regex, and a full stop or comma after it.
pub fn without_delimiters<'t>(reader: &Reader, text: &'t str, is_last: bool, is_alone: bool) -> &'t str {
    let is_free = |sign: char| !reader.uses(sign);
    let ends_sentence = reader.options.notation == Notation::Textbook && is_last && !text.ends_with("..");
    let text = text
        .strip_suffix(|last| (last == '.' && ends_sentence || last == ',' && text.len() > 1) && is_free(last))
        .unwrap_or(text);
    let between = |mark: &str| {
        text.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.is_empty() && mark.chars().all(is_free))
    };
    let in_quotes = || {
        let quotation = text.strip_prefix('r').filter(|_| is_free('r')).unwrap_or(text);
        let has_operator =
            |inner: &str| inner.len() > 1 && inner.contains(|sign| "*+|(∪".contains(sign) && is_free(sign));
        unquoted(quotation).filter(|inner| has_operator(inner)).map(|_| &quotation[1..quotation.len() - 1])
    };
    // Beside other statements `L` may be a named part, and with no alphabet a symbol.
    let is_operator = is_alone && reader.known().is_some() && is_free('L');
    let language_of = || inside(text.strip_prefix('L').filter(|_| is_operator)?, '(');
    between("/").or_else(|| between("**")).or_else(in_quotes).or_else(language_of).unwrap_or(text)
}
