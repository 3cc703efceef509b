//! Generators, and a reference semantics that shares nothing with the core.

use std::rc::Rc;

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};
use satlab::{
    Answer, Budget, Method, Options, Run, Task, Work,
    formats::{self, Hints, ReadError, Reading, language},
    formula::{Cnf, Lit, Problem, Quantifier, Var, WeightedCnf},
    parallel::{Team, Worker},
};

/// What `npm run fuzz` varies. Otherwise 0, so that every run tries the same cases.
pub fn fuzz_seed() -> u64 {
    std::env::var("SATLAB_FUZZ_SEED").map_or(0, |seed| seed.parse().unwrap())
}

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(0x5a71ab + fuzz_seed());
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn try_read(text: &str) -> Result<Reading, ReadError> {
    formats::read(text, &Hints::default())
}

#[track_caller]
pub fn read(text: &str) -> Problem {
    try_read(text).unwrap_or_else(|error| panic!("{text:.200}: {error}")).problem
}

#[track_caller]
pub fn echo(text: &str) -> String {
    language::echo(&read(text), usize::MAX)
}

#[track_caller]
pub fn error(text: &str) -> String {
    try_read(text).expect_err(text).to_string()
}

#[track_caller]
pub fn notices(text: &str) -> Vec<String> {
    try_read(text).unwrap().notices.iter().map(ToString::to_string).collect()
}

pub fn finish(run: &mut Run, ticks: u64) -> Answer {
    loop {
        if let Some(answer) = run.advance(&mut Budget::new(ticks)).unwrap() {
            return answer;
        }
    }
}

/// Solves with workers that take very short turns, so that even small searches are spread. If it
/// `kills`, workers are replaced again and again, ever less often.
pub fn in_team(
    problem: &Rc<Problem>,
    options: &Options,
    workers: usize,
    kills: bool,
) -> (Answer, Team) {
    let mut team = Team::new(problem, options, workers, 40).unwrap();
    let mut rounds = 0_usize;
    let conclusion = loop {
        if let Some(conclusion) = team.advance(&mut Budget::new(1)) {
            break conclusion;
        }
        rounds += 1;
        if kills && rounds.is_power_of_two() {
            team.replace(
                rounds.ilog2() as usize % workers,
                Worker::new(problem.clone(), options).unwrap(),
            );
        }
    };
    (finish(&mut Run::concluding(problem.clone(), options, conclusion).unwrap(), u64::MAX), team)
}

pub fn clauses(text: &str) -> Cnf {
    let literals = |clause: &str| {
        clause.split_whitespace().map(|number| Lit::from_dimacs(number.parse().unwrap())).collect()
    };
    cnf_of(0, &text.split(',').map(literals).collect::<Vec<_>>())
}

pub fn solve(problem: Problem) -> Answer {
    finish(&mut Run::start(problem.into(), &Options::default()).unwrap(), u64::MAX)
}

pub fn ask(problem: &Problem, task: Task, method: &str) -> Answer {
    let mut options = Options::default();
    (options.task, options.method) = (Some(task), Method::from_name(method));
    finish(&mut Run::start(problem.clone().into(), &options).unwrap(), u64::MAX)
}

/// A prefix over some of the variables, in up to six blocks.
pub fn prefix(variables: u32) -> impl Strategy<Value = Vec<(Quantifier, Var)>> {
    vec(0..7_u32, variables as usize).prop_map(|blocks| {
        let mut binders: Vec<_> =
            blocks.into_iter().zip(0..).filter(|&(block, _)| block > 0).collect();
        binders.sort_unstable();
        let quantifier = |block| {
            if [1, 3, 5].contains(&block) { Quantifier::Forall } else { Quantifier::Exists }
        };
        binders
            .into_iter()
            .map(|(block, index)| (quantifier(block), Var::from_index(index)))
            .collect()
    })
}

pub fn weight() -> impl Strategy<Value = u64> {
    prop_oneof![6 => 0..12_u64, 2 => (1_u64 << 53)..(1 << 53) + 4, 1 => any::<u64>(), 1 => Just(u64::MAX)]
}

/// About one clause in four is hard.
pub fn weighted(max_variables: u32) -> impl Strategy<Value = WeightedCnf> {
    cnf(max_variables).prop_flat_map(|cnf| {
        let weights = vec(proptest::option::weighted(0.75, weight()), cnf.clause_count());
        weights.prop_map(move |weights| WeightedCnf::new(cnf.clone(), weights))
    })
}

/// Quantifiers at any depth and under any polarity. Siblings bind the same names, which are free too.
pub fn quantified_tree(bindable: &'static [&'static str]) -> BoxedStrategy<Tree> {
    use proptest::sample::select;
    const ALL: &[&str] = &["a", "b", "x", "y", "z"];
    let Some((&name, inner)) = bindable.split_first() else { return tree_over(ALL, 2).boxed() };
    let bound = (select(&["forall", "exists"][..]), quantified_tree(inner));
    let bound = bound.prop_map(move |(word, body)| Tree::Quantified(word, name, body.into()));
    let operands = vec(prop_oneof![2 => bound, 1 => tree_over(ALL, 1)], 2..4);
    let joiner = select(&["&", "|", "xor", "->", "<->", "atleast", "atmost", "exactly"][..]);
    let join = |(joiner, operands): (&'static str, _)| match joiner.len() {
        0..4 => Tree::Chain(joiner, operands),
        _ => Tree::Count(joiner, 1, operands),
    };
    (joiner, operands).prop_map(join).boxed()
}

pub fn assignments(variables: u32) -> impl Iterator<Item = Vec<bool>> {
    (0..1_u32 << variables).map(move |row| (0..variables).map(|bit| row >> bit & 1 == 1).collect())
}

pub fn holds(lit: Lit, values: &[bool]) -> bool {
    values[lit.var().index()] == lit.is_positive()
}

pub fn satisfies(cnf: &Cnf, values: &[bool]) -> bool {
    cnf.clauses().all(|clause| clause.iter().any(|&lit| holds(lit, values)))
}

pub fn cnf_of(variables: u32, clauses: &[Vec<Lit>]) -> Cnf {
    let mut cnf = Cnf::new(variables);
    clauses.iter().for_each(|clause| cnf.add_clause(clause.iter().copied()));
    cnf
}

pub fn literal(variables: u32) -> impl Strategy<Value = Lit> {
    (1..=variables as i32, any::<bool>())
        .prop_map(|(number, sign)| Lit::from_dimacs(if sign { number } else { -number }))
}

/// Mostly three literals a clause, at every density, with the odd short, long or empty clause.
pub fn cnf(max_variables: u32) -> impl Strategy<Value = Cnf> {
    (1..=max_variables).prop_flat_map(|variables| {
        let clause = prop_oneof![
            150 => vec(literal(variables), 3),
            30 => vec(literal(variables), 1..8),
            1 => Just(Vec::new()),
        ];
        vec(clause, 0..7 * variables as usize).prop_map(move |clauses| cnf_of(variables, &clauses))
    })
}

/// Some of these are keywords in other places.
pub const NAMES: [&str; 8] = ["a", "v", "let", "soft", "x_{1}", "p[2,3]", "größe", "exactly"];

#[derive(Clone, Debug)]
pub enum Tree {
    Const(bool),
    Name(&'static str),
    Not(Box<Tree>),
    Chain(&'static str, Vec<Tree>),
    Count(&'static str, usize, Vec<Tree>),
    Quantified(&'static str, &'static str, Box<Tree>),
}

impl Tree {
    pub fn text(&self) -> String {
        let join = |trees: &[Tree], separator: &str| {
            trees.iter().map(Tree::text).collect::<Vec<_>>().join(separator)
        };
        match self {
            Tree::Const(value) => value.to_string(),
            Tree::Name(name) => name.to_string(),
            Tree::Quantified(word, name, tree) => format!("({word} {name}. {})", tree.text()),
            Tree::Not(tree) => format!("!{}", tree.text()),
            Tree::Chain(operator, trees) => format!("({})", join(trees, &format!(" {operator} "))),
            Tree::Count(word, bound, trees) => format!("{word}({bound}, {})", join(trees, ", ")),
        }
    }

    pub fn value(&self, problem: &Problem, values: &[bool]) -> bool {
        let value = |tree: &Tree| tree.value(problem, values);
        match self {
            Tree::Const(value) => *value,
            Tree::Name(name) => values[problem.names.find(name).unwrap().index()],
            Tree::Not(tree) => !value(tree),
            Tree::Quantified(word, name, tree) => {
                let cases = [false, true].map(|case| {
                    let mut values = values.to_vec();
                    values[problem.names.find(name).unwrap().index()] = case;
                    tree.value(problem, &values)
                });
                if *word == "forall" { cases[0] && cases[1] } else { cases[0] || cases[1] }
            }
            Tree::Chain(operator, trees) => {
                let mut operands = trees.iter().map(value);
                match *operator {
                    "&" => operands.all(|operand| operand),
                    "|" => operands.any(|operand| operand),
                    "xor" => operands.reduce(|a, b| a != b).unwrap(),
                    "<->" => operands.reduce(|a, b| a == b).unwrap(),
                    "<-" => operands.reduce(|a, b| a || !b).unwrap(),
                    _ => operands.rev().reduce(|then, given| !given || then).unwrap(),
                }
            }
            Tree::Count(word, bound, trees) => {
                let count = trees.iter().filter(|tree| value(tree)).count();
                match *word {
                    "atleast" => count >= *bound,
                    "atmost" => count <= *bound,
                    _ => count == *bound,
                }
            }
        }
    }
}

pub fn tree() -> impl Strategy<Value = Tree> {
    tree_over(&NAMES, 5)
}

pub fn tree_over(names: &'static [&'static str], depth: u32) -> impl Strategy<Value = Tree> {
    use proptest::sample::select;
    let leaf = prop_oneof![
        1 => any::<bool>().prop_map(Tree::Const),
        12 => select(names).prop_map(Tree::Name),
    ];
    leaf.prop_recursive(depth, 8 * depth, 4, |inner| {
        let operator = select(&["&", "|", "xor", "->", "<-", "<->"][..]);
        let relation = select(&["atleast", "atmost", "exactly"][..]);
        prop_oneof![
            2 => inner.clone().prop_map(|tree| Tree::Not(tree.into())),
            6 => (operator, vec(inner.clone(), 2..4)).prop_map(|(op, trees)| Tree::Chain(op, trees)),
            1 => (relation, 0..7_usize, vec(inner, 1..7))
                .prop_map(|(word, bound, trees)| Tree::Count(word, bound, trees)),
        ]
    })
}

/// A text of one to three constraints, and its meaning.
pub fn constraints() -> impl Strategy<Value = (String, Tree)> {
    vec(tree(), 1..4).prop_map(|trees| {
        (trees.iter().map(Tree::text).collect::<Vec<_>>().join("\n"), Tree::Chain("&", trees))
    })
}

/// One pigeon more than holes: unsatisfiable, and hard for its size.
pub fn pigeonhole(holes: i32) -> Cnf {
    let sits = |pigeon: i32, hole: i32| Lit::from_dimacs(pigeon * holes + hole + 1);
    let mut cnf = Cnf::default();
    for pigeon in 0..=holes {
        cnf.add_clause((0..holes).map(|hole| sits(pigeon, hole)));
        for other in 0..pigeon {
            (0..holes).for_each(|hole| cnf.add_clause([!sits(pigeon, hole), !sits(other, hole)]));
        }
    }
    cnf
}
