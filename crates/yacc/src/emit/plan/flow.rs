//! What is known of a parser's surroundings at each point, whatever the input: which states can
//! lie below on the stack, whether a token has been read, and which tokens are sure to be shifted.

use fixedbitset::FixedBitSet;
use rcc_base::IdVec;

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::StateId;
use crate::parser::{Action, Parser};

/// Whether the parser holds a token that it has not shifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Lookahead {
    Absent,
    Present,
    Either,
}

impl Lookahead {
    fn or(self, other: Self) -> Self {
        if self == other { self } else { Self::Either }
    }
}

pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    parser: &'a Parser,
    /// The states that have a transition to each state.
    pub(super) below: IdVec<StateId, Vec<StateId>>,
    /// Each nonterminal's transitions, as source and target.
    pub(super) gotos: IdVec<SymbolId, Vec<(StateId, StateId)>>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(grammar: &'a Grammar, parser: &'a Parser) -> Self {
        let mut below: IdVec<StateId, _> = IdVec::filled(Vec::new(), parser.states.len());
        let mut gotos: IdVec<SymbolId, _> = IdVec::filled(Vec::new(), grammar.symbol_count());
        for (source, state) in parser.states.entries() {
            for &(_, action) in parser.actions(source) {
                if let Action::Shift(target) = action {
                    below[target].push(source);
                }
            }
            for goto in state.gotos.iter() {
                below[goto.target].push(source);
                gotos[goto.symbol].push((source, goto.target));
            }
        }
        Self { grammar, parser, below, gotos }
    }

    /// The lookahead that the parser has when it reduces to each nonterminal.
    pub(super) fn lookaheads(&self) -> IdVec<SymbolId, Lookahead> {
        let Self { grammar, parser, .. } = *self;
        let mut pending: Vec<(RuleId, Lookahead)> = Vec::new();
        let listed = parser.rows.iter().flat_map(|row| reduced_by(row));
        pending.extend(distinct(listed).into_iter().map(|rule| (rule, Lookahead::Present)));
        for (id, state) in parser.states.entries() {
            if parser.needs_lookahead(id) {
                pending.extend(state.default_reduction.map(|rule| (rule, Lookahead::Present)));
            } else if state.symbol.is_none_or(|symbol| grammar.is_terminal(symbol)) {
                pending.extend(state.default_reduction.map(|rule| (rule, Lookahead::Absent)));
            }
        }
        let mut known = IdVec::<SymbolId, _>::filled(None, grammar.symbol_count());
        while let Some((rule, lookahead)) = pending.pop() {
            let lhs = grammar.rule(rule).lhs;
            let wider = lookahead.or(known[lhs].unwrap_or(lookahead));
            if known[lhs].replace(wider) != Some(wider) {
                let targets = self.gotos[lhs].iter().map(|&(_, target)| target);
                let hasty = targets.filter(|&target| !parser.needs_lookahead(target));
                let rules = hasty.filter_map(|target| parser.states[target].default_reduction);
                pending.extend(rules.map(|rule| (rule, wider)));
            }
        }
        known.into_iter().map(|known| known.unwrap_or(Lookahead::Either)).collect()
    }

    /// For each state, the tokens that will be shifted after any reductions, whatever lies below.
    /// Lookahead correction need not try those.
    pub(super) fn sure_tokens(&self) -> IdVec<StateId, FixedBitSet> {
        let tokens_where = |state: StateId, wanted: &dyn Fn(Action) -> bool| {
            let mut tokens = FixedBitSet::with_capacity(self.grammar.terminal_count());
            let chosen = self.grammar.terminals().filter(|&t| wanted(self.parser.action(state, t)));
            tokens.extend(chosen.map(SymbolId::index));
            tokens
        };
        let mut sure = IdVec::new();
        let mut reductions = Vec::new();
        for state in self.parser.state_ids() {
            sure.push(tokens_where(state, &|action| matches!(action, Action::Shift(_))));
            for rule in self.reductions(state) {
                let tokens = tokens_where(state, &|action| action == Action::Reduce(rule));
                reductions.push((state, tokens, self.successors(state, rule)));
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (state, tokens, successors) in &reductions {
                let mut tokens = tokens.clone();
                successors.iter().for_each(|&next| tokens.intersect_with(&sure[next]));
                changed |= !tokens.is_subset(&sure[*state]);
                sure[*state].union_with(&tokens);
            }
        }
        sure
    }

    /// The rules that `state` reduces by, those of `$accept` aside.
    fn reductions(&self, state: StateId) -> Vec<RuleId> {
        let listed = reduced_by(self.parser.actions(state));
        let rules = listed.chain(self.parser.states[state].default_reduction);
        distinct(rules.filter(|&rule| !self.grammar.is_accept_rule(rule)))
    }

    /// The states that reducing by `rule` in `state` can lead to.
    fn successors(&self, state: StateId, rule: RuleId) -> Vec<StateId> {
        let rule = self.grammar.rule(rule);
        let exposed = rule.rhs.iter().fold(vec![state], |states, _| {
            distinct(states.iter().flat_map(|&state| self.below[state].iter().copied()))
        });
        distinct(exposed.into_iter().filter_map(|state| self.parser.goto(state, rule.lhs)))
    }
}

fn reduced_by(row: &[(SymbolId, Action)]) -> impl Iterator<Item = RuleId> {
    row.iter().filter_map(|&(_, action)| match action {
        Action::Reduce(rule) => Some(rule),
        Action::Shift(_) | Action::Error => None,
    })
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}
