//! Small PDFs for tests. Places are in points from the top left corner of a page of 612 by 792.

/// The pages' contents, in the standard fonts `/Roman`, `/Bold` and `/Symbol`, with a grey picture `/Photo`.
pub fn pdf(pages: &[String]) -> Vec<u8> {
    let font = |name: &str| format!("<</Type/Font/Subtype/Type1/BaseFont/{name}>>");
    let fonts = format!("/Roman{}/Bold{}/Symbol{}", font("Times-Roman"), font("Times-Bold"), font("Symbol"));
    let kids: String = (0..pages.len()).map(|at| format!("{} 0 R ", 4 + 2 * at)).collect();
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Kids[{kids}]/Count {}/MediaBox[0 0 612 792]>>", pages.len()),
        "<</Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8/Length 1>>stream\nx\nendstream"
            .into(),
    ];
    for (at, content) in pages.iter().enumerate() {
        let resources = format!("/Resources<</Font<<{fonts}>>/XObject<</Photo 3 0 R>>>>");
        objects.push(format!("<</Type/Page/Parent 2 0 R{resources}/Contents {} 0 R>>", 5 + 2 * at));
        let content = format!("1 0 0 -1 0 792 cm 0.4 w {content}");
        objects.push(format!("<</Length {}>>stream\n{content}\nendstream", content.len()));
    }
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (count, start) = (objects.len() + 1, file.len());
    format!("{file}xref\n0 {count}\n{table}trailer\n<</Size {count}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n").into()
}

/// Text of ten points. Between `@` signs stand operators, such as `@/Symbol 10 Tf@` or `@4 Ts@` to raise it.
pub fn text(x: u32, y: u32, text: &str) -> String {
    let shown = |(at, part): (usize, &str)| match at % 2 {
        0 => format!("({}) Tj ", part.replace('(', "\\(").replace(')', "\\)")),
        _ => format!("{part} "),
    };
    format!("q BT /Roman 10 Tf 1 0 0 -1 {x} {y} Tm {}ET Q ", text.split('@').enumerate().map(shown).collect::<String>())
}

/// Lines of text at the left margin, from a height downwards.
pub fn lines(top: u32, lines: &[&str]) -> String {
    (0..).zip(lines).map(|(at, line)| text(72, top + 12 * at, line)).collect()
}

pub fn line(from: (f32, f32), to: (f32, f32)) -> String {
    format!("{} {} m {} {} l S ", from.0, from.1, to.0, to.1)
}

pub fn photo(x: u32, y: u32, width: u32, height: u32) -> String {
    format!("q {width} 0 0 {height} {x} {y} cm /Photo Do Q ")
}

fn circle(x: u32, y: u32, radius: u32) -> String {
    let round = "1 0 m 1 .552 .552 1 0 1 c -.552 1 -1 .552 -1 0 c -1 -.552 -.552 -1 0 -1 c .552 -1 1 -.552 1 0 c";
    format!("q {radius} 0 0 {radius} {x} {y} cm 0.03 w {round} s Q ")
}

/// An automaton that accepts just one symbol. It is 24 points high.
pub fn automaton(y: u32, symbol: &str) -> String {
    let arrow = |from: u32, to: u32| {
        format!("{from} {y} m {to} {y} l S {to} {y} m {0} {1} l {0} {2} l f ", to - 5, y - 2, y + 2)
    };
    let states = circle(130, y, 12)
        + &text(128, y + 2, "p")
        + &circle(200, y, 12)
        + &circle(200, y, 10)
        + &text(198, y + 2, "q");
    states + &arrow(100, 118) + &arrow(142, 188) + &text(162, y - 4, symbol)
}
