//! Checks answers against the input as it was written. Shares no code with solvers or converters,
//! so that a mistake in one of them cannot vouch for itself.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::formula::{Body, Formula, Lit, Op, Problem, Relation};

/// Whether every hard constraint holds when variable `i` has the value `values[i]`.
///
/// `None` if the problem has quantifiers, or if there is not exactly one value a variable.
pub fn evaluate(problem: &Problem, values: &[bool]) -> Option<bool> {
    match plain_body(problem, values)? {
        Body::Cnf(cnf) => Some(cnf.clauses().all(|clause| is_satisfied(clause, values))),
        Body::Formula(formula) => {
            let truth = evaluate_nodes(formula, values)?;
            Some(formula.hard_roots().all(|root| truth[root.index()]))
        }
    }
}

/// The weight of the soft constraints that `values` break. In DIMACS CNF each clause weighs 1.
///
/// `None` if they break a hard constraint, and wherever [`evaluate`] gives `None`.
pub fn cost(problem: &Problem, values: &[bool]) -> Option<BigUint> {
    match plain_body(problem, values)? {
        Body::Cnf(cnf) => {
            Some(cnf.clauses().filter(|clause| !is_satisfied(clause, values)).count().into())
        }
        Body::Formula(formula) => {
            let truth = evaluate_nodes(formula, values)?;
            let broken = formula.constraints.iter().filter(|line| !truth[line.root.index()]);
            broken.map(|line| line.weight.map(u128::from)).sum::<Option<u128>>().map(BigUint::from)
        }
    }
}

fn plain_body<'a>(problem: &'a Problem, values: &[bool]) -> Option<&'a Body> {
    (values.len() == problem.names.count() as usize && problem.prefix.is_empty())
        .then_some(&problem.body)
}

fn is_satisfied(clause: &[Lit], values: &[bool]) -> bool {
    clause.iter().any(|lit| values[lit.var().index()] == lit.is_positive())
}

fn evaluate_nodes(formula: &Formula, values: &[bool]) -> Option<Vec<bool>> {
    let mut truth: Vec<bool> = Vec::with_capacity(formula.dag.node_count());
    for node in formula.dag.nodes() {
        let operands = formula.dag.operands(node);
        let holding = operands.iter().filter(|operand| truth[operand.index()]).count();
        truth.push(match formula.dag.op(node) {
            Op::Const(value) => value,
            Op::Var(var) => values[var.index()],
            Op::Not => holding == 0,
            Op::And => holding == operands.len(),
            Op::Or => holding > 0,
            Op::Xor => holding == 1,
            Op::Iff => holding != 1,
            Op::Implies => !truth[operands[0].index()] || truth[operands[1].index()],
            Op::Count(Relation::AtLeast, bound) => holding >= bound as usize,
            Op::Count(Relation::AtMost, bound) => holding <= bound as usize,
            Op::Count(Relation::Exactly, bound) => holding == bound as usize,
            Op::Quantify(..) => return None,
        });
    }
    Some(truth)
}
