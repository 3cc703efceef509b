//! A product of many factors. Multiplying each into one growing number would be quadratic, so
//! numbers are multiplied with others of about their own size.

use alloc::vec::Vec;
use core::mem;

use num_bigint::BigInt;
use num_traits::One;

/// Up to here a multiplication costs about as much as its allocation.
const SHORT_BITS: u64 = 1_024;

pub(super) struct Product {
    latest: BigInt,
    /// Each is more than twice as long as the next.
    long: Vec<BigInt>,
}

impl Product {
    pub fn of(factor: BigInt) -> Self {
        Self { latest: factor, long: Vec::new() }
    }

    pub fn multiply(&mut self, factor: BigInt) {
        self.latest *= factor;
        if self.latest.bits() > SHORT_BITS {
            let mut factor = mem::replace(&mut self.latest, BigInt::one());
            while let Some(last) = self.long.pop_if(|last| last.bits() <= 2 * factor.bits()) {
                factor *= last;
            }
            self.long.push(factor);
        }
    }

    pub fn value(self) -> BigInt {
        self.long.into_iter().rfold(self.latest, |product, factor| product * factor)
    }
}
