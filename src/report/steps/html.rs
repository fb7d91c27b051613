//! Steps as one HTML page, with its diagrams inline.

use crate::derivation::{Block, Derivation};
use crate::diagram;
use crate::notation::write::{markup, sketch};

/// Layouts take time that no budget counts, so machines after this many are listed, not drawn.
const MOST_DIAGRAMS: usize = 200;

const STYLE: &str = "\
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.1rem; margin: 2rem 0 .5rem; padding-top: .75rem; border-top: 1px solid #d0d7de; overflow-wrap: anywhere }
p { margin: .25rem 0 }
pre, td { font: .9rem/1.5 ui-monospace, monospace }
pre { background: #f6f8fa; padding: .5rem .75rem; white-space: pre-wrap; overflow-wrap: anywhere }
figure { margin: .75rem 0; overflow-x: auto; break-inside: avoid }
figure svg { max-width: 100%; height: auto }
table { border-collapse: collapse }
th, td { border: 1px solid #d0d7de; padding: .15rem .6rem; text-align: left }
th { background: #f6f8fa }
";

pub fn render(derivation: &Derivation) -> String {
    let title = markup(&derivation.title);
    let mut out = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n"
    );
    let mut diagrams = 0..MOST_DIAGRAMS;
    for (step, number) in derivation.steps.iter().zip(1..) {
        out += &format!("<h2>{number}. {}</h2>\n", markup(&step.title));
        for block in &step.blocks {
            out += &match block {
                Block::Sentence(sentence) => format!("<p>{}</p>\n", markup(sentence)),
                Block::Table(rows) => table(rows),
                Block::Formulas(lines) => listing(&lines.join("\n")),
                Block::Machine(machine, outputs) => diagrams
                    .next()
                    .and_then(|at| diagram::svg(machine, outputs.as_ref(), &format!("diagram{at}")))
                    .map_or_else(|| listing(&sketch(machine, outputs.as_ref())), |svg| figure(&svg)),
                Block::Listing(text) => listing(text),
            };
        }
    }
    out + "</main>\n</body>\n</html>\n"
}

fn listing(text: &str) -> String {
    format!("<pre>{}</pre>\n", text.lines().map(markup).collect::<Vec<_>>().join("\n"))
}

fn figure(content: &str) -> String {
    format!("<figure>{content}</figure>\n")
}

fn table(rows: &[Vec<String>]) -> String {
    let row = |(at, cells): (usize, &Vec<String>)| {
        let tag = if at == 0 { "th" } else { "td" };
        let cells: String = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", markup(cell))).collect();
        format!("<tr>{cells}</tr>\n")
    };
    figure(&format!("<table>\n{}</table>", rows.iter().enumerate().map(row).collect::<String>()))
}
