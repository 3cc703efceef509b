//! The table in which factoring (`mod.rs`) finds its products.
//!
//! A clause without one of its literals is a *stem*. The table has a row for each stem and a column
//! for each literal, and a *cell* wherever the two make up a clause:
//!
//! ```text
//!           a   b   c
//!   p       x   x   x
//!   q | r   x   x
//!   s       x   x
//! ```
//!
//! A *product* is some rows and columns with no gap, such as the first two columns here. Finding
//! the largest is NP-hard, so we start with one column, and keep adding the one that leaves the
//! most rows.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::{Product, saving};
use crate::{
    containers::{Occurrences, fingerprint},
    formula::{Cnf, Lit},
    work::Yielder,
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    lit: Lit,
    clause: u32,
}

pub(super) struct Table<'a> {
    cnf: &'a Cnf,
    /// The cells of each stem that has several, in the order of their literals.
    rows: Vec<Vec<Cell>>,
    /// For each literal, the rows in which it has or had a cell.
    columns: Occurrences,
    /// For each literal, the number of its clauses that no product has taken. It has no more cells.
    stem_counts: Vec<u32>,
    /// For each clause, whether a product has taken it. Its cells are then gaps.
    is_taken: Vec<bool>,
    /// For each literal, its cells in the rows of the product that is being grown.
    overlaps: Vec<u32>,
}

/// Returns each literal of `clause` with the fingerprint of its stem.
fn stems_of(clause: &[Lit]) -> impl Iterator<Item = (Lit, u64)> {
    let whole = fingerprint(clause.iter().map(|lit| lit.code()));
    clause.iter().map(move |&lit| (lit, whole.wrapping_sub(fingerprint([lit.code()]))))
}

impl<'a> Table<'a> {
    pub async fn of(cnf: &'a Cnf, yielder: &Yielder) -> Self {
        // Most stems have just one cell, and are of no use. Counting by the last bits of the
        // fingerprints rules out nearly all of those, in far less memory than their rows would
        // take.
        let mut counts = vec![0_u8; (2 * cnf.size()).next_power_of_two()];
        let mask = counts.len() - 1;
        for clause in cnf.clauses() {
            for (_, fingerprint) in stems_of(clause) {
                let count = &mut counts[fingerprint as usize & mask];
                *count = count.saturating_add(1);
            }
            yielder.spend(clause.len() as u64).await;
        }
        let (mut rows, mut places) = (Vec::<Vec<Cell>>::new(), HashMap::new());
        for (clause, lits) in (0..).zip(cnf.clauses()) {
            for (lit, fingerprint) in stems_of(lits) {
                let count = counts[fingerprint as usize & mask];
                if count >= yielder.tuning().least_stem_clauses {
                    let place = *places.entry(fingerprint).or_insert(rows.len());
                    if place == rows.len() {
                        rows.push(Vec::with_capacity(count.into()));
                    }
                    rows[place].push(Cell { lit, clause });
                }
            }
            yielder.spend(2 * lits.len() as u64).await;
        }
        let variables = cnf.variable_count() as usize;
        let mut columns = Occurrences::new(variables);
        let mut stem_counts = vec![0; 2 * variables];
        rows.retain(|row| row.len() > 1);
        for (place, row) in (0..).zip(&mut rows) {
            // A clause that is there twice gets only one cell.
            row.sort_unstable();
            row.dedup_by_key(|cell| cell.lit);
            columns.add(place, row.iter().map(|cell| cell.lit));
            yielder.spend(3 * row.len() as u64).await;
        }
        cnf.clauses().flatten().for_each(|lit| stem_counts[lit.code()] += 1);
        let is_taken = vec![false; cnf.clause_count()];
        Self { cnf, rows, columns, stem_counts, is_taken, overlaps: vec![0; 2 * variables] }
    }

    /// Returns the literals whose columns are long enough for a product.
    pub fn lits(&self) -> impl Iterator<Item = Lit> {
        (0..self.overlaps.len()).map(Lit::from_code).filter(|&lit| self.columns[lit].len() > 1)
    }

    pub fn stem_count(&self, lit: Lit) -> u32 {
        self.stem_counts[lit.code()]
    }

    pub fn is_taken(&self, clause: usize) -> bool {
        self.is_taken[clause]
    }

    /// Grows a product from the column of `first`, and takes its clauses if it saves enough.
    pub async fn take_product(&mut self, first: Lit, yielder: &Yielder) -> Option<Product> {
        let (lits, rows) = self.grow(first, yielder).await;
        if saving(lits.len(), rows.len()) < yielder.tuning().least_product_saving {
            return None;
        }
        let (mut stems, mut clauses) = (Cnf::default(), Vec::new());
        let cnf = self.cnf;
        let stem_of = |cell: Cell| {
            cnf.clause(cell.clause as usize).iter().copied().filter(move |&lit| lit != cell.lit)
        };
        for row in rows {
            stems.add_clause(stem_of(self.cell(row, first)?));
            let stem = stems.clause(stems.clause_count() - 1);
            for &lit in &lits {
                // Two stems could have the same fingerprint, however unlikely that is.
                let is_in_row = |&cell: &Cell| stem_of(cell).eq(stem.iter().copied());
                clauses.push(self.cell(row, lit).filter(is_in_row)?.clause as usize);
            }
            yielder.spend((lits.len() * (4 + stem.len())) as u64).await;
        }
        for clause in clauses {
            self.is_taken[clause] = true;
            cnf.clause(clause).iter().for_each(|lit| self.stem_counts[lit.code()] -= 1);
        }
        Some(Product { lits, stems })
    }

    fn cell(&self, row: u32, lit: Lit) -> Option<Cell> {
        let cells = &self.rows[row as usize];
        cells.binary_search_by_key(&lit, |cell| cell.lit).ok().map(|position| cells[position])
    }

    /// Returns the literals and rows of a product with `first`. It adds columns for as long as
    /// that saves more clauses.
    async fn grow(&mut self, first: Lit, yielder: &Yielder) -> (Vec<Lit>, Vec<u32>) {
        let mut rows = self.columns[first].clone();
        yielder.spend(2 * rows.len() as u64).await;
        let is_free = |cell: Cell| !self.is_taken[cell.clause as usize];
        rows.retain(|&row| self.cell(row, first).is_some_and(is_free));
        let mut met = Vec::new();
        for &row in &rows {
            let cells = &mut self.rows[row as usize];
            yielder.spend(1 + cells.len() as u64 / 2).await;
            cells.retain(|cell| !self.is_taken[cell.clause as usize]);
            for cell in cells {
                if self.overlaps[cell.lit.code()] == 0 {
                    met.push(cell.lit);
                }
                self.overlaps[cell.lit.code()] += 1;
            }
        }
        let mut lits = vec![first];
        let mut candidates: Vec<_> = met.iter().copied().filter(|&lit| lit != first).collect();
        loop {
            let overlap = |lit: Lit| self.overlaps[lit.code()] as usize;
            // A column that does not pay now would hardly ever pay later, so it is out.
            let bar = saving(lits.len(), rows.len());
            candidates.retain(|&lit| saving(lits.len() + 1, overlap(lit)) > bar);
            let best = (0..candidates.len()).max_by_key(|&position| overlap(candidates[position]));
            let Some(lit) = best.map(|position| candidates.swap_remove(position)) else { break };
            lits.push(lit);
            let mut ticks = candidates.len() / 2 + 2 * rows.len();
            rows.retain(|&row| {
                let stays = self.cell(row, lit).is_some();
                if !stays {
                    let cells = &self.rows[row as usize];
                    cells.iter().for_each(|cell| self.overlaps[cell.lit.code()] -= 1);
                    ticks += cells.len() / 2;
                }
                stays
            });
            yielder.spend(ticks as u64).await;
        }
        met.iter().for_each(|lit| self.overlaps[lit.code()] = 0);
        (lits, rows)
    }
}
