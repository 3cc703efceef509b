//! Holds the solver's parts against their invariants, which each part's own file states.

use super::{Solver, analyze::Mark};
use crate::formula::Var;

impl Solver {
    /// Counts a technique that has just had an effect. A debug build checks what it left behind.
    pub(super) fn after(&mut self, technique: &'static str) {
        self.techniques.note(technique);
        self.debug_check();
    }

    /// A refuted solver never searches again, so it need not be in order.
    pub(super) fn debug_check(&self) {
        if !cfg!(debug_assertions) || self.is_refuted {
            return;
        }
        let is_unset = |var: Var| self.value(var.lit(true)).is_none();
        let is_eliminated = |var| self.order.is_eliminated(var);
        self.arena.check_invariants(is_eliminated);
        self.trail.check_invariants(&self.arena);
        self.watches.check_invariants(&self.arena, &self.trail);
        self.order.check_invariants(is_unset);
        self.queue.check_invariants(is_unset, is_eliminated);
        assert!(self.analysis.marks.iter().all(|&mark| mark == Mark::None));
    }
}
