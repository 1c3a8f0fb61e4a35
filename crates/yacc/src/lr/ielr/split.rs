//! Phase 3 of IELR: recomputes each transition, and splits a state when no state with the same
//! core is compatible with the lookaheads that arrive.

use rcc_base::IdVec;

use crate::lr::bits::{self, BitMatrix};
use crate::lr::flow::{Flow, Source};
use crate::lr::graph::Graph;
use crate::lr::lr0::TransitionLists;
use crate::lr::{State, StateId, States, TooManyStates, Transition};

use super::annotate::{Annotation, Annotations};

pub(super) fn states(
    graph: &Graph,
    flow: &Flow,
    certain: &BitMatrix,
    annotations: &Annotations,
    limit: usize,
) -> Result<Option<States>, TooManyStates> {
    let mut splitter = Splitter::new(graph, flow, certain, annotations);
    let mut next = 0;
    while next < splitter.isocores.len() {
        if splitter.isocores.len() > limit {
            return Err(TooManyStates { limit });
        }
        splitter.expand(StateId::new(next));
        next += 1;
    }
    Ok((splitter.isocores.len() > graph.states.len()).then(|| splitter.into_states()))
}

/// One of the states that share an LR(0) core.
struct Isocore {
    core: StateId,
    /// The next state with this core, in a ring.
    next: StateId,
    /// By kernel item, only the tokens that some annotation asks about. `None` until a transition
    /// into the state has been recomputed, and in a core without annotations.
    lookaheads: Option<BitMatrix>,
    reached: bool,
    /// The targets of the core's transitions, once any differs from the core's own.
    targets: Option<Vec<StateId>>,
}

struct Splitter<'a> {
    graph: &'a Graph<'a>,
    flow: &'a Flow,
    /// By kernel item, the lookaheads that need no passing on.
    certain: &'a BitMatrix,
    annotations: &'a Annotations,
    /// By core and kernel item, the tokens that its annotations ask about.
    filters: IdVec<StateId, Option<BitMatrix>>,
    isocores: IdVec<StateId, Isocore>,
}

impl<'a> Splitter<'a> {
    fn new(
        graph: &'a Graph,
        flow: &'a Flow,
        certain: &'a BitMatrix,
        annotations: &'a Annotations,
    ) -> Self {
        let filter = |core: StateId| {
            let mut filter =
                BitMatrix::new(graph.items(core).len(), graph.grammar.terminal_count());
            for annotation in &annotations[core] {
                let token = annotation.inadequacy.token.index();
                annotation.items().for_each(|item| bits::insert(filter.row_mut(item), token));
            }
            filter
        };
        let filters = graph.state_ids().map(|id| (!annotations[id].is_empty()).then(|| filter(id)));
        let isocore =
            |core| Isocore { core, next: core, lookaheads: None, reached: false, targets: None };
        let isocores = graph.state_ids().map(isocore).collect();
        Self { graph, flow, certain, annotations, filters: filters.collect(), isocores }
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
        for position in 0..self.transition_count(state) {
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
            Some(lookaheads) => lookaheads.union_with(&arriving).then_some(target),
            none => {
                *none = Some(arriving);
                None
            }
        }
    }

    /// The lookaheads that `source` gives the kernel of its successor `core`.
    fn arriving(&self, source: StateId, core: StateId, filter: &BitMatrix) -> BitMatrix {
        let (graph, from) = (self.graph, &self.isocores[source]);
        let kernel = &graph.states[core].kernel;
        let mut arriving = BitMatrix::new(kernel.len(), graph.grammar.terminal_count());
        for (position, &item) in kernel.iter().enumerate() {
            if bits::is_empty(filter.row(position)) {
                continue;
            }
            let row = arriving.row_mut(position);
            let inherit = |row: &mut [u64], item| {
                bits::union(row, self.certain.row(graph.items(from.core).start + item));
                if let Some(lookaheads) = &from.lookaheads {
                    bits::union(row, lookaheads.row(item));
                }
            };
            match Source::before(graph, from.core, item) {
                Source::Kernel(item) => inherit(row, item),
                Source::Goto(goto) => {
                    let goto = graph.gotos(from.core).start + goto;
                    row.copy_from_slice(self.flow.always(goto));
                    self.flow.inherited(goto).for_each(|item| inherit(row, item));
                }
            }
            bits::intersect(row, filter.row(position));
        }
        arriving
    }

    /// The first state in the ring from `first` that can take `arriving`, or else a new one.
    fn compatible_isocore(&mut self, first: StateId, arriving: &BitMatrix) -> StateId {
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

    fn is_compatible(&self, state: StateId, arriving: &BitMatrix) -> bool {
        let Isocore { core, lookaheads: Some(present), .. } = &self.isocores[state] else {
            return true;
        };
        let outcome = |annotation: &Annotation, lookaheads: &BitMatrix| {
            let token = annotation.inadequacy.token.index();
            annotation
                .outcome(self.graph.grammar, |item| bits::contains(lookaheads.row(item), token))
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
                (state.shifts, state.gotos) = lists.split(self.graph.grammar, &transitions);
            }
            state
        };
        self.isocores.iter().map(state).collect()
    }
}
