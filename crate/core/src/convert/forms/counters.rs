//! Two rewritings that leave the rest of a formula as it is: counters, and weights for hard lines.

use super::{
    conversion::Meaning,
    workbench::{Workbench, hard},
};
use crate::{
    convert::{ConvertError, cardinality},
    formula::{NodeId, Op, Relation},
};

impl Workbench {
    pub(super) fn add_counters(&mut self) -> Result<(), ConvertError> {
        const RULE: (&str, &str) = (
            "Add a counter",
            "at least j of the first i  ↔  at least j of those before ∨ (at least j − 1 of them ∧ the i-th)",
        );
        let needed = self.dag.reachable(self.roots());
        cardinality::admit(&self.dag, self.dag.nodes().filter(|node| needed[node.index()]))?;
        self.rewrite_upwards(|this, op, inputs| match op {
            Op::Count(relation, bound) => Ok(Some((RULE, this.counter((relation, bound), inputs)))),
            _ => Ok(None),
        })
    }

    /// Each cell is defined in both directions, so that it is right under a negation too.
    fn counter(&mut self, constraint: (Relation, u32), inputs: &[NodeId]) -> NodeId {
        let whole = self.dag.add(Op::Count(constraint.0, constraint.1), inputs);
        let [never, always] = [false, true].map(|value| self.dag.add(Op::Const(value), &[]));
        let (enough, too_many) = cardinality::tally(
            constraint,
            inputs.len(),
            [never, always],
            |cell, already, one_short| {
                let input = self.dag.being(inputs[cell.input], cell.value);
                let by_this =
                    if one_short == always { input } else { self.dag.all(&[one_short, input]) };
                let reached =
                    if already == never { by_this } else { self.dag.any(&[already, by_this]) };
                let helper = self.helper("c", Meaning::Cell(whole, cell));
                let helper = self.dag.literal(helper);
                self.lines.push(hard(self.dag.add(Op::Iff, &[helper, reached])));
                helper
            },
        );
        if too_many == never {
            return enough;
        }
        let few_enough = self.dag.being(too_many, false);
        if enough == always { few_enough } else { self.dag.all(&[enough, few_enough]) }
    }

    pub(super) fn soften(&mut self) -> Result<(), ConvertError> {
        if !self.prefix.is_empty()
            || self.dag.nodes().any(|node| matches!(self.dag.op(node), Op::Quantify(..)))
        {
            return Err(ConvertError::Quantified);
        }
        let top = self.lines.iter().filter_map(|line| line.weight).try_fold(1, u64::checked_add);
        for line in self.lines.iter_mut().filter(|line| line.weight.is_none()) {
            line.weight = Some(top.ok_or(ConvertError::WeightTooLarge)?);
        }
        Ok(())
    }
}
