//! Whose submission a Gradescope autograder is looking at.

use std::path::Path;

use serde_json::Value;

use crate::assignment::Assignment;
use crate::cli::class;
use crate::error::Error;

/// The student number, or else the email address: the id that `grade` gives them in Gradescope's export.
pub fn id(metadata: &Path, assignment: &Assignment) -> Result<Option<String>, Error> {
    let parsed: Value = serde_json::from_str(&class::read_text(metadata)?).map_err(|cause| {
        Error::usage(format!("{} is not JSON: {cause}", metadata.display()))
            .help("give Gradescope's submission_metadata.json")
    })?;
    let users = parsed["users"].as_array().into_iter().flatten();
    let ids: Vec<String> = users.filter_map(|user| text(&user["sid"]).or_else(|| text(&user["email"]))).collect();
    let variants = |id: &String| -> Vec<_> {
        assignment.problems.iter().map(|problem| problem.question(id, None).ok().map(|own| &own.variant)).collect()
    };
    if ids.iter().any(|id| variants(id) != variants(&ids[0])) {
        return Err(
            Error::usage("the members of this group have different variants").help("have each of them submit alone")
        );
    }
    Ok(ids.into_iter().min())
}

fn text(field: &Value) -> Option<String> {
    let text = field.as_str().map(|text| text.trim().to_owned()).or_else(|| field.as_number().map(|n| n.to_string()));
    text.filter(|text| !text.is_empty())
}
