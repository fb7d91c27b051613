//! A regex in the textbook's signs, with no more brackets than it needs.

use std::fmt::{self, Write};

use super::{Node, NodeId, Regex};
use crate::budget::deeper;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Intersection,
    Concat,
    Complement,
    Postfix,
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_part(self.root, Binding::Union, f)
    }
}

impl Regex {
    /// The first of several spellings of a sign that cannot be taken for a symbol.
    fn sign(&self, spellings: &[&'static str]) -> &'static str {
        spellings.iter().find(|sign| self.alphabet.longest_prefix(sign).is_none()).unwrap_or(&spellings[0])
    }

    fn brackets(&self) -> (char, char) {
        if self.alphabet.uses('(') || self.alphabet.uses(')') { ('{', '}') } else { ('(', ')') }
    }

    /// A sign with spaces around it, unless those would be taken for symbols.
    fn spaced(&self, sign: &'static str) -> &'static str {
        if self.alphabet.uses(' ') { sign.trim() } else { sign }
    }

    /// What stands between the factors of a concatenation.
    fn gap(&self) -> &'static str {
        match (self.alphabet.has_long_symbols(), self.alphabet.uses(' ')) {
            (false, _) => "",
            (true, false) => " ",
            (true, true) => self.sign(&["·", "∘"]),
        }
    }

    /// With symbols outside the universe, `Σ` and `~` would read back as speaking of those too.
    fn has_strays(&self) -> bool {
        self.universe.len() < self.alphabet.len()
    }

    fn write_universe(&self, out: &mut dyn Write) -> fmt::Result {
        if !self.has_strays() && self.alphabet.longest_prefix("Σ").is_none() {
            return out.write_str("Σ");
        }
        let (names, (open, close)) = (self.universe.iter().map(|&symbol| self.alphabet.name(symbol)), self.brackets());
        write!(out, "{open}{}{close}", names.collect::<Vec<_>>().join(self.sign(&["+", "|", "∪"])))
    }

    fn write_part(&self, id: NodeId, context: Binding, out: &mut dyn Write) -> fmt::Result {
        let binding = match self.node(id) {
            Node::Union(_) => Binding::Union,
            Node::Intersection(..) | Node::Difference(..) => Binding::Intersection,
            Node::Concat(_) => Binding::Concat,
            Node::Complement(_) => Binding::Complement,
            _ => Binding::Postfix,
        };
        if binding >= context {
            return deeper(|| self.write_bare(id, out));
        }
        let (open, close) = self.brackets();
        out.write_char(open)?;
        deeper(|| self.write_bare(id, out))?;
        out.write_char(close)
    }

    fn write_joined(&self, parts: &[NodeId], sign: &str, context: Binding, out: &mut dyn Write) -> fmt::Result {
        for (at, &part) in parts.iter().enumerate() {
            out.write_str(if at == 0 { "" } else { sign })?;
            self.write_part(part, context, out)?;
        }
        Ok(())
    }

    fn write_bare(&self, id: NodeId, out: &mut dyn Write) -> fmt::Result {
        match *self.node(id) {
            Node::Nothing => out.write_str(self.sign(&["∅", "{}"])),
            Node::Empty => out.write_str(self.sign(&["ε", "λ", "()"])),
            Node::Symbol(symbol) => out.write_str(self.alphabet.name(symbol)),
            Node::Any => self.write_universe(out),
            Node::Union(ref parts) => self.write_joined(parts, self.sign(&["+", "|", "∪"]), Binding::Union, out),
            Node::Concat(ref parts) => self.write_joined(parts, self.gap(), Binding::Concat, out),
            Node::Intersection(left, right) => {
                self.write_joined(&[left, right], self.spaced(" ∩ "), Binding::Concat, out)
            }
            Node::Difference(left, right) => {
                self.write_joined(&[left, right], self.spaced(" ∖ "), Binding::Concat, out)
            }
            Node::Complement(inner) if self.has_strays() => {
                let (open, close) = self.brackets();
                out.write_char(open)?;
                self.write_universe(out)?;
                write!(out, "^*{}", self.spaced(" ∖ "))?;
                self.write_part(inner, Binding::Concat, out)?;
                out.write_char(close)
            }
            Node::Complement(inner) => {
                out.write_str(self.sign(&["~", "¬"]))?;
                self.write_part(inner, Binding::Complement, out)
            }
            Node::Reverse(inner) => {
                self.write_part(inner, Binding::Postfix, out)?;
                out.write_str("^R")
            }
            Node::Repeat { inner, min, max } => {
                self.write_part(inner, Binding::Postfix, out)?;
                match (min, max) {
                    (0, None) => out.write_str(self.sign(&["*", "^*"])),
                    (1, None) => out.write_str("^+"),
                    (0, Some(1)) => out.write_str(self.sign(&["?", "^{0,1}"])),
                    (min, None) => write!(out, "^{{{min},}}"),
                    (min, Some(max)) if min == max => write!(out, "^{{{min}}}"),
                    (min, Some(max)) => write!(out, "^{{{min},{max}}}"),
                }
            }
        }
    }
}
