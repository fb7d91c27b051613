//! Cloned repositories, each named `<assignment>-<login>`.

use super::{Level, Scheme, folders};
use crate::sections::vocabulary::is_impersonal;

pub const SCHEME: Scheme = Scheme {
    description: "cloned repositories",
    example: "hw1-s01/q1.jff",
    recognises,
    share_out: |level| {
        let prefix = prefix(&level).to_owned();
        Ok(folders::share_out(level, &prefix))
    },
};

/// Only clones lose their prefix: a folder that someone named `group-1` keeps its name.
fn recognises(level: &Level) -> bool {
    let mut folders = level.entries.iter().filter(|entry| entry.holds_files()).peekable();
    folders.peek().is_some() && folders.take(3).all(|folder| folder.is_repository())
}

/// Both the assignment and a login may hold `-`, so the prefix is what all names share.
fn prefix<'a>(level: &'a Level) -> &'a str {
    let names: Vec<&str> = level.entries.iter().filter(|entry| entry.holds_files()).map(|entry| entry.stem()).collect();
    let Some(first) = names.first() else { return "" };
    let starts = first.match_indices('-').map(|(at, _)| &first[..=at]);
    let shared: Vec<&str> = starts.filter(|start| names.iter().all(|name| name.starts_with(start))).collect();
    let slug = level.name.strip_suffix("submissions");
    let told = shared.iter().find(|start| Some(**start) == slug);
    told.or_else(|| shared.iter().rfind(|start| names.len() > 1 || is_impersonal(start))).unwrap_or(&"")
}
