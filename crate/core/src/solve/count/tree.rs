//! A tree decomposition, from eliminating again and again the variable whose neighbours lack the
//! fewest links among themselves.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::graph::Graph;
use crate::{formula::Cnf, work::Pace};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Its neighbours have changed since its missing links were counted.
    Stale,
    Queued(u64),
    Eliminated,
}

/// A forest with a node for each variable. Children are eliminated before their parents.
pub(super) struct Tree {
    pub order: Vec<u32>,
    /// The neighbours that each variable had when it was eliminated.
    pub bags: Vec<Vec<u32>>,
    /// How many there was no time to eliminate. They make one bag, at the root.
    pub left_over: usize,
}

impl Tree {
    pub async fn first(cnf: &Cnf, pace: &Pace) -> Self {
        let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
        Self::of(Graph::of(cnf, pace).await, ticks_for(cnf, pace), &mut random, pace).await
    }

    /// A better tree is worth seeking while the search looks long.
    pub async fn improved(mut self, cnf: &Cnf, pace: &Pace) -> Self {
        let (started_at, most) = (pace.now(), pace.tuning().decomposition_ticks as f64);
        let graph = Graph::of(cnf, pace).await;
        let mut random = Xoshiro128PlusPlus::seed_from_u64(1);
        while ((pace.now() - started_at) as f64) < self.cost().min(most) {
            let other = Self::of(graph.clone(), ticks_for(cnf, pace), &mut random, pace).await;
            if other.cost() < self.cost() {
                self = other;
            }
        }
        self
    }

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
    pub fn cost(&self) -> f64 {
        let sizes = self.bags.iter().map(Vec::len).chain([self.left_over]);
        sizes.map(|size| (1_u128 << size.min(100)) as f64).sum()
    }

    pub fn width(&self) -> usize {
        self.bags.iter().map(Vec::len).max().unwrap_or(0).max(self.left_over).max(1)
    }

    /// About how many variables are in a clause with another.
    pub fn linked_count(&self) -> usize {
        self.bags.iter().filter(|bag| !bag.is_empty()).count() + self.left_over
    }

    /// Each node with its parent, children first.
    pub fn nodes(&self) -> Vec<(usize, Option<usize>)> {
        let mut rank = vec![u32::MAX; self.bags.len()];
        (0..).zip(&self.order).for_each(|(position, &vertex)| rank[vertex as usize] = position);
        let parent_of = |vertex: usize| {
            let neighbours = self.bags[vertex].iter().map(|&other| other as usize);
            neighbours.min_by_key(|&other| rank[other]).filter(|&parent| rank[parent] != u32::MAX)
        };
        self.order.iter().map(|&vertex| (vertex as usize, parent_of(vertex as usize))).collect()
    }
}

fn ticks_for(cnf: &Cnf, pace: &Pace) -> u64 {
    let tuning = pace.tuning();
    tuning.decomposition_ticks + tuning.decomposition_ticks_a_literal * cnf.size() as u64
}
