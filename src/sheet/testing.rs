//! Workbooks built for tests.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

/// A workbook of some sheets, each a list of rows. A cell that looks like a number is stored as one.
pub fn workbook(sheets: &[&[&[&str]]]) -> Vec<u8> {
    let cell = |row: usize, column: char, text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<c r="{column}{row}"><v>{text}</v></c>"#),
        Err(_) => {
            let text = text.replace('&', "&amp;").replace('<', "&lt;");
            format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#)
        }
    };
    let row = |(row, texts): (usize, &&[&str])| {
        let cells: String = ('A'..).zip(*texts).map(|(column, text)| cell(row, column, text)).collect();
        format!(r#"<row r="{row}">{cells}</row>"#)
    };
    of_cells(&sheets.iter().map(|rows| (1..).zip(*rows).map(row).collect()).collect::<Vec<String>>())
}

/// A workbook from the XML of each sheet's rows.
pub fn of_cells(sheets: &[String]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |entry: &dyn Fn(usize) -> String| (1..=sheets.len()).map(entry).collect::<String>();
    let names = each(&|n| format!(r#"<sheet name="Sheet {n}" sheetId="{n}" r:id="r{n}"/>"#));
    let links = each(&|n| format!(r#"<Relationship Id="r{n}" Type="{KINDS}/worksheet" Target="worksheets/{n}.xml"/>"#));
    let main = format!(r#"<Relationship Id="r" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/>"#);
    let mut parts = vec![
        ("_rels/.rels".to_owned(), format!("<Relationships>{main}</Relationships>")),
        ("xl/workbook.xml".to_owned(), format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{names}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels".to_owned(), format!("<Relationships>{links}</Relationships>")),
    ];
    parts.extend((1..).zip(sheets).map(|(n, rows)| {
        (format!("xl/worksheets/{n}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
    }));
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
