//! Finds an assignment's overrides file, and any file that was meant to be it.

use std::path::{Path, PathBuf};

use crate::assignment::Assignment;
use crate::cli::class;
use crate::disk;
use crate::error::Error;
use crate::grading::{Ledger, Overrides};
use crate::sections::Words;
use crate::submissions::Class;

/// Where the overrides are, or would be.
pub fn location(given: Option<&Path>, spec: &Path) -> PathBuf {
    let [csv, workbook] = ["overrides.csv", "overrides.xlsx"].map(|ending| spec.with_extension(ending));
    given.map_or(if csv.exists() || !workbook.exists() { csv } else { workbook }, Path::to_owned)
}

pub fn load(
    given: Option<&Path>,
    spec: &Path,
    assignment: &Assignment,
    class: &Class,
    last: &Ledger,
) -> Result<Overrides, Error> {
    let expected = location(given, spec);
    let path = Some(expected.as_path()).filter(|path| given.is_some() || path.exists());
    let read = |path: &Path| {
        Overrides::parse(&class::read_sheet(path)?, assignment, &class.students, last)
            .map_err(|faults| Error::in_file(path.display(), faults))
    };
    let mut overrides = path.map(read).transpose()?.unwrap_or_default();
    if given.is_none() {
        let (expected, used) = (name(&expected), path.and_then(|path| path.canonicalize().ok()));
        let misnamed = lookalikes(spec).into_iter().filter(|other| other.canonicalize().ok() != used);
        overrides.warnings.extend(misnamed.map(|other| {
            format!(
                "`{}` was not read, since the overrides are in `{expected}`; rename it, or give --overrides",
                name(&other)
            )
        }));
    }
    Ok(overrides)
}

/// The files beside a spec that are named like overrides, and not for another spec.
fn lookalikes(spec: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(disk::folder_of(spec)).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    files.sort();
    let stem = |path: &Path| Words::new(&path.file_stem().unwrap_or_default().to_string_lossy()).folded().to_owned();
    let specs: Vec<String> = files
        .iter()
        .filter(|path| path.extension().is_some_and(|kind| kind == "toml"))
        .map(|path| stem(path))
        .collect();
    files.retain(|path| {
        let (name, own) = (name(path), stem(spec));
        let words = Words::new(&name);
        let is_overrides = words.iter().any(|word| word.contains("overrid") || word.contains("overid"));
        let is_temporary = name.starts_with(['.', '~']) || name.ends_with('~') || name.ends_with(".bak");
        let runs = (0..words.count()).flat_map(|start| (start + 1..=words.count()).map(move |end| start..end));
        let named = runs
            .map(|run| words.run(run))
            .filter(|run| specs.iter().any(|spec| spec == run))
            .max_by_key(|run| run.len());
        is_overrides
            && !is_temporary
            && !name.ends_with(".toml")
            && path.is_file()
            && named.is_none_or(|named| named == own)
    });
    files
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
