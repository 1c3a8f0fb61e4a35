//! The automaton that every LR method yields.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rcc_base::{IdVec, id};
use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

use super::relation::Relation;
use super::{Options, TerminalSet};

id!(
    /// A state of an LR automaton.
    pub StateId
);

impl StateId {
    pub const START: Self = Self::new(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub symbol: SymbolId,
    pub target: StateId,
}

/// A target has only one symbol that leads to it, and long lists of transitions are hashed often.
impl Hash for Transition {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.target.hash(hasher);
    }
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub rule: RuleId,
    /// The tokens on which the rule applies, less those that precedence took away. Empty for a
    /// rule of `$accept`, which needs none.
    pub lookahead: TerminalSet,
}

/// The action that precedence chose in a shift/reduce conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce,
    /// `%nonassoc`: both lose.
    Error,
}

impl fmt::Display for Winner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Shift => "shift",
            Self::Reduce => "reduce",
            Self::Error => "error",
        })
    }
}

/// What made the choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// The winner has the higher level.
    Precedence,
    /// The levels are equal, and the token's associativity decided.
    Associativity,
}

/// A conflict between shifting `token` and reducing by `rule` that precedence settled. The loser
/// is no longer among the state's shifts or lookaheads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub token: SymbolId,
    pub rule: RuleId,
    pub winner: Winner,
    pub(crate) reason: Reason,
    /// Where the shift leads or led; `None` if that state was removed as unreachable.
    pub(crate) shift: Option<StateId>,
}

/// Several actions on one token that precedence did not settle. A deterministic parser takes the
/// shift, or else the first rule; a GLR parser takes them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub token: SymbolId,
    pub shift: Option<StateId>,
    /// In increasing order.
    pub rules: Vec<RuleId>,
}

/// Conflicts as yacc counts them: on each token, one for a shift against any reductions, and one
/// for each reduction after the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCount {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl ConflictCount {
    pub fn of<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Self {
        conflicts.into_iter().fold(Self::default(), |count, conflict| Self {
            shift_reduce: count.shift_reduce + usize::from(conflict.shift.is_some()),
            reduce_reduce: count.reduce_reduce + conflict.rules.len() - 1,
        })
    }

    pub fn total(self) -> usize {
        self.shift_reduce + self.reduce_reduce
    }
}

#[derive(Clone, Debug)]
pub struct State {
    /// The items that define the state, in increasing order. Many LR(1) states share one kernel.
    pub kernel: Arc<[Item]>,
    /// Transitions on terminals, by increasing symbol. Equal lists tend to be one allocation.
    pub shifts: Arc<[Transition]>,
    /// Transitions on nonterminals, by increasing symbol.
    pub gotos: Arc<[Transition]>,
    /// By increasing rule.
    pub reductions: Vec<Reduction>,
    /// By rule, then by token.
    pub resolutions: Vec<Resolution>,
    /// By increasing token.
    pub conflicts: Vec<Conflict>,
    /// Whether the items alone say what to do: there is no reduction, or one and no shift.
    pub(crate) consistent: bool,
}

impl State {
    /// The state that a terminal or a nonterminal leads to.
    pub(crate) fn successor(&self, symbol: SymbolId) -> Option<StateId> {
        let is_goto = self.gotos.first().is_some_and(|first| first.symbol <= symbol);
        find(if is_goto { &self.gotos } else { &self.shifts }, symbol)
    }

    /// The transitions by symbol, with the shifts that lost to precedence if their targets remain.
    pub fn transitions_before_precedence(&self) -> Vec<Transition> {
        let lost = self.resolutions.iter().filter(|one| one.winner != Winner::Shift);
        let lost =
            lost.filter_map(|one| Some(Transition { symbol: one.token, target: one.shift? }));
        let mut all: Vec<Transition> = lost.chain(self.transitions()).collect();
        all.sort_by_key(|transition| transition.symbol);
        all
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
        self.shifts.iter().chain(self.gotos.iter()).copied()
    }

    pub(super) fn shifted_tokens(&self) -> TerminalSet {
        self.shifts.iter().map(|shift| shift.symbol).collect()
    }

    /// The tokens that `%nonassoc` made errors.
    pub fn errors(&self) -> impl Iterator<Item = SymbolId> {
        let errors = self.resolutions.iter().filter(|settled| settled.winner == Winner::Error);
        errors.map(|settled| settled.token)
    }

    /// The symbol of every transition into this state; the start state has none.
    pub(crate) fn accessing_symbol(&self, grammar: &Grammar) -> Option<SymbolId> {
        grammar.next_symbol(self.kernel.first()?.retreated()?)
    }

    /// The kernel, then the items that it implies, in the order in which they are found.
    pub fn items(&self, grammar: &Grammar) -> Vec<Item> {
        closure(grammar, self.kernel.to_vec())
    }

    /// Whether the end marker has been read and the parse is over.
    pub fn is_final(&self, grammar: &Grammar) -> bool {
        self.reductions.first().is_some_and(|reduction| grammar.is_accept_rule(reduction.rule))
    }
}

/// `items`, then the items that they imply, breadth first.
pub(super) fn closure(grammar: &Grammar, mut items: Vec<Item>) -> Vec<Item> {
    let mut expanded = FxHashSet::default();
    let mut next = 0;
    while let Some(&item) = items.get(next) {
        next += 1;
        if let Some(symbol) = grammar.next_symbol(item)
            && !grammar.is_terminal(symbol)
            && expanded.insert(symbol)
        {
            items.extend(grammar.rules_of(symbol).iter().copied().map(Item::start_of));
        }
    }
    items
}

/// The target of `symbol` in a sorted list of transitions.
pub(crate) fn find(transitions: &[Transition], symbol: SymbolId) -> Option<StateId> {
    let index = transitions.binary_search_by_key(&symbol, |transition| transition.symbol).ok()?;
    Some(transitions[index].target)
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// What it was built with.
    pub options: Options,
    pub states: IdVec<StateId, State>,
}

impl Automaton {
    /// The conflicts that precedence did not settle.
    pub fn conflict_count(&self) -> ConflictCount {
        ConflictCount::of(self.states.iter().flat_map(|state| &state.conflicts))
    }

    /// For each state, the states with a transition to it.
    pub(crate) fn predecessors(&self) -> Relation {
        let edges = self.states.iter().enumerate().flat_map(|(source, state)| {
            state.transitions().map(move |transition| (transition.target.index(), source))
        });
        Relation::new(self.states.len(), edges)
    }

    /// The states with the shifts that lost to precedence put back, where their targets remain.
    pub(super) fn states_before_precedence(&self) -> IdVec<StateId, State> {
        let restore = |state: &State| {
            let mut state = state.clone();
            if !state.resolutions.is_empty() {
                let all = state.transitions_before_precedence();
                state.shifts = all[..all.len() - state.gotos.len()].into();
            }
            state
        };
        self.states.iter().map(restore).collect()
    }
}
