//! Pictures, each with those parts of the preamble that it needs.

use hashbrown::HashMap;

use super::Latex;
use crate::diagnostic::Diagnostic;
use crate::tidy::{Tex, without_comments};

/// Drawings in languages that only a person can read.
const OTHER_DRAWINGS: [&str; 7] = ["picture", "pspicture", "xy", "forest", "tikzcd", "VCPicture", "asy"];

/// What has been defined so far, as source on one line.
#[derive(Default)]
pub struct Preamble {
    styles: String,
    definitions: HashMap<String, String>,
}

fn on_one_line(command: &str, arguments: &str) -> String {
    format!("\\{command}{} ", without_comments(arguments).replace(['\n', '\r'], " "))
}

impl Preamble {
    pub fn note_definition(&mut self, name: &str, definer: &str, arguments: &str) {
        self.definitions.insert(name.to_owned(), on_one_line(definer, arguments));
    }

    /// The styles, and the definitions that they and the picture use.
    fn needed_by(&self, picture: &str) -> String {
        let (mut unused, mut used) = (self.definitions.clone(), Vec::new());
        let mut waiting = vec![picture.to_owned(), self.styles.clone()];
        while let Some(source) = waiting.pop() {
            let mut tex = Tex::new(&source);
            for definition in std::iter::from_fn(|| tex.next_command()).filter_map(|name| unused.remove(name)) {
                used.push(definition.clone());
                waiting.push(definition);
            }
        }
        used.concat() + &self.styles
    }

    fn size(&self) -> usize {
        self.styles.len() + self.definitions.values().map(|source| 64 + source.len()).sum::<usize>()
    }
}

impl Latex<'_> {
    /// Carries out a command that shows or styles a picture, and says whether it is one.
    pub(super) fn picture_command(&mut self, name: &str, tex: &mut Tex) -> bool {
        let before = tex.rest;
        match name {
            "includegraphics" | "includepdf" | "includesvg" | "lstinputlisting" | "verbatiminput" => {
                tex.eat("*");
                tex.optional();
                self.writer.picture(tex.argument());
            }
            "xymatrix" | "tikz" => {
                tex.through("{");
                self.writer.picture("");
            }
            "digraph" => {
                tex.skip_arguments(1);
                match tex.group() {
                    Some(graph) => self.writer.drawing(&format!("digraph {{{}}}", graph.replace('\r', "\n"))),
                    None => self.writer.picture(""),
                }
            }
            "tikzset" | "tikzstyle" => {
                tex.argument();
                if name == "tikzstyle" {
                    tex.take(tex.rest.find(['[', '\n']).unwrap_or(0));
                    tex.optional();
                }
                self.preamble.styles += &on_one_line(name, &before[..before.len() - tex.rest.len()]);
            }
            _ => return false,
        }
        true
    }

    /// Takes in an environment that draws, and says whether it is one.
    pub(super) fn picture_environment(&mut self, name: &str, end: &str, tex: &mut Tex) -> Result<bool, Diagnostic> {
        if name == "tikzpicture" {
            let start = tex.rest;
            while tex.next_command().is_some_and(|next| next != "end" || !tex.eat("{tikzpicture}")) {}
            let body = start[..start.len() - tex.rest.len()].replace('\r', "\n");
            self.budget.spend(8 * self.preamble.size())?;
            self.writer.drawing(&format!("{}\\begin{{tikzpicture}}{body}", self.preamble.needed_by(&body)));
        } else if OTHER_DRAWINGS.contains(&name) {
            self.writer.picture("");
            tex.through(end);
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}
