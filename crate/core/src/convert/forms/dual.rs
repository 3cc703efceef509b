//! The dual of a formula: what it becomes when true and false swap their meanings.

use alloc::vec::Vec;

use super::workbench::Workbench;
use crate::formula::{Dag, NodeId, Op, Relation};

impl Workbench {
    pub(super) fn dualise(&mut self) {
        self.leap(
            ("Swap each operator with its dual", "∧ and ∨,  ⊤ and ⊥,  ↔ and ⊕,  ∀ and ∃"),
            |this| {
                let mut images: Vec<NodeId> = Vec::new();
                for node in this.dag.nodes() {
                    let operands: Vec<_> = this
                        .dag
                        .operands(node)
                        .iter()
                        .map(|operand| images[operand.index()])
                        .collect();
                    let op = this.dag.op(node);
                    images.push(dual(&mut this.dag, op, &operands));
                }
                let lines: Vec<_> = this.roots().map(|root| images[root.index()]).collect();
                let root = this.dag.any(&lines);
                this.set_lines([root]);
                this.prefix.iter_mut().for_each(|(quantifier, _)| *quantifier = !*quantifier);
            },
        );
    }
}

fn dual(dag: &mut Dag, op: Op, operands: &[NodeId]) -> NodeId {
    let swapped = match op {
        Op::Const(value) => Op::Const(!value),
        Op::Var(_) | Op::Not => op,
        Op::And => Op::Or,
        Op::Or => Op::And,
        Op::Xor => Op::Iff,
        Op::Iff => Op::Xor,
        Op::Quantify(quantifier, var) => Op::Quantify(!quantifier, var),
        Op::Implies => {
            let denied = dag.being(operands[0], false);
            return dag.all(&[denied, operands[1]]);
        }
        // It fails exactly when the false operands meet the bound.
        Op::Count(relation, bound) => {
            let Some(rest) = (operands.len() as u32).checked_sub(bound) else {
                return dag.add(Op::Const(relation != Relation::AtMost), &[]);
            };
            let mirrored = match relation {
                Relation::AtLeast => return dag.add(Op::Count(relation, rest + 1), operands),
                Relation::AtMost => Relation::AtLeast,
                Relation::Exactly => Relation::Exactly,
            };
            let met = dag.add(Op::Count(mirrored, rest), operands);
            return dag.being(met, false);
        }
    };
    dag.add(swapped, operands)
}
