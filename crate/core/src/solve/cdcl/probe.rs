//! Failed-literal probing: a literal that leads to a conflict by propagation alone is false. Only
//! those that no pair implies are tried, since they reach whatever the others would.

use super::Solver;
use crate::{
    formula::Lit,
    work::{Budget, Pace},
};

impl Solver {
    /// Tries literals for about `ticks`, from the one with the code `next` on, which it moves.
    pub(super) async fn probe(&mut self, next: &mut usize, ticks: u64, pace: &Pace) {
        let (deadline, codes) = (pace.now() + ticks, 2 * self.variable_count() as usize);
        for _ in 0..codes {
            if pace.now() >= deadline || !self.return_to_root() {
                return;
            }
            *next = (*next + 1) % codes;
            let (lit, mut meter) = (Lit::from_code(*next), Budget::meter());
            let is_in_pair =
                |lit: Lit| self.watches.lists[lit.code()].iter().any(|watch| watch.is_binary());
            if self.value(lit).is_none() && is_in_pair(!lit) && !is_in_pair(lit) {
                self.trail.decide(lit);
                let conflict = self.propagate(&mut meter);
                let unit = conflict.map(|conflict| {
                    self.analysis.learn(conflict, &mut self.arena, &self.trail, false, u32::MAX);
                    self.analysis.clause()[0]
                });
                self.retract(0);
                if let Some(unit) = unit {
                    self.proof.add(&[unit]);
                    self.add_clause(&[unit]);
                    self.after("probing");
                }
            }
            pace.spend(4 + meter.overdrawn()).await;
        }
    }

    /// Calls `each` with `lit` and with all that it forces, unless that is a conflict. It learns
    /// nothing, so a checker's propagation over the same clauses gets as far. Expects a solver that
    /// has returned to its root.
    pub(in crate::solve) fn look_ahead(
        &mut self,
        lit: Lit,
        meter: &mut Budget,
        each: impl FnMut(Lit),
    ) {
        self.trail.decide(lit);
        if self.propagate(meter).is_none() {
            self.consequences().iter().copied().for_each(each);
        }
        self.retract(0);
    }
}
