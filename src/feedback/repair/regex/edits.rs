//! The edits of a regex. Each keeps its tokens well formed.

use std::ops::Range;

use super::tokens::{Times, Token, TokenKind, partners};

/// Places are those of tokens, or of the gaps before them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Edit {
    /// Another atom.
    Replace(usize, TokenKind),
    /// Another postfix sign, or none.
    Repeat(usize, Times),
    /// New brackets round a run, perhaps starred.
    Wrap(usize, usize, Times),
    Insert(usize, TokenKind),
    Delete(usize),
    /// An alternative goes, with one of the union signs beside it.
    Drop(usize, usize),
    /// A new alternative of one atom, after the others.
    Append(usize, TokenKind),
    /// An atom becomes a choice of two.
    Widen(usize, TokenKind),
    /// An atom is joined by another under its postfix sign, after it or before.
    Lengthen(usize, TokenKind, bool),
    /// A concatenation becomes a union.
    Part(usize),
    /// A union becomes a concatenation.
    Join(usize),
    MoveBracket(usize, usize),
    /// A closing bracket and a postfix sign change places.
    SwapWithSign(usize),
    /// A pair of brackets goes.
    Unwrap(usize, usize),
}

/// How much of the repertoire is tried, from the likeliest slips up.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Repertoire {
    /// Replacing an atom, starring and unstarring.
    Slips,
    /// Also inserting and deleting.
    Omissions,
    /// Also operators and brackets.
    Everything,
}

impl Edit {
    /// The tokens that it concerns. Those outside stay as they are.
    pub fn extent(self) -> Range<usize> {
        match self {
            Edit::Replace(at, _) | Edit::Repeat(at, _) | Edit::Delete(at) | Edit::Join(at) => at..at + 1,
            Edit::Widen(at, _) | Edit::Lengthen(at, ..) => at..at + 1,
            Edit::Insert(gap, _) | Edit::Append(gap, _) | Edit::Part(gap) => gap..gap,
            Edit::Wrap(start, end, _) | Edit::Drop(start, end) => start..end,
            Edit::MoveBracket(at, gap) => at.min(gap)..(at + 1).max(gap),
            Edit::SwapWithSign(close) => close - 1..close + 1,
            Edit::Unwrap(open, close) => open..close + 1,
        }
    }

    pub fn apply(self, old: &[Token], new: &mut Vec<Token>) {
        let plain = |kind| Token::new(kind, Times::ONCE);
        let extent = self.extent();
        let inside = &old[extent.clone()];
        new.clear();
        new.extend_from_slice(&old[..extent.start]);
        let mut bracket = |tokens: &[Token], times| {
            new.push(plain(TokenKind::Open));
            new.extend_from_slice(tokens);
            new.push(Token::new(TokenKind::Close, times));
        };
        let bare = |at: usize| Token { times: Times::ONCE, ..old[at] };
        match self {
            Edit::Wrap(.., times) => bracket(inside, times),
            Edit::Widen(at, kind) => bracket(&[bare(at), plain(TokenKind::Or), plain(kind)], old[at].times),
            Edit::Lengthen(at, kind, true) => bracket(&[bare(at), plain(kind)], old[at].times),
            Edit::Lengthen(at, kind, false) => bracket(&[plain(kind), bare(at)], old[at].times),
            Edit::Replace(at, kind) => new.push(Token { kind, ..old[at] }),
            Edit::Repeat(at, times) => new.push(Token { times, ..old[at] }),
            Edit::Insert(_, kind) => new.push(plain(kind)),
            Edit::Append(_, kind) => new.extend([plain(TokenKind::Or), plain(kind)]),
            Edit::Part(_) => new.push(plain(TokenKind::Or)),
            Edit::Delete(_) | Edit::Drop(..) | Edit::Join(_) => {}
            Edit::MoveBracket(at, gap) if gap < at => new.extend([old[at]].iter().chain(&old[gap..at])),
            Edit::MoveBracket(at, gap) => new.extend(old[at + 1..gap].iter().chain([&old[at]])),
            Edit::SwapWithSign(close) => {
                let (last, close) = (old[close - 1], old[close]);
                new.extend([Token { times: close.times, ..last }, Token { times: last.times, ..close }]);
            }
            Edit::Unwrap(open, close) => new.extend_from_slice(&old[open + 1..close]),
        }
        new.extend_from_slice(&old[extent.end..]);
    }
}

/// Lists the edits of some tokens. `atoms` are those that may be brought in.
pub fn list(tokens: &[Token], atoms: &[TokenKind], repertoire: Repertoire, edits: &mut Vec<Edit>) {
    edits.clear();
    let partners = partners(tokens);
    let mut lister = Lister { tokens, partners: &partners, atoms, edits };
    let bodies = lister.bodies();
    // Of two repairs, the one that takes something away leaves the plainer regex.
    if repertoire >= Repertoire::Omissions {
        bodies.clone().for_each(|body| lister.drops(body));
        lister.deletions();
    }
    lister.replacements();
    bodies.clone().for_each(|body| lister.stars(body));
    if repertoire >= Repertoire::Omissions {
        lister.insertions(bodies.clone().map(|body| body.end));
    }
    if repertoire == Repertoire::Everything {
        lister.operators();
        bodies.for_each(|body| lister.brackets(body));
    }
}

/// The stretches of whole operands or whole alternatives, and the end of each bracket's body and of the regex.
pub fn stretches(tokens: &[Token]) -> (Vec<Range<usize>>, Vec<usize>) {
    let lister = Lister { tokens, partners: &partners(tokens), atoms: &[], edits: &mut Vec::new() };
    let within = |body: Range<usize>| {
        let runs = lister.runs(body.clone()).filter(|(run, crosses)| !crosses || lister.is_whole_alternatives(run));
        lister.operands(body).chain(runs.map(|(run, _)| run))
    };
    (lister.bodies().flat_map(within).collect(), lister.bodies().map(|body| body.end).collect())
}

struct Lister<'a> {
    tokens: &'a [Token],
    partners: &'a [usize],
    atoms: &'a [TokenKind],
    edits: &'a mut Vec<Edit>,
}

impl<'a> Lister<'a> {
    /// What each pair of brackets holds, and then the whole regex.
    fn bodies(&self) -> impl Iterator<Item = Range<usize>> + Clone + use<'a> {
        let (tokens, partners) = (self.tokens, self.partners);
        let opens = (0..tokens.len()).filter(move |&at| tokens[at].kind == TokenKind::Open);
        opens.map(move |open| open + 1..partners[open]).chain(std::iter::once(0..tokens.len()))
    }

    /// The operands that stand directly in a stretch of tokens, whatever their alternative.
    fn operands(&self, stretch: Range<usize>) -> impl Iterator<Item = Range<usize>> + Clone + use<'a> {
        let (tokens, partners, mut at) = (self.tokens, self.partners, stretch.start);
        std::iter::from_fn(move || {
            at += usize::from(at < stretch.end && tokens[at].kind == TokenKind::Or);
            let operand = (at < stretch.end).then(|| at..partners[at] + 1)?;
            at = operand.end;
            Some(operand)
        })
    }

    fn follows_operand(&self, gap: usize) -> bool {
        gap > 0 && self.tokens[gap - 1].ends_operand()
    }

    fn precedes_operand(&self, gap: usize) -> bool {
        self.tokens.get(gap).is_some_and(|token| token.begins_operand())
    }

    fn symbols(&self) -> impl Iterator<Item = TokenKind> + use<'a> {
        self.atoms.iter().copied().filter(|&kind| kind != TokenKind::Empty)
    }

    fn replacements(&mut self) {
        for (at, token) in self.tokens.iter().enumerate() {
            if token.is_atom() {
                // Beside other operands, ε is better said as a deletion.
                let alone = self.is_whole_alternatives(&(at..at + 1));
                let others =
                    self.atoms.iter().filter(|&&kind| kind != token.kind && (alone || kind != TokenKind::Empty));
                self.edits.extend(others.map(|&kind| Edit::Replace(at, kind)));
            }
            if token.ends_operand() {
                let starred = token.times == Times::STAR;
                self.edits.extend((!starred).then_some(Edit::Repeat(at, Times::STAR)));
                self.edits.extend((token.times != Times::ONCE).then_some(Edit::Repeat(at, Times::ONCE)));
            }
        }
    }

    /// Each run of two or more operands in a body, and whether it spans a union sign.
    fn runs(&self, body: Range<usize>) -> impl Iterator<Item = (Range<usize>, bool)> + use<'a, '_> {
        self.operands(body.clone()).flat_map(move |first| {
            self.operands(first.end..body.end).scan(false, move |crosses, last| {
                *crosses |= self.tokens[last.start - 1].kind == TokenKind::Or;
                Some((first.start..last.end, *crosses))
            })
        })
    }

    fn is_whole_alternatives(&self, run: &Range<usize>) -> bool {
        !self.follows_operand(run.start) && !self.precedes_operand(run.end)
    }

    fn stars(&mut self, body: Range<usize>) {
        // Brackets that hold just this run can take the star themselves.
        let bracketed = |run: &Range<usize>| *run == body && body.start > 0;
        let mut edits = std::mem::take(self.edits);
        let runs = self.runs(body.clone()).filter(|(run, crosses)| !crosses || self.is_whole_alternatives(run));
        edits.extend(
            runs.filter(|(run, _)| !bracketed(run)).map(|(run, _)| Edit::Wrap(run.start, run.end, Times::STAR)),
        );
        *self.edits = edits;
    }

    /// Symbols go in any gap, and new alternatives at the `ends` of bodies.
    fn insertions(&mut self, ends: impl Iterator<Item = usize>) {
        for gap in 0..=self.tokens.len() {
            self.edits.extend(self.symbols().map(|kind| Edit::Insert(gap, kind)));
        }
        self.edits.extend(ends.flat_map(|end| self.atoms.iter().map(move |&kind| Edit::Append(end, kind))));
    }

    fn deletions(&mut self) {
        for (at, token) in self.tokens.iter().enumerate() {
            if token.is_atom() && !self.is_whole_alternatives(&(at..at + 1)) {
                self.edits.push(Edit::Delete(at));
            }
        }
    }

    fn drops(&mut self, body: Range<usize>) {
        let mut start = body.start;
        for Range { end, .. } in self.operands(body.clone()) {
            if end == body.end && start > body.start {
                self.edits.push(Edit::Drop(start - 1, end));
            } else if end < body.end && !self.precedes_operand(end) {
                self.edits.push(Edit::Drop(start, end + 1));
                start = end + 1;
            }
        }
    }

    fn operators(&mut self) {
        for (at, token) in self.tokens.iter().enumerate() {
            if token.kind == TokenKind::Or {
                self.edits.push(Edit::Join(at));
            } else if self.follows_operand(at) && token.begins_operand() {
                self.edits.push(Edit::Part(at));
            }
            if token.times != Times::ONCE {
                self.edits.extend(other_signs(token.times).map(|times| Edit::Repeat(at, times)));
            }
            if token.is_atom() && token.times != Times::ONCE {
                self.edits
                    .extend(self.symbols().flat_map(|kind| [true, false].map(|after| Edit::Lengthen(at, kind, after))));
            }
            if token.is_atom() && (token.times != Times::ONCE || !self.is_whole_alternatives(&(at..at + 1))) {
                self.edits
                    .extend(self.atoms.iter().filter(|&&kind| kind != token.kind).map(|&kind| Edit::Widen(at, kind)));
            }
        }
    }

    fn brackets(&mut self, body: Range<usize>) {
        for group in self.operands(body.clone()).filter(|operand| operand.len() > 1) {
            let (open, close) = (group.start, group.end - 1);
            let (inside, outside) = (self.tokens[close - 1].times, self.tokens[close].times);
            if outside == Times::ONCE && !self.is_whole_alternatives(&group) {
                self.edits.push(Edit::Unwrap(open, close));
            }
            let inner = self.operands(open + 1..close);
            let starts = self.operands(body.start..open).chain(inner.clone().skip(1)).map(|operand| operand.start);
            self.edits.extend(starts.map(|gap| Edit::MoveBracket(open, gap)));
            let ends = inner.chain(self.operands(group.end..body.end)).map(|operand| operand.end);
            self.edits.extend(ends.filter(|&gap| gap != close).map(|gap| Edit::MoveBracket(close, gap)));
            if (inside == Times::ONCE) != (outside == Times::ONCE) {
                self.edits.push(Edit::SwapWithSign(close));
            }
        }
        let mut edits = std::mem::take(self.edits);
        let runs = self.runs(body).filter(|(run, crosses)| *crosses && !self.is_whole_alternatives(run));
        edits.extend(runs.map(|(run, _)| Edit::Wrap(run.start, run.end, Times::ONCE)));
        *self.edits = edits;
    }
}

/// The postfix signs, other than a star, that may have been meant: `+`, `?`, or a count that is one off.
fn other_signs(times: Times) -> impl Iterator<Item = Times> {
    let Times { min, max } = times;
    let counted = min > 1 || (2..Times::UNBOUNDED).contains(&max);
    let nudge =
        |count: u16, by: i16| if count == Times::UNBOUNDED { Some(count) } else { count.checked_add_signed(by) };
    let nudges = [(1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)].into_iter().filter(move |_| counted);
    let near = nudges.filter_map(move |(low, high)| Some(Times { min: nudge(min, low)?, max: nudge(max, high)? }));
    near.chain([Times::PLUS, Times::OPTIONAL])
        .filter(move |&other| other != times && other.min <= other.max && other.max > 0)
}
