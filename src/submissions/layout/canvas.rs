//! Canvas: `<name>[_LATE]_<user id>_<attachment id>_<file name>`, all in one folder.

use rustc_hash::FxHashMap;

use super::{Claim, Level, NOT_THE_PLATFORMS, Scheme, Shares, is_number};
use crate::diagnostic::Diagnostic;
use crate::submissions::Key;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "a Canvas download",
    example: "onesynthetic_4711_90210_q1.jff",
    recognises,
    share_out: |level| Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim)),
};

/// `kim_2026_10_q1.txt` and `lee_2026_10_q1.txt` fit the pattern too, but Canvas gives an id one name.
fn recognises(level: &Level) -> bool {
    let mut names = FxHashMap::default();
    let mut claims = level.entries.iter().filter_map(claim);
    level.mostly(|entry| !entry.is_folder() && claim(entry).is_some())
        && claims.all(|claim| *names.entry(claim.id).or_insert_with(|| claim.name.clone()) == claim.name)
}

fn claim(entry: &Entry) -> Option<Claim> {
    let name = entry.name();
    let parts: Vec<&str> = name.split('_').collect();
    let is_anonymous = matches!(parts.as_slice(), ["anon", ..] | ["LATE", "anon", ..]);
    let at = match is_anonymous {
        true => 1 + usize::from(parts[0] == "LATE"),
        false => 1 + parts.iter().skip(1).position(|part| is_number(part))?,
    };
    let own = match parts.get(at + 1..)? {
        ["text.html" | "link.html"] => "",
        [attachment, _, ..] if is_number(attachment) => name.splitn(at + 3, '_').last()?,
        _ => return None,
    };
    let mut claim = Claim { late: parts[..at].contains(&"LATE"), ..Claim::new(parts[at], entry, own) };
    if own.is_empty() && name.ends_with("link.html") {
        let cause = Diagnostic::unsupported("it is a link to a web page, which a person must follow");
        claim.entry = Entry::refused(claim.entry.path, cause);
    }
    if is_anonymous {
        return Some(claim);
    }
    let person = parts[..at - usize::from(claim.late)].join("_");
    Some(Claim { name: Some(person), ..claim }.keyed(Key::Canvas))
}
