//! Solvers that race on one problem pass each other their best learnt clauses. Each of those follows
//! from the input, so it is safe for any solver that still has all its variables.

use alloc::vec::Vec;

use super::Solver;
use crate::{formula::Lit, work::Tuning};

/// As DIMACS numbers, each clause ended by 0. `None` for a solver that is alone.
#[derive(Default)]
pub(super) struct Exports(pub Option<Vec<i32>>);

impl Exports {
    #[inline]
    pub fn offer(&mut self, clause: &[Lit], glue: u32, tuning: &Tuning) {
        if let Some(numbers) = self
            .0
            .as_mut()
            .filter(|_| glue <= tuning.shared_glue && clause.len() <= tuning.shared_length)
        {
            numbers.extend(clause.iter().map(|lit| lit.to_dimacs()).chain([0]));
        }
    }
}

impl Solver {
    pub(super) fn import(&mut self, numbers: &[i32]) {
        for clause in numbers.split(|&number| number == 0).filter(|clause| !clause.is_empty()) {
            let lits = clause.iter().map(|&number| {
                let is_known = number.unsigned_abs() <= self.variable_count();
                is_known
                    .then(|| Lit::from_dimacs(number))
                    .filter(|lit| !self.order.is_eliminated(lit.var()))
            });
            if let Some(lits) = lits.collect::<Option<Vec<_>>>() {
                self.add_as(&lits, Some(self.tuning.shared_glue));
                self.techniques.note("import");
            }
        }
        if !numbers.is_empty() {
            self.debug_check();
        }
    }
}
