//! A perfect hash of keywords, read as one or two 64-bit words.
//!
//! The hash is multiply-and-shift (Dietzfelbinger, Hagerup, Katajainen and Penttonen, 1997). Where
//! no multiplier is likely to be perfect, the top bits pick a bucket, and the bucket's displacement
//! moves its keys to free slots (Pagh, "Hash and Displace", 1999).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Keywords, number};
use crate::automata::RuleId;

/// Up to this many keys get a table without displacements.
const MOST_UNDISPLACED: usize = 56;
/// How many multipliers are tried before the table doubles.
const UNDISPLACED_TRIES: usize = 4000;
const DISPLACED_TRIES: usize = 20;

/// The first sixteen bytes of a text, the first lowest, and zeros after its end.
pub(super) type Key = [u64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Empty,
    Word(Key, RuleId),
    /// How some long keywords begin. A text with this key needs a closer look.
    Prefix(Key),
}

/// With `h` the wrapping sum of each word times its multiplier, a key's slot is
/// `(h >> shift) ^ displacements[h >> bucket_shift]`, modulo the number of slots.
pub(in crate::emit) struct KeywordHash {
    /// One for each word that counts: one if no keyword has more than eight bytes.
    pub(in crate::emit) multipliers: Vec<u64>,
    /// Some keyword has more than sixteen bytes. Otherwise a text that overflows the words is none.
    pub(in crate::emit) has_prefixes: bool,
    pub(in crate::emit) shift: u32,
    /// Empty if there is no need for them. Then `shift` leaves just the bits of a slot.
    pub(in crate::emit) displacements: Vec<u32>,
    pub(in crate::emit) bucket_shift: u32,
    /// A power of two long.
    pub(super) slots: Vec<Slot>,
}

impl KeywordHash {
    pub(in crate::emit) fn new(keywords: &Keywords) -> Self {
        let longest = keywords.words.iter().map(|(text, _)| text.len()).max().unwrap_or(0);
        let has_prefixes = longest > size_of::<Key>();
        let mut entries = BTreeMap::new();
        for (text, rule) in &keywords.words {
            let key = key(text);
            let is_prefix = has_prefixes && text.len() >= size_of::<Key>();
            entries.insert(key, if is_prefix { Slot::Prefix(key) } else { Slot::Word(key, *rule) });
        }

        let count = entries.len();
        let (mut slot_count, bucket_count, tries) = if count <= MOST_UNDISPLACED {
            ((count * count / 12).max(count), 1, UNDISPLACED_TRIES)
        } else {
            (count + count / 8, count / 2, DISPLACED_TRIES)
        };
        let bucket_bits = bucket_count.next_power_of_two().ilog2();
        let mut random = SplitMix(0);
        loop {
            slot_count = slot_count.max(2).next_power_of_two();
            for _ in 0..tries {
                let mut hash = Self {
                    multipliers: (0..longest.div_ceil(8).min(2)).map(|_| random.odd()).collect(),
                    has_prefixes,
                    shift: 64 - bucket_bits - slot_count.ilog2(),
                    displacements: vec![0; if bucket_bits == 0 { 0 } else { 1 << bucket_bits }],
                    bucket_shift: 64 - bucket_bits,
                    slots: vec![Slot::Empty; slot_count],
                };
                if hash.place(&entries).is_some() {
                    return hash;
                }
            }
            slot_count *= 2;
        }
    }

    pub(in crate::emit) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    /// The words that count of each slot's key. An empty slot holds the empty key, which also
    /// stands for a text that is too long.
    pub(in crate::emit) fn key_words(&self) -> impl Iterator<Item = u64> {
        let keys = self.slots.iter().map(|&slot| match slot {
            Slot::Empty => Key::default(),
            Slot::Word(key, _) | Slot::Prefix(key) => key,
        });
        keys.flat_map(|key| key.into_iter().take(self.multipliers.len()))
    }

    /// The number of the rule for each slot's key, or 0 where only the tables can tell.
    pub(in crate::emit) fn rules(&self, otherwise: RuleId) -> impl Iterator<Item = u32> {
        self.slots.iter().map(move |&slot| match slot {
            Slot::Empty => number(otherwise),
            Slot::Word(_, rule) => number(rule),
            Slot::Prefix(_) => 0,
        })
    }

    /// A key's bucket, and its slot before displacement.
    pub(super) fn locate(&self, key: Key) -> (usize, usize) {
        let products = key.iter().zip(&self.multipliers).map(|(word, by)| word.wrapping_mul(*by));
        let hash = products.fold(0, u64::wrapping_add);
        let bucket = hash.checked_shr(self.bucket_shift).unwrap_or(0);
        (bucket as usize, (hash >> self.shift) as usize % self.slots.len())
    }

    /// Gives each entry a slot of its own, the fullest bucket first.
    fn place(&mut self, entries: &BTreeMap<Key, Slot>) -> Option<()> {
        let mut buckets = vec![Vec::new(); self.displacements.len().max(1)];
        for (&key, &entry) in entries {
            let (bucket, slot) = self.locate(key);
            if buckets[bucket].iter().any(|&(taken, _)| taken == slot) {
                return None;
            }
            buckets[bucket].push((slot, entry));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));
        for bucket in order {
            let members = &buckets[bucket];
            let by = (0..self.slots.len())
                .find(|by| members.iter().all(|(slot, _)| self.slots[slot ^ by] == Slot::Empty))?;
            members.iter().for_each(|&(slot, entry)| self.slots[slot ^ by] = entry);
            if let Some(displacement) = self.displacements.get_mut(bucket) {
                *displacement = by as u32;
            }
        }
        Some(())
    }
}

pub(super) fn key(text: &[u8]) -> Key {
    let mut bytes = [0; size_of::<Key>()];
    bytes.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
    let whole = u128::from_le_bytes(bytes);
    [whole as u64, (whole >> 64) as u64]
}

/// Steele, Lea and Flood's generator, with a fixed seed so that the output never varies.
struct SplitMix(u64);

impl SplitMix {
    fn odd(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ (mixed >> 31)) | 1
    }
}
