//! The best model so far. Cores raise the lower bound but seldom meet a good model, so one that is
//! stopped early would have little to show without a search of its own.

use alloc::{vec, vec::Vec};
use core::mem;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::message;
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::{Outcome, Solver},
    work::{Claim, Mailbox, Pace, Query},
};

pub(super) struct Incumbent {
    pub hard: Cnf,
    pub soft: Cnf,
    pub weights: Vec<u64>,
    /// For each soft clause, a literal that forces it.
    pub selectors: Vec<Lit>,
    /// Over the helpers too, though their values are only a guess in a model that was adopted.
    model: Vec<bool>,
    cost: u128,
    user_variables: usize,
    random: Xoshiro128PlusPlus,
    mailbox: Mailbox,
    is_racing: bool,
}

impl Incumbent {
    pub fn new(query: &Query, hard: Cnf, soft: Cnf, weights: Vec<u64>) -> Self {
        Self {
            hard,
            is_racing: query.member.is_some(),
            soft,
            weights,
            selectors: Vec::new(),
            model: Vec::new(),
            cost: u128::MAX,
            user_variables: query.problem.names.count() as usize,
            random: Xoshiro128PlusPlus::seed_from_u64(super::seed_of(query)),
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
            self.show(&model[..self.user_variables], cost);
        }
        if cost <= self.cost {
            (self.model, self.cost) = (model, cost);
        }
        pace.spend(self.soft.size() as u64 / 2).await;
    }

    pub fn model(&self) -> &[bool] {
        &self.model
    }

    /// Takes a model that was found elsewhere, if it is better: first that of another member of the race,
    /// then `values`, which start with those of the user's variables.
    pub async fn adopt(&mut self, values: &[bool], cost: u128, pace: &Pace) {
        let imports = mem::take(&mut self.mailbox.borrow_mut().imports);
        if let Some((values, cost)) =
            message::best_of(&imports, self.user_variables).filter(|own| own.1 < self.cost)
        {
            pace.note("imported model");
            self.replace(&values, cost, pace).await;
        }
        if cost < self.cost {
            self.replace(&values[..self.user_variables], cost, pace).await;
        }
    }

    /// Helpers are defined in order, so one pass finds their values.
    async fn replace(&mut self, values: &[bool], cost: u128, pace: &Pace) {
        self.show(values, cost);
        let mut known = vec![None; self.model.len()];
        known.iter_mut().zip(values).for_each(|(own, &value)| *own = Some(value));
        for clause in
            self.hard.clauses().take_while(|_| self.hard.variable_count() as usize > values.len())
        {
            pace.spend(clause.len() as u64).await;
            let mut open =
                clause.iter().filter(|lit| known[lit.var().index()] != Some(!lit.is_positive()));
            if let (Some(last), None) = (open.next(), open.next()) {
                known[last.var().index()] = Some(last.is_positive());
            }
        }
        (self.model, self.cost) =
            (known.into_iter().map(|value| value == Some(true)).collect(), cost);
    }

    fn show(&self, values: &[bool], cost: u128) {
        let mut mail = self.mailbox.borrow_mut();
        mail.best = Some((values.to_vec(), cost));
        if self.is_racing {
            mail.exports = message::of(values, cost);
        }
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
            self.adopt(&[], u128::MAX, pace).await;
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
