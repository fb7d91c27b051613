//! Gradescope: a folder `submission_<id>` for each submission, and a YAML file that says whose it is.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use super::{Claim, Level, NOT_THE_PLATFORMS, Scheme, Shares, moment};
use crate::budget::Limits;
use crate::diagnostic::{Diagnostic, shortened};
use crate::submissions::store::Entry;
use crate::submissions::{Key, explained};

const METADATA: &str = "submission_metadata.yml";

pub const SCHEME: Scheme = Scheme {
    description: "a Gradescope export",
    example: "submission_271828/q1.jff",
    recognises: |level| level.entries.iter().any(|entry| entry.name() == METADATA),
    share_out,
};

#[derive(Deserialize)]
struct Submission {
    #[serde(rename = ":submitters", alias = "submitters")]
    submitters: Option<Vec<Submitter>>,
    #[serde(rename = ":created_at", alias = "created_at")]
    created_at: Option<String>,
}

#[derive(Deserialize)]
struct Submitter {
    #[serde(rename = ":name", alias = "name")]
    name: Option<String>,
    #[serde(rename = ":sid", alias = "sid")]
    number: Option<String>,
    #[serde(rename = ":email", alias = "email")]
    email: Option<String>,
}

fn share_out(level: Level) -> Result<Shares, Diagnostic> {
    let submissions = metadata(&level)?;
    let disputed = disputed_numbers(&submissions);
    let mut shares = Shares::default();
    for entry in level.entries {
        match submissions.get(entry.name()) {
            Some(submission) if submission.submitters().next().is_some() => {
                shares.claims.extend(submission.claims(&entry, &disputed));
            }
            _ if entry.name() == METADATA => shares.set_aside.push((entry, "it is Gradescope's list of submissions")),
            // Work that has no submitter yet is graded all the same, under the submission's own name.
            found if found.is_some() || entry.is_folder() => shares.claims.push(Claim::new(entry.stem(), &entry, "")),
            _ => shares.set_aside.push((entry, NOT_THE_PLATFORMS)),
        }
    }
    Ok(shares)
}

fn metadata(level: &Level) -> Result<BTreeMap<String, Submission>, Diagnostic> {
    let fail = |cause: String| {
        Diagnostic::unsupported(format!("{METADATA}, which says who each submission belongs to, {cause}"))
            .help("export again, or use the names of the folders, with --layout folders")
    };
    let entry = level.entries.iter().find(|entry| entry.name() == METADATA).ok_or_else(|| fail("is missing".into()))?;
    // It holds each attempt's test output, and so outgrows the limit on one answer.
    let limits = Limits { size: u64::MAX, ..level.search.limits };
    let bytes = entry.read(&limits).map_err(|cause| fail(format!("cannot be used: {}", explained(&cause))))?;
    let text = String::from_utf8_lossy(&bytes);
    // The whole is needed only if an alias leads into a part that was left out.
    parse(&without_results(&text)).or_else(|_| parse(&text)).map_err(|cause| fail(format!("cannot be read ({cause})")))
}

/// Leaves out all that an autograder or a student's program may have written, so that none of it can stop the class.
fn without_results(yaml: &str) -> String {
    let mut is_kept = true;
    let keeps = |line: &&str| {
        if let Some(key) = line.strip_prefix("  :") {
            is_kept = key.starts_with("submitters:") || key.starts_with("created_at:");
        }
        is_kept |= line.starts_with(|first: char| !first.is_whitespace());
        is_kept
    };
    yaml.split_inclusive('\n').filter(keeps).collect()
}

fn parse(yaml: &str) -> Result<BTreeMap<String, Submission>, String> {
    let options = serde_saphyr::options! {
        budget: serde_saphyr::budget! {
            max_events: usize::MAX,
            max_nodes: usize::MAX,
            max_total_scalar_bytes: usize::MAX,
        },
    };
    serde_saphyr::from_str_with_options(yaml, options)
        .map_err(|error| shortened(error.to_string().lines().next().unwrap_or_default(), 200))
}

/// Student numbers are typed by hand, and one that two people gave must not make them one.
fn disputed_numbers(submissions: &BTreeMap<String, Submission>) -> FxHashSet<&str> {
    let mut owners = FxHashMap::default();
    let people = submissions.values().flat_map(Submission::submitters);
    let numbered = people.filter_map(|person| Some((given(&person.number)?, (&person.email, &person.name))));
    numbered.filter(|(number, who)| owners.entry(*number).or_insert(*who) != who).map(|(number, _)| number).collect()
}

fn given(field: &Option<String>) -> Option<&str> {
    field.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

impl Submission {
    fn submitters(&self) -> impl Iterator<Item = &Submitter> {
        self.submitters.iter().flatten()
    }

    /// Each member of a group gets the work, and so the grade.
    fn claims(&self, entry: &Entry, disputed: &FxHashSet<&str>) -> Vec<Claim> {
        let claim = |person: &Submitter| {
            let number = given(&person.number).filter(|number| !disputed.contains(number));
            let keys = [(Key::Number, number), (Key::Email, given(&person.email))];
            let unnumbered = format!("{} {}", entry.stem(), given(&person.name).unwrap_or_default());
            Claim {
                name: given(&person.name).map(str::to_owned),
                attempt: given(&self.created_at).and_then(moment),
                keys: keys.iter().filter_map(|(key, value)| Some((*key, (*value)?.to_owned()))).collect(),
                ..Claim::new(number.or(given(&person.email)).unwrap_or(unnumbered.trim_end()), entry, "")
            }
        };
        let mut claims: Vec<Claim> = self.submitters().map(claim).collect();
        let ids: Vec<String> = claims.iter().map(|claim| claim.id.clone()).collect();
        for claim in &mut claims {
            claim.group = ids.iter().filter(|id| **id != claim.id).cloned().collect();
        }
        claims
    }
}
