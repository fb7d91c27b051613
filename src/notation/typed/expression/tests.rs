use crate::notation::Syntax;
use proptest::prelude::*;

use crate::automata::testing::{alphabet, config};
use crate::budget::Budget;
use crate::diagnostic::Code;
use crate::language::{Form, Object};
use crate::notation::typed::testing::*;
use crate::notation::{Layout, Notation, Options};
use crate::regex::Node;
use crate::regex::testing::extended_regex;

fn posix(alphabet: &str) -> Options {
    Options { notation: Notation::Posix, ..over(alphabet) }
}

#[test]
fn operators_bind_as_in_the_textbooks() {
    let object = reading("xy*+y", &over("xy")).object;
    let accepts = |word| object.accepts(&object.alphabet().spell(word).unwrap(), &mut Budget::default()).unwrap();
    assert_eq!(["x", "xyy", "y", "", "xyxy", "yy"].map(accepts), [true, true, true, false, false, false]);
}

#[test]
fn signs_have_many_spellings() {
    let cases = [
        ("x|y ∪ xx ∨ yy U xy or yx", "x+y+xx+yy+xy+yx"),
        ("x·y∘x.y", "xyxy"),
        ("x^*y^{+}", "x*yy*"),
        ("x⁺y³", "xx*yyy"),
        ("x^(2)y{1,2}x{2,}", "xx(y+yy)xxx*"),
        ("(x+)+y+", "xx*+yy*"),
        ("x+y|y", "xx*y+y"),
        ("{x, yy}*{}+{x}", "x"),
        ("(x+Eps)(y+λ)(x+e)()", "(x+ε)(y+ε)(x+ε)"),
        ("(x|)y", "xy+y"),
        ("Σ*x ∖ ~(yΣ*)", "y(x+y)*x"),
        ("(xxy)^R & Σ^3", "yxx"),
        ("[x-y][^x]", "(x+y)y"),
        ("(x+\n y)*x +\n y", "(x+y)*x+y"),
        ("x\\*y", "x*y"),
        ("\\(xy\\)*", "(xy)*"),
        ("\"(x+y)*\"", "(x+y)*"),
        ("/x*y/", "x*y"),
        ("**Answer:** x*y.", "x*y"),
        ("L(M) = x*y;  // done", "x*y"),
        ("regex = x*", "x*"),
        ("```regex\nx*\n```", "x*"),
        (r"\[ R = \bigl(\mathtt{x} \mid y\bigr)^{\ast} \varepsilon {x} \]", "(x+y)*x"),
        (
            "\\documentclass{article}\\newcommand{\\nil}{\\epsilon}\n\\begin{document}$x+\\nil$ % y\n\\end{document}",
            "x+ε",
        ),
        ("х*у", "x*y"),
        ("x*\\{ε}", "xx*"),
        ("Σ*\\(Σ*xΣ*)", "y*"),
        (r"$(x{+}y){}^*$", "(x+y)*"),
        (r"\item[(b)] $x^*$", "x*"),
        ("L = L(x*y)", "x*y"),
        ("**x*y**", "x*y"),
        ("- r\"x*y\"", "x*y"),
        ("~~~\nx* /* any number */ y % then one\n~~~", "x*y"),
        ("x{1..2}(y+<eps>)", "(x+xx)(y+ε)"),
    ];
    check(&over("xy"), false, &cases);
}

#[test]
fn what_could_mean_something_else_leaves_a_doubt() {
    let cases = [
        ("[x+y]*", "(x+y)*"),
        ("[xy]*", "(x+y)*"),
        ("x*\ny", "x*y"),
        ("(x u y)*", "(x+y)*"),
        ("(x,y)*", "(x+y)*"),
        (".*x", "(x+y)*x"),
        ("(x) y", "xy"),
        ("R = xx*+ε = x*", "x*"),
        ("x*#y", "x*"),
        ("x+z", "x+z"),
        ("x*\nzzz", "x*zzz"),
        ("x. y*", "xy*"),
        ("(x+_)(y+$)", "(x+ε)(y+ε)"),
        ("${xy}^*$", "(xy)*"),
        ("{x^n y^m | 1 <= n, m <= 1}", "xx*(y+ε)"),
    ];
    check(&over("xy"), true, &cases);
}

#[test]
fn the_alphabet_decides_what_is_a_symbol() {
    check(&over("e,U,!"), false, &[("eU!|λ", "(e)(U)(!)+ε")]);
    check(&over("01"), false, &[("0{0,1}*", "0(0+1)*"), ("0{2}1{1,3}", "00(1+11+111)"), ("0^2 1", "001")]);
    check(&over("01"), true, &[("0{0,1}", "00+01")]);
    check(&over(""), true, &[("(0+1){2}", "(0+1)(0+1)"), ("1{0,1}", "10+11")]);
    check(&over(""), false, &[("Σ = (x+y); Σx", "xx+yx"), ("Σ = {x,y}, R = Σx", "xx+yx")]);
    check(&over("go,g,o"), false, &[("go g o", "\"go\"\"g\"\"o\"")]);
    check(&over("а,б"), false, &[("aб*", "аб*")]);
    check(&over(""), false, &[("x{2,3}", "xx+xxx"), ("x^12", "x^{12}"), ("e+eps", "e+ε"), ("{0,1}{0,1}*", "(0+1)^+")]);
    check(&over(""), false, &[("Σ = {x, #}\nΣ#", "(x+\"#\")\"#\""), ("alphabet: \"+\" x\n+|x", "\"+\"+x")]);
}

#[test]
fn posix_has_its_own_signs() {
    check(&posix("xy"), false, &[("^x+y.$", "xx*y(x+y)"), ("(?:x|)[xy]{2}", "(x+ε)(x+y)(x+y)"), ("x|", "x+ε")]);
    check(&posix("xy"), false, &[("^$|^x$", "ε+x"), ("x||y", "x+y+ε")]);
    check(&posix("0,1,."), false, &[("\\d\\.1{1}", "(0+1).1")]);
    check_refused(&posix("xy"), Code::Unsupported, &[("(x)\\1", "back-ref"), ("(?=x)y", "look-ar"), ("\\p", "\\p")]);
}

#[test]
fn plus_can_be_read_the_other_way() {
    check(
        &Options { other: Some(crate::notation::OtherReading::PlusOtherWay), ..over("xy") },
        false,
        &[("x+y", "xx*y"), ("x+y|ε", "x+y+ε")],
    );
    assert!(!reading("x+y", &over("")).alternatives.is_empty());
    assert!(reading("(x+)y^+y|x+", &over("")).alternatives.is_empty());
}

#[test]
fn faults_are_named() {
    let cases = [
        ("", "no answer"),
        ("# only a remark", "no answer"),
        ("(x+y", "never closed"),
        ("x)y", "no opening"),
        ("(x]", "does not match"),
        ("*x", "nothing before"),
        ("x|", "nothing after"),
        ("x^", "no exponent"),
        ("x{3,2}", "wrong order"),
        ("R =", "missing"),
    ];
    check_refused(&over("xy"), Code::Syntax, &cases);
    assert_eq!(
        attempt("(x|)*) (y∪) (", &over("xy"))
            .unwrap_err()
            .diagnostics
            .iter()
            .filter(|found| found.code.is_error())
            .count(),
        3
    );
}

#[test]
fn what_is_known_but_unread_is_unsupported() {
    let cases = [
        ("0^21", "where the exponent"),
        ("0^n1^n", "not a number"),
        ("{0^n 1^n | n >= 0}", "more than once"),
        ("{(0^n 1)^m | n, m >= 0}", "more than once"),
        ("{0^n 1^m | n > m}", "condition"),
        ("{w | w has even length}", "condition"),
        ("$0 \\shuffle 1$", "\\shuffle"),
        ("S = 0S1 + ε", "right end"),
        ("A = 0; A = 1", "twice"),
        ("0*; 1*", "second regex"),
        ("0 + 00 + ...", "dots"),
        ("(01)'", "prime"),
        ("0 ⊕ 1", "neither"),
        ("0@1", "neither"),
        ("0^{-1}", "not a number"),
        ("0^n where n>=1", "not a number"),
        ("{ww|w∈{0,1}*}", "condition"),
    ];
    check_refused(&over("01"), Code::Unsupported, &cases);
    check_refused(&over(""), Code::Unsupported, &[("Σ*x", "no alphabet"), ("~x", "no alphabet")]);
}

#[test]
fn independent_exponents_make_a_regex() {
    let cases = [
        ("{x^i y^j | i ≥ 1, j ≥ 0}", "xx*y*"),
        ("L = {x^{2n+1} : n >= 0} ∪ {y^k | 1 < k <= 3}", "x(xx)*+yy+yyy"),
        ("{xⁿy, yⁿ | n > 0}", "xx*y+yy*"),
        ("{(x^2 y)^n | n >= 0 and n < 2}", "ε+xxy"),
        ("{x|y}*", "(x+y)*"),
        (r"$\{x^i, y^j \mid \forall i, j \geq 1, \text{где } i, j \in \mathbb{Z}\}$", "xx*+yy*"),
        ("{x^{2n-1} such that n = 1, 2, 3, ...}", "x(xx)*"),
        ("{x^i y^j, i ∈ {2,3,…}, j < 2}", "xxx*(y+ε)"),
        ("{x^2, y}", "xx+y"),
    ];
    check(&over("xy"), false, &cases);
    assert_eq!(reading("{x^n | n >= 0}", &over("")).syntax, Syntax::SetBuilder);
}

#[test]
fn named_parts_are_substituted() {
    let cases = [
        ("B = x+y; B*xB", "(x+y)*x(x+y)"),
        ("Any = x|y\nPair = Any Any\nPair*", "((x+y)(x+y))*"),
        ("R = A*y\nA = xx", "(xx)*y"),
        ("A*y, where A = xx", "(xx)*y"),
        ("let A = xx\nA*y", "(xx)*y"),
        ("Head = x\nTail = y*\nHead Tail", "xy*"),
        ("id = xx; id*y", "(xx)*y"),
        ("A = x, B = A +\n y, R = BB", "(x+y)(x+y)"),
    ];
    check(&over("xy"), false, &cases);
    assert_eq!(reading("B = x; BB", &over("")).layout, Layout::Other);
}

#[test]
fn equations_become_a_linear_grammar() {
    let cases = [
        ("X0=xX1+ε  X1=yX0", "(xy)*"),
        ("X_0 = ε + X_1 y\nX_1 = X_0 x\nX = X_1", "x(yx)*"),
        ("X0=ε X1=X0x+X1y X=X1", "xy*"),
        ("X = (x+yy)*y(X+ε)", "((x+yy)*y)^+"),
        ("X = X x{1,2}y + y", "y(xy+xxy)*"),
        ("start: B\nA = xA + y\nB = yA", "yx*y"),
        ("D = x+y; X = DDX + ε", "((x+y)(x+y))*"),
    ];
    check(&over("xy"), false, &cases);
    let left = reading("X = Xx + y", &over(""));
    assert_eq!((left.syntax, left.object.form()), (Syntax::Equations, Form::LeftLinear));
}

#[test]
fn spans_point_into_the_authors_text() {
    let found = reading("R = (x ∣ y)∗ y²", &over("xy"));
    let Object::Regex(regex) = &found.object else { panic!("not a regex") };
    let Node::Concat(parts) = regex.node(regex.root()) else { panic!("not a product") };
    let Node::Repeat { inner, .. } = *regex.node(parts[0]) else { panic!("not a star") };
    assert_eq!([parts[0], inner, parts[1]].map(|id| &found.text[regex.span(id).range()]), ["(x ∣ y)∗", "x ∣ y", "y²"]);
}

#[test]
fn depth_and_size_are_bounded() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")*".repeat(depth));
    assert!(attempt(&nested(1500), &over("")).is_ok());
    assert_eq!(attempt(&nested(3000), &over("")).unwrap_err().code(), Code::Limit);
    let doubling: String = (1..80).map(|at| format!("A{at} = A{0} A{0}\n", at - 1)).collect();
    assert_eq!(attempt(&format!("A0 = x\n{doubling}"), &over("x")).unwrap_err().code(), Code::Limit);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_written_regex_reads_back(regex in extended_regex()) {
        let read = reading(&regex.to_string(), &over("ab")).object;
        prop_assert_eq!(verdicts(&read, &alphabet()), verdicts(&Object::Regex(regex), &alphabet()));
    }
}
