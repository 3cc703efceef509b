//! Why a method does not take a problem.

use alloc::string::String;

use crate::{
    convert::ConvertError,
    formula::{Problem, Task, limits::Grouped},
};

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
    /// Never given: every build has every method. The name stays for programs that match on it.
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
    /// The order for a decision diagram does not fit the input.
    #[error("{0}")]
    BadOrder(String),
    /// The input cannot be put in the form that the method needs.
    #[error(transparent)]
    Convert(#[from] ConvertError),
}

impl Refusal {
    /// Refuses a problem that the task would have to ignore a part of.
    pub(crate) fn unless_admitted(task: Task, problem: &Problem) -> Result<(), Self> {
        if task != Task::Qbf && problem.is_quantified() {
            Err(Self::Quantified(task))
        } else {
            Ok(())
        }
    }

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
