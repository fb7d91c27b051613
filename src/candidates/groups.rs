//! Gathers the fragments that make one grammar or automaton, across the prose between them.

use hashbrown::HashSet;

use super::expressions;
use super::fragments::{Fragment, Standing};
use super::lexicon::Lexicon;
use super::shapes::Shape;
use crate::document::{Block, Element};
use crate::notation::names::items;
use crate::notation::{Key, Part, is_usual_nonterminal};
use crate::sections::Entry;

/// The kinds of object that a problem may ask for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Family {
    Regex,
    Grammar,
    Machine,
}

/// The fragments of one possible object, by their places and in order.
#[derive(Debug)]
pub struct Group {
    pub members: Vec<usize>,
    /// None where there are only declarations, or a derivation.
    pub family: Option<Family>,
}

pub struct Grouper<'a> {
    pub passage: &'a [&'a Entry],
    pub fragments: &'a [Fragment],
    pub lexicon: &'a Lexicon<'a>,
}

/// The grammar or automaton that is being gathered.
#[derive(Default)]
struct Open<'a> {
    members: Vec<usize>,
    family: Option<Family>,
    keys: Vec<Key>,
    /// How many of the keys were declared before the latest words.
    keys_before_words: usize,
    has_tuple: bool,
    has_rows: bool,
    /// The left sides of the first rule and of the latest.
    lefts: Option<(&'a str, &'a str)>,
    defined: HashSet<&'a str>,
    /// The right sides so far.
    text: String,
    open_brackets: isize,
}

/// A line that starts with one `#` is a heading or a comment.
pub fn may_be_comment(block: &Block) -> bool {
    block.element == Element::Heading { level: 1 }
}

pub fn bracket_balance(text: &str) -> isize {
    text.matches(['(', '{']).count() as isize - text.matches([')', '}']).count() as isize
}

impl<'a> Grouper<'a> {
    /// Every fragment that is neither prose nor a picture stands in some group.
    pub fn groups(&self) -> Vec<Group> {
        let (mut groups, mut loose, mut open) = (Vec::new(), Vec::new(), Open::default());
        let has_body = self
            .fragments
            .iter()
            .any(|fragment| matches!(fragment.shape, Shape::Rule(_) | Shape::Move | Shape::Row | Shape::Cells));
        for (at, fragment) in self.fragments.iter().enumerate() {
            let is_commented_out = may_be_comment(&self.passage[fragment.entry].block);
            match fragment.shape {
                Shape::Prose | Shape::Picture => {}
                Shape::Drawing => {
                    self.close(&mut open, &mut groups);
                    groups.push(Group { members: vec![at], family: Some(Family::Machine) });
                }
                Shape::Expression | Shape::Step if is_commented_out => loose.push(at),
                _ if is_commented_out => groups.push(Group { members: vec![at], family: None }),
                Shape::Derivation => groups.push(Group { members: vec![at], family: None }),
                _ if self.goes_on(&open, at) => self.take(&mut open, at, None),
                Shape::Expression | Shape::Step => loose.push(at),
                Shape::Letter(_) if !has_body => loose.push(at),
                Shape::Cells if !self.is_row(&open, at) => loose.push(at),
                _ if self.is_passing_remark(fragment) => groups.push(Group { members: vec![at], family: None }),
                _ => {
                    let family = family_of(&fragment.shape);
                    if self.begins_another(&open, at, family) {
                        self.close(&mut open, &mut groups);
                    }
                    self.take(&mut open, at, family);
                }
            }
        }
        self.close(&mut open, &mut groups);
        groups.extend(expressions::groups(self, &loose));
        groups.sort_by_key(|group| group.members.last().copied());
        groups
    }

    /// Whether two fragments stand on one line, or on neighbouring lines of one paragraph.
    pub fn are_adjacent(&self, first: usize, second: usize) -> bool {
        let (first, second) = (self.fragments[first].entry, self.fragments[second].entry);
        first == second || first + 1 == second && self.passage[second].block.is_continuation
    }

    /// Whether words, a heading or a label stand between two fragments.
    pub fn are_parted(&self, first: usize, second: usize) -> bool {
        let entries = &self.passage[self.fragments[first].entry + 1..=self.fragments[second].entry];
        let has_words =
            |fragment: &Fragment| fragment.plain.contains(char::is_alphanumeric) || fragment.shape == Shape::Picture;
        self.fragments[first + 1..second].iter().any(has_words) || entries.iter().any(|entry| entry.label.is_some())
    }

    /// Whether a line only goes on with the one above it, whatever its own shape.
    fn goes_on(&self, open: &Open, at: usize) -> bool {
        let Some(&last) = open.members.last() else { return false };
        let (fragment, above) = (&self.fragments[at], &self.fragments[last]);
        if self.are_parted(last, at) || fragment.standing < Standing::OwnLine {
            return false;
        }
        let is_joined = fragment.plain.starts_with('|')
            || above.plain.ends_with(['|', '>'])
            || fragment.plain.starts_with("->") && open.family == Some(Family::Grammar);
        // A broken line of an answer must not be taken for something else and left out.
        let is_scrap = !fragment.plain.contains(['*', '=', '∈', '^'])
            && self.are_adjacent(last, at)
            && self.passage[fragment.entry].block.formulas.is_empty();
        let defined = fragment
            .plain
            .split_once('=')
            .map(|(name, _)| name.trim())
            .filter(|name| name.starts_with(char::is_uppercase));
        let is_scrap = is_scrap
            || self.are_adjacent(last, at)
                && open.family == Some(Family::Grammar)
                && defined.is_some_and(|name| open.text.contains(name));
        let is_shapeless = matches!(fragment.shape, Shape::Expression | Shape::Cells);
        open.family == Some(Family::Grammar) && is_joined
            || is_shapeless
                && (open.open_brackets > 0 || is_scrap && (open.family.is_some() || above.plain.ends_with([':', ','])))
    }

    /// `a b` heads a table or is a regex, depending on what stands around it.
    fn is_row(&self, open: &Open, at: usize) -> bool {
        let fragment = &self.fragments[at];
        let has_state = |fragment: &Fragment| {
            items(&fragment.plain).any(|cell| cell.contains(char::is_alphanumeric) && !self.lexicon.spells(cell))
        };
        let below = self.fragments[at + 1..]
            .iter()
            .take(2)
            .find(|next| next.plain.contains(char::is_alphanumeric))
            .filter(|next| next.standing == Standing::OwnLine);
        let heads_rows = below.is_some_and(|next| {
            next.shape == Shape::Move && next.plain.trim_start_matches(['*', ' ']).starts_with("->")
                || next.shape == Shape::Cells && (has_state(next) || next.plain.starts_with(['*', '>']))
        });
        let is_declared =
            open.keys.iter().any(|key| matches!(key, Key::Start | Key::Accept | Key::StartAndAccept)) || open.has_tuple;
        let is_in_machine =
            (is_declared && open.family.is_none() || open.family == Some(Family::Machine)) && !open.has_rows;
        let starts_line = at == 0 || self.fragments[at - 1].entry != fragment.entry;
        let follows = open.members.last().is_some_and(|&last| self.are_adjacent(last, at));
        match fragment.standing {
            Standing::OwnLine => heads_rows || is_in_machine && (follows || has_state(fragment)),
            Standing::Conclusion if heads_rows => true,
            _ => is_in_machine && starts_line && follows && items(&fragment.plain).count() > 2,
        }
    }

    /// A sentence may speak of a tuple, an alphabet or one move without giving anything.
    fn is_passing_remark(&self, fragment: &Fragment) -> bool {
        let is_in_sentence = fragment.standing < Standing::OwnLine;
        match fragment.shape {
            Shape::Declaration(Key::Alphabet) => self.lexicon.alphabet.is_some() && is_in_sentence,
            Shape::Move => fragment.standing < Standing::Conclusion && !fragment.plain.contains('='),
            Shape::Rule(ref left) => {
                fragment.standing == Standing::Aside || is_in_sentence && !is_usual_nonterminal(left)
            }
            _ => false,
        }
    }

    fn begins_another(&self, open: &Open, at: usize, family: Option<Family>) -> bool {
        let Some(&last) = open.members.last() else { return false };
        let (is_adjacent, is_parted) = (self.are_adjacent(last, at), self.are_parted(last, at));
        match &self.fragments[at].shape {
            Shape::Tuple => open.has_tuple || open.family.is_some() && is_parted,
            Shape::Declaration(key) | Shape::Letter(key) => {
                // Accepting states may be declared one by one.
                let adds_to_list = *key == Key::Accept && self.fragments[last].shape == self.fragments[at].shape;
                let is_repeated = open.keys[..open.keys_before_words].contains(key)
                    || open.keys.contains(key) && (is_parted || !is_adjacent || open.family.is_some() && !adds_to_list);
                let belongs_above = !matches!(key, Key::States | Key::Alphabet)
                    || !is_parted && !open.has_tuple && open.keys.is_empty() && is_adjacent;
                let is_own = |name: &str| open.text.contains(name) || open.defined.contains(name);
                let plain = self.fragments[at].plain.as_str();
                let names = if let Some(Part::Declaration(_, names)) = Part::of(plain) { names } else { plain };
                let fits_rules = is_adjacent || items(names).last().is_some_and(is_own);
                let belongs_above = belongs_above && (open.family != Some(Family::Grammar) || fits_rules);
                is_repeated && *key != Key::Alphabet || open.family.is_some() && !belongs_above
            }
            _ if open.family.is_none() => false,
            Shape::Row => !open.has_rows || !is_adjacent || self.fragments[last].shape != Shape::Row,
            _ if open.has_rows => true,
            _ if open.family != family => is_parted || !is_adjacent,
            Shape::Rule(left) => open.lefts.is_some_and(|(start, latest)| match is_parted {
                true if left == start => !self.are_numbered_rules(last, at),
                true if self.fragments[at].standing < Standing::OwnLine && open.defined.contains(left.as_str()) => true,
                true => !open.text.contains(left.as_str()),
                false => !is_adjacent && left == start && latest != start,
            }),
            _ => false,
        }
    }

    /// In `1. S -> aS` and `2. S -> b` the numbers count rules. Whole grammars have alternatives.
    fn are_numbered_rules(&self, first: usize, second: usize) -> bool {
        let is_one_rule = |at: usize| {
            self.passage[self.fragments[at].entry].label.is_some() && !self.fragments[at].plain.contains('|')
        };
        first + 1 == second && is_one_rule(first) && is_one_rule(second)
    }

    fn take(&self, open: &mut Open<'a>, at: usize, family: Option<Family>) {
        let fragment = &self.fragments[at];
        if open.members.last().is_some_and(|&last| self.are_parted(last, at)) {
            open.keys_before_words = open.keys.len();
        }
        match &fragment.shape {
            Shape::Declaration(key) | Shape::Letter(key) if !open.keys.contains(key) => open.keys.push(*key),
            Shape::Rule(left) => {
                open.lefts = Some((open.lefts.map_or(left, |(start, _)| start), left));
                open.defined.insert(left);
            }
            shape => {
                open.has_tuple |= *shape == Shape::Tuple;
                open.has_rows |= *shape == Shape::Row;
            }
        }
        if open.text.len() < 1 << 16 {
            open.text += fragment.plain.split_once("->").map_or(&*fragment.plain, |(_, right)| right);
        }
        open.open_brackets += bracket_balance(&fragment.plain);
        // A tuple may hold its rules or moves itself.
        let held = (fragment.shape == Shape::Tuple && fragment.plain.contains("->")).then_some(Family::Grammar);
        open.family = open.family.or(family).or(held);
        open.members.push(at);
    }

    fn close(&self, open: &mut Open, groups: &mut Vec<Group>) {
        let Open { members, family, has_tuple, text, .. } = std::mem::take(open);
        let lists_moves = has_tuple && text.contains("{(") || members.len() > 1 && text.contains("((");
        if !members.is_empty() {
            groups.push(Group { members, family: family.or(lists_moves.then_some(Family::Machine)) });
        }
    }
}

fn family_of(shape: &Shape) -> Option<Family> {
    match shape {
        Shape::Rule(_) => Some(Family::Grammar),
        Shape::Move | Shape::Row | Shape::Cells => Some(Family::Machine),
        _ => None,
    }
}
