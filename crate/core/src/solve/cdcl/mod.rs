//! Conflict-driven clause learning: incremental, resumable, with assumptions and cores.
//!
//! This is the bare search, with no simplification. For the whole solver, take [`crate::Solver`].
//!
//! ```
//! use satlab::formula::Lit;
//! use satlab::solve::cdcl::{Outcome, Solver};
//!
//! let [a, b, c] = [1, 2, 3].map(Lit::from_dimacs);
//! let mut solver = Solver::default();
//! solver.add_clause(&[!a, b]);
//! assert!(matches!(solver.solve(&[a]), Outcome::Model(_)));
//! assert_eq!(solver.solve(&[c, a, !b]), Outcome::Core(vec![a, !b]));
//! ```

mod analyze;
mod arena;
mod eliminate;
mod equivalences;
mod incremental;
mod invariants;
mod long;
mod method;
mod minimize;
mod order;
mod probe;
mod proof;
mod propagate;
mod queue;
mod reduce;
mod rephase;
mod restart;
mod share;
mod trace;
mod trail;
mod vivify;
mod walk;
mod watch;

use alloc::{vec, vec::Vec};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use self::{
    analyze::Analysis,
    arena::{Arena, ClauseRef},
    long::Schedule,
    order::Order,
    queue::Queue,
    reduce::ReduceSchedule,
    rephase::Record,
    restart::Restarts,
    share::Exports,
    trail::{Trail, Value},
    watch::{Watch, Watches},
};
use super::simplify::Removed;
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Budget, Pace, Progress, Techniques, Tuning, Work},
};
pub use method::SHORT_SEARCH_CONFLICTS;
pub(crate) use method::start;
pub(super) use proof::Proof;

/// How a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A value for each variable that satisfies the clauses and the assumptions.
    Model(Vec<bool>),
    /// Assumptions that cannot all hold, in ascending order. Empty if the clauses alone conflict.
    Core(Vec<Lit>),
}

/// A solver. Clauses may be added between searches, and what it has learnt is kept.
#[derive(Default)]
pub struct Solver {
    tuning: &'static Tuning,
    arena: Arena,
    watches: Watches,
    trail: Trail,
    order: Order,
    /// The value that each variable had last, which a decision gives it again (phase saving).
    phases: Vec<bool>,
    queue: Queue,
    target: Record,
    best: Record,
    /// The search pauses at this many conflicts.
    pause_at: Option<u64>,
    schedule: Schedule,
    /// By variable: elimination leaves it alone.
    is_frozen: Vec<bool>,
    removed: Removed,
    /// How many literals were fixed before anything was learnt.
    fixed_by_input: usize,
    analysis: Analysis,
    restarts: Restarts,
    reductions: ReduceSchedule,
    /// Assumption `i` is the decision of level `i + 1`.
    assumptions: Vec<Lit>,
    /// The cost of the failed assumptions that nothing was learnt from.
    unlearnt_ticks: u64,
    /// The empty clause has been given or derived.
    is_refuted: bool,
    /// Chooses first phases; without it they are false.
    random: Option<Xoshiro128PlusPlus>,
    incoming: Vec<Lit>,
    counters: Counters,
    techniques: Techniques,
    proof: Proof,
    exports: Exports,
    /// Whether its counters are those of the whole coroutine, and not of a part.
    is_reporting: bool,
}

/// Why the search loop has returned.
#[derive(Clone, Copy)]
enum Halt {
    Satisfied,
    Refuted,
    Paused,
    /// This assumption is false.
    Failed(Lit),
}

#[derive(Default)]
struct Counters {
    conflicts: u64,
    decisions: u64,
    propagations: u64,
    restarts: u64,
}

impl Solver {
    /// A solver whose first guesses come from `seed`. Seed 0 is the default: it guesses false.
    pub fn with_seed(seed: u64) -> Self {
        Self::tuned(seed, Tuning::DEFAULT)
    }

    pub(crate) fn tuned(seed: u64, tuning: &'static Tuning) -> Self {
        let random = (seed != 0).then(|| Xoshiro128PlusPlus::seed_from_u64(seed));
        Self { random, tuning, restarts: Restarts::new(tuning), ..Self::default() }
    }

    /// How many variables a model has.
    pub fn variable_count(&self) -> u32 {
        self.phases.len() as u32
    }

    /// Makes sure that there are at least `count` variables.
    pub fn declare_variables(&mut self, count: u32) {
        if count <= self.variable_count() {
            return;
        }
        let count = count as usize;
        self.trail.grow(count);
        self.watches.grow(count);
        self.order.grow(count);
        self.analysis.grow(count);
        self.is_frozen.resize(count, false);
        let random = &mut self.random;
        self.phases.resize_with(count, || random.as_mut().is_some_and(|r| r.next_u32() >> 31 == 1));
    }

    /// Adds any clause: empty, with repeated or opposite literals, or with new variables.
    pub fn add_clause(&mut self, clause: &[Lit]) {
        self.declare_variables_of(clause);
        for lit in clause {
            if self.order.is_eliminated(lit.var()) {
                self.freeze(lit.var());
            }
        }
        self.add_as(clause, None);
    }

    /// As a learnt clause if it has a `glue`. Says where it is stored, if it is.
    fn add_as(&mut self, clause: &[Lit], glue: Option<u32>) -> Option<ClauseRef> {
        self.backtrack(0);
        if clause.iter().any(|&lit| self.trail.value(lit) == Value::True) {
            return None;
        }
        self.incoming.clear();
        self.incoming.extend(clause.iter().filter(|&&lit| self.trail.value(lit) == Value::Unset));
        self.incoming.sort_unstable();
        self.incoming.dedup();
        if self.incoming.windows(2).any(|pair| pair[0] == !pair[1]) {
            return None;
        }
        if self.incoming.len() < clause.len() && !self.is_refuted && !self.incoming.is_empty() {
            self.proof.add(&self.incoming);
        }
        match self.incoming[..] {
            [] => self.refute(),
            [unit] => self.trail.assign(unit, None),
            _ => {
                let clause = self.arena.add(&self.incoming, glue);
                self.watches.attach(clause, &self.incoming);
                return Some(clause);
            }
        }
        None
    }

    /// Adds every variable and clause.
    pub fn add_cnf(&mut self, cnf: &Cnf) {
        self.declare_variables(cnf.variable_count());
        cnf.clauses().for_each(|clause| self.add_clause(clause));
    }

    /// Starts a search in which `assumptions` must hold; [`Work::advance`] carries it out.
    pub fn assume(&mut self, assumptions: &[Lit]) {
        let shared = self.assumptions.iter().zip(assumptions).take_while(|(a, b)| a == b).count();
        self.keep_assumptions(shared);
        self.declare_variables_of(assumptions);
        assumptions[shared..].iter().for_each(|lit| self.freeze(lit.var()));
        self.assumptions.extend_from_slice(&assumptions[shared..]);
    }

    /// Searches under `assumptions` to the end.
    #[allow(clippy::disallowed_methods, reason = "for callers with nothing to stop")]
    pub fn solve(&mut self, assumptions: &[Lit]) -> Outcome {
        self.assume(assumptions);
        self.finish()
    }

    /// Whether a long search is in stable mode.
    fn is_stable(&self) -> bool {
        self.restarts.is_stable() && !self.target.phases.is_empty()
    }

    fn refute(&mut self) {
        if !core::mem::replace(&mut self.is_refuted, true) {
            self.proof.add(&[]);
        }
    }

    fn report(&mut self, pace: &Pace) {
        self.report_techniques(pace);
        self.progress().counters.into_iter().for_each(|(name, value)| pace.report(name, value));
    }

    fn declare_variables_of(&mut self, lits: &[Lit]) {
        self.declare_variables(lits.iter().map(|lit| lit.var().to_dimacs()).max().unwrap_or(0));
    }

    fn backtrack(&mut self, level: u32) {
        self.trail.backtrack(level, |lit| {
            self.phases[lit.var().index()] = lit.is_positive();
            self.order.insert(lit.var());
            self.queue.on_unset(lit.var());
        });
    }

    fn learn_from(&mut self, conflict: ClauseRef, budget: &mut Budget) {
        if self.counters.conflicts == 0 {
            self.fixed_by_input = self.trail.fixed_count();
        }
        self.counters.conflicts += 1;
        if self.trail.level() == 0 {
            self.refute();
            return;
        }
        let is_stable = self.is_stable();
        if is_stable {
            self.target.offer(self.trail.before_last_level());
            self.best.offer(self.trail.before_last_level());
        }
        let learnt = self.analysis.learn(
            conflict,
            &mut self.arena,
            &self.trail,
            is_stable || self.queue.is_on(),
            self.tuning.permanent_glue,
        );
        budget.spend(learnt.ticks);
        if self.queue.is_on() && !is_stable {
            self.queue.bump(&mut self.analysis.involved);
        } else {
            self.analysis.involved.iter().for_each(|&var| self.order.bump(var));
            self.order.decay(self.tuning.activity_decay);
        }
        self.restarts.record_conflict(learnt.glue);
        self.backtrack(learnt.backjump_level);
        let lits = self.analysis.clause();
        self.proof.add(lits);
        self.exports.offer(lits, learnt.glue, self.tuning);
        let reason = (lits.len() > 1).then(|| {
            let clause = self.arena.add(lits, Some(learnt.glue));
            self.watches.attach(clause, lits);
            Watch::new(clause, lits.len() == 2, lits[1])
        });
        self.trail.assign(lits[0], reason);
    }

    /// Opens the next level, or ends the search if there is nothing left to decide.
    fn decide(&mut self, budget: &mut Budget, guesses: bool) -> Option<Halt> {
        if let Some(&assumption) = self.assumptions.get(self.trail.level() as usize) {
            match self.trail.value(assumption) {
                Value::False => return Some(Halt::Failed(assumption)),
                Value::True => self.trail.open_level(),
                Value::Unset => self.trail.decide(assumption),
            }
            return None;
        }
        if !guesses || self.trail.lits().len() == self.phases.len() {
            return Some(Halt::Satisfied);
        }
        if self.queue.is_on() && !self.is_stable() {
            let is_open = |var: Var| {
                budget.spend(1);
                self.trail.value(var.lit(true)) == Value::Unset
            };
            let Some(var) = self.queue.next(is_open) else { return Some(Halt::Satisfied) };
            self.counters.decisions += 1;
            self.trail.decide(var.lit(self.phases[var.index()]));
            return None;
        }
        while let Some(var) = self.order.pop() {
            budget.spend(4);
            let lit = var.lit(
                if self.is_stable() { &self.target.phases } else { &self.phases }[var.index()],
            );
            if self.trail.value(lit) == Value::Unset {
                self.counters.decisions += 1;
                self.trail.decide(lit);
                return None;
            }
        }
        Some(Halt::Satisfied)
    }

    /// Without `guesses`, it ends as soon as the assumptions and their consequences are drawn.
    fn search(&mut self, budget: &mut Budget, guesses: bool) -> Option<Halt> {
        while !self.is_refuted {
            if budget.is_spent() {
                return None;
            }
            budget.spend(1);
            if let Some(conflict) = self.propagate(budget) {
                self.learn_from(conflict, budget);
            } else if guesses && self.pause_at.is_some_and(|at| self.counters.conflicts >= at) {
                return Some(Halt::Paused);
            } else if self.reductions.is_due(self.counters.conflicts, self.tuning) {
                self.reduce(budget);
            } else if let Some(restart) = self.restarts.take_due() {
                self.restart(restart);
            } else if let Some(halt) = self.decide(budget, guesses) {
                return Some(halt);
            }
        }
        Some(Halt::Refuted)
    }

    fn outcome_of(&mut self, halt: Halt, budget: &mut Budget) -> Option<Outcome> {
        Some(match halt {
            Halt::Satisfied => {
                budget.spend(u64::from(self.variable_count() / 8) + self.removed.len() as u64);
                let is_true =
                    |index| self.trail.value(Var::from_index(index).lit(true)) == Value::True;
                let mut model: Vec<_> = (0..self.variable_count()).map(is_true).collect();
                self.removed.extend(&mut model);
                Outcome::Model(model)
            }
            Halt::Failed(assumption) => {
                Outcome::Core(self.analysis.core(assumption, &self.arena, &self.trail))
            }
            Halt::Refuted => Outcome::Core(Vec::new()),
            Halt::Paused => return None,
        })
    }
}

impl From<&Cnf> for Solver {
    fn from(cnf: &Cnf) -> Self {
        let mut solver = Self::default();
        solver.add_cnf(cnf);
        solver
    }
}

impl Work for Solver {
    type Output = Outcome;

    fn advance(&mut self, budget: &mut Budget) -> Option<Outcome> {
        let halt = self.search(budget, true)?;
        self.outcome_of(halt, budget)
    }

    fn progress(&self) -> Progress {
        let Counters { conflicts, decisions, propagations, restarts } = self.counters;
        let counters = vec![
            ("decisions", decisions),
            ("propagations", propagations),
            ("conflicts", conflicts),
            ("restarts", restarts),
        ];
        Progress { techniques: self.techniques.clone(), ..Progress::new(counters, None) }
    }
}
