//! Minimises a DFA in rounds: Moore, "Gedanken-Experiments on Sequential Machines" (1956).
//!
//! After round n, two states share a block if no string of up to n letters tells them apart.

use std::hash::Hash;

use rcc_base::{Diagnostic, IdVec, Limits};
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, State, StateId};

/// How many moves may be looked at, on average, for each state that the limits allow.
const WORK_PER_STATE: usize = 100;

/// The blocks, each in order, by their first states.
pub(super) type Partition = Vec<Vec<StateId>>;

pub(super) struct Refinement {
    /// Each state has the name of the first in its block.
    pub(super) minimal: Automaton,
    /// The partition after each round that changed it. A large automaton has only the last.
    pub(super) rounds: Vec<Partition>,
}

/// `dfa` must have no dead or unreachable state.
pub(super) fn minimise(
    dfa: &Automaton,
    keeps_rounds: bool,
    limits: &Limits,
) -> Result<Refinement, Diagnostic> {
    let (mut block_of, mut count) = numbered(dfa.states.iter().map(|state| state.accepts));
    let per_round: usize = dfa.states.iter().map(|state| state.moves.len() + 1).sum();
    let (mut rounds, mut work) = (Vec::new(), 0);
    loop {
        let behaviour = |(id, state): (StateId, &State)| {
            (
                block_of[id],
                Vec::from_iter(state.moves.iter().map(|&(column, to)| (column, block_of[to]))),
            )
        };
        let (finer, finer_count) = numbered(dfa.states.entries().map(behaviour));
        if keeps_rounds || finer_count == count {
            let mut blocks = vec![Vec::new(); count];
            block_of.entries().for_each(|(id, block)| blocks[block.index()].push(id));
            rounds.push(blocks);
        }
        if finer_count == count {
            break;
        }
        (block_of, count, work) = (finer, finer_count, work + per_round);
        if !limits.states.allows(work / WORK_PER_STATE) {
            return Err(limits
                .states
                .exceeded("minimising this DFA round by round takes too long"));
        }
    }
    let merged = |block: &Vec<StateId>| {
        let mut state = dfa.states[block[0]].clone();
        state.moves.iter_mut().for_each(|(_, target)| *target = block_of[*target]);
        state
    };
    let states = rounds.last().into_iter().flatten().map(merged).collect();
    let starts = dfa.starts.iter().map(|&start| block_of[start]).collect();
    Ok(Refinement { minimal: Automaton { alphabet: dfa.alphabet.clone(), states, starts }, rounds })
}

/// Gives equal keys equal numbers, and counts the numbers.
fn numbered<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> (IdVec<StateId, StateId>, usize) {
    let mut numbers = FxHashMap::default();
    let number = |key| {
        let next = StateId::new(numbers.len());
        *numbers.entry(key).or_insert(next)
    };
    (keys.map(number).collect(), numbers.len())
}
