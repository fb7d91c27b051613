//! Times the built program as a whole process, on inputs that this file generates.
//!
//! `cargo bench` runs the usual jobs. `cargo bench -- NAME...` runs those named, the large ones too.
//! Where another tool that does a job is installed, it is timed on the same input.

mod inputs;
mod peers;

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use peers::Peer;

const REGRADE: &str = env!("CARGO_BIN_EXE_regrade");

/// What is run on the inputs of a job.
#[derive(Default)]
struct Work {
    arguments: Vec<&'static str>,
    peers: Vec<Peer>,
    /// The number that the peers have to find too, from the folder and from what regrade has printed.
    result: Option<fn(&Path, &str) -> usize>,
}

impl From<Vec<&'static str>> for Work {
    fn from(arguments: Vec<&'static str>) -> Self {
        Self { arguments, ..Self::default() }
    }
}

struct Job {
    name: &'static str,
    /// Writes the inputs into a folder.
    prepare: fn(&Path) -> Work,
    runs: usize,
    is_large: bool,
}

const fn job(name: &'static str, runs: usize, prepare: fn(&Path) -> Work) -> Job {
    Job { name, prepare, runs, is_large: false }
}

const fn large(name: &'static str, prepare: fn(&Path) -> Work) -> Job {
    Job { name, prepare, runs: 2, is_large: true }
}

const JOBS: [Job; 14] = [
    job("start-up", 200, |_| vec!["equiv", "(a+b)*", "(a*b*)*"].into()),
    job("verdicts", 5, |folder| grading(folder, 2_000, "counterexample", "json")),
    job("reports", 5, |folder| grading(folder, 2_000, "hint", "html,text,json,csv")),
    job("repairs", 3, repairing),
    job("blow-up", 5, |folder| {
        let foma = peers::foma("-e 'regex [a|b]* a [a|b]^18;'");
        Work { peers: vec![foma], ..minimising(folder, &format!("(a+b)*a{}", "(a+b)".repeat(18))) }
    }),
    job("random-dfa", 5, |folder| beside_peers(folder, &inputs::random_dfa(500_000))),
    job("random-nfa", 5, |folder| beside_peers(folder, &inputs::random_nfa(130, NFA_SEED))),
    job("hard-answer", 5, |_| vec!["equiv", "(a+b)*a(a+b)^{39}+bb", "(a+b)*a(a+b)^{39}"].into()),
    job("pdfs", 2, |folder| printed(folder, 300)),
    large("costly", |folder| {
        inputs::write_costly(folder, 8);
        vec!["grade", "class.toml", "class", "-o", "out", "-j", "16"].into()
    }),
    large("verdicts-x10", |folder| grading(folder, 20_000, "counterexample", "json")),
    large("reports-x10", |folder| grading(folder, 20_000, "hint", "html,text,json,csv")),
    large("random-dfa-x10", |folder| minimising(folder, &inputs::random_dfa(5_000_000).edge_list())),
    large("million", |folder| grading(folder, 100_000, "counterexample", "json")),
];

/// Its NFA has a minimal DFA of 249,936 states.
const NFA_SEED: u64 = 4;

fn answers(folder: &Path) -> Vec<serde_json::Value> {
    let mut results: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.join("out/results.json")).unwrap()).unwrap();
    let students = results["students"].as_array_mut().unwrap().iter_mut();
    students.flat_map(|student| std::mem::take(student["answers"].as_array_mut().unwrap())).collect()
}

fn grading(folder: &Path, students: usize, feedback: &str, write: &'static str) -> Work {
    inputs::write_class(folder, students, feedback);
    let arguments = vec!["grade", "class.toml", "class", "-o", "out", "--write", write];
    let correct =
        |folder: &Path, _: &str| answers(folder).iter().filter(|answer| answer["verdict"] == "correct").count();
    if students > 2_000 {
        arguments.into()
    } else {
        Work { arguments, peers: peers::for_class(folder), result: Some(correct) }
    }
}

/// Its result is the number of answers that are wrong and get no repair.
fn repairing(folder: &Path) -> Work {
    inputs::write_slips(folder, 500);
    let unrepaired = |folder: &Path, _: &str| {
        answers(folder).iter().filter(|answer| answer["verdict"] != "correct" && answer["repair"].is_null()).count()
    };
    Work { result: Some(unrepaired), ..vec!["grade", "class.toml", "class", "-o", "out", "--write", "json"].into() }
}

/// Each student hands in the tests' homework of ten pages, with a comment at its end so that no two files are equal.
fn printed(folder: &Path, students: usize) -> Work {
    let homework = include_bytes!("../../tests/pdf/homework.pdf");
    std::fs::write(folder.join("class.toml"), include_bytes!("../../tests/pdf/homework.toml")).unwrap();
    std::fs::create_dir(folder.join("class")).unwrap();
    for student in 1000..1000 + students {
        let own = [homework, format!("% {student}\n").as_bytes()].concat();
        std::fs::write(folder.join(format!("class/s{student}.pdf")), own).unwrap();
    }
    vec!["grade", "class.toml", "class", "-o", "out"].into()
}

fn minimising(folder: &Path, text: &str) -> Work {
    std::fs::write(folder.join("input.txt"), text).unwrap();
    let arguments = vec![
        "info",
        "input.txt",
        "--json",
        "--size-limit=1000000000",
        "--state-limit=10000000",
        "--work-limit=10000000000",
    ];
    let states = |_: &Path, printed: &str| {
        printed.parse::<serde_json::Value>().unwrap()["min_states"].as_u64().unwrap() as usize
    };
    Work { result: Some(states), ..arguments.into() }
}

fn beside_peers(folder: &Path, automaton: &inputs::Automaton) -> Work {
    Work { peers: peers::for_automaton(folder, automaton), ..minimising(folder, &automaton.edge_list()) }
}

fn main() {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    println!("{:16}{:10}{:>12}{:>12}{:>10}{:>14}", "job", "tool", "first run", "fastest", "result", "peak memory");
    for job in JOBS.iter().filter(|job| if named.is_empty() { !job.is_large } else { named.contains(&job.name.into()) })
    {
        let scratch = tempfile::tempdir().unwrap();
        let (folder, Work { arguments, peers, result }) = (scratch.path(), (job.prepare)(scratch.path()));
        let own = Timing::of(Command::new(REGRADE).args(&arguments).current_dir(folder), job.runs);
        let result = result.map_or(String::new(), |result| result(folder, &own.printed).to_string());
        let memory = peak_memory(folder, &arguments).map_or("unknown".into(), |kib| format!("{} MiB", kib / 1024));
        println!("{:16}{:10}{:>12.2?}{:>12.2?}{result:>10}{memory:>14}", job.name, "regrade", own.first, own.fastest);
        for Peer { name, setup, command } in peers {
            if !shell(&setup, folder).output().is_ok_and(|output| output.status.success()) {
                println!("{:16}{name} is not installed", "");
                continue;
            }
            let Timing { first, fastest, printed } = Timing::of(&mut shell(&command, folder), job.runs);
            let theirs = printed.rsplit(|sign: char| !sign.is_ascii_digit()).find(|number| !number.is_empty());
            assert_eq!(theirs, Some(&*result), "{name} and regrade disagree");
            let ratio = format!("{:.1}× as long", fastest.div_duration_f64(own.fastest));
            println!("{:16}{name:10}{first:>12.2?}{fastest:>12.2?}{result:>10}{ratio:>14}", "");
        }
    }
}

fn shell(line: &str, folder: &Path) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line]).current_dir(folder);
    command
}

struct Timing {
    first: Duration,
    fastest: Duration,
    printed: String,
}

impl Timing {
    fn of(command: &mut Command, runs: usize) -> Self {
        let mut run = || {
            let began = Instant::now();
            let output = command.output().unwrap();
            assert!(matches!(output.status.code(), Some(0 | 1)), "{command:?} failed");
            (began.elapsed(), output.stdout)
        };
        let (first, printed) = run();
        let fastest = (1..runs).map(|_| run().0).fold(first, Duration::min);
        Self { first, fastest, printed: String::from_utf8_lossy(&printed).into_owned() }
    }
}

/// In KiB, from one more run under GNU time.
fn peak_memory(folder: &Path, arguments: &[&str]) -> Option<u64> {
    let mut timed = Command::new("/usr/bin/time");
    let output = timed.args(["-f", "%M", REGRADE]).args(arguments).current_dir(folder).output().ok()?;
    String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()
}
