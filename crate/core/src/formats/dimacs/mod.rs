//! DIMACS CNF, and its relatives WCNF and QDIMACS.
//!
//! The reader is lenient where the meaning is plain, and leaves a notice where it made allowances:
//! `0` ends a clause and a line end does not; `%` ends the file; the header may be missing or
//! wrong; the last `0` may be missing.

pub(super) mod doubts;
pub(super) mod lists;
pub(crate) mod multiplier;
mod prefix;
mod reader;
mod weights;
mod words;
pub(crate) mod writer;

pub(super) use reader::{clause_spans, read};
pub use writer::write;
