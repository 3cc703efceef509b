//! Which variables still have a bearing on the formula as it was written, once some have values.

use alloc::{vec, vec::Vec};

use crate::{
    formula::{Formula, Op, Problem, Relation, Var},
    pace::Pace,
    solve::cdcl::Solver,
};

pub(super) struct Relevance {
    formula: Formula,
    /// Found higher up the same path. More values never make a variable matter again.
    may_matter: Vec<bool>,
}

impl Relevance {
    pub fn new(problem: &Problem) -> Self {
        let may_matter = vec![true; problem.names.count() as usize];
        Self { formula: problem.to_formula(false), may_matter }
    }

    /// For when the path turns.
    pub fn forget(&mut self) {
        self.may_matter.fill(true);
    }

    /// Whether undecided subformulas lead from a hard constraint down to `var`.
    pub async fn matters(&mut self, var: Var, solver: &Solver, pace: &Pace) -> bool {
        if !self.may_matter[var.index()] {
            return false;
        }
        let dag = &self.formula.dag;
        let values = self.values(solver);
        let mut is_reached = vec![false; dag.node_count()];
        self.formula.hard_roots().for_each(|root| is_reached[root.index()] = true);
        self.may_matter.fill(false);
        for node in dag.nodes().rev() {
            if is_reached[node.index()] && values[node.index()].is_none() {
                dag.operands(node).iter().for_each(|operand| is_reached[operand.index()] = true);
                if let Op::Var(var) = dag.op(node) {
                    self.may_matter[var.index()] = true;
                }
            }
        }
        pace.spend(dag.size() as u64).await;
        self.may_matter[var.index()]
    }

    fn values(&self, solver: &Solver) -> Vec<Option<bool>> {
        let dag = &self.formula.dag;
        let mut values: Vec<Option<bool>> = Vec::with_capacity(dag.node_count());
        for node in dag.nodes() {
            let operands = dag.operands(node);
            let inputs = || operands.iter().map(|operand| values[operand.index()]);
            let at_least = |bound: usize, value| {
                let certain = inputs().filter(|&input| input == Some(value)).count();
                let possible = inputs().filter(|&input| input != Some(!value)).count();
                (certain >= bound || possible < bound).then_some(certain >= bound)
            };
            let at_most =
                |bound: u32| at_least((bound as usize).saturating_add(1), true).map(|more| !more);
            let both = |sides: [Option<bool>; 2]| {
                if sides.contains(&Some(false)) { Some(false) } else { sides[0].and(sides[1]) }
            };
            let input = |position: usize| values[operands[position].index()];
            values.push(match dag.op(node) {
                Op::Const(value) => Some(value),
                Op::Var(var) => solver.value(var.lit(true)),
                Op::Not => at_least(1, false),
                Op::And => at_least(operands.len(), true),
                Op::Or => at_least(1, true),
                Op::Xor => input(0).zip(input(1)).map(|(a, b)| a != b),
                Op::Iff => input(0).zip(input(1)).map(|(a, b)| a == b),
                Op::Implies => both([input(0), input(1).map(|b| !b)]).map(|fails| !fails),
                Op::Count(Relation::AtLeast, bound) => at_least(bound as usize, true),
                Op::Count(Relation::AtMost, bound) => at_most(bound),
                Op::Count(Relation::Exactly, bound) => {
                    both([at_least(bound as usize, true), at_most(bound)])
                }
                Op::Quantify(..) => unreachable!("the task takes no quantifiers"),
            });
        }
        values
    }
}
