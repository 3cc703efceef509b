//! What a cover must do: for each model, have one of the primes that it satisfies. Models that satisfy
//! the same primes make one row, so there may be far fewer rows than models.

use alloc::{vec, vec::Vec};

use super::terms::Term;
use crate::{bdd::Order, work::Pace};

/// The positions of some primes, ascending.
pub(super) type Row = Vec<u32>;

/// Gives the variables of `levels` their values in turn, and keeps the primes that are still alive. A row
/// that has another within it may be left out.
pub(super) async fn rows(primes: &[Term], order: &Order, levels: &[u32], pace: &Pace) -> Vec<Row> {
    let last_level = |term: &Term| term.iter().map(|lit| order.level(lit.var())).max();
    let last_levels = Vec::from_iter(primes.iter().map(last_level));
    let mut rows =
        Vec::from_iter((!primes.is_empty()).then(|| Row::from_iter(0..primes.len() as u32)));
    for &level in levels {
        let var = order.variables[level as usize];
        let wanted = |term: &Term| {
            term.binary_search_by_key(&var, |lit| lit.var()).ok().map(|at| term[at].is_positive())
        };
        let (wanted, mut next) = (Vec::from_iter(primes.iter().map(wanted)), vec![]);
        for row in &rows {
            pace.spend(200 + 8 * row.len() as u64).await;
            let [low, high] = [true, false].map(|killed| {
                Row::from_iter(
                    row.iter().copied().filter(|&prime| wanted[prime as usize] != Some(killed)),
                )
            });
            // Once a prime is satisfied, both values give models; then one that kills nothing adds nothing.
            let is_model = row.iter().any(|&prime| last_levels[prime as usize] < Some(level));
            match () {
                () if is_model && low.len() == row.len() => next.push(high),
                () if is_model && high.len() == row.len() => next.push(low),
                () => next.extend([low, high].into_iter().filter(|row| !row.is_empty())),
            }
        }
        pace.spend(primes.len() as u64).await;
        next.sort_unstable();
        next.dedup();
        rows = next;
    }
    rows
}
