//! Named parts and equations. Names that do not depend on themselves are substituted.

use super::equations::System;
use super::{Dictionary, Outline, Parser, Statement, Token};
use crate::automata::Groups;
use crate::diagnostic::{Diagnostic, quoted};
use crate::language::Object;
use crate::notation::Layout;
use crate::regex::Node;

fn uses<'s>(statement: &'s Statement) -> impl Iterator<Item = usize> + Clone + 's {
    statement
        .tokens
        .iter()
        .filter_map(|&(token, _)| if let Token::Name(place) = token { Some(place as usize) } else { None })
}

/// The definitions that depend on no cycle, each after those that it uses.
fn substitution_order(definitions: &[&Statement], users: &Groups<u32>) -> Vec<usize> {
    let mut waiting: Vec<usize> = definitions.iter().map(|definition| uses(definition).count()).collect();
    let mut order: Vec<usize> = (0..definitions.len()).filter(|&place| waiting[place] == 0).collect();
    let mut done = 0;
    while let Some(&place) = order.get(done) {
        done += 1;
        for &user in users.get(place) {
            waiting[user as usize] -= 1;
            order.extend((waiting[user as usize] == 0).then_some(user as usize));
        }
    }
    order
}

pub fn read<'r>(
    mut parser: Parser<'r, '_>,
    outline: &Outline,
    names: &Dictionary,
    statements: &'r [Statement],
) -> Result<Object, Diagnostic> {
    // The regex without a name comes last, so that places among the definitions are those of the names.
    let (mut definitions, nameless): (Vec<&Statement>, Vec<_>) = statements.iter().partition(|one| one.name.is_some());
    if let Some(second) = nameless.get(1) {
        let error = Diagnostic::unsupported("this is a second regex, and only one can be the answer");
        return Err(error.at(second.span).help("join the two with `+`, or remove one"));
    }
    definitions.extend(&nameless);
    let pairs = definitions.iter().enumerate().flat_map(|(user, one)| uses(one).map(move |used| (used, user as u32)));
    let users = Groups::new(definitions.len(), pairs);
    let order = substitution_order(&definitions, &users);
    let chosen = match outline.start.first() {
        Some(&name) => Some(names.get(name).ok_or_else(|| {
            let error = Diagnostic::syntax(format!("no equation defines {}", quoted(name))).at(outline.span(name));
            error.help("name an unknown that is on the left of an `=`")
        })?),
        None => nameless.first().map(|_| definitions.len() - 1),
    };
    let is_unused = |&place: &usize| users.get(place).iter().all(|&user| user as usize == place);
    let unused: Vec<usize> = (0..definitions.len()).filter(is_unused).collect();
    parser.reader.layout = Layout::Other;
    if order.len() < definitions.len() || !outline.start.is_empty() {
        return System::new(&mut parser, &definitions, &order)?.into_grammar(parser, chosen, &unused);
    }
    let root = chosen.or(unused.last().copied()).unwrap_or(0);
    if let Some(&other) = unused.iter().find(|&&place| place != root) {
        let name = quoted(definitions[other].name.unwrap_or_default());
        let doubt = Diagnostic::guess(format!("{name} is never used, and was not chosen as the answer"));
        parser
            .reader
            .report(doubt.at(definitions[other].span).help("remove it, or write the answer last, without a name"));
    }
    substitute(parser, &definitions, &order, root)
}

fn substitute<'r>(
    mut parser: Parser<'r, '_>,
    definitions: &[&'r Statement],
    order: &[usize],
    root: usize,
) -> Result<Object, Diagnostic> {
    let nothing = parser.regex.add(Node::Nothing, Default::default());
    parser.values = vec![nothing; definitions.len()];
    let mut sizes = vec![0usize; definitions.len()];
    for &place in order {
        let definition = definitions[place];
        parser.values[place] = parser.parse(definition)?;
        sizes[place] = uses(definition).fold(definition.tokens.len(), |size, used| size.saturating_add(sizes[used]));
    }
    // The parts are shared here, but whoever writes the regex out meets each copy.
    parser.reader.budget.spend(sizes[root].saturating_mul(64))?;
    parser.regex.set_root(parser.values[root]);
    Ok(Object::Regex(parser.regex))
}
