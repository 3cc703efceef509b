//! Model rotation (Belov and Marques-Silva). An assignment that breaks just one clause of a
//! conflict shows that clause to be needed. Flip one of its variables, and often just one other
//! clause breaks, which is then needed too, with no search.

use alloc::{vec, vec::Vec};

use super::Standing;
use crate::{convert::Apart, formula::Lit, work::Pace};

pub(super) struct Rotation<'a> {
    hard: &'a Apart,
    /// For each literal, the clauses that have it. Definitions are numbered after the others.
    occurrences: Vec<Vec<u32>>,
}

impl<'a> Rotation<'a> {
    pub fn new(hard: &'a Apart) -> Self {
        let mut occurrences = vec![Vec::new(); 2 * hard.required.variable_count() as usize];
        for (index, clause) in (0..).zip(hard.clauses.clauses().chain(hard.required.clauses())) {
            clause.iter().for_each(|lit| occurrences[lit.code()].push(index));
        }
        occurrences.iter_mut().for_each(Vec::dedup);
        Self { hard, occurrences }
    }

    /// Marks and returns `first`, which is all that `model` breaks, and those it leads to.
    pub async fn needed(
        &mut self,
        first: usize,
        mut model: Vec<bool>,
        standings: &mut [Standing],
        pace: &Pace,
    ) -> Vec<usize> {
        standings[first] = Standing::Needed;
        let mut needed = vec![first];
        // A clause, how many of its literals have been tried, and the flip that led to it.
        let mut path = vec![(first, 0, None::<Lit>)];
        while let Some((clause, tried, flip)) = path.pop() {
            let Some(&lit) = self.hard.clauses.clause(clause).get(tried) else {
                flip.into_iter().for_each(|lit| model[lit.var().index()] ^= true);
                continue;
            };
            path.push((clause, tried + 1, flip));
            // That would only lead back, by way of reading the whole clause before.
            if flip == Some(!lit) {
                continue;
            }
            model[lit.var().index()] ^= true;
            pace.spend(1 + self.occurrences[(!lit).code()].len() as u64).await;
            match self.only_broken(!lit, &model, standings) {
                Some(next) if standings.get(next) == Some(&Standing::Untried) => {
                    standings[next] = Standing::Needed;
                    needed.push(next);
                    path.push((next, 0, Some(lit)));
                }
                _ => model[lit.var().index()] ^= true,
            }
        }
        needed
    }

    fn only_broken(&self, falsified: Lit, model: &[bool], standings: &[Standing]) -> Option<usize> {
        let is_broken = |&index: &usize| {
            let clause = match index.checked_sub(standings.len()) {
                Some(definition) => self.hard.required.clause(definition),
                None => self.hard.clauses.clause(index),
            };
            standings.get(index) != Some(&Standing::Dropped)
                && !clause.iter().any(|lit| lit.holds_in(model))
        };
        let mut broken = self.occurrences[falsified.code()]
            .iter()
            .map(|&index| index as usize)
            .filter(is_broken);
        broken.next().filter(|_| broken.next().is_none())
    }
}
