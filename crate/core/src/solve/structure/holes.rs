//! Groups of literals of which at most one can hold. They are found by propagation, so it makes no
//! difference whether pairs, a counter or some other encoding says so, or in what order.

use alloc::{boxed::Box, vec, vec::Vec};
use core::cmp::Reverse;

use crate::{
    formula::{Cnf, Lit},
    solve::cdcl::Solver,
    work::{Budget, Pace},
};

pub(super) struct Rivals {
    solver: Solver,
    /// By literal, the length of its longest choice. Helpers of encodings have only short ones.
    widths: Vec<u32>,
    /// By literal, once asked for: those of the choices that it makes false, in ascending order.
    lists: Vec<Option<Box<[Lit]>>>,
}

impl Rivals {
    pub fn new(solver: Solver, choices: &Cnf) -> Self {
        let mut widths = vec![0; 2 * solver.variable_count() as usize];
        for choice in choices.clauses() {
            choice
                .iter()
                .for_each(|lit| widths[lit.code()] = widths[lit.code()].max(choice.len() as u32));
        }
        Self { solver, lists: vec![None; widths.len()], widths }
    }

    async fn of(&mut self, lit: Lit, pace: &Pace) -> &[Lit] {
        if self.lists[lit.code()].is_none() {
            let (mut list, mut meter) = (Vec::new(), Budget::meter());
            self.solver.look_ahead(lit, &mut meter, |forced| list.push(!forced));
            pace.spend(meter.overdrawn() + 2 * list.len() as u64).await;
            list.retain(|&rival| self.widths[rival.code()] > 0 && rival != !lit);
            list.sort_unstable();
            self.lists[lit.code()] = Some(list.into());
        }
        self.lists[lit.code()].as_deref().unwrap_or_default()
    }

    /// Whether each of `lits` makes the later ones false.
    pub async fn are_a_group(&mut self, lits: &[Lit], pace: &Pace) -> bool {
        for (position, &lit) in lits.iter().enumerate() {
            let rivals = self.of(lit, pace).await;
            if !lits[position + 1..].iter().all(|other| rivals.binary_search(other).is_ok()) {
                return false;
            }
            pace.spend(lits.len() as u64).await;
        }
        true
    }

    /// The members of a large group exclude many of the others, which tells a clique from its neighbours.
    async fn best_connected_last(&mut self, candidates: &[Lit], pace: &Pace) -> Vec<Lit> {
        let mut ranked = Vec::new();
        for &lit in candidates {
            pace.spend(4 + 2 * candidates.len() as u64).await;
            let rivals = self.of(lit, pace).await;
            let degree =
                candidates.iter().filter(|other| rivals.binary_search(other).is_ok()).count();
            ranked.push((self.widths[lit.code()], degree, Reverse(lit)));
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., Reverse(lit))| lit).collect()
    }

    /// A large group with `lit` first, in which each literal makes the later ones false. A literal may
    /// be in several, as a queen's square is, so it tries a few.
    /// Each of the others is in a choice of `least_width` or more.
    pub async fn largest_group(
        &mut self,
        lit: Lit,
        least_width: usize,
        is_free: impl Fn(Lit) -> bool,
        pace: &Pace,
    ) -> Vec<Lit> {
        let mut candidates = self.of(lit, pace).await.to_vec();
        pace.spend(4 + 2 * candidates.len() as u64).await;
        candidates
            .retain(|&rival| self.widths[rival.code()] as usize >= least_width && is_free(rival));
        // Widest last, as they are taken from the end.
        candidates.sort_by_key(|rival| (self.widths[rival.code()], Reverse(*rival)));
        let (mut largest, mut untried) = (vec![lit], candidates.clone());
        for attempt in 0..pace.tuning().most_hole_tries {
            if 2 * largest.len() > candidates.len() + 2 {
                break;
            }
            if attempt == 1 && candidates.len() <= pace.tuning().most_ranked_rivals {
                candidates = self.best_connected_last(&candidates, pace).await;
                untried.clone_from(&candidates);
            }
            let Some(first) = untried.pop() else { break };
            let (mut group, mut fitting, mut next) = (vec![lit], candidates.clone(), Some(first));
            while let Some(member) = next {
                group.push(member);
                pace.spend(4 + 2 * fitting.len() as u64).await;
                let rivals = self.of(member, pace).await;
                fitting.retain(|other| rivals.binary_search(other).is_ok());
                next = fitting.last().copied();
            }
            untried.retain(|other| !group.contains(other));
            if group.len() > largest.len() {
                largest = group;
            }
        }
        largest
    }
}
