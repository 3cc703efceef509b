//! Decides when the solver *restarts*: it undoes its decisions but keeps what it has learnt, so
//! that a few bad early decisions cannot hold it for ever.
//!
//! Frequent restarts suit formulas with no model, and rare ones suit those that have one: see Oh,
//! "Between SAT and UNSAT: The Fundamental Difference in CDCL SAT" (2015). So two kinds of *mode*
//! take turns, for ever longer:
//!
//! - A *focused* mode restarts as soon as the latest learnt clauses are worse than usual, judged by
//!   their *glue*, the number of decision levels that they span. See Audemard and Simon, "Refining
//!   Restarts Strategies for SAT and UNSAT" (2012).
//! - *Stable* mode restarts after 1, 1, 2, 1, 1, 2, 4, 1, … times some hundreds of conflicts. The
//!   sequence is from Luby, Sinclair and Zuckerman, "Optimal Speedup of Las Vegas Algorithms"
//!   (1993).
//!
//! The solver has two rankings of the variables, and decides the highest that has no value. In
//! `order`, a variable's *heat* measures its part in recent conflicts. In the `queue`, each
//! conflict moves its variables to the front, and a higher *stamp* means nearer the front. Which
//! is better depends on the formula, so each has a focused mode of
//! its own. Only a search with many conflicts turns the queue on.

use super::{Solver, trail::Value};
use crate::{
    formula::{Lit, Var},
    work::Tuning,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Restart {
    KeepsMode,
    SwitchesMode,
}

/// The modes, in the order of their turns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    FocusedByQueue,
    Stable,
    FocusedByActivity,
}

const MODES: [Mode; 3] = [Mode::FocusedByQueue, Mode::Stable, Mode::FocusedByActivity];

pub(super) struct Restarts {
    /// The numbers that steer the heuristics, such as the lengths of the intervals.
    tuning: &'static Tuning,
    conflicts: u64,
    /// The conflicts since the last restart.
    since_restart: u64,
    /// A moving average of the glue of learnt clauses, over a short window.
    recent_glue: f64,
    /// The same average over a long window.
    usual_glue: f64,
    /// Counts the changes of mode.
    turn: usize,
    /// The number of conflicts at which the mode changes next.
    turn_ends_at: u64,
    /// The state of Knuth's "reluctant doubling", which generates Luby's sequence: the number of
    /// the current run of doublings, and the current term.
    luby: (u64, u64),
}

impl Default for Restarts {
    fn default() -> Self {
        Self::new(Tuning::DEFAULT)
    }
}

impl Restarts {
    pub fn new(tuning: &'static Tuning) -> Self {
        Self {
            tuning,
            conflicts: 0,
            since_restart: 0,
            recent_glue: 0.0,
            usual_glue: 0.0,
            turn: 0,
            turn_ends_at: tuning.first_mode_conflicts,
            luby: (1, 1),
        }
    }

    pub fn record_conflict(&mut self, glue: u32) {
        self.conflicts += 1;
        self.since_restart += 1;
        // A plain mean until the window is full, so that the start at zero leaves no bias.
        let step = |mean: f64, window: u64| {
            mean + (f64::from(glue) - mean) / window.min(self.conflicts) as f64
        };
        self.recent_glue = step(self.recent_glue, self.tuning.recent_glue_window);
        self.usual_glue = step(self.usual_glue, self.tuning.usual_glue_window);
    }

    pub fn mode(&self) -> Mode {
        MODES[self.turn % MODES.len()]
    }

    pub fn is_stable(&self) -> bool {
        self.mode() == Mode::Stable
    }

    /// Returns the restart that is due now, if any, and starts the interval to the next.
    /// `shares` are the relative lengths of the modes' turns.
    pub fn take_due(&mut self, shares: &[u64; 3]) -> Option<Restart> {
        let switches = self.conflicts >= self.turn_ends_at;
        if switches {
            self.turn += 1;
            let round = (self.turn / MODES.len() + 1) as u64;
            let share = shares[self.turn % MODES.len()];
            self.turn_ends_at =
                self.conflicts + self.tuning.first_mode_conflicts * round.pow(2) * share;
            self.luby = (1, 1);
        } else if !self.is_stable() {
            if self.since_restart < self.tuning.least_restart_conflicts
                || self.recent_glue <= self.tuning.restart_margin * self.usual_glue
            {
                return None;
            }
        } else {
            let (run, length) = self.luby;
            if self.since_restart < length * self.tuning.luby_unit_conflicts {
                return None;
            }
            // A run doubles up to the lowest set bit of its number, which this isolates.
            let run_is_over = run & run.wrapping_neg() == length;
            self.luby = if run_is_over { (run + 1, 1) } else { (run, 2 * length) };
        }
        self.since_restart = 0;
        Some(if switches { Restart::SwitchesMode } else { Restart::KeepsMode })
    }
}

impl Solver {
    /// Undoes the solver's own decisions, but not the caller's assumptions, which come before them.
    pub(super) fn restart(&mut self, restart: Restart) {
        self.counters.restarts += 1;
        // A short search undoes all its decisions, as the textbooks do.
        let reuses = restart == Restart::KeepsMode && self.is_long();
        let kept = if reuses { self.reusable_decisions() } else { 0 };
        self.backtrack((self.assumptions.len() + kept) as u32);
        // `after` counts a use of the named technique, and in a debug build checks the solver's
        // invariants.
        if restart == Restart::SwitchesMode {
            self.after("mode switch");
        } else if kept > 0 {
            self.after("trail reuse");
        }
    }

    /// Returns how many of the first decisions rank above the variable that would be decided next.
    /// A restart would only make those again, so they can stay. See van der Tak, Ramos and Heule,
    /// "Reusing the Assignment Trail in CDCL Solvers" (2011).
    fn reusable_decisions(&mut self) -> usize {
        let is_open = |var: Var| self.trail.value(var.lit(true)) == Value::Unset;
        let levels = self.assumptions.len() as u32..;
        let decisions = levels.map_while(|level| self.trail.decision_after(level)).map(Lit::var);
        if self.decides_by_queue() {
            let next = self.queue.next(is_open).map_or(0, |next| self.queue.stamp(next));
            decisions.take_while(|&var| self.queue.stamp(var) > next).count()
        } else {
            let next = self.order.peek(is_open).map_or(0.0, |next| self.order.heat(next));
            decisions.take_while(|&var| self.order.heat(var) > next).count()
        }
    }
}
