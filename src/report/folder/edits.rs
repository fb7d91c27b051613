//! Tells a file that someone has edited from one that is as regrade wrote it.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, SystemTime};

use flate2::CrcReader;

/// A file's length and CRC. It only has to show accidents, and is much quicker to take than a hash.
pub fn checksum(content: impl Read) -> io::Result<String> {
    let mut reader = CrcReader::new(content);
    let length = io::copy(&mut reader, &mut io::sink())?;
    Ok(format!("{length}-{:08x}", reader.crc().sum()))
}

/// What is known of the files that earlier runs wrote.
pub struct Checksums {
    /// Names with their checksums. A name has two if a run was killed while it replaced the file.
    pub known: BTreeSet<(String, String)>,
    /// When the last run ended. It is all there is to go by in a folder from before checksums were kept.
    last_run: Option<SystemTime>,
}

impl Checksums {
    pub fn parse(text: &str, last_run: Option<SystemTime>) -> Self {
        let pairs = text.lines().filter_map(|line| line.split_once(' '));
        Self { known: pairs.map(|(sum, name)| (name.to_owned(), sum.to_owned())).collect(), last_run }
    }

    pub fn text<'a>(pairs: impl Iterator<Item = &'a (String, String)>) -> String {
        pairs.collect::<BTreeSet<_>>().into_iter().flat_map(|(name, sum)| [sum, " ", name, "\n"]).collect()
    }

    pub fn is_edited(&self, name: &str, path: &Path) -> bool {
        let sums: Vec<_> =
            self.known.range((name.to_owned(), String::new())..).take_while(|(own, _)| own == name).collect();
        if sums.is_empty() {
            // Some disks keep times to two seconds.
            let changed = fs::metadata(path).and_then(|found| found.modified()).ok();
            return changed.zip(self.last_run).is_some_and(|(changed, run)| changed > run + Duration::from_secs(2));
        }
        File::open(path).and_then(checksum).is_ok_and(|sum| sums.iter().all(|(_, known)| *known != sum))
    }
}

/// A name for the edited file that nothing has yet: `upload.edited.csv`, then `upload.edited-2.csv`.
pub fn spare_name(root: &Path, name: &str) -> String {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, "txt"));
    let mut names = (1..).map(|count| match count {
        1 => format!("{stem}.edited.{ending}"),
        _ => format!("{stem}.edited-{count}.{ending}"),
    });
    names.find(|name| root.join(name).symlink_metadata().is_err()).unwrap_or_default()
}
