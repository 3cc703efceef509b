//! Forgetting learnt clauses, which would otherwise slow propagation to a crawl. Those that span
//! few decision levels (low glue, or LBD) are the likeliest to be of use again (Audemard and Simon).

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Solver, arena::ClauseRef, trail::Value};
use crate::work::{Budget, Tuning};

#[derive(Default)]
pub(super) struct ReduceSchedule {
    rounds: u64,
    last_at: u64,
    /// How many literals were fixed when satisfied clauses were last swept out.
    swept_fixed: usize,
}

impl ReduceSchedule {
    pub fn is_due(&self, conflicts: u64, tuning: &Tuning) -> bool {
        // The interval grows with the square root of the rounds.
        (conflicts - self.last_at).pow(2)
            >= tuning.reduce_interval_conflicts.pow(2) * (self.rounds + 1)
    }
}

impl Solver {
    /// Deletes satisfied clauses and all but the best of the unprotected learnt ones.
    pub(super) fn reduce(&mut self, budget: &mut Budget) {
        self.reductions.rounds += 1;
        self.reductions.last_at = self.counters.conflicts;
        // The first search for gates needs the clauses that learnt units satisfy.
        let sweeps = self.reductions.swept_fixed < self.trail.fixed_count()
            && self.counters.conflicts >= self.tuning.short_search_conflicts;
        // A checker would lose these with the clauses that forced them.
        for &lit in &self.trail.lits()[self.reductions.swept_fixed..self.trail.fixed_count()] {
            self.proof.add(&[lit]);
        }
        if sweeps {
            self.reductions.swept_fixed = self.trail.fixed_count();
        }

        let mut candidates = Vec::new();
        let mut next = self.arena.first();
        while let Some(clause) = next {
            next = self.arena.after(clause);
            budget.spend(4);
            let was_used = self.arena.take_used(clause);
            let lits = self.arena.lits(clause);
            let is_fixed =
                |&lit| self.trail.value(lit) == Value::True && self.trail.level_of(lit.var()) == 0;
            if sweeps && lits.iter().any(is_fixed) {
                self.forget(clause);
            } else if let Some(glue) = self.arena.glue(clause) {
                let safe_glue =
                    if was_used { self.tuning.protected_glue } else { self.tuning.permanent_glue };
                // Pairs stay, whatever their glue: they are cheap, and either literal may be forced.
                if glue > safe_glue && lits.len() > 2 && !self.trail.is_forced_by(lits[0], clause) {
                    candidates.push((was_used, Reverse((glue, lits.len())), clause));
                }
            }
        }
        if !candidates.is_empty() {
            let cut = candidates.len() * self.tuning.forgotten_percent / 100;
            let (worse, ..) = candidates.select_nth_unstable(cut);
            worse.iter().for_each(|&(.., clause)| self.forget(clause));
            if cut > 0 {
                self.techniques.note("reduction");
            }
        }
        self.collect_garbage();
    }

    pub(super) fn forget(&mut self, clause: ClauseRef) {
        self.proof.delete(self.arena.lits(clause));
        self.arena.mark_garbage(clause);
    }

    pub(super) fn collect_garbage(&mut self) {
        self.watches.clear();
        self.arena.compact(|old, new, lits| {
            self.watches.attach(new, lits);
            // Clauses only move down, so a reason that has moved is never taken for a later `old`.
            if let Some(lit) = lits[..2].iter().find(|&&lit| self.trail.is_forced_by(lit, old)) {
                self.trail.move_reason(lit.var(), new);
            }
        });
        self.after("collection");
    }
}
