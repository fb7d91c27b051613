//! The overrides file on disk. It is only ever replaced whole, and only if it is still as it was read.

use std::io;
use std::path::{Path, PathBuf};

use crate::budget::Limits;
use crate::disk::Replacement;
use crate::error::Error;
use crate::report::folder::read_if_there;
use crate::sheet;

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct DecisionFile {
    path: PathBuf,
    /// None if there is no such file yet.
    bytes: Option<Vec<u8>>,
    text: String,
}

impl DecisionFile {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = read_if_there(path)?;
        let content = bytes.as_deref().unwrap_or_default();
        if sheet::workbook::recognises(content)
            || path.extension().is_some_and(|kind| kind.eq_ignore_ascii_case("xlsx"))
        {
            return Err(Error::usage(format!(
                "the desk cannot write to {}, which is an Excel workbook",
                path.display()
            ))
            .help("save it as a CSV file with the ending `.csv`, and move the workbook away"));
        }
        let decoded =
            sheet::text(content, &Limits::default()).map_err(|fault| Error::in_file(path.display(), [fault]))?;
        // Replacing a link would cut it off from the file that it stands for.
        Ok(Self { path: path.canonicalize().unwrap_or_else(|_| path.to_owned()), bytes, text: decoded.text })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn has_changed(&self) -> Result<bool, Error> {
        Ok(read_if_there(&self.path)? != self.bytes)
    }

    pub fn replace(&mut self, text: String) -> Result<(), Error> {
        let bytes = self.encoded(&text);
        let failed = |cause: io::Error| {
            Error::io("write", &self.path, &cause).help("close the file if another program has it open, and try again")
        };
        let replacement = Replacement::write(&self.path, &bytes).map_err(failed)?;
        if self.has_changed()? {
            return Err(
                Error::usage("the overrides file has just been changed, so nothing was saved").help("try again")
            );
        }
        replacement.commit().map_err(failed)?;
        (self.bytes, self.text) = (Some(bytes), text);
        Ok(())
    }

    /// With the line ends that the file has. Excel needs a mark to take more than ASCII for UTF-8.
    fn encoded(&self, text: &str) -> Vec<u8> {
        let old = self.bytes.as_deref().unwrap_or_default();
        let text = text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n");
        let mark = if old.starts_with(BYTE_ORDER_MARK.as_bytes()) || !text.is_ascii() { BYTE_ORDER_MARK } else { "" };
        (mark.to_owned() + &if old.contains(&b'\r') { text.replace('\n', "\r\n") } else { text }).into_bytes()
    }
}
