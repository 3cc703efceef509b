//! The solver as a row of the method table.

use alloc::boxed::Box;

use super::{Outcome, Solver};
use crate::{
    Budget, Progress, Refusal, Work,
    formula::Cnf,
    interim::Mailbox,
    search::{Finding, Query, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let cnf = query.clauses()?;
    let mut solver = Solver::with_seed(query.seed);
    if query.proves {
        solver.record_proof();
    }
    solver.declare_variables(cnf.variable_count());
    let user_variables = query.problem.names.count() as usize;
    Ok(Box::new(CdclSearch {
        solver,
        cnf,
        loaded: 0,
        user_variables,
        mailbox: query.mailbox.clone(),
    }))
}

struct CdclSearch {
    solver: Solver,
    /// Loading millions of clauses takes seconds, so it is paid from the budget too.
    cnf: Cnf,
    loaded: usize,
    user_variables: usize,
    mailbox: Mailbox,
}

impl Work for CdclSearch {
    type Output = Finding;

    fn advance(&mut self, budget: &mut Budget) -> Option<Finding> {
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
        let outcome = self.solver.advance(budget);
        self.mailbox.borrow_mut().proof.append(&mut self.solver.take_proof());
        Some(match outcome? {
            Outcome::Model(mut values) => {
                values.truncate(self.user_variables);
                Finding::Witness(values)
            }
            Outcome::Core(_) => Finding::NoWitness,
        })
    }

    fn progress(&self) -> Progress {
        self.solver.progress()
    }
}
