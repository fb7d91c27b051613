//! `regrade init`

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzEncoder;

use super::autograder::binary;
use super::generate::NOTICE;
use super::{Exit, print};
use crate::assignment::{Assignment, Level};
use crate::error::Error;

/// Start a course folder, with an example assignment and a synthetic class
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade init course
  regrade init course --ci github   also a starter repository that checks each push

No file is ever overwritten.")]
pub struct Args {
    /// The course folder
    #[arg(default_value = ".", value_name = "DIR")]
    folder: PathBuf,
    /// Also write starter/, a repository for students that checks itself on this service
    #[arg(long, value_enum, value_name = "SERVICE")]
    ci: Option<Service>,
    /// regrade for Linux on x86-64, for that repository: its zip file, its wheel or the program [default: this program]
    #[arg(long, value_name = "FILE", requires = "ci")]
    binary: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Service {
    /// GitHub Actions
    Github,
    /// GitLab CI
    Gitlab,
}

const SPEC: &str = "assignments/example.toml";
const CLASS: &str = "submissions/example";

/// One student is right, one has slipped twice, and one has left a bracket open and a problem out.
const ANSWERS: [(&str, &str); 5] = [
    ("s01/p1.txt", "(a*b*)*ab\n"),
    ("s01/p2.txt", "start: even\naccept: even\neven a odd\neven b even\nodd a even\nodd b odd\n"),
    ("s02/p1.txt", "a*b*ab\n"),
    ("s02/p2.txt", "start: q0\naccept: q0\nq0 a q1\nq0 b q0\nq1 a q0\nq1 b q0\n"),
    ("s03/p1.txt", "(a+b*ab\n"),
];

const IGNORED: &str = "# Students' work and grades stay out of version control.\n/submissions/\n/reports/\n";

pub fn run(args: Args) -> Result<Exit, Error> {
    // Where the running binary cannot serve, a second run adds one. A named one has to serve.
    let program = match args.ci.map(|_| binary::for_linux(args.binary.as_deref())) {
        Some(Err(failure)) if args.binary.is_some() => return Err(failure),
        found => found.and_then(Result::ok),
    };
    let course = Course(&args.folder);
    // Synthetic students must never join a real class.
    let is_fresh = [SPEC, CLASS, &format!("{CLASS}.zip")].iter().all(|name| !args.folder.join(name).exists());
    course.add(SPEC, include_str!("example.toml"))?;
    if is_fresh {
        ANSWERS.iter().try_for_each(|(name, text)| course.add(&format!("{CLASS}/{name}"), text))?;
    }
    course.add(".gitignore", IGNORED)?;
    if let Some(service) = args.ci {
        course.add_starter(service, program.as_deref())?;
    }
    print(&next_steps(&args, program.is_some())).map(|()| Exit::Success)
}

struct Course<'a>(&'a Path);

impl Course<'_> {
    /// Writes a file unless one of that name is there, and says which.
    fn add(&self, name: &str, content: impl AsRef<[u8]>) -> Result<(), Error> {
        let path = self.0.join(name);
        let folder = path.parent().unwrap_or(self.0);
        std::fs::create_dir_all(folder).map_err(|cause| Error::io("make the folder", folder, &cause))?;
        let written = File::create_new(&path).and_then(|mut file| {
            // Half a file would be kept by the next run.
            file.write_all(content.as_ref()).inspect_err(|_| drop(std::fs::remove_file(&path)))
        });
        match written {
            Ok(()) => print(&format!("wrote {name}")),
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists => print(&format!("kept  {name}")),
            Err(cause) => Err(Error::io("write", &path, &cause)),
        }
    }

    /// All that a student's repository needs, so that its pipeline installs nothing.
    fn add_starter(&self, service: Service, program: Option<&[u8]>) -> Result<(), Error> {
        self.add("starter/assignment.toml", Assignment::load(self.0.join(SPEC))?.publish(Level::Sealed)?)?;
        match service {
            Service::Github => self.add("starter/.github/workflows/regrade.yml", include_str!("github.yml")),
            Service::Gitlab => self.add("starter/.gitlab-ci.yml", include_str!("gitlab.yml")),
        }?;
        self.add("starter/.regrade/check.sh", include_str!("check.sh"))?;
        program.into_iter().try_for_each(|program| {
            // GitHub has refused templates with a file over 10 MB.
            let mut packed = Vec::new();
            let packing = GzEncoder::new(program, Compression::default()).read_to_end(&mut packed);
            packing.map_err(|cause| Error::usage(format!("cannot pack the program: {cause}")))?;
            self.add("starter/.regrade/regrade.gz", packed)?;
            self.add("starter/.regrade/NOTICE", NOTICE)
        })
    }
}

fn next_steps(args: &Args, has_program: bool) -> String {
    let place = if args.folder == Path::new(".") { String::new() } else { format!(", in {}", args.folder.display()) };
    let mut steps = format!(
        "\nNext{place}:
  1. Run `regrade grade`, and open reports/example/index.html. The students are synthetic.
  2. Copy {SPEC} to assignments/hw1.toml, and write your own problems.
  3. Put the class's work in submissions/hw1/ or submissions/hw1.zip, and run `regrade grade` again.\n"
    );
    if args.ci.is_some() {
        steps += "  4. Run `regrade publish assignments/hw1.toml -o starter/assignment.toml`.\n";
        steps += "  5. Make starter/ the students' template repository. The rest of this folder has your reference \
                  answers.\n";
        if !has_program {
            steps += "  6. The checks run on Linux. Download regrade for Linux, and run this command again \
                      with --binary FILE.\n";
        }
    }
    steps
}
