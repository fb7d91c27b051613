//! The text of a spec, and the objects that stand in it or in the files that it names.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use toml::Spanned;

use super::warnings::{self, KeyOptions};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::error::Error;
use crate::notation::{self, Reading};
use crate::{candidates, decode};

pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub warnings: RefCell<Vec<(String, Diagnostic)>>,
}

/// An object that the spec gives, and the place that gives it.
pub struct Quoted {
    pub reading: Reading,
    pub place: Span,
}

impl Source {
    pub fn new(path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let decoded = decode::decode(bytes, None).map_err(|fault| Error::in_file(path.display(), [fault]))?;
        let source =
            Self { path: path.to_owned(), text: without_stray_spaces(&decoded.text), warnings: RefCell::default() };
        source.warn(path, decoded.diagnostics.into_iter().map(|remark| remark.located(&decoded.text)));
        Ok(source)
    }

    pub fn error(&self, fault: Diagnostic) -> Error {
        Error::in_file(self.path.display(), [fault.located(&self.text)])
    }

    pub fn warn(&self, path: &Path, remarks: impl IntoIterator<Item = Diagnostic>) {
        let mut warnings = self.warnings.borrow_mut();
        for warning in
            remarks.into_iter().filter(|remark| remark.code.is_doubt()).map(|doubt| (path.display().to_string(), doubt))
        {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
    }

    /// Reads the texts of one setting, and then the files of its `_file` twin.
    pub fn objects(
        &self,
        setting: &str,
        texts: &[Spanned<String>],
        files: &[Spanned<String>],
        how: &KeyOptions,
    ) -> Result<Vec<Quoted>, Error> {
        let inline = texts.iter().map(|text| {
            let Some(doubt) = warnings::file_name(text.get_ref(), setting) else { return self.inline(text, how) };
            let doubt = doubt.at(Span::new(text.span()));
            self.warn(&self.path, [doubt.clone().located(&self.text)]);
            self.inline(text, how).map_err(|_| self.error(Diagnostic { code: Code::Syntax, ..doubt }))
        });
        inline.chain(files.iter().map(|name| self.file(name, how))).collect()
    }

    pub fn inline(&self, text: &Spanned<String>, how: &KeyOptions) -> Result<Quoted, Error> {
        let place = Span::new(text.span());
        // A text without escapes stands in the spec as it is, so that a fault can be shown in its place.
        let offset = self.text[place.range()].find(text.get_ref().as_str()).map(|at| place.start() + at);
        let in_spec = |found: Diagnostic| {
            let inner = found.span.zip(offset).map(|(span, at)| Span::new(at + span.start()..at + span.end()));
            found.at(inner.unwrap_or(place)).located(&self.text)
        };
        let outcome = candidates::read_sole_text(text.get_ref(), &how.options, &mut Budget::new(how.limits));
        Ok(Quoted { reading: self.accept(outcome, how, &self.path, &in_spec)?, place })
    }

    fn file(&self, name: &Spanned<String>, how: &KeyOptions) -> Result<Quoted, Error> {
        let place = Span::new(name.span());
        let path = self.path.with_file_name("").join(name.get_ref().replace('\\', "/"));
        let bytes = how.limits.read_file(&path).map_err(|cause| {
            let message = format!("cannot read {}: {cause}", path.display());
            self.error(Diagnostic::syntax(message).at(place).help("give the path relative to the folder of the spec"))
        })?;
        let outcome = candidates::read_sole(&bytes, &how.options, &mut Budget::new(how.limits));
        Ok(Quoted { reading: self.accept(outcome, how, &path, &|found| found)?, place })
    }

    /// A symbol outside the alphabet is only a doubt in an answer, but an error in a key.
    fn accept(
        &self,
        outcome: Result<Reading, notation::Refusal>,
        how: &KeyOptions,
        path: &Path,
        placed: &dyn Fn(Diagnostic) -> Diagnostic,
    ) -> Result<Reading, Error> {
        let reading =
            outcome.map_err(|refusal| Error::in_file(path.display(), refusal.diagnostics.into_iter().map(placed)))?;
        let (strays, others): (Vec<_>, Vec<_>) =
            reading.diagnostics.iter().cloned().map(placed).partition(|found| found.code == Code::UnknownSymbol);
        if !strays.is_empty() {
            return Err(Error::in_file(
                path.display(),
                strays.into_iter().map(|stray| Diagnostic { code: Code::Syntax, ..stray }),
            ));
        }
        self.warn(path, others);
        self.warn(path, warnings::other_readings(&reading, how).into_iter().map(placed));
        Ok(reading)
    }
}

/// Pasting from a web page leaves spaces that TOML does not know.
fn without_stray_spaces(text: &str) -> String {
    let visible = text.chars().filter(|character| !matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}'));
    visible.map(|character| if character.is_whitespace() && !character.is_ascii() { ' ' } else { character }).collect()
}
