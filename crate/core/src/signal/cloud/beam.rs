//! Spells a plan as a beam of signals.

use alloc::{vec, vec::Vec};
use core::iter::repeat_n;

use super::{Kind, plan::Plan};
use crate::formula::{NodeId, Op, Quantifier, Var};

pub(super) struct Beam {
    /// From the rear to the front, which is also from left to right.
    pub signals: Vec<&'static str>,
}

impl Beam {
    pub fn of(plan: &Plan) -> Self {
        let mut beam = Self { signals: Vec::new() };
        let levels = plan.levels.len();
        match plan.kind {
            Kind::Sat | Kind::QSat => {
                beam.push("c", 1);
                for &(quantifier, _) in plan.levels.iter().rev() {
                    beam.push(
                        if quantifier == Quantifier::Exists { "exists" } else { "forall" },
                        1,
                    );
                }
                beam.stored_formula(plan);
            }
            Kind::CountSat => {
                beam.push("end", 1).push("pad", levels).push("low", 1).push("add", levels);
                beam.stored_formula(plan);
            }
            Kind::EnumSat => {
                beam.push("v", 1).every_variable(plan).push("v", 1).stored_formula(plan);
            }
            Kind::OneSolSat | Kind::MaxSat => {
                beam.push("lift", 1).push("b0", plan.sum_bits()).push("max", levels);
                beam.every_variable(plan).push("drop", 1);
                for &(root, weight) in &plan.formulas {
                    beam.weight(weight).formula(plan, root);
                }
            }
        }
        beam.push("alpha", levels).push("z", 1).push("zeta", levels);
        beam
    }

    fn push(&mut self, signal: &'static str, times: usize) -> &mut Self {
        self.signals.extend(repeat_n(signal, times));
        self
    }

    fn variable(&mut self, plan: &Plan, var: Var) {
        let level = plan.levels.iter().position(|&(_, decided)| decided == var);
        self.push("x", 1).push("beta", level.expect("each variable in use has a level"));
    }

    fn every_variable(&mut self, plan: &Plan) -> &mut Self {
        plan.levels.iter().for_each(|&(_, var)| self.variable(plan, var));
        self
    }

    /// A positive weight in binary, with its lowest bit at the front.
    fn weight(&mut self, weight: u128) -> &mut Self {
        self.push("open", usize::from(weight > 1)).push("tally", 1);
        for bit in (0..weight.ilog2()).rev() {
            self.push("skip", 1).push("also", usize::from(weight >> bit & 1 == 1));
        }
        self
    }

    fn stored_formula(&mut self, plan: &Plan) {
        self.push("s", 1).formula(plan, plan.formulas[0].0);
    }

    /// Prefix notation. The last operand is evaluated first, and its value must get past the
    /// connectives of the operand before it: one `gamma` for each. Grouping chains to the right
    /// keeps the `gamma`s linear in their length.
    fn formula(&mut self, plan: &Plan, root: NodeId) {
        // A node from one of its operands on, and the connectives that its value must pass.
        let mut pending = vec![(root, 0, 0)];
        while let Some((node, from, passes)) = pending.pop() {
            let op = plan.dag.op(node);
            match plan.dag.operands(node)[from..] {
                [last] if op != Op::Not => {
                    pending.push((last, 0, passes));
                    continue;
                }
                [only] => pending.push((only, 0, 0)),
                [first, ..] => {
                    let in_first = plan.connectives[first.index()] as usize;
                    pending.extend([(node, from + 1, in_first), (first, 0, 0)]);
                }
                [] => {}
            }
            match op {
                Op::Var(var) => self.variable(plan, var),
                _ => self.signals.push(signal_of(op)),
            }
            self.push("gamma", passes);
        }
    }
}

fn signal_of(op: Op) -> &'static str {
    match op {
        Op::Const(true) => "t",
        Op::Const(false) => "f",
        Op::Not => "not",
        Op::And => "and",
        Op::Or => "or",
        Op::Xor => "xor",
        Op::Iff => "iff",
        Op::Implies => "implies",
        Op::Var(_) | Op::Count(..) | Op::Quantify(..) => unreachable!("not a connective of a plan"),
    }
}
