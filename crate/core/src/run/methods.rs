//! The table of methods. It drives the page's menus, the command line and the conformance suite.

use alloc::boxed::Box;

use crate::{
    formula::Task,
    molecular::{self, Algorithm},
    parallel::{ParallelSearch, boards, cofactor, start_alone, sweep},
    signal::cloud,
    solve::{self, structure},
    work::{Query, Refusal, Search},
};

/// A way to answer some tasks.
#[derive(Debug)]
pub struct Method {
    /// The name used in links and on the command line.
    pub name: &'static str,
    /// The name shown in menus.
    pub title: &'static str,
    /// How it works, in a sentence for a student.
    pub summary: &'static str,
    /// The tasks that it serves.
    pub tasks: &'static [Task],
    /// The most variables that it takes, if it is exponential in them. Past that, its refusal
    /// says what the input would have needed.
    pub max_variables: Option<u32>,
    /// The only kind of input that it takes, if it is for an easy case.
    pub shape: Option<&'static str>,
    /// The tasks that it can spread over workers.
    pub parallel_tasks: &'static [Task],
    start: Start,
    start_parallel: Option<StartParallel>,
}

type Start = fn(&Query) -> Result<Search, Refusal>;
type StartParallel = fn(&Query) -> Result<Box<dyn ParallelSearch>, Refusal>;

const SEARCH_TASKS: &[Task] = &[Task::Sat, Task::Valid];
const EXPANSION_TASKS: &[Task] = &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate];
const DNA_TASKS: &[Task] = &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::Backbone];
const SIGNAL_TASKS: &[Task] =
    &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::MaxSat, Task::Qbf];

/// Every method. `auto` means the first row that serves the task.
pub static METHODS: &[Method] = &[
    Method {
        name: "cdcl",
        title: "Clause learning",
        summary: "Guesses values, follows what they force, and learns a new clause from each conflict.",
        tasks: &[Task::Sat, Task::Valid, Task::Enumerate, Task::Backbone],
        max_variables: None,
        start: |query| {
            let search = match query.task {
                Task::Enumerate => solve::enumerate::start(query),
                Task::Backbone => solve::backbone::start(query),
                _ => solve::cdcl::start(query),
            };
            Ok(structure::beside(query, search?))
        },
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "components",
        title: "Components",
        summary: "Splits the formula into independent parts, multiplies their counts, and remembers each part.",
        tasks: &[Task::Count],
        max_variables: None,
        start: |query| Ok(structure::beside(query, solve::count::start(query)?)),
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "cores",
        title: "Cores",
        summary: "Finds soft constraints that cannot all hold, pays for one of them, and tries again. Local search, and branch and bound, take turns with it.",
        tasks: &[Task::MaxSat],
        max_variables: None,
        start: |query| Ok(structure::beside(query, solve::maxsat::start(query)?)),
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "abstraction",
        title: "Abstraction",
        summary: "Gives each block of quantifiers its own solver, which learns from every move that loses.",
        tasks: &[Task::Qbf],
        max_variables: None,
        start: solve::qbf::start,
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "brute",
        title: "Brute force",
        summary: "Tries every assignment in turn, like filling in a truth table.",
        tasks: Task::ALL,
        max_variables: Some(solve::brute::MAX_VARIABLES),
        start: solve::brute::start,
        shape: None,
        parallel_tasks: &[Task::Sat, Task::Count],
        start_parallel: Some(sweep::parallel_search),
    },
    Method {
        name: "bdd",
        title: "Decision diagram",
        summary: "Splits on each variable in a fixed order, and merges the cases that leave the same formula.",
        tasks: EXPANSION_TASKS,
        max_variables: None,
        start: solve::diagram::start,
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "signal",
        title: "Signal machine",
        summary: "Sends the formula as a beam of signals through a fractal with one leaf for each assignment.",
        tasks: SIGNAL_TASKS,
        max_variables: Some(cloud::MAX_LEVELS),
        start: cloud::start,
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "lipton",
        title: "DNA: Lipton",
        summary: "Makes a strand for every assignment, then keeps those that satisfy each clause in turn.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: |query| molecular::start(Algorithm::Lipton, query),
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "ogihara-ray",
        title: "DNA: Ogihara-Ray",
        summary: "Grows strands one variable at a time, and drops each as soon as it breaks a clause.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: |query| molecular::start(Algorithm::OgiharaRay, query),
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "distribution",
        title: "DNA: Distribution",
        summary: "Adds one literal of each clause to every strand, and drops strands that contradict themselves.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: |query| molecular::start(Algorithm::Distribution, query),
        shape: None,
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "cofactor",
        title: "Cofactors",
        summary: "Splits the formula into cases, each a smaller formula, and solves them on several workers.",
        tasks: EXPANSION_TASKS,
        max_variables: Some(cofactor::MAX_VARIABLES),
        start: |query| Ok(start_alone(cofactor::parallel_search(query)?, query.task)),
        shape: None,
        parallel_tasks: EXPANSION_TASKS,
        start_parallel: Some(cofactor::parallel_search),
    },
    Method {
        name: "boards",
        title: "Boards",
        summary: "Races a join of tables, a search in order and a search at random, which share their failures.",
        tasks: SEARCH_TASKS,
        max_variables: Some(boards::MAX_VARIABLES),
        start: |query| Ok(start_alone(boards::parallel_search(query)?, query.task)),
        shape: None,
        parallel_tasks: SEARCH_TASKS,
        start_parallel: Some(boards::parallel_search),
    },
    Method {
        name: "2sat",
        title: "2-SAT",
        summary: "Reads each clause as two implications, and looks for a variable on a cycle with its negation.",
        tasks: &[Task::Sat],
        max_variables: None,
        start: solve::two_sat::start,
        shape: Some(solve::two_sat::SHAPE),
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "dnf",
        title: "DNF-SAT",
        summary: "Looks for one term that does not contradict itself, in a single pass.",
        tasks: &[Task::Sat],
        max_variables: None,
        start: solve::terms::start,
        shape: Some(solve::terms::DNF),
        parallel_tasks: &[],
        start_parallel: None,
    },
    Method {
        name: "cnf-taut",
        title: "CNF-TAUT",
        summary: "Looks for one clause that lacks a pair of opposite literals, in a single pass.",
        tasks: &[Task::Valid],
        max_variables: None,
        start: solve::terms::start,
        shape: Some(solve::terms::CNF),
        parallel_tasks: &[],
        start_parallel: None,
    },
];

impl Method {
    /// The row with this name.
    pub fn from_name(name: &str) -> Option<&'static Self> {
        METHODS.iter().find(|method| method.name == name)
    }

    /// The row that `auto` stands for.
    pub fn auto(task: Task) -> Option<&'static Self> {
        METHODS.iter().find(|method| method.tasks.contains(&task))
    }

    pub(crate) fn start(&self, query: &Query) -> Result<Search, Refusal> {
        (self.start)(query)
    }

    pub(crate) fn spreads(&self, query: &Query) -> bool {
        // A stretch of the truth table cannot tell which of its models a projection has seen elsewhere,
        // and workers report no weights.
        let is_plain = query.problem.projection.is_none() && query.problem.weights.is_none();
        let needs_whole_table = self.name == "brute" && query.task == Task::Count && !is_plain;
        self.parallel_tasks.contains(&query.task) && !needs_whole_table
    }

    pub(crate) fn parallel_search(
        &self,
        query: &Query,
    ) -> Result<Box<dyn ParallelSearch>, Refusal> {
        let start_parallel = self.start_parallel.filter(|_| self.spreads(query));
        start_parallel.ok_or(Refusal::NotParallel { method: self.name, task: query.task })?(query)
    }
}
