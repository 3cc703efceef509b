//! What is done with a core: shrink it, pay for it, and relax it.

use alloc::vec::Vec;
use core::{cmp::Reverse, mem};

use super::{Optimiser, totalizer::Totalizer};
use crate::{formula::Lit, solve::cdcl::Outcome};

impl Optimiser {
    pub(super) async fn pay_for(&mut self, core: Vec<Lit>) {
        let core = self.shrink(core).await;
        self.pay(core);
    }

    /// Pays for many cores in one pass of unit propagation. With a large objective, a search for each
    /// would spend nearly all its time on assumptions that have nothing to do with it.
    pub(super) async fn harvest(&mut self, assumptions: &[Lit]) {
        let deadline =
            self.pace.now() + self.pace.tuning().harvest_ticks * assumptions.len() as u64;
        let mut cores = Vec::new();
        self.solver.assume(&[]);
        for &lit in assumptions.iter().take_while(|_| self.pace.now() < deadline) {
            let depth = self.solver.assumptions().len();
            self.solver.push_assumption(lit);
            if let Some(core) = self.solver.evident_core(&self.pace).await {
                self.pace.spend(8 * core.len() as u64).await;
                // Learning may show that the earlier assumptions conflict by themselves.
                let culprit = self
                    .solver
                    .assumptions()
                    .iter()
                    .rposition(|lit| core.binary_search(lit).is_ok());
                self.solver.keep_assumptions(culprit.unwrap_or(depth));
                cores.push(core);
            }
        }
        cores.sort_by_key(Vec::len);
        for core in cores {
            if (1..=self.pace.tuning().longest_harvested_core).contains(&core.len())
                && core.iter().all(|lit| self.objective.contains_key(lit))
            {
                self.pace.note("harvest");
                self.pay(core);
            }
        }
    }

    fn pay(&mut self, core: Vec<Lit>) {
        let weight = self.level_off(&core);
        self.paid += weight;
        self.cores += 1;
        self.solver.add_clause(&core.iter().map(|&lit| !lit).collect::<Vec<_>>());
        self.waiting.push((core, weight));
    }

    /// Tries the lightest literals first, since the least weight is what a core earns.
    async fn shrink(&mut self, mut core: Vec<Lit>) -> Vec<Lit> {
        let (drop_ticks, all_ticks) = self.pace.tuning().core_shrink_ticks;
        let deadline = self.pace.now() + all_ticks;
        core.sort_by_key(|lit| Reverse(self.objective[lit]));
        let mut needed = Vec::new();
        while core.len() + needed.len() > 1 && self.pace.now() < deadline {
            let Some(lit) = core.pop() else { break };
            let rest = [&core[..], &needed[..]].concat();
            match self.solver.outcome_within(&rest, drop_ticks, &self.pace).await {
                Some(Outcome::Core(smaller)) => {
                    core.retain(|lit| smaller.binary_search(lit).is_ok());
                    needed.retain(|lit| smaller.binary_search(lit).is_ok());
                }
                Some(Outcome::Model(model)) => {
                    self.incumbent.offer(model, &self.pace).await;
                    needed.push(lit);
                }
                None => needed.push(lit),
            }
        }
        [core, needed].concat()
    }

    pub(super) async fn relax_waiting(&mut self) {
        let deadline = self.pace.now() + self.pace.tuning().core_exhaust_ticks.1;
        for (core, weight) in mem::take(&mut self.waiting) {
            for lit in &core {
                if let Some(&(totalizer, failures)) = self.bounds.get(lit) {
                    let next = self.fewer_than(totalizer, failures + 1).await;
                    next.into_iter().for_each(|next| self.charge(next, weight));
                }
            }
            if core.len() > 1 {
                self.totalizers.push(Totalizer::new(core.iter().map(|&lit| !lit)));
                self.exhaust(self.totalizers.len() - 1, weight, deadline).await;
            }
        }
    }

    /// Pays at once for each further failure that a new core is quickly shown to have.
    async fn exhaust(&mut self, totalizer: usize, weight: u128, deadline: u64) {
        let mut failures = 2;
        while let Some(bound) = self.fewer_than(totalizer, failures).await {
            let ticks = deadline
                .saturating_sub(self.pace.now())
                .min(self.pace.tuning().core_exhaust_ticks.0);
            match self.solver.outcome_within(&[bound], ticks, &self.pace).await {
                Some(Outcome::Core(_)) => {
                    self.pace.note("exhaustion");
                    self.paid += weight;
                    self.solver.add_clause(&[!bound]);
                    failures += 1;
                    continue;
                }
                Some(Outcome::Model(model)) => self.incumbent.offer(model, &self.pace).await,
                None => {}
            }
            return self.charge(bound, weight);
        }
    }

    /// `None` if the core has too few literals for that many to fail.
    async fn fewer_than(&mut self, totalizer: usize, failures: usize) -> Option<Lit> {
        let bound =
            !self.totalizers[totalizer].at_least(failures, &mut self.solver, &self.pace).await?;
        self.bounds.insert(bound, (totalizer, failures));
        Some(bound)
    }
}
