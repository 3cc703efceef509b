//! The solvers.

pub(crate) mod backbone;
pub(crate) mod brute;
pub mod cdcl;
mod circuit;
pub mod conflict;
pub(crate) mod count;
pub(crate) mod diagram;
pub mod enumerate;
pub(crate) mod maxsat;
pub(crate) mod qbf;
pub(crate) mod resolution;
mod simplify;
pub(crate) mod structure;
pub(crate) mod terms;
pub mod trace;
pub mod two_sat;
