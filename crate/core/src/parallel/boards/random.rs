//! The random search. The highest p bits of a candidate choose its slice, and each turn tries the
//! same random block in every slice.

use core::ops::Range;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::ModelRow;
use crate::{
    parallel::{Report, messages::News},
    solve::brute::Table,
    work::{Block, Budget},
};

/// 2^p. In a small table the last ones are empty.
pub(in crate::parallel) const SLICES: u64 = 64;

/// Each block of a slice once, in an order that looks random. The paper shuffles a table of
/// 2^(n - p) entries; a bijection needs no memory, and lets the ledger work out what was tried.
pub(super) struct Shuffle {
    blocks: u64,
    /// Of a block's number within its slice.
    bits: u32,
    keys: [u64; 3],
}

impl Shuffle {
    pub fn new(blocks: u64, seed: u64) -> Self {
        let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
        Self {
            blocks,
            bits: blocks.div_ceil(SLICES).ilog2(),
            keys: [(); 3].map(|()| random.next_u64()),
        }
    }

    pub fn turns(&self) -> u64 {
        1 << self.bits
    }

    pub fn blocks(&self, slices: Range<u64>, turn: u64) -> impl Iterator<Item = u64> + use<> {
        // Adding, multiplying by an odd number and folding the top half down are each one-to-one.
        let within = self.keys.iter().fold(turn, |number, key| {
            let mixed = number.wrapping_add(key >> 32).wrapping_mul(key | 1) & (self.turns() - 1);
            mixed ^ mixed >> (self.bits / 2 + 1)
        });
        let (bits, blocks) = (self.bits, self.blocks);
        slices.map(move |slice| slice << bits | within).take_while(move |&block| block < blocks)
    }
}

pub(super) struct RandomSearch {
    pub slices: Range<u64>,
    pub turn: u64,
}

impl RandomSearch {
    /// Skips the blocks before `known`, which the ledger has ruled out. Returns what it has tried.
    pub fn advance(
        &mut self,
        table: &mut Table,
        shuffle: &Shuffle,
        known: u64,
        budget: &mut Budget,
        report: &mut Report,
    ) -> (News, Option<ModelRow>) {
        let (first, block_rows) = (self.turn, table.rows() / table.blocks());
        let mut decision = None;
        while self.turn < shuffle.turns() && !budget.is_spent() && decision.is_none() {
            budget.spend(self.slices.end - self.slices.start);
            decision = shuffle
                .blocks(self.slices.clone(), self.turn)
                .filter(|&block| block >= known)
                .find_map(|block| {
                    report.tally.assignments += block_rows;
                    let lane = table.models(block, budget).ones().next()?;
                    Some(Some(block << Block::INDEX_BITS | u64::from(lane)))
                });
            self.turn += u64::from(decision.is_none());
        }
        (News::Turns(self.slices.clone(), first..self.turn), decision)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn each_block_comes_once_and_not_in_order() {
        for (bits, seed) in (0..15).zip(0..) {
            let shuffle = Shuffle::new(1 << bits, seed);
            let mut blocks: Vec<u64> =
                (0..shuffle.turns()).flat_map(|turn| shuffle.blocks(0..SLICES, turn)).collect();
            let first_slice: Vec<u64> =
                (0..shuffle.turns()).flat_map(|turn| shuffle.blocks(0..1, turn)).collect();
            assert!(bits < 10 || !first_slice.is_sorted());
            blocks.sort_unstable();
            assert!(blocks.into_iter().eq(0..1 << bits));
        }
    }
}
