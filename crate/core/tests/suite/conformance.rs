//! What every row of the method table must do, for each task that it lists.

use std::{cell::RefCell, collections::BTreeSet, rc::Rc};

use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::{select, subsequence},
    test_runner::TestRunner,
};
use satlab::{
    Answer, Budget, METHODS, Method, Options, Refusal, Run, Status, Task,
    formula::{Cnf, Lit, Problem, Var},
    limits::MAX_LISTED_MODELS,
    parallel::cofactor::Split,
};

use crate::support::*;

fn options(method: &'static Method, task: Task, seed: u64) -> Options {
    let mut options = Options::default();
    (options.method, options.task, options.seed) = (Some(method), Some(task), seed);
    options.molecular.stops_early = seed == 1;
    options.molecular.max_strands = Some(AFFORDABLE);
    options.parallel.split = Split::ALL[seed as usize % 2];
    options.parallel.leaf_variables = (seed == 2).then_some(1);
    options
}

/// A run that announces more work than this is left to the smaller cases.
const AFFORDABLE: u64 = 30_000;
const AFFORDABLE_TICKS: u64 = 4_000_000;

/// A problem, and what the suite knows of it by its own means.
struct Case<'a> {
    problem: Problem,
    holds: &'a dyn Fn(&Problem, &[bool]) -> bool,
    /// The weight that an assignment breaks, or `None` if it breaks a hard constraint.
    cost: &'a dyn Fn(&Problem, &[bool]) -> Option<u128>,
}

impl Case<'_> {
    fn verify(&self, task: Task, answer: &Answer) {
        let problem = &self.problem;
        let rows = || assignments(problem.names.count());
        let models = || rows().filter(|values| (self.holds)(problem, values));
        let witnessed = answer.model.as_ref().map(|model| {
            assert_eq!(model.len(), problem.names.count() as usize, "helpers stay out of models");
            (self.holds)(problem, model)
        });
        let shown = |values: Vec<bool>| match &problem.projection {
            Some(shown) => shown.iter().map(|var| values[var.index()]).collect(),
            None => values,
        };
        let either = |condition, yes, no| if condition { yes } else { no };
        let has_model = models().next().is_some();
        let status = match task {
            Task::Sat => {
                assert_eq!(witnessed, has_model.then_some(true));
                either(has_model, Status::Sat, Status::Unsat)
            }
            Task::Valid => {
                let is_valid = models().count() == rows().count();
                assert_eq!(witnessed, (!is_valid).then_some(false));
                either(is_valid, Status::Valid, Status::Invalid)
            }
            Task::Count | Task::Enumerate => {
                let listed = Vec::from_iter(models().map(shown).collect::<BTreeSet<_>>());
                assert_eq!(answer.count, Some(listed.len().into()));
                assert_eq!(answer.models, (task == Task::Enumerate).then_some(listed));
                either(has_model, Status::Sat, Status::Unsat)
            }
            Task::MaxSat => {
                let least = rows().filter_map(|values| (self.cost)(problem, &values)).min();
                assert_eq!(answer.cost, least.map(Into::into));
                assert_eq!(
                    answer.model.as_ref().and_then(|model| (self.cost)(problem, model)),
                    least
                );
                either(least.is_some(), Status::Optimal, Status::Unsat)
            }
            Task::Backbone => {
                let variables = (0..problem.names.count()).map(Var::from_index);
                let literals = variables.flat_map(|var| [var.lit(true), var.lit(false)]);
                let all: Vec<_> = models().collect();
                let fixed = literals.filter(|&lit| all.iter().all(|values| holds(lit, values)));
                assert_eq!(answer.backbone, has_model.then(|| fixed.collect()));
                either(has_model, Status::Sat, Status::Unsat)
            }
            Task::Qbf => either(has_model, Status::True, Status::False),
            _ => panic!("the conformance suite has no reference for {task:?}"),
        };
        assert_eq!(answer.status, status, "{task:?}");
    }

    /// Tries every method on every task, and returns the pairs that were affordable.
    fn conforms(&self, seed: u64) -> Vec<(&'static str, Task)> {
        let problem = Rc::new(self.problem.clone());
        let mut tried = Vec::new();
        for method in METHODS {
            for &task in
                method.tasks.iter().filter(|&&task| task == Task::Qbf || !problem.is_quantified())
            {
                let start = || Run::start(problem.clone(), &options(method, task, seed));
                let mut whole = match start() {
                    Err(refusal) if refusal.is_limit() => continue,
                    Err(Refusal::WrongShape { .. }) if method.shape.is_some() => continue,
                    run => run.unwrap(),
                };
                if whole.progress().share.is_some_and(|(_, total)| total > AFFORDABLE) {
                    continue;
                }
                let Some(answer) = whole.advance(&mut Budget::new(AFFORDABLE_TICKS)).unwrap()
                else {
                    continue;
                };
                if answer.limit.is_some() {
                    continue;
                }
                self.verify(task, &answer);
                let mut stepped = start().unwrap();
                assert_eq!(finish(&mut stepped, 1), answer, "slicing changed {}", method.name);
                assert_eq!(stepped.progress(), whole.progress());
                assert_eq!(finish(&mut whole, 1), answer, "a finished run keeps its answer");
                if whole.can_spread() {
                    for (workers, kills) in
                        [(1, true), (2, false), (5, false), (2, true), (5, true)]
                    {
                        self.verify(
                            task,
                            &in_team(&problem, &options(method, task, seed), workers, kills).0,
                        );
                    }
                }
                tried.push((method.name, task));
            }
        }
        tried
    }
}

/// Runs the cases, and fails unless each method was really tried on `task` in 50 of them. Which cases
/// a method can afford is up to chance, so a draw that falls short is topped up with one more.
fn for_all<S: Strategy>(
    cases: u32,
    task: Task,
    strategy: S,
    conforms: impl Fn(S::Value, u64) -> Vec<(&'static str, Task)>,
) {
    let tried = RefCell::new(Vec::new());
    let property = |(value, seed)| {
        tried.borrow_mut().extend(conforms(value, seed));
        Ok(())
    };
    let least_tried = || {
        let times = |name| tried.borrow().iter().filter(|&&pair| pair == (name, task)).count();
        // The methods for one shape have `on_easy_cases`.
        let general =
            METHODS.iter().filter(|method| method.tasks.contains(&task) && method.shape.is_none());
        general.map(|method| (times(method.name), method.name)).min().unwrap()
    };
    let (mut runner, strategy) = (TestRunner::new(seeded(cases)), (strategy, 0..3_u64));
    runner.run(&strategy, property).unwrap();
    if least_tried().0 < 50 {
        TestRunner::new_with_rng(seeded(cases), runner.new_rng()).run(&strategy, property).unwrap();
    }
    let (times, name) = least_tried();
    assert!(times >= 50, "{name} was tried only {times} times");
}

fn formula_conforms(
    text: &str,
    hard: &Tree,
    soft: &[(u64, Tree)],
    seed: u64,
) -> Vec<(&'static str, Task)> {
    let cost = |problem: &Problem, values: &[bool]| {
        let broken = soft.iter().filter(|(_, tree)| !tree.value(problem, values));
        hard.value(problem, values).then(|| broken.map(|&(weight, _)| u128::from(weight)).sum())
    };
    Case { problem: read(text), holds: &|problem, values| hard.value(problem, values), cost: &cost }
        .conforms(seed)
}

fn clauses_conform(
    cnf: &Cnf,
    projection: Option<Vec<Var>>,
    seed: u64,
) -> Vec<(&'static str, Task)> {
    let mut problem = Problem::from(cnf.clone());
    problem.projection = projection;
    let cost = |_: &Problem, values: &[bool]| {
        Some(cnf.clauses().filter(|clause| !clause.iter().any(|&lit| holds(lit, values))).count()
            as u128)
    };
    Case { problem, holds: &|_, values| satisfies(cnf, values), cost: &cost }.conforms(seed)
}

#[test]
fn on_formulas() {
    for_all(500, Task::Sat, constraints(), |(text, tree), seed| {
        formula_conforms(&text, &tree, &[], seed)
    });
}

#[test]
fn on_clauses() {
    for_all(500, Task::Sat, cnf(10), |cnf, seed| clauses_conform(&cnf, None, seed));
}

#[test]
fn on_easy_cases() {
    let spelt = |groups: &[Vec<Lit>], inner, outer| {
        let literal = |lit: &Lit| {
            let name = Tree::Name(NAMES[lit.var().index()]);
            if lit.is_positive() { name } else { Tree::Not(name.into()) }
        };
        Tree::Chain(
            outer,
            groups
                .iter()
                .map(|group| Tree::Chain(inner, group.iter().map(literal).collect()))
                .collect(),
        )
    };
    let property = |(pairs, groups): (Vec<Vec<Lit>>, Vec<Vec<Lit>>)| {
        let cases = [
            ("2sat", spelt(&pairs, "|", "&")),
            ("dnf", spelt(&groups, "&", "|")),
            ("cnf-taut", spelt(&groups, "|", "&")),
        ];
        for (method, tree) in cases {
            prop_assert!(
                formula_conforms(&tree.text(), &tree, &[], 0).iter().any(|pair| pair.0 == method)
            );
        }
        prop_assert!(clauses_conform(&cnf_of(0, &pairs), None, 0).contains(&("2sat", Task::Sat)));
        Ok(())
    };
    let groups = (
        vec(prop_oneof![9 => vec(literal(5), 2), 1 => vec(literal(5), 1)], 1..14),
        vec(vec(literal(3), 1..6), 1..4),
    );
    TestRunner::new(seeded(100)).run(&groups, property).unwrap();
}

#[test]
fn an_easy_method_refuses_other_shapes_and_says_what_it_takes() {
    for (name, text) in [
        ("2sat", "a | b | c"),
        ("2sat", "a | b & c"),
        ("dnf", "(a | b) & c"),
        ("cnf-taut", "a | b & c"),
    ] {
        let method = Method::from_name(name).unwrap();
        let refusal = Run::start(read(text).into(), &options(method, method.tasks[0], 0)).err();
        assert_eq!(
            refusal,
            Some(Refusal::WrongShape { method: name, shape: method.shape.unwrap() })
        );
    }
    assert_eq!(
        ask(&read("a <-> b; b -> !a; !(!a & !c)"), Task::Sat, "2sat").model,
        Some(vec![false, false, true])
    );
}

#[test]
fn on_projections() {
    for_all(400, Task::Enumerate, (cnf(9), any::<u16>()), |(cnf, shown), seed| {
        let shown = (0..cnf.variable_count()).filter(|index| shown >> index & 1 == 1);
        clauses_conform(&cnf, Some(shown.map(Var::from_index).collect()), seed)
    });
}

#[test]
fn on_weights() {
    let small = || tree_over(&NAMES[..3], 2);
    let weight = prop_oneof![6 => 0..12_u64, 1 => any::<u64>(), 1 => Just(u64::MAX)];
    let lines = (vec(small(), 0..2), vec((weight, small()), 1..5));
    for_all(200, Task::MaxSat, lines, |(hard, soft), seed| {
        let soft_lines =
            soft.iter().map(|(weight, tree)| format!("soft {weight}: {}", tree.text()));
        let lines: Vec<_> = hard.iter().map(Tree::text).chain(soft_lines).collect();
        formula_conforms(&lines.join("\n"), &Tree::Chain("&", hard), &soft, seed)
    });
}

#[test]
fn on_weighted_clauses() {
    for_all(200, Task::MaxSat, weighted(3), |weighted, seed| {
        let cost = |_: &Problem, values: &[bool]| {
            let clauses = weighted.cnf().clauses().zip(weighted.weights());
            let broken =
                clauses.filter(|(clause, _)| !clause.iter().any(|&lit| holds(lit, values)));
            broken.map(|(_, weight)| weight.map(u128::from)).sum::<Option<u128>>()
        };
        let holds = |problem: &Problem, values: &[bool]| cost(problem, values).is_some();
        Case { problem: weighted.clone().into(), holds: &holds, cost: &cost }.conforms(seed)
    });
}

#[test]
fn on_quantifiers() {
    // `q` is bound inside the body and may be free beside that; the prefix binds some of the rest.
    const INNER: &[&str] = &["a", "b", "q"];
    const OUTER: &[&str] = &["a", "b", "c", "d", "e", "f", "g", "h"];
    let word = || select(&["forall", "exists"][..]);
    let inner = option::of((
        word(),
        select(&["&", "xor", "->"][..]),
        tree_over(INNER, 2),
        tree_over(INNER, 1),
    ));
    let prefix = subsequence(OUTER, 0..=8).prop_shuffle();
    let parts = (prefix, vec(word(), 8), tree_over(OUTER, 2), inner);
    for_all(500, Task::Qbf, parts, |(prefix, words, body, inner), seed| {
        let body = match inner {
            None => body,
            Some((word, operator, bound, beside)) => {
                Tree::Chain(operator, vec![Tree::Quantified(word, "q", bound.into()), beside, body])
            }
        };
        let binders = || words.iter().zip(&prefix);
        let text = binders().map(|(word, name)| format!("{word} {name}. ")).collect::<String>()
            + &body.text();
        let whole = binders()
            .rev()
            .fold(body, |tree, (word, name)| Tree::Quantified(word, name, tree.into()));
        formula_conforms(&text, &whole, &[], seed)
    });
}

#[test]
fn on_inputs_without_variables() {
    let pairs: usize = METHODS.iter().map(|method| method.tasks.len()).sum();
    for value in [false, true] {
        assert_eq!(formula_conforms(&value.to_string(), &Tree::Const(value), &[], 0).len(), pairs);
        let empty_clauses = vec![Vec::new(); usize::from(value)];
        assert_eq!(clauses_conform(&cnf_of(0, &empty_clauses), None, 0).len(), pairs);
    }
}

#[test]
fn notices_say_what_an_answer_leaves_out() {
    let run = Run::start(read("a; soft: !a").into(), &options(&METHODS[0], Task::Sat, 0)).unwrap();
    assert!(run.notices()[0].contains("soft constraints"));

    let list = |variables| {
        let brute = Method::from_name("brute").unwrap();
        let mut run =
            Run::start(Rc::new(Cnf::new(variables).into()), &options(brute, Task::Enumerate, 0))
                .unwrap();
        let answer = finish(&mut run, 100_000);
        (answer.models.unwrap().len(), answer.count.is_some(), run.notices().len())
    };
    assert_eq!([list(16), list(17)], [(MAX_LISTED_MODELS, true, 0), (MAX_LISTED_MODELS, false, 1)]);
}

#[test]
fn a_small_budget_hands_control_back() {
    for method in METHODS {
        let problem = Rc::new(match method.shape {
            None => pigeonhole(3).into(),
            Some(_) if method.name == "dnf" => read("a & !a | b & !b | c & !c"),
            Some(_) => read("a | !a; b | !b; c | !c"),
        });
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
        assert!(
            refusal.to_string().replace(',', "").contains(&format!("at most {limit} variables"))
        );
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
