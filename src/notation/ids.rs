//! From the key of a state to its id, quickly enough for a million lines.

use hashbrown::HashMap;

use crate::automata::StateId;

/// Numbered keys index a table, and other short ones are packed into a number. Either way a large
/// machine costs no allocation per state, and no second look-up to compare names.
#[derive(Default)]
pub struct Ids {
    /// What stands before the number in the keys of `numbered`.
    prefix: String,
    /// Each id plus one, or zero for none.
    numbered: Vec<u32>,
    short: HashMap<u64, StateId>,
    long: HashMap<String, StateId>,
}

#[inline]
fn packed(key: &str) -> Option<u64> {
    (key.len() < 8).then(|| key.bytes().fold(1, |number, byte| number << 8 | u64::from(byte)))
}

impl Ids {
    pub fn numbered_like(example: &str, count: usize) -> Self {
        let prefix = example.trim_end_matches(|last: char| last.is_ascii_digit()).to_owned();
        Self { prefix, numbered: vec![0; count], ..Self::default() }
    }

    /// The place of a key in `numbered`. With a leading zero it has none: `q07` is not `q7`.
    #[inline]
    fn number(&self, key: &str) -> Option<usize> {
        let (prefix, digits) =
            key.as_bytes().split_at_checked(self.prefix.len()).filter(|_| !self.numbered.is_empty())?;
        if !matches!(digits, [_] | [b'1'..=b'9', ..])
            || digits.len() > 9
            || !prefix.iter().copied().eq(self.prefix.bytes())
        {
            return None;
        }
        let append =
            |number: usize, digit: &u8| digit.is_ascii_digit().then(|| 10 * number + usize::from(digit - b'0'));
        digits.iter().try_fold(0, append).filter(|&number| number < self.numbered.len())
    }

    #[inline]
    pub fn find(&self, key: &str) -> Option<StateId> {
        match self.number(key) {
            Some(number) => self.numbered[number].checked_sub(1).map(|index| StateId::new(index as usize)),
            None => packed(key).map_or_else(|| self.long.get(key), |number| self.short.get(&number)).copied(),
        }
    }

    /// Brings the places of some keys into the cache. These reads overlap, where look-ups would wait one by one.
    pub fn prefetch<'k>(&self, keys: impl Iterator<Item = &'k str>) {
        let places: Vec<usize> = keys.filter_map(|key| self.number(key)).collect();
        std::hint::black_box(places.iter().fold(0, |all, &place| all | self.numbered[place]));
    }

    #[inline]
    pub fn find_or_add(&mut self, key: &str, add: impl FnOnce() -> StateId) -> StateId {
        let Some(number) = self.number(key) else {
            return match packed(key) {
                Some(number) => *self.short.entry(number).or_insert_with(add),
                None => *self.long.entry_ref(key).or_insert_with(add),
            };
        };
        let slot = &mut self.numbered[number];
        if *slot == 0 {
            *slot = add().index() as u32 + 1;
        }
        StateId::new(*slot as usize - 1)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::config;

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn ids_agree_with_a_list(keys in vec("[qp\0]?[012]{0,3}(long_name)?", 0..60), example in "q?1") {
            let (mut ids, mut list) = (Ids::numbered_like(&example, 15), Vec::new());
            for key in &keys {
                let place = list.iter().position(|old| *old == key);
                prop_assert_eq!(ids.find(key), place.map(StateId::new));
                let id = ids.find_or_add(key, || StateId::new(list.len()));
                prop_assert_eq!(id.index(), place.unwrap_or(list.len()));
                list.extend(place.is_none().then_some(key));
            }
        }
    }
}
