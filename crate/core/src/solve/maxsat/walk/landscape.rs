//! An assignment that is changed one flip at a time, with what each flip would gain.
//!
//! Invariant: a variable's score is the penalty of the broken clauses that it is in, less that of the
//! clauses that it alone satisfies.

use alloc::{vec, vec::Vec};

use super::super::flat::Flat;
use crate::{
    formula::{Lit, Var},
    work::Pace,
};

const ABSENT: u32 = u32::MAX;

/// A set of small numbers from which one can be drawn.
pub(super) struct Bag {
    pub items: Vec<u32>,
    positions: Vec<u32>,
}

impl Bag {
    fn new(size: usize) -> Self {
        Self { items: Vec::new(), positions: vec![ABSENT; size] }
    }

    #[inline]
    fn set(&mut self, item: u32, is_in: bool) {
        let position = self.positions[item as usize];
        if is_in && position == ABSENT {
            self.positions[item as usize] = self.items.len() as u32;
            self.items.push(item);
        } else if !is_in && position != ABSENT {
            self.positions[self.items[self.items.len() - 1] as usize] = position;
            self.positions[item as usize] = ABSENT;
            self.items.swap_remove(position as usize);
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Standing {
    penalty: i64,
    true_count: u32,
    /// The xor of the variables of its true literals: with one of them, that variable.
    supporters: u32,
}

pub(super) struct Landscape<'a> {
    pub flat: &'a Flat,
    /// For each literal, its clauses.
    occurrences: Vec<Vec<u32>>,
    standings: Vec<Standing>,
    pub values: Vec<bool>,
    pub scores: Vec<i64>,
    /// The variables whose scores are positive.
    pub improving: Bag,
    pub broken_hard: Bag,
    pub broken_soft: Bag,
    /// The true weight of the broken soft clauses.
    pub cost: u128,
    pub ticks: u64,
}

impl<'a> Landscape<'a> {
    /// It must be [reset](Self::reset) before use.
    pub async fn new(flat: &'a Flat, pace: &Pace) -> Self {
        let (variables, clauses) = (flat.clauses.variable_count() as usize, flat.weights.len());
        let mut occurrences = vec![Vec::new(); 2 * variables];
        for (index, clause) in (0..).zip(flat.clauses.clauses()) {
            pace.spend(4 * clause.len() as u64).await;
            clause.iter().for_each(|lit| occurrences[lit.code()].push(index));
        }
        Self {
            flat,
            occurrences,
            standings: vec![Standing::default(); clauses],
            values: vec![false; variables],
            scores: vec![0; variables],
            improving: Bag::new(variables),
            broken_hard: Bag::new(clauses),
            broken_soft: Bag::new(clauses),
            cost: flat.unavoidable,
            ticks: 0,
        }
    }

    /// Starts again from `values`, with a penalty for each clause by its weight.
    pub async fn reset(&mut self, penalty_of: impl Fn(Option<u64>) -> i64, pace: &Pace) {
        self.scores.fill(0);
        (0..self.scores.len() as u32).for_each(|var| self.improving.set(var, false));
        self.cost = self.flat.unavoidable;
        for (index, clause) in (0..).zip(self.flat.clauses.clauses()) {
            pace.spend(2 + clause.len() as u64).await;
            let mut standing = Standing {
                penalty: penalty_of(self.flat.weights[index as usize]),
                ..Standing::default()
            };
            for lit in clause.iter().filter(|lit| lit.holds_in(&self.values)) {
                standing.true_count += 1;
                standing.supporters ^= lit.var().index() as u32;
            }
            self.standings[index as usize] = standing;
            self.broken_hard.set(index, false);
            self.broken_soft.set(index, false);
            match standing.true_count {
                0 => self.set_broken(index, true),
                1 => self.change_score(standing.supporters, -standing.penalty),
                _ => {}
            }
        }
    }

    pub fn penalty(&self, clause: u32) -> i64 {
        self.standings[clause as usize].penalty
    }

    /// For a broken clause.
    pub fn raise_penalty(&mut self, clause: u32, amount: i64) {
        self.standings[clause as usize].penalty += amount;
        self.change_scores(clause, amount);
    }

    pub fn flip(&mut self, var: Var) {
        let (own, made) = (var.index() as u32, var.lit(!self.values[var.index()]));
        self.values[var.index()] = made.is_positive();
        for position in 0..self.visit(made) {
            let clause = self.occurrences[made.code()][position];
            let standing = &mut self.standings[clause as usize];
            let Standing { penalty, true_count, supporters } = *standing;
            (standing.true_count, standing.supporters) = (true_count + 1, supporters ^ own);
            if true_count == 0 {
                self.set_broken(clause, false);
                self.change_score(own, -penalty);
            } else if true_count == 1 {
                self.change_score(supporters, penalty);
            }
        }
        for position in 0..self.visit(!made) {
            let clause = self.occurrences[(!made).code()][position];
            let standing = &mut self.standings[clause as usize];
            (standing.true_count, standing.supporters) =
                (standing.true_count - 1, standing.supporters ^ own);
            let Standing { penalty, true_count, supporters } = *standing;
            if true_count == 0 {
                self.set_broken(clause, true);
                self.change_score(own, penalty);
            } else if true_count == 1 {
                self.change_score(supporters, -penalty);
            }
        }
    }

    fn visit(&mut self, lit: Lit) -> usize {
        let count = self.occurrences[lit.code()].len();
        self.ticks += 2 + count as u64;
        count
    }

    fn set_broken(&mut self, clause: u32, is_broken: bool) {
        match self.flat.weights[clause as usize].map(u128::from) {
            None => self.broken_hard.set(clause, is_broken),
            Some(weight) => {
                self.broken_soft.set(clause, is_broken);
                self.cost = if is_broken { self.cost + weight } else { self.cost - weight };
            }
        }
        self.change_scores(
            clause,
            if is_broken { self.penalty(clause) } else { -self.penalty(clause) },
        );
    }

    fn change_scores(&mut self, clause: u32, amount: i64) {
        let lits = self.flat.clauses.clause(clause as usize);
        self.ticks += lits.len() as u64;
        lits.iter().for_each(|lit| self.change_score(lit.var().index() as u32, amount));
    }

    #[inline]
    fn change_score(&mut self, var: u32, amount: i64) {
        let before = self.scores[var as usize];
        self.scores[var as usize] = before + amount;
        if (before > 0) != (before + amount > 0) {
            self.improving.set(var, before <= 0);
        }
    }
}
