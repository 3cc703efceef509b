//! Boolean satisfiability without `std`: no clock, no threads and no entropy.
//!
//! [`solve()`] answers a text in one line. [`Solver`] takes clauses and assumptions, again and again.
//!
//! For other tasks and methods, or to stop in time, read a text into a [`Problem`](formula::Problem),
//! start a [`Run`] on it, and advance the run by as much work as you can spare at a time:
//!
//! ```
//! use satlab::{Budget, Options, Run, Status, formats};
//!
//! let reading = formats::read("(a -> b) & a", &formats::Hints::default())?;
//! let mut run = Run::start(reading.problem.into(), &Options::default())?;
//! let answer = loop {
//!     if let Some(answer) = run.advance(&mut Budget::new(10_000))? {
//!         break answer;
//!     }
//! };
//! assert_eq!(answer.status, Status::Sat);
//! assert_eq!(answer.model, Some(vec![true, true]));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```
#![no_std]
#![warn(missing_docs)]
// clippy.toml lists the calls that Stop cannot reach.
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

extern crate alloc;

mod bdd;
pub mod check;
pub mod convert;
mod explain;
pub mod formats;
pub mod formula;
pub mod generate;
mod modelling;
pub mod molecular;
pub mod parallel;
pub mod registers;
mod run;
pub mod signal;
pub mod solve;
mod work;

pub use self::{
    explain::{blame, diagram, forecast, layout::layout, refutation, shortest, truth},
    formula::{Lit, Task, limits},
    run::{
        Best, CheckFailure, Error, METHODS, Method, Options, Run, Solved, Solver, Vocabulary, solve,
    },
    solve::cdcl::Outcome,
    work::{
        Answer, Budget, Certificate, DiagramSettings, Equation, Inference, Progress, Refusal,
        SolverSettings, Status, Sum, Techniques, Tuning, Work,
    },
};
