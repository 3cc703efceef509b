//! The ground that everything else stands on: variables, formulas, clauses and problems.

mod argument;
mod cnf;
mod dag;
pub mod limits;
mod literal;
pub mod model;
mod names;
mod problem;
mod task;
mod weights;

pub use argument::Argument;
pub(crate) use argument::Extent;
pub use cnf::{Cnf, WeightedCnf};
pub(crate) use dag::widen;
pub use dag::{Dag, NodeId, Op, Quantifier, Relation};
pub use literal::{Lit, Var};
pub use names::Names;
pub use problem::{Body, Constraint, Formula, Problem};
pub use task::Task;
pub(crate) use weights::Odds;
pub use weights::Weights;

/// The range of item `index` in a flat store that records only where each item ends.
pub(crate) fn item_range(ends: &[u32], index: usize) -> core::ops::Range<usize> {
    let start = index.checked_sub(1).map_or(0, |previous| ends[previous]);
    start as usize..ends[index] as usize
}
