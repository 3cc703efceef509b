//! Local search for phases, by Balint and Schöning's probSAT: flip a variable of a false clause,
//! the more likely the fewer clauses that breaks.

use alloc::{vec, vec::Vec};

use rand_core::Rng;
use rand_xoshiro::Xoshiro128PlusPlus;

use super::Solver;
use crate::{
    formula::{Cnf, Lit},
    work::Pace,
};

/// Leaves the best values that it finds as the solver's phases. Expects no guess on the trail.
/// `searched` is the ticks of search that it gets a share of.
pub(super) async fn walk(
    solver: &mut Solver,
    random: &mut Xoshiro128PlusPlus,
    searched: u64,
    pace: &Pace,
) {
    let tuning = solver.tuning;
    let cnf = solver.given_clauses_under(solver.trail.fixed_count(), pace).await;
    // Pairs are the mark of structure, in which local search gets stuck.
    let pairs = cnf.clauses().filter(|clause| clause.len() == 2).count();
    let percent = if tuning.unstructured_clauses_a_pair * pairs < cnf.clause_count() {
        tuning.unstructured_walk_percent
    } else {
        tuning.walk_percent
    };
    let mut state = State::new(&cnf, solver.phases.clone(), pace).await;
    let deadline = pace.now() + searched * percent / 100;
    // Longer clauses want a greedier choice.
    let (least, growth) = tuning.walk_greed;
    let base = least + growth * cnf.size() as f64 / cnf.clause_count().max(1) as f64;
    let odds: Vec<f64> =
        core::iter::successors(Some(1.0), |odds| Some(odds / base)).take(32).collect();
    let (mut fewest, mut flips_since_best, mut chances) =
        (state.broken.len(), Vec::new(), Vec::new());
    while !state.broken.is_empty() && pace.now() < deadline {
        let pick = (u64::from(random.next_u32()) * state.broken.len() as u64) >> 32;
        let clause = cnf.clause(state.broken[pick as usize] as usize);
        let mut total = 0.0;
        chances.clear();
        for lit in clause {
            total += odds[(state.breaks[lit.var().index()] as usize).min(odds.len() - 1)];
            chances.push(total);
        }
        let draw = total * f64::from(random.next_u32()) / f64::from(u32::MAX);
        let lit =
            clause[chances.iter().filter(|&&chance| chance < draw).count().min(clause.len() - 1)];
        let visits = state.make_true(lit);
        // A long stretch without a record is copied whole, if it ends in one.
        if flips_since_best.len() < state.values.len() {
            flips_since_best.push(lit);
        }
        if state.broken.len() < fewest {
            fewest = state.broken.len();
            if flips_since_best.len() == state.values.len() {
                solver.phases.clone_from(&state.values);
            }
            for var in flips_since_best.drain(..).map(Lit::var) {
                solver.phases[var.index()] = state.values[var.index()];
            }
        }
        pace.spend(4 + (clause.len() + visits) as u64 / 2).await;
    }
}

/// How a clause stands.
#[derive(Clone, Copy, Default)]
struct Support {
    /// Its true literals: how many, and the xor of their variables, which is the variable if there is one.
    count: u32,
    variables: u32,
}

struct State {
    values: Vec<bool>,
    /// For each literal, its clauses.
    occurrences: Vec<Vec<u32>>,
    supports: Vec<Support>,
    /// For each variable, the clauses that it alone makes true.
    breaks: Vec<u32>,
    /// The false clauses, and for each of them where it is in this list.
    broken: Vec<u32>,
    positions: Vec<u32>,
}

impl State {
    async fn new(cnf: &Cnf, values: Vec<bool>, pace: &Pace) -> Self {
        let mut state = Self {
            occurrences: vec![Vec::new(); 2 * values.len()],
            supports: Vec::new(),
            breaks: vec![0; values.len()],
            broken: Vec::new(),
            positions: vec![0; cnf.clause_count()],
            values,
        };
        for (index, clause) in (0_u32..).zip(cnf.clauses()) {
            let mut support = Support::default();
            for lit in clause {
                state.occurrences[lit.code()].push(index);
                if lit.holds_in(&state.values) {
                    support.count += 1;
                    support.variables ^= lit.var().index() as u32;
                }
            }
            if support.count == 0 {
                state.positions[index as usize] = state.broken.len() as u32;
                state.broken.push(index);
            } else if support.count == 1 {
                state.breaks[support.variables as usize] += 1;
            }
            state.supports.push(support);
            pace.spend(clause.len() as u64).await;
        }
        state
    }

    /// Says how many clauses it visited.
    fn make_true(&mut self, lit: Lit) -> usize {
        let var = lit.var().index();
        self.values[var] = lit.is_positive();
        let [gaining, losing] = [lit, !lit].map(|lit| &self.occurrences[lit.code()]);
        for &index in gaining {
            let support = &mut self.supports[index as usize];
            if support.count == 0 {
                let position = self.positions[index as usize];
                self.positions[self.broken[self.broken.len() - 1] as usize] = position;
                self.broken.swap_remove(position as usize);
                self.breaks[var] += 1;
            } else {
                // Without a branch, which would be a guess for the processor.
                let is_sole = u32::from(support.count == 1);
                self.breaks[(support.variables * is_sole) as usize] -= is_sole;
            }
            support.count += 1;
            support.variables ^= var as u32;
        }
        for &index in losing {
            let support = &mut self.supports[index as usize];
            support.count -= 1;
            support.variables ^= var as u32;
            if support.count == 0 {
                self.positions[index as usize] = self.broken.len() as u32;
                self.broken.push(index);
                self.breaks[var] -= 1;
            } else {
                let is_sole = u32::from(support.count == 1);
                self.breaks[(support.variables * is_sole) as usize] += is_sole;
            }
        }
        gaining.len() + losing.len()
    }
}
