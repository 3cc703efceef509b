//! Wide "at most one" constraints that the formula states outright. Finding such a group by
//! propagation, or paying for it core by core, is quadratic.

use alloc::vec::Vec;

use super::Optimiser;
use crate::formula::{Body, Dag, Lit, NodeId, Op, Problem, Relation};

/// The literals among the operands of each hard `atmost(1, …)` and `exactly(1, …)` that is wider than `narrow`.
pub(super) fn stated_choices(problem: &Problem, narrow: usize) -> Vec<Vec<Lit>> {
    let Body::Formula(formula) = &problem.body else { return Vec::new() };
    let dag = &formula.dag;
    let mut holds = alloc::vec![false; dag.node_count()];
    formula.hard_roots().for_each(|root| holds[root.index()] = true);
    let mut choices = Vec::new();
    for node in dag.nodes().rev() {
        let operands = dag.operands(node);
        match dag.op(node) {
            _ if !holds[node.index()] => {}
            Op::And => operands.iter().for_each(|operand| holds[operand.index()] = true),
            Op::Count(Relation::AtMost | Relation::Exactly, 1) if operands.len() > narrow => {
                choices
                    .push(operands.iter().filter_map(|&operand| literal(dag, operand)).collect());
            }
            _ => {}
        }
    }
    choices
}

fn literal(dag: &Dag, node: NodeId) -> Option<Lit> {
    let is_positive = dag.op(node) != Op::Not;
    let atom = if is_positive { node } else { dag.operands(node)[0] };
    if let Op::Var(var) = dag.op(atom) { Some(var.lit(is_positive)) } else { None }
}

impl Optimiser {
    /// Pays for all options but the heaviest, and charges for each step that the choice falls short of it.
    pub(super) async fn pay_for_choice(&mut self, options: Vec<Lit>) {
        let weighed = |option| Some((self.objective.remove(&option)?, option));
        let mut options: Vec<_> = options.into_iter().filter_map(weighed).collect();
        options.sort_unstable();
        let mut heavier = None;
        while let Some((weight, option)) = options.pop() {
            let lighter = options.last().map_or(0, |&(weight, _)| weight);
            let this_heavy = self.solver.fresh();
            self.solver
                .add_clause(&Vec::from_iter([!this_heavy, option].into_iter().chain(heavier)));
            self.charge(this_heavy, weight - lighter);
            self.paid += lighter;
            heavier = Some(this_heavy);
            self.pace.spend(32).await;
        }
        self.pace.note("choice");
    }
}
