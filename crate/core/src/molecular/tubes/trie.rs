//! A set of partial assignments as a tree whose equal branches are one node. Multiplying clauses out makes
//! sets with much in common: a million strands take a few thousand nodes.
//!
//! The last variable is on top, and a node comes after its children.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
        Builder::default().finish(START)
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
pub(super) struct Builder {
    forks: Vec<Fork>,
    known: HashMap<Fork, u32>,
    unions: HashMap<[u32; 2], u32>,
}

impl Default for Builder {
    fn default() -> Self {
        Self::with_room(0)
    }
}

impl Builder {
    pub fn with_room(nodes: usize) -> Self {
        Self {
            forks: ENDS.into(),
            known: HashMap::with_capacity(4 * nodes),
            unions: HashMap::with_capacity(2 * nodes),
        }
    }

    fn fork(&mut self, height: u32, children: [u32; STATES]) -> u32 {
        if let [without, NO_STRAND, NO_STRAND] = children {
            return without;
        }
        *self.known.entry(Fork { height, children }).or_insert_with_key(|&fork| {
            self.forks.push(fork);
            self.forks.len() as u32 - 1
        })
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

    pub fn union(&mut self, first: u32, second: u32) -> u32 {
        let key = [first.min(second), first.max(second)];
        if key[0] == NO_STRAND || first == second {
            return key[1];
        } else if let Some(&known) = self.unions.get(&key) {
            return known;
        }
        let height = self.forks[first as usize].height.max(self.forks[second as usize].height);
        let [left, right] = key.map(|node| self.children(node, height));
        let children = [0, 1, 2].map(|state| self.union(left[state], right[state]));
        let union = self.fork(height, children);
        self.unions.insert(key, union);
        union
    }

    /// The strands of `root`, with their states of `var` moved.
    pub fn moved(&mut self, root: u32, var: Var, moves: Moves) -> u32 {
        self.move_under(root, var.to_dimacs(), moves, &mut vec![None; root as usize + 1])
    }

    fn move_under(
        &mut self,
        node: u32,
        height: u32,
        moves: Moves,
        images: &mut [Option<u32>],
    ) -> u32 {
        if let Some(image) = images[node as usize] {
            return image;
        }
        let own = self.forks[node as usize];
        let image = if own.height > height {
            let children = own.children.map(|child| self.move_under(child, height, moves, images));
            self.fork(own.height, children)
        } else {
            let (old, mut new) = (self.children(node, height), [NO_STRAND; STATES]);
            for (from, to) in (0..STATES).flat_map(|from| (0..STATES).map(move |to| (from, to))) {
                if moves[from] >> to & 1 == 1 {
                    new[to] = self.union(new[to], old[from]);
                }
            }
            self.fork(height, new)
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
