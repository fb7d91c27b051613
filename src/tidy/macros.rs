//! The commands and environments that a LaTeX source defines for itself. Documents and TikZ pictures share this.

use hashbrown::HashMap;

use super::tex::{Tex, without_comments};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;

/// Macros that use macros, before one is taken to use itself.
pub const DEEPEST_MACRO: usize = 16;

/// Stands for the outcome of any arithmetic, which is never worked out.
pub const COMPUTED: &str = "\\pgfmathresult";

#[derive(Default)]
struct Definition {
    parameters: usize,
    /// The value of the first parameter, if that is optional.
    default: Option<String>,
    /// Its lines end with `\r`, since they are no lines of the place where it is used.
    body: String,
}

/// What some names meant before they were bound.
pub struct Hidden(Vec<(String, Option<Definition>)>);

#[derive(Default)]
pub struct Macros {
    definitions: HashMap<String, Definition>,
}

impl Macros {
    /// Reads a definition, if the command that was just read begins one. Gives the name that it defines.
    ///
    /// An environment `x` becomes the two macros `begin x` and `end x`.
    pub fn define<'a>(&mut self, definer: &str, tex: &mut Tex<'a>) -> Option<&'a str> {
        let is_environment = matches!(definer, "newenvironment" | "renewenvironment");
        let is_latex = is_environment
            || ["newcommand", "renewcommand", "providecommand", "DeclareMathOperator", "DeclareRobustCommand"]
                .contains(&definer);
        let computes = matches!(definer, "pgfmathsetmacro" | "pgfmathtruncatemacro");
        if !is_latex && !computes && !matches!(definer, "def" | "gdef" | "edef" | "let") {
            return None;
        }
        tex.eat("*");
        let name = tex.argument().trim().trim_start_matches('\\');
        let parameters = match definer {
            _ if is_latex => tex.optional().map_or(Some(0), |count| count.trim().parse().ok()),
            "let" => Some(0),
            _ => {
                let written = tex.take(tex.rest.find('{').unwrap_or(tex.rest.len())).trim();
                "#1#2#3#4#5#6#7#8#9".starts_with(written).then_some(written.len() / 2)
            }
        };
        let default = is_latex.then(|| tex.optional()).flatten().map(str::to_owned);
        tex.eat("=");
        let mut next_body = || without_comments(tex.argument()).replace('\n', "\r");
        let written = next_body();
        let body = match definer {
            // `\let\old\new` keeps today's meaning, whatever `\new` becomes.
            "let" => self.body(written.trim_start_matches('\\')).map_or(written.clone(), str::to_owned),
            _ if computes => COMPUTED.to_owned(),
            _ => written,
        };
        let mut key = name.to_owned();
        if is_environment {
            self.definitions.insert(format!("end {name}"), Definition { body: next_body(), ..Definition::default() });
            key = format!("begin {name}");
        }
        // What is not kept stays an unknown command, and is refused where it matters. ε and ∅ keep their
        // meaning, though a document may well prefer one shape of them to another.
        match parameters.filter(|&count| count < 10 && !name.ends_with("epsilon") && name != "emptyset") {
            Some(parameters) => self.definitions.insert(key, Definition { parameters, default, body }),
            None => self.definitions.remove(&key),
        };
        Some(name)
    }

    /// The text of a macro without parameters.
    pub fn body(&self, name: &str) -> Option<&str> {
        self.definitions.get(name).filter(|found| found.parameters == 0).map(|found| found.body.as_str())
    }

    /// Lets names stand for texts until [`Macros::restore`].
    pub fn bind<'n>(&mut self, texts: impl Iterator<Item = (&'n str, String)>) -> Hidden {
        let bind = |(name, body): (&str, String)| {
            (name.to_owned(), self.definitions.insert(name.to_owned(), Definition { body, ..Definition::default() }))
        };
        Hidden(texts.map(bind).collect())
    }

    pub fn restore(&mut self, hidden: Hidden) {
        for (name, old) in hidden.0.into_iter().rev() {
            match old {
                Some(definition) => self.definitions.insert(name, definition),
                None => self.definitions.remove(&name),
            };
        }
    }

    /// Reads the arguments of the macro that was just read, and gives what it stands for. Others give nothing.
    pub fn call(&self, name: &str, tex: &mut Tex, budget: &mut Budget) -> Result<Option<String>, Diagnostic> {
        let Some(Definition { parameters, default, body }) = self.definitions.get(name) else { return Ok(None) };
        let value = |at: usize| match default {
            Some(default) if at == 0 => tex.optional().unwrap_or(default).to_owned(),
            _ => tex.argument().to_owned(),
        };
        let values: Vec<String> = (0..*parameters).map(value).collect();
        let mut pieces = body.split('#');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        budget.spend(64 + 16 * body.len())?;
        for piece in pieces {
            let number = piece.chars().next().and_then(|digit| digit.to_digit(10)?.checked_sub(1));
            match number.and_then(|number| values.get(number as usize)) {
                Some(value) => {
                    budget.spend(16 * value.len())?;
                    filled.extend([value, &piece[1..]]);
                }
                None => filled.extend(["#", piece]),
            }
        }
        Ok(Some(filled))
    }

    /// Replaces every macro in a text.
    pub fn expand(&self, text: &str, budget: &mut Budget) -> Result<String, Diagnostic> {
        let mut text = text.to_owned();
        for _ in 0..DEEPEST_MACRO {
            match self.expand_once(&text, budget)? {
                Some(expanded) => text = expanded,
                None => return Ok(text),
            }
        }
        Err(endless_macro())
    }

    fn expand_once(&self, text: &str, budget: &mut Budget) -> Result<Option<String>, Diagnostic> {
        budget.spend(16 * text.len())?;
        let (mut tex, mut expanded, mut has_changed) = (Tex::new(text), String::new(), false);
        while let Some(at) = tex.rest.find('\\') {
            expanded += tex.take(at);
            let name = tex.command().unwrap_or_default();
            let Some(filled) = self.call(name, &mut tex, budget)? else {
                expanded.extend(["\\", name]);
                continue;
            };
            // A command must not run on into the letters that follow it.
            if ends_with_command(&expanded) && filled.starts_with(char::is_alphabetic) {
                expanded += " ";
            }
            expanded += &filled.replace('\r', " ");
            if ends_with_command(&filled) && tex.rest.starts_with(char::is_alphabetic) {
                expanded += "{}";
            }
            has_changed = true;
        }
        Ok(has_changed.then(|| expanded + tex.rest))
    }
}

fn ends_with_command(text: &str) -> bool {
    let letters = text.bytes().rev().take(32).take_while(u8::is_ascii_alphabetic).count();
    letters > 0 && text[..text.len() - letters].ends_with('\\')
}

pub fn endless_macro() -> Diagnostic {
    Diagnostic::unsupported("a macro here is defined in terms of itself").help("write its text out")
}
