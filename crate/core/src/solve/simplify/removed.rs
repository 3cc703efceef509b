//! The clauses of eliminated variables, from which those get their values again.

use alloc::vec::Vec;

use crate::formula::{Cnf, Lit};

#[derive(Default)]
pub(in crate::solve) struct Removed {
    clauses: Cnf,
    /// For each clause, its literal of the variable that went.
    pivots: Vec<Lit>,
}

impl Removed {
    pub(super) fn push(&mut self, pivot: Lit, clause: &[Lit]) {
        self.clauses.add_clause(clause.iter().copied());
        self.pivots.push(pivot);
    }

    pub fn len(&self) -> usize {
        self.pivots.len()
    }

    pub fn pivots_from(&self, start: usize) -> impl Iterator<Item = Lit> {
        self.pivots[start..].iter().copied()
    }

    /// Makes a model of what was left into one of the clauses as they were.
    pub fn extend(&self, model: &mut [bool]) {
        for (index, pivot) in self.pivots.iter().enumerate().rev() {
            if !self.clauses.clause(index).iter().any(|lit| lit.holds_in(model)) {
                model[pivot.var().index()] = pivot.is_positive();
            }
        }
    }
}
