//! Cuts each line into prose and notation, and says what each piece of notation looks like.

use hashbrown::HashSet;

use super::groups::bracket_balance;
use super::lexicon::{Lexicon, is_common, is_ideograph, runs_of_letters};
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Span};
use crate::document::{Block, Element};
use crate::notation::names::{group_length, items, outside_brackets, pieces};
use crate::notation::{Key, Part, is_keyword};
use crate::sections::Entry;
use crate::tidy::Tidied;

/// Words that may stand between the operands of a regex, or the alternatives of a rule.
const INNER_WORDS: [&str; 9] = ["or", "union", "sigma", "phi", "emptyset", "null", "empty", "where", "and"];

#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Shape {
    Prose,
    Declaration(Key),
    /// `F = {q1}`, which declares something only beside moves or rules.
    Letter(Key),
    Tuple,
    /// With its left side.
    Rule(String),
    Derivation,
    Move,
    /// A row of a table whose cells are parted by the container.
    Row,
    /// Only names and symbols, as in a move or a row.
    Cells,
    /// Any other notation: a regex, or maths of some other kind.
    Expression,
    /// An expression that an `=` leads on from.
    Step,
    Drawing,
    Picture,
}

/// How much a piece of notation stands out, the least first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Standing {
    /// In the words of a heading, or in a cell of some other table.
    Aside,
    MidSentence,
    /// At the end of its line, or after a colon.
    Conclusion,
    OwnLine,
}

/// A part of one block. The fragments of a block cover its text.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// The block, by its place in the passage.
    pub entry: usize,
    pub span: Span,
    /// Tidied and trimmed.
    pub plain: String,
    pub shape: Shape,
    pub standing: Standing,
}

pub fn fragments(
    passage: &[&Entry],
    alphabet: Option<&Alphabet>,
    budget: &mut Budget,
) -> Result<Vec<Fragment>, Diagnostic> {
    let is_text = |block: &Block| !matches!(block.element, Element::Drawing | Element::Picture);
    budget.spend(
        passage.iter().map(|entry| 200 + if is_text(&entry.block) { 100 * entry.block.text.len() } else { 0 }).sum(),
    )?;
    let lines: Vec<Tidied> = passage
        .iter()
        .map(|entry| Tidied::new(if is_text(&entry.block) { &entry.block.text } else { "" }, alphabet))
        .collect();
    let mut lexicon = Lexicon::new(alphabet);
    lexicon.learn(lines.iter().map(|line| &*line.text));
    let (mut found, mut table_end, mut holds_moves) = (Vec::<Fragment>::new(), 0, false);
    let mut states = HashSet::new();
    for (at, (entry, tidied)) in passage.iter().zip(&lines).enumerate() {
        let block = &entry.block;
        if block.element == Element::Row && at >= table_end {
            let goes_on = |next: &&&Entry| next.block.element == Element::Row && next.block.is_continuation;
            table_end = at + 1 + passage[at + 1..].iter().take_while(goes_on).count();
            holds_moves = is_transition_table(&lines[at..table_end]);
        }
        let above = found
            .last()
            .filter(|above| block.is_continuation && above.entry + 1 == at && above.standing == Standing::OwnLine);
        match above.map(|above| (&above.shape, &above.plain)) {
            Some((Shape::Declaration(_) | Shape::Move | Shape::Cells, plain)) => {
                states.extend(names_in(plain).map(str::to_owned))
            }
            _ => states.clear(),
        }
        let mut line = Line { entry: at, block, tidied, lexicon: &lexicon, found: &mut found, covered: 0 };
        match block.element {
            Element::Drawing => line.whole(Shape::Drawing),
            Element::Picture => line.whole(Shape::Picture),
            Element::Row if holds_moves => line.whole(Shape::Row),
            Element::Row if !tidied.text.contains("->") && !tidied.text.contains('=') => {
                tidied.text.split('\t').for_each(|cell| line.cut(cell))
            }
            _ if goes_on_with_machine(&tidied.text, &states, &lexicon) => line.whole(Shape::Move),
            _ => line.cut(&tidied.text),
        }
        line.cover(block.text.len());
    }
    Ok(found)
}

/// Whether a line of a file is all notation, so that there is nothing to cut off it.
pub fn is_notation(line: &str, lexicon: &Lexicon) -> bool {
    lead_length(line).is_none() && shape_of_whole(line, lexicon).is_some()
}

fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphanumeric() && sign != '_')
        .filter(|name| !name.is_empty() && !is_common(name))
        .take(64)
}

/// Whether an odd line begins with one of the states above it. The reader of automata must then see all of it.
fn goes_on_with_machine(line: &str, states: &HashSet<String>, lexicon: &Lexicon) -> bool {
    let mut words = line.split(|sign: char| !sign.is_alphanumeric() && sign != '_').filter(|word| !word.is_empty());
    let starts_with_state =
        words.next().is_some_and(|first| states.contains(first) && !is_keyword(first) && !lexicon.spells(first));
    starts_with_state
        && words.next().is_some_and(|second| states.contains(second) || !lexicon.is_wordy(second))
        && !matches!(
            shape_of_whole(line.trim(), lexicon),
            Some(Shape::Cells | Shape::Declaration(_) | Shape::Letter(_) | Shape::Rule(_) | Shape::Tuple)
        )
}

/// Whether the states that head the rows, or the columns, stand in the other cells too.
fn is_transition_table<'t>(rows: &'t [Tidied]) -> bool {
    let cut: Vec<(&str, &str)> = rows.iter().take(64).filter_map(|row| row.text.trim_end().split_once('\t')).collect();
    let Some(((_, top), body)) = cut.split_first() else { return false };
    // The first column may hold only marks.
    let head_of = |&(head, rest): &(&'t str, &'t str)| {
        names_in(if names_in(head).next().is_none() { rest.split('\t').next().unwrap_or(head) } else { head })
    };
    let heads: HashSet<&str> = body.iter().flat_map(head_of).chain(names_in(top)).collect();
    let has_regexes = body.iter().any(|(_, cells)| cells.contains(")*") || cells.contains(")^"))
        || top.contains(")*")
        || top.contains(" | ");
    !has_regexes
        && body.iter().any(|(_, cells)| names_in(cells).any(|name| heads.contains(name)))
        && !body.iter().all(|(_, cells)| cells.contains("->") || cells.contains('='))
}

/// The tokens of a line. A set that describes its words is one token, whatever words it holds.
fn tokens(line: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let (mut end, mut last) = (0, first);
        while let Some(sign) = rest[end..].chars().next() {
            let ends_lead = end > 2 && last == ':' && rest[..end - 1].chars().all(char::is_alphabetic);
            if sign.is_whitespace() || is_ideograph(sign) != is_ideograph(first) || ends_lead {
                break;
            }
            let near = &rest[end..rest.floor_char_boundary(end + 400)];
            let describes = |&length: &usize| is_description(&near[..length]);
            end += if sign == '{' { group_length(near).filter(describes).unwrap_or(1) } else { sign.len_utf8() };
            last = sign;
        }
        tokens.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    tokens
}

/// Whether a text holds a set such as `{w | w ends in b}`.
pub fn is_description(text: &str) -> bool {
    let Some((_, inner)) = text.split_once('{') else { return false };
    (inner.contains(['|', ':']) || inner.contains(" such that ") || inner.contains(" where "))
        && !inner.contains("->")
        && !text.contains("_{")
        || inner.contains(['∈', '∉'])
        || inner.contains(">=")
}

/// The length of what only introduces the rest of a line: `G1:`, `δ:`, `P =` before a set of rules, or a bullet.
fn lead_length(line: &str) -> Option<usize> {
    if let Some(rest) = line
        .strip_prefix(['·', '∴'])
        .or_else(|| ["- ", "* ", "> ", "-> "].iter().find_map(|mark| line.strip_prefix(mark)))
    {
        // Before the cells of a row, the sign marks a state.
        let is_row = (line.starts_with(['*', '>']) || line.starts_with("->"))
            && (shape_of(rest) == Shape::Cells || !rest.contains(['*', '+', '|', '=', ':', '>', '(']));
        return (!is_row).then_some(line.len() - rest.len());
    }
    let (at, sign) =
        outside_brackets(&line[..line.floor_char_boundary(48)]).find(|(_, sign)| matches!(sign, ':' | '='))?;
    let (head, rest) = (line[..at].trim(), line[at + 1..].trim());
    let is_lead = match Part::of(rest) {
        _ if head.contains(['*', '+', '|', '>'])
            || matches!(Part::of(line), Some(Part::Declaration(..) | Part::Letter(_))) =>
        {
            false
        }
        Some(Part::Rule(_)) if sign == '=' => true,
        _ if sign == '=' => {
            rest.is_empty() && head.starts_with(['δ', 'Δ'])
                || rest.starts_with('{') && !head.starts_with(['δ', 'Δ']) && (rest.len() == 1 || rest.contains("->"))
        }
        Some(Part::Rule(left)) => left.starts_with(|first: char| first.is_uppercase() || first == '<'),
        Some(Part::Tuple | Part::Declaration(..) | Part::Letter(_)) => true,
        Some(_) => head.starts_with(['δ', 'Δ']),
        None => {
            rest.contains(['*', '+', '|', '∪']) && Part::of(line).is_none()
                || rest.is_empty() && head.starts_with(['δ', 'Δ'])
        }
    };
    is_lead.then_some(at + 1)
}

/// Whether a word may stand in "the start state is p, and the only final state is q".
fn is_in_declaration(word: &str) -> bool {
    runs_of_letters(word)
        .all(|run| is_keyword(run) || ["is", "are", "the", "only", "both"].contains(&&*run.to_lowercase()))
}

/// The shape of a line that holds no prose.
fn shape_of_whole(line: &str, lexicon: &Lexicon) -> Option<Shape> {
    let (shape, part) = (shape_of(line), Part::of(line));
    let checked = match part {
        Some(Part::Declaration(_, value)) if Span::of(value, line).start() > 0 => {
            &line[Span::of(value, line).start()..]
        }
        Some(Part::Declaration(_, value)) => value,
        _ => line,
    };
    let all = tokens(checked);
    let is_allowed = |at: usize| {
        let word = lexicon.letters_of(all[at]).unwrap_or_default();
        match shape {
            Shape::Rule(_) | Shape::Expression => {
                let is_joint = matches!(word, "or" | "union" | "where" | "and");
                let is_inside =
                    (1..all.len() - 1).contains(&at) && (line.contains('=') || matches!(word, "or" | "union"));
                INNER_WORDS.contains(&&*word.to_lowercase()) && (!is_joint || is_inside)
            }
            Shape::Tuple | Shape::Letter(_) => at + 1 < all.len() && runs_of_letters(word).all(is_keyword),
            Shape::Declaration(_) => is_in_declaration(word),
            // The headings of a table may be any words, if its corner says what it is.
            Shape::Cells if all[0].eq_ignore_ascii_case("state") && !all.iter().any(|token| is_common(token)) => true,
            _ => runs_of_letters(word).all(|run| is_keyword(run) || !lexicon.is_wordy(run)),
        }
    };
    let has_words = (0..all.len()).any(|at| lexicon.is_word(all[at]) && !is_allowed(at));
    // An alphabet of all the letters spells any sentence.
    let is_sentence = part.is_none()
        && all.len() > 2
        && all.iter().any(|token| {
            is_common(token)
                && lexicon.spells(token)
                && token.len() > 1
                && lexicon.is_symbol('t')
                && lexicon.is_symbol('h')
        });
    let is_regex = matches!(shape, Shape::Declaration(key) if key != Key::Alphabet)
        && checked.contains(['*', '+', '^'])
        && !checked.contains("(final)")
        && !checked.trim_start_matches('*').contains(',');
    (!has_words && !is_sentence && !is_regex).then_some(shape)
}

fn shape_of(text: &str) -> Shape {
    let is_cell = |cell: &str| {
        let name = cell.trim_start_matches(['-', '>', '*', '<']).trim_end_matches([':', '.']);
        let name = name
            .strip_suffix(['*', '+'])
            .filter(|stem| stem.len() > 1 && stem.ends_with(char::is_numeric) && stem.starts_with(char::is_alphabetic))
            .unwrap_or(name);
        name.chars().all(|sign| sign.is_alphanumeric() || "_'{}[](),/\\∖∅⊥✓\" -".contains(sign))
    };
    let cells = || pieces(text, |sign| " \t,;|&".contains(sign)).filter(|cell| !cell.is_empty());
    match Part::of(text) {
        Some(Part::Declaration(key, _)) => Shape::Declaration(key),
        Some(Part::Letter(key)) => Shape::Letter(key),
        Some(Part::Tuple) => Shape::Tuple,
        Some(Part::Rule(left)) => Shape::Rule(left.to_owned()),
        Some(Part::Derivation) => Shape::Derivation,
        Some(Part::Move) => Shape::Move,
        Some(Part::Ruler) => Shape::Prose,
        None if text.starts_with(['δ', 'Δ'])
            && text.split_once('=').is_some_and(|(_, set)| set.trim_start().starts_with('{')) =>
        {
            Shape::Move
        }
        None if cells().nth(1).is_some() && cells().all(is_cell) => Shape::Cells,
        None => Shape::Expression,
    }
}

/// One block while it is cut.
struct Line<'a> {
    entry: usize,
    block: &'a Block,
    tidied: &'a Tidied<'a>,
    lexicon: &'a Lexicon<'a>,
    found: &'a mut Vec<Fragment>,
    /// How much of the block's text has its fragments.
    covered: usize,
}

impl<'a> Line<'a> {
    fn whole(&mut self, shape: Shape) {
        let (span, plain) = (Span::new(0..self.block.text.len()), self.tidied.text.trim().to_owned());
        self.found.push(Fragment { entry: self.entry, span, plain, shape, standing: Standing::OwnLine });
        self.covered = span.end();
    }

    /// All that no notation took, up to some place, is prose.
    fn cover(&mut self, end: usize) {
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

    fn cut(&mut self, text: &'a str) {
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
            Part::Rule(left)
                if left.starts_with(|first: char| first.is_uppercase() || first == '<')
                    && !self.lexicon.is_word(left) =>
            {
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
        let is_word = |token: &&str| {
            let (span, runs) = (self.origin(token), &self.block.formulas);
            let next = runs.get(runs.partition_point(|run| run.end() <= span.start()));
            let is_formula = next.is_some_and(|run| run.start() < span.end());
            if is_formula {
                self.lexicon.is_word(token)
            } else {
                self.lexicon.is_word_in_sentence(token, !runs.is_empty())
            }
        };
        let are_words: Vec<bool> = all.iter().map(is_word).collect();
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
            let part = without_stray_signs(&stretch[start..end], self.lexicon);
            let concludes = follows_colon || ends_line && stretch[end..].trim_matches(['.', ':', ' ']).is_empty();
            let shape = match shape_of(part) {
                Shape::Cells if items(part).count() < 3 && !part.contains('\t') && part.len() > 3 => Shape::Expression,
                shape => shape,
            };
            self.notation(part, shape, if concludes { Standing::Conclusion } else { Standing::MidSentence });
            (start, follows_colon) = ((end + 1).min(stretch.len()), sign == ':');
        }
    }
}

/// Takes off the punctuation of the sentence around some notation.
fn without_stray_signs<'t>(text: &'t str, lexicon: &Lexicon) -> &'t str {
    let is_stray =
        |signs: &'static str| move |sign: char| sign == ' ' || signs.contains(sign) && !lexicon.is_symbol(sign);
    let text = text.trim_start_matches(is_stray(",;.=-–>·")).trim_end_matches(is_stray(",;-–<("));
    let text = text.strip_prefix("* ").unwrap_or(text);
    match text.matches('(').count().cmp(&text.matches(')').count()) {
        std::cmp::Ordering::Less => text.strip_suffix(')').unwrap_or(text),
        std::cmp::Ordering::Greater => text.strip_prefix('(').unwrap_or(text),
        std::cmp::Ordering::Equal => text,
    }
}
