//! A build of regrade that is to run on someone else's Linux machine.

use std::io::{self, Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use crate::cli::tell;
use crate::error::Error;

const RELEASED: &str = "download regrade's zip file or wheel for Linux, and give it with --binary";

/// Far more than the program, and little enough to hold.
const LARGEST: u64 = 512 << 20;

/// The given program or else the running one, if it is built for Linux on x86-64.
pub fn for_linux(given: Option<&Path>) -> Result<Vec<u8>, Error> {
    let path = given
        .map_or_else(std::env::current_exe, |path| Ok(path.to_owned()))
        .map_err(|cause| Error::usage(format!("cannot find the running program: {cause}")).help(RELEASED))?;
    let bytes = program_in(&path).map_err(|cause| Error::io("read", &path, &cause))?;
    let name = given.map_or_else(|| "this build of regrade".to_owned(), |path| path.display().to_string());
    let Some(is_dynamic) = is_dynamic(&bytes) else {
        return Err(Error::usage(format!("{name} is not a program for Linux on x86-64")).help(RELEASED));
    };
    if is_dynamic {
        tell(&format!(
            "warning: {name} is dynamically linked, so it may not start on an older Linux; to be safe, {RELEASED}"
        ));
    }
    Ok(bytes)
}

/// The path may be that of the program, of a wheel or a zip file with it, or of the folder that a browser made of one.
fn program_in(path: &Path) -> io::Result<Vec<u8>> {
    let bytes = std::fs::read(if path.is_dir() { path.join("regrade") } else { path.to_owned() })?;
    if !bytes.starts_with(b"PK") {
        return Ok(bytes);
    }
    let (mut zip, mut program) = (ZipArchive::new(Cursor::new(bytes))?, Vec::new());
    let is_program = |name: &str| name.rsplit('/').next() == Some("regrade");
    if let Some(at) = (0..zip.len())
        .find(|&at| zip.by_index_raw(at).is_ok_and(|file| is_program(&String::from_utf8_lossy(file.name_raw()))))
    {
        zip.by_index(at)?.take(LARGEST).read_to_end(&mut program)?;
    }
    Ok(program)
}

/// Whether an ELF executable asks for a loader. `None` for any other file, or another system's.
fn is_dynamic(elf: &[u8]) -> Option<bool> {
    const X86_64: u64 = 62;
    const INTERPRETER: u64 = 3;
    let number = |at: u64, width: usize| {
        let bytes = elf.get(usize::try_from(at).ok()?..)?.get(..width)?;
        Some(bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)))
    };
    // 64 bits, little-endian, for System V or Linux; fixed in place or position-independent.
    let is_linux = matches!(elf, [0x7f, b'E', b'L', b'F', 2, 1, _, 0 | 3, ..]);
    if !is_linux || !matches!(number(16, 2)?, 2 | 3) || number(18, 2)? != X86_64 {
        return None;
    }
    let (table, size, count) = (number(32, 8)?, number(54, 2)?, number(56, 2)?);
    (0..count).try_fold(false, |found, at| Some(number(table.checked_add(at * size)?, 4)? == INTERPRETER || found))
}

#[cfg(test)]
mod tests {
    use super::is_dynamic;

    fn elf(machine: u8, segments: &[u8]) -> Vec<u8> {
        let mut bytes = b"\x7fELF\x02\x01\x01".to_vec();
        bytes.resize(64 + 56 * segments.len(), 0);
        (bytes[16], bytes[18], bytes[32], bytes[54], bytes[56]) = (3, machine, 64, 56, segments.len() as u8);
        segments.iter().enumerate().for_each(|(at, &kind)| bytes[64 + 56 * at] = kind);
        bytes
    }

    #[test]
    fn linkage_is_told_only_for_linux_on_x86_64() {
        assert_eq!(is_dynamic(&elf(62, &[6, 3, 1])), Some(true));
        assert_eq!(is_dynamic(&elf(62, &[1, 2])), Some(false));
        assert_eq!(is_dynamic(&elf(183, &[1])), None);
        assert_eq!(is_dynamic(b"MZ\x90\0"), None);
        assert!((0..124).all(|length| is_dynamic(&elf(62, &[3, 1])[..length]).is_none()));
    }
}
