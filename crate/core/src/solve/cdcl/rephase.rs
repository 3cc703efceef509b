//! Which values to guess (Biere and Fleury). In stable mode the search heads for the
//! longest trail that had no conflict. Now and then it starts from quite other values.

use alloc::vec::Vec;
use core::mem;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{Solver, walk::walk};
use crate::{formula::Lit, work::Pace};

/// The values on the longest trail so far. Empty while the technique is off.
#[derive(Default)]
pub(super) struct Record {
    pub phases: Vec<bool>,
    length: usize,
}

impl Record {
    #[inline]
    pub fn offer(&mut self, trail: &[Lit]) {
        if trail.len() > self.length && !self.phases.is_empty() {
            self.length = trail.len();
            trail.iter().for_each(|lit| self.phases[lit.var().index()] = lit.is_positive());
        }
    }

    fn restart_from(&mut self, phases: &[bool]) {
        (self.phases, self.length) = (phases.to_vec(), 0);
    }
}

pub(super) struct Rephasing {
    rounds: u64,
    due_at: u64,
    random: Xoshiro128PlusPlus,
    /// The ticks of search since the last local search.
    pub unwalked: u64,
}

impl Rephasing {
    pub fn new(solver: &mut Solver) -> Self {
        solver.target.restart_from(&solver.phases);
        solver.best.restart_from(&solver.phases);
        Self {
            rounds: 0,
            random: solver.random.clone().unwrap_or_else(|| Xoshiro128PlusPlus::seed_from_u64(0)),
            unwalked: 0,
            due_at: solver.counters.conflicts + solver.tuning.rephase_interval_conflicts,
        }
    }

    pub async fn run_if_due(&mut self, solver: &mut Solver, pace: &Pace) {
        if solver.counters.conflicts < self.due_at || !solver.restarts.is_stable() {
            return;
        }
        self.rounds += 1;
        self.due_at =
            solver.counters.conflicts + solver.tuning.rephase_interval_conflicts * self.rounds;
        if !solver.return_to_root() {
            return;
        }
        let walks = self.rounds % 3 == 1;
        match self.rounds % 6 {
            _ if walks => walk(solver, &mut self.random, mem::take(&mut self.unwalked), pace).await,
            turn @ (0 | 3) => solver.phases.fill(turn == 3),
            _ => {
                solver.phases.clone_from(&solver.best.phases);
                solver.best.restart_from(&solver.phases);
            }
        }
        solver.target.restart_from(&solver.phases);
        solver.after(if walks { "walk" } else { "rephasing" });
    }
}
