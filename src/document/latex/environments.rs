//! Lists, tables, theorems and listings.

use super::{Latex, Step};
use crate::document::Counting;
use crate::document::Element;
use crate::tidy::Tex;

const MATHS: [&str; 11] = [
    "equation",
    "displaymath",
    "math",
    "align",
    "alignat",
    "flalign",
    "gather",
    "multline",
    "eqnarray",
    "aligned",
    "array",
];
const LISTINGS: [&str; 6] = ["verbatim", "Verbatim", "lstlisting", "minted", "alltt", "dot2tex"];
const TABLES: [&str; 5] = ["tabular", "tabularx", "longtable", "tabu", "tblr"];
const UNNUMBERED_LISTS: [&str; 4] = ["itemize", "description", "trivlist", "compactitem"];
const NUMBERED_LISTS: [&str; 5] = ["enumerate", "compactenum", "inparaenum", "tasks", "enum"];
const FRAMES: [&str; 4] = ["framed", "mdframed", "tcolorbox", "shaded"];
/// Classes for homework define these, so a source uses them without `\newtheorem`.
const USUAL_THEOREMS: [(&str, &str); 5] =
    [("problem", "Problem"), ("prob", "Problem"), ("exercise", "Exercise"), ("question", "Question"), ("task", "Task")];
const LIST_COUNTERS: [&str; 4] = ["enumi", "enumii", "enumiii", "enumiv"];
const MOST_THEOREMS: usize = 64;

pub struct List {
    /// The counter of a numbered list, and how it is printed.
    numbering: Option<(&'static str, Counting)>,
}

/// An environment that prints its title, perhaps with a number.
#[derive(Clone)]
pub struct Theorem {
    name: String,
    title: String,
    counter: Option<String>,
}

impl Latex<'_> {
    pub(super) fn begin(&mut self, written: &str, tex: &mut Tex) -> Step {
        if let Some(text) = self.macros.call(&format!("begin {written}"), tex, self.budget)? {
            self.writer.end_paragraph();
            return self.insert(&text);
        }
        let (name, end) = (written.trim_end_matches('*'), format!("\\end{{{written}}}"));
        match name {
            "document" if self.expansions == 0 => self.writer.discard(),
            "comment" => _ = tex.through(&end),
            _ if MATHS.contains(&name) => {
                return self.displayed(&format!("\\begin{{{written}}}{}{end}", tex.through(&end)));
            }
            _ if LISTINGS.contains(&name) => {
                tex.optional();
                tex.skip_arguments(usize::from(name == "minted"));
                self.writer.listing(&tex.through(&end).replace('\r', "\n"));
            }
            _ if self.picture_environment(name, &end, tex)? => {}
            _ if TABLES.contains(&name) => {
                tex.skip_arguments(if name == "tabularx" || written == "tabular*" { 2 } else { 1 });
                self.open_tables += 1;
                self.writer.end_paragraph();
                self.writer.begin(Element::Row);
            }
            _ if UNNUMBERED_LISTS.contains(&name) || NUMBERED_LISTS.contains(&name) => {
                let options = tex.optional().unwrap_or_default();
                let numbering = NUMBERED_LISTS.contains(&name).then(|| self.begin_numbering(options));
                self.lists.push(List { numbering });
            }
            _ if let Some(theorem) = self.theorem(name) => return self.begin_theorem(theorem, tex),
            "proof" | "solution" | "answer" | "sol" | "soln" => {
                self.writer.end_paragraph();
                let title = tex.optional().filter(|_| name == "proof");
                self.print(title.unwrap_or(if name == "proof" { "Proof" } else { "Solution" }))?;
                self.writer.end_paragraph();
            }
            _ => {
                tex.optional();
                tex.skip_arguments(usize::from(matches!(name, "minipage" | "multicols" | "subfigure" | "adjustbox")));
                self.writer.end_paragraph();
                self.writer.block().is_boxed = FRAMES.contains(&name);
            }
        }
        Ok(())
    }

    pub(super) fn end(&mut self, written: &str) -> Step {
        let name = written.trim_end_matches('*');
        if let Some(text) = self.macros.call(&format!("end {written}"), &mut Tex::new(""), self.budget)? {
            self.insert(&text)?;
        } else if UNNUMBERED_LISTS.contains(&name) || NUMBERED_LISTS.contains(&name) {
            self.lists.pop();
        } else if TABLES.contains(&name) {
            self.open_tables = self.open_tables.saturating_sub(1);
        }
        self.has_ended |= name == "document";
        self.writer.end_paragraph();
        Ok(())
    }

    /// Follows the options of the packages `enumerate` and `enumitem`.
    fn begin_numbering(&mut self, options: &str) -> (&'static str, Counting) {
        let depth = self.lists.iter().rev().take(16).filter(|list| list.numbering.is_some()).count().min(3);
        let counter = LIST_COUNTERS[depth];
        let usual = [Counting::Decimal, Counting::LowerLetter, Counting::LowerRoman, Counting::LowerLetter][depth];
        let sample = options.split(',').next().filter(|first| !first.contains('='));
        let counting = Counting::commanded_in(options)
            .or_else(|| sample?.split(|sign: char| !sign.is_alphanumeric()).find_map(Counting::beginning_with))
            .or_else(|| self.counting_of(&[&format!("label{counter}"), &format!("the{counter}")], usual));
        if !options.contains("resume") {
            let start = options.split_once("start=").and_then(|(_, value)| self.number(&mut Tex::new(value)));
            self.counters.set(counter, start.map_or(0, |start| start.saturating_sub(1)));
        }
        (counter, counting.unwrap_or(usual))
    }

    pub(super) fn item(&mut self, tex: &mut Tex) -> Step {
        self.writer.begin(Element::Item { depth: self.lists.len().clamp(1, 255) as u8 });
        if let Some(label) = tex.optional() {
            self.scoped(label)?;
            let block = self.writer.block();
            if (1..=3).contains(&block.text.len()) && block.text.chars().all(char::is_alphanumeric) {
                block.number = Some(std::mem::take(&mut block.text));
            }
            self.writer.prose(" ");
        } else if let Some((counter, counting)) = self.lists.last().and_then(|list| list.numbering) {
            self.writer.block().number = counting.write(self.counters.step(counter));
        }
        Ok(())
    }

    pub(super) fn define_theorem(&mut self, tex: &mut Tex) {
        let is_numbered = !tex.eat("*");
        let (name, shared, title) = (tex.argument(), tex.optional(), tex.argument());
        self.counters.declare(name, tex.optional());
        let counter = is_numbered.then(|| shared.unwrap_or(name).to_owned());
        if self.theorems.len() < MOST_THEOREMS {
            self.theorems.push(Theorem { name: name.to_owned(), title: title.to_owned(), counter });
        }
    }

    fn theorem(&self, name: &str) -> Option<Theorem> {
        self.theorems.iter().find(|theorem| theorem.name == name).cloned().or_else(|| {
            let (_, title) = USUAL_THEOREMS.iter().find(|(usual, _)| usual.eq_ignore_ascii_case(name))?;
            Some(Theorem { name: name.to_owned(), title: (*title).to_owned(), counter: Some(name.to_owned()) })
        })
    }

    /// A number in the first argument, as in `\begin{problem}{3}`, goes before the counter's.
    fn begin_theorem(&mut self, Theorem { title, counter, .. }: Theorem, tex: &mut Tex) -> Step {
        let counted = counter.map(|counter| self.counters.step(&counter).to_string());
        let note = tex.optional();
        let argument = tex.rest.starts_with('{').then(|| tex.argument());
        let is_number = |text: &&str| text.len() < 8 && text.starts_with(char::is_numeric) && !text.contains(' ');
        let number = argument.filter(is_number).or(note.filter(|note| counted.is_none() && is_number(note)));
        self.writer.end_paragraph();
        let number = number.or(counted.as_deref()).unwrap_or_default();
        self.scoped(&format!("\\bf {title} {number}. {}", note.filter(|note| *note != number).unwrap_or_default()))?;
        self.writer.end_paragraph();

        self.print(argument.filter(|argument| *argument != number).unwrap_or_default())
    }
}
