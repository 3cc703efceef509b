//! Cardinality constraints as clauses, in each of four ways. One that must hold gets just the textbook's
//! clauses. Any other gets a helper for each of its bounds, which switches between the clauses for that
//! bound and those for its opposite.

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

use super::{
    Form, Size,
    at_most::{self, Template},
    conversion::Meaning,
    workbench::{Rule, Workbench, hard},
};
use crate::{
    convert::ConvertError,
    formula::{NodeId, Op, Relation},
};

/// A cardinality constraint, seen as one on how many of its operands have `value`.
#[derive(Clone)]
pub(super) struct Tally {
    pub whole: NodeId,
    pub value: bool,
    /// Each holds if its operand has that value.
    pub inputs: Vec<NodeId>,
}

impl Workbench {
    /// Says whether every helper's value follows from the user's variables.
    pub(super) fn encode_cardinality(&mut self) -> Result<bool, ConvertError> {
        let mut encoder = Encoder { size: Size::default(), is_determined: true };
        let (mut asserted, mut pending) = (HashSet::new(), Vec::from_iter(self.roots()));
        while let Some(node) = pending.pop() {
            if asserted.insert(node) && self.dag.op(node) == Op::And {
                pending.extend(self.dag.operands(node));
            }
        }
        // In the order in which the rewriting meets them.
        let needed = self.dag.reachable(self.roots());
        let counts = self
            .dag
            .nodes()
            .filter(|&node| needed[node.index()] && matches!(self.dag.op(node), Op::Count(..)));
        let mut are_asserted =
            Vec::from_iter(counts.map(|node| asserted.contains(&node))).into_iter();
        self.rewrite_upwards(|this, op, operands| {
            let Op::Count(relation, bound) = op else { return Ok(None) };
            let is_asserted = are_asserted.next() == Some(true);
            let image = encoder.constraint(this, (relation, bound as usize), operands, is_asserted);
            Ok(Some((rule(this.form), image)))
        })?;
        if encoder.size.literals > self.allowance {
            return Err(self.too_large(encoder.size));
        }
        Ok(encoder.is_determined)
    }

    pub(super) fn require_any(&mut self, options: impl IntoIterator<Item = NodeId>) {
        let clause = self.dag.any(&Vec::from_iter(options));
        self.lines.push(hard(clause));
    }

    pub(super) fn opposite(&mut self, node: NodeId) -> NodeId {
        match self.dag.op(node) {
            Op::Not => self.dag.operands(node)[0],
            Op::Const(value) => self.dag.add(Op::Const(!value), &[]),
            _ => self.dag.being(node, false),
        }
    }

    fn tally(&mut self, whole: NodeId, value: bool) -> Tally {
        let operands = self.dag.operands(whole).to_vec().into_iter();
        Tally {
            whole,
            value,
            inputs: operands.map(|own| if value { own } else { self.opposite(own) }).collect(),
        }
    }
}

fn rule(form: Form) -> Rule {
    match form {
        Form::Sequential => {
            ("Add a counter", "a helper for “at least j of the first i”, which must not pass k")
        }
        Form::Binary => (
            "Number the true ones",
            "each true one sets the bits of one of k slots to its own number",
        ),
        Form::Totalizer => (
            "Add up in a tree",
            "a helper for “at least j” of each half, of each quarter, and so on",
        ),
        _ => {
            ("Rule out each subset", "at most k of A, B, …  ⟹  ¬A ∨ ¬B ∨ … for every k + 1 of them")
        }
    }
}

struct Encoder {
    /// Past the allowance nothing more is made, but this goes on.
    size: Size,
    is_determined: bool,
}

impl Encoder {
    fn fits(&mut self, bench: &Workbench, size: Size) -> bool {
        self.size = self.size.beside(size);
        self.size.literals <= bench.allowance
    }

    /// What stands in place of the constraint.
    fn constraint(
        &mut self,
        bench: &mut Workbench,
        (relation, bound): (Relation, usize),
        operands: &[NodeId],
        is_asserted: bool,
    ) -> NodeId {
        let whole = bench.dag.add(Op::Count(relation, bound as u32), operands);
        let Some(rest) = operands.len().checked_sub(bound) else {
            return bench.dag.add(Op::Const(relation == Relation::AtMost), &[]);
        };
        // "At least k are true" is "at most n - k are false".
        let limits = [(true, bound, Relation::AtLeast), (false, rest, Relation::AtMost)];
        let limits = limits
            .into_iter()
            .filter(|&(_, most, lacking)| relation != lacking && most < operands.len());
        let limits = Vec::from_iter(limits.map(|(value, most, _)| (value, most)));
        let is_plain = |&(_, most): &(bool, usize)| most == 0 || most + 1 == operands.len();
        let mut conditions = vec![];
        if bench.form == Form::Totalizer && !limits.iter().all(is_plain) {
            let tally = bench.tally(whole, bound <= rest);
            let top = bound.min(rest) + usize::from(limits.iter().any(|own| own.0 == tally.value));
            if self.fits(bench, super::totalizer::size(operands.len(), top)) {
                let reached = bench.totalize(&tally, top);
                conditions.extend(limits.into_iter().map(|(value, most)| {
                    match value == tally.value {
                        true => bench.opposite(reached[most]),
                        false => reached[operands.len() - most - 1],
                    }
                }));
            }
            return bench.dag.all(&conditions);
        }
        for (value, most) in limits {
            let (tally, is_exact) = (bench.tally(whole, value), relation == Relation::Exactly);
            if is_asserted {
                self.at_most(bench, &tally, most, None, is_exact);
                continue;
            }
            let holds = bench.helper("t", Meaning::Limit { whole, value, most });
            let [fails, holds] = [!holds, holds].map(|lit| bench.dag.literal(lit));
            self.at_most(bench, &tally, most, Some(fails), false);
            let others = bench.tally(whole, !value);
            self.at_most(bench, &others, operands.len() - most - 1, Some(holds), false);
            conditions.push(holds);
        }
        bench.dag.all(&conditions)
    }

    /// Requires that at most so many inputs hold, or else `unless`. With `is_exact`, just so many do.
    fn at_most(
        &mut self,
        bench: &mut Workbench,
        tally: &Tally,
        most: usize,
        unless: Option<NodeId>,
        is_exact: bool,
    ) {
        let count = tally.inputs.len();
        let form = if most == 0 || most + 1 == count { Form::Pairwise } else { bench.form };
        if !self.fits(bench, at_most::size(form, count, most)) {
            return;
        }
        let Template { clauses, roles } = Template::of(form, count, most);
        // With no slack, a counter has to tell the truth, and a single slot to name the true input.
        self.is_determined &=
            roles.is_empty() || (is_exact && (form == Form::Sequential || most == 1));
        let mut wires = tally.inputs.clone();
        for role in roles {
            let stem = if form == Form::Sequential { "s" } else { "y" };
            let helper = bench.helper(stem, Meaning::Part(tally.whole, tally.value, role));
            wires.push(bench.dag.literal(helper));
        }
        for clause in clauses.clauses() {
            let options = Vec::from_iter(clause.iter().map(|lit| match wires[lit.var().index()] {
                wire if lit.is_positive() => wire,
                wire => bench.opposite(wire),
            }));
            bench.require_any(unless.into_iter().chain(options));
        }
    }
}
