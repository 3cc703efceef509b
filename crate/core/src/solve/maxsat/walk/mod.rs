//! Local search for a good model. Rounds of two kinds take turns. Tabu search makes the best flip
//! that undoes no recent one, and suits dense problems of few variables. Clause weighting (after Chu,
//! Cai and Luo's NuWLS) raises the penalty of what stays broken, and so finds its way among hard clauses.

mod landscape;

use alloc::{vec, vec::Vec};
use core::{cmp::Reverse, mem};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use self::landscape::Landscape;
use super::{flat::Flat, incumbent::Incumbent};
use crate::{
    formula::Var,
    work::{Pace, Tuning},
};

/// The penalty of a soft clause of the mean weight. The rest keep their ratios to three digits.
const MEAN_PENALTY: f64 = 1_024.0;

pub(super) struct Walk<'a> {
    tuning: &'static Tuning,
    landscape: Landscape<'a>,
    random: Xoshiro128PlusPlus,
    /// Those that are in some clause.
    variables: Vec<Var>,
    penalty_a_weight: f64,
    flips: u64,
    /// By variable: the flip at which it last changed, or under tabu, until which it must not.
    stamps: Vec<u64>,
    rounds: u64,
    round_ends_at: u64,
    has_hard: bool,
    is_tabu: bool,
    /// The lowest cost that it knows of.
    record: u128,
    /// The values of its own record, but for the flips since. With too many of those, it is stale.
    best: Vec<bool>,
    since_best: Vec<Var>,
}

impl<'a> Walk<'a> {
    pub async fn new(flat: &'a Flat, seed: u64, pace: &Pace) -> Self {
        let soft = || flat.weights.iter().flatten();
        let total: f64 = soft().map(|&weight| weight as f64).sum();
        Self {
            tuning: pace.tuning(),
            landscape: Landscape::new(flat, pace).await,
            random: Xoshiro128PlusPlus::seed_from_u64(seed),
            variables: flat.clauses.used_variables(),
            penalty_a_weight: MEAN_PENALTY * soft().count() as f64 / total.max(1.0),
            flips: 0,
            stamps: vec![0; flat.clauses.variable_count() as usize],
            rounds: 0,
            round_ends_at: 0,
            has_hard: flat.weights.contains(&None),
            is_tabu: false,
            record: u128::MAX,
            best: Vec::new(),
            since_best: Vec::new(),
        }
    }

    /// Goes on for about `ticks`. Says whether it has improved the incumbent.
    pub async fn run(&mut self, ticks: u64, incumbent: &mut Incumbent, pace: &Pace) -> bool {
        let (deadline, before) = (pace.now().saturating_add(ticks), incumbent.cost());
        self.record = before;
        // Showing a model takes a pass over the input, so that waits for as much work.
        let interval = self.tuning.showing_ticks + 20 * self.landscape.flat.clauses.size() as u64;
        while pace.now() < deadline && self.record > self.landscape.flat.unavoidable {
            let shown_at = deadline.min(pace.now() + interval);
            while pace.now() < shown_at {
                if self.flips >= self.round_ends_at {
                    self.start_round(incumbent, pace).await;
                }
                let choice = if self.is_tabu { self.best_allowed() } else { self.downhill() };
                choice.into_iter().for_each(|var| self.flip(var));
                self.flips += 1;
                pace.spend(4 + mem::take(&mut self.landscape.ticks)).await;
            }
            incumbent.adopt(&self.best, self.record, pace).await;
        }
        pace.report("flips", self.flips);
        incumbent.cost() < before
    }

    async fn start_round(&mut self, incumbent: &mut Incumbent, pace: &Pace) {
        incumbent.adopt(&self.best, self.record, pace).await;
        let (least, growth) = self.tuning.walk_round_flips;
        // The kind that suits the problem less gets every fourth round.
        self.is_tabu = self.variables.len() <= self.tuning.most_tabu_variables
            && (self.rounds % 4 == 3) == self.has_hard;
        self.round_ends_at = self.flips + least + growth * self.variables.len() as u64;
        // The other rounds go on from where the last one ended, which leads further afield.
        if self.rounds.is_multiple_of(3) {
            let count = self.landscape.values.len();
            self.landscape.values.copy_from_slice(&incumbent.model()[..count]);
        }
        self.rounds += 1;
        self.best.clone_from(&self.landscape.values);
        self.since_best.clear();
        self.stamps.fill(0);
        let (is_tabu, scale) = (self.is_tabu, self.penalty_a_weight);
        let hard = MEAN_PENALTY * if is_tabu { self.tuning.tabu_hard_penalty } else { 1.0 };
        let penalty_of = |weight: Option<u64>| match weight {
            Some(weight) => (weight as f64 * scale).max(1.0) as i64,
            None => hard as i64,
        };
        self.landscape.reset(penalty_of, pace).await;
        pace.note(if is_tabu { "tabu search" } else { "clause weighting" });
    }

    fn flip(&mut self, var: Var) {
        self.landscape.flip(var);
        let tenure = if self.is_tabu { self.tenure() } else { 0 };
        self.stamps[var.index()] = self.flips + 1 + tenure;
        let Landscape { values, cost, broken_hard, ticks, .. } = &mut self.landscape;
        if self.since_best.len() < values.len() {
            self.since_best.push(var);
        }
        if *cost < self.record && broken_hard.items.is_empty() {
            self.record = *cost;
            *ticks += self.since_best.len() as u64;
            if self.since_best.len() == values.len() {
                self.best.clone_from(values);
            }
            self.since_best.drain(..).for_each(|var| self.best[var.index()] = values[var.index()]);
        }
    }

    fn tenure(&mut self) -> u64 {
        let least = self.variables.len() / self.tuning.variables_a_tenure;
        (1 + least + self.below(10 + least)).min(self.variables.len() / 2) as u64
    }

    fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.random.next_u32()) * bound as u64) >> 32) as usize
    }

    /// Ties are broken by starting at a random place.
    fn best_allowed(&mut self) -> Option<Var> {
        let start = self.below(self.variables.len());
        self.landscape.ticks += self.variables.len() as u64 / 3;
        let mut best = (i64::MIN, None);
        for stretch in [&self.variables[start..], &self.variables[..start]] {
            for &var in stretch {
                let score = self.landscape.scores[var.index()];
                if score > best.0 && self.stamps[var.index()] <= self.flips {
                    best = (score, Some(var));
                }
            }
        }
        best.1
    }

    /// The best of a sample of the flips that gain. With none, penalties rise and a clause is mended.
    fn downhill(&mut self) -> Option<Var> {
        let improving = self.landscape.improving.items.len();
        if improving > 0 {
            let samples = improving.min(self.tuning.walk_samples);
            self.landscape.ticks += samples as u64;
            let mut best = None;
            for sample in 0..samples {
                let position = if samples == improving { sample } else { self.below(improving) };
                best = best.max(Some(
                    self.merit(Var::from_index(self.landscape.improving.items[position])),
                ));
            }
            return best.map(|(.., var)| var);
        }
        self.raise_penalties();
        let Landscape { broken_hard, broken_soft, flat, .. } = &self.landscape;
        let (flat, broken) =
            (*flat, if broken_hard.items.is_empty() { broken_soft } else { broken_hard });
        let position = (self.random.next_u32() as usize).checked_rem(broken.items.len())?;
        let clause = flat.clauses.clause(broken.items[position] as usize);
        self.landscape.ticks += clause.len() as u64;
        if self.below(100) < self.tuning.walk_noise_percent {
            return clause.get(self.below(clause.len())).map(|lit| lit.var());
        }
        clause.iter().map(|lit| self.merit(lit.var())).max().map(|(.., var)| var)
    }

    fn merit(&self, var: Var) -> (i64, Reverse<u64>, Var) {
        (self.landscape.scores[var.index()], Reverse(self.stamps[var.index()]), var)
    }

    /// Soft clauses wait until the hard ones hold, and rise in the ratios of their weights, up to a limit.
    fn raise_penalties(&mut self) {
        let landscape = &mut self.landscape;
        for position in 0..landscape.broken_hard.items.len() {
            landscape.raise_penalty(
                landscape.broken_hard.items[position],
                (MEAN_PENALTY * self.tuning.hard_penalty_growth) as i64,
            );
        }
        if !landscape.broken_hard.items.is_empty() {
            return;
        }
        let most = self.tuning.soft_penalty_limits[usize::from(self.has_hard)];
        let broken = landscape.broken_soft.items.len();
        let samples = broken.min(self.tuning.most_raised_penalties);
        landscape.ticks += samples as u64;
        let start = self.random.next_u32() as usize % broken.max(1);
        for position in start..start + samples {
            let clause = landscape.broken_soft.items[position % broken];
            let own =
                landscape.flat.weights[clause as usize].unwrap_or(0) as f64 * self.penalty_a_weight;
            if (landscape.penalty(clause) as f64) < own * most {
                landscape.raise_penalty(clause, own.max(1.0) as i64);
            }
        }
    }
}
