//! Conversions between forms of a problem.

mod cardinality;
pub(crate) mod expand;
mod gates;
mod prenex;
mod rectify;
mod tseitin;

pub use cardinality::MAX_COUNTER_CELLS;
pub use expand::MAX_EXPANSION_STEPS;
pub(crate) use prenex::Prenex;
pub(crate) use tseitin::{Apart, tseitin_apart};
pub use tseitin::{tseitin, tseitin_negated};

use crate::limits::Grouped;

/// Why a problem cannot be converted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// Clauses cannot say "for all".
    #[error("a formula with quantifiers cannot be written as plain clauses")]
    Quantified,
    /// The target has no weights.
    #[error("this form has no soft constraints, so they would be lost; WCNF keeps them")]
    Weighted,
    /// The target has no projection.
    #[error("this form has no projection, so it would be lost; DIMACS keeps it")]
    Projected,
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
