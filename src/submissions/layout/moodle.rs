//! Moodle: `<name>_<participant id>_assignsubmission_<plugin>`, a folder or the start of a file's name.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares, is_number};
use crate::submissions::Key;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "a Moodle download",
    example: "Synthetic One_4711_assignsubmission_file/q1.jff",
    recognises: |level| level.mostly(|entry| claim(entry).is_some()),
    share_out: |level| Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim)),
};

fn claim(entry: &Entry) -> Option<Claim> {
    let (who, what) = entry.name().split_once("_assignsubmission_")?;
    let own = what.split_once('_').map_or("", |(_plugin, own)| own);
    // The default team has no id.
    let Some((name, id)) = who.rsplit_once('_').filter(|(_, id)| is_number(id)) else {
        return Some(Claim::new(who.trim_end_matches('_'), entry, own));
    };
    let name = Some(name.to_owned()).filter(|name| !["", "Participant"].contains(&name.as_str()));
    Some(Claim { name, ..Claim::new(id, entry, own) }.keyed(Key::Moodle))
}
