//! Tests the solvers' advanced techniques on formulas that are small enough for brute force.
//!
//! With the usual thresholds, such formulas would be solved before any of those techniques starts.
//! [`Tuning::SCALED_DOWN`] makes every threshold tiny, which takes them through each technique many
//! times. A debug build checks the solver's invariants after each. A `Trial` runs the random cases
//! of one test, and fails unless the techniques that it names really ran.

mod integers;
mod optima;
mod shapes;
mod structured;
mod symmetries;
mod trial;

use satlab::{
    Budget, Outcome, Solver, Status, Task, Tuning, Work,
    check::drat::Checker,
    formula::{Cnf, Problem, Quantifier, Var},
    solve::conflict::Conflict,
};

use self::trial::*;
use crate::support::*;

// These are the names under which the solvers count their techniques.
const SEARCH: &[&str] = &["reduction", "collection", "mode switch"];
const LONG_SEARCH: &[&str] = &["elimination", "vivification", "rephasing", "walk", "trail reuse"];
/// A solver that takes assumptions simplifies too, and takes back what a later question needs.
const INCREMENTAL: &[&str] = &["elimination", "restoration"];

#[test]
fn a_long_search_is_right_and_proves_it() {
    let mut proofs = 0;
    Trial::of(1_000, &[SEARCH, LONG_SEARCH].concat(), |trial| {
        let cnf = trial.random.cnf(10..=40, 80..=125);
        let mut run = trial.start(&cnf.clone().into(), Task::Sat, |options| options.proves = true);
        let answer = trial.finish(&mut run);
        assert_verdict(&cnf, &answer);
        if answer.status == Status::Unsat {
            assert_eq!(Checker::new(cnf.clone(), run.take_proof()).finish(), Ok(()), "{cnf:?}");
            proofs += 1;
        }
    });
    assert!((200..800).contains(&proofs), "{proofs} were unsatisfiable");
}

#[test]
fn every_member_of_a_race_is_right_with_the_others_clauses() {
    Trial::of(300, &[SEARCH, LONG_SEARCH, &["import", "factoring"]].concat(), |trial| {
        let is_plain = trial.random.within(0..=2) > 0;
        let cnf =
            if is_plain { trial.random.cnf(10..=40, 80..=125) } else { trial.random.products() };
        let members = [4, 4, 4, 6, 16][trial.random.within(0..=4) as usize];
        let problem = Problem::from(cnf.clone());
        let join =
            |member| trial.start(&problem, Task::Sat, |options| options.member = Some(member));
        let mut runs: Vec<_> = (0..members).map(join).collect();
        while !runs.is_empty() {
            let member = trial.random.within(0..=runs.len() as u32 - 1) as usize;
            let is_done = runs[member].advance(&mut Budget::new(300)).unwrap().is_some();
            let clauses = runs[member].take_clauses();
            // A helper variable means something else to each member.
            assert!(clauses.iter().all(|number| number.unsigned_abs() <= cnf.variable_count()));
            let others = runs.iter_mut().enumerate().filter(|&(other, _)| other != member);
            others.for_each(|(_, run)| run.give_clauses(&clauses));
            if is_done {
                assert_verdict(&cnf, &trial.finish(&mut runs.remove(member)));
            }
        }
    });
}

#[test]
fn an_incremental_solver_is_right_wherever_its_searches_are_called_off() {
    Trial::of(300, &[SEARCH, INCREMENTAL].concat(), |trial| {
        let whole = trial.random.cnf(15..=32, 90..=120);
        let (variables, mut clauses) = (whole.variable_count(), whole.clauses());
        let mut solver = Solver::tuned(trial.random.within(0..=9).into(), Tuning::SCALED_DOWN);
        let mut so_far = Cnf::new(variables);
        solver.add_cnf(&so_far);
        // Clauses come in batches, and before each real question a search is started and dropped.
        for twentieths in [14, 0, 2, 2, 0, 3] {
            for clause in clauses.by_ref().take(whole.clause_count() * twentieths / 20) {
                solver.add_clause(clause.iter().copied());
                so_far.add_clause(clause.iter().copied());
            }
            solver.assume(&trial.random.lits(2, variables));
            for _ in 0..trial.random.within(0..=30) {
                solver.advance(&mut Budget::new(200));
            }
            let count = trial.random.within(0..=4);
            let (assumed, mut forced) = (trial.random.lits(count, variables), so_far.clone());
            match solver.solve(&assumed) {
                Outcome::Model(values) => {
                    assumed.iter().for_each(|&lit| forced.add_clause([lit]));
                    assert!(values.len() == variables as usize && satisfies(&forced, &values));
                }
                Outcome::Core(core) => {
                    core.iter().for_each(|&lit| forced.add_clause([lit]));
                    assert!(core.iter().all(|lit| assumed.contains(lit)));
                    assert!(brute_force(&forced, 1).is_empty(), "{so_far:?} {core:?}");
                }
            }
        }
        trial.count_uses(solver.progress());
    });
}

#[test]
fn counts_are_right() {
    let techniques = [
        "signed clause",
        "fold",
        "trial count",
        "hidden definition",
        "independent support",
        "shortening",
        "thinning",
    ];
    Trial::of(900, &[SEARCH, &techniques].concat(), |trial| {
        let (problem, models) = trial.countable();
        assert_eq!(
            trial.answer(&problem, Task::Count).count,
            Some(models.len().into()),
            "{problem:?}"
        );
    });
}

#[test]
fn lists_are_right_with_and_without_dont_cares() {
    Trial::of(300, &[SEARCH, &["retreat"]].concat(), |trial| {
        let (problem, models) = trial.countable();
        assert_eq!(trial.answer(&problem, Task::Enumerate).models.as_ref(), Some(&models));
        // The run checks that the rows hold and do not overlap, so the count says that none is
        // missing.
        let mut run =
            trial.start(&problem, Task::Enumerate, |options| options.listing.dont_cares = true);
        assert_eq!(trial.finish(&mut run).count, Some(models.len().into()), "{problem:?}");
    });
}

/// A list keeps the user's variables, so only a formula has any to eliminate.
#[test]
fn lists_of_formulas_are_right_without_their_helpers() {
    Trial::of(150, &["elimination"], |trial| {
        let random = &mut trial.random;
        let line = |_| (0..3).map(|_| random.spelt(2, 12, " & ")).collect::<Vec<_>>().join(" | ");
        let text = (0..14).map(line).collect::<Vec<_>>().join("\n");
        let problem = read(&text);
        let expected = ask(&problem, Task::Enumerate, "brute").models;
        assert_eq!(trial.answer(&problem, Task::Enumerate).models, expected, "{text}");
    });
}

#[test]
fn conflicts_are_minimal() {
    Trial::of(100, &["elimination"], |trial| {
        let cnf = trial.random.cnf(10..=16, 120..=160);
        let mut search = Conflict::tuned(&cnf.clone().into(), Tuning::SCALED_DOWN).unwrap();
        let conflict = search.finish();
        trial.count_uses(search.progress());
        assert_eq!(conflict.is_some(), brute_force(&cnf, 1).is_empty(), "{cnf:?}");
        let Some(conflict) = conflict else { return };
        // The last round spares none.
        for spared in 0..=conflict.len() {
            let kept = conflict.iter().filter(|&index| conflict.get(spared) != Some(index));
            let clauses: Vec<_> = kept.map(|&index| cnf.clause(index).to_vec()).collect();
            let models = brute_force(&cnf_of(cnf.variable_count(), &clauses), 1);
            assert_eq!(models.is_empty(), spared == conflict.len(), "{cnf:?}");
        }
    });
}

#[test]
fn backbones_are_right() {
    Trial::of(400, &[SEARCH, INCREMENTAL, &["repair"]].concat(), |trial| {
        let cnf = trial.random.cnf(10..=24, 60..=100);
        let models = all_models(&cnf);
        let variables = (0..cnf.variable_count()).map(Var::from_index);
        let literals = variables.flat_map(|var| [var.lit(true), var.lit(false)]);
        let backbone = literals.filter(|&lit| models.iter().all(|model| holds(lit, model)));
        let expected = (!models.is_empty()).then(|| backbone.collect());
        assert_eq!(trial.answer(&cnf.clone().into(), Task::Backbone).backbone, expected, "{cnf:?}");
    });
}

#[test]
fn quantified_formulas_are_right() {
    Trial::of(600, &["expansion", "elimination"], |trial| {
        let cnf = trial.random.cnf(10..=15, 15..=60);
        let mut problem = Problem::from(cnf.clone());
        let universal = trial.random.within(1..=3);
        let mut kind = |_| {
            if trial.random.within(0..=9) < universal {
                Quantifier::Forall
            } else {
                Quantifier::Exists
            }
        };
        problem.prefix = (0..cnf.variable_count())
            .rev()
            .map(|index| (kind(index), Var::from_index(index)))
            .collect();
        // Start from the truth table, and fold the quantifiers away from the innermost out.
        let mut table = vec![false; 1 << cnf.variable_count()];
        brute_force(&cnf, usize::MAX).into_iter().for_each(|row| table[row as usize] = true);
        for &(quantifier, _) in problem.prefix.iter().rev() {
            let join = |pair: &[bool]| {
                if quantifier == Quantifier::Forall {
                    pair[0] && pair[1]
                } else {
                    pair[0] || pair[1]
                }
            };
            table = table.chunks(2).map(join).collect();
        }
        let expected = if table[0] { Status::True } else { Status::False };
        assert_eq!(trial.answer(&problem, Task::Qbf).status, expected, "{problem:?}");
    });
}
