//! The students' copy: a spec like any other, which holds no more of each key than its level allows.

use serde::Serialize;
use toml::Spanned;

use super::seal::{self, VERSION};
use super::spec::{AlphabetSpec, FORMAT, Header, ProblemSpec, SealSpec};
use super::{Assignment, Key, Problem, Question, Task};
use crate::automata::Machine;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::language::{Digest, Language, Object, Undecided, fingerprint};
use crate::notation::write;

/// How much of each key a students' copy holds.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Level {
    /// Only example words. An answer that is right on all of them is undecided
    Examples,
    /// Example words and a hash of the language, which gives the exact verdict
    #[default]
    Sealed,
    /// The language itself, as its minimal DFA, which gives all the feedback
    Full,
}

/// Bytes of labelled words in one problem, shared among its variants. All else fits in the rest of 64 KiB.
const ROOM: usize = 48 << 10;

const FIRST_LINE: &str = "# A students' copy. Check your answers with: regrade check THIS-FILE YOUR-FOLDER";

/// Whether a file is one that `publish` wrote.
pub fn is_published(bytes: &[u8]) -> bool {
    bytes.starts_with(FIRST_LINE.as_bytes())
}

#[derive(Serialize)]
struct Copy {
    #[serde(flatten)]
    header: Header,
    problem: Vec<PublishedProblem>,
}

#[derive(Serialize)]
struct PublishedProblem {
    #[serde(flatten)]
    spec: ProblemSpec,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    variant: Vec<ProblemSpec>,
}

impl Assignment {
    /// The text of the students' copy.
    pub(crate) fn publish(&self, level: Level) -> Result<String, Error> {
        let header = Header {
            format: Some(FORMAT),
            title: Some(self.title.clone()),
            variant_column: self.variant_column.clone(),
            limits: self.limits,
        };
        let problem =
            self.problems.iter().map(|problem| self.publish_problem(problem, level)).collect::<Result<_, _>>()?;
        let text = toml::to_string(&Copy { header, problem })
            .map_err(|cause| Error::usage(format!("cannot write the copy: {cause}")))?;
        Ok(format!("{FIRST_LINE}\n{text}"))
    }

    fn publish_problem(&self, problem: &Problem, level: Level) -> Result<PublishedProblem, Error> {
        let published = problem.questions.iter().enumerate().map(|(at, question)| {
            // Nobody who lacks the spec can foresee the salt, and the same spec gives the same copy.
            let salt = Digest::of(format!("{} {} {at}", self.source, problem.id).as_bytes()).to_string();
            let sealer =
                Sealer { level, salt: &salt[..32], room: ROOM / problem.questions.len() / question.keys().count() };
            sealer.spec(question, &mut Budget::new(self.limits)).map_err(|why| Error::in_file(&problem.id, [why]))
        });
        let mut variant = published.collect::<Result<Vec<_>, _>>()?;
        if let [only] = &variant[..] {
            return Ok(PublishedProblem { spec: only.clone(), variant: Vec::new() });
        }
        let mut spec = ProblemSpec::default();
        for own in &mut variant {
            (spec.id, spec.points, spec.follows) = (own.id.take(), own.points.take(), own.follows.take());
            spec.bonus = own.bonus.take();
            spec.files = std::mem::take(&mut own.files);
        }
        Ok(PublishedProblem { spec, variant })
    }
}

struct Sealer<'a> {
    level: Level,
    salt: &'a str,
    room: usize,
}

impl Sealer<'_> {
    fn spec(&self, question: &Question, budget: &mut Budget) -> Result<ProblemSpec, Diagnostic> {
        let text = |text: String| Spanned::new(0..0, text);
        let mut spec = ProblemSpec {
            alphabet: question
                .options
                .alphabet
                .as_ref()
                .map(|all| AlphabetSpec::List(all.names().map(String::from).collect())),
            given: question.brief.given.iter().cloned().map(text).collect(),
            given_file: Vec::new(),
            reference: Vec::new(),
            reference_file: Vec::new(),
            alternatives: Vec::new(),
            rubric: Vec::new(),
            accepts: Vec::new(),
            rejects: Vec::new(),
            ..question.spec.clone()
        };
        if self.level != Level::Full {
            (spec.mistake, spec.answer) = Default::default();
        }
        let has_reference = !question.spec.reference.is_empty() || !question.spec.reference_file.is_empty();
        let is_short = matches!(question.key, Key::Short(_));
        let follows_from_given =
            !spec.given.is_empty() && !is_short && (question.task != Task::Language || !has_reference);
        for key in question.alternatives.iter().filter(|_| spec.follows.is_none()) {
            match (key, self.level) {
                (Key::Language(language), Level::Full) => spec.alternatives.push(text(written(language, budget)?)),
                (Key::Language(_), _) => spec.sealed_alternatives.push(self.seal(key, &question.task, budget)?),
                _ => {}
            }
        }
        match (&question.key, self.level) {
            (Key::Sealed(_) | Key::None, _) | (Key::Short(_), Level::Full) => {}
            _ if follows_from_given || spec.follows.is_some() => {}
            (Key::Language(language), Level::Full) => spec.reference = vec![text(written(language, budget)?)],
            (Key::Transducer(transducer), Level::Full) => {
                spec.reference =
                    vec![text(write::write(&Object::Transducer((**transducer).clone()), write::Format::Text)?)];
            }
            (key, _) => spec.sealed = Some(self.seal(key, &question.task, budget)?),
        }
        Ok(spec)
    }

    fn seal(&self, key: &Key, task: &Task, budget: &mut Budget) -> Result<SealSpec, Undecided> {
        let bare = SealSpec { version: VERSION, ..SealSpec::default() };
        let (spec, digest) = match key {
            Key::Language(language) if task.yields_object() => {
                let (alphabet, dfa) = (language.alphabet(), language.minimal_over(language.alphabet(), budget)?);
                let mut words = seal::labelled_words(&dfa, alphabet, self.room);
                // The words of a finite language are the answer, and those just outside it nearly so.
                if dfa.size(budget)?.is_some() || dfa.complement().minimise(budget)?.size(budget)?.is_some() {
                    (words.accepts, words.rejects) = Default::default();
                }
                (words, fingerprint(&dfa, alphabet, self.salt))
            }
            Key::Transducer(transducer) => {
                let runs = transducer.runs(budget)?;
                let digest = fingerprint(&*runs.minimal_over(runs.alphabet(), budget)?, runs.alphabet(), self.salt);
                (
                    SealSpec {
                        transducer: Some(true),
                        first_output: transducer.first_output().map(String::from),
                        ..bare
                    },
                    digest,
                )
            }
            Key::Short(canonical) => {
                let several = matches!(task, Task::Choice(choices) if choices.takes_several).then_some(true);
                (SealSpec { several, ..bare }, seal::short_fingerprint(canonical, self.salt))
            }
            // Labelled words would be the very answer to a question that asks for words.
            _ => return Ok(bare),
        };
        Ok(match self.level {
            Level::Examples => spec,
            _ => SealSpec { salt: Some(self.salt.into()), fingerprint: Some(digest.to_string()), ..spec },
        })
    }
}

/// A condition stays one, since feedback is given in its terms. Any other key becomes its minimal DFA.
fn written(language: &Language, budget: &mut Budget) -> Result<String, Diagnostic> {
    if let Some(condition) = language.condition() {
        return Ok(condition.source.clone());
    }
    let dfa = language.minimal_over(language.alphabet(), budget)?;
    write::write(&Object::Automaton(Machine::from_dfa(&dfa, language.alphabet(), false)), write::Format::Text)
}
