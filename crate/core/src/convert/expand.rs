//! Spells out quantifiers and cardinality in plain connectives, with no helper variables. Both can
//! grow exponentially, so this is for methods that are exponential anyway.

use alloc::{vec, vec::Vec};

use super::ConvertError;
use crate::formula::{Dag, NodeId, Op, Quantifier, Relation, Var};

/// The most nodes that an expansion may visit or make.
pub const MAX_EXPANSION_STEPS: u64 = 4_000_000;

/// A graph without quantifiers, to which `roots` are moved: `∀x φ` becomes `φ[false] & φ[true]`.
pub(crate) fn without_quantifiers<'a>(
    dag: &Dag,
    roots: impl Iterator<Item = &'a mut NodeId>,
) -> Result<Dag, ConvertError> {
    Expansion { dag: Dag::default(), steps: 0, keeps_cardinality: true }.run(dag, roots.collect())
}

/// The same, and without cardinality.
pub(crate) fn to_connectives<'a>(
    dag: &Dag,
    roots: impl Iterator<Item = &'a mut NodeId>,
) -> Result<Dag, ConvertError> {
    Expansion { dag: Dag::default(), steps: 0, keeps_cardinality: false }.run(dag, roots.collect())
}

/// One cardinality constraint in plain connectives. `steps` counts the work of all such calls.
pub(super) fn spell_out(
    dag: &mut Dag,
    (relation, bound): (Relation, u32),
    inputs: &[NodeId],
    steps: &mut u64,
) -> Result<NodeId, ConvertError> {
    let mut expansion =
        Expansion { dag: core::mem::take(dag), steps: *steps, keeps_cardinality: false };
    let node = expansion.cardinality(relation, bound as usize, inputs);
    (*dag, *steps) = (expansion.dag, expansion.steps);
    node
}

struct Expansion {
    dag: Dag,
    steps: u64,
    keeps_cardinality: bool,
}

impl Expansion {
    fn run(mut self, source: &Dag, roots: Vec<&mut NodeId>) -> Result<Dag, ConvertError> {
        let needed = source.reachable(roots.iter().map(|root| **root));
        let mut images: Vec<NodeId> = source.nodes().collect();
        for node in source.nodes().filter(|node| needed[node.index()]) {
            let operands: Vec<_> =
                source.operands(node).iter().map(|operand| images[operand.index()]).collect();
            images[node.index()] = match source.op(node) {
                Op::Quantify(quantifier, var) => {
                    let cases = [
                        self.substitute(operands[0], var, false)?,
                        self.substitute(operands[0], var, true)?,
                    ];
                    self.dag.add(
                        if quantifier == Quantifier::Forall { Op::And } else { Op::Or },
                        &cases,
                    )
                }
                Op::Count(relation, bound) if !self.keeps_cardinality => {
                    self.cardinality(relation, bound as usize, &operands)?
                }
                op => self.dag.add(op, &operands),
            };
        }
        roots.into_iter().for_each(|root| *root = images[root.index()]);
        Ok(self.dag)
    }

    fn spend(&mut self, steps: u64) -> Result<(), ConvertError> {
        self.steps += steps;
        if self.steps > MAX_EXPANSION_STEPS { Err(ConvertError::ExpansionTooLarge) } else { Ok(()) }
    }

    fn substitute(&mut self, root: NodeId, var: Var, value: bool) -> Result<NodeId, ConvertError> {
        self.spend(self.dag.node_count() as u64)?;
        let needed = self.dag.reachable([root].into_iter());
        let mut images: Vec<NodeId> = self.dag.nodes().collect();
        for node in self.dag.nodes().filter(|node| needed[node.index()]) {
            let operands: Vec<_> =
                self.dag.operands(node).iter().map(|operand| images[operand.index()]).collect();
            self.spend(operands.len() as u64)?;
            let op = Some(self.dag.op(node)).filter(|&op| op != Op::Var(var));
            images[node.index()] = self.dag.add(op.unwrap_or(Op::Const(value)), &operands);
        }
        Ok(images[root.index()])
    }

    fn cardinality(
        &mut self,
        relation: Relation,
        bound: usize,
        inputs: &[NodeId],
    ) -> Result<NodeId, ConvertError> {
        let at_most = |this: &mut Self| {
            let too_many = this.at_least(bound.saturating_add(1), inputs)?;
            Ok(this.dag.add(Op::Not, &[too_many]))
        };
        match relation {
            Relation::AtLeast => self.at_least(bound, inputs),
            Relation::AtMost => at_most(self),
            Relation::Exactly => {
                let both = [self.at_least(bound, inputs)?, at_most(self)?];
                Ok(self.dag.add(Op::And, &both))
            }
        }
    }

    /// At least k hold if the first and k - 1 of the rest do, or if k of the rest do.
    fn at_least(&mut self, bound: usize, inputs: &[NodeId]) -> Result<NodeId, ConvertError> {
        if bound == 0 || bound > inputs.len() {
            return Ok(self.dag.add(Op::Const(bound == 0), &[]));
        }
        self.spend(bound as u64 * inputs.len() as u64)?;
        // of_rest[j]: at least j + 1 of the inputs so far hold; `None` while there are too few.
        let mut of_rest: Vec<Option<NodeId>> = vec![None; bound];
        for &input in inputs.iter().rev() {
            for j in (0..bound).rev() {
                let with_input = match j.checked_sub(1) {
                    Some(fewer) => of_rest[fewer].map(|rest| self.dag.add(Op::And, &[input, rest])),
                    None => Some(input),
                };
                of_rest[j] = match (with_input, of_rest[j]) {
                    (Some(with), Some(without)) => Some(self.dag.add(Op::Or, &[with, without])),
                    (with, _) => with,
                };
            }
        }
        Ok(of_rest[bound - 1].expect("there are enough inputs"))
    }
}
