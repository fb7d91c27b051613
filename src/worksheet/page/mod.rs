//! The page as one HTML file, which holds the students' copy, the scripts and the WebAssembly module.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Map, Value, json};

use crate::error::Error;
use crate::report::pages;

#[cfg(has_web_module)]
const MODULE: Option<&[u8]> = Some(include_bytes!("../../../web/dist/regrade.wasm.gz"));
#[cfg(not(has_web_module))]
const MODULE: Option<&[u8]> = None;

const START: &str = "<!doctype html>\n<!-- A regrade worksheet. -->";

macro_rules! scripts {
    ($($name:literal),*) => { [$(($name, include_str!($name))),*] };
}

/// Each stays a module of its own, which an import map finds as `regrade/NAME`.
pub const SCRIPTS: [(&str, &str); 12] = scripts![
    "main.js",
    "engine.js",
    "problem.js",
    "storage.js",
    "dom.js",
    "editor/editor.js",
    "editor/drawing.js",
    "editor/geometry.js",
    "editor/canvas.js",
    "editor/fields.js",
    "editor/gestures.js",
    "editor/table.js"
];

pub fn style() -> String {
    [pages::style(), include_str!("page.css"), include_str!("editor/editor.css")].concat()
}

pub fn is_page(bytes: &[u8]) -> bool {
    bytes.starts_with(START.as_bytes())
}

/// `copy` is the text of a published copy, and `notice` that of the licences.
pub fn html(name: &str, copy: &str, notice: &str) -> Result<String, Error> {
    let module = MODULE.ok_or_else(|| {
        Error::usage("this build of regrade does not include the student's page")
            .help("in regrade's source folder, run `web/build` and then build regrade again; or install its wheel")
    })?;
    let address = |source: &str| format!("data:text/javascript;base64,{}", STANDARD.encode(source)).into();
    let imports: Map<String, Value> =
        SCRIPTS.iter().map(|(name, source)| (format!("regrade/{name}"), address(source))).collect();
    let data = json!({ "name": name, "spec": copy, "notice": notice, "worker": include_str!("worker.js"), "module": STANDARD.encode(module) });
    Ok(format!(
        include_str!("frame.html"),
        start = START,
        style = style(),
        imports = json!({ "imports": imports }),
        // With no `<` in it, no text can end the element.
        data = data.to_string().replace('<', "\\u003c"),
        reports = pages::SCRIPT,
    ))
}
