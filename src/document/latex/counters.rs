//! Counters, and the ways in which they are printed.

use hashbrown::HashMap;

use super::{Latex, Step};
use crate::diagnostic::Diagnostic;
use crate::document::Counting;
use crate::tidy::Tex;

impl Counting {
    fn of_command(command: &str) -> Option<Self> {
        match command {
            "arabic" => Some(Self::Decimal),
            "alph" => Some(Self::LowerLetter),
            "Alph" => Some(Self::UpperLetter),
            "roman" => Some(Self::LowerRoman),
            "Roman" => Some(Self::UpperRoman),
            _ => None,
        }
    }

    /// The counting of the last counter that some LaTeX prints.
    pub(super) fn commanded_in(source: &str) -> Option<Self> {
        let mut tex = Tex::new(source);
        std::iter::from_fn(|| tex.next_command()).filter_map(Self::of_command).last()
    }
}

#[derive(Default)]
pub struct Counters {
    values: HashMap<String, i32>,
    /// The counters that go back to 0 when another is stepped.
    dependents: HashMap<String, Vec<String>>,
}

/// Keeps a step cheap.
const MOST_DEPENDENTS: usize = 16;

impl Counters {
    pub fn get(&self, name: &str) -> i32 {
        self.values.get(name).copied().unwrap_or(0)
    }

    pub fn set(&mut self, name: &str, value: i32) {
        self.values.insert(name.to_owned(), value);
    }

    pub fn step(&mut self, name: &str) -> i32 {
        for dependent in self.dependents.get(name).into_iter().flatten().take(MOST_DEPENDENTS) {
            self.values.remove(dependent);
        }
        self.set(name, self.get(name).saturating_add(1));
        self.get(name)
    }

    pub fn declare(&mut self, name: &str, within: Option<&str>) {
        self.set(name, 0);
        if let Some(parent) = within {
            self.dependents.entry(parent.to_owned()).or_default().push(name.to_owned());
        }
    }
}

impl Latex<'_> {
    /// Carries out a command that sets or prints a counter, and says whether it is one.
    pub(super) fn count(&mut self, name: &str, tex: &mut Tex) -> Result<bool, Diagnostic> {
        match name {
            "newcounter" => self.counters.declare(tex.argument(), tex.optional()),
            "stepcounter" | "refstepcounter" => _ = self.counters.step(tex.argument()),
            "setcounter" | "addtocounter" => self.change_counter(name == "addtocounter", tex)?,
            _ if let Some(counting) = Counting::of_command(name) => {
                self.writer.prose(&counting.write(self.counters.get(tex.argument())).unwrap_or_default())
            }
            _ if let Some(value) = name.strip_prefix("the").and_then(|counter| self.counters.values.get(counter)) => {
                self.writer.prose(&value.to_string());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn change_counter(&mut self, adds: bool, tex: &mut Tex) -> Step {
        let (counter, written) = (tex.argument(), self.macros.expand(tex.argument(), self.budget)?);
        if let Some(value) = self.number(&mut Tex::new(&written)) {
            self.counters.set(counter, value.saturating_add(if adds { self.counters.get(counter) } else { 0 }));
        }
        Ok(())
    }

    /// Reads `-3` or `\value{enumi}`.
    pub(super) fn number(&self, tex: &mut Tex) -> Option<i32> {
        if tex.eat("\\value") {
            return Some(self.counters.get(tex.argument()));
        }
        tex.rest = tex.rest.trim_start_matches(' ');
        tex.take(tex.rest.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'-').count()).parse().ok()
    }
}
