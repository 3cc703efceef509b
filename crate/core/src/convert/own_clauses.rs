//! Clauses for the methods that pay double for each helper variable.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::{Clausal, ConvertError, tseitin, tseitin_negated};
use crate::formula::{Cnf, Problem, Task};

/// A larger formula is beyond those methods with or without helpers.
const LARGEST_INPUT: usize = 100_000;
/// The most clauses and literals together that count as small, unless Tseitin's are more.
const SMALL: usize = 10_000;

/// Clauses whose models are those of the hard constraints, or for `valid` the counterexamples. If a small
/// CNF over the user's own variables comes of multiplying out, it is that, and else [Tseitin's](tseitin).
pub fn own_clauses(problem: &Problem, task: Task) -> Result<Cnf, ConvertError> {
    let negates = task == Task::Valid;
    let encoded = if negates { tseitin_negated(problem) } else { tseitin(problem) }?;
    let variables = problem.names.count();
    if encoded.variable_count() == variables || problem.size() > LARGEST_INPUT {
        return Ok(encoded);
    }
    let mut formula = problem.to_formula(false);
    let whole = formula.dag.all(&Vec::from_iter(formula.hard_roots()));
    let root = formula.dag.being(whole, !negates);
    let Some(Clausal { clauses, .. }) = Clausal::of(variables, &formula.dag, &[root])
        .ok()
        .filter(|made| made.helpers.is_empty() && made.clauses.size() <= SMALL.max(encoded.size()))
    else {
        return Ok(encoded);
    };
    let (mut distinct, mut seen) = (Cnf::new(variables), HashSet::new());
    let fresh = clauses.clauses().filter(|&clause| seen.insert(clause));
    fresh.for_each(|clause| distinct.add_clause(clause.iter().copied()));
    Ok(distinct)
}
