//! Typst's maths as plain text.

use codex::{Def, ModifierSet};
use typst_syntax::ast::{self, AstNode, Expr};
use typst_syntax::{SyntaxKind, SyntaxNode};

use super::markup::{Printed, Printer};
use crate::budget::Exhausted;
use crate::diagnostic::quoted;

/// The sign of a name such as `union` or `arrow.r.long`, as a person would type it.
pub fn sign(name: &str) -> Option<&str> {
    let (base, modifiers) = name.split_once('.').unwrap_or((name, ""));
    match name {
        "thin" | "med" | "thick" | "quad" | "wide" => return Some(" "),
        "mod" | "min" | "max" | "log" | "gcd" => return Some(name),
        // Its name before Typst 0.13.
        "sect" => return Some("∩"),
        _ if modifiers.split('.').any(str::is_empty) && name != base => return None,
        _ => {}
    }
    let Def::Symbol(symbol) = codex::SYM.get(base)?.def else { return None };
    let (sign, _) = symbol.get(ModifierSet::from_raw_dotted(modifiers))?;
    Some(match sign.trim_end_matches('\u{fe0e}') {
        "ϵ" => "ε",
        "∗" => "*",
        "→" => "->",
        "−" => "-",
        "∣" => "|",
        other => other,
    })
}

impl<'a> Printer<'a, '_> {
    pub fn print_equation(&mut self, equation: ast::Equation<'a>) -> Printed {
        let stands_alone = equation.block() && self.formula.is_none() && !self.setting.is_in_cell;
        if stands_alone {
            self.break_line();
        }
        self.as_formula(|printer| {
            // An unclosed `$` is an error among the children.
            let is_inner = |child: &&SyntaxNode| !matches!(child.kind(), SyntaxKind::Dollar | SyntaxKind::Space);
            equation.to_untyped().children().filter(is_inner).try_for_each(|child| printer.print(child))
        })?;
        if stands_alone {
            self.break_line();
        }
        Ok(())
    }

    pub fn as_formula(&mut self, print: impl FnOnce(&mut Self) -> Printed) -> Printed {
        if self.formula.is_some() {
            return print(self);
        }
        self.formula = Some(String::new());
        print(self)?;
        self.flush_formula();
        self.formula = None;
        Ok(())
    }

    pub fn flush_formula(&mut self) {
        if let Some(formula) = self.formula.as_mut().map(std::mem::take).filter(|formula| !formula.is_empty()) {
            self.writer.formula(&formula);
        }
    }

    /// Prints a node of maths or the name of a sign. Whatever else comes here is a gap.
    pub fn print_maths(&mut self, node: &'a SyntaxNode) -> Printed {
        let source = self.tree.source(node);
        match node.cast() {
            Some(Expr::Math(_) | Expr::MathDelimited(_) | Expr::MathFrac(_)) => self.print_with_punctuation(node)?,
            Some(Expr::MathText(_) | Expr::MathShorthand(_) | Expr::MathPrimes(_)) => self.write(source),
            Some(Expr::MathAlignPoint(_)) => {}
            Some(Expr::MathAttach(attach)) => self.print_attachments(attach)?,
            Some(Expr::MathCall(call)) => self.print_maths_call(call)?,
            _ => match self.sign_of(node)? {
                Some(sign) => self.write(sign),
                None => self.gap(format!("the Typst {} cannot be read", quoted(source))),
            },
        }
        Ok(())
    }

    fn sign_of(&mut self, node: &'a SyntaxNode) -> Result<Option<&'a str>, Exhausted> {
        let source = self.tree.source(node);
        self.budget.spend(10 * source.len().min(1000))?;
        let in_module = source.strip_prefix("sym.").or(source.strip_prefix("math."));
        let name = match node.kind() {
            SyntaxKind::MathIdent | SyntaxKind::MathFieldAccess => in_module.or(Some(source)),
            SyntaxKind::FieldAccess => in_module,
            _ => None,
        };
        Ok(name.filter(|name| name.len() < 100 && self.tree.binding(node).is_none()).and_then(sign))
    }

    /// Prints the children of a node, with the brackets, commas and strokes that Typst took for syntax.
    fn print_with_punctuation(&mut self, node: &'a SyntaxNode) -> Printed {
        use SyntaxKind::{Comma, LeftParen, RightParen, Slash};
        for child in node.children() {
            match child.kind() {
                LeftParen | RightParen | Comma | Slash => self.write(child.leaf_text()),
                _ => self.print(child)?,
            }
        }
        Ok(())
    }

    fn print_attachments(&mut self, attach: ast::MathAttach<'a>) -> Printed {
        if attach.to_untyped().diagnosis().errors {
            self.gap(format!("Typst has an error in {}", quoted(self.tree.source(attach.to_untyped()))));
            return Ok(());
        }
        self.print(attach.base().to_untyped())?;
        attach.primes().map_or(Ok(()), |primes| self.print(primes.to_untyped()))?;
        for (mark, script) in [('_', attach.bottom()), ('^', attach.top())] {
            script.map_or(Ok(()), |script| self.print_script(mark, script.to_untyped()))?;
        }
        Ok(())
    }

    /// Prints raised or lowered text, without the brackets that only hold it together.
    pub fn print_script(&mut self, mark: char, script: &'a SyntaxNode) -> Printed {
        self.write(&format!("{mark}{{"));
        match script.cast::<ast::Math>().filter(|maths| maths.was_deparenthesized()) {
            Some(maths) => maths.exprs().try_for_each(|inner| self.print(inner.to_untyped()))?,
            None => self.print(script)?,
        }
        self.write("}");
        Ok(())
    }

    fn print_maths_call(&mut self, call: ast::MathCall<'a>) -> Printed {
        let (callee, args) = (call.callee().to_untyped(), call.args().to_untyped());
        let is_value = |node: &&SyntaxNode| node.is::<Expr>() || node.kind() == SyntaxKind::Error;
        let values: Vec<_> = args.children().filter(is_value).collect();
        self.budget.spend(args.len())?;
        let name = if self.tree.binding(callee).is_some() { "" } else { self.tree.source(callee) };
        // A sign such as `hat` or `dot` would become an accent, but `delta(q, a)` is only a letter and brackets.
        let is_plain = |sign: &str| sign.starts_with(|first: char| first.is_alphabetic() || "∪∩∅∈*⋆".contains(first));
        match (name, &values[..]) {
            (
                "bold" | "italic" | "upright" | "mono" | "sans" | "serif" | "cal" | "bb" | "frak" | "underline",
                [body],
            )
            | ("text" | "op" | "lr" | "mid" | "display" | "inline" | "limits" | "scripts", [body])
            | ("underbrace" | "overbrace", [body, ..]) => self.print(body)?,
            // Only rules and equations stand alone; other cases would run together as one expression.
            ("cases", rows) if rows.iter().all(|row| self.tree.source(row).contains(['=', '>', '→'])) => {
                for row in rows {
                    self.break_line();
                    self.print(row)?;
                }
                self.break_line();
            }
            ("abs", [body]) => {
                self.write("|");
                self.print(body)?;
                self.write("|");
            }
            _ if self.tree.meaning(callee).is_some_and(|value| value.is::<ast::Equation>())
                || self.sign_of(callee)?.is_some_and(is_plain) =>
            {
                self.print(callee)?;
                self.print_with_punctuation(args)?;
            }
            _ => self.gap(format!("the Typst function {} cannot be read", quoted(self.tree.source(callee)))),
        }
        Ok(())
    }
}
