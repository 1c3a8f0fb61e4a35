//! A parser as jumps between pieces of code (Pennello, "Very Fast LR Parsing", 1986; Horspool and
//! Whitney, "Even Faster LR Parsing", 1990).
//!
//! The state on top of the stack is the place in the code. Each reduction knows its length and its
//! left side, and a goto is a switch on the state below. A rule with one symbol and no effect costs
//! nothing where the state that it leads to is known, and the states passed over are never stored.
//!
//! Only correct input is planned for. Anything else is left to a loop that reads the tables.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;
use rcc_base::{IdVec, id};
use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{Flow, Lookahead};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::StateId;
use crate::parser::{Action, Parser};

/// What the plan may leave out.
pub(crate) struct Shortcuts {
    /// The rules that run code of the user's, and so can never be passed over.
    pub(crate) has_effect: IdVec<RuleId, bool>,
    /// Lookahead correction is on: only a token that is sure to be shifted may cause a reduction.
    pub(crate) checks_lookahead: bool,
}

id! {
    /// A switch on the token. States that act alike share one.
    pub(crate) DecisionId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Jump {
    /// Hands over to the tables, in the state last stored.
    Interpret,
    Accept,
    /// Pushes the token, and goes on as [`DirectCode::shifts`] says for this state.
    Shift(StateId),
    /// Reads a token if there is none, and switches on it.
    Decide(DecisionId, Lookahead),
    /// Runs the rule, and then takes the goto of its left side.
    Reduce(RuleId),
    /// The top of the stack holds this nonterminal: switches on the state below.
    Goto(SymbolId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Step {
    /// The state to write on top of the stack first, if it is not about to be popped.
    pub(crate) store: Option<StateId>,
    pub(crate) jump: Jump,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Switch<Key> {
    pub(crate) cases: Vec<(Vec<Key>, Step)>,
    pub(crate) default: Step,
}

#[derive(Clone, Debug)]
pub(crate) struct Decision {
    /// The states that take it.
    pub(crate) states: Vec<StateId>,
    /// The lookaheads with which some jump arrives.
    pub(crate) entries: BTreeSet<Lookahead>,
    pub(crate) switch: Switch<SymbolId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Goto {
    /// What the switch takes the lookahead to be. An action can make it false.
    pub(crate) lookahead: Lookahead,
    pub(crate) switch: Switch<StateId>,
}

/// Every piece that the start, or a rule with an effect, can lead to.
#[derive(Clone, Debug)]
pub(crate) struct DirectCode {
    pub(crate) start: Step,
    pub(crate) shifts: BTreeMap<StateId, Step>,
    pub(crate) decisions: IdVec<DecisionId, Decision>,
    pub(crate) reductions: BTreeSet<RuleId>,
    pub(crate) gotos: BTreeMap<SymbolId, Goto>,
}

impl DirectCode {
    pub(crate) fn new(grammar: &Grammar, parser: &Parser, shortcuts: &Shortcuts) -> Self {
        let flow = Flow::new(grammar, parser);
        let sure_tokens = shortcuts.checks_lookahead.then(|| flow.sure_tokens());
        let lookaheads = flow.lookaheads();
        let (shifts, decisions, reductions, gotos) = Default::default();
        let code = Self { start: Jump::Interpret.into(), shifts, decisions, reductions, gotos };
        let (by_state, by_switch, pending) = Default::default();
        let shortener = Shortener { grammar, parser, shortcuts, flow, sure_tokens };
        Planner { shortener, lookaheads, code, by_state, by_switch, pending }.plan()
    }

    /// Every step of the plan.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> {
        let decided = self.decisions.iter().flat_map(|decision| decision.switch.steps());
        let gotos = self.gotos.values().flat_map(|goto| goto.switch.steps());
        self.shifts.values().copied().chain(decided).chain(gotos).chain([self.start])
    }
}

impl<Key> Switch<Key> {
    /// Groups the keys by their step. Without a `default`, the commonest step is the default.
    fn new(steps: impl Iterator<Item = (Key, Step)>, default: Option<Step>) -> Self {
        let mut keys: BTreeMap<Step, Vec<Key>> = BTreeMap::new();
        steps.for_each(|(key, step)| keys.entry(step).or_default().push(key));
        let commonest = || keys.iter().max_by_key(|(_, keys)| keys.len()).map(|(&step, _)| step);
        let default = default.or_else(commonest).unwrap_or(Jump::Interpret.into());
        keys.remove(&default);
        Self { cases: keys.into_iter().map(|(step, keys)| (keys, step)).collect(), default }
    }

    fn steps(&self) -> impl Iterator<Item = Step> {
        self.cases.iter().map(|&(_, step)| step).chain([self.default])
    }
}

impl From<Jump> for Step {
    fn from(jump: Jump) -> Self {
        Self { store: None, jump }
    }
}

struct Planner<'a> {
    shortener: Shortener<'a>,
    lookaheads: IdVec<SymbolId, Lookahead>,
    code: DirectCode,
    by_state: FxHashMap<StateId, DecisionId>,
    by_switch: FxHashMap<Switch<SymbolId>, DecisionId>,
    /// Steps whose pieces may not have been added.
    pending: Vec<Step>,
}

impl Planner<'_> {
    fn plan(mut self) -> DirectCode {
        let effects = self.shortener.shortcuts.has_effect.entries().filter(|(_, has)| **has);
        self.pending.extend(effects.map(|(rule, _)| Step::from(Jump::Reduce(rule))));
        self.code.start = self.enter(StateId::START, Lookahead::Absent);
        let mut seen = FxHashSet::default();
        while let Some(Step { jump, .. }) = self.pending.pop() {
            if seen.insert(jump) {
                self.add(jump);
            }
        }
        self.code
    }

    /// Adds the piece that `jump` leads to.
    fn add(&mut self, jump: Jump) {
        match jump {
            Jump::Interpret | Jump::Accept => {}
            Jump::Shift(state) => {
                let step = self.enter(state, Lookahead::Absent);
                self.code.shifts.insert(state, step);
            }
            Jump::Decide(decision, lookahead) => {
                self.code.decisions[decision].entries.insert(lookahead);
            }
            Jump::Reduce(rule) => {
                self.code.reductions.insert(rule);
                self.pending.push(Jump::Goto(self.shortener.grammar.rule(rule).lhs).into());
            }
            Jump::Goto(symbol) => {
                let lookahead = self.lookaheads[symbol];
                let gotos = self.shortener.settled_gotos(symbol).into_iter();
                let steps = gotos.map(|(source, target)| (source, self.enter(target, lookahead)));
                let switch = Switch::new(steps, None);
                self.code.gotos.insert(symbol, Goto { lookahead, switch });
            }
        }
    }

    /// How to go on in `state`, which has not been stored.
    fn enter(&mut self, state: StateId, lookahead: Lookahead) -> Step {
        let (parser, store) = (self.shortener.parser, Some(state));
        let step = match parser.default_action(state) {
            _ if parser.needs_lookahead(state) => {
                Step { store, jump: Jump::Decide(self.decision(state), lookahead) }
            }
            _ if parser.is_final(state) => Step { store, jump: Jump::Accept },
            Action::Reduce(rule) => self.shortener.reduce(rule, store),
            Action::Shift(_) | Action::Error => Step { store, jump: Jump::Interpret },
        };
        self.pending.push(step);
        step
    }

    fn decision(&mut self, state: StateId) -> DecisionId {
        *self.by_state.entry(state).or_insert_with(|| {
            let decisions = &mut self.code.decisions;
            let id =
                *self.by_switch.entry(self.shortener.decide(state)).or_insert_with_key(|switch| {
                    self.pending.extend(switch.steps());
                    let (states, entries) = Default::default();
                    decisions.push(Decision { states, entries, switch: switch.clone() })
                });
            decisions[id].states.push(state);
            id
        })
    }
}

/// Finds where a step ends up once the idle rules are passed over: those that only rename a symbol.
struct Shortener<'a> {
    grammar: &'a Grammar,
    parser: &'a Parser,
    shortcuts: &'a Shortcuts,
    flow: Flow<'a>,
    sure_tokens: Option<IdVec<StateId, FixedBitSet>>,
}

impl Shortener<'_> {
    fn reduce(&self, rule: RuleId, unstored: Option<StateId>) -> Step {
        if let Some(lhs) = self.idle_rule(Action::Reduce(rule)) {
            return Jump::Goto(lhs).into();
        }
        let store = unstored.filter(|_| self.grammar.rule(rule).rhs.is_empty());
        Step { store, jump: Jump::Reduce(rule) }
    }

    /// Each state with a goto on `symbol`, and where that ends up.
    fn settled_gotos(&self, symbol: SymbolId) -> Vec<(StateId, StateId)> {
        let gotos = self.flow.gotos[symbol].iter();
        gotos.map(|&(source, target)| (source, self.settle(source, target))).collect()
    }

    fn decide(&self, state: StateId) -> Switch<SymbolId> {
        // Where idle rules lead depends on the state below, so each is worked out only once.
        let mut known: BTreeMap<SymbolId, Option<StateId>> = BTreeMap::new();
        let mut next = |lhs| *known.entry(lhs).or_insert_with(|| self.only_goto(state, lhs));
        let default = self.on_token(state, SymbolId::UNDEFINED, &mut next);
        let tokens = self.grammar.terminals().filter(|&token| token != SymbolId::ERROR);
        let steps = tokens.map(|token| (token, self.on_token(state, token, &mut next)));
        Switch::new(steps, Some(default))
    }

    fn on_token(
        &self,
        state: StateId,
        token: SymbolId,
        mut next: impl FnMut(SymbolId) -> Option<StateId>,
    ) -> Step {
        if self.sure_tokens.as_ref().is_some_and(|sure| !sure[state].contains(token.index())) {
            return Jump::Interpret.into();
        }
        let top = self.pass_over(state, |top| next(self.idle_rule(self.action(top, token))?));
        let store = (top != state).then_some(top);
        match self.action(top, token) {
            Action::Shift(target) => Step { store, jump: Jump::Shift(self.settle(top, target)) },
            Action::Reduce(rule) => self.reduce(rule, store),
            Action::Error => Jump::Interpret.into(),
        }
    }

    /// To direct code, a GLR parser's conflict is as much the tables' business as an error is.
    fn action(&self, state: StateId, token: SymbolId) -> Action {
        match self.parser.states[state].conflicts.iter().any(|conflict| conflict.token == token) {
            true => Action::Error,
            false => self.parser.action(state, token),
        }
    }

    /// Where the idle rules that need no lookahead lead from `state`, over the state `below`.
    fn settle(&self, below: StateId, state: StateId) -> StateId {
        self.pass_over(state, |top| {
            let lhs = self.idle_rule(self.parser.default_action(top))?;
            self.parser.goto(below, lhs).filter(|_| !self.parser.needs_lookahead(top))
        })
    }

    /// The last state that `next` leads to. The bound stops it in a cyclic grammar.
    fn pass_over(
        &self,
        state: StateId,
        mut next: impl FnMut(StateId) -> Option<StateId>,
    ) -> StateId {
        let chain = std::iter::successors(Some(state), |&top| next(top));
        chain.take(self.grammar.nonterminal_count()).last().unwrap_or(state)
    }

    /// The goto on `lhs`, if it is the same for every state that can lie below `state`.
    fn only_goto(&self, state: StateId, lhs: SymbolId) -> Option<StateId> {
        let mut targets = self.flow.below[state].iter().map(|&below| self.parser.goto(below, lhs));
        let first = targets.next()??;
        targets.all(|target| target == Some(first)).then_some(first)
    }

    /// The left side, if `action` reduces by a rule that only renames the symbol on top.
    fn idle_rule(&self, action: Action) -> Option<SymbolId> {
        let Action::Reduce(id) = action else { return None };
        let rule = self.grammar.rule(id);
        (rule.rhs.len() == 1 && !self.shortcuts.has_effect[id]).then_some(rule.lhs)
    }
}
