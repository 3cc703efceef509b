//! Boards and their join. A board holds the clauses over one set of variables; the assignments that
//! they leave are a relation, and the models are the natural join of all those relations. That join
//! is where the exponential cost hides.

use alloc::{vec, vec::Vec};
use core::mem;

use hashbrown::{HashMap, HashSet};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{ModelRow, subset_rank};
use crate::{
    formula::{Cnf, Lit},
    parallel::{BoardPicture, JoinPicture},
    solve::brute::Table,
    work::{Block, Budget},
};

/// Past this many rows the join retires from the race.
const MAX_ROWS: usize = 1 << 20;
const MOST_SHOWN_BOARDS: usize = 200;

struct Board {
    /// As bits of a row.
    variables: u64,
    /// The assignments that falsify a clause. A set, so a repeated clause does not count twice.
    blocked: HashSet<u64>,
}

pub(super) struct Join {
    variable_count: u32,
    random: Xoshiro128PlusPlus,
    clauses_read: usize,
    boards: Vec<Board>,
    by_id: HashMap<u64, usize>,
    /// The boards before this one are in `rows`.
    joined: usize,
    /// The variables that `rows` assign.
    covered: u64,
    rows: Vec<u64>,
    /// The join with the next board so far, and the row and extension to try next.
    next_rows: Vec<u64>,
    position: (usize, u64),
    sizes: Vec<usize>,
    /// Made since they were last counted.
    pub untallied_rows: u64,
    pub is_retired: bool,
}

impl Join {
    pub fn new(variable_count: u32, seed: u64) -> Self {
        Self {
            variable_count,
            random: Xoshiro128PlusPlus::seed_from_u64(seed),
            clauses_read: 0,
            boards: Vec::new(),
            by_id: HashMap::new(),
            joined: 0,
            covered: 0,
            rows: vec![0],
            next_rows: Vec::new(),
            position: (0, 0),
            sizes: Vec::new(),
            untallied_rows: 0,
            is_retired: false,
        }
    }

    /// Adds the candidates that fail on the way to `failed`.
    pub fn advance(
        &mut self,
        cnf: &Cnf,
        table: &mut Table,
        budget: &mut Budget,
        failed: &mut Vec<u64>,
    ) -> Option<ModelRow> {
        while !budget.is_spent() && !self.is_retired {
            if self.clauses_read < cnf.clause_count() {
                budget.spend(32);
                self.clauses_read += 1;
                let Some(clause) = Lit::normalised(cnf.clause(self.clauses_read - 1)) else {
                    continue;
                };
                if let Some(decision) = self.read(&clause, table, budget, failed) {
                    return Some(decision);
                }
            } else if self.joined == self.boards.len() || self.rows.is_empty() {
                return Some(self.rows.first().copied());
            } else {
                self.join_next(budget);
            }
        }
        None
    }

    /// Tries the clause's own literals, filled up at random, and enters the clause on its board.
    fn read(
        &mut self,
        clause: &[Lit],
        table: &mut Table,
        budget: &mut Budget,
        failed: &mut Vec<u64>,
    ) -> Option<ModelRow> {
        let bit = |lit: &Lit| 1_u64 << (self.variable_count - lit.var().to_dimacs());
        let variables: u64 = clause.iter().map(bit).sum();
        let positive: u64 = clause.iter().filter(|lit| lit.is_positive()).map(bit).sum();
        let everything = table.rows() - 1;
        let candidate = positive | (self.random.next_u64() & everything & !variables);
        let lanes = table.models(candidate >> Block::INDEX_BITS, budget).to_bits();
        if lanes >> (candidate % u64::from(Block::BITS)) & 1 == 1 {
            return Some(Some(candidate));
        }
        failed.push(candidate);
        failed.extend((variables == everything).then_some(variables ^ positive));

        let index = *self
            .by_id
            .entry(subset_rank(variables, self.variable_count))
            .or_insert(self.boards.len());
        if index == self.boards.len() {
            self.boards.push(Board { variables, blocked: HashSet::new() });
        }
        let board = &mut self.boards[index];
        board.blocked.insert(variables ^ positive);
        (board.blocked.len() as u64 == 1 << clause.len()).then_some(None)
    }

    fn join_next(&mut self, budget: &mut Budget) {
        if self.position == (0, 0) {
            // The board that brings the fewest new variables keeps the join smallest.
            let waiting = &mut self.boards[self.joined..];
            budget.spend(waiting.len() as u64);
            let new_in = |index: &usize| (waiting[*index].variables & !self.covered).count_ones();
            let best = (0..waiting.len()).min_by_key(new_in).unwrap_or(0);
            waiting.swap(0, best);
        }
        let board = &self.boards[self.joined];
        let new = board.variables & !self.covered;
        while let Some(&row) = self.rows.get(self.position.0) {
            let (index, extension) = self.position;
            if !board.blocked.contains(&((row | extension) & board.variables)) {
                self.next_rows.push(row | extension);
                self.untallied_rows += 1;
            }
            // The next subset of the new variables; 0 after the last.
            let next = extension.wrapping_sub(new) & new;
            self.position = (index + usize::from(next == 0), next);
            budget.spend(2);
            if self.next_rows.len() > MAX_ROWS {
                self.sizes.push(self.next_rows.len());
                (self.is_retired, self.rows, self.next_rows) = (true, Vec::new(), Vec::new());
            }
            if budget.is_spent() || self.is_retired {
                return;
            }
        }
        self.covered |= new;
        self.rows = mem::take(&mut self.next_rows);
        self.sizes.push(self.rows.len());
        (self.joined, self.position) = (self.joined + 1, (0, 0));
    }

    pub fn sight(&self) -> JoinPicture {
        let count = self.variable_count;
        let board = |board: &Board| BoardPicture {
            id: subset_rank(board.variables, count),
            variables: (1..=count)
                .filter(|number| board.variables >> (count - number) & 1 == 1)
                .collect(),
            blocked: board.blocked.len() as u64,
        };
        JoinPicture {
            boards: self.boards.iter().take(MOST_SHOWN_BOARDS).map(board).collect(),
            board_count: self.boards.len(),
            sizes: self.sizes.clone(),
            is_retired: self.is_retired,
        }
    }
}
