//! Finds an accepting run, or proves that there is none.
//!
//! Trying configurations one by one need never end, since ε-moves can grow the stack for ever. So
//! this follows Lang, "Deterministic Techniques for Efficient Non-Deterministic Parsers" (1974): what
//! can happen above one stack symbol is worked out once, whatever lies under it.

use rcc_base::{IdVec, Limit, id};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Acceptance, Move, Name, Pda};

id!(FactId);
id!(
    /// A stack symbol, as pushed by one move at one place in the input.
    LevelId
);

/// How many facts, and how many steps, a search may take for each state that the limits allow.
const FACTS_PER_STATE: usize = 5;
const WORK_PER_STATE: usize = 100;

/// The search has passed its limit.
pub(super) struct TooLong;

pub(super) struct Run {
    pub(super) is_accepted: bool,
    /// The indices of the moves: of an accepting run, or else of one that reads most.
    pub(super) moves: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Point {
    State(Name),
    /// Within a move, after so many of its pops and pushes.
    Move(usize, usize),
}

/// The automaton can be at `point` and `position`, with the symbol of `level` on top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Fact {
    level: LevelId,
    point: Point,
    position: usize,
}

/// How a fact follows from others of its level.
#[derive(Clone, Copy)]
enum Proof {
    JustPushed,
    /// After a fact, perhaps by starting a move.
    After(FactId, Option<usize>),
    /// The first fact pushed a symbol, and the second popped it.
    Popped(FactId, FactId),
}

#[derive(Default)]
struct Level {
    /// The bottom level has none.
    symbol: Option<Name>,
    pushers: Vec<FactId>,
    poppers: Vec<FactId>,
}

#[derive(Default)]
struct Search<'a> {
    /// By state, the indices of the moves from it.
    moves_from: FxHashMap<Name, Vec<usize>>,
    /// The automaton's moves, and then one that fills the stack at the start.
    moves: Vec<&'a Move>,
    facts: IdVec<FactId, (Fact, Proof)>,
    seen: FxHashSet<Fact>,
    levels: IdVec<LevelId, Level>,
    level_ids: FxHashMap<(Point, usize), LevelId>,
    work: usize,
}

/// `None` in the input is a symbol that the automaton does not know.
pub(super) fn search(pda: &Pda, input: &[Option<Name>], limit: Limit) -> Result<Run, TooLong> {
    let opening = Move {
        from: pda.start,
        reads: None,
        pops: vec![],
        to: pda.start,
        pushes: pda.stack.clone(),
    };
    let mut search =
        Search { moves: pda.moves.iter().chain([&opening]).collect(), ..Search::default() };
    for (index, one) in pda.moves.iter().enumerate() {
        search.moves_from.entry(one.from).or_default().push(index);
    }
    let bottom = search.levels.push(Level::default());
    let point = Point::Move(pda.moves.len(), 0);
    search.add(Fact { level: bottom, point, position: 0 }, Proof::JustPushed);

    let is_final = pda.final_marks();
    let accepts = |state, level| match pda.acceptance {
        Acceptance::FinalState => is_final[state],
        Acceptance::EmptyStack => level == bottom,
    };
    let (is_accepted, end) = search.explore(input, accepts, limit)?;
    Ok(Run { is_accepted, moves: end.map_or(Ok(vec![]), |end| search.moves_to(end, limit))? })
}

impl Search<'_> {
    /// Follows each fact in turn. Gives the first that accepts, or else one that reads most.
    fn explore(
        &mut self,
        input: &[Option<Name>],
        accepts: impl Fn(Name, LevelId) -> bool,
        limit: Limit,
    ) -> Result<(bool, Option<FactId>), TooLong> {
        let moves_from = std::mem::take(&mut self.moves_from);
        let (mut id, mut furthest) = (FactId::new(0), None);
        while let Some(&(Fact { level, point, position }, _)) = self.facts.get(id) {
            if !limit.allows((self.facts.len() / FACTS_PER_STATE).max(self.work / WORK_PER_STATE)) {
                return Err(TooLong);
            }
            match point {
                Point::Move(index, done) => self.go_on(id, index, done),
                Point::State(state) if position == input.len() && accepts(state, level) => {
                    return Ok((true, Some(id)));
                }
                Point::State(state) => {
                    if furthest.is_none_or(|best| self.facts[best].0.position < position) {
                        furthest = Some(id);
                    }
                    for &index in moves_from.get(&state).into_iter().flatten() {
                        self.begin(id, index, input);
                    }
                }
            }
            id = FactId::new(id.index() + 1);
        }
        Ok((false, furthest))
    }

    fn add(&mut self, fact: Fact, proof: Proof) {
        self.work += 1;
        if self.seen.insert(fact) {
            self.facts.push((fact, proof));
        }
    }

    fn begin(&mut self, id: FactId, index: usize, input: &[Option<Name>]) {
        let (fact, Move { reads, pops, .. }) = (self.facts[id].0, self.moves[index]);
        let has_input = reads.is_none() || input.get(fact.position) == Some(reads);
        self.work += 1;
        if has_input && pops.first().is_none_or(|&top| self.levels[fact.level].symbol == Some(top))
        {
            let position = fact.position + usize::from(reads.is_some());
            self.add(
                Fact { point: Point::Move(index, 0), position, ..fact },
                Proof::After(id, Some(index)),
            );
        }
    }

    /// Does the next pop or push of a move, or ends it.
    fn go_on(&mut self, id: FactId, index: usize, done: usize) {
        let (fact, Move { pops, pushes, to, .. }) = (self.facts[id].0, self.moves[index]);
        if let Some(&symbol) = pops.get(done) {
            if self.levels[fact.level].symbol == Some(symbol) {
                self.levels[fact.level].poppers.push(id);
                self.levels[fact.level]
                    .pushers
                    .clone()
                    .into_iter()
                    .for_each(|pusher| self.pop(pusher, id));
            }
        } else if let Some(&symbol) = pushes.iter().rev().nth(done - pops.len()) {
            let point = Point::Move(index, done + 1);
            let new_level = || self.levels.push(Level { symbol: Some(symbol), ..Level::default() });
            let level = *self.level_ids.entry((point, fact.position)).or_insert_with(new_level);
            self.levels[level].pushers.push(id);
            self.add(Fact { level, point, ..fact }, Proof::JustPushed);
            self.levels[level].poppers.clone().into_iter().for_each(|popper| self.pop(id, popper));
        } else {
            self.add(Fact { point: Point::State(*to), ..fact }, Proof::After(id, None));
        }
    }

    fn pop(&mut self, pusher: FactId, popper: FactId) {
        if let Fact { point: Point::Move(index, done), position, .. } = self.facts[popper].0 {
            let level = self.facts[pusher].0.level;
            self.add(
                Fact { level, point: Point::Move(index, done + 1), position },
                Proof::Popped(pusher, popper),
            );
        }
    }

    /// The moves from the start to a fact. They are found last first.
    fn moves_to(&self, id: FactId, limit: Limit) -> Result<Vec<usize>, TooLong> {
        let under = |&id: &FactId| self.levels[self.facts[id].0.level].pushers.first().copied();
        let mut pending: Vec<FactId> = std::iter::successors(Some(id), under).collect();
        pending.reverse();
        let mut moves = Vec::new();
        while let Some(id) = pending.pop() {
            match self.facts[id].1 {
                Proof::JustPushed => {}
                Proof::After(before, index) => {
                    moves.extend(index);
                    pending.push(before);
                }
                Proof::Popped(pusher, popper) => pending.extend([pusher, popper]),
            }
            if !limit.allows(moves.len()) {
                return Err(TooLong);
            }
        }
        moves.reverse();
        Ok(moves)
    }
}
