//! What calls of Typst's functions print. Those of templates and packages are taken to print their content.

use typst_syntax::SyntaxNode;
use typst_syntax::ast::{self, Arg, AstNode, BinOp, Expr};

use super::markup::{Printed, Printer};
use super::{callee, named, positional};
use crate::budget::deeper;
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::Element;

impl<'a> Printer<'a, '_> {
    pub fn print_call(&mut self, call: ast::FuncCall<'a>) -> Printed {
        let (args, source) = (call.args(), self.tree.source(call.to_untyped()));
        self.budget.spend(source.len())?;
        let is_own = self.tree.binding(call.callee().to_untyped()).is_some();
        let name = if is_own { "" } else { callee(call) };
        let print_content = |printer: &mut Self| printer.print_content(args);
        match (name, positional(args).next()) {
            ("automaton", _) => self.print_drawing(call)?,
            ("canvas", _) if source.contains("state(") => self.print_drawing(call)?,
            ("canvas" | "diagram" | "commutative-diagram" | "curve" | "polygon", _) => self.print_picture(""),
            ("image", Some(path)) => self.print_picture(&path.cast().map(ast::Str::get).unwrap_or_default()),
            ("table", _) => self.print_table(args)?,
            ("heading", Some(body)) => {
                let level = named(args, "level").or(named(args, "depth")).and_then(SyntaxNode::cast).map(ast::Int::get);
                self.within(
                    |_| (),
                    |printer| {
                        printer.follow_rule(name, args)?;
                        printer.print_heading(level.unwrap_or(1) as usize, body)
                    },
                )?;
            }
            ("enum" | "list", _) => self.within(|_| (), |printer| printer.print_list(name == "enum", args))?,
            ("update", Some(count)) if source.starts_with("counter(heading)") => {
                self.headings = count.cast::<ast::Int>().map(|count| count.get() as u64).into_iter().collect();
            }
            ("super", Some(body)) => self.print_script('^', body)?,
            ("sub", Some(body)) => self.print_script('_', body)?,
            ("raw", Some(code)) => self.as_formula(|printer| printer.print(code))?,
            ("strong" | "emph" | "underline", _) => {
                self.within(|setting| setting.is_emphasised = true, print_content)?
            }
            ("rect" | "showybox", _) => self.within(|setting| setting.is_boxed = true, print_content)?,
            ("box" | "block", _) => {
                let has_frame = named(args, "stroke").is_some_and(|stroke| !stroke.is::<ast::None>());
                self.within(|setting| setting.is_boxed |= has_frame, print_content)?;
            }
            ("text" | "highlight" | "op" | "cell", _) => self.print_content(args)?,
            ("strike", _) => self.writer.struck_text(),
            ("h", _) => self.write(" "),
            ("linebreak", _) => self.break_line(),
            ("v" | "parbreak" | "pagebreak" | "colbreak" | "line", _) => self.break_paragraph(),
            ("hide" | "footnote" | "outline" | "bibliography" | "cite" | "label" | "update" | "step", _) => {}
            _ if name == "overline" || self.formula.is_some() || self.contents(args)?.is_empty() => {
                let function = self.tree.source(call.callee().to_untyped());
                self.gap(format!("the Typst function {} cannot be read", quoted(function)));
            }
            _ => self.print_content(args)?,
        }
        Ok(())
    }

    /// The arguments that may print something, and are no lengths, alignments or other settings.
    fn contents(&mut self, args: ast::Args<'a>) -> Result<Vec<&'a SyntaxNode>, Diagnostic> {
        let mut contents = Vec::new();
        for arg in args.items() {
            let node = if let Arg::Named(named) = arg { named.expr().to_untyped() } else { arg.to_untyped() };
            let is_content = match (arg, self.tree.value(node, self.budget)?) {
                (Arg::Spread(_), _) | (_, Expr::ContentBlock(_) | Expr::Equation(_) | Expr::Raw(_)) => true,
                (Arg::Named(_), _) => false,
                (_, Expr::FuncCall(call)) => !matches!(callee(call), "rgb" | "luma" | "cmyk" | "lighten" | "darken"),
                (_, Expr::Binary(_) | Expr::FieldAccess(_)) => {
                    let source = self.tree.source(node);
                    source.contains(['[', '$', '"']) || source.starts_with("sym.")
                }
                (_, value) => matches!(value, Expr::Str(_)) || !value.is_literal() && !matches!(value, Expr::Ident(_)),
            };
            contents.extend(is_content.then_some(node));
        }
        Ok(contents)
    }

    /// Prints each argument that is content, on a line of its own if there are several.
    fn print_content(&mut self, args: ast::Args<'a>) -> Printed {
        for (at, content) in self.contents(args)?.into_iter().enumerate() {
            if at > 0 {
                self.break_line();
            }
            self.print(content)?;
        }
        Ok(())
    }

    fn print_list(&mut self, is_numbered: bool, args: ast::Args<'a>) -> Printed {
        self.follow_rule("enum", args)?;
        let numbers = (self.setting.first_item.unwrap_or(1)..).map(|number| is_numbered.then_some(number));
        for (body, number) in positional(args).zip(numbers) {
            self.reach(body);
            self.print_item(number, body)?;
        }
        Ok(())
    }

    fn print_picture(&mut self, name: &str) {
        self.flush_formula();
        self.writer.picture(name);
    }

    /// Writes a call of the package `finite`, after the definitions that it needs.
    fn print_drawing(&mut self, call: ast::FuncCall<'a>) -> Printed {
        let mut statements = self.tree.needs(call.to_untyped(), self.budget)?;
        // A definition within the call is there already.
        statements.retain(|binding| self.tree.span(binding) < self.tree.span(call.to_untyped()));
        statements.push(call.to_untyped());
        let sources: Vec<&str> = statements.into_iter().map(|statement| self.tree.source(statement)).collect();
        self.flush_formula();
        self.writer.drawing(&format!("#{}", sources.join("; #")));
        Ok(())
    }

    fn print_table(&mut self, args: ast::Args<'a>) -> Printed {
        let columns = self.argument(args, "columns")?.map_or(Some(1), count_of_columns);
        let (Some(columns @ 1..), Some(cells)) = (columns, cells(args)) else {
            self.gap("this Typst table has merged or computed cells".into());
            return Ok(());
        };
        self.break_paragraph();
        for row in cells.chunks(columns) {
            self.reach(row[0]);
            self.writer.begin(Element::Row);
            for (at, cell) in row.iter().enumerate() {
                self.write(if at > 0 { "\t" } else { "" });
                self.within(|setting| setting.is_in_cell = true, |printer| printer.print(cell))?;
            }
        }
        self.break_paragraph();
        Ok(())
    }
}

/// Reads `3`, `(auto, 1fr, 1fr)` and `(1fr,) * 3`.
fn count_of_columns(columns: Expr) -> Option<usize> {
    let count = |value| match value {
        Expr::Int(count) => count.get().try_into().ok(),
        Expr::Array(widths) if widths.items().all(|width| matches!(width, ast::ArrayItem::Pos(_))) => {
            Some(widths.items().count())
        }
        _ => None::<usize>,
    };
    match columns {
        Expr::Binary(product) if product.op() == BinOp::Mul => count(product.lhs())?.checked_mul(count(product.rhs())?),
        _ => count(columns),
    }
}

/// The cells of a table in order, unless some are merged, placed or computed.
fn cells<'a>(args: ast::Args<'a>) -> Option<Vec<&'a SyntaxNode>> {
    let mut found = Vec::new();
    for node in positional(args) {
        let is_placed =
            |call: ast::FuncCall| ["x", "y", "colspan", "rowspan"].iter().any(|key| named(call.args(), key).is_some());
        match node.cast()? {
            Expr::FuncCall(call) if matches!(callee(call), "hline" | "vline") => {}
            Expr::FuncCall(call) if matches!(callee(call), "header" | "footer") => {
                found.extend(deeper(|| cells(call.args()))?)
            }
            Expr::FuncCall(call) if is_placed(call) => return None,
            _ => found.push(node),
        }
    }
    Some(found)
}
