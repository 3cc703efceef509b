//! The algorithms. In each, tube 0 holds the answer at the end.

mod distribution;
mod lipton;
mod ogihara_ray;

use alloc::vec::Vec;

use super::protocol::{Protocol, Step};
use crate::formula::Cnf;

/// A molecular algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Makes every assignment, then filters by each clause.
    Lipton,
    /// Grows assignments a variable at a time, and filters as soon as a clause can fail.
    OgiharaRay,
    /// Grows partial assignments a clause at a time.
    Distribution,
}

struct Description {
    name: &'static str,
    tubes: &'static [&'static str],
    pseudocode: &'static [&'static str],
    write: fn(&Cnf, &mut Protocol),
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[Self::Lipton, Self::OgiharaRay, Self::Distribution];

    /// Its name as a method.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    /// The algorithm with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }

    /// The tubes that it uses.
    pub fn tube_names(self) -> &'static [&'static str] {
        self.description().tubes
    }

    /// Its lines, indented by spaces.
    pub fn pseudocode(self) -> &'static [&'static str] {
        self.description().pseudocode
    }

    pub(super) fn steps(self, cnf: &Cnf, stops_early: bool) -> Vec<Step> {
        let mut protocol = Protocol { stops_early, ..Protocol::default() };
        (self.description().write)(cnf, &mut protocol);
        protocol.steps
    }

    fn description(self) -> &'static Description {
        match self {
            Self::Lipton => &lipton::DESCRIPTION,
            Self::OgiharaRay => &ogihara_ray::DESCRIPTION,
            Self::Distribution => &distribution::DESCRIPTION,
        }
    }
}
