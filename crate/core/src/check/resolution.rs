//! Replays a resolution refutation, and holds its input clauses against the formula.

use alloc::{collections::BTreeSet, vec, vec::Vec};

use hashbrown::HashMap;

use super::model::truth_of;
use crate::{
    formula::{Dag, Lit, NodeId, Op},
    work::Inference,
};

/// Whether each line with parents is just their resolvent, and the last line is empty.
pub fn refutes(lines: &[Inference]) -> bool {
    let is_right = |(position, line): (usize, &Inference)| {
        let Some(parents) = line.from else { return true };
        let [Some(first), Some(second)] = parents.map(|parent| lines[..position].get(parent))
        else {
            return false;
        };
        let [mut first, mut second, own] =
            [first, second, line].map(|line| BTreeSet::from_iter(line.clause.iter().copied()));
        let clashes = Vec::from_iter(first.iter().copied().filter(|&lit| second.contains(&!lit)));
        let [pivot] = clashes[..] else { return false };
        first.remove(&pivot);
        second.remove(&!pivot);
        &first | &second == own
    };
    lines.iter().enumerate().all(is_right)
        && lines.last().is_some_and(|last| last.clause.is_empty())
}

/// A formula, to hold clauses against.
pub(crate) struct Premise<'a> {
    dag: &'a Dag,
    /// Operands first, so the formula itself is the last.
    pub nodes: Vec<NodeId>,
}

impl<'a> Premise<'a> {
    pub fn new(dag: &'a Dag, root: NodeId) -> Self {
        let (mut nodes, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(node) = pending.pop() {
            pending.extend(dag.operands(node).iter().filter(|_| !nodes.contains(&node)));
            nodes.insert(node);
        }
        Self { dag, nodes: nodes.into_iter().collect() }
    }

    /// Whether making every literal false makes the formula false, with no case to try, or contradicts
    /// what a helper `stands_for`. That is so for each clause that comes from multiplying it out.
    pub fn implies(&self, clause: &[Lit], stands_for: impl Fn(Lit) -> Option<NodeId>) -> bool {
        let of_helpers =
            clause.iter().filter_map(|&lit| Some((stands_for(lit)?, !lit.is_positive())));
        let of_helpers: HashMap<_, _> = of_helpers.collect();
        let of_variables: HashMap<_, _> =
            clause.iter().map(|lit| (lit.var(), !lit.is_positive())).collect();
        let mut truth: Vec<Option<bool>> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            let known = |operand: NodeId| truth[self.nodes.partition_point(|&own| own < operand)];
            let own = match self.dag.op(node) {
                Op::Var(var) => of_variables.get(&var).copied(),
                op => truth_of(op, self.dag.operands(node), known),
            };
            let assumed = of_helpers.get(&node).copied();
            if own.zip(assumed).is_some_and(|(own, assumed)| own != assumed) {
                return true;
            }
            truth.push(own.or(assumed));
        }
        truth.last() == Some(&Some(false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Hints, read};

    #[test]
    fn a_clause_that_does_not_follow_from_its_line_is_rejected() {
        let formula = read("a | b & c", &Hints::default()).unwrap().problem.to_formula(false);
        let root = formula.constraints[0].root;
        let (premise, both) = (Premise::new(&formula.dag, root), formula.dag.operands(root)[1]);
        let implies = |numbers: &[i32]| {
            let clause = Vec::from_iter(numbers.iter().map(|&number| Lit::from_dimacs(number)));
            premise.implies(&clause, |lit| (lit.var().to_dimacs() == 4).then_some(both))
        };
        assert!([&[1, 2][..], &[1, 3], &[1, 4], &[2, -4]].into_iter().all(implies));
        assert!(![&[][..], &[1], &[2, 3], &[1, -2], &[1, -4], &[2, 4]].into_iter().any(implies));
    }
}
