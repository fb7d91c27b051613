//! An automaton as a transition table.

use crate::notation::Syntax;
use std::borrow::Cow;

use super::builder::{Builder, with_output};
use super::doubts::MOST_DOUBTS;
use super::grid::{Delimiter, Grid, Row};
use super::heading::{Column, is_label};
use super::marks::{Marks, is_nothing, marks_alone, unmarked};
use crate::automata::{StateId, Word};
use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::language::Object;
use crate::notation::label::{Dialect, output_text};
use crate::notation::typed::Outline;
use crate::notation::{Layout, Reader};

pub fn read_table(reader: &mut Reader, outline: &Outline, grid: Grid) -> Result<Object, Diagnostic> {
    (reader.syntax, reader.layout) = (Syntax::Table, if grid.is_transposed { Layout::Other } else { Layout::Table });
    let columns = (0..grid.columns.len()).map(|at| meaning(reader, outline, &grid, at)).collect::<Result<_, _>>()?;
    let mut table = Table { builder: Builder::new(reader, outline), delimiter: grid.delimiter, columns };
    let mut states = Vec::with_capacity(grid.rows.len());
    for row in &grid.rows {
        let step = table.head(row);
        states.push(table.builder.reader.recover(step)?);
    }
    table.builder.declare()?;
    for (row, state) in grid.rows.iter().zip(&states) {
        let step = state.map_or(Ok(()), |state| table.row(state, row));
        table.builder.reader.recover(step)?;
    }
    let says_who_accepts = table.columns.iter().any(|(column, _)| matches!(column, Column::Accept | Column::Marks));
    let mut builder = table.builder;
    let machine = builder.draft.machine();
    for id in machine.ids().skip(builder.heads).take(MOST_DOUBTS) {
        if let Some(row) =
            machine.ids().take(builder.heads.min(1000)).find(|&row| decorates(machine.name(row), machine.name(id)))
        {
            let error = format!(
                "it is not clear what the row {} says about state {}",
                quoted(machine.name(row)),
                quoted(machine.name(id))
            );
            let help = "put only `->` before the start state, and `*` before each accepting state";
            return Err(Diagnostic::unsupported(error).at(machine.state(row).span).help(help));
        }
        let doubt =
            Diagnostic::guess(format!("state {} has no row, so it has no transitions", quoted(machine.name(id))));
        builder.reader.report(doubt.at(machine.state(id).span).help("add its row, or check its spelling"));
    }
    if let Some(&Some(first)) = states.first().filter(|_| machine.starts().next().is_none()) {
        let is_named_as_start = |id| matches!(machine.name(id), "q0" | "Q0" | "s0" | "S0" | "0" | "S" | "s" | "start");
        let has_rival = !is_named_as_start(first) && machine.ids().any(is_named_as_start);
        let code = if has_rival { Code::Guess } else { Code::Note };
        let remark = Diagnostic::new(code, "no state is marked as the start, so the first one was used");
        builder.reader.report(remark.at(machine.state(first).span));
        (builder.draft.marks(first).start, builder.reader.assumes_start) = (true, true);
        builder.doubt_wrapped_regex(first);
    }
    builder.finish("put `->` before the start state", says_who_accepts)
}

/// Whether the name of a row is another name with a mark that we do not know, such as `(q1)` or `q1 F`.
fn decorates(row: &str, name: &str) -> bool {
    let mut words = row.split([' ', '(', ')', 'à']);
    !row.contains([',', '{', '[']) && words.any(|word| word.trim_matches('-') == name)
        || row.strip_prefix(name).is_some_and(|rest| rest.starts_with(' '))
}

fn flag(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "1" | "yes" | "y" | "true" | "t" | "*" | "+" | "x" | "✓" | "✔" | "->" | "accept" | "accepting" | "final"
        | "start" => Some(true),
        "0" | "no" | "n" | "false" | "f" | "" | "-" | "✗" | "reject" => Some(false),
        _ => None,
    }
}

/// What a column holds, and the words that its moves read.
fn meaning<'t>(
    reader: &mut Reader,
    outline: &Outline,
    grid: &Grid<'t>,
    at: usize,
) -> Result<(Column<'t>, Vec<Word>), Diagnostic> {
    let (column, heading) = grid.columns[at];
    let span = outline.span(heading);
    reader.budget.spend(16 * grid.rows.len())?;
    let cells = || grid.rows.iter().map(|row| row.cells.get(at + 1).copied().unwrap_or_default());
    // With no `T` beside it, `F` may as well mean final.
    let is_clear = || !cells().any(|cell| cell == "F") || cells().any(|cell| cell == "T");
    let has_flags = || cells().all(|cell| flag(cell).is_some()) && is_clear();
    let has_start = || cells().any(|cell| marks_alone(cell).is_some_and(|marks| marks.start));
    let has_marks = || cells().all(|cell| marks_alone(cell).is_some() || is_nothing(cell));
    let label = match column {
        Column::Unheaded if cells().all(str::is_empty) => return Ok((Column::Remarks, Vec::new())),
        Column::Unheaded if has_marks() && (has_start() || !has_flags()) => return Ok((Column::Marks, Vec::new())),
        Column::Unheaded if cells().all(|cell| cell.is_empty() || cell.contains(' ') && !cell.contains(['{', ','])) => {
            let doubt = Diagnostic::guess("the column without a heading was read as comments and left out");
            reader.report(doubt.at(span).help("give it the heading `remarks`"));
            return Ok((Column::Remarks, Vec::new()));
        }
        Column::Unheaded if has_flags() && !has_start() => {
            reader.report(
                Diagnostic::note("the column without a heading was read as saying which states are accepting").at(span),
            );
            return Ok((Column::Accept, Vec::new()));
        }
        Column::Unheaded => {
            let error = Diagnostic::unsupported("a column of this table has no heading").at(span);
            return Err(error.help("write a symbol above each column of transitions"));
        }
        Column::Accept if heading == "F" && !has_flags() => heading,
        Column::Accept | Column::Start if !is_clear() => {
            let error = Diagnostic::unsupported("it is not clear whether `F` means final or false in this column");
            return Err(error.at(span).help("write 1 or 0"));
        }
        Column::Moves(label)
            if reader.known().is_some()
                && !is_label(reader, label)
                && grid.rows.iter().any(|row| unmarked(row.cells[0]).0 == label) =>
        {
            let error = Diagnostic::unsupported(format!("the heading {} is a state, not a symbol", quoted(label)));
            return Err(error.at(span).help("put the symbols across the top, and the next states in the cells"));
        }
        Column::Moves(label) => label,
        _ => return Ok((column, Vec::new())),
    };
    // With no alphabet to split it by, a heading such as `u0` is one symbol.
    if reader.known().is_none()
        && !is_label(reader, label)
        && label.len() <= 64
        && label.chars().all(char::is_alphanumeric)
    {
        return Ok((Column::Moves(label), vec![Word::from_slice(&[reader.symbol(label, span)])]));
    }
    let is_word = label.chars().count() > 2 && label.chars().all(char::is_alphabetic) || label.contains("closure");
    if is_word && !is_label(reader, label) {
        let error = Diagnostic::unsupported(format!("the heading {} is not a symbol", quoted(label))).at(span);
        return Err(error.help("the heading of a column must be a symbol, `ε`, `accept`, `output` or `remarks`"));
    }
    Ok((
        Column::Moves(label),
        reader.label(label, &Dialect::DRAWN, span)?.into_iter().map(|choice| choice.word).collect(),
    ))
}

struct Table<'r, 'a, 't> {
    builder: Builder<'r, 'a, 't>,
    delimiter: Delimiter,
    columns: Vec<(Column<'t>, Vec<Word>)>,
}

impl<'t> Table<'_, '_, 't> {
    /// A cell that a spreadsheet quoted has not been tidied yet.
    fn text(&self, cell: &'t str) -> Cow<'t, str> {
        let outline = self.builder.outline;
        let was_quoted = outline.text[..outline.span(cell).start()].ends_with('"');
        if was_quoted { self.builder.reader.plain(cell).into() } else { cell.into() }
    }

    fn head(&mut self, row: &Row<'t>) -> Result<StateId, Diagnostic> {
        let (text, span) = (self.text(row.cells[0]), self.builder.outline.span(row.cells[0]));
        // Marks in a column of their own are still parted from the name by a delimiter.
        let text = match self.delimiter {
            Delimiter::Sign(sign) if text.split_once(sign).is_some_and(|(marks, _)| unmarked(marks).0.is_empty()) => {
                text.replacen(sign, " ", 1).into()
            }
            Delimiter::Spaces if text.contains('|') && !text.contains('"') => text.replacen('|', " ", 1).into(),
            _ => text,
        };
        if text.is_empty() {
            let error =
                Diagnostic::unsupported("this row names no state").at(self.builder.outline.span(row.line.trim()));
            return Err(error.help("start each row with its state, and hand in only one table"));
        }
        let (name, output) = with_output(text.trim_end_matches(':'));
        let count = self.builder.draft.machine().state_count();
        let id = self.builder.head(name, span)?;
        if id.index() < count {
            let doubt =
                Diagnostic::guess(format!("{} has a second row, and the transitions of both count", quoted(name)));
            self.builder.reader.report(doubt.at(span).help("give each state one row"));
        }
        if let Some(output) = output {
            self.builder.draft.set_output(id, &output);
        }
        Ok(id)
    }

    fn row(&mut self, from: StateId, row: &Row<'t>) -> Result<(), Diagnostic> {
        let (mut found, wanted, outline) = (row.cells.len() - 1, self.columns.len(), self.builder.outline);
        if let Some(marks) = marks_alone(row.cells[found]).filter(|_| found == wanted + 1) {
            self.builder.mark(from, marks);
            found = wanted;
        }
        let ends_with_remarks = matches!(self.columns.last(), Some((Column::Remarks, _)));
        let lacks_moves = self.columns.iter().skip(found).any(|(column, _)| matches!(column, Column::Moves(_)));
        if found > wanted && !ends_with_remarks || lacks_moves {
            let message = format!(
                "this row has {} after its state, but the table has {}",
                counted(found, "cell"),
                counted(wanted, "heading")
            );
            let help = "write `-` where there is no transition, and braces around several targets";
            // Editors drop the tabs at the end of a line, but between spaces any cell could be the missing one.
            if found > wanted || self.delimiter == Delimiter::Spaces {
                // Several cells too many may be a remark, and one before a state without a row may be its mark.
                let is_marked = found > wanted && self.builder.find_head(row.cells[1]).is_none();
                let code = if found > wanted + 1 || is_marked { Code::Unsupported } else { Code::Syntax };
                return Err(Diagnostic::new(code, message).at(outline.span(row.line.trim())).help(help));
            }
            self.builder.reader.report(Diagnostic::guess(message).at(outline.span(row.line.trim())).help(help));
        }
        row.cells[1..].iter().take(wanted).enumerate().try_for_each(|(at, cell)| self.cell(from, at, cell))
    }

    fn cell(&mut self, from: StateId, at: usize, cell: &'t str) -> Result<(), Diagnostic> {
        let (text, span) = (self.text(cell), self.builder.outline.span(cell));
        let (builder, (column, words)) = (&mut self.builder, &self.columns[at]);
        match column {
            Column::Moves(_) => {
                let (targets, output) = with_output(&text);
                let span = if output.is_some() && text.len() == cell.len() {
                    builder.outline.span(&cell[..targets.len()])
                } else {
                    span
                };
                for (to, span) in builder.states(targets, span)? {
                    builder.reader.budget.spend(64 * words.len())?;
                    words.iter().for_each(|word| builder.draft.add_move(from, word.clone(), output.clone(), to, span));
                }
            }
            Column::Start | Column::Accept => {
                let is_set = flag(&text).or(is_nothing(&text).then_some(false)).ok_or_else(|| {
                    Diagnostic::unsupported(format!("{} is neither yes nor no", quoted(&text)))
                        .at(span)
                        .help("write 1 or 0")
                })?;
                builder.mark(
                    from,
                    Marks { start: is_set && *column == Column::Start, accepting: is_set && *column == Column::Accept },
                );
            }
            Column::Marks => {
                let is_plain =
                    is_nothing(&text) || ["normal", "dead", "trap", "reject"].contains(&&*text.to_lowercase());
                let marks = marks_alone(&text).or(is_plain.then(Marks::default)).ok_or_else(|| {
                    let error = Diagnostic::unsupported(format!(
                        "it is not clear what {} says about this state",
                        quoted(&text)
                    ));
                    error.at(span).help("write `start`, `final` or nothing")
                })?;
                builder.mark(from, marks);
            }
            Column::Output => builder.draft.set_output(from, &output_text(&text)),
            Column::Remarks | Column::Unheaded => {}
        }
        Ok(())
    }
}
