//! Writes out each distinct row of actions once.
//!
//! Grammars with hundreds of keywords have the same long row in a thousand states. So a row is
//! recognised by its recipe, which is far shorter: a list of shifts, and then each other action
//! with its set of tokens.

use std::sync::Arc;

use rcc_base::{IdVec, id};
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, SymbolId};
use crate::lr::{Sorter, TerminalSet, Transition};

use super::{Action, RowId};

id!(RecipeId);

type Row = Box<[(SymbolId, Action)]>;

pub(super) struct Rows {
    all: IdVec<RowId, Row>,
    /// The row of each recipe, once a state has asked for it.
    recipes: IdVec<RecipeId, Option<RowId>>,
    /// The recipes that are just a list of shifts, by its address and by its content.
    addresses: FxHashMap<*const Transition, RecipeId>,
    lists: FxHashMap<Arc<[Transition]>, RecipeId>,
    /// The recipes that add an action to another.
    additions: FxHashMap<(RecipeId, Action, TerminalSet), RecipeId>,
    /// The row being written: its tokens, and its actions by token.
    tokens: Sorter,
    actions: IdVec<SymbolId, Action>,
}

impl Rows {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let (all, recipes, addresses, lists, additions) = Default::default();
        let tokens = Sorter::below(grammar.terminal_count());
        let actions = IdVec::filled(Action::Error, grammar.terminal_count());
        Self { all, recipes, addresses, lists, additions, tokens, actions }
    }

    /// No token may have two actions.
    pub(super) fn of(
        &mut self,
        shifts: &Arc<[Transition]>,
        others: &[(Action, TerminalSet)],
    ) -> RowId {
        let Self { recipes, addresses, lists, additions, .. } = self;
        let by_content = || *lists.entry(shifts.clone()).or_insert_with(|| recipes.push(None));
        let mut recipe = *addresses.entry(shifts.as_ptr()).or_insert_with(by_content);
        for (action, tokens) in others {
            let addition = (recipe, *action, tokens.clone());
            recipe = *additions.entry(addition).or_insert_with(|| recipes.push(None));
        }
        let row = self.recipes[recipe].unwrap_or_else(|| self.write(shifts, others));
        *self.recipes[recipe].insert(row)
    }

    fn write(&mut self, shifts: &[Transition], others: &[(Action, TerminalSet)]) -> RowId {
        let mut length = 0;
        let mut put = |token: SymbolId, action| {
            self.actions[token] = action;
            length += usize::from(self.tokens.insert(token.index()));
        };
        shifts.iter().for_each(|shift| put(shift.symbol, Action::Shift(shift.target)));
        for (action, tokens) in others {
            tokens.iter().for_each(|token| put(token, *action));
        }
        let mut row = Vec::with_capacity(length);
        self.tokens
            .drain(|index| row.push((SymbolId::new(index), self.actions[SymbolId::new(index)])));
        self.all.push(row.into())
    }

    pub(super) fn finish(self) -> IdVec<RowId, Row> {
        self.all
    }
}
