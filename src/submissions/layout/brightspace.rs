//! Brightspace: `<user id>-<number> - <name> - <date>`, a folder for each upload or the start of a file's name.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares};
use crate::sections::Words;
use crate::submissions::Key;
use crate::submissions::store::Entry;
use crate::text::is_number;

pub const SCHEME: Scheme = Scheme {
    description: "a Brightspace download",
    example: "4711-50002 - Synthetic One - Oct 10, 2026 1022 AM/q1.jff",
    recognises: |level| level.mostly(|entry| claim(entry).is_some()),
    share_out: |level| {
        Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim).each_file(|file| file.by_problem(level.search)))
    },
};

fn claim(entry: &Entry) -> Option<Claim> {
    let (ids, rest) = entry.name().split_once(" - ")?;
    let (id, _) = ids.split_once('-').filter(|(user, other)| is_number(user) && is_number(other))?;
    // Some institutions add a student number before the name, and some leave out the space after it.
    let parts: Vec<&str> = rest.split("- ").collect();
    let has_year = |part: &&str| Words::new(part).iter().any(is_year) && part.trim().contains(' ');
    let date = 1 + parts.iter().skip(1).position(has_year)?;
    let own = parts[date + 1..].join("- ");
    let name = Some(parts[date - 1].trim().to_owned());
    let folder = [ids, " - ", &parts[..=date].join("- ")].concat();
    let return_to = Some(format!("{}/", folder.trim_end()));
    Some(Claim { name, attempt: moment(parts[date]), return_to, ..Claim::new(id, entry, &own) }.keyed(Key::Brightspace))
}

fn is_year(word: &str) -> bool {
    word.len() == 4 && word.starts_with("20")
}

/// Reads `Oct 10, 2026 1022 AM` and `10 October 2026 22_22`. Other languages' months give nothing.
fn moment(date: &str) -> Option<u64> {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let words = Words::new(date);
    let month = words.iter().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))? as u64;
    let numbers: Vec<u64> = words.iter().filter_map(|word| word.parse::<u16>().ok().map(u64::from)).collect();
    let (day, year, hour, minute) = match numbers[..] {
        [day, year, time] => (day, year, time / 100, time % 100),
        [day, year, hour, minute] => (day, year, hour, minute),
        _ => return None,
    };
    let hour = match words.word(words.count() - 1) {
        "am" => hour % 12,
        "pm" => hour % 12 + 12,
        _ => hour,
    };
    Some([month, day, hour, minute].iter().fold(year, |moment, part| 100 * moment + part))
}
