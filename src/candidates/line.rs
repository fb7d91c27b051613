//! Cuts one line into prose and notation.

use std::cmp::Ordering;

use super::fragments::{Fragment, Standing};
use super::groups::bracket_balance;
use super::lexicon::Lexicon;
use super::shapes::{Shape, is_in_declaration, lead_length, shape_of, shape_of_whole, tokens};
use crate::diagnostic::Span;
use crate::document::{Block, Element};
use crate::notation::names::{items, outside_brackets, pieces};
use crate::notation::{Part, is_usual_nonterminal};
use crate::tidy::Tidied;

/// Operators that stand between two operands.
const JOINTS: [char; 4] = ['+', '|', '∪', '·'];
/// The partner of a bracket is looked for only so many characters away.
const LONGEST_REMARK: usize = 400;

/// One block while it is cut.
pub struct Line<'a> {
    entry: usize,
    block: &'a Block,
    tidied: &'a Tidied<'a>,
    lexicon: &'a Lexicon<'a>,
    found: &'a mut Vec<Fragment>,
    /// How much of the block's text has its fragments.
    covered: usize,
}

impl<'a> Line<'a> {
    pub fn new(
        entry: usize,
        block: &'a Block,
        tidied: &'a Tidied<'a>,
        lexicon: &'a Lexicon<'a>,
        found: &'a mut Vec<Fragment>,
    ) -> Self {
        Self { entry, block, tidied, lexicon, found, covered: 0 }
    }

    pub fn whole(&mut self, shape: Shape) {
        let (span, plain) = (Span::new(0..self.block.text.len()), self.tidied.text.trim().to_owned());
        self.found.push(Fragment { entry: self.entry, span, plain, shape, standing: Standing::OwnLine });
        self.covered = span.end();
    }

    /// All that no notation took, up to some place, is prose.
    pub fn cover(&mut self, end: usize) {
        let words = self.block.text[self.covered..end].trim();
        if !words.is_empty() {
            let span = Span::new(self.covered..end);
            self.found.push(Fragment {
                entry: self.entry,
                span,
                plain: words.to_owned(),
                shape: Shape::Prose,
                standing: Standing::Aside,
            });
        }
        self.covered = end;
    }

    fn origin(&self, part: &str) -> Span {
        self.tidied.origin(Span::of(part, &self.tidied.text))
    }

    fn add(&mut self, part: &str, shape: Shape, standing: Standing) {
        let origin = self.origin(part);
        // A tab at the start may stand for the empty corner of a table.
        let start = if self.block.text[..origin.start()].trim().is_empty() && shape == Shape::Cells {
            0
        } else {
            origin.start()
        };
        if shape == Shape::Prose || part.is_empty() || start < self.covered {
            return;
        }
        let is_aside = self.block.element == Element::Row
            && matches!(shape, Shape::Expression | Shape::Step | Shape::Cells)
            && self.block.text.matches('\t').count() > 1
            || matches!(self.block.element, Element::Heading { .. }) && standing < Standing::OwnLine;
        self.cover(start);
        let (span, standing) = (Span::new(start..origin.end()), if is_aside { Standing::Aside } else { standing });
        self.found.push(Fragment { entry: self.entry, span, plain: part.to_owned(), shape, standing });
        self.covered = span.end();
    }

    pub fn cut(&mut self, text: &'a str) {
        let mut text = text.trim();
        for _ in 0..3 {
            text = lead_length(text).map_or(text, |length| text[length..].trim_start());
        }
        match shape_of_whole(text, self.lexicon) {
            Some(Shape::Expression | Shape::Cells) if self.lists_formulas() && !text.contains('=') => {
                self.sentence(text)
            }
            Some(shape) => self.notation(text, shape, Standing::OwnLine),
            None => match self.before_remark(text) {
                Some((notation, shape)) => self.notation(notation, shape, Standing::OwnLine),
                None => self.sentence(text),
            },
        }
    }

    /// Whether only a comma or an "or" stands between two formulas of the line, each of them complete.
    fn lists_formulas(&self) -> bool {
        let text = &self.block.text;
        let is_list = |pair: &[Span]| {
            let is_complete = |run: &Span| {
                text[run.range()].contains(['*', '+', '|', '∪']) && bracket_balance(&text[run.range()]) == 0
            };
            matches!(text.get(pair[0].end()..pair[1].start()).map(str::trim), Some("," | "or" | ", or"))
                && pair.iter().all(is_complete)
        };
        self.block.formulas.windows(2).any(is_list)
    }

    /// A declaration without the remark after it. A rule keeps words that stand where its symbols belong.
    fn before_remark(&self, text: &'a str) -> Option<(&'a str, Shape)> {
        let is_remark = |token: &&str| {
            self.lexicon.is_word(token) && !is_in_declaration(self.lexicon.letters_of(token).unwrap_or_default())
        };
        match Part::of(text)? {
            Part::Declaration(key, value) if Span::of(value, text).start() > 0 => {
                let after = &text[Span::of(value, text).start()..];
                let mut names = tokens(after);
                names.truncate(names.iter().position(is_remark)?);
                names.truncate(names.iter().position(|token| token.starts_with('(')).unwrap_or(names.len()));
                let last =
                    names.into_iter().rfind(|token| !self.lexicon.is_word(token) && !self.lexicon.spells(token))?;
                Some((text[..Span::of(last, text).end()].trim_end_matches([',', '.', ';']), Shape::Declaration(key)))
            }
            Part::Rule(left) if is_usual_nonterminal(left) && !self.lexicon.is_word(left) => {
                let first_word = tokens(text).into_iter().find(|token| self.lexicon.is_word(token))?;
                text[..Span::of(first_word, text).start()]
                    .trim_end()
                    .ends_with(['>', '|'])
                    .then(|| (text, Shape::Rule(left.to_owned())))
            }
            _ => None,
        }
    }

    /// Adds a piece of notation. Each side of `x = y = z` is a piece of its own.
    fn notation(&mut self, text: &'a str, shape: Shape, standing: Standing) {
        let text = if shape == Shape::Expression && !self.lexicon.is_symbol(':') {
            text.trim_end_matches([':', ' '])
        } else {
            text
        };
        let has_steps = shape == Shape::Expression
            && !self.lexicon.is_symbol('=')
            && !text.contains(" where ")
            && !outside_brackets(text).any(|(_, sign)| ",;<>!".contains(sign));
        let sides: Vec<&str> = pieces(text, |sign| has_steps && sign == '=').collect();
        let is_name = |side: &str| {
            side.starts_with(|first: char| first.is_alphabetic() || first == '<')
                && !side.contains(['*', '+', '|', '^', '∪', '('])
        };
        match sides[..] {
            [name, _] if is_name(name) => self.add(text, shape, standing),
            [ref steps @ .., last] => {
                steps.iter().for_each(|step| self.add(step, Shape::Step, standing));
                self.add(last, shape, standing);
            }
            [] => {}
        }
    }

    fn sentence(&mut self, text: &'a str) {
        let all = tokens(text);
        let is_word = |at: usize| {
            let (span, runs) = (self.origin(all[at]), &self.block.formulas);
            let next = runs.get(runs.partition_point(|run| run.end() <= span.start()));
            let is_formula = next.is_some_and(|run| run.start() < span.end());
            if is_formula || self.is_operand(&all, at) {
                self.lexicon.is_word(all[at])
            } else {
                self.lexicon.is_word_in_sentence(all[at], !runs.is_empty())
            }
        };
        let are_words: Vec<bool> = (0..all.len()).map(is_word).collect();
        let mut at = 0;
        while at < all.len() {
            let count = are_words[at..].iter().take_while(|is_word| !**is_word).count();
            if count > 0 {
                let stretch = &text[Span::of(all[at], text).to(Span::of(all[at + count - 1], text)).range()];
                self.stretch(stretch, at > 0 && all[at - 1].ends_with(':'), at + count == all.len());
            }
            at += count.max(1);
        }
    }

    /// Whether an operator joins a token to its neighbour, and the token may be a row of symbols or a name.
    fn is_operand(&self, tokens: &[&str], at: usize) -> bool {
        let is_joined = tokens[..at].last().is_some_and(|before| before.ends_with(JOINTS) && !before.ends_with("^+"))
            || tokens.get(at + 1).is_some_and(|after| after.starts_with(JOINTS));
        is_joined
            && self.lexicon.letters_of(tokens[at]).is_some_and(|core| core.len() == 1 || self.lexicon.spells(core))
    }

    /// Adds what stands between two words. A full stop, a colon or a comma parts it further.
    fn stretch(&mut self, stretch: &'a str, follows_colon: bool, ends_line: bool) {
        let is_list = |sign| sign == ',' && !stretch.contains("->") && !stretch.contains('=');
        let parts = |&(at, sign): &(usize, char)| {
            let is_spaced = stretch[at + sign.len_utf8()..].chars().next().is_none_or(char::is_whitespace);
            let is_stop = sign == '.' && !stretch[..at].ends_with([' ', '.']);
            !self.lexicon.is_symbol(sign)
                && (sign == ':' && !stretch[..at].contains("->") || is_spaced && (is_stop || is_list(sign)))
        };
        let cuts: Vec<(usize, char)> = outside_brackets(stretch).filter(parts).chain([(stretch.len(), ' ')]).collect();
        let (mut start, mut follows_colon) = (0, follows_colon);
        for (end, sign) in cuts {
            let part = self.without_stray_signs(&stretch[start..end]);
            let concludes = follows_colon || ends_line && stretch[end..].trim_matches(['.', ':', ' ']).is_empty();
            let shape = match shape_of(part) {
                Shape::Cells if items(part).count() < 3 && !part.contains('\t') && part.len() > 3 => Shape::Expression,
                shape => shape,
            };
            self.notation(part, shape, if concludes { Standing::Conclusion } else { Standing::MidSentence });
            (start, follows_colon) = ((end + 1).min(stretch.len()), sign == ':');
        }
    }

    /// Takes off the punctuation of the sentence around some notation.
    /// A bracket is the sentence's only if its partner stands among the words.
    fn without_stray_signs(&self, text: &'a str) -> &'a str {
        let is_stray = |signs: &'static str| {
            move |sign: char| sign == ' ' || signs.contains(sign) && !self.lexicon.is_symbol(sign)
        };
        let (line, span) = (&*self.tidied.text, Span::of(text, &self.tidied.text));
        let is_opened_before = || closes(line[..span.start()].chars().rev(), [')', '(']);
        let is_closed_after = || closes(line[span.end()..].chars(), ['(', ')']);
        let ending = if text.contains('(') && is_closed_after() { ",;-–<(" } else { ",;-–<" };
        let text = text.trim_start_matches(is_stray(",;.=-–>·")).trim_end_matches(is_stray(ending));
        let text = text.strip_prefix("* ").unwrap_or(text);
        match text.matches('(').count().cmp(&text.matches(')').count()) {
            Ordering::Less if is_opened_before() => text.strip_suffix(')').unwrap_or(text),
            Ordering::Greater if is_closed_after() => text.strip_prefix('(').unwrap_or(text),
            _ => text,
        }
    }
}

/// Whether some signs close a bracket that they have not opened.
fn closes(signs: impl Iterator<Item = char>, [open, close]: [char; 2]) -> bool {
    let mut depth = 0;
    signs.take(LONGEST_REMARK).any(|sign| {
        depth += i32::from(sign == open) - i32::from(sign == close);
        depth < 0
    })
}
