use proptest::prelude::*;

use super::*;
use crate::diagnostic::Code;
use crate::document::Block;

fn blocks(text: &str) -> Result<Vec<Block>, Diagnostic> {
    let mut writer = Writer::default();
    read(text, &mut writer, &mut Budget::default()).map(|()| writer.finish())
}

/// One block on one line: its element, its number and its text.
fn shown(block: &Block) -> String {
    let number = block.number.as_ref().map_or(String::new(), |number| format!("({number})"));
    let element = match block.element {
        Element::Heading { level } => "=".repeat(level.into()),
        Element::Item { depth } => "-".repeat(depth.into()),
        Element::Line => return block.text.clone(),
        other => format!("{other:?}"),
    };
    format!("{element}{number} {}", block.text)
}

#[track_caller]
fn assert_printed(cases: &[(&str, &[&str])]) {
    let faults = cases.iter().filter_map(|(text, expected)| {
        let found: Vec<String> = blocks(text).unwrap().iter().map(shown).collect();
        (found != *expected).then(|| format!("{text:?} gives {found:?}\n"))
    });
    assert_eq!(faults.collect::<String>(), "");
}

#[test]
fn only_typst_is_claimed() {
    let typst = [
        "$ (x union y)^* $",
        "So $L = emptyset$.",
        "$ S &-> x \\\n  T &-> y $",
        "#set page(margin: 1cm)\nx*",
        "#import \"@preview/finite:0.5.0\": *",
        "#let answer = [x*]",
        "#automaton((p: ()))",
        "= Problem 1\nx*",
    ];
    let others = [
        "(x+y)*",
        "$(x+y)^*$",
        "$ x \\cup y $",
        "$S &\\to x \\\\\n T &\\to y$",
        "# Problem 1\n$x union y$",
        "```typ\n#set page(margin: 1cm)\n```",
        "#set of all words\nx*",
        "#let R = (x+y)*",
        "#include <stdio.h>",
        "R\n= Rx + y\n= yx*",
        "== Problem 1 ==\nx*",
        "S -> T $\nT -> epsilon | x $",
    ];
    typst.iter().for_each(|text| assert!(recognises(text), "{text}"));
    others.iter().for_each(|text| assert!(!recognises(text), "{text}"));
}

#[test]
fn numbers_are_as_printed() {
    assert_printed(&[
        ("= A\n== B", &["= A", "== B"]),
        (
            "#set heading(numbering: \"1.a\")\n= A\n== B\n== C\n= D\n== E",
            &["=(1) A", "==(a) B", "==(b) C", "=(2) D", "==(a) E"],
        ),
        ("#set heading(numbering: \"I\")\n#counter(heading).update(3)\n#heading[A]", &["=(IV) A"]),
        ("+ a\n\n+ b\nc\n+ d\n7. e\n+ f", &["-(1) a", "-(2) b", "c", "-(1) d", "-(7) e", "-(8) f"]),
        ("#set enum(numbering: \"1.a)\")\n+ a\n  + b\n    - c\n  + d", &["-(1) a", "--(a) b", "--- c", "--(b) d"]),
        ("+ a\n  #set enum(numbering: \"(i)\")\n  + b\n+ c", &["-(1) a", "--(i) b", "-(2) c"]),
        ("#enum(numbering: \"a\", start: 2)[x][y]", &["-(b) x", "-(c) y"]),
    ]);
}

#[test]
fn stars_that_may_be_kleenes_stay() {
    assert_printed(&[
        ("0*10*", &["0*10*"]),
        ("(0+1)*0(0+1)*", &["(0+1)*0(0+1)*"]),
        ("+ (xy)*\n+ x* y*\n+ z\\*", &["-(1) (xy)*", "-(2) x* y*", "-(3) z*"]),
        ("*Answer:* (xy)* _or so_", &["Answer: (xy)* or so"]),
    ]);
}

#[test]
fn maths_is_plain_text() {
    assert_printed(&[
        ("$(x union epsilon.alt)^* y^(+) Sigma^ast$", &["(x ∪ ε)^{*} y^{+} Σ^{*}"]),
        ("$ S &-> x S | y \\\n T &arrow.r mono(\"if\") $", &["S -> x S | y", "T -> if"]),
        ("$delta(q_0, x) = {q'_(1 2)}$", &["δ(q_{0}, x) = {q'_{1 2}}"]),
        ("#let eps = $epsilon$\n#let or2 = sym.union\n$x or2 eps #h(1em) y$", &["x ∪ ε y"]),
        ("$cases(S -> x S, S -> y)$", &["S -> x S", "S -> y"]),
        ("x#super[\\*] #sym.emptyset", &["x^{*} ∅"]),
    ]);
}

#[test]
fn what_cannot_be_printed_is_a_gap() {
    let unknown =
        ["$x overline(y)$", "$x xy$", "$x hat(y)$", "$x sqrt(y)$", "$x #f[y]$", "$x^$", "$x", "x #overline[y]"];
    let computed =
        ["#for x in y [z]", "#f()", "#let f(x) = x\n$f2(y)$", "#table(columns: 2, ..cells)", "#let x = [#x]"];
    for text in unknown.iter().chain(&computed) {
        let remarks: Vec<_> = blocks(text).unwrap().into_iter().flat_map(|block| block.remarks).collect();
        assert_eq!(remarks.first().map(|remark| remark.code), Some(Code::Unsupported), "{text}");
    }
}

#[test]
fn content_is_found_wherever_it_stands() {
    assert_printed(&[
        ("#let q = [x]\ny", &["x", "y"]),
        ("#let q = [x]\ny\n#q", &["y", "x"]),
        ("#task(title: [T], level: 2, center + top)[x]", &["T", "x"]),
        ("#table(columns: (auto,) * 2, table.header([], $x$), table.hline(), [p], \"q\")", &["Row \tx", "Row p\tq"]),
        ("```\nS -> x\n  | y\n```\nor `x*`", &["Code S -> x", "Code | y", "or x*"]),
        ("#figure(image(\"m.png\"))\n#cetz.canvas({ circle(()) })", &["Picture m.png", "Picture "]),
        (
            "#let n = 1\n#let t = (p: (p: n))\n#let p = 2\n#align(center, finite.automaton(t))",
            &["Drawing #let n = 1; #let t = (p: (p: n)); #finite.automaton(t)"],
        ),
        ("#let t = (:)\n#t.insert(\"p\", ())\n#automaton(t)", &["p", "\u{fffd}", "Drawing #automaton(t)"]),
    ]);
}

#[test]
fn blocks_keep_their_lines_frames_and_formulas() {
    let found = blocks("#let eps = $epsilon$\n*So* $eps$\n\n$\n  x \\\n  y\n$\n#rect[z]\n```\n\n  w\n```").unwrap();
    let facts: Vec<_> = found.iter().map(|block| (&*block.text, block.line, block.is_boxed, block.indent)).collect();
    assert_eq!(
        facts,
        [("So ε", 2, false, 0), ("x", 5, false, 0), ("y", 6, false, 0), ("z", 8, true, 0), ("w", 11, false, 2)]
    );
    assert!(found[0].is_emphasised && found[2].is_continuation && !found[1].is_continuation);
    assert_eq!(&found[0].text[found[0].formulas[0].range()], "ε");
}

#[test]
fn depth_and_work_are_bounded() {
    let doubling: String = (0..60).map(|at| format!("#let x{} = [#x{at}#x{at}]\n", at + 1)).collect();
    let chain = "+1".repeat(100_000);
    let texts = [
        format!("#let x0 = [y]\n{doubling}"),
        format!("#(1{chain})"),
        format!("#((1{chain}) => 1)"),
        format!("$x{}$", "!".repeat(200_000)),
    ];
    for text in texts {
        let budget = &mut Budget::new(crate::budget::Limits { work: 150_000_000, ..Default::default() });
        let outcome = read(&text, &mut Writer::default(), budget);
        assert!(
            outcome.is_ok() == text.ends_with("=> 1)") && outcome.err().is_none_or(|error| error.code == Code::Limit)
        );
    }
    for opening in ["#[", "$(", "#f(", "- ", "#{", "$x^"] {
        assert!(blocks(&opening.repeat(5000)).is_ok_and(|found| !found.is_empty()), "{opening}");
    }
}

proptest! {
    #![proptest_config(crate::automata::testing::config())]
    #[test]
    fn any_text_is_read_within_its_lines(
        text in r#"(#let x = |#x|#table\(columns: 2,|#automaton\(|#set enum\(|union|\.alt|```|\n|\n  |[-+=] |[*_$^\\()\[\]{}#,:"/&. xé1]){0,40}"#
    ) {
        recognises(&text);
        for block in blocks(&text).unwrap() {
            prop_assert!((1..=text.split('\n').count() as u32).contains(&block.line));
            prop_assert!(block.formulas.iter().all(|run| block.text.get(run.range()).is_some()));
        }
    }
}
