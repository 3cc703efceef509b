//! Collects the *choices* of a formula: the clauses that may serve as pigeons in the pigeonhole
//! argument (`pigeons.rs`). That argument shows that there is no model because more pigeons need a
//! hole than there are holes. A choice reads "this pigeon is in hole 1, or 2, or 3, or 4".
//!
//! An encoding may have cut a long choice into short clauses that helper variables link, such as
//! `a | b | h` and `!h | c | d`. We join these again by resolution, here to `a | b | c | d`.
//! Joining starts at one clause, the *root*, and the clauses that it takes in form its *tree*.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};

use crate::{
    containers::Occurrences,
    formula::{Cnf, Lit},
    solve::two_sat::Implications,
    work::Yielder,
};

/// Returns for each literal its *leader*: one literal that stands for all those which binary
/// clauses make equal to it.
async fn leaders(cnf: &Cnf, yielder: &Yielder) -> Vec<Lit> {
    let pairs = cnf.clauses().filter_map(|clause| <[Lit; 2]>::try_from(clause).ok());
    let edges: Vec<_> = pairs.flat_map(|[a, b]| [(!a, b), (!b, a)]).collect();
    Implications::with_edges(cnf.variable_count(), &edges).solved(yielder).await.leaders()
}

/// Returns the choices of `cnf`, with its binary clauses last. They are sorted if its clauses are.
/// Since the clauses that are joined form a tree, a checker can confirm each choice by unit
/// propagation.
pub(super) async fn choices(cnf: &Cnf, yielder: &Yielder) -> Cnf {
    let occurrences = Occurrences::of(cnf, 2, yielder).await;
    let leaders = leaders(cnf, yielder).await;
    let mut choices = Cnf::new(cnf.variable_count());
    let mut is_used = vec![false; cnf.clause_count()];
    // For each literal, the root of the last tree that had it.
    let mut trees = vec![usize::MAX; 2 * cnf.variable_count() as usize];
    for (root, clause) in cnf.clauses().enumerate().filter(|(_, clause)| clause.len() > 2) {
        if is_used[root] {
            continue;
        }
        clause.iter().for_each(|lit| trees[lit.code()] = root);
        // Each waiting literal is either resolved away or becomes a leaf, a literal of the choice.
        let (mut waiting, mut leaves) = (clause.to_vec(), Vec::new());
        // The indices of the clauses in this tree.
        let mut joined = vec![root];
        while let Some(lit) = waiting.pop() {
            let partners = &occurrences[!lit];
            let may_link = partners.len() <= yielder.tuning().most_linked_clauses;
            let rest_of = |index: u32| {
                cnf.clause(index as usize).iter().copied().filter(move |&other| other != !lit)
            };
            // A literal is a link if its negation is in few clauses, and just one of them does not
            // contradict a literal of the tree.
            let is_useful =
                |&index: &u32| rest_of(index).all(|other| trees[(!other).code()] != root);
            let mut useful = partners.iter().copied().filter(is_useful);
            let first = if may_link { useful.next() } else { None };
            let only = first.filter(|_| useful.next().is_none());
            let is_new = |&index: &u32| {
                !is_used[index as usize] && rest_of(index).all(|other| trees[other.code()] != root)
            };
            match only.filter(is_new) {
                Some(partner) => {
                    waiting.extend(rest_of(partner));
                    cnf.clause(partner as usize).iter().for_each(|lit| trees[lit.code()] = root);
                    joined.push(partner as usize);
                }
                // Equal literals are replaced by their leader, so that all choices use the same
                // name for them.
                None => leaves.push(leaders[lit.code()]),
            }
            let read = |&index: &u32| cnf.clause(index as usize).len() as u64 / 4;
            yielder.spend(4 + if may_link { partners.iter().map(read).sum() } else { 0 }).await;
        }
        // Joining only binary clauses would just trade a literal for one that it forces, so the
        // root stays as it is unless another long clause has joined it.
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
