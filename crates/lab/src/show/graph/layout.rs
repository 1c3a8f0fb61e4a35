//! Places an automaton's states in columns, from left to right.
//!
//! This follows Sugiyama, Tagawa and Toda, "Methods for Visual Understanding of Hierarchical System
//! Structures" (1981). States take the even columns and the labels of edges the odd ones.

use std::collections::VecDeque;

use crate::show::svg::Point;

/// Beyond this many states and bends, a drawing is of no use to anyone.
const MOST_SLOTS: usize = 60_000;
const SWEEPS: usize = 12;
const MARGIN: f64 = 14.0;
const ROW_GAP: f64 = 8.0;

/// The room that a state or a label needs around its anchor.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) width: f64,
    pub(super) above: f64,
    pub(super) below: f64,
}

pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: Extent,
}

/// A place in a column: a state, a label, or an edge passing through.
#[derive(Clone, Debug, Default)]
pub(super) struct Slot {
    pub(super) at: Point,
    pub(super) extent: Extent,
    pub(super) column: usize,
    neighbours: Vec<usize>,
}

pub(super) struct Layout {
    /// The states come first, in their own order.
    pub(super) slots: Vec<Slot>,
    /// For each link, the slots that it passes; the first holds its label.
    pub(super) routes: Vec<Vec<usize>>,
    pub(super) column_widths: Vec<f64>,
    pub(super) size: Point,
}

impl Layout {
    /// No link may be a loop. Gives `None` for a graph that is too large.
    pub(super) fn new(nodes: &[Extent], ranks: &[usize], links: &[Link]) -> Option<Self> {
        let slot = |extent, column| Slot { extent, column, ..Slot::default() };
        let mut slots: Vec<Slot> =
            nodes.iter().zip(ranks).map(|(&e, rank)| slot(e, 2 * rank)).collect();
        let mut routes = Vec::new();
        for link in links {
            let mut route: Vec<usize> = Vec::new();
            for column in columns_between(slots[link.from].column, slots[link.to].column) {
                let extent = if route.is_empty() { link.label } else { Extent::default() };
                route.push(slots.len());
                slots.push(slot(extent, column));
            }
            for pair in [&[link.from], &route[..], &[link.to]].concat().windows(2) {
                slots[pair[0]].neighbours.push(pair[1]);
                slots[pair[1]].neighbours.push(pair[0]);
            }
            routes.push(route);
            if slots.len() > MOST_SLOTS {
                return None;
            }
        }
        let mut layout = Self { slots, routes, column_widths: Vec::new(), size: Point::default() };
        let columns = layout.arrange();
        layout.spread(&columns);
        Some(layout)
    }

    /// Orders each column by its slots' barycentres, and gives the slots their heights.
    fn arrange(&mut self) -> Vec<Vec<usize>> {
        let count = self.slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0);
        let mut columns = vec![Vec::new(); count];
        self.slots.iter().enumerate().for_each(|(id, slot)| columns[slot.column].push(id));
        for sweep in 0..=SWEEPS {
            let rightwards = sweep % 2 == 0;
            for step in 0..count {
                let column = if rightwards { step } else { count - 1 - step };
                // The later sweeps heed both sides, which straightens the edges.
                let heeds = |other: usize| sweep > SWEEPS / 2 || (other < column) == rightwards;
                let mut wishes: Vec<(f64, usize)> =
                    columns[column].iter().map(|&id| (self.barycentre(id, heeds), id)).collect();
                wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
                self.stack(&wishes);
                columns[column] = wishes.into_iter().map(|(_, id)| id).collect();
            }
        }
        columns
    }

    fn barycentre(&self, id: usize, heeds: impl Fn(usize) -> bool) -> f64 {
        let neighbours = self.slots[id].neighbours.iter().map(|&other| &self.slots[other]);
        let heeded = neighbours.filter(|other| heeds(other.column));
        let (sum, count) =
            heeded.fold((0.0, 0.0), |(sum, count), other| (sum + other.at.y, count + 1.0));
        if count == 0.0 { self.slots[id].at.y } else { sum / count }
    }

    /// Puts each slot as near to its wish as the others allow, by pooling adjacent violators.
    fn stack(&mut self, wishes: &[(f64, usize)]) {
        let mut offsets = Vec::new();
        let mut bottom = 0.0;
        // Each pool is a run of slots that touch: the sum of their wished shifts, and their count.
        let mut pools: Vec<(f64, usize)> = Vec::new();
        let shift = |(sum, count): (f64, usize)| sum / count as f64;
        for &(wish, id) in wishes {
            let Extent { above, below, .. } = self.slots[id].extent;
            offsets.push(bottom + above);
            let mut pool = (wish - bottom - above, 1);
            while let Some((sum, count)) = pools.pop_if(|before| shift(*before) > shift(pool)) {
                pool = (pool.0 + sum, pool.1 + count);
            }
            pools.push(pool);
            bottom += above + below + ROW_GAP;
        }
        let shifts = pools.into_iter().flat_map(|pool| std::iter::repeat_n(shift(pool), pool.1));
        for ((&(_, id), offset), shift) in wishes.iter().zip(offsets).zip(shifts) {
            self.slots[id].at.y = offset + shift;
        }
    }

    /// Sets the columns apart, further where edges are steep, and moves the whole into view.
    fn spread(&mut self, columns: &[Vec<usize>]) {
        let tops = self.slots.iter().map(|slot| slot.at.y - slot.extent.above);
        let top = tops.fold(f64::INFINITY, f64::min);
        self.slots.iter_mut().for_each(|slot| slot.at.y += MARGIN - top);
        // The arrow into the start state needs room too.
        let mut left = MARGIN + 24.0;
        for column in columns {
            let slots = || column.iter().map(|&id| &self.slots[id]);
            let width = slots().map(|slot| slot.extent.width).fold(0.0, f64::max);
            let climb = slots().map(|slot| self.steepest_to_the_right(slot)).fold(0.0, f64::max);
            column.iter().for_each(|&id| self.slots[id].at.x = left + width / 2.0);
            self.column_widths.push(width);
            self.size.x = left + width + MARGIN;
            left += width + (14.0 + climb / 2.0).min(170.0);
        }
        let bottoms = self.slots.iter().map(|slot| slot.at.y + slot.extent.below);
        self.size.y = bottoms.fold(0.0, f64::max) + MARGIN;
    }

    fn steepest_to_the_right(&self, slot: &Slot) -> f64 {
        let neighbours = slot.neighbours.iter().map(|&other| &self.slots[other]);
        let ahead = neighbours.filter(|other| other.column > slot.column);
        ahead.map(|other| (other.at.y - slot.at.y).abs()).fold(0.0, f64::max)
    }
}

/// Each node's distance from a start, or from the first node of its part that no start reaches.
pub(super) fn ranks_by_distance(count: usize, starts: &[usize], links: &[Link]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    links.iter().for_each(|link| successors[link.from].push(link.to));
    let mut ranks = vec![None; count];
    let mut queue: VecDeque<(usize, usize)> = starts.iter().map(|&start| (start, 0)).collect();
    for stray in 0..=count {
        while let Some((node, rank)) = queue.pop_front() {
            if ranks[node].is_none() {
                ranks[node] = Some(rank);
                queue.extend(successors[node].iter().map(|&next| (next, rank + 1)));
            }
        }
        queue.extend((stray < count).then_some((stray, 0)));
    }
    ranks.into_iter().flatten().collect()
}

/// Puts each node after all the earlier ones that lead to it. The links must be in order.
pub(super) fn ranks_in_order(count: usize, links: &[Link]) -> Vec<usize> {
    let mut ranks = vec![0; count];
    for link in links.iter().filter(|link| link.from < link.to) {
        ranks[link.to] = ranks[link.to].max(ranks[link.from] + 1);
    }
    ranks
}

/// The columns that an edge passes. Within one column, it goes out to the right and comes back.
fn columns_between(from: usize, to: usize) -> Vec<usize> {
    match from.cmp(&to) {
        std::cmp::Ordering::Less => (from + 1..to).collect(),
        std::cmp::Ordering::Equal => vec![from + 1],
        std::cmp::Ordering::Greater => (to + 1..from).rev().collect(),
    }
}
