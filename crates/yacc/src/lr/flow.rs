//! How lookaheads pass through one LR(0) state, whatever its kernel's lookaheads are.
//!
//! These are `always_follows` and `follow_kernel_items` of Denny and Malloy, "The IELR(1) algorithm
//! for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution"
//! (2010). What follows a goto is its `always` set, and the lookaheads of its `inherited` items.

use crate::grammar::Item;

use super::StateId;
use super::bits::BitMatrix;
use super::graph::Graph;
use super::lalr;
use super::relation::Relation;

pub(super) struct Flow {
    always: BitMatrix,
    inherited: Relation,
}

/// Where in a state an item's lookahead comes from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The kernel item at this position.
    Kernel(usize),
    /// What follows the goto at this position.
    Goto(usize),
}

impl Source {
    /// The source of `item`, which is one of the items of `state`.
    pub(super) fn of(graph: &Graph, state: StateId, item: Item) -> Self {
        if item.dot == 0 && !graph.grammar.is_accept_rule(item.rule) {
            Self::Goto(graph.goto_position(state, graph.grammar.rule(item.rule).lhs))
        } else {
            Self::Kernel(graph.item_position(state, item))
        }
    }

    /// The source in `state` of a kernel item of one of its successors.
    pub(super) fn before(graph: &Graph, state: StateId, item: Item) -> Self {
        Self::of(graph, state, item.retreated().unwrap_or(item))
    }
}

impl Flow {
    pub(super) fn new(graph: &Graph) -> Self {
        let grammar = graph.grammar;
        // For each B, the A with B → A γ where γ can vanish.
        let mut passes_to = vec![Vec::new(); grammar.symbol_count()];
        for (id, rule) in grammar.rules() {
            passes_to[rule.lhs.index()].extend(graph.last_expected(Item::start_of(id)));
        }
        let mut internal = Vec::new();
        for state in graph.state_ids() {
            for (outer, goto) in graph.gotos(state).zip(graph.states[state].gotos.iter()) {
                let inner = passes_to[goto.symbol.index()].iter();
                internal.extend(inner.map(|&inner| (graph.goto(state, inner), outer)));
            }
        }
        let mut always = lalr::read_sets(graph);
        Relation::new(graph.goto_count(), internal.iter().copied()).close(&mut always);
        let inward = Relation::new(graph.goto_count(), internal.iter().map(|&(a, b)| (b, a)));
        Self { always, inherited: inherited_items(graph, &inward) }
    }

    /// The terminals that follow a goto however its state was reached.
    pub(super) fn always(&self, goto: usize) -> &[u64] {
        self.always.row(goto)
    }

    /// `always`, for every goto.
    pub(super) fn all_always(&self) -> &BitMatrix {
        &self.always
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
    for state in graph.state_ids() {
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
