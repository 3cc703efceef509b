//! Hands the solver's clauses to the simplifier, and gives values to the variables that it removes.

use alloc::vec::Vec;
use core::mem;

use super::{Solver, arena::Arena};
use crate::{
    formula::{Cnf, Lit},
    solve::simplify::{Removed, eliminate_for_search},
    work::{Budget, Pace},
};

#[derive(Default)]
pub(super) struct Eliminations {
    rounds: usize,
    due_at: u64,
    removed: Removed,
}

impl Eliminations {
    pub fn is_due(&self, solver: &Solver) -> bool {
        solver.counters.conflicts >= self.due_at
    }

    pub async fn run(&mut self, solver: &mut Solver, pace: &Pace) {
        let (tuning, slacks) = (solver.tuning, solver.tuning.elimination_slacks);
        let slack = slacks[self.rounds.min(slacks.len() - 1)];
        self.rounds += 1;
        self.due_at = solver.counters.conflicts
            + tuning.elimination_interval_conflicts * (self.rounds as u64).pow(2);
        if !solver.return_to_root() {
            return;
        }
        let arena = mem::take(&mut solver.arena);
        let mut given = Cnf::new(solver.variable_count());
        for &unit in solver.trail.lits() {
            solver.proof.add(&[unit]);
            given.add_clause([unit]);
        }
        for clause in arena.clauses().filter(|&clause| arena.glue(clause).is_none()) {
            given.add_clause(arena.lits(clause).iter().copied());
        }
        let known = self.removed.len();
        let ticks = tuning.elimination_ticks + pace.now() * tuning.elimination_percent / 100;
        let simpler =
            eliminate_for_search(&given, slack, ticks, &mut self.removed, &mut solver.proof, pace)
                .await;

        self.removed.pivots_from(known).for_each(|pivot| solver.order.exclude(pivot.var()));
        solver.watches.clear();
        for clause in simpler.clauses() {
            solver.add_clause(clause);
            pace.spend(8 + clause.len() as u64).await;
        }
        solver.keep_learnt_of(&arena);
        if self.removed.len() > known {
            solver.techniques.note("elimination");
        }
    }

    pub fn extend(&self, mut model: Vec<bool>) -> Vec<bool> {
        self.removed.extend(&mut model);
        model
    }
}

impl Solver {
    /// Undoes every guess and draws what is left to draw, in one linear pass. False if the clauses conflict.
    pub(super) fn return_to_root(&mut self) -> bool {
        self.backtrack(0);
        if !self.is_refuted && self.propagate(&mut Budget::meter()).is_some() {
            self.refute();
        }
        !self.is_refuted
    }

    fn keep_learnt_of(&mut self, arena: &Arena) {
        for clause in arena.clauses() {
            let (lits, Some(glue)) = (arena.lits(clause), arena.glue(clause)) else { continue };
            if lits.iter().any(|lit: &Lit| self.order.is_eliminated(lit.var())) {
                self.proof.delete(lits);
            } else if let Some(kept) = self.add_as(lits, Some(glue)) {
                self.arena.copy_marks(kept, arena, clause);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_learnt_clause_that_shrinks_to_a_pair_gets_a_pair_s_glue_and_keeps_its_marks() {
        let mut before = Arena::default();
        let learnt = before.add(&[1, 2, 3, 4].map(Lit::from_dimacs), Some(4));
        before.mark_vivified(learnt);
        let mut solver = Solver::default();
        [-3, -4].into_iter().for_each(|unit| solver.add_clause(&[Lit::from_dimacs(unit)]));
        solver.keep_learnt_of(&before);
        let (arena, kept) = (&solver.arena, solver.arena.first().unwrap());
        assert_eq!((arena.lits(kept).len(), arena.glue(kept)), (2, Some(2)));
        assert!(arena.is_vivified(kept));
    }
}
