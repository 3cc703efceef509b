//! The nodes, each stored once, so that equal functions are the same node.
//!
//! A node comes after its children. So a loop over them works bottom-up, and nothing recurses.

use alloc::{format, string::String, vec, vec::Vec};

use super::apply::Workings;
use crate::formula::limits::Grouped;

/// It stays valid until the next [`Store::keep_only`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(pub(super) u32);

impl Node {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn constant(value: bool) -> Self {
        Self(value.into())
    }

    pub fn is_constant(self) -> bool {
        self.0 < 2
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `low` if the variable of `level` is false, and else `high`. Terminals lie below every level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Decision {
    pub level: u32,
    pub low: Node,
    pub high: Node,
}

/// The limit of nodes is reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Full(usize);

impl Full {
    pub fn cause(self) -> String {
        format!("the decision diagram needs more than {} nodes", Grouped(self.0 as u64))
    }

    /// For a user who can choose the order.
    pub fn message(self) -> String {
        self.cause() + "; another order of the variables may need fewer"
    }
}

/// The rest of a slot has bits of its node's hash, so that most probes need not fetch the node.
const INDEX_MASK: u32 = (1 << 24) - 1;
const FEWEST_SLOTS: usize = 64;

pub(crate) struct Store {
    nodes: Vec<Decision>,
    /// Open addressing, at most half full. 0 is empty.
    slots: Vec<u32>,
    limit: usize,
    peak: usize,
    pub(super) workings: Workings,
}

impl Store {
    pub fn new(limit: usize) -> Self {
        debug_assert!(limit + 2 <= INDEX_MASK as usize);
        let terminal = |node| Decision { level: u32::MAX, low: node, high: node };
        let nodes = [Node::FALSE, Node::TRUE].map(terminal).into();
        Self { nodes, slots: vec![0; FEWEST_SLOTS], limit, peak: 0, workings: Workings::default() }
    }

    /// Of decision nodes, with those that nothing needs any more.
    pub fn count(&self) -> usize {
        self.nodes.len() - 2
    }

    /// The highest count so far.
    pub fn peak(&self) -> usize {
        self.peak.max(self.count())
    }

    #[inline]
    pub fn at(&self, node: Node) -> Decision {
        self.nodes[node.index()]
    }

    /// What `node` comes to under each value of the variable of `level`, which is not below its own.
    #[inline]
    pub fn cofactors(&self, node: Node, level: u32) -> [Node; 2] {
        let own = self.at(node);
        if own.level == level { [own.low, own.high] } else { [node; 2] }
    }

    /// The children must lie below `level`.
    #[inline]
    pub fn decide(&mut self, level: u32, low: Node, high: Node) -> Result<Node, Full> {
        if low == high {
            return Ok(low);
        }
        let wanted = Decision { level, low, high };
        let (mut position, tag) = self.home(wanted);
        while let slot @ 1.. = self.slots[position] {
            if slot & !INDEX_MASK == tag && self.nodes[(slot & INDEX_MASK) as usize] == wanted {
                return Ok(Node(slot & INDEX_MASK));
            }
            position = (position + 1) & (self.slots.len() - 1);
        }
        if self.count() >= self.limit {
            return Err(Full(self.limit));
        }
        let node = Node(self.nodes.len() as u32);
        self.slots[position] = tag | node.0;
        self.nodes.push(wanted);
        if 2 * self.nodes.len() > self.slots.len() {
            self.index_anew(2 * self.slots.len());
        }
        Ok(node)
    }

    #[inline]
    fn home(&self, Decision { level, low, high }: Decision) -> (usize, u32) {
        let hash = mix(level, low, high);
        ((hash >> (64 - self.slots.len().ilog2())) as usize, hash as u32 & !INDEX_MASK)
    }

    fn index_anew(&mut self, size: usize) {
        self.slots.clear();
        self.slots.resize(size, 0);
        for index in 2..self.nodes.len() {
            let (mut position, tag) = self.home(self.nodes[index]);
            while self.slots[position] != 0 {
                position = (position + 1) & (size - 1);
            }
            self.slots[position] = tag | index as u32;
        }
    }

    /// The decision nodes of these diagrams, children first.
    pub fn under(&self, roots: impl IntoIterator<Item = Node>) -> Vec<Node> {
        let mut is_reached = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|root| is_reached[root.index()] = true);
        let mut found = Vec::new();
        for (index, Decision { low, high, .. }) in self.nodes.iter().enumerate().skip(2).rev() {
            if is_reached[index] {
                (is_reached[low.index()], is_reached[high.index()]) = (true, true);
                found.push(Node(index as u32));
            }
        }
        found.reverse();
        found
    }

    /// Drops every node that the roots do not need, and gives the new number of each that stays.
    pub(super) fn keep_only(&mut self, roots: impl IntoIterator<Item = Node>) -> Vec<Node> {
        self.peak = self.peak();
        let kept = self.under(roots);
        let mut images = vec![Node::FALSE; self.nodes.len()];
        images[1] = Node::TRUE;
        for (index, &node) in (2..).zip(&kept) {
            let Decision { level, low, high } = self.at(node);
            self.nodes[index] =
                Decision { level, low: images[low.index()], high: images[high.index()] };
            images[node.index()] = Node(index as u32);
        }
        self.nodes.truncate(2 + kept.len());
        // With room to double, since that is when the next collection is due.
        let room = (4 * self.nodes.len()).min(2 * (self.limit + 2));
        self.index_anew(room.next_power_of_two().max(FEWEST_SLOTS));
        self.workings.forget();
        images
    }
}

/// The high bits are the best.
#[inline]
pub(super) fn mix(first: u32, second: Node, third: Node) -> u64 {
    let pair = u64::from(second.0) << 32 | u64::from(third.0);
    let hash = (pair ^ u64::from(first).wrapping_mul(0xd6e8_feb8_6659_fd93))
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}
