//! The live signals in their order on the line: a doubly linked list in one array, whose slots are
//! reused, so that memory follows the signals alive.

use alloc::vec::Vec;
use core::{iter, ops::Index};

use super::{MetaId, int::Int};

pub(super) type Slot = u32;
const NONE: Slot = Slot::MAX;

pub(super) struct Signal {
    pub meta: MetaId,
    /// Where it is, or would have been, at time 0.
    pub origin: Int,
    /// The longest chain of collisions that led to it.
    pub depth: u64,
    /// Its segment, if a diagram is being recorded.
    pub segment: u32,
}

struct Node {
    signal: Signal,
    /// Both `NONE` in a free slot, which therefore never looks like half of a collision.
    left: Slot,
    right: Slot,
}

pub(super) struct Line {
    nodes: Vec<Node>,
    free: Vec<Slot>,
    leftmost: Slot,
}

fn slot(link: Slot) -> Option<Slot> {
    (link != NONE).then_some(link)
}

impl Line {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), free: Vec::new(), leftmost: NONE }
    }

    pub fn count(&self) -> usize {
        self.nodes.len() - self.free.len()
    }

    pub fn left_of(&self, of: Slot) -> Option<Slot> {
        slot(self.nodes[of as usize].left)
    }

    pub fn right_of(&self, of: Slot) -> Option<Slot> {
        slot(self.nodes[of as usize].right)
    }

    /// From left to right.
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        iter::successors(slot(self.leftmost), |&current| self.right_of(current))
    }

    pub fn multiply_origins(&mut self, factor: &Int) {
        for Node { signal, .. } in &mut self.nodes {
            signal.origin = signal.origin.times(factor);
        }
    }

    /// Inserts just right of `left`, or leftmost.
    #[inline]
    pub fn insert(&mut self, left: Option<Slot>, signal: Signal) -> Slot {
        let right = left.map_or(self.leftmost, |left| self.nodes[left as usize].right);
        let node = Node { signal, left: NONE, right: NONE };
        let new = if let Some(free) = self.free.pop() {
            self.nodes[free as usize] = node;
            free
        } else {
            self.nodes.push(node);
            self.nodes.len() as Slot - 1
        };
        self.link(left.unwrap_or(NONE), new);
        self.link(new, right);
        new
    }

    #[inline]
    pub fn remove(&mut self, old: Slot) {
        let node = &mut self.nodes[old as usize];
        let (left, right) = (node.left, node.right);
        (node.left, node.right, node.signal.origin) = (NONE, NONE, Int::ZERO);
        self.link(left, right);
        self.free.push(old);
    }

    /// Lets the signals from `first` to `last` pass through each other: their order is reversed.
    #[inline]
    pub fn reverse(&mut self, first: Slot, last: Slot, depth: u64) {
        let (before, after) = (self.nodes[first as usize].left, self.nodes[last as usize].right);
        let mut current = first;
        while current != after {
            let node = &mut self.nodes[current as usize];
            (node.left, node.right, node.signal.depth) = (node.right, node.left, depth);
            current = node.left;
        }
        self.link(before, last);
        self.link(first, after);
    }

    #[inline]
    fn link(&mut self, left: Slot, right: Slot) {
        match self.nodes.get_mut(left as usize) {
            Some(node) => node.right = right,
            None => self.leftmost = right,
        }
        if let Some(node) = self.nodes.get_mut(right as usize) {
            node.left = left;
        }
    }
}

impl Index<Slot> for Line {
    type Output = Signal;

    fn index(&self, slot: Slot) -> &Signal {
        &self.nodes[slot as usize].signal
    }
}
