//! Partitions of a set of states, one a line: `R(0) = {S0,S3} {S1,S2}`.

use super::names::{group_length, inside, items, pieces, state_key};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::tidy::Tidied;

/// The names in one class, each with its place in the text.
type Class = Vec<(String, Span)>;

const BRACKETS: [char; 3] = ['{', '[', '('];

/// Reads each line as a list of classes. Names are those of [`super::canonical_name`], and lines
/// without a class are taken for remarks. `is_state` tells `{{p,q},{r}}` as two classes from one
/// class of two states that are named like sets.
///
/// # Errors
/// Fails, with its place filled in, on anything between the classes, and if there is no class at all.
pub fn read_partition(text: &str, is_state: &dyn Fn(&str) -> bool) -> Result<Vec<Vec<Class>>, Diagnostic> {
    let tidied = Tidied::new(text, None);
    let span = |part: &str| tidied.origin(Span::of(part, &tidied.text));
    let names_state = |name: &str| is_state(&state_key(name));
    let help = "write each class in braces, as in `R(0) = {q0,q1} {q2}`";
    let class = |class: &str| {
        let names = members(class).ok_or_else(|| {
            let error = Diagnostic::syntax(format!("{} is not a class of states", quoted(class)));
            error.at(span(class)).help(help).located(text)
        })?;
        Ok(items(names).map(|name| (state_key(name).into_owned(), span(name))).collect())
    };
    let mut rows = Vec::new();
    for line in tidied.text.lines().filter_map(|line| without_label(line, &names_state)) {
        let holds_classes =
            |inner: &&str| classes(inner).all(|class| members(class).is_some()) && !classes(inner).all(names_state);
        let list = members(line).filter(holds_classes).unwrap_or(line);
        rows.push(classes(list).map(class).collect::<Result<_, Diagnostic>>()?);
    }
    if rows.is_empty() { Err(Diagnostic::syntax("there is no partition here").help(help)) } else { Ok(rows) }
}

fn members(class: &str) -> Option<&str> {
    BRACKETS.into_iter().find_map(|open| inside(class, open))
}

/// The classes of a line, without `R(0) =`, `P1:` or `R(0)` before them or `= R(1)` after them.
fn without_label<'t>(line: &'t str, names_state: &dyn Fn(&str) -> bool) -> Option<&'t str> {
    let line = line.trim().trim_end_matches('.');
    let listed = pieces(line, |sign| matches!(sign, '=' | ':')).filter(|side| side.starts_with(BRACKETS)).last();
    listed.or_else(|| {
        let (label, rest) = line.split_at(line.find(BRACKETS)?);
        if items(label).last().is_some_and(names_state) {
            return Some(line);
        }
        let is_numbered = label.ends_with(char::is_alphabetic) && rest.starts_with('(');
        let rest = rest[group_length(rest).filter(|_| is_numbered).unwrap_or(0)..].trim();
        // Round brackets after words hold a remark.
        Some(rest)
            .filter(|rest| rest.starts_with(['{', '[']) || rest.starts_with('(') && classes(rest).nth(1).is_some())
    })
}

/// The bracketed groups of a line. Anything else is the last item.
fn classes(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let text = line.trim_start_matches([' ', '\t', ',', ';', '|']);
        let (class, rest) = text.split_at(group_length(text).unwrap_or(text.len()));
        line = rest;
        (!class.is_empty()).then_some(class)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, states: &[&str]) -> Vec<String> {
        let rows = read_partition(text, &|name| states.contains(&name)).unwrap();
        let names = |class: &Class| class.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(" ");
        rows.iter().map(|row| row.iter().map(names).collect::<Vec<_>>().join("|")).collect()
    }

    #[test]
    fn rows_are_read_in_their_usual_spellings() {
        for row in [
            "my working\nR(0) = {p, q_1} {r}\nR(1) = R(0), so we stop (stable)",
            "R(0)  {p q₁},{r}",
            "R(0) = {F, Q \\ F} = {{p,q1},{r}}.",
            "R0: {p,q1} {r}",
            "R0 [p,q1] [r]",
            "P_0 = (p q1)(r)",
            "R(1) = {p,q1} {r} = R(0)",
            r"$R(0) = \left\{ \underbrace{\{p, q_1\}}_{r_1(0)}, \underbrace{\{r\}}_{r_2(0)} \right\}$",
        ] {
            assert_eq!(shown(row, &["p", "q1", "r"]), ["p q1|r"], "{row}");
        }
        let text = "{p, q_1}";
        assert_eq!(&text[read_partition(text, &|_| true).unwrap()[0][0][1].1.range()], "q_1");
    }

    #[test]
    fn states_may_be_named_like_sets() {
        let rows = shown("{{q,p},{r}}\n{{p,q}} {{r}}\n{{{p,q}}, {{r}}}", &["{p,q}", "{r}"]);
        assert_eq!(rows, ["{p,q} {r}", "{p,q}|{r}", "{p,q}|{r}"]);
        assert_eq!(shown("{[pq], [r]}\n{{[pq]}, {[r]}}", &["[pq]", "[r]"]), ["[pq] [r]", "[pq]|[r]"]);
    }

    #[test]
    fn a_state_outside_any_class_is_refused() {
        let line = |text| read_partition(text, &|name| name.len() == 1).unwrap_err().line;
        assert_eq!(["\n{p,q} r", "r {p,q}", "nothing"].map(line), [Some(2), Some(1), None]);
    }
}
