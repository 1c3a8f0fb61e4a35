//! How an automaton becomes a fast program, in any language.
//!
//! - [`Tables`] lays the whole automaton out as data.
//! - [`Graph`] is the part that is worth writing as code. Its nodes loop over runs of bytes, which a
//!   [`ByteTest`] can check many at a time, and know where they back up to. A [`SetTable`] holds
//!   the sets that are too ragged to compare.
//! - [`Keywords`] are left out of the graph, and found again with a [`KeywordHash`].

mod graph;
mod hash;
mod keywords;
mod sets;
mod tables;
#[cfg(test)]
mod tests;
mod vector;

pub(super) use graph::{Accept, Graph, Node, NodeId};
pub(super) use hash::KeywordHash;
pub(super) use keywords::{Keywords, KeywordsId};
pub(super) use sets::SetTable;
pub(super) use tables::{Splitters, Tables};
pub(super) use vector::ByteTest;

use crate::automata::RuleId;

/// What generated code calls a rule. 0 is none.
pub(super) fn number(rule: RuleId) -> u32 {
    rule.index() as u32 + 1
}
