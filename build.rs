//! Finds out whether `web/build` has made the module of the student's page from these very sources.
//! It also sets the size of the program's stack on Windows.

use std::fs;
use std::path::{Path, PathBuf};

/// What the module does not hold, or what cannot change its results.
const LEFT_OUT: [&str; 5] = ["cli", "desk", "page", "tests", "tests.rs"];

fn main() {
    let mut files = vec![PathBuf::from("Cargo.lock")];
    add_files(Path::new("src"), &mut files);
    // A checkout on Windows may have other line ends.
    let bytes = files.iter().flat_map(|file| fs::read(file).unwrap_or_default()).filter(|&byte| byte != b'\r');
    let hash =
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let stamp = format!("regrade-sources-{hash:016x}");
    println!("cargo::rustc-env=REGRADE_SOURCES={stamp}");
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=Cargo.lock");

    // Windows gives the main thread 1 MiB of stack, and other systems give it 8.
    if std::env::var_os("CARGO_CFG_WINDOWS").is_some() && std::env::var_os("CARGO_FEATURE_CLI").is_some() {
        let is_msvc = std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|linker| linker == "msvc");
        println!("cargo::rustc-link-arg-bins={}{}", if is_msvc { "/STACK:" } else { "-Wl,--stack," }, 8 << 20);
    }

    // The module's own build must not depend on the module.
    if std::env::var_os("CARGO_FEATURE_CLI").is_some() && Path::new("web/dist").is_dir() {
        println!("cargo::rerun-if-changed=web/dist");
        let module = fs::read("web/dist/regrade.wasm").unwrap_or_default();
        if module.windows(stamp.len()).any(|part| part == stamp.as_bytes()) {
            println!("cargo::rustc-cfg=has_web_module");
        }
    }
}

fn add_files(folder: &Path, files: &mut Vec<PathBuf>) {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths.into_iter().filter(|path| !LEFT_OUT.iter().any(|name| path.ends_with(name))) {
        if path.is_dir() { add_files(&path, files) } else { files.push(path) }
    }
}
