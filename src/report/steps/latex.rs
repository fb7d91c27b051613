//! Steps as a LaTeX article, with TikZ diagrams.

use crate::derivation::{Block, Derivation};
use crate::notation::write::{self, Format, latex, sketch};

/// A larger machine is listed, not drawn.
const MOST_DRAWN: usize = 25;

/// A longer table may break across pages, but is not shrunk to fit their width.
const MOST_ROWS_ON_A_PAGE: usize = 40;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=25mm]{geometry}
\usepackage{graphicx, longtable, tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\newsavebox{\figurebox}
\newenvironment{fitted}{\begin{lrbox}{\figurebox}}{\end{lrbox}%
  \ifdim\wd\figurebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\figurebox}}\else\usebox{\figurebox}\fi}
\begin{document}
\raggedright
";

pub fn render(derivation: &Derivation) -> String {
    let mut out = format!("{PREAMBLE}\\section*{{{}}}\n", prose(&derivation.title));
    for (step, number) in derivation.steps.iter().zip(1..) {
        out += &format!("\n\\subsection*{{{number}. {}}}\n", prose(&step.title));
        for block in &step.blocks {
            out.push('\n');
            out += &match block {
                Block::Sentence(sentence) => prose(sentence) + "\n",
                Block::Table(rows) => table(rows),
                Block::Formulas(formulas) => lines(formulas.iter().map(|formula| maths(formula))),
                Block::Machine(machine, outputs) => (machine.state_count() <= MOST_DRAWN)
                    .then(|| write::machine(machine, outputs.as_ref(), Format::Tikz).ok())
                    .flatten()
                    .map_or_else(|| listing(&sketch(machine, outputs.as_ref())), |picture| fitted(&picture)),
                Block::Listing(text) => listing(text),
            };
        }
    }
    out + "\n\\end{document}\n"
}

/// Text, in which every sign that LaTeX could take amiss is set as maths.
fn prose(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii_alphanumeric() || " .,:;()'?/".contains(c) {
            out.push(c);
        } else if c == '-' {
            out += "-{}";
        } else {
            out += &format!("\\({}\\)", latex(c.encode_utf8(&mut [0; 4])));
        }
    }
    out
}

fn maths(text: &str) -> String {
    let spaced = latex(text).replace(' ', "\\ ").replace(',', ",\\allowbreak{}");
    format!("\\({}\\)", spaced.replace('*', "{}^*"))
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    let body: String = lines.map(|line| line + "\\par\n").collect();
    format!("{{\\leftskip=2em \\parskip=0pt\n{body}}}\n")
}

/// Not `verbatim`, which a name could end.
fn listing(text: &str) -> String {
    lines(text.lines().map(|line| format!("\\texttt{{{}}}", prose(line).replace("  ", "\\ \\ "))))
}

fn fitted(content: &str) -> String {
    format!("\\begin{{fitted}}\n{content}\\end{{fitted}}\n")
}

fn table(rows: &[Vec<String>]) -> String {
    let cell = |text: &String| {
        let is_words = text.len() > 1 && text.chars().all(|c| c.is_ascii_lowercase() || c == ' ');
        if is_words { prose(text) } else { maths(text) }
    };
    let mut body = String::new();
    for (at, row) in rows.iter().enumerate() {
        body += &row.iter().map(cell).collect::<Vec<_>>().join(" & ");
        body += if at == 0 { " \\\\ \\hline\n" } else { " \\\\\n" };
    }
    let columns = "l".repeat(rows.first().map_or(0, |headings| headings.len().saturating_sub(1)));
    if rows.len() > MOST_ROWS_ON_A_PAGE {
        format!("\\begin{{longtable}}[l]{{l|{columns}}}\n{body}\\end{{longtable}}\n")
    } else {
        fitted(&format!("\\begin{{tabular}}{{l|{columns}}}\n{body}\\end{{tabular}}\n"))
    }
}
