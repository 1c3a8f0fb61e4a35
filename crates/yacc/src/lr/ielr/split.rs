//! Phase 3 of IELR: recomputes each transition, and splits a state when no state with the same
//! core is compatible with the lookaheads that arrive.

use rcc_base::{Diagnostic, IdVec};
use rustc_hash::FxHashMap;

use crate::lr::budget::{Budget, Part};
use crate::lr::graph::{Graph, Source};
use crate::lr::lr0::TransitionLists;
use crate::lr::{State, StateId, States, TerminalSet, Transition};

use super::Facts;
use super::annotate::{Annotation, Annotations};

/// A set for each item of a kernel.
type KernelSets = Vec<TerminalSet>;

pub(super) fn states(
    facts: &Facts,
    annotations: &Annotations,
    budget: &mut Budget,
) -> Result<Option<States>, Diagnostic> {
    let mut splitter = Splitter::new(facts, annotations);
    let mut next = 0;
    while next < splitter.isocores.len() {
        budget.check(splitter.isocores.len())?;
        if next >= facts.graph.states.len() {
            budget.spend(splitter.transition_count(StateId::new(next)), Part::Action);
        }
        splitter.expand(StateId::new(next));
        next += 1;
    }
    Ok((splitter.isocores.len() > facts.graph.states.len()).then(|| splitter.into_states()))
}

/// One of the states that share an LR(0) core.
struct Isocore {
    core: StateId,
    /// The next state with this core, in a ring.
    next: StateId,
    /// By kernel item, only the tokens that some annotation asks about. `None` until a transition
    /// into the state has been recomputed, and in a core without annotations.
    lookaheads: Option<KernelSets>,
    reached: bool,
    /// The targets of the core's transitions, once any differs from the core's own.
    targets: Option<Vec<StateId>>,
}

struct Splitter<'a> {
    graph: &'a Graph<'a>,
    facts: &'a Facts<'a>,
    annotations: &'a Annotations,
    /// By core, the tokens that its annotations ask about.
    filters: IdVec<StateId, Option<KernelSets>>,
    isocores: IdVec<StateId, Isocore>,
    /// By the address of each list of shifts that has been recomputed once, the positions whose
    /// targets have annotations. Recomputing the others again would change nothing.
    annotated_shifts: FxHashMap<*const Transition, Vec<usize>>,
}

impl<'a> Splitter<'a> {
    fn new(facts: &'a Facts, annotations: &'a Annotations) -> Self {
        let graph = facts.graph;
        let filter = |core: StateId| {
            let mut tokens = vec![Vec::new(); graph.items(core).len()];
            for annotation in &annotations[core] {
                annotation.items().for_each(|item| tokens[item].push(annotation.inadequacy.token));
            }
            tokens.into_iter().map(TerminalSet::from_iter).collect()
        };
        let filters =
            graph.states.ids().map(|id| (!annotations[id].is_empty()).then(|| filter(id)));
        let isocore =
            |core| Isocore { core, next: core, lookaheads: None, reached: false, targets: None };
        let isocores = graph.states.ids().map(isocore).collect();
        Self {
            graph,
            facts,
            annotations,
            filters: filters.collect(),
            isocores,
            annotated_shifts: FxHashMap::default(),
        }
    }

    fn transition_count(&self, state: StateId) -> usize {
        let core = &self.graph.states[self.isocores[state].core];
        core.shifts.len() + core.gotos.len()
    }

    fn target(&self, state: StateId, position: usize) -> StateId {
        let Isocore { core, targets, .. } = &self.isocores[state];
        let State { shifts, gotos, .. } = &self.graph.states[*core];
        match targets {
            Some(targets) => targets[position],
            None => shifts.get(position).unwrap_or_else(|| &gotos[position - shifts.len()]).target,
        }
    }

    fn redirect(&mut self, state: StateId, position: usize, target: StateId) {
        let Isocore { core, targets, .. } = &mut self.isocores[state];
        let own = || self.graph.states[*core].transitions().map(|next| next.target).collect();
        targets.get_or_insert_with(own)[position] = target;
    }

    /// Recomputes the transitions of `state`, and passes on, depth first, the lookaheads that this
    /// adds to states that were reached before.
    fn expand(&mut self, state: StateId) {
        let mut grown: Vec<(StateId, usize)> = Vec::new();
        for position in self.positions_to_recompute(state) {
            grown.extend(self.recompute(state, position).map(|target| (target, 0)));
            while let Some((source, position)) = grown.pop() {
                // From the first successor not yet reached on, the state's own turn is to come.
                if position < self.transition_count(source)
                    && self.isocores[self.target(source, position)].reached
                {
                    grown.push((source, position + 1));
                    grown.extend(self.recompute(source, position).map(|target| (target, 0)));
                }
            }
        }
    }

    fn positions_to_recompute(&mut self, state: StateId) -> Vec<usize> {
        let count = self.transition_count(state);
        let shifts = &self.graph.states[self.isocores[state].core].shifts;
        if let Some(annotated) = self.annotated_shifts.get(&shifts.as_ptr()) {
            return annotated.iter().copied().chain(shifts.len()..count).collect();
        }
        let annotated = (0..shifts.len()).filter(|&at| self.filters[shifts[at].target].is_some());
        self.annotated_shifts.insert(shifts.as_ptr(), annotated.collect());
        (0..count).collect()
    }

    /// Finds or makes the target of a transition. Returns it if it was reached before and has now
    /// gained lookaheads.
    fn recompute(&mut self, source: StateId, position: usize) -> Option<StateId> {
        let current = self.target(source, position);
        let core = self.isocores[current].core;
        let Some(filter) = &self.filters[core] else {
            self.isocores[current].reached = true;
            return None;
        };
        let arriving = self.arriving(source, core, filter);
        let target = self.compatible_isocore(current, &arriving);
        if target != current {
            self.redirect(source, position, target);
        }
        let isocore = &mut self.isocores[target];
        isocore.reached = true;
        match &mut isocore.lookaheads {
            Some(lookaheads) => absorb(lookaheads, &arriving).then_some(target),
            none => {
                *none = Some(arriving);
                None
            }
        }
    }

    /// The lookaheads that `source` gives the kernel of its successor `core`.
    fn arriving(&self, source: StateId, core: StateId, filter: &KernelSets) -> KernelSets {
        let (Facts { graph, flow, .. }, from) = (self.facts, &self.isocores[source]);
        let of_kernel_item = |item: usize| {
            let passed_on = from.lookaheads.as_ref().map(|lookaheads| &lookaheads[item]);
            passed_on.into_iter().chain([&self.facts.certain(from.core)[item]])
        };
        let lookahead = |item| match graph.source(from.core, item) {
            Source::Kernel(item) => TerminalSet::union(of_kernel_item(item)),
            Source::Goto(position) => {
                let goto = graph.gotos(from.core).start + position;
                let inherited = flow.inherited(goto).flat_map(of_kernel_item);
                TerminalSet::union(inherited.chain([self.facts.always(goto)]))
            }
        };
        let filtered = |(item, filter): (_, &TerminalSet)| match filter.is_empty() {
            true => TerminalSet::default(),
            false => filter.intersection(&lookahead(item)),
        };
        graph.kernel_before(core).zip(filter).map(filtered).collect()
    }

    /// The first state in the ring from `first` that can take `arriving`, or else a new one.
    fn compatible_isocore(&mut self, first: StateId, arriving: &KernelSets) -> StateId {
        let mut candidate = first;
        while !self.is_compatible(candidate, arriving) {
            if self.isocores[candidate].next == first {
                let Isocore { core, targets, .. } = &self.isocores[first];
                let (core, targets) = (*core, targets.clone());
                let new = Isocore { core, next: first, lookaheads: None, reached: false, targets };
                self.isocores[candidate].next = self.isocores.push(new);
            }
            candidate = self.isocores[candidate].next;
        }
        candidate
    }

    fn is_compatible(&self, state: StateId, arriving: &KernelSets) -> bool {
        let Isocore { core, lookaheads: Some(present), .. } = &self.isocores[state] else {
            return true;
        };
        let outcome = |annotation: &Annotation, lookaheads: &KernelSets| {
            let token = annotation.inadequacy.token;
            annotation.outcome(self.graph.grammar, |item| lookaheads[item].contains(token))
        };
        present == arriving
            || self.annotations[*core].iter().all(|annotation| {
                let both = outcome(annotation, arriving).zip(outcome(annotation, present));
                both.is_none_or(|(new, old)| new == old)
            })
    }

    fn into_states(self) -> States {
        let mut lists = TransitionLists::default();
        let state = |isocore: &Isocore| {
            let mut state = self.graph.states[isocore.core].clone();
            if let Some(targets) = &isocore.targets {
                let redirected = state.transitions().zip(targets);
                let transitions: Vec<Transition> =
                    redirected.map(|(old, &target)| Transition { target, ..old }).collect();
                let (shifts, gotos) = transitions.split_at(state.shifts.len());
                (state.shifts, state.gotos) = (lists.share(shifts), lists.share(gotos));
            }
            state
        };
        self.isocores.iter().map(state).collect()
    }
}

/// Adds `arriving` to `lookaheads`, and says whether that changed them.
fn absorb(lookaheads: &mut KernelSets, arriving: &KernelSets) -> bool {
    let mut has_grown = false;
    for (own, more) in lookaheads.iter_mut().zip(arriving) {
        if !more.is_subset(own) {
            (*own, has_grown) = (TerminalSet::union([&*own, more]), true);
        }
    }
    has_grown
}
