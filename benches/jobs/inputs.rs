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
        let moves = self.moves().map(|(from, on, to)| (names[from], on, names[to])).collect();
        let accepting = (0..names.len()).filter(|&state| self.accepting[state]).map(|state| names[state]).collect();
        Automaton { start: names[0], moves, accepting }.edge_list()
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

/// A wrong regex and a wrong DFA for each student, both of the words that end in `abaabbaba`, with three to six slips.
pub fn write_slips(folder: &Path, students: usize) {
    let suffix = SUFFIXES[9];
    let problem = |id| format!("[[problem]]\nid = '{id}'\nreference = '(a+b)*{suffix}'\n");
    let spec = format!("alphabet = 'ab'\nfeedback = 'hint'\n{}{}", problem("regex"), problem("dfa"));
    std::fs::write(folder.join("class.toml"), spec).unwrap();
    let random = &mut Random(3);
    for student in 0..students {
        let (mut dfa, mut operands) = (Dfa::ending_in(suffix), vec!["(a+b)*".to_owned()]);
        operands.extend(suffix.chars().map(String::from));
        for _ in 0..3 + student % 4 {
            let (size, at) = (dfa.targets.len(), random.below(operands.len()));
            dfa.targets[random.below(size)][random.below(2)] = random.below(size);
            match random.below(4) {
                0 => drop(operands.remove(at)),
                1 => operands.insert(at, ["a", "b"][random.below(2)].into()),
                2 => operands[at] = operands[at].strip_suffix('*').map_or(format!("{}*", operands[at]), String::from),
                _ => operands[at] = operands[at].replacen(["a", "b"][at % 2], ["b", "a"][at % 2], 1),
            }
        }
        let own = folder.join(format!("class/s{student:06}"));
        std::fs::create_dir_all(&own).unwrap();
        std::fs::write(own.join("regex.txt"), operands.concat()).unwrap();
        std::fs::write(own.join("dfa.txt"), dfa.edge_list(&random.permutation(dfa.targets.len()))).unwrap();
    }
}

/// Wrong answers that cost about as much as the limits allow: long chains of states, towers of stars, and regexes
/// whose DFAs have 2⁴⁰ states or more.
pub fn write_costly(folder: &Path, each: usize) {
    let spec = "alphabet = 'ab'\nfeedback = 'hint'\n[[problem]]\nid = 'p'\nreference = '(a+b)*ab'\n";
    std::fs::write(folder.join("class.toml"), spec).unwrap();
    for more in 0..each {
        let length = 30_000 + more;
        let moves = (0..length).map(|state| (state, 'a', state + 1)).collect();
        let answers = [
            ("chain", Automaton { start: 0, moves, accepting: vec![length] }.edge_list()),
            ("stars", format!("a{}", "*".repeat(1_000_000 - more))),
            ("subsets", format!("(a+b)*a(a+b)^{{{}}}", 39 + more)),
        ];
        for (kind, text) in answers {
            let own = folder.join(format!("class/{kind}{more}"));
            std::fs::create_dir_all(&own).unwrap();
            std::fs::write(own.join("p.txt"), text).unwrap();
        }
    }
}

pub struct Automaton {
    start: usize,
    moves: Vec<(usize, char, usize)>,
    accepting: Vec<usize>,
}

impl Automaton {
    pub fn edge_list(&self) -> String {
        let accepting: String = self.accepting.iter().map(|state| format!(" q{state}")).collect();
        let moves: String = self.moves.iter().map(|(from, on, to)| format!("q{from} {on} q{to}\n")).collect();
        format!("start: q{}\naccept:{accepting}\n{moves}", self.start)
    }

    /// In the text format of AT&T's tools, with the symbols 1 and 2. There, the first move has to leave the start.
    pub fn att(&self) -> String {
        let line = |&(from, on, to): &(usize, char, usize)| format!("{from}\t{to}\t{0}\t{0}\n", on as u8 - b'a' + 1);
        self.moves.iter().map(line).chain(self.accepting.iter().map(|state| format!("{state}\n"))).collect()
    }
}

/// 1.25 moves for each state and symbol, which is where the subset construction grows most.
pub fn random_nfa(size: usize, seed: u64) -> Automaton {
    let (random, mut moves) = (&mut Random(seed), vec![(0, 'a', 1), (0, 'b', 2)]);
    for on in ['a', 'b'] {
        moves.extend((0..size * 5 / 4).map(|_| (random.below(size), on, random.below(size))));
    }
    Automaton { start: 0, moves, accepting: random.permutation(size)[..size / 10].to_vec() }
}

/// A DFA in which `a` leads through all states in a random order, and `b` anywhere.
pub fn random_dfa(size: usize) -> Automaton {
    let random = &mut Random(2);
    let (cycle, mut targets) = (random.permutation(size), vec![[0; 2]; size]);
    (0..size).for_each(|at| targets[cycle[at]] = [cycle[(at + 1) % size], random.below(size)]);
    let dfa = Dfa { targets, accepting: Vec::new() };
    Automaton {
        start: 0,
        moves: dfa.moves().collect(),
        accepting: (0..size).filter(|_| random.below(2) == 0).collect(),
    }
}
