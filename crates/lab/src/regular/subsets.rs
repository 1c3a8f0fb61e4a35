//! The subset construction: Rabin and Scott, "Finite Automata and Their Decision Problems" (1959).

use std::collections::BTreeMap;
use std::rc::Rc;

use rcc_base::{Diagnostic, IdVec, Limits};
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Builder, Column, State, StateId};
use super::letter::Letter;

/// How many NFA states may be visited, on average, for each DFA state that the limits allow.
const WORK_PER_STATE: usize = 60;

pub(super) struct Subsets {
    /// Its states are in breadth-first order, and some may be dead.
    pub(super) dfa: Automaton,
    /// The NFA states that each stands for.
    pub(super) members: IdVec<StateId, Rc<[StateId]>>,
}

impl Subsets {
    pub(super) fn new(nfa: &Automaton, limits: &Limits) -> Result<Self, Diagnostic> {
        Self::until(nfa, limits, |_| false)
    }

    /// Stops early at the first subset that `is_goal`.
    fn until(
        nfa: &Automaton,
        limits: &Limits,
        is_goal: impl Fn(&[StateId]) -> bool,
    ) -> Result<Self, Diagnostic> {
        let keeps_names = nfa.is_deterministic();
        let mut members: IdVec<StateId, Rc<[StateId]>> =
            vec![nfa.closure(nfa.starts.clone()).into()].into();
        let mut ids =
            FxHashMap::from_iter(members.entries().map(|(id, subset)| (subset.clone(), id)));
        let mut dfa = Automaton {
            alphabet: nfa.alphabet.clone(),
            starts: members.ids().collect(),
            ..Automaton::default()
        };
        let mut work = 0;
        while let Some(subset) =
            members.get(dfa.states.next_id()).filter(|subset| !is_goal(subset)).cloned()
        {
            let mut moves = Vec::new();
            for (column, targets) in moves_of(nfa, &subset) {
                let closure: Rc<[StateId]> = nfa.closure(targets).into();
                work += closure.len();
                moves.push((
                    Some(column),
                    *ids.entry(closure.clone()).or_insert_with(|| members.push(closure)),
                ));
            }
            if !limits.states.allows(members.len().max(work / WORK_PER_STATE)) {
                return Err(limits.states.exceeded("the DFA needs too many states"));
            }
            let name = if keeps_names {
                nfa.name(subset[0]).to_owned()
            } else {
                letters_for(dfa.states.len())
            };
            dfa.states.push(State { name, accepts: nfa.accepted(&subset), moves });
        }
        Ok(Self { dfa, members })
    }
}

/// Where each letter leads from a set of states, before any ε-move.
pub(super) fn moves_of(nfa: &Automaton, subset: &[StateId]) -> BTreeMap<Column, Vec<StateId>> {
    let mut moves: BTreeMap<Column, Vec<StateId>> = BTreeMap::new();
    for &(column, target) in subset.iter().flat_map(|&state| &nfa.states[state].moves) {
        column.into_iter().for_each(|column| moves.entry(column).or_default().push(target));
    }
    moves
}

/// A to Z, and then AA, AB and so on.
fn letters_for(number: usize) -> String {
    let digits = std::iter::successors(Some(number), |&rest| (rest / 26).checked_sub(1));
    Vec::from_iter(digits.map(|rest| char::from(b'A' + (rest % 26) as u8))).iter().rev().collect()
}

/// A shortest string that is in just one of two languages.
pub(super) struct Witness {
    pub(super) letters: Vec<Letter>,
    pub(super) is_in_first: bool,
}

/// Runs both automata at once, breadth first, until they disagree. An automaton that is marked
/// to `encode` has its characters read as their UTF-8 bytes.
pub(super) fn difference(
    both: [(&Automaton, bool); 2],
    limits: &Limits,
) -> Result<Option<Witness>, Diagnostic> {
    let mut builder = Builder::default();
    for (side, (automaton, encode)) in both.into_iter().enumerate() {
        append(&mut builder, automaton, side, encode);
    }
    let joint = builder.finish();
    let accepts = |subset: &[StateId], side| {
        subset.iter().any(|&state| joint.states[state].accepts == Some(side))
    };
    let Subsets { dfa, members } =
        Subsets::until(&joint, limits, |subset| accepts(subset, 0) != accepts(subset, 1))?;
    let mut at = dfa.states.next_id();
    let Some(goal) = members.get(at) else { return Ok(None) };
    let mut ways_in = FxHashMap::default();
    for (id, state) in dfa.states.entries() {
        state
            .moves
            .iter()
            .for_each(|&(column, target)| _ = ways_in.entry(target).or_insert((id, column)));
    }
    let mut letters = Vec::new();
    while let Some(&(before, column)) = ways_in.get(&at).filter(|_| at != dfa.starts[0]) {
        letters.extend(column.map(|column| joint.alphabet[column].clone()));
        at = before;
    }
    letters.reverse();
    Ok(Some(Witness { letters, is_in_first: accepts(goal, 0) }))
}

fn append(builder: &mut Builder, automaton: &Automaton, side: usize, encode: bool) {
    let copies: IdVec<StateId, StateId> =
        automaton.states.iter().map(|_| builder.state("")).collect();
    builder.starts.extend(automaton.starts.iter().map(|&start| copies[start]));
    for (id, state) in automaton.states.entries() {
        builder.states[copies[id]].accepts = state.accepts.map(|_| side);
        for (mut letter, target) in automaton.edges(id) {
            let mut from = copies[id];
            if let Some(character) =
                letter.as_ref().and_then(Letter::only_character).filter(|_| encode)
            {
                for byte in character.to_string().bytes() {
                    let next = builder.state("");
                    builder.edge(from, Some(&Letter::of_bytes([(byte, byte)])), next);
                    (from, letter) = (next, None);
                }
            }
            builder.edge(from, letter.as_ref(), copies[target]);
        }
    }
}
