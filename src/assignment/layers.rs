//! A spec's three layers of settings (the top, a problem, a variant) flattened into one.

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeArray, DeTable, DeValue, Deserializer};

use super::spec::{DEFAULTS, FORMAT, Header, LISTS, ProblemSpec, SHARED};
use crate::diagnostic::{Diagnostic, Span, quoted, shortened, suggestion};

type Table<'a> = Spanned<DeTable<'a>>;

/// The settings of one question, and where each stands in the spec.
#[derive(Clone)]
pub struct Settings {
    pub spec: ProblemSpec,
    header: Span,
    places: Vec<(String, Span)>,
}

impl Settings {
    /// Where a key's value stands, or else the problem's heading.
    pub fn place(&self, key: &str) -> Span {
        self.places.iter().find(|(known, _)| known == key).map_or(self.header, |&(_, span)| span)
    }

    pub fn fault(&self, key: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::syntax(message).at(self.place(key))
    }
}

/// The header, and for each problem the settings of each of its variants.
pub fn flatten(text: &str) -> Result<(Header, Vec<Vec<Settings>>), Vec<Diagnostic>> {
    let mut top = DeTable::parse(text).map_err(|error| vec![not_toml(&error, text)])?;
    refuse_newer(top.get_ref()).map_err(|fault| vec![fault])?;
    let problems = take_tables(top.get_mut(), "problem").map_err(|fault| vec![fault])?;
    let defaults: DeTable = DEFAULTS.iter().filter_map(|&key| top.get_mut().remove_entry(key)).collect();

    let mut faults = Vec::new();
    let header = deserialise(top, &[&DEFAULTS[..], &["problem"]].concat()).map_err(|fault| faults.push(fault));
    let problems: Vec<_> = problems
        .into_iter()
        .filter_map(|table| variants(table, &defaults).map_err(|fault| faults.push(fault)).ok())
        .collect();
    header.ok().filter(|_| faults.is_empty()).map(|header| (header, problems)).ok_or(faults)
}

/// Comes before all else, since a newer format may have keys that this version would call typos.
fn refuse_newer(top: &DeTable) -> Result<(), Diagnostic> {
    let Some(format) = top.get("format") else { return Ok(()) };
    match format.get_ref().as_integer().and_then(|number| number.as_str().parse().ok()) {
        Some(1..=FORMAT) => Ok(()),
        _ => Err(Diagnostic::syntax(format!("this version of regrade reads specs of format {FORMAT} only"))
            .at(Span::new(format.span()))
            .help("install a newer regrade, or write `format = 1`")),
    }
}

fn variants(mut problem: Table, defaults: &DeTable) -> Result<Vec<Settings>, Diagnostic> {
    let variants = take_tables(problem.get_mut(), "variant")?;
    let problem = over(problem, defaults);
    if variants.is_empty() {
        return Ok(vec![settings(problem)?]);
    }
    let numbered = variants.into_iter().zip(1..).map(|(variant, number): (Table, usize)| {
        if let Some((key, _)) = SHARED.iter().find_map(|&key| variant.get_ref().get_key_value(key)) {
            return Err(Diagnostic::syntax(format!(
                "all variants of a problem must have the same {}",
                quoted(key.get_ref())
            ))
            .at(Span::new(key.span()))
            .help("move this line up, under [[problem]]"));
        }
        let mut settings = settings(over(variant, problem.get_ref()))?;
        settings.spec.name.get_or_insert_with(|| number.to_string());
        Ok(settings)
    });
    numbered.collect()
}

fn over<'a>(mut upper: Table<'a>, lower: &DeTable<'a>) -> Table<'a> {
    for (key, value) in lower {
        upper.get_mut().entry(key.clone()).or_insert_with(|| value.clone());
    }
    upper
}

fn settings(mut table: Table) -> Result<Settings, Diagnostic> {
    for key in LISTS {
        if let Some(value) = table.get_mut().get_mut(key).filter(|value| !value.get_ref().is_array()) {
            let list = DeArray::from_iter([value.clone()]);
            *value.get_mut() = DeValue::Array(list);
        }
    }
    let places =
        table.get_ref().iter().map(|(key, value)| (key.get_ref().to_string(), Span::new(value.span()))).collect();
    Ok(Settings { header: Span::new(table.span()), places, spec: deserialise(table, &["variant"])? })
}

fn take_tables<'a>(table: &mut DeTable<'a>, key: &str) -> Result<Vec<Table<'a>>, Diagnostic> {
    let Some(value) = table.remove(key) else { return Ok(Vec::new()) };
    let fault =
        Diagnostic::syntax(format!("`{key}` must be a list of tables")).at(Span::new(value.span())).help(format!(
            "start each one with a line in double brackets: [[{}]]",
            if key == "problem" { key } else { "problem.variant" }
        ));
    let items = value.get_ref().as_array().ok_or(fault.clone())?;
    items
        .iter()
        .map(|item| Some(Spanned::new(item.span(), item.get_ref().as_table()?.clone())))
        .collect::<Option<_>>()
        .ok_or(fault)
}

/// `also` holds the keys that are allowed here but were taken out before.
fn deserialise<T: DeserializeOwned>(table: Table, also: &[&str]) -> Result<T, Diagnostic> {
    let whole = table.span();
    T::deserialize(Deserializer::from(table)).map_err(|error| {
        let message = error.message();
        // Serde words it so: unknown field `typed`, expected one of `known`, `known`.
        let fault = match (message.split_once(" `"), message.rsplit_once("`, expected ")) {
            (Some((kind @ ("unknown field" | "unknown variant"), _)), Some((before, expected))) => {
                let (typed, is_key) = (&before[kind.len() + 2..], kind == "unknown field");
                let known = expected.split('`').skip(1).step_by(2).chain(also.iter().copied().filter(|_| is_key));
                Diagnostic::syntax(format!("unknown {} {}", if is_key { "setting" } else { "value" }, quoted(typed)))
                    .help(suggestion(typed, &known.collect::<Vec<_>>()))
            }
            _ => Diagnostic::syntax(shortened(message, 300))
                .help("put text in quotes and lists in square brackets, and write numbers without quotes"),
        };
        fault.at(Span::new(error.span().unwrap_or(whole)))
    })
}

fn not_toml(error: &toml::de::Error, text: &str) -> Diagnostic {
    let span = Span::new(error.span().unwrap_or_default());
    let rest_of_line = text[text.floor_char_boundary(span.start())..].lines().next().unwrap_or_default();
    let help = if rest_of_line.contains(['“', '”', '‘', '’']) {
        "use straight quotes: a word processor has changed these to curly quotes"
    } else if error.message().contains("escape") {
        "put a text with backslashes in 'single quotes'"
    } else {
        "write one `setting = value` per line, with text in quotes; text of several lines needs triple quotes"
    };
    Diagnostic::syntax(format!("this is not valid TOML: {}", error.message())).at(span).help(help)
}
