//! Clause learning that keeps every resolvent, and that takes another way each time it is asked.
//!
//! A literal that is false from the start stays in the learnt clauses, and is resolved away once, at the
//! end, which is shorter than doing so in each.

use alloc::{collections::VecDeque, vec, vec::Vec};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::{
    formula::{Lit, Var},
    work::Pace,
};

/// The literals of the first clause whose opposites the second has. Both are sorted.
pub(crate) fn clashes(first: &[Lit], second: &[Lit]) -> impl Iterator<Item = Lit> {
    first.iter().copied().filter(|&lit| second.binary_search(&!lit).is_ok())
}

/// Sorted. It has opposite literals if the two clash on more than `pivot`.
pub(crate) fn resolvent(first: &[Lit], second: &[Lit], pivot: Var) -> Vec<Lit> {
    let mut clause = [first, second].concat();
    clause.retain(|lit| lit.var() != pivot);
    clause.sort_unstable();
    clause.dedup();
    clause
}

#[derive(Clone)]
pub(super) struct Line {
    pub clause: Vec<Lit>,
    /// Two earlier lines, and the pivot as the first has it.
    pub from: Option<([usize; 2], Lit)>,
}

pub(super) enum Failure {
    Satisfiable,
    TooLong,
}

#[derive(Clone, Copy)]
struct Assignment {
    lit: Lit,
    reason: Option<usize>,
}

pub(super) struct Prover {
    /// The input clauses come first.
    pub lines: Vec<Line>,
    pub inputs: usize,
    pub variables: usize,
    pub pace: Pace,
    random: Xoshiro128PlusPlus,
    /// The lines that the present search may use, and those of them that have each literal.
    active: Vec<usize>,
    occurrences: Vec<Vec<usize>>,
    /// By literal: the level at which it became true.
    levels: Vec<Option<usize>>,
    trail: Vec<Assignment>,
    /// Where each guess is on the trail.
    guesses: Vec<usize>,
    forced: VecDeque<Assignment>,
    ticks: u64,
}

impl Prover {
    pub fn new(variables: usize, clauses: impl Iterator<Item = Vec<Lit>>, pace: &Pace) -> Self {
        let lines = Vec::from_iter(clauses.map(|clause| Line { clause, from: None }));
        let (active, trail, guesses, forced, ticks) = Default::default();
        Self {
            inputs: lines.len(),
            lines,
            variables,
            pace: pace.clone(),
            random: Xoshiro128PlusPlus::seed_from_u64(1),
            active,
            occurrences: vec![Vec::new(); 2 * variables],
            levels: vec![None; 2 * variables],
            trail,
            guesses,
            forced,
            ticks,
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    /// A line with no literal but the `allowed` ones, from the lines that are not barred and from at
    /// most so many new ones. Of two opposite literals, only the first is allowed.
    pub async fn derive(
        &mut self,
        allowed: &[Lit],
        is_barred: &[bool],
        most_new: usize,
    ) -> Result<usize, Failure> {
        let end = self.lines.len() + most_new;
        // The first search is the plainest: breadth first, and with the best guesses.
        let is_wild = !is_barred.is_empty() && self.below(2) == 0;
        let mut conflict = self.begin(allowed, is_barred);
        loop {
            self.pace.spend(core::mem::take(&mut self.ticks) + 1).await;
            match conflict.take().or_else(|| self.propagate(is_wild)) {
                Some(line) => {
                    let learnt = self.analyse(line, end)?;
                    if self.guesses.is_empty() {
                        return Ok(learnt);
                    }
                    self.jump_back(learnt);
                }
                None => {
                    let noise = if is_barred.is_empty() {
                        1
                    } else if is_wild {
                        256
                    } else {
                        32
                    };
                    let lit = self.guess(noise).ok_or(Failure::Satisfiable)?;
                    self.guesses.push(self.trail.len());
                    self.forced.push_back(Assignment { lit, reason: None });
                }
            }
        }
    }

    /// Gives a line that is false at once, if there is one.
    fn begin(&mut self, allowed: &[Lit], is_barred: &[bool]) -> Option<usize> {
        self.levels.fill(None);
        self.occurrences.iter_mut().for_each(Vec::clear);
        self.active.clear();
        self.trail.clear();
        self.guesses.clear();
        self.forced.clear();
        self.ticks += self.variables as u64;
        for &lit in allowed {
            if self.levels[lit.code()].is_none() {
                self.levels[(!lit).code()] = Some(0);
            }
        }
        let count = self.lines.len();
        let first = if is_barred.is_empty() { 0 } else { self.below(count) };
        for line in (first..count).chain(0..first) {
            let is_true = |lit: &Lit| self.levels[lit.code()].is_some();
            if is_barred.get(line) == Some(&true) || self.lines[line].clause.iter().any(is_true) {
                continue;
            }
            self.activate(line);
            if self.visit(line) {
                return Some(line);
            }
        }
        None
    }

    fn activate(&mut self, line: usize) {
        self.active.push(line);
        self.lines[line].clause.iter().for_each(|lit| self.occurrences[lit.code()].push(line));
    }

    /// Notes what the line forces, and says whether it is false.
    fn visit(&mut self, line: usize) -> bool {
        let clause = &self.lines[line].clause;
        self.ticks += 2 + clause.len() as u64 / 2;
        let mut left = clause.iter().filter(|&&lit| self.levels[(!lit).code()].is_none());
        let Some(&lit) = left.next() else { return true };
        if self.levels[lit.code()].is_none() && left.next().is_none() {
            self.forced.push_back(Assignment { lit, reason: Some(line) });
        }
        false
    }

    /// Gives a line that has become false, if there is one.
    fn propagate(&mut self, is_wild: bool) -> Option<usize> {
        while !self.forced.is_empty() {
            let position = if is_wild { self.below(self.forced.len()) } else { 0 };
            let next @ Assignment { lit, .. } = self.forced.swap_remove_front(position)?;
            // Had its opposite come first, the search would have ended at the reason.
            if self.levels[lit.code()].is_some() {
                continue;
            }
            self.levels[lit.code()] = Some(self.guesses.len());
            self.trail.push(next);
            for index in 0..self.occurrences[(!lit).code()].len() {
                let line = self.occurrences[(!lit).code()][index];
                if self.visit(line) {
                    return Some(line);
                }
            }
        }
        None
    }

    /// Resolves a false line until one literal of the last level is left. With no guess made, it goes on
    /// until only allowed ones are.
    fn analyse(&mut self, mut line: usize, end: usize) -> Result<usize, Failure> {
        let level = self.guesses.len();
        for position in (0..self.trail.len()).rev() {
            let (Assignment { lit, reason }, clause) =
                (self.trail[position], &self.lines[line].clause);
            if clause.binary_search(&!lit).is_err() {
                continue;
            }
            let late = clause.iter().filter(|&&own| self.levels[(!own).code()] == Some(level));
            let Some(reason) = reason.filter(|_| level == 0 || late.count() > 1) else { break };
            if self.lines.len() >= end {
                return Err(Failure::TooLong);
            }
            line = self.resolve([line, reason], !lit);
        }
        Ok(line)
    }

    pub fn resolve(&mut self, parents: [usize; 2], pivot: Lit) -> usize {
        let [first, second] = parents.map(|parent| &self.lines[parent].clause);
        let clause = resolvent(first, second, pivot.var());
        self.ticks += 24 + 4 * clause.len() as u64;
        self.lines.push(Line { clause, from: Some((parents, pivot)) });
        self.lines.len() - 1
    }

    fn jump_back(&mut self, learnt: usize) {
        let levels = self.lines[learnt].clause.iter().filter_map(|&lit| self.levels[(!lit).code()]);
        let level = levels.filter(|&level| level < self.guesses.len()).max().unwrap_or(0);
        self.trail.drain(self.guesses[level]..).for_each(|own| self.levels[own.lit.code()] = None);
        self.guesses.truncate(level);
        self.forced.clear();
        self.activate(learnt);
        self.visit(learnt);
    }

    /// The variable with the most short clauses on both sides (after Jeroslow and Wang), each score
    /// raised by up to `noise` sixteenths. `None` if every clause holds.
    fn guess(&mut self, noise: usize) -> Option<Lit> {
        let mut weights = vec![0_u64; self.levels.len()];
        for &line in &self.active {
            let clause = &self.lines[line].clause;
            self.ticks += 1 + clause.len() as u64 / 2;
            if clause.iter().all(|lit| self.levels[lit.code()].is_none()) {
                let open = clause.iter().filter(|&&lit| self.levels[(!lit).code()].is_none());
                let weight = 4_096 >> (2 * open.clone().count() - 4).min(12);
                open.for_each(|lit| weights[lit.code()] += weight);
            }
        }
        self.ticks += self.variables as u64;
        let mut best = None;
        for (index, pair) in (0..).zip(weights.chunks(2)).filter(|(_, pair)| pair[0] + pair[1] > 0)
        {
            let score = (pair[0] + 64) * (pair[1] + 64) * (16 + self.below(noise) as u64);
            best = best.max(Some((score, Var::from_index(index))));
        }
        Some(best?.1.lit(self.below(2) == 0))
    }
}
