//! The clauses that might be pigeons. A counter or a conversion to 3-CNF cuts a long choice into short
//! clauses that helpers link, and these are joined again.

use alloc::{vec, vec::Vec};

use crate::{
    formula::{Cnf, Lit},
    solve::two_sat::Implications,
    work::Pace,
};

/// For each literal, the indices of its clauses.
pub(super) async fn occurrences(cnf: &Cnf, pace: &Pace) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); 2 * cnf.variable_count() as usize];
    for (index, clause) in (0..).zip(cnf.clauses()) {
        clause.iter().for_each(|lit| lists[lit.code()].push(index));
        pace.spend(2 * clause.len() as u64).await;
    }
    lists
}

/// By literal, the one that stands for all that pairs make equal to it.
async fn leaders(cnf: &Cnf, pace: &Pace) -> Vec<Lit> {
    let pairs = cnf.clauses().filter_map(|clause| <[Lit; 2]>::try_from(clause).ok());
    let edges: Vec<_> = pairs.flat_map(|[a, b]| [(!a, b), (!b, a)]).collect();
    Implications::with_edges(cnf.variable_count(), &edges).solved(pace).await.leaders()
}

/// Each follows from `cnf` by propagation, since the clauses that it joins form a tree.
pub(super) async fn choices(cnf: &Cnf, pace: &Pace) -> Cnf {
    let (occurrences, leaders) = (occurrences(cnf, pace).await, leaders(cnf, pace).await);
    let (mut choices, mut is_used) =
        (Cnf::new(cnf.variable_count()), vec![false; cnf.clause_count()]);
    // By literal, the last tree that had it.
    let mut trees = vec![usize::MAX; occurrences.len()];
    for (root, clause) in cnf.clauses().enumerate().filter(|(_, clause)| clause.len() > 2) {
        if is_used[root] {
            continue;
        }
        clause.iter().for_each(|lit| trees[lit.code()] = root);
        let (mut waiting, mut leaves, mut joined) = (clause.to_vec(), Vec::new(), vec![root]);
        while let Some(lit) = waiting.pop() {
            let partners = &occurrences[(!lit).code()];
            let may_link = partners.len() <= pace.tuning().most_linked_clauses;
            let rest_of = |index: u32| {
                cnf.clause(index as usize).iter().copied().filter(move |&other| other != !lit)
            };
            let mut useful = partners
                .iter()
                .copied()
                .filter(|&index| rest_of(index).all(|other| trees[(!other).code()] != root));
            let only = may_link.then(|| useful.next().filter(|_| useful.next().is_none()));
            let is_new = |&index: &u32| {
                !is_used[index as usize] && rest_of(index).all(|other| trees[other.code()] != root)
            };
            let mut ticks = 4;
            match only.flatten().filter(is_new) {
                Some(partner) => {
                    waiting.extend(rest_of(partner));
                    cnf.clause(partner as usize)
                        .iter()
                        .for_each(|other| trees[other.code()] = root);
                    joined.push(partner as usize);
                }
                // Two trees may end at different names for one literal.
                None => leaves.push(leaders[lit.code()]),
            }
            if may_link {
                ticks += partners
                    .iter()
                    .map(|&index| cnf.clause(index as usize).len() as u64 / 4)
                    .sum::<u64>();
            }
            pace.spend(ticks).await;
        }
        // Pairs alone would only trade a literal for one that it forces.
        joined.retain(|&index| cnf.clause(index).len() > 2);
        let whole = Lit::normalised(&leaves).filter(|_| joined.len() > 1);
        choices.add_clause(whole.as_deref().unwrap_or(clause).iter().copied());
        joined.into_iter().for_each(|index| is_used[index] = true);
    }
    for pair in cnf.clauses().filter(|clause| clause.len() == 2) {
        choices.add_clause(pair.iter().copied());
    }
    choices
}
