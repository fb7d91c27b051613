//! Sakai: a folder `<last name>, <first name>(<login>)` for each student, with Sakai's own files beside theirs.

use super::{Claim, NOT_THE_PLATFORMS, Scheme, Shares};
use crate::submissions::Key;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "a Sakai download",
    example: "One, Synthetic(s01)/Submission attachment(s)/q1.jff",
    recognises: |level| level.mostly(|entry| claim(entry).is_some()),
    share_out: |level| {
        Ok(Shares::by(level.entries, NOT_THE_PLATFORMS, |entry| claim(entry).or_else(|| Claim::of_folder(entry)))
            .each_file(as_handed_in))
    },
};

fn claim(entry: &Entry) -> Option<Claim> {
    let (name, login) = entry.name().strip_suffix(')').filter(|_| entry.is_folder())?.rsplit_once('(')?;
    // `One, Synthetic (1)` is a second download.
    let (last, first) = name.split_once(", ").filter(|_| login.parse::<u8>().is_err())?;
    let (name, keys) = (Some(format!("{} {last}", first.trim())), vec![(Key::Login, login.to_owned())]);
    Some(Claim { name, keys, ..Claim::new(entry.name(), entry, "") })
}

fn as_handed_in(mut file: Claim) -> Claim {
    let own = &mut file.upload.own;
    if let Some(attached) = own.strip_prefix("Submission attachment(s)/") {
        *own = attached.to_owned();
    } else if own.ends_with("_submissionText.html") {
        own.clear();
    } else if ["timestamp.txt", "comments.txt", "feedbackText.html"].contains(&own.as_str())
        || own.starts_with("Feedback Attachment(s)/")
    {
        file.set_aside("it is Sakai's own file, or the instructor's feedback");
    }
    file
}
