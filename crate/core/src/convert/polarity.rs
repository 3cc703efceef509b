//! Whether a subformula helps the whole by being true, by being false, or either way.

use alloc::{vec, vec::Vec};

use crate::formula::{Dag, NodeId, Op, Relation};

/// Whether a node stands under an odd number of negations somewhere, and whether under an even one.
pub(super) type Polarities = [bool; 2];

pub(super) const BOTH: Polarities = [true; 2];

/// Those of the operand at `position`.
pub(super) fn passed(op: Op, position: usize, [negative, positive]: Polarities) -> Polarities {
    match (op, position) {
        (Op::Xor | Op::Iff | Op::Count(Relation::Exactly, _), _) => [negative || positive; 2],
        (Op::Not | Op::Count(Relation::AtMost, _), _) | (Op::Implies, 0) => [positive, negative],
        _ => [negative, positive],
    }
}

pub(super) fn join(known: &mut Polarities, more: Polarities) {
    *known = [known[0] || more[0], known[1] || more[1]];
}

/// For each node, given those of some roots. A node under none of them has neither.
pub(super) fn of_nodes(
    dag: &Dag,
    roots: impl Iterator<Item = (NodeId, Polarities)>,
) -> Vec<Polarities> {
    let mut polarities = vec![[false; 2]; dag.node_count()];
    roots.for_each(|(root, own)| join(&mut polarities[root.index()], own));
    for node in dag.nodes().rev() {
        let own = polarities[node.index()];
        for (position, operand) in dag.operands(node).iter().enumerate() {
            join(&mut polarities[operand.index()], passed(dag.op(node), position, own));
        }
    }
    polarities
}
