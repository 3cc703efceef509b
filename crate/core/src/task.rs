//! The questions that can be asked of a problem, and their verdicts.

use crate::formula::Problem;

/// A question about a problem. [`METHODS`](crate::METHODS) says which ones can be answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        match self {
            Self::Sat => "sat",
            Self::Valid => "valid",
            Self::Count => "count",
            Self::Enumerate => "enumerate",
            Self::Backbone => "backbone",
            Self::MaxSat => "maxsat",
            Self::Qbf => "qbf",
        }
    }

    /// The task with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|task| task.name() == name)
    }

    /// The task that the input itself suggests.
    pub fn default_for(problem: &Problem) -> Self {
        if problem.is_quantified() {
            Self::Qbf
        } else if problem.is_weighted() {
            Self::MaxSat
        } else {
            Self::Sat
        }
    }
}

/// The verdict of a finished run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Some assignment satisfies the input.
    Sat,
    /// None does.
    Unsat,
    /// All do.
    Valid,
    /// Some assignment does not.
    Invalid,
}

impl Status {
    /// The name used in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
        }
    }
}
