//! A product of many factors. Multiplying each into one growing number would be quadratic, so
//! numbers are multiplied with others of about their own size.

use alloc::vec::Vec;

use num_bigint::BigInt;

/// Up to here a multiplication costs about as much as its allocation.
const SHORT_BITS: u64 = 1_024;

#[derive(Default)]
pub(super) struct Product {
    latest: Option<BigInt>,
    /// Each is more than twice as long as the next.
    long: Vec<BigInt>,
}

impl Product {
    pub fn multiply(&mut self, factor: &BigInt) {
        let mut factor =
            self.latest.take().map_or_else(|| factor.clone(), |latest| latest * factor);
        if factor.bits() <= SHORT_BITS {
            self.latest = Some(factor);
            return;
        }
        while let Some(last) = self.long.pop_if(|last| last.bits() <= 2 * factor.bits()) {
            factor *= last;
        }
        self.long.push(factor);
    }

    /// `None` if there was no factor.
    pub fn value(self) -> Option<BigInt> {
        self.latest
            .into_iter()
            .chain(self.long.into_iter().rev())
            .reduce(|product, factor| product * factor)
    }
}
