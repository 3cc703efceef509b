//! A worker's side of a search.

use alloc::{boxed::Box, rc::Rc, vec::Vec};
use core::mem;

use super::{
    Order, Report,
    messages::{Instruction, Job, News},
};
use crate::{Budget, Options, Refusal, formula::Problem, search::Query};

/// A method whose search can be cut into jobs.
pub(crate) trait Labour {
    /// Only called while idle.
    fn take(&mut self, job: Job);
    /// Works until the budget is spent, it is idle, or it has a verdict.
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
    labour: Box<dyn Labour>,
    report: Report,
    is_asked: bool,
    /// It has an order that no report has answered yet.
    owes_report: bool,
}

impl Worker {
    /// Every worker of a search must be given the same problem and options.
    pub fn new(problem: Rc<Problem>, options: &Options) -> Result<Self, Refusal> {
        let (query, method) = Query::new(problem, options)?;
        Ok(Self::with(method.labour(&query)?))
    }

    pub(super) fn with(labour: Box<dyn Labour>) -> Self {
        Self { labour, report: Report::default(), is_asked: false, owes_report: false }
    }

    /// Takes an order. Orders must come in the order in which they were given.
    pub fn obey(&mut self, Order(instruction): Order) {
        match instruction {
            Instruction::Take(job) => {
                self.labour.take(job);
                self.owes_report = true;
            }
            // An idle worker has said so, and that report is on its way.
            Instruction::Share => self.is_asked = self.owes_report,
            Instruction::Hear(news) => self.labour.hear(news),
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
        self.labour.work(budget, &mut self.report);
        let is_done = self.report.settled.verdict.is_some() || !self.labour.is_busy();
        let was_asked = mem::take(&mut self.is_asked);
        if was_asked && !is_done {
            self.labour.share(&mut self.report);
        }
        if !(is_done || was_asked || is_due || !self.report.settled.models.is_empty()) {
            return None;
        }
        self.labour.complete(&mut self.report);
        self.report.kept = self.labour.holdings();
        self.owes_report = self.report.settled.verdict.is_none() && !self.report.kept.is_empty();
        Some(mem::take(&mut self.report))
    }
}
