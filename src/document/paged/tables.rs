//! Which lines are the rows of a table, and where their cells end.

use kurbo::Rect;

use super::lines::Line;
use super::rules::Rules;
use super::runs::{Run, WIDE};
use super::{Content, Item, joined};
use crate::budget::{Budget, Exhausted};

/// A line, with the rules beside it and the stretches that its words cover.
struct Row<'a> {
    run: &'a Run,
    rules: Vec<Rect>,
    stretches: Vec<(f64, f64)>,
}

impl<'a> Row<'a> {
    fn new(run: &'a Run, rules: &Rules) -> Self {
        let stretches =
            joined(run.letters.iter().map(|letter| (letter.left, letter.right)).collect(), WIDE * run.base.em);
        Self { run, rules: rules.beside(run), stretches }
    }

    /// Whether the two stand close, and have a rule in one place or are both in columns.
    fn goes_with(&self, below: &Row) -> bool {
        let is_close = (0.5..3.5).contains(&((below.run.base.baseline - self.run.base.baseline) / self.run.base.em));
        let shares_rule = self.rules.iter().any(|own| below.rules.iter().any(|other| (own.x0 - other.x0).abs() < 1.0));
        let are_spread = [self, below].iter().all(|row| row.rules.is_empty() && row.stretches.len() > 1);
        is_close && (shares_rule || are_spread)
    }

    /// Whether signs of its own divide it, as in an aligned grammar or a table that is typed.
    fn has_dividers(&self) -> bool {
        self.run.letters.iter().any(|letter| "|∣→".contains(letter.sign))
    }

    /// Whether a low frame stands close around some of it.
    fn is_boxed(&self) -> bool {
        let (em, letters) = (self.run.base.em, &self.run.letters);
        let is_frame = |pair: &[Rect]| {
            let has_letter_within =
                |from: f64, to: f64| letters.iter().any(|letter| (from..to).contains(&letter.middle()));
            pair.iter().all(|side| side.height() < 4.0 * em)
                && has_letter_within(pair[0].x0, pair[0].x0 + 1.5 * em)
                && has_letter_within(pair[1].x0 - 1.5 * em, pair[1].x0)
        };
        self.rules.windows(2).any(is_frame)
    }
}

/// The rows in the order of painting, but for one of a ruled table that is painted apart from the row above it.
fn in_tables<'a>(painted: impl Iterator<Item = Row<'a>>, budget: &mut Budget) -> Result<Vec<Row<'a>>, Exhausted> {
    let mut rows: Vec<Row> = Vec::new();
    for row in painted {
        budget.spend(row.rules.len() * rows.iter().map(|other| 1 + other.rules.len()).sum::<usize>())?;
        let above = rows.iter().rposition(|above| !row.rules.is_empty() && above.goes_with(&row));
        rows.insert(above.map_or(rows.len(), |at| at + 1), row);
    }
    Ok(rows)
}

pub(super) fn items(lines: &[Run], rules: &Rules, budget: &mut Budget) -> Result<Vec<Item>, Exhausted> {
    budget.spend(4 * lines.len() * rules.count())?;
    let (rows, mut items) = (in_tables(lines.iter().map(|run| Row::new(run, rules)), budget)?, Vec::new());
    budget.spend(rows.iter().map(|row| row.rules.len() * (row.rules.len() + row.run.letters.len())).sum())?;
    for table in rows.chunk_by(Row::goes_with) {
        let columns = joined(table.iter().flat_map(|row| row.stretches.clone()).collect(), WIDE * table[0].run.base.em);
        let is_in_first = |row: &Row| row.stretches[0].0 < columns[0].1;
        // What only the first row has before it is the label of the table, and no cell.
        let has_label = table.len() > 1 && columns.len() > 2 && !table[1..].iter().any(is_in_first);
        let (label_end, columns) =
            if has_label { (columns[0].1, &columns[1..]) } else { (f64::NEG_INFINITY, &columns[..]) };
        let inside = columns[0].0..columns[columns.len() - 1].1;
        let inner_rules =
            |row: &Row| row.rules.iter().map(|rule| rule.x0).filter(|x| inside.contains(x)).collect::<Vec<_>>();
        let is_ruled = table.len() > 1 && table.iter().any(|row| !inner_rules(row).is_empty());
        // Two columns are more often a list with its labels.
        let is_table = is_ruled || table.len() > 2 && columns.len() > 2 && !table.iter().all(Row::has_dividers);
        budget.spend(table.iter().map(|row| columns.len() * (100 + row.rules.len())).sum())?;
        for row in table {
            let mut cuts = if is_table { inner_rules(row) } else { Vec::new() };
            let is_open =
                |pair: &&[(f64, f64)]| is_table && !cuts.iter().any(|cut| (pair[0].1..pair[1].0).contains(cut));
            let gaps: Vec<f64> = columns.windows(2).filter(is_open).map(|pair| pair[0].1.midpoint(pair[1].0)).collect();
            cuts.extend(gaps);
            cuts.sort_by(f64::total_cmp);
            let (label, cells) = row.run.split(if is_table { label_end } else { f64::NEG_INFINITY });
            for (run, cuts) in [(label, &[][..]), (cells, &cuts)] {
                items.extend(run.map(|run| Item {
                    bounds: run.bounds(),
                    painted: run.painted,
                    content: Content::Line(Line::new(&run, cuts, !is_table && row.is_boxed())),
                }));
            }
        }
    }
    Ok(items)
}
