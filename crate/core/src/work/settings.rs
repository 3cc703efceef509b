//! The options that only some methods look at, a group for each kind of method.

use alloc::string::String;
use core::num::NonZeroU64;

use super::{Row, Tuning};

/// For clause learning, and the solvers that are built on it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolverSettings {
    /// Only tests have a reason to change it.
    pub tuning: &'static Tuning,
    /// Leaves out the parity and counting arguments, to show clause learning blow up without them.
    pub learning_only: bool,
    /// For `count` by `components`, if the weights are probabilities: asks for
    /// [`Answer::marginals`](super::Answer::marginals).
    pub marginals: bool,
}

/// How to list models.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListSettings {
    /// The most rows. The default keeps to [`MAX_LISTED_MODELS`](crate::limits::MAX_LISTED_MODELS)
    /// and [`MAX_LISTED_VALUES`](crate::limits::MAX_LISTED_VALUES), and only `cdcl` goes past that.
    pub limit: Option<NonZeroU64>,
    /// For `cdcl`: leaves a variable open where it no longer has any bearing on the formula.
    pub dont_cares: bool,
    /// For `cdcl`: a row of an earlier run with the same settings. The answer, with its status and
    /// count, is then about the models that come after it.
    pub after: Option<Row>,
}

/// How a decision diagram is built.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DiagramSettings {
    /// The names of the top variables, between commas or spaces. The others follow as they first appear.
    pub order: String,
    /// Whether a name there that is unknown or repeated is passed over, and not an error.
    pub skips_unknown: bool,
}

/// How a molecular algorithm is run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MolecularSettings {
    /// Ends the run as soon as the main tube is empty.
    pub stops_early: bool,
    /// Lowers the limit on the strands in one tube.
    pub max_strands: Option<u64>,
    /// Whether Lipton and Distribution keep their tubes as diagrams, or strand by strand. By default they take
    /// what is quicker. The tubes hold the same either way.
    pub uses_diagrams: Option<bool>,
    /// Lowers the limit on the nodes of Lipton's diagrams.
    pub max_nodes: Option<usize>,
}

/// How a parallel method is run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParallelSettings {
    /// For `cofactor`.
    pub split: Split,
    /// For `cofactor`, the paper's n0: a node with no more variables than this is a leaf.
    pub leaf_variables: Option<u32>,
    /// Whether workers report a [`Picture`](crate::parallel::Picture).
    pub shows: bool,
}

/// How the method `cofactor` divides a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// The paper's `Decompose`: by the assignments to a few variables X1 that satisfy the clauses C1
    /// over X1 alone.
    #[default]
    Variables,
    /// By the ways to satisfy one clause.
    Clause,
}

impl Split {
    /// Both.
    pub const ALL: &[Self] = &[Self::Variables, Self::Clause];

    /// The name used in links and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Variables => "variables",
            Self::Clause => "clause",
        }
    }

    /// The split with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|split| split.name() == name)
    }
}
