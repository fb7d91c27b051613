//! Grades in the forms that course platforms import.

mod column;
mod encoding;
mod feedback;
mod fill;
mod fresh;
mod pitfalls;
mod steps;
#[cfg(test)]
mod tests;

pub use self::feedback::feedback_zip;
pub use self::fill::{Filling, fill};
pub use self::fresh::fresh;
pub use self::steps::{sheet_step, zip_step};
use crate::diagnostic::quoted;
use crate::submissions::Identity;
pub use crate::submissions::Platform;

/// One student's total.
#[derive(Clone, Debug)]
pub struct Grade {
    pub student: Identity,
    /// `None` while an answer is undecided: the cell is then left empty, never 0.
    pub score: Option<f64>,
    pub max_score: f64,
    /// The report as text, where it is to go into the sheet.
    pub report: Option<String>,
}

/// A file to upload to a platform.
#[derive(Debug)]
pub struct Import {
    pub bytes: Vec<u8>,
    /// What the instructor should know before uploading it.
    pub warnings: Vec<String>,
}

/// To two decimal places, which all the platforms keep.
fn number(value: f64) -> String {
    // Adding zero turns the -0 of an empty sum into 0.
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

/// A cell as a number, with either decimal mark.
fn value(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite())
}

/// A warning about some people that names the first few, or nothing if there are none.
fn warning(about: &str, people: &[String]) -> Option<String> {
    const SHOWN: usize = 5;
    let shown: Vec<String> = people.iter().take(SHOWN).map(|who| quoted(who)).collect();
    let more = if people.len() > SHOWN { format!(" and {} more", people.len() - SHOWN) } else { String::new() };
    (!people.is_empty()).then(|| format!("{about}: {}{more}", shown.join(", ")))
}
