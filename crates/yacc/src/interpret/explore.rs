//! Tries tokens against a parser's stack without changing it.

use rcc_base::{IdVec, id};
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, SymbolId};
use crate::lr::StateId;
use crate::parser::{Action, Parser};

use super::Refusal;

/// Notices a run of reductions that will never end.
pub(super) struct LoopGuard {
    lowest: usize,
    since_lowest: usize,
    most: usize,
}

impl LoopGuard {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self { lowest: usize::MAX, since_lowest: 0, most: 1000 + 16 * grammar.rule_count() }
    }

    /// Counts a reduction that leaves `height` entries. A run that ends keeps reaching new depths,
    /// with no more in between than some unit and empty rules.
    pub(super) fn reduce_to(&mut self, height: usize) -> Result<(), Refusal> {
        if height < self.lowest {
            (self.lowest, self.since_lowest) = (height, 0);
        }
        self.since_lowest += 1;
        if self.since_lowest > self.most { Err(Refusal::Loop) } else { Ok(()) }
    }
}

id!(CellId);

/// An imagined stack: some of the real one, and cells on top. Equal stacks are equal values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Stack {
    real: u32,
    top: Option<CellId>,
}

pub(super) struct Explorer<'a> {
    grammar: &'a Grammar,
    pub(super) parser: &'a Parser,
    pub(super) real: &'a [StateId],
    /// A state, and the cell below it.
    cells: IdVec<CellId, (StateId, Option<CellId>)>,
    numbers: FxHashMap<(StateId, Option<CellId>), CellId>,
    /// The states above the stack that `feed` was given; most never need a cell.
    scratch: Vec<StateId>,
    steps_left: usize,
}

impl<'a> Explorer<'a> {
    pub(super) fn new(grammar: &'a Grammar, parser: &'a Parser, real: &'a [StateId]) -> Self {
        let (cells, numbers, scratch) = Default::default();
        Self { grammar, parser, real, cells, numbers, scratch, steps_left: usize::MAX }
    }

    /// Every table lookup is a step. The budget is the caller's to watch.
    pub(super) fn with_budget(self, steps_left: usize) -> Self {
        Self { steps_left, ..self }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps_left == 0
    }

    pub(super) fn whole(&self) -> Stack {
        self.lowest(self.real.len())
    }

    /// The lowest `height` states of the real stack.
    pub(super) fn lowest(&self, height: usize) -> Stack {
        Stack { real: height as u32, top: None }
    }

    fn top(&self, stack: Stack) -> StateId {
        stack.top.map_or_else(|| self.real[stack.real as usize - 1], |cell| self.cells[cell].0)
    }

    pub(super) fn has_accepted(&self, stack: Stack) -> bool {
        self.parser.is_final(self.top(stack))
    }

    pub(super) fn push(&mut self, stack: Stack, state: StateId) -> Stack {
        if stack.top.is_none() && self.real.get(stack.real as usize) == Some(&state) {
            return Stack { real: stack.real + 1, top: None };
        }
        let cell = (state, stack.top);
        let top = *self.numbers.entry(cell).or_insert_with(|| self.cells.push(cell));
        Stack { top: Some(top), ..stack }
    }

    fn pop(&self, stack: Stack) -> Stack {
        match stack.top {
            Some(cell) => Stack { top: self.cells[cell].1, ..stack },
            None => Stack { real: stack.real - 1, top: None },
        }
    }

    /// Reduces and shifts. The result is what is left of `stack`, with `scratch` on top.
    fn simulate(&mut self, mut stack: Stack, token: SymbolId) -> Result<Stack, Refusal> {
        self.scratch.clear();
        let mut guard = LoopGuard::new(self.grammar);
        // Only differences in height matter to the guard.
        let mut height = usize::MAX / 2;
        let mut state = self.top(stack);
        loop {
            self.steps_left = self.steps_left.saturating_sub(1);
            match self.parser.action(state, token) {
                Action::Error => return Err(Refusal::Error),
                Action::Shift(target) => {
                    self.scratch.push(target);
                    return Ok(stack);
                }
                Action::Reduce(rule) if self.grammar.is_accept_rule(rule) => {
                    return Err(Refusal::Error);
                }
                Action::Reduce(rule) => {
                    let rule = self.grammar.rule(rule);
                    for _ in &rule.rhs {
                        if self.scratch.pop().is_none() {
                            stack = self.pop(stack);
                        }
                    }
                    height = height + 1 - rule.rhs.len();
                    guard.reduce_to(height)?;
                    let below = self.scratch.last().copied().unwrap_or_else(|| self.top(stack));
                    state = self.parser.goto(below, rule.lhs).ok_or(Refusal::Error)?;
                    self.scratch.push(state);
                }
            }
        }
    }

    /// Whether the real stack can shift `token`.
    pub(super) fn try_token(&mut self, token: SymbolId) -> Result<(), Refusal> {
        self.simulate(self.whole(), token).map(drop)
    }

    /// The tokens that the real stack can shift.
    pub(super) fn expected(&mut self) -> Vec<SymbolId> {
        let tokens = self.grammar.terminals().filter(|&token| token != SymbolId::ERROR);
        tokens.filter(|&token| self.try_token(token).is_ok()).collect()
    }

    /// The stack once `token` is shifted.
    pub(super) fn feed(&mut self, stack: Stack, token: SymbolId) -> Option<Stack> {
        let below = self.simulate(stack, token).ok()?;
        Some((0..self.scratch.len()).fold(below, |stack, i| self.push(stack, self.scratch[i])))
    }

    /// How many of the tokens can be shifted, up to `most`. Accepting counts as all of them.
    pub(super) fn reach(&mut self, mut stack: Stack, tokens: &[SymbolId], most: usize) -> usize {
        for count in 0..most {
            if self.has_accepted(stack) {
                break;
            }
            match self.feed(stack, tokens.get(count).copied().unwrap_or(SymbolId::END)) {
                Some(next) => stack = next,
                None => return count,
            }
        }
        most
    }
}
