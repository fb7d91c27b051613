//! `\iffalse` and its kin. A condition that cannot be worked out is taken to hold, so that no text is lost.

use super::Latex;
use crate::diagnostic::Diagnostic;
use crate::tidy::Tex;

/// Switches that can be off at one time.
const MOST_SWITCHES: usize = 64;

fn opens_condition(name: &str) -> bool {
    name.starts_with("if") && !matches!(name, "iff" | "ifthenelse")
}

/// Moves past the `\else` or `\fi` that belongs to the open condition.
fn skip_branch(tex: &mut Tex) {
    let mut depth = 0usize;
    while let Some(name) = tex.next_command() {
        match name {
            "else" | "fi" if depth == 0 => return,
            "fi" => depth -= 1,
            _ => depth += usize::from(opens_condition(name)),
        }
    }
}

impl Latex<'_> {
    /// Carries out a command that belongs to a condition, and says whether it is one.
    pub(super) fn condition(&mut self, name: &str, tex: &mut Tex) -> Result<bool, Diagnostic> {
        let holds = match name {
            "iffalse" | "else" => false,
            "fi" => true,
            "ifnum" => self.comparison(tex).unwrap_or(true),
            "ifthenelse" => {
                let (mut test, branches) = (Tex::new(tex.argument()), [tex.argument(), tex.argument()]);
                let fails = test.eat("\\equal") && test.argument() != test.argument();
                self.print(branches[usize::from(fails)])?;
                true
            }
            "newif" => {
                self.switch_off(tex.argument().trim_start_matches("\\if"));
                true
            }
            _ if opens_condition(name) => !self.switches_off.iter().any(|switch| *switch == name[2..]),
            _ if let Some(switch) = name.strip_suffix("true") => {
                self.switches_off.retain(|other| other != switch);
                true
            }
            _ if let Some(switch) = name.strip_suffix("false") => {
                self.switch_off(switch);
                true
            }
            _ => return Ok(false),
        };
        if !holds {
            skip_branch(tex);
        }
        Ok(true)
    }

    fn switch_off(&mut self, switch: &str) {
        if self.switches_off.len() < MOST_SWITCHES {
            self.switches_off.push(switch.to_owned());
        }
    }

    fn comparison(&self, tex: &mut Tex) -> Option<bool> {
        let left = self.number(tex)?;
        let sign = ["<", "=", ">"].into_iter().position(|sign| tex.eat(sign))?;
        Some(left.cmp(&self.number(tex)?) as isize + 1 == sign as isize)
    }
}
