//! Decomposition by cofactors, after Desai and Sule, "Generalized cofactors and decomposition of
//! Boolean satisfiability problems".
//!
//! A node is a cube of literals, and stands for the formula reduced by them. Its children divide it
//! without overlap, so their counts add up and their models can be put side by side. Unlike in the
//! paper, C2 and C3 stay in one job: they share variables, and solving them apart is unsound.

mod algebra;
mod cubes;
mod leaf;
mod reduce;
mod search;
mod split;

use alloc::vec::Vec;

pub use algebra::{Function, MAX_TABLE_VARIABLES};
pub use cubes::cubes;
pub use reduce::substitute;
pub(crate) use search::{MAX_VARIABLES, parallel_search};
use serde::{Deserialize, Serialize};
pub use split::partial_assignments;

use crate::formula::Lit;
pub use crate::work::Split;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Node {
    cube: Vec<Lit>,
    /// How many of the literals are its parent's.
    inherited: usize,
    pub(super) path: Vec<u16>,
    /// Its part of the whole search, for the progress bar.
    share: u64,
}
