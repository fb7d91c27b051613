//! What a file's name says about its content.

use std::fmt;

use crate::text::lowered;

/// How a file is to be treated.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum FileType {
    /// May be an answer.
    Text,
    /// May be an answer, and may hold pictures beside its text.
    Document,
    /// A document that is often made from another of the files.
    Pdf,
    /// Goes with the work more often than it is the work.
    Aside,
    Zip,
    /// Left behind by an editor or a compiler.
    ByProduct,
    /// May hold an answer that only a person can read.
    Opaque(Opaque),
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Opaque {
    Picture,
    Archive,
    Office,
    Shortcut,
}

impl fmt::Display for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Picture => "a picture",
            Self::Archive => "an archive other than a zip",
            Self::Office => "an office document",
            Self::Shortcut => "a shortcut to a file elsewhere",
        })
    }
}

const LONGEST_ENDING: usize = 6;

const ASIDES: [&str; 11] =
    ["readme", "license", "licence", "makefile", "setup", "note", "notes", "comments", "feedback", "roster", "index"];

impl FileType {
    /// Whether it is made to be looked at, so that it may be a copy of another file or need a person.
    pub fn is_printed(self) -> bool {
        matches!(self, Self::Pdf | Self::Opaque(_))
    }

    pub fn of(path: &str) -> FileType {
        let name = file_name(path);
        if name.starts_with('.') || name.starts_with("~$") || name.ends_with(['~', '#']) {
            return FileType::ByProduct;
        }
        let stem = stem(name);
        match lowered(name[stem.len()..].trim_start_matches('.'), &mut [0; LONGEST_ENDING]).unwrap_or_default() {
            "zip" => FileType::Zip,
            "pdf" => FileType::Pdf,
            "png" | "jpg" | "jpeg" | "gif" | "bmp" | "tif" | "tiff" | "webp" | "heic" | "heif" | "svg" | "eps" => {
                FileType::Opaque(Opaque::Picture)
            }
            "rar" | "7z" | "tar" | "gz" | "tgz" | "bz2" | "xz" | "zst" => FileType::Opaque(Opaque::Archive),
            "doc" | "odt" | "pages" | "ppt" | "pptx" | "odp" | "xls" | "ods" | "numbers" | "one" | "vsdx" => {
                FileType::Opaque(Opaque::Office)
            }
            "url" | "webloc" | "lnk" | "gdoc" => FileType::Opaque(Opaque::Shortcut),
            "bak" | "swp" | "tmp" | "aux" | "log" | "toc" | "fls" | "class" | "pyc" | "jar" | "exe" => {
                FileType::ByProduct
            }
            "toml" | "lock" | "ini" | "sh" | "bat" | "sty" | "cls" | "bib" | "css" => FileType::Aside,
            _ if ASIDES.iter().any(|aside| stem.eq_ignore_ascii_case(aside)) => FileType::Aside,
            "docx" | "xlsx" | "ipynb" | "rtf" | "html" | "htm" => FileType::Document,
            _ => FileType::Text,
        }
    }
}

/// Whether a file or folder was made by a system, never by a student.
pub fn is_litter(name: &str) -> bool {
    const LITTER: [&str; 8] = [".git", ".gitkeep", ".hg", ".svn", ".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini"];
    name.starts_with("._") || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

pub fn is_readme(path: &str) -> bool {
    stem(file_name(path)).eq_ignore_ascii_case("readme")
}

pub fn file_name(path: &str) -> &str {
    memchr::memrchr(b'/', path.as_bytes()).map_or(path, |slash| &path[slash + 1..])
}

/// A name without its ending. The `a` of `q2.a` and the `q1` of `kim.q1` are no endings.
pub fn stem(name: &str) -> &str {
    let is_ending = |ending: &str| {
        let is_word =
            (2..=LONGEST_ENDING).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_word || ["7z", "bz2"].contains(&ending)
    };
    let dot = memchr::memrchr(b'.', name.as_bytes()).filter(|&dot| dot > 0 && is_ending(&name[dot + 1..]));
    &name[..dot.unwrap_or(name.len())]
}
