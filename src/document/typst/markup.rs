//! Walks through a Typst tree, and writes what it would print.

use typst_syntax::ast::{self, AstNode, BinOp, Expr};
use typst_syntax::{SyntaxKind, SyntaxNode};

use super::numbering::Numbering;
use super::{Tree, named};
use crate::budget::{Budget, deeper};
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::Element;
use crate::document::writer::Writer;

pub type Printed = Result<(), Diagnostic>;

/// What holds for all that stands within a node.
#[derive(Clone, Default)]
pub struct Setting {
    pub heading_numbering: Option<Numbering>,
    pub item_numbering: Numbering,
    pub first_item: Option<u64>,
    /// The lists that are open, and those of them that have numbers.
    pub list_depth: u8,
    pub numbered_depth: u8,
    pub is_boxed: bool,
    pub is_emphasised: bool,
    pub is_in_cell: bool,
    /// The value of a short name belongs to the line that uses it.
    pub keeps_line: bool,
}

pub struct Printer<'a, 'w> {
    pub tree: &'w Tree<'a>,
    pub writer: &'w mut Writer,
    pub budget: &'w mut Budget,
    pub setting: Setting,
    /// Within maths, what has not been written yet.
    pub formula: Option<String>,
    /// The count of headings at each level, down to that of the last one.
    pub headings: Vec<u64>,
    depth: usize,
}

impl<'a, 'w> Printer<'a, 'w> {
    pub fn new(tree: &'w Tree<'a>, writer: &'w mut Writer, budget: &'w mut Budget) -> Self {
        let (setting, headings) = Default::default();
        Self { tree, writer, budget, setting, formula: None, headings, depth: 0 }
    }

    pub fn print(&mut self, node: &'a SyntaxNode) -> Printed {
        self.budget.spend(100 + node.leaf_text().len())?;
        // Names lead deeper than the tree does.
        self.budget.limits().allow_depth(self.depth)?;
        self.reach(node);
        self.depth += 1;
        let outcome = deeper(|| self.print_by_kind(node));
        self.depth -= 1;
        outcome
    }

    fn print_by_kind(&mut self, node: &'a SyntaxNode) -> Printed {
        use SyntaxKind::*;
        let source = self.tree.source(node);
        match node.kind() {
            Markup | Code => return self.within(|_| (), |printer| printer.print_sequence(node)),
            Strong | Emph => return self.within(|setting| setting.is_emphasised = true, |it| it.print_children(node)),
            ContentBlock | CodeBlock => return self.print_children(node),
            Space if source.contains('\n') && self.formula.is_none() && !self.setting.is_in_cell => self.break_line(),
            Space => self.write(" "),
            Shorthand if source == "~" => self.write(" "),
            Text | Shorthand | SmartQuote | Link | Ref => self.write(source),
            Error if source == "_" && self.formula.is_none() => self.write(source),
            Linebreak => self.break_line(),
            Parbreak => self.break_paragraph(),
            Hash | Semicolon | Star | Underscore | LeftBracket | RightBracket | LeftBrace | RightBrace | Label => {}
            LineComment | BlockComment | Shebang | ModuleImport | ShowRule | None => {}
            Error => self.gap(format!("Typst has an error at {}", quoted(source))),
            _ => return self.print_expression(node),
        }
        Ok(())
    }

    fn print_expression(&mut self, node: &'a SyntaxNode) -> Printed {
        if let Some(meaning) = self.tree.meaning(node) {
            let is_short = meaning.len() < 200 && !self.tree.source(meaning).contains('\n');
            return self.within(|setting| setting.keeps_line |= is_short, |printer| printer.print(meaning));
        }
        match node.cast() {
            Some(Expr::Escape(escape)) => self.write(&escape.get().to_string()),
            Some(Expr::Str(text)) => self.write(&text.get()),
            Some(Expr::Int(number)) => self.write(&number.get().to_string()),
            Some(Expr::Raw(raw)) => self.print_raw(raw)?,
            Some(Expr::Equation(equation)) => self.print_equation(equation)?,
            Some(Expr::Heading(heading)) => self.print_heading(heading.depth().get(), heading.body().to_untyped())?,
            Some(Expr::ListItem(item)) => self.print_item(None, item.body().to_untyped())?,
            Some(Expr::TermItem(item)) => {
                self.print(item.term().to_untyped())?;
                self.write(": ");
                self.print(item.description().to_untyped())?;
            }
            Some(Expr::FuncCall(call)) => self.print_call(call)?,
            Some(Expr::Binary(sum))
                if sum.op() == BinOp::Add && !self.tree.source(node).starts_with(char::is_numeric) =>
            {
                self.print(sum.lhs().to_untyped())?;
                self.print(sum.rhs().to_untyped())?;
            }
            Some(Expr::SetRule(rule)) => self.follow_rule(self.tree.source(rule.target().to_untyped()), rule.args())?,
            // Content that this file does not use is there for another file to print.
            Some(Expr::LetBinding(binding)) => match binding.init() {
                Some(Expr::ContentBlock(content)) if !self.tree.is_used(node) => {
                    self.print(content.to_untyped())?;
                    self.break_paragraph();
                }
                _ => {}
            },
            _ => self.print_maths(node)?,
        }
        Ok(())
    }

    pub fn print_children(&mut self, node: &'a SyntaxNode) -> Printed {
        node.children().try_for_each(|child| self.print(child))
    }

    /// Items count on for as long as nothing else is printed between them.
    fn print_sequence(&mut self, node: &'a SyntaxNode) -> Printed {
        let mut last_number = None;
        for child in node.children() {
            if let Some(item) = child.cast::<ast::EnumItem>() {
                let next = last_number.map(|last: u64| last.saturating_add(1));
                last_number = item.number().or(next).or(self.setting.first_item).or(Some(1));
                self.reach(child);
                self.print_item(last_number, item.body().to_untyped())?;
            } else {
                last_number = last_number.filter(|_| child.kind().is_trivia());
                self.print(child)?;
            }
        }
        Ok(())
    }

    /// Takes what the arguments of `heading` or `enum` say about numbers.
    pub fn follow_rule(&mut self, target: &str, args: ast::Args<'a>) -> Printed {
        match (target, self.argument(args, "numbering")?) {
            ("heading", Some(value)) => self.setting.heading_numbering = Numbering::of(value),
            ("enum", Some(value)) => self.setting.item_numbering = Numbering::of(value).unwrap_or_default(),
            _ => {}
        }
        if let ("enum", Some(Expr::Int(start))) = (target, self.argument(args, "start")?) {
            self.setting.first_item = start.get().try_into().ok();
        }
        Ok(())
    }

    pub fn argument(&mut self, args: ast::Args<'a>, name: &str) -> Result<Option<Expr<'a>>, Diagnostic> {
        Ok(named(args, name).map(|node| self.tree.value(node, self.budget)).transpose()?)
    }

    pub fn print_heading(&mut self, level: usize, body: &'a SyntaxNode) -> Printed {
        let level = level.clamp(1, 16) as u8;
        let number = self.setting.heading_numbering.as_ref().map(|numbering| {
            self.headings.resize(level.into(), 0);
            let count = &mut self.headings[usize::from(level) - 1];
            *count += 1;
            numbering.printed(level, *count)
        });
        self.print_line(Element::Heading { level }, number, body)
    }

    pub fn print_item(&mut self, number: Option<u64>, body: &'a SyntaxNode) -> Printed {
        let depth = self.setting.list_depth.saturating_add(1);
        let level = self.setting.numbered_depth.saturating_add(number.is_some().into());
        let number = number.map(|number| self.setting.item_numbering.printed(level, number));
        let enter = |setting: &mut Setting| (setting.list_depth, setting.numbered_depth) = (depth, level);
        self.within(enter, |printer| printer.print_line(Element::Item { depth }, number, body))
    }

    fn print_line(&mut self, element: Element, number: Option<String>, body: &'a SyntaxNode) -> Printed {
        self.flush_formula();
        self.writer.begin(element);
        self.writer.block().number = number;
        self.print(body)?;
        self.break_paragraph();
        Ok(())
    }

    fn print_raw(&mut self, raw: ast::Raw<'a>) -> Printed {
        let is_listing = raw.block() && self.formula.is_none();
        if is_listing {
            self.break_paragraph();
        }
        for (at, line) in raw.lines().enumerate() {
            let code = line.get().as_str();
            self.budget.spend(100 + code.len())?;
            self.reach(line.to_untyped());
            if is_listing {
                self.writer.begin(Element::Code);
            } else if at > 0 {
                self.break_line();
            }
            self.as_formula(|printer| {
                printer.write(code);
                Ok(())
            })?;
        }
        if is_listing {
            self.break_paragraph();
        }
        Ok(())
    }

    /// Prints under a changed setting, which then ends.
    pub fn within(&mut self, change: impl FnOnce(&mut Setting), print: impl FnOnce(&mut Self) -> Printed) -> Printed {
        let outer = self.setting.clone();
        change(&mut self.setting);
        print(self)?;
        self.setting = outer;
        Ok(())
    }

    /// Sets the writer's line to that of a node, unless a formula has begun on an earlier one.
    pub fn reach(&mut self, node: &SyntaxNode) {
        if !self.setting.keeps_line && self.formula.as_ref().is_none_or(String::is_empty) {
            self.writer.line = self.tree.line(node);
        }
    }

    pub fn write(&mut self, text: &str) {
        for (at, line) in text.split('\n').enumerate() {
            if at > 0 {
                self.break_line();
            }
            self.writer.block().is_boxed |= self.setting.is_boxed && !line.trim().is_empty();
            self.writer.is_emphasising = self.setting.is_emphasised;
            match &mut self.formula {
                Some(formula) if line == " " && (formula.is_empty() || formula.ends_with(' ')) => {}
                Some(formula) => *formula += line,
                None => self.writer.prose(line),
            }
        }
    }

    pub fn gap(&mut self, message: String) {
        self.flush_formula();
        self.writer.gap(Diagnostic::unsupported(message).help("write the answer out in plain text or maths"));
    }

    /// Ends the line, unless it is empty: the text of an item may begin below its number.
    pub fn break_line(&mut self) {
        self.flush_formula();
        if !self.writer.block().text.is_empty() {
            self.writer.end_line();
        }
    }

    pub fn break_paragraph(&mut self) {
        self.flush_formula();
        self.writer.end_paragraph();
    }
}
