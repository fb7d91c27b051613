//! Tests candidates against many words at once.
//!
//! Words lie end to end on a page, with a bit for each place between their symbols. A regex maps the
//! places where it starts to those where it can end: a symbol is a mask and a shift, a star a loop.

use super::edits::Edit;
use super::tokens::{Times, Token, TokenKind, partners};
use crate::automata::Symbol;
use crate::budget::{Budget, Exhausted};

/// A set of places on a page.
type Places = u128;

/// Work for one token on one page.
const STEP_COST: usize = 2;

#[derive(Clone, Default)]
struct Page {
    /// By symbol: the places before it. One more entry serves `Σ`.
    before: Vec<Places>,
    starts: Places,
    ends: Places,
    /// The ends of the words that are to be accepted.
    wanted: Places,
    used: usize,
}

impl Page {
    /// All the places of the word that ends at one.
    fn word_ending_at(&self, end: u32) -> Places {
        let up_to_end = Places::MAX >> (Places::BITS - 1 - end);
        up_to_end & Places::MAX << (self.starts & up_to_end).ilog2()
    }

    fn step(&self, kind: TokenKind, from: Places) -> Places {
        match kind {
            TokenKind::Symbol(symbol) => (from & self.before[symbol.index()]) << 1,
            TokenKind::Any => (from & self.before[self.before.len() - 1]) << 1,
            TokenKind::Nothing => 0,
            _ => from,
        }
    }

    /// Makes this the page of the same words, read from the other end.
    fn mirror(&mut self, page: &Page) {
        self.before.clear();
        self.before.extend(page.before.iter().map(|places| (places << 1).reverse_bits()));
        self.starts = page.ends.reverse_bits();
    }
}

/// A bracket that is open.
#[derive(Clone, Copy, Default)]
struct Frame {
    body: usize,
    /// Where this round of the body starts, and where its alternatives so far end.
    entry: Places,
    exits: Places,
    rounds: Rounds,
}

/// The rounds made under one postfix sign.
#[derive(Clone, Copy, Default)]
struct Rounds {
    first_entry: Places,
    reached: Places,
    done: u16,
}

impl Rounds {
    fn starting_at(first_entry: Places) -> Self {
        Self { first_entry, ..Self::default() }
    }

    /// Records where a round ended, and gives the places from which another is worth making.
    fn after(&mut self, mut exits: Places, times: Times) -> Places {
        if times.min == 0 {
            self.reached |= self.first_entry;
        }
        self.done += 1;
        if (times.min..=times.max).contains(&self.done) {
            exits &= !self.reached;
            self.reached |= exits;
        }
        if self.done < times.max { exits } else { 0 }
    }
}

/// Runs tokens over a page, and shows `visit` the places at which each gap is passed.
fn run(
    tokens: &[Token],
    page: &Page,
    frames: &mut Vec<Frame>,
    mut visit: impl FnMut(usize, Places),
    budget: &mut Budget,
) -> Result<Places, Exhausted> {
    budget.spend(STEP_COST * tokens.len())?;
    let mut frame = Frame { entry: page.starts, ..Frame::default() };
    let (mut here, mut at) = (page.starts, 0);
    while let Some(&Token { kind, times, .. }) = tokens.get(at) {
        visit(at, here);
        at += 1;
        match kind {
            TokenKind::Open => {
                frames.push(frame);
                frame = Frame { body: at, entry: here, exits: 0, rounds: Rounds::starting_at(here) };
            }
            TokenKind::Or => frame.exits |= std::mem::replace(&mut here, frame.entry),
            TokenKind::Close => match frame.rounds.after(frame.exits | here, times) {
                0 => here = std::mem::replace(&mut frame, frames.pop().unwrap_or_default()).rounds.reached,
                again => {
                    budget.spend(STEP_COST * (at - frame.body))?;
                    (here, frame.entry, frame.exits, at) = (again, again, 0, frame.body);
                }
            },
            _ if times == Times::ONCE => here = page.step(kind, here),
            _ => {
                let mut rounds = Rounds::starting_at(here);
                while here != 0 {
                    here = rounds.after(page.step(kind, here), times);
                }
                budget.spend(rounds.done.into())?;
                here = rounds.reached;
            }
        }
    }
    visit(at, here);
    Ok(frame.exits | here)
}

/// The words of a screen that a regex gets wrong.
#[derive(Clone, Copy, Default)]
pub struct Mistakes {
    pub accepted: u32,
    pub rejected: u32,
    /// Regexes that accept the same words have the same.
    pub hash: u64,
}

impl Mistakes {
    pub fn count(self) -> u32 {
        self.accepted + self.rejected
    }
}

/// Words whose verdict is known.
pub struct Screen {
    width: usize,
    own_symbols: usize,
    pages: Vec<Page>,
    mirrored: Page,
    frames: Vec<Frame>,
}

impl Screen {
    pub fn new(width: usize, own_symbols: usize) -> Self {
        Self { width, own_symbols, pages: Vec::new(), mirrored: Page::default(), frames: Vec::new() }
    }

    /// Adds a word, unless it is longer than a page.
    pub fn add(&mut self, word: &[Symbol], wanted: bool) {
        let Some(most_used) = (Places::BITS as usize).checked_sub(word.len() + 1) else { return };
        let at = self.pages.iter().position(|page| page.used <= most_used).unwrap_or_else(|| {
            self.pages.push(Page { before: vec![0; self.width + 1], ..Page::default() });
            self.pages.len() - 1
        });
        let page = &mut self.pages[at];
        for (place, symbol) in (page.used..).zip(word) {
            page.before[symbol.index()] |= 1 << place;
            page.before[self.width] |= Places::from(symbol.index() < self.own_symbols) << place;
        }
        page.starts |= 1 << page.used;
        page.used += word.len() + 1;
        page.ends |= 1 << (page.used - 1);
        page.wanted |= Places::from(wanted) << (page.used - 1);
    }

    /// Whether the tokens are right on every word.
    pub fn passes(&mut self, tokens: &[Token], budget: &mut Budget) -> Result<bool, Exhausted> {
        for at in 0..self.pages.len() {
            let page = &self.pages[at];
            if run(tokens, page, &mut self.frames, |_, _| {}, budget)? & page.ends != page.wanted {
                // Pages that refute candidates drift to the front.
                self.pages.swap(at, at.saturating_sub(1));
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How the tokens fare on all the words, unless they are wrong on more than `most`.
    pub fn mistakes(
        &mut self,
        tokens: &[Token],
        most: u32,
        budget: &mut Budget,
    ) -> Result<Option<Mistakes>, Exhausted> {
        let mut mistakes = Mistakes::default();
        for page in &self.pages {
            let accepted = run(tokens, page, &mut self.frames, |_, _| {}, budget)? & page.ends;
            mistakes.accepted += (accepted & !page.wanted).count_ones();
            mistakes.rejected += (page.wanted & !accepted).count_ones();
            if mistakes.count() > most {
                return Ok(None);
            }
            mistakes.hash = (0..4).fold(mistakes.hash, |hash, part| {
                (hash.rotate_left(29) ^ u64::from((accepted >> (32 * part)) as u32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            });
        }
        Ok(Some(mistakes))
    }

    /// Keeps only the edits that could, each alone, mend every word on which the tokens fail.
    pub fn sift(&mut self, tokens: &[Token], edits: &mut Vec<Edit>, budget: &mut Budget) -> Result<(), Exhausted> {
        let partners = partners(tokens);
        let backwards = mirrored(tokens, &partners);
        let mut gaps = vec![Gap::default(); tokens.len() + 1];
        for page in &self.pages {
            gaps.fill(Gap::default());
            let accepted = run(tokens, page, &mut self.frames, |gap, places| gaps[gap].ahead |= places, budget)?;
            let mut wrong = (accepted & page.ends) ^ page.wanted;
            if wrong == 0 {
                continue;
            }
            self.mirrored.mirror(page);
            let visit = |gap: usize, places| gaps[tokens.len() - gap].behind |= places;
            run(&backwards, &self.mirrored, &mut self.frames, visit, budget)?;
            gaps.iter_mut().for_each(|gap| gap.behind = gap.behind.reverse_bits());
            while wrong != 0 {
                budget.spend(STEP_COST * edits.len())?;
                let end = wrong.trailing_zeros();
                let failure =
                    Failure { tokens, partners: &partners, page, gaps: &gaps, word: page.word_ending_at(end) };
                match page.wanted >> end & 1 {
                    1 => edits.retain(|&edit| failure.could_admit(edit)),
                    _ => edits.retain(|&edit| failure.could_exclude(edit)),
                }
                wrong &= wrong - 1;
            }
            break;
        }
        Ok(())
    }
}

/// The tokens of the mirror image.
fn mirrored(tokens: &[Token], partners: &[usize]) -> Vec<Token> {
    partners.iter().rev().map(|&partner| tokens[partner]).collect()
}

/// The places that lead from a word's start to a gap, and from the gap to the word's end.
#[derive(Clone, Copy, Default)]
struct Gap {
    ahead: Places,
    behind: Places,
}

/// One word on which some tokens fail. The tests are necessary conditions, so no repair is lost.
struct Failure<'a> {
    tokens: &'a [Token],
    partners: &'a [usize],
    page: &'a Page,
    gaps: &'a [Gap],
    word: Places,
}

impl Failure<'_> {
    /// A match of a rejected word first comes to the new part by old ways, and last leaves it by old ways.
    fn could_admit(&self, edit: Edit) -> bool {
        let reads = |kind, start: usize, end: usize| {
            let (ahead, behind) = (self.gaps[start].ahead & self.word, self.gaps[end].behind & self.word);
            self.page.step(kind, ahead) != 0 && self.page.step(kind, self.word) & behind != 0
        };
        match edit {
            Edit::Drop(..) => false,
            Edit::Repeat(at, times) if self.tokens[at].times.covers(times) => false,
            Edit::Insert(gap, kind) => reads(kind, gap, gap),
            Edit::Replace(at, kind) if self.tokens[at].times == Times::ONCE => reads(kind, at, at + 1),
            Edit::Repeat(at, _) => reads(TokenKind::Empty, self.partners[at], at + 1),
            Edit::Replace(at, _) | Edit::Delete(at) | Edit::Widen(at, _) | Edit::Lengthen(at, ..) => {
                reads(TokenKind::Empty, at, at + 1)
            }
            Edit::Wrap(start, end, Times::STAR) => reads(TokenKind::Empty, start, end),
            _ => true,
        }
    }

    /// An edit must spoil the match of an accepted word, so the match passes through it.
    fn could_exclude(&self, edit: Edit) -> bool {
        let passed = |gap: usize| self.gaps[gap].ahead & self.gaps[gap].behind & self.word != 0;
        match edit {
            Edit::Repeat(_, Times::STAR) | Edit::Wrap(.., Times::STAR) | Edit::Append(..) | Edit::Widen(..) => false,
            Edit::Replace(at, _) | Edit::Delete(at) | Edit::Lengthen(at, ..) | Edit::Insert(at, _) | Edit::Part(at) => {
                passed(at)
            }
            Edit::Repeat(at, _) => passed(at + 1),
            Edit::Drop(start, _) => passed(start + usize::from(self.tokens[start].kind == TokenKind::Or)),
            _ => true,
        }
    }
}
