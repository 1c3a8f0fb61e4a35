//! Searches for one phrase with two trees, one for each side of a conflict. The idea is from
//! Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015).
//!
//! Each side is its outermost item so far, and the symbols that it has yet to derive after the
//! conflict. The sides match those symbols, expanding them where they differ. A side that runs out
//! climbs to an enclosing item, for which both may have to step back over the common prefix. They
//! unify when both are the same whole nonterminal. The states at the left end are kept as a set, so
//! stepping back does not branch.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::Hash;
use std::rc::Rc;

use rcc_base::{Id, IdVec, id};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Item, RuleId, SymbolId};
use crate::lr::{StateId, TerminalSet};

use super::causes::Site;
use super::context::{Context, Sequel};
use super::sketch::Sketch;

id!(StatesId);
id!(SymbolsId);
id!(AttemptId);

/// Items, each with the states that have it.
type Parents = Rc<[(Item, StatesId)]>;

/// Two trees for one phrase.
pub(super) struct Unified<'a> {
    pub(super) sketches: [Sketch<'a>; 2],
    /// The start of a rule for the phrase, and the states that it may be in.
    pub(super) root: Item,
    pub(super) states: Vec<StateId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Side {
    /// The dot is at the left end of the common prefix.
    item: Item,
    ahead: SymbolsId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    states: StatesId,
    sides: [Side; 2],
    /// Whether the conflict's token has been matched.
    has_token: bool,
}

#[derive(Clone, Copy)]
enum Move {
    StepBack,
    /// Both sides take their next symbol; it may be the one that starts with the token.
    Match {
        leads: bool,
    },
    Climb(usize, Item),
    Expand(usize, RuleId),
    Vanish(usize),
}

struct Attempt {
    pair: Pair,
    cost: u32,
    way: Option<(AttemptId, Move)>,
}

/// Numbers lists, so that a pair is a few words.
struct Lists<I, T> {
    all: IdVec<I, Rc<[T]>>,
    numbers: FxHashMap<Rc<[T]>, I>,
}

impl<I: Id, T: Copy + Eq + Hash> Lists<I, T> {
    fn new() -> Self {
        Self { all: IdVec::new(), numbers: FxHashMap::default() }
    }

    fn number(&mut self, list: &[T]) -> I {
        if let Some(&known) = self.numbers.get(list) {
            return known;
        }
        let id = self.all.push(list.into());
        self.numbers.insert(self.all[id].clone(), id);
        id
    }
}

pub(super) fn search<'a>(
    context: &'a Context<'a>,
    site: &Site,
    states: &[StateId],
    steps: usize,
) -> Option<Unified<'a>> {
    let mut search = Search::new(context, site.token);
    let sides = site.choices.map(|choice| {
        let item = choice.item(context.grammar);
        Side { item, ahead: search.symbols.number(context.grammar.after_dot(item)) }
    });
    let states = search.states.number(states);
    search.enqueue(Pair { states, sides, has_token: false }, 0, None);
    while let Some(Reverse((_, id))) = search.queue.pop().filter(|_| search.steps < steps) {
        if search.is_unified(search.attempts[id].pair) {
            return Some(search.replay(id, site));
        }
        search.extend(id);
    }
    None
}

struct Search<'a> {
    context: &'a Context<'a>,
    token: SymbolId,
    steps: usize,
    states: Lists<StatesId, StateId>,
    symbols: Lists<SymbolsId, SymbolId>,
    earlier: FxHashMap<StatesId, StatesId>,
    parents: FxHashMap<(StatesId, SymbolId), Parents>,
    attempts: IdVec<AttemptId, Attempt>,
    seen: FxHashSet<Pair>,
    queue: BinaryHeap<Reverse<(u32, AttemptId)>>,
}

impl<'a> Search<'a> {
    fn new(context: &'a Context<'a>, token: SymbolId) -> Self {
        let (earlier, parents, attempts, seen, queue) = Default::default();
        let (states, symbols) = (Lists::new(), Lists::new());
        Self { context, token, steps: 0, states, symbols, earlier, parents, attempts, seen, queue }
    }

    fn lhs(&self, side: Side) -> SymbolId {
        self.context.grammar.rule(side.item.rule).lhs
    }

    fn ahead(&self, side: Side) -> &[SymbolId] {
        &self.symbols.all[side.ahead]
    }

    fn is_unified(&self, Pair { sides, .. }: Pair) -> bool {
        let is_whole = |&side: &Side| side.item.dot == 0 && self.ahead(side).is_empty();
        sides.iter().all(is_whole) && self.lhs(sides[0]) == self.lhs(sides[1])
    }

    fn extend(&mut self, id: AttemptId) {
        let pair = self.attempts[id].pair;
        let next = pair.sides.map(|side| self.ahead(side).first().copied());
        for (side, next) in next.iter().enumerate() {
            if next.is_some_and(|symbol| self.context.sets.nullable.contains(symbol)) {
                self.replace_next(id, side, &[], Move::Vanish(side), 1);
            }
        }
        if let [Some(left), Some(right)] = next {
            return self.go_right(id, [left, right]);
        }
        match pair.sides.map(|side| side.item.dot == 0) {
            [false, false] => self.step_back(id),
            [true, false] => self.climb(id, 0),
            [false, true] => self.climb(id, 1),
            [true, true] => (0..2).filter(|&s| next[s].is_none()).for_each(|s| self.climb(id, s)),
        }
    }

    fn go_right(&mut self, id: AttemptId, next: [SymbolId; 2]) {
        let Context { grammar, sets, .. } = *self.context;
        let is_same = next[0] == next[1];
        if is_same {
            self.match_next(id, next[0]);
        }
        // A symbol can turn up in the other's expansion only if its first tokens are the other's too.
        let may_wait = |side: usize| sets.first(next[side]).is_subset(sets.first(next[1 - side]));
        let forced = (0..2).find(|&side| !grammar.is_terminal(next[side]) && !may_wait(side));
        for side in (0..2).filter(|&side| forced.is_none_or(|forced| forced == side)) {
            for &rule in grammar.rules_of(next[side]) {
                let rhs = &grammar.rule(rule).rhs;
                if !rhs.is_empty() {
                    self.replace_next(
                        id,
                        side,
                        rhs,
                        Move::Expand(side, rule),
                        if is_same { 6 } else { 1 },
                    );
                }
            }
        }
    }

    fn match_next(&mut self, id: AttemptId, symbol: SymbolId) {
        let mut pair = self.attempts[id].pair;
        let leads = !pair.has_token;
        if leads && !self.context.sets.first(symbol).contains(self.token) {
            return;
        }
        for side in &mut pair.sides {
            side.ahead = self.symbols.number(&self.symbols.all[side.ahead].clone()[1..]);
        }
        let cost = if symbol == SymbolId::ERROR { 20 } else { 1 };
        self.follow(id, Pair { has_token: true, ..pair }, Move::Match { leads }, cost);
    }

    fn replace_next(&mut self, id: AttemptId, side: usize, by: &[SymbolId], way: Move, cost: u32) {
        let pair = self.attempts[id].pair;
        let ahead = [by, &self.ahead(pair.sides[side])[1..]].concat();
        if let Some(pair) = self.with_ahead(pair, side, &ahead) {
            self.follow(id, pair, way, cost);
        }
    }

    fn step_back(&mut self, id: AttemptId) {
        let mut pair = self.attempts[id].pair;
        pair.states = self.states_before(pair.states);
        pair.sides.iter_mut().for_each(|side| side.item.dot -= 1);
        self.follow(id, pair, Move::StepBack, 1);
    }

    fn climb(&mut self, id: AttemptId, side: usize) {
        let pair = self.attempts[id].pair;
        for &(parent, states) in self.parents_of(pair.states, self.lhs(pair.sides[side])).iter() {
            let mut pair = Pair { states, ..pair };
            pair.sides[side].item = parent;
            let rest = self.context.grammar.after_dot(parent.advanced());
            let ahead = [self.ahead(pair.sides[side]), rest].concat();
            if let Some(pair) = self.with_ahead(pair, side, &ahead) {
                self.follow(id, pair, Move::Climb(side, parent), 1);
            }
        }
    }

    fn states_before(&mut self, states: StatesId) -> StatesId {
        if let Some(&known) = self.earlier.get(&states) {
            return known;
        }
        let members = self.states.all[states].iter();
        let mut before: Vec<StateId> =
            members.flat_map(|&s| self.context.predecessors(s)).collect();
        self.steps += before.len() / 8;
        before.sort_unstable();
        before.dedup();
        let before = self.states.number(&before);
        self.earlier.insert(states, before);
        before
    }

    /// The items that expect `symbol`, each with those of the states that have it.
    fn parents_of(&mut self, states: StatesId, symbol: SymbolId) -> Parents {
        if let Some(known) = self.parents.get(&(states, symbol)) {
            return known.clone();
        }
        let mut holders: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
        for &state in self.states.all[states].iter() {
            for parent in self.context.parents(state, symbol) {
                holders.entry(parent).or_default().push(state);
            }
        }
        self.steps += holders.values().map(Vec::len).sum::<usize>() / 8;
        let parents = holders.iter().map(|(&parent, states)| (parent, self.states.number(states)));
        self.parents.entry((states, symbol)).or_insert(parents.collect()).clone()
    }

    /// The pair with one side changed, unless the two can no longer go on with the same token.
    fn with_ahead(&mut self, mut pair: Pair, side: usize, ahead: &[SymbolId]) -> Option<Pair> {
        self.steps += 1 + ahead.len() / 2;
        let (own, other) = (pair.sides[side], pair.sides[1 - side]);
        let is_viable = if pair.has_token {
            let theirs = || self.starters(other, self.ahead(other));
            self.starters(own, ahead).any(|set| theirs().any(|their| set.intersects(their)))
        } else {
            match self.context.sequel(ahead, self.token) {
                Sequel::CanVanish => self.context.sets.follow(self.lhs(own)).contains(self.token),
                sequel => sequel == Sequel::StartsWithToken,
            }
        };
        pair.sides[side].ahead = is_viable.then(|| self.symbols.number(ahead))?;
        Some(pair)
    }

    /// Sets that together hold every token that a side can go on with.
    fn starters(&self, side: Side, ahead: &[SymbolId]) -> impl Iterator<Item = &TerminalSet> {
        let sets = self.context.sets;
        let beyond = sets.nullable.all(ahead).then(|| sets.follow(self.lhs(side)));
        sets.nullable.leading(ahead).iter().map(|&symbol| sets.first(symbol)).chain(beyond)
    }

    fn follow(&mut self, from: AttemptId, pair: Pair, way: Move, cost: u32) {
        self.enqueue(pair, self.attempts[from].cost + cost, Some((from, way)));
    }

    fn enqueue(&mut self, pair: Pair, cost: u32, way: Option<(AttemptId, Move)>) {
        self.steps += 1;
        if self.seen.insert(pair) {
            let nullable = &self.context.sets.nullable;
            let ahead = pair.sides.iter().flat_map(|&side| self.ahead(side));
            let unmatched: u32 = ahead.map(|&s| if nullable.contains(s) { 1 } else { 2 }).sum();
            let unread = pair.sides[0].item.dot.max(pair.sides[1].item.dot);
            let id = self.attempts.push(Attempt { pair, cost, way });
            self.queue.push(Reverse((cost + unmatched + unread, id)));
        }
    }

    /// Makes the moves that led to `end` again, this time keeping the trees.
    fn replay(&self, end: AttemptId, site: &Site) -> Unified<'a> {
        let ways =
            std::iter::successors(self.attempts[end].way, |&(from, _)| self.attempts[from].way);
        let moves: Vec<Move> = ways.map(|(_, way)| way).collect();
        let mut sketches = site.choices.map(|choice| Sketch::new(self.context, choice, self.token));
        for way in moves.into_iter().rev() {
            match way {
                Move::StepBack => {}
                Move::Match { leads } => sketches.iter_mut().for_each(|s| s.close_next(leads)),
                Move::Climb(side, parent) => sketches[side].climb(parent),
                Move::Expand(side, rule) => sketches[side].expand_next(rule),
                Move::Vanish(side) => sketches[side].close_next(false),
            }
        }
        let Pair { states, sides, .. } = self.attempts[end].pair;
        Unified { sketches, root: sides[0].item, states: self.states.all[states].to_vec() }
    }
}
