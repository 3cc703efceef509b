//! Refutes by the pigeonhole principle. From one clause, taken as a pigeon, it finds a hole for each
//! literal, then a pigeon for each literal of those holes, and so on. Then it tries to house them all.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashMap;

use super::{
    choices::{choices, occurrences},
    holes::Rivals,
    matching::crowded,
};
use crate::{
    formula::{Cnf, Lit},
    solve::cdcl::Solver,
    work::{Certificate, Pace},
};

/// `solver` has the clauses of `cnf`, and has returned to its root.
pub(super) async fn refute(cnf: &Cnf, solver: Solver, pace: &Pace) -> Option<Certificate> {
    let choices = choices(cnf, pace).await;
    let occurrences = occurrences(&choices, pace).await;
    let (least, growth) = pace.tuning().pigeon_ticks;
    let deadline = pace.now() + least + growth * cnf.size() as u64;
    let mut loft = Loft {
        rivals: Rivals::new(solver, &choices),
        choices: &choices,
        occurrences,
        deadline,
        pace,
    };
    // With two holes it is 2-SAT, which needs no help.
    let mut seeds: Vec<_> =
        (0..choices.clause_count()).filter(|&seed| choices.clause(seed).len() > 2).collect();
    // One of each width before a second of any, since those of one width mostly fare alike.
    let mut counts: HashMap<usize, usize> = HashMap::new();
    seeds.sort_by_cached_key(|&seed| {
        let width = choices.clause(seed).len();
        (*counts.entry(width).and_modify(|count| *count += 1).or_default(), Reverse(width))
    });
    let (mut was_pigeon, mut passed_over) = (vec![false; choices.clause_count()], Vec::new());
    for seed in seeds.into_iter().take_while(|_| pace.now() < deadline) {
        if was_pigeon[seed] {
            passed_over.push(seed);
            continue;
        }
        let flock = loft.gather(seed, usize::MAX).await;
        if let Some(certificate) = loft.certificate(&flock).await {
            return Some(certificate);
        }
        flock.pigeons.iter().for_each(|&pigeon| was_pigeon[pigeon] = true);
    }
    // Holes that were grown from elsewhere may cut across a crowd, such as a clique in a larger graph.
    for seed in passed_over.into_iter().take_while(|_| pace.now() < deadline) {
        let flock = loft.gather(seed, 1).await;
        if let Some(certificate) = loft.certificate(&flock).await {
            return Some(certificate);
        }
    }
    None
}

struct Loft<'a> {
    choices: &'a Cnf,
    occurrences: Vec<Vec<u32>>,
    rivals: Rivals,
    deadline: u64,
    pace: &'a Pace,
}

/// No two pigeons share a literal, and no two holes do.
#[derive(Default)]
struct Flock {
    /// Indices of choices.
    pigeons: Vec<usize>,
    holes: Vec<Vec<Lit>>,
    pigeon_of: HashMap<Lit, usize>,
    hole_of: HashMap<Lit, usize>,
}

impl Loft<'_> {
    /// Seeks holes for no more than the first `most` pigeons.
    async fn gather(&mut self, seed: usize, most: usize) -> Flock {
        let mut flock = Flock::default();
        self.adopt(seed, &mut flock);
        let least_width =
            if self.choices.clause(seed).len() > self.pace.tuning().widest_pigeon_beside_pairs {
                3
            } else {
                2
            };
        let mut next = 0;
        while let Some(&pigeon) = flock.pigeons.get(next).filter(|_| next < most) {
            next += 1;
            for &lit in self.choices.clause(pigeon) {
                self.pace.spend(8).await;
                if flock.hole_of.contains_key(&lit) || self.pace.now() > self.deadline {
                    continue;
                }
                let is_free = |rival| {
                    !flock.hole_of.contains_key(&rival)
                        && flock.pigeon_of.get(&rival) != Some(&pigeon)
                };
                let hole = self.hole_for(lit, least_width, is_free).await;
                // A pigeon with a hole to itself is never crowded.
                if hole.len() == 1 {
                    break;
                }
                flock.hole_of.extend(hole.iter().map(|&member| (member, flock.holes.len())));
                for &member in &hole {
                    self.find_pigeon(member, &mut flock).await;
                }
                flock.holes.push(hole);
            }
        }
        flock
    }

    /// A choice of exactly one goes first, such as a square that one domino must cover. Propagation
    /// can make other groups look as large.
    async fn hole_for(
        &mut self,
        lit: Lit,
        least_width: usize,
        is_free: impl Fn(Lit) -> bool,
    ) -> Vec<Lit> {
        let largest = self.rivals.largest_group(lit, least_width, &is_free, self.pace).await;
        for &choice in &self.occurrences[lit.code()] {
            let lits = self.choices.clause(choice as usize);
            self.pace.spend(4).await;
            if (2..=lits.len() + 1).contains(&largest.len())
                && lits.iter().all(|&other| other == lit || is_free(other))
                && self.rivals.are_a_group(lits, self.pace).await
            {
                return lits.to_vec();
            }
        }
        largest
    }

    /// The longest choice with `lit` that has nothing else in its hole, and nothing of another pigeon.
    async fn find_pigeon(&self, lit: Lit, flock: &mut Flock) {
        if flock.pigeon_of.contains_key(&lit) {
            return;
        }
        let (hole, mut ticks) = (flock.hole_of.get(&lit), 0);
        let fits = |&choice: &usize| {
            self.choices.clause(choice).iter().inspect(|_| ticks += 6).all(|other| {
                *other == lit
                    || !flock.pigeon_of.contains_key(other) && flock.hole_of.get(other) != hole
            })
        };
        let choices = self.occurrences[lit.code()].iter().map(|&choice| choice as usize);
        if let Some(choice) =
            choices.filter(fits).max_by_key(|&choice| self.choices.clause(choice).len())
        {
            self.adopt(choice, flock);
        }
        self.pace.spend(ticks).await;
    }

    fn adopt(&self, choice: usize, flock: &mut Flock) {
        flock.pigeons.push(choice);
        flock.pigeon_of.extend(self.choices.clause(choice).iter().map(|&lit| (lit, choice)));
    }

    async fn certificate(&self, flock: &Flock) -> Option<Certificate> {
        let housed = flock.pigeons.iter().filter_map(|&pigeon| {
            let lits = self.choices.clause(pigeon);
            Some((
                lits,
                lits.iter()
                    .map(|lit| flock.hole_of.get(lit).copied())
                    .collect::<Option<Vec<_>>>()?,
            ))
        });
        let (pigeons, wishes): (Vec<_>, Vec<_>) = housed.unzip();
        let (crowd, holes) = crowded(&wishes, flock.holes.len(), self.pace).await?;
        Some(Certificate::Pigeonhole {
            pigeons: crowd.into_iter().map(|pigeon| pigeons[pigeon].to_vec()).collect(),
            holes: holes.into_iter().map(|hole| flock.holes[hole].clone()).collect(),
        })
    }
}
