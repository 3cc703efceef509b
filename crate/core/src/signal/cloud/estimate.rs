//! What a beam will cost, known before a single collision.

use alloc::{format, string::String};

use super::beam::Beam;
use crate::{formula::limits::Grouped, work::Refusal};

/// A run's size. Each of the 2^k splits of level k crosses the beam with its own reflection, so the
/// collisions grow with 2^n times the square of the beam's length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// The signals in the beam.
    pub beam: u64,
    /// The levels that decide a variable.
    pub levels: u32,
    /// Usually within a factor of two. Saturates.
    pub collisions: u64,
    /// The beam was too large to spell out, and the figures are lower bounds.
    is_rough: bool,
}

impl Estimate {
    pub(super) fn of(beam: &Beam, levels: usize) -> Self {
        // A run of these loses one signal at each level.
        const USED_UP: [&str; 7] = ["beta", "alpha", "zeta", "add", "max", "exists", "forall"];
        let length_at = |level: usize| -> u64 {
            let runs = beam.signals.chunk_by(|a, b| a == b);
            let left = |run: &[&str]| {
                run.len().saturating_sub(if USED_UP.contains(&run[0]) { level } else { 0 })
            };
            runs.map(|run| left(run) as u64).sum()
        };
        let at_level = |level: usize| {
            let length = length_at(level);
            let crossings = length * length / if level < levels { 2 } else { 8 };
            (crossings + 4 * length + 8) << level
        };
        let collisions = (0..=levels).map(at_level).sum();
        Self { beam: length_at(0), levels: levels as u32, collisions, is_rough: false }
    }

    pub(super) fn rough(beam: u64, levels: u32) -> Self {
        let collisions =
            beam.saturating_mul(beam.div_ceil(8)).saturating_mul(2_u64.saturating_pow(levels));
        Self { beam, levels, collisions, is_rough: true }
    }

    pub(super) fn check(&self, limit: u64) -> Result<(), Refusal> {
        if self.collisions > limit { Err(self.refusal(limit)) } else { Ok(()) }
    }

    pub(super) fn refusal(&self, limit: u64) -> Refusal {
        let (about, at_least) =
            if self.is_rough { ("roughly", "at least ") } else { ("about", "") };
        let collisions = match self.collisions {
            u64::MAX => "more than 10^19".into(),
            collisions => format!("{about} {}", two_digits(collisions)),
        };
        Refusal::TooLarge(format!(
            "the signal machine would need {collisions} collisions, for a beam of {at_least}{} signals \
             and 2^{} leaves; it takes at most {} variables, and here the limit is {} collisions",
            Grouped(self.beam),
            self.levels,
            super::MAX_LEVELS,
            two_digits(limit),
        ))
    }
}

/// Rounded down to two digits, since more would claim too much.
fn two_digits(number: u64) -> String {
    let unit = 10_u64.pow(number.max(10).ilog10() - 1);
    format!("{}", Grouped(number / unit * unit))
}
