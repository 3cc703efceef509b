//! Search that is cut into jobs for many workers. There are no threads here: a [`Coordinator`] and
//! its [`Worker`]s only exchange [`Order`]s and [`Report`]s, which the host carries.
//!
//! A report says what a worker has settled since its last one, and which jobs cover exactly the
//! rest. So a worker can die at any moment: its jobs, as last reported, are handed out again, and
//! nothing is lost or counted twice.

pub mod boards;
pub mod cofactor;
mod coordinator;
mod messages;
mod sight;
pub(crate) mod sweep;
mod team;
mod worker;

pub use coordinator::Coordinator;
pub use messages::{Conclusion, Order, Report};
pub use sight::{BoardSight, JoinSight, NodeSight, Picture};
pub use team::Team;
pub(crate) use team::start_alone;
pub(crate) use worker::Labour;
pub use worker::Worker;

/// How a parallel method is run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// For `cofactor`.
    pub split: cofactor::Split,
    /// For `cofactor`, the paper's n0: a node with no more variables than this is a leaf.
    pub leaf_variables: Option<u32>,
    /// Whether workers report a [`Picture`].
    pub shows: bool,
}
