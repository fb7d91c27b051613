//! Letters and their places as text, with spaces, `^{…}` and `_{…}`.

use super::letters::{Letter, UNKNOWN};
use super::runs::WIDE;
use crate::document::formatted::Level;

/// A gap of so many ems is a space. The thin spaces of mathematics are just under it.
const SPACE: f64 = 0.175;

const DEEPEST: usize = 3;

/// A wide gap gives two spaces. `base` is a letter that stands on the line.
pub(super) fn spelt(letters: &[Letter], base: &Letter) -> String {
    let mut text = String::new();
    write(&letters.iter().filter(|letter| !letter.is_struck).collect::<Vec<_>>(), base, 0, &mut text);
    text
}

fn level(letter: &Letter, base: &Letter) -> Level {
    let (rise, is_small) = ((base.baseline - letter.baseline) / base.em, letter.em < 0.9 * base.em);
    match rise {
        _ if rise > 0.25 || rise > 0.15 && is_small => Level::Raised,
        _ if rise < -0.25 || rise < -0.05 && is_small => Level::Lowered,
        _ => Level::Base,
    }
}

fn write(letters: &[&Letter], base: &Letter, depth: usize, text: &mut String) {
    let (mut start, mut right) = (0, f64::INFINITY);
    for group in letters.chunk_by(|a, b| level(a, base) != Level::Base && level(b, base) != Level::Base) {
        let is_script = level(group[0], base) != Level::Base;
        match (group[0].left - right) / base.em {
            WIDE.. => *text += "  ",
            gap if gap > SPACE / 2.0 && text.ends_with([',', ';']) && depth == 0 => text.push(' '),
            gap if gap > if is_script { 2.0 * SPACE } else { SPACE } => text.push(' '),
            _ => {}
        }
        right = group.iter().map(|letter| letter.right).fold(f64::NEG_INFINITY, f64::max);
        let (before, after) = (letters[..start].last(), letters.get(start + group.len()));
        start += group.len();
        let middle = group[0].left.midpoint(right);
        let is_under = |letter: &&&Letter| (letter.left..letter.right).contains(&middle);
        match (group[0].sign, after.filter(is_under).or(before.filter(is_under))) {
            (UNKNOWN, _) if !is_script && text.ends_with(UNKNOWN) => {}
            (sign, _) if !is_script => text.push(sign),
            (_, None) if depth < DEEPEST => write_scripts(group, base, depth, text),
            // A label that stands on an arrow is no exponent.
            (_, Some(arrow)) if arrow.sign == '→' && Some(arrow.left) == after.map(|next| next.left) && depth == 0 => {
                *text += if text.ends_with(' ') { "-" } else { " -" };
                write(group, group[0], depth + 1, text);
            }
            _ => text.push(UNKNOWN),
        }
    }
}

/// What is lowered names a thing and what is raised acts on it, so the lowered comes first.
fn write_scripts(group: &[&Letter], base: &Letter, depth: usize, text: &mut String) {
    let stretches = group.chunk_by(|a, b| level(a, base) == level(b, base)).count();
    for (wanted, mark) in [(Level::Lowered, "_{"), (Level::Raised, "^{")] {
        let script: Vec<&Letter> = group.iter().copied().filter(|letter| level(letter, base) == wanted).collect();
        match script[..] {
            [] => {}
            _ if stretches > 2 => text.push(UNKNOWN),
            _ if script.iter().all(|letter| letter.sign == '′') => text.extend(script.iter().map(|_| '\'')),
            [only] if wanted == Level::Raised && "*∗".contains(only.sign) => *text += "^*",
            [first, ..] => {
                *text += mark;
                write(&script, first, depth + 1, text);
                text.push('}');
            }
        }
    }
}
