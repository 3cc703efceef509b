//! One task on one problem: choose the method, advance it, and check what it finds.

use alloc::{rc::Rc, vec::Vec};

use crate::{
    Budget, Method, Progress, Refusal, Status, Task, check,
    formula::Problem,
    search::{Finding, Query, Search},
};

/// What to ask, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// `None` means [`Task::default_for`] the problem.
    pub task: Option<Task>,
    /// `None` means [`Method::auto`].
    pub method: Option<&'static Method>,
    /// Equal seeds give equal runs.
    pub seed: u64,
}

/// The checked result of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Status,
    /// The model or counterexample, indexed by [`Var::index`](crate::formula::Var::index).
    pub model: Option<Vec<bool>>,
}

/// A method found something that the checker rejects. This is always a bug in satlab.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the method {method} gave an answer that fails the check; this is a bug in satlab")]
pub struct CheckFailure {
    method: &'static str,
}

/// A task being worked on.
pub struct Run {
    query: Query,
    method: &'static Method,
    search: Search,
    outcome: Option<Result<Answer, CheckFailure>>,
}

impl Run {
    /// Prepares the run, or says why the problem cannot be taken.
    pub fn start(problem: Rc<Problem>, options: &Options) -> Result<Self, Refusal> {
        let task = options.task.unwrap_or_else(|| Task::default_for(&problem));
        let method = options.method.or(Method::auto(task)).ok_or(Refusal::NoMethod(task))?;
        if task != Task::Qbf && problem.is_quantified() {
            return Err(Refusal::Quantified(task));
        }
        let query = Query { problem, task, seed: options.seed };
        let search = method.start(&query)?;
        Ok(Self { query, method, search, outcome: None })
    }

    /// The task, with the default filled in.
    pub fn task(&self) -> Task {
        self.query.task
    }

    /// The method, with `auto` filled in.
    pub fn method(&self) -> &'static Method {
        self.method
    }

    /// What the user should know about how the task treats the input.
    pub fn notices(&self) -> Vec<&'static str> {
        let ignores_soft = self.query.task != Task::MaxSat && self.query.problem.is_weighted();
        ignores_soft
            .then_some("soft constraints play no part in this task; only the hard ones count")
            .into_iter()
            .collect()
    }

    /// Works until the budget is spent. A finished run keeps returning its answer.
    pub fn advance(&mut self, budget: &mut Budget) -> Result<Option<Answer>, CheckFailure> {
        if self.outcome.is_none() {
            self.outcome = self.search.advance(budget).map(|finding| self.checked(finding));
        }
        self.outcome.clone().transpose()
    }

    /// The method's counters so far.
    pub fn progress(&self) -> Progress {
        self.search.progress()
    }

    fn checked(&self, finding: Finding) -> Result<Answer, CheckFailure> {
        let goal = self.query.goal();
        let (found, absent) =
            if goal { (Status::Sat, Status::Unsat) } else { (Status::Invalid, Status::Valid) };
        match finding {
            Finding::NoWitness => Ok(Answer { status: absent, model: None }),
            Finding::Witness(values) => {
                if check::evaluate(&self.query.problem, &values) != Some(goal) {
                    return Err(CheckFailure { method: self.method.name });
                }
                Ok(Answer { status: found, model: Some(values) })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::formats::{Hints, read};

    #[test]
    fn a_wrong_witness_never_becomes_an_answer() {
        let problem = read("a & !b", &Hints::default()).unwrap().problem;
        let run = Run::start(problem.into(), &Options::default()).unwrap();
        assert!(run.checked(Finding::Witness(vec![true, false])).is_ok());
        for wrong in [vec![true, true], vec![true], vec![true, false, true]] {
            assert_eq!(run.checked(Finding::Witness(wrong)), Err(CheckFailure { method: "cdcl" }));
        }
    }
}
