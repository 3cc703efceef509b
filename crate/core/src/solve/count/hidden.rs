//! Hidden variables are never decided, so the shown ones that they connect stay linked to the end.

use alloc::{vec, vec::Vec};

use super::Counted;
use crate::{
    formula::{Cnf, Lit},
    work::Pace,
};

/// For a tree decomposition: the clauses of each connected set of hidden variables give way to one
/// clause of all their shown ones, unless that would be too long. `None` if there is no hidden variable.
pub(super) async fn without_hidden(cnf: &Cnf, counted: &[Counted], pace: &Pace) -> Option<Cnf> {
    let is_hidden = |lit: &&Lit| counted[lit.var().index()] == Counted::Hidden;
    cnf.clauses().flatten().find(is_hidden)?;
    let (mut links, mut occurrences) =
        (Cnf::new(cnf.variable_count()), vec![Vec::new(); counted.len()]);
    for (index, clause) in cnf.clauses().enumerate() {
        pace.spend(4 * clause.len() as u64).await;
        clause.iter().filter(is_hidden).for_each(|lit| occurrences[lit.var().index()].push(index));
    }
    let mut is_taken = vec![false; cnf.clause_count()];
    for first in 0..cnf.clause_count() {
        let (mut members, mut shown, mut open) = (Vec::new(), Vec::new(), vec![first]);
        while let Some(index) = open.pop() {
            if core::mem::replace(&mut is_taken[index], true) {
                continue;
            }
            members.push(index);
            for lit in cnf.clause(index) {
                open.append(&mut occurrences[lit.var().index()]);
                shown.extend((!is_hidden(&lit)).then_some(lit.var().lit(true)));
            }
            pace.spend(4 * cnf.clause(index).len() as u64).await;
        }
        shown.sort_unstable();
        shown.dedup();
        if shown.len() > pace.tuning().longest_clique {
            members
                .into_iter()
                .for_each(|index| links.add_clause(cnf.clause(index).iter().copied()));
        } else if shown.len() > 1 {
            links.add_clause(shown);
        }
    }
    Some(links)
}
