//! From what a method found to an answer.

use alloc::{string::String, vec::Vec};

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    Status, check,
    formula::Lit,
    search::{Finding, Query},
    solve::enumerate::Row,
};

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
    /// For `maxsat`: the weight of the soft constraints that the model breaks.
    pub cost: Option<BigUint>,
    /// For `maxsat`: the indices of those constraints.
    pub broken: Option<Vec<usize>>,
    /// For `qbf`, if the outermost player wins: values of that player's first variables that win.
    /// Unlike a model, it is not checked, as that would be another quantified problem.
    pub winning_move: Option<Vec<Lit>>,
    /// For `backbone`: the literals that hold in every model, in the order of their variables.
    pub backbone: Option<Vec<Lit>>,
    /// With [`Status::Unknown`]: the limit at which the run ended.
    pub limit: Option<String>,
    /// For a method that is a race: which of its searches found the answer.
    pub winner: Option<&'static str>,
}

impl Answer {
    pub(crate) fn claimed(query: &Query, finding: Finding) -> Self {
        let only = |status| Self {
            status,
            model: None,
            models: None,
            count: None,
            cost: None,
            rows: None,
            broken: None,
            winning_move: None,
            backbone: None,
            limit: None,
            winner: None,
        };
        let has_models = |has: bool| only(if has { Status::Sat } else { Status::Unsat });
        match finding {
            Finding::Witness(values) if query.goal() => {
                Self { model: Some(values), ..only(Status::Sat) }
            }
            Finding::Witness(values) => Self { model: Some(values), ..only(Status::Invalid) },
            Finding::NoWitness => only(if query.goal() { Status::Unsat } else { Status::Valid }),
            Finding::Backbone(literals) => Self { backbone: Some(literals), ..only(Status::Sat) },
            Finding::OverLimit(message) => Self { limit: Some(message), ..only(Status::Unknown) },
            Finding::WonBy(racer, finding) => {
                Self { winner: Some(racer), ..Self::claimed(query, *finding) }
            }
            Finding::Truth(truth) => only(if truth { Status::True } else { Status::False }),
            Finding::Win(truth, values) => {
                Self { winning_move: Some(values), ..Self::claimed(query, Finding::Truth(truth)) }
            }
            Finding::Listed { .. } => unreachable!("the run has the models"),
            Finding::Count(count) => {
                Self { count: Some(count.clone()), ..has_models(!count.is_zero()) }
            }
            Finding::Models { mut models, is_complete } => {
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
            Finding::Optimum { values, cost } => {
                let broken = check::broken(&query.problem, &values);
                Self { model: Some(values), cost: Some(cost), broken, ..only(Status::Optimal) }
            }
        }
    }
}
