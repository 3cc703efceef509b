//! Three algorithms that solve SAT in test tubes of DNA, after Carley, "Solving Satisfiability with
//! Molecular Algorithms". A strand spells an assignment; a tube is a collection of strands.
//!
//! An [`Algorithm`] turns clauses into a protocol of [`Step`]s, and a [`Lab`] carries them out on
//! real tubes and counts what it does.
//!
//! ```
//! use satlab::molecular::{Algorithm, Lab, Settings};
//! use satlab::{Work, generate};
//!
//! let mut lab = Lab::new(Algorithm::Lipton, &generate::ksat(3, 4, 1, 7)?, &Settings::default())?;
//! lab.finish()?;
//! assert_eq!(lab.size(lab.last_tube()), 14);
//! assert_eq!(lab.counters().extract, 3);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod algorithms;
mod lab;
mod method;
mod oligo;
mod protocol;
mod tubes;

pub use algorithms::Algorithm;
pub use lab::{Counters, Lab, MAX_VARIABLES, Overflow};
pub(crate) use method::start;
pub use oligo::oligonucleotides;
pub use protocol::{Operation, Step, TubeId};

pub use crate::work::MolecularSettings as Settings;
