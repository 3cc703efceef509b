//! The best model so far. Cores raise the lower bound but seldom meet a good model, so one that is
//! stopped early would have little to show without a search of its own.

use alloc::vec::Vec;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::{Outcome, Solver},
    work::{Claim, Mailbox, Pace, Query},
};

pub(super) struct Incumbent {
    pub soft: Cnf,
    pub weights: Vec<u64>,
    /// For each soft clause, a literal that forces it.
    pub selectors: Vec<Lit>,
    /// Over the helpers too.
    model: Vec<bool>,
    cost: u128,
    user_variables: usize,
    random: Xoshiro128PlusPlus,
    mailbox: Mailbox,
}

impl Incumbent {
    pub fn new(query: &Query, soft: Cnf, weights: Vec<u64>) -> Self {
        Self {
            soft,
            weights,
            selectors: Vec::new(),
            model: Vec::new(),
            cost: u128::MAX,
            user_variables: query.problem.names.count() as usize,
            random: Xoshiro128PlusPlus::seed_from_u64(query.seed),
            mailbox: query.mailbox.clone(),
        }
    }

    pub fn cost(&self) -> u128 {
        self.cost
    }

    /// Keeps the model if it is no worse.
    pub async fn offer(&mut self, model: Vec<bool>, pace: &Pace) {
        let cost = self.broken(&model).map(|index| u128::from(self.weights[index])).sum();
        if cost < self.cost {
            self.mailbox.borrow_mut().best = Some((model[..self.user_variables].to_vec(), cost));
        }
        if cost <= self.cost {
            (self.model, self.cost) = (model, cost);
        }
        pace.spend(self.soft.size() as u64 / 2).await;
    }

    fn broken(&self, model: &[bool]) -> impl Iterator<Item = usize> {
        let holds = |index: usize| self.soft.clause(index).iter().any(|lit| lit.holds_in(model));
        (0..self.soft.clause_count()).filter(move |&index| !holds(index))
    }

    /// Local search with the solver for its moves (after Nadel's Polosat): force a broken clause,
    /// and guess everything else as it was.
    pub async fn improve(&mut self, solver: &mut Solver, ticks: u64, pace: &Pace) {
        let deadline = pace.now().saturating_add(ticks);
        while pace.now() < deadline {
            let broken: Vec<_> = self.broken(&self.model).collect();
            let Some(pick) = (self.random.next_u32() as usize).checked_rem(broken.len()) else {
                return;
            };
            // A selector would hold the model to its old ways, where the variables alone do not.
            let own = (0..self.soft.variable_count().max(self.user_variables as u32))
                .map(Var::from_index);
            solver.prefer(self.selectors.iter().map(|&selector| !selector));
            solver.prefer(own.map(|var| var.lit(self.model[var.index()])));
            let clause = self.soft.clause(broken[pick]);
            let forced =
                clause.get((self.random.next_u32() as usize) % clause.len().max(1)).copied();
            pace.spend(self.soft.size() as u64 + 1).await;
            let effort = pace.tuning().neighbour_ticks + 20 * u64::from(solver.variable_count());
            if let Some(Outcome::Model(model)) =
                solver.outcome_within(forced.as_slice(), effort, pace).await
            {
                pace.note("neighbour");
                self.offer(model, pace).await;
            }
        }
    }

    pub fn report_lower_bound(&self, paid: u128) {
        self.mailbox.borrow_mut().lower_bound = Some(paid.min(self.cost));
    }

    pub fn into_optimum(mut self) -> Claim {
        self.report_lower_bound(self.cost);
        self.model.truncate(self.user_variables);
        Claim::Optimum { values: self.model, cost: self.cost.into() }
    }
}
