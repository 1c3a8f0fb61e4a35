//! The scanner's arrays: its automaton, and what the run time must know of each rule.

use rcc_base::{CodeWriter, Filling, IdVec};
use rustc_hash::FxHashMap;

use super::direct::DirectCode;
use super::number;
use crate::automata::{Dfa, RuleId, StateId};
use crate::emit::plan::{Graph, Splitters, Tables};
use crate::{Context, Scanner, Shape};

/// With more rules than this that count lines, a copy of the count in each slows the C compiler.
const MOST_INLINE_LINE_COUNTS: usize = 8;

pub(super) struct Data<'a> {
    scanner: &'a Scanner,
    tables: Tables,
    /// For `REJECT`: lists of rules, each ended by a zero. The first is empty.
    rule_lists: Vec<u32>,
    splitters: Splitters,
}

impl<'a> Data<'a> {
    pub(super) fn new(scanner: &'a Scanner, graph: Option<&Graph>) -> Self {
        let dfa = &scanner.dfa;
        let (accepted, rule_lists) = if scanner.uses_reject() {
            rule_lists(dfa)
        } else {
            let winner = |state| dfa.winner(state).map_or(0, number);
            (dfa.states().map(winner).collect(), Vec::new())
        };
        let tables = Tables::behind(graph, dfa, |state| accepted[state]);
        Self { scanner, tables, rule_lists, splitters: Splitters::new(scanner) }
    }

    /// The statement that takes a rule's trailing context off the match, if it has any.
    pub(super) fn trim_context(&self, rule: RuleId) -> Option<String> {
        match self.scanner.shapes[rule].context {
            Context::None => None,
            Context::FixedHead(length) => Some(format!("yy_cp = yy_bp + {length};")),
            Context::FixedTail(length) => Some(format!("yy_cp -= {length};")),
            Context::Variable { .. } => {
                let [head, tail] = self.splitters.places[&rule];
                Some(format!("RLEX_SPLIT({head}, {tail});"))
            }
        }
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>, direct: Option<&'a DirectCode>) {
        let counts_lines = |shape: &&Shape| shape.can_hold_newline && shape.literal.is_none();
        let counts = self.scanner.shapes.iter().filter(counts_lines).count();
        let placing =
            if counts > MOST_INLINE_LINE_COUNTS { "RLEX_OUT_OF_LINE" } else { "RLEX_INLINE" };
        filling
            .text("line_count_placing", placing)
            .section("packed", self.tables.overlap.is_some())
            .section("variable_context", !self.splitters.cells.is_empty())
            .text("rule_count", self.scanner.spec.rules.len().to_string())
            .text("nul_column", format!("{}u", self.tables.columns[0]))
            .code("trim_context", |out| self.write_trims(out))
            .code("arrays", move |out| {
                self.write_automaton(out);
                self.write_rule_facts(out);
                direct.inspect(|direct| direct.write_arrays(out));
            });
    }

    fn write_automaton(&self, out: &mut CodeWriter) {
        let Tables { columns, dead_column, starts, cells, overlap } = &self.tables;
        out.c_array("rlex_byte_columns", &[&[*dead_column], &columns[1..]].concat());
        out.c_array("rlex_start_rows", starts);
        out.c_array("rlex_cells", cells);
        if let Some(overlap) = overlap {
            out.c_array("rlex_cell_checks", &overlap.checks);
            out.c_array("rlex_templates", &overlap.templates);
        }
        for (name, array) in
            [("rlex_rule_lists", &self.rule_lists), ("rlex_context_cells", &self.splitters.cells)]
        {
            if !array.is_empty() {
                out.c_array(name, array);
            }
        }
    }

    /// Arrays that `yy_act` indexes, up to `YY_END_OF_BUFFER`.
    fn write_rule_facts(&self, out: &mut CodeWriter) {
        let Scanner { spec, shapes, .. } = self.scanner;
        let by_rule = |fact: &dyn Fn(RuleId) -> u32| -> Vec<u32> {
            [0].into_iter().chain(spec.rules.ids().map(fact)).chain([0]).collect()
        };
        if spec.options.yylineno {
            let spans_lines = by_rule(&|rule| shapes[rule].can_hold_newline.into());
            out.c_array("rlex_rule_spans_lines", &spans_lines);
        }
        if self.scanner.uses_reject() {
            out.c_array("rlex_rule_rejects", &by_rule(&|rule| self.scanner.rejects(rule).into()));
        }
        if spec.options.debug {
            let sources = out.sources();
            let lines = by_rule(&|rule| {
                let span = spec.rules[rule].span;
                sources.get(span.file).map_or(0, |file| file.line(span.start()) as u32)
            });
            out.c_array("yy_rule_linenum", &lines);
        }
    }

    fn write_trims(&self, out: &mut CodeWriter) {
        let cases: Vec<String> = (self.scanner.shapes.ids())
            .filter_map(|rule| Some(format!("case {}: {}", number(rule), self.trim_context(rule)?)))
            .collect();
        if !cases.is_empty() {
            out.line("switch (yy_act) {");
            cases.iter().for_each(|case| writeln!(out, "{case} break;"));
            out.line("default: break;\n}");
        }
    }
}

/// Where each state's rules start in the lists, and the lists.
fn rule_lists(dfa: &Dfa) -> (IdVec<StateId, u32>, Vec<u32>) {
    let mut lists = vec![0];
    let mut places: FxHashMap<&[RuleId], u32> = [(&[][..], 0)].into_iter().collect();
    let place = |state| {
        *places.entry(dfa.accepts(state)).or_insert_with_key(|rules| {
            let place = lists.len() as u32;
            lists.extend(rules.iter().map(|&rule| number(rule)).chain([0]));
            place
        })
    };
    (dfa.states().map(place).collect(), lists)
}
