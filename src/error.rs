//! Why a command or a call could not go on.

use std::fmt;
use std::path::Path;

use crate::budget::Exhausted;
use crate::diagnostic::{Code, Diagnostic};

/// One or more faults, each with its file, its cause and, where there is one, a way to mend it.
#[derive(Clone, Debug, Default)]
pub struct Error {
    /// The file's name is empty where no file is at fault.
    faults: Vec<(String, Diagnostic)>,
}

impl Error {
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Diagnostic::syntax(message).into()
    }

    pub(crate) fn in_file(file: impl fmt::Display, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Self {
        Self { faults: diagnostics.into_iter().map(|diagnostic| (file.to_string(), diagnostic)).collect() }
    }

    /// A failure of the file system. `action` is a verb: "read".
    pub(crate) fn io(action: &str, path: &Path, cause: &std::io::Error) -> Self {
        let help = match cause.kind() {
            std::io::ErrorKind::NotFound => "check the name, and check which folder you are in",
            std::io::ErrorKind::StorageFull => "free some space, or choose another folder",
            _ => "check that it is the right kind of file, and that you may use it",
        };
        Diagnostic::syntax(format!("cannot {action} {}: {cause}", path.display())).help(help).into()
    }

    /// Gives the last fault a way to mend it.
    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        if let Some((_, diagnostic)) = self.faults.last_mut() {
            diagnostic.help = Some(help.into());
        }
        self
    }

    pub(crate) fn append(&mut self, other: Error) {
        for fault in other.faults {
            if !self.faults.contains(&fault) {
                self.faults.push(fault);
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.faults.is_empty()
    }

    /// Each fault, with the name of its file if it has one.
    pub fn diagnostics(&self) -> impl Iterator<Item = (Option<&str>, &Diagnostic)> {
        self.faults.iter().map(|(file, diagnostic)| (Some(file.as_str()).filter(|file| !file.is_empty()), diagnostic))
    }

    /// Whether a limit was reached, so that the input itself may be fine.
    pub fn is_limit(&self) -> bool {
        self.faults.iter().any(|(_, diagnostic)| diagnostic.code == Code::Limit)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::in_file("", [diagnostic])
    }
}

impl From<Exhausted> for Error {
    fn from(exhausted: Exhausted) -> Self {
        Diagnostic::from(exhausted).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, (file, diagnostic)) in self.diagnostics().enumerate() {
            f.write_str(if at == 0 { "" } else { "\n" })?;
            file.map_or(Ok(()), |file| write!(f, "{file}: "))?;
            diagnostic.fmt(f)?;
            diagnostic.help.as_ref().map_or(Ok(()), |help| write!(f, "; {help}"))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
