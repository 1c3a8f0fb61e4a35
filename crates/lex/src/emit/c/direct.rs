//! Direct code: the states, and then what carries a match from them to its action.

use std::collections::BTreeSet;

use rcc_base::{CodeWriter, Filling};

use super::actions::Actions;
use super::data::Data;
use super::entries::Entries;
use super::interface::state_prefix;
use super::lookup::Lookup;
use super::states::States;
use crate::Scanner;
use crate::automata::RuleId;
use crate::emit::plan::{Accept, Graph};

pub(super) struct DirectCode<'a> {
    actions: &'a Actions<'a>,
    entries: Entries<'a>,
    guts: &'static str,
    states: States<'a>,
    lookups: Vec<Lookup<'a>>,
}

impl<'a> DirectCode<'a> {
    pub(super) fn new(
        scanner: &'a Scanner,
        graph: &'a Graph,
        data: &'a Data,
        actions: &'a Actions,
    ) -> Self {
        let states = States::new(scanner, graph, actions);
        let lookups = (graph.keywords.entries())
            .filter(|&(id, _)| states.accepts.contains(&Accept::Keywords(id)))
            .map(|(id, keywords)| Lookup::new(id, keywords, actions, states.has_checked_limit(id)))
            .collect();
        let entries = Entries { scanner, data, actions };
        Self { actions, entries, guts: state_prefix(&scanner.spec.options), states, lookups }
    }

    /// The rules that have a label `yy_rule_N`.
    pub(super) fn entered_rules(&self) -> BTreeSet<RuleId> {
        let accepted = self.states.accepts.iter().filter_map(|accept| match accept {
            Accept::Rule(rule) => Some(*rule),
            Accept::Keywords(_) => None,
        });
        accepted.chain(self.lookups.iter().filter_map(Lookup::entered_rule)).collect()
    }

    /// Whether the code goes to `rlex_returns` with a rule that it has looked up.
    pub(super) fn returns_by_number(&self) -> bool {
        !self.states.singles.is_empty() || !self.lookups.iter().all(Lookup::goes_through_switch)
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>) {
        let finds = self.lookups.iter().any(Lookup::goes_through_switch)
            || !self.entered_rules().into_iter().all(|rule| self.actions.has_entry(rule));
        filling
            .section("direct_finds", finds)
            .section("keywords", !self.lookups.is_empty())
            .code("direct_code", |out| self.write_code(out));
    }

    pub(super) fn write_arrays(&self, out: &mut CodeWriter) {
        let sets: Vec<u8> = self.states.sets.blocks().flatten().collect();
        if !sets.is_empty() {
            out.c_array("rlex_sets", &sets);
        }
        for (number, table) in self.states.singles.iter().enumerate() {
            out.c_array(&format!("yy_single_rules_{number}"), table);
        }
        self.lookups.iter().for_each(|lookup| lookup.write_arrays(out));
    }

    fn write_code(&self, out: &mut CodeWriter) {
        let rules = self.entered_rules();
        if rules.iter().any(|&rule| self.actions.skips(rule)) {
            out.line("rlex_scan:");
        }
        out.text(&self.states.code);
        for number in 0..self.states.singles.len() {
            writeln!(out, "yy_single_{number}:");
            out.indented(|out| {
                writeln!(out, "yy_act = (int) yy_single_rules_{number}[yy_c];\nyy_cp++;");
                out.line("goto rlex_token;");
            });
        }
        self.lookups.iter().for_each(|lookup| lookup.write_code(out, self.guts));
        rules.iter().for_each(|&rule| self.entries.write_rule(out, rule));
        if self.returns_by_number() || rules.iter().any(|&rule| self.actions.only_returns(rule)) {
            self.entries.write_token(out);
        }
    }
}
