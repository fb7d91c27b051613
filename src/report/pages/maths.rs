//! A LaTeX formula as MathML for pages, and as plain signs for text.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::Node;

/// The converter recurses, and no prompt has a longer formula.
const LONGEST: usize = 500;

static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(|| {
    let macros = [("eps", r"\varepsilon"), ("N", r"\mathbb{N}")].map(|(name, body)| (name.to_owned(), body.to_owned()));
    LatexToMathML::new(MathCoreConfig { macros: macros.into(), ..MathCoreConfig::default() })
        .expect("the macros are sound")
});

/// None if the formula cannot be read, or would put anything but maths on the page.
pub fn mathml(formula: &str, is_display: bool) -> Option<String> {
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let convert = || CONVERTER.convert_with_local_state(formula, display).ok().map(|converted| converted.mathml);
    let mathml = (formula.len() <= LONGEST).then(|| stacker::maybe_grow(2 << 20, 8 << 20, convert))??;
    let is_inert = |node: Node| {
        let is_safe = |attribute: roxmltree::Attribute| {
            !attribute.name().starts_with("on") && !["href", "id"].contains(&attribute.name())
        };
        !node.is_element() || node.tag_name().name().starts_with('m') && node.attributes().all(is_safe)
    };
    roxmltree::Document::parse(&mathml).is_ok_and(|tree| tree.descendants().all(is_inert)).then_some(mathml)
}

pub fn plain(formula: &str) -> Option<String> {
    let mathml = mathml(formula, false)?;
    let text = signs(roxmltree::Document::parse(&mathml).ok()?.root_element());
    Some(text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "("))
}

fn signs(node: Node) -> String {
    let parts: Vec<String> = node.children().filter(Node::is_element).map(signs).collect();
    let part = |at: usize| parts.get(at).map_or("", |part| part.trim());
    let grouped =
        |at: usize| if part(at).chars().count() > 1 { format!("({})", part(at)) } else { part(at).to_owned() };
    let text = node.text().unwrap_or_default();
    match node.tag_name().name() {
        "msup" if ["*", "∗", "′"].contains(&part(1)) => [part(0), &part(1).replace('∗', "*")].concat(),
        "msup" => format!("{}^{}", part(0), grouped(1)),
        "msub" | "munder" => format!("{}_{}", part(0), grouped(1)),
        "msubsup" | "munderover" => format!("{}_{}^{}", part(0), grouped(1), grouped(2)),
        "mfrac" => format!("{}/{}", grouped(0), grouped(1)),
        "msqrt" => format!("√({})", parts.concat()),
        "mover" if ["‾", "¯", "_"].contains(&part(1)) => format!("complement({})", part(0)),
        "mspace" => " ".to_owned(),
        "mtd" => parts.concat() + " ",
        "mtr" => parts.concat() + "; ",
        "mo" if text == "," => ", ".to_owned(),
        "mo" if text.contains(|sign| "=≠<>≤≥∈∉⊂⊆∪∩∣→⇒≡∧∨:".contains(sign)) || text.len() > 1 && text.is_ascii() =>
        {
            format!(" {} ", text.replace('∣', "|"))
        }
        _ if parts.is_empty() => text.replace(['\u{2061}', '\u{2062}', '\u{fe00}'], ""),
        _ => parts.concat(),
    }
}
