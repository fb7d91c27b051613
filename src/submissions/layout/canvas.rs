//! Canvas: `<name>[_LATE]_<user id>_<attachment id>_<file name>`, all in one folder.
//!
//! The uploads to a classic quiz are `<name><user id>_question_<question id>_<attachment id>_<file name>`.

use rustc_hash::FxHashMap;

use super::{Claim, Level, NOT_THE_PLATFORMS, Scheme, Shares};
use crate::diagnostic::Diagnostic;
use crate::submissions::store::Entry;
use crate::submissions::{Key, Search};
use crate::text::is_number;

pub const SCHEME: Scheme = Scheme {
    description: "a Canvas download",
    example: "onesynthetic_4711_90210_q1.jff",
    recognises,
    share_out: |level| {
        Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, |entry| Some(as_handed_in(claim(entry)?, level.search))))
    },
};

/// `kim_2026_10_q1.txt` and `lee_2026_10_q1.txt` fit the pattern too, but Canvas gives an id one name.
fn recognises(level: &Level) -> bool {
    let mut names = FxHashMap::default();
    let mut claims = level.entries.iter().filter_map(claim);
    level.mostly(|entry| !entry.is_folder() && claim(entry).is_some())
        && claims.all(|claim| *names.entry(claim.id).or_insert_with(|| claim.name.clone()) == claim.name)
}

fn claim(entry: &Entry) -> Option<Claim> {
    quiz_claim(entry).or_else(|| assignment_claim(entry))
}

fn quiz_claim(entry: &Entry) -> Option<Claim> {
    let (who, what) = entry.name().split_once("_question_")?;
    let person = who.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let (id, mut parts) = (&who[person.len()..], what.splitn(3, '_'));
    let is_quiz = !id.is_empty()
        && !person.ends_with('_')
        && !person.split('_').any(is_number)
        && parts.by_ref().take(2).all(is_number);
    let own = parts.next().filter(|_| is_quiz)?;
    Some(Claim { name: Some(person.to_owned()), ..Claim::new(id, entry, own) }.keyed(Key::Canvas))
}

fn assignment_claim(entry: &Entry) -> Option<Claim> {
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
        claim.upload.entry = Entry::refused(claim.upload.entry.path, cause);
    }
    // Canvas takes a comment back only under the id of an attachment, which a text entry lacks.
    claim.return_to = (!own.is_empty()).then(|| name[..name.len() - own.len()].to_owned());
    if is_anonymous {
        return Some(claim.keyed(Key::Anonymous));
    }
    let person = parts[..at - usize::from(claim.late)].join("_");
    Some(Claim { name: Some(person), ..claim }.keyed(Key::Canvas))
}

/// Takes away what Canvas added: a heading above a text entry, or `-1` in the name of a second upload.
fn as_handed_in(mut claim: Claim, search: &Search) -> Claim {
    let upload = &mut claim.upload;
    if let Some(original) = search.problems.original_name(&upload.own) {
        upload.own = original;
    } else if upload.own.is_empty()
        && let Ok(Ok(page)) = upload.entry.read(&search.limits).map(String::from_utf8)
        && let Some((before, rest)) = page.split_once("<h1>")
        && let Some((_, after)) = rest.split_once("</h1>")
        && before.trim_end().ends_with("<body>")
        && after.trim_start().starts_with("<div")
    {
        upload.entry = Entry::typed(upload.entry.path.clone(), &[before, after].concat());
    }
    claim
}
