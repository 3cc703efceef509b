//! Signal machines: dimensionless signals move along a line at constant speeds, and rules say what
//! comes out when they meet (Durand-Lose). The engine knows nothing of SAT; [`cloud`] builds on it.
//!
//! ```
//! use satlab::Work;
//! use satlab::signal::{Ending, Limits, Simulation, text};
//!
//! let machine = text::read("speed 1: right\nspeed -2: left\nleft right ->\nat 0: right\nat 1: left")?;
//! let mut simulation = Simulation::new(machine.into(), Limits::default());
//! assert_eq!(simulation.finish(), Ending::Halted);
//! assert_eq!(simulation.time().to_string(), "1/3");
//! # Ok::<(), satlab::formats::ReadError>(())
//! ```

mod calendar;
pub mod cloud;
mod diagram;
mod grid;
mod int;
mod line;
mod machine;
mod simulation;
pub mod text;

pub use diagram::{Diagram, Segment};
pub use machine::{Machine, MachineError, MetaId, MetaSignal, Rule};
pub use simulation::{Ending, Limits, Simulation, Tally};

/// An exact speed, position or time.
pub type Ratio = num_rational::BigRational;
