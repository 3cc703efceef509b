//! Cardinality by a sequential counter (after Sinz), defined in both directions so that it is
//! right under any polarity.

use alloc::vec;

use super::{
    ConvertError,
    gates::{Gates, Wire},
};
use crate::formula::{Dag, NodeId, Op, Relation, Var};

/// The most helper variables that the counters of one formula may take.
pub const MAX_COUNTER_CELLS: u64 = 2_000_000;

/// Refuses if the counters for `nodes` would take too many helper variables.
pub(super) fn admit(dag: &Dag, nodes: impl Iterator<Item = NodeId>) -> Result<(), ConvertError> {
    let cells = nodes.map(|node| match dag.op(node) {
        Op::Count(_, bound) => cells(bound, dag.operands(node).len()),
        _ => 0,
    });
    let cells: u64 = cells.sum();
    if cells > MAX_COUNTER_CELLS { Err(ConvertError::CountersTooLarge(cells)) } else { Ok(()) }
}

fn cells(bound: u32, inputs: usize) -> u64 {
    let (bound, inputs) = (u64::from(bound), inputs as u64);
    inputs.checked_sub(bound).map_or(0, |rest| inputs * (bound.min(rest) + 1))
}

/// What a cell of a counter says: at least `count` of the inputs up to `input` have `value`.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub input: usize,
    pub count: usize,
    pub value: bool,
}

/// Builds a counter out of any kind of wire. `cell` gets the wires that say that the earlier inputs
/// already reach the count, and that they are at most one short. The constraint holds when the
/// first wire of the result does and the second does not.
pub(super) fn tally<W: Copy>(
    (relation, bound): (Relation, u32),
    inputs: usize,
    [never, always]: [W; 2],
    mut cell: impl FnMut(Cell, W, W) -> W,
) -> (W, W) {
    let bound = bound as usize;
    let Some(rest) = inputs.checked_sub(bound) else {
        return (if relation == Relation::AtMost { always } else { never }, never);
    };
    // "At least 99 of 100 are true" is "at most 1 is false", which needs a far smaller counter.
    let (value, bound) = (bound <= rest, bound.min(rest));
    let is_floor = relation != if value { Relation::AtMost } else { Relation::AtLeast };
    let is_ceiling = relation != if value { Relation::AtLeast } else { Relation::AtMost };

    // reached[j]: at least j of the inputs so far are counted.
    let mut reached = vec![never; bound + 1 + usize::from(is_ceiling)];
    reached[0] = always;
    for input in 0..inputs {
        for count in (1..reached.len().min(input + 2)).rev() {
            reached[count] = cell(Cell { input, count, value }, reached[count], reached[count - 1]);
        }
    }
    (
        if is_floor { reached[bound] } else { always },
        reached.get(bound + 1).copied().unwrap_or(never),
    )
}

/// The wire that holds when the number of true `inputs` meets the constraint. Tells `on_helper`
/// what each helper of the counter stands for.
pub(super) fn encode(
    gates: &mut Gates,
    constraint: (Relation, u32),
    inputs: &[Wire],
    mut on_helper: impl FnMut(Var, Cell),
) -> Wire {
    let define = |meaning: Cell, already, one_short| {
        let next = gates.cnf.variable_count();
        let wire = cell(gates, already, one_short, inputs[meaning.input].being(meaning.value));
        if gates.cnf.variable_count() > next {
            on_helper(Var::from_index(next), meaning);
        }
        wire
    };
    let (enough, too_many) =
        tally(constraint, inputs.len(), [false, true].map(Wire::Const), define);
    gates.and([enough, !too_many])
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
