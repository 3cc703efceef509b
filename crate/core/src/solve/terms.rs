//! The two questions that one pass answers. A DNF has a model if some term has no opposite literals.
//! Dually, a CNF has a counterexample if some clause has none.

use alloc::vec;

use crate::{
    convert::forms::{distributed_clauses, plain_groups},
    formula::{Cnf, Task},
    work::{Claim, Pace, Query, Refusal, Search},
};

pub(crate) const DNF: &str = "an \"or\" of \"and\"s of literals (DNF)";
pub(crate) const CNF: &str = "an \"and\" of \"or\"s of literals (CNF)";

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (goal, variables) = (query.task == Task::Sat, query.problem.names.count());
    let (method, shape) = if goal { ("dnf", DNF) } else { ("cnf-taut", CNF) };
    let groups = match plain_groups(&query.problem, goal) {
        Some(groups) => groups,
        // An argument has no shape of its own: it is the formula that satlab makes of it.
        None if query.problem.argument.is_some() => distributed_clauses(&query.problem)?,
        None => return Err(Refusal::WrongShape { method, shape }),
    };
    Ok(query.search(move |pace| scan(groups, variables, goal, pace)))
}

/// Looks for a group in which every literal can have the value `goal`.
async fn scan(groups: Cnf, variables: u32, goal: bool, pace: Pace) -> Claim {
    let mut last_seen_in = vec![usize::MAX; 2 * variables as usize];
    for (index, group) in groups.clauses().enumerate() {
        pace.report("visited", index as u64 + 1);
        pace.spend(8 + group.len() as u64).await;
        group.iter().for_each(|lit| last_seen_in[lit.code()] = index);
        if group.iter().all(|&lit| last_seen_in[(!lit).code()] != index) {
            let mut values = vec![false; variables as usize];
            group.iter().for_each(|lit| values[lit.var().index()] = lit.is_positive() == goal);
            return Claim::Witness(values);
        }
    }
    Claim::NoWitness
}
