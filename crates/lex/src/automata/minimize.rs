//! Merges the states of a DFA that no input tells apart, in O(m log n) for m transitions.
//!
//! This is Hopcroft's "An n log n Algorithm for Minimizing States in a Finite Automaton" (1971),
//! on the refinable partition of Valmari and Lehtinen, "Efficient Minimization of DFAs with Partial
//! Transition Functions" (2008). Missing transitions cost nothing.

use super::dfa::{JAM, RuleLists};
use super::{Dfa, StateId};

impl Dfa {
    /// The smallest automaton that follows this one, and accepts the first `rules_kept` of each
    /// state's rules. States that can reach no match are left out.
    pub(crate) fn minimized(&self, rules_kept: usize) -> Dfa {
        let mut rule_lists = RuleLists::new();
        let relabelled: Vec<u32> = self
            .rule_lists
            .iter()
            .map(|rules| rule_lists.number(&rules[..rules.len().min(rules_kept)]))
            .collect();
        let labels: Vec<u32> = self.labels.iter().map(|&old| relabelled[old as usize]).collect();

        let incoming = Incoming::new(self);
        let live = incoming.states_that_reach(|state| labels[state] != 0);
        let mut partition = Partition::by_key(labels.len(), |state| (live[state], labels[state]));
        partition.refine(&incoming, &live, self.classes.count());

        // Numbers the blocks breadth first. Each is represented by the first of its states found.
        let mut numbers = vec![JAM; partition.blocks.len()];
        let mut found: Vec<usize> = Vec::new();
        let mut number = |state: usize, found: &mut Vec<usize>| {
            let number = &mut numbers[partition.block_of[state] as usize];
            if *number == JAM {
                *number = found.len() as u32;
                found.push(state);
            }
            *number
        };
        let start = |start: &StateId| StateId::new(number(start.index(), &mut found) as usize);
        let starts = self.starts.iter().map(start).collect();
        let mut table = Vec::with_capacity(partition.blocks.len() * self.classes.count());
        let mut done = 0;
        while let Some(&state) = found.get(done) {
            table.extend(self.raw_row(state).iter().map(|&next| {
                let is_live = next != JAM && live[next as usize];
                if is_live { number(next as usize, &mut found) } else { JAM }
            }));
            done += 1;
        }
        let labels = found.iter().map(|&state| labels[state]).collect();
        Dfa { classes: self.classes.clone(), table, labels, rule_lists: rule_lists.lists, starts }
            .with_fewest_classes()
    }
}

/// The transitions of a DFA, listed by the state that they enter.
struct Incoming {
    /// Where each state's part of the lists begins, and where the last one ends.
    offsets: Vec<usize>,
    sources: Vec<u32>,
    classes: Vec<u8>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut offsets = vec![0; dfa.state_count() + 1];
        dfa.table.iter().filter(|&&next| next != JAM).for_each(|&next| offsets[next as usize] += 1);
        let mut total = 0;
        for offset in &mut offsets {
            total += *offset;
            *offset = total;
        }
        let (mut sources, mut classes) = (vec![0; total], vec![0; total]);
        for state in 0..dfa.state_count() {
            for (class, &next) in dfa.raw_row(state).iter().enumerate() {
                if next != JAM {
                    let offset = &mut offsets[next as usize];
                    *offset -= 1;
                    (sources[*offset], classes[*offset]) = (state as u32, class as u8);
                }
            }
        }
        Incoming { offsets, sources, classes }
    }

    /// The source and class of each transition into `state`.
    fn to(&self, state: usize) -> impl Iterator<Item = (u32, u8)> {
        let part = self.offsets[state]..self.offsets[state + 1];
        self.sources[part.clone()].iter().copied().zip(self.classes[part].iter().copied())
    }

    fn states_that_reach(&self, is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut reaches: Vec<bool> = (0..self.offsets.len() - 1).map(is_goal).collect();
        let mut pending: Vec<usize> = (0..reaches.len()).filter(|&state| reaches[state]).collect();
        while let Some(state) = pending.pop() {
            for (source, _) in self.to(state) {
                if !std::mem::replace(&mut reaches[source as usize], true) {
                    pending.push(source as usize);
                }
            }
        }
        reaches
    }
}

/// A run of [`Partition::states`]. Its marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end_of_marked: u32,
    end: u32,
}

struct Partition {
    /// Every state, with those of one block side by side.
    states: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
}

impl Partition {
    fn by_key<K: Ord>(state_count: usize, key: impl Fn(usize) -> K) -> Self {
        let mut states: Vec<u32> = (0..state_count as u32).collect();
        states.sort_by_key(|&state| key(state as usize));
        let (mut place_of, mut block_of) = (vec![0; state_count], vec![0; state_count]);
        let mut blocks = Vec::new();
        let mut place = 0;
        for run in states.chunk_by(|&a, &b| key(a as usize) == key(b as usize)) {
            let start = place;
            for &state in run {
                (place_of[state as usize], block_of[state as usize]) = (place, blocks.len() as u32);
                place += 1;
            }
            blocks.push(Block { start, end_of_marked: start, end: place });
        }
        Partition { states, place_of, block_of, blocks, touched: Vec::new() }
    }

    /// Splits blocks until, on every class, the states of a block all enter one block or none.
    /// Each block is a splitter once: a split makes a new block only of its smaller half.
    fn refine(&mut self, incoming: &Incoming, live: &[bool], class_count: usize) {
        let mut sources_by_class = vec![Vec::new(); class_count];
        let mut classes_seen = Vec::new();
        let mut splitters: Vec<usize> = (0..self.blocks.len()).collect();
        while let Some(splitter) = splitters.pop() {
            let Block { start, end, .. } = self.blocks[splitter];
            let states = &self.states[start as usize..end as usize];
            for &state in states.iter().filter(|&&state| live[state as usize]) {
                for (source, class) in incoming.to(state as usize) {
                    let sources = &mut sources_by_class[usize::from(class)];
                    if sources.is_empty() {
                        classes_seen.push(usize::from(class));
                    }
                    sources.push(source);
                }
            }
            let first_new = self.blocks.len();
            for class in classes_seen.drain(..) {
                sources_by_class[class].drain(..).for_each(|source| self.mark(source));
                self.split_marked();
            }
            splitters.extend(first_new..self.blocks.len());
        }
    }

    fn mark(&mut self, state: u32) {
        let id = self.block_of[state as usize];
        let block = &mut self.blocks[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.end_of_marked == block.start {
            self.touched.push(id);
        }
        let (from, to) = (self.place_of[state as usize], block.end_of_marked);
        block.end_of_marked += 1;
        let displaced = self.states[to as usize];
        self.states.swap(from as usize, to as usize);
        (self.place_of[state as usize], self.place_of[displaced as usize]) = (to, from);
    }

    fn split_marked(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block { start, end_of_marked: middle, end } = self.blocks[id as usize];
            let unmarked = |start, end| Block { start, end_of_marked: start, end };
            let (mut small, mut large) = (unmarked(start, middle), unmarked(middle, end));
            if middle - start > end - middle {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[id as usize] = large;
            if small.start < small.end {
                for &state in &self.states[small.start as usize..small.end as usize] {
                    self.block_of[state as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }
}
