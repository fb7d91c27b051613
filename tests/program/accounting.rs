//! Whatever everyday mishap befalls a class's files, no score changes unless a person is told to look.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::course::Course;

const SPEC: &str = "title = 'Sheet'\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\nreference = '(a+b)*ab'\n\
                    [[problem]]\nid = 'q2'\nreference = '(aa)*'\n[[problem]]\nid = 'q3'\nreference = 'a*b*'\n";

/// For each problem a right answer and a wrong one. Any other choice is no answer.
const ANSWERS: [[&str; 2]; 3] = [["(a*b*)*ab", "a*b"], ["ε+aa(aa)*", "aa*"], ["a*+a*bb*", "(ab)*"]];

/// The last of them hands in nothing.
const NAMES: [&str; 6] = ["One", "Two", "Three", "Four", "Five", "Six"];
const PRESENT: usize = NAMES.len() - 1;

const IDS: [fn(usize) -> String; 4] = [
    |student| format!("2026004{student}"),
    |student| format!("004{student}1"),
    |student| format!("s0{student}"),
    |student| format!("syn{}", NAMES[student].to_lowercase()),
];

/// New places for a file or folder. `ID` is its student, `OTHER` another, and `Q` its problem.
const FILE_PLACES: [&str; 14] = [
    "ID/newQ.txt",
    "ID/corrected.txt",
    "ID/q7.txt",
    "ID/Q (1).txt",
    "ID/Q.pdf",
    "ID/Q.txt.bak",
    "ID/answers/Q.txt",
    "ID_Q.txt",
    "ID.pdf",
    "Q.txt",
    "late/ID/Q.txt",
    "late/Q_ID.txt",
    "OTHER/ID_Q.txt",
    "OTHER/ID/Q.txt",
];
const FOLDER_PLACES: [&str; 12] = [
    "ID_final",
    "ID (1)",
    "x",
    "ID7",
    "Synthetic NAME",
    "hw1-ID",
    "late/ID",
    "misc/ID",
    "misc/more/ID",
    "ID/Sheet/ID",
    "OTHER/ID",
    "ID_OTHER",
];

#[derive(Clone, Debug)]
enum Mishap {
    MoveFile(&'static str),
    MoveFolder(&'static str),
    /// Into one folder that is named for both students.
    Merge,
    /// The student's other answer, right for wrong or wrong for right, in one of the places for a file.
    SecondVersion(&'static str),
    Swap,
    /// What a spreadsheet does to the roster's ids.
    Mangle(usize),
}

#[derive(Clone, Debug)]
struct Class {
    ids: Vec<String>,
    listed_ids: Vec<String>,
    files: BTreeMap<String, &'static str>,
}

impl Class {
    fn new(style: usize, choices: &[usize]) -> Self {
        let ids: Vec<String> = (0..NAMES.len()).map(IDS[style]).collect();
        let file = |(at, &choice): (usize, &usize)| {
            // Everyone answers the first problem, so that no folder is empty.
            let choice = if at % 3 == 0 { choice % 2 } else { choice };
            Some((format!("{}/q{}.txt", ids[at / 3], at % 3 + 1), *ANSWERS[at % 3].get(choice)?))
        };
        Self { files: choices.iter().enumerate().filter_map(file).collect(), listed_ids: ids.clone(), ids }
    }

    fn suffer(&mut self, mishap: &Mishap, student: usize, other: usize, problem: usize) {
        let (id, other) = (self.ids[student].clone(), self.ids[(student + other) % PRESENT].clone());
        let place = |pattern: &str| {
            let with_people = pattern.replace("OTHER", &other).replace("ID", &id).replace("NAME", NAMES[student]);
            with_people.replace('Q', &format!("q{}", problem + 1))
        };
        let own = place("ID/Q.txt");
        match *mishap {
            Mishap::MoveFile(to) => self.rename(&own, &place(to)),
            Mishap::MoveFolder(to) => self.rename(&place("ID/"), &(place(to) + "/")),
            Mishap::Merge => {
                self.rename(&place("ID/"), &place("ID_OTHER/"));
                self.rename(&place("OTHER/"), &place("ID_OTHER/copy of "));
            }
            Mishap::SecondVersion(to) => {
                let second =
                    self.files.get(&own).and_then(|first| ANSWERS[problem].into_iter().find(|text| text != first));
                self.files.extend(second.map(|text| (place(to), text)));
            }
            Mishap::Swap => {
                let next = format!("{id}/q{}.txt", (problem + 1) % 3 + 1);
                let (first, second) = (self.files.remove(&own), self.files.remove(&next));
                self.files.extend(first.map(|text| (next, text)).into_iter().chain(second.map(|text| (own, text))));
            }
            Mishap::Mangle(way) => {
                for id in &mut self.listed_ids {
                    let Ok(number) = id.parse::<u32>() else { continue };
                    let rounded = format!("{:.2E}", f64::from(number)).replace('E', "E+0");
                    *id = [number.to_string(), format!("{number}.0"), format!("'{id}"), rounded][way].clone();
                }
            }
        }
    }

    /// Nothing is overwritten: a file that would land on another stays where it is.
    fn rename(&mut self, from: &str, to: &str) {
        for old in self.files.keys().filter(|path| path.starts_with(from)).cloned().collect::<Vec<_>>() {
            let new = old.replacen(from, to, 1);
            if !self.files.contains_key(&new) {
                let text = self.files.remove(&old).unwrap();
                self.files.insert(new, text);
            }
        }
    }

    /// For each row of the roster: its answers, and its cell in the filled gradebook.
    fn grade(&self) -> Vec<(Vec<Value>, String)> {
        let rows = self.listed_ids.iter().zip(NAMES).map(|(id, name)| format!("{id},Synthetic {name},\n"));
        let course =
            Course::with(&[("hw.toml", SPEC), ("r.csv", &format!("id,name,Sheet\n{}", rows.collect::<String>()))]);
        self.files.iter().for_each(|(path, text)| course.write(&format!("class/{path}"), text));
        course.regrade("grade hw.toml class -o out --write json --roster r.csv --gradebook r.csv").exits(0);
        let (results, upload) = (course.json("out/results.json"), course.read("out/upload.csv"));
        let row = |(name, line): (&&str, &str)| {
            let mut students = results["students"].as_array().unwrap().iter();
            let student = students.find(|student| student["name"] == format!("Synthetic {name}")).unwrap();
            (student["answers"].as_array().unwrap().clone(), line.rsplit(',').next().unwrap().to_owned())
        };
        NAMES.iter().zip(upload.lines().skip(1)).map(row).collect()
    }
}

fn is_listed(answer: &Value) -> bool {
    !answer["review"].as_array().unwrap().is_empty()
}

fn mishap() -> impl Strategy<Value = Mishap> {
    prop_oneof![
        4 => prop::sample::select(&FILE_PLACES[..]).prop_map(Mishap::MoveFile),
        4 => prop::sample::select(&FOLDER_PLACES[..]).prop_map(Mishap::MoveFolder),
        2 => prop::sample::select(&FILE_PLACES[..]).prop_map(Mishap::SecondVersion),
        1 => Just(Mishap::Merge),
        1 => Just(Mishap::Swap),
        1 => (0..4_usize).prop_map(Mishap::Mangle),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_mishap_changes_a_score_unseen(
        style in 0..IDS.len(),
        choices in vec(0..3_usize, 3 * PRESENT),
        mishaps in vec((mishap(), 0..PRESENT, 1..PRESENT, 0..3_usize), 1..4),
    ) {
        let mut class = Class::new(style, &choices);
        let before = class.grade();
        prop_assert!(!before.iter().flat_map(|(answers, _)| answers).any(is_listed), "a clean class lists {before:?}");
        prop_assert_eq!(&before[PRESENT].1, "0");
        mishaps.iter().for_each(|(mishap, student, other, problem)| class.suffer(mishap, *student, *other, *problem));
        for (student, ((old, _), (new, new_cell))) in before.iter().zip(class.grade()).enumerate() {
            for (problem, (old, new)) in old.iter().zip(&new).enumerate() {
                // A student who hands in a right second version, and mislays the first, has earned the points.
                let is_redone = |(mishap, who, _, which): &(Mishap, usize, usize, usize)| {
                    matches!(mishap, Mishap::SecondVersion(_)) && (*who, *which) == (student, problem)
                };
                let is_earned = mishaps.len() > 1 && mishaps.iter().any(is_redone) && new["verdict"] == "correct";
                prop_assert!(old["score"] == new["score"] || is_listed(new) || is_earned, "{student} {problem} {} {} in {:?}", old["score"], new["score"], class.files);
            }
            let total: Option<f64> = new.iter().map(|answer| answer["score"].as_f64()).sum();
            prop_assert_eq!(&new_cell, &total.map_or(String::new(), |total| total.to_string()));
        }
    }
}
