//! Partitions of a set of states, one a line: `R(0) = {S0,S3} {S1,S2}`.

use super::names::{group_length, inside, items, outside_brackets, state_key};
use super::tidy::Tidied;
use crate::diagnostic::{Diagnostic, Span, quoted};

/// The names in one class, each with its place in the text.
type Class = Vec<(String, Span)>;

/// Reads each line as a list of classes. Names are those of [`super::canonical_name`], and lines
/// without a bracket are taken for remarks.
///
/// # Errors
/// Fails, with its place filled in, on anything between the classes, and if there is no class at all.
pub fn read_partition(text: &str) -> Result<Vec<Vec<Class>>, Diagnostic> {
    let tidied = Tidied::new(text, None);
    let span = |part: &str| tidied.origin(Span::of(part, &tidied.text));
    let help = "write each class in braces, as in `R(0) = {q0,q1} {q2}`";
    let mut rows = Vec::new();
    for line in tidied.text.lines().map(without_label).filter(|line| line.contains(['{', '[', '('])) {
        let class = |class: &str| {
            let names = members(class).ok_or_else(|| {
                let error = Diagnostic::syntax(format!("{} is not a class of states", quoted(class)));
                error.at(span(class)).help(help).located(text)
            })?;
            Ok(items(names).map(|name| (state_key(name).into_owned(), span(name))).collect())
        };
        let wrapped = members(line).filter(|inner| classes(inner).all(|class| members(class).is_some()));
        rows.push(classes(wrapped.unwrap_or(line)).map(class).collect::<Result<_, Diagnostic>>()?);
    }
    if rows.is_empty() { Err(Diagnostic::syntax("there is no partition here").help(help)) } else { Ok(rows) }
}

fn members(class: &str) -> Option<&str> {
    ['{', '[', '('].into_iter().find_map(|open| inside(class, open))
}

/// Takes off `R(0) =`, `P1:` or `R(0)`.
fn without_label(line: &str) -> &str {
    let line = line.trim().trim_end_matches('.');
    if let Some((at, _)) = outside_brackets(line).filter(|(_, sign)| matches!(sign, '=' | ':')).last() {
        return line[at + 1..].trim();
    }
    let name = line.find(['{', '[', '(']).unwrap_or(0);
    let is_numbered = line[..name].ends_with(char::is_alphabetic) && line[name..].starts_with('(');
    line[name + group_length(&line[name..]).filter(|_| is_numbered).unwrap_or(0)..].trim()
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

    #[test]
    fn rows_are_read_in_their_usual_spellings() {
        let text = "my working\nR(0) = {p, q_1} {r}\nR(1)  {p}{q₁},{r}\nP2: {{p}, {q1}, {{t,s}}}\n(p q1) (r)";
        let rows = read_partition(text).unwrap();
        let names = |class: &Class| class.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(" ");
        let shown: Vec<String> = rows.iter().map(|row| row.iter().map(names).collect::<Vec<_>>().join("|")).collect();
        assert_eq!(shown, ["p q1|r", "p|q1|r", "p|q1|{s,t}", "p q1|r"]);
        assert_eq!(&text[rows[0][0][1].1.range()], "q_1");
    }

    #[test]
    fn a_state_outside_any_class_is_refused() {
        assert_eq!(read_partition("\n{p,q} r").unwrap_err().line, Some(2));
        assert!(read_partition("nothing").is_err());
    }
}
