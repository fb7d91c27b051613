//! Synthetic classes and automata. The same sizes give the same files.

use std::fmt::Write;
use std::path::Path;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn permutation(&mut self, size: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..size).collect();
        (1..size).rev().for_each(|at| order.swap(at, self.below(at + 1)));
        order
    }
}

/// A DFA over `{a, b}` that starts in state 0.
struct Dfa {
    targets: Vec<[usize; 2]>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// The words that end in `suffix`. A state is the length of the part that has been seen.
    fn ending_in(suffix: &str) -> Self {
        let step = |seen: usize, symbol| {
            let word = format!("{}{symbol}", &suffix[..seen]);
            (0..=suffix.len()).rev().find(|&length| word.ends_with(&suffix[..length])).unwrap_or(0)
        };
        let states = 0..=suffix.len();
        Self {
            targets: states.clone().map(|seen| ['a', 'b'].map(|on| step(seen, on))).collect(),
            accepting: states.map(|seen| seen == suffix.len()).collect(),
        }
    }

    fn moves(&self) -> impl Iterator<Item = (usize, char, usize)> {
        self.targets.iter().enumerate().flat_map(|(from, row)| [(from, 'a', row[0]), (from, 'b', row[1])])
    }

    fn edge_list(&self, names: &[usize]) -> String {
        let mut text = format!("start: q{}\naccept:", names[0]);
        (0..names.len())
            .filter(|&state| self.accepting[state])
            .for_each(|state| write!(text, " q{}", names[state]).unwrap());
        self.moves().for_each(|(from, on, to)| write!(text, "\nq{} {on} q{}", names[from], names[to]).unwrap());
        text
    }

    fn jflap(&self, names: &[usize], random: &mut Random) -> String {
        let mut text = String::from("<?xml version=\"1.0\"?>\n<structure><type>fa</type><automaton>\n");
        for (state, name) in names.iter().enumerate() {
            let (x, y) = (80 + 150 * (state % 5) + random.below(30), 80 + 150 * (state / 5) + random.below(30));
            let marks =
                ["<initial/>".repeat(usize::from(state == 0)), "<final/>".repeat(usize::from(self.accepting[state]))]
                    .concat();
            writeln!(text, "<state id=\"{state}\" name=\"q{name}\"><x>{x}</x><y>{y}</y>{marks}</state>").unwrap();
        }
        for (from, on, to) in self.moves() {
            writeln!(text, "<transition><from>{from}</from><to>{to}</to><read>{on}</read></transition>").unwrap();
        }
        text + "</automaton></structure>\n"
    }
}

const SUFFIXES: [&str; 10] = ["a", "ab", "bb", "aba", "abb", "abab", "baab", "aabba", "babbab", "abaabbaba"];

/// Ten answers a student: a third each of regexes, edge lists and JFLAP files. Two in five have slips.
pub fn write_class(folder: &Path, students: usize, feedback: &str) {
    let problem = |(at, suffix)| format!("[[problem]]\nid = 'p{at}'\nreference = '(a+b)*{suffix}'\n");
    let problems: String = (1..).zip(SUFFIXES).map(problem).collect();
    std::fs::write(folder.join("class.toml"), format!("alphabet = 'ab'\nfeedback = '{feedback}'\n{problems}")).unwrap();
    let random = &mut Random(1);
    for student in 0..students {
        let own = folder.join(format!("class/s{student:06}"));
        std::fs::create_dir_all(&own).unwrap();
        for (number, suffix) in (1..).zip(SUFFIXES) {
            let (extension, text) = answer(suffix, random);
            std::fs::write(own.join(format!("p{number}.{extension}")), text).unwrap();
        }
    }
}

fn answer(suffix: &str, random: &mut Random) -> (&'static str, String) {
    let (mut dfa, mut symbols) = (Dfa::ending_in(suffix), suffix.as_bytes().to_vec());
    let size = dfa.targets.len();
    for _ in 0..[0, 0, 0, 1, 2][random.below(5)] {
        dfa.targets[random.below(size)][random.below(2)] = random.below(size);
        symbols[random.below(size - 1)] ^= b'a' ^ b'b';
    }
    let names = random.permutation(size);
    match random.below(3) {
        0 => (
            "txt",
            format!(
                "{}{}",
                ["(a+b)*", "(b|a)*", "(a*b*)*", "b*(ab*)*"][random.below(4)],
                String::from_utf8_lossy(&symbols)
            ),
        ),
        1 => ("txt", dfa.edge_list(&names)),
        _ => ("jff", dfa.jflap(&names, random)),
    }
}

/// An edge list in which `a` leads through all states in a random order, and `b` anywhere.
pub fn random_dfa(size: usize) -> String {
    let random = &mut Random(2);
    let (cycle, mut targets) = (random.permutation(size), vec![[0; 2]; size]);
    (0..size).for_each(|at| targets[cycle[at]] = [cycle[(at + 1) % size], random.below(size)]);
    Dfa { targets, accepting: (0..size).map(|_| random.below(2) == 0).collect() }
        .edge_list(&(0..size).collect::<Vec<_>>())
}
