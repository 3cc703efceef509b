//! The options of a run.

use alloc::rc::Rc;

use super::Method;
use crate::{
    formula::{Problem, Task},
    work::{
        DiagramSettings, ListSettings, Mailbox, MolecularSettings, ParallelSettings, Query,
        Refusal, SolverSettings,
    },
};

/// What to ask, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// `None` means [`Task::default_for`] the problem.
    pub task: Option<Task>,
    /// `None` means [`Method::auto`].
    pub method: Option<&'static Method>,
    /// Equal seeds give equal runs.
    pub seed: u64,
    /// For the DNA methods.
    pub molecular: MolecularSettings,
    /// For the parallel methods.
    pub parallel: ParallelSettings,
    /// For `enumerate`.
    pub listing: ListSettings,
    /// For `bdd`.
    pub diagram: DiagramSettings,
    /// Asks for a proof: see [`Run::take_proof`](super::Run::take_proof).
    pub proves: bool,
    /// For `maxsat`, and for `cdcl` on `sat` and `valid` without a proof: its number among runs of one problem that
    /// race. Each number searches differently; see [`Run::take_clauses`](super::Run::take_clauses).
    pub member: Option<u32>,
    /// For the methods that `auto` stands for.
    pub solver: SolverSettings,
}

impl Options {
    /// The question with its defaults filled in, and the method that is to answer it.
    pub(super) fn query(&self, problem: Rc<Problem>) -> Result<(Query, &'static Method), Refusal> {
        let Self {
            task,
            method,
            seed,
            molecular,
            parallel,
            listing,
            diagram,
            proves,
            member,
            solver,
        } = self.clone();
        let task = task.unwrap_or_else(|| Task::default_for(&problem));
        let lacks_conclusion = task != Task::Valid && problem.argument.is_some();
        let problem = problem.posed_for(task).map_or(problem, Rc::new);
        let method = method.or(Method::auto(task)).ok_or(Refusal::NoMethod(task))?;
        Refusal::unless_admitted(task, &problem)?;
        if !method.tasks.contains(&task) {
            return Err(Refusal::WrongMethod { method: method.name, task });
        }
        let mailbox = Mailbox::default();
        let spells_out = listing.dont_cares && problem.model.is_some();
        let listing = ListSettings { dont_cares: listing.dont_cares && !spells_out, ..listing };
        Ok((
            Query {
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
            },
            method,
        ))
    }
}
