//! Writes a [`Graph`] as code: a label for each node, and a `goto` for each edge.
//!
//! A node is entered with `yy_cp` on the byte that led there. No node tests for the end of the
//! buffer: a NUL stands there, and every NUL sends the match to `yy_tables`, to start again.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use rcc_base::{CodeWriter, Filling};

use super::actions::Actions;
use super::conditions::{SetTable, lanes_outside, literal};
use super::interface::state_prefix;
use super::lookup::Lookup;
use super::number;
use crate::Scanner;
use crate::automata::{ByteSet, RuleId};
use crate::emit::plan::{Accept, ByteTest, Graph, KeywordsId, Node, NodeId};

/// A node with more ways on than this has a switch.
const MOST_IFS: usize = 4;
const CASES_PER_LINE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Node(NodeId),
    Accept(Accept),
    Tables,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Label::Node(node) => write!(f, "yy_state_{node}"),
            Label::Accept(Accept::Rule(rule)) => write!(f, "yy_rule_{}", number(rule)),
            Label::Accept(Accept::Keywords(keywords)) => write!(f, "yy_keywords_{keywords}"),
            Label::Tables => f.write_str("yy_tables"),
        }
    }
}

pub(super) struct DirectCode<'a> {
    actions: &'a Actions<'a>,
    states: States<'a>,
    lookups: Vec<Lookup<'a>>,
}

impl<'a> DirectCode<'a> {
    pub(super) fn new(scanner: &'a Scanner, graph: &'a Graph, actions: &'a Actions) -> Self {
        let states = States::new(scanner, graph);
        let lookups = (graph.keywords.entries())
            .filter(|&(id, _)| states.accepts.contains(&Accept::Keywords(id)))
            .map(|(id, keywords)| Lookup::new(id, keywords, actions, states.has_checked_limit(id)))
            .collect();
        Self { actions, states, lookups }
    }

    /// The rules that have a label `yy_rule_N`.
    pub(super) fn entered_rules(&self) -> BTreeSet<RuleId> {
        let accepted = self.states.accepts.iter().filter_map(|accept| match accept {
            Accept::Rule(rule) => Some(*rule),
            Accept::Keywords(_) => None,
        });
        accepted.chain(self.lookups.iter().filter_map(Lookup::entered_rule)).collect()
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>) {
        let finds = self.lookups.iter().any(Lookup::goes_through_switch)
            || !(self.actions.has_shortcuts() || self.entered_rules().is_empty());
        filling
            .section("direct_finds", finds)
            .section("keywords", !self.lookups.is_empty())
            .code("direct_code", |out| self.write_code(out));
    }

    pub(super) fn write_arrays(&self, out: &mut CodeWriter) {
        self.states.sets.write(out);
        self.lookups.iter().for_each(|lookup| lookup.write_arrays(out));
    }

    fn write_code(&self, out: &mut CodeWriter) {
        let rules = self.entered_rules();
        if rules.iter().any(|&rule| self.actions.skips(rule)) {
            out.line("yy_scan:");
        }
        out.text(&self.states.code);
        self.lookups.iter().for_each(|lookup| lookup.write_code(out, self.states.guts));
        rules.iter().for_each(|&rule| self.actions.write_entry(out, rule));
    }
}

/// The code of the nodes, and what it refers to.
struct States<'a> {
    graph: &'a Graph,
    guts: &'static str,
    code: String,
    sets: SetTable,
    accepts: BTreeSet<Accept>,
}

macro_rules! put {
    ($states:expr, $($format:tt)*) => {{
        let _ = writeln!($states.code, $($format)*);
    }};
}

impl<'a> States<'a> {
    fn new(scanner: &Scanner, graph: &'a Graph) -> Self {
        let guts = state_prefix(&scanner.spec.options);
        let (sets, accepts) = Default::default();
        let mut states = Self { graph, guts, code: String::new(), sets, accepts };
        states.choose_start(scanner.uses_line_start());
        let starts: BTreeSet<NodeId> = graph.starts.iter().flatten().copied().collect();
        let entered = states.entered_nodes();
        for (id, node) in graph.nodes.entries() {
            if starts.contains(&id) {
                put!(states, "{}:", Label::Node(id));
                states.branch(node, true);
            } else if entered.contains(&id) {
                states.inner_node(id, node);
            }
        }
        states
    }

    /// The nodes that some byte other than NUL leads to, from a node that is itself entered.
    fn entered_nodes(&self) -> BTreeSet<NodeId> {
        let mut entered = BTreeSet::new();
        let mut pending: Vec<NodeId> = self.graph.starts.iter().flatten().copied().collect();
        while let Some(node) = pending.pop() {
            if entered.insert(node) {
                let edges = self.graph.nodes[node].edges.iter();
                let taken = edges.filter(|edge| !without_nul(edge.bytes).is_empty());
                pending.extend(taken.filter_map(|edge| edge.to));
            }
        }
        entered
    }

    fn choose_start(&mut self, uses_line_start: bool) {
        put!(self, "    yy_bp = yy_cp;");
        let label = |start: &Option<NodeId>| start.map_or(Label::Tables, Label::Node);
        let starts: Vec<Label> = self.graph.starts.iter().map(label).collect();
        if starts.iter().all(|&start| start == starts[0]) {
            return put!(self, "    goto {};", starts[0]);
        }
        put!(self, "    switch ({}yy_start >> 1) {{", self.guts);
        for (condition, pair) in starts.chunks(2).enumerate() {
            let case = if condition == 0 { "default".into() } else { format!("case {condition}") };
            if uses_line_start && pair[0] != pair[1] {
                put!(self, "    {case}: if (YY_AT_BOL()) goto {}; else goto {};", pair[1], pair[0]);
            } else {
                put!(self, "    {case}: goto {};", pair[0]);
            }
        }
        put!(self, "    }}");
    }

    fn inner_node(&mut self, id: NodeId, node: &Node) {
        put!(self, "{}:\n    yy_cp++;", Label::Node(id));
        if node.is_final() {
            let exit = self.exit(node);
            return put!(self, "    {exit}");
        }
        let repeats = without_nul(node.repeats);
        if repeats.is_empty() {
            put!(self, "    yy_c = (unsigned char) *yy_cp;");
        } else {
            self.run(repeats);
        }
        if self.graph.is_backed_up_to(node) {
            put!(self, "    yy_mark = yy_cp;");
        }
        self.branch(node, false);
    }

    /// Moves past the bytes in `repeats`, and leaves the first other byte in `yy_c`.
    fn run(&mut self, repeats: ByteSet) {
        let Some(test) = ByteTest::for_run(repeats) else {
            let condition = self.sets.contains(repeats);
            return put!(self, "    while (yy_c = (unsigned char) *yy_cp, {condition}) yy_cp++;");
        };
        let skip = format!("YY_SKIP({});", lanes_outside(&test));
        if !ByteTest::has_long_runs(repeats) {
            let condition = self.sets.contains(repeats);
            put!(self, "    yy_c = (unsigned char) *yy_cp;\n    if ({condition})\n        {skip}");
        } else {
            put!(self, "    {skip}");
        }
    }

    /// Whether every way to `keywords` has just compared the position with the vector limit.
    fn has_checked_limit(&self, keywords: KeywordsId) -> bool {
        let accepts = |node: &&Node| node.accept == Some(Accept::Keywords(keywords));
        self.graph.nodes.iter().filter(accepts).all(|node| {
            let repeats = without_nul(node.repeats);
            ByteTest::has_long_runs(repeats) && ByteTest::for_run(repeats).is_some()
        })
    }

    /// Goes on by the byte in `yy_c`, which is not one that repeats.
    fn branch(&mut self, node: &Node, is_start: bool) {
        let mut ways: Vec<(ByteSet, Label)> = Vec::new();
        let mut to_tables = ByteSet::from_iter([0]);
        for edge in &node.edges {
            match edge.to {
                Some(next) => ways.push((without_nul(edge.bytes), Label::Node(next))),
                None => edge.bytes.iter().for_each(|byte| to_tables.insert(byte)),
            }
        }
        ways.retain(|(bytes, _)| !bytes.is_empty());
        ways.push((to_tables, Label::Tables));

        let named = ways.iter().map(|(bytes, _)| bytes.len()).sum::<usize>();
        let otherwise = if named + without_nul(node.repeats).len() < 256 {
            self.exit(node)
        } else {
            let widest = (0..ways.len()).max_by_key(|&way| ways[way].0.len()).unwrap_or(0);
            format!("goto {};", ways.remove(widest).1)
        };
        if ways.len() <= MOST_IFS {
            self.ifs(&ways);
            return put!(self, "    {otherwise}");
        }
        // Only a start state's choice is so open that one jump through a table is the best way.
        let wide = ways.extract_if(.., |(bytes, _)| !is_start && ByteTest::has_long_runs(*bytes));
        self.ifs(&wide.collect::<Vec<_>>());
        put!(self, "    switch (yy_c) {{");
        for (bytes, label) in ways {
            let cases: Vec<_> =
                bytes.iter().map(|byte| format!("case {}:", literal(byte))).collect();
            let lines: Vec<_> = cases.chunks(CASES_PER_LINE).map(|cases| cases.join(" ")).collect();
            put!(self, "    {} goto {label};", lines.join("\n    "));
        }
        put!(self, "    default: {otherwise}\n    }}");
    }

    fn ifs(&mut self, ways: &[(ByteSet, Label)]) {
        for &(bytes, label) in ways {
            if label == Label::Tables && bytes.len() == 1 {
                put!(self, "    if (YY_RARELY(!yy_c)) goto {label};");
            } else {
                let condition = self.sets.contains(bytes);
                put!(self, "    if ({condition}) goto {label};");
            }
        }
    }

    /// What to do when no byte leads on from `node`.
    fn exit(&mut self, node: &Node) -> String {
        let Some(accept) = node.accept.or(node.backup) else {
            return format!("goto {};", Label::Tables);
        };
        self.accepts.insert(accept);
        let back_up = if node.accept.is_none() { "yy_cp = yy_mark; " } else { "" };
        format!("{back_up}goto {};", Label::Accept(accept))
    }
}

fn without_nul(bytes: ByteSet) -> ByteSet {
    bytes.iter().filter(|&byte| byte != 0).collect()
}
