//! Holds what a method found against the input.

use alloc::vec::Vec;

use crate::{
    Answer, Budget, Task, check, convert,
    formula::{Lit, Problem},
    search::Query,
    solve::cdcl::{Outcome, Solver},
};

/// Checks an answer by a budget, since a list of models can be long.
#[derive(Default)]
pub(crate) struct Checking {
    /// They were streamed, and checked as they came.
    pub are_models_checked: bool,
    checked_models: usize,
    /// Finds values for the variables that a projection hides. The checker has the last word.
    completer: Option<Solver>,
}

impl Checking {
    /// Whether the answer passes, once that is known.
    pub fn advance(&mut self, query: &Query, answer: &Answer, budget: &mut Budget) -> Option<bool> {
        let problem = &*query.problem;
        let models =
            answer.models.as_deref().filter(|_| !self.are_models_checked).unwrap_or_default();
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
    use crate::{
        Options,
        formats::{Hints, read},
        search::Finding,
    };

    fn passes(text: &str, task: Task, finding: Finding) -> bool {
        let problem = read(text, &Hints::default()).unwrap().problem.into();
        let (query, _) =
            Query::new(problem, &Options { task: Some(task), ..Options::default() }).unwrap();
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
