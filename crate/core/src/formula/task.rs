//! The questions that can be asked of a problem.

use alloc::vec::Vec;

use super::{Body, Problem, Var};

/// A question about a problem. [`METHODS`](crate::METHODS) says which ones can be answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Task {
    /// Does some assignment satisfy every hard constraint?
    Sat,
    /// Does every assignment?
    Valid,
    /// How many do?
    Count,
    /// Which ones do?
    Enumerate,
    /// Which literals hold in all of them?
    Backbone,
    /// Which of them breaks the least weight of soft constraints?
    MaxSat,
    /// Is the quantified formula true?
    Qbf,
}

impl Task {
    /// Every task, in the order of menus.
    pub const ALL: &[Self] = &[
        Self::Sat,
        Self::Valid,
        Self::Count,
        Self::Enumerate,
        Self::Backbone,
        Self::MaxSat,
        Self::Qbf,
    ];

    /// The name used in links and on the command line.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// The name shown in menus.
    pub fn title(self) -> &'static str {
        self.row().1
    }

    fn row(self) -> (&'static str, &'static str) {
        match self {
            Self::Sat => ("sat", "Satisfy"),
            Self::Valid => ("valid", "Validity"),
            Self::Count => ("count", "Count models"),
            Self::Enumerate => ("enumerate", "List models"),
            Self::Backbone => ("backbone", "Backbone"),
            Self::MaxSat => ("maxsat", "Optimise"),
            Self::Qbf => ("qbf", "Quantifiers"),
        }
    }

    /// The task with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|task| task.name() == name)
    }

    /// The variables that tell this task's models apart, and those that a projection hides from it.
    pub(crate) fn split_variables(self, problem: &Problem) -> (Vec<Var>, Vec<Var>) {
        let projection =
            problem.projection.as_ref().filter(|_| matches!(self, Self::Count | Self::Enumerate));
        let variables = (0..problem.names.count()).map(Var::from_index);
        variables.partition(|var| projection.is_none_or(|shown| shown.binary_search(var).is_ok()))
    }

    /// The task that the input itself suggests.
    pub fn default_for(problem: &Problem) -> Self {
        if problem.argument.is_some() {
            Self::Valid
        } else if problem.is_quantified() {
            Self::Qbf
        } else if problem.is_weighted()
            || problem.objective().is_some()
            || matches!(problem.body, Body::Weighted(_))
        {
            Self::MaxSat
        } else if problem.weights.as_ref().is_some_and(|own| own.are_of_formula()) {
            Self::Count
        } else {
            Self::Sat
        }
    }
}
