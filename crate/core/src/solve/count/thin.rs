//! Drops each clause that the others imply, as a solver judges it (Korhonen and Järvisalo's
//! sparsification). That unlinks variables, and lets more of them be eliminated.

use alloc::vec::Vec;

use super::is_worth_asking;
use crate::{formula::Cnf, solve::cdcl::Solver, work::Pace};

pub(super) async fn thinned(cnf: Cnf, pace: &Pace) -> Cnf {
    let (ticks, all_ticks) = pace.tuning().shortening_ticks;
    if !is_worth_asking(&cnf, all_ticks) {
        return cnf;
    }
    let deadline = pace.now() + all_ticks;
    let mut undecided: Vec<_> = cnf.clauses().collect();
    undecided.sort_by_key(|clause| clause.len());
    let mut solver = Solver::loaded(&Cnf::new(cnf.variable_count()), 0, pace).await;
    let switches: Vec<_> = undecided.iter().map(|_| solver.fresh()).collect();
    for (clause, &switch) in undecided.iter().zip(&switches) {
        solver.add_clause(&[clause, &[!switch][..]].concat());
    }
    solver.focus_on(cnf.used_variables().into_iter());
    solver.assume(&switches);
    let (mut result, mut settled) = (Cnf::new(cnf.variable_count()), Vec::new());
    while let Some(clause) = undecided.pop_if(|_| pace.now() < deadline) {
        solver.keep_assumptions(undecided.len());
        settled.iter().for_each(|&switch| solver.push_assumption(switch));
        solver.push_assumption(!switches[undecided.len()]);
        clause.iter().for_each(|&lit| solver.push_assumption(!lit));
        let is_needed = solver.satisfy_within(ticks, pace).await != Some(false);
        if is_needed {
            result.add_clause(clause.iter().copied());
        } else {
            pace.note("thinning");
        }
        settled.push(switches[undecided.len()].var().lit(is_needed));
        // A unit makes the solver assume every switch anew, so they are added many at a time.
        if settled.len().pow(2) > undecided.len() {
            settled.drain(..).for_each(|switch| solver.add_clause(&[switch]));
        }
    }
    undecided.into_iter().for_each(|clause| result.add_clause(clause.iter().copied()));
    result
}
