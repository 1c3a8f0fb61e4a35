//! Minimises a DFA in rounds: Moore, "Gedanken-Experiments on Sequential Machines" (1956).
//!
//! After round n, two states share a block if no string of up to n letters tells them apart. A round
//! looks only at the states whose successors have changed blocks, so a long chain takes linear time.

use rcc_base::{Diagnostic, IdVec, Limits, id};
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Column, StateId};

/// How many moves may be looked at, on average, for each state that the limits allow.
const WORK_PER_STATE: usize = 30;

id!(BlockId);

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
    let (mut blocks, sources) = (Blocks::by_rule(dfa), dfa.sources());
    let mut doubtful: Vec<StateId> = dfa.states.ids().collect();
    let (mut rounds, mut work) = (Vec::new(), 0);
    loop {
        rounds.extend(keeps_rounds.then(|| blocks.partition()));
        work += doubtful.iter().map(|&id| dfa.states[id].moves.len() + 1).sum::<usize>();
        if !limits.states.allows(work / WORK_PER_STATE) {
            return Err(limits
                .states
                .exceeded("minimising this DFA round by round takes too long"));
        }
        let moved = blocks.split(dfa, &doubtful);
        if moved.is_empty() {
            break;
        }
        doubtful = moved.iter().flat_map(|&state| &sources[state]).copied().collect();
        doubtful.sort_unstable();
        doubtful.dedup();
    }
    let last = rounds.pop().unwrap_or_else(|| blocks.partition());
    let minimal = merged(dfa, &last);
    rounds.push(last);
    Ok(Refinement { minimal, rounds })
}

struct Blocks {
    of: IdVec<StateId, BlockId>,
    sizes: IdVec<BlockId, usize>,
}

/// Where each letter leads from a state.
type Behaviour = Vec<(Option<Column>, BlockId)>;

impl Blocks {
    /// A block for each rule that states accept, and one for the rest.
    fn by_rule(dfa: &Automaton) -> Self {
        let (mut sizes, mut blocks) = (IdVec::new(), FxHashMap::default());
        let of = dfa.states.iter().map(|state| {
            let block: BlockId = *blocks.entry(state.accepts).or_insert_with(|| sizes.push(0));
            sizes[block] += 1;
            block
        });
        Self { of: of.collect(), sizes }
    }

    /// One round. Gives the states that it moves to new blocks.
    fn split(&mut self, dfa: &Automaton, doubtful: &[StateId]) -> Vec<StateId> {
        let describe = |&state: &StateId| {
            let moves = dfa.states[state].moves.iter();
            (self.of[state], moves.map(|&(column, to)| (column, self.of[to])).collect(), state)
        };
        let mut described: Vec<(BlockId, Behaviour, StateId)> =
            doubtful.iter().map(describe).collect();
        described.sort_unstable();
        let mut moved = Vec::new();
        for members in described.chunk_by(|a, b| a.0 == b.0) {
            let old = members[0].0;
            let mut parts: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
            // The states that were not in doubt keep the block. If there is none, the most do.
            if members.len() == self.sizes[old] {
                parts.sort_by_key(|part| part.len());
                parts.pop();
            }
            for part in parts {
                self.sizes[old] -= part.len();
                let new = self.sizes.push(part.len());
                for &(_, _, state) in part {
                    self.of[state] = new;
                    moved.push(state);
                }
            }
        }
        moved
    }

    fn partition(&self) -> Partition {
        let mut blocks = vec![Vec::new(); self.sizes.len()];
        self.of.entries().for_each(|(state, block)| blocks[block.index()].push(state));
        blocks.sort_unstable();
        blocks
    }
}

/// The automaton with a state for each block.
fn merged(dfa: &Automaton, blocks: &Partition) -> Automaton {
    let mut new_ids = IdVec::filled(StateId::default(), dfa.states.len());
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|&member| new_ids[member] = StateId::new(number));
    }
    let merge = |block: &Vec<StateId>| {
        let mut state = dfa.states[block[0]].clone();
        state.moves.iter_mut().for_each(|(_, target)| *target = new_ids[*target]);
        state
    };
    Automaton {
        alphabet: dfa.alphabet.clone(),
        states: blocks.iter().map(merge).collect(),
        starts: dfa.starts.iter().map(|&start| new_ids[start]).collect(),
    }
}
