//! File names for students' reports that are safe on every system.

use std::collections::HashMap;

use crate::language::Digest;

/// Bytes kept of an id. Even with a suffix and an extension, that is far below any system's limit.
const LONGEST: usize = 100;

/// For each id a file name without its extension. They differ even on a disk that ignores case.
///
/// An id stays as it is where it can. Any other gets a hash of itself, so that its name does not
/// depend on the order of the class.
pub fn page_names<'a>(ids: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let folded = |name: &str| {
        unicode_normalization::UnicodeNormalization::nfc(name.to_uppercase().to_lowercase().chars()).collect::<String>()
    };
    let mut users: HashMap<String, usize> = HashMap::new();
    ids.clone().for_each(|id| *users.entry(folded(id)).or_default() += 1);
    let name = |id: &str| match cleaned(id) {
        clean if clean == id && users[&folded(id)] == 1 => clean,
        clean => format!("{clean}~{:.12}", Digest::of(id.as_bytes()).to_string()),
    };
    ids.map(name).collect()
}

fn cleaned(id: &str) -> String {
    let is_safe = |character: char| character.is_alphanumeric() || "-_.@+ ".contains(character);
    let kept = id[..id.floor_char_boundary(LONGEST)].replace(|character| !is_safe(character), "_");
    let kept = kept.trim_matches(['.', ' ']);
    if kept.is_empty() || is_device(kept) { format!("_{kept}") } else { kept.to_owned() }
}

/// Windows reserves these names, whatever follows their first dot.
fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    matches!(stem.as_str(), "con" | "prn" | "aux" | "nul")
        || port.is_some_and(|number| number.chars().count() == 1 && number.chars().all(char::is_numeric))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_ids_stay_and_all_others_are_made_safe_and_distinct() {
        let long = "é".repeat(300);
        let ids = ["s01", "a b@uni.example", "Ab", "aB", "../up", "nul.x", "COM1", "a:b", "a?b", "", "dot.", &long];
        let names = page_names(ids.into_iter());
        assert_eq!(names[..2], ids[..2]);
        assert!(names[2..].iter().all(|name| name.contains('~') && name.len() < 120 && !name.starts_with('.')));
        assert!(names.iter().all(|name| !name.contains(['/', ':', '?']) && !is_device(name)));
        let folded: std::collections::HashSet<_> = names.iter().map(|name| name.to_lowercase()).collect();
        assert_eq!(folded.len(), ids.len());
    }
}
