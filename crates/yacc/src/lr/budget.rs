//! Stops an automaton that outgrows the limit on states.
//!
//! A few states can be huge, so their contents are counted too. The prices are in bytes, and are
//! about what each thing costs until the parser has been written.

use rcc_base::{Diagnostic, Limit};

const BYTES_PER_STATE: usize = 800;
/// However few states are allowed, they may take this much.
const LEAST_BYTES: usize = 50 << 20;

/// What an automaton is made of.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Item = 24,
    Action = 64,
    Conflict = 128,
}

pub(super) struct Budget {
    limit: Limit,
    bytes_left: usize,
}

impl Budget {
    pub(super) fn new(limit: Limit) -> Self {
        Self { limit, bytes_left: limit.most.saturating_mul(BYTES_PER_STATE).max(LEAST_BYTES) }
    }

    pub(super) fn spend(&mut self, count: usize, part: Part) {
        self.bytes_left = self.bytes_left.saturating_sub(count.saturating_mul(part as usize));
    }

    /// Whether an automaton of so many states, with all that has been spent on it, can go on.
    pub(super) fn check(&self, states: usize) -> Result<(), Diagnostic> {
        let Self { limit, bytes_left } = *self;
        if !limit.allows(states) {
            return Err(limit.exceeded(format!("the parser needs more than {} states", limit.most)));
        }
        match bytes_left {
            0 => Err(limit.exceeded("the parser's states hold too many items and actions")),
            _ => Ok(()),
        }
    }
}
