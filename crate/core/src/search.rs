//! What a method is given, and what it hands back.

use alloc::{boxed::Box, rc::Rc, string::String, vec::Vec};

use num_bigint::BigUint;

use crate::{
    Method, Options, Task, Work,
    convert::{self, ConvertError},
    formula::{Cnf, Lit, Problem, Var},
    interim::Mailbox,
    limits::{Grouped, MAX_LISTED_MODELS},
    molecular, parallel,
    solve::enumerate,
};

/// A question put to a method.
pub(crate) struct Query {
    pub problem: Rc<Problem>,
    pub task: Task,
    pub seed: u64,
    pub molecular: molecular::Settings,
    pub parallel: parallel::Settings,
    pub listing: enumerate::Settings,
    pub proves: bool,
    pub member: Option<u32>,
    /// For what the method has before it ends.
    pub mailbox: Mailbox,
}

impl Query {
    /// With the defaults filled in, and the method that is to answer it.
    pub fn new(
        problem: Rc<Problem>,
        options: &Options,
    ) -> Result<(Self, &'static Method), Refusal> {
        let Options { task, method, seed, molecular, parallel, listing, proves, member } =
            options.clone();
        let task = task.unwrap_or_else(|| Task::default_for(&problem));
        let method = method.or(Method::auto(task)).ok_or(Refusal::NoMethod(task))?;
        task.admit(&problem)?;
        if !method.tasks.contains(&task) {
            return Err(Refusal::WrongMethod { method: method.name, task });
        }
        Ok((
            Self {
                problem,
                task,
                seed,
                molecular,
                parallel,
                listing,
                proves,
                member,
                mailbox: Mailbox::default(),
            },
            method,
        ))
    }

    /// The truth value that a witness gives the input: `valid` looks for a counterexample.
    pub fn goal(&self) -> bool {
        self.task != Task::Valid
    }

    /// Clauses whose models are the witnesses. Helper variables come after the user's.
    pub fn clauses(&self) -> Result<Cnf, ConvertError> {
        if self.goal() {
            convert::tseitin(&self.problem)
        } else {
            convert::tseitin_negated(&self.problem)
        }
    }
}

/// What a method found, before it is checked.
pub(crate) enum Finding {
    /// Values of the input's own variables under which it evaluates to [`Query::goal`].
    Witness(Vec<bool>),
    /// There are no such values.
    NoWitness,
    /// There are models, and these literals hold in all of them.
    Backbone(Vec<Lit>),
    /// The run has ended at a limit of the method, as the message says.
    OverLimit(String),
    /// In a race, who found it.
    WonBy(&'static str, Box<Finding>),
    /// The value of a quantified formula.
    Truth(bool),
    /// The same, with values that win for the outermost player.
    Win(bool, Vec<Lit>),
    Count(BigUint),
    /// In ascending order, over the variables of the projection if there is one.
    Models {
        models: Vec<Vec<bool>>,
        is_complete: bool,
    },
    /// The models have gone through the mailbox.
    Listed {
        is_complete: bool,
    },
    /// A model of the hard constraints, and the least weight that any model breaks.
    Optimum {
        values: Vec<bool>,
        cost: BigUint,
    },
}

impl Finding {
    /// From the first models, with one past the limit if there is one.
    pub fn listing(mut models: Vec<Vec<bool>>) -> Self {
        let is_complete = models.len() <= MAX_LISTED_MODELS;
        models.truncate(MAX_LISTED_MODELS);
        Self::Models { models, is_complete }
    }

    /// From whether each variable is true in every model, and whether in any.
    pub fn backbone(variables: &[Var], always: &[bool], ever: &[bool]) -> Self {
        let fixed = variables
            .iter()
            .zip(always.iter().zip(ever))
            .filter(|(_, (always, ever))| always == ever);
        Self::Backbone(fixed.map(|(var, (&value, _))| var.lit(value)).collect())
    }
}

/// A method at work.
pub(crate) type Search = Box<dyn Work<Output = Finding>>;

/// Why a run cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// No row of the method table lists the task.
    #[error("this version of satlab has no method for the task {}", .0.name())]
    NoMethod(Task),
    /// The chosen method does not list the task.
    #[error("the method {method} does not serve the task {}", .task.name())]
    WrongMethod {
        /// The method's name.
        method: &'static str,
        /// The task asked for.
        task: Task,
    },
    /// The method keeps this task to one worker.
    #[error("the method {method} does not spread the task {} over workers", .task.name())]
    NotParallel {
        /// The method's name.
        method: &'static str,
        /// The task asked for.
        task: Task,
    },
    /// The crate was built without its feature `all-methods`.
    #[error("this build of satlab leaves the method out")]
    LeftOut,
    /// The input has quantifiers, which the task would have to ignore.
    #[error("the task {} takes a formula without quantifiers", .0.name())]
    Quantified(Task),
    /// The method is only for input of one shape.
    #[error("the method {method} takes only {shape}")]
    WrongShape {
        /// The method's name.
        method: &'static str,
        /// What it takes.
        shape: &'static str,
    },
    /// The method is exponential, and the input is past its limit.
    #[error(
        "the method {method} takes at most {limit} variables; this input has {}, \
         which makes 2^{variables} assignments",
        Grouped(u64::from(*.variables))
    )]
    TooManyVariables {
        /// The method's name.
        method: &'static str,
        /// The most that it takes.
        limit: u32,
        /// How many the input has.
        variables: u32,
    },
    /// The input is past another limit of the method. The message has the estimate.
    #[error("{0}")]
    TooLarge(String),
    /// The input cannot be put in the form that the method needs.
    #[error(transparent)]
    Convert(#[from] ConvertError),
}

impl Refusal {
    /// Whether a smaller input of the same kind would have been taken.
    pub fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::TooManyVariables { .. }
                | Self::TooLarge(_)
                | Self::Convert(
                    ConvertError::CountersTooLarge(_)
                        | ConvertError::ExpansionTooLarge
                        | ConvertError::TooLarge { .. }
                )
        )
    }
}
