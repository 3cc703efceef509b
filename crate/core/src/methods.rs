//! The table of methods. It drives the page's menus, the command line and the conformance suite.

use crate::{
    Refusal, Task,
    search::{Query, Search},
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
    /// The most variables that it takes, if it is exponential in them.
    pub max_variables: Option<u32>,
    start: fn(&Query) -> Result<Search, Refusal>,
}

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
        tasks: &[Task::Sat, Task::Valid],
        max_variables: Some(40),
        start: solve::brute::start,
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
        let variables = query.problem.names.count();
        match self.max_variables {
            Some(limit) if variables > limit => {
                Err(Refusal::TooManyVariables { method: self.name, limit, variables })
            }
            _ => (self.start)(query),
        }
    }
}
