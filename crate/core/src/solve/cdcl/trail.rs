//! The partial assignment, in the order in which it was made.
//!
//! Invariants:
//!
//! - A literal is true, and its negation false, exactly when it is on the trail. It is there once.
//! - Levels rise along the trail. A level is empty only for an assumption that already held.
//! - Above level 0, a level's first literal is a decision, and each other one has a reason: a clause
//!   of the arena whose other literals were false before. The forced literal is that clause's
//!   first, or either one of a pair.
//! - At level 0 no literal has a reason, so that those clauses can be deleted.

use alloc::{vec, vec::Vec};

use super::arena::{Arena, ClauseRef};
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

    pub fn is_propagated(&self) -> bool {
        self.propagated == self.lits.len()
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

    pub fn check_invariants(&self, arena: &Arena) {
        let clauses: Vec<_> = arena.clauses().collect();
        let mut values = vec![Value::Unset; self.values.len()];
        for (position, &lit) in self.lits.iter().enumerate() {
            let Origin { level, reason } = self.origins[lit.var().index()];
            assert_eq!(
                level as usize,
                self.level_starts.partition_point(|&start| start <= position)
            );
            assert_eq!(
                reason.is_some(),
                level > 0 && self.level_starts[level as usize - 1] < position
            );
            if let Some(reason) = reason {
                assert!(clauses.binary_search(&reason).is_ok(), "a reason has been deleted");
                let lits = arena.lits(reason);
                assert!(lits[0] == lit || lits[1..] == [lit]);
                assert!(
                    lits.iter().all(|&other| other == lit || values[other.code()] == Value::False)
                );
            }
            assert_eq!(values[lit.code()], Value::Unset);
            (values[lit.code()], values[(!lit).code()]) = (Value::True, Value::False);
        }
        assert!(values == self.values && self.propagated <= self.lits.len());
    }
}
