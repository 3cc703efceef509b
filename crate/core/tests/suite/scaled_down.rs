//! Small formulas under [`Tuning::SCALED_DOWN`], which takes them through every technique of a
//! long search many times. A debug build checks the solver's invariants after each.

use std::{collections::BTreeMap, ops::RangeInclusive, rc::Rc};

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;
use satlab::{
    Answer, Budget, Options, Run, Status, Task, Tuning, Work,
    check::drat::Checker,
    formula::{Cnf, Lit, Problem, Quantifier, Var, WeightedCnf},
};

use crate::support::*;

struct Random(Xoshiro128PlusPlus);

impl Random {
    fn within(&mut self, range: RangeInclusive<u32>) -> u32 {
        range.start() + self.0.next_u32() % (range.end() - range.start() + 1)
    }

    fn lits(&mut self, count: u32, variables: u32) -> Vec<Lit> {
        let lit = |_| Var::from_index(self.within(0..=variables - 1)).lit(self.within(0..=1) == 1);
        (0..count).map(lit).collect()
    }

    /// Random clauses at `percent` of the threshold, with gates, parities, choices and wide clauses.
    fn cnf(&mut self, sizes: RangeInclusive<u32>, percent: RangeInclusive<u32>) -> Cnf {
        let variables = self.within(sizes);
        let longest =
            [(20, 5), (28, 4)].iter().find(|most| variables <= most.0).map_or(3, |most| most.1);
        let width = self.within(3..=longest);
        let at_threshold = variables * [43, 99, 211][width as usize - 3] / 10;
        let mut cnf = Cnf::new(variables);
        for _ in 0..at_threshold * self.within(percent) / 100 {
            cnf.add_clause(self.lits(width, variables));
        }
        for _ in 0..self.within(0..=variables / 4) {
            let [a, b, c] = self.lits(3, variables)[..] else { unreachable!() };
            let wide = self.within(5..=variables);
            let clauses = match self.within(0..=3) {
                0 => vec![vec![!a, b], vec![!a, c], vec![a, !b, !c]],
                1 => vec![vec![a, b, c], vec![a, !b, !c], vec![!a, b, !c], vec![!a, !b, c]],
                2 => vec![vec![a, b, c], vec![!a, !b], vec![!a, !c], vec![!b, !c]],
                _ => vec![
                    (0..wide)
                        .map(|var| Var::from_index(var).lit(self.within(0..=1) == 1))
                        .collect(),
                ],
            };
            clauses.into_iter().for_each(|clause| cnf.add_clause(clause));
        }
        cnf
    }
}

/// Brute force, which leaves an assignment at its first false clause. Bit `i` is variable `i`.
fn brute_force(cnf: &Cnf, most: usize) -> Vec<u64> {
    fn extend(
        ending_at: &[Vec<[u64; 2]>],
        var: usize,
        row: u64,
        most: usize,
        models: &mut Vec<u64>,
    ) {
        let Some(clauses) = ending_at.get(var) else { return models.push(row) };
        for row in [row, row | 1 << var] {
            if models.len() < most && clauses.iter().all(|[yes, no]| row & yes | !row & no != 0) {
                extend(ending_at, var + 1, row, most, models);
            }
        }
    }
    let mut ending_at = vec![Vec::new(); cnf.variable_count() as usize];
    for clause in cnf.clauses() {
        let mask = |sign| {
            let lits = clause.iter().filter(|lit| lit.is_positive() == sign);
            lits.fold(0, |mask, lit| mask | 1 << lit.var().index())
        };
        let last = clause.iter().map(|lit| lit.var().index()).max().unwrap();
        ending_at[last].push([mask(true), mask(false)]);
    }
    let mut models = Vec::new();
    extend(&ending_at, 0, 0, most, &mut models);
    models
}

fn all_models(cnf: &Cnf) -> Vec<Vec<bool>> {
    let spelt = |row: u64| (0..cnf.variable_count()).map(|bit| row >> bit & 1 == 1).collect();
    brute_force(cnf, usize::MAX).into_iter().map(spelt).collect()
}

/// One test's cases, and in how many of its runs each technique had an effect.
struct Trial {
    random: Random,
    uses: BTreeMap<&'static str, u64>,
}

impl Trial {
    /// Fails unless each of `techniques` ran in 20 runs. An unlucky draw is topped up with more cases.
    fn of(cases: u64, techniques: &[&str], mut case: impl FnMut(&mut Self)) {
        let random = Random(Xoshiro128PlusPlus::seed_from_u64(fuzz_seed()));
        let mut trial = Self { random, uses: BTreeMap::new() };
        let is_covered =
            |trial: &Self| techniques.iter().all(|name| trial.uses.get(name) >= Some(&20));
        for done in 0..3 * cases {
            if done >= cases && is_covered(&trial) {
                return;
            }
            case(&mut trial);
        }
        panic!("one of {techniques:?} hardly ran: {:?}", trial.uses);
    }

    fn start(&mut self, problem: &Problem, task: Task, adjust: impl Fn(&mut Options)) -> Run {
        let mut options = Options::default();
        (options.task, options.solver.tuning) = (Some(task), Tuning::SCALED_DOWN);
        options.seed = self.random.within(0..=9).into();
        adjust(&mut options);
        Run::start(Rc::new(problem.clone()), &options).unwrap()
    }

    fn finish(&mut self, run: &mut Run) -> Answer {
        let answer = finish(run, 1_000);
        run.progress()
            .techniques
            .iter()
            .for_each(|(name, _)| *self.uses.entry(name).or_default() += 1);
        answer
    }

    fn answer(&mut self, problem: &Problem, task: Task) -> Answer {
        let mut run = self.start(problem, task, |_| ());
        self.finish(&mut run)
    }

    /// A third of them projected. With the models as the projection shows them, in ascending order.
    fn countable(&mut self) -> (Problem, Vec<Vec<bool>>) {
        let cnf = self.random.cnf(10..=15, 0..=90);
        let mut problem = Problem::from(cnf.clone());
        let mut models = all_models(&cnf);
        if self.random.within(0..=2) == 0 {
            let variables = (0..cnf.variable_count()).map(Var::from_index);
            let shown: Vec<_> = variables.filter(|_| self.random.within(0..=2) > 0).collect();
            models
                .iter_mut()
                .for_each(|model| *model = shown.iter().map(|var| model[var.index()]).collect());
            problem.projection = Some(shown);
        }
        models.sort_unstable();
        models.dedup();
        (problem, models)
    }
}

const SEARCH: &[&str] = &["reduction", "collection", "mode switch"];
const LONG_SEARCH: &[&str] = &["elimination", "vivification", "rephasing", "walk"];

fn assert_verdict(cnf: &Cnf, answer: &Answer) {
    let has_model = !brute_force(cnf, 1).is_empty();
    assert_eq!(answer.status, if has_model { Status::Sat } else { Status::Unsat }, "{cnf:?}");
    assert_eq!(answer.model.as_ref().is_some_and(|model| satisfies(cnf, model)), has_model);
}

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
    Trial::of(300, &[SEARCH, LONG_SEARCH, &["import"]].concat(), |trial| {
        let cnf = trial.random.cnf(10..=40, 80..=125);
        let problem = Problem::from(cnf.clone());
        let join =
            |member| trial.start(&problem, Task::Sat, |options| options.member = Some(member));
        let mut runs: Vec<_> = (0..4).map(join).collect();
        while !runs.is_empty() {
            let member = trial.random.within(0..=runs.len() as u32 - 1) as usize;
            let is_done = runs[member].advance(&mut Budget::new(300)).unwrap().is_some();
            let clauses = runs[member].take_clauses();
            let others = runs.iter_mut().enumerate().filter(|&(other, _)| other != member);
            others.for_each(|(_, run)| run.give_clauses(&clauses));
            if is_done {
                assert_verdict(&cnf, &trial.finish(&mut runs.remove(member)));
            }
        }
    });
}

#[test]
fn counts_are_right() {
    Trial::of(600, &[SEARCH, &["signed clause"]].concat(), |trial| {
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
        // The run checks that the rows hold and do not overlap, so the count says that none is missing.
        let mut run =
            trial.start(&problem, Task::Enumerate, |options| options.listing.dont_cares = true);
        assert_eq!(trial.finish(&mut run).count, Some(models.len().into()), "{problem:?}");
    });
}

#[test]
fn backbones_are_right() {
    Trial::of(400, &[SEARCH, &["repair"]].concat(), |trial| {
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
fn optima_are_right() {
    let techniques = ["harvest", "exhaustion", "exclusion", "ladder", "neighbour"];
    Trial::of(600, &[SEARCH, &techniques].concat(), |trial| {
        let hard = trial.random.cnf(10..=13, 0..=40);
        let (variables, heaviest) = (hard.variable_count(), trial.random.within(1..=9));
        let (mut cnf, mut weights) = (hard.clone(), vec![None; hard.clause_count()]);
        for _ in 0..trial.random.within(10..=60) {
            let width = trial.random.within(1..=2);
            cnf.add_clause(trial.random.lits(width, variables));
            weights.push(Some(trial.random.within(1..=heaviest).into()));
        }
        let cost = |model: &Vec<bool>| -> u64 {
            let clauses = cnf.clauses().zip(&weights);
            clauses
                .filter(|(clause, _)| !clause.iter().any(|&lit| holds(lit, model)))
                .filter_map(|(_, weight)| *weight)
                .sum()
        };
        let least = all_models(&hard).iter().map(cost).min();
        let problem = WeightedCnf::new(cnf, weights).into();
        assert_eq!(trial.answer(&problem, Task::MaxSat).cost, least.map(Into::into), "{problem:?}");
    });
}

#[test]
fn optima_over_stated_choices_are_right() {
    Trial::of(300, &["choice"], |trial| {
        let spelt = |random: &mut Random, count, separator| {
            let spell = |lit: &Lit| {
                format!("{}x{}", if lit.is_positive() { "" } else { "!" }, lit.var().index())
            };
            random.lits(count, 14).iter().map(spell).collect::<Vec<_>>().join(separator)
        };
        let (random, mut text) = (&mut trial.random, String::new());
        for word in ["exactly", "atmost"] {
            text +=
                &format!("({}) & {word}(1, {})\n", spelt(random, 3, " | "), spelt(random, 5, ", "));
        }
        for _ in 0..30 {
            text += &format!("soft {}: {}\n", random.within(0..=5), spelt(random, 1, ""));
        }
        let problem = read(&text);
        assert_eq!(
            trial.answer(&problem, Task::MaxSat).cost,
            ask(&problem, Task::MaxSat, "brute").cost,
            "{text}"
        );
    });
}

#[test]
fn quantified_formulas_are_right() {
    Trial::of(600, &["expansion"], |trial| {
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
