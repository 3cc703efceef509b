//! Shows why an answer is what it is, with the help of both solvers and checkers.

pub mod blame;
pub mod diagram;
pub mod forecast;
pub(crate) mod layout;
pub mod refutation;
pub mod shortest;
pub mod truth;
