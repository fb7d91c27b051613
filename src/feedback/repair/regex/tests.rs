//! The screen against the plain matcher, and the search against the edits that it should undo.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::catalogue::Catalogue;
use super::edits::{self, Edit, Repertoire};
use super::screen::Screen;
use super::tokens::{Source, Token, TokenKind, parts, to_regex};
use crate::automata::Symbol;
use crate::automata::testing::{alphabet, config, words};
use crate::budget::Budget;
use crate::feedback::repair::smallest;
use crate::feedback::repair::tests::repair;
use crate::feedback::testing::{language, reading};
use crate::language::{Language, Object};
use crate::notation::{Notation, Options, read_text};

fn text() -> impl Strategy<Value = String> {
    let atom = select(&["a", "b", "a", "b", "a*", "b*", "ε", "Σ", "b?"][..]).prop_map(String::from);
    atom.prop_recursive(3, 8, 2, |inner| {
        let shapes = select(&["XY", "XY", "X+Y", "(X+Y)", "(XY)*", "(X+Y)*", "(X)^+Y", "X(Y)^{2,3}"][..]);
        (shapes, inner.clone(), inner).prop_map(|(shape, x, y)| shape.replace('X', &x).replace('Y', &y))
    })
}

fn tokens(text: &str) -> Vec<Token> {
    let Object::Regex(regex) = reading(text).object else { panic!("{text} is no regex") };
    Source::new(&regex, text).expect("plain regexes have tokens").tokens
}

fn edits_of(tokens: &[Token], repertoire: Repertoire) -> Vec<Edit> {
    let mut edits = Vec::new();
    edits::list(
        tokens,
        &[TokenKind::Symbol(Symbol::new(0)), TokenKind::Symbol(Symbol::new(1)), TokenKind::Empty],
        repertoire,
        &mut edits,
    );
    edits
}

fn applied(tokens: &[Token], edit: Edit) -> Vec<Token> {
    let mut edited = Vec::new();
    edit.apply(tokens, &mut edited);
    edited
}

fn edited(tokens: Vec<Token>, picks: &[Index], repertoire: Repertoire) -> Vec<Token> {
    picks.iter().fold(tokens, |tokens, pick| applied(&tokens, *pick.get(&edits_of(&tokens, repertoire))))
}

fn written(tokens: &[Token]) -> String {
    to_regex(tokens, &alphabet(), 2).to_string()
}

/// A screen that holds the verdicts of the plain matcher.
fn screen_of(tokens: &[Token]) -> Screen {
    let (mut screen, regex) = (Screen::new(2, 2), to_regex(tokens, &alphabet(), 2));
    words(4).for_each(|word| screen.add(&word, regex.accepts(&word, &mut Budget::default()).unwrap()));
    screen
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn tokens_keep_the_language(text in text()) {
        prop_assert_eq!(language(&written(&tokens(&text))), language(&text));
    }

    #[test]
    fn the_screen_agrees_with_the_matcher(text in text(), pick: Index) {
        let (own, budget) = (tokens(&text), &mut Budget::default());
        let other = edited(own.clone(), &[pick], Repertoire::Everything);
        let [one, two] = [&own, &other].map(|tokens| to_regex(tokens, &alphabet(), 2));
        let alike = words(4).all(|word| one.accepts(&word, budget) == two.accepts(&word, budget));
        prop_assert_eq!(screen_of(&own).passes(&own, budget), Ok(true));
        prop_assert_eq!(screen_of(&own).passes(&other, budget), Ok(alike));
    }

    #[test]
    fn sifting_loses_no_edit_that_passes(text in text(), pick: Index) {
        let (wrong, budget) = (tokens(&text), &mut Budget::default());
        let mut screen = screen_of(&edited(wrong.clone(), &[pick], Repertoire::Everything));
        let mut sifted = edits_of(&wrong, Repertoire::Everything);
        screen.sift(&wrong, &mut sifted, budget).unwrap();
        for edit in edits_of(&wrong, Repertoire::Everything) {
            prop_assert!(sifted.contains(&edit) || !screen.passes(&applied(&wrong, edit), budget).unwrap(), "{edit:?}");
        }
    }

    #[test]
    fn a_key_two_edits_away_is_reached(text in text(), picks in vec(any::<Index>(), 1..=2)) {
        let key = written(&edited(tokens(&text), &picks, Repertoire::Everything));
        if language(&key) != language(&text) && !language(&key).is_empty() {
            prop_assert!(repair(&text, &key).is_some_and(|repair| repair.edits <= picks.len()), "{key}");
        }
    }
}

#[test]
fn a_posix_repair_escapes_its_symbols_and_writes_out_its_classes() {
    let options = Options { alphabet: "a+".parse().ok(), notation: Notation::Posix, ..Options::default() };
    let read = |text| read_text(text, &options, &mut Budget::default()).unwrap();
    for (key, answer, repaired) in [(r"a\+a", "aa", r"a\+a"), (r"[a+]aa", "[a+]a", r"(a|\+)aa")] {
        let (key, budget) = (read(key).object, &mut Budget::default());
        let key = Language::of(&key, budget).unwrap();
        let repair = smallest(&read(answer), &options, key.minimal().unwrap(), &|_| true, budget).unwrap();
        assert_eq!((repair.changes.len(), &*repair.text), (1, repaired));
    }
}

#[test]
fn each_entry_of_the_catalogue_has_the_words_that_it_says() {
    let (catalogue, symbols) = (Catalogue::over(2).unwrap(), [0, 1].map(|at| TokenKind::Symbol(Symbol::new(at))));
    for entry in catalogue.entries.iter().step_by(97) {
        let mut tokens = Vec::new();
        entry.write(&symbols, false, &mut tokens);
        let regex = to_regex(&tokens, &alphabet(), 2);
        assert_eq!(parts(&tokens), entry.parts, "{regex}");
        for (bit, word) in words(6).enumerate() {
            assert!(catalogue.word(bit).eq(word.iter().map(|symbol| symbol.index())));
            assert_eq!(regex.accepts(&word, &mut Budget::default()), Ok(entry.words >> bit & 1 == 1), "{regex}");
        }
    }
}

#[test]
fn more_than_two_edits_are_found_by_descent() {
    let found = repair("ab*(aa+b)*bab", "a*b(ab+b)*ba*b").unwrap();
    assert_eq!((found.edits, found.changes.len()), (4, 4), "{found:?}");
}

#[test]
fn a_missing_part_is_put_in_whole_and_costs_an_edit_for_each_of_its_signs() {
    let found = repair("a*ba*", "a*b(a+ba*b)*").unwrap();
    assert_eq!((found.edits, found.changes.len(), &*found.text), (7, 1, "(a*ba*b)*a*ba*"));
}

#[test]
fn the_whole_key_is_no_repair() {
    assert!(repair("bb", "(a+ba*b)*").is_none_or(|found| !found.text.starts_with("bb+")));
}

#[test]
fn a_new_union_is_quoted_with_both_its_sides() {
    let found = repair("abab(aa+bbb)*", "abab+(aa+bbb)*").unwrap();
    assert!(found.changes[0].solution.ends_with("b+(aa+bbb)*`."), "{found:?}");
}
