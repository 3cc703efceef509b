//! Brute force: every row of the truth table. It needs no clauses and no helper variables, so it is
//! an independent reference for every other method.
//!
//! All tasks are one sweep. The innermost variables are quantified away (all of them for `qbf`, the
//! hidden ones for a projection), and the rows that remain are searched, counted, listed or priced.

mod table;
mod weights;

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use core::mem;

pub(crate) use self::table::Table;
use self::weights::WeightSum;
use crate::{
    convert::expand,
    formula::{Body, Problem, Quantifier, Task, Var, limits::MAX_LISTED_MODELS},
    work::{Block, Budget, Claim, Progress, Query, Refusal, Search, Weighed, Work},
};

pub(crate) const MAX_VARIABLES: u32 = 40;

pub(crate) fn admit(problem: &Problem) -> Result<(), Refusal> {
    match problem.names.count() {
        0..=MAX_VARIABLES => Ok(()),
        variables => {
            Err(Refusal::TooManyVariables { method: "brute", limit: MAX_VARIABLES, variables })
        }
    }
}

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let Query { problem, task, .. } = query;
    admit(problem)?;
    let (mut order, hidden) = task.split_variables(problem);
    let weights = problem.weights.as_ref().filter(|_| *task == Task::Count);
    let weight = weights.map(|weights| WeightSum::new(weights, order.iter().rev().copied()));
    let mut quantified: Vec<_> = hidden.into_iter().map(|var| (Quantifier::Exists, var)).collect();
    let mut problem = Rc::clone(problem);
    if matches!(task, Task::Qbf | Task::MaxSat) {
        let mut formula = problem.to_formula(*task == Task::MaxSat);
        let roots = formula.constraints.iter_mut().map(|line| &mut line.root);
        formula.dag = expand::without_quantifiers(&formula.dag, roots)?;
        if *task == Task::Qbf {
            let hard: Vec<_> = formula.hard_roots().collect();
            let root = formula.dag.all(&hard);
            (order, quantified) = (Vec::new(), problem.closed_prefix(&formula.dag, root));
        }
        problem =
            Rc::new(Problem { body: Body::Formula(formula.into()), ..Problem::clone(&problem) });
    }
    order.extend(quantified.iter().map(|&(_, var)| var));
    order.reverse();
    Ok(Box::new(BruteForce {
        table: Table::new(problem, order),
        task: *task,
        goal: query.goal(),
        inner: quantified.into_iter().rev().map(|(quantifier, _)| quantifier).collect(),
        tried: 0,
        count: 0,
        weight,
        models: Vec::new(),
        best: None,
        in_all: u64::MAX,
        in_any: 0,
    }))
}

struct BruteForce {
    table: Table,
    task: Task,
    goal: bool,
    /// The quantifiers of the lowest bits of a row's number.
    inner: Vec<Quantifier>,
    /// The rows before this one are settled.
    tried: u64,
    count: u64,
    weight: Option<WeightSum>,
    models: Vec<Vec<bool>>,
    /// The least cost so far, and its row.
    best: Option<(u128, u64)>,
    /// The bits that every model's row has, and that any has.
    in_all: u64,
    in_any: u64,
}

impl Work for BruteForce {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        while self.tried < self.table.rows() {
            if budget.is_spent() {
                return None;
            }
            let is_plain = self.inner.is_empty() && self.weight.is_none();
            let claim = if matches!(self.task, Task::Sat | Task::Count) && is_plain {
                self.sift(budget)
            } else {
                let first_row = self.tried;
                let hits = self.next_hits(budget);
                self.take(first_row, hits, budget)
            };
            if claim.is_some() {
                return claim;
            }
        }
        Some(match (self.task, self.best) {
            (Task::Backbone, _) if self.count > 0 => {
                let [always, ever] =
                    [self.in_all, self.in_any].map(|row| self.table.values(row, 0));
                let variables: Vec<_> = (0..always.len() as u32).map(Var::from_index).collect();
                Claim::backbone(&variables, &always, &ever)
            }
            (Task::Qbf, _) => Claim::Truth(self.count > 0),
            (Task::Count, _) => match self.weight.take().map(WeightSum::total) {
                Some(weight) => Claim::Weighed(
                    Weighed { count: self.count.into(), weight, marginals: None }.into(),
                ),
                None => Claim::Count(self.count.into()),
            },
            (Task::Enumerate, _) => Claim::listing(mem::take(&mut self.models)),
            (_, Some((cost, row))) => {
                Claim::Optimum { values: self.table.values(row, 0), cost: cost.into() }
            }
            (_, None) => Claim::NoWitness,
        })
    }

    fn progress(&self) -> Progress {
        Progress::new(vec![("assignments", self.tried)], Some((self.tried, self.table.rows())))
    }
}

impl BruteForce {
    /// The fast way through the table, for tasks that do nothing with a model but count or return it.
    fn sift(&mut self, budget: &mut Budget) -> Option<Claim> {
        let mut blocks = self.tried >> Block::INDEX_BITS..self.table.blocks();
        let (count, found) = self.table.sift(&mut blocks, self.task == Task::Sat, budget);
        self.count += count;
        self.tried =
            found.map_or(self.table.rows().min(blocks.start << Block::INDEX_BITS), |row| row + 1);
        found.map(|row| Claim::Witness(self.table.values(row, 0)))
    }

    /// Evaluates one block, and returns a row for each group of rows that it shows to hold.
    fn next_hits(&mut self, budget: &mut Budget) -> Block {
        let first_row = self.tried;
        let models = self.table.models(first_row >> Block::INDEX_BITS, budget);
        let mut hits = if self.goal { models } else { models.xor(self.table.whole_block()) };
        self.tried += self.table.rows().min(Block::BITS.into());

        for (bit, &quantifier) in (0..).zip(&self.inner) {
            let is_exists = quantifier == Quantifier::Exists;
            if bit < Block::INDEX_BITS {
                let partner = Block::from_bits(hits.to_bits() >> (1 << bit));
                hits = Block::column(bit, false).and(if is_exists {
                    hits.or(partner)
                } else {
                    hits.and(partner)
                });
            } else if first_row >> bit & 1 == 0 {
                // A first case that does not settle its quantifier leaves it to the second.
                if hits.is_empty() == is_exists {
                    return Block::spread(false);
                }
                self.tried = ((first_row >> bit) + 2) << bit;
            }
        }
        hits
    }

    /// Does with the hits what the task wants, and returns the answer if that settles it.
    fn take(&mut self, first_row: u64, hits: Block, budget: &mut Budget) -> Option<Claim> {
        self.count += u64::from(hits.to_bits().count_ones());
        match self.task {
            Task::Valid => {
                let row = first_row + lanes_of(hits).next()? as u64;
                self.tried = row + 1;
                return Some(Claim::Witness(self.table.values(row, 0)));
            }
            Task::Enumerate => {
                let rows = lanes_of(hits).map(|lane| first_row + lane as u64);
                self.models.extend(rows.map(|row| self.table.values(row, self.inner.len())));
                if self.models.len() > MAX_LISTED_MODELS {
                    return Some(Claim::listing(mem::take(&mut self.models)));
                }
            }
            Task::Count => {
                let weight = self.weight.as_mut()?;
                lanes_of(hits)
                    .for_each(|lane| weight.add((first_row + lane as u64) >> self.inner.len()));
                budget.spend(16 * u64::from(hits.to_bits().count_ones()));
            }
            Task::Backbone => {
                for row in lanes_of(hits).map(|lane| first_row + lane as u64) {
                    (self.in_all, self.in_any) = (self.in_all & row, self.in_any | row);
                }
                budget.spend(hits.to_bits().count_ones().into());
            }
            Task::MaxSat if !hits.is_empty() => {
                let mut costs = [0_u128; Block::BITS as usize];
                for (weight, broken) in self.table.broken() {
                    lanes_of(hits.and(broken)).for_each(|lane| costs[lane] += u128::from(weight));
                    budget.spend(8);
                }
                let priced = lanes_of(hits).map(|lane| (costs[lane], first_row + lane as u64));
                self.best = priced.chain(self.best).min();
            }
            _ => {}
        }
        None
    }
}

fn lanes_of(hits: Block) -> impl Iterator<Item = usize> {
    hits.ones().map(|lane| lane as usize)
}
