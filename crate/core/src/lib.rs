//! Boolean satisfiability without `std`: no clock, no threads and no entropy.
//!
//! Read a text into a [`Problem`](formula::Problem), start a [`Run`] on it, and advance the run
//! by as much work as you can spare at a time:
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

extern crate alloc;

mod answer;
pub mod check;
mod checking;
pub mod convert;
pub mod formats;
pub mod formula;
pub mod generate;
mod interim;
mod lanes;
pub mod limits;
mod methods;
pub mod molecular;
mod pace;
pub mod parallel;
pub mod registers;
mod run;
mod search;
pub mod signal;
pub mod solve;
mod task;
pub mod truth;
mod work;

pub use answer::Answer;
pub use interim::Best;
pub use methods::{METHODS, Method};
pub use run::{CheckFailure, Options, Run};
pub use search::Refusal;
pub use task::{Status, Task};
pub use work::{Budget, Progress, Work};
