//! Any other platform's names, as the instructor describes them.

use std::str::FromStr;

use regex_lite::{Captures, Regex};

use super::{Claim, Level, Scheme, Shares};
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "the names that --pattern describes",
    example: "",
    recognises: |level| level.search.pattern.is_some(),
    share_out: |level| Ok(share_out(level)),
};

/// How the paths in a download are built, such as `x-*~{id}~*~{file}`.
#[derive(Clone, Debug)]
pub struct NamePattern {
    /// Fits a path from its start.
    whole: Regex,
    /// Fits from any folder on.
    anywhere: Regex,
}

/// Each field takes as little as it can, so that a student's own name for a file may hold any sign.
const FIELDS: [(&str, &str); 5] = [
    ("{id}", "(?P<id>[^/]+?)"),
    ("{name}", "(?P<name>[^/]+?)"),
    ("{attempt}", r"(?P<attempt>\d(?:[\d\-_.:T ]*\d)??)"),
    ("{file}", "(?P<file>.+)"),
    ("*", "[^/]*?"),
];

impl FromStr for NamePattern {
    type Err = String;

    fn from_str(pattern: &str) -> Result<Self, String> {
        let (mut regex, mut rest) = (String::new(), pattern.trim_end_matches('/'));
        while let Some(next) = rest.chars().next() {
            let (written, meant) = match FIELDS.iter().find(|(field, _)| rest.starts_with(field)) {
                Some((field, meant)) => (field.len(), (*meant).to_owned()),
                None if next == '{' => {
                    return Err("only {id}, {name}, {attempt} and {file} are allowed in braces".into());
                }
                None => (next.len_utf8(), regex_lite::escape(&next.to_string())),
            };
            (regex, rest) = (regex + &meant, &rest[written..]);
        }
        if !pattern.contains("{id}") && !pattern.contains("{name}") {
            return Err("the pattern has to say who a file belongs to, with {id} or {name}".into());
        }
        let compile = |start: &str| {
            Regex::new(&format!("(?s){start}{regex}(?:/(?P<within>.+))?$"))
                .map_err(|_| "each field may appear only once".to_owned())
        };
        Ok(Self { whole: compile("^")?, anywhere: compile("(?:^|/)")? })
    }
}

fn share_out(level: Level) -> Shares {
    let Some(pattern) = &level.search.pattern else { return Shares::default() };
    let around = level.entries.first().map_or(0, |entry| entry.path.len() - entry.name().len());
    let files = level.entries.iter().flat_map(Entry::files).collect();
    Shares::by(files, "its name does not match --pattern", |file| {
        let found = pattern.whole.captures(&file.path[around..]).or_else(|| pattern.anywhere.captures(&file.path))?;
        Some(claim(file, &found)?.by_problem(level.search))
    })
}

fn claim(file: &Entry, found: &Captures) -> Option<Claim> {
    let field = |name: &str| found.name(name).map(|part| part.as_str());
    let own = field("file").or(field("within")).unwrap_or_default();
    let digits = field("attempt").map(|text| text.chars().filter(char::is_ascii_digit).take(19).collect::<String>());
    let (name, attempt) = (field("name").map(str::to_owned), digits.and_then(|digits| digits.parse().ok()));
    Some(Claim { name, attempt, ..Claim::new(field("id").or(field("name"))?, file, own) })
}
