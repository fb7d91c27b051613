//! Blackboard: `<title>_<username>_attempt_<time>_<file name>`, and for each attempt a receipt `…_<time>.txt`.

use rustc_hash::FxHashMap;

use super::{Claim, Level, NOT_THE_PLATFORMS, Scheme, Shares, moment};
use crate::diagnostic::Diagnostic;
use crate::submissions::store::Entry;
use crate::submissions::{Key, Search};

pub const SCHEME: Scheme = Scheme {
    description: "a Blackboard download",
    example: "Homework 1_s01_attempt_2026-01-31-23-51-33_q1.jff",
    recognises: |level| level.mostly(|entry| parts(entry.name()).is_some()),
    share_out,
};

struct Parts<'a> {
    /// Title and username. Either may hold `_`, so one name cannot say where they meet.
    owner: &'a str,
    attempt: u64,
    /// `None` for a receipt.
    file: Option<&'a str>,
}

fn parts(name: &str) -> Option<Parts<'_>> {
    let is_time = |time: &str| time.split('-').map(str::len).eq([4, 2, 2, 2, 2, 2]);
    // The word before the time is `attempt` in the teacher's language.
    name.match_indices('_').find_map(|(at, _)| {
        let (time, rest) = name[at + 1..].split_at_checked(19).filter(|(time, _)| is_time(time))?;
        let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_').unwrap_or(rest)) };
        let (owner, _) = name[..at].rsplit_once('_').filter(|(owner, _)| owner.contains('_'))?;
        Some(Parts { owner, attempt: moment(time)?, file })
    })
}

fn share_out(level: Level) -> Result<Shares, Diagnostic> {
    let named = || level.entries.iter().filter_map(|entry| Some((entry, parts(entry.name())?)));
    let receipts = named().filter(|(_, parts)| parts.file.is_none());
    let receipts: FxHashMap<(&str, u64), Receipt> =
        receipts.map(|(entry, parts)| ((parts.owner, parts.attempt), Receipt::read(entry, level.search))).collect();
    let told = named().find_map(|(_, parts)| receipts.get(&(parts.owner, parts.attempt))?.title(parts.owner));
    let title = told.unwrap_or_else(|| shared_title(named().map(|(_, parts)| parts.owner)));

    let mut shares = Shares::default();
    for entry in &level.entries {
        let Some(Parts { owner, attempt, file }) = parts(entry.name()) else {
            shares.set_aside.push((entry.clone(), NOT_THE_PLATFORMS));
            continue;
        };
        let receipt = receipts.get(&(owner, attempt));
        let original = receipt.and_then(|receipt| receipt.originals.get(entry.name()));
        let own = original.map(String::as_str).or(file).unwrap_or_default();
        let mut claim = Claim::new(owner.strip_prefix(title).unwrap_or(owner), entry, own).keyed(Key::Login);
        (claim.name, claim.attempt) = (receipt.and_then(|receipt| receipt.name.clone()), Some(attempt));
        match receipt.filter(|_| file.is_none()) {
            Some(Receipt { typed: Some(text), .. }) => claim.upload.entry = Entry::typed(entry.path.clone(), text),
            Some(_) => claim.set_aside("it is Blackboard's receipt"),
            None => {}
        }
        shares.claims.push(claim);
    }
    Ok(shares)
}

/// The longest start, up to a `_`, that all owners share.
fn shared_title<'a>(mut owners: impl Iterator<Item = &'a str>) -> &'a str {
    let shorter = |title: &'a str| &title[..title.rfind('_').map_or(0, |at| at + 1)];
    let mut title = shorter(owners.next().unwrap_or_default());
    for owner in owners {
        while !owner.starts_with(title) {
            title = shorter(&title[..title.len() - 1]);
        }
    }
    title
}

/// What a receipt says. Its labels are translated, so it is read by its shape.
#[derive(Default)]
struct Receipt {
    name: Option<String>,
    username: String,
    /// An answer typed into the submission field.
    typed: Option<String>,
    /// The student's own name for each file, by its name in the download.
    originals: FxHashMap<String, String>,
}

impl Receipt {
    fn read(entry: &Entry, search: &Search) -> Receipt {
        let bytes = entry.read(&search.limits).unwrap_or_default();
        // Not the answers' decoder, which would take the HTML of the submission field for the whole file's.
        let text = String::from_utf8_lossy(&bytes);
        let lines: Vec<&str> = text.lines().collect();
        let value = |line: &str| line.split_once(':').map_or("", |(_, value)| value.trim()).to_owned();
        let person = value(lines.first().unwrap_or(&""));
        let (name, username) = person.trim_end_matches(')').rsplit_once(" (").unwrap_or((&person, ""));
        let files: Vec<&str> = lines.iter().rev().copied().filter(|line| line.starts_with('\t')).collect();
        let originals: FxHashMap<_, _> = files.chunks_exact(2).map(|pair| (value(pair[0]), value(pair[1]))).collect();
        Receipt {
            name: Some(name.to_owned()).filter(|name| !name.is_empty()),
            username: username.to_owned(),
            typed: typed(&lines, !originals.is_empty()),
            originals,
        }
    }

    /// The start of an owner that is not the username.
    fn title<'a>(&self, owner: &'a str) -> Option<&'a str> {
        owner.strip_suffix(&self.username).filter(|title| title.ends_with('_'))
    }
}

/// The submission field is the first of three blocks; the comments and the files are the last two.
fn typed(lines: &[&str], has_files: bool) -> Option<String> {
    let is_label = |at: &usize| lines[*at].trim_end().ends_with(':') && lines[at - 1].trim().is_empty();
    let labels: Vec<usize> = (1..lines.len()).filter(is_label).collect();
    let english = |label: &str| lines.iter().position(|line| line.trim_end() == label);
    let start = english("Submission Field:").or(labels.first().copied())?;
    let end = english("Comments:").or(labels.iter().rev().nth(1).copied())?;
    let field = lines.get(start + 1..end)?.join("\n");
    // An empty field holds a sentence that says so, which is known here only in English.
    let is_empty = match english("Submission Field:") {
        Some(_) => field.trim().is_empty() || field.contains("There is no student submission text"),
        None => has_files && !field.contains('<'),
    };
    (!is_empty).then(|| "\n".repeat(start + 1) + &field)
}
