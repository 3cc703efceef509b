//! Shows why an answer is what it is, with the help of both solvers and checkers.

pub mod blame;
pub(crate) mod layout;
pub mod truth;
