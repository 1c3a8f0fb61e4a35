//! A parser's actions and gotos as arrays of numbers, for a look-up with no search and no bounds
//! check. Rows are overlaid by displacement (Tarjan and Yao, "Storing a Sparse Table", 1979).

use rcc_base::{IdVec, Packed, pack};

use super::templates::Templates;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::{Conflict, StateId};
use crate::parser::{Action, Parser, ParserState};

/// Whether rows that are nearly equal are stored as their differences from a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sharing {
    WhereItPays,
    /// Each row is whole, as code that reads yacc's own tables expects.
    Never,
}

/// The action of state `s` on token `t` is the first of these that applies:
///
/// 1. `actions[bases[s] + t]`, if `checks` holds `t` at that index;
/// 2. `templates[template_bases[s] + t]`, if there are templates.
///
/// A positive action shifts to that state. A negative one reduces by the rule with that
/// [number](Self::rule_number). [`ERROR`](Self::ERROR) is a syntax error, and
/// [`DEFAULT`](Self::DEFAULT), like no action at all, leaves the choice to `defaults[s]`.
#[derive(Clone, Debug)]
pub(crate) struct Tables {
    pub(crate) bases: Vec<u32>,
    /// The base of exactly those states that act without reading a token.
    pub(crate) no_lookahead: u32,
    pub(crate) actions: Vec<i32>,
    pub(crate) checks: Vec<u32>,
    /// Empty, like `templates`, if rows share nothing.
    pub(crate) template_bases: Vec<u32>,
    pub(crate) templates: Vec<i32>,
    /// A rule's number; 0 for a syntax error and [`ACCEPT`](Self::ACCEPT) in a final state.
    pub(crate) defaults: Vec<u32>,
    /// For GLR: an action of the number of states plus `n` is the list that starts here at `n`. A
    /// list has the first action, then the other reductions, and then [`DEFAULT`](Self::DEFAULT).
    pub(crate) conflicts: Vec<i32>,
    pub(crate) gotos: Gotos,
}

/// The goto of state `s` on the nth nonterminal is `targets[bases[n] + s]` if `checks` holds `s` at
/// that index, and otherwise `defaults[n]`.
#[derive(Clone, Debug)]
pub(crate) struct Gotos {
    pub(crate) bases: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    pub(crate) checks: Vec<u32>,
    pub(crate) defaults: Vec<u32>,
}

impl Tables {
    pub(crate) const DEFAULT: i32 = 0;
    /// It cannot be taken for a reduction, as no token selects the first rule of `$accept`.
    pub(crate) const ERROR: i32 = -1;
    pub(crate) const ACCEPT: u32 = 1;

    /// Tables count rules from 1, so that 0 is free to mean none.
    pub(crate) fn rule_number(rule: RuleId) -> u32 {
        rule.index() as u32 + 1
    }

    pub(crate) fn new(grammar: &Grammar, parser: &Parser, sharing: Sharing) -> Self {
        let width = grammar.terminal_count();
        let mut rows: Vec<Vec<(u32, i32)>> = parser.rows.iter().map(|row| encode(row)).collect();
        let mut conflicts = Vec::new();
        let row_of = |state: &ParserState| {
            if state.conflicts.is_empty() {
                return state.row.index();
            }
            let row = rows[state.row.index()].clone();
            rows.push(list_conflicts(row, &state.conflicts, parser.states.len(), &mut conflicts));
            rows.len() - 1
        };
        let state_rows: Vec<usize> = parser.states.iter().map(row_of).collect();
        let templates = match sharing {
            Sharing::WhereItPays => Templates::extract(&mut rows, width),
            Sharing::Never => None,
        };
        rows.push(Vec::new());
        let packed = pack(&rows, width, |_| 0);
        let by_state = |by_row: &[u32]| Vec::from_iter(state_rows.iter().map(|&row| by_row[row]));
        let default = |rule: RuleId| match grammar.is_accept_rule(rule) {
            true => Self::ACCEPT,
            false => Self::rule_number(rule),
        };
        Self {
            bases: by_state(&packed.bases),
            no_lookahead: packed.bases[rows.len() - 1],
            actions: packed.values(Self::DEFAULT),
            checks: packed.checks(width as u32),
            template_bases: templates.as_ref().map_or(Vec::new(), |found| by_state(&found.bases)),
            templates: templates.map_or(Vec::new(), |found| found.cells),
            defaults: parser
                .states
                .iter()
                .map(|s| s.default_reduction.map_or(0, default))
                .collect(),
            conflicts,
            gotos: Gotos::new(grammar, parser),
        }
    }
}

fn encode(row: &[(SymbolId, Action)]) -> Vec<(u32, i32)> {
    let number = |action| match action {
        Action::Shift(state) => StateId::index(state) as i32,
        Action::Reduce(rule) => -(Tables::rule_number(rule) as i32),
        Action::Error => Tables::ERROR,
    };
    row.iter().map(|&(token, action)| (token.index() as u32, number(action))).collect()
}

/// Adds each conflict's actions to `lists`, and makes its cell of `row` point there.
fn list_conflicts(
    mut row: Vec<(u32, i32)>,
    conflicts: &[Conflict],
    state_count: usize,
    lists: &mut Vec<i32>,
) -> Vec<(u32, i32)> {
    for conflict in conflicts {
        let column = conflict.token.index() as u32;
        let Ok(cell) = row.binary_search_by_key(&column, |&(column, _)| column) else { continue };
        let first = std::mem::replace(&mut row[cell].1, (state_count + lists.len()) as i32);
        let reductions = conflict.rules.iter().map(|&rule| -(Tables::rule_number(rule) as i32));
        lists.push(first);
        lists.extend(reductions.filter(|&action| action != first).chain([Tables::DEFAULT]));
    }
    row
}

impl Gotos {
    fn new(grammar: &Grammar, parser: &Parser) -> Self {
        let mut columns = vec![Vec::new(); grammar.nonterminal_count()];
        // Only one symbol leads to a state, so one count serves every column.
        let mut arrivals = IdVec::<StateId, u32>::filled(0, parser.states.len());
        for (source, state) in parser.states.entries() {
            for goto in state.gotos.iter() {
                let cell = (source.index() as u32, goto.target.index() as u32);
                columns[grammar.nonterminal_index(goto.symbol)].push(cell);
                arrivals[goto.target] += 1;
            }
        }
        let take_default = |column: &mut Vec<(u32, u32)>| {
            let targets = column.iter().map(|&(_, target)| target);
            let commonest = targets.max_by_key(|&target| arrivals[StateId::new(target as usize)]);
            column.retain(|&(_, target)| Some(target) != commonest);
            commonest.unwrap_or(0)
        };
        let defaults = columns.iter_mut().map(take_default).collect();
        let packed: Packed<u32> = pack(&columns, parser.states.len(), |_| 0);
        let (targets, checks) = (packed.values(0), packed.checks(parser.states.len() as u32));
        Self { bases: packed.bases, targets, checks, defaults }
    }
}
