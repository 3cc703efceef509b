//! Clause learning as the method `cdcl`, for the tasks `sat` and `valid`. A run calls [`start`]
//! with its `Query`, and advances the search that it gets, a budget at a time.
//!
//! The search has three stages: loading the clauses, a plain search in which most inputs end, and a
//! long search with the pauses of `long.rs`. It claims a *witness* (a model, or for `valid` a
//! counterexample) or that there is none. Lines of the proof go to the run through the `mailbox`,
//! and so do the clauses traded in a *race*, where several solvers (its *members*) work on one
//! problem. Work is paid from a `Budget` of *ticks*, each about one visit to a clause.

use alloc::{boxed::Box, rc::Rc};
use core::mem;

use super::{Outcome, Solver, roles::Role, share::Exports};
use crate::{
    formula::Cnf,
    method::{Claim, Mailbox, Query, Search, SolverSettings, StartError},
    problem::{Body, Problem},
    question::Task,
    work::{Budget, Coroutine, Progress, Tuning, Work, Yielder},
};

/// After this many conflicts the method `cdcl` brings in its heavier techniques.
pub const SHORT_SEARCH_CONFLICTS: u64 = Tuning::DEFAULT.short_search_conflicts;

pub(crate) fn start(query: &Query, settings: &SolverSettings) -> Result<Search, StartError> {
    let problem = match (&query.problem.body, query.task) {
        // Clauses are loaded from where they are, since a copy could take hundreds of MB.
        (Body::Cnf(_), Task::Sat) if query.problem.prefix.is_empty() => Rc::clone(&query.problem),
        _ => Rc::new(query.clauses()?.into()),
    };
    let seed = query.seed.wrapping_add(query.member.unwrap_or(0).into());
    let mut solver = Solver::tuned(seed, query.tuning).simplifying();
    // Nobody adds variables to this solver, so it is free to add its own. That takes it beyond what
    // clause learning can do, though, and would hide how that fails on pigeons.
    solver.schedule.may_factor = !settings.learning_only;
    if query.proves {
        solver.record_proof();
    }
    let cnf = clauses_of(&problem);
    solver.declare_variables(cnf.variable_count());
    solver.arena.make_room_for(cnf);
    Ok(Box::new(CdclSearch {
        solver,
        unloaded: Some(problem),
        loaded: 0,
        long: None,
        // A proof could not justify another member's clauses, so a solver that proves works alone.
        member: query.member.filter(|_| !query.proves),
        short_progress: None,
        user_variables: query.problem.names.count() as usize,
        mailbox: query.mailbox.clone(),
    }))
}

fn clauses_of(problem: &Problem) -> &Cnf {
    problem.body.clauses().expect("it is made of clauses")
}

struct CdclSearch {
    solver: Solver,
    /// The clauses to load. Millions take seconds, so loading is paid from the budget too.
    unloaded: Option<Rc<Problem>>,
    /// How many of them the solver has.
    loaded: usize,
    /// The third stage, which takes the solver over.
    long: Option<Coroutine<Outcome>>,
    /// The counters at the end of the second stage, shown until the third has some.
    short_progress: Option<Progress>,
    /// This solver's number in a race.
    member: Option<u32>,
    /// How many variables the input has. Any later ones are helpers from the conversion to clauses.
    user_variables: usize,
    mailbox: Mailbox,
}

impl CdclSearch {
    fn find_model(&mut self, budget: &mut Budget) -> Option<Outcome> {
        if let Some(long) = &mut self.long {
            return long.advance(budget);
        }
        let halt = self.solver.search(budget, true);
        self.mailbox.borrow_mut().proof.append(&mut self.solver.take_proof());
        if let Some(outcome) = self.solver.outcome_of(halt?, budget) {
            return Some(outcome);
        }
        // The plain search has paused, which means that it has become long.
        self.short_progress = Some(self.solver.progress());
        let solver = mem::take(&mut self.solver);
        let mailbox = self.mailbox.clone();
        let long =
            Coroutine::new(solver.tuning, |yielder| go_on(solver, self.member, mailbox, yielder));
        self.long.insert(long).advance(budget)
    }
}

/// Runs the long search. It reports as it goes, and trades clauses with the other members of a
/// race.
async fn go_on(
    mut solver: Solver,
    member: Option<u32>,
    mailbox: Mailbox,
    yielder: Yielder,
) -> Outcome {
    if let Some(member) = member {
        solver.role = Role::of_member(member);
        solver.exports = Exports::over(solver.variable_count());
    }
    loop {
        let imports = mem::take(&mut mailbox.borrow_mut().imports);
        solver.import(&imports);
        solver.take_pause(&yielder).await;
        let started_at = yielder.now();
        let search = |budget: &mut Budget| {
            let halt = solver.search(budget, true);
            let mut mailbox = mailbox.borrow_mut();
            mailbox.proof.append(&mut solver.take_proof());
            mailbox.exports.append(&mut solver.exports.numbers);
            solver.report(&yielder);
            halt
        };
        let halt = yielder.complete(search).await;
        solver.note_search(yielder.now() - started_at);
        if let Some(outcome) = solver.outcome_of(halt, &mut Budget::meter()) {
            return outcome;
        }
    }
}

impl Work for CdclSearch {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        while let Some(cnf) = self.unloaded.as_deref().map(clauses_of)
            && self.loaded < cnf.clause_count()
        {
            if budget.is_spent() {
                return None;
            }
            let clause = cnf.clause(self.loaded);
            self.solver.add_clause(clause);
            self.loaded += 1;
            budget.spend(8 + clause.len() as u64);
        }
        self.unloaded = None;
        let Outcome::Model(mut values) = self.find_model(budget)? else {
            return Some(Claim::NoWitness);
        };
        values.truncate(self.user_variables);
        Some(Claim::Witness(values))
    }

    fn progress(&self) -> Progress {
        let long =
            self.long.as_ref().map(Work::progress).filter(|progress| !progress.counters.is_empty());
        long.or_else(|| self.short_progress.clone()).unwrap_or_else(|| self.solver.progress())
    }
}
