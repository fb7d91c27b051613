//! TikZ pictures, alone or within a LaTeX document.

mod designer;
mod foreach;
mod look;
mod path;
mod picture;
mod place;

use super::graph::{Graph, Outline, cost_of_markup, several_automata};
use super::scan::Scanner;
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, quoted};
use crate::language::Object;
use crate::notation::Syntax;
use crate::notation::{Format, Reader};
use crate::tidy;
use picture::Picture;

pub(super) const FORMAT: Format = Format { syntax: Syntax::Tikz, recognises, read };

fn begins_picture(text: &str) -> bool {
    text.split("\\begin").skip(1).any(|after| after.trim_start().starts_with("{tikzpicture}"))
}

fn recognises(text: &str) -> bool {
    let draws = |text: &str| begins_picture(text) || text.contains("\\node");
    memchr::memchr(b'\\', text.as_bytes()).is_some() && draws(text) && draws(&typeset(text))
}

/// The text with blanks for all that TeX skips, so that every offset stays as it was.
fn typeset(text: &str) -> String {
    const SKIPPED: [(&str, &str); 8] = [
        ("%", "\n"),
        ("\\url{", "}"),
        ("\\href{", "}"),
        ("\\begin{lstlisting}", "\\end{lstlisting}"),
        ("\\begin{comment}", "\\end{comment}"),
        ("\\begin{verbatim}", "\\end{verbatim}"),
        ("\\iffalse", "\\fi"),
        ("\\end{document}", "\0"),
    ];
    let (mut kept, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(at) = rest.find(['%', '\\']) {
        kept += &rest[..at];
        rest = &rest[at..];
        let length = match SKIPPED.iter().find(|(opening, _)| rest.starts_with(opening)) {
            Some((_, closing)) => {
                let is_whole = |end: &usize| *closing != "\\fi" || !rest[*end..].starts_with(char::is_alphabetic);
                let length = rest.match_indices(closing).map(|(at, _)| at + closing.len()).find(is_whole);
                let length = length.unwrap_or(rest.len());
                kept.extend(std::iter::repeat_n(' ', length));
                length
            }
            None => {
                kept += &rest[..rest.ceil_char_boundary(2)];
                rest.ceil_char_boundary(2)
            }
        };
        rest = &rest[length..];
    }
    kept + rest
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    reader.declare_from_comment(text, "%")?;
    let source = typeset(text);
    let mut picture = Picture::new(reader, Scanner::new(&source, &source, &[]));
    let mut graphs = picture.read_document(begins_picture(&source))?;
    let has_others = graphs.len() > 1;
    let last = graphs.last().map(|(_, span)| *span).unwrap_or_default();
    graphs.retain(|(graph, _)| shows_states(graph));
    if let Some((_, second)) = graphs.get(1) {
        return Err(several_automata(*second));
    }
    let Some((graph, span)) = graphs.pop() else {
        let error = Diagnostic::unsupported("the picture has no states").at(last);
        return Err(error.help("draw each state as `\\node[state] (q0) {$q_0$};`"));
    };
    if has_others {
        reader.report(Diagnostic::guess("of the pictures in the file, only this one has states and was read").at(span));
    }
    graph.finish(reader, "give its node the option `initial`, or draw an arrow to it from outside")
}

fn shows_states(graph: &Graph) -> bool {
    graph.nodes.iter().any(|node| node.outline != Outline::Absent)
        || graph.arrows.iter().any(|arrow| !arrow.label.is_empty())
}

/// The plain text that LaTeX prints. Here `$` and `\` are markup, even in quotes or if the alphabet has them.
fn printed(reader: &mut Reader, latex: &str) -> Result<String, Diagnostic> {
    const HIDDEN_QUOTE: &str = "\u{e000}";
    let mut literals = reader.known().cloned();
    reader.budget.spend(cost_of_markup(latex) + 100 * literals.as_ref().map_or(0, Alphabet::len))?;
    if reader.uses('$') || reader.uses('\\') {
        literals =
            literals.and_then(|known| Alphabet::new(known.names().filter(|name| !name.contains(['$', '\\']))).ok());
    }
    let text = tidy::plain(&latex.replace('"', HIDDEN_QUOTE), literals.as_ref()).replace(HIDDEN_QUOTE, "\"");
    Ok(if reader.uses('\\') { text.replace('∖', "\\") } else { text })
}

fn unbraced(value: &str) -> &str {
    let mut scanner = Scanner::new(value, value, &[]);
    scanner.group('{', '}').ok().flatten().filter(|_| scanner.peek().is_none()).unwrap_or(value).trim()
}

/// Reads a command such as `\node`, and gives its name.
fn command<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner.eat("\\").then(|| {
        let letters = scanner.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        scanner.take(scanner.rest.ceil_char_boundary(letters.max(1)))
    })
}

fn argument<'a>(scanner: &mut Scanner<'a>) -> Result<&'a str, Diagnostic> {
    scanner.group('{', '}')?.ok_or_else(|| scanner.expected("`{`"))
}

/// Refuses whatever comes next: it may well be sound TikZ, and may draw anything.
fn not_understood(scanner: &mut Scanner) -> Diagnostic {
    let found = scanner.upcoming();
    if found.is_empty() {
        return scanner.expected("the rest of the picture");
    }
    let error = Diagnostic::unsupported(format!("{} cannot be read in a picture", quoted(found)));
    error
        .at(scanner.span(found))
        .help("write out each state as a `\\node`, and each transition as `(p) edge node {a} (q)`")
}

#[cfg(test)]
mod tests;
