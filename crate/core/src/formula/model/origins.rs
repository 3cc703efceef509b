//! Which choice of loop values made each ground constraint. Constraints of one loop share the values
//! of the loops round it.

use alloc::{format, string::String, vec::Vec};

use super::syntax::Slot;

/// A loop variable with its value, within the loops before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub outer: Option<u32>,
    pub slot: u32,
    pub label: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// That of the innermost loop variable.
    pub choice: Option<u32>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The text says it.
    Stated,
    /// It says that unknowns have proper values, or something that follows from that.
    Background,
    /// It is one step of the objective.
    Objective,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    /// One for each constraint, or for each premise of an argument.
    pub list: Vec<Origin>,
    pub choices: Vec<Choice>,
    pub labels: Vec<String>,
}

impl Origins {
    /// Such as `r = 3, c = 4`.
    pub fn describe(&self, constraint: usize, slots: &[Slot]) -> Option<String> {
        let choice = |index: u32| self.choices[index as usize];
        let innermost = choice(self.list.get(constraint)?.choice?);
        let mut parts: Vec<_> =
            core::iter::successors(Some(innermost), |own| own.outer.map(choice))
                .map(|own| {
                    format!(
                        "{} = {}",
                        slots[own.slot as usize].name, self.labels[own.label as usize]
                    )
                })
                .collect();
        parts.reverse();
        Some(parts.join(", "))
    }
}
