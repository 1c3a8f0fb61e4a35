//! Settles shift/reduce conflicts by precedence, and records the conflicts that remain: Aho,
//! Johnson and Ullman, "Deterministic Parsing of Ambiguous Grammars" (1975).

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, RuleId, SymbolId};

use super::{Conflict, Reason, Resolution, State, TerminalSet, Transition, Winner, bits, find};

/// What precedence says about shifting `token` against reducing by `rule`.
pub(crate) fn by_precedence(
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

pub(crate) fn both_have_precedence(grammar: &Grammar, token: SymbolId, rule: RuleId) -> bool {
    grammar.symbol(token).precedence.is_some() && grammar.rule_precedence(rule).is_some()
}

/// The tokens that have more than one action.
pub(super) fn overlaps<'a>(
    grammar: &Grammar,
    shifts: &[Transition],
    reductions: impl Iterator<Item = (RuleId, &'a [u64])> + Clone,
) -> Vec<Conflict> {
    let mut twice = vec![0; bits::words_for(grammar.terminal_count())];
    let mut once = twice.clone();
    shifts.iter().for_each(|shift| bits::insert(&mut once, shift.symbol.index()));
    for (_, lookahead) in reductions.clone() {
        for ((once, twice), word) in once.iter_mut().zip(&mut twice).zip(lookahead) {
            *twice |= *once & word;
            *once |= word;
        }
    }
    let conflict = |index| {
        let token = SymbolId::new(index);
        let rivals = reductions.clone().filter(|(_, lookahead)| bits::contains(lookahead, index));
        Conflict {
            token,
            shift: find(shifts, token),
            rules: rivals.map(|(rule, _)| rule).collect(),
        }
    };
    bits::ones(&twice).map(conflict).collect()
}

/// Takes the losers out of the state, and fills in its resolutions and conflicts.
pub(super) fn settle(grammar: &Grammar, state: &mut State) {
    if state.consistent {
        return;
    }
    state.conflicts = conflicts_of(grammar, state);
    state.resolutions = state.conflicts.iter().flat_map(|one| resolutions(grammar, one)).collect();
    if state.resolutions.is_empty() {
        return;
    }
    state.resolutions.sort_by_key(|resolution| resolution.rule);
    let mut lost_shifts = TerminalSet::empty(grammar);
    for &Resolution { token, rule, winner, .. } in &state.resolutions {
        if winner != Winner::Shift {
            lost_shifts.insert(token);
        }
        if winner != Winner::Reduce {
            let index = state.reductions.partition_point(|reduction| reduction.rule < rule);
            state.reductions[index].lookahead.remove(token);
        }
    }
    if !lost_shifts.is_empty() {
        let kept = state.shifts.iter().filter(|shift| !lost_shifts.contains(shift.symbol));
        state.shifts = kept.copied().collect();
    }
    state.conflicts = conflicts_of(grammar, state);
}

fn conflicts_of(grammar: &Grammar, state: &State) -> Vec<Conflict> {
    let reductions = state.reductions.iter().map(|one| (one.rule, one.lookahead.words()));
    overlaps(grammar, &state.shifts, reductions)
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
