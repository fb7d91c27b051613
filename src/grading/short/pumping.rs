//! A split of a word as xyz, such that xy*z lies in the language.

use super::{Marking, RULE};
use crate::automata::Word;
use crate::diagnostic::{Diagnostic, counted, quoted};
use crate::language::Undecided;

const HELP: &str = "write the three parts as `x = a, y = b, z = ε`";

impl<'a> Marking<'a> {
    pub(super) fn pumping(&mut self, word: &str, length: Option<usize>) -> Result<(), Diagnostic> {
        let language = self.language()?;
        let ([x, y, z], alphabet) = (self.split()?, language.alphabet());
        let (whole, wanted) = ([&x[..], &y, &z].concat(), self.word(word)?);
        if whole[..] != wanted[..] {
            let message = format!(
                "xyz is {}, and the word to split is {}",
                quoted(&alphabet.show(&whole)),
                quoted(&alphabet.show(&wanted))
            );
            self.findings.add_one(RULE, message);
            return Ok(());
        }
        if y.is_empty() {
            self.findings.add_one(RULE, "y must not be empty".into());
        }
        if let Some(most) = length.filter(|&most| x.len() + y.len() > most) {
            self.findings
                .add_one(RULE, format!("xy has {}, and may have at most {most}", counted(x.len() + y.len(), "symbol")));
        }
        let Some(power) =
            language.minimal_over(alphabet, &mut self.budget)?.first_unpumpable(&x, &y, &z, &mut self.budget)?
        else {
            return Ok(());
        };
        let pumped = [&x[..], &y.repeat(power), &z].concat();
        if language.object().accepts(&pumped, &mut self.budget)? {
            return Err(Undecided::Unconfirmed.into());
        }
        let message =
            format!("for i = {power}, xyⁱz is {}, which is not in the language", quoted(&alphabet.show(&pumped)));
        self.findings.add_one(RULE, message);
        Ok(())
    }

    fn split(&self) -> Result<[Word; 3], Diagnostic> {
        let unclear = |part| {
            Diagnostic::unsupported("this is not a split into three parts x, y and z").at(self.span(part)).help(HELP)
        };
        let items: Vec<&'a str> = self
            .lines()
            .flat_map(|line| line.split([',', ';', '|']))
            .map(str::trim)
            .filter(|item| !item.is_empty())
            .collect();
        let named = items.iter().flat_map(|item| named_parts(item)).collect::<Vec<_>>();
        let parts = match (&named[..], &items[..]) {
            ([], &[x, y, z]) => [x, y, z],
            (&[first, second, third], _) if items.iter().all(|item| item.contains('=')) => {
                let mut parts = [first, second, third];
                parts.sort_by_key(|(name, _)| name.to_ascii_lowercase());
                if !matches!(&parts.map(|(name, _)| name.to_ascii_lowercase()), ['x', 'y', 'z'] | ['u', 'v', 'w']) {
                    return Err(unclear(items[0]));
                }
                parts.map(|(_, text)| text)
            }
            _ => return Err(unclear(items.first().unwrap_or(&self.text))),
        };
        Ok([self.word(parts[0])?, self.word(parts[1])?, self.word(parts[2])?])
    }
}

/// The `name = word` pairs of a text such as `x = a y = b`.
fn named_parts(item: &str) -> Vec<(char, &str)> {
    let pieces: Vec<&str> = item.split('=').map(str::trim).collect();
    let without_name = |piece: &'_ str| piece.char_indices().last().map_or(0, |(at, _)| at);
    let part = |at: usize| {
        let word =
            if at + 2 == pieces.len() { pieces[at + 1] } else { pieces[at + 1][..without_name(pieces[at + 1])].trim() };
        let stands_alone = at > 0 || without_name(pieces[0]) == 0;
        (pieces[at].chars().last().filter(|_| stands_alone).unwrap_or('?'), word)
    };
    (0..pieces.len() - 1).map(part).collect()
}
