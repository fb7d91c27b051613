//! Times the built program as a whole process, on inputs that this file generates.
//!
//! `cargo bench` runs the usual jobs. `cargo bench -- NAME...` runs those named, the large ones too.

mod inputs;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

struct Job {
    name: &'static str,
    /// Writes the inputs into a folder, and gives the arguments.
    prepare: fn(&Path) -> Vec<&'static str>,
    runs: usize,
    is_large: bool,
}

const fn job(name: &'static str, runs: usize, prepare: fn(&Path) -> Vec<&'static str>) -> Job {
    Job { name, prepare, runs, is_large: false }
}

const fn large(name: &'static str, prepare: fn(&Path) -> Vec<&'static str>) -> Job {
    Job { name, prepare, runs: 2, is_large: true }
}

const JOBS: [Job; 11] = [
    job("start-up", 200, |_| vec!["equiv", "(a+b)*", "(a*b*)*"]),
    job("verdicts", 5, |folder| grading(folder, 2_000, "counterexample", "json")),
    job("reports", 3, |folder| grading(folder, 2_000, "hint", "html,text,json,csv")),
    job("blow-up", 5, |folder| minimising(folder, &format!("(a+b)*a{}", "(a+b)".repeat(18)))),
    job("random-dfa", 5, |folder| minimising(folder, &inputs::random_dfa(500_000))),
    job("hard-answer", 5, |_| vec!["equiv", "(a+b)*a(a+b)^{39}+bb", "(a+b)*a(a+b)^{39}"]),
    job("pdfs", 2, |folder| printed(folder, 300)),
    large("verdicts-x10", |folder| grading(folder, 20_000, "counterexample", "json")),
    large("reports-x10", |folder| grading(folder, 20_000, "hint", "html,text,json,csv")),
    large("random-dfa-x10", |folder| minimising(folder, &inputs::random_dfa(5_000_000))),
    large("million", |folder| grading(folder, 100_000, "counterexample", "json")),
];

fn grading(folder: &Path, students: usize, feedback: &str, write: &'static str) -> Vec<&'static str> {
    inputs::write_class(folder, students, feedback);
    vec!["grade", "class.toml", "class", "-o", "out", "--write", write]
}

/// Each student hands in the tests' homework of ten pages, with a comment at its end so that no two files are equal.
fn printed(folder: &Path, students: usize) -> Vec<&'static str> {
    let homework = include_bytes!("../../tests/pdf/homework.pdf");
    std::fs::write(folder.join("class.toml"), include_bytes!("../../tests/pdf/homework.toml")).unwrap();
    std::fs::create_dir(folder.join("class")).unwrap();
    for student in 1000..1000 + students {
        let own = [homework, format!("% {student}\n").as_bytes()].concat();
        std::fs::write(folder.join(format!("class/s{student}.pdf")), own).unwrap();
    }
    vec!["grade", "class.toml", "class", "-o", "out"]
}

fn minimising(folder: &Path, text: &str) -> Vec<&'static str> {
    std::fs::write(folder.join("input.txt"), text).unwrap();
    vec!["info", "input.txt", "--size-limit=1000000000", "--state-limit=10000000", "--work-limit=10000000000"]
}

fn main() {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    println!("{:16}{:>12}{:>12}{:>12}", "job", "first run", "fastest", "peak memory");
    for job in JOBS.iter().filter(|job| if named.is_empty() { !job.is_large } else { named.contains(&job.name.into()) })
    {
        let folder = tempfile::tempdir().unwrap();
        let arguments = (job.prepare)(folder.path());
        let times: Vec<Duration> = (0..job.runs).map(|_| time(folder.path(), &arguments)).collect();
        let memory =
            peak_memory(folder.path(), &arguments).map_or("unknown".into(), |kib| format!("{} MiB", kib / 1024));
        println!("{:16}{:>12.2?}{:>12.2?}{memory:>12}", job.name, times[0], times.iter().min().unwrap());
    }
}

fn time(folder: &Path, arguments: &[&str]) -> Duration {
    let began = Instant::now();
    let status = Command::new(env!("CARGO_BIN_EXE_regrade"))
        .args(arguments)
        .current_dir(folder)
        .stdout(Stdio::null())
        .status()
        .unwrap();
    assert!(matches!(status.code(), Some(0 | 1)), "{arguments:?} failed");
    began.elapsed()
}

/// In KiB, from one more run under GNU time.
fn peak_memory(folder: &Path, arguments: &[&str]) -> Option<u64> {
    let mut timed = Command::new("/usr/bin/time");
    let output =
        timed.args(["-f", "%M", env!("CARGO_BIN_EXE_regrade")]).args(arguments).current_dir(folder).output().ok()?;
    String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()
}
