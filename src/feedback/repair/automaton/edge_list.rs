//! A repair spliced into an edge list. New lines are modelled on the author's own.

use std::ops::Range;

use super::{Mended, word_places};
use crate::automata::{Machine, Move, StateId, Word};
use crate::diagnostic::Span;
use crate::feedback::repair::splice::{Splice, line_around};

/// Words and letters that head a list of start states, and one of accepting states.
const START_HEADINGS: [&str; 6] = ["start", "init", "q0", "s0", "s", "i"];
const ACCEPT_HEADINGS: [&str; 6] = ["accept", "final", "end", "goal", "f", "a"];

pub fn splice(mended: &Mended) -> Option<String> {
    let (old, new) = (mended.old, &mended.new);
    let mut splice = Splice::new(mended.text);
    relist(mended, &START_HEADINGS, |machine| machine.starts().collect(), &mut splice);
    relist(mended, &ACCEPT_HEADINGS, |machine| machine.accepting().collect(), &mut splice);

    let mut kept = new.moves();
    for line in old.moves().chunk_by(|one, next| one.span == next.span) {
        let span = line[0].span;
        let now = kept.split_off(..kept.iter().take_while(|arrow| arrow.span == span).count())?;
        if now.is_empty() {
            splice.remove(span.range());
        } else if now.len() < line.len() || now.iter().zip(line).any(|(now, was)| now.to != was.to) {
            let indent = &mended.text[line_around(mended.text, span.start()).start..span.start()];
            let parting = format!("\n{}", if indent.trim().is_empty() { indent } else { "" });
            splice.replace(span.range(), Model::of(mended, line)?.lines(now).join(&parting));
        }
    }
    for added in kept {
        let lines = || old.moves().chunk_by(|one, next| one.span == next.span).rev();
        let above = lines().find(|line| line[0].from == added.from).or_else(|| lines().next());
        let model = above.and_then(|line| Model::of(mended, line)).unwrap_or_else(|| Model::plain(mended));
        let at = above.map_or(mended.text.trim_end().len(), |line| line[0].span.end());
        splice.add_line(at, &model.line(added.from, &[&added.label], &[added.to]));
    }
    Some(splice.finish())
}

/// Brings the line that lists some marked states up to date.
fn relist(mended: &Mended, headings: &[&str], marked: fn(&Machine) -> Vec<StateId>, splice: &mut Splice) {
    let (text, was, now) = (mended.text, marked(mended.old), marked(&mended.new));
    if was == now {
        return;
    }
    let added = now.iter().filter(|state| !was.contains(state)).map(|&state| mended.spelt(state));
    let Some(list) = headings.iter().find_map(|heading| list_under(heading, text)) else {
        return splice.insert(0, format!("{}: {}\n", headings[0], Vec::from_iter(added).join(" ")));
    };
    let written = &text[list.range()];
    let place = |&state| Some((word_places(written, mended.spelt(state)).next()?, state));
    let mut listed: Vec<(Range<usize>, StateId)> = was.iter().filter_map(place).collect();
    listed.sort_by_key(|(place, _)| place.start);
    let parting = match &listed[..] {
        [(first, _), (second, _), ..] if first.end < second.start => &written[first.end..second.start],
        _ if written.starts_with('{') => ", ",
        _ => " ",
    };
    let kept = listed.iter().filter(|(_, state)| now.contains(state)).map(|&(_, state)| mended.spelt(state));
    let names = Vec::from_iter(kept.chain(added)).join(parting);
    match listed.first().zip(listed.last()) {
        Some(((first, _), (last, _))) => splice.replace(list.start() + first.start..list.start() + last.end, names),
        None if written.starts_with('{') => splice.replace(list.range(), format!("{{{names}}}")),
        None if text[..list.start()].ends_with(' ') => splice.replace(list.range(), names),
        None => splice.replace(list.range(), format!(" {names}")),
    }
}

/// What follows the `:` or `=` on the line that has this heading, without any comment.
fn list_under(heading: &str, text: &str) -> Option<Span> {
    text.split(['\n', ';']).find_map(|line| {
        let (head, list) = line.split('#').next()?.split_once([':', '='])?;
        let head = head.trim().to_lowercase();
        let fits = head == heading || heading.len() > 2 && head.contains(heading) && !head.contains([',', '>']);
        let list = if list.trim().is_empty() { &list[list.len()..] } else { list.trim() };
        fits.then(|| Span::of(list, text))
    })
}

/// A line of moves with its source, labels and targets cut out.
struct Model<'a> {
    mended: &'a Mended<'a>,
    /// What stands before, between and after the three.
    frame: [&'a str; 4],
    labels: Vec<&'a Word>,
    written_labels: &'a str,
    /// What parts the targets, if there are several.
    target_parting: Option<&'a str>,
}

impl<'a> Model<'a> {
    fn plain(mended: &'a Mended) -> Self {
        Self { mended, frame: ["", " ", " ", ""], labels: Vec::new(), written_labels: "", target_parting: None }
    }

    fn of(mended: &'a Mended, moves: &'a [Move]) -> Option<Self> {
        let line = &mended.text[moves[0].span.range()];
        let from = word_places(line, mended.spelt(moves[0].from)).next()?;
        let targets = distinct(moves.iter().map(|arrow| arrow.to));
        let places = targets.iter().map(|&to| word_places(line, mended.spelt(to)).last());
        let mut places: Vec<Range<usize>> = places.collect::<Option<_>>()?;
        places.sort_by_key(|place| place.start);
        let to = places[0].start..places[places.len() - 1].end;
        let alphabet = mended.old.alphabet();
        let joins = |sign: char| sign.is_whitespace() || "-–—=>→⟶,:(){".contains(sign) && !alphabet.uses(sign);
        let written_labels = line.get(from.end..to.start)?.trim_matches(joins);
        let label = Some(Span::of(written_labels, line)).filter(|_| !written_labels.is_empty())?;
        Some(Self {
            mended,
            frame: [&line[..from.start], &line[from.end..label.start()], &line[label.end()..to.start], &line[to.end..]],
            labels: distinct(moves.iter().map(|arrow| &arrow.label)),
            written_labels,
            target_parting: places.get(1).and_then(|second| line.get(places[0].end..second.start)),
        })
    }

    /// As few lines as hold these moves out of one state.
    fn lines(&self, moves: &[Move]) -> Vec<String> {
        let mut lines: Vec<(Vec<&Word>, Vec<StateId>)> = Vec::new();
        for to in distinct(moves.iter().map(|arrow| arrow.to)) {
            let labels = distinct(moves.iter().filter(|arrow| arrow.to == to).map(|arrow| &arrow.label));
            match lines.iter_mut().find(|line| line.0 == labels && self.target_parting.is_some()) {
                Some(line) => line.1.push(to),
                None => lines.push((labels, vec![to])),
            }
        }
        lines.iter().map(|(labels, targets)| self.line(moves[0].from, labels, targets)).collect()
    }

    fn line(&self, from: StateId, labels: &[&Word], targets: &[StateId]) -> String {
        let labels = match labels == self.labels {
            true => self.written_labels.to_owned(),
            false => {
                let parting = if self.written_labels.contains(", ") { ", " } else { "," };
                Vec::from_iter(labels.iter().map(|label| self.mended.spelt_label(label))).join(parting)
            }
        };
        let targets =
            Vec::from_iter(targets.iter().map(|&to| self.mended.spelt(to))).join(self.target_parting.unwrap_or(","));
        let [before, first, second, after] = self.frame;
        [before, self.mended.spelt(from), first, &labels, second, &targets, after].concat()
    }
}

/// The items in order, each once. Lines are short.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
