//! A search that has turned out not to be short. It is paused now and then for the techniques that
//! pay only in the long run. Clauses are simplified once all searches together have been long; the
//! ways of guessing change only within one long search, as callers choose the first guesses.

use core::mem;

use super::{Halt, Solver, rephase::Rephasing};
use crate::work::Pace;

/// When each technique is due, and the ticks of search since it last ran.
#[derive(Default)]
pub(super) struct Schedule {
    pauses: u64,
    simplifications: usize,
    simplify_at: u64,
    /// Since the solver was made.
    searched: u64,
    unvivified: u64,
    unprobed: u64,
    next_probe: usize,
    /// Present while one search is long.
    rephasing: Option<Rephasing>,
    /// The conflicts before this search began.
    started_at: u64,
    /// Whether focused mode decides by activity, and not by the queue.
    pub lacks_queue: bool,
}

impl Solver {
    /// Lets the searches that are awaited simplify the clauses. [`value`](Self::value) is then only
    /// right for variables that have been assumed or [frozen](Self::freeze).
    pub(crate) fn simplifying(mut self) -> Self {
        self.pause_at = Some(self.tuning.short_search_conflicts);
        self
    }

    /// Has those searches report their counters as they go.
    pub(crate) fn reporting(self) -> Self {
        Self { is_reporting: true, ..self }
    }

    /// Searches for about `ticks`, not counting the techniques, or until it is called off.
    pub(super) async fn search_long(&mut self, mut ticks: u64, pace: &Pace) -> Option<Halt> {
        self.schedule.started_at = self.counters.conflicts;
        let halt = loop {
            let started_at = pace.now();
            let search = |budget: &mut _| {
                let halt = self.search(budget, true);
                if self.is_reporting {
                    self.report(pace);
                }
                if pace.is_called_off() { Some(None) } else { halt.map(Some) }
            };
            let halt = pace.attempt(ticks, search).await.flatten();
            ticks = ticks.saturating_sub(pace.now() - started_at);
            self.note_search(pace.now() - started_at);
            let Some(Halt::Paused) = halt else { break halt };
            self.take_pause(pace).await;
            self.report_techniques(pace);
        };
        if self.schedule.rephasing.take().is_some() {
            (self.queue, self.target, self.best) = Default::default();
        }
        self.report_techniques(pace);
        halt
    }

    pub(super) fn note_search(&mut self, ticks: u64) {
        let Schedule { searched, unvivified, unprobed, rephasing, .. } = &mut self.schedule;
        [searched, unvivified, unprobed].into_iter().for_each(|sum| *sum += ticks);
        rephasing.iter_mut().for_each(|rephasing| rephasing.unwalked += ticks);
    }

    /// Runs the techniques that are due.
    pub(super) async fn take_pause(&mut self, pace: &Pace) {
        let (tuning, conflicts) = (self.tuning, self.counters.conflicts);
        self.pause_at = Some(conflicts + tuning.pause_interval_conflicts);
        self.schedule.pauses += 1;
        if conflicts >= self.schedule.simplify_at {
            self.simplify(pace).await;
        }
        if conflicts - self.schedule.started_at >= tuning.short_search_conflicts {
            let mut rephasing =
                self.schedule.rephasing.take().unwrap_or_else(|| Rephasing::new(self));
            if !self.queue.is_on() && !self.schedule.lacks_queue && self.return_to_root() {
                self.renew_queue();
            }
            rephasing.run_if_due(self, pace).await;
            self.schedule.rephasing = Some(rephasing);
        }
        if self.schedule.pauses.is_multiple_of(tuning.vivify_interval_pauses) {
            let ticks = mem::take(&mut self.schedule.unvivified) * tuning.vivify_percent / 100;
            self.vivify(ticks, pace).await;
        }
    }

    async fn simplify(&mut self, pace: &Pace) {
        let (tuning, round) = (self.tuning, self.schedule.simplifications);
        self.schedule.simplifications += 1;
        self.schedule.simplify_at = self.counters.conflicts
            + tuning.elimination_interval_conflicts * (round as u64 + 1).pow(2);
        self.return_to_root();
        let fixed = if round == 0 { self.fixed_by_input } else { self.trail.fixed_count() };
        self.merge_gates(fixed, pace).await;
        let ticks = tuning.probe_ticks
            + mem::take(&mut self.schedule.unprobed) * tuning.probe_percent / 100;
        let mut next = self.schedule.next_probe;
        self.probe(&mut next, ticks, pace).await;
        self.schedule.next_probe = next;
        self.substitute_equivalents(pace).await;
        let slack = tuning.elimination_slacks[round.min(tuning.elimination_slacks.len() - 1)];
        let ticks =
            tuning.elimination_ticks + self.schedule.searched * tuning.elimination_percent / 100;
        self.eliminate(slack, ticks, pace).await;
        if self.queue.is_on() {
            self.renew_queue();
        }
        self.debug_check();
    }
}
