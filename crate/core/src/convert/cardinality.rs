//! Cardinality by a sequential counter (after Sinz), defined in both directions so that it is
//! right under any polarity.

use alloc::vec;

use super::gates::{Gates, Wire};
use crate::formula::Relation;

/// The most helper variables that the counters of one formula may take.
pub const MAX_COUNTER_CELLS: u64 = 2_000_000;

/// An upper bound on the helper variables that [`encode`] makes.
pub(super) fn cells(bound: u32, inputs: usize) -> u64 {
    let (bound, inputs) = (u64::from(bound), inputs as u64);
    inputs.checked_sub(bound).map_or(0, |rest| inputs * (bound.min(rest) + 1))
}

/// The wire that holds when the number of true `inputs` stands in `relation` to `bound`.
pub(super) fn encode(gates: &mut Gates, relation: Relation, bound: u32, inputs: &[Wire]) -> Wire {
    let bound = bound as usize;
    let Some(rest) = inputs.len().checked_sub(bound) else {
        return Wire::Const(relation == Relation::AtMost);
    };
    // "At least 99 of 100 are true" is "at most 1 is false", which needs a far smaller counter.
    let counts_true = bound <= rest;
    let bound = bound.min(rest);

    // reached[j]: at least j of the inputs so far are counted.
    let mut reached = vec![Wire::Const(false); bound + 2];
    reached[0] = Wire::Const(true);
    for input in inputs {
        for j in (1..reached.len()).rev() {
            reached[j] = cell(gates, reached[j], reached[j - 1], input.being(counts_true));
        }
    }
    let (enough, not_too_many) = (reached[bound], !reached[bound + 1]);
    match (relation, counts_true) {
        (Relation::AtLeast, true) | (Relation::AtMost, false) => enough,
        (Relation::AtMost, true) | (Relation::AtLeast, false) => not_too_many,
        (Relation::Exactly, _) => gates.and([enough, not_too_many]),
    }
}

/// `already | (one_short & input)`, given that `already` implies `one_short`.
fn cell(gates: &mut Gates, already: Wire, one_short: Wire, input: Wire) -> Wire {
    if already == Wire::Const(false) {
        return gates.and([one_short, input]);
    }
    let output = Wire::Lit(gates.helper());
    gates.require_any([output, !already]);
    gates.require_any([output, !one_short, !input]);
    gates.require_any([!output, one_short]);
    gates.require_any([!output, already, input]);
    output
}
