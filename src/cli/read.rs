//! `regrade read`: all that is found in a document.

use std::path::PathBuf;

use serde::Serialize;

use super::input::InputArgs;
use super::{Exit, print, print_json};
use crate::candidates::{self, Found};
use crate::diagnostic::{Diagnostic, Whereabouts};
use crate::error::Error;
use crate::language::Form;
use crate::notation::write;

#[derive(clap::Args, Debug)]
pub struct Args {
    /// A homework file of any kind
    file: PathBuf,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: InputArgs,
}

#[derive(Serialize)]
struct Listing {
    found: Vec<Item>,
}

#[derive(Serialize)]
struct Item {
    section: Option<String>,
    line: u32,
    /// Only a container with pages has these two.
    page: Option<u32>,
    r#box: Option<[f64; 4]>,
    form: Option<Form>,
    text: Option<String>,
    diagnostics: Vec<Diagnostic>,
}

impl From<Found> for Item {
    fn from(Found { section, whereabouts: Whereabouts { line, page }, area, outcome }: Found) -> Self {
        let (form, text, diagnostics) = match outcome {
            Ok(reading) => (Some(reading.form()), Some(write::text(&reading.object)), reading.diagnostics),
            Err(refusal) => (None, None, refusal.diagnostics),
        };
        let corners = area.map(|area| [area.x0, area.y0, area.x1, area.y1].map(|side| (side * 10.0).round() / 10.0));
        Self { section, line, page, r#box: corners, form, text, diagnostics }
    }
}

impl Item {
    fn described(&self) -> String {
        let section = self.section.as_ref().map(|section| format!(", in {section}")).unwrap_or_default();
        let place = Whereabouts { line: self.line, page: self.page };
        let what = self.form.map_or("not read".to_owned(), |form| form.to_string());
        let remarks = self.diagnostics.iter().map(|remark| format!("({})", remark.message));
        let lines = self.text.iter().flat_map(|text| text.lines()).map(str::to_owned).chain(remarks);
        lines.fold(format!("{place}{section}: {what}\n"), |text, line| text + "    " + &line + "\n")
    }
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let budget = &mut args.reading.budget();
    let bytes = budget.limits().read_file(&args.file).map_err(|cause| Error::io("read", &args.file, &cause))?;
    let found = candidates::list(&bytes, &args.reading.options(), budget)
        .map_err(|cause| Error::in_file(args.file.display(), [cause]))?;
    let listing = Listing { found: found.into_iter().map(Item::from).collect() };
    match &listing.found[..] {
        _ if args.json => print_json(&listing),
        [] => print("no regex, grammar or automaton was found"),
        items => print(&items.iter().map(Item::described).collect::<String>()),
    }?;
    Ok(Exit::Success)
}
