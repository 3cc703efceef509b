//! One task on one problem: choose the method, advance it, and check what it finds.

use alloc::{rc::Rc, vec::Vec};

use crate::{
    Answer, Budget, Method, Progress, Refusal, Task,
    answer::Checking,
    formula::Problem,
    molecular, parallel,
    search::{Query, Search},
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
    /// For the DNA methods.
    pub molecular: molecular::Settings,
    /// For the parallel methods.
    pub parallel: parallel::Settings,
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
    search: Option<Search>,
    claim: Option<Answer>,
    checking: Checking,
}

impl Run {
    /// Prepares the run, or says why the problem cannot be taken.
    pub fn start(problem: Rc<Problem>, options: &Options) -> Result<Self, Refusal> {
        let (query, method) = Query::new(problem, options)?;
        let search = Some(method.start(&query)?);
        Ok(Self { query, method, search, claim: None, checking: Checking::default() })
    }

    /// A run that only checks what [`parallel::Worker`]s have found for this problem and these options.
    pub fn concluding(
        problem: Rc<Problem>,
        options: &Options,
        conclusion: parallel::Conclusion,
    ) -> Result<Self, Refusal> {
        let (query, method) = Query::new(problem, options)?;
        let claim = Some(Answer::claimed(&query, conclusion.finding(query.task)));
        Ok(Self { query, method, search: None, claim, checking: Checking::default() })
    }

    /// Whether [`parallel::Worker`]s could share this run.
    pub fn can_spread(&self) -> bool {
        self.method.spreads(&self.query)
    }

    /// The task, with the default filled in.
    pub fn task(&self) -> Task {
        self.query.task
    }

    /// The method, with `auto` filled in.
    pub fn method(&self) -> &'static Method {
        self.method
    }

    /// What the user should know about how the task treats the input, and about the answer.
    pub fn notices(&self) -> Vec<&'static str> {
        let ignores_soft = self.query.task != Task::MaxSat && self.query.problem.is_weighted();
        let is_cut = self
            .claim
            .as_ref()
            .is_some_and(|claim| claim.models.is_some() && claim.count.is_none());
        let notices = [
            (ignores_soft, "soft constraints play no part in this task; only the hard ones count"),
            (
                is_cut,
                "the list of models stops at its limit, and there are more; the task count says how many",
            ),
        ];
        notices.into_iter().filter_map(|(applies, notice)| applies.then_some(notice)).collect()
    }

    /// Works until the budget is spent. A finished run keeps returning its answer.
    pub fn advance(&mut self, budget: &mut Budget) -> Result<Option<Answer>, CheckFailure> {
        if let (None, Some(search)) = (&self.claim, &mut self.search) {
            self.claim =
                search.advance(budget).map(|finding| Answer::claimed(&self.query, finding));
        }
        let Some(claim) = &self.claim else { return Ok(None) };
        match self.checking.advance(&self.query, claim, budget) {
            None => Ok(None),
            Some(true) => Ok(Some(claim.clone())),
            Some(false) => Err(CheckFailure { method: self.method.name }),
        }
    }

    /// The method's counters so far.
    pub fn progress(&self) -> Progress {
        self.search.as_ref().map(|search| search.progress()).unwrap_or_default()
    }
}
