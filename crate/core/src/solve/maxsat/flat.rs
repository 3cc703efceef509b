//! The problem as local search and branch and bound take it, with as few helpers as can be. A flip
//! of a variable that a helper depends on would otherwise break a hard clause at every step.

use alloc::{vec, vec::Vec};

use super::incumbent::Incumbent;
use crate::{
    formula::{Body, Cnf, Dag, Lit, NodeId, Op, Problem, Var},
    solve::simplify::{Role, simplify},
    work::Pace,
};

/// The columns of a truth table over four variables. More could make dozens of clauses of one constraint.
const COLUMNS: [u16; 4] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
const MOST_NODES: u32 = 40;

/// Its variables are numbered as the incumbent's. No clause has a variable twice.
#[derive(Debug)]
pub(super) struct Flat {
    pub clauses: Cnf,
    /// One a clause: `None` if it is hard.
    pub weights: Vec<Option<u64>>,
    /// The weight of the constraints that never hold.
    pub unavoidable: u128,
}

impl Flat {
    /// `constraints` are those of the incumbent's soft clauses.
    pub async fn new(
        problem: &Problem,
        constraints: &[usize],
        incumbent: &Incumbent,
        pace: &Pace,
    ) -> Self {
        let (users, count) = (problem.names.count() as usize, incumbent.hard.variable_count());
        let mut flat = Self { clauses: Cnf::new(count), weights: Vec::new(), unavoidable: 0 };
        for ((clause, &weight), &index) in
            incumbent.soft.clauses().zip(&incumbent.weights).zip(constraints)
        {
            pace.spend(16 + 4 * clause.len() as u64).await;
            let mut table = Table { variables: Vec::new(), nodes: 0 };
            let rows = match &problem.body {
                Body::Formula(formula) if clause.iter().any(|lit| lit.var().index() >= users) => {
                    table.of(&formula.dag, formula.constraints[index].root)
                }
                _ => None,
            };
            match rows {
                Some(rows) => {
                    pace.note("flattening");
                    table.cover(!rows, u16::MAX, &mut Vec::new(), &mut |clause| {
                        flat.add(clause, Some(weight))
                    });
                }
                None => flat.add(clause, Some(weight)),
            }
        }
        let mut roles = vec![Role::HIDDEN; count as usize];
        roles[..users].fill(Role::KEPT);
        flat.clauses.clauses().flatten().for_each(|lit| roles[lit.var().index()] = Role::KEPT);
        let mut simplified = None;
        if roles.contains(&Role::HIDDEN) {
            simplified = Some(simplify(&incumbent.hard, &roles, &[], 0, pace).await.cnf);
        }
        for clause in simplified.as_ref().unwrap_or(&incumbent.hard).clauses() {
            pace.spend(8 + 2 * clause.len() as u64).await;
            flat.add(clause, None);
        }
        flat
    }

    pub fn add(&mut self, clause: &[Lit], weight: Option<u64>) {
        match (Lit::normalised(clause), weight) {
            (None, _) | (_, Some(0)) => {}
            (Some(lits), Some(weight)) if lits.is_empty() => self.unavoidable += u128::from(weight),
            (Some(lits), _) => {
                self.clauses.add_clause(lits);
                self.weights.push(weight);
            }
        }
    }
}

/// The truth table of a small formula.
struct Table {
    variables: Vec<Var>,
    nodes: u32,
}

impl Table {
    fn of(&mut self, dag: &Dag, node: NodeId) -> Option<u16> {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return None;
        }
        let mut operands = dag.operands(node).iter().map(|&operand| self.of(dag, operand));
        match dag.op(node) {
            Op::Const(value) => Some(if value { u16::MAX } else { 0 }),
            Op::Var(var) => {
                if !self.variables.contains(&var) {
                    self.variables.push(var);
                }
                COLUMNS.get(self.variables.iter().position(|&own| own == var)?).copied()
            }
            Op::Not => Some(!operands.next()??),
            Op::And => operands.try_fold(u16::MAX, |all, rows| Some(all & rows?)),
            Op::Or => operands.try_fold(0, |any, rows| Some(any | rows?)),
            Op::Xor => Some(operands.next()?? ^ operands.next()??),
            Op::Iff => Some(!operands.next()?? ^ operands.next()??),
            Op::Implies => Some(!operands.next()?? | operands.next()??),
            Op::Count(..) | Op::Quantify(..) => None,
        }
    }

    /// Gives clauses of which each of the `failing` rows within `cube` breaks exactly one.
    fn cover(&self, failing: u16, cube: u16, clause: &mut Vec<Lit>, give: &mut impl FnMut(&[Lit])) {
        if failing & cube == cube {
            give(clause);
        } else if failing & cube != 0 {
            let (var, column) = (self.variables[clause.len()], COLUMNS[clause.len()]);
            for (value, rows) in [(true, column), (false, !column)] {
                clause.push(var.lit(!value));
                self.cover(failing, cube & rows, clause, give);
                clause.pop();
            }
        }
    }
}
