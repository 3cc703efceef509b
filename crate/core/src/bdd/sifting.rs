//! Looks for a good order by Rudell's sifting: each variable in turn is moved through the levels, and
//! left where the diagram is smallest. A swap of two neighbours changes only their own nodes, so this
//! works on a copy that counts the uses of each node.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashMap;

use super::{Node, Store};
use crate::work::Pace;

/// A variable goes no further in a direction in which the diagram has grown to this many times the best.
const GROWTH: usize = 2;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Named by its level at the start.
    variable: u32,
    children: [u32; 2],
    uses: u32,
}

struct Sifter {
    entries: Vec<Entry>,
    free: Vec<u32>,
    /// For each variable, its nodes by their children.
    tables: Vec<HashMap<[u32; 2], u32>>,
    order: Vec<u32>,
    size: usize,
}

/// The levels of `root` in a better order, or in the same. It ends when a round gains nothing, or after
/// about `ticks`.
pub(crate) async fn sift(store: &Store, root: Node, ticks: u64, pace: &Pace) -> Vec<u32> {
    let (mut sifter, deadline) = (Sifter::of(store, root), pace.now() + ticks);
    loop {
        let (size, mut variables) = (sifter.size, sifter.order.clone());
        variables.sort_by_key(|&variable| Reverse(sifter.tables[variable as usize].len()));
        for variable in variables.into_iter().take_while(|_| pace.now() < deadline) {
            sifter.settle(variable, pace).await;
        }
        if sifter.size == size {
            return sifter.order;
        }
    }
}

impl Sifter {
    fn of(store: &Store, root: Node) -> Self {
        let nodes = store.under([root]);
        let mut order = Vec::from_iter(nodes.iter().map(|&node| store.at(node).level));
        order.sort_unstable();
        order.dedup();
        let mut tables = vec![HashMap::new(); order.last().map_or(0, |&last| last as usize + 1)];
        // No variable has a terminal, and no terminal runs out of uses.
        let mut entries = vec![Entry::default(); root.index().max(1) + 1];
        entries[..2].fill(Entry { variable: u32::MAX, children: [0; 2], uses: 1 });
        entries[root.index()].uses += 1;
        for &node in &nodes {
            let own = store.at(node);
            let (entry, children) = (&mut entries[node.index()], [own.low.0, own.high.0]);
            (entry.variable, entry.children) = (own.level, children);
            children.iter().for_each(|&child| entries[child as usize].uses += 1);
            tables[own.level as usize].insert(children, node.0);
        }
        Self { entries, free: Vec::new(), tables, order, size: nodes.len() }
    }

    async fn settle(&mut self, variable: u32, pace: &Pace) {
        let start = self.order.iter().position(|&own| own == variable).expect("it has a level");
        let (mut level, mut best) = (start, (self.size, start));
        for end in [0, self.order.len() - 1] {
            while level != end && (self.size <= GROWTH * best.0 || (level < start && end > 0)) {
                level = self.step(level, end, pace).await;
                if self.size < best.0 {
                    best = (self.size, level);
                }
            }
        }
        while level != best.1 {
            level = self.step(level, best.1, pace).await;
        }
    }

    /// Moves the variable of `level` one towards `end`, and says where it is.
    async fn step(&mut self, level: usize, end: usize, pace: &Pace) -> usize {
        let next = if end < level { level - 1 } else { level + 1 };
        let upper = level.min(next);
        pace.spend(8 + 16 * self.tables[self.order[upper] as usize].len() as u64).await;
        self.swap(upper);
        next
    }

    fn swap(&mut self, level: usize) {
        let (upper, lower) = (self.order[level], self.order[level + 1]);
        self.order.swap(level, level + 1);
        let is_lower = |&child: &u32| self.entries[child as usize].variable == lower;
        let table = &mut self.tables[upper as usize];
        let moved = Vec::from_iter(table.extract_if(|children, _| children.iter().any(is_lower)));
        for (children, node) in moved {
            let [low, high] = children.map(|child| match self.entries[child as usize] {
                Entry { variable, children, .. } if variable == lower => children,
                _ => [child; 2],
            });
            let swapped = [0, 1].map(|side| self.take_up(upper, [low[side], high[side]]));
            children.into_iter().for_each(|child| self.release(child));
            let entry = &mut self.entries[node as usize];
            (entry.variable, entry.children) = (lower, swapped);
            self.tables[lower as usize].insert(swapped, node);
        }
    }

    /// The node for this decision, with one more use.
    fn take_up(&mut self, variable: u32, children: [u32; 2]) -> u32 {
        let Self { entries, free, tables, size, .. } = self;
        let make = || {
            let node = free.pop().unwrap_or(entries.len() as u32);
            entries.resize(entries.len().max(node as usize + 1), Entry::default());
            entries[node as usize] = Entry { variable, children, uses: 0 };
            children.iter().for_each(|&child| entries[child as usize].uses += 1);
            *size += 1;
            node
        };
        let node = if children[0] == children[1] {
            children[0]
        } else {
            *tables[variable as usize].entry(children).or_insert_with(make)
        };
        self.entries[node as usize].uses += 1;
        node
    }

    /// In a swap, the children of a node that dies have been taken up by others, so none dies with it.
    fn release(&mut self, node: u32) {
        let entry = &mut self.entries[node as usize];
        entry.uses -= 1;
        if let Entry { variable, children, uses: 0 } = *entry {
            self.tables[variable as usize].remove(&children);
            children.iter().for_each(|&child| self.entries[child as usize].uses -= 1);
            self.free.push(node);
            self.size -= 1;
        }
    }
}
