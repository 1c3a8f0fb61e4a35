//! The grammar of a pushdown automaton: Hopcroft and Ullman, "Introduction to Automata Theory"
//! (1979), theorem 5.4. The nonterminal `<p,X,q>` derives what can be read from the state p to the
//! state q while X is popped.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rcc_base::{Diagnostic, Limit, Limits};
use rustc_hash::FxHashMap;

use super::{Acceptance, Move, Name, Pda};
use crate::grammar::transform::{Step, apply};
use crate::grammar::{Cfg, Kind, Sym};

/// How many steps may be taken for each state that the limits allow.
const WORK_PER_STATE: usize = 20;

/// An automaton of the same language that accepts by empty stack and pops one symbol a move, unless
/// that has too many moves.
fn plain(pda: &Pda, limit: Limit) -> Option<Pda> {
    let mut plain = Pda { moves: vec![], acceptance: Acceptance::EmptyStack, ..pda.clone() };
    let strings = pda.moves.iter().flat_map(|one| one.pops.iter().chain(&one.pushes));
    let mut symbols = pda.distinct(pda.stack.iter().chain(strings).copied());
    let on_any_symbol =
        pda.finals.len() + pda.moves.iter().filter(|one| one.pops.is_empty()).count();
    limit.allows(on_any_symbol.saturating_mul(symbols.len())).then_some(())?;
    let pop = |from, symbol, to| Move { from, reads: None, pops: vec![symbol], to, pushes: vec![] };
    let by_state = pda.acceptance == Acceptance::FinalState;
    if by_state || pda.moves.iter().any(|one| one.pops.len() != 1) {
        // Only a new last state takes a new bottom off.
        let (bottom, last) = (plain.new_name("⊥"), plain.new_name("end"));
        plain.stack.push(bottom);
        symbols.push(bottom);
        let states = if by_state { [&pda.finals[..], &[last]].concat() } else { pda.states() };
        let drained = if by_state { &symbols[..] } else { &[bottom] };
        plain.moves.extend(
            states
                .iter()
                .flat_map(|&state| drained.iter().map(move |&symbol| pop(state, symbol, last))),
        );
    }
    for one in &pda.moves {
        let Some((&deepest, above)) = one.pops.split_last() else {
            let keeping = |&top: &Name| Move {
                pops: vec![top],
                pushes: [&one.pushes[..], &[top]].concat(),
                ..one.clone()
            };
            plain.moves.extend(symbols.iter().map(keeping));
            continue;
        };
        let mut from = one.from;
        for &symbol in above {
            let next = plain.new_name(&pda.names[one.from]);
            plain.moves.push(pop(std::mem::replace(&mut from, next), symbol, next));
        }
        plain.moves.push(Move { from, pops: vec![deepest], ..one.clone() });
    }
    Some(plain)
}

pub(super) fn grammar(pda: &Pda, limits: &Limits) -> Result<Cfg, Diagnostic> {
    let too_large = || limits.states.exceeded("the grammar grows too large");
    let pda = plain(pda, limits.states).ok_or_else(too_large)?;
    let (ends, symbols, pending, cfg) = Default::default();
    let mut triples =
        Triples { pda: &pda, ends, symbols, pending, cfg, limit: limits.states, work: 0 };
    triples.find_ends().and_then(|()| triples.write_rules()).ok_or_else(too_large)?;
    apply(triples.cfg, &Step::Useless, limits, &mut Vec::new())
}

type Triple = (Name, Name, Name);

struct Triples<'a> {
    pda: &'a Pda,
    /// For a state and the symbol on top, the states in which that symbol can be gone.
    ends: BTreeMap<(Name, Name), BTreeSet<Name>>,
    symbols: FxHashMap<Triple, Sym>,
    /// The nonterminals whose rules are still to be written.
    pending: VecDeque<Triple>,
    cfg: Cfg,
    limit: Limit,
    work: usize,
}

impl Triples<'_> {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        self.limit.allows(self.work / WORK_PER_STATE).then_some(())
    }

    fn ends_of(&self, state: Name, symbol: Name) -> impl Iterator<Item = Name> {
        self.ends.get(&(state, symbol)).into_iter().flatten().copied()
    }

    /// Only the triples that derive something are ever written.
    fn find_ends(&mut self) -> Option<()> {
        // For an entry of `ends`, the moves that have looked at it.
        let mut readers: FxHashMap<(Name, Name), BTreeSet<usize>> = FxHashMap::default();
        let mut pending: BTreeSet<usize> = (0..self.pda.moves.len()).collect();
        while let Some(index) = pending.pop_first() {
            let one = &self.pda.moves[index];
            let mut states = BTreeSet::from([one.to]);
            for &symbol in &one.pushes {
                let mut next = BTreeSet::new();
                for state in states {
                    readers.entry((state, symbol)).or_default().insert(index);
                    next.extend(self.ends_of(state, symbol));
                    self.spend(1 + self.ends.get(&(state, symbol)).map_or(0, BTreeSet::len))?;
                }
                states = next;
            }
            let key = (one.from, one.pops[0]);
            let known = self.ends.entry(key).or_default();
            if !states.is_subset(known) {
                known.extend(states);
                pending.extend(readers.remove(&key).unwrap_or_default());
            }
            self.spend(1)?;
        }
        Some(())
    }

    /// Each way to pop `string` from the state `from`.
    fn chains(&mut self, from: Name, string: &[Name]) -> Option<Vec<(Vec<Triple>, Name)>> {
        let mut chains = vec![(Vec::new(), from)];
        for &symbol in string {
            for (chain, state) in std::mem::take(&mut chains) {
                let before = chains.len();
                chains.extend(
                    self.ends_of(state, symbol)
                        .map(|end| ([&chain[..], &[(state, symbol, end)]].concat(), end)),
                );
                self.spend((chains.len() - before) * (chain.len() + 4))?;
            }
        }
        Some(chains)
    }

    fn write_rules(&mut self) -> Option<()> {
        let pda = self.pda;
        self.cfg.start = self.cfg.add_symbol("S", Kind::Nonterminal, None);
        for (chain, _) in self.chains(pda.start, &pda.stack)? {
            self.add_rule(self.cfg.start, None, chain);
        }
        let mut terminals = FxHashMap::default();
        let mut moves: FxHashMap<(Name, Name), Vec<&Move>> = FxHashMap::default();
        pda.moves
            .iter()
            .for_each(|one| moves.entry((one.from, one.pops[0])).or_default().push(one));
        while let Some(triple @ (from, symbol, end)) = self.pending.pop_front() {
            for one in moves.get(&(from, symbol)).into_iter().flatten() {
                self.spend(1)?;
                let terminal = one.reads.map(|name| {
                    *terminals.entry(name).or_insert_with(|| {
                        self.cfg.add_symbol(&pda.names[name], Kind::Terminal(None), None)
                    })
                });
                for (chain, _) in
                    self.chains(one.to, &one.pushes)?.into_iter().filter(|&(_, last)| last == end)
                {
                    self.add_rule(self.symbols[&triple], terminal, chain);
                }
            }
        }
        Some(())
    }

    fn add_rule(&mut self, lhs: Sym, terminal: Option<Sym>, chain: Vec<Triple>) {
        let nonterminal = |triple: Triple| {
            *self.symbols.entry(triple).or_insert_with(|| {
                self.pending.push_back(triple);
                let [from, symbol, to] =
                    [triple.0, triple.1, triple.2].map(|name| &self.pda.names[name]);
                self.cfg.add_symbol(&format!("<{from},{symbol},{to}>"), Kind::Nonterminal, None)
            })
        };
        let rhs = terminal.into_iter().chain(chain.into_iter().map(nonterminal)).collect();
        self.cfg.add_rule(lhs, rhs);
    }
}
