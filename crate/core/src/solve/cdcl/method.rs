//! The solver as a row of the method table.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{Outcome, Solver, long};
use crate::{
    formula::Cnf,
    work::{Budget, Claim, Coroutine, Mailbox, Progress, Query, Refusal, Search, Tuning, Work},
};

/// After this many conflicts the method `cdcl` brings in its heavier techniques.
pub const SHORT_SEARCH_CONFLICTS: u64 = Tuning::DEFAULT.short_search_conflicts;

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let cnf = query.clauses()?;
    let mut solver = Solver::tuned(
        query.seed.wrapping_add(query.member.unwrap_or(0).into()),
        query.solver.tuning,
    );
    if query.proves {
        solver.record_proof();
    }
    solver.declare_variables(cnf.variable_count());
    solver.pause_at = Some(query.solver.tuning.short_search_conflicts);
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
    long: Option<Coroutine<Option<Vec<bool>>>>,
    short_progress: Option<Progress>,
    member: Option<u32>,
    user_variables: usize,
    mailbox: Mailbox,
}

impl CdclSearch {
    fn find_model(&mut self, budget: &mut Budget) -> Option<Option<Vec<bool>>> {
        if let Some(long) = &mut self.long {
            return long.advance(budget);
        }
        let outcome = self.solver.advance(budget);
        self.mailbox.borrow_mut().proof.append(&mut self.solver.take_proof());
        match outcome {
            Some(Outcome::Model(values)) => Some(Some(values)),
            Some(Outcome::Core(_)) => Some(None),
            None if self.solver.has_paused => {
                self.short_progress = Some(self.solver.progress());
                let (solver, mailbox) = (mem::take(&mut self.solver), self.mailbox.clone());
                self.long
                    .insert(Coroutine::new(solver.tuning, |pace| {
                        long::search(solver, self.member, mailbox, pace)
                    }))
                    .advance(budget)
            }
            None => None,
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
        Some(self.find_model(budget)?.map_or(Claim::NoWitness, |mut values| {
            values.truncate(self.user_variables);
            Claim::Witness(values)
        }))
    }

    fn progress(&self) -> Progress {
        let long =
            self.long.as_ref().map(Work::progress).filter(|progress| !progress.counters.is_empty());
        long.or_else(|| self.short_progress.clone()).unwrap_or_else(|| self.solver.progress())
    }
}
