//! The way from a new course to students' own checks and the services that run them, through the real binary.

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod autograder;
mod formats;
mod generate;
mod init;
mod student;

/// A spec whose problems `p1`, `p2`, … all ask for the words that end in `ab`.
fn spec(settings: &str, problems: usize) -> String {
    let problem = |number| format!("[[problem]]\nid = 'p{number}'\nreference = '(a+b)*ab'\n");
    format!("alphabet = 'ab'\n{settings}\n{}", (1..=problems).map(problem).collect::<String>())
}
