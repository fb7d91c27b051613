//! A CeTZ canvas, on which each `state`, `transition` and `loop` is drawn by a call of its own.

use typst_syntax::SyntaxNode;
use typst_syntax::ast::{self, AstNode};

use super::{Drawing, Entries, prints};
use crate::diagnostic::Diagnostic;
use crate::document::typst::{callee, positional};
use crate::notation::drawn::graph::Arrow;

impl<'a> Drawing<'a, '_, '_> {
    pub fn read_canvas(&mut self, canvas: ast::FuncCall<'a>) -> Result<(), Diagnostic> {
        let block = positional(canvas.args()).find_map(SyntaxNode::cast::<ast::CodeBlock>);
        let code = block.ok_or_else(|| self.unreadable(canvas.to_untyped()))?.body();
        for statement in code.to_untyped().children().filter(|node| prints(node)) {
            let call = self.call_of_package(statement)?;
            let (values, options): (Vec<_>, _) = (positional(call.args()).collect(), self.options(call)?);
            match (callee(call), &values[..]) {
                ("set-style", _) => {}
                ("state", &[_, name]) => {
                    let key = self.string(name)?;
                    // Two states may share a name, and then only their order tells which an arrow meets.
                    self.places.remove(&key);
                    let state = self.state(&key, statement);
                    self.style_state(state, &options)?;
                }
                ("transition", &[from, to]) => self.add_transition([from, to], &options, statement)?,
                ("loop", &[state]) => self.add_transition([state, state], &options, statement)?,
                _ => return Err(self.unreadable(statement)),
            }
        }
        Ok(())
    }

    fn add_transition(
        &mut self,
        ends: [&'a SyntaxNode; 2],
        options: &Entries<'a>,
        call: &SyntaxNode,
    ) -> Result<(), Diagnostic> {
        self.refuse_invisible(options)?;
        let [from, to] = ends.map(|end| self.string(end).and_then(|key| self.known_state(&key, end)));
        let label = match (self.label(options.get("label"))?, options.get("inputs")) {
            (None, Some(inputs)) => self.inputs(inputs, &Entries::default())?,
            (label, _) => label.unwrap_or_default(),
        };
        self.graph.arrows.push(Arrow { from: from?, to: to?, label, span: self.tree.span(call) });
        Ok(())
    }
}
