//! Shapes in a [`Graph`] that direct code can cross with fewer branches than it has states.

use rcc_base::IdVec;

use super::actions::Actions;
use crate::automata::{ByteSet, RuleId};
use crate::emit::plan::{Accept, Graph, Node, NodeId};

/// Fewer one-byte tokens than this are not worth a table.
const FEWEST_SINGLES: usize = 3;

pub(super) struct Shortcuts<'a> {
    graph: &'a Graph,
    actions: &'a Actions<'a>,
    /// For a node that only start nodes lead to: the bytes that lead there from all of them, at the
    /// start of a line or not.
    first_bytes: IdVec<NodeId, Option<ByteSet>>,
}

impl<'a> Shortcuts<'a> {
    pub(super) fn new(graph: &'a Graph, actions: &'a Actions) -> Self {
        let mut first_bytes = IdVec::filled(None, graph.nodes.len());
        let mut is_start = IdVec::filled(false, graph.nodes.len());
        let edges = |start: Option<NodeId>| start.into_iter().flat_map(|id| &graph.nodes[id].edges);
        for pair in graph.starts.chunks(2) {
            pair.iter().flatten().for_each(|&start| is_start[start] = true);
            for (start, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                for edge in edges(start) {
                    let Some(to) = edge.to else { continue };
                    let twin = edges(other).find(|twin| twin.to == edge.to).map(|twin| twin.bytes);
                    let known = first_bytes[to].unwrap_or(edge.bytes);
                    first_bytes[to] =
                        Some(known.intersection(edge.bytes).intersection(twin.unwrap_or_default()));
                }
            }
        }
        let inner = graph.nodes.entries().filter(|&(id, _)| !is_start[id]);
        for to in inner.flat_map(|(_, node)| &node.edges).filter_map(|edge| edge.to) {
            first_bytes[to] = None;
        }
        Self { graph, actions, first_bytes }
    }

    /// If `node` drops one byte, as `[ \t\n] ;` does: the bytes that would be dropped after it in
    /// the same way. A run of them can go as one match.
    pub(super) fn dropped_run(&self, node: NodeId) -> Option<ByteSet> {
        self.first_bytes[node].filter(|bytes| {
            let node = &self.graph.nodes[node];
            node.is_final() && self.drops(node) && bytes.contains(b' ')
        })
    }

    pub(super) fn drops_blank(&self, start: &Node) -> bool {
        self.graph.drops_blank(start, |rule| self.actions.drops_all(rule))
    }

    fn drops(&self, node: &Node) -> bool {
        matches!(node.accept, Some(Accept::Rule(rule)) if self.actions.drops_all(rule))
    }

    /// The bytes that are whole tokens at `start` and only return, each with its rule.
    pub(super) fn singles(&self, start: &Node) -> Vec<(ByteSet, RuleId)> {
        let singles: Vec<_> = (start.edges.iter())
            .filter_map(|edge| {
                let node = Some(&self.graph.nodes[edge.to?]).filter(|node| node.is_final())?;
                let Some(Accept::Rule(rule)) = node.accept else { return None };
                self.actions.only_returns(rule).then_some((edge.bytes, rule))
            })
            .collect();
        if singles.len() < FEWEST_SINGLES { Vec::new() } else { singles }
    }

    /// The two bytes that close a run which may hold the first alone, as `*/` closes a comment.
    pub(super) fn closing_pair(&self, id: NodeId) -> Option<(u8, u8)> {
        let body = &self.graph.nodes[id];
        let [edge] = body.edges[..] else { return None };
        let after = &self.graph.nodes[edge.to?];
        let back = after.edges.iter().find(|back| back.to == Some(id))?;
        let first = only(body.repeats.complement().without(0))?;
        let second = only(body.repeats.without(0).intersection(back.bytes.complement()))?;
        let is_pair = edge.bytes.contains(first) && after.repeats.contains(first);
        (is_pair && body.accept.is_none() && after.accept.is_none()).then_some((first, second))
    }
}

fn only(bytes: ByteSet) -> Option<u8> {
    bytes.iter().next().filter(|_| bytes.len() == 1)
}
