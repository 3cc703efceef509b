//! Conflict-driven clause learning (CDCL): the search that finds a *model* of a set of clauses,
//! which is a value for each variable that makes them all true, or shows that there is none.
//!
//! The search repeats three steps. It *decides* a literal, which opens a new *decision level*. It
//! *propagates*: a clause whose other literals are all false forces its last one. And when a clause
//! becomes false (a *conflict*), it works out a new clause that says why, *learns* that clause, and
//! jumps back to the level at which that clause forces a literal. Under `!a | b` and `!a | !b`,
//! deciding `a` forces `b` and makes the second clause false, and the solver learns `!a`.
//!
//! The idea is from Marques-Silva and Sakallah, "GRASP: A Search Algorithm for Propositional
//! Satisfiability" (1999). The design follows Eén and Sörensson, "An Extensible SAT-solver" (2003).
//! A caller may give *assumptions*, literals that must hold in one search only. If they cannot, it
//! gets a *core*: those of them that are to blame.
//!
//! This file has the main loop, `search`. Read `trail.rs`, `propagate.rs` and `analyze.rs` next.
//! `order.rs` and `queue.rs` choose the decisions, `restart.rs` and `reduce.rs` keep the search
//! from getting stuck or slow, and `long.rs` schedules the techniques that only a long search
//! needs. Work is paid from a `Budget` of *ticks*, each about one visit to a clause.
//!
//! The public methods here give the bare search, with no simplification. For the whole solver, take
//! [`crate::Solver`].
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
mod factor;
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
mod roles;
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
    queue::Queue,
    reduce::ReduceSchedule,
    rephase::Record,
    restart::{Mode, Restarts},
    roles::Role,
    share::Exports,
    trail::{Trail, Value},
    watch::{Watch, Watches},
};
use super::simplify::Removed;
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Budget, Progress, Techniques, Tuning, Work, Yielder},
};
pub use method::SHORT_SEARCH_CONFLICTS;
pub(crate) use method::start;
pub(super) use {order::Order, proof::Proof};

/// How a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A value for each variable that satisfies the clauses and the assumptions.
    Model(Vec<bool>),
    /// Assumptions that cannot all hold, in ascending order. Empty if the clauses alone conflict.
    Core(Vec<Lit>),
}

/// A clause-learning solver. Clauses may be added between searches, and what it has learnt is kept.
#[derive(Default)]
pub struct Solver {
    /// The numbers that steer the heuristics, such as how often to restart.
    tuning: &'static Tuning,
    /// What this solver specialises in, if it is one of several that race.
    role: Role,
    /// Every clause of two literals or more, given or learnt.
    arena: Arena,
    /// For each literal, the clauses that propagation visits when it turns false.
    watches: Watches,
    /// The literals that are true at present, each with its level and its reason.
    trail: Trail,
    /// Ranks the variables by their activity in recent conflicts, to choose the next decision.
    order: Order,
    /// The *phase* of each variable: the value that it had last, which a decision gives it again.
    /// That is phase saving, from Pipatsrisawat and Darwiche, "A Lightweight Component Caching
    /// Scheme for Satisfiability Solvers" (2007).
    phases: Vec<bool>,
    /// A second ranking, which a long search uses while it restarts often.
    queue: Queue,
    /// The phases that decisions take in *stable mode*, the stretches of a long search in which
    /// restarts are rare: see `rephase.rs`.
    target: Record,
    /// Good phases from earlier in a long search, to which `phases` is reset now and then.
    best: Record,
    /// The search pauses for the techniques of `long.rs` at this many conflicts, if at all.
    pause_at: Option<u64>,
    schedule: Schedule,
    /// For each variable, whether variable elimination must leave it alone.
    is_frozen: Vec<bool>,
    /// The clauses of eliminated variables, which are needed to complete a model.
    removed: Removed,
    /// How many literals held at level 0 before anything was learnt.
    fixed_by_input: usize,
    analysis: Analysis,
    restarts: Restarts,
    reductions: ReduceSchedule,
    /// Assumption `i` is the decision of level `i + 1`.
    assumptions: Vec<Lit>,
    /// The work lost to conflicts that `try_assumption` has not learnt from.
    unlearnt_ticks: u64,
    /// The empty clause has been given or derived.
    is_refuted: bool,
    /// Chooses each variable's first phase. Without it, they are all false.
    random: Option<Xoshiro128PlusPlus>,
    /// A buffer for the clause that is being added, kept to save allocations.
    incoming: Vec<Lit>,
    counters: Counters,
    /// How often each technique has had an effect, for tests and tuning.
    techniques: Techniques,
    /// The record of derived clauses for a checker, if one is wanted.
    proof: Proof,
    /// Learnt clauses that wait to be sent to other solvers of the same problem.
    exports: Exports,
    /// Whether the user is shown this solver's counters. If it is only a part of some algorithm,
    /// that algorithm shows its own.
    is_reporting: bool,
}

/// Why the search loop has returned.
#[derive(Clone, Copy)]
enum Halt {
    /// The trail is a model, or if no decisions were allowed, it has no conflict.
    Satisfied,
    /// The clauses have no model, whatever is assumed.
    Refuted,
    /// The search has reached `pause_at`, and can go on.
    Paused,
    /// The clauses and the earlier assumptions make this assumption false.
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
    /// Makes a solver whose first phases are drawn from `seed`. With seed 0 they are all false.
    pub fn with_seed(seed: u64) -> Self {
        Self::tuned(seed, Tuning::DEFAULT)
    }

    pub(crate) fn tuned(seed: u64, tuning: &'static Tuning) -> Self {
        let random = (seed != 0).then(|| Xoshiro128PlusPlus::seed_from_u64(seed));
        Self { random, tuning, restarts: Restarts::new(tuning), ..Self::default() }
    }

    /// Returns how many variables the solver knows, which is the length of a model.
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
        let first_phase = || self.random.as_mut().is_some_and(|bits| bits.next_u32() >> 31 == 1);
        self.phases.resize_with(count, first_phase);
    }

    /// Adds any clause: empty, with repeated or opposite literals, or with new variables.
    pub fn add_clause(&mut self, clause: &[Lit]) {
        self.declare_variables_of(clause);
        for lit in clause {
            if self.order.is_eliminated(lit.var()) {
                // Freezing a variable also brings back the clauses that went with it.
                self.freeze(lit.var());
            }
        }
        self.add_as(clause, None);
    }

    /// Returns to level 0 and adds the clause without its false literals: as a learnt clause if it
    /// has a `glue` (the number of levels that it spanned), and otherwise for good. Returns its
    /// place in the arena, or `None` if it needs none because it is true, empty or a unit.
    fn add_as(&mut self, clause: &[Lit], glue: Option<u32>) -> Option<ClauseRef> {
        self.backtrack(0);
        if clause.iter().any(|&lit| self.trail.value(lit) == Value::True) {
            return None;
        }
        self.incoming.clear();
        self.incoming.extend(clause.iter().filter(|&&lit| self.trail.value(lit) == Value::Unset));
        self.incoming.sort_unstable();
        self.incoming.dedup();
        // Sorting puts opposite literals next to each other. A clause with both is always true.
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

    /// Adds every variable and clause of `cnf`.
    pub fn add_cnf(&mut self, cnf: &Cnf) {
        self.declare_variables(cnf.variable_count());
        cnf.clauses().for_each(|clause| self.add_clause(clause));
    }

    /// Starts a search in which `assumptions` must hold; [`Work::advance`] carries it out.
    pub fn assume(&mut self, assumptions: &[Lit]) {
        // The levels of the assumptions that the last search began with too need not be undone.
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

    /// Whether the present search is long (see `long.rs`). Only then does it have target phases.
    fn is_long(&self) -> bool {
        !self.target.phases.is_empty()
    }

    /// Whether the search is long and in stable mode (see `restart.rs`).
    fn is_stable(&self) -> bool {
        self.restarts.is_stable() && self.is_long()
    }

    fn decides_by_queue(&self) -> bool {
        self.restarts.mode() == Mode::FocusedByQueue && self.queue.is_on()
    }

    /// Records that the clauses have no model, which ends the proof with the empty clause.
    fn refute(&mut self) {
        if !core::mem::replace(&mut self.is_refuted, true) {
            self.proof.add(&[]);
        }
    }

    /// Publishes the solver's counters as the progress of the run.
    fn report(&mut self, yielder: &Yielder) {
        self.report_techniques(yielder);
        self.progress().counters.into_iter().for_each(|(name, value)| yielder.report(name, value));
    }

    fn declare_variables_of(&mut self, lits: &[Lit]) {
        self.declare_variables(lits.iter().map(|lit| lit.var().to_dimacs()).max().unwrap_or(0));
    }

    /// Undoes every level above `level`. Each variable that loses its value keeps it as its phase,
    /// and can be decided again.
    fn backtrack(&mut self, level: u32) {
        self.trail.backtrack(level, |lit| {
            self.phases[lit.var().index()] = lit.is_positive();
            self.order.insert(lit.var());
            self.queue.on_unset(lit.var());
        });
    }

    /// Learns a clause from the false clause `conflict`, jumps back, and assigns the literal that
    /// the new clause forces there.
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
        let bumps_reasons = is_stable || self.decides_by_queue();
        let Self { analysis, arena, trail, tuning, .. } = self;
        let learnt = analysis.learn(conflict, arena, trail, bumps_reasons, tuning.permanent_glue);
        budget.spend(learnt.ticks);
        // The variables of this conflict are *bumped*, so that they are decided sooner.
        if self.decides_by_queue() {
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
        // A unit clause is not stored: its literal stays on the trail at level 0 for good.
        let reason = (lits.len() > 1).then(|| {
            let clause = self.arena.add(lits, Some(learnt.glue));
            self.watches.attach(clause, lits);
            Watch::new(clause, lits.len() == 2, lits[1])
        });
        self.trail.assign(lits[0], reason);
    }

    /// Opens the next level, with an assumption while there are any and then with a decision of its
    /// own. Returns a `Halt` if an assumption is false or there is nothing left to decide.
    fn decide(&mut self, budget: &mut Budget, may_decide: bool) -> Option<Halt> {
        if let Some(&assumption) = self.assumptions.get(self.trail.level() as usize) {
            match self.trail.value(assumption) {
                Value::False => return Some(Halt::Failed(assumption)),
                Value::True => self.trail.open_level(),
                Value::Unset => self.trail.decide(assumption),
            }
            return None;
        }
        if !may_decide || self.trail.lits().len() == self.phases.len() {
            return Some(Halt::Satisfied);
        }
        if self.decides_by_queue() {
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
            let phases = if self.is_stable() { &self.target.phases } else { &self.phases };
            let lit = var.lit(phases[var.index()]);
            if self.trail.value(lit) == Value::Unset {
                self.counters.decisions += 1;
                self.trail.decide(lit);
                return None;
            }
        }
        Some(Halt::Satisfied)
    }

    /// The main loop. Returns `None` if the budget runs out, and goes on from there when it is
    /// called again. Unless it `may_decide`, it ends once the assumptions are propagated.
    fn search(&mut self, budget: &mut Budget, may_decide: bool) -> Option<Halt> {
        while !self.is_refuted {
            if budget.is_spent() {
                return None;
            }
            budget.spend(1);
            if let Some(conflict) = self.propagate(budget) {
                self.learn_from(conflict, budget);
            } else if may_decide && self.pause_at.is_some_and(|at| self.counters.conflicts >= at) {
                return Some(Halt::Paused);
            } else if self.reductions.is_due(self.counters.conflicts, self.tuning) {
                self.reduce(budget);
            } else if let Some(restart) = self.restarts.take_due(&self.role.mode_shares) {
                self.restart(restart);
            } else if let Some(halt) = self.decide(budget, may_decide) {
                return Some(halt);
            }
        }
        Some(Halt::Refuted)
    }

    /// Reads off the model or the core with which the search ended. `None` if it only paused.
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
