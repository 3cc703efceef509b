//! Conversions between forms of a problem.

mod cardinality;
mod clausal;
mod entailment;
pub(crate) mod expand;
pub(crate) mod export;
pub mod forms;
mod gates;
mod own_clauses;
mod polarity;
mod prenex;
mod rectify;
mod subsets;
mod tracing;
mod tseitin;

pub use cardinality::MAX_COUNTER_CELLS;
pub(crate) use clausal::Clausal;
pub use entailment::entailment;
pub use expand::MAX_EXPANSION_STEPS;
pub use own_clauses::own_clauses;
pub(crate) use prenex::Prenex;
pub use tracing::{LineCost, TracedClauses, line_costs};
pub(crate) use tseitin::{Apart, tseitin_apart};
pub use tseitin::{tseitin, tseitin_negated};

use crate::formula::limits::Grouped;

/// Why a problem cannot be converted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// Clauses cannot say "for all".
    #[error("a formula with quantifiers cannot be written as plain clauses")]
    Quantified,
    /// What is named here has no room for quantifiers.
    #[error("the {0} is only for a formula without quantifiers")]
    HasQuantifiers(&'static str),
    /// The target has no weights.
    #[error("this form has no soft constraints, so they would be lost; WCNF keeps them")]
    Weighted,
    /// The result would have this size.
    #[error(
        "the {} would have {size}; the limit is {} literals. Tseitin's transformation stays small",
        .form.title(),
        Grouped(forms::MAX_LITERALS)
    )]
    TooLarge {
        /// What was asked for.
        form: forms::Form,
        /// Before repeated and needless parts are dropped.
        size: forms::Size,
    },
    /// A hard constraint would need a weight that does not fit 64 bits.
    #[error(
        "the soft constraints together weigh too much: a weight above them all would not fit 64 bits"
    )]
    WeightTooLarge,
    /// DIMACS holds only clauses.
    #[error("the {} is not made of clauses, so it cannot be written as DIMACS", .0.title().trim_end_matches(" by distribution"))]
    NotClauses(forms::Form),
    /// Two models with different unknowns have no solutions in common to compare.
    #[error("two models can be compared only if they declare the same unknowns over the same sets")]
    OtherUnknowns,
    /// The target has no projection.
    #[error("this form has no projection, so it would be lost; DIMACS keeps it")]
    Projected,
    /// The target cannot give literals these weights.
    #[error(
        "this form cannot keep the weights of the literals, so they would be lost; DIMACS keeps them"
    )]
    LiteralWeights,
    /// The cardinality constraints need this many helper variables.
    #[error(
        "the cardinality constraints would need {} helper variables; the limit is {}",
        Grouped(*.0),
        Grouped(MAX_COUNTER_CELLS)
    )]
    CountersTooLarge(u64),
    /// Spelling out inner quantifiers or cardinality takes too long.
    #[error(
        "spelling out the inner quantifiers or cardinality constraints goes past the limit of {} steps",
        Grouped(MAX_EXPANSION_STEPS)
    )]
    ExpansionTooLarge,
}
