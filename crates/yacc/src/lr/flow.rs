//! How lookaheads pass through one LR(0) state, whatever its kernel's lookaheads are.
//!
//! These are `always_follows` and `follow_kernel_items` of Denny and Malloy, "The IELR(1) algorithm
//! for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution"
//! (2010). What follows a goto is its `always` set, and the lookaheads of its `inherited` items.

use super::graph::Graph;
use super::lalr;
use super::relation::Relation;
use super::set_table::{SetId, SetTable};

pub(super) struct Flow {
    /// By goto, the terminals that follow it however its state was reached.
    pub(super) always: Vec<SetId>,
    inherited: Relation,
}

impl Flow {
    pub(super) fn new(graph: &Graph, table: &mut SetTable) -> Self {
        let edges = graph.goto_edges();
        let mut always = lalr::read_sets(graph, table);
        Relation::new(graph.goto_count(), edges.iter().copied()).close(&mut always, table);
        let inward = Relation::new(graph.goto_count(), edges.iter().map(|&(a, b)| (b, a)));
        Self { always, inherited: inherited_items(graph, &inward) }
    }

    /// The positions of the kernel items whose lookaheads follow a goto.
    pub(super) fn inherited(&self, goto: usize) -> impl ExactSizeIterator<Item = usize> {
        self.inherited.targets(goto)
    }
}

fn inherited_items(graph: &Graph, inward: &Relation) -> Relation {
    let mut edges = Vec::new();
    let mut last_reached_by = vec![None; graph.goto_count()];
    let mut pending = Vec::new();
    for state in graph.states.ids() {
        for (position, &item) in graph.states[state].kernel.iter().enumerate() {
            pending.extend(graph.last_expected(item).map(|last| graph.goto(state, last)));
            while let Some(goto) = pending.pop() {
                if last_reached_by[goto].replace(position) != Some(position) {
                    edges.push((goto, position));
                    pending.extend(inward.targets(goto));
                }
            }
        }
    }
    Relation::new(graph.goto_count(), edges.iter().copied())
}
