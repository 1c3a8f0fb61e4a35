//! LALR(1) lookaheads: DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
//! (1982).
//!
//! For a goto (p, A):
//!
//! ```text
//! DR(p, A)     = the terminals shifted in the goto's target
//! Read(p, A)   = DR(p, A)   ∪ ⋃ { Read(r, C)   | (p, A) reads (r, C) }
//! Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(q, B) | (p, A) includes (q, B) }
//! ```
//!
//! The paper's includes and lookback relations each span a whole rule. Here every kernel item is a
//! node too, and an edge spans one symbol. That takes no walk along rules, and yields the lookaheads
//! of all items, which IELR and the reports need.
//!
//! The states may have been split: the result is then exact for the automaton as it stands.

use crate::grammar::{Item, SymbolId};

use super::graph::{Graph, Source};
use super::relation::Relation;
use super::set_table::{SetId, SetTable};
use super::{StateId, TerminalSet, Transition};

pub(super) struct Lookaheads {
    /// For each node, those whose sets it takes in. See [`Network`].
    sources: Relation,
    /// By node.
    sets: Vec<TerminalSet>,
}

impl Lookaheads {
    pub(super) fn new(graph: &Graph) -> Self {
        let sources = Network::of(graph);
        let mut table = SetTable::new();
        let mut sets = read_sets(graph, &mut table);
        sets.resize(sources.node_count(), SetId::EMPTY);
        sources.close(&mut sets, &mut table);
        Self { sets: table.resolve(&sets), sources }
    }

    /// By kernel item.
    pub(super) fn of_kernel_items(&self, graph: &Graph) -> &[TerminalSet] {
        &self.sets[graph.goto_count()..][..graph.item_count()]
    }

    /// The lookahead of any item of `state`.
    pub(super) fn of(&self, graph: &Graph, state: StateId, item: Item) -> &TerminalSet {
        &self.sets[node(graph, state, graph.source(state, item))]
    }

    /// The lookaheads of the reductions of one state after another.
    pub(super) fn of_reductions(&self, graph: &Graph) -> Vec<TerminalSet> {
        let ends = graph.states.entries().flat_map(|(id, state)| {
            state.reductions.iter().map(move |one| (id, graph.grammar.end_of(one.rule)))
        });
        ends.map(|(state, end)| self.of(graph, state, end).clone()).collect()
    }

    /// By kernel item, the lookaheads that it has however its state is reached, given the
    /// terminals that `always` follow each goto.
    pub(super) fn certain(
        &self,
        graph: &Graph,
        always: &[SetId],
        table: &mut SetTable,
    ) -> Vec<TerminalSet> {
        let mut sets = always.to_vec();
        sets.resize(self.sets.len(), SetId::EMPTY);
        let items = graph.goto_count()..graph.goto_count() + graph.item_count();
        let dots = graph.states.iter().flat_map(|state| state.kernel.iter().map(|item| item.dot));
        let mut by_dot: Vec<(u32, usize)> = dots.zip(items.clone()).collect();
        by_dot.sort_unstable();
        // In this order, each node comes after its sources.
        for node in (items.end..sets.len()).chain(by_dot.into_iter().map(|(_, item)| item)) {
            sets[node] = table.intersection(self.sources.targets(node).map(|source| sets[source]));
        }
        table.resolve(&sets[items])
    }
}

/// Read, by goto. It depends only on the goto's target, so it is computed by state.
pub(super) fn read_sets(graph: &Graph, table: &mut SetTable) -> Vec<SetId> {
    let Graph { grammar, states, nullable, .. } = graph;
    let mut by_state = vec![SetId::EMPTY; states.len()];
    let mut reads = Vec::new();
    for (index, state) in states.iter().enumerate() {
        if state.accessing_symbol(grammar).is_some_and(|symbol| !grammar.is_terminal(symbol)) {
            by_state[index] = table.number(state.shifted_tokens());
            let empty = state.gotos.iter().filter(|goto| nullable.contains(goto.symbol));
            reads.extend(empty.map(|goto| (index, goto.target.index())));
        }
    }
    Relation::new(states.len(), reads.iter().copied()).close(&mut by_state, table);
    let gotos = states.iter().flat_map(|state| state.gotos.iter());
    gotos.map(|goto| by_state[goto.target.index()]).collect()
}

/// The edges from each node to those whose sets it takes in. The nodes are the gotos, then the
/// kernel items, and then the bundles.
///
/// Where hundreds of keywords can also be names, a thousand states share one list of shifts. A
/// bundle unites what follows one nonterminal in all the states that share a list, so that the
/// items behind the list need one edge each and not a thousand.
struct Network<'a> {
    graph: &'a Graph<'a>,
    edges: Vec<(u32, u32)>,
    node_count: usize,
    /// By symbol, the last list that needed a bundle for it, and that bundle.
    bundles: Vec<Option<(usize, usize)>>,
}

impl<'a> Network<'a> {
    fn of(graph: &'a Graph) -> Relation {
        let node_count = graph.goto_count() + graph.item_count();
        let bundles = vec![None; graph.grammar.symbol_count()];
        let mut network = Self { graph, edges: Vec::new(), node_count, bundles };
        graph.goto_edges().into_iter().for_each(|(inner, outer)| network.add(inner, outer));
        for (id, state) in graph.states.entries() {
            for (position, &item) in state.kernel.iter().enumerate() {
                if let Some(last) = graph.last_expected(item) {
                    network.add(graph.goto(id, last), node(graph, id, Source::Kernel(position)));
                }
            }
        }
        (0..graph.lists.len()).for_each(|list| network.add_list(list));
        let edges = network.edges.iter().map(|&(node, source)| (node as usize, source as usize));
        Relation::new(network.node_count, edges)
    }

    fn add(&mut self, node: usize, source: usize) {
        self.edges.push((node as u32, source as u32));
    }

    /// Gives the kernel items behind a list their sources in the states that have that list.
    fn add_list(&mut self, list: usize) {
        let graph = self.graph;
        for &Transition { target, .. } in graph.lists[list] {
            let first_item = node(graph, target, Source::Kernel(0));
            for (item, before) in (first_item..).zip(graph.kernel_before(target)) {
                if let Some(lhs) = graph.implied_by(before) {
                    let bundle = self.bundle(list, lhs);
                    self.add(item, bundle);
                    continue;
                }
                for owner in graph.owners(list) {
                    self.add(item, node(graph, owner, graph.source(owner, before)));
                }
            }
        }
    }

    /// The bundle of a single goto is that goto.
    fn bundle(&mut self, list: usize, symbol: SymbolId) -> usize {
        if let Some((_, known)) = self.bundles[symbol.index()].filter(|last| last.0 == list) {
            return known;
        }
        let graph = self.graph;
        let gotos = graph.owners(list).map(|owner| graph.goto(owner, symbol));
        let only = (gotos.len() == 1).then(|| gotos.clone().next()).flatten();
        let bundle = only.unwrap_or(self.node_count);
        if only.is_none() {
            self.node_count += 1;
            gotos.for_each(|goto| self.add(bundle, goto));
        }
        self.bundles[symbol.index()] = Some((list, bundle));
        bundle
    }
}

fn node(graph: &Graph, state: StateId, source: Source) -> usize {
    match source {
        Source::Goto(position) => graph.gotos(state).start + position,
        Source::Kernel(position) => graph.goto_count() + graph.items(state).start + position,
    }
}
