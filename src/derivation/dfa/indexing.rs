//! From a regex straight to a DFA, by indexing its places and spreading the indices.

use super::subset;
use crate::automata::{Groups, Machine, StateId};
use crate::budget::Exhausted;
use crate::derivation::machines::set_of;
use crate::derivation::model::{Work, subscript};
use crate::derivation::nfa::glushkov;
use crate::derivation::parts::Parts;

/// The complete DFA of the language or, with `overlaps`, of the words that end in one of its words.
pub fn build(parts: &Parts, overlaps: bool, work: &mut Work) -> Result<Machine, Exhausted> {
    let mut places = glushkov::positions(parts, "", work)?;
    work.say("The place after each symbol has that symbol's index, and the place before the whole regex has 0.")?;

    work.step("Spread the indices")?;
    work.say("An index spreads to the place before every symbol that can be read next.")?;
    work.table(["symbol", "indices before it"])?;
    let before = Groups::new(places.state_count(), places.moves().iter().map(|arrow| (arrow.to.index(), arrow.from)));
    for (symbol, at) in parts.positions().zip(1..) {
        work.row(|| [format!("{}{}", parts.alphabet().name(symbol), subscript(at)), set_of(&places, before.get(at))])?;
    }
    work.say("These indices spread to the end of the regex, and so accept:")?;
    work.formula(|| set_of(&places, &places.accepting().collect::<Vec<_>>()))?;
    if overlaps {
        work.say("A match may begin anywhere, even inside another, so index 0 is kept after every symbol.")?;
        let start = StateId::new(0);
        parts.alphabet().symbols().for_each(|symbol| places.connect(start, &[symbol], start));
    }
    subset::determinise(&places, work)
}
