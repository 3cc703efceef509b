//! Holds what a method found against the input.

use alloc::{rc::Rc, vec::Vec};

use crate::{
    check, convert,
    formula::{Lit, Problem, Task},
    solve::{
        cdcl::{Outcome, Solver},
        qbf,
    },
    work::{Answer, Budget, Claim, Coroutine, Pace, Query, Status, Work, witness_clauses},
};

/// An answer that is checked by a budget: a list can be long, and a projected row needs a search.
pub(super) struct Checking {
    pub answer: Rc<Answer>,
    /// The check of its models or its certificate, until that ends.
    pending: Option<Coroutine<bool>>,
    /// The same for its winning move. It has no verdict if it gives up.
    replay: Option<Coroutine<Option<bool>>>,
    is_sound: bool,
}

impl Checking {
    pub fn new(query: &Query, answer: Answer) -> Self {
        let mut checking = Self::of_checked_rows(query, answer);
        let (problem, answer) = (Rc::clone(&query.problem), Rc::clone(&checking.answer));
        if answer.models.is_some() {
            checking.pending = Some(Coroutine::new(query.solver.tuning, async move |pace| {
                are_models(&problem, answer.models.as_deref().unwrap_or_default(), &pace).await
            }));
        }
        let first_move = checking.answer.winning_move.as_ref();
        if let Some(mut rest) =
            first_move.and_then(|first_move| qbf::after_move(query, first_move).ok())
        {
            let truth = checking.answer.status == Status::True;
            checking.replay = Some(Coroutine::new(query.solver.tuning, async move |pace| {
                let claim = pace
                    .attempt(pace.tuning().move_check_ticks, |budget| rest.advance(budget))
                    .await?;
                Some(matches!(claim, Claim::Truth(found) if found == truth))
            }));
        }
        checking
    }

    /// For an answer whose rows were checked as they came.
    pub fn of_checked_rows(query: &Query, mut answer: Answer) -> Self {
        let problem = &*query.problem;
        let is_sound = answer.model.as_ref().is_none_or(|values| match query.task {
            Task::MaxSat => {
                answer.broken = check::broken(problem, values);
                check::cost(problem, values).is_some_and(|cost| Some(cost) == answer.cost)
            }
            _ => check::evaluate(problem, values) == Some(query.goal()),
        });
        let is_as_written = |values: &Vec<bool>| {
            check::model_agrees(problem, values, query.goal(), answer.cost.as_ref())
        };
        let is_sound = is_sound && answer.model.as_ref().is_none_or(is_as_written);
        answer.certificate = query.mailbox.borrow_mut().certificate.take();
        let pending = answer.certificate.clone().map(|certificate| {
            let (problem, task) = (Rc::clone(&query.problem), query.task);
            Coroutine::new(query.solver.tuning, async move |pace| {
                let Ok(cnf) = witness_clauses(&problem, task) else { return false };
                check::certificate_holds(&cnf, &certificate, &pace).await
            })
        });
        Self { answer: answer.into(), pending, replay: None, is_sound }
    }

    /// Whether the answer passes, once that is known.
    pub fn advance(&mut self, budget: &mut Budget) -> Option<bool> {
        if let Some(check) = &mut self.pending {
            self.is_sound &= check.advance(budget)?;
            self.pending = None;
        }
        if let Some(replay) = &mut self.replay {
            let wins = replay.advance(budget)?;
            self.is_sound &= wins != Some(false);
            Rc::make_mut(&mut self.answer).is_move_checked = wins == Some(true);
            self.replay = None;
        }
        Some(self.is_sound)
    }
}

async fn are_models(problem: &Problem, models: &[Vec<bool>], pace: &Pace) -> bool {
    // Finds values for the variables that a projection hides. The checker has the last word.
    let mut completer = None;
    if let Some(shown) = problem.projection.as_ref().filter(|_| !models.is_empty()) {
        let Ok(cnf) = convert::tseitin(problem) else { return false };
        completer = Some((shown, Solver::loaded(&cnf, 0, pace).await));
    }
    for (index, model) in models.iter().enumerate() {
        pace.spend(problem.size() as u64 + 1).await;
        let mut values = model.clone();
        if let Some((shown, solver)) = &mut completer {
            let assumed: Vec<Lit> =
                shown.iter().zip(model).map(|(var, &value)| var.lit(value)).collect();
            let Outcome::Model(whole) = solver.outcome(&assumed, pace).await else { return false };
            values = whole;
            values.truncate(problem.names.count() as usize);
            if !shown.iter().map(|var| &values[var.index()]).eq(model) {
                return false;
            }
        }
        // Methods list in ascending order, which also shows that no model is there twice.
        let is_new = models[..index].last().is_none_or(|previous| previous < model);
        if !is_new
            || check::evaluate(problem, &values) != Some(true)
            || !check::model_agrees(problem, &values, true, None)
        {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::{
        formats::{Hints, read},
        run::Options,
    };

    fn checking(text: &str, task: Task, claim: Claim) -> Checking {
        let problem = read(text, &Hints::default()).unwrap().problem.into();
        let (query, _) = Options { task: Some(task), ..Options::default() }.query(problem).unwrap();
        Checking::new(&query, Answer::claimed(&query, claim))
    }

    fn passes(text: &str, task: Task, claim: Claim) -> bool {
        checking(text, task, claim).advance(&mut Budget::unlimited()).unwrap()
    }

    #[test]
    fn the_search_behind_a_projected_row_keeps_to_the_budget() {
        let hard = crate::formats::dimacs::write(&crate::generate::ksat(3, 150, 700, 1).unwrap());
        let claim = Claim::Models { models: vec![vec![]], is_complete: true };
        let mut checking = checking(&(hard + "c p show 0\n"), Task::Enumerate, claim);
        let pauses = (0..).take_while(|_| checking.advance(&mut Budget::new(20_000)).is_none());
        assert!(pauses.count() > 5);
        assert_eq!(checking.advance(&mut Budget::new(0)), Some(false));
    }

    #[test]
    fn a_verdict_falls_with_its_certificate() {
        let passes = |text| {
            let problem = read(text, &Hints::default()).unwrap().problem.into();
            let (query, _) = Options::default().query(problem).unwrap();
            let [a, b] = [1, 2].map(Lit::from_dimacs);
            query.mailbox.borrow_mut().certificate = Some(crate::work::Certificate::Pigeonhole {
                pigeons: vec![vec![a], vec![b]],
                holes: vec![vec![a, b]],
            });
            let answer = Answer::claimed(&query, Claim::NoWitness);
            Checking::new(&query, answer).advance(&mut Budget::unlimited()).unwrap()
        };
        assert!(!passes("a; b") && !passes("!a | !b"));
        assert!(passes("a | b; a | !b; b | !a; !a | !b"));
    }

    #[test]
    fn a_move_that_loses_fails() {
        let cases = [
            ("exists a. forall b. a | b", true),
            ("forall a. exists b. !a & b", false),
            ("p cnf 2 1\ne 1 0\na 2 0\n1 2 0", true),
            ("p cnf 2 2\na 1 0\ne 2 0\n-1 2 0\n-1 -2 0", false),
        ];
        for (text, truth) in cases {
            let claim = |number| Claim::Win(truth, vec![Lit::from_dimacs(number)]);
            let mut winning = checking(text, Task::Qbf, claim(1));
            assert_eq!(winning.advance(&mut Budget::unlimited()), Some(true), "{text}");
            assert!(
                winning.answer.is_move_checked && !passes(text, Task::Qbf, claim(-1)),
                "{text}"
            );
        }
    }

    #[test]
    fn a_wrong_witness_fails() {
        let passes = |task, values: &[bool]| passes("a & !b", task, Claim::Witness(values.into()));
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
                Claim::Optimum { values: vec![value], cost: cost.into() },
            )
        };
        assert!(passes(true, 3) && !passes(true, 0) && !passes(false, 0));
    }

    #[test]
    fn a_wrong_or_repeated_model_fails_also_under_a_projection() {
        for text in ["a", "p cnf 2 2\nc p show 2 0\n1 2 0 -1 0"] {
            let passes = |values: &[bool]| {
                let models = values.iter().map(|&value| vec![value]).collect();
                passes(text, Task::Enumerate, Claim::Models { models, is_complete: true })
            };
            assert!(passes(&[true]) && !passes(&[false, true]) && !passes(&[true, true]));
        }
    }
}
