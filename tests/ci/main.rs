//! The way from a new course to students' own checks and the services that run them, through the real binary.

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod autograder;
mod formats;
mod generate;
mod init;
mod student;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

const REGRADE: &str = env!("CARGO_BIN_EXE_regrade");

/// A temporary folder in which commands run.
struct Desk(tempfile::TempDir);

struct Done {
    code: i32,
    out: String,
    err: String,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are parted by spaces.
    fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.env("GITHUB_STEP_SUMMARY", self.path("summary.md")).env("AUTOGRADER_ROOT", self.path("autograder"));
        command
    }

    fn regrade(&self, arguments: &str) -> Done {
        finish(&mut self.command(REGRADE, arguments))
    }
}

fn finish(command: &mut Command) -> Done {
    let done = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Done { code: done.status.code().unwrap(), out: text(done.stdout), err: text(done.stderr) }
}

impl Done {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn refuses(self, cause: &str) {
        assert!(self.code == 2 && self.err.contains(cause), "{}: {}", self.code, self.err);
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// A spec whose problems `p1`, `p2`, … all ask for the words that end in `ab`.
fn spec(settings: &str, problems: usize) -> String {
    let problem = |number| format!("[[problem]]\nid = 'p{number}'\nreference = '(a+b)*ab'\n");
    format!("alphabet = 'ab'\n{settings}\n{}", (1..=problems).map(problem).collect::<String>())
}
