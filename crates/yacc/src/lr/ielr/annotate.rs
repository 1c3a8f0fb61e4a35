//! Phase 2 of IELR: for each state, how its kernel's lookaheads bear on conflicts further on.

use std::rc::Rc;

use rcc_base::IdVec;
use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Item, RuleId, SymbolId};
use crate::lr::bits::BitMatrix;
use crate::lr::flow::{Flow, Source};
use crate::lr::graph::{Graph, predecessors};
use crate::lr::lalr::Lookaheads;
use crate::lr::{StateId, Winner, bits, resolve};

/// The actions that an LALR state has on one token, before precedence is applied.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Inadequacy {
    pub(super) token: SymbolId,
    shifts: bool,
    rules: Vec<RuleId>,
}

/// When a state brings a reduction into an inadequacy.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// When the token is in the lookahead of a kernel item at one of these positions.
    Through(Vec<usize>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) inadequacy: Rc<Inadequacy>,
    /// One for each rule of the inadequacy.
    contributions: Vec<Contribution>,
}

/// What a parser does about an inadequacy: the paper's dominant contribution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shift,
    /// A shift against a rule of the same `%precedence` level, which is reported as a conflict
    /// with the first rule left.
    TiedShift(RuleId),
    Reduce(RuleId),
    Error,
}

impl Inadequacy {
    /// The outcome if just the rules at some positions take part; `None` if no action is left.
    fn outcome(&self, grammar: &Grammar, takes_part: impl Fn(usize) -> bool) -> Option<Outcome> {
        let mut shift = self.shifts.then_some(Outcome::Shift);
        let mut reduce = None;
        for (_, &rule) in self.rules.iter().enumerate().filter(|&(index, _)| takes_part(index)) {
            if shift.is_some() {
                match resolve::by_precedence(grammar, self.token, rule) {
                    Some((Winner::Shift, _)) => continue,
                    Some((Winner::Error, _)) => return Some(Outcome::Error),
                    Some((Winner::Reduce, _)) => shift = None,
                    None if resolve::both_have_precedence(grammar, self.token, rule) => {
                        shift = Some(Outcome::TiedShift(reduce.unwrap_or(rule)));
                    }
                    None => {}
                }
            }
            reduce = reduce.or(Some(rule));
        }
        shift.or(reduce.map(Outcome::Reduce))
    }
}

impl Annotation {
    /// The outcome from a state whose kernel items have the token where `has_token` says so.
    pub(super) fn outcome(
        &self,
        grammar: &Grammar,
        has_token: impl Fn(usize) -> bool,
    ) -> Option<Outcome> {
        self.inadequacy.outcome(grammar, |index| match &self.contributions[index] {
            Contribution::Always => true,
            Contribution::Through(items) => items.iter().any(|&item| has_token(item)),
        })
    }

    /// The positions of the kernel items that the outcome may depend on.
    pub(super) fn items(&self) -> impl Iterator<Item = usize> {
        self.contributions.iter().flat_map(Contribution::items).copied()
    }

    /// Whether the outcome is the same however the state is split.
    fn is_split_stable(&self, grammar: &Grammar) -> bool {
        let always = |index: usize| self.contributions[index] == Contribution::Always;
        let certain = self.inadequacy.outcome(grammar, always);
        let mut potential =
            (0..self.contributions.len()).filter(|&i| !self.contributions[i].items().is_empty());
        potential.all(|one| self.inadequacy.outcome(grammar, |i| i == one || always(i)) == certain)
    }
}

impl Contribution {
    fn items(&self) -> &[usize] {
        match self {
            Self::Always => &[],
            Self::Through(items) => items,
        }
    }
}

pub(super) type Annotations = IdVec<StateId, Vec<Annotation>>;

pub(super) fn annotations(
    graph: &Graph,
    flow: &Flow,
    lalr: &Lookaheads,
    certain: &BitMatrix,
) -> Annotations {
    let tracer = Tracer { graph, flow, lalr, certain };
    let mut pending: Vec<(StateId, Annotation)> = Vec::new();
    let mut known = FxHashSet::default();
    let mut note = |state, annotation: Annotation, pending: &mut Vec<_>| {
        if !annotation.is_split_stable(graph.grammar) && known.insert((state, annotation.clone())) {
            pending.push((state, annotation));
        }
    };
    for state in graph.state_ids().filter(|&state| !graph.states[state].consistent) {
        for inadequacy in tracer.inadequacies(state) {
            note(state, tracer.manifestation(state, inadequacy), &mut pending);
        }
    }
    let predecessors = predecessors(graph.states);
    let mut annotations: Annotations = graph.state_ids().map(|_| Vec::new()).collect();
    while let Some((state, annotation)) = pending.pop() {
        for earlier in predecessors.targets(state.index()).map(StateId::new) {
            note(earlier, tracer.in_predecessor(earlier, state, &annotation), &mut pending);
        }
        annotations[state].push(annotation);
    }
    annotations
}

/// Traces lookaheads back to where they come from.
struct Tracer<'a> {
    graph: &'a Graph<'a>,
    flow: &'a Flow,
    lalr: &'a Lookaheads,
    certain: &'a BitMatrix,
}

impl Tracer<'_> {
    fn inadequacies(&self, id: StateId) -> Vec<Inadequacy> {
        let (graph, state) = (self.graph, &self.graph.states[id]);
        let lookaheads = state.reductions.iter().map(|reduction| {
            (reduction.rule, self.lalr.of(graph, id, graph.grammar.end_of(reduction.rule)))
        });
        let conflicts = resolve::overlaps(graph.grammar, &state.shifts, lookaheads).into_iter();
        conflicts
            .map(|conflict| Inadequacy {
                token: conflict.token,
                shifts: conflict.shift.is_some(),
                rules: conflict.rules,
            })
            .collect()
    }

    /// The annotation of the state that has the conflict.
    fn manifestation(&self, state: StateId, inadequacy: Inadequacy) -> Annotation {
        let contribution = |&rule: &RuleId| {
            let source = Source::of(self.graph, state, self.graph.grammar.end_of(rule));
            self.contribution(state, inadequacy.token, std::iter::once(source))
        };
        let contributions = inadequacy.rules.iter().map(contribution).collect();
        Annotation { inadequacy: Rc::new(inadequacy), contributions }
    }

    /// What an annotation of `state` means for `earlier`, which has a transition to it.
    fn in_predecessor(&self, earlier: StateId, state: StateId, later: &Annotation) -> Annotation {
        let kernel: &[Item] = &self.graph.states[state].kernel;
        let contribution = |later_contribution: &Contribution| match later_contribution {
            Contribution::Always => Contribution::Always,
            Contribution::Through(items) => {
                let sources = items.iter().map(|&i| Source::before(self.graph, earlier, kernel[i]));
                self.contribution(earlier, later.inadequacy.token, sources)
            }
        };
        Annotation {
            inadequacy: later.inadequacy.clone(),
            contributions: later.contributions.iter().map(contribution).collect(),
        }
    }

    /// When `token` comes out of one of `sources`.
    fn contribution(
        &self,
        state: StateId,
        token: SymbolId,
        sources: impl Iterator<Item = Source>,
    ) -> Contribution {
        let mut items = Vec::new();
        for source in sources {
            match source {
                Source::Kernel(position) => items.push(position),
                Source::Goto(position) => {
                    let goto = self.graph.gotos(state).start + position;
                    if bits::contains(self.flow.always(goto), token.index()) {
                        return Contribution::Always;
                    }
                    items.extend(self.flow.inherited(goto));
                }
            }
        }
        let first = self.graph.items(state).start;
        if items.iter().any(|item| bits::contains(self.certain.row(first + item), token.index())) {
            return Contribution::Always;
        }
        items.retain(|item| bits::contains(self.lalr.of_kernel_item(first + item), token.index()));
        items.sort_unstable();
        items.dedup();
        Contribution::Through(items)
    }
}
