//! One student's report as plain text, for a terminal, an email or a comment box.

use super::diff::Diff;
use super::markup::Marked;
use super::view::{View, addressee, sentence, total};
use crate::grading::{Disclosed, DisclosedAnswer, Listing};
use crate::report::terminal::{diagnostic, printable};

/// The report, in which no character can steer a terminal.
pub fn student_text(title: &str, disclosed: &Disclosed) -> String {
    let (student, mut page) = (disclosed.student(), Page(String::with_capacity(1 << 13)));
    let (score, caveat) = total(student);
    page.put(0, title);
    page.put(
        0,
        &format!("{}: {score}{}", addressee(student), caveat.map_or_else(String::new, |text| format!(" {text}"))),
    );
    for answer in disclosed.answers() {
        page.0.push('\n');
        page.section(&View::of(answer));
    }
    printable(page.0)
}

/// One answer's part of the report.
pub fn answer_text(answer: DisclosedAnswer) -> String {
    let mut page = Page(String::new());
    page.section(&View::of(answer));
    printable(page.0)
}

struct Page(String);

impl Page {
    fn section(&mut self, view: &View) {
        self.heading(view);
        self.answer(view);
        self.mistakes(view);
        self.advice(view);
    }

    fn put(&mut self, depth: usize, text: &str) {
        for line in text.lines() {
            self.0.extend(std::iter::repeat_n("  ", if line.is_empty() { 0 } else { depth }));
            self.0.push_str(line);
            self.0.push('\n');
        }
    }

    fn all<S: AsRef<str>>(&mut self, depth: usize, lines: impl IntoIterator<Item = S>) {
        lines.into_iter().for_each(|line| self.put(depth, line.as_ref()));
    }

    fn titled(&mut self, title: &str, lines: Vec<String>) {
        if !lines.is_empty() {
            self.put(1, title);
            self.all(2, lines);
        }
    }

    fn listing(&mut self, listing: &Listing) {
        // An answer that is spread over a document has empty lines in place of the sentences between its parts.
        let mut lines: Vec<&str> = listing.text.lines().collect();
        lines.dedup_by(|next, line| next.is_empty() && line.is_empty());
        self.put(2, &lines.join("\n"));
        self.all(2, listing.is_cut.then_some("…"));
    }

    fn heading(&mut self, view: &View) {
        let (answer, brief) = (view.answer, view.brief);
        let variant = answer.variant.as_ref().map_or_else(String::new, |name| format!(" (variant {name})"));
        let verdict = if view.is_for_a_person() { "scored by a person" } else { answer.verdict.name() };
        self.put(0, &format!("{}{variant}: {verdict}, {}", answer.problem, view.score()));
        self.all(1, brief.prompt.iter().map(|prompt| view.markdown(prompt).plain()));
        if let Some((heading, choices)) = view.choices() {
            self.titled(&format!("{heading}:"), choices.iter().map(|choice| view.markdown(choice).plain()).collect());
        }
        self.titled("Given:", brief.given.clone());
        self.all(1, view.meaning());
    }

    fn answer(&mut self, view: &View) {
        let (file, explanation) = (view.answer.file.as_deref(), view.explanation);
        if let Some(file) = file {
            self.put(1, &format!("Your answer, from {file}{}", if explanation.source.is_some() { ":" } else { "." }));
        }
        explanation.source.iter().for_each(|source| self.listing(source));
        if let Some(reading) = view.reading() {
            let read_as = explanation.rewritten();
            self.put(1, &(reading + if read_as.is_some() { ":" } else { "." }));
            read_as.into_iter().for_each(|listing| self.listing(listing));
        }
        self.all(1, view.answer.diagnostics.iter().map(|found| diagnostic(found, "", false)));
        self.titled("Not graded:", view.set_aside());
    }

    fn mistakes(&mut self, view: &View) {
        self.all(1, view.violations());
        for found in view.counterexamples() {
            self.put(1, &found.sentence);
            if let Some(traced) = found.traced {
                self.put(2, &traced.trace.steps_line());
                self.put(2, &sentence(&traced.trace.ending));
            }
        }
        self.all(1, view.insights());
    }

    fn advice(&mut self, view: &View) {
        if let Some((heading, size, lines)) = view.repair() {
            self.titled(&format!("{heading}:"), [vec![size], lines].concat());
            match &view.explanation.solution {
                Some(solution) => self.all(3, Diff::of(solution).0.iter().map(|(sign, line)| format!("{sign} {line}"))),
                None => self.all(3, view.explanation.places.iter().flat_map(|place| Marked(place).lines())),
            }
        }
        self.titled("Your score:", view.arithmetic());
        self.titled(
            "From your instructor:",
            view.remarks().iter().map(|remark| view.markdown(remark).plain()).collect(),
        );
        self.all(1, view.awaits_review());
    }
}
