//! Lists models in ascending order, by walking a decision tree in which the solver says which
//! branches have a model. No clause blocks a listed model, so a long list takes no more memory
//! than a short one, and a list can go on from any of its rows.

mod relevance;

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use core::num::NonZeroU64;

use self::relevance::Relevance;
use super::cdcl::Solver;
use crate::{
    Refusal,
    formula::{Cnf, Problem, Var},
    interim::Mailbox,
    limits::{MAX_LISTED_MODELS, MAX_LISTED_VALUES},
    pace::{Coroutine, Pace},
    search::{Finding, Query, Search},
};

/// A value for each listed variable, or `None` where either will do.
pub type Row = Vec<Option<bool>>;

/// How to list models.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The most rows. The default keeps to [`MAX_LISTED_MODELS`] and [`MAX_LISTED_VALUES`], and
    /// only `cdcl` goes past that.
    pub limit: Option<NonZeroU64>,
    /// For `cdcl`: leaves a variable open where it no longer has any bearing on the formula.
    pub dont_cares: bool,
    /// For `cdcl`: a row of an earlier run with the same settings. The answer, with its status and
    /// count, is then about the models that come after it.
    pub after: Option<Row>,
}

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, seed) = (query.clauses()?, query.seed);
    let (problem, mailbox) = (Rc::clone(&query.problem), query.mailbox.clone());
    let (shown, settings) = (query.task.split_variables(&problem).0, query.listing.clone());
    let list = async move |pace| {
        Walk::new(cnf, problem, shown, &settings, seed, pace).await.list(settings, mailbox).await
    };
    Ok(Box::new(Coroutine::new(list)))
}

struct Walk {
    pace: Pace,
    problem: Rc<Problem>,
    /// Its assumptions are the path from the tree's root.
    solver: Solver,
    shown: Vec<Var>,
    /// A model that agrees with the path.
    witness: Vec<bool>,
    /// Which of `shown` the path leaves open.
    is_open: Vec<bool>,
    /// The branches that are still to be tried with true: a position in `shown`, and the length of
    /// the path above it.
    forks: Vec<(usize, usize)>,
    relevance: Option<Relevance>,
}

impl Walk {
    async fn new(
        cnf: Cnf,
        problem: Rc<Problem>,
        shown: Vec<Var>,
        settings: &Settings,
        seed: u64,
        pace: Pace,
    ) -> Self {
        Self {
            solver: Solver::loaded(&cnf, seed, &pace).await,
            witness: vec![false; problem.names.count() as usize],
            is_open: vec![false; shown.len()],
            forks: Vec::new(),
            relevance: settings.dont_cares.then(|| Relevance::new(&problem)),
            pace,
            problem,
            shown,
        }
    }

    async fn list(mut self, settings: Settings, mailbox: Mailbox) -> Finding {
        let fitting = (MAX_LISTED_VALUES / self.shown.len().max(1)).clamp(1, MAX_LISTED_MODELS);
        let limit = settings.limit.map_or(fitting as u64, NonZeroU64::get);
        let mut next = match &settings.after {
            Some(row) => {
                self.retrace(row);
                self.next_branch().await
            }
            None => self.has_model().await.then_some(0),
        };
        for listed in 1..=limit {
            let Some(position) = next else { break };
            self.descend(position).await;
            // For the check, too, which the run does.
            self.pace.spend((self.problem.size() + self.witness.len()) as u64 / 2).await;
            mailbox.borrow_mut().rows.push(self.row());
            self.pace.report("rows", listed);
            self.pace.report("conflicts", self.solver.conflicts());
            next = self.next_branch().await;
        }
        Finding::Listed { is_complete: next.is_none() }
    }

    fn retrace(&mut self, row: &[Option<bool>]) {
        for (position, (&var, &value)) in self.shown.iter().zip(row).enumerate() {
            self.is_open[position] = value.is_none();
            if value == Some(false) {
                self.forks.push((position, self.solver.assumptions().len()));
            }
            value.into_iter().for_each(|value| self.solver.push_assumption(var.lit(value)));
        }
    }

    /// Follows the path to the first model under it.
    async fn descend(&mut self, from: usize) {
        if let Some(relevance) = &mut self.relevance {
            relevance.forget();
        }
        for position in from..self.shown.len() {
            let var = self.shown[position];
            self.solver.settle(&self.pace).await;
            self.is_open[position] = false;
            if self.solver.value(var.lit(true)).is_some() {
                continue;
            }
            if let Some(relevance) = &mut self.relevance
                && !relevance.matters(var, &self.solver, &self.pace).await
            {
                self.is_open[position] = true;
                continue;
            }
            let depth = self.solver.assumptions().len();
            self.solver.push_assumption(var.lit(false));
            if !self.witness[var.index()] || self.has_model().await {
                self.forks.push((position, depth));
            } else {
                self.solver.keep_assumptions(depth);
                self.solver.push_assumption(var.lit(true));
            }
        }
    }

    /// Moves to the next branch that has a model, and says where it goes on.
    async fn next_branch(&mut self) -> Option<usize> {
        loop {
            let (position, depth) = self.forks.pop()?;
            self.solver.keep_assumptions(depth);
            self.solver.push_assumption(self.shown[position].lit(true));
            if self.has_model().await {
                return Some(position + 1);
            }
        }
    }

    async fn has_model(&mut self) -> bool {
        let has_model = self.solver.satisfy(&self.pace).await;
        for (index, value) in (0..).zip(&mut self.witness).filter(|_| has_model) {
            *value = self.solver.value(Var::from_index(index).lit(true)) == Some(true);
        }
        has_model
    }

    fn row(&self) -> Row {
        let mut row: Row = self.witness.iter().copied().map(Some).collect();
        let open = self.shown.iter().zip(&self.is_open).filter(|(_, is_open)| **is_open);
        open.for_each(|(var, _)| row[var.index()] = None);
        row
    }
}
