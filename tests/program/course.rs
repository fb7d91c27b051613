//! A scratch course folder, and the built program to run in it.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const REGRADE: &str = env!("CARGO_BIN_EXE_regrade");

pub struct Course(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Course {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let course = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| course.write(name, text));
        course
    }

    /// A folder with a copy of the repository's example assignments and submissions.
    pub fn with_examples() -> Self {
        let course = Self::with(&[]);
        for folder in ["assignments", "submissions", "tests/pdf"] {
            for (name, bytes) in files_in(&repository().join(folder)) {
                course.write(&format!("{folder}/{name}"), bytes);
            }
        }
        course
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    /// The names in a zip file may have characters that Windows does not allow on a disk.
    pub fn write_zip(&self, name: &str, files: impl IntoIterator<Item = (impl ToString, impl AsRef<[u8]>)>) {
        let mut zip = zip::ZipWriter::new(std::fs::File::create(self.path(name)).unwrap());
        for (name, content) in files {
            zip.start_file(name.to_string(), zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(content.as_ref()).unwrap();
        }
        zip.finish().unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Any program, with its arguments parted by spaces. What a CI service would take from it stays in this folder.
    pub fn program(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0).stdin(Stdio::null());
        command.env("GITHUB_STEP_SUMMARY", self.path("summary.md")).env("AUTOGRADER_ROOT", self.path("autograder"));
        command
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.program(REGRADE, "");
        command.args(arguments);
        command
    }

    pub fn regrade(&self, arguments: &str) -> Ran {
        finish(&mut self.program(REGRADE, arguments))
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        finish(&mut self.command(arguments))
    }

    /// Runs the program, which must succeed, and gives what it printed.
    pub fn ok(&self, arguments: &[&str]) -> String {
        self.run(arguments).exits(0).out
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert!(self.code == 2 && self.err.contains(cause), "{}: {}", self.code, self.err);
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

pub fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap_or(-1), out, err }
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every file under a folder, by its relative name.
pub fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries =
        walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    let name = |path: &Path| path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
    entries.map(|entry| (name(entry.path()), std::fs::read(entry.path()).unwrap())).collect()
}
