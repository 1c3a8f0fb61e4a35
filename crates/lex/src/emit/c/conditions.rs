//! C expressions that ask whether bytes are in a set.

use std::ops::RangeInclusive;

use rcc_base::CodeWriter;

use crate::automata::ByteSet;
use crate::emit::plan::ByteTest;

/// A set that takes more than this to compute is looked up instead.
const MOST_COMPUTED_COST: usize = 4;

/// The sets that the code looks up, eight to each block of 256 bytes in `rlex_sets`.
#[derive(Default)]
pub(super) struct SetTable(Vec<ByteSet>);

impl SetTable {
    /// Whether `yy_c` is in `set`, which is neither empty nor full.
    pub(super) fn contains(&mut self, set: ByteSet) -> String {
        let test = ByteTest::of(set);
        if test.cost() > MOST_COMPUTED_COST {
            let known = self.0.iter().position(|known| *known == set);
            let number = known.unwrap_or(self.0.len());
            self.0.extend(known.is_none().then_some(set));
            let block = if number < 8 { String::new() } else { format!("{} + ", number / 8 * 256) };
            return format!("rlex_sets[{block}yy_c] & {}", 1 << (number % 8));
        }
        let compare = |value: &str, range: &RangeInclusive<u8>| match range.len() {
            1 => format!("{value} == {}", literal(*range.start())),
            length => format!("{value} - {} < {length}", literal(*range.start())),
        };
        let any = comparisons(&test, "yy_c", "(yy_c | 0x20)", compare).join(" || ");
        if test.inverted { format!("!({any})") } else { any }
    }

    pub(super) fn write(&self, out: &mut CodeWriter) {
        let cell = |block: &[ByteSet], byte| {
            block.iter().enumerate().map(|(bit, set)| u8::from(set.contains(byte)) << bit).sum()
        };
        let cells: Vec<u8> = (self.0.chunks(8))
            .flat_map(|block| (0..=u8::MAX).map(move |byte| cell(block, byte)))
            .collect();
        if !cells.is_empty() {
            out.c_array("rlex_sets", &cells);
        }
    }
}

/// The lanes of `rlex_v` whose bytes are not in the set that `test` describes.
pub(super) fn lanes_outside(test: &ByteTest) -> String {
    let compare = |value: &str, range: &RangeInclusive<u8>| match range.len() {
        1 => format!("RLEX_IS({value}, {})", literal(*range.start())),
        _ => format!("RLEX_IN({value}, {}, {})", literal(*range.start()), literal(*range.end())),
    };
    let any = comparisons(test, "rlex_v", "RLEX_FOLD(rlex_v)", compare).join(" | ");
    format!("{}({any})", if test.inverted { "RLEX_HITS" } else { "RLEX_MISSES" })
}

fn comparisons(
    test: &ByteTest,
    plain: &str,
    folded: &str,
    compare: impl Fn(&str, &RangeInclusive<u8>) -> String,
) -> Vec<String> {
    let folded = test.folded.iter().map(|range| compare(folded, range));
    folded.chain(test.ranges.iter().map(|range| compare(plain, range))).collect()
}

/// A constant with the value of `byte`, whether or not `char` is signed.
pub(super) fn literal(byte: u8) -> String {
    match byte {
        b'\'' | b'\\' => format!("'\\{}'", char::from(byte)),
        b'\n' => "'\\n'".to_owned(),
        b'\t' => "'\\t'".to_owned(),
        b'\r' => "'\\r'".to_owned(),
        b' '..=b'~' => format!("'{}'", char::from(byte)),
        _ => byte.to_string(),
    }
}
