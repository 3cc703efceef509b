//! The algorithms that answer questions about a formula. A *model* is a value for each variable
//! that makes the formula true. `run/methods.rs` says which module serves which task.
//!
//! | Module | What it does |
//! |---|---|
//! | `cdcl` | Finds a model by clause learning. Start here: most of the others build on it. |
//! | `enumerate` | Lists the models. |
//! | `count` | Counts them without listing them. |
//! | `backbone` | Finds the literals that hold in every model. |
//! | `maxsat` | Finds a model that breaks the least weight of soft constraints. |
//! | `lcg` | Solves and optimises over integers, without turning them into clauses first. |
//! | `qbf` | Decides formulas with "for all" and "there exists". |
//! | `conflict` | Finds a few constraints that cannot all hold. |
//! | `resolution` | Finds a proof by resolution that is short enough to read. |
//! | `trace` | Records a search step by step, for teaching. |
//! | `brute`, `diagram` | Answer by a truth table, and by a decision diagram. |
//! | `two_sat`, `terms` | Answer in linear time for formulas of special shapes. |
//! | `structure` | Seeks parity and pigeonhole arguments beside another search. |
//! | `simplify`, `circuit` | Make clauses simpler for the searches above. |

pub(crate) mod backbone;
pub(crate) mod brute;
pub mod cdcl;
mod circuit;
pub mod conflict;
pub(crate) mod count;
pub(crate) mod diagram;
pub mod enumerate;
mod factor;
pub(crate) mod lcg;
pub(crate) mod maxsat;
pub(crate) mod qbf;
pub(crate) mod resolution;
mod simplify;
pub(crate) mod structure;
pub(crate) mod terms;
pub mod trace;
pub mod two_sat;
