//! Finds the equations modulo 2 that clauses state.

use alloc::{vec, vec::Vec};
use core::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use crate::{
    formula::{Cnf, Lit, Var},
    solve::circuit::{Conjunction, Pairs},
    work::{Equation, Pace},
};

/// One of this many variables takes 512 clauses.
const LONGEST: usize = 10;

/// The equations that are spelt out as all their clauses, and for each clause whether it is one of
/// those. Expects sorted clauses.
pub(super) async fn spelt_out(cnf: &Cnf, pace: &Pace) -> (Vec<Equation>, Vec<bool>) {
    let is_odd = |clause: &[Lit]| clause.iter().filter(|lit| !lit.is_positive()).count() % 2 == 0;
    let hasher = DefaultHashBuilder::default();
    let fingerprint = |clause: &[Lit]| {
        let start = u64::from(is_odd(clause));
        clause.iter().fold(start, |hash, lit| hasher.hash_one((hash, lit.var())))
    };
    let short = || cnf.clauses().enumerate().filter(|(_, clause)| clause.len() <= LONGEST);
    // Counting first spares most clauses a list of their own.
    let mut counts: HashMap<u64, u32> = HashMap::new();
    for (_, clause) in short() {
        *counts.entry(fingerprint(clause)).or_default() += 1;
        pace.spend(8).await;
    }
    let mut groups: Vec<(Equation, Vec<usize>)> = Vec::new();
    let mut positions: HashMap<(Vec<Var>, bool), usize> = HashMap::new();
    for (index, clause) in short() {
        if 2 * counts[&fingerprint(clause)] >= 1 << clause.len() {
            let variables: Vec<_> = clause.iter().map(|lit| lit.var()).collect();
            let position =
                *positions.entry((variables.clone(), is_odd(clause))).or_insert(groups.len());
            if position == groups.len() {
                groups.push((Equation { variables, is_odd: is_odd(clause) }, Vec::new()));
            }
            groups[position].1.push(index);
        }
        pace.spend(12).await;
    }
    let (mut equations, mut is_stated) = (Vec::new(), vec![false; cnf.clause_count()]);
    for (equation, mut members) in groups {
        members.sort_unstable_by_key(|&index| cnf.clause(index));
        let distinct = members.chunk_by(|&a, &b| cnf.clause(a) == cnf.clause(b)).count();
        if 2 * distinct == 1 << equation.variables.len() {
            members.iter().for_each(|&index| is_stated[index] = true);
            equations.push(equation);
        }
    }
    (equations, is_stated)
}

/// Those that are built of and-gates, as in `(a & !b) | (!a & b)`.
pub(super) async fn built_of_gates(cnf: &Cnf, pace: &Pace) -> Vec<Equation> {
    let mut gates = Pairs::of(cnf, pace).await.conjunctions(cnf, pace).await;
    gates.retain(|gate| gate.inputs.len() == 2);
    let inputs_of: HashMap<Lit, &[Lit]> =
        gates.iter().map(|gate| (gate.output, &gate.inputs[..])).collect();
    // The inputs of `p`, which are equal exactly when `p` or `q` holds.
    let compared = |p: Lit, q: Lit| {
        let (&own, &other) = (inputs_of.get(&p)?, inputs_of.get(&q)?);
        (other == [!own[0], !own[1]]).then_some([own[0], own[1]])
    };
    let mut equations = Vec::new();
    for Conjunction { output, inputs } in &gates {
        equations
            .extend(compared(!inputs[0], !inputs[1]).and_then(|[a, b]| even(&[*output, a, b])));
        pace.spend(8).await;
    }
    for clause in cnf.clauses() {
        if let [p, q] = *clause {
            equations.extend(compared(p, q).and_then(|inputs| even(&inputs)));
        }
        pace.spend(4).await;
    }
    equations
}

/// Says that an even number of `lits` hold, unless they repeat a variable.
fn even(lits: &[Lit]) -> Option<Equation> {
    let sorted = Lit::normalised(lits).filter(|sorted| sorted.len() == lits.len())?;
    Some(Equation {
        is_odd: lits.iter().filter(|lit| !lit.is_positive()).count() % 2 == 1,
        variables: sorted.into_iter().map(Lit::var).collect(),
    })
}
