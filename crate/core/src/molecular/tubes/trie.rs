//! A set of partial assignments as a tree whose equal branches are one node. Multiplying clauses out makes
//! sets with much in common: a million strands take a few thousand nodes.
//!
//! The last variable is on top, and a node comes after its children.

use alloc::{vec, vec::Vec};

use crate::formula::{Lit, Var};

/// What a strand has of a variable: nothing, the variable, or its negation. Strands sort in that order.
pub(super) const STATES: usize = 3;

pub(super) fn state_of(lit: Lit) -> usize {
    1 + usize::from(!lit.is_positive())
}

/// For each state of a variable, those that it becomes, a bit each. With none, its strands are dropped.
pub(super) type Moves = [u8; STATES];

const NO_STRAND: u32 = 0;
const START: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Fork {
    /// The DIMACS number of its variable, and 0 for the two ends. Some strand under it has that variable.
    height: u32,
    children: [u32; STATES],
}

const ENDS: [Fork; 2] = [Fork { height: 0, children: [NO_STRAND; STATES] }; 2];

pub(super) struct Trie {
    /// All of them lie under the root.
    forks: Vec<Fork>,
    root: u32,
    pub size: u64,
    /// By height: how many strands have the variable, and how many its negation.
    tallies: Vec<[u64; 2]>,
}

impl Trie {
    pub fn start() -> Self {
        Builder::with_room(0).finish(START)
    }

    pub fn node_count(&self) -> usize {
        self.forks.len()
    }

    /// How many strands are in each state.
    pub fn tally(&self, var: Var) -> [u64; STATES] {
        let [with, against] =
            self.tallies.get(var.to_dimacs() as usize).copied().unwrap_or_default();
        [self.size - with - against, with, against]
    }

    pub fn literal_count(&self) -> u64 {
        self.tallies.iter().flatten().sum()
    }

    /// In ascending order, each built up from `empty` with its last literal first.
    pub fn strands<S: Clone, F: Fn(&mut S, Lit)>(
        &self,
        empty: S,
        insert: F,
    ) -> impl Iterator<Item = S> + use<'_, S, F> {
        let mut pending = Vec::from_iter((self.root != NO_STRAND).then_some((self.root, empty)));
        core::iter::from_fn(move || {
            loop {
                let (node, strand) = pending.pop()?;
                if node == START {
                    return Some(strand);
                }
                let Fork { height, children } = self.forks[node as usize];
                for state in (0..STATES).rev().filter(|&state| children[state] != NO_STRAND) {
                    let mut longer = strand.clone();
                    if state > 0 {
                        insert(&mut longer, Var::from_index(height - 1).lit(state == 1));
                    }
                    pending.push((children[state], longer));
                }
            }
        })
    }
}

/// Where tries are changed and joined. It recurses on the variables, of which a strand has few.
///
/// Its two tables are plain arrays, which in WebAssembly take half the time of hash maps.
pub(super) struct Builder {
    forks: Vec<Fork>,
    /// The forks by their hashes: open addressing, at most half full, with [`NO_STRAND`] for a gap.
    slots: Vec<u32>,
    /// Earlier unions. A new one overwrites what has its place.
    unions: Vec<([u32; 2], u32)>,
}

/// A place in a table whose length is a power of two.
fn place_of<const COUNT: usize>(numbers: [u32; COUNT], length: usize) -> usize {
    let mix = |hash: u64, number| (hash ^ u64::from(number)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (numbers.into_iter().fold(0, mix) >> (64 - length.ilog2())) as usize
}

impl Builder {
    /// For changes to a trie of so many nodes.
    pub fn with_room(nodes: usize) -> Self {
        let mut builder = Self { forks: ENDS.into(), slots: Vec::new(), unions: Vec::new() };
        builder.forks.reserve(3 * nodes);
        builder.index_anew((6 * nodes).max(64).next_power_of_two());
        builder
    }

    fn index_anew(&mut self, length: usize) {
        (self.slots, self.unions) = (vec![NO_STRAND; length], vec![Default::default(); length / 8]);
        for node in ENDS.len()..self.forks.len() {
            let place = self.slot_of(self.forks[node]);
            self.slots[place] = node as u32;
        }
    }

    /// The one that has it, or the gap where it belongs.
    #[inline]
    fn slot_of(&self, fork: Fork) -> usize {
        let [without, with, against] = fork.children;
        let mut place = place_of([fork.height, without, with, against], self.slots.len());
        while self.slots[place] != NO_STRAND && self.forks[self.slots[place] as usize] != fork {
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    fn fork(&mut self, height: u32, children: [u32; STATES]) -> u32 {
        if let [without, NO_STRAND, NO_STRAND] = children {
            return without;
        } else if 2 * self.forks.len() > self.slots.len() {
            self.index_anew(2 * self.slots.len());
        }
        let place = self.slot_of(Fork { height, children });
        if self.slots[place] == NO_STRAND {
            self.slots[place] = self.forks.len() as u32;
            self.forks.push(Fork { height, children });
        }
        self.slots[place]
    }

    /// Of a node that is not above `height`.
    fn children(&self, node: u32, height: u32) -> [u32; STATES] {
        let fork = self.forks[node as usize];
        if fork.height == height { fork.children } else { [node, NO_STRAND, NO_STRAND] }
    }

    /// Gives its root.
    pub fn import(&mut self, trie: &Trie) -> u32 {
        let mut images = vec![NO_STRAND, START];
        for fork in &trie.forks[ENDS.len()..] {
            images.push(self.fork(fork.height, fork.children.map(|child| images[child as usize])));
        }
        images[trie.root as usize]
    }

    #[inline]
    pub fn union(&mut self, first: u32, second: u32) -> u32 {
        let pair = [first.min(second), first.max(second)];
        if pair[0] == NO_STRAND || first == second { pair[1] } else { self.unite(pair) }
    }

    fn unite(&mut self, pair: [u32; 2]) -> u32 {
        let (key, known) = self.unions[place_of(pair, self.unions.len())];
        if key == pair {
            return known;
        }
        let height = self.forks[pair[0] as usize].height.max(self.forks[pair[1] as usize].height);
        let (left, right) = (self.children(pair[0], height), self.children(pair[1], height));
        let children = core::array::from_fn(|state| self.union(left[state], right[state]));
        let union = self.fork(height, children);
        let place = place_of(pair, self.unions.len());
        self.unions[place] = (pair, union);
        union
    }

    /// The union of what each change makes of `root`. They are of different variables, the last one first.
    pub fn changed(&mut self, root: u32, changes: &[(Var, Moves)]) -> u32 {
        let mut images = vec![None; (root as usize + 1) * changes.len()];
        self.change_under(root, changes, &mut images)
    }

    /// `images` has a row of equal length for each change, with what is known from that change on.
    #[inline]
    fn change_under(
        &mut self,
        node: u32,
        changes: &[(Var, Moves)],
        images: &mut [Option<u32>],
    ) -> u32 {
        if node == NO_STRAND || changes.is_empty() {
            return NO_STRAND;
        }
        images[node as usize].unwrap_or_else(|| self.change_anew(node, changes, images))
    }

    fn change_anew(
        &mut self,
        node: u32,
        changes: &[(Var, Moves)],
        images: &mut [Option<u32>],
    ) -> u32 {
        let (own, (var, moves)) = (self.forks[node as usize], changes[0]);
        let image = if own.height > var.to_dimacs() {
            let children = own.children.map(|child| self.change_under(child, changes, images));
            self.fork(own.height, children)
        } else {
            let (old, row) = (self.children(node, var.to_dimacs()), images.len() / changes.len());
            let mut new =
                old.map(|child| self.change_under(child, &changes[1..], &mut images[row..]));
            for (from, targets) in old.into_iter().zip(moves) {
                for to in (0..STATES).filter(|to| targets >> to & 1 == 1) {
                    new[to] = self.union(new[to], from);
                }
            }
            self.fork(var.to_dimacs(), new)
        };
        images[node as usize] = Some(image);
        image
    }

    pub fn finish(self, root: u32) -> Trie {
        // A node that no path reaches is dropped. Each strand is a path, so their numbers fit.
        let mut paths_to = vec![0_u64; self.forks.len()];
        paths_to[root as usize] = 1;
        for node in (ENDS.len()..=root as usize).rev() {
            let paths = paths_to[node];
            self.forks[node].children.iter().for_each(|&child| paths_to[child as usize] += paths);
        }
        let (mut forks, mut sizes) = (Vec::from(ENDS), vec![0, 1]);
        let mut tallies = vec![[0; 2]; self.forks[root as usize].height as usize + 1];
        let mut images = Vec::from_iter(0..self.forks.len() as u32);
        for node in (ENDS.len()..=root as usize).filter(|&node| paths_to[node] > 0) {
            let Fork { height, children } = self.forks[node];
            let children = children.map(|child| images[child as usize]);
            let [without, with, against] = children.map(|child| sizes[child as usize]);
            let tally = &mut tallies[height as usize];
            *tally = [tally[0] + paths_to[node] * with, tally[1] + paths_to[node] * against];
            images[node] = forks.len() as u32;
            forks.push(Fork { height, children });
            sizes.push(without + with + against);
        }
        let root = images[root as usize];
        Trie { forks, root, size: sizes[root as usize], tallies }
    }
}
