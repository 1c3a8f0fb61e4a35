//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010).
//!
//! From each conflict of the LALR automaton, `annotate` works backwards and notes which kernel
//! lookaheads of which states bear on its outcome. `split` then walks forwards, as canonical LR(1)
//! does, and merges two states unless a note says that they lead to different outcomes.
//!
//! Beyond the paper, a lookahead that an item has on every path counts as always contributed. That
//! ends the notes on operator conflicts, which are most of all notes, where they begin.

mod annotate;
mod split;

use super::flow::Flow;
use super::graph::Graph;
use super::lalr::Lookaheads;
use super::{States, TooManyStates};

/// The split states, with lookaheads still to be computed; `None` if LALR needs no splitting.
pub(super) fn states(
    graph: &Graph,
    lalr: &Lookaheads,
    limit: usize,
) -> Result<Option<States>, TooManyStates> {
    let flow = Flow::new(graph);
    let certain = lalr.certain(graph, flow.all_always());
    let annotations = annotate::annotations(graph, &flow, lalr, &certain);
    split::states(graph, &flow, &certain, &annotations, limit)
}
