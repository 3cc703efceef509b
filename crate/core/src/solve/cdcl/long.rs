//! The schedule of a *long* search, one that has passed a thousand conflicts. It is paused now and
//! then for techniques that pay only in the long run, so that a course exercise never waits for
//! them. Simplifying between stretches of search is called inprocessing: see Järvisalo, Heule and
//! Biere, "Inprocessing Rules" (2012).
//!
//! A pause may do three things:
//!
//! - Simplify the clauses: merge gates, probe, substitute equal literals, factor, and eliminate
//!   variables. This starts once all of the solver's searches together have been long.
//! - Change how it decides: `queue.rs` is a second ranking of the variables beside their activity
//!   in conflicts, and `rephase.rs` resets the values that decisions try (the *phases*). This
//!   happens only within one long search, since callers choose the first decisions of each.
//! - Shorten learnt clauses, which is called *vivification* (`vivify.rs`).
//!
//! Chronological backtracking, which undoes just one level where a conflict would jump back over
//! very many, is left out. On most benchmark files, under 0.5% of conflicts jump that far.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`. Most techniques get a share of the ticks of
//! the search.

use core::mem;

use super::{Halt, Solver, rephase::Rephasing};
use crate::work::Yielder;

/// When each technique is due, and the ticks of search since it last ran.
#[derive(Default)]
pub(super) struct Schedule {
    pauses: u64,
    /// How many rounds of simplification there have been.
    simplifications: usize,
    /// The number of conflicts at which the next round is due.
    simplify_at: u64,
    /// That round also waits until `searched` has reached this.
    simplify_after: u64,
    /// The ticks of search since the solver was made.
    searched: u64,
    /// The ticks of search since the last vivification.
    unvivified: u64,
    /// The ticks of search since the last round of probing.
    unprobed: u64,
    /// The code of the literal at which probing left off.
    pub last_probed: usize,
    /// This is present only while the current search is long.
    rephasing: Option<Rephasing>,
    /// The conflicts before this search began.
    started_at: u64,
    /// Whether the next round of simplification may add variables by factoring.
    pub may_factor: bool,
}

impl Solver {
    /// Lets the `async` searches pause for the techniques of a long search.
    /// [`value`](Self::value) is then right only for variables that have been assumed or
    /// [frozen](Self::freeze), since others may be eliminated.
    pub(crate) fn simplifying(mut self) -> Self {
        self.pause_at = Some(self.tuning.short_search_conflicts);
        self
    }

    /// Has the `async` searches publish their counters as the progress of the run.
    pub(crate) fn reporting(self) -> Self {
        Self { is_reporting: true, ..self }
    }

    /// Searches, and takes the pauses that fall due. Returns `None` after about `ticks`, not
    /// counting the pauses, or when the caller calls the search off.
    pub(super) async fn search_long(&mut self, mut ticks: u64, yielder: &Yielder) -> Option<Halt> {
        self.schedule.started_at = self.counters.conflicts;
        let halt = loop {
            let started_at = yielder.now();
            let search = |budget: &mut _| {
                let halt = self.search(budget, true);
                if self.is_reporting {
                    self.report(yielder);
                }
                // `Some` ends the attempt, and `Some(None)` ends it with no result.
                if yielder.is_called_off() { Some(None) } else { halt.map(Some) }
            };
            let halt = yielder.attempt(ticks, search).await.flatten();
            ticks = ticks.saturating_sub(yielder.now() - started_at);
            self.note_search(yielder.now() - started_at);
            let Some(Halt::Paused) = halt else { break halt };
            self.take_pause(yielder).await;
            self.report_techniques(yielder);
        };
        if self.schedule.rephasing.take().is_some() {
            // `target` and `best` are the phases that rephasing has recorded. Emptying them and the
            // queue turns them off, so that the next search starts as a short one.
            self.queue = Default::default();
            self.target = Default::default();
            self.best = Default::default();
        }
        self.report_techniques(yielder);
        halt
    }

    /// Credits `ticks` of search to each technique that gets a share of them.
    pub(super) fn note_search(&mut self, ticks: u64) {
        let Schedule { searched, unvivified, unprobed, rephasing, .. } = &mut self.schedule;
        [searched, unvivified, unprobed].into_iter().for_each(|sum| *sum += ticks);
        rephasing.iter_mut().for_each(|rephasing| rephasing.unwalked += ticks);
    }

    /// Runs the techniques that are due.
    pub(super) async fn take_pause(&mut self, yielder: &Yielder) {
        let (tuning, conflicts) = (self.tuning, self.counters.conflicts);
        self.pause_at = Some(conflicts + tuning.pause_interval_conflicts);
        self.schedule.pauses += 1;
        if conflicts >= self.schedule.simplify_at
            && self.schedule.searched >= self.schedule.simplify_after
            && self.arena.size() <= tuning.most_copied_literals
        {
            let started_at = yielder.now();
            self.simplify(yielder).await;
            // A large formula may have few conflicts a second, and must not be left without search.
            let rest = (yielder.now() - started_at) * tuning.search_percent_after_round / 100;
            self.schedule.simplify_after = self.schedule.searched + rest;
        }
        if conflicts - self.schedule.started_at >= tuning.short_search_conflicts {
            let mut rephasing =
                self.schedule.rephasing.take().unwrap_or_else(|| Rephasing::new(self));
            if !self.queue.is_on() && self.role.uses_queue() && self.return_to_root() {
                self.renew_queue();
            }
            rephasing.run_if_due(self, yielder).await;
            self.schedule.rephasing = Some(rephasing);
        }
        if self.schedule.pauses.is_multiple_of(tuning.vivify_interval_pauses) {
            let ticks = mem::take(&mut self.schedule.unvivified) * tuning.vivify_percent / 100;
            self.vivify(ticks * self.role.shortening_effort, yielder).await;
        }
    }

    /// Runs one round of simplification. Rounds get rarer as the search goes on, and later ones
    /// allow more `slack`: the number of clauses that eliminating a variable may add.
    async fn simplify(&mut self, yielder: &Yielder) {
        let (tuning, round) = (self.tuning, self.schedule.simplifications);
        self.schedule.simplifications += 1;
        self.schedule.simplify_at = self.counters.conflicts
            + tuning.elimination_interval_conflicts * (round as u64 + 1).pow(2);
        self.return_to_root();
        let fixed = if round == 0 { self.fixed_by_input } else { self.trail.fixed_count() };
        self.merge_gates(fixed, yielder).await;
        let ticks = tuning.probe_ticks
            + mem::take(&mut self.schedule.unprobed) * tuning.probe_percent / 100;
        self.probe(ticks * self.role.shortening_effort, yielder).await;
        self.substitute_equivalents(yielder).await;
        if self.role.changes_variables {
            if mem::take(&mut self.schedule.may_factor) {
                self.factor(yielder).await;
            }
            let slack = tuning.elimination_slacks[round.min(tuning.elimination_slacks.len() - 1)];
            let ticks = tuning.elimination_ticks
                + self.schedule.searched * tuning.elimination_percent / 100;
            self.eliminate(slack, ticks, yielder).await;
        }
        if self.queue.is_on() {
            self.renew_queue();
        }
        self.debug_check();
    }
}
