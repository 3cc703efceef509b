//! Brute force: every row of the truth table, 64 rows at a time. It works on the input itself, not
//! on a conversion, so it is an independent reference for every other method.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};

use crate::{
    Budget, Progress, Refusal, Work,
    formula::{Body, Cnf, Formula, Op, Problem, Relation},
    search::{Finding, Query, Search},
};

/// One truth value for each of the 64 rows of a block.
type Lanes = u64;

/// The columns of the first six variables, which are the same in every block.
const LOW_COLUMNS: [Lanes; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let variables = query.problem.names.count();
    Ok(Box::new(BruteForce {
        problem: Rc::clone(&query.problem),
        goal: query.goal(),
        rows: 1 << variables,
        tried: 0,
        columns: vec![0; variables as usize],
        node_values: Vec::new(),
    }))
}

/// In row `r`, variable `i` has the value of bit `i` of `r`.
struct BruteForce {
    problem: Rc<Problem>,
    goal: bool,
    rows: u64,
    tried: u64,
    columns: Vec<Lanes>,
    node_values: Vec<Lanes>,
}

impl Work for BruteForce {
    type Output = Finding;

    fn advance(&mut self, budget: &mut Budget) -> Option<Finding> {
        while self.tried < self.rows {
            if budget.is_spent() {
                return None;
            }
            // With fewer than six variables the block repeats the table; the first hit is in it.
            let hits = self.evaluate_block(budget) ^ spread(!self.goal);
            if hits != 0 {
                let row = self.tried + u64::from(hits.trailing_zeros());
                self.tried = row + 1;
                let values = (0..self.columns.len()).map(|bit| row >> bit & 1 == 1);
                return Some(Finding::Witness(values.collect()));
            }
            self.tried = self.rows.min(self.tried + u64::from(Lanes::BITS));
        }
        Some(Finding::NoWitness)
    }

    fn progress(&self) -> Progress {
        Progress {
            counters: vec![("assignments", self.tried)],
            share: Some((self.tried, self.rows)),
        }
    }
}

impl BruteForce {
    /// The rows of the next block in which every hard constraint holds.
    fn evaluate_block(&mut self, budget: &mut Budget) -> Lanes {
        for (bit, column) in self.columns.iter_mut().enumerate() {
            *column = LOW_COLUMNS.get(bit).copied().unwrap_or(spread(self.tried >> bit & 1 == 1));
        }
        budget.spend(1 + self.columns.len() as u64);
        match &self.problem.body {
            Body::Cnf(cnf) => evaluate_cnf(cnf, &self.columns, budget),
            Body::Formula(formula) => {
                evaluate_formula(formula, &self.columns, &mut self.node_values, budget)
            }
        }
    }
}

fn spread(value: bool) -> Lanes {
    if value { Lanes::MAX } else { 0 }
}

fn evaluate_cnf(cnf: &Cnf, columns: &[Lanes], budget: &mut Budget) -> Lanes {
    let mut alive = Lanes::MAX;
    for clause in cnf.clauses() {
        let lanes =
            clause.iter().map(|lit| columns[lit.var().index()] ^ spread(!lit.is_positive()));
        alive &= lanes.fold(0, |any, lit| any | lit);
        budget.spend(clause.len() as u64);
        if alive == 0 {
            break;
        }
    }
    alive
}

fn evaluate_formula(
    formula: &Formula,
    columns: &[Lanes],
    values: &mut Vec<Lanes>,
    budget: &mut Budget,
) -> Lanes {
    values.clear();
    for node in formula.dag.nodes() {
        let operands = formula.dag.operands(node);
        let operand = |position: usize| values[operands[position].index()];
        let inputs = (0..operands.len()).map(operand);
        budget.spend(1 + operands.len() as u64);
        values.push(match formula.dag.op(node) {
            Op::Const(value) => spread(value),
            Op::Var(var) => columns[var.index()],
            Op::Not => !operand(0),
            Op::And => inputs.fold(Lanes::MAX, |all, input| all & input),
            Op::Or => inputs.fold(0, |any, input| any | input),
            Op::Xor => operand(0) ^ operand(1),
            Op::Iff => !(operand(0) ^ operand(1)),
            Op::Implies => !operand(0) | operand(1),
            Op::Count(relation, bound) => compare_count(inputs, relation, bound),
            Op::Quantify(..) => unreachable!("quantified input is refused before a method starts"),
        });
    }
    budget.spend(formula.constraints.len() as u64);
    formula.hard_roots().fold(Lanes::MAX, |all, root| all & values[root.index()])
}

/// Adds the inputs in binary, one word for each bit of the sum, and compares from the top bit.
fn compare_count(inputs: impl Iterator<Item = Lanes>, relation: Relation, bound: u32) -> Lanes {
    let mut sum = [0; u32::BITS as usize];
    for mut carry in inputs {
        for bit in &mut sum {
            (*bit, carry) = (*bit ^ carry, *bit & carry);
            if carry == 0 {
                break;
            }
        }
    }
    let (mut above, mut equal) = (0, Lanes::MAX);
    for (position, &bit) in sum.iter().enumerate().rev() {
        let bound_bit = spread(bound >> position & 1 == 1);
        above |= equal & bit & !bound_bit;
        equal &= !(bit ^ bound_bit);
    }
    match relation {
        Relation::AtLeast => above | equal,
        Relation::AtMost => !above,
        Relation::Exactly => equal,
    }
}
