//! Canonical LR(1): Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! A state is an LR(0) state, its core, with a lookahead set for each kernel item. No closure is
//! ever taken: the core's `Flow` says where each lookahead goes. Sets are numbered, so a state is a
//! short list of numbers. The first state with a core takes the core's number.

use std::rc::Rc;
use std::sync::Arc;

use rcc_base::{Diagnostic, IdVec};
use rustc_hash::FxHashMap;

use super::budget::{Budget, Part};
use super::flow::Flow;
use super::graph::{Graph, Source};
use super::set_table::{SetId, SetTable};
use super::{Reduction, State, StateId, States, Transition};

/// The states, with their lookaheads.
pub(super) fn states(graph: &Graph, budget: &mut Budget) -> Result<States, Diagnostic> {
    let mut builder = Builder::new(graph);
    let mut states = States::new();
    while states.len() < builder.found.keys.len() {
        budget.check(builder.found.keys.len())?;
        let state = builder.expand(states.next_id());
        budget.spend(state.kernel.len() + state.shifts.len() + state.gotos.len(), Part::Item);
        states.push(state);
    }
    Ok(states)
}

/// The lists of shifts that have been made of one list of the LR(0) automaton, by the lookaheads
/// that they pass on.
type Variants = FxHashMap<Box<[SetId]>, Arc<[Transition]>>;

struct Builder<'a> {
    graph: &'a Graph<'a>,
    flow: Flow,
    plans: IdVec<StateId, Plan>,
    sets: SetTable,
    found: Found,
    /// By the address of the list.
    shifts: FxHashMap<*const Transition, Variants>,
    /// The sets of the current state's kernel items, and then those that follow its gotos.
    local: Vec<SetId>,
    /// The sets that a list of transitions passes on.
    passed: Vec<SetId>,
}

impl<'a> Builder<'a> {
    fn new(graph: &'a Graph) -> Self {
        let mut sets = SetTable::new();
        let flow = Flow::new(graph, &mut sets);
        let plans = graph.states.ids().map(|id| Plan::new(graph, id)).collect();
        let mut found = Found::new(graph);
        found.state_of(StateId::START, &vec![SetId::EMPTY; graph.items(StateId::START).len()]);
        let (shifts, local, passed) = Default::default();
        Self { graph, flow, plans, sets, found, shifts, local, passed }
    }

    fn expand(&mut self, id: StateId) -> State {
        let Self { graph, flow, plans, sets, found, shifts, local, passed } = self;
        let (core_id, kernel_sets) = &found.keys[id];
        let (core, plan) = (&graph.states[*core_id], &plans[*core_id]);
        kernel_sets[..].clone_into(local);
        for goto in graph.gotos(*core_id) {
            let inherited = flow.inherited(goto).map(|item| local[item]);
            let follow = sets.union(inherited.chain([flow.always[goto]]));
            local.push(follow);
        }

        passed.clear();
        passed.extend(plan.shift_slots.iter().map(|&slot| local[slot]));
        let variants = shifts.entry(core.shifts.as_ptr()).or_default();
        let shifts = variants.get(&passed[..]).cloned().unwrap_or_else(|| {
            let shifts = found.successors(graph, &core.shifts, passed);
            variants.insert(passed[..].into(), shifts.clone());
            shifts
        });
        passed.clear();
        passed.extend(plan.goto_slots.iter().map(|&slot| local[slot]));
        let reduction = |(&Reduction { rule, .. }, &slot): (_, &usize)| Reduction {
            rule,
            lookahead: sets[local[slot]].clone(),
        };
        State {
            kernel: core.kernel.clone(),
            shifts,
            gotos: found.successors(graph, &core.gotos, passed),
            reductions: core.reductions.iter().zip(&plan.reduction_slots).map(reduction).collect(),
            resolutions: Vec::new(),
            conflicts: Vec::new(),
            consistent: core.consistent,
        }
    }
}

/// Where in `Builder::local` a core finds its lookaheads.
struct Plan {
    /// For the kernel items of one successor after another.
    shift_slots: Vec<usize>,
    goto_slots: Vec<usize>,
    reduction_slots: Vec<usize>,
}

impl Plan {
    fn new(graph: &Graph, id: StateId) -> Self {
        let core = &graph.states[id];
        let slot = |item| match graph.source(id, item) {
            Source::Kernel(position) => position,
            Source::Goto(position) => core.kernel.len() + position,
        };
        let slots = |list: &[Transition]| {
            list.iter().flat_map(|next| graph.kernel_before(next.target)).map(slot).collect()
        };
        let ends = core.reductions.iter().map(|reduction| graph.grammar.end_of(reduction.rule));
        Self {
            shift_slots: slots(&core.shifts),
            goto_slots: slots(&core.gotos),
            reduction_slots: ends.map(slot).collect(),
        }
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
            keys: graph.states.ids().map(|core| (core, Rc::default())).collect(),
            by_core: graph.states.ids().map(|_| FxHashMap::default()).collect(),
        }
    }

    /// A core's transitions, led to the states that have the lookaheads `passed`.
    fn successors(
        &mut self,
        graph: &Graph,
        list: &[Transition],
        mut passed: &[SetId],
    ) -> Arc<[Transition]> {
        let successor = |&Transition { symbol, target }: &Transition| {
            let lookaheads;
            (lookaheads, passed) = passed.split_at(graph.items(target).len());
            Transition { symbol, target: self.state_of(target, lookaheads) }
        };
        if list.is_empty() { Arc::default() } else { list.iter().map(successor).collect() }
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
