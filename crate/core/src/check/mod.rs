//! Checks answers against the input as it was written. Shares no code with solvers or converters,
//! so that a mistake in one of them cannot vouch for itself.

mod certificate;
pub mod drat;
mod model;
mod program;
mod resolution;

pub(crate) use certificate::certificate_holds;
pub(crate) use model::evaluate_nodes;
pub use model::{broken, cost, evaluate, holds_throughout};
pub(crate) use program::model_agrees;
pub use program::{Evaluation, evaluate_model};
pub(crate) use resolution::Premise;
pub use resolution::refutes;
