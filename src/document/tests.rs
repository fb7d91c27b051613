use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::testing::document;
use super::*;
use crate::automata::testing::config;
use crate::diagnostic::Code;

/// The blocks in brief: `#` for a heading, `-` for each depth of an item, and a letter for what is no line.
fn brief_of(blocks: &[Block]) -> String {
    let one = |block: &Block| {
        let mark = match block.element {
            Element::Heading { .. } => "#".to_owned(),
            Element::Item { depth } => "-".repeat(depth.into()),
            Element::Line => String::new(),
            Element::Row => "R:".to_owned(),
            Element::Code => "C:".to_owned(),
            Element::Drawing => "D:".to_owned(),
            Element::Picture => "P:".to_owned(),
        };
        let number = block.number.as_ref().map(|number| format!("[{number}]")).unwrap_or_default();
        format!("{mark}{number}{}", block.text.replace(' ', ""))
    };
    blocks.iter().map(one).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(brief_of(&document(text).blocks), *expected, "{text}");
    }
}

#[test]
fn markdown_loses_its_own_signs_and_no_others() {
    check(&[
        ("## One\n1. x\n1. y\n   - z", "#One -[1]x -[2]y --z"),
        ("0*10*1 and [01](0|1)* and a\\*", "0*10*1and[01](0|1)*anda*"),
        ("**Answer:** *like so* **(x+y)***", "Answer:likeso(x+y)*"),
        ("x*\n---\n\n***", "x*"),
        ("  x y\n> p q p\n* q q p", "xy >pqp *qqp"),
        ("| | x |\n|--|--|\n| $p_0$ | `a\\|b` |\nafter", "R:\tx R:p_0\ta|b after"),
        ("```\nS -> x\n```\n![](a.png) [file](b.jff) [site](https://example.org)", "C:S->x P:a.png P:b.jff site"),
        ("x<sup>+</sup> &epsilon;<br>y <!-- z --> ~~z~~", "x^{+}ε y"),
        ("<p> ::= x<p> | <b>", "<p>::=x<p>|<b>"),
        ("$x \\cup\ny$ so $$S \\to x \\\\ S \\to y$$", "x∪yso S->x S->y"),
        ("^x$|^y$\n\n(x+$)(y+$)", "^x$|^y$ (x+$)(y+$)"),
        ("so\ndigraph { p -> q [label=\"$\"] }\nend", "so D:digraph{p->q[label=\"$\"]} end"),
    ]);
}

#[test]
fn latex_is_printed_as_tex_would() {
    check(&[
        ("lost\\begin{document}\\section{A}x % y\n\\end{document}z", "#[1]A x"),
        ("\\newcommand{\\twice}[2][y]{#1#2#2}\\twice{x} $\\twice[z]{x}$", "yxxzxx"),
        ("\\def\\a{x}\\let\\b\\a\\def\\a{y}\\b\\a", "xy"),
        ("\\noindent x\\iffalse y\\ifx z\\fi\\else w\\fi", "xw"),
        ("\\newif\\ifkey\\noindent\\ifkey x\\fi\\keytrue\\ifkey y\\fi", "y"),
        (
            "\\begin{enumerate}[label=(\\roman*),start=3]\\item x\\item[b] y\\item z\\end{enumerate}",
            "-[iii]x -[b]y -[iv]z",
        ),
        ("\\renewcommand{\\thesubsection}{\\alph{subsection}}\\section*{A}\\subsection{B}", "#A #[a]B"),
        ("\\newtheorem{job}{Job}\\begin{job}x\\end{job}\\begin{job}y\\end{job}", "Job1. x Job2. y"),
        ("\\begin{problem}{7}x\\end{problem}", "Problem7. x"),
        ("\\newcounter{n}\\newenvironment{q}{\\stepcounter{n}\\section*{Q\\then}}{}\\begin{q}x\\end{q}", "#Q1 x"),
        ("\\begin{tabular}{c|c} & x \\\\ \\hline p & q \\end{tabular}", "R:\tx R:p\tq"),
        ("\\begin{verbatim}\n$x%\n\\end{verbatim}\\verb|y$|\\includegraphics[a]{b}", "C:$x% y$ P:b"),
        (
            "\\def\\p{x}\\def\\q{y}\\begin{tikzpicture}\\p\\end{tikzpicture}",
            "D:\\def\\p{x}\\begin{tikzpicture}\\p\\end{tikzpicture}",
        ),
    ]);
}

#[test]
fn lines_are_those_of_the_source() {
    let text = "\\newcommand{\\twice}[1]{#1\n\n#1}\n\\twice{x\n}\n\\begin{align}\ny \\\\\nz\n\\end{align}\nw";
    let lines: Vec<u32> =
        document(text).blocks.iter().filter(|block| block.text != "x").map(|block| block.line).collect();
    assert_eq!(lines, [7, 8, 10]);
}

#[test]
fn an_unknown_command_harms_only_its_place() {
    let blocks = document("\\noindent so \\odd it $x \\strange y$\n\n$z$").blocks;
    assert_eq!(blocks[0].remarks.iter().map(|remark| remark.code).collect::<Vec<_>>(), [Code::Unsupported; 2]);
    assert_eq!((blocks[1].text.as_str(), blocks[1].remarks.len()), ("z", 0));
}

#[test]
fn latex_reads_the_files_that_it_asks_for() {
    let files = |name: &str| {
        matches!(name, "one.tex" | "self.tex").then(|| format!("{}\\input{{self}}", &name[..1]).into_bytes())
    };
    let budget = &mut Budget::default();
    let source = Source::open(b"\\input{lost}\\input{one}", None, budget).unwrap();
    let blocks = source.read(None, &files, budget).unwrap().blocks;
    assert!(brief_of(&blocks).starts_with("P:lost oss") && blocks[1].remarks[0].message.contains("itself"));
}

#[test]
fn macros_that_multiply_reach_a_limit() {
    let budget = &mut Budget::new(crate::Limits { work: 1_000_000, ..crate::Limits::default() });
    let source = Source::open(b"\\def\\a{\\a\\a}\\a", None, budget).unwrap();
    assert_eq!(source.read(None, NO_FILES, budget).unwrap_err().code, Code::Limit);
}

#[test]
fn a_notebook_is_its_cells() {
    let cells = r###"{"cells": [{"cell_type": "markdown", "source": ["## One\n", "$x^*$"]},
        {"cell_type": "code", "source": "draw()", "outputs": [{"data": {"image/png": ""}}]}]}"###;
    check(&[(cells, "#One x^* C:draw() P:")]);
}

const SCRAPS: &str = "\\begin{enumerate}|\\end{enumerate}|\\begin{tabular}{c}|\\begin{align}|\\begin{tikzpicture}|\\item|\
    \\section|\\def\\x|\\x|\\verb|\\iffalse|\\fi|\\\\|\\|$|$$|{|}|[|]|(|)|%|&|#|## |1. |- |> |*|**|`|```|<sup>|</sup>|<|>|\
    ![|](|~~|\n|\n|\n\n|\t| |é|x|--|digraph";

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, ..config() })]

    #[test]
    fn any_text_gives_blocks_whose_spans_lie_in_them(scraps in vec(select(SCRAPS.split('|').chain(["|"]).collect::<Vec<_>>()), 0..16)) {
        let (text, budget) = (scraps.concat(), &mut Budget::new(crate::Limits { work: 1_000_000, ..crate::Limits::default() }));
        let read = Source::open(text.as_bytes(), None, budget).and_then(|source| source.read(None, NO_FILES, budget));
        for block in read.iter().flat_map(|document| &document.blocks) {
            prop_assert!(block.formulas.iter().all(|run| block.text.get(run.range()).is_some()));
            prop_assert!(block.line as usize <= 2 + 2 * text.matches('\n').count() + scraps.len());
        }
    }
}
