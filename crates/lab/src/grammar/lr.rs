//! Shows LR item sets and tables as textbooks do, from the automata that ryacc builds.

use std::collections::BTreeMap;

use rcc_base::{Diagnostic, IdVec, Limits};
use rcc_yacc::grammar::{Grammar, Item, RuleId, SymbolId};
use rcc_yacc::lr::{self, Automaton, DefaultReductions, Method, StateId, Winner};
use serde_json::{Map, Value, json};

use super::LoadedGrammar;
use crate::show::{Document, Graph, NodeId, Shape, Table, counted, joined};

/// A larger table is shown as a list of its entries, since nearly all its cells are empty.
pub(crate) const MOST_CELLS: usize = 200_000;

/// LALR's states are traced back to LR(1) states only while those are this few.
const MOST_MERGED_STATES: usize = 3000;

/// Item sets are listed without their closures beyond this many states.
const MOST_STATES_IN_FULL: usize = 2000;

pub(crate) fn method_name(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR(0)",
        Method::Slr => "SLR(1)",
        Method::Lalr => "LALR(1)",
        Method::Ielr => "IELR(1)",
        Method::Canonical => "LR(1)",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entry {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    Goto(StateId),
}

impl Entry {
    fn text(self, loaded: &LoadedGrammar) -> String {
        match self {
            Self::Shift(state) => format!("s{state}"),
            Self::Reduce(rule) => format!("r{}", loaded.rule_numbers[rule]),
            Self::Accept => "acc".to_owned(),
            Self::Goto(state) => state.to_string(),
        }
    }
}

/// An item, with the names of its lookaheads if those are shown.
type ShownItem<'a> = (Item, Option<Vec<&'a str>>);

/// An automaton in the textbook's numbering, without the states after the end marker.
pub(crate) struct Machine<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) automaton: Automaton,
    pub(crate) state_count: usize,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        method: Method,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let default_reductions = Some(DefaultReductions::Accepting);
        let options = lr::Options { method, default_reductions, keep_unreachable_states: true };
        let automaton = lr::build(grammar, options, limits)
            .map_err(|error| limits.states.exceeded(error.to_string()))?;
        let automaton = automaton.in_textbook_order(grammar);
        let state_count = automaton.states.iter().filter(|state| !state.is_final(grammar)).count();
        Ok(Self { grammar, automaton, state_count })
    }

    /// The canonical LR(1) automaton, if it is small enough to be worth looking at.
    pub(crate) fn small_canonical(grammar: &'a Grammar, limits: &Limits) -> Option<Self> {
        let mut limits = *limits;
        limits.states.most = limits.states.most.min(MOST_MERGED_STATES);
        Self::new(grammar, Method::Canonical, &limits).ok()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count).map(StateId::new)
    }

    /// The filled cells of a state's row. Of several entries in a cell, a parser takes the first.
    fn row(&self, state: StateId) -> BTreeMap<SymbolId, Vec<Entry>> {
        let state = &self.automaton.states[state];
        let mut row: BTreeMap<SymbolId, Vec<Entry>> = BTreeMap::new();
        for next in state.transitions() {
            row.entry(next.symbol).or_default().push(match next.target {
                target if target.index() >= self.state_count => Entry::Accept,
                target if self.grammar.is_terminal(next.symbol) => Entry::Shift(target),
                target => Entry::Goto(target),
            });
        }
        for reduction in &state.reductions {
            reduction.lookahead.iter().for_each(|token| {
                row.entry(token).or_default().push(Entry::Reduce(reduction.rule))
            });
        }
        state.errors().for_each(|token| drop(row.remove(&token)));
        row
    }

    /// `E → E • + T`. The added start rule is shown without its end marker.
    pub(crate) fn item_text(&self, item: Item) -> String {
        let text = self.grammar.item_text(item);
        let bare = text.strip_suffix(" $").filter(|_| self.grammar.is_accept_rule(item.rule));
        bare.unwrap_or(&text).to_owned()
    }

    /// One conflict, in words.
    pub(crate) fn conflict_text(&self, state: StateId, conflict: &lr::Conflict) -> String {
        let shift =
            conflict.shift.map(|to| if to.index() < self.state_count { "shift" } else { "accept" });
        let reductions = conflict
            .rules
            .iter()
            .map(|&rule| format!("reduce by `{}`", self.grammar.rule_text(rule)));
        let actions = joined(shift.map(str::to_owned).into_iter().chain(reductions), ", or ");
        format!("state {state} on `{}`: {actions}", self.grammar.name(conflict.token))
    }

    pub(crate) fn conflicts(&self) -> impl Iterator<Item = (StateId, &lr::Conflict)> {
        self.automaton
            .states
            .entries()
            .flat_map(|(id, state)| state.conflicts.iter().map(move |one| (id, one)))
    }

    /// `2 shift/reduce conflicts and 1 reduce/reduce conflict`.
    pub(crate) fn conflict_summary(&self) -> String {
        let count = self.automaton.conflict_count();
        let kinds = [
            (count.shift_reduce, "shift/reduce conflict"),
            (count.reduce_reduce, "reduce/reduce conflict"),
        ];
        let parts = kinds
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, kind)| counted(count, kind));
        if count.total() == 0 { "no conflicts".to_owned() } else { joined(parts, " and ") }
    }

    /// For each LALR state, the canonical LR(1) states that it stands for.
    pub(crate) fn merged_states(&self, limits: &Limits) -> Option<IdVec<StateId, Vec<usize>>> {
        if self.automaton.options.method != Method::Lalr || self.state_count > MOST_MERGED_STATES {
            return None;
        }
        let canonical = Self::small_canonical(self.grammar, limits)?;
        let by_kernel: BTreeMap<_, _> =
            self.automaton.states.entries().map(|(id, state)| (&state.kernel, id)).collect();
        let mut merged = IdVec::filled(Vec::new(), self.automaton.states.len());
        for id in canonical.states() {
            merged[*by_kernel.get(&canonical.automaton.states[id].kernel)?].push(id.index());
        }
        Some(merged)
    }

    /// The transitions of a state, those that lost to precedence among them.
    pub(crate) fn moves(&self, id: StateId) -> impl Iterator<Item = (SymbolId, StateId)> {
        let state = &self.automaton.states[id];
        let lost = state.resolutions.iter().filter_map(|one| Some((one.token, one.shift?)));
        let all: BTreeMap<_, _> =
            state.transitions().map(|next| (next.symbol, next.target)).chain(lost).collect();
        let mut moves: Vec<_> =
            all.into_iter().filter(|(_, target)| target.index() < self.state_count).collect();
        moves.sort_by_key(|&(_, target)| target);
        moves.into_iter()
    }

    /// Each state's items, with their lookaheads where the method has them.
    fn items<'l>(&self, loaded: &'l LoadedGrammar) -> IdVec<StateId, Vec<ShownItem<'l>>> {
        let has_lookaheads = !matches!(self.automaton.options.method, Method::Lr0 | Method::Slr);
        let in_full = self.state_count <= MOST_STATES_IN_FULL;
        if !has_lookaheads || !in_full {
            let bare = |state: &lr::State| {
                let items = if in_full { state.items(self.grammar) } else { state.kernel.to_vec() };
                items.into_iter().map(|item| (item, None)).collect()
            };
            return self.automaton.states.iter().map(bare).collect();
        }
        let named = |(item, lookahead): &(Item, _)| match self.grammar.is_accept_rule(item.rule) {
            true => (*item, Some(vec!["$"])),
            false => (*item, Some(loaded.names_in(lookahead))),
        };
        let lookaheads = self.automaton.item_lookaheads(self.grammar);
        lookaheads.iter().map(|items| items.iter().map(named).collect()).collect()
    }

    pub(crate) fn graph(&self, lines: impl Fn(StateId) -> Vec<String>) -> Graph {
        let mut graph = Graph::new();
        for id in self.states() {
            let shape = if self.automaton.states[id].conflicts.is_empty() {
                Shape::Box
            } else {
                Shape::MarkedBox
            };
            let node = graph.node(id.to_string(), lines(id), shape);
            self.moves(id).for_each(|(symbol, to)| {
                graph.edge(node, NodeId::new(to.index()), self.grammar.name(symbol))
            });
        }
        graph.start(NodeId::new(0));
        graph
    }

    fn show_summary(
        &self,
        loaded: &LoadedGrammar,
        merged: Option<&IdVec<StateId, Vec<usize>>>,
        document: &mut Document,
    ) {
        let name = method_name(self.automaton.options.method);
        document.field("method", || name);
        document.paragraph(&format!(
            "{name}: {}, {}.",
            counted(self.state_count, "state"),
            self.conflict_summary()
        ));
        let merges = merged
            .iter()
            .flat_map(|merged| merged.entries().take(self.state_count))
            .filter(|(_, from)| from.len() > 1);
        let merges = joined(merges.map(|(id, from)| format!("{} as {id}", merge_text(from))), ", ");
        if !merges.is_empty() {
            document.paragraph(&format!("It merges the LR(1) states {merges}."));
        }
        if self.conflicts().next().is_some() {
            document.heading("Conflicts");
            document.listing(
                self.conflicts().map(|(state, conflict)| self.conflict_text(state, conflict)),
            );
        }
        let json = |(state, conflict): (StateId, &lr::Conflict)| {
            let rules =
                Vec::from_iter(conflict.rules.iter().map(|&rule| loaded.rule_numbers[rule]));
            let kind = if conflict.shift.is_some() { "shift/reduce" } else { "reduce/reduce" };
            json!({
                "state": state.index(),
                "token": self.grammar.name(conflict.token),
                "kind": kind,
                "rules": rules,
            })
        };
        document.array("conflicts", self.conflicts().map(json));
    }

    fn show_resolutions(&self, document: &mut Document) {
        let mut table = Table::new(["State", "Token", "Rule", "Winner"]);
        for (id, state) in self.automaton.states.entries() {
            for one in &state.resolutions {
                let winner = match one.winner {
                    Winner::Shift => "shift",
                    Winner::Reduce => "reduce",
                    Winner::Error => "error",
                };
                table.row([
                    &id.to_string(),
                    self.grammar.name(one.token),
                    &self.grammar.rule_text(one.rule),
                    winner,
                ]);
            }
        }
        if !table.is_empty() {
            document.heading("Settled by precedence");
            document.table(&table);
        }
    }
}

fn merge_text(states: &[usize]) -> String {
    joined(states.iter().map(usize::to_string), "+")
}

pub fn show_items(
    loaded: &LoadedGrammar,
    method: Method,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let machine = Machine::new(&loaded.grammar, method, limits)?;
    let (grammar, items, merged) =
        (&loaded.grammar, machine.items(loaded), machine.merged_states(limits));
    let lines = |id: StateId| {
        let line = |(item, lookahead): &ShownItem| match lookahead {
            Some(tokens) => format!("{},  {}", machine.item_text(*item), tokens.join(" ")),
            None => machine.item_text(*item),
        };
        Vec::from_iter(items[id].iter().map(line))
    };
    if machine.state_count > MOST_STATES_IN_FULL {
        document.paragraph("There are so many states that only their kernels are listed.");
    }
    for id in machine.states().filter(|_| document.shows_prose()).collect::<Vec<_>>() {
        let from = merged.as_ref().map(|merged| &merged[id]).filter(|from| from.len() > 1);
        let from =
            from.map(|from| format!(" (LR(1) states {})", merge_text(from))).unwrap_or_default();
        document.heading(&format!("State {id}{from}"));
        let moves = joined(
            machine.moves(id).map(|(symbol, to)| format!("{} ⇒ {to}", grammar.name(symbol))),
            "   ",
        );
        let lines =
            lines(id).into_iter().chain((!moves.is_empty()).then(|| format!("goto: {moves}")));
        document.listing(lines.map(|line| format!("  {line}")));
    }
    machine.show_summary(loaded, merged.as_ref(), document);
    document.graph(|| machine.graph(lines));
    let state_json = |id: StateId| {
        let item_json = |(item, lookahead): &ShownItem| {
            json!({
                "text": machine.item_text(*item),
                "rule": loaded.rule_numbers[item.rule],
                "dot": item.dot,
                "lookahead": lookahead,
            })
        };
        let moves = machine
            .moves(id)
            .map(|(symbol, to)| (grammar.name(symbol).to_owned(), Value::from(to.index())));
        let items = Vec::from_iter(items[id].iter().map(item_json));
        json!({
            "number": id.index(),
            "items": items,
            "goto": Map::from_iter(moves),
            "merges": merged.as_ref().map(|merged| &merged[id]),
        })
    };
    document.array("states", machine.states().map(state_json));
    Ok(())
}

pub fn show_table(
    loaded: &LoadedGrammar,
    method: Method,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let (grammar, machine) = (&loaded.grammar, Machine::new(&loaded.grammar, method, limits)?);
    let columns: Vec<SymbolId> =
        loaded.columns().into_iter().chain(loaded.nonterminals()).collect();
    let text = |entries: &Vec<Entry>| joined(entries.iter().map(|entry| entry.text(loaded)), "/");
    loaded.show_rules(document);
    if document.shows_prose() {
        let is_grid = columns.len() * machine.state_count <= MOST_CELLS;
        let header = if is_grid {
            columns.iter().map(|&symbol| grammar.name(symbol)).collect()
        } else {
            vec!["Entries"]
        };
        let mut table = Table::new([""].into_iter().chain(header)).align_right(0);
        for id in machine.states() {
            let row = machine.row(id);
            let cells = match is_grid {
                true => columns
                    .iter()
                    .map(|symbol| row.get(symbol).map(text).unwrap_or_default())
                    .collect(),
                false => vec![joined(
                    row.iter()
                        .map(|(&symbol, cell)| format!("{} {}", grammar.name(symbol), text(cell))),
                    ", ",
                )],
            };
            table.row([id.to_string()].into_iter().chain(cells));
        }
        document.table(&table);
    }
    machine.show_summary(loaded, machine.merged_states(limits).as_ref(), document);
    machine.show_resolutions(document);
    let state_json = |id: StateId| {
        let (mut actions, mut gotos) = (Map::new(), Map::new());
        for (symbol, entries) in machine.row(id) {
            let name = grammar.name(symbol).to_owned();
            match entries[..] {
                [Entry::Goto(to)] => gotos.insert(name, to.index().into()),
                _ => actions.insert(name, entries.iter().map(|entry| entry.text(loaded)).collect()),
            };
        }
        json!({"number": id.index(), "action": actions, "goto": gotos})
    };
    document.array("states", machine.states().map(state_json));
    Ok(())
}
