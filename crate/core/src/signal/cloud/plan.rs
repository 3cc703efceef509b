//! What a beam must say for a task: which machine, which levels, and which formulas.

use alloc::{vec, vec::Vec};

use super::{Estimate, Kind, MAX_LEVELS};
use crate::{
    convert::expand,
    formula::{Dag, NodeId, Op, Problem, Quantifier, Task, Var},
    work::Refusal,
};

#[derive(Debug)]
pub(super) struct Plan {
    pub kind: Kind,
    pub task: Task,
    /// Has no quantifiers and no cardinality.
    pub dag: Dag,
    /// From the first split on. Only Q-SAT looks at the quantifiers.
    pub levels: Vec<(Quantifier, Var)>,
    /// What each leaf evaluates, with weights for MAX-SAT. The other machines have one formula.
    pub formulas: Vec<(NodeId, u128)>,
    /// The weight of all soft constraints. The hard ones are one more formula, which outweighs them.
    pub soft_total: u128,
    /// The connectives in each node, spelt out as a tree.
    pub connectives: Vec<u64>,
}

impl Plan {
    pub fn new(problem: &Problem, task: Task, max_collisions: u64) -> Result<Self, Refusal> {
        let kind = match task {
            Task::Sat | Task::Valid => Kind::OneSolSat,
            Task::Count => Kind::CountSat,
            Task::Enumerate => Kind::EnumSat,
            Task::MaxSat => Kind::MaxSat,
            Task::Qbf if problem.is_quantified() => Kind::QSat,
            Task::Qbf => Kind::Sat,
            _ => return Err(Refusal::WrongMethod { method: "signal", task }),
        };
        Refusal::unless_admitted(task, problem)?;
        let variables = problem.names.count();
        if variables > MAX_LEVELS {
            // Even the shortest beam has the three signals a level that build the tree.
            let length = 3 * u64::from(variables) + problem.constraint_count() as u64;
            return Err(Estimate::rough(length, variables).refusal(max_collisions));
        }

        let mut formula = problem.to_formula(task == Task::MaxSat);
        let hard: Vec<_> = formula.hard_roots().collect();
        let mut root = formula.dag.all(&hard);
        let (shown, hidden) = task.split_variables(problem);
        for var in hidden {
            root = formula.dag.add(Op::Quantify(Quantifier::Exists, var), &[root]);
        }
        if task == Task::Valid {
            root = formula.dag.add(Op::Not, &[root]);
        }
        let soft = formula.constraints.iter().filter(|_| task == Task::MaxSat);
        let soft =
            soft.filter_map(|line| Some((line.root, line.weight.filter(|&weight| weight > 0)?)));
        let mut formulas: Vec<_> = soft.map(|(root, weight)| (root, u128::from(weight))).collect();
        let soft_total: u128 = formulas.iter().map(|&(_, weight)| weight).sum();
        if task != Task::MaxSat || !hard.is_empty() {
            formulas.push((root, (soft_total + 1).next_power_of_two()));
        }

        let dag = expand::to_connectives(&formula.dag, formulas.iter_mut().map(|(root, _)| root))?;
        let levels = match task {
            Task::Qbf => problem.closed_prefix(&dag, formulas[0].0),
            _ => shown.into_iter().map(|var| (Quantifier::Exists, var)).collect(),
        };
        let (connectives, lengths) = measure(&dag);
        let length =
            formulas.iter().fold(0_u64, |sum, (root, _)| sum.saturating_add(lengths[root.index()]));
        // Shared subformulas are spelt out, so a short text can stand for a beam that fits no memory.
        if length > 1 << 16 {
            return Err(Estimate::rough(length, levels.len() as u32).refusal(max_collisions));
        }
        Ok(Self { kind, task, dag, levels, formulas, soft_total, connectives })
    }

    /// How many bits the greatest possible sum of weights has.
    pub fn sum_bits(&self) -> usize {
        let total: u128 = self.formulas.iter().map(|&(_, weight)| weight).sum();
        (u128::BITS - total.leading_zeros()) as usize
    }
}

/// For each node as a tree: its connectives, and its signals apart from the `beta`s.
fn measure(dag: &Dag) -> (Vec<u64>, Vec<u64>) {
    let (mut connectives, mut lengths) =
        (vec![0_u64; dag.node_count()], vec![1_u64; dag.node_count()]);
    for node in dag.nodes() {
        let Some((last, others)) = dag.operands(node).split_last() else { continue };
        let own = others.len().max(1) as u64;
        let mut count = own.saturating_add(connectives[last.index()]);
        let mut length = own.saturating_add(lengths[last.index()]);
        for operand in others {
            let passed = connectives[operand.index()];
            count = count.saturating_add(passed);
            length = length.saturating_add(passed).saturating_add(lengths[operand.index()]);
        }
        (connectives[node.index()], lengths[node.index()]) = (count, length);
    }
    (connectives, lengths)
}
