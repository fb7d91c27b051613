//! The numbers that Typst prints before headings and items.

use typst_syntax::ast::Expr;

/// How each level counts: by `1`, `a`, `A`, `i` or `I`. The last goes on for all deeper levels.
#[derive(Clone, Default)]
pub struct Numbering(Vec<char>);

impl Numbering {
    /// From the value of a `numbering` argument. One that is computed is taken to count in digits.
    pub fn of(value: Expr) -> Option<Self> {
        match value {
            Expr::None(_) => None,
            Expr::Str(pattern) => {
                Some(Self(pattern.get().chars().filter(|&sign| "1aAiI".contains(sign)).take(16).collect()))
            }
            _ => Some(Self::default()),
        }
    }

    /// The outermost level is 1.
    pub fn printed(&self, level: u8, number: u64) -> String {
        let style = self.0.iter().take(level.into()).next_back().copied().unwrap_or('1');
        let lower = match (style.to_ascii_lowercase(), number) {
            ('a', 1..=26) => char::from(b'a' - 1 + number as u8).into(),
            ('i', 1..=39) => {
                let units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
                "x".repeat(number as usize / 10) + units[number as usize % 10]
            }
            _ => number.to_string(),
        };
        if style.is_uppercase() { lower.to_uppercase() } else { lower }
    }
}
