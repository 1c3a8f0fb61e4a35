//! The item sets of an LR automaton.

use rcc_base::{Diagnostic, IdVec, Limits};
use rcc_yacc::grammar::Item;
use rcc_yacc::lr::{Method, StateId, TerminalSet};
use serde_json::{Map, Value, json};

use super::{Machine, merge_text};
use crate::grammar::LoadedGrammar;
use crate::show::{Document, check_size, joined};

/// Item sets are listed without their closures beyond this many states.
const MOST_STATES_IN_FULL: usize = 2000;

/// An item, with its lookaheads if those are shown.
type ShownItem = (Item, Option<TerminalSet>);

impl Machine<'_> {
    /// Each state's items, with their lookaheads where the method has them.
    fn items(&self) -> IdVec<StateId, Vec<ShownItem>> {
        let states = self.automaton.states.iter();
        let bare = |items: &[Item]| items.iter().map(|&item| (item, None)).collect();
        if self.state_count > MOST_STATES_IN_FULL {
            return states.map(|state| bare(&state.kernel)).collect();
        }
        if matches!(self.automaton.options.method, Method::Lr0 | Method::Slr) {
            return states.map(|state| bare(&state.items(self.grammar))).collect();
        }
        let shown =
            |items: Vec<_>| items.into_iter().map(|(item, set)| (item, Some(set))).collect();
        self.automaton.item_lookaheads(self.grammar).into_iter().map(shown).collect()
    }
}

fn lookahead_names<'a>(loaded: &'a LoadedGrammar, (item, set): &ShownItem) -> Option<Vec<&'a str>> {
    let is_added = loaded.grammar.is_accept_rule(item.rule);
    set.as_ref().map(|set| if is_added { vec!["$"] } else { loaded.names_in(set) })
}

pub fn show_items(
    loaded: &LoadedGrammar,
    method: Method,
    limits: &Limits,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    let machine = Machine::new(&loaded.grammar, method, limits)?;
    let (grammar, items, merged) =
        (&loaded.grammar, machine.items(), machine.merged_states(limits));
    let names = items.iter().flatten().map(|(_, set)| 1 + set.as_ref().map_or(0, TerminalSet::len));
    let moves = machine.automaton.states.iter().map(|state| state.shifts.len() + state.gotos.len());
    check_size(names.chain(moves).sum(), limits)?;
    let lines = |id: StateId| {
        let line = |shown: &ShownItem| match lookahead_names(loaded, shown) {
            Some(tokens) => format!("{},  {}", machine.item_text(shown.0), tokens.join(" ")),
            None => machine.item_text(shown.0),
        };
        Vec::from_iter(items[id].iter().map(line))
    };
    if machine.state_count > MOST_STATES_IN_FULL {
        document.paragraph("There are so many states that only their kernels are listed.");
    }
    let shows_prose = document.shows_prose();
    for id in machine.states().filter(|_| shows_prose) {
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
        let item_json = |shown @ (item, _): &ShownItem| {
            json!({
                "text": machine.item_text(*item),
                "rule": loaded.rule_numbers[item.rule],
                "dot": item.dot,
                "lookahead": lookahead_names(loaded, shown),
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
