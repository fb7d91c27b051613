//! A class at a glance. It is built as students are graded, so that their full results need not be kept.

use std::sync::Arc;

use hashbrown::HashMap;

use super::{AnswerResult, Exhibit, Explanation, Facts, GradedStudent, StudentResult, Verdict};
use crate::assignment::{Assignment, RubricItem};
use crate::language::Digest;
use crate::submissions::{Layout, Unmatched};

/// Of the wrong languages that only one student has, this many in each problem keep their diagram.
const LONE_EXAMPLES: usize = 50;

/// Students are named by their place in [`Summary::students`], and problems by theirs in [`Summary::problems`].
#[derive(Debug)]
pub struct Summary {
    pub title: String,
    pub layout: Layout,
    pub problems: Vec<ProblemSummary>,
    pub students: Vec<Row>,
    pub review: Vec<ReviewItem>,
    pub unmatched: Vec<Unmatched>,
    /// Sentences for the instructor: overrides that reach nobody, keys that the class disagrees with.
    pub warnings: Vec<String>,
    /// The spec's own warnings, each with its file and line.
    pub key_warnings: Vec<String>,
}

#[derive(Debug)]
pub struct Row {
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    pub group: Vec<String>,
    /// None while any answer awaits a person.
    pub score: Option<f64>,
    pub max_score: f64,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub verdict: Verdict,
    pub score: Option<f64>,
    pub is_overridden: bool,
    pub needs_review: bool,
}

#[derive(Debug)]
pub struct ReviewItem {
    pub student: usize,
    pub problem: usize,
    pub file: Option<String>,
    pub reasons: Vec<String>,
}

#[derive(Debug, Default)]
pub struct ProblemSummary {
    pub id: String,
    /// Lacking too where the variants have prompts of their own.
    pub prompt: Option<String>,
    pub has_dollar: bool,
    pub rubric: Vec<RubricItem>,
    pub points: f64,
    /// Counts in the order of [`Verdict::ALL`].
    pub verdicts: [usize; 6],
    /// Incorrect answers by language, largest group first.
    pub groups: Vec<Group>,
    /// Sets of students whose files are identical, down to the coordinates of the drawing.
    pub identical_drawings: Vec<Vec<usize>>,
    group_of: HashMap<(Option<String>, Digest), usize>,
    drawn_by: HashMap<Digest, (usize, Option<usize>)>,
    on_key: HashMap<Option<String>, usize>,
}

/// The students who handed in one wrong language.
#[derive(Debug)]
pub struct Group {
    pub variant: Option<String>,
    pub students: Vec<usize>,
    pub wrongly_accepted: Option<String>,
    pub wrongly_rejected: Option<String>,
    pub extent: Vec<String>,
    /// The spec's comment on this language.
    pub comment: Option<String>,
    /// One member, and their answer explained.
    pub example: Option<(usize, Arc<Explanation>)>,
    /// Whether more students agree on this language than on the key's.
    pub outnumbers_key: bool,
}

impl Summary {
    pub fn new(assignment: &Assignment, layout: Layout) -> Self {
        let problems = assignment.problems.iter().map(|problem| {
            let prompt = &problem.questions[0].brief.prompt;
            let is_shared = problem.questions.iter().all(|question| question.brief.prompt == *prompt);
            let prompt = prompt.clone().filter(|_| is_shared);
            let (has_dollar, rubric) = (problem.questions[0].brief.has_dollar, problem.questions[0].rubric().to_vec());
            ProblemSummary {
                id: problem.id.clone(),
                prompt,
                has_dollar,
                rubric,
                points: problem.points,
                ..ProblemSummary::default()
            }
        });
        let (students, review, unmatched, warnings) = Default::default();
        Self {
            title: assignment.title.clone(),
            layout,
            problems: problems.collect(),
            students,
            review,
            unmatched,
            warnings,
            key_warnings: assignment.warning_sentences(),
        }
    }

    pub fn add(&mut self, GradedStudent { result, facts, exhibits }: GradedStudent) {
        let student = self.students.len();
        let mut cells = Vec::with_capacity(result.answers.len());
        for (problem, answer) in result.answers.into_iter().enumerate() {
            let (is_overridden, needs_review) = (answer.overridden.is_some(), !answer.review.is_empty());
            cells.push(Cell { verdict: answer.verdict, score: answer.score, is_overridden, needs_review });
            self.problems[problem].add(student, &answer, &facts[problem], &exhibits[problem]);
            if needs_review {
                self.review.push(ReviewItem { student, problem, file: answer.file, reasons: answer.review });
            }
        }
        let StudentResult { id, name, late, group, score, max_score, .. } = result;
        self.students.push(Row { id, name, late, group, score, max_score, cells });
    }

    /// Orders the groups, once every student has been added.
    pub fn finish(&mut self) {
        for problem in &mut self.problems {
            problem.groups.sort_by_key(|group| std::cmp::Reverse(group.students.len()));
            for group in &mut problem.groups {
                let (size, on_key) = (group.students.len(), problem.on_key.get(&group.variant).copied().unwrap_or(0));
                group.outnumbers_key = size > on_key.max(1);
                let is_largest =
                    || !self.warnings.last().is_some_and(|last| last.starts_with(&format!("{}: ", problem.id)));
                if group.outnumbers_key && is_largest() {
                    self.warnings.push(format!(
                        "{}: {size} students agree on one other language, and {on_key} on the reference answer; check \
                         the reference answer",
                        problem.id
                    ));
                }
            }
        }
    }

    /// How many answers have a verdict.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.problems.iter().map(|problem| problem.verdicts[verdict as usize]).sum()
    }
}

impl ProblemSummary {
    fn add(&mut self, student: usize, answer: &AnswerResult, facts: &Facts, exhibit: &Exhibit) {
        self.verdicts[answer.verdict as usize] += 1;
        if let Some(content) = facts.content.filter(|_| facts.is_drawing) {
            self.add_drawing(student, content);
        }
        match (answer.verdict, facts.language) {
            (Verdict::Correct | Verdict::WrongForm, _) => *self.on_key.entry(answer.variant.clone()).or_default() += 1,
            (Verdict::Incorrect, Some(language)) => self.add_to_group(student, answer, language, exhibit),
            _ => {}
        }
    }

    fn add_drawing(&mut self, student: usize, content: Digest) {
        let (first, set) = self.drawn_by.entry(content).or_insert((student, None));
        if *first != student {
            let at = *set.get_or_insert_with(|| {
                self.identical_drawings.push(vec![*first]);
                self.identical_drawings.len() - 1
            });
            self.identical_drawings[at].push(student);
        }
    }

    fn add_to_group(&mut self, student: usize, answer: &AnswerResult, language: Digest, exhibit: &Exhibit) {
        let at = *self.group_of.entry((answer.variant.clone(), language)).or_insert_with(|| {
            self.groups.push(Group {
                variant: answer.variant.clone(),
                students: Vec::new(),
                wrongly_accepted: answer.wrongly_accepted.first().cloned(),
                wrongly_rejected: answer.wrongly_rejected.first().cloned(),
                extent: answer.extent.clone(),
                comment: answer.comment.clone(),
                example: None,
                outnumbers_key: false,
            });
            self.groups.len() - 1
        });
        let group = &mut self.groups[at];
        group.students.push(student);
        if group.example.is_none() && (at < LONE_EXAMPLES || group.students.len() > 1) {
            group.example = exhibit.explanation.clone().map(|explanation| (student, explanation));
        }
    }
}
