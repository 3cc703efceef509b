//! DIMACS CNF, and its relatives WCNF, QDIMACS and iCNF.
//!
//! The reader is lenient where the meaning is plain, and leaves a notice where it made allowances:
//! `0` ends a clause and a line end does not; `%` ends the file; the header may be missing or
//! wrong; the last `0` may be missing.

pub(super) mod doubts;
mod extensions;
pub(super) mod lists;
mod literal_weights;
mod multiplier;
mod prefix;
mod reader;
mod weights;
mod words;
pub(crate) mod writer;

pub(super) use reader::{clause_spans, read};
pub use writer::{counting_lines, write};
