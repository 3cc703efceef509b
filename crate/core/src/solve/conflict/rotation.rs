//! Model rotation (Belov and Marques-Silva). An assignment that breaks just one constraint of a
//! conflict shows that constraint to be needed. Flip one of its variables, and often just one other
//! constraint breaks, which is then needed too, with no search.
//!
//! It works on the formula as written: among Tseitin's clauses, every flip would break a definition.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use super::Standing;
use crate::{
    convert::Apart,
    formula::{Dag, Formula, NodeId, Op, Relation},
    work::Pace,
};

/// Constraints are numbered as in the [`Apart`]. `values` are always those of one assignment.
pub(super) struct Rotation {
    dag: Dag,
    users: Vec<Vec<NodeId>>,
    /// For each constraint that was not dropped when this was made.
    roots: Vec<Option<NodeId>>,
    /// For each node, the constraints that it is the root of.
    constraints_at: Vec<Vec<u32>>,
    /// For each node, the last constraint whose variables were gathered through it.
    visitors: Vec<usize>,
    values: Vec<bool>,
    /// For each node, how many of its operands are true.
    trues: Vec<u32>,
    /// How many constraints that are not dropped are false, and the xor of their numbers.
    broken: (usize, usize),
}

impl Rotation {
    /// Without a `formula`, the input is clauses.
    pub fn new(mut formula: Option<Formula>, hard: &Apart, standings: &[Standing]) -> Self {
        let mut dag =
            formula.as_mut().map(|formula| mem::take(&mut formula.dag)).unwrap_or_default();
        let mut root_of = |index: usize| match &formula {
            Some(formula) => formula.constraints[hard.constraints[index]].root,
            None => {
                let lits: Vec<_> =
                    hard.clauses.clause(index).iter().map(|&lit| dag.literal(lit)).collect();
                dag.any(&lits)
            }
        };
        let kept = |index: usize| (standings[index] != Standing::Dropped).then(|| root_of(index));
        let roots: Vec<_> = (0..standings.len()).map(kept).collect();
        let mut constraints_at = vec![Vec::new(); dag.node_count()];
        for (index, root) in roots.iter().enumerate() {
            root.iter().for_each(|&root| constraints_at[root.index()].push(index as u32));
        }
        let (values, trues) = (vec![false; dag.node_count()], vec![0; dag.node_count()]);
        let visitors = vec![usize::MAX; dag.node_count()];
        Self {
            users: dag.users(),
            dag,
            roots,
            constraints_at,
            visitors,
            values,
            trues,
            broken: (0, 0),
        }
    }

    /// Marks and returns `first`, which is all that `model` breaks, and those it leads to.
    pub async fn needed(
        &mut self,
        first: usize,
        model: &[bool],
        standings: &mut [Standing],
        pace: &Pace,
    ) -> Vec<usize> {
        for node in self.dag.nodes() {
            let operands = self.dag.operands(node).iter();
            self.trues[node.index()] =
                operands.filter(|operand| self.values[operand.index()]).count() as u32;
            self.values[node.index()] = match self.dag.op(node) {
                Op::Var(var) => model[var.index()],
                _ => self.evaluate(node),
            };
        }
        pace.spend(self.dag.size() as u64 / 2).await;
        (self.broken, standings[first]) = ((1, first), Standing::Needed);
        let mut needed = vec![first];
        // The variables that are still to be tried for a constraint, and the flip that led to it.
        let mut path = vec![(self.variables_of(first, pace).await, None)];
        while let Some((untried, last_flip)) = path.last_mut() {
            let Some(variable) = untried.pop() else {
                if let Some((_, Some(variable))) = path.pop() {
                    pace.spend(self.flip(variable, standings)).await;
                }
                continue;
            };
            // Flipping back leads nowhere new, and a variable that is everywhere costs as much as a search.
            if *last_flip == Some(variable) || self.is_hub(variable, pace) {
                continue;
            }
            pace.spend(self.flip(variable, standings)).await;
            match self.broken {
                (1, next) if standings[next] == Standing::Untried => {
                    standings[next] = Standing::Needed;
                    needed.push(next);
                    path.push((self.variables_of(next, pace).await, Some(variable)));
                }
                _ => pace.spend(self.flip(variable, standings)).await,
            }
        }
        needed
    }

    fn is_hub(&self, variable: NodeId, pace: &Pace) -> bool {
        let (users, most) = (&self.users[variable.index()], pace.tuning().wide_clause);
        let is_busy_negation =
            |user: &NodeId| self.dag.op(*user) == Op::Not && self.users[user.index()].len() > most;
        users.len() > most || users.iter().any(is_busy_negation)
    }

    /// Called once for a constraint.
    async fn variables_of(&mut self, constraint: usize, pace: &Pace) -> Vec<NodeId> {
        let mut nodes = Vec::from_iter(self.roots[constraint]);
        let mut visited = 0;
        let mut is_new = |node: &&NodeId| {
            mem::replace(&mut self.visitors[node.index()], constraint) != constraint
        };
        while let Some(&node) = nodes.get(visited) {
            nodes.extend(self.dag.operands(node).iter().filter(&mut is_new));
            visited += 1;
        }
        pace.spend(4 * nodes.len() as u64).await;
        nodes.retain(|&node| matches!(self.dag.op(node), Op::Var(_)));
        nodes
    }

    /// Returns the ticks that it took.
    fn flip(&mut self, variable: NodeId, standings: &[Standing]) -> u64 {
        // Operands first, so that no node changes twice.
        let (mut pending, mut ticks) = (BinaryHeap::from([Reverse(variable)]), 0);
        while let Some(Reverse(node)) = pending.pop() {
            ticks += 2;
            let value =
                if node == variable { !self.values[node.index()] } else { self.evaluate(node) };
            if mem::replace(&mut self.values[node.index()], value) == value {
                continue;
            }
            let step = if value { 1 } else { -1 };
            for &user in &self.users[node.index()] {
                self.trues[user.index()] = self.trues[user.index()].wrapping_add_signed(step);
                pending.push(Reverse(user));
            }
            let constraints = self.constraints_at[node.index()].iter().map(|&index| index as usize);
            for index in constraints.filter(|&index| standings[index] != Standing::Dropped) {
                self.broken =
                    (self.broken.0.wrapping_add_signed(-step as isize), self.broken.1 ^ index);
            }
        }
        ticks
    }

    fn evaluate(&self, node: NodeId) -> bool {
        let (operands, trues) = (self.dag.operands(node), self.trues[node.index()]);
        match self.dag.op(node) {
            Op::Const(value) => value,
            Op::Not => trues == 0,
            Op::And => trues as usize == operands.len(),
            Op::Or => trues > 0,
            Op::Xor => trues == 1,
            Op::Iff => trues != 1,
            Op::Implies => !self.values[operands[0].index()] || self.values[operands[1].index()],
            Op::Count(Relation::AtLeast, bound) => trues >= bound,
            Op::Count(Relation::AtMost, bound) => trues <= bound,
            Op::Count(Relation::Exactly, bound) => trues == bound,
            // A quantifier is under no hard constraint, or the search would have been refused.
            Op::Var(_) | Op::Quantify(..) => self.values[node.index()],
        }
    }
}
