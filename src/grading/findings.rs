//! Collecting violations without flooding a report.

use super::Violation;
use crate::diagnostic::{Span, line_of};

/// Violations shown of each rule.
const MOST: usize = 5;

pub struct Findings<'a> {
    text: &'a str,
    pub violations: Vec<Violation>,
}

impl<'a> Findings<'a> {
    /// Spans will point into `text`.
    pub fn new(text: &'a str) -> Self {
        Self { text, violations: Vec::new() }
    }

    /// Adds the first few. An empty span stands for no place.
    pub fn add(&mut self, rule: &'static str, found: impl IntoIterator<Item = (String, Span)>) {
        let shown = self.violations.iter().filter(|violation| violation.rule == rule).count();
        for (message, span) in found.into_iter().take(MOST - shown) {
            let line = (!span.range().is_empty()).then(|| line_of(self.text, span.start()));
            let violation = Violation { rule, message, line };
            if !self.violations.contains(&violation) {
                self.violations.push(violation);
            }
        }
    }

    pub fn add_one(&mut self, rule: &'static str, message: String) {
        self.add(rule, [(message, Span::default())]);
    }
}
