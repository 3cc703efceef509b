//! The truth table, 64 rows at a time.

use alloc::{rc::Rc, vec, vec::Vec};

use crate::{
    Budget,
    formula::{Body, Formula, Lit, Op, Problem, Relation, Var},
};

/// One truth value for each of the 64 rows of a block.
pub(super) type Lanes = u64;

/// The columns of the six innermost variables, which are the same in every block.
pub(super) const LOW_COLUMNS: [Lanes; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// In row `r`, the variable `innermost_first[i]` has the value of bit `i` of `r`.
pub(super) struct Table {
    /// Has no quantifiers inside its body.
    problem: Rc<Problem>,
    innermost_first: Vec<Var>,
    columns: Vec<Lanes>,
    node_values: Vec<Lanes>,
}

impl Table {
    pub fn new(problem: Rc<Problem>, innermost_first: Vec<Var>) -> Self {
        let columns = vec![0; problem.names.count() as usize];
        Self { problem, innermost_first, columns, node_values: Vec::new() }
    }

    pub fn rows(&self) -> u64 {
        1 << self.innermost_first.len()
    }

    /// The values in `row`, outermost first, without the `skipped` innermost.
    pub fn values(&self, row: u64, skipped: usize) -> Vec<bool> {
        (skipped..self.innermost_first.len()).rev().map(|bit| row >> bit & 1 == 1).collect()
    }

    /// The rows of the block at `first_row` in which every hard constraint holds.
    pub fn models(&mut self, first_row: u64, budget: &mut Budget) -> Lanes {
        self.load(first_row, budget);
        match &self.problem.body {
            Body::Formula(formula) => {
                evaluate_formula(formula, &self.columns, &mut self.node_values, budget)
            }
            Body::Cnf(cnf) => {
                let mut alive = Lanes::MAX;
                for clause in cnf.clauses() {
                    alive &= evaluate_clause(clause, &self.columns, budget);
                    if alive == 0 {
                        break;
                    }
                }
                alive
            }
        }
    }

    /// The weight of each soft constraint, and the rows of the latest block that break it.
    pub fn broken(&self) -> impl Iterator<Item = (u64, Lanes)> {
        let constraints = match &self.problem.body {
            Body::Formula(formula) => &formula.constraints[..],
            Body::Cnf(_) => &[],
        };
        constraints
            .iter()
            .filter_map(|line| Some((line.weight?, !self.node_values[line.root.index()])))
    }

    fn load(&mut self, first_row: u64, budget: &mut Budget) {
        for (bit, var) in self.innermost_first.iter().enumerate() {
            self.columns[var.index()] =
                LOW_COLUMNS.get(bit).copied().unwrap_or(spread(first_row >> bit & 1 == 1));
        }
        budget.spend(1 + self.columns.len() as u64);
    }
}

pub(super) fn spread(value: bool) -> Lanes {
    if value { Lanes::MAX } else { 0 }
}

fn evaluate_clause(clause: &[Lit], columns: &[Lanes], budget: &mut Budget) -> Lanes {
    budget.spend(1 + clause.len() as u64);
    clause
        .iter()
        .fold(0, |any, lit| any | (columns[lit.var().index()] ^ spread(!lit.is_positive())))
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
            Op::Quantify(..) => unreachable!("inner quantifiers have been expanded"),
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
