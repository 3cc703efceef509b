//! One task on one problem: choose the method, advance it, and check what it finds.

use alloc::{rc::Rc, vec::Vec};

use num_traits::Zero;

use super::{Best, Method, Options, checking::Checking, rows::Stream};
use crate::{
    formula::{Argument, Problem, Task},
    parallel,
    work::{Answer, Budget, Claim, Progress, Query, Refusal, Row, Search},
};

/// A method found something that the checker rejects. This is always a bug in satlab.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the method {method} gave an answer that fails the check; this is a bug in satlab")]
pub struct CheckFailure {
    pub(super) method: &'static str,
}

/// A task being worked on.
pub struct Run {
    query: Query,
    method: &'static Method,
    search: Option<Search>,
    checking: Option<Checking>,
    stream: Stream,
}

impl Run {
    /// Prepares the run, or says why the problem cannot be taken.
    pub fn start(problem: Rc<Problem>, options: &Options) -> Result<Self, Refusal> {
        let (query, method) = options.query(problem)?;
        let search = Some(method.start(&query)?);
        Ok(Self { query, method, search, checking: None, stream: Stream::default() })
    }

    /// A run that only checks what [`parallel::Worker`]s have found for this problem and these options.
    pub fn concluding(
        problem: Rc<Problem>,
        options: &Options,
        conclusion: parallel::Conclusion,
    ) -> Result<Self, Refusal> {
        let (query, method) = options.query(problem)?;
        let answer = Answer::claimed(&query, conclusion.claim(query.task));
        let checking = Some(Checking::new(&query, answer));
        Ok(Self { query, method, search: None, checking, stream: Stream::default() })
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
        let has_objective = self.query.problem.objective().is_some();
        let is_cut = self.checking.as_ref().is_some_and(|Checking { answer, .. }| {
            (answer.models.is_some() || answer.rows.is_some()) && answer.count.is_none()
        });
        let ignores_dont_cares =
            self.query.task == Task::Enumerate && self.query.listing.dont_cares && !self.is_cdcl();
        let (has_weights, counts) =
            (self.query.problem.weights.is_some(), self.query.task == Task::Count);
        let answer = self.checking.as_ref().map(|checking| &checking.answer);
        let lacks_weight =
            answer.is_some_and(|own| own.count.is_some() && own.weighted_count.is_none());
        let lacks_marginals = answer.is_some_and(|own| {
            own.marginals.is_none()
                && own.weighted_count.as_ref().is_some_and(|weight| !weight.is_zero())
        });
        let notices = [
            (
                has_weights && !counts,
                "the weights of literals play no part in this task; the task count uses them",
            ),
            (
                has_weights && counts && lacks_weight,
                "this method counts the models but does not weigh them; components and brute do",
            ),
            (
                lacks_marginals && self.query.wants_marginals(),
                if self.method.name == "components" {
                    "the formula is too large for marginals"
                } else {
                    "only the method components gives marginals"
                },
            ),
            (self.query.lacks_conclusion, Argument::PREMISES_ALONE),
            (ignores_soft && has_objective, "the objective plays no part in this task"),
            (
                self.query.spells_out && self.query.task == Task::Enumerate,
                "the unknowns of a model have no don't-cares, so each solution is listed in full",
            ),
            (
                ignores_soft && !has_objective,
                "soft constraints play no part in this task; only the hard ones count",
            ),
            (
                !self.query.diagram.order.is_empty() && self.method.name != "bdd",
                "the order of the variables plays no part in this method; bdd uses it",
            ),
            (
                ignores_dont_cares,
                "only the method cdcl finds don't-cares, so each model is listed in full",
            ),
            (
                is_cut && self.query.listing.after.is_none(),
                "the list of models stops at its limit, and there are more; the task count says how many",
            ),
        ];
        notices.into_iter().filter_map(|(applies, notice)| applies.then_some(notice)).collect()
    }

    /// Works until the budget is spent. A finished run keeps returning its answer.
    pub fn advance(&mut self, budget: &mut Budget) -> Result<Option<Answer>, CheckFailure> {
        if let (None, Some(search)) = (&self.checking, &mut self.search) {
            let claim = search.advance(budget);
            if !self.stream.collect(&self.query) {
                return Err(self.failure());
            }
            let query = &self.query;
            self.checking = claim.map(|claim| match claim {
                Claim::Listed { is_complete } => {
                    Checking::of_checked_rows(query, self.stream.conclude(query, is_complete))
                }
                claim => Checking::new(query, Answer::claimed(query, claim)),
            });
        }
        let Some(checking) = &mut self.checking else { return Ok(None) };
        match checking.advance(budget) {
            None => Ok(None),
            Some(true) => Ok(Some(Answer::clone(&checking.answer))),
            Some(false) => Err(self.failure()),
        }
    }

    /// The rows that `enumerate` has found and checked since this was last asked. The answer then
    /// has only the later ones. Methods other than `cdcl` keep all of theirs for the answer.
    pub fn take_rows(&mut self) -> Vec<Row> {
        self.stream.take()
    }

    /// For `maxsat`: a model that is better than any taken before, checked against the input.
    pub fn take_best(&mut self) -> Result<Option<Best>, CheckFailure> {
        let best = self.query.mailbox.borrow_mut().best.take();
        best.map(|(model, cost)| {
            Best::checked(&self.query.problem, model, cost).ok_or(self.failure())
        })
        .transpose()
    }

    /// For `maxsat`: a cost that no model is below, if the method has one.
    pub fn lower_bound(&self) -> Option<u128> {
        self.query.mailbox.borrow().lower_bound
    }

    /// Whether this run writes a proof. Only `cdcl` does, for `sat` and `valid`, when asked.
    pub fn is_proving(&self) -> bool {
        self.query.proves && self.is_cdcl() && matches!(self.query.task, Task::Sat | Task::Valid)
    }

    /// The next piece of a DRAT proof, as text. If the answer is `unsat`, the pieces together refute
    /// the clauses of [`tseitin`](crate::convert::tseitin); if it is `valid`, those of
    /// [`tseitin_negated`](crate::convert::tseitin_negated).
    pub fn take_proof(&mut self) -> Vec<u8> {
        core::mem::take(&mut self.query.mailbox.borrow_mut().proof)
    }

    /// The good clauses that a member has learnt since this was last asked, as DIMACS numbers with a
    /// 0 after each. A short search gives none. For `maxsat` it is the best model, in a form of its own.
    pub fn take_clauses(&mut self) -> Vec<i32> {
        core::mem::take(&mut self.query.mailbox.borrow_mut().exports)
    }

    /// Takes in what [`take_clauses`](Self::take_clauses) gave for the same problem and task. It
    /// trusts them: other clauses can make the answer wrong.
    pub fn give_clauses(&mut self, clauses: &[i32]) {
        if self.query.member.is_some() && !self.query.proves {
            self.query.mailbox.borrow_mut().imports.extend(clauses);
        }
    }

    fn is_cdcl(&self) -> bool {
        self.method.name == "cdcl"
    }

    fn failure(&self) -> CheckFailure {
        CheckFailure { method: self.method.name }
    }

    /// The method's counters so far.
    pub fn progress(&self) -> Progress {
        self.search.as_ref().map(|search| search.progress()).unwrap_or_default()
    }
}
