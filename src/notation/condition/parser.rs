//! The grammar of conditions, by recursive descent. `counts` has the part about numbers.

use super::tokens::Token;
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::condition::{Clause, Comparison, Condition, Count, Operand, Pattern, PatternId, Place};
use crate::diagnostic::{Code, Diagnostic, Span, nearest, quoted};
use crate::language::Object;
use crate::notation::{Options, read_text};

/// Every later step recurses over the tree, and no prompt is deeper than this.
const DEEPEST: usize = 50;

const PLACES: [(&str, Place); 4] =
    [("matches", Place::Whole), ("starts", Place::Start), ("ends", Place::End), ("contains", Place::Anywhere)];

/// The words with which a clause can start.
pub const OPENERS: [&str; 12] =
    ["contains", "starts", "ends", "matches", "length", "count", "runs", "value", "every", "at", "not", "reversed"];

pub struct Parser<'t, 'b> {
    text: &'t str,
    tokens: Vec<(Token<'t>, Span)>,
    pub next: usize,
    depth: usize,
    pub alphabet: &'t Alphabet,
    options: &'t Options,
    pub budget: &'b mut Budget,
    patterns: Vec<Pattern>,
    /// Where each count stands.
    pub counts: Vec<(Count, Span)>,
    pub remarks: Vec<Diagnostic>,
}

impl<'t, 'b> Parser<'t, 'b> {
    pub fn new(
        text: &'t str,
        tokens: Vec<(Token<'t>, Span)>,
        alphabet: &'t Alphabet,
        options: &'t Options,
        budget: &'b mut Budget,
    ) -> Self {
        let (patterns, counts, remarks) = Default::default();
        Self { text, tokens, next: 0, depth: 0, alphabet, options, budget, patterns, counts, remarks }
    }

    /// Reads up to the end of the text. The opening brace stands at `brace`.
    pub fn condition(&mut self, brace: usize) -> Result<Condition, Diagnostic> {
        let clause = self.clause()?;
        let mut source =
            self.text[brace..self.tokens[0].1.start()].split('#').next().unwrap_or_default().trim_end().to_owned();
        let mut end = 0;
        for (_, span) in &self.tokens[..=self.next] {
            source.extend([if span.start() > end { " " } else { "" }, &self.text[span.range()]]);
            end = span.end();
        }
        self.close('}')?;
        if self.peek() != Token::End {
            return Err(self.expected("nothing after the condition", &[], "move this inside the braces, or remove it"));
        }
        Ok(Condition { alphabet: self.alphabet.clone(), clause, patterns: std::mem::take(&mut self.patterns), source })
    }

    pub fn peek(&self) -> Token<'t> {
        self.ahead().next().unwrap_or(Token::End)
    }

    pub fn ahead(&self) -> impl Iterator<Item = Token<'t>> {
        self.tokens[self.next..].iter().map(|(token, _)| *token)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.next].1
    }

    /// From the start of a span to the end of the last token that was taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next - 1].1)
    }

    pub fn eat(&mut self, wanted: Token) -> bool {
        let is_there = match (self.peek(), wanted) {
            (Token::Word(word), Token::Word(wanted)) => word.eq_ignore_ascii_case(wanted),
            (token, _) => token == wanted,
        };
        self.next += usize::from(is_there);
        is_there
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat(Token::Word(word))
    }

    /// An error at the next token. If that is a slip for one of some words, the help names it.
    pub fn expected(&self, what: &str, words: &[&str], help: &str) -> Diagnostic {
        let found = &self.text[self.span().range()];
        let near = nearest(found, words).filter(|_| matches!(self.peek(), Token::Word(word) if word.len() > 1));
        let found = if found.is_empty() { "the end".to_owned() } else { quoted(found) };
        Diagnostic::syntax(format!("expected {what}, but found {found}"))
            .at(self.span())
            .help(near.map_or(help.to_owned(), |word| format!("did you mean {}?", quoted(word))))
    }

    pub fn open(&mut self, example: &str) -> Result<(), Diagnostic> {
        if self.eat(Token::Sign('(')) {
            Ok(())
        } else {
            Err(self.expected("`(`", &[], &format!("write it as in {example}")))
        }
    }

    pub fn close(&mut self, bracket: char) -> Result<(), Diagnostic> {
        let help = format!("close with `{bracket}`, or join two clauses with `and` or `or`");
        match self.eat(Token::Sign(bracket)) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{bracket}`"), &["and", "or", "implies"], &help)),
        }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
        if self.depth == DEEPEST {
            return Err(Diagnostic::syntax("this condition is nested too deeply")
                .at(self.span())
                .help("use fewer brackets"));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    fn clause(&mut self) -> Result<Clause, Diagnostic> {
        let premise = self.list("or", Clause::Or, |parser| parser.list("and", Clause::And, Self::operand))?;
        Ok(if self.eat_word("implies") {
            Clause::Implies([premise, self.nested(Self::clause)?].into())
        } else {
            premise
        })
    }

    fn list(
        &mut self,
        link: &str,
        join: fn(Vec<Clause>) -> Clause,
        part: fn(&mut Self) -> Result<Clause, Diagnostic>,
    ) -> Result<Clause, Diagnostic> {
        let mut parts = vec![part(self)?];
        while self.eat_word(link) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn bracketed(&mut self, example: &str) -> Result<Box<Clause>, Diagnostic> {
        self.open(example)?;
        let inner = self.nested(Self::clause)?;
        self.close(')').map(|()| inner.into())
    }

    fn operand(&mut self) -> Result<Clause, Diagnostic> {
        // As in `w ends with "ab"`.
        self.eat_word("w");
        if let Some(&(_, place)) = PLACES.iter().find(|(verb, _)| self.eat_word(verb)) {
            let _ = matches!(place, Place::Start | Place::End) && (self.eat_word("with") || self.eat_word("in"));
            return Ok(Clause::Has(place, self.pattern()?));
        }
        Ok(if self.eat_word("not") {
            Clause::Not(self.nested(Self::operand)?.into())
        } else if self.eat_word("reversed") {
            Clause::Reversed(self.bracketed(r#"`reversed (starts "a")`"#)?)
        } else if self.eat_word("every") {
            self.every()?
        } else if self.eat_word("at") {
            self.at()?
        } else if self.peek() == Token::Sign('(') && !self.opens_term()? {
            *self.bracketed("")?
        } else {
            Clause::Count(self.count()?)
        })
    }

    fn every(&mut self) -> Result<Clause, Diagnostic> {
        const FORMS: &str = r#"write `every prefix (…)`, `every run of "a" (…)` or `every "a" followed by "b"`"#;
        if self.eat_word("prefix") {
            return Ok(Clause::EveryPrefix(self.bracketed("`every prefix (length < 3)`")?));
        } else if self.eat_word("run") {
            self.eat_word("of");
            return Ok(Clause::EveryRun(self.symbols()?, self.bracketed(r#"`every run of "a" (length is even)`"#)?));
        } else if !matches!(self.peek(), Token::Quoted(_)) {
            return Err(self.expected("`prefix`, `run` or a regex in quotes", &["prefix", "run"], FORMS));
        }
        let first = self.pattern()?;
        self.eat_word("is");
        match self.eat_word("followed") && self.eat_word("by") {
            true => Ok(Clause::FollowedBy(first, self.pattern()?)),
            false => Err(self.expected("`followed by`", &["followed", "by"], FORMS)),
        }
    }

    fn at(&mut self) -> Result<Clause, Diagnostic> {
        const FORMS: &str = r#"write it as in `at(1) = at(-1)` or `at(2) != "a"`"#;
        let position = self.position()?;
        let is_equal = self.eat(Token::Compare(Comparison::Equal));
        if !is_equal && !self.eat(Token::Compare(Comparison::Unequal)) {
            return Err(self.expected("`=` or `!=`", &[], FORMS));
        }
        let other =
            if self.eat_word("at") { Operand::Position(self.position()?) } else { Operand::Symbols(self.symbols()?) };
        Ok(Clause::At { position, is_equal, other })
    }

    fn position(&mut self) -> Result<i32, Diagnostic> {
        self.open("`at(1)`")?;
        let sign = if self.eat(Token::Sign('-')) { -1 } else { 1 };
        let position = self.number(1, "a position", "the first symbol is `at(1)`, and the last `at(-1)`")?;
        self.close(')').map(|()| sign * position as i32)
    }

    pub fn number(&mut self, least: i64, what: &str, help: &str) -> Result<i64, Diagnostic> {
        match self.peek() {
            Token::Number(number) if number >= least && self.eat(Token::Number(number)) => Ok(number),
            _ => Err(self.expected(what, &[], help)),
        }
    }

    pub fn pattern(&mut self) -> Result<PatternId, Diagnostic> {
        let Token::Quoted(written) = self.peek() else {
            return Err(self.expected("a word or a regex", &[], r#"put it in quotes, as in `contains "ab"`"#));
        };
        let (span, start) = (self.span(), Span::of(written, self.text).start());
        self.next += 1;
        let text = written.replace("\\\"", "\"");
        self.budget.spend(16 * self.patterns.len())?;
        if let Some(known) = self.patterns.iter().position(|known| known.text == text) {
            return Ok(known);
        }
        let placed = |found: Diagnostic| {
            let inner = found
                .span
                .filter(|_| text == written)
                .map(|inner| Span::new(start + inner.start()..start + inner.end()));
            found.anywhere().at(inner.unwrap_or(span))
        };
        let reading = read_text(if text.is_empty() { "ε" } else { &text }, self.options, self.budget);
        let reading = reading.map_err(|mut refusal| placed(refusal.diagnostics.remove(0)))?;
        if let Some(stray) = reading.diagnostics.iter().find(|found| found.code == Code::UnknownSymbol) {
            return Err(placed(Diagnostic { code: Code::Syntax, ..stray.clone() }));
        }
        let regex = match reading.object {
            Object::Regex(regex) if regex.alphabet() == self.alphabet => regex,
            _ => {
                return Err(Diagnostic::syntax("this is not a regex over the alphabet")
                    .at(span)
                    .help("write a word or a regex here"));
            }
        };
        self.remarks.extend(reading.diagnostics.into_iter().map(placed));
        let mut symbols = Vec::new();
        for symbol in self.alphabet.symbols() {
            symbols.extend(regex.accepts(&[symbol], self.budget)?.then_some(symbol));
        }
        self.patterns.push(Pattern { regex, text, symbols });
        Ok(self.patterns.len() - 1)
    }

    /// A pattern that matches single symbols, and nothing else.
    pub fn symbols(&mut self) -> Result<PatternId, Diagnostic> {
        let (span, pattern) = (self.span(), self.pattern()?);
        let Pattern { regex, symbols, .. } = &self.patterns[pattern];
        let size = regex.to_nfa(self.budget)?.determinise(self.budget)?.size(self.budget)?;
        match !symbols.is_empty() && size == Some(symbols.len().into()) {
            true => Ok(pattern),
            false => Err(Diagnostic::syntax("only single symbols are allowed here")
                .at(span)
                .help(r#"write one symbol, a class such as "[ab]", or "Σ" for any symbol"#)),
        }
    }
}
