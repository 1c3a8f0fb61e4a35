//! A derivation that grows outwards from the item of a conflict, and ends as a checked example.

use std::collections::VecDeque;

use rcc_base::{IdVec, id};

use crate::grammar::{Item, RuleId, SymbolId};
use crate::tree::{NodeId, TreeBuilder};

use super::context::Context;
use super::diagram::Outline;
use super::{Choice, Example};

id!(PartId);

struct Part {
    symbol: SymbolId,
    expansion: Option<(RuleId, Vec<PartId>)>,
    /// It only completes the sentence: what is below it has no bearing on the conflict.
    is_filler: bool,
}

/// A part that encloses the conflict.
#[derive(Clone, Copy)]
struct Layer {
    part: PartId,
    /// Its symbols before the conflict.
    width: usize,
    /// Whether the conflict's token can come from it.
    has_token: bool,
}

pub(super) struct Sketch<'a> {
    context: &'a Context<'a>,
    choice: Choice,
    token: SymbolId,
    parts: IdVec<PartId, Part>,
    /// From the inside out.
    layers: Vec<Layer>,
    /// The leaves after the conflict that are still open to change.
    ahead: VecDeque<PartId>,
    /// The leaf whose sentence must start with the token.
    leader: Option<PartId>,
    /// The layer that the example shows.
    focus: usize,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(context: &'a Context<'a>, choice: Choice, token: SymbolId) -> Self {
        let (parts, layers, ahead) = Default::default();
        let mut sketch =
            Self { context, choice, token, parts, layers, ahead, leader: None, focus: 0 };
        sketch.add_layer(choice.item(context.grammar), None);
        sketch
    }

    /// Makes the sketch so far the symbol after the dot of `parent`.
    pub(super) fn climb(&mut self, parent: Item) {
        self.add_layer(parent, self.layers.last().copied());
    }

    fn add_layer(&mut self, item: Item, inner: Option<Layer>) {
        let part = self.leaf(self.context.grammar.rule(item.rule).lhs);
        let dot = item.dot as usize;
        let mut children = self.leaves_of(item.rule);
        children.splice(dot..dot + inner.iter().len(), inner.map(|inner| inner.part));
        self.ahead.extend(&children[dot + inner.iter().len()..]);
        self.expand(part, item.rule, children);
        let width = dot + inner.map_or(0, |inner| inner.width);
        self.layers.push(Layer { part, width, has_token: self.find_leader().is_some() });
    }

    fn leaf(&mut self, symbol: SymbolId) -> PartId {
        self.parts.push(Part { symbol, expansion: None, is_filler: true })
    }

    fn leaves_of(&mut self, rule: RuleId) -> Vec<PartId> {
        self.context.grammar.rule(rule).rhs.iter().map(|&symbol| self.leaf(symbol)).collect()
    }

    fn expand(&mut self, part: PartId, rule: RuleId, children: Vec<PartId>) {
        let part = &mut self.parts[part];
        (part.expansion, part.is_filler) = (Some((rule, children)), false);
    }

    /// Expands the first open leaf.
    pub(super) fn expand_next(&mut self, rule: RuleId) {
        let Some(next) = self.ahead.pop_front() else { return };
        let children = self.leaves_of(rule);
        children.iter().rev().for_each(|&child| self.ahead.push_front(child));
        self.expand(next, rule, children);
    }

    /// Closes the first open leaf. It gets its shortest sentence, or, if it `leads`, the shortest
    /// that starts with the token.
    pub(super) fn close_next(&mut self, leads: bool) {
        let next = self.ahead.pop_front();
        self.leader = next.filter(|_| leads).or(self.leader);
    }

    pub(super) fn has_token(&self) -> bool {
        self.leader.is_some()
    }

    fn find_leader(&self) -> Option<PartId> {
        let leads =
            |&leaf: &PartId| self.context.sets.first(self.parts[leaf].symbol).contains(self.token);
        self.leader.or_else(|| self.ahead.iter().copied().find(leads))
    }

    /// Shows the sketch as it is now, whatever is added around it.
    pub(super) fn focus_here(&mut self) {
        self.focus = self.layers.len() - 1;
    }

    /// Shows the least that holds the token and `width` symbols before it. Returns how many it has.
    pub(super) fn focus_on_token(&mut self, width: usize) -> usize {
        let suffices = |layer: &Layer| layer.has_token && layer.width >= width;
        self.focus = self.layers.iter().position(suffices).unwrap_or(self.layers.len() - 1);
        self.layers[self.focus].width
    }

    /// Expands every nonterminal leaf down to tokens.
    fn fill(&mut self) {
        let shortest = self.context.shortest;
        let fill_with = |sketch: &mut Self, part: PartId, rule| {
            let children = sketch.leaves_of(rule);
            sketch.parts[part].expansion = Some((rule, children.clone()));
            children
        };
        if let Some(mut part) = self.find_leader() {
            for item in shortest.way_to(self.parts[part].symbol, self.token) {
                part = fill_with(self, part, item.rule)[item.dot as usize];
            }
        }
        let mut next = 0;
        while let Some(Part { symbol, expansion, .. }) = self.parts.get(PartId::new(next)) {
            if let Some(rule) = shortest.rule(*symbol).filter(|_| expansion.is_none()) {
                fill_with(self, PartId::new(next), rule);
            }
            next += 1;
        }
    }

    /// The example, if the sketch is a derivation from `$accept` with the token at the conflict.
    pub(super) fn into_example(mut self) -> Option<Example> {
        self.fill();
        let grammar = self.context.grammar;
        let mut walk = Walk::new(&self);
        walk.run(self.layers.last()?.part);
        let Walk { tree, done, mut input, point, focus_node, outline, .. } = walk;
        let tree = tree.finish(*done.first()?);
        let point = point?;
        let is_sound = tree.obeys(grammar)
            && tree.symbol(tree.root()) == grammar.accept()
            && input.get(point) == Some(&self.token);
        input.pop();
        let left_parse = tree.left_parse().collect();
        let tree = tree.into_subtree(focus_node?);
        is_sound.then_some(Example { choice: self.choice, input, point, tree, outline, left_parse })
    }
}

enum Task {
    Enter(PartId),
    /// With where the part began in the input and in the outline, if the outline shows it.
    Leave(PartId, Option<(usize, usize)>),
    MarkPoint,
}

/// Reads a filled sketch from left to right, into a tree, its input and its outline.
struct Walk<'a> {
    sketch: &'a Sketch<'a>,
    tree: TreeBuilder,
    done: Vec<NodeId>,
    input: Vec<SymbolId>,
    point: Option<usize>,
    focus_node: Option<NodeId>,
    outline: Outline,
}

impl<'a> Walk<'a> {
    fn new(sketch: &'a Sketch<'a>) -> Self {
        let (tree, done, input, outline) = Default::default();
        Self { sketch, tree, done, input, point: None, focus_node: None, outline }
    }

    fn run(&mut self, root: PartId) {
        let Sketch { parts, layers, choice, focus, .. } = self.sketch;
        let (origin, focus) = (layers[0].part, layers[*focus].part);
        // Each task, and whether its part is a child of one that the outline opens up.
        let mut tasks = vec![(Task::Enter(root), false)];
        while let Some((task, is_exposed)) = tasks.pop() {
            match task {
                Task::MarkPoint => {
                    self.point = Some(self.input.len());
                    self.outline.mark_point();
                }
                Task::Leave(id, start) => {
                    self.leave(&parts[id], start);
                    self.focus_node =
                        self.done.last().copied().filter(|_| id == focus).or(self.focus_node);
                }
                Task::Enter(id) => {
                    let is_shown = is_exposed || id == focus;
                    let start = is_shown.then_some((self.input.len(), self.outline.width()));
                    let children = parts[id].expansion.iter().flat_map(|(_, children)| children);
                    let mut next: Vec<Task> = children.map(|&child| Task::Enter(child)).collect();
                    next.push(Task::Leave(id, start));
                    match choice {
                        _ if id != origin => {}
                        Choice::Shift(item) => next.insert(item.dot as usize, Task::MarkPoint),
                        Choice::Reduce(_) => next.push(Task::MarkPoint),
                    }
                    let opens = is_shown && !parts[id].is_filler;
                    tasks.extend(next.into_iter().rev().map(|task| (task, opens)));
                }
            }
        }
    }

    fn leave(&mut self, part: &Part, start: Option<(usize, usize)>) {
        let node = match &part.expansion {
            Some((rule, children)) => {
                let children = self.done.drain(self.done.len() - children.len()..);
                self.tree.branch(self.sketch.context.grammar, *rule, children)
            }
            None => {
                self.input.push(part.symbol);
                self.tree.leaf(part.symbol, Some(self.input.len() - 1))
            }
        };
        self.done.push(node);
        let Some((first_token, first_column)) = start else { return };
        let tokens = &self.input[first_token..];
        if part.is_filler {
            self.outline.add_tokens(tokens);
        }
        if part.expansion.is_some() && !(part.is_filler && tokens.is_empty()) {
            self.outline.add_phrase(part.symbol, first_column);
        }
    }
}
