//! Lists models in ascending order, by walking a decision tree in which the solver says which
//! branches have a model. No clause blocks a listed model, so a long list takes no more memory
//! than a short one, and a list can go on from any of its rows.

mod relevance;

use alloc::{rc::Rc, vec, vec::Vec};
use core::num::NonZeroU64;

use self::relevance::Relevance;
use super::cdcl::Solver;
pub use crate::work::{ListSettings as Settings, Row};
use crate::{
    formula::{
        Cnf, Problem, Var,
        limits::{MAX_LISTED_MODELS, MAX_LISTED_VALUES},
    },
    work::{Claim, Mailbox, Pace, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, seed) = (query.clauses()?, query.seed);
    let (problem, mailbox) = (Rc::clone(&query.problem), query.mailbox.clone());
    let (shown, settings) = (query.task.split_variables(&problem).0, query.listing.clone());
    let list = async move |pace| {
        Walk::new(cnf, problem, shown, &settings, seed, pace).await.list(settings, mailbox).await
    };
    Ok(query.search(list))
}

/// Where the path first left the witness, with the lengths of the path and of the forks before that.
struct Departure {
    position: usize,
    depth: usize,
    forks: usize,
}

struct Walk {
    pace: Pace,
    problem: Rc<Problem>,
    /// Its assumptions are the path from the tree's root.
    solver: Solver,
    shown: Vec<Var>,
    /// A model that agrees with the path, up to any departure.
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
        let mut solver = Solver::loaded(&cnf, seed, &pace).await.simplifying();
        (0..problem.names.count()).for_each(|index| solver.freeze(Var::from_index(index)));
        Self {
            solver,
            witness: vec![false; problem.names.count() as usize],
            is_open: vec![false; shown.len()],
            forks: Vec::new(),
            relevance: settings.dont_cares.then(|| Relevance::new(&problem)),
            pace,
            problem,
            shown,
        }
    }

    async fn list(mut self, settings: Settings, mailbox: Mailbox) -> Claim {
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
        Claim::Listed { is_complete: next.is_none() }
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

    /// Follows the path to the first model under it. Asking the solver costs as much as the whole
    /// input, so the path runs ahead of the witness on propagation alone, and is confirmed later.
    async fn descend(&mut self, mut position: usize) {
        self.relevance.iter_mut().for_each(Relevance::forget);
        let (mut stride, mut departure) = (usize::MAX, None::<Departure>);
        loop {
            let is_alive = self.solver.propagate_assumptions(&self.pace).await;
            let is_at_end = position == self.shown.len();
            let is_due =
                |from: &mut Departure| !is_alive || is_at_end || position - from.position >= stride;
            if let Some(from) = departure.take_if(is_due) {
                if is_alive && self.has_model().await {
                    stride = stride.saturating_mul(self.pace.tuning().listing_stride_growth);
                } else {
                    (position, stride) = (self.retreat(from, position), 1);
                }
                continue;
            }
            if is_at_end {
                return;
            }
            let (depth, forks) = (self.solver.assumptions().len(), self.forks.len());
            if self.takes_false(position).await && self.witness[self.shown[position].index()] {
                departure.get_or_insert(Departure { position, depth, forks });
            }
            position += 1;
        }
    }

    /// Extends the path by one variable, and says whether that was a choice of false.
    async fn takes_false(&mut self, position: usize) -> bool {
        let var = self.shown[position];
        self.is_open[position] = false;
        if self.solver.value(var.lit(true)).is_some() {
            return false;
        }
        if let Some(relevance) = &mut self.relevance {
            relevance.follow(&self.solver, &self.pace).await;
            if !relevance.matters(var) {
                self.is_open[position] = !relevance.is_decided(var);
                return false;
            }
        }
        let depth = self.solver.assumptions().len();
        let is_possible = self.solver.try_assumption(var.lit(false), &self.pace).await;
        if is_possible {
            self.forks.push((position, depth));
        } else {
            self.solver.push_assumption(var.lit(true));
        }
        is_possible
    }

    /// Takes back a path that has no model, and says where to go on.
    fn retreat(&mut self, from: Departure, reached: usize) -> usize {
        self.solver.keep_assumptions(from.depth);
        self.forks.truncate(from.forks);
        if reached == from.position + 1 {
            self.solver.push_assumption(self.shown[from.position].lit(true));
            return reached;
        }
        self.pace.note("retreat");
        self.relevance.iter_mut().for_each(Relevance::forget);
        from.position
    }

    /// Moves to the next branch that has a model, and says where it goes on.
    async fn next_branch(&mut self) -> Option<usize> {
        loop {
            let (position, depth) = self.forks.pop()?;
            self.solver.keep_assumptions(depth);
            if self.solver.propagate_assumptions(&self.pace).await
                && self.solver.try_assumption(self.shown[position].lit(true), &self.pace).await
                && self.has_model().await
            {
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
