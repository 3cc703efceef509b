//! The table of methods, and running one to a checked answer. No other folder imports this one.

mod best;
mod checking;
mod methods;
mod options;
mod rows;
mod runner;
mod workers;

pub use self::{
    best::Best,
    methods::{METHODS, Method},
    options::Options,
    runner::{CheckFailure, Run},
};
