//! Local search for a cheaper cover (after Gao, Yao, Weise and Li): it keeps just below the best cost, and
//! swaps primes. A row that stays unmet grows heavier, until meeting it is worth breaking others.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{Cost, Part, reduce::columns_of};
use crate::work::Pace;

struct Walk<'a> {
    part: &'a Part,
    columns: Vec<Vec<u32>>,
    cover: Vec<u32>,
    cost: Cost,
    /// By row: its weight, how many primes of the cover meet it, and the xor of those.
    weights: Vec<u64>,
    counts: Vec<u32>,
    owners: Vec<u32>,
    unmet: Vec<u32>,
    /// By prime: the weight of the rows that only it meets, and the step at which it last moved.
    losses: Vec<u64>,
    moved_at: Vec<u64>,
    step: u64,
}

/// Never ends.
pub(super) async fn walk(part: &Part, pace: &Pace) {
    let (rows, primes) = (part.rows.len(), part.lengths.len());
    let mut random = Xoshiro128PlusPlus::seed_from_u64(1);
    let mut walk = Walk {
        part,
        columns: columns_of(&part.rows, primes),
        cover: Vec::new(),
        cost: [0; 2],
        weights: vec![1; rows],
        counts: vec![0; rows],
        owners: vec![0; rows],
        unmet: (0..rows as u32).collect(),
        losses: vec![0; primes],
        moved_at: vec![0; primes],
        step: 2,
    };
    loop {
        walk.step += 1;
        if walk.unmet.is_empty() {
            part.offer(&walk.cover);
            walk.drop_one();
        }
        let Some(pick) = (random.next_u32() as usize).checked_rem(walk.unmet.len()) else {
            continue;
        };
        let row = &part.rows[walk.unmet[pick] as usize];
        let prime = walk.best_of(row);
        walk.add(prime);
        while walk.cost >= part.best_cost() {
            walk.drop_one();
        }
        walk.unmet.iter().for_each(|&row| walk.weights[row as usize] += 1);
        pace.spend(
            (40 + row.len() * walk.columns[prime].len() + walk.cover.len() + walk.unmet.len())
                as u64,
        )
        .await;
    }
}

impl Walk<'_> {
    /// One that has just moved comes last.
    fn is_fresh(&self, prime: usize) -> bool {
        self.moved_at[prime] + 2 > self.step
    }

    fn best_of(&self, row: &[u32]) -> usize {
        let rank = |&prime: &usize| {
            let rows = self.columns[prime].iter().map(|&row| row as usize);
            let gain: u64 =
                rows.filter(|&row| self.counts[row] == 0).map(|row| self.weights[row]).sum();
            (self.is_fresh(prime), Reverse(gain), self.part.lengths[prime], self.moved_at[prime])
        };
        row.iter().map(|&prime| prime as usize).min_by_key(rank).expect("no row is empty")
    }

    fn add(&mut self, prime: usize) {
        for row in self.columns[prime].iter().map(|&row| row as usize) {
            match self.counts[row] {
                0 => self.losses[prime] += self.weights[row],
                1 => self.losses[self.owners[row] as usize] -= self.weights[row],
                _ => {}
            }
            self.counts[row] += 1;
            self.owners[row] ^= prime as u32;
        }
        self.unmet.retain(|&row| self.counts[row as usize] == 0);
        self.cover.push(prime as u32);
        self.cost = [self.cost[0] + 1, self.cost[1] + self.part.lengths[prime]];
        self.moved_at[prime] = self.step;
    }

    fn drop_one(&mut self) {
        let rank = |&position: &usize| {
            let prime = self.cover[position] as usize;
            (
                self.is_fresh(prime),
                self.losses[prime],
                Reverse(self.part.lengths[prime]),
                self.moved_at[prime],
            )
        };
        let position =
            (0..self.cover.len()).min_by_key(rank).expect("a cover of some row is not empty");
        let prime = self.cover.swap_remove(position) as usize;
        for row in self.columns[prime].iter().map(|&row| row as usize) {
            self.counts[row] -= 1;
            self.owners[row] ^= prime as u32;
            match self.counts[row] {
                0 => self.unmet.push(row as u32),
                1 => self.losses[self.owners[row] as usize] += self.weights[row],
                _ => {}
            }
        }
        self.cost = [self.cost[0] - 1, self.cost[1] - self.part.lengths[prime]];
        (self.losses[prime], self.moved_at[prime]) = (0, self.step);
    }
}
