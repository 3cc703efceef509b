//! From what a method found to an answer that has been checked.

use alloc::{string::String, vec::Vec};

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    Budget, Status, Task, check, convert,
    formula::{Lit, Problem},
    search::{Finding, Query},
    solve::cdcl::{Outcome, Solver},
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
    /// For `count`, and for `enumerate` if the list is complete.
    pub count: Option<BigUint>,
    /// For `maxsat`: the weight of the soft constraints that the model breaks.
    pub cost: Option<BigUint>,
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
            Finding::Count(count) => {
                Self { count: Some(count.clone()), ..has_models(!count.is_zero()) }
            }
            Finding::Models { models, is_complete } => {
                let (count, verdict) =
                    (is_complete.then(|| models.len().into()), has_models(!models.is_empty()));
                Self { models: Some(models), count, ..verdict }
            }
            Finding::Optimum { values, cost } => {
                Self { model: Some(values), cost: Some(cost), ..only(Status::Optimal) }
            }
        }
    }
}

/// Checks an answer by a budget, since a list of models can be long.
#[derive(Default)]
pub(crate) struct Checking {
    checked_models: usize,
    /// Finds values for the variables that a projection hides. The checker has the last word.
    completer: Option<Solver>,
}

impl Checking {
    /// Whether the answer passes, once that is known.
    pub fn advance(&mut self, query: &Query, answer: &Answer, budget: &mut Budget) -> Option<bool> {
        let problem = &*query.problem;
        let models = answer.models.as_deref().unwrap_or_default();
        while let Some(model) = models.get(self.checked_models) {
            if budget.is_spent() {
                return None;
            }
            budget.spend(problem.size() as u64 + 1);
            // Methods list in ascending order, which also shows that no model is there twice.
            let is_new =
                models[..self.checked_models].last().is_none_or(|previous| previous < model);
            let values = self.completed(problem, model);
            if !is_new || values.and_then(|values| check::evaluate(problem, &values)) != Some(true)
            {
                return Some(false);
            }
            self.checked_models += 1;
        }
        Some(answer.model.as_ref().is_none_or(|values| match query.task {
            Task::MaxSat => {
                check::cost(problem, values).is_some_and(|cost| Some(cost) == answer.cost)
            }
            _ => check::evaluate(problem, values) == Some(query.goal()),
        }))
    }

    fn completed(&mut self, problem: &Problem, model: &[bool]) -> Option<Vec<bool>> {
        let Some(shown) = &problem.projection else { return Some(model.to_vec()) };
        if self.completer.is_none() {
            self.completer = Some(Solver::from(&convert::tseitin(problem).ok()?));
        }
        let assumed: Vec<Lit> =
            shown.iter().zip(model).map(|(var, &value)| var.lit(value)).collect();
        let Outcome::Model(mut values) = self.completer.as_mut()?.solve(&assumed) else {
            return None;
        };
        values.truncate(problem.names.count() as usize);
        shown.iter().map(|var| &values[var.index()]).eq(model).then_some(values)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::formats::{Hints, read};

    fn passes(text: &str, task: Task, finding: Finding) -> bool {
        let query = Query {
            problem: read(text, &Hints::default()).unwrap().problem.into(),
            task,
            seed: 0,
            molecular: Default::default(),
            parallel: Default::default(),
        };
        let answer = Answer::claimed(&query, finding);
        Checking::default().advance(&query, &answer, &mut Budget::unlimited()).unwrap()
    }

    #[test]
    fn a_wrong_witness_fails() {
        let passes =
            |task, values: &[bool]| passes("a & !b", task, Finding::Witness(values.into()));
        assert!(passes(Task::Sat, &[true, false]) && passes(Task::Valid, &[true, true]));
        assert!(!passes(Task::Valid, &[true, false]));
        for wrong in [&[true, true][..], &[true], &[true, false, true]] {
            assert!(!passes(Task::Sat, wrong));
        }
    }

    #[test]
    fn a_wrong_cost_or_a_broken_hard_constraint_fails() {
        let passes = |value, cost: u8| {
            passes(
                "a; soft 3: !a",
                Task::MaxSat,
                Finding::Optimum { values: vec![value], cost: cost.into() },
            )
        };
        assert!(passes(true, 3) && !passes(true, 0) && !passes(false, 0));
    }

    #[test]
    fn a_wrong_or_repeated_model_fails_also_under_a_projection() {
        for text in ["a", "p cnf 2 2\nc p show 2 0\n1 2 0 -1 0"] {
            let passes = |values: &[bool]| {
                let models = values.iter().map(|&value| vec![value]).collect();
                passes(text, Task::Enumerate, Finding::Models { models, is_complete: true })
            };
            assert!(passes(&[true]) && !passes(&[false, true]) && !passes(&[true, true]));
        }
    }
}
