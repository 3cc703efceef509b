//! A worker's side of a search.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{
    Order, Report,
    messages::{Instruction, Job, News},
};
use crate::work::Budget;

/// A method whose search can be cut into jobs.
pub(crate) trait ParallelSearch {
    /// Only called while idle.
    fn take(&mut self, job: Job);
    /// Works until the budget is spent, it is idle, or it has an early answer.
    fn work(&mut self, budget: &mut Budget, report: &mut Report);
    /// Gives up a part of its work, if there is enough to divide.
    fn share(&mut self, report: &mut Report);
    /// Jobs that cover exactly what it has not settled.
    fn holdings(&self) -> Vec<Job>;
    fn is_busy(&self) -> bool;
    fn hear(&mut self, _news: Vec<News>) {}
    /// Adds what is cheaper to look at once a report than to keep up to date.
    fn complete(&mut self, _report: &mut Report) {}
}

/// Carries out a coordinator's orders on its own copy of the problem.
pub struct Worker {
    search: Box<dyn ParallelSearch>,
    report: Report,
    is_asked: bool,
    /// It has an order that no report has answered yet.
    owes_report: bool,
}

impl Worker {
    pub(crate) fn with(search: Box<dyn ParallelSearch>) -> Self {
        Self { search, report: Report::default(), is_asked: false, owes_report: false }
    }

    /// Takes an order. Orders must come in the order in which they were given.
    pub fn obey(&mut self, Order(instruction): Order) {
        match instruction {
            Instruction::Take(job) => {
                self.search.take(job);
                self.owes_report = true;
            }
            // An idle worker has said so, and that report is on its way.
            Instruction::Share => self.is_asked = self.owes_report,
            Instruction::Hear(news) => self.search.hear(news),
        }
    }

    /// Whether there is no point in calling [`work`](Self::work) before the next order.
    pub fn is_idle(&self) -> bool {
        !self.owes_report
    }

    /// Works by the budget. Returns a report if the coordinator needs one now, or if `is_due`:
    /// those show progress, and bound what a crash can lose.
    pub fn work(&mut self, budget: &mut Budget, is_due: bool) -> Option<Report> {
        if self.is_idle() {
            return None;
        }
        self.search.work(budget, &mut self.report);
        let is_done = self.report.tally.early_answer.is_some() || !self.search.is_busy();
        let was_asked = mem::take(&mut self.is_asked);
        if was_asked && !is_done {
            self.search.share(&mut self.report);
        }
        if !(is_done || was_asked || is_due || !self.report.tally.models.is_empty()) {
            return None;
        }
        self.search.complete(&mut self.report);
        self.report.kept = self.search.holdings();
        self.owes_report = self.report.tally.early_answer.is_none() && !self.report.kept.is_empty();
        Some(mem::take(&mut self.report))
    }
}
