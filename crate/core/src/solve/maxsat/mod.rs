//! Weighted partial MaxSAT by the OLL algorithm (Morgado, Dodaro and Marques-Silva), with the
//! refinements of Ignatiev, Morgado and Marques-Silva's RC2.
//!
//! The objective is a set of literals that should hold, each with a weight. A core of them cannot
//! all hold, so its least weight is paid, and new literals charge for a second failure, a third and
//! so on. Heavy literals are tried first (stratification), and cores wait to be relaxed until no
//! disjoint one is left (Berg and Järvisalo).

mod choices;
mod cores;
mod exclusions;
mod incumbent;
mod ladders;
mod totalizer;

use alloc::{collections::BTreeMap, vec::Vec};
use core::mem;

use self::{choices::stated_choices, incumbent::Incumbent, totalizer::Totalizer};
use super::cdcl::{Outcome, Solver};
use crate::{
    convert::tseitin_apart,
    formula::{Cnf, Lit},
    work::{Claim, Pace, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let soft = tseitin_apart(&query.problem, true, |weight| weight.is_some())?;
    let weights = soft.constraints.iter().filter_map(|&index| query.problem.weight(index, true));
    let incumbent = Incumbent::new(query, soft.clauses, weights.collect());
    let (choices, seed) =
        (stated_choices(&query.problem, query.solver.tuning.wide_clause), query.seed);
    Ok(query.search(move |pace| optimise(soft.required, choices, incumbent, seed, pace)))
}

async fn optimise(
    hard: Cnf,
    choices: Vec<Vec<Lit>>,
    incumbent: Incumbent,
    seed: u64,
    pace: Pace,
) -> Claim {
    let mut search = Optimiser {
        solver: Solver::loaded(&hard, seed, &pace).await.simplifying(),
        incumbent,
        objective: BTreeMap::new(),
        paid: 0,
        totalizers: Vec::new(),
        bounds: BTreeMap::new(),
        waiting: Vec::new(),
        cores: 0,
        pace,
    };
    search.state_objective().await;
    search.solver.prefer(search.objective.keys().copied());
    let Outcome::Model(model) = search.solver.outcome(&[], &search.pace).await else {
        return Claim::NoWitness;
    };
    search.incumbent.offer(model, &search.pace).await;
    for options in choices {
        search.pay_for_choice(options).await;
    }
    search.build_ladders(&{ hard }).await;
    search.merge_exclusions().await;
    search.close_gap().await;
    search.report();
    search.incumbent.into_optimum()
}

/// A model that is better than the incumbent costs `paid`, and the weights of the objective's
/// literals that it breaks, and what the waiting cores and the totalizers have yet to charge.
struct Optimiser {
    pace: Pace,
    solver: Solver,
    incumbent: Incumbent,
    objective: BTreeMap<Lit, u128>,
    paid: u128,
    totalizers: Vec<Totalizer>,
    /// For a literal that says "fewer than k fail": the totalizer, and k.
    bounds: BTreeMap<Lit, (usize, usize)>,
    /// Cores that are paid for but not yet relaxed, with their weights.
    waiting: Vec<(Vec<Lit>, u128)>,
    cores: u64,
}

impl Optimiser {
    async fn state_objective(&mut self) {
        for index in 0..self.incumbent.soft.clause_count() {
            let (clause, weight) =
                (self.incumbent.soft.clause(index), self.incumbent.weights[index]);
            let lit = if let [unit] = *clause {
                unit
            } else {
                let selector = self.solver.fresh();
                self.solver.add_clause(&[clause, &[!selector]].concat());
                selector
            };
            self.pace.spend(16 + clause.len() as u64).await;
            self.incumbent.selectors.push(lit);
            self.charge(lit, weight.into());
        }
    }

    fn charge(&mut self, lit: Lit, weight: u128) {
        if weight > 0 {
            self.solver.freeze(lit.var());
            *self.objective.entry(lit).or_default() += weight;
        }
    }

    /// Takes the least weight among `lits` off each of them, and returns it.
    fn level_off(&mut self, lits: &[Lit]) -> u128 {
        let least = lits.iter().map(|lit| self.objective[lit]).min().unwrap_or(0);
        for &lit in lits {
            let weight = self.objective.remove(&lit).unwrap_or(least);
            self.charge(lit, weight - least);
        }
        least
    }

    async fn close_gap(&mut self) {
        let tuning = self.pace.tuning();
        let mut stratum = self.stratum_below(u128::MAX).unwrap_or(1);
        let (mut turn, mut may_harvest) = (tuning.first_core_turn_ticks, true);
        let mut turn_ends_at = self.pace.now() + turn;
        while self.paid < self.incumbent.cost() {
            self.report();
            if self.pace.now() >= turn_ends_at {
                self.incumbent
                    .improve(&mut self.solver, turn / tuning.core_share, &self.pace)
                    .await;
                turn = turn.saturating_mul(2);
                turn_ends_at = self.pace.now().saturating_add(turn);
                continue;
            }
            self.harden();
            let heavy = self.objective.iter().filter(|&(_, &weight)| weight >= stratum);
            let assumptions: Vec<_> = heavy.map(|(&lit, _)| lit).collect();
            let ticks = turn_ends_at - self.pace.now();
            self.pace.spend(self.objective.len() as u64).await;
            match self.solver.outcome_within(&assumptions, ticks, &self.pace).await {
                None => {}
                Some(Outcome::Core(core)) if core.is_empty() => return,
                Some(Outcome::Core(_))
                    if mem::take(&mut may_harvest) && assumptions.len() >= tuning.harvest_from =>
                {
                    self.harvest(&assumptions).await;
                }
                Some(Outcome::Core(core)) => self.pay_for(core).await,
                Some(Outcome::Model(model)) => {
                    self.incumbent.offer(model, &self.pace).await;
                    may_harvest = true;
                    if !self.waiting.is_empty() {
                        self.relax_waiting().await;
                    } else if let Some(lower) = self.stratum_below(stratum) {
                        stratum = lower;
                    } else {
                        debug_assert!(
                            self.incumbent.cost() <= self.paid,
                            "that model broke nothing"
                        );
                        return;
                    }
                }
            }
        }
    }

    /// The weights down to half the next one, so that there are never more than 128 strata.
    fn stratum_below(&self, stratum: u128) -> Option<u128> {
        self.objective.values().filter(|&&weight| weight < stratum).max().map(|next| next / 2 + 1)
    }

    /// A literal whose weight would close the gap holds in every better model.
    fn harden(&mut self) {
        let gap = self.incumbent.cost() - self.paid;
        self.objective.retain(|&lit, weight| {
            if *weight >= gap {
                self.solver.add_clause(&[lit]);
            }
            !self.solver.is_fixed(lit) && *weight < gap
        });
    }

    fn report(&self) {
        self.incumbent.report_lower_bound(self.paid);
        self.pace.report("cores", self.cores);
        self.pace.report("conflicts", self.solver.conflicts());
    }
}
