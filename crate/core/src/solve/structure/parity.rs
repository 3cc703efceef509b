//! Solves the equations modulo 2 among the clauses. If they do not contradict each other, the variables
//! that only they have are eliminated, and a search of its own takes the few equations that are left.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::{Finding, equations, gauss::System};
use crate::{
    formula::{Cnf, Lit},
    solve::cdcl::{Outcome, Solver},
    work::{Certificate, Equation, Pace, Sum},
};

pub(super) struct Parity {
    equations: Vec<Equation>,
    /// For each clause, whether the equations say it too.
    is_stated: Vec<bool>,
    system: System,
    /// The rows that were left when only the variables of other clauses were, each with its index.
    shared_rows: Vec<(usize, Equation)>,
    /// The system's time then, and how many pivots it had.
    shared_at: (usize, usize),
}

impl Parity {
    /// `None` if there are no equations, or too many.
    pub async fn of(cnf: &Cnf, pace: &Pace) -> Option<Self> {
        let (mut equations, is_stated) = equations::spelt_out(cnf, pace).await;
        equations.extend(equations::built_of_gates(cnf, pace).await);
        if equations.is_empty() {
            return None;
        }
        let mut is_shared = vec![false; cnf.variable_count() as usize];
        for (clause, _) in cnf.clauses().zip(&is_stated).filter(|(_, is_stated)| !**is_stated) {
            clause.iter().for_each(|lit| is_shared[lit.var().index()] = true);
        }
        let (least, growth) = pace.tuning().gauss_ticks;
        let deadline = pace.now() + least + growth * equations.len() as u64;
        let mut system = System::new(equations.clone(), cnf.variable_count());
        if !system.eliminate(|var| !is_shared[var.index()], deadline, pace).await {
            return None;
        }
        let shared_rows = system.open_rows().map(|row| (row, system.rows[row].clone())).collect();
        let shared_at = (system.time(), system.pivots.len());
        system.eliminate(|var| is_shared[var.index()], deadline, pace).await;
        Some(Self { equations, is_stated, system, shared_rows, shared_at })
    }

    /// The equations that add up to 0 = 1, if some do.
    pub fn absurdity(&self) -> Option<Certificate> {
        let row = self.system.absurd_row?;
        let parts = self.system.parts_of(row, self.system.time());
        Some(self.certificate(vec![Sum { parts, total: self.system.rows[row].clone() }]))
    }

    /// With only the equations that the sums need.
    fn certificate(&self, mut sums: Vec<Sum>) -> Certificate {
        let (mut equations, mut positions) = (Vec::new(), BTreeMap::new());
        for part in sums.iter_mut().flat_map(|sum| &mut sum.parts) {
            *part = *positions.entry(*part).or_insert_with(|| {
                equations.push(self.equations[*part].clone());
                equations.len() - 1
            });
        }
        Certificate::Parity { equations, sums }
    }

    /// `None` if elimination has not made the problem much simpler. `cnf` lacks the `units`.
    pub async fn search_rest(self, cnf: &Cnf, units: &[Lit], pace: &Pace) -> Option<Finding> {
        let pivots = &self.system.pivots[..self.shared_at.1];
        let links = |equation: &Equation| equation.variables.len().saturating_sub(2);
        let before: usize = self.equations.iter().map(links).sum();
        let after: usize = self.shared_rows.iter().map(|(_, row)| links(row)).sum();
        let others = self.is_stated.iter().filter(|is_stated| !**is_stated).count();
        if 3 * after >= 2 * before || others > pace.tuning().most_clauses_a_link * before {
            return None;
        }
        let mut rest = Cnf::new(cnf.variable_count());
        units.iter().for_each(|&unit| rest.add_clause([unit]));
        for (clause, _) in cnf.clauses().zip(&self.is_stated).filter(|(_, is_stated)| !**is_stated)
        {
            rest.add_clause(clause.iter().copied());
        }
        self.shared_rows.iter().for_each(|(_, row)| add_as_chain(&mut rest, row));
        let mut solver = Solver::loaded(&rest, 0, pace).await.simplifying();
        if let Outcome::Model(mut values) = solver.outcome(&[], pace).await {
            for &(pivot, row) in pivots.iter().rev() {
                let Equation { variables, is_odd } = &self.system.rows[row];
                values[pivot.index()] ^=
                    variables.iter().fold(*is_odd, |sum, var| sum ^ values[var.index()]);
            }
            return Some(Finding::Model(values));
        }
        let mut sums = Vec::new();
        for (row, total) in self.shared_rows.iter().cloned() {
            sums.push(Sum { parts: self.system.parts_of(row, self.shared_at.0), total });
            pace.spend((self.shared_at.0 + self.equations.len()) as u64 / 4).await;
        }
        Some(Finding::Refuted(self.certificate(sums)))
    }
}

/// As xor-gates with helpers, and a unit at their end.
fn add_as_chain(cnf: &mut Cnf, Equation { variables, is_odd }: &Equation) {
    let sum = variables.iter().map(|var| var.lit(true)).reduce(|a, b| {
        let sum = cnf.add_variable().lit(true);
        for clause in [[!a, !b, !sum], [!a, b, sum], [a, !b, sum], [a, b, !sum]] {
            cnf.add_clause(clause);
        }
        sum
    });
    sum.into_iter().for_each(|sum| cnf.add_clause([sum.var().lit(*is_odd)]));
}
