//! One file and one question to one result.

mod alternatives;
mod readings;
mod sealed;
mod unused;
mod wrong;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::findings::Findings;
use super::{
    AnswerResult, Evidence, Exhibit, Facts, Graded, Verdict, Violation, explain, requirements, short, working,
};
use crate::assignment::{Key, Question, Task};
use crate::automata::{Alphabet, Differences, MinimalDfa};
use crate::budget::{Budget, Limits};
use crate::candidates::{self, Choice};
use crate::diagnostic::{self, Code, Diagnostic};
use crate::feedback::repair::Repair;
use crate::language::{Language, Object, Undecided, first_output_difference};
use crate::notation::{self, Reading};
use crate::submissions::Content;

pub use self::sealed::lacks_key;

/// All that a result depends on, besides the file.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub question: &'a Question,
    /// The student's own answer to the problem that this one follows.
    pub previous: Option<&'a Reading>,
    pub limits: Limits,
    pub detail: Detail,
}

/// How much of a result is going to be used. The verdict, the score and the reasons for review are always the same.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Detail {
    /// No hints and no repair.
    Score,
    /// All that `results.json` holds.
    Record,
    /// Also what a page shows.
    Page,
}

/// One answer that could be read, while it is judged.
struct Trial<'a> {
    case: Case<'a>,
    reading: &'a Reading,
    budget: &'a mut Budget,
    result: &'a mut AnswerResult,
    facts: &'a mut Facts,
    /// Of the question's keys, the one that the answer is held against.
    key: &'a Key,
    differences: Differences,
    /// The minimal DFAs of a wrong answer and of its key.
    dfas: Option<(MinimalDfa, MinimalDfa)>,
    repair: Option<Repair>,
}

impl Case<'_> {
    /// An undecided result with nothing in it.
    pub fn blank(&self) -> Graded {
        let result = AnswerResult {
            problem: self.question.problem.clone(),
            variant: self.question.variant.clone(),
            max_score: self.question.points,
            bonus: self.question.is_bonus,
            manual: self.question.task == Task::Manual,
            ..AnswerResult::default()
        };
        let exhibit = Exhibit { brief: self.question.brief.clone(), ..Exhibit::default() };
        Graded { result, facts: Facts::default(), exhibit }
    }

    /// An answer that is not judged, for this cause.
    pub fn refused(&self, cause: Diagnostic) -> Graded {
        let mut graded = self.blank();
        graded.result.refuse([cause]);
        graded
    }

    pub fn judge(&self, content: &Content) -> Graded {
        self.guarded(|graded| match self.question.task.yields_object() {
            true => self.judge_object(content, graded),
            false => {
                let text = short::judge(self, content, &mut graded.result);
                self.close_unread(&text, graded);
            }
        })
    }

    /// Should regrade itself fail on one answer, that answer goes to a person and the run goes on.
    fn guarded(&self, judge: impl FnOnce(&mut Graded)) -> Graded {
        let mut graded = self.blank();
        match catch_unwind(AssertUnwindSafe(|| judge(&mut graded))) {
            Ok(()) => graded,
            Err(_) => self.refused(Diagnostic::unsupported("regrade failed on this answer").help(diagnostic::OUR_BUG)),
        }
    }

    pub fn choose(&self, content: &Content, budget: &mut Budget) -> Choice {
        let asked = self.question.asked();
        match content {
            Content::File(bytes) => candidates::choose_in_file(bytes, asked, budget),
            Content::Section(section) => {
                candidates::choose(&section.entries(), &section.outline.remarks, asked, budget)
            }
        }
    }

    fn widened(&self, mut reading: Reading) -> Reading {
        if let Some(alphabet) = self.key_alphabet() {
            reading.object.widen(&alphabet.union(reading.object.alphabet()));
        }
        reading
    }

    fn judge_object(&self, content: &Content, graded: &mut Graded) {
        let Graded { result, facts, exhibit } = graded;
        let budget = &mut Budget::taking_turns(self.limits);
        let mut choice = self.choose(content, budget);
        let document = match content {
            Content::Section(section) => section.problem.map(|problem| (&*section.outline, problem)),
            Content::File(_) => None,
        };
        (result.set_aside, exhibit.places) =
            (std::mem::take(&mut choice.set_aside), std::mem::take(&mut choice.places));
        let reading = match choice.answer.take() {
            Some(Ok(reading)) => self.widened(reading),
            Some(Err(refusal)) => {
                match notation::read_condition(&refusal.text, &self.question.options, budget) {
                    Some(Ok(condition)) => self.judge_restated(&condition, result, budget),
                    _ => result.refuse(refusal.diagnostics),
                }
                self.weigh_unused(&choice, document, result);
                return self.close_unread(&refusal.text, graded);
            }
            None => {
                return match document.and_then(|(outline, _)| self.doubt_absence(None, outline)) {
                    Some(cause) => result.refuse([cause]),
                    None => result.decide(Verdict::Missing, 0.0),
                };
            }
        };
        result.diagnostics.clone_from(&reading.diagnostics);
        facts.is_drawing = reading.object.machine().is_some_and(|machine| {
            machine.state_count() > 1 && machine.ids().all(|id| machine.state(id).position.is_some())
        });
        let mut trial = Trial::new(*self, &reading, budget, result, facts);
        if let Err(cause) = trial.run() {
            trial.result.refuse([cause]);
        }
        self.weigh_unused(&choice, document, trial.result);
        if self.detail == Detail::Page {
            let Trial { result, key, differences, dfas, repair, budget, .. } = trial;
            let evidence = Evidence {
                question: self.question,
                result,
                text: &reading.text,
                reading: Some(&reading),
                differences: &differences,
                dfas: dfas.as_ref().map(|(answer, key)| (answer, key)),
                repair: repair.as_ref(),
                condition: key.language().and_then(Language::condition),
            };
            exhibit.explanation = Some(explain(&evidence, &mut budget.renewed()).into());
        }
    }

    /// A condition only says the question again. It earns nothing, and its DFA is not shown.
    fn judge_restated(&self, condition: &Reading, result: &mut AnswerResult, budget: &mut Budget) {
        let is_right = self.question.keys().any(|key| readings::is_proved_right(&condition.object, key, budget));
        let message =
            "this is a condition on words, and the problem asks for a regex, a grammar or an automaton".to_owned();
        result.violations.push(Violation { rule: "form", message, line: None });
        result.decide(if is_right { Verdict::WrongForm } else { Verdict::Incorrect }, 0.0);
    }

    /// Finishes with an answer that gave no object.
    fn close_unread(&self, text: &str, Graded { result, facts, exhibit }: &mut Graded) {
        facts.is_opaque = text.is_empty() && result.diagnostics.iter().any(|found| found.code == Code::Unsupported);
        if self.detail == Detail::Page {
            let differences = &Differences::default();
            let evidence = Evidence {
                question: self.question,
                result,
                text,
                reading: None,
                differences,
                dfas: None,
                repair: None,
                condition: None,
            };
            exhibit.explanation = Some(explain(&evidence, &mut Budget::taking_turns(self.limits)).into());
        }
    }

    fn key_alphabet(&self) -> Option<&Alphabet> {
        match &self.question.key {
            Key::Language(language) => Some(language.alphabet()),
            Key::Sealed(seal) => Some(&seal.alphabet),
            Key::Transducer(_) | Key::Short(_) | Key::None => None,
        }
    }
}

impl<'a> Trial<'a> {
    fn new(
        case: Case<'a>,
        reading: &'a Reading,
        budget: &'a mut Budget,
        result: &'a mut AnswerResult,
        facts: &'a mut Facts,
    ) -> Self {
        Self {
            case,
            reading,
            budget,
            result,
            facts,
            key: &case.question.key,
            differences: Differences::default(),
            dfas: None,
            repair: None,
        }
    }

    fn run(&mut self) -> Result<(), Diagnostic> {
        let Case { question, previous, .. } = self.case;
        let (form, mut findings) = (self.reading.form(), Findings::new(&self.reading.text));
        self.result.form = Some(form);
        requirements::check(question, &self.reading.object, form, &mut findings, self.budget)?;
        let unchecked = working::check(question, previous, &self.reading.object, &mut findings, self.budget)?;
        self.result.violations = findings.violations;
        self.result.review.extend(unchecked);

        match self.is_right()? {
            true if self.result.violations.is_empty() => self.result.decide(Verdict::Correct, 1.0),
            true => self.result.decide(Verdict::WrongForm, question.wrong_form_credit),
            false => self.score_wrong(),
        }
        if self.result.verdict != Verdict::Correct {
            let doubts = self.reading.diagnostics.iter().filter(|found| found.code.is_doubt());
            self.result.review.extend(doubts.take(3).map(Diagnostic::to_string));
        }
        if self.result.verdict == Verdict::Incorrect {
            self.review_other_readings();
        }
        Ok(())
    }

    /// Proves the language right or wrong, and notes the counterexamples.
    fn is_right(&mut self) -> Result<bool, Diagnostic> {
        let (object, question) = (&self.reading.object, self.case.question);
        self.key = self.best_key()?;
        match (self.key, object) {
            (Key::Language(key), _) => {
                let mut language = Language::of(object, self.budget)?;
                let comparison = language.compare(key, question.counterexamples, self.budget)?;
                let is_equal = comparison.is_equal();
                self.note(comparison.differences);
                if !is_equal {
                    self.study(&mut language, key);
                }
                Ok(is_equal)
            }
            (Key::Transducer(key), Object::Transducer(answer)) => {
                self.result.wrong_output = first_output_difference(answer, key, self.budget)?;
                Ok(self.result.wrong_output.is_none())
            }
            (Key::Sealed(seal), _) => self.fits_seal(seal),
            _ => Err(lacks_outputs(object)),
        }
    }

    fn note(&mut self, differences: Differences) {
        let alphabet = self.reading.object.alphabet();
        self.result.wrongly_accepted = differences.only_left.iter().map(|word| alphabet.write(word)).collect();
        self.result.wrongly_rejected = differences.only_right.iter().map(|word| alphabet.write(word)).collect();
        self.differences = differences;
    }
}

fn lacks_outputs(object: &Object) -> Diagnostic {
    Diagnostic::unsupported(format!("this is {}, in which no outputs were found", object.form()))
        .help("write a Mealy transition as `q0 a/1 q1`, or give a Moore machine a line `output: q0=0 q1=1`")
}

/// Whether two objects have the same language, or the same outputs.
fn are_equivalent(first: &Object, second: &Object, budget: &mut Budget) -> Result<bool, Undecided> {
    match (first, second) {
        (Object::Transducer(first), Object::Transducer(second)) => {
            Ok(first_output_difference(first, second, budget)?.is_none())
        }
        _ => Ok(Language::of(first, budget)?.compare(&Language::of(second, budget)?, 1, budget)?.is_equal()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grading::testing::assignment;

    #[test]
    fn a_panic_leaves_the_answer_to_a_person() {
        let assignment = assignment("reference = 'a'");
        let question = &assignment.problems[0].questions[0];
        let Graded { result, .. } = Case { question, previous: None, limits: Limits::default(), detail: Detail::Score }
            .guarded(|graded| {
                graded.result.decide(Verdict::Correct, 1.0);
                panic!("half way through");
            });
        assert_eq!((result.verdict, result.score, result.review.len()), (Verdict::Undecided, None, 1));
    }
}
