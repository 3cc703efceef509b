//! The best model of an unfinished optimisation.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::{
    check,
    formula::Problem,
    work::{Answer, Status},
};

/// A model of the hard constraints that is not known to be optimal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Best {
    /// A value for each variable.
    pub model: Vec<bool>,
    /// The weight that it breaks.
    pub cost: BigUint,
    /// The indices of the constraints that it breaks.
    pub broken: Vec<usize>,
}

impl Best {
    pub(super) fn checked(problem: &Problem, model: Vec<bool>, claimed: u128) -> Option<Self> {
        let cost = check::cost(problem, &model).filter(|cost| {
            *cost == claimed.into() && check::model_agrees(problem, &model, true, Some(cost))
        })?;
        Some(Self { broken: check::broken(problem, &model)?, model, cost })
    }
}

/// The answer of a run that is stopped now.
impl From<Best> for Answer {
    fn from(Best { model, cost, broken }: Best) -> Self {
        Self {
            model: Some(model),
            cost: Some(cost),
            broken: Some(broken),
            ..Self::only(Status::Unknown)
        }
    }
}
