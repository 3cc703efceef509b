//! Short resolution refutations. The solver's own proofs are long, and leave most steps to the checker,
//! so this has a small [prover] that writes every resolvent down, and a search that [shortens](shorten)
//! what it finds. The result is short, but need not be the shortest.

mod prover;
mod shorten;

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

pub(crate) use self::prover::{clashes, resolvent};
use self::{
    prover::{Failure, Prover},
    shorten::Shortener,
};
use super::cdcl::{Outcome, Solver};
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Inference, Pace},
};

/// The prover looks at every clause for each guess, so of more than this it gets only a core.
const FEW_CLAUSES: usize = 1_000;
/// For that core, beyond reading the clauses. A search that takes longer has no short proof.
const CORE_TICKS: u64 = 100_000_000;
/// For the first refutation.
const FIRST_TICKS: u64 = 300_000_000;
const FIRST_RESOLVENTS: usize = 100_000;

pub(crate) enum Finding {
    /// The input clauses first, in their order; and the position of each of those among the given ones.
    Refutation(Vec<Inference>, Vec<usize>),
    Satisfiable,
    TooLong,
}

/// The clauses must be sorted, with no variable twice.
pub(crate) async fn refute(cnf: &Cnf, most_lines: usize, pace: &Pace) -> Finding {
    let mut chosen = match narrowed(cnf, pace).await {
        Ok(chosen) => chosen,
        Err(finding) => return finding,
    };
    let mut seen = HashSet::new();
    chosen.retain(|&index| seen.insert(cnf.clause(index)));
    let variables = chosen.iter().flat_map(|&index| cnf.clause(index)).map(|lit| lit.var());
    let mut variables = Vec::from_iter(variables);
    variables.sort_unstable();
    variables.dedup();
    let inwards = |lit: &Lit| {
        Var::from_index(variables.partition_point(|&own| own < lit.var()) as u32)
            .lit(lit.is_positive())
    };
    let clauses = chosen.iter().map(|&index| cnf.clause(index).iter().map(inwards).collect());
    let mut prover = Prover::new(variables.len(), clauses, pace);

    let root = match pace.within(FIRST_TICKS, prover.derive(&[], &[], FIRST_RESOLVENTS)).await {
        Some(Ok(root)) => root,
        Some(Err(Failure::Satisfiable)) => return Finding::Satisfiable,
        _ => return Finding::TooLong,
    };
    let mut shortener = Shortener::new(prover, root);
    shortener.run().await;
    if shortener.lines() > most_lines {
        return Finding::TooLong;
    }
    let (mut lines, inputs) = shortener.into_best();
    for lit in lines.iter_mut().flat_map(|line| &mut line.clause) {
        *lit = variables[lit.var().index()].lit(lit.is_positive());
    }
    Finding::Refutation(lines, inputs.into_iter().map(|input| chosen[input]).collect())
}

/// All of few clauses. Of many, a core, and some others over its variables, which may be short cuts.
async fn narrowed(cnf: &Cnf, pace: &Pace) -> Result<Vec<usize>, Finding> {
    if cnf.clause_count() <= FEW_CLAUSES {
        return Ok((0..cnf.clause_count()).collect());
    }
    let mut solver = Solver::loaded(&Cnf::new(cnf.variable_count()), 0, pace).await;
    let mut selectors = Vec::new();
    for clause in cnf.clauses() {
        let selector = solver.fresh();
        solver.add_clause(&[clause, &[!selector]].concat());
        selectors.push(selector);
        pace.spend(8 + clause.len() as u64).await;
    }
    let core =
        match solver.outcome_within(&selectors, CORE_TICKS + 20 * cnf.size() as u64, pace).await {
            Some(Outcome::Core(core)) => core,
            Some(Outcome::Model(_)) => return Err(Finding::Satisfiable),
            None => return Err(Finding::TooLong),
        };
    let position = |selector: &Lit| selector.var().index() - cnf.variable_count() as usize;
    let mut chosen = Vec::from_iter(core.iter().map(position));
    let mut is_used = vec![false; cnf.variable_count() as usize];
    chosen
        .iter()
        .flat_map(|&index| cnf.clause(index))
        .for_each(|lit| is_used[lit.var().index()] = true);
    let is_within = |&index: &usize| cnf.clause(index).iter().all(|lit| is_used[lit.var().index()]);
    chosen.extend((0..cnf.clause_count()).filter(is_within).take(2 * FEW_CLAUSES));
    chosen.sort_unstable();
    Ok(chosen)
}
