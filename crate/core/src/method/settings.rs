//! The settings that concern only some methods, in one group for each kind of method.
//! [`Options`](crate::Options) holds all the groups, and the table of methods hands each method its
//! own.

use alloc::string::String;
use core::num::NonZeroU64;

use crate::{
    answer::Row,
    formula::limits::{MAX_LISTED_MODELS, MAX_LISTED_VALUES},
    problem::Problem,
    work::Tuning,
};

/// The settings of clause learning, and of the solvers that are built on it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolverSettings {
    /// The intervals and thresholds of the solvers' techniques. Only tests have a reason to change
    /// them.
    #[doc(hidden)]
    pub tuning: &'static Tuning,
    /// Whether to do without the arguments by parity, counting and symmetry, and without factoring,
    /// which settle some crafted formulas at once. A student can then watch plain clause learning
    /// take exponential time on them.
    pub learning_only: bool,
    /// Whether `count` should also give each variable's [probability](crate::Answer::marginals).
    /// That needs the method `components`, and weights that are probabilities.
    pub marginals: bool,
}

impl SolverSettings {
    /// Whether marginals are asked for, and `problem` is one that has them.
    pub(crate) fn wants_marginals(&self, problem: &Problem) -> bool {
        self.marginals && problem.has_probabilities()
    }
}

/// The settings of the task `enumerate`, which lists the satisfying assignments as rows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListSettings {
    /// The most rows to list. Without it, a list keeps within
    /// [`MAX_LISTED_MODELS`](crate::limits::MAX_LISTED_MODELS) and
    /// [`MAX_LISTED_VALUES`](crate::limits::MAX_LISTED_VALUES). Only `cdcl` and `lcg` can list more
    /// than that.
    pub limit: Option<NonZeroU64>,
    /// Whether a row may leave a variable open where either value will do. Only `cdcl` does this.
    pub dont_cares: bool,
    /// The last row of an earlier run with the same settings, for `cdcl` or `lcg` to continue from.
    /// The answer, with its status and count, is then about the rows that come after it.
    pub after: Option<Row>,
}

impl ListSettings {
    /// Returns how many rows to list, if each has this many `columns`.
    pub(crate) fn most_rows(&self, columns: usize) -> u64 {
        let fitting = (MAX_LISTED_VALUES / columns.max(1)).clamp(1, MAX_LISTED_MODELS);
        self.limit.map_or(fitting as u64, NonZeroU64::get)
    }

    /// Returns the user's limit on the rows, if there is one.
    pub(crate) fn row_limit(&self) -> Option<usize> {
        self.limit.map(|limit| limit.get().try_into().unwrap_or(usize::MAX))
    }
}

/// The settings of the method `bdd`, which builds a binary decision diagram.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DiagramSettings {
    /// The names of the variables to test first, separated by commas or spaces. The other variables
    /// follow in the order in which they first appear in the input.
    pub order: String,
    /// Whether to pass over a name in `order` that is unknown or repeated. Otherwise it is an
    /// error.
    pub skips_unknown: bool,
}

/// The settings of the DNA methods, which filter simulated test tubes of strands.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MolecularSettings {
    /// Whether to end the run as soon as the main tube is empty, and skip the remaining steps.
    pub stops_early: bool,
    /// A limit on the strands in one tube, if it is to be lower than the built-in one.
    pub max_strands: Option<u64>,
    /// Whether the methods `lipton` and `distribution` store a tube as a decision diagram, or
    /// strand by strand. `None` takes the quicker way. The tubes hold the same strands either way.
    #[doc(hidden)]
    pub uses_diagrams: Option<bool>,
    /// A limit on the nodes of those diagrams in `lipton`, if it is to be lower than the built-in
    /// one.
    #[doc(hidden)]
    pub max_nodes: Option<usize>,
}

/// The settings of the methods that divide their search among workers.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParallelSettings {
    /// How the method `cofactor` splits a formula into cases.
    pub split: Split,
    /// The method `cofactor` stops splitting a case that has at most this many variables, and
    /// solves it directly.
    pub leaf_variables: Option<u32>,
    /// Whether workers report what they are doing, so that the page can draw it.
    #[doc(hidden)]
    pub shows: bool,
}

/// How the method `cofactor` splits a formula into cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// It chooses a few variables, and makes a case for each assignment to them that satisfies the
    /// clauses over those variables alone.
    #[default]
    Variables,
    /// It chooses a clause, and makes a case for each way to satisfy it.
    Clause,
}

impl Split {
    /// Every kind of split.
    pub const ALL: &[Self] = &[Self::Variables, Self::Clause];

    /// Returns the name used in links and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Variables => "variables",
            Self::Clause => "clause",
        }
    }

    /// Finds the split with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|split| split.name() == name)
    }
}
