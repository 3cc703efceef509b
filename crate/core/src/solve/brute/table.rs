//! The truth table, bit-sliced: one instruction works on a block of 128 rows (64 without SIMD), and
//! a block is left as soon as none of its rows can be a model.

use alloc::{rc::Rc, vec, vec::Vec};
use core::ops::Range;

use crate::{
    formula::{Body, Cnf, Formula, Op, Problem, Relation, Var},
    work::{Block, Budget},
};

/// A clause, as a block sees it. The variables that are the same in all its rows are bits of the
/// block's number; if one of them satisfies the clause, there is nothing to do.
struct SlicedClause {
    positive: u64,
    /// With `positive`: all of its variables among those.
    outer: u64,
    /// The rows that its other variables satisfy.
    inner: Block,
}

/// In row `r`, the variable `innermost_first[i]` has the value of bit `i` of `r`.
pub(crate) struct Table {
    /// Has no quantifiers inside its body.
    problem: Rc<Problem>,
    innermost_first: Vec<Var>,
    /// A table of few variables fills only part of its one block.
    whole_block: Block,
    clauses: Vec<SlicedClause>,
    columns: Vec<Block>,
    node_values: Vec<Block>,
}

impl Table {
    pub fn new(mut problem: Rc<Problem>, innermost_first: Vec<Var>) -> Self {
        if let Body::Weighted(_) = problem.body {
            let body = Body::Formula(problem.to_formula(false).into());
            problem = Rc::new(Problem { body, ..Problem::clone(&problem) });
        }
        let mut columns = vec![Block::spread(false); problem.names.count() as usize];
        for (bit, var) in (0..Block::INDEX_BITS).zip(&innermost_first) {
            columns[var.index()] = Block::column(bit, true);
        }
        let clauses = match &problem.body {
            Body::Cnf(cnf) => slice(cnf, &innermost_first, &columns),
            _ => Vec::new(),
        };
        let rows = 1_u32 << Block::INDEX_BITS.min(innermost_first.len() as u32);
        let whole_block = Block::from_bits(u128::MAX >> (u128::BITS - rows));
        Self { problem, innermost_first, whole_block, clauses, columns, node_values: Vec::new() }
    }

    /// With the last variable innermost, so that rows are in the order of a list of models.
    pub fn of(problem: Rc<Problem>) -> Self {
        let innermost_first = (0..problem.names.count()).rev().map(Var::from_index).collect();
        Self::new(problem, innermost_first)
    }

    pub fn rows(&self) -> u64 {
        1 << self.innermost_first.len()
    }

    pub fn blocks(&self) -> u64 {
        self.rows().div_ceil(Block::BITS.into())
    }

    pub fn whole_block(&self) -> Block {
        self.whole_block
    }

    /// The values in `row`, outermost first, without the `skipped` innermost.
    pub fn values(&self, row: u64, skipped: usize) -> Vec<bool> {
        (skipped..self.innermost_first.len()).rev().map(|bit| row >> bit & 1 == 1).collect()
    }

    /// The rows of a block in which every hard constraint holds.
    #[inline]
    pub fn models(&mut self, block: u64, budget: &mut Budget) -> Block {
        if let Body::Formula(_) = self.problem.body {
            return self.formula_models(block, budget);
        }
        let mut alive = self.whole_block;
        for (position, clause) in self.clauses.iter().enumerate() {
            if block & clause.outer == clause.outer ^ clause.positive {
                alive = alive.and(clause.inner);
                if alive.is_empty() {
                    budget.spend(1 + position as u64 / 4);
                    return alive;
                }
            }
        }
        budget.spend(1 + self.clauses.len() as u64 / 4);
        alive
    }

    /// Works off the front of `blocks` and counts their models; or, if it `seeks`, ends at the first
    /// model and returns its row.
    pub fn sift(
        &mut self,
        blocks: &mut Range<u64>,
        seeks: bool,
        budget: &mut Budget,
    ) -> (u64, Option<u64>) {
        let mut count = 0;
        while !budget.is_spent() {
            let Some(block) = blocks.next() else { break };
            let alive = self.models(block, budget);
            if alive.is_empty() {
                continue;
            }
            if seeks {
                return (
                    0,
                    alive.ones().next().map(|lane| block << Block::INDEX_BITS | u64::from(lane)),
                );
            }
            count += u64::from(alive.to_bits().count_ones());
        }
        (count, None)
    }

    /// The weight of each soft constraint, and the rows that break it in the latest block that had
    /// a model.
    pub fn broken(&self) -> impl Iterator<Item = (u64, Block)> {
        let constraints = match &self.problem.body {
            Body::Formula(formula) => &formula.constraints[..],
            _ => &[],
        };
        constraints
            .iter()
            .filter_map(|line| Some((line.weight?, self.node_values[line.root.index()].flipped())))
    }

    fn formula_models(&mut self, block: u64, budget: &mut Budget) -> Block {
        let Body::Formula(formula) = &self.problem.body else { unreachable!() };
        for (bit, var) in self.innermost_first.iter().skip(Block::INDEX_BITS as usize).enumerate() {
            self.columns[var.index()] = Block::spread(block >> bit & 1 == 1);
        }
        budget.spend(1 + self.columns.len() as u64);
        self.node_values.clear();
        let mut alive = self.whole_block;
        for line in &formula.constraints {
            evaluate_up_to(
                line.root.index(),
                formula,
                &self.columns,
                &mut self.node_values,
                budget,
            );
            if line.weight.is_none() {
                alive = alive.and(self.node_values[line.root.index()]);
                if alive.is_empty() {
                    break;
                }
            }
        }
        alive
    }
}

/// Clauses that end a whole block come first, and among them those whose variables change most
/// seldom, so that the processor can predict where a block ends.
fn slice(cnf: &Cnf, innermost_first: &[Var], columns: &[Block]) -> Vec<SlicedClause> {
    let mut bits = vec![0; columns.len()];
    (0_u32..).zip(innermost_first).for_each(|(bit, var)| bits[var.index()] = bit);
    let sliced = cnf.clauses().filter_map(|clause| {
        let (mut signs, mut inner) = ([0_u64; 2], Block::spread(false));
        for lit in clause {
            match bits[lit.var().index()].checked_sub(Block::INDEX_BITS) {
                Some(bit) => signs[usize::from(lit.is_positive())] |= 1 << bit,
                None => {
                    inner =
                        inner.or(columns[lit.var().index()].xor(Block::spread(!lit.is_positive())))
                }
            }
        }
        let [negative, positive] = signs;
        (negative & positive == 0).then_some(SlicedClause {
            positive,
            outer: negative | positive,
            inner,
        })
    });
    let mut sliced: Vec<_> = sliced.collect();
    sliced.sort_unstable_by_key(|clause| {
        (clause.inner.to_bits().count_ones(), !clause.outer.trailing_zeros())
    });
    sliced
}

/// Extends `values` until it has the node at `last`.
fn evaluate_up_to(
    last: usize,
    formula: &Formula,
    columns: &[Block],
    values: &mut Vec<Block>,
    budget: &mut Budget,
) {
    budget.spend(1);
    for node in formula.dag.nodes_in(values.len()..last + 1) {
        let operands = formula.dag.operands(node);
        let operand = |position: usize| values[operands[position].index()];
        let inputs = (0..operands.len()).map(operand);
        budget.spend(1 + operands.len() as u64);
        values.push(match formula.dag.op(node) {
            Op::Const(value) => Block::spread(value),
            Op::Var(var) => columns[var.index()],
            Op::Not => operand(0).flipped(),
            Op::And => inputs.fold(Block::spread(true), Block::and),
            Op::Or => inputs.fold(Block::spread(false), Block::or),
            Op::Xor => operand(0).xor(operand(1)),
            Op::Iff => operand(0).xor(operand(1)).flipped(),
            Op::Implies => operand(0).flipped().or(operand(1)),
            Op::Count(relation, bound) => compare_count(inputs, relation, bound),
            Op::Quantify(..) => unreachable!("inner quantifiers have been expanded"),
        });
    }
}

/// Adds the inputs in binary, one block for each bit of the sum, and compares from the top bit.
fn compare_count(inputs: impl Iterator<Item = Block>, relation: Relation, bound: u32) -> Block {
    let mut sum = [Block::spread(false); u32::BITS as usize];
    for mut carry in inputs {
        for bit in &mut sum {
            (*bit, carry) = (bit.xor(carry), bit.and(carry));
            if carry.is_empty() {
                break;
            }
        }
    }
    let (mut above, mut equal) = (Block::spread(false), Block::spread(true));
    for (position, &bit) in sum.iter().enumerate().rev() {
        let differs = bit.xor(Block::spread(bound >> position & 1 == 1));
        above = above.or(equal.and(differs).and(bit));
        equal = equal.and(differs.flipped());
    }
    match relation {
        Relation::AtLeast => above.or(equal),
        Relation::AtMost => above.flipped(),
        Relation::Exactly => equal,
    }
}
