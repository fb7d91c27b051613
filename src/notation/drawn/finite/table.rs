//! `automaton(…)`, which draws a table from states to targets to inputs.

use typst_syntax::SyntaxNode;
use typst_syntax::ast::{self, AstNode, Expr};

use super::{Drawing, Entries};
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::typst::{callee, positional};
use crate::notation::drawn::graph::Arrow;

impl<'a> Drawing<'a, '_, '_> {
    pub fn read_automaton(&mut self, call: ast::FuncCall<'a>) -> Result<(), Diagnostic> {
        let options = self.specification(call)?;
        if let Some(format) = options.get("input-format") {
            return Err(self.unreadable(format));
        }
        let table = self.entries(options.get("transitions"))?;
        let (labels, styles) = (self.entries(options.get("labels"))?, self.entries(options.get("style"))?);
        let input_names = self.entries(options.get("input-labels"))?;
        table.in_order.iter().for_each(|(key, row)| _ = self.state(key, row));
        for (source, row) in &table.in_order {
            for (target, inputs) in self.entries(Some(row))?.in_order {
                self.reader.budget.spend(4 * source.len())?;
                let key = format!("{source}-{target}");
                let style = self.entries(styles.get(&key))?;
                self.refuse_invisible(&style)?;
                let label = match self.label(style.get("label"))?.or(self.label(labels.get(&key))?) {
                    Some(label) => label,
                    None => self.inputs(inputs, &input_names)?,
                };
                let (from, to) = (self.state(source, row), self.state(&target, inputs));
                self.graph.arrows.push(Arrow { from, to, label, span: self.tree.span(inputs) });
            }
        }
        let last_row = table.by_key.len().checked_sub(1).ok_or_else(|| self.unreadable(call.to_untyped()))?;
        self.mark_start(options.get("initial"))?;
        self.mark_accepting(options.get("final"), last_row)?;
        for state in 0..self.graph.nodes.len() {
            let key = self.graph.nodes[state].key.clone();
            self.name_state(state, labels.get(&key))?;
            let style = self.entries(styles.get(&key))?;
            self.style_state(state, &style)?;
        }
        Ok(())
    }

    /// The options of a call, with its table as `transitions`. The first argument may be the table, a dictionary that
    /// holds it, or a call of `create-automaton`. Options that stand nearer to the table win.
    fn specification(&mut self, mut call: ast::FuncCall<'a>) -> Result<Entries<'a>, Diagnostic> {
        let mut options = Entries::default();
        loop {
            options.by_key.extend(self.options(call)?.by_key);
            let first = positional(call.args()).next().ok_or_else(|| self.unreadable(call.to_untyped()))?;
            match self.value(first)? {
                Expr::FuncCall(inner) if callee(inner) == "create-automaton" => call = inner,
                _ => {
                    let entries = self.entries(Some(first))?;
                    options.by_key.insert("transitions".into(), first);
                    if entries.get("transitions").is_some() {
                        options.by_key.extend(entries.by_key);
                    }
                    // With a list of states, the versions of the package disagree about the defaults.
                    let has_marks = options.get("initial").and(options.get("final")).is_some();
                    return options
                        .get("states")
                        .filter(|_| !has_marks)
                        .map_or(Ok(options), |list| Err(self.unreadable(list)));
                }
            }
        }
    }

    /// Unless told otherwise, the first state starts.
    fn mark_start(&mut self, initial: Option<&'a SyntaxNode>) -> Result<(), Diagnostic> {
        let start = match initial.filter(|node| !node.is::<ast::Auto>()) {
            None => 0,
            Some(node) if node.is::<ast::None>() => return Ok(()),
            Some(node) => self.string(node).and_then(|key| self.known_state(&key, node))?,
        };
        self.graph.nodes[start].start = true;
        Ok(())
    }

    /// Unless told otherwise, the state of the last row accepts.
    fn mark_accepting(&mut self, accepting: Option<&'a SyntaxNode>, last_row: usize) -> Result<(), Diagnostic> {
        let Some(accepting) = accepting.filter(|node| !node.is::<ast::Auto>()) else {
            self.graph.nodes[last_row].accepting = true;
            return Ok(());
        };
        for name in self.items(accepting)? {
            let key = self.string(name)?;
            let state = self.known_state(&key, name)?;
            self.graph.nodes[state].accepting = true;
        }
        // Given a string in place of an array, the package up to 0.5.0 rings each state whose name is a part of it.
        if let Expr::Str(name) = self.value(accepting)? {
            let name = name.get();
            self.reader.budget.spend(name.len().saturating_mul(self.graph.nodes.len()))?;
            if let Some(other) = self.graph.nodes.iter().find(|node| !node.accepting && name.contains(&*node.key)) {
                let message = format!("{} was not read as accepting, though it may be drawn so", quoted(&other.key));
                let doubt = Diagnostic::guess(message).at(self.tree.span(accepting));
                self.reader.report(doubt.help(r#"write an array, with its comma: `("q10",)`"#));
            }
        }
        Ok(())
    }
}
