//! The literals that hold in every model. Each literal of a first model is denied in turn, and
//! every other model that turns up clears all the literals it disagrees with (Janota, Lynce and
//! Marques-Silva).

use alloc::{boxed::Box, vec::Vec};

use super::cdcl::{Outcome, Solver};
use crate::{
    Refusal,
    formula::{Cnf, Lit, Var},
    pace::{Coroutine, Pace},
    search::{Finding, Query, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, variables, seed) = (query.clauses()?, query.problem.names.count(), query.seed);
    Ok(Box::new(Coroutine::new(move |pace| backbone(cnf, variables, seed, pace))))
}

async fn backbone(cnf: Cnf, variables: u32, seed: u64, pace: Pace) -> Finding {
    let mut solver = Solver::loaded(&cnf, seed, &pace).await;
    drop(cnf);
    let Outcome::Model(model) = solver.outcome(&[], &pace).await else { return Finding::NoWitness };
    let in_model = |index| Var::from_index(index).lit(model[index as usize]);
    let mut candidates: Vec<Lit> = (0..variables).rev().map(in_model).collect();
    let (mut backbone, mut models) = (Vec::new(), 1);
    // Guessing against the candidates makes each model clear as many as it can.
    solver.prefer(candidates.iter().map(|&lit| !lit));
    loop {
        pace.report("candidates", candidates.len() as u64);
        pace.report("models", models);
        pace.report("conflicts", solver.conflicts());
        let Some(candidate) = candidates.pop() else { return Finding::Backbone(backbone) };
        if !solver.is_fixed(candidate) {
            if let Outcome::Model(other) = solver.outcome(&[!candidate], &pace).await {
                candidates.retain(|lit| lit.holds_in(&other));
                solver.prefer(candidates.iter().map(|&lit| !lit));
                models += 1;
                continue;
            }
            solver.add_clause(&[candidate]);
        }
        backbone.push(candidate);
    }
}
