//! Which variables the others define, by Padoa's method: take two copies of the clauses that agree
//! on the others, and ask whether they can differ in this one (Lagniez, Lonca and Marquis). The
//! shown variables that are left are an independent support.

use alloc::{vec, vec::Vec};

use super::{Counted, is_worth_asking};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::Solver,
    work::Pace,
};

/// Hidden variables that the shown ones define.
pub(super) async fn defined_by_shown(cnf: &Cnf, counted: &[Counted], pace: &Pace) -> Vec<Var> {
    let mut defined = Vec::new();
    if !counted.contains(&Counted::Hidden) {
        return defined;
    }
    let Some(mut twins) = Twins::of(cnf, pace).await else { return defined };
    let (mut hidden, shown): (Vec<_>, Vec<_>) =
        twins.used.iter().partition(|var| counted[var.index()] == Counted::Hidden);
    shown.into_iter().for_each(|var| twins.equate(var, None));
    // Encoders number a gate after its inputs, and each answer makes the next question easier.
    hidden.reverse();
    while let Some(var) = hidden.pop().filter(|_| pace.now() < twins.deadline) {
        match twins.can_differ(var, 0, pace).await {
            Some(true) => {
                pace.spend(hidden.len() as u64).await;
                hidden.retain(|&other| !twins.differ(other));
            }
            Some(false) => {
                pace.note("hidden definition");
                twins.equate(var, None);
                defined.push(var);
            }
            None => {}
        }
    }
    defined
}

/// Shown variables without weights that the other shown ones define.
pub(super) async fn dependent(cnf: &Cnf, counted: &[Counted], pace: &Pace) -> Vec<Var> {
    let mut dependent = Vec::new();
    if !counted.contains(&Counted::Shown) {
        return dependent;
    }
    let Some(mut twins) = Twins::of(cnf, pace).await else { return dependent };
    let mut candidates = Vec::new();
    for var in twins.used.clone() {
        match counted[var.index()] {
            Counted::Hidden => {}
            Counted::Shown => candidates.push(var),
            Counted::Weighted | Counted::Sign => twins.equate(var, None),
        }
    }
    // Those in few clauses are asked about first, as they are the easiest to eliminate.
    candidates.sort_by_key(|var| core::cmp::Reverse(twins.occurrences[var.index()]));
    let switches: Vec<_> = candidates.iter().map(|_| twins.solver.fresh()).collect();
    candidates.iter().zip(&switches).for_each(|(&var, &switch)| twins.equate(var, Some(switch)));
    twins.solver.assume(&switches);
    while let Some(var) = candidates.pop().filter(|_| pace.now() < twins.deadline) {
        if twins.can_differ(var, candidates.len(), pace).await == Some(false) {
            pace.note("independent support");
            dependent.push(var);
        } else {
            twins.equate(var, None);
        }
    }
    dependent
}

struct Twins {
    solver: Solver,
    /// From a variable to its twin.
    offset: u32,
    occurrences: Vec<u32>,
    used: Vec<Var>,
    deadline: u64,
}

impl Twins {
    async fn of(cnf: &Cnf, pace: &Pace) -> Option<Self> {
        let (ticks, offset) = (pace.tuning().support_ticks.1, cnf.variable_count());
        if !is_worth_asking(cnf, ticks) {
            return None;
        }
        let mut occurrences = vec![0; offset as usize];
        cnf.clauses().flatten().for_each(|lit| occurrences[lit.var().index()] += 1);
        let used = (0..offset).map(Var::from_index).filter(|var| occurrences[var.index()] > 0);
        let used = used.collect();
        let solver = Solver::loaded(cnf, 0, pace).await;
        let mut twins = Self { solver, offset, occurrences, used, deadline: pace.now() + ticks };
        twins.solver.declare_variables(2 * offset);
        for clause in cnf.clauses() {
            let copy: Vec<_> = clause.iter().map(|&lit| twins.twin(lit)).collect();
            twins.solver.add_clause(&copy);
            pace.spend(8 + clause.len() as u64).await;
        }
        let both =
            twins.used.iter().flat_map(|&var| [var.index() as u32, var.index() as u32 + offset]);
        twins.solver.focus_on(both.map(Var::from_index));
        Some(twins)
    }

    fn twin(&self, lit: Lit) -> Lit {
        Var::from_index(lit.var().index() as u32 + self.offset).lit(lit.is_positive())
    }

    /// For good, or while `switch` holds.
    fn equate(&mut self, var: Var, switch: Option<Lit>) {
        for lit in [var.lit(true), var.lit(false)] {
            let clause = [!lit, self.twin(lit)].into_iter().chain(switch.map(|switch| !switch));
            self.solver.add_clause(&Vec::from_iter(clause));
        }
    }

    /// Under the first `switches` assumptions. `None` if that is hard to tell.
    async fn can_differ(&mut self, var: Var, switches: usize, pace: &Pace) -> Option<bool> {
        self.solver.keep_assumptions(switches);
        self.solver.push_assumption(var.lit(true));
        self.solver.push_assumption(self.twin(var.lit(false)));
        self.solver.satisfy_within(pace.tuning().support_ticks.0, pace).await
    }

    /// In the model that was just found.
    fn differ(&self, var: Var) -> bool {
        self.solver.value(var.lit(true)) != self.solver.value(self.twin(var.lit(true)))
    }
}
