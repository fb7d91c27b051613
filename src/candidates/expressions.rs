//! Gathers the lines of one regex: those that it runs over, and the definitions of the names that it uses.

use super::fragments::Standing;
use super::groups::{Family, Group, Grouper, bracket_balance};
use super::shapes::Shape;
use crate::document::Element;

/// Each statement is searched for each name, so a passage with more is not searched at all.
const MOST_STATEMENTS: usize = 300;

/// One regex or definition, perhaps over several lines.
struct Statement<'a> {
    members: Vec<usize>,
    name: Option<&'a str>,
    /// What follows the name.
    body: String,
    /// Whether it stands out enough to be an answer. What a sentence says in passing needs no definitions.
    is_stated: bool,
}

/// `loose` are the fragments that no grammar or automaton took.
pub fn groups(grouper: &Grouper, loose: &[usize]) -> Vec<Group> {
    let statements = statements(grouper, loose);
    let needed = |at: usize| {
        if statements.len() <= MOST_STATEMENTS && statements[at].is_stated && !statements[at].body.starts_with("L(") {
            with_definitions(&statements, at)
        } else {
            vec![at]
        }
    };
    let sets: Vec<Vec<usize>> = (0..statements.len()).map(needed).collect();
    let larger: Vec<(usize, &Vec<usize>)> = sets.iter().enumerate().filter(|(_, set)| set.len() > 1).collect();
    // The equations of a system all need each other, and make one group.
    let is_held = |at: usize| {
        larger
            .iter()
            .any(|&(other, set)| set.contains(&at) && (set.len() > sets[at].len() || other < at && *set == sets[at]))
    };
    let group = |set: &Vec<usize>| Group {
        members: set.iter().flat_map(|&at| &statements[at].members).copied().collect(),
        family: Some(Family::Regex),
    };
    sets.iter().enumerate().filter(|(at, _)| !is_held(*at)).map(|(_, set)| group(set)).collect()
}

fn statements<'a>(grouper: &Grouper<'a>, loose: &[usize]) -> Vec<Statement<'a>> {
    let (mut statements, mut open_brackets) = (Vec::<Statement>::new(), 0);
    for &at in loose {
        let plain = grouper.fragments[at].plain.as_str();
        let definition = plain
            .split_once('=')
            .filter(|(name, _)| !name.contains(['{', '(', '*', '+', '|']) && !name.ends_with(['<', '>']));
        let above = statements.last_mut().filter(|_| definition.is_none());
        match above.filter(|above| {
            above.members.last().is_some_and(|&last| goes_on(grouper, last, at, open_brackets, above.name.is_some()))
        }) {
            Some(above) => {
                above.members.push(at);
                above.body += plain;
                open_brackets += bracket_balance(plain);
            }
            None => {
                let (name, body) = definition.map_or((None, plain), |(name, body)| (Some(name.trim()), body));
                let is_stated = grouper.fragments[at].standing >= Standing::Conclusion
                    || grouper.fragments.get(at + 1).is_some_and(|next| next.plain.contains("where"));
                statements.push(Statement { members: vec![at], name, body: body.to_owned(), is_stated });
                open_brackets = bracket_balance(plain);
            }
        }
    }
    statements
}

/// Whether a line belongs to the regex above it: a sign joins the two, or nothing at all parts them.
fn goes_on(grouper: &Grouper, last: usize, at: usize, open_brackets: isize, is_named: bool) -> bool {
    let (above, fragment) = (&grouper.fragments[last], &grouper.fragments[at]);
    let blocks = [above, fragment].map(|fragment| &grouper.passage[fragment.entry].block);
    let is_next =
        last + 1 == at && above.entry != fragment.entry && above.shape != Shape::Step && !grouper.are_parted(last, at);
    if !is_next || above.standing < Standing::Conclusion {
        return false;
    }
    let has_joint = open_brackets > 0
        || above.plain.ends_with(['|', '∪', '·'])
        || [" +", " U"].iter().any(|sign| above.plain.ends_with(sign))
        || fragment.plain.starts_with("U ")
        || fragment.plain.starts_with(['|', '∪', '+', '·']);
    if fragment.standing < Standing::OwnLine {
        return has_joint && grouper.are_adjacent(last, at);
    }
    let is_one_block = grouper.are_adjacent(last, at)
        && blocks
            .iter()
            .all(|block| block.formulas.is_empty() && matches!(block.element, Element::Line | Element::Code));
    has_joint
        || is_one_block
            && grouper.lexicon.has_only_symbols(&above.plain)
            && grouper.lexicon.has_only_symbols(&fragment.plain)
            && !is_named
            && above.standing == Standing::OwnLine
            && !above.plain.contains('{')
}

/// A statement, and the definitions that it needs. Of several for one name, the nearest above it counts.
fn with_definitions(statements: &[Statement], root: usize) -> Vec<usize> {
    let (mut needed, mut done) = (vec![root], 0);
    while let Some(&user) = needed.get(done) {
        done += 1;
        for at in (0..root).rev().chain(root + 1..statements.len()) {
            let Some(name) = statements[at].name else { continue };
            if uses(&statements[user].body, name) && needed.iter().all(|&other| statements[other].name != Some(name)) {
                needed.push(at);
            }
        }
    }
    needed.sort_unstable();
    needed
}

/// `R1` does not use `R`.
fn uses(body: &str, name: &str) -> bool {
    let is_whole = |(at, _): (usize, &str)| {
        !(body[at + name.len()..].starts_with(['_', '\'']) || name == "L" && body[at..].starts_with("L("))
    };
    !name.is_empty() && body.match_indices(name).any(is_whole) && body.contains(['*', '+', '|', '∪', '(', ' '])
}
