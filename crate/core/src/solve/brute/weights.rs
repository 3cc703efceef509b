//! The total weight of rows that come in ascending order. Rows that share their high bits share the
//! multiplications by the weights of those, so a row costs about one.

use alloc::{vec, vec::Vec};
use core::mem;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::formula::{Odds, Var, Weights};

pub(super) struct WeightSum {
    /// From the lowest bit of a row's number.
    odds: Vec<Odds>,
    /// For each bit: the weight, over the lower bits, of the rows that agree with `last` from there up.
    sums: Vec<BigInt>,
    last: u64,
}

impl WeightSum {
    pub fn new(weights: &Weights, lowest_first: impl Iterator<Item = Var>) -> Self {
        let even = || Odds { sides: [BigInt::one(), BigInt::one()], denominator: BigInt::one() };
        let odds: Vec<_> = lowest_first.map(|var| weights.odds(var).unwrap_or_else(even)).collect();
        Self { sums: vec![BigInt::zero(); odds.len() + 1], odds, last: 0 }
    }

    pub fn add(&mut self, row: u64) {
        self.carry((u64::BITS - (row ^ self.last).leading_zeros()) as usize);
        self.sums[0] += 1;
        self.last = row;
    }

    pub fn total(mut self) -> BigRational {
        self.carry(self.odds.len());
        let denominator = self.odds.iter().map(|odds| &odds.denominator).product();
        BigRational::new(mem::take(&mut self.sums[self.odds.len()]), denominator)
    }

    fn carry(&mut self, bits: usize) {
        for bit in 0..bits {
            let weight = &self.odds[bit].sides[(self.last >> bit & 1) as usize];
            let carried = mem::take(&mut self.sums[bit]) * weight;
            self.sums[bit + 1] += carried;
        }
    }
}
