//! A spec and the files that it names, laid out so that its paths still hold in another place.

use std::collections::BTreeMap;
use std::path::Path;

use toml::Value;

use crate::cli::class;
use crate::diagnostic::quoted;
use crate::error::Error;

/// Paths have `/` between folders, and all lie in one folder.
pub struct Sources {
    pub spec: String,
    /// The spec is among them.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Sources {
    pub fn of(spec: &Path) -> Result<Self, Error> {
        let names = named_files(spec)?;
        let routes = names.iter().map(|name| route(name)).collect::<Result<Vec<_>, _>>()?;
        // The spec lies deep enough for every `..` to stay inside.
        let depth = routes.iter().map(|(ups, _)| *ups).max().unwrap_or(0);
        let place = |ups: usize, rest: &str| format!("assignment/{}{rest}", "_/".repeat(depth - ups));
        let read = |path: &Path| std::fs::read(path).map_err(|cause| Error::io("read", path, &cause));
        let inner = place(0, &spec.file_name().unwrap_or_default().to_string_lossy());
        let mut files = BTreeMap::from([(inner.clone(), read(spec)?)]);
        for (name, (ups, rest)) in names.iter().zip(routes) {
            files.insert(place(ups, &rest), read(&spec.with_file_name("").join(name))?);
        }
        Ok(Self { spec: inner, files })
    }
}

fn named_files(spec: &Path) -> Result<Vec<String>, Error> {
    // A spec may hold spaces from a web page, which TOML does not know.
    let text = class::read_text(spec)?.replace(['\u{200b}', '\u{2060}', '\u{feff}'], "");
    let table: toml::Table = toml::from_str(&text.replace(|sign: char| sign.is_whitespace() && !sign.is_ascii(), " "))
        .map_err(|cause| Error::usage(format!("cannot read {}: {}", spec.display(), cause.message())))?;
    let problems = items(table.get("problem"));
    let all = problems.iter().chain(problems.iter().flat_map(|problem| items(problem.get("variant"))));
    let names = all.flat_map(|settings| ["reference_file", "given_file"].map(|key| items(settings.get(key)))).flatten();
    Ok(names.filter_map(Value::as_str).map(|name| name.replace('\\', "/")).collect())
}

/// A single value stands for a list of one.
fn items(value: Option<&Value>) -> &[Value] {
    value.map_or(&[], |value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))
}

/// How many folders a path climbs, and the way down from there.
fn route(name: &str) -> Result<(usize, String), Error> {
    let parts: Vec<&str> = name.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
    let ups = parts.iter().take_while(|part| **part == "..").count();
    if name.starts_with('/') || Path::new(name).is_absolute() || parts[ups..].contains(&"..") {
        return Err(Error::usage(format!("the path {} would not work on Gradescope", quoted(name)))
            .help("give a direct path from the folder of the spec, such as solutions/p1.jff or ../solutions/p1.jff"));
    }
    Ok((ups, parts[ups..].join("/")))
}
