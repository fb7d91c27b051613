//! Reduction of a context-free grammar: no barren or unreachable symbol, no ε-rule and no chain rule.

use rustc_hash::FxHashSet;

use super::chomsky::is_epsilon_free;
use crate::budget::{Budget, Exhausted};
use crate::derivation::growth::Growth;
use crate::derivation::machines::{PIECE_COST, fresh};
use crate::derivation::model::{Work, set, subscript};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Item, Nonterminal, Rule};

pub fn reduce(grammar: Grammar, work: &mut Work) -> Result<Grammar, Exhausted> {
    work.step("Is the language empty?")?;
    work.say("Collect the nonterminals that have a rule of terminals and of nonterminals collected before.")?;
    let productive = deriving(&grammar, |_| true);
    show(&productive, true, &grammar, work)?;
    if !productive.has(grammar.start().index()) {
        work.remark("the language is empty, so only the start symbol is left, with no rule".to_owned())?;
        return rebuilt(&grammar, |name| name == grammar.start(), Vec::new(), work.budget);
    }
    work.say("The start symbol is among them, so the language is not empty.")?;
    work.step("Remove the non-generating symbols")?;
    work.say("The nonterminals outside that last set derive no word.")?;
    let grammar = without_unreachable(&only(&productive, &grammar, work)?, work)?;
    if is_epsilon_free(&grammar) && grammar.rules().iter().all(|rule| chained(rule).is_none()) {
        work.step("ε-rules and unit rules")?;
        work.say("There are none to remove.")?;
        return Ok(grammar);
    }
    // Removing useless symbols brings back no ε-rule or chain rule, so a second pass is the last.
    let grammar = without_chains(&without_empty_rules(grammar, work)?, work)?;
    work.step("Remove the non-generating symbols again")?;
    let productive = deriving(&grammar, |_| true);
    show(&productive, true, &grammar, work)?;
    without_unreachable(&only(&productive, &grammar, work)?, work)
}

/// The nonterminals that derive a word by the `usable` rules.
fn deriving(grammar: &Grammar, usable: fn(&Rule) -> bool) -> Growth {
    let rules = grammar.rules().iter().filter(|rule| usable(rule));
    let reasons = rules.map(|rule| (rule.left.index(), rule.nonterminals().map(Nonterminal::index).collect()));
    Growth::new(grammar.nonterminal_count(), reasons)
}

fn show(growth: &Growth, from_nothing: bool, grammar: &Grammar, work: &mut Work) -> Result<(), Exhausted> {
    growth.show(from_nothing, |at| grammar.name(Nonterminal::new(at)), work)
}

/// The nonterminals to `keep`, with those of the `rules` that use no other, each once.
fn rebuilt(
    grammar: &Grammar,
    keep: impl Fn(Nonterminal) -> bool,
    rules: Vec<Rule>,
    budget: &mut Budget,
) -> Result<Grammar, Exhausted> {
    let mut result = Grammar::new(grammar.alphabet().clone());
    let copy = |name| keep(name).then(|| result.add_nonterminal(grammar.name(name)));
    let copies: Vec<Option<Nonterminal>> = grammar.nonterminals().map(copy).collect();
    result.set_start(copies[grammar.start().index()].unwrap_or_default());
    let mut seen = FxHashSet::default();
    for rule in rules.iter().filter(|rule| seen.insert((rule.left, &rule.right))) {
        budget.spend(PIECE_COST + 8 * rule.right.len())?;
        let item =
            |item: &Item| item.nonterminal().map_or(Some(*item), |name| copies[name.index()].map(Item::Nonterminal));
        if let (Some(left), Some(right)) = (copies[rule.left.index()], rule.right.iter().map(item).collect()) {
            result.add_rule(Rule { left, right, span: rule.span });
        }
    }
    Ok(result)
}

fn only(kept: &Growth, grammar: &Grammar, work: &mut Work) -> Result<Grammar, Exhausted> {
    let result = rebuilt(grammar, |name| kept.has(name.index()), grammar.rules().to_vec(), work.budget)?;
    if result.nonterminal_count() == grammar.nonterminal_count() {
        work.say("No nonterminal has to be removed.")?;
    } else {
        let lost = grammar.nonterminals().filter(|name| !kept.has(name.index())).map(|name| grammar.name(name));
        work.say(format_args!("Remove {}, and every rule that contains one of them.", set(lost)))?;
        work.grammar(&result)?;
    }
    Ok(result)
}

fn without_unreachable(grammar: &Grammar, work: &mut Work) -> Result<Grammar, Exhausted> {
    work.step("Remove the unreachable symbols")?;
    work.say("Begin with the start symbol, and add the nonterminals in the rules of those collected before.")?;
    let uses =
        grammar.rules().iter().flat_map(|rule| rule.nonterminals().map(|name| (name.index(), vec![rule.left.index()])));
    let reachable = Growth::new(grammar.nonterminal_count(), uses.chain([(grammar.start().index(), Vec::new())]));
    show(&reachable, false, grammar, work)?;
    only(&reachable, grammar, work)
}

fn without_empty_rules(mut grammar: Grammar, work: &mut Work) -> Result<Grammar, Exhausted> {
    work.step("Remove the ε-rules")?;
    if is_epsilon_free(&grammar) {
        work.say("There are none to remove.")?;
        return Ok(grammar);
    }
    work.say("Collect the nonterminals that derive ε.")?;
    let nullable = deriving(&grammar, |rule| rule.right.iter().all(|item| item.terminal().is_none()));
    show(&nullable, false, &grammar, work)?;
    work.say("Add each rule with any choice of them left out, and drop the ε-rules.")?;
    let mut rules = Vec::new();
    for rule in grammar.rules() {
        let sides = shortenings(&rule.right, &nullable, work.budget)?.into_iter().filter(|side| !side.is_empty());
        rules.extend(sides.map(|right| Rule { right, ..*rule }));
    }
    let old = grammar.start();
    if nullable.has(old.index()) {
        let new = grammar.add_nonterminal(next_name(&grammar));
        grammar.set_start(new);
        let sides = [vec![Item::Nonterminal(old)], Vec::new()];
        rules.extend(sides.map(|right| Rule { left: new, right, span: Span::default() }));
        work.say(format_args!("The language contains ε, so the new start symbol {} derives it.", grammar.name(new)))?;
    }
    let result = rebuilt(&grammar, |_| true, rules, work.budget)?;
    work.grammar(&result)?;
    Ok(result)
}

/// A side with each choice of its nullable symbols left out, the whole side first.
fn shortenings(side: &[Item], nullable: &Growth, budget: &mut Budget) -> Result<Vec<Vec<Item>>, Exhausted> {
    let mut sides = vec![Vec::new()];
    for &item in side {
        let is_optional = item.nonterminal().is_some_and(|name| nullable.has(name.index()));
        budget.spend(if is_optional {
            sides.iter().map(|it: &Vec<Item>| PIECE_COST + 16 * it.len()).sum()
        } else {
            16 * sides.len()
        })?;
        let without = if is_optional { sides.clone() } else { Vec::new() };
        sides.iter_mut().for_each(|side| side.push(item));
        if is_optional {
            let with: FxHashSet<&Vec<Item>> = sides.iter().collect();
            let new: Vec<Vec<Item>> = without.into_iter().filter(|side| !with.contains(side)).collect();
            sides.extend(new);
        }
    }
    Ok(sides)
}

/// A name for a new start symbol: `S15` after `S14`, and `S'` after `S`.
fn next_name(grammar: &Grammar) -> String {
    let names = || grammar.nonterminals().map(|name| grammar.name(name));
    let old = grammar.name(grammar.start());
    let stem = old.trim_end_matches(|c: char| c.is_ascii_digit());
    let highest = names().filter_map(|name| name.strip_prefix(stem)?.parse::<u32>().ok()).max();
    match highest {
        Some(number) if stem != old => fresh(&format!("{stem}{}", u64::from(number) + 1), names()),
        _ => fresh(old, names()),
    }
}

/// The `B` of a rule `A → B`.
fn chained(rule: &Rule) -> Option<Nonterminal> {
    if let [only] = rule.right[..] { only.nonterminal() } else { None }
}

fn without_chains(grammar: &Grammar, work: &mut Work) -> Result<Grammar, Exhausted> {
    work.step("Remove the unit rules")?;
    if grammar.rules().iter().all(|rule| chained(rule).is_none()) {
        work.say("There are none to remove.")?;
        return Ok(grammar.clone());
    }
    work.say("N(A) grows from A by the nonterminals that unit rules lead to. A gets all their other rules.")?;
    let (alternatives, mut rules) = (grammar.alternatives(), Vec::new());
    let mut reached_from = vec![None; grammar.nonterminal_count()];
    for left in grammar.nonterminals() {
        let (mut reached, mut done, mut round) = (vec![left], 0, 0);
        reached_from[left.index()] = Some(left);
        while done < reached.len() {
            if round > 0 {
                let members = reached.iter().map(|&name| grammar.name(name));
                work.formula(|| format!("N{}({}) = {}", subscript(round), grammar.name(left), set(members)))?;
            }
            let newest = reached[done..].to_vec();
            (done, round) = (reached.len(), round + 1);
            for &at in newest.iter().flat_map(|name| alternatives.get(name.index())) {
                let rule = &grammar.rules()[at as usize];
                work.budget.spend(PIECE_COST + 8 * rule.right.len())?;
                match chained(rule) {
                    Some(next) => {
                        reached.extend((reached_from[next.index()].replace(left) != Some(left)).then_some(next))
                    }
                    None => rules.push(Rule { left, ..rule.clone() }),
                }
            }
        }
    }
    work.say("Without the unit rules:")?;
    let result = rebuilt(grammar, |_| true, rules, work.budget)?;
    work.grammar(&result)?;
    Ok(result)
}
