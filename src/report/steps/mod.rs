//! A worked solution as text, Markdown, LaTeX or HTML. No renderer knows any method.

mod html;
mod latex;
mod markdown;
#[cfg(test)]
mod tests;
mod text;

use crate::derivation::Derivation;

/// A way to write a worked solution down.
#[derive(Clone, Copy, Debug, Eq, PartialEq, clap::ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Html,
}

/// A whole document.
pub fn render(derivation: &Derivation, format: Format) -> String {
    match format {
        Format::Text => text::render(derivation),
        Format::Markdown => markdown::render(derivation),
        Format::Latex => latex::render(derivation),
        Format::Html => html::render(derivation),
    }
}
