//! Truth tables, and the value of each subformula under one assignment.

use alloc::{format, rc::Rc, string::String, vec, vec::Vec};
use core::ops::Range;

use crate::{
    check,
    formats::{
        circuit::Circuit,
        language::{Sketch, Speller},
    },
    formula::{Formula, NodeId, Op, Problem, Task, Var, limits::Grouped},
    solve::brute,
    work::{Block, Budget, Refusal, Row},
};

/// The most variables of a table. Its rows are made only as they are asked for.
pub const MAX_VARIABLES: u32 = 50;
/// The most variables of a table with don't-cares, which needs every row first.
pub const MAX_COMPRESSED_VARIABLES: u32 = 20;
/// With more subformulas than this, only the constraints get columns, and then only if they are no more.
pub const MAX_COLUMNS: usize = 40;
const MAX_COMPRESSING_TICKS: u64 = 500_000_000;
const HEADING_BYTES: usize = 120;

/// The truth table of a problem's hard constraints. The first variable changes slowest.
pub struct TruthTable {
    problem: Rc<Problem>,
    formula: Formula,
    /// The last is the whole.
    columns: Vec<NodeId>,
    /// For an argument: the columns of its premises. The conclusion's comes next.
    premises: Option<Range<usize>>,
}

impl TruthTable {
    /// Refuses quantifiers, and more than [`MAX_VARIABLES`].
    pub fn new(problem: Rc<Problem>) -> Result<Self, Refusal> {
        Refusal::unless_admitted(Task::Enumerate, &problem).map_err(|_| {
            Refusal::TooLarge("a truth table takes a formula without quantifiers".into())
        })?;
        admit(&problem, MAX_VARIABLES, "a truth table")?;
        let mut formula = problem.to_formula(false);
        let lines: Vec<_> = formula.hard_roots().collect();
        let whole = formula.dag.all(&lines);
        let (dag, reached) = (&formula.dag, formula.dag.reachable([whole].into_iter()));
        // An argument's own lines come last, in their order, even those that are only a variable.
        let own: Vec<_> = problem
            .argument
            .iter()
            .flat_map(|argument| {
                let hard = argument.premises.iter().filter(|premise| premise.weight.is_none());
                hard.chain([&argument.conclusion]).map(|line| line.root)
            })
            .collect();
        let mut is_own = vec![false; dag.node_count()];
        own.iter().for_each(|node| is_own[node.index()] = true);
        if own.len() > 1 {
            is_own[dag.operands(whole)[0].index()] = true;
        }
        let is_part = |node: &NodeId| {
            *node != whole && !is_own[node.index()] && !matches!(dag.op(*node), Op::Var(_))
        };
        let parts: Vec<_> =
            dag.nodes().filter(|node| reached[node.index()]).filter(is_part).collect();
        let choices = [parts, lines.into_iter().filter(is_part).collect()];
        let mut columns =
            choices.into_iter().find(|nodes| nodes.len() <= MAX_COLUMNS).unwrap_or_default();
        let premises = own.len().checked_sub(1).map(|count| columns.len()..columns.len() + count);
        columns.extend(own.into_iter().chain([whole]));
        Ok(Self { problem, formula, columns, premises })
    }

    /// For an argument: where its premises are among the [`headings`](Self::headings). The
    /// conclusion comes next. A row is critical if every premise is true in it.
    pub fn premises(&self) -> Option<Range<usize>> {
        self.premises.clone()
    }

    /// The variables' names.
    pub fn variables(&self) -> Vec<String> {
        let speller = Speller::new(&self.problem);
        (0..self.problem.names.count())
            .map(|index| speller.variable(Var::from_index(index)).into())
            .collect()
    }

    /// The subformulas that have columns, inner ones first and the whole last.
    pub fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|&node| self.sketch().lines([node], HEADING_BYTES)).collect()
    }

    /// How many rows there are.
    pub fn row_count(&self) -> u64 {
        1 << self.problem.names.count()
    }

    /// The values of the variables, then those of the columns.
    pub fn row(&self, index: u64) -> Vec<bool> {
        let (values, truth) = self.evaluate(index);
        values.into_iter().chain(self.columns.iter().map(|node| truth[node.index()])).collect()
    }

    /// The formula with each node's value in one row, if it is small enough to draw.
    pub fn circuit(&self, index: u64) -> Option<Circuit> {
        let (_, truth) = self.evaluate(index);
        let whole = &self.columns[self.columns.len() - 1..];
        Circuit::of(&self.sketch(), whole, |node| {
            Some(format!("{}", u8::from(truth[node.index()])))
        })
    }

    /// Calls `on_row` with rows that leave a variable open wherever it makes no difference, given
    /// those before it. Each ends with the value of the whole.
    pub fn compress(&self, mut on_row: impl FnMut(&Row)) -> Result<(), Refusal> {
        admit(&self.problem, MAX_COMPRESSED_VARIABLES, "a table with don't-cares")?;
        let mut table = brute::Table::of(Rc::clone(&self.problem));
        let (mut budget, mut results) = (Budget::new(MAX_COMPRESSING_TICKS), Vec::new());
        for block in 0..table.blocks() {
            let bits = table.models(block, &mut budget).to_bits();
            results.extend(
                (0..table.rows().min(Block::BITS.into())).map(|lane| bits >> lane & 1 == 1),
            );
            if budget.is_spent() {
                return Err(Refusal::TooLarge(
                    "the formula is too long for a table with don't-cares".into(),
                ));
            }
        }
        let mut pending = vec![(Row::new(), &results[..])];
        while let Some((mut row, rest)) = pending.pop() {
            let (low, high) = rest.split_at(rest.len() / 2);
            if low.is_empty() {
                row.push(Some(high[0]));
                on_row(&row);
                continue;
            }
            if low != high {
                pending.push(([&row[..], &[Some(true)]].concat(), high));
            }
            row.push((low != high).then_some(false));
            pending.push((row, low));
        }
        Ok(())
    }

    fn evaluate(&self, index: u64) -> (Vec<bool>, Vec<bool>) {
        let values: Vec<_> =
            (0..self.problem.names.count()).rev().map(|bit| index >> bit & 1 == 1).collect();
        let truth =
            check::evaluate_nodes(&self.formula, &values).expect("there are no quantifiers");
        (values, truth.into_iter().map(|value| value == Some(true)).collect())
    }

    fn sketch(&self) -> Sketch<'_> {
        Sketch::of(&self.formula.dag, &self.problem.names)
    }
}

fn admit(problem: &Problem, limit: u32, what: &str) -> Result<(), Refusal> {
    match problem.names.count() {
        variables if variables <= limit => Ok(()),
        variables => Err(Refusal::TooLarge(format!(
            "{what} takes at most {limit} variables; this input has {}, which makes 2^{variables} rows",
            Grouped(variables.into())
        ))),
    }
}
