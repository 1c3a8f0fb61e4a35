//! Parse trees. Nodes live in one vector, so that no depth of tree needs recursion.

use std::ops::Range;

use rcc_base::{IdVec, id};

use crate::grammar::{Grammar, RuleId, SymbolId};

id!(
    /// A node of a [`Tree`].
    pub NodeId
);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    symbol: SymbolId,
    content: Content,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Content {
    Leaf { position: Option<u32> },
    Branch { rule: RuleId, children: Range<u32> },
}

/// The nodes of a tree under construction. Children are added before their parent.
#[derive(Clone, Debug, Default)]
pub struct TreeBuilder {
    nodes: IdVec<NodeId, Node>,
    children: Vec<NodeId>,
}

impl TreeBuilder {
    /// A symbol that is not expanded. `position` is its index in the input, if it comes from there.
    pub fn leaf(&mut self, symbol: SymbolId, position: Option<usize>) -> NodeId {
        let position = position.map(|position| position as u32);
        self.nodes.push(Node { symbol, content: Content::Leaf { position } })
    }

    pub fn branch(
        &mut self,
        grammar: &Grammar,
        rule: RuleId,
        children: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        let start = self.children.len() as u32;
        self.children.extend(children);
        let content = Content::Branch { rule, children: start..self.children.len() as u32 };
        self.nodes.push(Node { symbol: grammar.rule(rule).lhs, content })
    }

    pub fn finish(self, root: NodeId) -> Tree {
        Tree { nodes: self.nodes, children: self.children, root }
    }
}

#[derive(Clone, Debug)]
pub struct Tree {
    nodes: IdVec<NodeId, Node>,
    children: Vec<NodeId>,
    root: NodeId,
}

/// A step of a depth-first walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    Enter(NodeId),
    Leave(NodeId),
}

impl Tree {
    pub fn root(&self) -> NodeId {
        self.root
    }

    /// The part of the tree from `root` down.
    pub(crate) fn into_subtree(self, root: NodeId) -> Self {
        Self { root, ..self }
    }

    pub fn symbol(&self, node: NodeId) -> SymbolId {
        self.nodes[node].symbol
    }

    /// The rule that expands a node; a leaf has none.
    pub fn rule(&self, node: NodeId) -> Option<RuleId> {
        match self.nodes[node].content {
            Content::Branch { rule, .. } => Some(rule),
            Content::Leaf { .. } => None,
        }
    }

    /// A leaf's index in the input. A leaf that error recovery made up has none.
    pub fn position(&self, node: NodeId) -> Option<usize> {
        match self.nodes[node].content {
            Content::Leaf { position } => position.map(|position| position as usize),
            Content::Branch { .. } => None,
        }
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        match &self.nodes[node].content {
            Content::Branch { children, .. } => {
                &self.children[children.start as usize..children.end as usize]
            }
            Content::Leaf { .. } => &[],
        }
    }

    /// Enters and leaves every node, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut pending = vec![Visit::Enter(self.root)];
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            if let Visit::Enter(node) = visit {
                pending.push(Visit::Leave(node));
                pending.extend(self.children(node).iter().rev().copied().map(Visit::Enter));
            }
            Some(visit)
        })
    }

    /// Each node before its children.
    pub(crate) fn preorder(&self) -> impl Iterator<Item = NodeId> {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(node) => Some(node),
            Visit::Leave(_) => None,
        })
    }

    /// Each node after its children.
    pub fn postorder(&self) -> impl Iterator<Item = NodeId> {
        self.walk().filter_map(|visit| match visit {
            Visit::Leave(node) => Some(node),
            Visit::Enter(_) => None,
        })
    }

    /// The symbols of the leaves.
    pub fn frontier(&self) -> impl Iterator<Item = SymbolId> {
        self.preorder().filter(|&node| self.rule(node).is_none()).map(|leaf| self.symbol(leaf))
    }

    /// The rules of the leftmost derivation.
    pub fn left_parse(&self) -> impl Iterator<Item = RuleId> {
        self.preorder().filter_map(|node| self.rule(node))
    }

    /// The rules of the rightmost derivation, last first: the order in which an LR parser reduces.
    pub fn right_parse(&self) -> impl Iterator<Item = RuleId> {
        self.postorder().filter_map(|node| self.rule(node))
    }

    /// Whether the children of each node are the right side of its rule.
    pub fn obeys(&self, grammar: &Grammar) -> bool {
        self.preorder().all(|node| {
            let children = self.children(node).iter().map(|&child| self.symbol(child));
            self.rule(node).is_none_or(|rule| children.eq(grammar.rule(rule).rhs.iter().copied()))
        })
    }

    /// One line with brackets, such as `E[E[i] + E[i]]`.
    pub fn dump(&self, grammar: &Grammar) -> String {
        let mut text = String::new();
        let mut after_sibling = false;
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    text.extend(after_sibling.then_some(' '));
                    text.push_str(grammar.name(self.symbol(node)));
                    text.extend(self.rule(node).map(|_| '['));
                }
                Visit::Leave(node) => text.extend(self.rule(node).map(|_| ']')),
            }
            after_sibling = matches!(visit, Visit::Leave(_));
        }
        text
    }
}
