//! Variable elimination in the middle of a search. This file hands the solver's clauses to the
//! simplifier (`solve/simplify`), and takes back what is left.
//!
//! To eliminate `x` is to replace the clauses that have it by their resolvents: `x | a` and
//! `!x | b` become `a | b`. The old clauses are put aside in `removed`, so that a model can be
//! completed with a value for `x`. A caller may later mention `x` in a new clause or an assumption.
//! It is then *restored* with its clauses, and *frozen*, which means never eliminated again. See
//! Fazekas, Biere and Scholl, "Incremental Inprocessing in SAT Solving" (2019).
//!
//! The solver keeps its clauses in the `arena`, and its true literals on the `trail`. Its `order`
//! ranks the variables for decisions, and also knows which have been eliminated. A clause with a
//! `glue` score is a learnt one, and one without is *given*.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};

use super::{Solver, arena::Arena};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::simplify::eliminate_for_search,
    work::{Budget, Yielder},
};

impl Solver {
    /// Runs one round of elimination for about `ticks`. Eliminating a variable may add `slack` more
    /// clauses than it removes.
    pub(super) async fn eliminate(&mut self, slack: usize, ticks: u64, yielder: &Yielder) {
        if !self.return_to_root() {
            return;
        }
        let arena = self.take_arena();
        let mut given = Cnf::new(self.variable_count());
        self.trail.lits().iter().for_each(|&unit| given.add_clause([unit]));
        // Learnt clauses, which are those with a glue, follow from the rest and take no part.
        for clause in arena.clauses().filter(|&clause| arena.glue(clause).is_none()) {
            given.add_clause(arena.lits(clause).iter().copied());
        }
        let known = self.removed.len();
        let Self { is_frozen, removed, proof, .. } = self;
        let simpler =
            eliminate_for_search(&given, is_frozen, slack, ticks, removed, proof, yielder).await;

        // The variables that have just gone must no longer be decided. A removed clause's *pivot*
        // is its literal of the eliminated variable.
        self.removed.pivots_from(known).for_each(|pivot| self.order.exclude(pivot.var()));
        for clause in simpler.clauses() {
            self.add_as(clause, None);
            yielder.spend(8 + clause.len() as u64).await;
        }
        self.keep_learnt_of(&arena);
        if self.removed.len() > known {
            self.techniques.note("elimination");
        }
    }

    /// Keeps a variable from being eliminated, and brings it back if it has been.
    pub(crate) fn freeze(&mut self, var: Var) {
        self.is_frozen[var.index()] = true;
        if !self.order.is_eliminated(var) {
            return;
        }
        // Its clauses may have variables that were eliminated later, which must come back too.
        let mut waiting = vec![var];
        let mut clauses = Vec::new();
        self.order.readmit(var);
        while let Some(var) = waiting.pop() {
            for clause in self.removed.restore(var) {
                for var in clause.iter().map(|lit| lit.var()) {
                    if self.order.is_eliminated(var) {
                        self.order.readmit(var);
                        waiting.push(var);
                    }
                }
                clauses.push(clause.to_vec());
            }
        }
        for clause in clauses {
            self.add_as(&clause, None);
        }
        self.techniques.note("restoration");
    }

    /// Undoes every decision and finishes propagation at level 0, the *root* of the search. Returns
    /// false if the clauses are found to have no model.
    pub(in crate::solve) fn return_to_root(&mut self) -> bool {
        self.backtrack(0);
        if !self.is_refuted && self.propagate(&mut Budget::meter()).is_some() {
            self.refute();
        }
        !self.is_refuted
    }

    /// Takes over the learnt clauses of the old `arena` that have no eliminated variable.
    pub(super) fn keep_learnt_of(&mut self, arena: &Arena) {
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
