//! Autolab: `<email address>_<version>_<file name>`, all in one folder.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares, after_address};
use crate::submissions::Key;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "an Autolab download",
    example: "s01@example.edu_2_handin.zip",
    recognises: |level| {
        // In `s01@example.edu_2_dfa.jff` the number may be the problem's, but Autolab gives every file one name.
        let mut names = level.entries.iter().filter_map(claim).map(|claim| claim.upload.own);
        level.mostly(|entry| claim(entry).is_some())
            && names.next().is_some_and(|first| first.starts_with("handin") || names.all(|name| name == first))
    },
    share_out: |level| Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim)),
};

fn claim(entry: &Entry) -> Option<Claim> {
    let (address, rest) = after_address(entry.name())?;
    let (version, own) = rest.split_once('_')?;
    Some(Claim { attempt: Some(version.parse().ok()?), ..Claim::new(address, entry, own) }.keyed(Key::Email))
}
