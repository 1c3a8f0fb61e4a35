//! Canonical LR(1): Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! A state is an LR(0) state, its core, with a lookahead set for each kernel item. No closure is
//! ever taken: the core's `Flow` says where each lookahead goes. Sets are numbered, so a state is a
//! short list of numbers. The first state with a core takes the core's number.

use std::rc::Rc;

use rcc_base::{IdVec, id};
use rustc_hash::FxHashMap;

use super::flow::{Flow, Source};
use super::graph::Graph;
use super::lr0::TransitionLists;
use super::{Reduction, State, StateId, States, TerminalSet, TooManyStates, Transition, bits};

id!(
    /// A distinct set of lookaheads.
    SetId
);

/// The states, with their lookaheads.
pub(super) fn states(graph: &Graph, limit: usize) -> Result<States, TooManyStates> {
    let grammar = graph.grammar;
    let flow = Flow::new(graph);
    let plans: IdVec<StateId, Plan> = graph.state_ids().map(|id| Plan::new(graph, id)).collect();
    let mut sets = SetTable::default();
    let mut found = Found::new(graph);
    let nothing = sets.number(TerminalSet::empty(grammar).words());
    found.state_of(StateId::START, &vec![nothing; graph.items(StateId::START).len()]);

    let mut lists = TransitionLists::default();
    let mut states = States::new();
    let (mut local, mut lookaheads, mut transitions) = (Vec::new(), Vec::new(), Vec::new());
    let mut follow = Vec::new();
    while states.len() < found.keys.len() {
        if found.keys.len() > limit {
            return Err(TooManyStates { limit });
        }
        let (core_id, kernel_sets) = &found.keys[StateId::new(states.len())];
        let (core, plan) = (&graph.states[*core_id], &plans[*core_id]);
        kernel_sets[..].clone_into(&mut local);
        for goto in graph.gotos(*core_id) {
            flow.always(goto).clone_into(&mut follow);
            for item in flow.inherited(goto) {
                bits::union(&mut follow, sets.all[local[item]].words());
            }
            local.push(sets.number(&follow));
        }

        transitions.clear();
        let mut slots = plan.successor_slots.iter();
        for Transition { symbol, target } in core.transitions() {
            lookaheads.clear();
            lookaheads.extend(slots.by_ref().take(graph.items(target).len()).map(|&s| local[s]));
            transitions.push(Transition { symbol, target: found.state_of(target, &lookaheads) });
        }
        let (shifts, gotos) = lists.split(grammar, &transitions);
        let reductions = core.reductions.iter().zip(&plan.reduction_slots);
        let reductions = reductions.map(|(&Reduction { rule, .. }, &slot)| Reduction {
            rule,
            lookahead: sets.all[local[slot]].clone(),
        });
        states.push(State {
            kernel: core.kernel.clone(),
            shifts,
            gotos,
            reductions: reductions.collect(),
            resolutions: Vec::new(),
            conflicts: Vec::new(),
            consistent: core.consistent,
        });
    }
    Ok(states)
}

/// Where a core finds its lookaheads, in a list of its kernel's sets followed by its gotos' sets.
struct Plan {
    /// For the kernel items of one successor after another.
    successor_slots: Vec<usize>,
    reduction_slots: Vec<usize>,
}

impl Plan {
    fn new(graph: &Graph, id: StateId) -> Self {
        let core = &graph.states[id];
        let slot = |source| match source {
            Source::Kernel(position) => position,
            Source::Goto(position) => core.kernel.len() + position,
        };
        let next_items =
            core.transitions().flat_map(|next| graph.states[next.target].kernel.iter());
        let ends = core.reductions.iter().map(|reduction| graph.grammar.end_of(reduction.rule));
        Self {
            successor_slots: next_items
                .map(|&item| slot(Source::before(graph, id, item)))
                .collect(),
            reduction_slots: ends.map(|item| slot(Source::of(graph, id, item))).collect(),
        }
    }
}

#[derive(Default)]
struct SetTable {
    all: IdVec<SetId, TerminalSet>,
    numbers: FxHashMap<Box<[u64]>, SetId>,
}

impl SetTable {
    fn number(&mut self, set: &[u64]) -> SetId {
        if let Some(&known) = self.numbers.get(set) {
            return known;
        }
        let id = self.all.push(TerminalSet::from_words(set));
        self.numbers.insert(set.into(), id);
        id
    }
}

/// The states found so far.
struct Found {
    /// Each state's core and kernel lookaheads. A core's own entry is filled in by its first
    /// predecessor, which has a lower number and so is expanded before it.
    keys: IdVec<StateId, (StateId, Rc<[SetId]>)>,
    by_core: IdVec<StateId, FxHashMap<Rc<[SetId]>, StateId>>,
}

impl Found {
    fn new(graph: &Graph) -> Self {
        Self {
            keys: graph.state_ids().map(|core| (core, Rc::default())).collect(),
            by_core: graph.state_ids().map(|_| FxHashMap::default()).collect(),
        }
    }

    fn state_of(&mut self, core: StateId, lookaheads: &[SetId]) -> StateId {
        let isocores = &mut self.by_core[core];
        if let Some(&known) = isocores.get(lookaheads) {
            return known;
        }
        let state = if isocores.is_empty() { core } else { self.keys.push((core, Rc::default())) };
        self.keys[state].1 = lookaheads.into();
        isocores.insert(self.keys[state].1.clone(), state);
        state
    }
}
