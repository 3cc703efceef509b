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
mod picture;
pub(crate) mod sweep;
mod team;
mod worker;

pub use coordinator::Coordinator;
pub use messages::{Conclusion, Order, Report};
/// The names of the first release.
#[doc(hidden)]
pub use picture::{BoardPicture as BoardSight, JoinPicture as JoinSight, NodePicture as NodeSight};
pub use picture::{BoardPicture, JoinPicture, NodePicture, Picture};
pub use team::Team;
pub(crate) use team::start_alone;
pub(crate) use worker::ParallelSearch;
pub use worker::Worker;

pub use crate::work::ParallelSettings as Settings;
