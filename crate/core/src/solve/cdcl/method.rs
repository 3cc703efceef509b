//! The solver as a row of the method table.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{Outcome, Solver};
use crate::{
    formula::Cnf,
    work::{
        Budget, Claim, Coroutine, Mailbox, Pace, Progress, Query, Refusal, Search, Tuning, Work,
    },
};

/// After this many conflicts the method `cdcl` brings in its heavier techniques.
pub const SHORT_SEARCH_CONFLICTS: u64 = Tuning::DEFAULT.short_search_conflicts;

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let cnf = query.clauses()?;
    let mut solver = Solver::tuned(
        query.seed.wrapping_add(query.member.unwrap_or(0).into()),
        query.solver.tuning,
    )
    .simplifying();
    if query.proves {
        solver.record_proof();
    }
    solver.declare_variables(cnf.variable_count());
    let (user_variables, mailbox) = (query.problem.names.count() as usize, query.mailbox.clone());
    Ok(Box::new(CdclSearch {
        solver,
        cnf,
        loaded: 0,
        long: None,
        member: query.member.filter(|_| !query.proves),
        short_progress: None,
        user_variables,
        mailbox,
    }))
}

struct CdclSearch {
    solver: Solver,
    /// Loading millions of clauses takes seconds, so it is paid from the budget too.
    cnf: Cnf,
    loaded: usize,
    /// Has taken the solver over.
    long: Option<Coroutine<Outcome>>,
    short_progress: Option<Progress>,
    member: Option<u32>,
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
        self.short_progress = Some(self.solver.progress());
        let (solver, mailbox) = (mem::take(&mut self.solver), self.mailbox.clone());
        let long = Coroutine::new(solver.tuning, |pace| go_on(solver, self.member, mailbox, pace));
        self.long.insert(long).advance(budget)
    }
}

/// A long search that reports as it goes, and trades clauses with the other members of a race.
async fn go_on(mut solver: Solver, member: Option<u32>, mailbox: Mailbox, pace: Pace) -> Outcome {
    solver.exports.0 = member.map(|_| Vec::new());
    // Besides its first guesses, a member of a race differs in how it decides and restarts.
    let styles = solver.tuning.member_styles;
    let (keeps_queue, stable_share) = styles[member.unwrap_or(0) as usize % styles.len()];
    (solver.schedule.lacks_queue, solver.restarts.stable_share) = (!keeps_queue, stable_share);
    loop {
        let imports = mem::take(&mut mailbox.borrow_mut().imports);
        solver.import(&imports);
        solver.take_pause(&pace).await;
        let started_at = pace.now();
        let search = |budget: &mut Budget| {
            let halt = solver.search(budget, true);
            let mut mailbox = mailbox.borrow_mut();
            mailbox.proof.append(&mut solver.take_proof());
            solver.exports.0.iter_mut().for_each(|exports| mailbox.exports.append(exports));
            solver.report(&pace);
            halt
        };
        let halt = pace.complete(search).await;
        solver.note_search(pace.now() - started_at);
        if let Some(outcome) = solver.outcome_of(halt, &mut Budget::meter()) {
            return outcome;
        }
    }
}

impl Work for CdclSearch {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        while self.loaded < self.cnf.clause_count() {
            if budget.is_spent() {
                return None;
            }
            let clause = self.cnf.clause(self.loaded);
            self.solver.add_clause(clause);
            self.loaded += 1;
            budget.spend(8 + clause.len() as u64);
        }
        self.cnf = Cnf::default();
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
