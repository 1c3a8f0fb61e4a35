//! Writes a [`Graph`] as code: a label for each node, and a `goto` for each edge.
//!
//! A node is entered with `yy_cp` on the byte that led there. No node tests for the end of the
//! buffer: a NUL stands there, and every NUL sends the match to `rlex_tables`, to start again.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use super::actions::Actions;
use super::conditions::{contains, lanes_outside, literal};
use super::interface::state_prefix;
use super::shortcuts::Shortcuts;
use super::{CASES_PER_LINE, number};
use crate::Scanner;
use crate::automata::ByteSet;
use crate::emit::plan::{Accept, ByteTest, Graph, KeywordsId, Node, NodeId, SetTable};

/// A node with more ways on than this has a switch.
const MOST_IFS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Node(NodeId),
    Accept(Accept),
    /// A one-byte token, by its table in [`States::singles`].
    Singles(usize),
    Tables,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Label::Node(node) => write!(f, "yy_state_{node}"),
            Label::Accept(Accept::Rule(rule)) => write!(f, "yy_rule_{}", number(rule)),
            Label::Accept(Accept::Keywords(keywords)) => write!(f, "yy_keywords_{keywords}"),
            Label::Singles(table) => write!(f, "yy_single_{table}"),
            Label::Tables => f.write_str("rlex_tables"),
        }
    }
}

/// The code of the nodes, and what it refers to.
pub(super) struct States<'a> {
    graph: &'a Graph,
    shortcuts: Shortcuts<'a>,
    uses_line_start: bool,
    pub(super) code: String,
    pub(super) sets: SetTable,
    pub(super) accepts: BTreeSet<Accept>,
    /// Tables from a byte to its rule's number.
    pub(super) singles: Vec<Vec<u32>>,
    /// Nodes that the code goes to and that are not yet written.
    pending: Vec<NodeId>,
}

macro_rules! put {
    ($states:expr, $($format:tt)*) => {{
        let _ = writeln!($states.code, $($format)*);
    }};
}

impl<'a> States<'a> {
    pub(super) fn new(scanner: &Scanner, graph: &'a Graph, actions: &'a Actions) -> Self {
        let mut states = Self {
            graph,
            shortcuts: Shortcuts::new(graph, actions),
            uses_line_start: scanner.uses_line_start(),
            code: String::new(),
            sets: SetTable::default(),
            accepts: BTreeSet::new(),
            singles: Vec::new(),
            pending: graph.starts.iter().flatten().copied().collect(),
        };
        let starts: BTreeSet<NodeId> = states.pending.iter().copied().collect();
        let mut pieces = BTreeMap::new();
        while let Some(id) = states.pending.pop() {
            pieces.entry(id).or_insert_with(|| {
                put!(states, "{}:", Label::Node(id));
                if starts.contains(&id) {
                    states.start_node(id)
                } else {
                    states.inner_node(id)
                }
                std::mem::take(&mut states.code)
            });
        }
        if scanner.uses_reject() {
            put!(states, "    rlex_unlisted = RLEX_START_INDEX;");
        }
        states.choose_start(state_prefix(&scanner.spec.options));
        states.code.extend(pieces.into_values());
        states
    }

    /// Whether every way to `keywords` has just compared the position with the vector limit.
    pub(super) fn has_checked_limit(&self, keywords: KeywordsId) -> bool {
        let accepts = |node: &&Node| node.accept == Some(Accept::Keywords(keywords));
        self.graph.nodes.iter().filter(accepts).all(|node| {
            let repeats = node.repeats.without(0);
            ByteTest::has_long_runs(repeats) && ByteTest::for_run(repeats).is_some()
        })
    }

    fn choose_start(&mut self, guts: &str) {
        put!(self, "    yy_bp = yy_cp;");
        let label = |start: &Option<NodeId>| start.map_or(Label::Tables, Label::Node);
        let starts: Vec<Label> = self.graph.starts.iter().map(label).collect();
        if starts.iter().all(|&start| start == starts[0]) {
            return put!(self, "    goto {};", starts[0]);
        }
        put!(self, "    switch ({guts}yy_start >> 1) {{");
        for (condition, pair) in starts.chunks(2).enumerate() {
            let case = if condition == 0 { "default".into() } else { format!("case {condition}") };
            if self.uses_line_start && pair[0] != pair[1] {
                put!(self, "    {case}: if (YY_AT_BOL()) goto {}; else goto {};", pair[1], pair[0]);
            } else {
                put!(self, "    {case}: goto {};", pair[0]);
            }
        }
        put!(self, "    }}");
    }

    fn start_node(&mut self, id: NodeId) {
        let node = &self.graph.nodes[id];
        if !self.uses_line_start && self.shortcuts.drops_blank(node) {
            put!(self, "    if (RLEX_SKIPS_UNSEEN && yy_c == ' ')");
            put!(self, "        yy_c = (unsigned char) *(yy_bp = ++yy_cp);");
        }
        let mut ways = ways(node);
        let singles = self.shortcuts.singles(node);
        if !singles.is_empty() {
            let mut table = vec![0; 256];
            for (bytes, rule) in singles {
                bytes.iter().skip_while(|&byte| byte == 0).for_each(|byte| {
                    table[usize::from(byte)] = number(rule);
                });
            }
            let bytes: ByteSet =
                (0..=u8::MAX).filter(|&byte| table[usize::from(byte)] != 0).collect();
            let known = self.singles.iter().position(|known| *known == table);
            ways.retain(|&(taken, _)| taken.intersection(bytes).is_empty());
            ways.insert(0, (bytes, Label::Singles(known.unwrap_or(self.singles.len()))));
            self.singles.extend(known.is_none().then_some(table));
        }
        self.branch(node, ways, true);
    }

    fn inner_node(&mut self, id: NodeId) {
        let node = &self.graph.nodes[id];
        put!(self, "    yy_cp++;");
        if node.is_final() {
            if let Some((dropped, accept)) = self.shortcuts.dropped_run(id).zip(node.accept) {
                let run =
                    self.run(dropped.without(0), Label::Accept(accept)).replace('\n', "\n    ");
                put!(self, "    if (RLEX_SKIPS_UNSEEN) {{\n        {run}\n    }}");
            }
            let exit = self.exit(node);
            return put!(self, "    {exit}");
        }
        let repeats = node.repeats.without(0);
        let advance = match self.shortcuts.closing_pair(id) {
            Some((first, second)) => {
                format!("RLEX_SKIP_TO_PAIR({}, {});", literal(first), literal(second))
            }
            None if repeats.is_empty() => "yy_c = (unsigned char) *yy_cp;".to_owned(),
            None => self.run(repeats, Label::Tables),
        };
        put!(self, "    {advance}");
        if self.graph.is_backed_up_to(node) {
            put!(self, "    rlex_mark = yy_cp;");
        }
        self.branch(node, ways(node), false);
    }

    /// Code that moves past the bytes in `repeats`, and leaves the first other byte in `yy_c`.
    fn run(&mut self, repeats: ByteSet, give_up: Label) -> String {
        let Some(test) = ByteTest::for_run(repeats) else {
            let condition = contains(repeats, &mut self.sets);
            return format!("RLEX_STEP_WHILE({condition});");
        };
        let skip = format!("RLEX_SKIP({give_up}, {});", lanes_outside(&test));
        if ByteTest::has_long_runs(repeats) {
            return skip;
        }
        let condition = contains(repeats, &mut self.sets);
        format!("yy_c = (unsigned char) *yy_cp;\n    if ({condition})\n        {skip}")
    }

    /// Goes on by the byte in `yy_c`, which is not one that repeats.
    fn branch(&mut self, node: &Node, mut ways: Vec<(ByteSet, Label)>, is_start: bool) {
        self.pending.extend(ways.iter().filter_map(|&(_, label)| match label {
            Label::Node(next) => Some(next),
            _ => None,
        }));
        let named = ways.iter().map(|(bytes, _)| bytes.len()).sum::<usize>();
        let otherwise = if named + node.repeats.without(0).len() < 256 {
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
                put!(self, "    if (RLEX_RARELY(!yy_c)) goto {label};");
            } else {
                let condition = contains(bytes, &mut self.sets);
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
        let back_up = if node.accept.is_none() { "yy_cp = rlex_mark; " } else { "" };
        format!("{back_up}goto {};", Label::Accept(accept))
    }
}

/// Where each byte that leaves `node` goes. The way to the tables comes last.
fn ways(node: &Node) -> Vec<(ByteSet, Label)> {
    let mut ways = Vec::new();
    let mut to_tables = ByteSet::from_iter([0]);
    for edge in &node.edges {
        match edge.to {
            Some(next) => ways.push((edge.bytes.without(0), Label::Node(next))),
            None => edge.bytes.iter().for_each(|byte| to_tables.insert(byte)),
        }
    }
    ways.retain(|(bytes, _)| !bytes.is_empty());
    ways.push((to_tables, Label::Tables));
    ways
}
