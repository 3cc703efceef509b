//! A coordinator and its workers, taking turns on one thread. With one worker this is how the
//! parallel methods run without a host; with more, it lets a test be the host.

use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

use super::{Conclusion, Coordinator, ParallelSearch, Report, Worker};
use crate::{
    formula::Task,
    work::{Budget, Claim, Progress, Search, Work},
};

/// Workers that take turns of a fixed length, so that a run does not depend on its budgets.
pub struct Team {
    coordinator: Coordinator,
    workers: Vec<Worker>,
    /// Reports take a round to arrive, as they take time between threads.
    in_transit: VecDeque<(usize, Report)>,
    turn_ticks: u64,
    rounds: u64,
}

impl Team {
    pub(crate) fn of(workers: Vec<Worker>, turn_ticks: u64) -> Self {
        let mut coordinator = Coordinator::new(workers.len());
        (0..workers.len()).for_each(|worker| coordinator.join(worker));
        Self {
            coordinator,
            workers,
            in_transit: VecDeque::new(),
            turn_ticks: turn_ticks.max(1),
            rounds: 0,
        }
    }

    /// Loses a worker with its unsent reports, and seats another in its place.
    pub fn replace(&mut self, index: usize, worker: Worker) {
        self.in_transit.retain(|&(sender, _)| sender != index);
        self.coordinator.lose(index);
        self.workers[index] = worker;
        self.coordinator.join(index);
    }

    /// Its coordinator.
    pub fn coordinator(&self) -> &Coordinator {
        &self.coordinator
    }
}

impl Work for Team {
    type Output = Conclusion;

    fn advance(&mut self, budget: &mut Budget) -> Option<Conclusion> {
        while !self.coordinator.is_finished() && !budget.is_spent() {
            self.rounds += 1;
            for (worker, order) in self.coordinator.orders() {
                self.workers[worker].obey(order);
            }
            for (worker, report) in self.in_transit.drain(..) {
                self.coordinator.receive(worker, report);
            }
            for (index, worker) in self.workers.iter_mut().enumerate() {
                budget.spend(self.turn_ticks);
                let report =
                    worker.work(&mut Budget::new(self.turn_ticks), self.rounds.is_multiple_of(16));
                self.in_transit.extend(report.map(|report| (index, report)));
            }
        }
        self.coordinator.conclusion()
    }

    fn progress(&self) -> Progress {
        self.coordinator.progress()
    }
}

pub(crate) fn start_alone(search: Box<dyn ParallelSearch>, task: Task) -> Search {
    Box::new(Alone { team: Team::of([Worker::with(search)].into(), 20_000), task })
}

struct Alone {
    team: Team,
    task: Task,
}

impl Work for Alone {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        Some(self.team.advance(budget)?.claim(self.task))
    }

    fn progress(&self) -> Progress {
        self.team.progress()
    }
}
