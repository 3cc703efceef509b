//! Chooses the *phases* of a long search, one with many conflicts. A variable's phase is the value
//! that a decision gives it.
//!
//! Normally a variable gets the value that it had last. In *stable mode*, where restarts are rare,
//! it gets its *target* phase: its value on the longest trail (partial assignment) so far that had
//! no conflict. That draws the search towards a model. So that it does not stay near one hopeless
//! assignment, *rephasing* now and then replaces all the phases, in this cycle: the result of a
//! local search (`walk.rs`), the best phases, all true, local search, the best phases, all false.
//!
//! See Biere and Fleury, "Chasing Target Phases" (2020). Work is counted in *ticks*, each about one
//! visit to a clause. They are reported to the `yielder`, which may pause the run at any `await`.

use alloc::vec::Vec;
use core::mem;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{Solver, walk::walk};
use crate::{formula::Lit, work::Yielder};

/// The values on the longest trail without a conflict since the record was last restarted. The
/// solver has two: `target`, restarted at each rephasing, and `best`, restarted only when it is
/// used.
#[derive(Default)]
pub(super) struct Record {
    /// A value for each variable, or empty while the search is not long.
    pub phases: Vec<bool>,
    /// How many literals that trail had.
    length: usize,
}

impl Record {
    /// Takes the values of `trail` if that is longer than the record.
    #[inline]
    pub fn offer(&mut self, trail: &[Lit]) {
        if trail.len() > self.length && !self.phases.is_empty() {
            self.length = trail.len();
            trail.iter().for_each(|lit| self.phases[lit.var().index()] = lit.is_positive());
        }
    }

    pub fn restart_from(&mut self, phases: &[bool]) {
        (self.phases, self.length) = (phases.to_vec(), 0);
    }
}

/// The schedule of rephasing within one long search.
pub(super) struct Rephasing {
    rounds: u64,
    /// The number of conflicts at which the next round is due.
    due_at: u64,
    random: Xoshiro128PlusPlus,
    /// The ticks of search since the last local search.
    pub unwalked: u64,
}

impl Rephasing {
    /// Starts the schedule, and turns on the solver's two records.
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

    pub async fn run_if_due(&mut self, solver: &mut Solver, yielder: &Yielder) {
        if solver.counters.conflicts < self.due_at || !solver.restarts.is_stable() {
            return;
        }
        self.rounds += 1;
        self.due_at =
            solver.counters.conflicts + solver.tuning.rephase_interval_conflicts * self.rounds;
        if !solver.return_to_root() {
            return;
        }
        match self.rounds % 6 {
            1 | 4 if solver.arena.size() > solver.tuning.most_copied_literals => {}
            1 | 4 => walk(solver, &mut self.random, mem::take(&mut self.unwalked), yielder).await,
            0 => solver.phases.fill(false),
            3 => solver.phases.fill(true),
            _ => {
                solver.phases.clone_from(&solver.best.phases);
                solver.best.restart_from(&solver.phases);
            }
        }
        solver.target.restart_from(&solver.phases);
        // This counts a use of the technique, and in a debug build checks the solver's invariants.
        solver.after(if matches!(self.rounds % 6, 1 | 4) { "walk" } else { "rephasing" });
    }
}
