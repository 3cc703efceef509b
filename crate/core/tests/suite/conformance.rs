//! What every row of the method table must do, for each task that it lists.

use std::rc::Rc;

use proptest::prelude::*;
use satlab::{
    Budget, METHODS, Method, Options, Refusal, Run, Status, Task,
    formula::{Cnf, Problem},
};

use crate::support::*;

fn options(method: &'static Method, task: Task, seed: u64) -> Options {
    let mut options = Options::default();
    (options.method, options.task, options.seed) = (Some(method), Some(task), seed);
    options
}

fn conforms(problem: Problem, seed: u64, truth: impl Fn(&Problem, &[bool]) -> bool) {
    let problem = Rc::new(problem);
    let variables = problem.names.count();
    let models = assignments(variables).filter(|values| truth(&problem, values)).count();
    for method in METHODS {
        for &task in method.tasks {
            let start = || Run::start(problem.clone(), &options(method, task, seed)).unwrap();
            let (mut whole, mut stepped) = (start(), start());
            let answer = finish(&mut whole, u64::MAX);
            let expected = match task {
                Task::Sat if models > 0 => (Status::Sat, Some(true)),
                Task::Sat => (Status::Unsat, None),
                Task::Valid if models == 1 << variables => (Status::Valid, None),
                Task::Valid => (Status::Invalid, Some(false)),
                _ => panic!("the conformance suite has no reference for {task:?}"),
            };
            let witnessed = answer.model.as_ref().map(|model| {
                assert_eq!(model.len(), variables as usize, "helpers stay out of models");
                truth(&problem, model)
            });
            assert_eq!((answer.status, witnessed), expected, "{} on {task:?}", method.name);
            assert_eq!(finish(&mut stepped, 1), answer, "slicing changed {}", method.name);
            assert_eq!(stepped.progress(), whole.progress());
            assert_eq!(finish(&mut whole, 1), answer, "a finished run keeps its answer");
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn on_formulas((text, tree) in constraints(), seed in 0..3_u64) {
        conforms(read(&text), seed, |problem, values| tree.value(problem, values));
    }

    #[test]
    fn on_clauses(cnf in cnf(10), seed in 0..3_u64) {
        conforms(cnf.clone().into(), seed, |_, values| satisfies(&cnf, values));
    }
}

#[test]
fn on_inputs_without_variables() {
    conforms(read("true"), 0, |_, _| true);
    conforms(read("false"), 0, |_, _| false);
    conforms(read("p cnf 0 0"), 0, |_, _| true);
    conforms(read("p cnf 0 1\n0"), 0, |_, _| false);
}

#[test]
fn soft_constraints_do_not_bind_and_a_notice_says_so() {
    let problem = read("a | b; soft: !a; soft 5: !b");
    conforms(problem.clone(), 0, |_, values| values[0] || values[1]);
    let run = Run::start(problem.into(), &options(&METHODS[0], Task::Sat, 0)).unwrap();
    assert!(run.notices()[0].contains("soft constraints"));
}

#[test]
fn a_small_budget_hands_control_back() {
    for method in METHODS {
        let problem = Rc::new(pigeonhole(3).into());
        let mut run = Run::start(problem, &options(method, method.tasks[0], 0)).unwrap();
        assert_eq!(run.advance(&mut Budget::new(10)), Ok(None), "{}", method.name);
    }
}

#[test]
fn a_variable_limit_is_exact_and_named() {
    for method in METHODS {
        let Some(limit) = method.max_variables else { continue };
        let options = options(method, method.tasks[0], 0);
        let start = |variables| Run::start(Rc::new(Cnf::new(variables).into()), &options);
        assert!(start(limit).is_ok());
        let refusal = start(limit + 1).err().unwrap();
        assert!(refusal.is_limit());
        assert!(refusal.to_string().contains(&format!("at most {limit} variables")));
    }
}

#[test]
fn a_task_that_is_not_listed_is_refused() {
    for method in METHODS {
        for &task in Task::ALL.iter().filter(|task| !method.tasks.contains(task)) {
            let refusal = Run::start(read("a").into(), &options(method, task, 0)).err();
            assert_eq!(refusal, Some(Refusal::WrongMethod { method: method.name, task }));
        }
    }
}

#[test]
fn quantifiers_are_never_ignored() {
    for text in ["forall x. x", "a & (forall x. x)"] {
        assert_eq!(Task::default_for(&read(text)), Task::Qbf);
        let refusal = Run::start(read(text).into(), &options(&METHODS[0], Task::Sat, 0)).err();
        assert_eq!(refusal, Some(Refusal::Quantified(Task::Sat)));
    }
}
