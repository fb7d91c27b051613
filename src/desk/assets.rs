//! The desk's own page, with its scripts and its style.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

use super::server::Response;
use crate::report::pages;
use crate::worksheet::page;

/// The editor's scripts are the student's page's, and know each other as `regrade/NAME`.
const IMPORTS: &str = r#"{"imports":{"regrade/":"./shared/","desk/":"./own/"}}"#;

const SCRIPTS: [(&str, &str); 7] = [
    ("main.js", include_str!("page/main.js")),
    ("server.js", include_str!("page/server.js")),
    ("work.js", include_str!("page/work.js")),
    ("answer.js", include_str!("page/answer.js")),
    ("entry.js", include_str!("page/entry.js")),
    ("loose.js", include_str!("page/loose.js")),
    ("keys.js", include_str!("page/keys.js")),
];

pub fn get(address: &str) -> Option<Response> {
    let among = |scripts: &[(&str, &'static str)], name: &str| Some(scripts.iter().find(|(own, _)| *own == name)?.1);
    let script = match address.split_once('/').unwrap_or(("", address)) {
        ("", "") => return Some(frame()),
        ("", "desk.css") => return Some(Response::own("text/css", page::style() + include_str!("page/desk.css"))),
        ("", "reports.js") => pages::SCRIPT,
        ("own", name) => among(&SCRIPTS, name)?,
        ("shared", name) => among(&page::SCRIPTS, name)?,
        _ => return None,
    };
    Some(Response::own("text/javascript", script))
}

/// No script runs but the desk's own files, whatever finds its way into the page.
fn frame() -> Response {
    let policy = format!(
        "default-src 'none'; script-src 'self' 'sha256-{}'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
        STANDARD.encode(Sha256::digest(IMPORTS))
    );
    Response::own("text/html", format!(include_str!("page/frame.html"), imports = IMPORTS)).under(policy)
}
