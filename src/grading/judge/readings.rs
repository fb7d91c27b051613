//! An incorrect answer that another reading of its text would make right keeps its verdict, but a person has to look.

use super::Trial;
use crate::assignment::Key;
use crate::budget::Budget;
use crate::language::{Language, Object, first_output_difference};

/// The share of the budget for one reading.
const SHARE: u64 = 8;

impl Trial<'_> {
    pub(super) fn review_other_readings(&mut self) {
        let (question, reading) = (self.case.question, self.reading);
        let right = reading.alternatives.iter().map(|alternative| alternative.reading).find(|&other| {
            self.budget.attempt(SHARE, |budget| {
                let again = reading.reread(other, &question.options, budget);
                again.is_some_and(|again| question.keys().any(|key| is_proved_right(&again.object, key, budget)))
            })
        });
        self.result.review.extend(right.map(|other| format!("it would be right {}", other.condition())));
    }
}

pub(super) fn is_proved_right(object: &Object, key: &Key, budget: &mut Budget) -> bool {
    match (key, object) {
        (Key::Language(key), _) => Language::of(object, budget)
            .and_then(|language| language.compare(key, 1, budget))
            .is_ok_and(|comparison| comparison.is_equal()),
        (Key::Sealed(seal), _) => Language::of(object, budget).is_ok_and(|language| {
            language.minimal().and_then(|dfa| seal.matches(dfa, language.alphabet())) == Some(true)
        }),
        (Key::Transducer(key), Object::Transducer(answer)) => {
            first_output_difference(answer, key, budget).is_ok_and(|difference| difference.is_none())
        }
        (Key::Transducer(_) | Key::Short(_) | Key::None, _) => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::grading::Verdict;
    use crate::grading::testing::grade;

    #[test]
    fn an_answer_that_is_right_when_read_another_way_is_listed() {
        for (problem, answer, reason) in [
            ("reference = 'bb*a'", "b+a", "other meaning of `+`"),
            ("reference = 'bb*a|aa'", "b+a + aa", "after a space"),
            ("reference = 'b(a|b)'", "start: p\naccept: r\np b q\nq ba r", "word on an arrow"),
            ("reference = 'ba*'", "T -> aT | ε\nU -> bT", "start symbol"),
            ("reference = 'b(ab)*'", "A -> aS | ε\nS -> bA", "start symbol"),
            ("alphabet = 'a+'\nreference = '\"+\"aa*'", "+a+", "as an operator"),
            ("alphabet = 'a+'\nnotation = 'posix'\nreference = 'a[+]a'", "a+a", "as symbols"),
            ("reference = 'ba'", "^b.a$", "concatenation"),
        ] {
            let result = grade(problem, answer);
            assert_eq!(result.verdict, Verdict::Incorrect, "{answer}");
            assert!(matches!(&result.review[..], [only] if only.contains(reason)), "{answer}: {:?}", result.review);
        }
    }

    #[test]
    fn an_answer_that_is_wrong_in_every_reading_is_not() {
        for answer in ["b+a + aa", "start: p\naccept: q\np ba q", "T -> aT | ε\nU -> bT"] {
            let result = grade("reference = 'bbb'", answer);
            assert_eq!((result.verdict, result.review), (Verdict::Incorrect, Vec::new()), "{answer}");
        }
    }
}
