//! Rules that keep a formula equivalent: down to "and", "or" and "not", and "not" down to the leaves.

use alloc::{vec, vec::Vec};

use super::workbench::{Rule, Workbench};
use crate::{
    convert::{ConvertError, expand},
    formula::{Dag, NodeId, Op},
};

type Outcome = Option<(Rule, NodeId)>;

impl Workbench {
    /// Tries `rule` once on each subformula, operands first.
    pub(super) fn rewrite_upwards(
        &mut self,
        mut rule: impl FnMut(&mut Self, Op, &[NodeId]) -> Result<Outcome, ConvertError>,
    ) -> Result<(), ConvertError> {
        let needed = self.dag.reachable(self.roots());
        let mut images: Vec<_> = self.dag.nodes().collect();
        for node in self.dag.nodes().filter(|node| needed[node.index()]) {
            let operands: Vec<_> =
                self.dag.operands(node).iter().map(|operand| images[operand.index()]).collect();
            let (op, known_lines) = (self.dag.op(node), self.lines.len());
            images[node.index()] = match rule(self, op, &operands)? {
                Some((rule, image)) => {
                    let added = self.lines.split_off(known_lines);
                    self.step(rule, |_| {
                        (node, image, added.iter().map(|line| line.root).collect())
                    });
                    self.lines.extend(added);
                    image
                }
                None if operands == self.dag.operands(node) => node,
                None => self.dag.add(op, &operands),
            };
        }
        self.move_roots(|root| images.get(root.index()).copied().unwrap_or(root));
        Ok(())
    }

    pub(super) fn remove_connectives(&mut self) -> Result<(), ConvertError> {
        const COUNTING: Rule = (
            "Spell out the counting",
            "at least k of A, …  ⟹  (A ∧ at least k − 1 of …) ∨ at least k of …",
        );
        let mut steps = 0;
        self.rewrite_upwards(|this, op, operands| match op {
            Op::Count(relation, bound) => Ok(Some((
                COUNTING,
                expand::spell_out(&mut this.dag, (relation, bound), operands, &mut steps)?,
            ))),
            _ => Ok(without_iff_or_xor(&mut this.dag, op, operands)),
        })?;
        self.rewrite_upwards(|this, op, operands| {
            Ok((op == Op::Implies).then(|| {
                let denied = this.dag.add(Op::Not, &operands[..1]);
                (("Remove →", "A → B  ⟹  ¬A ∨ B"), this.dag.any(&[denied, operands[1]]))
            }))
        })
    }

    /// From the top, so that each negation goes all the way down in one go.
    pub(super) fn push_negations(&mut self) -> Result<(), ConvertError> {
        self.remove_connectives()?;
        let mut images: Vec<Option<NodeId>> = Vec::new();
        // A node, and what it has become by the rules at its own top.
        let mut path: Vec<_> = self.roots().map(|root| (root, None)).collect();
        path.reverse();
        while let Some((node, head)) = path.pop() {
            images.resize(self.dag.node_count(), None);
            if images[node.index()].is_some() {
                continue;
            }
            match head {
                Some(head) if head != node => images[node.index()] = images[NodeId::index(head)],
                Some(_) => {
                    let operands: Vec<_> = self
                        .dag
                        .operands(node)
                        .iter()
                        .filter_map(|operand| images[operand.index()])
                        .collect();
                    images[node.index()] = Some(self.dag.add(self.dag.op(node), &operands));
                }
                None => match negation_moved(&mut self.dag, node) {
                    Some((rule, next)) => {
                        self.step(rule, |_| (node, next, vec![]));
                        path.extend([(node, Some(next)), (next, None)]);
                    }
                    None => {
                        path.push((node, Some(node)));
                        path.extend(
                            self.dag.operands(node).iter().rev().map(|&operand| (operand, None)),
                        );
                    }
                },
            }
        }
        self.move_roots(|root| images[root.index()].unwrap_or(root));
        Ok(())
    }

    /// Expects negation normal form.
    pub(super) fn remove_constants(&mut self) -> Result<(), ConvertError> {
        self.rewrite_upwards(|this, op, operands| {
            let is = |operand: &NodeId, value| this.dag.op(*operand) == Op::Const(value);
            let decisive = op == Op::Or;
            let rest: Vec<_> =
                operands.iter().copied().filter(|operand| !is(operand, !decisive)).collect();
            let image = match rest.iter().copied().find(|operand| is(operand, decisive)) {
                Some(constant) => constant,
                None if rest.len() == operands.len() => return Ok(None),
                None if decisive => this.dag.any(&rest),
                None => this.dag.all(&rest),
            };
            Ok(Some((
                ("Remove a constant", "A ∧ ⊤ ⟹ A,  A ∧ ⊥ ⟹ ⊥,  A ∨ ⊤ ⟹ ⊤,  A ∨ ⊥ ⟹ A"),
                image,
            )))
        })
    }
}

fn without_iff_or_xor(dag: &mut Dag, op: Op, operands: &[NodeId]) -> Outcome {
    let (rule, halves) = match (op, operands) {
        (Op::Iff, &[a, b]) => (
            ("Remove ↔", "A ↔ B  ⟹  (A → B) ∧ (B → A)"),
            [dag.add(Op::Implies, &[a, b]), dag.add(Op::Implies, &[b, a])],
        ),
        (Op::Xor, _) => {
            let both = dag.all(operands);
            (
                ("Remove ⊕", "A ⊕ B  ⟹  (A ∨ B) ∧ ¬(A ∧ B)"),
                [dag.any(operands), dag.add(Op::Not, &[both])],
            )
        }
        _ => return None,
    };
    Some((rule, dag.all(&halves)))
}

fn negation_moved(dag: &mut Dag, node: NodeId) -> Outcome {
    let inner = *dag.operands(node).first().filter(|_| dag.op(node) == Op::Not)?;
    let (rule, op) = match dag.op(inner) {
        Op::Not => return Some((("Double negation", "¬¬A  ⟹  A"), dag.operands(inner)[0])),
        Op::Const(value) => (("Negate a constant", "¬⊤ ⟹ ⊥,  ¬⊥ ⟹ ⊤"), Op::Const(!value)),
        Op::And => (("De Morgan", "¬(A ∧ B)  ⟹  ¬A ∨ ¬B"), Op::Or),
        Op::Or => (("De Morgan", "¬(A ∨ B)  ⟹  ¬A ∧ ¬B"), Op::And),
        Op::Quantify(quantifier, var) => (
            ("Negate a quantifier", "¬∀x A ⟹ ∃x ¬A,  ¬∃x A ⟹ ∀x ¬A"),
            Op::Quantify(!quantifier, var),
        ),
        _ => return None,
    };
    let mut operands = dag.operands(inner).to_vec();
    operands.iter_mut().for_each(|operand| *operand = dag.add(Op::Not, &[*operand]));
    Some((rule, dag.add(op, &operands)))
}
