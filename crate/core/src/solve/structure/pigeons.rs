//! Shows that clauses have no model by the pigeonhole principle.
//!
//! A *pigeon* is a clause, so at least one of its literals holds. A *hole* is a group of literals
//! of which at most one holds. If some pigeons share no literal, and all their literals lie in
//! fewer holes than there are pigeons, there is no model. Take the pigeons `a1 | a2`, `b1 | b2` and
//! `c1 | c2`, with the holes `{a1, b1, c1}` and `{a2, b2, c2}`: three literals must hold, but only
//! two can. Clause learning needs exponential time for this (Haken, "The Intractability of
//! Resolution", 1985).
//!
//! The input does not say which clause is what. The clauses that may be pigeons are called
//! *choices*: they are the input's own, but joined again where an encoding has cut a long one up
//! (`choices.rs`). We take one choice as a *seed*, find a hole for each of its literals
//! (`holes.rs`), then a pigeon for each literal of those holes, and so on. Then `matching.rs` looks
//! for a *crowded* set: some of these pigeons that have fewer holes between them than they need.
//! A quick first try takes only the pigeons of one hole, which finds a clique in a graph that is to
//! be coloured. Holes with room for two pigeons or more are not recognised.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashMap;

use super::{choices::choices, holes::Exclusions, matching::crowded};
use crate::{
    answer::Certificate,
    containers::Occurrences,
    formula::{Cnf, Lit},
    solve::cdcl::Solver,
    work::Yielder,
};

/// Returns the pigeons and holes that refute `cnf`, if it finds any in the time allowed. `solver`
/// must have the clauses of `cnf`, with no decision made and nothing left to propagate.
pub(super) async fn refute(cnf: &Cnf, solver: Solver, yielder: &Yielder) -> Option<Certificate> {
    let choices = choices(cnf, yielder).await;
    let occurrences = Occurrences::of(&choices, 2, yielder).await;
    let (least, growth) = yielder.tuning().pigeon_ticks;
    let allowance = least + growth * cnf.size() as u64;
    // The quick try has an allowance of its own, so that it takes nothing from the others.
    let deadline = yielder.now() + allowance / 2;
    let exclusions = Exclusions::new(solver, &choices);
    let mut finder = Finder { choices: &choices, occurrences, exclusions, deadline, yielder };
    // A seed has three literals or more. With two in each pigeon the problem is 2-SAT, which clause
    // learning solves quickly by itself.
    let mut seeds: Vec<_> =
        (0..choices.clause_count()).filter(|&seed| choices.clause(seed).len() > 2).collect();
    // A seed's *width* is its number of literals. One seed of each width goes before a second of
    // any, since those of one width mostly fare alike.
    let mut counts: HashMap<usize, usize> = HashMap::new();
    seeds.sort_by_cached_key(|&seed| {
        let width = choices.clause(seed).len();
        (*counts.entry(width).and_modify(|count| *count += 1).or_default(), Reverse(width))
    });
    let widest = yielder.tuning().widest_pigeon_beside_pairs;
    let wide_seeds = seeds.iter().filter(|&&seed| choices.clause(seed).len() > widest);
    for &seed in wide_seeds.take_while(|_| yielder.now() < deadline) {
        let found = finder.gather_clique(seed).await;
        if let Some(certificate) = finder.certificate(&found).await {
            yielder.note("clique");
            return Some(certificate);
        }
    }
    let deadline = yielder.now() + allowance;
    finder.deadline = deadline;
    let (mut was_pigeon, mut passed_over) = (vec![false; choices.clause_count()], Vec::new());
    for seed in seeds.into_iter().take_while(|_| yielder.now() < deadline) {
        if was_pigeon[seed] {
            passed_over.push(seed);
            continue;
        }
        let found = finder.gather(seed, usize::MAX).await;
        if let Some(certificate) = finder.certificate(&found).await {
            return Some(certificate);
        }
        found.pigeons.iter().for_each(|&pigeon| was_pigeon[pigeon] = true);
    }
    // A seed that was a pigeon of an earlier try has been passed over. But the holes of that try
    // were grown from elsewhere, and may have split up those that a crowded set needs. So each such
    // seed now gets a try in which only its own literals are given holes.
    for seed in passed_over.into_iter().take_while(|_| yielder.now() < deadline) {
        let found = finder.gather(seed, 1).await;
        if let Some(certificate) = finder.certificate(&found).await {
            return Some(certificate);
        }
    }
    None
}

struct Finder<'a> {
    choices: &'a Cnf,
    /// For each literal, the choices that have it.
    occurrences: Occurrences,
    /// Knows which literals make which others false by propagation, and so can find holes.
    exclusions: Exclusions,
    deadline: u64,
    yielder: &'a Yielder,
}

/// The pigeons and holes gathered from one seed. No two pigeons share a literal, nor do two holes.
#[derive(Default)]
struct Pigeonholes {
    /// Each pigeon is an index into the choices.
    pigeons: Vec<usize>,
    holes: Vec<Vec<Lit>>,
    /// The choice that has a literal, among `pigeons`.
    pigeon_of: HashMap<Lit, usize>,
    /// The position in `holes` of the hole that has a literal.
    hole_of: HashMap<Lit, usize>,
}

impl Finder<'_> {
    /// Grows pigeons and holes from `seed`. It seeks holes for only the first `most` pigeons.
    async fn gather(&mut self, seed: usize, most: usize) -> Pigeonholes {
        let mut found = Pigeonholes::default();
        self.adopt(seed, &mut found);
        // A hole is grown only by literals that are in a choice of `least_width` literals or more.
        // If the seed is wide, a literal whose choices are all binary is more likely a helper
        // variable of some encoding than the place of a pigeon, so it is left out.
        let widest = self.yielder.tuning().widest_pigeon_beside_pairs;
        let least_width = if self.choices.clause(seed).len() > widest { 3 } else { 2 };
        let mut next = 0;
        while next < most
            && let Some(&pigeon) = found.pigeons.get(next)
        {
            next += 1;
            for &lit in self.choices.clause(pigeon) {
                self.yielder.spend(8).await;
                if found.hole_of.contains_key(&lit) || self.yielder.now() > self.deadline {
                    continue;
                }
                let is_free = |other| {
                    !found.hole_of.contains_key(&other)
                        && found.pigeon_of.get(&other) != Some(&pigeon)
                };
                let hole = self.hole_for(lit, least_width, is_free).await;
                // A pigeon with a hole to itself is in no crowded set, so it needs no more holes.
                if hole.len() == 1 {
                    break;
                }
                self.add_hole(hole, &mut found).await;
            }
        }
        found
    }

    /// Takes just the pigeons of one hole of `seed`, if they outnumber its holes. In the colouring
    /// of a graph, they are a clique with more vertices than there are colours. Their other holes
    /// are grown among themselves, since each colour might otherwise lead to another clique.
    async fn gather_clique(&mut self, seed: usize) -> Pigeonholes {
        let (mut found, places) = (Pigeonholes::default(), self.choices.clause(seed));
        let is_elsewhere = |other| places.binary_search(&other).is_err();
        let hole = self.exclusions.largest_group(places[0], 2, is_elsewhere, self.yielder).await;
        if hole.len() <= places.len() {
            return found;
        }
        self.adopt(seed, &mut found);
        self.add_hole(hole, &mut found).await;
        for pigeon in found.pigeons.clone() {
            for &lit in self.choices.clause(pigeon) {
                self.yielder.spend(8).await;
                if found.hole_of.contains_key(&lit) || self.yielder.now() > self.deadline {
                    continue;
                }
                let is_free = |other| {
                    !found.hole_of.contains_key(&other)
                        && found.pigeon_of.get(&other).is_some_and(|&owner| owner != pigeon)
                };
                let hole = self.exclusions.largest_group(lit, 2, is_free, self.yielder).await;
                self.add_hole(hole, &mut found).await;
            }
        }
        found
    }

    /// Adds a hole, and a pigeon for each of its literals that has none.
    async fn add_hole(&self, hole: Vec<Lit>, found: &mut Pigeonholes) {
        found.hole_of.extend(hole.iter().map(|&member| (member, found.holes.len())));
        for &member in &hole {
            self.find_pigeon(member, found).await;
        }
        found.holes.push(hole);
    }

    /// Returns a hole with `lit`, whose other literals are all `is_free`. That is the largest group
    /// that it finds, unless `lit` is in a choice whose literals exclude each other, and which is
    /// at most one literal smaller.
    ///
    /// Such a choice says "exactly one", which is likely to be a hole that the author meant. When a
    /// board is to be tiled with dominoes, for example, exactly one domino covers each square.
    /// Propagation may reveal other groups that are as large, but mix the dominoes of several
    /// squares and so lead to no crowded set.
    async fn hole_for(
        &mut self,
        lit: Lit,
        least_width: usize,
        is_free: impl Fn(Lit) -> bool,
    ) -> Vec<Lit> {
        let largest = self.exclusions.largest_group(lit, least_width, &is_free, self.yielder).await;
        for &choice in &self.occurrences[lit] {
            let lits = self.choices.clause(choice as usize);
            self.yielder.spend(4).await;
            if (2..=lits.len() + 1).contains(&largest.len())
                && lits.iter().all(|&other| other == lit || is_free(other))
                && self.exclusions.are_a_group(lits, self.yielder).await
            {
                return lits.to_vec();
            }
        }
        largest
    }

    /// Gives `lit` a pigeon if it has none: the longest choice with `lit` that has nothing else in
    /// the same hole, and nothing of another pigeon.
    async fn find_pigeon(&self, lit: Lit, found: &mut Pigeonholes) {
        if found.pigeon_of.contains_key(&lit) {
            return;
        }
        let hole = found.hole_of.get(&lit);
        let mut ticks = 0;
        let fits = |&choice: &usize| {
            self.choices.clause(choice).iter().inspect(|_| ticks += 6).all(|other| {
                *other == lit
                    || !found.pigeon_of.contains_key(other) && found.hole_of.get(other) != hole
            })
        };
        let choices = self.occurrences[lit].iter().map(|&choice| choice as usize);
        let longest = choices.filter(fits).max_by_key(|&choice| self.choices.clause(choice).len());
        if let Some(choice) = longest {
            self.adopt(choice, found);
        }
        self.yielder.spend(ticks).await;
    }

    fn adopt(&self, choice: usize, found: &mut Pigeonholes) {
        found.pigeons.push(choice);
        found.pigeon_of.extend(self.choices.clause(choice).iter().map(|&lit| (lit, choice)));
    }

    /// Looks for a crowded set among those pigeons whose literals all have holes.
    async fn certificate(&self, found: &Pigeonholes) -> Option<Certificate> {
        let housed = found.pigeons.iter().filter_map(|&pigeon| {
            let lits = self.choices.clause(pigeon);
            let holes = lits.iter().map(|lit| found.hole_of.get(lit).copied());
            Some((lits, holes.collect::<Option<Vec<_>>>()?))
        });
        let (pigeons, wishes): (Vec<_>, Vec<_>) = housed.unzip();
        let (crowd, holes) = crowded(&wishes, found.holes.len(), self.yielder).await?;
        Some(Certificate::Pigeonhole {
            pigeons: crowd.into_iter().map(|pigeon| pigeons[pigeon].to_vec()).collect(),
            holes: holes.into_iter().map(|hole| found.holes[hole].clone()).collect(),
        })
    }
}
