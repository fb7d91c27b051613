//! Names that a text defines, found again by longest match.

use hashbrown::HashMap;

/// Bytes in the longest name that is looked for inside other text.
const LONGEST_NAME: usize = 64;

#[derive(Default)]
pub struct Dictionary<'t> {
    names: Vec<&'t str>,
    places: HashMap<&'t str, usize>,
    /// One bit for each byte with which a name starts, and one for each length of a name.
    initials: [u64; 4],
    lengths: u64,
}

impl<'t> Dictionary<'t> {
    /// Finds or adds a name. Names are numbered in order of arrival.
    pub fn insert(&mut self, name: &'t str) -> usize {
        if (1..=LONGEST_NAME).contains(&name.len()) {
            let initial = usize::from(name.as_bytes()[0]);
            self.initials[initial / 64] |= 1 << (initial % 64);
            self.lengths |= 1 << (name.len() - 1);
        }
        *self.places.entry(name).or_insert_with(|| {
            self.names.push(name);
            self.names.len() - 1
        })
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    pub fn names(&self) -> &[&'t str] {
        &self.names
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// The longest name with which `text` starts, and its length.
    #[inline]
    pub fn longest_prefix(&self, text: &str) -> Option<(usize, usize)> {
        let initial = usize::from(*text.as_bytes().first()?);
        if self.initials[initial / 64] >> (initial % 64) & 1 == 0 {
            return None;
        }
        let longest = text.len().min((u64::BITS - self.lengths.leading_zeros()) as usize);
        let lengths = (1..=longest).rev().filter(|length| self.lengths >> (length - 1) & 1 == 1);
        lengths.filter_map(|length| Some((self.get(text.get(..length)?)?, length))).next()
    }
}
