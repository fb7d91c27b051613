//! Formats that are not read, but can be told for sure. Naming one is kinder than a fault for each of its lines.

use super::tags::root_name;
use crate::diagnostic::{Diagnostic, Span};
use crate::language::Object;
use crate::notation::{Format, Reader, Syntax};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Foreign, recognises, read };

fn recognises(text: &str) -> bool {
    name(text).is_some()
}

fn read(_: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let error = Diagnostic::unsupported(format!("this is {}, which cannot be read", name(text).unwrap_or_default()));
    let help = "hand in the automaton as a table, a list of transitions, or a JFLAP, Graphviz or TikZ file";
    Err(error.at(Span::of(text.trim(), text)).help(help))
}

fn name(text: &str) -> Option<&'static str> {
    let text = text.trim_start();
    let follows = |opening, test: fn(&str) -> bool| text.strip_prefix(opening).is_some_and(test);
    match text.as_bytes().first()? {
        b'<' => match root_name(text)? {
            "svg" => Some("an SVG picture"),
            "graphml" => Some("a GraphML file"),
            "gexf" => Some("a GEXF file"),
            "scxml" => Some("an SCXML file"),
            _ => None,
        },
        b'{' if follows("{'", |rest| rest.contains("frozenset(")) => Some("a printed automata-lib object"),
        b'D' | b'N' if text.get(1..4) == Some("FA(") && text.contains("input_symbols=") => {
            Some("an automata-lib object")
        }
        b'd' if follows("des", is_aldebaran_header) => Some("an Aldebaran (.aut) file"),
        b'H' if text.starts_with("HOA: v") => Some("a HOA file"),
        b'A' if text.starts_with("Automaton Simulator, v") => Some("an Automaton Simulator file"),
        b'#' | b'/' | b'd' | b'f' | b'i' | b'p' => program(text),
        _ => None,
    }
}

/// `(0, 6, 3)`: the start state, and the counts of moves and of states.
fn is_aldebaran_header(text: &str) -> bool {
    let numbers = text.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
    numbers.is_some_and(|(numbers, _)| {
        numbers.split(',').count() == 3 && numbers.split(',').all(|number| number.trim().parse::<u64>().is_ok())
    })
}

/// Tells a program by its first line that is no comment.
fn program(text: &str) -> Option<&'static str> {
    let is_comment = |line: &str| line.is_empty() || line.starts_with("# ") || line.starts_with("//");
    let line = text.lines().map(str::trim).find(|line| !is_comment(line))?;
    let is_path = |path: &str| path.chars().all(|sign| sign.is_ascii_alphanumeric() || "._".contains(sign));
    match line.split_once(' ').unwrap_or((line, "")) {
        (first, _) if first.starts_with("#!/") => Some("a script"),
        ("#include", header) if header.starts_with('<') || header.ends_with(".h\"") => Some("a C or C++ program"),
        ("import", path) if path.starts_with("java.") => Some("a Java program"),
        ("public", rest) if rest.starts_with("class ") => Some("a Java program"),
        ("import", path) if is_path(path) && !path.is_empty() => Some("a Python program"),
        ("from", rest) if rest.split_once(" import ").is_some_and(|(path, _)| is_path(path)) => {
            Some("a Python program")
        }
        ("def", rest) if rest.ends_with("):") => Some("a Python program"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::name;
    use crate::budget::Budget;
    use crate::diagnostic::Code;
    use crate::notation::{Options, read_text};

    #[test]
    fn one_message_names_the_format() {
        let cases = [
            ("<?xml version='1.0'?>\n<!-- <a> -->\n<!DOCTYPE svg>\n<svg><g/></svg>", "SVG"),
            ("<graphml xmlns=\"x\">", "GraphML"),
            ("des (0, 1, 2)\n(0, x, 1)", ".aut"),
            ("{'states': frozenset({'p'})}", "automata-lib"),
            ("NFA(states={'p'}, input_symbols={'x'})", "automata-lib"),
            ("# mine\n\nfrom automata.fa.dfa import DFA\nm = DFA()", "Python"),
            ("#include <stdio.h>\nint main() {}", "C or C++"),
        ];
        for (text, format) in cases {
            let refusal = read_text(text, &Options::default(), &mut Budget::default()).unwrap_err();
            let [only] = &refusal.diagnostics[..] else { panic!("{refusal:?}") };
            assert!(only.code == Code::Unsupported && only.message.contains(format), "{only:?}");
        }
    }

    #[test]
    fn answers_that_begin_alike_are_left_alone() {
        for text in ["<svg> ::= x <svg> | y", "des(0+1)", "import -> x", "from p to q on x", "def (x)", "# x\nif"] {
            assert_eq!(name(text), None, "{text}");
        }
    }
}
