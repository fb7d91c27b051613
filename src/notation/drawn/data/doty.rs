//! The `.dfa` and `.nfa` files of Dave Doty's simulator, old and new, and those that look like them.

use super::{Listing, Name, json, tree};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::Object;
use crate::notation::Syntax;
use crate::notation::drawn::other_model;
use crate::notation::drawn::scan::Scanner;
use crate::notation::{Format, Reader};

pub const FORMAT: Format = Format { syntax: Syntax::Doty, recognises, read };

const COMMENTS: &[&str] = &["//", "#"];

/// A person who types the same headings goes on with a table or with `δ(p,a) = q`.
fn recognises(text: &str) -> bool {
    if memchr::memmem::find(text.as_bytes(), b"alphabet").is_none() {
        return false;
    }
    let has_own_moves = || {
        let mut scanner = Scanner::new(text, text.split_once("delta:")?.1, COMMENTS);
        let (left, _) = scanner.take_while(|sign| sign != '\n').split_once("->")?;
        Some(left.contains(',') && !left.contains(['(', '{']))
    };
    text.contains("input_alphabet") && text.contains("start_state")
        || ["input alphabet:", "start state:", "accept states:"].iter().all(|key| text.contains(key))
            && has_own_moves() == Some(true)
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let body = reader.unfence(text);
    if body.contains("input_alphabet:") || body.contains("input_alphabet :") {
        let root = tree::parse(text, body, reader.budget)?;
        return json::doty(reader, &root);
    }
    let mut scanner = Scanner::new(text, body, COMMENTS);
    let (mut states, mut symbols, mut starts, mut accepting) = Default::default();
    loop {
        let mut before = scanner;
        let heading = scanner.take_while(|sign| sign.is_ascii_alphabetic() || "_ ".contains(sign));
        let list: &mut Vec<Name> = match heading.trim().replace(' ', "_").as_str() {
            "states" => &mut states,
            "input_alphabet" => &mut symbols,
            "start_state" => &mut starts,
            "accept_states" => &mut accepting,
            "delta" => break,
            key if key.starts_with("tape") => return Err(other_model("a Turing machine", scanner.span(heading))),
            key if key.starts_with("stack") => return Err(other_model("a pushdown automaton", scanner.span(heading))),
            _ => {
                return Err(unexpected(
                    &mut before,
                    "`states`, `input_alphabet`, `start_state`, `accept_states` or `delta`",
                ));
            }
        };
        assignment(&mut scanner)?;
        list.extend(names(&mut scanner)?);
    }
    assignment(&mut scanner)?;
    let mut listing = Listing::new(reader, &symbols, &states)?;
    listing.mark(&starts, &accepting);
    while scanner.peek().is_some() {
        add_moves(&mut listing, &mut scanner)?;
    }
    listing.finish("name it under `start_state`")
}

/// Other tools share these headings, so what does not fit may still be sound.
fn unexpected(scanner: &mut Scanner, what: &str) -> Diagnostic {
    let error = Diagnostic::unsupported(scanner.expected(what).message).at(scanner.here());
    error
        .help("list the states, the alphabet, the start and the accepting states, then transitions such as `p,0 -> q;`")
}

fn assignment(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    if scanner.eat("=") || scanner.eat(":") { Ok(()) } else { Err(unexpected(scanner, "`=`")) }
}

/// A name ends at a sign of the format; brackets, primes and single hyphens are part of it.
fn name<'a>(scanner: &mut Scanner<'a>) -> Name<'a> {
    scanner.peek();
    let rest = scanner.rest;
    let ends = |&(at, sign): &(usize, char)| {
        sign.is_whitespace() || ",;{}".contains(sign) || ["->", "//"].iter().any(|end| rest[at..].starts_with(end))
    };
    let name = scanner.take(rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at));
    (name, scanner.span(name))
}

/// Names parted by commas: in braces, or from this line on.
fn names<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Name<'a>>, Diagnostic> {
    let line = scanner.rest.trim_start_matches([' ', '\t']);
    let is_blank = line.starts_with(['\n', '#']);
    let is_braced = scanner.eat("{");
    let mut names = Vec::new();
    if is_braced || !is_blank {
        names.push(name(scanner));
        while scanner.eat(",") {
            names.push(name(scanner));
        }
    }
    if is_braced && !scanner.eat("}") {
        return Err(unexpected(scanner, "`,` or `}`"));
    }
    names.retain(|(name, _)| !name.is_empty());
    Ok(names)
}

/// Reads `p,0 -> {q,r};`, or `p, -> q;` for the empty word.
fn add_moves(listing: &mut Listing, scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let from = name(scanner);
    if from.0.is_empty() || !scanner.eat(",") {
        return Err(unexpected(scanner, "a state and a comma"));
    }
    let label = name(scanner);
    if !scanner.eat("->") {
        return Err(unexpected(scanner, "`->`"));
    }
    let word = listing.word(label);
    for (to, span) in names(scanner)? {
        listing.connect(from, word.clone(), None, (to, Span::to(from.1, span)))?;
    }
    scanner.eat(";");
    Ok(())
}
