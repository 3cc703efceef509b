//! Which variables to decide first, so that the formula falls apart soon: those near the centre of
//! a tree decomposition (Korhonen and Järvisalo). The tree comes from eliminating, again and again,
//! the variable whose neighbours lack the fewest links among themselves.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::graph::Graph;
use crate::{formula::Cnf, work::Pace};

/// A bonus for each variable. The narrower the tree, the more it outweighs other scores.
pub(super) async fn priorities(cnf: &Cnf, pace: &Pace) -> Vec<f64> {
    let graph = Graph::of(cnf, pace).await;
    let (tuning, started_at) = (pace.tuning(), pace.now());
    let ticks =
        tuning.decomposition_ticks + tuning.decomposition_ticks_a_literal * cnf.size() as u64;
    let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
    let mut tree = Tree::of(graph.clone(), ticks, &mut random, pace).await;
    // A better tree is worth seeking while the search looks long.
    while ((pace.now() - started_at) as f64) < tree.cost().min(tuning.decomposition_ticks as f64) {
        let other = Tree::of(graph.clone(), ticks, &mut random, pace).await;
        if other.cost() < tree.cost() {
            tree = other;
        }
    }
    let depths = tree.depths();
    let linked = tree.bags.iter().filter(|bag| !bag.is_empty()).count() as f64;
    let width = tree.bags.iter().map(Vec::len).max().unwrap_or(0).max(tree.left_over).max(1) as f64;
    let narrowness = linked / width;
    let (divisor, most) = tuning.decomposition_weight;
    let step = (narrowness * narrowness * narrowness / divisor).min(most);
    depths.into_iter().map(|depth| -step * f64::from(depth)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Its neighbours have changed since its missing links were counted.
    Stale,
    Queued(u64),
    Eliminated,
}

/// A forest with a node for each variable. Children are eliminated before their parents.
struct Tree {
    order: Vec<u32>,
    /// The neighbours that each variable had when it was eliminated.
    bags: Vec<Vec<u32>>,
    left_over: usize,
}

impl Tree {
    async fn of(mut graph: Graph, ticks: u64, random: &mut impl Rng, pace: &Pace) -> Self {
        let count = graph.vertex_count();
        pace.spend(16 + count as u64).await;
        let deadline = pace.now() + ticks;
        let mut tree = Self { order: Vec::new(), bags: vec![Vec::new(); count], left_over: 0 };
        let mut standings = vec![Standing::Stale; count];
        let is_small = count <= pace.tuning().most_queued_variables;
        let mut queue = BinaryHeap::new();
        let mut stale: Vec<u32> = (0..count as u32).collect();
        while pace.now() < deadline {
            pace.spend(4 + mem::take(&mut graph.ticks)).await;
            let vertex = if let Some(vertex) = stale.pop() {
                if standings[vertex as usize] != Standing::Stale {
                    continue;
                }
                // One that adds no link cannot widen the tree, so in a large graph it need not queue.
                let fill = graph.fill(vertex);
                if fill > 0 || is_small {
                    let fill =
                        fill + u64::from(random.next_u32() % pace.tuning().decomposition_noise);
                    standings[vertex as usize] = Standing::Queued(fill);
                    queue.push(Reverse((fill, random.next_u32(), vertex)));
                    continue;
                }
                vertex
            } else {
                let Some(Reverse((fill, _, vertex))) = queue.pop() else { break };
                if standings[vertex as usize] != Standing::Queued(fill) {
                    continue;
                }
                vertex
            };
            let bag = graph.eliminate(vertex);
            bag.iter().for_each(|&member| standings[member as usize] = Standing::Stale);
            standings[vertex as usize] = Standing::Eliminated;
            stale.extend(&bag);
            tree.bags[vertex as usize] = bag;
            tree.order.push(vertex);
        }
        tree.left_over = graph.linked_count();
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
