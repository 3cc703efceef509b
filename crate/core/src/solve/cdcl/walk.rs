//! Local search, which a long clause-learning search runs now and then to choose its *phases*: the
//! values that its decisions will try first.
//!
//! Local search gives every variable a value, and then mends the false (*broken*) clauses. It picks
//! one at random and flips one of its variables. The fewer other clauses a flip would break, the
//! likelier it is to be chosen. This cannot show that there is no model, but on random formulas it
//! often finds one far sooner than clause learning does. It is probSAT, from Balint and Schöning,
//! "Choosing Probability Distributions for Stochastic Local Search and the Role of Make versus
//! Break" (2012).
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};

use rand_core::Rng;
use rand_xoshiro::Xoshiro128PlusPlus;

use super::Solver;
use crate::{
    containers::Occurrences,
    formula::{Cnf, Lit},
    work::Yielder,
};

/// Starts from the solver's phases, and leaves there the values that broke the fewest clauses. The
/// solver must be at level 0. `searched` is the ticks of search that the walk gets a share of.
pub(super) async fn walk(
    solver: &mut Solver,
    random: &mut Xoshiro128PlusPlus,
    searched: u64,
    yielder: &Yielder,
) {
    let tuning = solver.tuning;
    // These are the clauses that were not learnt, simplified by the literals known to hold.
    let cnf = solver.given_clauses_under(solver.trail.fixed_count(), yielder).await;
    // Binary clauses are the mark of a structured formula, in which local search gets stuck.
    let pairs = cnf.clauses().filter(|clause| clause.len() == 2).count();
    let percent = if tuning.unstructured_clauses_a_pair * pairs < cnf.clause_count() {
        tuning.unstructured_walk_percent
    } else {
        tuning.walk_percent
    };
    let mut state = State::new(&cnf, solver.phases.clone(), yielder).await;
    let deadline = yielder.now() + searched * solver.role.walk_effort * percent / 100;
    // The `base` says how strongly flips that break few clauses are preferred. It grows with the
    // mean length of the clauses.
    let (least, growth) = tuning.walk_greed;
    let base = least + growth * cnf.size() as f64 / cnf.clause_count().max(1) as f64;
    // A flip that breaks `k` clauses has the odds `base^-k`. From 31 on, they are all the same.
    let odds: Vec<f64> =
        core::iter::successors(Some(1.0), |odds| Some(odds / base)).take(32).collect();
    let mut fewest = state.broken.len();
    let mut flips_since_best = Vec::new();
    // The running sums of the odds of one clause's literals.
    let mut chances = Vec::new();
    while !state.broken.is_empty() && yielder.now() < deadline {
        // This scales 32 random bits to an index with no division.
        let pick = (u64::from(random.next_u32()) * state.broken.len() as u64) >> 32;
        let clause = cnf.clause(state.broken[pick as usize] as usize);
        let mut total = 0.0;
        chances.clear();
        for lit in clause {
            total += odds[(state.breaks[lit.var().index()] as usize).min(odds.len() - 1)];
            chances.push(total);
        }
        let draw = total * f64::from(random.next_u32()) / f64::from(u32::MAX);
        let position = chances.iter().filter(|&&chance| chance < draw).count();
        let lit = clause[position.min(clause.len() - 1)];
        let visits = state.make_true(lit);
        // At a new best, only the flips since the last one are copied to the phases. Once there are
        // as many of those as variables, the list stops growing and all values are copied.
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
        yielder.spend(4 + (clause.len() + visits) as u64 / 2).await;
    }
}

/// The true literals of one clause.
#[derive(Clone, Copy, Default)]
struct Support {
    count: u32,
    /// The xor of their variables' indices. When only one is left, this names it with no search.
    variables: u32,
}

/// An assignment, with the counts that make choosing and making a flip cheap.
struct State {
    values: Vec<bool>,
    occurrences: Occurrences,
    /// The support of each clause.
    supports: Vec<Support>,
    /// For each variable, how many clauses it alone makes true. Flipping it would break those.
    breaks: Vec<u32>,
    /// The false clauses, in no order.
    broken: Vec<u32>,
    /// For each false clause, where it is in `broken`.
    positions: Vec<u32>,
}

impl State {
    async fn new(cnf: &Cnf, values: Vec<bool>, yielder: &Yielder) -> Self {
        let mut state = Self {
            occurrences: Occurrences::new(values.len()),
            supports: Vec::new(),
            breaks: vec![0; values.len()],
            broken: Vec::new(),
            positions: vec![0; cnf.clause_count()],
            values,
        };
        for (index, clause) in (0_u32..).zip(cnf.clauses()) {
            state.occurrences.add(index, clause.iter().copied());
            let mut support = Support::default();
            for lit in clause.iter().filter(|lit| lit.holds_in(&state.values)) {
                support.count += 1;
                support.variables ^= lit.var().index() as u32;
            }
            if support.count == 0 {
                state.positions[index as usize] = state.broken.len() as u32;
                state.broken.push(index);
            } else if support.count == 1 {
                state.breaks[support.variables as usize] += 1;
            }
            state.supports.push(support);
            yielder.spend(clause.len() as u64).await;
        }
        state
    }

    /// Flips the variable of the false literal `lit`, and returns how many clauses that visited.
    fn make_true(&mut self, lit: Lit) -> usize {
        let var = lit.var().index();
        self.values[var] = lit.is_positive();
        let [gaining, losing] = [lit, !lit].map(|lit| &self.occurrences[lit]);
        for &index in gaining {
            let support = &mut self.supports[index as usize];
            if support.count == 0 {
                let position = self.positions[index as usize];
                self.positions[self.broken[self.broken.len() - 1] as usize] = position;
                self.broken.swap_remove(position as usize);
                self.breaks[var] += 1;
            } else {
                // A sole true literal stops being so. Otherwise this takes 0 from entry 0, which is
                // faster than a branch that the processor cannot predict.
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
