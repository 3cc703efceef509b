//! What a method is given.

use alloc::{boxed::Box, rc::Rc};

use super::{
    Claim, Coroutine, DiagramSettings, ListSettings, Mailbox, MolecularSettings, Pace,
    ParallelSettings, SolverSettings, Work,
};
use crate::{
    convert::{self, ConvertError},
    formula::{Cnf, Problem, Task},
};

/// A question put to a method. The fields are those of [`Options`](crate::Options).
pub(crate) struct Query {
    pub problem: Rc<Problem>,
    /// Whether `problem` is the premises of the argument that was given.
    pub lacks_conclusion: bool,
    /// Whether don't-cares were asked for, which a model's unknowns do not have.
    pub spells_out: bool,
    pub task: Task,
    pub seed: u64,
    pub molecular: MolecularSettings,
    pub parallel: ParallelSettings,
    pub listing: ListSettings,
    pub diagram: DiagramSettings,
    pub proves: bool,
    pub member: Option<u32>,
    pub solver: SolverSettings,
    pub mailbox: Mailbox,
}

impl Query {
    /// With every setting at its default.
    pub fn new(problem: Rc<Problem>, task: Task) -> Self {
        let (lacks_conclusion, spells_out, seed, proves, member, mailbox) = Default::default();
        let (molecular, parallel, listing, diagram, solver) = Default::default();
        Self {
            problem,
            lacks_conclusion,
            spells_out,
            task,
            seed,
            molecular,
            parallel,
            listing,
            diagram,
            proves,
            member,
            solver,
            mailbox,
        }
    }

    /// An `async fn` as the search that answers this query.
    pub fn search<F: Future<Output = Claim> + 'static>(
        &self,
        body: impl FnOnce(Pace) -> F,
    ) -> Search {
        Box::new(Coroutine::new(self.solver.tuning, body))
    }

    /// The truth value that a witness gives the input: `valid` looks for a counterexample.
    pub fn goal(&self) -> bool {
        self.task != Task::Valid
    }

    pub fn wants_marginals(&self) -> bool {
        self.solver.marginals && self.task == Task::Count && self.problem.has_probabilities()
    }

    /// Clauses whose models are the witnesses. Helper variables come after the user's.
    pub fn clauses(&self) -> Result<Cnf, ConvertError> {
        witness_clauses(&self.problem, self.task)
    }

    /// The same, with no helper where that stays small.
    pub fn own_clauses(&self) -> Result<Cnf, ConvertError> {
        convert::own_clauses(&self.problem, self.task)
    }
}

/// For `maxsat`, those of the hard constraints.
pub(crate) fn witness_clauses(problem: &Problem, task: Task) -> Result<Cnf, ConvertError> {
    match task {
        Task::Valid => convert::tseitin_negated(problem),
        Task::MaxSat => {
            Ok(convert::tseitin_apart(problem, true, |weight| weight.is_some())?.required)
        }
        _ => convert::tseitin(problem),
    }
}

/// A method at work.
pub(crate) type Search = Box<dyn Work<Output = Claim>>;
