use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::automata::testing::config;
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{Block, Element, NO_FILES, Source};
use crate::pdf::testing::*;

fn read(bytes: &[u8], limits: Limits) -> Result<Vec<Block>, Diagnostic> {
    let budget = &mut Budget::new(limits);
    Ok(Source::open(bytes, None, budget)?.read(None, NO_FILES, budget)?.blocks)
}

fn blocks(pages: &[String]) -> Vec<Block> {
    read(&pdf(pages), Limits::default()).unwrap()
}

/// The blocks' texts with ` / ` between them, and a `?` for each doubt.
fn printed(pages: &[String]) -> String {
    let shown = |block: Block| match block.element {
        Element::Picture => "(picture)".into(),
        _ => block.text + &" ?".repeat(block.remarks.iter().filter(|remark| remark.code.is_doubt()).count()),
    };
    blocks(pages).into_iter().map(shown).collect::<Vec<String>>().join(" / ")
}

const UP: &str = "@/Roman 7 Tf 3.6 Ts@";
const DOWN: &str = "@/Roman 7 Tf -1.5 Ts@";
const BACK: &str = "@/Roman 10 Tf 0 Ts@";

#[test]
fn raised_and_lowered_signs_keep_their_level() {
    for (written, wanted) in [
        (format!("a{UP}+{BACK}b + a"), "a^{+}b + a"),
        (format!("q{DOWN}12{BACK} a"), "q_{12} a"),
        (format!("R{UP}*@[500] TJ@{DOWN}1"), "R_{1}^*"),
        (format!("a{UP}2@/Roman 5 Tf 6.5 Ts@n{BACK}b"), "a^{2^{n}}b"),
        (format!("p {UP}a{BACK}@/Symbol 10 Tf [600] TJ@\\256@/Roman 10 Tf@ q"), "p -a→ q"),
        (format!("{UP}a{BACK}@[400] TJ@b"), "\u{fffd}b"),
        ("a@4 Ts@+@0 Ts@b".into(), "a^{+}b"),
        ("@/Symbol 10 Tf@e \\310 S \\256 \\306".into(), "ε ∪ Σ → ∅"),
        ("\\256nal \\302@[380] TJ@etat".into(), "final état"),
    ] {
        assert_eq!(printed(&[text(72, 100, &written)]), wanted);
    }
}

#[test]
fn signs_that_are_painted_after_their_line_go_into_its_gaps() {
    let bases = |y| text(100, y, "0@[-400] TJ@1@[-400] TJ@0@[-700] TJ@1");
    let scripts = |y| {
        text(105, y, &format!("{UP}*@[-790] TJ@*"))
            + &text(123, y, &format!("{UP}*"))
            + &text(123, y, &format!("{DOWN}12"))
    };
    let page = bases(100) + &bases(114) + &scripts(100) + &scripts(114);
    assert_eq!(printed(&[page]), "0^*1^*0_{12}^*1 / 0^*1^*0_{12}^*1");
}

#[test]
fn a_line_is_whole_in_whatever_order_it_is_painted() {
    let parts = [text(100, 100, "00000"), text(125, 100, "11111"), text(150, 100, "00000")];
    for order in [[0, 1, 2], [2, 0, 1], [0, 2, 1], [2, 1, 0]] {
        let page = order.map(|at| parts[at].clone() + &text(400, 300 + 20 * at as u32, "x")).concat();
        assert!(printed(&[page]).starts_with("000001111100000 / "), "{order:?}");
    }
    let tall = text(100, 100, "(0)@[-400] TJ@1") + &text(400, 300, "x") + &text(112, 90, "@/Roman 7 Tf@*");
    assert_eq!(printed(&[tall]), "(0)^*1 / x");
}

#[test]
fn a_bar_may_be_a_stretched_glyph_or_a_thin_image() {
    let bar = format!("q 100 80 10 20 re W n {}Q ", text(20, 90, "@5000 Tz@_"));
    for bar in [bar, photo(100, 91, 10, 1)] {
        assert_eq!(printed(&[text(100, 100, "001") + &bar]), "\u{fffd}1");
    }
}

#[test]
fn a_rule_strikes_out_or_stands_over_only_the_letters_that_it_fits() {
    let with_rule = |left, right, y| printed(&[text(100, 100, "00 11") + &line((left, y), (right, y))]);
    assert_eq!(with_rule(112.5, 122.5, 97.0), "00 ?");
    assert_eq!(with_rule(112.5, 122.5, 91.5), "00 \u{fffd}");
    assert_eq!(with_rule(100.0, 122.5, 101.5), "00 11");
    assert_eq!(with_rule(72.0, 300.0, 91.5), "00 11");
}

#[test]
fn a_bar_may_have_space_around_its_letters_but_a_frame_is_no_bar() {
    let with_rule =
        |left, right, y| printed(&[text(100, 100, "00") + &text(118, 100, "1") + &line((left, y), (right, y))]);
    assert_eq!(with_rule(90.0, 117.0, 91.5), "\u{fffd} 1");
    assert_eq!(with_rule(100.0, 110.0, 84.0), "\u{fffd} 1");
    assert_eq!(printed(&[text(100, 100, "00") + "92 88 26 16 re S"]), "00");
}

#[test]
fn a_fraction_and_a_stack_are_not_read_as_lines() {
    let fraction = text(100, 100, "000") + &line((100.0, 103.0), (115.0, 103.0)) + &text(105, 112, "1");
    assert_eq!(printed(&[fraction]), "000 / \u{fffd}");
    let limit = text(108, 91, "@/Roman 7 Tf@2") + &text(100, 100, "00000");
    assert_eq!(printed(&[limit]), "00\u{fffd}000");
}

#[test]
fn what_runs_off_the_page_is_not_read_as_if_it_ended_there() {
    let found = blocks(&[text(595, 100, "0001111")]).remove(0);
    assert_eq!((&*found.text, &*found.remarks[0].message), ("000\u{fffd}", "this line runs off the page"));
    let found = blocks(&[format!("q 1 0 0 1 420 0 cm {}Q ", automaton(200, "a"))]).remove(0);
    assert!(found.remarks[0].message.ends_with("it runs off the page"), "{found:?}");
}

#[test]
fn a_long_dash_in_a_regex_is_a_bar_as_a_guess() {
    assert_eq!(printed(&[text(72, 100, "Answer: (a\\320b)*")]), "Answer: (a|b)* ?");
    assert_eq!(printed(&[text(72, 100, "a* \\320 any number")]), "a* — any number");
}

#[test]
fn a_bar_that_is_built_from_glyphs_stands_over_its_letters() {
    let bar = text(100, 100, "@/Symbol 10 Tf /Span<</ActualText<FEFF0305>>>BDC@`@EMC@");
    assert_eq!(printed(&[text(100, 100, "000") + &bar]), "0\u{fffd}0");
}

#[test]
fn what_cannot_be_seen_is_not_read() {
    let covered = text(72, 100, "covered") + "1 g 60 85 100 20 re f 0 g ";
    let on_black = "60 150 100 20 re f ".to_owned() + &text(72, 164, "@1 g@seen");
    let unseen = text(72, 120, "@1 g@white") + &text(72, 135, "@3 Tr@invisible");
    assert_eq!(printed(&[covered + &unseen + &on_black]), "seen");
}

#[test]
fn text_that_runs_sideways_is_for_a_person() {
    let turned = format!("q 0 -1 1 0 200 400 cm {}Q ", text(0, 0, "S -> aS") + &text(0, 12, "S -> b"));
    assert_eq!(printed(&[text(72, 100, "1.") + &turned]), "1. / (picture)");
}

#[test]
fn a_grammar_in_columns_is_no_table_and_has_no_equation_numbers() {
    let row = |y, cells: [&str; 3]| (0..).zip(cells).map(|(at, cell)| text(100 + 30 * at, y, cell)).collect::<String>();
    let arrow = "@/Symbol 10 Tf@\\256";
    let grammar = row(100, ["S", arrow, "aS"]) + &row(112, ["", "|", "T"]) + &row(124, ["T", arrow, "b"]);
    assert_eq!(printed(&[grammar + &text(500, 124, "(1)")]), "S  →  aS / |  T / T  →  b");
}

#[test]
fn a_tall_brace_is_no_part_of_the_lines_beside_it() {
    let row = |y, piece, rule| text(100, y, &format!("@/Symbol 10 Tf@{piece}")) + &text(110, y, rule);
    let rows = row(100, "\\354", "S -> aS") + &row(112, "\\355", "S -> T") + &row(124, "\\356", "T -> b");
    assert_eq!(printed(&[rows]), "S -> aS / S -> T / T -> b");
}

#[test]
fn a_table_has_its_empty_cells() {
    let cells = [(130, 100, "a"), (160, 100, "b"), (100, 112, "p"), (160, 112, "q"), (100, 124, "q"), (130, 124, "p")];
    let table: String = cells.iter().map(|&(x, y, cell)| text(x, y, cell)).collect();
    let rules: String = [90.0, 120.0, 150.0, 180.0].iter().map(|&x| line((x, 90.0), (x, 128.0))).collect();
    assert_eq!(printed(&[table.clone() + &rules]), "\ta\tb / p\t\tq / q\tp\t");
    for y in [100, 112, 124] {
        assert_eq!(printed(&[text(72, y, "(a)") + &table + &rules]), "(a) / \ta\tb / p\t\tq / q\tp\t", "{y}");
    }
    let (top, body) = table.split_at(table.match_indices("q BT").nth(2).unwrap().0);
    assert_eq!(printed(&[format!("{top}{}{body}{rules}", text(72, 300, "end"))]), "\ta\tb / p\t\tq / q\tp\t / end");
    let pieces: String = [90.0, 120.0, 150.0].iter().map(|&x| line((x, 116.0), (x + 30.0, 116.0))).collect();
    assert_eq!(printed(&[table.clone() + &pieces]), "\ta\tb / p\t\tq / q\tp\t");
    assert_eq!(printed(&[table]), "\ta\tb / p\t\tq / q\tp\t");
}

#[test]
fn headings_frames_and_paragraphs_are_told_from_their_looks() {
    let long = "This sentence is so long that it runs from the left margin of the page all the way to the right one, and then it goes on";
    let page = text(72, 80, "@/Bold 14 Tf@2@[-1000] TJ@Grammars")
        + &lines(110, &[long, "underneath.", "S -> aS", "@/Bold 10 Tf@Answer:"])
        + &text(100, 190, "a*")
        + "96 180 18 14 re S";
    let found = blocks(&[page]);
    assert_eq!(
        (found[0].element, found[0].number.as_deref(), &*found[0].text),
        (Element::Heading { level: 2 }, Some("2"), "Grammars")
    );
    assert_eq!(found[1].text, format!("{long} underneath."));
    let looks: Vec<_> =
        found[2..].iter().map(|block| (block.is_continuation, block.is_emphasised, block.is_boxed)).collect();
    assert_eq!(looks, [(true, false, false), (true, true, false), (false, false, true)]);
}

#[test]
fn running_heads_go_and_labels_at_the_top_of_each_page_stay() {
    let page = |number: u32| {
        let body = text(72, 100, &format!("Problem {number}")) + &text(72, 130, "a*");
        text(72, 40, "Theory of Computation") + &body + &text(300, 750, &number.to_string())
    };
    assert_eq!(printed(&[page(1), page(2)]), "Problem 1 / a* / Problem 2 / a*");
    let bare = |number: u32| text(72, 60, &format!("Problem {number}")) + &text(72, 760, "(ab)*");
    assert_eq!(printed(&[bare(1), bare(2)]), "Problem 1 / (ab)* / Problem 2 / (ab)*");
}

#[test]
fn columns_are_read_in_turn_and_late_pictures_where_they_stand() {
    let column = |x, first, second| text(x, 200, first) + &text(x, 300, second);
    assert_eq!(printed(&[column(72, "1.", "2.") + &column(320, "3.", "4.")]), "1. / 2. / 3. / 4.");
    let ink = "200 320 m 220 380 250 300 280 370 c S ";
    let page = column(72, "1.", "2.") + &text(72, 400, "3.") + ink + &photo(200, 190, 100, 80) + &automaton(440, "a");
    assert_eq!(printed(&[page]), "1. / (picture) / 2. / (picture) / 3. / (drawing)");
}

#[test]
fn formulas_that_are_painted_last_stay_with_their_numbers() {
    let numbers = text(72, 100, "1.") + &text(72, 150, "2.");
    for left in [100, 200] {
        let formulas = text(left, 114, "a*") + &text(left, 164, "b*");
        assert_eq!(printed(&[numbers.clone() + &formulas]), "1. / a* / 2. / b*");
    }
}

#[test]
fn a_drawing_with_a_sign_of_unknown_meaning_is_refused() {
    let read = |symbol| blocks(&[automaton(200, symbol)]).remove(0);
    assert_eq!(read("a").figure.unwrap().to_string(), "(p)\n((q))\n-->0\n0-a->1\n");
    assert_eq!(read("@/Symbol 10 Tf@\\346").remarks[0].code, Code::Unsupported);
}

#[test]
fn a_damaged_or_enormous_file_is_refused_whole() {
    let (whole, usual) = (pdf(&[automaton(200, "a"), lines(100, &["a*"])]), Limits::default());
    let without_content = String::from_utf8_lossy(&whole).replace("/Contents 7", "/Contents 9").into_bytes();
    for (bytes, limits, wanted) in [
        (&whole[..whole.len() - 300], usual, "damaged"),
        (&without_content, usual, "damaged"),
        (b"%PDF-1.7\n%%EOF", usual, "damaged"),
        (&pdf(&[String::new()]), usual, "show nothing"),
        (&whole, Limits { pdf_pages: 1, ..usual }, "--pdf-page-limit"),
        (&whole, Limits { pdf_inflated: 100, ..usual }, "--pdf-inflated-limit"),
        (&whole, Limits { pdf_paths: 10, ..usual }, "--pdf-path-limit"),
        (&whole, Limits { work: 1000, ..usual }, "--work-limit"),
    ] {
        let refusal = format!("{:?}", read(bytes, limits).unwrap_err());
        assert!(refusal.contains(wanted), "{refusal}");
    }
    assert_eq!(read(&whole, usual).unwrap().len(), 2);
}

/// Anything that a page may hold, at places that often meet.
fn piece() -> impl Strategy<Value = String> {
    let words =
        select(vec!["a*b", "1.", "(a)", "S -> aS", "q@-2 Ts@0", "@/Bold 14 Tf@2", "\\267", "\\302e", "@/Roman 0 Tf@x"]);
    (0..8, 2..30u32, 2..30u32, words).prop_map(|(kind, x, y, words)| match (kind, 10 * x, 10 * y) {
        (0, x, y) => line((x as f32, y as f32 - 3.0), (x as f32 + 12.0, y as f32 - 3.0)),
        (1, x, y) => line((x as f32, y as f32), (x as f32, y as f32 + 60.0)),
        (2, x, y) => photo(x, y, y % 70, x % 70),
        (3, _, y) => automaton(y, "a"),
        (4, x, y) => format!("q 0.6 0.8 -0.8 0.6 {x} {y} cm {}Q ", text(0, 0, words)),
        (_, x, y) => text(x, y, words),
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_block_has_a_place_and_a_line_of_its_own(pages in vec(vec(piece(), 0..25), 1..3)) {
        let pages: Vec<String> = pages.into_iter().map(|pieces| pieces.concat() + &text(400, 400, "end")).collect();
        let found = blocks(&pages);
        prop_assert!(found.iter().all(|block| block.place.is_some_and(|place| place.area.is_finite())));
        prop_assert!(found.windows(2).all(|pair| pair[0].line < pair[1].line));
        prop_assert_eq!(found.iter().filter(|block| block.text.contains("end")).count(), pages.len());
    }
}
