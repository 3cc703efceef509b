//! Register allocation as weighted MaxSAT, after Eisner's lecture on satisfiability.
//!
//! ```
//! use satlab::{Budget, Options, Run, formats, registers::Allocation};
//!
//! let allocation = Allocation::new("x = y * z; w = x + y", 2)?;
//! let problem = formats::read(&allocation.formula(), &Default::default())?.problem;
//! let mut run = Run::start(problem.clone().into(), &Options::default())?;
//! let model = run.advance(&mut Budget::unlimited())?.unwrap().model.unwrap();
//! let code = allocation.decode(|name| problem.names.find(name).is_some_and(|var| model[var.index()]))?;
//! assert_eq!(code.len(), 5); // two loads, two computes and a store
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod decode;
mod encode;
mod program;
mod source;

use alloc::{string::String, vec::Vec};

use self::program::Program;
pub use self::{
    decode::{Argument, Instruction, Misfit},
    program::Operator,
};
use crate::formats::ReadError;

/// The most operations in a program. Its formula grows with their cube.
pub const MAX_OPERATIONS: usize = 60;
/// What a load or a store costs.
pub const MEMORY_CYCLES: u64 = 150;

/// Straight-line code, and the number of registers that it must do with.
pub struct Allocation {
    source: String,
    program: Program,
    registers: u32,
}

impl Allocation {
    /// Reads assignments such as `x = y * (z + 1)`, and perhaps `return x, y`. With no `return`, the
    /// results are the variables whose last value nothing reads.
    pub fn new(source: &str, registers: u32) -> Result<Self, ReadError> {
        Ok(Self { source: source.into(), program: source::read(source)?, registers })
    }

    /// Each variable that the code reads before setting it, and its place in memory.
    pub fn inputs(&self) -> Vec<(&str, &str)> {
        self.program.places(self.program.inputs())
    }

    /// Each result, and its place in memory. A variable that changes has a place for each value.
    pub fn outputs(&self) -> Vec<(&str, &str)> {
        self.program.places(self.program.outputs.iter().copied())
    }
}
