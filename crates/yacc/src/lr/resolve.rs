//! Settles shift/reduce conflicts by precedence, and records the conflicts that remain: Aho,
//! Johnson and Ullman, "Deterministic Parsing of Ambiguous Grammars" (1975).

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, RuleId, SymbolId};

use super::{Conflict, Reason, Resolution, State, TerminalSet, Winner, find};

/// What precedence says about shifting `token` against reducing by `rule`.
pub(super) fn by_precedence(
    grammar: &Grammar,
    token: SymbolId,
    rule: RuleId,
) -> Option<(Winner, Reason)> {
    let (token, rule) = (grammar.symbol(token).precedence?, grammar.rule_precedence(rule)?);
    match (token.level.cmp(&rule.level), token.associativity) {
        (Ordering::Greater, _) => Some((Winner::Shift, Reason::Precedence)),
        (Ordering::Less, _) => Some((Winner::Reduce, Reason::Precedence)),
        (_, Associativity::Right) => Some((Winner::Shift, Reason::Associativity)),
        (_, Associativity::Left) => Some((Winner::Reduce, Reason::Associativity)),
        (_, Associativity::NonAssoc) => Some((Winner::Error, Reason::Associativity)),
        (_, Associativity::Unspecified) => None,
    }
}

pub(super) fn both_have_precedence(grammar: &Grammar, token: SymbolId, rule: RuleId) -> bool {
    grammar.symbol(token).precedence.is_some() && grammar.rule_precedence(rule).is_some()
}

/// The tokens that would have more than one action if the state's reductions were these.
pub(super) fn overlaps<'a>(
    state: &State,
    reductions: impl Iterator<Item = (RuleId, &'a TerminalSet)> + Clone,
) -> Vec<Conflict> {
    let shifted = state.shifted_tokens();
    let lookaheads = reductions.clone().map(|(_, lookahead)| -> &TerminalSet { lookahead });
    let contested = TerminalSet::repeated(lookaheads.chain([&shifted]));
    let mut claims = Vec::new();
    for (rule, lookahead) in reductions.filter(|_| !contested.is_empty()) {
        claims.extend(lookahead.intersection(&contested).iter().map(|token| (token, rule)));
    }
    claims.sort_unstable();
    let conflict = |rivals: &[(SymbolId, RuleId)]| {
        let (token, rules) = (rivals[0].0, rivals.iter().map(|&(_, rule)| rule).collect());
        Conflict { token, shift: find(&state.shifts, token), rules }
    };
    claims.chunk_by(|a, b| a.0 == b.0).map(conflict).collect()
}

/// Takes the losers out of the state, and fills in its resolutions and conflicts.
pub(super) fn settle(grammar: &Grammar, state: &mut State) {
    if state.consistent {
        return;
    }
    state.conflicts = conflicts_of(state);
    state.resolutions = state.conflicts.iter().flat_map(|one| resolutions(grammar, one)).collect();
    if state.resolutions.is_empty() {
        return;
    }
    state.resolutions.sort_by_key(|resolution| resolution.rule);
    state.resolutions.shrink_to_fit();
    for settled in state.resolutions.chunk_by(|a, b| a.rule == b.rule) {
        let index = state.reductions.partition_point(|one| one.rule < settled[0].rule);
        let lookahead = &mut state.reductions[index].lookahead;
        *lookahead = lookahead.without(&lost_by(Winner::Reduce, settled));
    }
    let lost = lost_by(Winner::Shift, &state.resolutions);
    if !lost.is_empty() {
        let kept = state.shifts.iter().filter(|shift| !lost.contains(shift.symbol));
        state.shifts = kept.copied().collect();
    }
    state.conflicts = conflicts_of(state);
}

/// The tokens on which `side` did not win.
fn lost_by(side: Winner, resolutions: &[Resolution]) -> TerminalSet {
    resolutions.iter().filter(|one| one.winner != side).map(|one| one.token).collect()
}

fn conflicts_of(state: &State) -> Vec<Conflict> {
    overlaps(state, state.reductions.iter().map(|one| (one.rule, &one.lookahead)))
}

/// The rules meet the shift in order, until one of them removes it.
fn resolutions(grammar: &Grammar, conflict: &Conflict) -> impl Iterator<Item = Resolution> {
    let Conflict { token, shift, .. } = *conflict;
    let mut shift_stands = shift.is_some();
    conflict.rules.iter().filter_map(move |&rule| {
        let (winner, reason) = by_precedence(grammar, token, rule).filter(|_| shift_stands)?;
        shift_stands = winner == Winner::Shift;
        Some(Resolution { token, rule, winner, reason, shift })
    })
}
