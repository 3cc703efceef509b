//! The subsets of one size, which spell a cardinality constraint out with no helper.

use alloc::vec::Vec;

/// How many there are. It stops at `u128::MAX`.
pub(super) fn binomial(of: usize, size: usize) -> u128 {
    let Some(rest) = of.checked_sub(size) else { return 0 };
    let mut factors = (0..size.min(rest)).map(|index| ((of - index) as u128, index as u128 + 1));
    factors
        .try_fold(1_u128, |ways, (over, under)| Some(ways.checked_mul(over)? / under))
        .unwrap_or(u128::MAX)
}

/// Those of `0..of`, each ascending, in the order of a dictionary.
pub(super) fn subsets(of: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    core::iter::successors((size <= of).then(|| Vec::from_iter(0..size)), move |last| {
        let raised = (0..size).rfind(|&position| last[position] < of - size + position)?;
        Some(last[..raised].iter().copied().chain(last[raised] + 1..).take(size).collect())
    })
}
