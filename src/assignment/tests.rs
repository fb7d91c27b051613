use super::testing::load;
use super::*;
use crate::language::Form;

fn fault(lines: &str) -> String {
    load(&format!("[[problem]]\nid = 'p1'\n{lines}\n")).map(drop).unwrap_err().to_string()
}

#[test]
fn each_fault_is_named_with_its_line_and_a_remedy() {
    let nfa = "given = '''\nstart: p\naccept: p\np a p\np a q'''";
    for (lines, expected) in [
        ("refrence = 'a'", "line 3: unknown setting `refrence`; did you mean `reference`?"),
        ("reference = 'a'\nform = 'dfaa'", "line 4: unknown value `dfaa`; did you mean `dfa`?"),
        ("reference = 'a'\nrequire = ['minimum']", "did you mean `minimal`?"),
        ("reference = 'a'\npoints = 'two'", "line 4: invalid type"),
        ("reference = 'a'\npoints = -1", "line 4: `points` is out of range"),
        ("reference = 'a'\nwrong_form_credit = 50", "from 0 to 1"),
        ("reference = 'a'\ncounterexamples = 0", "from 1 to 100"),
        ("reference = “a”", "straight quotes"),
        ("prompt = 'no key'", "this problem has no reference answer"),
        ("reference = '''\nS -> a\nS -> (b'''\nalphabet = 'ab'", "line 5"),
        ("reference = 'ac'\nalphabet = 'ab'", "`c`"),
        ("reference = 'a'\nalphabet = 'aa'", "is in the alphabet twice"),
        ("reference_file = 'nowhere.jff'", "cannot read nowhere.jff"),
        ("reference = 'a*'\naccepts = ['a', 'b']", "line 4: the reference answer rejects `b`"),
        ("reference = 'a*'\nrejects = ''", "the reference answer accepts `ε`"),
        ("reference = 'a*'\nalphabet = 'ab'\nrejects = 'c'", "not a word over the alphabet"),
        ("reference = ['a*', 'a*+b']", "differs from the first reference on `b`"),
        ("reference = 'S -> aSb | ε'", "may not be regular"),
        ("reference = 'ab'\nform = 'dfa'\nmax_states = 2", "smallest DFA of this language has 3 states"),
        ("reference = 'ab'\nform = 'dfa'\nmax_states = 3\nrequire = 'complete'", "complete DFA of this language has 4"),
        ("reference = 'ab'\nform = 'nfa'\nmax_states = 2\nrequire = 'minimal'", "has 3 states"),
        ("reference = '∅'\nform = 'grammar'\nrequire = 'reduced'", "derives no word"),
        ("reference = 'a'\nform = 'mealy'", "the reference answer has none"),
        ("reference = 'a'\n[[problem]]\nid = 'P1'\nreference = 'a'", "two problems have the id"),
        ("reference = 'a'\n[[problem]]\nid = 'p2'\nfollows = 'p11'", "did you mean `p1`?"),
        ("reference = 'a'\n[[problem]]\nid = 'p2'\nfollows = 'p1'\nreference = 'aa'", "the problem that it follows on"),
        ("reference = 'a'\n[[problem.mistake]]\nlanguage = 'a+a'\ncomment = ''", "same language as the reference"),
        ("reference = 'a'\n[[problem.mistake]]\nlanguage = 'aa'\ncomment = ''\nscore = 2", "from 0 to 1"),
        ("[[problem.variant]]\nreference = 'a'\npoints = 2", "the same `points`"),
        ("reference = 'a'\nword = 'a'", "add task = \"pumping\""),
        ("reference = 'ab'\ntask = 'pumping'\nword = 'ab'", "no split of this word"),
        ("reference = 'ab'\ntask = 'words'\nwords_in = 2", "only 1"),
        (&format!("task = 'minimisation'\n{nfa}"), "works on one DFA"),
        (&format!("task = 'subset'\nreference = 'a'\n{nfa}"), "differs from the first reference"),
    ] {
        assert!(fault(lines).contains(expected), "{lines}\n{}", fault(lines));
    }
}

#[test]
fn faults_in_several_problems_are_all_listed() {
    assert_eq!(
        fault("reference = '('\n[[problem]]\nid = 'p2'\n[[problem]]\nid = 'p3'\nfollows = 'p2'").lines().count(),
        2
    );
}

#[test]
fn a_newer_format_is_refused_before_its_keys_are_called_typos() {
    assert!(load("format = 2\nnovelty = 1").unwrap_err().to_string().contains("install a newer regrade"));
}

#[test]
fn the_nearest_layer_of_settings_wins() {
    let spec = "points = 3\nform = 'dfa'\nfeedback = 'verdict'\n[limits]\nstates = 99\n\
                [[problem]]\nid = 'p1'\nform = ['nfa', 'grammar']\n\
                [[problem.variant]]\nreference = 'a'\n[[problem.variant]]\nreference = 'b'\nform = 'any'\nname = 'Bee'";
    let assignment = load(spec).unwrap();
    let (problem, limits) = (&assignment.problems[0], assignment.limits);
    assert_eq!((assignment.title(), problem.points, limits.states, limits.nesting), ("hw", 3.0, 99, 2000));
    let [first, second] = ["1", " bee"].map(|name| problem.question("", Some(name)).unwrap());
    assert_eq!(first.rules.forms, [Form::Nfa, Form::RightLinear, Form::LeftLinear]);
    assert_eq!((second.rules.forms.len(), second.brief.feedback), (0, Feedback::Verdict));
    assert!(problem.question("", Some("3")).is_err());
}

/// Students keep the variant that they were told, so the choice can never change.
#[test]
fn the_hash_of_an_id_picks_the_same_variant_for_good() {
    let variants = "[[problem.variant]]\nreference = 'a'\n".repeat(7);
    let assignment = load(&format!("[[problem]]\nid = 'p1'\n{variants}")).unwrap();
    let expected = (0xba78_16bf_8f01_cfea_u64 % 7 + 1).to_string();
    assert_eq!(assignment.problems[0].question("abc", None).unwrap().variant, Some(expected));
}

#[test]
fn a_sealed_copy_holds_no_key_and_stays_within_its_size() {
    let variant =
        format!("[[problem.variant]]\nreference = '(a+b)*a{}'\naccepts = 'abbbbbbbbbbbb'\n", "(a+b)".repeat(12));
    let mistake = "[[problem.mistake]]\nlanguage = 'a'\ncomment = 'secret'\n";
    let assignment = load(&format!("[[problem]]\nid = 'p1'\n{mistake}{}", variant.repeat(3))).unwrap();
    let copy = assignment.publish(Level::Sealed).unwrap();
    assert!(is_published(copy.as_bytes()) && copy.len() < 64 << 10);
    assert!(!copy.contains("(a+b)") && !copy.contains("secret") && !copy.contains("reference"));
    assert_eq!(copy.matches("fingerprint").count(), 3);
    assert!(!assignment.publish(Level::Examples).unwrap().contains("fingerprint"));
    assert!(load(&copy.replace("version = 1", "version = 2")).unwrap_err().to_string().contains("newer regrade"));
    assert!(load(&copy.replace("first_words = \"", "first_words = \"x")).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn a_copy_holds_neither_comments_nor_the_words_of_a_finite_key() {
    let copy = |lines: &str| {
        load(&format!("alphabet = 'ab'\n[[problem]]\nid = 'p'\n{lines}")).unwrap().publish(Level::Sealed).unwrap()
    };
    for given in [
        "# secret\nstart: p // secret\naccept: q\np a q /* secret\nsecret */\n",
        "a+b  % secret",
        "S -> aS | b # secret",
    ] {
        let copy = copy(&format!("given = '''{given}'''"));
        assert!(!copy.contains("secret") && load(&copy).is_ok(), "{copy}");
    }
    assert!(copy("given = 'S -> aS | b # secret'").contains("S -> aS | b"));
    for key in ["abbabaabbaababbab + b", "~(abbabaabbaababbab)"] {
        assert!(!copy(&format!("reference = '{key}'")).contains("abbabaab"), "{key}");
    }
}

#[test]
fn a_requirement_that_a_regex_escapes_is_warned_of() {
    let warnings =
        |lines: &str| load(&format!("[[problem]]\nid = 'p'\nreference = 'a*'\n{lines}")).unwrap().warnings.len();
    assert_eq!(
        ["require = ['minimal']", "max_states = 2", "max_states = 2\nform = 'dfa'", ""].map(warnings),
        [1, 1, 0, 0]
    );
}
