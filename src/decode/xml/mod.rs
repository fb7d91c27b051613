//! XML, parsed only once it has been paid for.

mod plain;
mod tree;

use roxmltree::{Document, Error};

pub use self::tree::{Element, Tree};
use crate::budget::{Budget, Exhausted};

/// The bytes kept for a tag and the text after it.
const COST_OF_TAG: usize = 200;

/// Parses a text that has no DTD, and so no entities that could multiply.
pub fn parse<'x>(xml: &'x str, budget: &mut Budget) -> Result<Result<Document<'x>, Error>, Exhausted> {
    pay(xml, budget).map(|()| Document::parse(xml))
}

/// As [`parse`], for a format in which no text stands between elements.
pub fn parse_tree<'x>(xml: &'x str, budget: &mut Budget) -> Result<Result<Tree<'x>, Error>, Exhausted> {
    pay(xml, budget)?;
    Ok(plain::scan(xml).map_or_else(|| Document::parse(xml).map(|document| Tree::of(&document)), Ok))
}

/// The parser compares each attribute of a tag with the earlier ones, and each namespace with those
/// in scope, so large texts pay for those squares too.
fn pay(xml: &str, budget: &mut Budget) -> Result<(), Exhausted> {
    let count = |sign, text: &str| memchr::memchr_iter(sign, text.as_bytes()).count();
    let tags = count(b'<', xml);
    budget.spend(tags * COST_OF_TAG)?;
    if xml.len() > 1 << 15 {
        let namespaces = xml.matches("xmlns").count();
        budget.spend(namespaces.saturating_mul(namespaces).saturating_add(tags).saturating_mul(namespaces.min(64)))?;
        xml.split('<').try_for_each(|tag| budget.spend(count(b'=', tag).saturating_pow(2)))?;
    }
    Ok(())
}
