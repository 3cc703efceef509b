//! QCIR-G14, the circuit format for quantified formulas.
//!
//! The reader takes statements in any order, empty gates, quantifier gates, keywords in any letter
//! case, and a file with no header. A name that nothing declares is a free variable, with a notice.

mod circuit;
mod statements;
mod writer;

pub(super) use circuit::read;
pub(super) use statements::starts_without_header;
pub(crate) use writer::write;
