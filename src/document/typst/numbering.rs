//! The numbers that Typst prints before headings and items.

use typst_syntax::ast::Expr;

use crate::document::Counting;

/// How each level counts. The last goes on for all deeper levels.
#[derive(Clone, Default)]
pub struct Numbering(Vec<Counting>);

impl Numbering {
    /// From the value of a `numbering` argument. One that is computed is taken to count in digits.
    pub fn of(value: Expr) -> Option<Self> {
        match value {
            Expr::None(_) => None,
            Expr::Str(pattern) => Some(Self(
                pattern.get().matches(char::is_alphanumeric).filter_map(Counting::beginning_with).take(16).collect(),
            )),
            _ => Some(Self::default()),
        }
    }

    /// The outermost level is 1.
    pub fn printed(&self, level: u8, number: u64) -> String {
        let counting = self.0.iter().take(level.into()).next_back().copied().unwrap_or_default();
        i32::try_from(number).ok().and_then(|number| counting.write(number)).unwrap_or_else(|| number.to_string())
    }
}
