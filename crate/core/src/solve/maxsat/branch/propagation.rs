//! Unit propagation in which soft clauses count as hard, to find sets of them that cannot all hold.

use alloc::vec::Vec;

use super::node::Node;
use crate::formula::Lit;

/// The reason of a literal that is only being tried.
pub(super) const TRIED: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Occurrence {
    clause: u32,
    /// In a pair, the other literal. Otherwise this one.
    other: Lit,
}

#[derive(Default)]
pub(super) struct Propagation {
    /// By clause: the weight that no set has claimed. A clause with none is not there.
    pub left: Vec<u64>,
    occurrences: Vec<Vec<Occurrence>>,
    is_true: Vec<bool>,
    /// By variable: its place on the trail.
    places: Vec<u32>,
    /// Each literal with its reason.
    pub trail: Vec<(Lit, usize)>,
    is_marked: Vec<bool>,
    open: Vec<usize>,
    pub ticks: u64,
}

impl Propagation {
    pub fn load(&mut self, node: &Node) {
        self.undo(0);
        self.left.clone_from(&node.weights);
        self.occurrences.resize_with(node.units, Vec::new);
        self.occurrences.iter_mut().for_each(Vec::clear);
        self.is_true.resize(node.units, false);
        self.places.resize(node.units / 2, 0);
        self.is_marked.resize(node.units / 2, false);
        node.long_clauses().for_each(|(clause, lits)| self.attach(clause, lits));
    }

    #[inline]
    pub fn attach(&mut self, clause: usize, lits: &[Lit]) {
        let clause = clause as u32;
        if let [a, b] = *lits {
            self.occurrences[a.code()].push(Occurrence { clause, other: b });
            self.occurrences[b.code()].push(Occurrence { clause, other: a });
        } else {
            lits.iter().for_each(|&other| {
                self.occurrences[other.code()].push(Occurrence { clause, other })
            });
        }
    }

    pub fn is_set(&self, lit: Lit) -> bool {
        self.is_true[lit.code()] || self.is_true[(!lit).code()]
    }

    /// The pairs with this literal that still have weight.
    pub fn pair_count(&self, lit: Lit) -> usize {
        self.occurrences[lit.code()]
            .iter()
            .filter(|own| own.other != lit && self.left[own.clause as usize] > 0)
            .count()
    }

    /// For a literal with a value, or its negation.
    pub fn place(&self, lit: Lit) -> usize {
        self.places[lit.var().index()] as usize
    }

    pub fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|(lit, _)| self.is_true[lit.code()] = false);
    }

    /// Makes `lit` true, with all that follows. Returns a clause that becomes false.
    pub fn follow(&mut self, node: &Node, lit: Lit, reason: usize) -> Option<usize> {
        let Self { left, occurrences, is_true, places, trail, ticks, .. } = self;
        let mut next = trail.len();
        let mut assign = |lit: Lit, reason, is_true: &mut [bool], trail: &mut Vec<_>| {
            (is_true[lit.code()], places[lit.var().index()]) = (true, trail.len() as u32);
            trail.push((lit, reason));
            (left[(!lit).code()] > 0).then_some((!lit).code())
        };
        if let Some(unit) = assign(lit, reason, is_true, trail) {
            return Some(unit);
        }
        while let Some(&(made, _)) = trail.get(next) {
            next += 1;
            let list = &occurrences[(!made).code()];
            *ticks += 2 + list.len() as u64;
            for &Occurrence { clause, mut other } in list {
                let clause = clause as usize;
                if left[clause] == 0 || is_true[other.code()] {
                    continue;
                }
                if other == !made {
                    let mut open = node.lits(clause).iter().filter(|&&lit| !is_true[(!lit).code()]);
                    other = *open.next().unwrap_or(&other);
                    if is_true[other.code()] || open.next().is_some() {
                        continue;
                    }
                }
                let conflict = if is_true[(!other).code()] {
                    Some(clause)
                } else {
                    assign(other, clause, is_true, trail)
                };
                if conflict.is_some() {
                    return conflict;
                }
            }
        }
        None
    }

    /// Adds `conflict` and the reasons behind it to `clauses`. Returns the first place that they involve.
    pub fn explain(&mut self, node: &Node, conflict: usize, clauses: &mut Vec<usize>) -> usize {
        let mut next = clauses.len();
        clauses.push(conflict);
        while let Some(&clause) = clauses.get(next) {
            next += 1;
            let unit = [Lit::from_code(clause)];
            for lit in if clause < node.units { &unit } else { node.lits(clause) } {
                if !core::mem::replace(&mut self.is_marked[lit.var().index()], true) {
                    let place = self.place(*lit);
                    self.open.push(place);
                    clauses.extend(Some(self.trail[place].1).filter(|&reason| reason != TRIED));
                }
            }
        }
        self.ticks += 4 * self.open.len() as u64;
        self.open
            .iter()
            .for_each(|&place| self.is_marked[self.trail[place].0.var().index()] = false);
        self.open.drain(..).min().unwrap_or(0)
    }
}
