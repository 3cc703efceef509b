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
