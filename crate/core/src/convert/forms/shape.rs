//! Whether a formula, exactly as it is written, is in a normal form.

use alloc::{format, string::String, vec::Vec};

use super::Form;
use crate::{
    formats::language::Sketch,
    formula::{Op, Problem},
};

const QUOTED_BYTES: usize = 100;

/// Why the problem is not in `form`, which is one of NNF, CNF and DNF; `None` if it is. Its lines
/// count as a conjunction.
pub fn flaw(problem: &Problem, form: Form) -> Option<String> {
    if problem.is_weighted() || problem.is_quantified() {
        return Some("it has a quantifier or a soft constraint".into());
    }
    let mut formula = problem.to_formula(false);
    let root = formula.dag.all(&formula.hard_roots().collect::<Vec<_>>());
    let (dag, reached) = (&formula.dag, formula.dag.reachable([root].into_iter()));
    dag.nodes().filter(|node| reached[node.index()]).find_map(|node| {
        let has = |wanted: fn(Op) -> bool| {
            dag.operands(node).iter().any(|&operand| wanted(dag.op(operand)))
        };
        let fault = match (dag.op(node), form) {
            (Op::Not, _) if !has(|op| matches!(op, Op::Var(_))) => "negates more than a variable",
            (Op::Or, Form::Cnf) if has(|op| op == Op::And) => "has an ∧ inside an ∨",
            (Op::And, Form::Dnf) if has(|op| op == Op::Or) => "has an ∨ inside an ∧",
            (Op::Var(_) | Op::Const(_) | Op::Not | Op::And | Op::Or, _) => return None,
            _ => "has an operator other than ∧, ∨ and ¬",
        };
        Some(format!("{} {fault}", Sketch::of(dag, &problem.names).lines([node], QUOTED_BYTES)))
    })
}
