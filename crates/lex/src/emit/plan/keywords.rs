//! Takes keywords out of an automaton.
//!
//! A host is an accepting state that loops over the rest of a name. A state shadows a host if all
//! that sets it apart is the rule that it, or a state after it, accepts. Going to the host instead
//! of a shadow therefore finds a match of the same length, and looking the text up finds its rule.
//! This reads the automaton and not the patterns, so `if`, `(?i:if)` and `[Ii][Ff]` are all alike.

use std::cell::OnceCell;

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use super::vector::CASE_BIT;
use crate::automata::{ByteSet, Dfa, RuleId, StateId};

/// A host loops over at least this many bytes.
const HOST_BYTES: usize = 10;
/// Each step in a keyword has at most this many bytes to choose from.
const KEYWORD_STEP_BYTES: usize = 4;
/// Fewer keywords than this are as fast where they are.
const FEWEST_KEYWORDS: usize = 3;
/// The search for one start state's keywords gives up beyond these.
const LONGEST_KEYWORD: usize = 128;
const MOST_PREFIXES: usize = 1 << 16;
/// A pass finds all shadows but those whose successors come before them in breadth-first order.
const SHADOW_PASSES: usize = 8;

rcc_base::id! {
    /// A set of keywords in a [`super::Graph`].
    pub(in crate::emit) KeywordsId
}

/// The texts that reach one host and belong to another rule than the host's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::emit) struct Keywords {
    /// Sorted. No text that reaches the host has a NUL.
    pub(in crate::emit) words: Vec<(Vec<u8>, RuleId)>,
    /// Set [`CASE_BIT`] in every byte of a text before comparing it. `words` has it set.
    pub(in crate::emit) folded: bool,
    /// The rule for any other text.
    pub(in crate::emit) otherwise: RuleId,
}

/// For one start state, the hosts that stand in for their shadows, each with its keywords.
pub(super) type Hosts = Vec<(StateId, KeywordsId)>;

pub(super) struct Extraction<'a> {
    dfa: &'a Dfa,
    predecessors: IdVec<StateId, Vec<StateId>>,
    host_of: IdVec<StateId, Option<StateId>>,
    /// The state is, or leads to, a shadow that accepts another rule than its host.
    leads_to_keyword: IdVec<StateId, bool>,
    /// The transitions into such states. Many start states share their keywords' prefixes.
    keyword_steps: IdVec<StateId, OnceCell<Vec<(u8, StateId)>>>,
    /// The state is, or leads to, the host of some shadow.
    leads_to_host: IdVec<StateId, bool>,
    alphabets: FxHashMap<StateId, ByteSet>,
    numbers: FxHashMap<Keywords, KeywordsId>,
    pub(super) sets: IdVec<KeywordsId, Keywords>,
}

impl<'a> Extraction<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let survey = Survey::of(dfa);
        let host_of = survey.shadows(dfa);
        let shadows = || host_of.entries().filter_map(|(state, host)| Some((state, (*host)?)));
        let keywords = shadows().filter(|&(state, host)| dfa.winner(state) != dfa.winner(host));
        Self {
            dfa,
            leads_to_keyword: reachable(&survey.predecessors, keywords.map(|(state, _)| state)),
            keyword_steps: IdVec::filled(OnceCell::new(), dfa.state_count()),
            leads_to_host: reachable(&survey.predecessors, shadows().map(|(_, host)| host)),
            predecessors: survey.predecessors,
            host_of,
            alphabets: FxHashMap::default(),
            numbers: FxHashMap::default(),
            sets: IdVec::new(),
        }
    }

    pub(super) fn host_of(&self, state: StateId) -> Option<StateId> {
        self.host_of[state]
    }

    /// Whether what follows `state` can depend on the [`Hosts`].
    pub(super) fn leads_to_host(&self, state: StateId) -> bool {
        self.leads_to_host[state]
    }

    pub(super) fn hosts(&mut self, start: StateId) -> Hosts {
        let (found, folded) = match self.search(start, true) {
            Some(found) => (found, true),
            None => (self.search(start, false).unwrap_or_default(), false),
        };
        let mut hosts = Hosts::new();
        for words in
            found.chunk_by(|a, b| a.0 == b.0).filter(|words| words.len() >= FEWEST_KEYWORDS)
        {
            let host = words[0].0;
            let texts = || words.iter().flat_map(|(_, text, _)| text);
            let alphabet = self.alphabet(host);
            let folded = folded && texts().any(u8::is_ascii_alphabetic);
            let is_confused = |byte: &u8| {
                folded && !byte.is_ascii_alphabetic() && alphabet.contains(byte ^ CASE_BIT)
            };
            if alphabet.contains(0) || texts().any(is_confused) {
                continue;
            }
            let bit = if folded { CASE_BIT } else { 0 };
            let words = (words.iter())
                .map(|(_, text, rule)| (text.iter().map(|byte| byte | bit).collect(), *rule))
                .collect();
            let keywords = Keywords { words, folded, otherwise: self.dfa.accepts(host)[0] };
            let number = self.numbers.entry(keywords.clone());
            hosts.push((host, *number.or_insert_with(|| self.sets.push(keywords))));
        }
        hosts
    }

    /// Every keyword from `start`, with its host and rule, sorted. If `caseless`, these are the ones
    /// in lower case, and the search fails unless case makes no difference to any.
    fn search(&self, start: StateId, caseless: bool) -> Option<Vec<(StateId, Vec<u8>, RuleId)>> {
        let dfa = self.dfa;
        let mut found = Vec::new();
        let mut pending = vec![(start, Vec::new())];
        for _ in 0..MOST_PREFIXES {
            let Some((state, text)) = pending.pop() else {
                found.sort();
                return Some(found);
            };
            for &(byte, next) in self.keyword_steps(state) {
                let is_cased = caseless && byte.is_ascii_alphabetic();
                if text.len() == LONGEST_KEYWORD
                    || (is_cased && dfa.next(state, byte ^ CASE_BIT) != Some(next))
                {
                    return None;
                }
                if !(is_cased && byte.is_ascii_uppercase()) {
                    pending.push((next, [&text[..], &[byte]].concat()));
                }
            }
            let host = self.host_of[state].filter(|&host| dfa.winner(host) != dfa.winner(state));
            found.extend(host.map(|host| (host, text, dfa.accepts(state)[0])));
        }
        None
    }

    fn keyword_steps(&self, state: StateId) -> &[(u8, StateId)] {
        self.keyword_steps[state].get_or_init(|| {
            let steps = (0..=u8::MAX).filter_map(|byte| Some((byte, self.dfa.next(state, byte)?)));
            steps.filter(|&(_, next)| self.leads_to_keyword[next]).collect()
        })
    }

    /// The bytes that a text can hold when it reaches `host`.
    fn alphabet(&mut self, host: StateId) -> ByteSet {
        *self.alphabets.entry(host).or_insert_with(|| {
            let on_the_way = reachable(&self.predecessors, [host]);
            let mut is_used = vec![false; self.dfa.classes().count()];
            for state in self.dfa.states().filter(|&state| on_the_way[state]) {
                for (is_used, next) in is_used.iter_mut().zip(self.dfa.row(state)) {
                    *is_used |= next.is_some_and(|next| on_the_way[next]);
                }
            }
            (0..=u8::MAX).filter(|&byte| is_used[self.dfa.classes().of(byte).index()]).collect()
        })
    }
}

/// What one pass over the transitions tells.
struct Survey {
    successors: IdVec<StateId, Vec<StateId>>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    is_host: IdVec<StateId, bool>,
    /// Too many texts reach the state for them to be keywords.
    is_wide: IdVec<StateId, bool>,
}

impl Survey {
    fn of(dfa: &Dfa) -> Self {
        let mut sizes = vec![0; dfa.classes().count()];
        (0..=u8::MAX).for_each(|byte| sizes[dfa.classes().of(byte).index()] += 1);
        let mut successors = IdVec::filled(Vec::new(), dfa.state_count());
        let mut predecessors = successors.clone();
        let mut is_host = IdVec::filled(false, dfa.state_count());
        let mut bytes_to: IdVec<StateId, usize> = IdVec::filled(0, dfa.state_count());
        let mut wide = Vec::new();
        for state in dfa.states() {
            for (next, size) in dfa.row(state).zip(&sizes) {
                let Some(next) = next else { continue };
                if bytes_to[next] == 0 {
                    successors[state].push(next);
                    predecessors[next].push(state);
                }
                bytes_to[next] += size;
            }
            is_host[state] = bytes_to[state] >= HOST_BYTES && !dfa.accepts(state).is_empty();
            for &next in &successors[state] {
                if std::mem::take(&mut bytes_to[next]) > KEYWORD_STEP_BYTES || next == state {
                    wide.push(next);
                }
            }
        }
        Self { is_wide: reachable(&successors, wide), successors, predecessors, is_host }
    }

    /// The host that each state shadows.
    fn shadows(&self, dfa: &Dfa) -> IdVec<StateId, Option<StateId>> {
        let mut host_of = IdVec::filled(None, dfa.state_count());
        let can_shadow = |&state: &StateId| dfa.winner(state).is_some() && !self.is_host[state];
        let candidates: Vec<StateId> = dfa.states().rev().filter(can_shadow).collect();
        for _ in 0..SHADOW_PASSES {
            let mut changed = false;
            for &state in &candidates {
                if host_of[state].is_some() {
                    continue;
                }
                let is_shadowed = |&host: &StateId| {
                    (!self.is_wide[state] || dfa.winner(state) == dfa.winner(host))
                        && dfa.row(state).zip(dfa.row(host)).all(|(ours, theirs)| {
                            ours == theirs
                                || (theirs == Some(host)
                                    && ours.is_some_and(|next| host_of[next] == theirs))
                        })
                };
                let mut hosts = self.successors[state].iter().copied();
                host_of[state] = hosts.find(|next| self.is_host[*next] && is_shadowed(next));
                changed |= host_of[state].is_some();
            }
            if !changed {
                break;
            }
        }
        host_of
    }
}

/// The `seeds`, and all that `neighbours` lead to from them.
fn reachable(
    neighbours: &IdVec<StateId, Vec<StateId>>,
    seeds: impl IntoIterator<Item = StateId>,
) -> IdVec<StateId, bool> {
    let mut is_reached = IdVec::filled(false, neighbours.len());
    let mut pending: Vec<StateId> = seeds.into_iter().collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state], true) {
            pending.extend(&neighbours[state]);
        }
    }
    is_reached
}
