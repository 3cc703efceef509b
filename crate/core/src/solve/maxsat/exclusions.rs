//! Groups of the objective's literals of which at most one can hold, as in cliques and auctions.
//! All but one of a group are paid for at once, where cores would take a search for each pair.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::Optimiser;
use crate::formula::Lit;

impl Optimiser {
    pub(super) async fn merge_exclusions(&mut self) {
        let rivals = self.rivals().await;
        let deadline = self.pace.now() + self.pace.tuning().grouping_ticks;
        let mut seeds: Vec<Lit> = rivals.keys().copied().collect();
        // Those with few rivals have the least choice of group.
        seeds.sort_by_key(|lit| rivals[lit].len());
        for seed in seeds {
            while self.objective.contains_key(&seed) && self.pace.now() < deadline {
                let mut candidates = rivals[&seed].clone();
                candidates.retain(|lit| self.objective.contains_key(lit));
                candidates.sort_by_key(|lit| rivals[lit].len());
                let (mut group, mut ticks) = (vec![seed], rivals[&seed].len());
                for lit in candidates {
                    ticks += group.len();
                    if group.iter().all(|member| rivals[&lit].binary_search(member).is_ok()) {
                        group.push(lit);
                    }
                }
                self.pace.spend(4 * ticks as u64).await;
                if group.len() < 2 {
                    break;
                }
                self.pace.note("exclusion");
                let weight = self.level_off(&group);
                self.paid += weight * (group.len() as u128 - 1);
                let one_holds = self.solver.fresh();
                self.solver.add_clause(&[&group[..], &[!one_holds]].concat());
                self.charge(one_holds, weight);
            }
        }
    }

    /// For each literal, those that unit propagation shows it cannot hold with, in ascending order.
    async fn rivals(&mut self) -> BTreeMap<Lit, Vec<Lit>> {
        let deadline = self.pace.now() + self.pace.tuning().grouping_ticks;
        let mut rivals: BTreeMap<Lit, Vec<Lit>> = BTreeMap::new();
        for &lit in self.objective.keys() {
            if self.pace.now() > deadline {
                break;
            }
            self.solver.assume(&[lit]);
            if !self.solver.propagate_assumptions(&self.pace).await {
                continue;
            }
            let denied = self.solver.consequences().iter().map(|&forced| !forced);
            for rival in denied.filter(|rival| self.objective.contains_key(rival)) {
                rivals.entry(lit).or_default().push(rival);
                rivals.entry(rival).or_default().push(lit);
            }
            self.pace.spend(4 * self.solver.consequences().len() as u64).await;
        }
        for list in rivals.values_mut() {
            list.sort_unstable();
            list.dedup();
            self.pace.spend(list.len() as u64).await;
        }
        rivals
    }
}
