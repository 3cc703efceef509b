//! The partial assignment, in the order in which it was made.

use alloc::vec::Vec;

use super::arena::ClauseRef;
use crate::formula::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    False,
    Unset,
    True,
}

/// How a variable got its value. Stale while the variable is unset.
#[derive(Clone, Copy, Default)]
struct Origin {
    level: u32,
    /// `None` for decisions and for everything at level 0, so that those clauses can be deleted.
    reason: Option<ClauseRef>,
}

#[derive(Default)]
pub(super) struct Trail {
    /// One entry a literal, so that a look-up needs no sign.
    values: Vec<Value>,
    origins: Vec<Origin>,
    lits: Vec<Lit>,
    level_starts: Vec<usize>,
    propagated: usize,
}

impl Trail {
    pub fn grow(&mut self, variables: usize) {
        self.values.resize(2 * variables, Value::Unset);
        self.origins.resize(variables, Origin::default());
    }

    pub fn value(&self, lit: Lit) -> Value {
        self.values[lit.code()]
    }

    pub fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    pub fn level_of(&self, var: Var) -> u32 {
        self.origins[var.index()].level
    }

    pub fn reason(&self, var: Var) -> Option<ClauseRef> {
        self.origins[var.index()].reason
    }

    /// The true literals, oldest first.
    pub fn lits(&self) -> &[Lit] {
        &self.lits
    }

    /// How many literals hold at level 0.
    pub fn fixed_count(&self) -> usize {
        self.level_starts.first().copied().unwrap_or(self.lits.len())
    }

    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Option<ClauseRef>) {
        debug_assert_eq!(self.value(lit), Value::Unset);
        self.values[lit.code()] = Value::True;
        self.values[(!lit).code()] = Value::False;
        let level = self.level();
        self.origins[lit.var().index()] = Origin { level, reason: reason.filter(|_| level > 0) };
        self.lits.push(lit);
    }

    /// The literals that were there before the latest guess.
    pub fn before_last_level(&self) -> &[Lit] {
        &self.lits[..self.level_starts.last().copied().unwrap_or(0)]
    }

    /// The guess that opened the level after `level`.
    pub fn decision_after(&self, level: u32) -> Option<Lit> {
        self.lits.get(*self.level_starts.get(level as usize)?).copied()
    }

    pub fn open_level(&mut self) {
        self.level_starts.push(self.lits.len());
    }

    pub fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, None);
    }

    /// The oldest literal whose consequences have not been drawn.
    pub fn next_to_propagate(&mut self) -> Option<Lit> {
        let lit = *self.lits.get(self.propagated)?;
        self.propagated += 1;
        Some(lit)
    }

    /// Undoes every level above `level`.
    pub fn backtrack(&mut self, level: u32, mut on_unset: impl FnMut(Lit)) {
        let Some(&start) = self.level_starts.get(level as usize) else { return };
        for lit in self.lits.drain(start..) {
            self.values[lit.code()] = Value::Unset;
            self.values[(!lit).code()] = Value::Unset;
            on_unset(lit);
        }
        self.level_starts.truncate(level as usize);
        self.propagated = self.propagated.min(start);
    }

    /// Whether the clause at `clause` forced `lit`.
    pub fn is_forced_by(&self, lit: Lit, clause: ClauseRef) -> bool {
        self.value(lit) == Value::True && self.reason(lit.var()) == Some(clause)
    }

    /// Follows a reason to its new place in the arena.
    pub fn move_reason(&mut self, var: Var, clause: ClauseRef) {
        self.origins[var.index()].reason = Some(clause);
    }
}
