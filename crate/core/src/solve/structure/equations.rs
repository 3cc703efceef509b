//! Finds the equations modulo 2 that clauses state, for the parity argument (`parity.rs`).
//!
//! An `Equation` says that an odd number of its variables are true, or that an even number are. It
//! may be *spelt out*, with one clause against each wrong assignment: `a | b` and `!a | !b` say
//! `a + b = 1`. Or it may be built of and-gates, as Tseitin's transformation leaves
//! `(a & !b) | (!a & b)`.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::{
    answer::Equation,
    containers::fingerprint,
    formula::{Cnf, Lit, Var},
    solve::circuit::{Conjunction, Pairs},
    work::Yielder,
};

/// The most variables in an equation that is spelt out. One of ten takes 512 clauses.
const LONGEST: usize = 10;

/// Returns the equations that are spelt out, and for each clause whether it belongs to one of them.
/// The clauses must be sorted, and have two literals or more. An equation over `n` variables needs
/// `2^(n - 1)` distinct ones.
pub(super) async fn spelt_out<'a>(cnf: &'a Cnf, yielder: &Yielder) -> (Vec<Equation>, Vec<bool>) {
    // A clause forbids the assignment in which just its negated variables are true. If those are
    // even in number, it belongs to an odd equation.
    let is_odd = |clause: &[Lit]| clause.iter().filter(|lit| !lit.is_positive()).count() % 2 == 0;
    let variables = |clause: &'a [Lit]| clause.iter().map(|lit| lit.var());
    // Sorting by fingerprint brings the clauses of each equation together.
    let mut sorted = Vec::new();
    for (index, clause) in cnf.clauses().enumerate().filter(|(_, it)| it.len() <= LONGEST) {
        let of_variables = fingerprint(variables(clause).map(Var::index));
        sorted.push((of_variables ^ u64::from(is_odd(clause)), index));
        yielder.spend(8).await;
    }
    sorted.sort_unstable_by_key(|&(fingerprint, _)| fingerprint);
    let (mut equations, mut is_stated) = (Vec::new(), vec![false; cnf.clause_count()]);
    for group in sorted.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
        yielder.spend(8 * group.len() as u64).await;
        let indices = || group.iter().map(|&(_, index)| index);
        let mut clauses: Vec<_> = indices().map(|index| cnf.clause(index)).collect();
        clauses.sort_unstable();
        clauses.dedup();
        let first = clauses[0];
        // Two equations could have the same fingerprint, however unlikely that is.
        let belongs = |&clause: &&'a [Lit]| {
            is_odd(clause) == is_odd(first) && variables(clause).eq(variables(first))
        };
        if 2 * clauses.len() == 1 << first.len() && clauses.iter().all(belongs) {
            indices().for_each(|index| is_stated[index] = true);
            let equation =
                Equation { variables: variables(first).collect(), is_odd: is_odd(first) };
            equations.push((indices().min(), equation));
        }
    }
    // In the order of the input, the equations of a chain stay next to each other.
    equations.sort_unstable_by_key(|&(first, _)| first);
    (equations.into_iter().map(|(_, equation)| equation).collect(), is_stated)
}

/// Returns the equations that are built of and-gates with two inputs.
pub(super) async fn built_of_gates(cnf: &Cnf, yielder: &Yielder) -> Vec<Equation> {
    let mut gates = Pairs::of(cnf, yielder).await.conjunctions(cnf, yielder).await;
    gates.retain(|gate| gate.inputs.len() == 2);
    let inputs_of: HashMap<Lit, &[Lit]> =
        gates.iter().map(|gate| (gate.output, &gate.inputs[..])).collect();
    // If `p` is `a & b` and `q` is `!a & !b`, this gives `a` and `b`. Then `p | q` says `a = b`.
    let compared = |p: Lit, q: Lit| {
        let (&of_p, &of_q) = (inputs_of.get(&p)?, inputs_of.get(&q)?);
        (of_q == [!of_p[0], !of_p[1]]).then_some([of_p[0], of_p[1]])
    };
    let mut equations = Vec::new();
    // A gate `!p & !q` is then `a xor b`, so an even number of it, `a` and `b` hold.
    for Conjunction { output, inputs } in &gates {
        equations
            .extend(compared(!inputs[0], !inputs[1]).and_then(|[a, b]| even(&[*output, a, b])));
        yielder.spend(8).await;
    }
    for clause in cnf.clauses() {
        if let [p, q] = *clause {
            equations.extend(compared(p, q).and_then(|inputs| even(&inputs)));
        }
        yielder.spend(4).await;
    }
    equations
}

/// Returns the equation that an even number of `lits` hold, or `None` if they repeat a variable.
fn even(lits: &[Lit]) -> Option<Equation> {
    let sorted = Lit::normalised(lits).filter(|sorted| sorted.len() == lits.len())?;
    Some(Equation {
        is_odd: lits.iter().filter(|lit| !lit.is_positive()).count() % 2 == 1,
        variables: sorted.into_iter().map(Lit::var).collect(),
    })
}
