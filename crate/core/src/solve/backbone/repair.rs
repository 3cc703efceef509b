//! Moves from a model to a nearby one: flip a variable, then a variable of each clause that breaks.
//! Under "exactly one of n", each of the n models is a few flips from the last.

use alloc::{vec, vec::Vec};
use core::mem;

use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::Solver,
    work::Pace,
};

/// Between repairs, `values` satisfy every clause and no variable is marked.
pub(super) struct Model {
    cnf: Cnf,
    /// For each literal, its clauses: as often as it stands in each.
    occurrences: Vec<Vec<u32>>,
    values: Vec<bool>,
    /// For each clause, how many of its literals are true.
    supports: Vec<u32>,
    is_marked: Vec<bool>,
    /// The variables that this repair has flipped.
    flipped: Vec<Var>,
    /// Every clause that this repair has broken, mended since or not.
    broken: Vec<u32>,
    ticks_left: u64,
}

impl Model {
    pub async fn new(cnf: Cnf, values: Vec<bool>, pace: &Pace) -> Self {
        let mut occurrences = vec![Vec::new(); 2 * values.len()];
        for (index, clause) in (0..).zip(cnf.clauses()) {
            clause.iter().for_each(|lit| occurrences[lit.code()].push(index));
            pace.spend(clause.len() as u64).await;
        }
        let mut model = Self {
            cnf,
            occurrences,
            is_marked: vec![false; values.len()],
            values: Vec::new(),
            supports: Vec::new(),
            flipped: Vec::new(),
            broken: Vec::new(),
            ticks_left: 0,
        };
        model.replace(values, pace).await;
        model
    }

    pub async fn replace(&mut self, values: Vec<bool>, pace: &Pace) {
        let support =
            |clause: &[Lit]| clause.iter().filter(|lit| lit.holds_in(&values)).count() as u32;
        self.supports = self.cnf.clauses().map(support).collect();
        self.values = values;
        pace.spend(self.cnf.size() as u64 / 2).await;
    }

    /// Becomes a model in which `var` has its other value, if one is near, and says what it flipped.
    pub async fn repair_after(
        &mut self,
        var: Var,
        solver: &Solver,
        pace: &Pace,
    ) -> Option<Vec<Var>> {
        let ticks = pace.tuning().repair_ticks;
        self.ticks_left = ticks;
        // Few flips first, or one wrong turn down a long chain would take all the ticks.
        let is_mended =
            (1..=ticks.ilog2()).any(|power| self.flip_and_mend(var, 1 << power, solver));
        self.broken.clear();
        pace.spend(1 + ticks - self.ticks_left).await;
        let flipped = mem::take(&mut self.flipped);
        flipped.iter().for_each(|var| self.is_marked[var.index()] = false);
        is_mended.then(|| {
            pace.note("repair");
            flipped
        })
    }

    /// Undoes its flips if it fails. The ticks bound its depth, whatever the input.
    fn flip_and_mend(&mut self, var: Var, most_flips: usize, solver: &Solver) -> bool {
        let visits = 1 + self.clauses_of(var).map(<[u32]>::len).sum::<usize>();
        let is_free =
            !self.is_marked[var.index()] && !solver.is_fixed(var.lit(self.values[var.index()]));
        if !is_free || self.flipped.len() == most_flips || !self.afford(visits) {
            return false;
        }
        let known_broken = self.broken.len();
        self.flip(var);
        self.flipped.push(var);
        let is_broken = |index: &usize| self.supports[*index] == 0;
        let Some(clause) = self.broken.iter().map(|&index| index as usize).rfind(is_broken) else {
            return true;
        };
        for position in 0..self.cnf.clause(clause).len() {
            if !self.afford(1) {
                break;
            }
            if self.flip_and_mend(self.cnf.clause(clause)[position].var(), most_flips, solver) {
                return true;
            }
        }
        self.flip(var);
        self.flipped.pop();
        self.broken.truncate(known_broken);
        false
    }

    fn flip(&mut self, var: Var) {
        self.values[var.index()] ^= true;
        self.is_marked[var.index()] ^= true;
        let lit = var.lit(self.values[var.index()]);
        self.occurrences[lit.code()].iter().for_each(|&index| self.supports[index as usize] += 1);
        for &index in &self.occurrences[(!lit).code()] {
            self.supports[index as usize] -= 1;
            if self.supports[index as usize] == 0 {
                self.broken.push(index);
            }
        }
    }

    /// What `wanted` gives for the variable that is fewest clauses away from `reached`, if one is near.
    pub async fn find_near<T>(
        &mut self,
        mut reached: Vec<Var>,
        wanted: impl Fn(Var) -> Option<T>,
        pace: &Pace,
    ) -> Option<T> {
        let (tuning, mut ticks) = (pace.tuning(), 0);
        reached.iter().for_each(|var| self.is_marked[var.index()] = true);
        let (mut visited, mut found) = (0, None);
        while let Some(&var) = reached.get(visited).filter(|_| found.is_none()) {
            (visited, found) = (visited + 1, wanted(var));
            let lists = [true, false].map(|value| &self.occurrences[var.lit(value).code()]);
            for clause in lists.into_iter().flatten().map(|&index| self.cnf.clause(index as usize))
            {
                if ticks > tuning.repair_ticks {
                    break;
                }
                // A wide clause says nothing of what is near.
                let lits = if clause.len() > tuning.wide_clause { &[] } else { clause };
                ticks += 1 + lits.len() as u64;
                let is_new = |var: &Var| !mem::replace(&mut self.is_marked[var.index()], true);
                reached.extend(lits.iter().map(|lit| lit.var()).filter(is_new));
            }
        }
        reached.iter().for_each(|var| self.is_marked[var.index()] = false);
        pace.spend(ticks).await;
        found
    }

    fn clauses_of(&self, var: Var) -> impl Iterator<Item = &[u32]> {
        [true, false].map(|value| &self.occurrences[var.lit(value).code()][..]).into_iter()
    }

    fn afford(&mut self, ticks: usize) -> bool {
        self.ticks_left.checked_sub(ticks as u64).map(|left| self.ticks_left = left).is_some()
    }
}
