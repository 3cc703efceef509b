//! Which variables to decide first, so that the formula falls apart soon: those near the centre of
//! a tree decomposition (Korhonen and Järvisalo). The tree comes from eliminating, again and again,
//! the variable whose neighbours lack the fewest links among themselves.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::{formula::Cnf, pace::Pace};

/// Past this effort, the variables that are left make one bag.
const MOST_TICKS: u64 = 30_000_000;
/// Links are not counted for a variable with more neighbours than this.
const MOST_COUNTED_NEIGHBOURS: usize = 64;
/// A longer clause links its variables in a chain, not each to each.
const LONGEST_CLIQUE: usize = 100;

/// Up to this many links are added at random, so that each try makes another tree.
const NOISE: u32 = 3;

/// A bonus for each variable. The narrower the tree, the more it outweighs other scores.
pub(super) async fn priorities(cnf: &Cnf, pace: &Pace) -> Vec<f64> {
    let graph = Graph::of(cnf, pace).await;
    let started_at = pace.now();
    let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
    let mut tree = Tree::of(graph.clone(), &mut random, pace).await;
    // A better tree is worth seeking while the search looks long.
    while ((pace.now() - started_at) as f64) < tree.cost().min(MOST_TICKS as f64) {
        let other = Tree::of(graph.clone(), &mut random, pace).await;
        if other.cost() < tree.cost() {
            tree = other;
        }
    }
    let depths = tree.depths();
    let linked = tree.bags.iter().filter(|bag| !bag.is_empty()).count() as f64;
    let width = tree.bags.iter().map(Vec::len).max().unwrap_or(0).max(tree.left_over).max(1) as f64;
    let narrowness = linked / width;
    let step = (narrowness * narrowness * narrowness / 16.0).min(1e4);
    depths.into_iter().map(|depth| -step * f64::from(depth)).collect()
}

#[derive(Clone)]
struct Graph {
    neighbours: Vec<Vec<u32>>,
    is_marked: Vec<bool>,
    ticks: u64,
}

impl Graph {
    async fn of(cnf: &Cnf, pace: &Pace) -> Self {
        let count = cnf.variable_count() as usize;
        let mut graph =
            Self { neighbours: vec![Vec::new(); count], is_marked: vec![false; count], ticks: 0 };
        let mut links_left = MOST_TICKS;
        for clause in cnf.clauses() {
            let is_clique = clause.len() <= LONGEST_CLIQUE && links_left > 0;
            for group in clause.windows(if is_clique { clause.len().max(1) } else { 2 }) {
                for lit in group {
                    let others = group.iter().filter(|other| other.var() != lit.var());
                    graph.neighbours[lit.var().index()]
                        .extend(others.map(|other| other.var().index() as u32));
                }
                links_left = links_left.saturating_sub(group.len().pow(2) as u64);
                pace.spend(group.len().pow(2) as u64).await;
            }
        }
        for list in &mut graph.neighbours {
            list.sort_unstable();
            list.dedup();
            pace.spend(list.len() as u64).await;
        }
        graph
    }

    /// The links that eliminating `vertex` would add.
    fn fill(&mut self, vertex: u32) -> u64 {
        let own = &self.neighbours[vertex as usize];
        let pairs = own.len() as u64 * own.len().saturating_sub(1) as u64;
        if own.len() > MOST_COUNTED_NEIGHBOURS {
            return pairs;
        }
        own.iter().for_each(|&other| self.is_marked[other as usize] = true);
        let mut present = 0;
        for &other in own {
            let theirs = &self.neighbours[other as usize];
            self.ticks += 1 + theirs.len() as u64 / 4;
            present +=
                theirs.iter().filter(|&&third| self.is_marked[third as usize]).count() as u64;
        }
        own.iter().for_each(|&other| self.is_marked[other as usize] = false);
        pairs - present
    }

    /// Links the neighbours of `vertex` to each other, and returns them.
    fn eliminate(&mut self, vertex: u32) -> Vec<u32> {
        let bag = mem::take(&mut self.neighbours[vertex as usize]);
        for &member in &bag {
            let list = &mut self.neighbours[member as usize];
            self.ticks += (list.len() + bag.len()) as u64;
            list.retain(|&other| other != vertex);
            let known = list.len();
            list.iter().for_each(|&other| self.is_marked[other as usize] = true);
            list.extend(
                bag.iter().filter(|&&other| other != member && !self.is_marked[other as usize]),
            );
            list[..known].iter().for_each(|&other| self.is_marked[other as usize] = false);
        }
        bag
    }
}

/// A forest with a node for each variable. Children are eliminated before their parents.
struct Tree {
    order: Vec<u32>,
    /// The neighbours that each variable had when it was eliminated.
    bags: Vec<Vec<u32>>,
    left_over: usize,
}

impl Tree {
    async fn of(mut graph: Graph, random: &mut impl Rng, pace: &Pace) -> Self {
        let count = graph.neighbours.len();
        pace.spend(16 + count as u64).await;
        let deadline = pace.now() + MOST_TICKS;
        let mut tree = Self { order: Vec::new(), bags: vec![Vec::new(); count], left_over: 0 };
        let mut fills = vec![None; count];
        let mut queue = BinaryHeap::new();
        let mut stale: Vec<u32> = (0..count as u32).collect();
        while pace.now() < deadline {
            if let Some(vertex) = stale.pop() {
                let fill = graph.fill(vertex) + u64::from(random.next_u32() % NOISE);
                fills[vertex as usize] = Some(fill);
                queue.push(Reverse((fill, random.next_u32(), vertex)));
            } else {
                let Some(Reverse((fill, _, vertex))) = queue.pop() else { break };
                if fills[vertex as usize].take_if(|current| *current == fill).is_some() {
                    stale = graph.eliminate(vertex);
                    tree.bags[vertex as usize] = stale.clone();
                    tree.order.push(vertex);
                }
            }
            pace.spend(4 + mem::take(&mut graph.ticks)).await;
        }
        tree.left_over = graph.neighbours.iter().filter(|list| !list.is_empty()).count();
        tree
    }

    /// The rows of all the bags' truth tables.
    fn cost(&self) -> f64 {
        let sizes = self.bags.iter().map(Vec::len).chain([self.left_over]);
        sizes.map(|size| (1_u128 << size.min(100)) as f64).sum()
    }

    /// Cuts the tree at its centroid, then each piece at its own, and so on. A variable's depth is
    /// the round in which a cut first goes through it, so even a long chain has few rounds.
    fn depths(&self) -> Vec<u32> {
        let count = self.bags.len();
        let mut rank = vec![u32::MAX; count];
        (0..).zip(&self.order).for_each(|(position, &vertex)| rank[vertex as usize] = position);
        let parent_of = |vertex: u32| {
            let parent = self.bags[vertex as usize]
                .iter()
                .copied()
                .min_by_key(|&other| rank[other as usize]);
            parent.filter(|&parent| rank[parent as usize] != u32::MAX).map(|parent| parent as usize)
        };
        let mut nodes: Vec<_> =
            self.order.iter().map(|&vertex| (vertex as usize, parent_of(vertex))).collect();
        let mut depths: Vec<_> =
            rank.iter().map(|&rank| if rank == u32::MAX { 0 } else { u32::MAX }).collect();
        let mut is_cut = vec![false; count];
        let mut round = u32::from(self.left_over > 0);
        while !nodes.is_empty() {
            let mut below = vec![0_u32; count];
            for &(node, parent) in &nodes {
                below[node] += 1;
                parent.into_iter().for_each(|parent| below[parent] += below[node]);
            }
            let mut top = vec![0; count];
            for &(node, parent) in nodes.iter().rev() {
                top[node] = parent.map_or(node, |parent| top[parent]);
            }
            // The lowest node that has more than half of its piece below it.
            let mut is_done = vec![false; count];
            for &(node, _) in &nodes {
                if 2 * below[node] > below[top[node]]
                    && !mem::replace(&mut is_done[top[node]], true)
                {
                    is_cut[node] = true;
                    for member in
                        self.bags[node].iter().map(|&member| member as usize).chain([node])
                    {
                        depths[member] = depths[member].min(round);
                    }
                }
            }
            nodes.retain(|&(node, _)| !is_cut[node]);
            nodes
                .iter_mut()
                .for_each(|(_, parent)| *parent = parent.filter(|&parent| !is_cut[parent]));
            round += 1;
        }
        depths
    }
}
