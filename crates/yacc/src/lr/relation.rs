//! Relations between numbered nodes, and the least sets that they imply.
//!
//! `close` is the Digraph procedure of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982): one depth-first walk that finds strongly connected components.

use super::set_table::{SetId, SetTable};

/// For each node, the nodes that it is related to.
pub(crate) struct Relation {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// A node whose edges are being followed.
struct Visit {
    node: usize,
    next_edge: usize,
    depth: usize,
}

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

impl Relation {
    /// Each node's targets keep the order that they have in `edges`.
    pub(crate) fn new(nodes: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 2];
        edges.clone().for_each(|(source, _)| starts[source + 2] += 1);
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut targets = vec![0; starts[nodes + 1] as usize];
        edges.for_each(|(source, target)| {
            targets[starts[source + 1] as usize] = target as u32;
            starts[source + 1] += 1;
        });
        starts.pop();
        Self { starts, targets }
    }

    pub(super) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn targets(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.edges(node).iter().map(|&target| target as usize)
    }

    fn edges(&self, node: usize) -> &[u32] {
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Adds to each node's set the sets of all the nodes that it reaches.
    pub(super) fn close(&self, sets: &mut [SetId], table: &mut SetTable) {
        self.for_each_component(|members| {
            let set = match (members, self.edges(members[0])) {
                // Most nodes take one set, or none.
                (_, []) => return,
                (&[node], &[only]) if sets[node] == SetId::EMPTY => sets[only as usize],
                _ => {
                    let reached = members.iter().flat_map(|&node| self.targets(node).chain([node]));
                    table.union(reached.map(|node| sets[node]))
                }
            };
            members.iter().for_each(|&node| sets[node] = set);
        });
    }

    /// Whether some node reaches itself.
    pub(crate) fn has_cycle(&self) -> bool {
        let mut found = false;
        self.for_each_component(|members| {
            found |= members.len() > 1 || self.targets(members[0]).any(|node| node == members[0]);
        });
        found
    }

    /// Visits each strongly connected component after all those that it reaches.
    fn for_each_component(&self, mut finish: impl FnMut(&[usize])) {
        let nodes = self.node_count();
        // The least depth in `component` that a node is known to reach.
        let mut low = vec![UNSEEN; nodes];
        let mut component = Vec::new();
        let mut path: Vec<Visit> = Vec::new();
        for root in 0..nodes {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    component.push(node);
                    low[node] = component.len();
                    path.push(Visit { node, next_edge: 0, depth: component.len() });
                }
                let Some(visit) = path.last_mut() else { break };
                let (node, edges) = (visit.node, self.edges(visit.node));
                while let Some(target) = edges.get(visit.next_edge).map(|&target| target as usize) {
                    if low[target] == UNSEEN {
                        entering = Some(target);
                        break;
                    }
                    visit.next_edge += 1;
                    low[node] = low[node].min(low[target]);
                }
                if entering.is_none() {
                    if low[node] == visit.depth {
                        finish(&component[visit.depth - 1..]);
                        component.drain(visit.depth - 1..).for_each(|node| low[node] = FINISHED);
                    }
                    path.pop();
                }
            }
        }
    }
}
