//! A second version of one student's work, under nearly the same name: `1005 (1)`, `1005_final`, `login-1`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Layout, Shares};
use crate::diagnostic::quoted;
use crate::sections::Words;
use crate::submissions::Search;
use crate::text::is_among;

/// The id of which this may be a later version, and whether its mark can mean nothing else. `kim-2` may be a login.
pub fn original_id(id: &str) -> Option<(&str, bool)> {
    const MARKS: &str = "copy final new old fixed late resubmit resubmitted resubmission updated corrected revised";
    if !id.contains([' ', '-', '_', '(']) {
        return None;
    }
    let words = Words::new(id);
    let last = words.count().checked_sub(1)?;
    let is_counted = words.is_number(last) && words.source(last..last + 1).len() < 3;
    let has_word = |at: usize| is_among(words.word(at), MARKS) || is_counted && is_among(words.word(at), "v version");
    let mark = (last.saturating_sub(usize::from(is_counted))..=last).find(|&at| has_word(at));
    let start = mark.or(is_counted.then_some(last)).filter(|&start| start > 0 && !words.is_glued(start))?;
    Some((&id[..words.source(start - 1..start).end], mark.is_some() || id.ends_with(')')))
}

/// Gives each later version to the student whose it is, and says so.
pub fn join(shares: &mut Shares, layout: Layout, search: &Search) {
    let ids: FxHashSet<&str> = shares.claims.iter().map(|claim| claim.id.as_str()).collect();
    let owner = |id: &str| {
        let (original, is_sure) = original_id(id).filter(|_| !search.lists(id))?;
        (search.lists(original) || is_sure && ids.contains(original)).then(|| original.to_owned())
    };
    let owners: Vec<Option<String>> = shares.claims.iter().map(|claim| owner(&claim.id)).collect();
    for (claim, owner) in shares.claims.iter_mut().zip(owners).filter_map(|(claim, owner)| Some((claim, owner?))) {
        shares.warnings.push(format!("{} was graded as the work of {}", quoted(&claim.id), quoted(&owner)));
        claim.id = owner;
    }
    shares.warnings.dedup();
    if layout != Layout::Problems {
        warn_of_namesakes(shares);
    }
}

/// Two sections may each have a `kim`.
fn warn_of_namesakes(shares: &mut Shares) {
    let mut first_places = FxHashMap::default();
    for claim in &shares.claims {
        let entry = &claim.upload.entry;
        let around = &entry.path[..entry.path.len() - entry.name().len()];
        let (first_around, first) = first_places.insert(&claim.id, (around, entry)).unwrap_or((around, entry));
        if first_around != around {
            shares.warnings.push(format!(
                "{} and {} were graded as one student's work",
                quoted(&first.path),
                quoted(&entry.path)
            ));
        }
    }
}
