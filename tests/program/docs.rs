//! Every example in the README and the manual is run. Each page gets a fresh course folder.
//!
//! - A `console` block holds `$ ` commands, each followed by its output; a line `...` stands for any lines.
//! - A block marked `file=NAME` is written to that file.
//! - In a table headed `written` and `means`, the two cells of each row must be equivalent.

use std::path::Path;

use crate::course::{Course, REGRADE, files_in, finish, repository};

#[test]
fn every_example_does_what_the_docs_say() {
    let manual = files_in(&repository().join("docs")).into_keys().filter(|name| name.ends_with(".md"));
    let pages: Vec<String> = manual.map(|name| format!("docs/{name}")).chain(["README.md".into()]).collect();
    let (mut examples, mut faults) = (0, Vec::new());
    for page in &pages {
        let text = std::fs::read_to_string(repository().join(page)).unwrap();
        let outcomes = run_page(&text).into_iter().chain(links(page, &text)).inspect(|_| examples += 1);
        faults.extend(outcomes.filter_map(Result::err).map(|fault| format!("{page}: {fault}")));
    }
    assert!(examples > 100, "only {examples} examples were found");
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn run_page(text: &str) -> Vec<Result<(), String>> {
    let (course, mut lines, mut outcomes) = (Course::with_examples(), text.lines(), Vec::new());
    while let Some(line) = lines.next() {
        if let Some(kind) = line.strip_prefix("```") {
            let block: String =
                lines.by_ref().take_while(|&line| line != "```").flat_map(|line| [line, "\n"]).collect();
            match kind.split_once("file=") {
                Some((_, name)) => course.write(name, block),
                None if kind == "console" => {
                    outcomes.extend(format!("\n{block}").split("\n$ ").skip(1).map(|example| command(&course, example)))
                }
                // These build or test the program, which is what runs this test.
                None if kind == "sh" => {}
                None => outcomes.push(Err(format!("nothing runs the `{kind}` block:\n{block}"))),
            }
        } else if let [written, means, rest @ ..] = &cells(line)[..]
            && (written.as_str(), means.as_str()) == ("written", "means")
        {
            let has_alphabet = rest.first().is_some_and(|heading| heading == "alphabet");
            outcomes.extend(
                lines
                    .by_ref()
                    .skip(1)
                    .take_while(|row| row.starts_with('|'))
                    .map(|row| equivalence(&course, row, has_alphabet)),
            );
        }
    }
    outcomes
}

fn command(course: &Course, example: &str) -> Result<(), String> {
    let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
    let folder = Path::new(REGRADE).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    // The folder that a `cd` leads to holds for the page's later commands.
    let script = format!("kept=$PWD/.cwd; [ -f \"$kept\" ] && cd \"$(cat \"$kept\")\"; {line}\npwd > \"$kept\"");
    let ran = finish(course.program("sh", "-c").arg(script).env("PATH", path));
    let found = ran.out + &ran.err;
    let [expected_lines, found_lines] =
        [expected, &found].map(|text| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>());
    if fits(&expected_lines, &found_lines) { Ok(()) } else { Err(format!("$ {line}\n{found}")) }
}

fn fits(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((gap, rest)) if gap.trim() == "..." => (0..=found.len()).any(|skipped| fits(rest, &found[skipped..])),
        Some((line, rest)) => found.first() == Some(line) && fits(rest, &found[1..]),
    }
}

fn cells(row: &str) -> Vec<String> {
    let row = row.replace("\\|", "\0");
    row.strip_prefix('|').unwrap_or_default().split('|').map(|cell| cell.trim().replace('\0', "|")).collect()
}

fn equivalence(course: &Course, row: &str, has_alphabet: bool) -> Result<(), String> {
    let cells = cells(row);
    let spans = |cell: &String| cell.split('`').skip(1).step_by(2).map(String::from).collect::<Vec<_>>();
    let alphabet = spans(&cells[2]).pop().filter(|_| has_alphabet).map(|symbols| format!("--alphabet={symbols}"));
    let (written, means) =
        (spans(&cells[0]), spans(&cells[1]).into_iter().next().ok_or(format!("no meaning in {row}"))?);
    written.iter().try_for_each(|text| {
        let arguments: Vec<&str> =
            ["equiv"].into_iter().chain(alphabet.as_deref()).chain(["--", text, &means]).collect();
        let ran = course.run(&arguments);
        if ran.code == 0 { Ok(()) } else { Err(format!("{row}\n{}{}", ran.out, ran.err)) }
    })
}

/// Links within the repository lead to files.
fn links(page: &str, text: &str) -> Vec<Result<(), String>> {
    let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
    let local = targets
        .filter(|target| !target.contains(':') && [".md", ".png", ".toml"].iter().any(|kind| target.ends_with(kind)));
    local
        .map(|target| {
            repository().join(page).with_file_name(target).exists().then_some(()).ok_or(format!("no file {target}"))
        })
        .collect()
}
