//! Stores the reductions of a parser that has no default ones, as canonical LR(1) has not.
//!
//! Nearly all of its cells say "reduce by the state's one rule", and there are far fewer lookahead
//! sets than states. So that rule becomes the state's default, and a template for each distinct set
//! makes every other token an error.

use rcc_base::IdVec;
use rustc_hash::FxHashMap;

use super::tables::Tables;
use super::templates::WORTH_SHARING;
use crate::grammar::{RuleId, SymbolId};
use crate::parser::{Action, Parser, RowId};

/// A row's main rule, and where the template for the tokens of that rule starts.
#[derive(Clone, Copy)]
pub(super) struct Mask {
    pub(super) rule: RuleId,
    pub(super) base: u32,
}

pub(super) struct Masks {
    pub(super) by_row: IdVec<RowId, Option<Mask>>,
    /// The templates, each as wide as a row. The first is blank, for the rows that only shift.
    pub(super) cells: Vec<i32>,
}

impl Masks {
    /// `None` if the parser has default reductions or conflicts, or if masks save too little.
    pub(super) fn find(parser: &Parser, width: usize) -> Option<Self> {
        let is_plain = parser.states.entries().all(|(id, state)| {
            state.conflicts.is_empty() && (state.default_reduction.is_none() || parser.is_final(id))
        });
        let size: usize = parser.rows.iter().map(|row| row.len()).sum();
        if !is_plain || size < WORTH_SHARING {
            return None;
        }
        let mut masks = Self { by_row: IdVec::new(), cells: vec![Tables::DEFAULT; width] };
        let mut bases: FxHashMap<Vec<SymbolId>, u32> = FxHashMap::default();
        let (mut tokens, mut saved) = (Vec::new(), 0);
        for row in &parser.rows {
            let mask = main_rule(row).map(|rule| {
                let reducing = row.iter().filter(|&&(_, action)| action == Action::Reduce(rule));
                tokens.clear();
                tokens.extend(reducing.map(|&(token, _)| token));
                saved += tokens.len();
                let base = bases.get(&tokens).copied().unwrap_or_else(|| {
                    *bases.entry(tokens.clone()).or_insert(masks.add(&tokens, width))
                });
                Mask { rule, base }
            });
            masks.by_row.push(mask);
            if masks.cells.len() > size / 2 {
                return None;
            }
        }
        (saved >= masks.cells.len() + size / 4).then_some(masks)
    }

    /// By state.
    pub(super) fn bases(&self, parser: &Parser) -> Vec<u32> {
        parser
            .states
            .iter()
            .map(|state| self.by_row[state.row].map_or(0, |mask| mask.base))
            .collect()
    }

    fn add(&mut self, tokens: &[SymbolId], width: usize) -> u32 {
        let base = self.cells.len();
        self.cells.resize(base + width, Tables::ERROR);
        tokens.iter().for_each(|token| self.cells[base + token.index()] = Tables::DEFAULT);
        base as u32
    }
}

/// The rule that has most of a row's reductions if one has, and otherwise any of them: Boyer and
/// Moore's majority vote.
fn main_rule(row: &[(SymbolId, Action)]) -> Option<RuleId> {
    let (mut leader, mut lead) = (None, 0);
    for &(_, action) in row {
        let Action::Reduce(rule) = action else { continue };
        match lead {
            0 => (leader, lead) = (Some(rule), 1),
            _ if leader == Some(rule) => lead += 1,
            _ => lead -= 1,
        }
    }
    leader
}
