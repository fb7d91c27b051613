//! Names and symbols, spelt so that a reader takes each for one thing and no two for the same.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Alphabet, Machine, Outputs, StateId, Symbol};
use crate::notation::names::canonical_name;

/// Bytes. A longer name is cut, since readers look only so far for a closing quote.
const LONGEST_NAME: usize = 480;

/// A machine whose states have names that differ and fit on a line.
pub struct Drawing<'a> {
    pub machine: &'a Machine,
    pub outputs: Option<&'a Outputs>,
    names: Vec<Cow<'a, str>>,
    /// Whether names like `{p,q}` stand beside names like `p`, so that a bare list could be taken for one state.
    is_mixed: bool,
}

impl<'a> Drawing<'a> {
    pub fn new(machine: &'a Machine, outputs: Option<&'a Outputs>) -> Self {
        let names = distinct(machine.ids().map(|id| tidied(machine.name(id))).collect());
        let is_set = |name: &Cow<str>| name.starts_with(['{', '[']);
        let is_mixed =
            names.iter().any(is_set) && names.iter().any(|name| !is_set(name) && name != "∅" && name != "dead");
        Self { machine, outputs, names, is_mixed }
    }

    /// A state's name in typed text. A name like `{p,q}` goes bare only where it `heads` a row or a move.
    pub fn typed(&self, id: StateId, heads: bool) -> Cow<'_, str> {
        let name = self.name(id);
        if !self.is_mixed && may_go_bare(name, heads) { name.into() } else { in_quotes(name).into() }
    }

    pub fn name(&self, id: StateId) -> &str {
        &self.names[id.index()]
    }

    /// What a Moore machine writes in a state.
    pub fn state_output(&self, id: StateId) -> Option<&'a str> {
        if let Some(Outputs::Moore(texts)) = self.outputs { Some(&texts[id.index()]) } else { None }
    }

    /// What a Mealy machine writes on the move at this place.
    pub fn move_output(&self, at: usize) -> Option<&'a str> {
        if let Some(Outputs::Mealy(texts)) = self.outputs { Some(&texts[at]) } else { None }
    }
}

/// Even in quotes, a space, an arrow or `=` would make a line look like prose, a rule or an equation.
fn tidied(name: &str) -> Cow<'_, str> {
    let is_blank = |c: char| c.is_control() || c.is_whitespace();
    match name.trim() {
        "" | "-" => "q".into(),
        name if name.len() > LONGEST_NAME || name.contains(|c: char| is_blank(c) || c == '>' || c == '=') => {
            let (kept, rest) = name.split_at(name.floor_char_boundary(LONGEST_NAME));
            (kept.replace(is_blank, "_").replace("->", "_").replace('=', "_")
                + if rest.is_empty() { "" } else { "…" })
            .into()
        }
        name => name.into(),
    }
}

/// Numbers the second and later bearers of a name: `q`, `q_2`, `q_3`.
pub fn distinct(mut names: Vec<Cow<'_, str>>) -> Vec<Cow<'_, str>> {
    let mut taken = FxHashSet::with_capacity_and_hasher(names.len(), Default::default());
    let repeats: Vec<usize> = (0..names.len()).filter(|&at| !taken.insert(names[at].clone())).collect();
    let mut last_number = FxHashMap::default();
    for at in repeats {
        let number = last_number.entry(names[at].clone()).or_insert(1usize);
        names[at] = loop {
            *number += 1;
            let name = Cow::<str>::Owned(format!("{}_{number}", names[at]));
            if taken.insert(name.clone()) {
                break name;
            }
        };
    }
    names
}

pub fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
}

/// Words with which a line about all states begins, or which stand for something else in a move.
const RESERVED: [&str; 14] = [
    "start",
    "starts",
    "initial",
    "accept",
    "accepts",
    "accepting",
    "final",
    "finals",
    "states",
    "alphabet",
    "output",
    "outputs",
    "none",
    "δ",
];

fn may_go_bare(name: &str, heads: bool) -> bool {
    let bracketed = [('{', '}'), ('[', ']')].into_iter().any(|(open, close)| {
        let inner = name.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        inner.is_some_and(|members| members.split(',').all(is_word))
    });
    let plain = is_word(name) && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name));
    // A reader would take a bare `q_0` for `q0`, and `{q,p}` for `{p,q}`.
    let is_canonical = || name.bytes().all(|byte| byte.is_ascii_alphanumeric()) || canonical_name(name) == name;
    (plain || heads && (bracketed || name == "∅")) && is_canonical()
}

/// A symbol or an output in typed text.
pub fn symbol(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.chars().all(char::is_alphanumeric) { name.into() } else { in_quotes(name).into() }
}

/// A spelling of the empty word that the alphabet does not spell.
pub fn empty_word(alphabet: &Alphabet) -> &'static str {
    ["ε", "λ", "ϵ", "Λ", "eps"].into_iter().find(|sign| alphabet.spell(sign).is_none()).unwrap_or("\"\"")
}

/// The label of a move in typed text.
pub fn label<'a>(word: &[Symbol], alphabet: &'a Alphabet) -> Cow<'a, str> {
    match *word {
        [] => empty_word(alphabet).into(),
        // In quotes, a hyphen would be a range from one quote to the other.
        [one] if alphabet.name(one) == "-" => "-".into(),
        [one] => symbol(alphabet.name(one)),
        _ => {
            let joined: String = word.iter().map(|&symbol| alphabet.name(symbol)).collect();
            let is_plain = alphabet.spell(&joined).is_some_and(|spelt| spelt[..] == *word);
            symbol(&if is_plain { joined } else { alphabet.write(word) }).into_owned().into()
        }
    }
}

/// Whether a reader can tell the symbols without being told.
pub fn is_evident(alphabet: &Alphabet) -> bool {
    let has_in_some_case = |letter: char| alphabet.uses(letter) || alphabet.uses(letter.to_ascii_uppercase());
    alphabet.names().all(|name| matches!(name.as_bytes(), [byte] if byte.is_ascii_alphanumeric()))
        && !["eps", "lambda"].iter().any(|word| word.chars().all(has_in_some_case))
}

/// The line that declares the alphabet, if it is `wanted` or a reader could not tell the symbols without it.
pub fn alphabet_line(alphabet: &Alphabet, wanted: bool) -> String {
    if alphabet.is_empty() || is_evident(alphabet) && !wanted {
        return String::new();
    }
    let mut symbols: Vec<_> = alphabet.names().map(symbol).collect();
    if let [lone] = &mut symbols[..]
        && !lone.starts_with('"')
    {
        // Bare, a lone `u0` would be the two symbols `u` and `0`.
        *lone = in_quotes(lone).into();
    }
    format!("alphabet: {}\n", symbols.join(" "))
}
