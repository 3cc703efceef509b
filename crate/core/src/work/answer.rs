//! What a method claims, and the answer that a run makes of it.

use alloc::{boxed::Box, string::String, vec::Vec};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use super::{Certificate, Query, Status};
use crate::formula::{Lit, Task, Var, limits::MAX_LISTED_MODELS};

/// A value for each listed variable, or `None` where either will do.
pub type Row = Vec<Option<bool>>;

/// What a method found, before it is checked.
pub(crate) enum Claim {
    /// Values of the input's own variables under which it evaluates to [`Query::goal`].
    Witness(Vec<bool>),
    /// There are no such values.
    NoWitness,
    /// There are models, and these literals hold in all of them.
    Backbone(Vec<Lit>),
    /// The run has ended at a limit of the method, as the message says.
    OverLimit(String),
    /// In a race, who found it.
    WonBy(&'static str, Box<Claim>),
    /// The value of a quantified formula.
    Truth(bool),
    /// The same, with values that win for the outermost player.
    Win(bool, Vec<Lit>),
    Count(BigUint),
    Weighed(Box<Weighed>),
    /// In ascending order, over the variables of the projection if there is one.
    Models {
        models: Vec<Vec<bool>>,
        is_complete: bool,
    },
    /// The models have gone through the mailbox.
    Listed {
        is_complete: bool,
    },
    /// A model of the hard constraints, and the least weight that any model breaks.
    Optimum {
        values: Vec<bool>,
        cost: BigUint,
    },
}

/// A count, with its weight.
pub(crate) struct Weighed {
    pub count: BigUint,
    pub weight: BigRational,
    pub marginals: Option<Vec<(Var, BigRational)>>,
}

impl Claim {
    /// From the first models, with one past the limit if there is one.
    pub fn listing(mut models: Vec<Vec<bool>>) -> Self {
        let is_complete = models.len() <= MAX_LISTED_MODELS;
        models.truncate(MAX_LISTED_MODELS);
        Self::Models { models, is_complete }
    }

    /// From whether each variable is true in every model, and whether in any.
    pub fn backbone(variables: &[Var], always: &[bool], ever: &[bool]) -> Self {
        let fixed = variables
            .iter()
            .zip(always.iter().zip(ever))
            .filter(|(_, (always, ever))| always == ever);
        Self::Backbone(fixed.map(|(var, (&value, _))| var.lit(value)).collect())
    }
}

/// The result of a run. Its models and its cost have been checked against the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Status,
    /// The model, counterexample or optimum, indexed by [`Var::index`](crate::formula::Var::index).
    pub model: Option<Vec<bool>>,
    /// For `enumerate`. Under a projection, each has values for its variables alone, in their order.
    pub models: Option<Vec<Vec<bool>>>,
    /// For `enumerate` with don't-cares, in place of `models`. No two rows have a model in common.
    pub rows: Option<Vec<Row>>,
    /// For `count`, and for `enumerate` if the list is complete.
    pub count: Option<BigUint>,
    /// For `count`, if literals have weights: the sum of the weights of the models.
    pub weighted_count: Option<BigRational>,
    /// Beside that, if they were [asked for](super::SolverSettings::marginals): the probability that each
    /// counted variable is true, given the formula.
    pub marginals: Option<Vec<(Var, BigRational)>>,
    /// For `maxsat`: the weight of the soft constraints that the model breaks.
    pub cost: Option<BigUint>,
    /// For `maxsat`: the indices of those constraints.
    pub broken: Option<Vec<usize>>,
    /// For `qbf`, if the outermost player wins: values of that player's first variables that win.
    pub winning_move: Option<Vec<Lit>>,
    /// Whether that move still won when the rest was solved again with it fixed. That is another
    /// quantified problem, so it is given up after a fraction of a second.
    pub is_move_checked: bool,
    /// For `backbone`: the literals that hold in every model, in the order of their variables.
    pub backbone: Option<Vec<Lit>>,
    /// With [`Status::Unknown`]: the limit at which the run ended.
    pub limit: Option<String>,
    /// For a method that is a race: which of its searches found the answer.
    pub winner: Option<&'static str>,
    /// The argument that showed that there is no model, if search alone did not. It has been checked.
    pub certificate: Option<Certificate>,
}

impl Answer {
    pub(crate) fn only(status: Status) -> Self {
        Self {
            status,
            model: None,
            models: None,
            count: None,
            weighted_count: None,
            marginals: None,
            is_move_checked: false,
            cost: None,
            rows: None,
            broken: None,
            winning_move: None,
            backbone: None,
            limit: None,
            winner: None,
            certificate: None,
        }
    }

    /// Not yet checked.
    pub(crate) fn claimed(query: &Query, claim: Claim) -> Self {
        let only = Self::only;
        let has_models = |has: bool| only(if has { Status::Sat } else { Status::Unsat });
        match claim {
            Claim::Witness(values) if query.goal() => {
                Self { model: Some(values), ..only(Status::Sat) }
            }
            Claim::Witness(values) => Self { model: Some(values), ..only(Status::Invalid) },
            Claim::NoWitness => only(if query.goal() { Status::Unsat } else { Status::Valid }),
            Claim::Backbone(literals) => Self { backbone: Some(literals), ..only(Status::Sat) },
            Claim::OverLimit(message) => Self { limit: Some(message), ..only(Status::Unknown) },
            Claim::WonBy(racer, claim) => {
                Self { winner: Some(racer), ..Self::claimed(query, *claim) }
            }
            Claim::Truth(truth) => only(if truth { Status::True } else { Status::False }),
            Claim::Win(truth, values) => {
                Self { winning_move: Some(values), ..Self::claimed(query, Claim::Truth(truth)) }
            }
            Claim::Listed { .. } => unreachable!("the run has the models"),
            Claim::Count(mut count) => {
                if let (Task::Count, Some(factor)) = (query.task, &query.problem.multiplier) {
                    count *= factor;
                }
                let weighs_nothing =
                    count.is_zero() && query.task == Task::Count && query.problem.weights.is_some();
                let weighted_count = weighs_nothing.then(BigRational::zero);
                Self { count: Some(count.clone()), weighted_count, ..has_models(!count.is_zero()) }
            }
            Claim::Weighed(weighed) => {
                let Weighed { count, mut weight, marginals } = *weighed;
                query
                    .problem
                    .multiplier
                    .iter()
                    .for_each(|factor| weight *= BigInt::from(factor.clone()));
                Self {
                    weighted_count: Some(weight),
                    marginals,
                    ..Self::claimed(query, Claim::Count(count))
                }
            }
            Claim::Models { mut models, is_complete } => {
                let limit = query
                    .listing
                    .limit
                    .map_or(usize::MAX, |limit| limit.get().try_into().unwrap_or(usize::MAX));
                let is_complete = is_complete && models.len() <= limit;
                models.truncate(limit);
                let (count, verdict) =
                    (is_complete.then(|| models.len().into()), has_models(!models.is_empty()));
                Self { models: Some(models), count, ..verdict }
            }
            Claim::Optimum { values, cost } => {
                Self { model: Some(values), cost: Some(cost), ..only(Status::Optimal) }
            }
        }
    }
}
