//! Sets of bytes, and the classes of bytes that no pattern tells apart.

use std::fmt;
use std::ops::RangeInclusive;

rcc_base::id! {
    /// A group of bytes that every state treats alike.
    pub(crate) ClassId
}

/// A set of bytes. It displays in lex's notation, as `a` or `[^\n]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    #[inline]
    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    #[inline]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] & (1 << (byte % 64)) != 0
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub(crate) fn insert_range(&mut self, range: RangeInclusive<u8>) {
        let below = |end: usize, word: usize| match end.saturating_sub(word * 64) {
            64.. => u64::MAX,
            count => (1 << count) - 1,
        };
        let (start, end) = (usize::from(*range.start()), usize::from(*range.end()) + 1);
        for (index, word) in self.0.iter_mut().enumerate() {
            *word |= below(end, index) & !below(start, index);
        }
    }

    pub(crate) fn complement(&self) -> ByteSet {
        ByteSet(self.0.map(|word| !word))
    }

    pub(crate) fn intersection(&self, other: ByteSet) -> ByteSet {
        ByteSet(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }

    pub(crate) fn without(mut self, byte: u8) -> ByteSet {
        self.0[usize::from(byte / 64)] &= !(1 << (byte % 64));
        self
    }

    /// The members, in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = u8> + use<> {
        let (mut words, mut at) = (self.0, 0);
        std::iter::from_fn(move || {
            while *words.get(at)? == 0 {
                at += 1;
            }
            let lowest = words[at].trailing_zeros() as usize;
            words[at] &= words[at] - 1;
            Some((at * 64 + lowest) as u8)
        })
    }

    /// The longest runs of members, in order.
    pub fn ranges(&self) -> Vec<RangeInclusive<u8>> {
        let word = |index: usize| self.0.get(index).copied().unwrap_or(0);
        let after_member = |index: usize| word(index) << 1 | word(index.wrapping_sub(1)) >> 63;
        let before_member = |index: usize| word(index) >> 1 | word(index + 1) << 63;
        let firsts = ByteSet(std::array::from_fn(|index| word(index) & !after_member(index)));
        let lasts = ByteSet(std::array::from_fn(|index| word(index) & !before_member(index)));
        firsts.iter().zip(lasts.iter()).map(|(first, last)| first..=last).collect()
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = ByteSet::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl FromIterator<RangeInclusive<u8>> for ByteSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<u8>>>(ranges: I) -> Self {
        let mut set = ByteSet::default();
        ranges.into_iter().for_each(|range| set.insert_range(range));
        set
    }
}

impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write_byte = |f: &mut fmt::Formatter<'_>, byte: u8| match byte {
            b'-' | b'[' | b']' | b'^' => write!(f, "\\{}", char::from(byte)),
            b'\'' | b'"' => write!(f, "{}", char::from(byte)),
            _ => write!(f, "{}", byte.escape_ascii()),
        };
        let negated = (129..256).contains(&self.len());
        let ranges = if negated { self.complement() } else { *self }.ranges();
        if self.len() == 1 && ranges[0].start().is_ascii_alphanumeric() {
            return write_byte(f, *ranges[0].start());
        }
        f.write_str(if negated { "[^" } else { "[" })?;
        for range in ranges {
            write_byte(f, *range.start())?;
            if range.len() > 2 {
                f.write_str("-")?;
            }
            if range.len() > 1 {
                write_byte(f, *range.end())?;
            }
        }
        f.write_str("]")
    }
}

/// A partition of the 256 bytes. Classes are numbered in the order of their lowest bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ByteClasses {
    class_of: [u8; 256],
    lowest: Vec<u8>,
}

impl ByteClasses {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(super) fn separating<'a>(sets: impl IntoIterator<Item = &'a ByteSet>) -> Self {
        sets.into_iter().fold(Self::grouped_by(|_| 0), |classes, set| {
            Self::grouped_by(|byte| 2 * classes.of(byte).index() + usize::from(set.contains(byte)))
        })
    }

    /// Bytes share a class when they share a key. Keys are below 512.
    pub(super) fn grouped_by(key: impl Fn(u8) -> usize) -> Self {
        let mut class_of_key = [None; 512];
        let mut classes = ByteClasses { class_of: [0; 256], lowest: Vec::new() };
        for byte in 0..=u8::MAX {
            classes.class_of[usize::from(byte)] =
                *class_of_key[key(byte)].get_or_insert_with(|| {
                    classes.lowest.push(byte);
                    (classes.lowest.len() - 1) as u8
                });
        }
        classes
    }

    /// How many classes there are: 1 to 256.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.lowest.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count()).map(ClassId::new)
    }

    #[inline]
    pub(crate) fn of(&self, byte: u8) -> ClassId {
        ClassId::new(usize::from(self.class_of[usize::from(byte)]))
    }

    /// The lowest byte of `class`.
    #[inline]
    pub(super) fn representative(&self, class: ClassId) -> u8 {
        self.lowest[class.index()]
    }
}
