//! The two ways to divide a reduced formula into cases that do not overlap.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use super::{Split, reduce::Reduced};
use crate::formula::{Lit, Var};

/// The size of X1. It is small so that cases come a few at a time, as workers need them.
const X1_VARIABLES: usize = 2;
/// A longer clause would make as many cases at once; the split is then by variables.
const LONGEST_SPLIT_CLAUSE: usize = 8;

/// The paper's q(C): each non-empty set of the clause's literals, the smaller sets first.
///
/// They overlap, which is fine for deciding. Searches use disjoint cases, which also count and list.
///
/// # Panics
/// If the clause has more than 20 literals.
pub fn partial_assignments(clause: &[Lit]) -> Vec<Vec<Lit>> {
    assert!(clause.len() <= 20, "too many partial assignments");
    let mut masks: Vec<u32> = (1..1 << clause.len()).collect();
    masks.sort_unstable_by_key(|&mask| (mask.count_ones(), mask));
    let chosen = |mask: u32| {
        (0..).zip(clause).filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, &lit)| lit).collect()
    };
    masks.into_iter().map(chosen).collect()
}

pub(super) struct Cases {
    pub cubes: Vec<Vec<Lit>>,
    /// For `Decompose`: the sizes of C1, C2 and C3.
    pub partition: Option<[usize; 3]>,
}

/// Divides on the variables that `may_split` allows; `None` if none of them occurs.
pub(super) fn divide(
    reduced: &Reduced,
    split: Split,
    may_split: impl Fn(Var) -> bool,
) -> Option<Cases> {
    // A variable is worth more the more short clauses either of its values would shorten.
    let mut weights = vec![1_u64; 2 * reduced.cnf.variable_count() as usize];
    for clause in reduced.cnf.clauses() {
        let weight = [20, 4].get(clause.len() - 2).copied().unwrap_or(1);
        clause.iter().for_each(|lit| weights[lit.code()] += weight);
    }
    let worth = |var: Var| weights[var.lit(true).code()] * weights[var.lit(false).code()];

    if split == Split::Clause {
        let usable = |clause: &&[Lit]| {
            clause.len() <= LONGEST_SPLIT_CLAUSE && clause.iter().all(|lit| may_split(lit.var()))
        };
        let rank = |clause: &&[Lit]| {
            (clause.len(), Reverse(clause.iter().map(|lit| worth(lit.var())).sum::<u64>()))
        };
        if let Some(clause) = reduced.cnf.clauses().filter(usable).min_by_key(rank) {
            // Case i: the clause's literal i is its first true one.
            let case = |i: usize| clause[..i].iter().map(|&lit| !lit).chain([clause[i]]).collect();
            return Some(Cases { cubes: (0..clause.len()).map(case).collect(), partition: None });
        }
    }

    let mut x1: Vec<Var> = Vec::new();
    while x1.len() < X1_VARIABLES {
        let candidates =
            reduced.variables.iter().filter(|&&var| may_split(var) && !x1.contains(&var));
        let Some(&best) = candidates.min_by_key(|&&var| Reverse(worth(var))) else { break };
        x1.push(best);
    }
    (!x1.is_empty()).then(|| decompose(reduced, &x1))
}

fn decompose(reduced: &Reduced, x1: &[Var]) -> Cases {
    let assignment =
        |row: u32| (0..).zip(x1).map(|(bit, var)| var.lit(row >> bit & 1 == 1)).collect();
    let mut cubes: Vec<Vec<Lit>> = (0..1 << x1.len()).map(assignment).collect();
    let mut partition = [0; 3];
    for clause in reduced.cnf.clauses() {
        match clause.iter().filter(|lit| x1.contains(&lit.var())).count() {
            0 => partition[2] += 1,
            inside if inside < clause.len() => partition[1] += 1,
            _ => {
                partition[0] += 1;
                cubes.retain(|cube| clause.iter().any(|lit| cube.contains(lit)));
            }
        }
    }
    Cases { cubes, partition: Some(partition) }
}
