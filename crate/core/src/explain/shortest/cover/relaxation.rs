//! A lower bound on the cost of a cover, from one that may take fractions of primes.
//!
//! Give each row a price. A cover costs at least all the prices, less the bargains: the primes that cost less
//! than their rows' prices. Good prices are sought in floats, by Chambolle and Pock's primal-dual method, but
//! any prices give a true bound, and that is worked out in whole numbers.

use alloc::{vec, vec::Vec};

use super::{Row, reduce::Table};
use crate::work::Pace;

/// Bounds count in parts of a prime or a literal.
pub(super) const WHOLE: i64 = 1 << 20;
/// The steps between two looks at the bound.
const STRIDE: usize = 16;

/// Where the last search has ended, for the next to start from.
#[derive(Clone)]
pub(super) struct Relaxation {
    /// By prime: how much of it is taken.
    pub shares: Vec<f32>,
    /// By a row's origin.
    prices: Vec<f32>,
    /// The price of the number of primes, where that is fixed.
    toll: f32,
}

pub(super) struct Bound {
    pub value: i64,
    /// By prime: what taking it adds to the bound or, if this is negative, what leaving it out does.
    pub surcharges: Vec<i64>,
}

impl Relaxation {
    pub fn new(rows: usize, primes: usize) -> Self {
        Self { shares: vec![0.0; primes], prices: vec![0.0; rows], toll: 0.0 }
    }

    /// Starts with a price of one on rows that share no prime, shortest first. That is often the best already.
    pub fn for_counting(rows: &[Row], primes: usize) -> Self {
        let (mut this, mut is_used) = (Self::new(rows.len(), primes), vec![false; primes]);
        let mut order = Vec::from_iter(0..rows.len());
        order.sort_by_key(|&row| rows[row].len());
        for row in order {
            if rows[row].iter().all(|&prime| !is_used[prime as usize]) {
                rows[row].iter().for_each(|&prime| is_used[prime as usize] = true);
                this.prices[row] = 1.0;
            }
        }
        this
    }

    /// For the covers of the rows, with just `count` primes if that is given. It ends once it is above
    /// `enough`, or once `patience` strides have not brought it much nearer.
    pub async fn bound(
        &mut self,
        table: &Table,
        cost_of: impl Fn(usize) -> usize,
        count: Option<usize>,
        (enough, patience): (i64, usize),
        pace: &Pace,
    ) -> Bound {
        let mut heights = vec![0_u32; self.shares.len()];
        table.rows.iter().flatten().for_each(|&prime| heights[prime as usize] += 1);
        let primes = Vec::from_iter((0..heights.len()).filter(|&prime| heights[prime] > 0));
        let (mut best, mut idle) = (Bound { value: i64::MIN / 2, surcharges: Vec::new() }, 0);
        let (mut worth, mut leads) = (vec![0.0_f32; heights.len()], vec![0.0_f32; heights.len()]);
        for (row, &origin) in table.rows.iter().zip(&table.origins) {
            row.iter().for_each(|&prime| worth[prime as usize] += self.prices[origin]);
        }
        loop {
            let bound = self.exact(table, &primes, &cost_of, count);
            idle =
                if bound.value - best.value > (enough - bound.value) / 32 { 0 } else { idle + 1 };
            if bound.value > best.value {
                best = bound;
            }
            if best.value > enough || idle >= patience {
                return best;
            }
            for _ in 0..STRIDE {
                let mut total = 0.0;
                for &prime in &primes {
                    let (old, height) =
                        (self.shares[prime], heights[prime] + u32::from(count.is_some()));
                    let surcharge =
                        cost_of(prime) as f32 + self.toll - core::mem::take(&mut worth[prime]);
                    self.shares[prime] = (old - surcharge / height as f32).clamp(0.0, 1.0);
                    leads[prime] = 2.0 * self.shares[prime] - old;
                    total += leads[prime];
                }
                self.toll +=
                    count.map_or(0.0, |count| (total - count as f32) / primes.len() as f32);
                for (row, &origin) in table.rows.iter().zip(&table.origins) {
                    let met: f32 = row.iter().map(|&prime| leads[prime as usize]).sum();
                    let price = (self.prices[origin] + (1.0 - met) / row.len() as f32).max(0.0);
                    row.iter().for_each(|&prime| worth[prime as usize] += price);
                    self.prices[origin] = price;
                }
                pace.spend((table.size() + primes.len() + 2 * table.rows.len()) as u64).await;
            }
        }
    }

    fn exact(
        &self,
        table: &Table,
        primes: &[usize],
        cost_of: impl Fn(usize) -> usize,
        count: Option<usize>,
    ) -> Bound {
        let parts = |price: f32| (price.clamp(-1e4, 1e4) * WHOLE as f32) as i64;
        let toll = count.map_or(0, |_| parts(self.toll));
        let (mut value, mut surcharges) =
            (-toll * count.unwrap_or(0) as i64, vec![0; self.shares.len()]);
        primes.iter().for_each(|&prime| surcharges[prime] = cost_of(prime) as i64 * WHOLE + toll);
        for (row, &origin) in table.rows.iter().zip(&table.origins) {
            let price = parts(self.prices[origin]);
            value += price;
            row.iter().for_each(|&prime| surcharges[prime as usize] -= price);
        }
        Bound { value: value + surcharges.iter().map(|&own| own.min(0)).sum::<i64>(), surcharges }
    }
}
