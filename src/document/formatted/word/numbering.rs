//! Word's automatic numbering, which is stored as rules and has to be counted out.
//!
//! A paragraph names a list (`num`) and a level. A list takes its levels from a definition (`abstractNum`) and may
//! override them. All lists of one definition share their counters, so one goes on where another stopped.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{attribute, children, descend, is_on, value};
use crate::document::Counting;

const LEVELS: usize = 9;
/// In bytes. A label is printed again for each of its paragraphs.
const LONGEST_TEMPLATE: usize = 100;

/// What is printed before a paragraph.
pub(super) struct Label {
    pub depth: u8,
    pub number: Option<String>,
    /// The whole label, if it says more than numbers do: `Problem 2.`, but not `(b)`.
    pub wording: Option<String>,
}

#[derive(Clone, Copy, Default)]
struct Rule<'a> {
    start: i32,
    /// A level without one prints only the words of its template.
    counting: Option<Counting>,
    /// The label, with `%1` for the number of the first level, and so on.
    template: &'a str,
    /// How many of the outermost levels restart this one, if not all above it.
    restarted_by: Option<usize>,
    /// The paragraph style that stands for this level.
    style: Option<&'a str>,
    is_all_decimal: bool,
}

struct List<'a> {
    definition: u32,
    rules: [Rule<'a>; LEVELS],
    /// The levels that start anew when this list first uses them.
    restarts: [bool; LEVELS],
}

pub(super) struct Numbering<'a> {
    lists: HashMap<u32, List<'a>>,
    /// The last number at each level, by definition.
    counters: HashMap<u32, [Option<i32>; LEVELS]>,
}

impl<'a> Numbering<'a> {
    pub fn new(root: Node<'a, '_>) -> Self {
        let definitions = definitions(root);
        let read = |node| {
            let (definition, rules) = *definitions.get(&value(node, &["abstractNumId"])?.parse().ok()?)?;
            let list = List { definition, rules, restarts: [false; LEVELS] };
            Some((attribute(node, "numId")?.parse().ok()?, list.with_overrides(node)))
        };
        Self { lists: children(root, "num").filter_map(read).collect(), counters: HashMap::new() }
    }

    /// Counts one more paragraph of a list. If it names no level, its style may stand for one.
    pub fn next(&mut self, list: u32, level: Option<u8>, style: Option<&str>) -> Option<Label> {
        let List { definition, rules, restarts } = self.lists.get_mut(&list)?;
        let of_style = || rules.iter().position(|rule| style.is_some() && rule.style == style);
        let level = level.map(usize::from).or_else(of_style).unwrap_or(0);
        let rule = rules.get(level)?;
        let counters = self.counters.entry(*definition).or_default();
        for (at, counter) in counters.iter_mut().enumerate() {
            let start = rules[at].start;
            if at <= level && std::mem::take(&mut restarts[at]) {
                *counter = None;
            }
            *counter = match *counter {
                last if at < level => last.or(Some(start)),
                last if at == level => Some(last.map_or(start, |last| last.saturating_add(1))),
                last => last.filter(|_| rules[at].restarted_by.is_some_and(|outermost| level >= outermost)),
            };
        }
        let number = |at: usize| {
            let counting = rules[at].counting?;
            if rule.is_all_decimal { Counting::Decimal } else { counting }.write(counters[at]?)
        };
        let filled = |with: &dyn Fn(usize) -> Option<String>| {
            let fill = |label: String, at| label.replace(&format!("%{}", at + 1), &with(at).unwrap_or_default());
            (0..LEVELS).fold(rule.template.to_owned(), fill)
        };
        let has_words = rule.counting != Some(Counting::Bullet) && filled(&|_| None).contains(char::is_alphanumeric);
        let label = Label {
            depth: level as u8 + 1,
            number: number(level).filter(|_| rule.template.contains(&format!("%{}", level + 1))),
            wording: has_words.then(|| filled(&number)),
        };
        (rule.counting.is_some() || has_words).then_some(label)
    }
}

/// For the id of each definition, the id and the rules of the one that holds its levels.
fn definitions<'a>(root: Node<'a, '_>) -> HashMap<u32, (u32, [Rule<'a>; LEVELS])> {
    let identified = |node| Some((attribute(node, "abstractNumId")?.parse::<u32>().ok()?, node));
    let all = || children(root, "abstractNum").filter_map(identified);
    let mut definitions = HashMap::new();
    for (id, node) in all() {
        let mut rules = [Rule::default(); LEVELS];
        children(node, "lvl").filter_map(with_level).for_each(|(level, rule)| rules[level] = Rule::of(rule));
        definitions.insert(id, (id, rules));
    }
    // A definition may only name a list style, whose levels are in another.
    let of_style: HashMap<_, _> = all().filter_map(|(id, node)| Some((value(node, &["styleLink"])?, id))).collect();
    for (id, node) in all() {
        if let Some(holder) = value(node, &["numStyleLink"]).and_then(|style| of_style.get(style)) {
            definitions.insert(id, definitions[holder]);
        }
    }
    definitions
}

fn with_level<'a, 'x>(node: Node<'a, 'x>) -> Option<(usize, Node<'a, 'x>)> {
    Some((attribute(node, "ilvl")?.parse().ok().filter(|&level| level < LEVELS)?, node))
}

impl<'a> List<'a> {
    fn with_overrides(mut self, list: Node<'a, '_>) -> Self {
        for (level, change) in children(list, "lvlOverride").filter_map(with_level) {
            if let Some(rule) = descend(change, &["lvl"]) {
                self.rules[level] = Rule { restarted_by: self.rules[level].restarted_by, ..Rule::of(rule) };
            }
            if let Some(start) = value(change, &["startOverride"]).and_then(|start| start.parse().ok()) {
                (self.rules[level].start, self.restarts[level]) = (start, true);
            }
        }
        self
    }
}

impl<'a> Rule<'a> {
    fn of(level: Node<'a, '_>) -> Self {
        let counting = match value(level, &["numFmt"]) {
            Some("none") => None,
            Some("bullet") => Some(Counting::Bullet),
            Some("lowerLetter") => Some(Counting::LowerLetter),
            Some("upperLetter") => Some(Counting::UpperLetter),
            Some("lowerRoman") => Some(Counting::LowerRoman),
            Some("upperRoman") => Some(Counting::UpperRoman),
            _ => Some(Counting::Decimal),
        };
        let template = value(level, &["lvlText"]).unwrap_or_default();
        Self {
            start: value(level, &["start"]).and_then(|start| start.parse().ok()).unwrap_or(0),
            counting,
            template: &template[..template.floor_char_boundary(LONGEST_TEMPLATE)],
            restarted_by: value(level, &["lvlRestart"]).and_then(|count| count.parse().ok()),
            style: value(level, &["pStyle"]),
            is_all_decimal: descend(level, &["isLgl"]).is_some_and(is_on),
        }
    }
}
