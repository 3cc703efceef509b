//! Weighted partial MaxSAT by the OLL algorithm (Morgado, Dodaro and Marques-Silva), with the
//! refinements of Ignatiev, Morgado and Marques-Silva's RC2.
//!
//! The objective is a set of literals that should hold, each with a weight. A core of them cannot
//! all hold, so its least weight is paid, and new literals charge for a second failure, a third and
//! so on. Heavy literals are tried first (stratification), and cores wait to be relaxed until no
//! disjoint one is left (Berg and Järvisalo). Other searches take [turns](turns) with it.

mod branch;
mod choices;
mod cores;
mod exclusions;
mod flat;
mod incumbent;
mod ladders;
mod message;
mod totalizer;
mod turns;
mod walk;

use alloc::{collections::BTreeMap, rc::Rc, vec::Vec};
use core::mem;

use self::{
    choices::stated_choices, flat::Flat, incumbent::Incumbent, totalizer::Totalizer, turns::Others,
};
use super::cdcl::{Outcome, Solver};
use crate::{
    convert::tseitin_apart,
    formula::{Lit, Problem},
    work::{Claim, Pace, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let soft = tseitin_apart(&query.problem, true, |weight| weight.is_some())?;
    let weights = soft.constraints.iter().filter_map(|&index| query.problem.weight(index, true));
    let incumbent = Incumbent::new(query, soft.required, soft.clauses, weights.collect());
    let source = Source {
        problem: Rc::clone(&query.problem),
        constraints: soft.constraints,
        seed: seed_of(query),
        is_seeker: query.member.is_some_and(|member| member % 2 == 1),
    };
    Ok(query.search(move |pace| optimise(source, incumbent, pace)))
}

/// Each member of a race has its own.
fn seed_of(query: &Query) -> u64 {
    query.seed.wrapping_add(u64::from(query.member.unwrap_or(0)) << 32)
}

/// What the other searches are made from, if the cores do not end first.
struct Source {
    problem: Rc<Problem>,
    /// For each soft clause, the index of its constraint.
    constraints: Vec<usize>,
    seed: u64,
    is_seeker: bool,
}

async fn optimise(source: Source, incumbent: Incumbent, pace: Pace) -> Claim {
    let mut search = Optimiser {
        solver: Solver::loaded(&incumbent.hard, source.seed, &pace).await.simplifying(),
        incumbent,
        objective: BTreeMap::new(),
        paid: 0,
        totalizers: Vec::new(),
        bounds: BTreeMap::new(),
        waiting: Vec::new(),
        cores: 0,
        stratum: u128::MAX,
        may_harvest: true,
        pace,
    };
    search.state_objective().await;
    search.solver.prefer(search.objective.keys().copied());
    let Outcome::Model(model) = search.solver.outcome(&[], &search.pace).await else {
        return Claim::NoWitness;
    };
    search.incumbent.offer(model, &search.pace).await;
    for options in stated_choices(&source.problem, search.pace.tuning().wide_clause) {
        search.pay_for_choice(options).await;
    }
    search.close_gap(&source).await;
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
    /// The least weight that is assumed. It is the highest number before the first turn.
    stratum: u128,
    may_harvest: bool,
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

    async fn close_gap(&mut self, source: &Source) {
        let tuning = self.pace.tuning();
        let mut turn = tuning.core_turn_ticks.0;
        // A small problem mostly ends in the first turn of the cores, and so does one whose stated
        // choices have paid. In any other, the user would wait for it.
        let size = source.problem.size();
        let cores_go_first = size <= tuning.small_maxsat_literals || self.paid > 0;
        let first_turn = if self.paid > 0 { turn + 100 * size as u64 } else { turn };
        if self.paid >= self.incumbent.cost()
            || (cores_go_first && self.seek_cores(first_turn).await)
        {
            return;
        }
        let flat =
            Flat::new(&source.problem, &source.constraints, &self.incumbent, &self.pace).await;
        let mut others = Others::new(&flat, source.seed, source.is_seeker, &self.pace).await;
        while !others.take_turn(turn, &mut self.incumbent, &mut self.solver, &self.pace).await {
            turn = (2 * turn).min(tuning.core_turn_ticks.1 + 100 * flat.clauses.size() as u64);
            if self.seek_cores(turn).await {
                return;
            }
        }
    }

    /// Goes on for about `ticks`. Says whether the incumbent has been shown to be optimal.
    async fn seek_cores(&mut self, ticks: u64) -> bool {
        let tuning = self.pace.tuning();
        if self.stratum == u128::MAX {
            self.build_ladders().await;
            self.merge_exclusions().await;
            self.stratum = self.stratum_below(u128::MAX).unwrap_or(1);
        }
        let turn_ends_at = self.pace.now().saturating_add(ticks);
        while self.paid < self.incumbent.cost() {
            self.report();
            if self.pace.now() >= turn_ends_at {
                return false;
            }
            let stratum = self.stratum;
            self.harden();
            let heavy = self.objective.iter().filter(|&(_, &weight)| weight >= stratum);
            let assumptions: Vec<_> = heavy.map(|(&lit, _)| lit).collect();
            let ticks = turn_ends_at - self.pace.now();
            self.pace.spend(self.objective.len() as u64).await;
            match self.solver.outcome_within(&assumptions, ticks, &self.pace).await {
                None => {}
                Some(Outcome::Core(core)) if core.is_empty() => break,
                Some(Outcome::Core(_))
                    if mem::take(&mut self.may_harvest)
                        && assumptions.len() >= tuning.harvest_from =>
                {
                    self.harvest(&assumptions).await;
                }
                Some(Outcome::Core(core)) => self.pay_for(core).await,
                Some(Outcome::Model(model)) => {
                    self.incumbent.offer(model, &self.pace).await;
                    self.may_harvest = true;
                    if !self.waiting.is_empty() {
                        self.relax_waiting().await;
                    } else if let Some(lower) = self.stratum_below(stratum) {
                        self.stratum = lower;
                    } else {
                        debug_assert!(
                            self.incumbent.cost() <= self.paid,
                            "that model broke nothing"
                        );
                        break;
                    }
                }
            }
            self.incumbent.adopt(&[], u128::MAX, &self.pace).await;
        }
        true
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
