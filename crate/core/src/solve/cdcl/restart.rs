//! When to restart. Two modes take turns, for ever longer, since each wins on instances where the
//! other is lost (Oh). The focused one restarts as soon as recent clauses get worse than usual
//! (Glucose). The stable one restarts seldom, by the sequence of Luby, Sinclair and Zuckerman.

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

pub(super) struct Restarts {
    tuning: &'static Tuning,
    conflicts: u64,
    since_restart: u64,
    recent_glue: f64,
    usual_glue: f64,
    /// Even turns are focused, odd ones stable.
    turn: u64,
    turn_ends_at: u64,
    /// Stable turns are this many times as long as focused ones.
    pub stable_share: u64,
    /// Knuth's reluctant doubling, whose second number runs through Luby's sequence.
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
            stable_share: 1,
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

    pub fn is_stable(&self) -> bool {
        !self.turn.is_multiple_of(2)
    }

    /// The restart that is due now, if any. Taking it starts the next interval.
    pub fn take_due(&mut self) -> Option<Restart> {
        let switches = self.conflicts >= self.turn_ends_at;
        if switches {
            self.turn += 1;
            self.turn_ends_at = self.conflicts
                + self.tuning.first_mode_conflicts
                    * (self.turn / 2 + 1).pow(2)
                    * if self.is_stable() { self.stable_share } else { 1 };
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
            let run_is_over = run & run.wrapping_neg() == length;
            self.luby = if run_is_over { (run + 1, 1) } else { (run, 2 * length) };
        }
        self.since_restart = 0;
        Some(if switches { Restart::SwitchesMode } else { Restart::KeepsMode })
    }
}

impl Solver {
    pub(super) fn restart(&mut self, restart: Restart) {
        self.counters.restarts += 1;
        let reuses = restart == Restart::KeepsMode && self.queue.is_on();
        let kept = if reuses { self.reusable_guesses() } else { 0 };
        self.backtrack((self.assumptions.len() + kept) as u32);
        if restart == Restart::SwitchesMode {
            self.after("mode switch");
        } else if kept > 0 {
            self.after("trail reuse");
        }
    }

    /// How many of the first guesses would only be made again (van der Tak, Ramos and Heule).
    fn reusable_guesses(&mut self) -> usize {
        let is_open = |var: Var| self.trail.value(var.lit(true)) == Value::Unset;
        let levels = self.assumptions.len() as u32..;
        let guesses = levels.map_while(|level| self.trail.decision_after(level)).map(Lit::var);
        if self.is_stable() {
            let next = self.order.peek(is_open).map_or(0.0, |next| self.order.heat(next));
            guesses.take_while(|&guess| self.order.heat(guess) > next).count()
        } else {
            let next = self.queue.next(is_open).map_or(0, |next| self.queue.stamp(next));
            guesses.take_while(|&guess| self.queue.stamp(guess) > next).count()
        }
    }
}
