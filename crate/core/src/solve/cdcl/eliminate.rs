//! Hands the solver's clauses to the simplifier. A variable that it removes comes back, with its
//! clauses, as soon as a new clause or an assumption has it (Fazekas, Biere and Scholl).

use alloc::{vec, vec::Vec};

use super::{Solver, arena::Arena};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::simplify::eliminate_for_search,
    work::{Budget, Pace},
};

impl Solver {
    pub(super) async fn eliminate(&mut self, slack: usize, ticks: u64, pace: &Pace) {
        if !self.return_to_root() {
            return;
        }
        let arena = self.take_arena();
        let mut given = Cnf::new(self.variable_count());
        self.trail.lits().iter().for_each(|&unit| given.add_clause([unit]));
        for clause in arena.clauses().filter(|&clause| arena.glue(clause).is_none()) {
            given.add_clause(arena.lits(clause).iter().copied());
        }
        let (known, Self { is_frozen, removed, proof, .. }) = (self.removed.len(), &mut *self);
        let simpler =
            eliminate_for_search(&given, is_frozen, (slack, ticks), removed, proof, pace).await;

        self.removed.pivots_from(known).for_each(|pivot| self.order.exclude(pivot.var()));
        for clause in simpler.clauses() {
            self.add_as(clause, None);
            pace.spend(8 + clause.len() as u64).await;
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
        let (mut waiting, mut clauses) = (vec![var], Vec::new());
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

    /// Undoes every guess and draws what is left to draw, in one linear pass. False if the clauses conflict.
    pub(in crate::solve) fn return_to_root(&mut self) -> bool {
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
