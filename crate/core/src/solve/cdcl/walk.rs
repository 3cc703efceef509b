//! Local search for phases, by Balint and Schöning's probSAT: flip a variable of a false clause,
//! the more likely the fewer clauses that breaks.

use alloc::{vec, vec::Vec};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::Solver;
use crate::{formula::Cnf, work::Pace};

/// Leaves the best values that it finds as the solver's phases. Expects no guess on the trail.
pub(super) async fn walk(solver: &mut Solver, seed: u64, ticks: u64, pace: &Pace) {
    let cnf = open_clauses(solver);
    let deadline = pace.now() + ticks;
    let mut values = solver.phases.clone();
    let mut occurrences = vec![Vec::new(); 2 * values.len()];
    let (mut supports, mut broken) = (Vec::new(), Vec::new());
    let mut positions = vec![0; cnf.clause_count()];
    for (index, clause) in (0_u32..).zip(cnf.clauses()) {
        clause.iter().for_each(|lit| occurrences[lit.code()].push(index));
        supports.push(clause.iter().filter(|lit| lit.holds_in(&values)).count() as u32);
        if supports[index as usize] == 0 {
            positions[index as usize] = broken.len();
            broken.push(index);
        }
        pace.spend(clause.len() as u64).await;
    }
    // Longer clauses want a greedier choice.
    let (least, growth) = solver.tuning.walk_greed;
    let base = least + growth * cnf.size() as f64 / cnf.clause_count().max(1) as f64;
    let odds: Vec<f64> =
        core::iter::successors(Some(1.0), |odds| Some(odds / base)).take(32).collect();
    let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
    let (mut fewest, mut flips_since_best, mut chances) = (broken.len(), Vec::new(), Vec::new());
    while !broken.is_empty() && pace.now() < deadline {
        let clause = cnf.clause(broken[random.next_u32() as usize % broken.len()] as usize);
        let (mut total, mut visits) = (0.0, 0);
        chances.clear();
        for &lit in clause {
            let at_risk = &occurrences[(!lit).code()];
            let breaks = at_risk.iter().filter(|&&other| supports[other as usize] == 1).count();
            total += odds[breaks.min(odds.len() - 1)];
            chances.push(total);
            visits += at_risk.len();
        }
        let draw = total * f64::from(random.next_u32()) / f64::from(u32::MAX);
        let lit = clause[chances.iter().position(|&chance| draw <= chance).unwrap_or(0)];
        values[lit.var().index()] = lit.is_positive();
        for &index in &occurrences[lit.code()] {
            supports[index as usize] += 1;
            if supports[index as usize] == 1 {
                let position = positions[index as usize];
                broken.swap_remove(position);
                broken
                    .get(position)
                    .into_iter()
                    .for_each(|&moved| positions[moved as usize] = position);
            }
        }
        for &index in &occurrences[(!lit).code()] {
            supports[index as usize] -= 1;
            if supports[index as usize] == 0 {
                positions[index as usize] = broken.len();
                broken.push(index);
            }
        }
        flips_since_best.push(lit);
        if broken.len() < fewest {
            fewest = broken.len();
            flips_since_best
                .drain(..)
                .for_each(|lit| solver.phases[lit.var().index()] = lit.is_positive());
        }
        pace.spend(4 + visits as u64 / 4).await;
    }
}

fn open_clauses(solver: &Solver) -> Cnf {
    let mut cnf = Cnf::default();
    for clause in solver.arena.clauses().filter(|&clause| solver.arena.glue(clause).is_none()) {
        let lits = solver.arena.lits(clause);
        if !lits.iter().any(|&lit| solver.value(lit) == Some(true)) {
            cnf.add_clause(lits.iter().copied().filter(|&lit| solver.value(lit).is_none()));
        }
    }
    cnf
}
