//! Factoring in the middle of a search. This file hands the solver's given clauses to
//! `solve/factor`, and takes back fewer clauses over more variables.
//!
//! The new clauses imply the old, so whatever the solver has learnt still holds, and a model needs
//! no repair. The new variables take the next numbers. So this is only for a solver whose caller
//! will add no variables of its own.

use alloc::vec::Vec;

use super::Solver;
use crate::{solve::factor::factor, work::Yielder};

impl Solver {
    pub(super) async fn factor(&mut self, yielder: &Yielder) {
        if !self.return_to_root() {
            return;
        }
        self.prove_open_parts();
        let given = self.given_clauses_under(self.trail.fixed_count(), yielder).await;
        let Some(factored) = factor(&given, &mut self.proof, yielder).await else { return };
        drop(given);
        let arena = self.take_arena();
        self.load(&factored, yielder).await;
        self.keep_learnt_of(&arena);
        // The records of a long search need a place for each new variable.
        if self.is_long() {
            self.target.restart_from(&self.phases);
            self.best.restart_from(&self.phases);
        }
        if self.queue.is_on() {
            self.renew_queue();
        }
        self.after("factoring");
    }

    /// Factoring sees the clauses without their false literals. The proof needs them in that form
    /// too, or it would go on to delete clauses that it does not have.
    fn prove_open_parts(&mut self) {
        if !self.proof.is_on() {
            return;
        }
        for clause in self.arena.clauses().filter(|&clause| self.arena.glue(clause).is_none()) {
            let lits = self.arena.lits(clause);
            let open: Vec<_> =
                lits.iter().copied().filter(|&lit| self.value(lit).is_none()).collect();
            if open.len() < lits.len() && !lits.iter().any(|&lit| self.is_fixed(lit)) {
                self.proof.add(&open);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{
        super::{Outcome, rephase::Rephasing},
        *,
    };
    use crate::formula::Lit;

    #[test]
    fn a_search_that_is_already_long_goes_on_with_the_new_variables() {
        // There are seven pigeons and six holes. Pigeon `p` is in hole `h` if `6 * p + h` is true.
        let mut solver = Solver::default();
        for pigeon in 0..7 {
            let places = [1, 2, 3, 4, 5, 6].map(|hole| 6 * pigeon + hole);
            solver.add_clause(&places.map(Lit::from_dimacs));
            for place in places {
                for other in (place + 6..=42).step_by(6) {
                    solver.add_clause(&[-place, -other].map(Lit::from_dimacs));
                }
            }
        }
        Rephasing::new(&mut solver);
        solver.renew_queue();
        Yielder::at_once(solver.factor(&Yielder::unbroken()));
        assert!(solver.variable_count() > 42);
        assert_eq!(solver.target.phases.len(), solver.phases.len());
        assert_eq!(solver.best.phases.len(), solver.phases.len());
        assert_eq!(solver.solve(&[]), Outcome::Core([].into()));
    }
}
