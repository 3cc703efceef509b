//! Vivification (Piette, Hamadi and Saïs; Luo and others): deny a clause's literals one by one. If
//! a conflict comes early, or one of the others gets a value, a part of the clause is enough.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use super::{Solver, arena::ClauseRef};
use crate::{
    formula::Lit,
    work::{Budget, Pace},
};

impl Solver {
    /// Tries the good learnt clauses that have not been tried, for about `ticks`.
    pub(super) async fn vivify(&mut self, ticks: u64, pace: &Pace) {
        if !self.return_to_root() {
            return;
        }
        let deadline = pace.now() + ticks;
        for (lits, clause) in self.vivify_schedule() {
            if pace.now() >= deadline || self.is_refuted {
                break;
            }
            self.arena.mark_vivified(clause);
            let mut budget = Budget::meter();
            if let Some(shorter) = self.shortened(&lits, &mut budget) {
                self.retract(0);
                self.proof.add(&shorter);
                let glue = self.arena.glue(clause);
                self.add_as(&shorter, glue)
                    .into_iter()
                    .for_each(|new| self.arena.mark_vivified(new));
                self.forget(clause);
                self.techniques.note("vivification");
                self.return_to_root();
            }
            pace.spend(8 + budget.overdrawn()).await;
        }
        self.retract(0);
        self.collect_garbage();
    }

    /// Frequent literals first, and like clauses together, so that they can share their guesses.
    fn vivify_schedule(&self) -> Vec<(Vec<Lit>, ClauseRef)> {
        let arena = &self.arena;
        let is_due = |&clause: &ClauseRef| {
            !arena.is_vivified(clause)
                && arena.lits(clause).len() > 2
                && arena.glue(clause).is_some_and(|glue| glue <= self.tuning.vivified_glue)
        };
        let mut schedule: Vec<_> = arena
            .clauses()
            .filter(is_due)
            .map(|clause| (arena.lits(clause).to_vec(), clause))
            .collect();
        let mut frequency = vec![0_u32; 2 * self.variable_count() as usize];
        schedule.iter().flat_map(|(lits, _)| lits).for_each(|lit| frequency[lit.code()] += 1);
        let rank = |lit: &Lit| (Reverse(frequency[lit.code()]), *lit);
        schedule.iter_mut().for_each(|(lits, _)| lits.sort_unstable_by_key(rank));
        let is_weak = |clause| arena.glue(clause) > Some(self.tuning.first_vivified_glue);
        schedule.sort_unstable_by(|a, b| {
            is_weak(a.1)
                .cmp(&is_weak(b.1))
                .then_with(|| a.0.iter().map(rank).cmp(b.0.iter().map(rank)))
        });
        schedule
    }

    fn shortened(&mut self, lits: &[Lit], budget: &mut Budget) -> Option<Vec<Lit>> {
        let (mut level, mut culprits, mut implied) = (0, lits.to_vec(), None);
        let mut has_conflict = false;
        for &lit in lits {
            if self.trail.decision_after(level) == Some(!lit) {
                level += 1;
                continue;
            }
            if self.value(lit).is_none() || self.trail.level_of(lit.var()) > level {
                self.retract(level);
            }
            match self.value(lit) {
                Some(false) => continue,
                Some(true) if self.trail.level_of(lit.var()) == 0 => return None,
                Some(true) => {
                    (culprits, implied) = (vec![lit], Some(lit));
                    break;
                }
                None => self.trail.decide(!lit),
            }
            level += 1;
            if let Some(conflict) = self.propagate(budget) {
                (culprits, has_conflict) = (self.arena.lits(conflict).to_vec(), true);
                break;
            }
        }
        let guesses = self.analysis.decisions_behind(&culprits, &self.arena, &self.trail);
        if has_conflict {
            self.retract(level - 1);
        }
        let shorter: Vec<_> = guesses.into_iter().map(|guess| !guess).chain(implied).collect();
        (shorter.len() < lits.len()).then_some(shorter)
    }

    /// Backtracks without saving phases, since these guesses are not the search's.
    pub(super) fn retract(&mut self, level: u32) {
        self.trail.backtrack(level, |lit| {
            self.order.insert(lit.var());
            self.queue.on_unset(lit.var());
        });
    }
}
