//! The table of methods. The page's menus, the command line's choices, the Compare view and the
//! conformance tests all follow from it. `abilities.rs` explains the columns.
//!
//! A *method* is one way to answer a question, such as clause learning. In the rows below,
//! `structure::beside` lets a search take turns with the search for a parity or counting argument,
//! and `start_alone` runs a parallel method with a single worker.

use super::{
    Method,
    abilities::Ability,
    costs::Cost::{self, Counter},
};
use crate::{
    first_order::search as first_order,
    method::StartError,
    molecular::{self, Algorithm},
    parallel::{boards, cofactor, start_alone, sweep},
    question::Task,
    signal::cloud,
    solve::{self, structure},
};

const SEARCH_TASKS: &[Task] = &[Task::Sat, Task::Valid];
const EXPANSION_TASKS: &[Task] = &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate];

/// The columns that most rows leave as they are: no limits, no special abilities, and one worker.
const PLAIN: Method = Method {
    name: "",
    title: "",
    summary: "",
    tasks: &[],
    max_variables: None,
    shape: None,
    parallel_tasks: &[],
    abilities: &[],
    costs: &[],
    start: |query, _| Err(StartError::NoMethod(query.task)),
    start_parallel: None,
};

/// The columns that the three DNA algorithms have in common.
const DNA: Method = Method {
    tasks: &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::Backbone],
    max_variables: Some(molecular::MAX_VARIABLES),
    costs: &[
        Counter("strands", "peakStrands"),
        Cost::Sum(
            "operations",
            &["mixCount", "extractCount", "appendCount", "splitCount", "purifyCount"],
        ),
    ],
    ..PLAIN
};

/// Every method for Boolean formulas. When the user chooses none, a task gets the first row that
/// serves it.
pub static METHODS: &[Method] = &[
    Method {
        name: "cdcl",
        title: "Clause learning",
        summary: "Guesses values, follows what they force, and learns a new clause from each conflict.",
        tasks: &[Task::Sat, Task::Valid, Task::Enumerate, Task::Backbone],
        abilities: &[Ability::Proofs, Ability::DontCares],
        costs: &[
            Counter("conflicts", "conflicts"),
            Cost::FirstOf(&["decisions", "rows", "candidates"]),
        ],
        start: |query, options| {
            let search = match query.task {
                Task::Enumerate => {
                    solve::enumerate::start(query, options.listing_for(&query.problem))
                }
                Task::Backbone => solve::backbone::start(query),
                _ => solve::cdcl::start(query, &options.solver),
            };
            Ok(structure::beside(query, &options.solver, search?))
        },
        ..PLAIN
    },
    Method {
        name: "components",
        title: "Components",
        summary: "Splits the formula into independent parts, multiplies their counts, and remembers each part.",
        tasks: &[Task::Count],
        abilities: &[Ability::Weights, Ability::Marginals],
        costs: &[Counter("conflicts", "conflicts"), Counter("decisions", "decisions")],
        start: |query, options| {
            let search = solve::count::start(query, &options.solver)?;
            Ok(structure::beside(query, &options.solver, search))
        },
        ..PLAIN
    },
    Method {
        name: "cores",
        title: "Cores",
        summary: "Finds soft constraints that cannot all hold, pays for one of them, and tries again. Local search, and branch and bound, take turns with it.",
        tasks: &[Task::MaxSat],
        costs: &[Counter("conflicts", "conflicts"), Counter("cores", "cores")],
        start: |query, options| {
            Ok(structure::beside(query, &options.solver, solve::maxsat::start(query)?))
        },
        ..PLAIN
    },
    Method {
        name: Method::LCG,
        title: "Lazy clauses",
        summary: "Keeps sums and other constraints whole, narrows the ranges of numbers, and makes a clause only when a conflict needs it.",
        tasks: solve::lcg::TASKS,
        costs: &[Counter("conflicts", "conflicts"), Counter("decisions", "decisions")],
        start: |query, options| solve::lcg::start(query, options.listing.clone()),
        ..PLAIN
    },
    Method {
        name: "abstraction",
        title: "Abstraction",
        summary: "Gives each block of quantifiers its own solver, which learns from every move that loses.",
        tasks: &[Task::Qbf],
        costs: &[Counter("conflicts", "conflicts"), Counter("refinements", "refinements")],
        start: |query, _| solve::qbf::start(query),
        ..PLAIN
    },
    Method {
        name: "brute",
        title: "Brute force",
        summary: "Tries every assignment in turn, like filling in a truth table.",
        tasks: Task::ALL,
        max_variables: Some(solve::brute::MAX_VARIABLES),
        // It lacks `SpreadsAnyCount`: a worker sees one stretch of the truth table, and cannot tell
        // which of its models look the same as another worker's under a projection.
        abilities: &[Ability::Weights],
        costs: &[Counter("assignments", "assignments"), Cost::Workers],
        start: |query, _| solve::brute::start(query),
        parallel_tasks: &[Task::Sat, Task::Count],
        start_parallel: Some(|query, options| sweep::parallel_search(query, &options.parallel)),
        ..PLAIN
    },
    Method {
        name: "bdd",
        title: "Decision diagram",
        summary: "Splits on each variable in a fixed order, and merges the cases that leave the same formula.",
        tasks: EXPANSION_TASKS,
        abilities: &[Ability::VariableOrder],
        costs: &[Counter("nodes at once", "peakNodes"), Counter("nodes", "nodes")],
        start: |query, options| solve::diagram::start(query, &options.diagram, &options.listing),
        ..PLAIN
    },
    Method {
        name: "signal",
        title: "Signal machine",
        summary: "Sends the formula as a beam of signals through a fractal with one leaf for each assignment.",
        tasks: &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::MaxSat, Task::Qbf],
        max_variables: Some(cloud::MAX_LEVELS),
        costs: &[
            Counter("collisions", "collisions"),
            Counter("depth", "depth"),
            Cost::Reciprocal("finest spacing", "widthOverSpacing"),
        ],
        start: |query, _| cloud::start(query),
        ..PLAIN
    },
    Method {
        name: "lipton",
        title: "DNA: Lipton",
        summary: "Makes a strand for every assignment, then keeps those that satisfy each clause in turn.",
        start: |query, options| molecular::start(Algorithm::Lipton, query, &options.molecular),
        ..DNA
    },
    Method {
        name: "ogihara-ray",
        title: "DNA: Ogihara-Ray",
        summary: "Grows strands one variable at a time, and drops each as soon as it breaks a clause.",
        start: |query, options| molecular::start(Algorithm::OgiharaRay, query, &options.molecular),
        ..DNA
    },
    Method {
        name: "distribution",
        title: "DNA: Distribution",
        summary: "Adds one literal of each clause to every strand, and drops strands that contradict themselves.",
        start: |query, options| {
            molecular::start(Algorithm::Distribution, query, &options.molecular)
        },
        ..DNA
    },
    Method {
        name: "cofactor",
        title: "Cofactors",
        summary: "Splits the formula into cases, each a smaller formula, and solves them on several workers.",
        tasks: EXPANSION_TASKS,
        max_variables: Some(cofactor::MAX_VARIABLES),
        abilities: &[Ability::SpreadsAnyCount],
        costs: &[Counter("cases", "nodes"), Cost::Workers],
        start: |query, options| {
            Ok(start_alone(cofactor::parallel_search(query, &options.parallel)?, query.task))
        },
        parallel_tasks: EXPANSION_TASKS,
        start_parallel: Some(|query, options| cofactor::parallel_search(query, &options.parallel)),
        ..PLAIN
    },
    Method {
        name: "boards",
        title: "Boards",
        summary: "Races a join of tables, a search in order and a search at random, which share their failures.",
        tasks: SEARCH_TASKS,
        max_variables: Some(boards::MAX_VARIABLES),
        costs: &[
            Counter("rows joined", "joinedRows"),
            Counter("candidates", "assignments"),
            Cost::Workers,
        ],
        start: |query, options| {
            Ok(start_alone(boards::parallel_search(query, &options.parallel)?, query.task))
        },
        parallel_tasks: SEARCH_TASKS,
        start_parallel: Some(|query, options| boards::parallel_search(query, &options.parallel)),
        ..PLAIN
    },
    Method {
        name: "2sat",
        title: "2-SAT",
        summary: "Reads each clause as two implications, and looks for a variable on a cycle with its negation.",
        tasks: &[Task::Sat],
        shape: Some(solve::two_sat::SHAPE),
        costs: &[Counter("implications", "implications"), Counter("components", "components")],
        start: |query, _| solve::two_sat::start(query),
        ..PLAIN
    },
    Method {
        name: "dnf",
        title: "DNF-SAT",
        summary: "Looks for one term that does not contradict itself, in a single pass.",
        tasks: &[Task::Sat],
        shape: Some(solve::terms::DNF),
        costs: &[Counter("visited", "visited")],
        start: |query, _| solve::terms::start(query),
        ..PLAIN
    },
    Method {
        name: "cnf-taut",
        title: "CNF-TAUT",
        summary: "Looks for one clause that lacks a pair of opposite literals, in a single pass.",
        tasks: &[Task::Valid],
        shape: Some(solve::terms::CNF),
        costs: &[Counter("visited", "visited")],
        start: |query, _| solve::terms::start(query),
        ..PLAIN
    },
];

/// The method for first-order logic. It stands apart because programs count on each of [`METHODS`]
/// to take Boolean formulas.
pub(crate) static FIRST_ORDER: Method = Method {
    name: first_order::METHOD,
    title: "Structures and instances",
    summary: "Looks by turns for a small structure, and for instances that contradict each other.",
    tasks: SEARCH_TASKS,
    shape: Some(first_order::SHAPE),
    costs: &[
        Counter("instances", first_order::INSTANCES),
        Counter("derived clauses", first_order::DERIVED_CLAUSES),
    ],
    start: |query, _| first_order::start(query),
    ..PLAIN
};
