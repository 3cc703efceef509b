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

use super::{
    arena::{Arena, ClauseRef},
    watch::Watch,
};
use crate::formula::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    False,
    Unset,
    True,
}

/// How a variable got its value. Stale while the variable is unset.
#[derive(Clone, Copy)]
struct Origin {
    level: u32,
    /// The reason as a watch has it. So for a pair its other literal is here, and the analysis need not
    /// fetch the clause.
    reason: Watch,
}

const NO_REASON: Watch = Watch { blocker: Lit::from_code(0), tagged_clause: u32::MAX };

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
        self.origins.resize(variables, Origin { level: 0, reason: NO_REASON });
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
        let reason = self.origins[var.index()].reason;
        (reason.tagged_clause != NO_REASON.tagged_clause).then(|| reason.clause())
    }

    /// The false literals of its reason. `None` for a decision.
    #[inline]
    pub fn causes<'a>(&'a self, var: Var, arena: &'a Arena) -> Option<&'a [Lit]> {
        let reason = &self.origins[var.index()].reason;
        if !reason.is_binary() {
            return Some(&arena.lits(reason.clause())[1..]);
        }
        (reason.tagged_clause != NO_REASON.tagged_clause)
            .then(|| core::slice::from_ref(&reason.blocker))
    }

    /// Its reason, unless that is a pair.
    pub fn long_reason(&self, var: Var) -> Option<ClauseRef> {
        let reason = self.origins[var.index()].reason;
        (!reason.is_binary()).then(|| reason.clause())
    }

    /// The true literals, oldest first.
    pub fn lits(&self) -> &[Lit] {
        &self.lits
    }

    /// How many literals hold at level 0.
    pub fn fixed_count(&self) -> usize {
        self.level_starts.first().copied().unwrap_or(self.lits.len())
    }

    /// The blocker of a pair that is a `reason` must be its false literal.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Option<Watch>) {
        debug_assert_eq!(self.value(lit), Value::Unset);
        self.values[lit.code()] = Value::True;
        self.values[(!lit).code()] = Value::False;
        let level = self.level();
        self.origins[lit.var().index()] =
            Origin { level, reason: reason.filter(|_| level > 0).unwrap_or(NO_REASON) };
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
        let reason = &mut self.origins[var.index()].reason;
        *reason = Watch::new(clause, reason.is_binary(), reason.blocker);
    }

    pub fn check_invariants(&self, arena: &Arena) {
        let clauses: Vec<_> = arena.clauses().collect();
        let mut values = vec![Value::Unset; self.values.len()];
        for (position, &lit) in self.lits.iter().enumerate() {
            let (level, reason) = (self.level_of(lit.var()), self.reason(lit.var()));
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
                let causes = self.causes(lit.var(), arena).into_iter().flatten();
                assert!(causes.eq(lits.iter().filter(|&&other| other != lit)));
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
