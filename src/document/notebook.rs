//! A Jupyter notebook. Its lines are counted through its cells, as they are shown.

use serde_json::Value;

use super::latex::Latex;
use super::markdown;
use crate::automata::Alphabet;
use crate::diagnostic::Diagnostic;

pub fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"cell_type\"") && text.contains("\"cells\"")
}

pub fn read(text: &str, alphabet: Option<&Alphabet>, latex: &mut Latex) -> Result<(), Diagnostic> {
    latex.budget.spend(32 * text.len())?;
    let notebook: Value = serde_json::from_str(text).map_err(|cause| {
        Diagnostic::unsupported(format!("this notebook is damaged: {cause}")).help("save it again, and hand it in")
    })?;
    for cell in notebook["cells"].as_array().into_iter().flatten() {
        let source = joined(&cell["source"]);
        if cell["cell_type"] == "code" {
            latex.writer.listing(&source);
        } else {
            markdown::read(&source, alphabet, latex)?;
        }
        for output in cell["outputs"].as_array().into_iter().flatten() {
            if output["data"].as_object().is_some_and(|data| data.keys().any(|kind| kind.starts_with("image/"))) {
                latex.writer.picture("");
            } else {
                latex.writer.listing(&(joined(&output["text"]) + &joined(&output["data"]["text/plain"])));
            }
        }
        latex.writer.end_paragraph();
    }
    Ok(())
}

/// A text is stored whole, or as a list of lines.
fn joined(stored: &Value) -> String {
    let parts = stored.as_array().map_or(std::slice::from_ref(stored), Vec::as_slice);
    parts.iter().filter_map(Value::as_str).flat_map(str::lines).flat_map(|line| [line, "\n"]).collect()
}
