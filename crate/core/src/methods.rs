//! The table of methods. It drives the page's menus, the command line and the conformance suite.

use crate::{
    Refusal, Task,
    molecular::{self, Algorithm},
    search::{Query, Search},
    signal::cloud,
    solve,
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
    start: Start,
}

type Start = fn(&Query) -> Result<Search, Refusal>;

/// For a method that would weigh on the page's first download.
const fn unless_left_out(start: Start) -> Start {
    if cfg!(feature = "all-methods") { start } else { |_| Err(Refusal::LeftOut) }
}

const DNA_TASKS: &[Task] = &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::Backbone];
const SIGNAL_TASKS: &[Task] =
    &[Task::Sat, Task::Valid, Task::Count, Task::Enumerate, Task::MaxSat, Task::Qbf];

/// Every method. `auto` means the first row that serves the task.
pub static METHODS: &[Method] = &[
    Method {
        name: "cdcl",
        title: "Clause learning",
        summary: "Guesses values, follows what they force, and learns a new clause from each conflict.",
        tasks: &[Task::Sat, Task::Valid],
        max_variables: None,
        start: solve::cdcl::start,
    },
    Method {
        name: "brute",
        title: "Brute force",
        summary: "Tries every assignment in turn, like filling in a truth table.",
        tasks: Task::ALL,
        max_variables: Some(solve::brute::MAX_VARIABLES),
        start: solve::brute::start,
    },
    Method {
        name: "signal",
        title: "Signal machine",
        summary: "Sends the formula as a beam of signals through a fractal with one leaf for each assignment.",
        tasks: SIGNAL_TASKS,
        max_variables: Some(cloud::MAX_LEVELS),
        start: unless_left_out(cloud::start),
    },
    Method {
        name: "lipton",
        title: "DNA: Lipton",
        summary: "Makes a strand for every assignment, then keeps those that satisfy each clause in turn.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: unless_left_out(|query| molecular::start(Algorithm::Lipton, query)),
    },
    Method {
        name: "ogihara-ray",
        title: "DNA: Ogihara-Ray",
        summary: "Grows strands one variable at a time, and drops each as soon as it breaks a clause.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: unless_left_out(|query| molecular::start(Algorithm::OgiharaRay, query)),
    },
    Method {
        name: "distribution",
        title: "DNA: Distribution",
        summary: "Adds one literal of each clause to every strand, and drops strands that contradict themselves.",
        tasks: DNA_TASKS,
        max_variables: Some(molecular::MAX_VARIABLES),
        start: unless_left_out(|query| molecular::start(Algorithm::Distribution, query)),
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

    /// Holds the query against this row, then starts the method.
    pub(crate) fn start(&self, query: &Query) -> Result<Search, Refusal> {
        if !self.tasks.contains(&query.task) {
            return Err(Refusal::WrongMethod { method: self.name, task: query.task });
        }
        (self.start)(query)
    }
}
