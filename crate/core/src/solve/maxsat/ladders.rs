//! A choice of exactly one among priced options, such as the warehouse that serves a shop, is
//! restated as a ladder: pay the lowest price, and the difference for each step past the cheapest
//! so far. Cores then say "these cannot all be this cheap", in place of listing every dear option.

use alloc::vec::Vec;

use super::Optimiser;
use crate::formula::Lit;

impl Optimiser {
    pub(super) async fn build_ladders(&mut self) {
        let deadline =
            self.pace.now() + self.pace.tuning().grouping_ticks + self.incumbent.hard.size() as u64;
        for index in 0..self.incumbent.hard.clause_count() {
            let clause = self.incumbent.hard.clause(index);
            self.pace.spend(clause.len() as u64).await;
            if self.pace.now() > deadline {
                return;
            }
            let Some(options) = Lit::normalised(clause) else { continue };
            let priced = options.iter().filter(|&&option| self.objective.contains_key(&!option));
            if priced.count() >= 2 && self.exclude_each_other(&options).await {
                self.pace.note("ladder");
                self.build_ladder(options);
            }
        }
    }

    async fn exclude_each_other(&mut self, options: &[Lit]) -> bool {
        for &option in options {
            self.solver.assume(&[option]);
            let is_possible = self.solver.propagate_assumptions(&self.pace).await;
            self.pace.spend(options.len() as u64).await;
            let is_ruled_out =
                |&other: &Lit| other == option || self.solver.value(other) == Some(false);
            if is_possible && !options.iter().all(is_ruled_out) {
                return false;
            }
        }
        true
    }

    fn build_ladder(&mut self, options: Vec<Lit>) {
        let price = |option: Lit| (self.objective.remove(&!option).unwrap_or(0), option);
        let mut priced: Vec<_> = options.into_iter().map(price).collect();
        priced.sort_unstable();
        let (mut price, mut this_cheap) = priced[0];
        self.paid += price;
        for (position, &(next_price, option)) in priced.iter().enumerate().skip(1) {
            self.charge(this_cheap, next_price - price);
            if position + 1 < priced.len() {
                let step = self.solver.fresh();
                self.solver.add_clause(&[!step, this_cheap, option]);
                self.solver.add_clause(&[step, !this_cheap]);
                self.solver.add_clause(&[step, !option]);
                (price, this_cheap) = (next_price, step);
            }
        }
    }
}
