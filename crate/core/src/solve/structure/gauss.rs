//! Gaussian elimination modulo 2 on sparse rows. The variable that costs least goes first, which keeps
//! chains and other thin systems close to linear.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use crate::{
    formula::Var,
    work::{Equation, Pace},
};

pub(super) struct System {
    /// At first the given equations. A pivot's row stays as it was when it became one.
    pub rows: Vec<Equation>,
    is_pivot_row: Vec<bool>,
    /// In order: each variable that has gone, and the row that gives it its value.
    pub pivots: Vec<(Var, usize)>,
    /// In order: a row, and the pivot's row that was added to it.
    additions: Vec<(u32, u32)>,
    /// For each variable, its rows and some that it has left.
    occurrences: Vec<Vec<u32>>,
    /// A row that says 0 = 1.
    pub absurd_row: Option<usize>,
}

impl System {
    pub fn new(rows: Vec<Equation>, variables: u32) -> Self {
        let mut occurrences = vec![Vec::new(); variables as usize];
        for (index, row) in (0..).zip(&rows) {
            row.variables.iter().for_each(|var| occurrences[var.index()].push(index));
        }
        let is_pivot_row = vec![false; rows.len()];
        Self {
            rows,
            is_pivot_row,
            pivots: Vec::new(),
            additions: Vec::new(),
            occurrences,
            absurd_row: None,
        }
    }

    /// Eliminates the variables that are wanted, or finds 0 = 1. False if the time ran out.
    pub async fn eliminate(
        &mut self,
        is_wanted: impl Fn(Var) -> bool,
        deadline: u64,
        pace: &Pace,
    ) -> bool {
        let used = (0..self.occurrences.len() as u32).map(Var::from_index);
        let used = used.filter(|&var| !self.occurrences[var.index()].is_empty() && is_wanted(var));
        let mut queue: BinaryHeap<_> = used.map(|var| Reverse((0, var))).collect();
        while let Some(Reverse((old_cost, var))) = queue.pop().filter(|_| self.absurd_row.is_none())
        {
            if pace.now() > deadline {
                return false;
            }
            pace.spend(8 + 4 * self.occurrences[var.index()].len() as u64).await;
            let rows = self.rows_with(var);
            let length = |row: &u32| self.rows[*row as usize].variables.len();
            let Some(shortest) = rows.iter().copied().min_by_key(length) else { continue };
            let others = || rows.iter().filter(|&&row| row != shortest);
            let cost: usize = others().map(|row| length(row) + length(&shortest)).sum();
            // Costs mostly grow, so they are brought up to date only here, and only if far out.
            if cost > old_cost + old_cost / 2 {
                queue.push(Reverse((cost, var)));
                continue;
            }
            self.is_pivot_row[shortest as usize] = true;
            self.pivots.push((var, shortest as usize));
            for &row in others() {
                let ticks = self.add(row, shortest);
                pace.spend(ticks).await;
            }
        }
        true
    }

    fn rows_with(&mut self, var: Var) -> Vec<u32> {
        let rows = &mut self.occurrences[var.index()];
        rows.sort_unstable();
        rows.dedup();
        rows.retain(|&row| {
            !self.is_pivot_row[row as usize]
                && self.rows[row as usize].variables.binary_search(&var).is_ok()
        });
        rows.clone()
    }

    /// Says how many ticks that took.
    fn add(&mut self, row: u32, pivot_row: u32) -> u64 {
        let Equation { variables, is_odd } = mem::take(&mut self.rows[row as usize]);
        let pivot = &self.rows[pivot_row as usize];
        let mut sum = Vec::with_capacity(variables.len() + pivot.variables.len());
        let mut own = variables.iter().copied().peekable();
        for &var in &pivot.variables {
            while let Some(earlier) = own.next_if(|&other| other < var) {
                sum.push(earlier);
            }
            if own.next_if_eq(&var).is_none() {
                sum.push(var);
                self.occurrences[var.index()].push(row);
            }
        }
        sum.extend(own);
        let ticks = 8 + variables.len() / 4 + pivot.variables.len();
        self.rows[row as usize] = Equation { variables: sum, is_odd: is_odd != pivot.is_odd };
        self.additions.push((row, pivot_row));
        if self.rows[row as usize].is_absurd() {
            self.absurd_row = Some(row as usize);
        }
        ticks as u64
    }

    /// The rows that still say something of the variables that are left.
    pub fn open_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len())
            .filter(|&row| !self.is_pivot_row[row] && !self.rows[row].variables.is_empty())
    }

    /// How far the elimination has come, for [`parts_of`](Self::parts_of).
    pub fn time(&self) -> usize {
        self.additions.len()
    }

    /// The given equations whose sum the row was at that time.
    pub fn parts_of(&self, row: usize, time: usize) -> Vec<usize> {
        let mut is_part = vec![false; self.rows.len()];
        is_part[row] = true;
        for &(row, pivot_row) in self.additions[..time].iter().rev() {
            is_part[pivot_row as usize] ^= is_part[row as usize];
        }
        (0..is_part.len()).filter(|&index| is_part[index]).collect()
    }
}
