//! The solver as a part of other algorithms, which ask it many small questions. Assumptions are a
//! stack, and what follows from the lower ones stays on the trail from one question to the next.

use alloc::vec::Vec;

use super::{Halt, Outcome, Solver, trail::Value};
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Budget, Pace},
};

impl Solver {
    pub(crate) async fn loaded(cnf: &Cnf, seed: u64, pace: &Pace) -> Self {
        let mut solver = Self::tuned(seed, pace.tuning());
        solver.declare_variables(cnf.variable_count());
        for clause in cnf.clauses() {
            solver.add_clause(clause);
            pace.spend(8 + clause.len() as u64).await;
        }
        solver
    }

    /// The positive literal of a new variable.
    pub(crate) fn fresh(&mut self) -> Lit {
        let index = self.variable_count();
        self.declare_variables(index + 1);
        Var::from_index(index).lit(true)
    }

    pub(crate) fn assumptions(&self) -> &[Lit] {
        &self.assumptions
    }

    /// Drops all assumptions but the first `count`, and every guess.
    pub(crate) fn keep_assumptions(&mut self, count: usize) {
        self.assumptions.truncate(count);
        self.backtrack(self.assumptions.len() as u32);
    }

    pub(crate) fn push_assumption(&mut self, lit: Lit) {
        self.backtrack(self.assumptions.len() as u32);
        self.freeze(lit.var());
        self.assumptions.push(lit);
    }

    /// Draws what the assumptions force, with no guess. False if they conflict.
    pub(crate) async fn propagate_assumptions(&mut self, pace: &Pace) -> bool {
        self.backtrack(self.assumptions.len() as u32);
        matches!(self.run_without_guesses(pace).await, Halt::Satisfied)
    }

    /// After [`propagate_assumptions`](Self::propagate_assumptions): assumes `lit` too, unless
    /// propagation alone rules that out. Its variable must be frozen.
    pub(crate) async fn try_assumption(&mut self, lit: Lit, pace: &Pace) -> bool {
        if let Some(value) = self.value(lit) {
            self.assumptions.extend(value.then_some(lit));
            return value;
        }
        let (depth, mut meter) = (self.assumptions.len(), Budget::meter());
        self.assumptions.push(lit);
        self.trail.decide(lit);
        let conflict = self.propagate(&mut meter);
        if let Some(conflict) = conflict {
            // Learning may jump back over every assumption, and not learning may repeat the work.
            // So it learns once the failures have cost as much as the jump would.
            self.unlearnt_ticks += meter.overdrawn();
            if self.unlearnt_ticks >= self.trail.lits().len() as u64 {
                self.unlearnt_ticks = 0;
                self.learn_from(conflict, &mut meter);
            }
            self.keep_assumptions(depth);
        }
        pace.spend(1 + meter.overdrawn()).await;
        conflict.is_none()
    }

    /// The assumptions to blame, if propagation alone shows that they conflict.
    pub(crate) async fn evident_core(&mut self, pace: &Pace) -> Option<Vec<Lit>> {
        self.backtrack(self.assumptions.len() as u32);
        match self.run_without_guesses(pace).await {
            Halt::Satisfied | Halt::Paused => None,
            Halt::Refuted => Some(Vec::new()),
            Halt::Failed(assumption) => {
                Some(self.analysis.core(assumption, &self.arena, &self.trail))
            }
        }
    }

    /// Whether the assumptions have a model. If so, [`value`](Self::value) reads it.
    pub(crate) async fn satisfy(&mut self, pace: &Pace) -> bool {
        matches!(self.search_long(u64::MAX, pace).await, Some(Halt::Satisfied))
    }

    /// The same, but it gives up after about `ticks`.
    pub(crate) async fn satisfy_within(&mut self, ticks: u64, pace: &Pace) -> Option<bool> {
        Some(matches!(self.search_long(ticks, pace).await?, Halt::Satisfied))
    }

    pub(crate) async fn outcome(&mut self, assumptions: &[Lit], pace: &Pace) -> Outcome {
        self.outcome_within(assumptions, u64::MAX, pace).await.expect("2^64 ticks outlast any run")
    }

    /// Gives up after about `ticks`.
    pub(crate) async fn outcome_within(
        &mut self,
        assumptions: &[Lit],
        ticks: u64,
        pace: &Pace,
    ) -> Option<Outcome> {
        self.assume(assumptions);
        pace.spend(assumptions.len() as u64 / 4).await;
        let (halt, mut meter) = (self.search_long(ticks, pace).await?, Budget::meter());
        let outcome = self.outcome_of(halt, &mut meter);
        pace.spend(meter.overdrawn()).await;
        outcome
    }

    async fn run_without_guesses(&mut self, pace: &Pace) -> Halt {
        let halt = pace.complete(|budget| self.search(budget, false)).await;
        self.report_techniques(pace);
        halt
    }

    pub(super) fn report_techniques(&mut self, pace: &Pace) {
        pace.note_all(&core::mem::take(&mut self.techniques));
    }

    /// From now on guesses only these variables, and calls it a model once they all have values.
    /// That is right if no open clause links them to the others, and the others have a model.
    pub(crate) fn focus_on(&mut self, variables: impl Iterator<Item = Var>) {
        self.order.focus_on(variables);
    }

    #[inline]
    pub(crate) fn value(&self, lit: Lit) -> Option<bool> {
        match self.trail.value(lit) {
            Value::False => Some(false),
            Value::Unset => None,
            Value::True => Some(true),
        }
    }

    /// Whether the clauses alone are known to force `lit`.
    pub(crate) fn is_fixed(&self, lit: Lit) -> bool {
        self.value(lit) == Some(true) && self.trail.level_of(lit.var()) == 0
    }

    /// In the order in which they got their values.
    pub(crate) fn true_literals(&self) -> &[Lit] {
        self.trail.lits()
    }

    /// The literals that hold under the assumptions and guesses, but not without them.
    pub(crate) fn consequences(&self) -> &[Lit] {
        &self.trail.lits()[self.trail.fixed_count()..]
    }

    /// Makes these literals the next guesses for their variables.
    pub(crate) fn prefer(&mut self, lits: impl IntoIterator<Item = Lit>) {
        // Backtracking saves phases, so it must come first.
        self.backtrack(0);
        lits.into_iter().for_each(|lit| self.phases[lit.var().index()] = lit.is_positive());
    }

    /// How much the variable has had to do with recent conflicts, from 0 to about 20.
    pub(crate) fn heat(&self, var: Var) -> f64 {
        self.order.heat(var)
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.counters.conflicts
    }
}
