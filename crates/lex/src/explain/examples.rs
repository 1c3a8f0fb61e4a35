//! Finds short, readable inputs that take an automaton to a given state.

use std::collections::BTreeMap;

use rcc_base::IdVec;
use regex_syntax::utf8::Utf8Sequences;

use crate::automata::{ByteSet, Dfa, RuleId, StateId};

/// Every byte, the most readable first.
fn bytes_by_readability() -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' | b'A'..=b'Z' => 1,
        b'!'..=b'~' => 2,
        b' ' | b'\n' => 3,
        b'\t' | b'\r' => 4,
        _ => 5,
    });
    bytes
}

/// Text as a pattern that matches it, cut short if it is long.
pub(super) fn quoted(text: &[u8]) -> String {
    const MOST_BYTES: usize = 60;
    let mut shown = String::from('"');
    for chunk in text[..text.len().min(MOST_BYTES)].utf8_chunks() {
        for character in chunk.valid().chars() {
            match u8::try_from(character) {
                Ok(b'\'') => shown.push('\''),
                Ok(byte) if byte.is_ascii() => shown += &byte.escape_ascii().to_string(),
                _ => shown.extend(character.escape_debug()),
            }
        }
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    shown + if text.len() > MOST_BYTES { "\"..." } else { "\"" }
}

/// A shortest input, never empty, to each state that one can reach.
pub(super) struct ShortestInputs {
    /// The states reached, nearest first.
    pub(super) order: Vec<StateId>,
    /// The last byte of each state's input, and the state before it unless that is the start.
    last_step: IdVec<StateId, Option<(u8, Option<StateId>)>>,
}

impl ShortestInputs {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let mut bytes = bytes_by_readability();
        let mut class_is_seen = [false; 256];
        bytes.retain(|&byte| {
            !std::mem::replace(&mut class_is_seen[dfa.classes().of(byte).index()], true)
        });
        let last_step = IdVec::filled(None, dfa.state_count());
        let mut found = ShortestInputs { order: Vec::new(), last_step };
        let leave = |found: &mut Self, state: StateId, before: Option<StateId>| {
            for &byte in &bytes {
                if let Some(next) =
                    dfa.next(state, byte).filter(|&next| found.last_step[next].is_none())
                {
                    found.last_step[next] = Some((byte, before));
                    found.order.push(next);
                }
            }
        };
        dfa.starts().iter().for_each(|&start| leave(&mut found, start, None));
        let mut done = 0;
        while let Some(&state) = found.order.get(done) {
            leave(&mut found, state, Some(state));
            done += 1;
        }
        found
    }

    pub(super) fn to(&self, state: StateId) -> Vec<u8> {
        let steps =
            std::iter::successors(self.last_step[state], |&(_, before)| self.last_step[before?]);
        let mut input: Vec<u8> = steps.map(|(byte, _)| byte).collect();
        input.reverse();
        input
    }
}

/// The characters that only the default rule matches from one start state.
pub(super) struct Unmatched {
    pub(super) example: Vec<u8>,
    /// Those of them that are one byte long.
    pub(super) bytes: ByteSet,
}

impl Unmatched {
    /// Under `unicode`, input that is not UTF-8 does not count: it is the default rule's job.
    pub(super) fn find(
        dfa: &Dfa,
        start: StateId,
        default_rule: RuleId,
        unicode: bool,
    ) -> Option<Self> {
        let is_default = |state: StateId| dfa.winner(state) == Some(default_rule);
        let mut bytes = bytes_by_readability();
        bytes.retain(|&byte| {
            (byte.is_ascii() || !unicode) && dfa.next(start, byte).is_some_and(is_default)
        });
        let example = match bytes.first() {
            Some(&byte) => vec![byte],
            None if unicode => long_character_to(dfa, start, is_default)?,
            None => return None,
        };
        Some(Unmatched { example, bytes: bytes.into_iter().collect() })
    }
}

/// A character outside ASCII that leads from `start` to a wanted state.
fn long_character_to(
    dfa: &Dfa,
    start: StateId,
    wanted: impl Fn(StateId) -> bool,
) -> Option<Vec<u8>> {
    // Letters make better examples than the control characters before them.
    let mut forms =
        Utf8Sequences::new('\u{E0}', char::MAX).chain(Utf8Sequences::new('\u{80}', '\u{DF}'));
    forms.find_map(|form| {
        let mut reached = BTreeMap::from([(start, Vec::new())]);
        for range in form.as_slice() {
            for (state, prefix) in std::mem::take(&mut reached) {
                for byte in range.start..=range.end {
                    let Some(next) = dfa.next(state, byte) else { continue };
                    reached.entry(next).or_insert_with(|| [&prefix[..], &[byte]].concat());
                }
            }
        }
        reached.into_iter().filter(|&(state, _)| wanted(state)).map(|(_, input)| input).min()
    })
}
