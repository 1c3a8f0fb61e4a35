//! Panic mode: Aho, Lam, Sethi and Ullman, "Compilers" (2006), section 4.8.3.
//!
//! The parser gives up on a phrase that it has begun, skips to a token that can follow that phrase,
//! and goes on as if the phrase had been there. No grammar says which tokens synchronise, so any
//! does that the parser can take together with the next few.

use crate::grammar::SymbolId;
use crate::lr::Transition;

use super::explore::Explorer;
use super::{SEARCH_STEPS, SHIFTS_TO_SUCCEED};

/// How far down the stack to look for each token before the last.
const NEAREST_STATES: usize = 64;

pub(super) struct Restart {
    /// How many states stay on the stack.
    pub(super) height: usize,
    /// How many tokens are dropped.
    pub(super) skipped: usize,
    /// The goto on the phrase that is given up, unless dropping tokens is enough.
    pub(super) phrase: Option<Transition>,
}

/// The restart that skips least, and then gives up least.
pub(super) fn restart(mut explorer: Explorer, rest: &[SymbolId]) -> Option<Restart> {
    let full = explorer.real.len();
    let nearest = (1..=full).rev().take(NEAREST_STATES);
    for skipped in 0..rest.len() {
        let found = nearest.clone().find_map(|height| at(&mut explorer, height, rest, skipped));
        if found.is_some() {
            return found;
        }
    }
    // The start symbol, on the lowest state, is sure to fit before the end.
    let mut explorer = explorer.with_budget(SEARCH_STEPS);
    (1..=full).rev().find_map(|height| {
        let is_worth_trying = height == 1 || !explorer.is_spent();
        is_worth_trying.then(|| at(&mut explorer, height, rest, rest.len()))?
    })
}

fn at(
    explorer: &mut Explorer,
    height: usize,
    rest: &[SymbolId],
    skipped: usize,
) -> Option<Restart> {
    let (parser, below) = (explorer.parser, explorer.lowest(height));
    let gotos = parser.states[explorer.real[height - 1]].gotos.iter().copied().map(Some);
    let no_phrase = (height == explorer.real.len()).then_some(None);
    let phrase = no_phrase.into_iter().chain(gotos).find(|phrase: &Option<Transition>| {
        let stack = phrase.map_or(below, |goto| explorer.push(below, goto.target));
        explorer.reach(stack, &rest[skipped..], SHIFTS_TO_SUCCEED) == SHIFTS_TO_SUCCEED
    })?;
    Some(Restart { height, skipped, phrase })
}
