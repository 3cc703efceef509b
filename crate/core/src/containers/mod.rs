//! Data structures that several algorithms share.
//!
//! - [`Occurrences`] says in which clauses each literal occurs.
//! - [`Block`] holds 64 or 128 truth values, so that one instruction works on all of them.
//! - [`fingerprint`] tells sets apart by one number.

mod fingerprint;
mod lanes;
mod occurrences;

pub(crate) use self::{fingerprint::fingerprint, lanes::Block, occurrences::Occurrences};
