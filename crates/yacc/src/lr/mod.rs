//! LR automata, by five methods.
//!
//! All start from the LR(0) states. IELR and canonical LR(1) then split them; every method gives
//! the reductions their lookaheads; and precedence settles what conflicts it can.

mod automaton;
pub(crate) mod bits;
mod canonical;
mod dump;
mod flow;
pub(crate) mod graph;
mod ielr;
pub(crate) mod lalr;
mod lr0;
mod options;
pub(crate) mod relation;
mod renumber;
pub(crate) mod resolve;
mod sets;
mod terminal_set;

use std::fmt;

use rcc_base::{IdVec, Limits};

use crate::grammar::{Grammar, Item, RuleId, SymbolId};

pub use automaton::{
    Automaton, Conflict, ConflictCount, Reason, Reduction, Resolution, State, StateId, Transition,
    Winner,
};
pub(crate) use automaton::{closure, find};
pub use options::{DefaultReductions, Method, Options};
pub use sets::{Nullable, Sets};
pub use terminal_set::TerminalSet;

use graph::Graph;
use lalr::Lookaheads;

pub(crate) type States = IdVec<StateId, State>;

/// The automaton would have more states than the limits allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    pub limit: usize,
}

impl fmt::Display for TooManyStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the parser needs more than {} states", self.limit)
    }
}

impl std::error::Error for TooManyStates {}

/// The automaton of `grammar`, with the state numbers that bison gives it.
pub fn build(
    grammar: &Grammar,
    options: Options,
    limits: &Limits,
) -> Result<Automaton, TooManyStates> {
    let mut states = unresolved(grammar, options.method, limits.states.most)?;
    states.iter_mut().for_each(|state| resolve::settle(grammar, state));
    if !options.keep_unreachable_states {
        states = renumber::without_unreachable(states);
    }
    Ok(Automaton { options, states })
}

/// The states with their lookaheads, before precedence is applied.
pub(crate) fn unresolved(
    grammar: &Grammar,
    method: Method,
    limit: usize,
) -> Result<States, TooManyStates> {
    let mut states = lr0::states(grammar, limit)?;
    let graph = Graph::new(grammar, &states);
    let lookaheads = match method {
        Method::Lr0 => {
            let tokens = readable_tokens(grammar);
            by_rule(&graph, |_| tokens.clone())
        }
        Method::Slr => {
            let sets = Sets::new(grammar);
            by_rule(&graph, |rule| sets.follow(grammar.rule(rule).lhs).clone())
        }
        Method::Lalr => Lookaheads::new(&graph).of_reductions(&graph),
        Method::Ielr => {
            let lalr = Lookaheads::new(&graph);
            match ielr::states(&graph, &lalr, limit)? {
                None => lalr.of_reductions(&graph),
                Some(split) => {
                    states = split;
                    let graph = Graph::new(grammar, &states);
                    Lookaheads::new(&graph).of_reductions(&graph)
                }
            }
        }
        Method::Canonical => return canonical::states(&graph, limit),
    };
    let reductions = states.iter_mut().flat_map(|state| &mut state.reductions);
    reductions.zip(lookaheads).for_each(|(reduction, lookahead)| reduction.lookahead = lookahead);
    Ok(states)
}

/// The lookaheads of all reductions, for a method in which they do not depend on the state.
fn by_rule(graph: &Graph, lookahead: impl Fn(RuleId) -> TerminalSet) -> Vec<TerminalSet> {
    let rules = graph.states.iter().flat_map(|state| &state.reductions).map(|one| one.rule);
    let accepts = |rule| graph.grammar.is_accept_rule(rule);
    rules
        .map(|rule| if accepts(rule) { TerminalSet::empty(graph.grammar) } else { lookahead(rule) })
        .collect()
}

/// The user's tokens and the end marker, and `error` if a rule uses it.
fn readable_tokens(grammar: &Grammar) -> TerminalSet {
    let is_used = |token| grammar.rules().any(|(_, rule)| rule.rhs.contains(&token));
    let readable = |&token: &SymbolId| !token.is_predefined() || is_used(token);
    TerminalSet::of(grammar, grammar.terminals().filter(readable))
}

impl Automaton {
    /// For each state, its items as [`State::items`] lists them, with the LR(1) lookaheads that
    /// they have before precedence is applied.
    pub fn item_lookaheads(&self, grammar: &Grammar) -> IdVec<StateId, Vec<(Item, TerminalSet)>> {
        let states = self.states_before_precedence();
        let graph = Graph::new(grammar, &states);
        let lookaheads = Lookaheads::new(&graph);
        let of_state = |id: StateId| {
            let lookahead = |item| TerminalSet::from_words(lookaheads.of(&graph, id, item));
            states[id].items(grammar).into_iter().map(|item| (item, lookahead(item))).collect()
        };
        self.state_ids().map(of_state).collect()
    }
}
