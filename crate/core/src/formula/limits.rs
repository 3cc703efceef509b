//! The limits on input. A method's own limit is in its row of [`METHODS`](crate::METHODS).

use core::fmt;

/// The longest text, in bytes of UTF-8.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// The longest text that a suggestion rewrites.
pub const MAX_REWRITTEN_BYTES: usize = 1 << 20;
/// The most variables that an input may declare or use.
pub const MAX_VARIABLES: u32 = 5_000_000;
/// The most brackets that may be open at once.
pub const MAX_NESTING: usize = 10_000;

/// The most loop steps that grounding a model takes.
pub const MAX_LOOP_STEPS: u64 = 50_000_000;
/// The checker runs a model in one go, so this bounds how long that takes.
pub(crate) const MAX_OPERATIONS: u64 = 12 * MAX_LOOP_STEPS;
/// The most formula nodes that a model is grounded into.
pub const MAX_GROUND_NODES: u64 = 20_000_000;
/// The most brackets, operators and loops that may lie within each other in a model.
pub const MAX_MODEL_NESTING: usize = 100;
/// The largest number in a model, and in any step of its arithmetic.
pub const MAX_MODEL_NUMBER: i128 = 10_i128.pow(30);
pub(crate) const NUMBER_TOO_LARGE: &str = "this goes past the limit of 10^30 for numbers";

/// The most models that `enumerate` lists, unless it is given a limit.
pub const MAX_LISTED_MODELS: usize = 1 << 16;
/// The most values that `cdcl` lists in all, unless it is given a limit.
pub const MAX_LISTED_VALUES: usize = 1 << 24;

/// Displays a number with commas between thousands, as every message does.
pub(crate) struct Grouped(pub u64);

impl fmt::Display for Grouped {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0..1000 => write!(out, "{}", self.0),
            number => write!(out, "{},{:03}", Grouped(number / 1000), number % 1000),
        }
    }
}
