//! Solves a node that is not divided further, and patches its solutions together with its cube.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};

use num_bigint::BigUint;

use super::reduce::Reduced;
use crate::{
    formula::{Cnf, Task, Var, limits::MAX_LISTED_MODELS},
    parallel::messages::{EarlyAnswer, Tally},
    solve::{
        brute::Table,
        cdcl::{Outcome, Solver},
    },
    work::{Block, Budget, Work},
};

enum Means {
    /// One model is enough: for a search, or if no variable of the answer is left in the clauses.
    Search(Box<Solver>),
    /// Every model is needed. With the next block to try.
    Table(Box<Table>, u64),
}

pub(super) struct Leaf {
    reduced: Reduced,
    means: Means,
    /// Held back until the leaf is done, since until then it may be given up or lost.
    found: Tally,
    pub ticks: u64,
}

/// What a leaf's solutions are for.
pub(super) struct Purpose {
    pub task: Task,
    /// The variables of the answer.
    pub shown: Vec<Var>,
    pub seed: u64,
}

impl Leaf {
    pub fn new(reduced: Reduced, needs_all: bool, seed: u64) -> Self {
        // Numbered afresh, so that the leaf's size is that of its own variables.
        let mut local = Cnf::new(reduced.variables.len() as u32);
        let renumber =
            |var| Var::from_index(reduced.variables.partition_point(|&other| other < var) as u32);
        for clause in reduced.cnf.clauses() {
            local.add_clause(clause.iter().map(|lit| renumber(lit.var()).lit(lit.is_positive())));
        }
        let means = if needs_all {
            Means::Table(Table::of(Rc::new(local.into())).into(), 0)
        } else {
            let mut solver = Solver::with_seed(seed);
            solver.add_cnf(&local);
            Means::Search(solver.into())
        };
        Self { reduced, means, found: Tally::default(), ticks: 0 }
    }

    pub fn reduced(&self) -> &Reduced {
        &self.reduced
    }

    /// What the leaf settles, once it is done.
    pub fn advance(&mut self, purpose: &Purpose, budget: &mut Budget) -> Option<Tally> {
        let before = budget.left();
        let is_done = self.solve(purpose, budget);
        self.ticks += before - budget.left();
        is_done.then(|| core::mem::take(&mut self.found))
    }

    fn solve(&mut self, purpose: &Purpose, budget: &mut Budget) -> bool {
        let (reduced, found) = (&self.reduced, &mut self.found);
        match &mut self.means {
            Means::Search(solver) => match solver.advance(budget) {
                Some(Outcome::Model(values)) => patch(reduced, &values, purpose, found),
                Some(Outcome::Core(_)) => {}
                None => return false,
            },
            Means::Table(table, next) if purpose.task == Task::Count => {
                let mut blocks = *next..table.blocks();
                let (count, _) = table.sift(&mut blocks, false, budget);
                found.count += BigUint::from(count) << free_positions(reduced, purpose).len();
                *next = blocks.start;
                return blocks.is_empty();
            }
            Means::Table(table, next) => {
                while *next < table.blocks() && found.models.len() <= MAX_LISTED_MODELS {
                    if budget.is_spent() {
                        return false;
                    }
                    for lane in table.models(*next, budget).ones() {
                        patch(
                            reduced,
                            &table.values(*next << Block::INDEX_BITS | u64::from(lane), 0),
                            purpose,
                            found,
                        );
                        budget.spend(purpose.shown.len() as u64);
                    }
                    *next += 1;
                }
            }
        }
        true
    }
}

/// The positions in the answer of the variables that nothing constrains here.
fn free_positions(reduced: &Reduced, purpose: &Purpose) -> Vec<usize> {
    let is_free =
        |var: &Var| reduced.value(*var).is_none() && reduced.variables.binary_search(var).is_err();
    (0..purpose.shown.len()).filter(|&position| is_free(&purpose.shown[position])).collect()
}

/// Records one solution of the leaf, with every choice for the free variables.
fn patch(reduced: &Reduced, local: &[bool], purpose: &Purpose, found: &mut Tally) {
    let value = |var: &Var| {
        reduced
            .value(*var)
            .unwrap_or_else(|| reduced.variables.binary_search(var).is_ok_and(|index| local[index]))
    };
    let values: Vec<bool> = purpose.shown.iter().map(value).collect();
    let free = free_positions(reduced, purpose);
    match purpose.task {
        Task::Count => found.count += BigUint::from(1_u8) << free.len(),
        Task::Enumerate => {
            let mut models = vec![values];
            for position in free {
                if found.models.len() + models.len() > MAX_LISTED_MODELS {
                    break;
                }
                models.extend_from_within(..);
                let half = models.len() / 2;
                models[half..].iter_mut().for_each(|model| model[position] = true);
            }
            found.models.extend(models);
        }
        _ => found.early_answer = Some(EarlyAnswer { witness: Some(values), racer: None }),
    }
}
