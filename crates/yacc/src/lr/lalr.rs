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
//! In place of the paper's lookback relation, each Follow set goes to the first kernel item of each
//! rule of A and is then carried along the rule. That yields the lookaheads of all items, which
//! IELR and the reports need, and takes fewer unions.
//!
//! The states may have been split: the result is then exact for the automaton as it stands.

use crate::grammar::{Item, SymbolId};

use super::bits::{self, BitMatrix};
use super::graph::Graph;
use super::relation::Relation;
use super::{StateId, TerminalSet};

pub(crate) struct Lookaheads {
    /// By goto.
    follows: BitMatrix,
    /// By kernel item.
    kernel_items: BitMatrix,
}

impl Lookaheads {
    pub(crate) fn new(graph: &Graph) -> Self {
        let steps = Steps::new(graph);
        let mut follows = read_sets(graph);
        includes(graph, &steps).close(&mut follows);
        let kernel_items = carry_along_rules(graph, &steps, &follows);
        Self { follows, kernel_items }
    }

    /// The lookahead of a kernel item, given by its number.
    pub(crate) fn of_kernel_item(&self, item: usize) -> &[u64] {
        self.kernel_items.row(item)
    }

    /// By kernel item, the lookaheads that it has however its state is reached, given the
    /// terminals that `always` follow each goto.
    pub(super) fn certain(&self, graph: &Graph, always: &BitMatrix) -> BitMatrix {
        let sometimes_missing =
            carry_along_rules(graph, &Steps::new(graph), &always.clone().complement());
        let mut certain = sometimes_missing.complement();
        certain.intersect_with(&self.kernel_items);
        certain
    }

    /// The lookahead of any item of `state`.
    pub(crate) fn of(&self, graph: &Graph, state: StateId, item: Item) -> &[u64] {
        if item.dot == 0 && !graph.grammar.is_accept_rule(item.rule) {
            self.follows.row(graph.goto(state, graph.grammar.rule(item.rule).lhs))
        } else {
            self.kernel_items.row(graph.item(state, item))
        }
    }

    /// The lookaheads of the reductions of one state after another.
    pub(super) fn of_reductions(&self, graph: &Graph) -> Vec<TerminalSet> {
        let reductions = graph.state_ids().flat_map(|state| {
            graph.states[state].reductions.iter().map(move |reduction| (state, reduction.rule))
        });
        let lookahead = |(state, rule)| self.of(graph, state, graph.grammar.end_of(rule));
        // The states of a long list of keywords follow one another, and have one set between them.
        let mut last = TerminalSet::empty(graph.grammar);
        let shared = |words| {
            if last.words() != words {
                last = TerminalSet::from_words(words);
            }
            last.clone()
        };
        reductions.map(lookahead).map(shared).collect()
    }
}

/// Read, by goto. It depends only on the goto's target, so it is computed by state.
pub(super) fn read_sets(graph: &Graph) -> BitMatrix {
    let Graph { grammar, states, nullable, .. } = graph;
    let mut by_state = BitMatrix::new(states.len(), grammar.terminal_count());
    let mut reads = Vec::new();
    for (index, state) in states.iter().enumerate() {
        if state.accessing_symbol(grammar).is_none_or(|symbol| grammar.is_terminal(symbol)) {
            continue;
        }
        let direct = by_state.row_mut(index);
        state.shifts.iter().for_each(|shift| bits::insert(direct, shift.symbol.index()));
        let empty = state.gotos.iter().filter(|goto| nullable.contains(goto.symbol));
        reads.extend(empty.map(|goto| (index, goto.target.index())));
    }
    Relation::new(states.len(), reads.iter().copied()).close(&mut by_state);

    let mut by_goto = BitMatrix::new(graph.goto_count(), grammar.terminal_count());
    for (number, goto) in states.iter().flat_map(|state| state.gotos.iter()).enumerate() {
        by_goto.row_mut(number).copy_from_slice(by_state.row(goto.target.index()));
    }
    by_goto
}

/// Where each kernel item goes, so that following a rule takes no searching.
struct Steps(Vec<Step>);

struct Step {
    dot: u32,
    /// The same item in the next state.
    next: Option<u32>,
    /// The goto from the item's state that ends the rule, but for symbols that can vanish.
    last_goto: Option<u32>,
}

impl Steps {
    fn new(graph: &Graph) -> Self {
        let step = |state: StateId, item: Item| {
            let symbol = graph.grammar.next_symbol(item);
            let target = symbol.and_then(|symbol| graph.states[state].successor(symbol));
            Step {
                dot: item.dot,
                next: target.map(|target| graph.item(target, item.advanced()) as u32),
                last_goto: graph.last_expected(item).map(|last| graph.goto(state, last) as u32),
            }
        };
        let items = graph
            .state_ids()
            .flat_map(|state| graph.states[state].kernel.iter().map(move |&item| (state, item)));
        Self(items.map(|(state, item)| step(state, item)).collect())
    }

    /// The steps from a kernel item to the end of its rule.
    fn from(&self, item: Option<usize>) -> impl Iterator<Item = &Step> {
        std::iter::successors(item.map(|item| &self.0[item]), |step| {
            Some(&self.0[step.next? as usize])
        })
    }
}

/// The successors of one state at a time, by symbol.
struct Successors<'a> {
    graph: &'a Graph<'a>,
    current: StateId,
    /// The last state entered that has a transition on the symbol, and its target.
    targets: Vec<Option<(StateId, StateId)>>,
}

impl<'a> Successors<'a> {
    fn new(graph: &'a Graph) -> Self {
        Self { graph, current: StateId::START, targets: vec![None; graph.grammar.symbol_count()] }
    }

    fn enter(&mut self, state: StateId) {
        self.current = state;
        let transitions = self.graph.states[state].transitions();
        transitions.for_each(|next| self.targets[next.symbol.index()] = Some((state, next.target)));
    }

    /// The kernel item that `start` becomes once its first symbol is read.
    fn after(&self, start: Item, symbol: SymbolId) -> Option<usize> {
        let (source, target) = self.targets[symbol.index()]?;
        (source == self.current).then(|| self.graph.item(target, start.advanced()))
    }
}

/// The rules of each nonterminal that pass a test, as their first items and first symbols.
fn rule_starts(graph: &Graph, keep: impl Fn(&[SymbolId]) -> bool) -> Vec<Vec<(Item, SymbolId)>> {
    let mut starts = vec![Vec::new(); graph.grammar.symbol_count()];
    for (id, rule) in graph.grammar.rules().filter(|(_, rule)| keep(&rule.rhs)) {
        starts[rule.lhs.index()].extend(rule.rhs.first().map(|&first| (Item::start_of(id), first)));
    }
    starts
}

/// (p, A) includes (q, B) if B → β A γ, γ can vanish, and β leads from q to p.
fn includes(graph: &Graph, steps: &Steps) -> Relation {
    let ends_in_nonterminal =
        |rhs: &[SymbolId]| rhs.last().is_some_and(|&last| !graph.grammar.is_terminal(last));
    let starts = rule_starts(graph, ends_in_nonterminal);
    let mut successors = Successors::new(graph);
    let mut edges: Vec<(u32, u32)> = Vec::new();
    for state in graph.state_ids().filter(|&state| !graph.gotos(state).is_empty()) {
        successors.enter(state);
        for (outer, goto) in graph.gotos(state).zip(graph.states[state].gotos.iter()) {
            for &(start, first) in &starts[goto.symbol.index()] {
                let here = graph.last_expected(start).map(|last| graph.goto(state, last) as u32);
                let later = steps.from(successors.after(start, first));
                let inner = here.into_iter().chain(later.filter_map(|step| step.last_goto));
                inner.for_each(|inner| edges.push((inner, outer as u32)));
            }
        }
    }
    let edges = edges.iter().map(|&(inner, outer)| (inner as usize, outer as usize));
    Relation::new(graph.goto_count(), edges)
}

fn carry_along_rules(graph: &Graph, steps: &Steps, follows: &BitMatrix) -> BitMatrix {
    let mut items = BitMatrix::new(graph.item_count(), graph.grammar.terminal_count());
    let starts = rule_starts(graph, |_| true);
    let mut successors = Successors::new(graph);
    for state in graph.state_ids().filter(|&state| !graph.gotos(state).is_empty()) {
        successors.enter(state);
        for (number, goto) in graph.gotos(state).zip(graph.states[state].gotos.iter()) {
            let follow = follows.row(number);
            for &(start, first) in &starts[goto.symbol.index()] {
                if let Some(item) = successors.after(start, first) {
                    bits::union(items.row_mut(item), follow);
                }
            }
        }
    }
    // An item is complete once all the items with an earlier dot have been passed on.
    let mut by_dot: Vec<usize> = (0..steps.0.len()).collect();
    by_dot.sort_unstable_by_key(|&item| steps.0[item].dot);
    for item in by_dot {
        if let Some(next) = steps.0[item].next {
            items.union_rows(next as usize, item);
        }
    }
    items
}
