//! PrairieLearn: `<uid>_<assessment instance>_<question>_<variant>_<submission id>_<file name>`, all in one folder.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares, after_address};
use crate::submissions::Key;
use crate::submissions::store::Entry;
use crate::text::is_number;

pub const SCHEME: Scheme = Scheme {
    description: "a PrairieLearn download",
    example: "s01@example.edu_1_evenAs_1_4711_q1.jff",
    recognises: |level| level.mostly(|entry| claim(entry).is_some()),
    share_out: |level| Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim)),
};

fn claim(entry: &Entry) -> Option<Claim> {
    let (uid, rest) = after_address(entry.name())?;
    let parts: Vec<&str> = rest.split('_').collect();
    // The question's name may end with a number, so the two numbers after it are the last of their run.
    let is_pair = |&at: &usize| is_number(parts[at]) && is_number(parts[at + 1]) && !is_number(parts[at + 2]);
    let at = (2..parts.len().saturating_sub(2)).find(is_pair).filter(|_| is_number(parts[0]))?;
    let question = parts[1..at].join("_");
    // Every question may ask for a file of the same name, so the question stands as the folder around it.
    let own = format!("{question}/{}", parts[at + 2..].join("_"));
    Some(
        Claim { attempt: parts[at + 1].parse().ok(), part: Some(question), ..Claim::new(uid, entry, &own) }
            .keyed(Key::Email),
    )
}
