//! The table of methods, and running one to a checked answer. No other folder imports this one.

mod best;
mod checking;
mod incremental;
mod methods;
mod one_call;
mod options;
mod rows;
mod runner;
mod vocabulary;
mod workers;

pub use self::{
    best::Best,
    incremental::Solver,
    methods::{METHODS, Method},
    one_call::{Error, Solved, solve},
    options::Options,
    runner::{CheckFailure, Run},
    vocabulary::Vocabulary,
};
