//! Other tools that do the same jobs. Each is a shell command whose last number has to agree with regrade's.

use std::path::Path;

use crate::inputs::Automaton;

/// Where Debian's `libautomaton-java` puts it.
const BRICS: &str = "/usr/share/java/automaton.jar";

pub struct Peer {
    pub name: &'static str,
    /// It is run once, and is not timed. It fails if the tool is not installed.
    pub setup: String,
    pub command: String,
}

pub fn for_class(folder: &Path) -> Vec<Peer> {
    std::fs::write(folder.join("Brics.java"), include_str!("Brics.java")).unwrap();
    let (setup, command) =
        (format!("javac -cp {BRICS} Brics.java"), format!("java -XX:+UseParallelGC -cp {BRICS}:. Brics"));
    vec![Peer { name: "dk.brics", setup, command }]
}

pub fn foma(steps: &str) -> Peer {
    let command = format!("foma {steps} -s | grep -o '[0-9]* states'");
    Peer { name: "foma", setup: "command -v foma".into(), command }
}

pub fn for_automaton(folder: &Path, automaton: &Automaton) -> Vec<Peer> {
    std::fs::write(folder.join("input.att"), automaton.att()).unwrap();
    let command = "fstcompile input.att | fstconnect | fstdeterminize | fstminimize | fstinfo | grep '^# of states'";
    let open_fst = Peer { name: "OpenFST", setup: "command -v fstinfo".into(), command: command.into() };
    vec![foma("-e 'read att input.att' -e 'minimize net'"), open_fst]
}
