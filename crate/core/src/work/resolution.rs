//! A line of a resolution refutation: what its search writes, and its checker reads.

use alloc::vec::Vec;

use crate::formula::Lit;

/// A clause, and the reason for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inference {
    /// In the order of its variables.
    pub clause: Vec<Lit>,
    /// The positions of the two earlier lines whose resolvent it is; `None` for an input clause.
    pub from: Option<[usize; 2]>,
}
