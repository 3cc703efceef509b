//! Clause sharing. In a *race*, several differently configured solvers work on the same problem,
//! each in its own worker, and pass each other their best learnt clauses.
//!
//! "Best" means short and of low *glue*, the number of decision levels that a clause spanned when
//! it was learnt. A learnt clause follows from the input, so it is safe for any solver that has not
//! eliminated one of its variables. Clauses travel as DIMACS numbers, each ended by 0: `[1, -2, 0]`
//! is `x1 | !x2`. `method.rs` carries them to and from the run.

use alloc::vec::Vec;

use super::Solver;
use crate::{formula::Lit, work::Tuning};

/// The clauses that wait to be sent.
#[derive(Default)]
pub(super) struct Exports {
    pub numbers: Vec<i32>,
    /// How many variables all members have in common, or 0 for a solver that works alone. Later
    /// ones are helpers from factoring, whose meaning differs from member to member.
    common_variables: u32,
}

impl Exports {
    pub fn over(common_variables: u32) -> Self {
        Self { numbers: Vec::new(), common_variables }
    }

    /// Queues a clause that was just learnt, if it is good enough to share.
    #[inline]
    pub fn offer(&mut self, clause: &[Lit], glue: u32, tuning: &Tuning) {
        if glue <= tuning.shared_glue
            && clause.len() <= tuning.shared_length
            && clause.iter().all(|lit| lit.var().to_dimacs() <= self.common_variables)
        {
            self.numbers.extend(clause.iter().map(|lit| lit.to_dimacs()).chain([0]));
        }
    }
}

impl Solver {
    /// Adds other solvers' clauses as learnt ones, unless they have a variable that this one lacks.
    /// A large race sends more than a solver could use, and it then takes the shortest.
    pub(super) fn import(&mut self, numbers: &[i32]) {
        let mut clauses: Vec<_> =
            numbers.split(|&number| number == 0).filter(|clause| !clause.is_empty()).collect();
        clauses.sort_by_key(|clause| clause.len());
        for clause in clauses.into_iter().take(self.tuning.most_imports) {
            let is_usable = |&number: &i32| {
                number.unsigned_abs() <= self.exports.common_variables
                    && !self.order.is_eliminated(Lit::from_dimacs(number).var())
            };
            if clause.iter().all(is_usable) {
                let lits: Vec<_> = clause.iter().copied().map(Lit::from_dimacs).collect();
                self.add_as(&lits, Some(self.tuning.shared_glue));
                self.techniques.note("import");
            }
        }
        if !numbers.is_empty() {
            self.debug_check();
        }
    }
}
