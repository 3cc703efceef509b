//! A model as the members of a race pass it on: its cost in four words, then its values, 32 a word.

use alloc::vec::Vec;

const COST_WORDS: usize = 4;

pub(super) fn of(values: &[bool], cost: u128) -> Vec<i32> {
    let cost = (0..COST_WORDS).rev().map(|word| (cost >> (32 * word)) as i32);
    let word =
        |values: &[bool]| values.iter().rfold(0, |word, &value| word << 1 | i32::from(value));
    cost.chain(values.chunks(32).map(word)).collect()
}

/// The cheapest of the models in `words`.
pub(super) fn best_of(words: &[i32], variables: usize) -> Option<(Vec<bool>, u128)> {
    let cost = |message: &[i32]| {
        message[..COST_WORDS].iter().fold(0, |cost, &word| cost << 32 | u128::from(word as u32))
    };
    let best =
        words.chunks_exact(COST_WORDS + variables.div_ceil(32)).min_by_key(|own| cost(own))?;
    let value = |index: usize| best[COST_WORDS + index / 32] >> (index % 32) & 1 == 1;
    Some(((0..variables).map(value).collect(), cost(best)))
}
