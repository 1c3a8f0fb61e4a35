//! An automaton as text.

use std::fmt::{self, Write};

use crate::grammar::Grammar;

use super::{Automaton, State};

impl Automaton {
    /// Each state's kernel, transitions, reductions and conflicts.
    pub fn dump(&self, grammar: &Grammar) -> String {
        let mut text = String::new();
        for (number, state) in self.states.iter().enumerate() {
            let _ = writeln!(text, "state {number}");
            let _ = write_state(&mut text, grammar, state);
        }
        text
    }
}

fn write_state(text: &mut String, grammar: &Grammar, state: &State) -> fmt::Result {
    for &item in state.kernel.iter() {
        writeln!(text, "  {}", grammar.item_text(item))?;
    }
    for next in state.transitions() {
        writeln!(text, "  on {} go to {}", grammar.name(next.symbol), next.target.index())?;
    }
    for reduction in &state.reductions {
        if grammar.is_accept_rule(reduction.rule) {
            writeln!(text, "  accept")?;
        } else {
            let tokens = grammar.names(&reduction.lookahead.iter().collect::<Vec<_>>());
            writeln!(text, "  on {{{tokens}}} reduce {}", reduction.rule.index())?;
        }
    }
    for settled in &state.resolutions {
        let (token, rule) = (grammar.name(settled.token), settled.rule.index());
        writeln!(text, "  {token} against rule {rule} settled as {}", settled.winner)?;
    }
    for conflict in &state.conflicts {
        let shift = conflict.shift.map(|_| "shift".to_owned());
        let rules = conflict.rules.iter().map(|rule| format!("reduce {}", rule.index()));
        let actions: Vec<String> = shift.into_iter().chain(rules).collect();
        writeln!(text, "  conflict on {}: {}", grammar.name(conflict.token), actions.join(", "))?;
    }
    Ok(())
}
