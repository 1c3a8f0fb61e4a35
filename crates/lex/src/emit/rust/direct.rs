//! Writes a [`Graph`] as code: a piece for each node, and a jump for each edge.
//!
//! A node is entered with `at` on the byte that led there. Running out of bytes gives up the match.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use rcc_base::Filling;
use rcc_base::rust::{Jumps, Piece};

use super::actions::Actions;
use super::lookup::Lookup;
use super::{by_start_index, number};
use crate::Scanner;
use crate::automata::ByteSet;
use crate::emit::plan::{Accept, ByteTest, Graph, Node, NodeId, SetTable};

/// A node with more ways on than this has a `match`.
const MOST_IFS: usize = 4;
/// A set with more ranges than this is looked up in a table.
const MOST_RANGES: usize = 2;
const PATTERNS_PER_LINE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Node(NodeId),
    Accept(Accept),
    Tables,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Label::Node(node) => write!(f, "state_{node}"),
            Label::Accept(Accept::Rule(rule)) => write!(f, "rule_{}", number(rule)),
            Label::Accept(Accept::Keywords(keywords)) => write!(f, "keywords_{keywords}"),
            Label::Tables => f.write_str("tables"),
        }
    }
}

pub(super) struct DirectCode<'a> {
    jumps: Jumps<Label>,
    sets: SetTable,
    lookups: Vec<Lookup<'a>>,
}

impl<'a> DirectCode<'a> {
    pub(super) fn new(scanner: &Scanner, graph: &'a Graph, actions: &Actions) -> Self {
        let starts = by_start_index(scanner, &graph.starts);
        let entries = starts.iter().map(|start| start.map_or(Label::Tables, Label::Node)).collect();
        let lookups = graph.keywords.entries().map(|(id, words)| Lookup::new(id, words)).collect();
        let jumps = Jumps { pieces: BTreeMap::new(), entries };
        let mut code = Self { jumps, sets: SetTable::default(), lookups };
        code.add_exit(Label::Tables, "None".to_owned());
        let steps_over_blanks = !scanner.uses_line_start() && !actions.keep_text();
        for (id, node) in graph.nodes.entries() {
            let (mut piece, is_start) = (Piece::default(), graph.starts.contains(&Some(id)));
            if !is_start {
                piece.line("at += 1;");
            } else if steps_over_blanks && graph.drops_blank(node, |rule| actions.drops(rule)) {
                piece.line("if *bytes.get(at)? == b' ' {\n    at += 1;\n    *from = at;");
                // A second way out keeps this a branch, which is faster than a conditional move.
                piece.line("    bytes.get(at)?;\n}");
            }
            code.node(&mut piece, graph, node, is_start);
            code.jumps.pieces.insert(Label::Node(id), piece);
        }
        code
    }

    pub(super) fn fill(&'a self, filling: &mut Filling<'a>) {
        filling.code("direct_code", |out| self.jumps.write(out)).code("direct_data", |out| {
            for (index, block) in self.sets.blocks().enumerate() {
                out.rust_array(&format!("YY_SETS_{index}"), &block);
            }
            self.lookups.iter().for_each(|lookup| lookup.write(out));
        });
    }

    fn add_exit(&mut self, label: Label, result: String) {
        let mut piece = Piece::default();
        piece.line(format!("return {result};"));
        self.jumps.pieces.insert(label, piece);
    }

    fn node(&mut self, piece: &mut Piece<Label>, graph: &Graph, node: &Node, is_start: bool) {
        if !node.repeats.is_empty() {
            self.run(piece, node.repeats);
        }
        if graph.is_backed_up_to(node) {
            piece.line("mark = at;");
        }
        let target = |to: Option<NodeId>| to.map_or(Label::Tables, Label::Node);
        let mut ways: Vec<_> =
            node.edges.iter().map(|edge| (edge.bytes, target(edge.to))).collect();
        let named = ways.iter().map(|(bytes, _)| bytes.len()).sum::<usize>() + node.repeats.len();
        let widest = (0..ways.len()).max_by_key(|&way| ways[way].0.len());
        let (backs_up, otherwise) = match widest.filter(|_| named == 256) {
            Some(way) => (false, ways.remove(way).1),
            None => (node.accept.is_none() && node.backup.is_some(), self.exit(node)),
        };
        // Even a choice of one needs its byte to be there.
        if !node.edges.is_empty() {
            piece.line("let byte = *bytes.get(at)?;");
        }
        self.branch(piece, ways, is_start);
        piece.jump(if backs_up { "at = mark; " } else { "" }, otherwise, ";");
    }

    /// Moves past the bytes in `repeats`.
    fn run(&mut self, piece: &mut Piece<Label>, repeats: ByteSet) {
        if repeats.len() == 256 {
            return piece.line("while bytes.get(at).map(|_| true)? { at += 1; }");
        }
        let repeats_here = self.contains(repeats, "*bytes.get(at)?");
        let Some(test) = ByteTest::for_run(repeats) else {
            return piece.line(format!("while {repeats_here} {{ at += 1; }}"));
        };
        let skip = format!("at = yy_skip(bytes, at, |word, low| {})?;", stops(&test));
        if ByteTest::has_long_runs(repeats) {
            piece.line(skip);
        } else {
            piece.line(format!("if {repeats_here} {{\n    {skip}\n}}"));
        }
    }

    fn branch(
        &mut self,
        piece: &mut Piece<Label>,
        mut ways: Vec<(ByteSet, Label)>,
        is_start: bool,
    ) {
        // Only a start state's choice is so open that one jump through a table is the best way.
        let has_match = ways.len() > MOST_IFS;
        let is_tested = |bytes| !has_match || !is_start && ByteTest::has_long_runs(bytes);
        for (bytes, label) in ways.extract_if(.., |(bytes, _)| is_tested(*bytes)) {
            piece.jump(format!("if {} {{ ", self.contains(bytes, "byte")), label, "; }");
        }
        if ways.is_empty() {
            return;
        }
        // rustc compares ranges one by one, and makes a jump table only of single values.
        piece.line("match byte {");
        for &(bytes, label) in &ways {
            let patterns: Vec<_> = bytes.iter().map(literal).collect();
            let lines: Vec<_> =
                patterns.chunks(PATTERNS_PER_LINE).map(|line| line.join(" | ")).collect();
            piece.jump(format!("    {} => ", lines.join("\n    | ")), label, ",");
        }
        piece.line("    _ => {}\n}");
    }

    /// Where to go when no byte leads on from `node`.
    fn exit(&mut self, node: &Node) -> Label {
        let Some(accept) = node.accept.or(node.backup) else { return Label::Tables };
        let rule = match accept {
            Accept::Rule(rule) => number(rule).to_string(),
            Accept::Keywords(keywords) => {
                format!("yy_keywords_{keywords}(bytes, *from, at - *from)?")
            }
        };
        self.add_exit(Label::Accept(accept), format!("Some(({rule}, at))"));
        Label::Accept(accept)
    }

    /// A condition that says whether `byte` is in `set`.
    fn contains(&mut self, set: ByteSet, byte: &str) -> String {
        for (set, equals, not) in [(set, "==", ""), (set.complement(), "!=", "!")] {
            match &set.ranges()[..] {
                [only] if only.len() == 1 => return format!("{byte} {equals} {}", pattern(only)),
                ranges @ [_, ..] if ranges.len() <= MOST_RANGES => {
                    let patterns: Vec<_> = ranges.iter().map(pattern).collect();
                    return format!("{not}matches!({byte}, {})", patterns.join(" | "));
                }
                _ => {}
            }
        }
        let (block, bit) = self.sets.place(set);
        format!("YY_SETS_{block}[usize::from({byte})] & {bit} != 0")
    }
}

/// Which bytes of `word` end a run, as the skeleton's `yy_skip` wants it. Bytes with their top bit
/// clear and set are tested apart.
fn stops(test: &ByteTest) -> String {
    let plain = test.ranges.iter().map(|range| ("low", range));
    let all = plain.chain(test.folded.iter().map(|range| ("low | yy_each(0x20)", range)));
    let half = |base: u8, is_in_half: &str| {
        let within = |(subject, range): (&str, &RangeInclusive<u8>)| {
            let (first, last) =
                (range.start().saturating_sub(base), range.end().checked_sub(base)?);
            match (first, last.min(0x7F)) {
                (0x80.., _) => None,
                (first, last) if first == last => {
                    Some(format!("yy_is({subject}, {})", literal(first)))
                }
                (first, last) => {
                    Some(format!("yy_is_in({subject}, {}, {})", literal(first), literal(last)))
                }
            }
        };
        let tests: Vec<_> = all.clone().filter_map(within).collect();
        (!tests.is_empty()).then(|| format!("(({}) & {is_in_half})", tests.join(" | ")))
    };
    let passes: Vec<_> = half(0, "!word").into_iter().chain(half(0x80, "word")).collect();
    format!("{}({})", if test.inverted { "" } else { "!" }, passes.join(" | "))
}

fn pattern(range: &RangeInclusive<u8>) -> String {
    match range.len() {
        1 => literal(*range.start()),
        _ => format!("{}..={}", literal(*range.start()), literal(*range.end())),
    }
}

fn literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}
