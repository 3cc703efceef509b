//! A lower bound on what a node costs, as in Li, Manyà and Planes's MaxSatz: the sum over disjoint sets
//! of clauses that cannot all hold. A set of a simple shape is rewritten by MaxSAT resolution, so that
//! the nodes below need not find it again.

use alloc::vec::Vec;

use super::{
    node::{Node, take},
    propagation::{Propagation, TRIED},
};
use crate::formula::{Lit, Var};

/// A literal that is opposed by fewer pairs hardly ever fails.
const LEAST_PAIRS: usize = 2;

#[derive(Default)]
pub(super) struct Bounder {
    pub propagation: Propagation,
    /// What the sets that were not rewritten add to the node's cost.
    estimate: u64,
    /// The literals of the unit clauses, and how many have been followed.
    seeds: Vec<Lit>,
    followed: usize,
    /// For each seed on the trail, its place there and its index.
    levels: Vec<(usize, usize)>,
    set: Vec<usize>,
    /// By variable: one of its values is known not to fail.
    is_safe: Vec<bool>,
    pub rewritten: u64,
    pub failed: u64,
}

impl Bounder {
    /// It stops once it has reached `enough`.
    pub fn bound(&mut self, node: &mut Node, enough: u64) -> u64 {
        self.propagation.load(node);
        self.seeds.clear();
        self.seeds
            .extend((0..node.units).filter(|&unit| node.weights[unit] > 0).map(Lit::from_code));
        self.levels.clear();
        (self.estimate, self.followed) = (0, 0);
        self.follow_seeds(node, enough);
        self.is_safe.clear();
        self.is_safe.resize(node.units / 2, false);
        for var in node.variables() {
            while self.total(node) < enough && self.fails_both_ways(node, var) {
                self.follow_seeds(node, enough);
            }
        }
        self.total(node)
    }

    fn total(&self, node: &Node) -> u64 {
        node.cost.saturating_add(self.estimate)
    }

    fn follow_seeds(&mut self, node: &mut Node, enough: u64) {
        while let Some(&seed) = self.seeds.get(self.followed).filter(|_| self.total(node) < enough)
        {
            self.followed += 1;
            if self.propagation.left[seed.code()] == 0 || self.propagation.is_set(seed) {
                continue;
            }
            self.levels.push((self.propagation.trail.len(), self.followed - 1));
            if let Some(conflict) = self.propagation.follow(node, seed, seed.code()) {
                if let Some(place) = self.untie(node, conflict) {
                    self.undo_from(place);
                    continue;
                }
                self.set.clear();
                let first = self.propagation.explain(node, conflict, &mut self.set);
                let weight = self.claim_set();
                if !self.rewrite_chain(node, weight) {
                    self.estimate = self.estimate.saturating_add(weight);
                }
                self.undo_from(first);
            }
        }
    }

    /// If so, the two sets together are claimed.
    fn fails_both_ways(&mut self, node: &mut Node, var: Var) -> bool {
        let mut sides = [var.lit(true), var.lit(false)];
        if self.is_safe[var.index()] || self.propagation.is_set(sides[0]) {
            return false;
        }
        let pairs = sides.map(|lit| self.propagation.pair_count(!lit));
        if pairs[0].min(pairs[1]) < LEAST_PAIRS {
            return false;
        }
        // The side that is less likely to fail comes first.
        sides.rotate_left(usize::from(pairs[1] < pairs[0]));
        let base = self.propagation.trail.len();
        let mut first = base;
        self.set.clear();
        for lit in sides {
            let Some(conflict) = self.propagation.follow(node, lit, TRIED) else {
                let implied = self.propagation.trail[base..].iter();
                implied.for_each(|(lit, _)| self.is_safe[lit.var().index()] = true);
                self.propagation.undo(base);
                return false;
            };
            if let Some(place) = self.untie(node, conflict) {
                self.propagation.undo(base);
                if place < base {
                    self.undo_from(place);
                }
                return true;
            }
            first = first.min(self.propagation.explain(node, conflict, &mut self.set));
            self.propagation.undo(base);
        }
        self.set.sort_unstable();
        self.set.dedup();
        self.estimate = self.estimate.saturating_add(self.claim_set());
        self.failed += 1;
        if first < base {
            self.undo_from(first);
        }
        true
    }

    /// Takes the least weight in the set off each of its clauses.
    fn claim_set(&mut self) -> u64 {
        let left = &mut self.propagation.left;
        let least = self.set.iter().map(|&clause| left[clause]).min().unwrap_or(0);
        self.set.iter().for_each(|&clause| take(&mut left[clause], least));
        least
    }

    fn undo_from(&mut self, place: usize) {
        while let Some((start, seed)) = self.levels.pop() {
            self.propagation.undo(start);
            self.followed = seed;
            if start <= place {
                break;
            }
        }
    }

    /// A chain of pairs between two units costs 1, plus the same pairs with their literals negated.
    fn rewrite_chain(&mut self, node: &mut Node, weight: u64) -> bool {
        let long = || self.set.iter().filter(|&&clause| clause >= node.units);
        if long().count() + 2 != self.set.len() || long().any(|&clause| node.lits(clause).len() > 2)
        {
            return false;
        }
        for position in 0..self.set.len() {
            let clause = self.set[position];
            take(&mut node.weights[clause], weight);
            if clause >= node.units {
                let negated = [0, 1].map(|side| !node.lits(clause)[side]);
                self.add(node, &negated, weight);
            }
        }
        node.cost = node.cost.saturating_add(weight);
        self.rewritten += 1;
        true
    }

    /// If `conflict` and one or two more pairs refute a single literal, they become a unit, and three
    /// leave two triples beside it (Li, Manyà, Mohamedou and Planes). Returns the literal's place.
    fn untie(&mut self, node: &mut Node, conflict: usize) -> Option<usize> {
        let pair = |clause: usize| {
            <[Lit; 2]>::try_from(
                node.lits(Some(clause).filter(|own| (node.units..TRIED).contains(own))?),
            )
            .ok()
        };
        let [a, b] = pair(conflict)?;
        let reason = |lit: Lit| self.propagation.trail[self.propagation.place(lit)].1;
        let cause =
            |lit: Lit| pair(reason(lit))?.into_iter().find(|other| other.var() != lit.var());
        let (unit, knot) = match (cause(a), cause(b)) {
            (_, cause) if cause == Some(a) => (a, &[conflict, reason(b)][..]),
            (cause, _) if cause == Some(b) => (b, &[conflict, reason(a)][..]),
            (Some(fork), other) if other == Some(fork) => {
                (fork, &[conflict, reason(a), reason(b)][..])
            }
            _ => return None,
        };
        self.set.clear();
        self.set.extend(knot);
        let weight = self.claim_set();
        self.set.iter().for_each(|&clause| take(&mut node.weights[clause], weight));
        if self.set.len() == 3 {
            self.add(node, &[!unit, a, b], weight);
            self.add(node, &[unit, !a, !b], weight);
        }
        node.add([unit], weight);
        let left = &mut self.propagation.left[unit.code()];
        *left = left.saturating_add(weight);
        self.seeds.push(unit);
        Some(self.propagation.place(unit))
    }

    fn add(&mut self, node: &mut Node, lits: &[Lit], weight: u64) {
        self.propagation.attach(node.weights.len(), lits);
        self.propagation.left.push(weight);
        node.add(lits.iter().copied(), weight);
    }
}
