//! Keys that load, but may not say what their author meant.

use std::path::Path;

use crate::automata::Alphabet;
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::{Language, Object, Undecided, first_output_difference};
use crate::notation::{self, Options, OtherReading, Reading};

/// How the texts of one problem are read.
pub struct KeyOptions {
    pub options: Options,
    /// The alphabet with each character of its ranges as a symbol, if it has ranges.
    pub literal_alphabet: Option<Alphabet>,
    pub limits: Limits,
}

/// One warning for each other reading that the text hints at, and that changes its language.
pub fn other_readings(reading: &Reading, how: &KeyOptions) -> Vec<Diagnostic> {
    let hinted = || reading.alternatives.iter().filter(|alternative| alternative.is_hinted);
    let mut warnings = Vec::new();
    // The former readings are taken together, so one of them speaks for all.
    let former = hinted().find(|alternative| alternative.reading.is_former());
    for alternative in hinted().filter(|alternative| !alternative.reading.is_former()).chain(former) {
        if let Some(change) = change(reading, alternative.reading, &how.options, how.limits) {
            let doubt = Diagnostic::guess(format!("{change} {}", alternative.reading.condition()));
            warnings.push(doubt.at(alternative.span).help(alternative.reading.help()));
        }
    }
    if let Some(literal) = &how.literal_alphabet {
        let options = Options { alphabet: Some(literal.clone()), ..how.options.clone() };
        if let Some(change) = change(reading, OtherReading::SignAsSymbol, &options, how.limits) {
            let doubt = Diagnostic::guess(format!("{change} if the alphabet had no range, and were just {literal}"));
            warnings.push(doubt.at(Span::default()).help("write out every symbol of the alphabet"));
        }
    }
    warnings.into_iter().map(|warning| warning.located(&reading.text)).collect()
}

/// Says what another reading changes, if anything.
fn change(reading: &Reading, other: OtherReading, options: &Options, limits: Limits) -> Option<String> {
    let budget = &mut Budget::new(limits);
    let again = reading.reread(other, options, budget)?;
    match first_difference(&reading.object, &again.object, budget) {
        Ok(word) => word.map(|word| {
            format!("this would give a different result for {}", quoted(if word.is_empty() { "ε" } else { &word }))
        }),
        // A spec that has been in use must not change unnoticed, even where the two cannot be compared.
        Err(_) => other.is_former().then(|| "this might describe a different language".into()),
    }
}

fn first_difference(first: &Object, second: &Object, budget: &mut Budget) -> Result<Option<String>, Undecided> {
    if let (Object::Transducer(first), Object::Transducer(second)) = (first, second) {
        return Ok(first_output_difference(first, second, budget)?.map(|difference| difference.input));
    }
    let comparison = Language::of(first, budget)?.compare(&Language::of(second, budget)?, 1, budget)?;
    Ok(comparison.only_left().into_iter().chain(comparison.only_right()).min_by_key(String::len))
}

/// The warning for a text that was likely meant for the `_file` twin of its setting.
pub fn file_name(text: &str, setting: &str) -> Option<Diagnostic> {
    let extension = Path::new(text).extension().filter(|_| !text.contains(['\n', '*', '|']))?;
    notation::is_usual_extension(extension.to_str()?).then(|| {
        Diagnostic::guess(format!("{} looks like the name of a file, which belongs in `{setting}_file`", quoted(text)))
            .help(format!("`{setting}` is for the regex, grammar or automaton itself"))
    })
}

#[cfg(test)]
mod tests {
    use crate::assignment::Key;
    use crate::assignment::testing::load;
    use crate::budget::Budget;

    /// The warnings of a problem, and those of the given words that its key accepts.
    fn outcome<'w>(problem: &str, words: &[&'w str]) -> (String, Vec<&'w str>) {
        let assignment = load(&format!("[[problem]]\nid = 'p1'\n{problem}")).unwrap_or_else(|error| panic!("{error}"));
        let Key::Language(key) = &assignment.problems[0].questions[0].key else { panic!("no language") };
        let accepts = |word: &&str| {
            key.alphabet().spell(word).is_some_and(|word| key.object().accepts(&word, &mut Budget::default()).unwrap())
        };
        let warnings: Vec<_> = assignment.warnings.iter().map(|(_, warning)| warning.message.as_str()).collect();
        (warnings.join(" / "), words.iter().copied().filter(accepts).collect())
    }

    #[test]
    fn plain_keys_get_no_warning() {
        for problem in [
            "reference = '(x+y)*x + y'",
            "reference = 'x^+y|y'",
            "notation = 'posix'\nreference = 'x+y+'",
            "alphabet = 'x+'\nreference = 'x\"+\"x'",
            "alphabet = 'a-z0-9'\nreference = '[a-z]Σ*'",
            "alphabet = '0-9'\nreference = '5Σ*'",
            "reference = 'A -> xS | y; S -> xA'",
        ] {
            assert_eq!(outcome(problem, &[]).0, "", "{problem}");
        }
    }

    #[test]
    fn a_key_with_two_languages_gets_one() {
        for (problem, warning) in [
            ("reference = 'x+y+'", "different result for `x` under the other meaning of `+`"),
            ("reference = 'x+y|y'", "other meaning of `+`"),
            ("reference = 'x+y + yy'", "after a space"),
            ("reference = 'A -> x; B -> yA'", "another start symbol"),
            ("reference = \"start: p\\naccept: q\\np xy q\"", "word on an arrow"),
            ("alphabet = 'x+'\nreference = 'x+'", "as an operator"),
            ("alphabet = 'xy'\nreference = '^x.y$'", "concatenation"),
            ("alphabet = 'xy'\nreference = 'Σ*\\eps'", "began a LaTeX command"),
            ("reference = 'keys/one.JFF'", "`reference_file`"),
            ("reference = 'x'\ngiven = 'one.txt'", "`given_file`"),
        ] {
            let found = outcome(problem, &[]).0;
            assert!(found.contains(warning), "{problem}: {found}");
        }
        let refusal = load("[[problem]]\nid = 'p1'\nalphabet = 'xy'\nreference = 'one.jff'").unwrap_err();
        assert!(refusal.to_string().contains("`reference_file`"), "{refusal}");
    }

    #[test]
    fn a_key_takes_the_operator_or_range_unless_only_symbols_make_sense() {
        let (posix, words) = ("notation = 'posix'\nalphabet = '1+'\n", ["111", "1+1", "+1", "5", "-"]);
        for (problem, warning, accepted) in [
            (format!("{posix}reference = '1+1'"), "as symbols", "111"),
            (format!("{posix}reference = '+1'"), "read as symbols", "+1"),
            (format!("{posix}reference = '1+1'\naccepts = '1+1'"), "read as symbols", "1+1"),
            ("alphabet = '2-7'\nreference = 'Σ'".into(), "had no range", "5"),
            ("alphabet = '2-7'\nreference = '\"-\"'".into(), "read as symbols", "-"),
        ] {
            let (found, words) = outcome(&problem, &words);
            assert!(found.contains(warning), "{problem}: {found}");
            assert_eq!(words, [accepted], "{problem}");
        }
        assert_eq!(outcome("alphabet = ['2', '-', '7']\nreference = 'Σ'", &words), (String::new(), vec!["-"]));
    }
}
