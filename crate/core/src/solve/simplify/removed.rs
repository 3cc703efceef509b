//! The clauses of eliminated variables, from which those get their values again, and which come back
//! if such a variable is needed after all.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use crate::formula::{Cnf, Lit, Var};

#[derive(Default)]
pub(in crate::solve) struct Removed {
    clauses: Cnf,
    /// For each clause, its literal of the variable that went. `None` once it has come back.
    pivots: Vec<Option<Lit>>,
    /// The clauses of each variable that is gone.
    ranges: HashMap<Var, Range<usize>>,
}

impl Removed {
    /// A variable's clauses must come one after the other.
    pub(super) fn push(&mut self, pivot: Lit, clause: &[Lit]) {
        self.ranges.entry(pivot.var()).or_insert(self.pivots.len()..0).end = self.pivots.len() + 1;
        self.clauses.add_clause(clause.iter().copied());
        self.pivots.push(Some(pivot));
    }

    pub fn len(&self) -> usize {
        self.pivots.len()
    }

    pub fn pivots_from(&self, start: usize) -> impl Iterator<Item = Lit> {
        self.pivots[start..].iter().flatten().copied()
    }

    /// Hands back the clauses of `var`. They may have variables that went after it.
    pub fn restore(&mut self, var: Var) -> impl Iterator<Item = &[Lit]> {
        let range = self.ranges.remove(&var).unwrap_or_default();
        self.pivots[range.clone()].fill(None);
        range.map(|index| self.clauses.clause(index))
    }

    /// Makes a model of what was left into one of the clauses as they were.
    pub fn extend(&self, model: &mut [bool]) {
        for (index, pivot) in self.pivots.iter().enumerate().rev() {
            if let Some(pivot) = pivot
                && !self.clauses.clause(index).iter().any(|lit| lit.holds_in(model))
            {
                model[pivot.var().index()] = pivot.is_positive();
            }
        }
    }
}
