//! Moodle: `<name>_<participant id>_assignsubmission_<plugin>`, a folder or the start of a file's name.
//!
//! In a team assignment the name and the id are the group's.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares};
use crate::budget::Budget;
use crate::document::{NO_FILES, Source};
use crate::submissions::store::Entry;
use crate::submissions::{Key, Search};
use crate::text::is_number;

pub const SCHEME: Scheme = Scheme {
    description: "a Moodle download",
    example: "Synthetic One_4711_assignsubmission_file/q1.jff",
    recognises: |level| level.mostly(|entry| claim(entry).is_some()),
    share_out: |level| {
        Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, claim).each_file(|file| unless_empty(file, level.search)))
    },
};

/// Moodle writes a page for the text box even if nothing was typed.
fn unless_empty(mut file: Claim, search: &Search) -> Claim {
    let entry = &file.upload.entry;
    let is_page = entry.path.contains("_assignsubmission_onlinetext") && entry.path.ends_with(".html");
    let is_empty = || {
        let (bytes, budget) = (entry.read(&search.limits).ok()?, &mut Budget::new(search.limits));
        Some(Source::open(&bytes, None, budget).ok()?.read(None, NO_FILES, budget).ok()?.blocks.is_empty())
    };
    if is_page && is_empty() == Some(true) {
        file.set_aside("it is Moodle's page for a text box that was left empty");
    }
    file
}

fn claim(entry: &Entry) -> Option<Claim> {
    let (who, what) = entry.name().split_once("_assignsubmission_")?;
    let own = what.split_once('_').map_or("", |(_plugin, own)| own);
    // The default team has no id.
    let Some((name, id)) = who.rsplit_once('_').filter(|(_, id)| is_number(id)) else {
        return Some(Claim::new(who.trim_end_matches('_'), entry, own));
    };
    let name = Some(name.to_owned()).filter(|name| !["", "Participant"].contains(&name.as_str()));
    let return_to = Some(format!("{who}_assignsubmission_file_"));
    Some(Claim { name, return_to, ..Claim::new(id, entry, own) }.keyed(Key::Moodle))
}
