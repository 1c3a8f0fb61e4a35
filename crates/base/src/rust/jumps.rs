//! Writes pieces of code that jump to each other, in a language without `goto`.
//!
//! A jump forward leaves a labelled block, and a jump back to a dominator repeats a loop (Ramsey,
//! "Beyond Relooper", 2022). Any other jump sets `yy_next` and returns to the `match` at the top,
//! which also chooses the first piece.

use std::collections::BTreeMap;
use std::fmt::Display;

use crate::CodeWriter;

/// rustc recurses over nested blocks. Beyond this depth every jump goes through the `match`.
const DEEPEST: usize = 700;
const LABELS_PER_LINE: usize = 5;
/// The place of the `match`, before every piece.
const TOP: usize = 0;

/// Lines of code, which control never runs out of.
#[derive(Clone, Debug)]
pub struct Piece<Label> {
    /// Each line's text, and then perhaps a jump with the text that follows it.
    lines: Vec<(String, Option<(Label, &'static str)>)>,
}

impl<Label> Default for Piece<Label> {
    fn default() -> Self {
        Self { lines: Vec::new() }
    }
}

impl<Label> Piece<Label> {
    pub fn line(&mut self, text: impl Into<String>) {
        self.lines.push((text.into(), None));
    }

    /// Adds a line that has a jump, as an expression, between two texts.
    pub fn jump(&mut self, before: impl Into<String>, target: Label, after: &'static str) {
        self.lines.push((before.into(), Some((target, after))));
    }

    fn targets(&self) -> impl DoubleEndedIterator<Item = &Label> {
        self.lines.iter().filter_map(|(_, jump)| jump.as_ref().map(|(target, _)| target))
    }
}

/// The body of a function that has a variable `mut yy_next: usize`.
pub struct Jumps<Label> {
    /// Every piece that is jumped to. A label displays as an identifier.
    pub pieces: BTreeMap<Label, Piece<Label>>,
    /// The first piece, for each value that `yy_next` can have at the start.
    pub entries: Vec<Label>,
}

impl<Label: Ord + Copy + Display> Jumps<Label> {
    pub fn write(&self, out: &mut CodeWriter) {
        Layout::new(self).write(out);
    }

    /// The pieces that can be reached, in reverse postorder.
    fn order(&self) -> Vec<Label> {
        let mut unseen: BTreeMap<&Label, _> = self.pieces.iter().collect();
        let mut pending: Vec<_> = self.entries.iter().rev().map(|&label| (label, false)).collect();
        let mut order = Vec::new();
        while let Some((label, is_finished)) = pending.pop() {
            if is_finished {
                order.push(label);
            } else if let Some(piece) = unseen.remove(&label) {
                pending.push((label, true));
                pending.extend(piece.targets().map(|&target| (target, false)));
            }
        }
        order.reverse();
        order
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Forward,
    Repeat,
    ThroughTop,
}

/// Places count the pieces from 1, in reverse postorder.
struct Layout<'a, Label> {
    jumps: &'a Jumps<Label>,
    labels: Vec<Label>,
    places: BTreeMap<Label, usize>,
    /// The jumps, as the places of their source and their target.
    ways: BTreeMap<(usize, usize), Way>,
    /// The values of `yy_next` that select each place.
    keys: BTreeMap<usize, Vec<usize>>,
    next_key: usize,
    /// The places that each immediately dominates, in order.
    children: Vec<Vec<usize>>,
    /// Each piece is an arm of the `match`.
    is_flat: bool,
}

impl<'a, Label: Ord + Copy + Display> Layout<'a, Label> {
    fn new(jumps: &'a Jumps<Label>) -> Self {
        let labels = jumps.order();
        let places: BTreeMap<Label, usize> = labels.iter().copied().zip(1..).collect();
        let mut keys = BTreeMap::<usize, Vec<usize>>::new();
        for (key, label) in jumps.entries.iter().enumerate() {
            keys.entry(places[label]).or_default().push(key);
        }
        let mut ways = BTreeMap::new();
        for (label, &source) in &places {
            for target in jumps.pieces[label].targets().map(|target| places[target]) {
                let way = if target > source { Way::Forward } else { Way::Repeat };
                ways.insert((source, target), way);
            }
        }
        let (next_key, children) = (jumps.entries.len(), Vec::new());
        let mut layout =
            Self { jumps, labels, places, ways, keys, next_key, children, is_flat: false };
        layout.make_reducible();
        if layout.depth() > DEEPEST {
            layout.is_flat = true;
            layout.send_through_top(layout.ways.keys().copied().collect());
        }
        layout
    }

    /// A new way in from the top may rob other loops of their only entrance, so this repeats.
    fn make_reducible(&mut self) {
        loop {
            let dominators = self.dominators();
            let is_stray = |&(source, target): &(usize, usize)| {
                let mut above = std::iter::successors(Some(source), |&at| Some(dominators[at]));
                above.find(|&at| at <= target) != Some(target)
            };
            let repeats = self.ways.iter().filter(|(_, way)| **way == Way::Repeat);
            let strays: Vec<_> = repeats.map(|(&jump, _)| jump).filter(is_stray).collect();
            if strays.is_empty() {
                self.children = vec![Vec::new(); dominators.len()];
                (1..dominators.len()).for_each(|at| self.children[dominators[at]].push(at));
                return;
            }
            self.send_through_top(strays);
        }
    }

    fn send_through_top(&mut self, jumps: Vec<(usize, usize)>) {
        for (source, target) in jumps {
            self.ways.insert((source, target), Way::ThroughTop);
            self.keys.entry(target).or_insert_with(|| {
                self.next_key += 1;
                vec![self.next_key - 1]
            });
        }
    }

    /// Jumps back change no dominator, so one pass over those forward finds them all (Cooper, Harvey
    /// and Kennedy, "A Simple, Fast Dominance Algorithm", 2001).
    fn dominators(&self) -> Vec<usize> {
        let mut known = vec![None; self.labels.len() + 1];
        self.keys.keys().for_each(|&place| known[place] = Some(TOP));
        for (&(source, target), _) in self.ways.iter().filter(|(_, way)| **way == Way::Forward) {
            let (mut one, mut other) = (source, known[target].unwrap_or(source));
            while one != other {
                (one, other) = (known[one.max(other)].unwrap_or(TOP), one.min(other));
            }
            known[target] = Some(one);
        }
        known.into_iter().map(|dominator| dominator.unwrap_or(TOP)).collect()
    }

    fn loops(&self) -> Vec<bool> {
        let mut is_loop = vec![false; self.children.len()];
        for (&(_, target), way) in &self.ways {
            is_loop[target] |= *way == Way::Repeat;
            is_loop[TOP] |= *way == Way::ThroughTop;
        }
        is_loop
    }

    fn depth(&self) -> usize {
        let mut depths: Vec<usize> = self.loops().into_iter().map(usize::from).collect();
        for (place, children) in self.children.iter().enumerate() {
            for (later, &child) in children.iter().rev().enumerate() {
                depths[child] += depths[place] + later;
            }
        }
        depths.into_iter().max().unwrap_or(0)
    }

    fn name(&self, place: usize) -> String {
        place.checked_sub(1).map_or("top".to_owned(), |index| self.labels[index].to_string())
    }

    /// Each piece stands just after the block that bears its label.
    fn write(&self, out: &mut CodeWriter) {
        let is_loop = self.loops();
        // `None` ends a loop.
        let mut pending = vec![Some(TOP)];
        while let Some(next) = pending.pop() {
            let Some(place) = next else {
                out.line("}");
                continue;
            };
            if place != TOP {
                writeln!(out, "}} // '{}:", self.name(place));
            }
            if is_loop[place] {
                writeln!(out, "'{}_again: loop {{", self.name(place));
                pending.push(None);
            }
            let children = if self.is_flat { &[][..] } else { &self.children[place] };
            let openers: Vec<_> =
                children.iter().rev().map(|&child| format!("'{}: {{", self.name(child))).collect();
            openers.chunks(LABELS_PER_LINE).for_each(|line| out.line(&line.join(" ")));
            pending.extend(children.iter().rev().copied().map(Some));
            out.indented(|out| match place {
                TOP => self.write_top(out),
                _ => self.write_piece(out, place),
            });
        }
    }

    fn write_top(&self, out: &mut CodeWriter) {
        let mut arms: Vec<_> = self.keys.iter().collect();
        arms.sort_by_key(|(_, keys)| keys.len());
        out.line("match yy_next {");
        for (index, &(&place, keys)) in arms.iter().enumerate() {
            let keys: Vec<_> = keys.iter().map(usize::to_string).collect();
            let pattern = if index + 1 == arms.len() { "_".to_owned() } else { keys.join(" | ") };
            if self.is_flat {
                writeln!(out, "    {pattern} => {{ // '{}:", self.name(place));
                out.indented(|out| out.indented(|out| self.write_piece(out, place)));
                out.line("    }");
            } else {
                writeln!(out, "    {pattern} => break '{},", self.name(place));
            }
        }
        out.line("}");
    }

    fn write_piece(&self, out: &mut CodeWriter, place: usize) {
        for (text, jump) in &self.jumps.pieces[&self.labels[place - 1]].lines {
            out.text(text);
            if let Some((label, after)) = jump {
                let target = self.places[label];
                match self.ways[&(place, target)] {
                    Way::Forward => write!(out, "break '{label}"),
                    Way::Repeat => write!(out, "continue '{label}_again"),
                    Way::ThroughTop => {
                        write!(
                            out,
                            "{{ yy_next = {}; continue 'top_again }}",
                            self.keys[&target][0]
                        );
                    }
                }
                out.text(after);
            }
            out.end_line();
        }
    }
}
