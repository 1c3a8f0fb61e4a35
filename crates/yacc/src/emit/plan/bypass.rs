//! Lets a shift or a goto lead straight past the states that would at once reduce by an idle rule:
//! one that has one symbol and no effect, and so only renames the top of the stack.

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use super::{Shortcuts, Subject};
use crate::grammar::SymbolId;
use crate::lr::StateId;
use crate::parser::{Action, Parser};

/// Longer chains of idle rules are passed over in stretches. This also stops a cyclic grammar.
const LONGEST_STRETCH: usize = 32;
/// Where many tokens are renamed alike, as keywords that can be names are, each state that they
/// settle in needs a cell for each of them. This many such cells are allowed for a left side.
const MOST_COPIES: usize = 2048;

/// For each state that reduces by an idle rule without reading a token, that rule's left side.
pub(super) struct IdleStates<'a> {
    parser: &'a Parser,
    left_sides: IdVec<StateId, Option<SymbolId>>,
}

impl<'a> IdleStates<'a> {
    pub(super) fn new(subject: &Subject<'a>, shortcuts: &Shortcuts) -> Self {
        let Subject { grammar, parser, .. } = *subject;
        let left_side = |state| {
            let lhs = shortcuts.idle_rule(grammar, parser.default_action(state));
            lhs.filter(|_| !parser.needs_lookahead(state))
        };
        Self { parser, left_sides: parser.state_ids().map(left_side).collect() }
    }

    /// Where they lead from `state`, over the state `below`.
    pub(super) fn settle(&self, below: StateId, state: StateId) -> StateId {
        self.settle_through(below, state, |_| true)
    }

    fn settle_through(
        &self,
        below: StateId,
        state: StateId,
        may_pass: impl Fn(SymbolId) -> bool,
    ) -> StateId {
        let next = |&top: &StateId| {
            self.parser.goto(below, self.left_sides[top].filter(|&lhs| may_pass(lhs))?)
        };
        std::iter::successors(Some(state), next).take(LONGEST_STRETCH).last().unwrap_or(state)
    }
}

/// A transition to one state, which a parser that keeps no trace takes to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bypass {
    pub(crate) entered: StateId,
    pub(crate) settled: StateId,
}

/// Numbers the targets of transitions for the tables. A state has its own number, and the nth
/// [`Bypass`] has the number of states plus n.
#[derive(Default)]
pub(crate) struct Targets<'a> {
    /// Without it there are no bypasses.
    idle: Option<IdleStates<'a>>,
    /// For each symbol, how many states it leads to, and how many tokens are renamed to it.
    fan_out: IdVec<SymbolId, usize>,
    fan_in: IdVec<SymbolId, usize>,
    numbers: FxHashMap<Bypass, u32>,
    pub(crate) bypasses: Vec<Bypass>,
}

impl<'a> Targets<'a> {
    pub(crate) fn with_bypasses(subject: &Subject<'a>, shortcuts: &Shortcuts) -> Self {
        if subject.is_huge() {
            return Self::default();
        }
        let Subject { grammar, parser, .. } = *subject;
        let idle = IdleStates::new(subject, shortcuts);
        let mut fan_out = IdVec::filled(0, grammar.symbol_count());
        let mut fan_in = fan_out.clone();
        for (state, &lhs) in parser.states.iter().zip(&idle.left_sides) {
            let Some(symbol) = state.symbol else { continue };
            fan_out[symbol] += 1;
            if let Some(lhs) = lhs.filter(|_| grammar.is_terminal(symbol)) {
                fan_in[lhs] += 1;
            }
        }
        Self { idle: Some(idle), fan_out, fan_in, ..Self::default() }
    }

    pub(super) fn of_goto(&mut self, source: StateId, entered: StateId) -> u32 {
        self.number(source, entered, |_| 0)
    }

    pub(super) fn of_shift(&mut self, source: StateId, entered: StateId) -> u32 {
        self.number(source, entered, |fan_in| fan_in)
    }

    /// `copies` says, from the number of tokens that are renamed alike, how many cells each further
    /// target costs.
    fn number(&mut self, source: StateId, entered: StateId, copies: fn(usize) -> usize) -> u32 {
        let Some(idle) = &self.idle else { return entered.index() as u32 };
        let copies = idle.left_sides[entered].map_or(0, |lhs| copies(self.fan_in[lhs]));
        let is_cheap = |lhs| copies * self.fan_out[lhs] <= MOST_COPIES;
        let bypass = Bypass { entered, settled: idle.settle_through(source, entered, is_cheap) };
        if bypass.settled == entered {
            return entered.index() as u32;
        }
        *self.numbers.entry(bypass).or_insert_with(|| {
            self.bypasses.push(bypass);
            (idle.parser.states.len() + self.bypasses.len() - 1) as u32
        })
    }

    /// One idle state that `row` shifts to for each left side. Two states that have the row, and
    /// give these the same numbers, give all its shifts the same numbers.
    pub(super) fn telling_shifts(&self, row: &[(SymbolId, Action)]) -> Vec<StateId> {
        let Some(IdleStates { left_sides, .. }) = &self.idle else { return Vec::new() };
        let mut telling: Vec<StateId> = Vec::new();
        for &(_, action) in row {
            if let Action::Shift(target) = action
                && left_sides[target].is_some()
                && !telling.iter().rev().any(|&other| left_sides[other] == left_sides[target])
            {
                telling.push(target);
            }
        }
        telling
    }
}
