//! An automaton or transducer as a transition table.

use super::names::{self, Drawing};
use crate::automata::{Outputs, StateId};
use crate::diagnostic::Diagnostic;

/// A table has a cell for every state and symbol, even where there is no move.
const MOST_CELLS: usize = 20_000_000;

/// One long cell does not pad its whole column beyond this.
const WIDEST_COLUMN: usize = 60;

pub fn write(drawing: &Drawing) -> Result<String, Diagnostic> {
    let (machine, alphabet) = (drawing.machine, drawing.machine.alphabet());
    let refusal = |cause: &str| Err(Diagnostic::unsupported(cause).help("use the format `text`"));
    if machine.moves().iter().any(|arrow| arrow.label.len() > 1) {
        return refusal("a table has no column for an arrow that reads several symbols");
    }
    if machine.state_count() * alphabet.len() > MOST_CELLS {
        return refusal("the table would have too many cells");
    }
    let mut header = vec!["δ".to_owned()];
    header.extend(alphabet.symbols().map(|symbol| names::label(&[symbol], alphabet).into_owned()));
    if alphabet.is_empty() || machine.moves().iter().any(|arrow| arrow.label.is_empty()) {
        header.push(names::empty_word(alphabet).to_owned());
    }
    let (outgoing, columns) = (machine.outgoing(), header.len() - 1);
    if matches!(drawing.outputs, Some(Outputs::Moore(_))) {
        header.push("output".to_owned());
    }
    let mut rows = vec![header];
    for id in machine.ids() {
        let mut cells = vec![Vec::new(); columns];
        for &at in outgoing.get(id.index()) {
            let arrow = &machine.moves()[at as usize];
            let column = arrow.label.first().map_or(alphabet.len(), |symbol| symbol.index());
            cells[column].push((arrow.to, drawing.move_output(at as usize)));
        }
        let state = machine.state(id);
        let marks = [" ", "→"][usize::from(state.start)].to_owned() + [" ", "*"][usize::from(state.accepting)];
        let mut row = vec![format!("{:>2}{}", marks.trim(), drawing.typed(id, true))];
        row.extend(cells.into_iter().map(|targets| cell(drawing, targets)));
        row.extend(drawing.state_output(id).map(|output| names::symbol(output).into_owned()));
        rows.push(row);
    }
    // A heading such as `F` could be the name of a part of the automaton.
    let has_capital = alphabet.names().any(|name| name.starts_with(char::is_uppercase));
    Ok(names::alphabet_line(alphabet, has_capital) + &aligned(&rows))
}

fn cell(drawing: &Drawing, mut targets: Vec<(StateId, Option<&str>)>) -> String {
    targets.sort_unstable();
    targets.dedup();
    match targets[..] {
        [] => "-".to_owned(),
        [(to, None)] => drawing.typed(to, true).into_owned(),
        [(to, Some(output))] => format!("{}/{}", drawing.typed(to, true), names::symbol(output)),
        _ => {
            let members: Vec<_> = targets.iter().map(|&(to, _)| drawing.typed(to, false)).collect();
            format!("{{{}}}", members.join(","))
        }
    }
}

/// Rows of cells as lines of text, in columns two spaces apart.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().clamp(*width, WIDEST_COLUMN);
        }
    }
    let line = |row: &Vec<String>| {
        let cells: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        cells.trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
