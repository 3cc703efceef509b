//! Tests the techniques for gates, parity, pigeons and factoring against brute force. The inputs
//! come from `shapes.rs`, *disguised* by shuffling their names, signs and order.
//!
//! The thresholds are scaled down (see `mod.rs`), and `Trial::of` fails unless the techniques that
//! it names really ran. A parity or pigeonhole argument gives a *certificate*, which every run
//! checks for itself, so a wrong one fails the test too.

use satlab::{
    Answer, Options, Status, Task, Work,
    check::drat::Checker,
    formula::{Cnf, Problem, WeightedCnf},
};

use super::trial::*;
use crate::support::*;

impl Trial {
    /// Solves a disguise of `plain`, compares the verdict with brute force, and checks any proof.
    pub fn decide(&mut self, plain: &Cnf, adjust: impl Fn(&mut Options)) -> Answer {
        let (cnf, mut options) = (self.random.disguised(plain), Options::default());
        adjust(&mut options);
        let mut run = self.start(&cnf.clone().into(), Task::Sat, adjust);
        let (answer, has_model) = (self.finish(&mut run), !brute_force(plain, 1).is_empty());
        assert_eq!(answer.status, if has_model { Status::Sat } else { Status::Unsat }, "{cnf:?}");
        assert_eq!(answer.model.as_ref().is_some_and(|model| satisfies(&cnf, model)), has_model);
        if options.proves && !has_model {
            assert_eq!(Checker::new(cnf.clone(), run.take_proof()).finish(), Ok(()), "{cnf:?}");
        }
        answer
    }

    fn equations_or_pigeons(&mut self) -> Cnf {
        if self.random.within(0..=1) == 0 { self.random.equations() } else { self.random.pigeons() }
    }
}

#[test]
fn miters_are_right_and_proved() {
    Trial::of(500, &["congruence", "substitution", "probing", "elimination"], |trial| {
        let miter = trial.random.miter();
        trial.decide(&miter, |options| options.proves = true);
    });
}

#[test]
fn equations_are_right_and_certified() {
    Trial::of(500, &["parity", "parity and search"], |trial| {
        let equations = trial.random.equations();
        trial.decide(&equations, |_| ());
    });
}

#[test]
fn pigeons_are_right_and_certified() {
    let mut certificates = 0;
    Trial::of(500, &["pigeonhole"], |trial| {
        let pigeons = trial.random.pigeons();
        certificates += u32::from(trial.decide(&pigeons, |_| ()).certificate.is_some());
    });
    assert!(certificates >= 20, "{certificates} had a certificate");
}

#[test]
fn a_clique_with_too_few_colours_is_found_and_certified() {
    Trial::of(100, &["clique"], |trial| {
        let colouring = trial.random.colouring();
        trial.decide(&colouring, |_| ());
    });
}

#[test]
fn factored_clauses_are_right_and_proved() {
    let mut proofs = 0;
    Trial::of(500, &["factoring"], |trial| {
        let products = trial.random.products();
        let answer = trial.decide(&products, |options| options.proves = true);
        proofs += u32::from(answer.status == Status::Unsat);
    });
    assert!((100..400).contains(&proofs), "{proofs} were unsatisfiable");
}

#[test]
fn a_proof_or_the_setting_keeps_to_clause_learning() {
    Trial::of(200, &["elimination"], |trial| {
        let cnf = trial.equations_or_pigeons();
        assert_eq!(trial.decide(&cnf, |options| options.proves = true).certificate, None);
        assert_eq!(
            trial.decide(&cnf, |options| options.solver.learning_only = true).certificate,
            None
        );
    });
}

#[test]
fn the_other_tasks_take_these_arguments_too() {
    const MOST_MODELS: usize = 300;
    Trial::of(200, &["parity", "pigeonhole"], |trial| {
        let plain = trial.equations_or_pigeons();
        let count = brute_force(&plain, MOST_MODELS).len();
        if count == MOST_MODELS {
            return;
        }
        let cnf = trial.random.disguised(&plain);
        let problem = Problem::from(cnf.clone());
        for task in [Task::Count, Task::Enumerate] {
            assert_eq!(trial.answer(&problem, task).count, Some(count.into()), "{cnf:?}");
        }
        assert_eq!(trial.answer(&problem, Task::Backbone).backbone.is_some(), count > 0, "{cnf:?}");
        let all_hard = WeightedCnf::new(cnf.clone(), vec![None; cnf.clause_count()]).into();
        assert_eq!(trial.answer(&all_hard, Task::MaxSat).cost.is_some(), count > 0, "{cnf:?}");
    });
}
