//! Fingerprints: numbers that are equal for equal sets, and almost never for different ones.
//!
//! Each element gets a number that looks random, and a set's fingerprint is their sum. So the order
//! of the elements does not matter, and taking one out is a subtraction. Unlike the hashes of a
//! hash table, these are the same on every machine, and so is a search that sorts by them.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

pub(crate) fn fingerprint(elements: impl IntoIterator<Item = usize>) -> u64 {
    let scrambled = |element| SplitMix64::seed_from_u64(element as u64).next_u64();
    elements.into_iter().map(scrambled).fold(0, u64::wrapping_add)
}
