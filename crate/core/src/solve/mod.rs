//! The solvers.

pub(crate) mod brute;
pub mod cdcl;
