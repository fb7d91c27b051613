//! ILIAS: a folder `<last name>_<first name>_<login>_<user id>` for each student.

use rustc_hash::FxHashSet;

use super::{Claim, Level, NOT_THE_PLATFORMS, Scheme, Shares};
use crate::sections::vocabulary::is_impersonal;
use crate::submissions::Key;
use crate::submissions::store::Entry;
use crate::text::is_number;

pub const SCHEME: Scheme = Scheme {
    description: "an ILIAS download",
    example: "One_Synthetic_s01_4711/q1.jff",
    recognises,
    share_out: |level| {
        Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, |entry| claim(entry).or_else(|| Claim::of_folder(entry))))
    },
};

/// `Kim_Lee_sheet_2026` fits the pattern too, but no two students have one login.
fn recognises(level: &Level) -> bool {
    let mut logins = FxHashSet::default();
    level.mostly(|entry| claim(entry).is_some())
        && level.entries.iter().filter_map(claim).flat_map(|claim| claim.keys).all(|(_, login)| logins.insert(login))
}

fn claim(entry: &Entry) -> Option<Claim> {
    let (rest, _) = entry.name().rsplit_once('_').filter(|(_, id)| entry.is_folder() && is_number(id))?;
    let (name, login) = rest.rsplit_once('_').filter(|(_, login)| !is_impersonal(login))?;
    let (last, first) = name.split_once('_').filter(|_| !name.contains(char::is_numeric))?;
    let (name, keys) = (Some(format!("{} {last}", first.replace('_', " "))), vec![(Key::Login, login.to_owned())]);
    (!is_impersonal(last)).then(|| Claim { name, keys, ..Claim::new(entry.name(), entry, "") })
}
