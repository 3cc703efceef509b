//! Bounded variable addition: makes a set of clauses smaller by *factoring* it, as one takes a
//! common factor out of a sum.
//!
//! Take the six clauses that join each of `a` and `b` with each of `p`, `q | r` and `s`. We call
//! them the *product* of two literals and three *stems*. With a new *helper* variable `x`, five
//! clauses say the same: `x | a` and `x | b`, and then `!x | p`, `!x | q | r` and `!x | s`. In
//! general a sum takes the place of a product, so "at most one of these 100" shrinks from 4,950
//! clauses to a few hundred. The helpers also give clause learning new words, in which its lessons
//! can be far shorter. This is the opposite of variable elimination.
//!
//! A *round* sorts the clauses by their stems (`table.rs`), and takes out one large product after
//! another. The next round may factor the new clauses in their turn.
//!
//! Norbert Manthey, Marijn Heule and Armin Biere, "Automated Reencoding of Boolean Formulas", 2012.

mod table;

use alloc::{collections::BinaryHeap, vec::Vec};

use self::table::Table;
use super::cdcl::Proof;
use crate::{
    formula::{Cnf, Lit},
    work::Yielder,
};

/// The clauses that join each of the `lits` with each of the `stems`.
struct Product {
    lits: Vec<Lit>,
    stems: Cnf,
}

/// Returns how many clauses it saves to factor a product of so many literals and stems.
fn saving(lits: usize, stems: usize) -> i64 {
    let (lits, stems) = (lits as i64, stems as i64);
    lits * stems - lits - stems
}

/// Returns fewer clauses that say the same of the variables of `cnf`, or `None` if there is little
/// to gain. Each clause must be sorted and have two literals or more. The steps go into `proof`.
pub(super) async fn factor(cnf: &Cnf, proof: &mut Proof, yielder: &Yielder) -> Option<Cnf> {
    let (least, growth) = yielder.tuning().factoring_ticks;
    let deadline = yielder.now() + least + growth * cnf.size() as u64;
    let mut factored = round(cnf, deadline, proof, yielder).await?;
    while yielder.now() < deadline
        && let Some(smaller) = round(&factored, deadline, proof, yielder).await
    {
        factored = smaller;
    }
    Some(factored)
}

/// Runs one round. It leaves no trace unless it saves enough.
async fn round(cnf: &Cnf, deadline: u64, proof: &mut Proof, yielder: &Yielder) -> Option<Cnf> {
    let mut table = Table::of(cnf, yielder).await;
    let products = take_products(&mut table, deadline, yielder).await;
    let saved = products.iter().map(|it| saving(it.lits.len(), it.stems.clause_count()));
    if 100 * saved.sum::<i64>()
        <= cnf.clause_count() as i64 * yielder.tuning().least_factored_percent
    {
        return None;
    }
    let mut factored = Cnf::new(cnf.variable_count());
    for product in products {
        add_factors(&product, &mut factored, proof);
        yielder.spend(4 * (product.lits.len() + product.stems.size()) as u64).await;
    }
    for (index, clause) in cnf.clauses().enumerate() {
        if table.is_taken(index) {
            proof.delete(clause);
        } else {
            factored.add_clause(clause.iter().copied());
        }
        yielder.spend(1).await;
    }
    Some(factored)
}

/// Takes products out of the table. It starts from the literals with the most stems, since those
/// promise the largest.
async fn take_products(table: &mut Table<'_>, deadline: u64, yielder: &Yielder) -> Vec<Product> {
    let mut waiting: BinaryHeap<_> = table.lits().map(|lit| (table.stem_count(lit), lit)).collect();
    let mut products = Vec::new();
    while yielder.now() < deadline
        && let Some((count, lit)) = waiting.pop()
        && count > 1
    {
        if count > table.stem_count(lit) {
            // Other products have taken some of its clauses, so its turn comes later.
            waiting.push((table.stem_count(lit), lit));
        } else if let Some(product) = table.take_product(lit, yielder).await {
            products.push(product);
            waiting.push((table.stem_count(lit), lit));
        }
        yielder.spend(8).await;
    }
    products
}

/// Adds the clauses that replace a product, with a new helper variable.
///
/// They do not follow from the others, but a proof checker accepts a clause if all its resolvents
/// on its first literal do. Those with `helper` have none yet, and the resolvents of those with
/// `!helper` are the product itself.
fn add_factors(Product { lits, stems }: &Product, cnf: &mut Cnf, proof: &mut Proof) {
    let helper = cnf.add_variable().lit(true);
    let with_lits = lits.iter().map(|lit| (helper, core::slice::from_ref(lit)));
    for (first, rest) in with_lits.chain(stems.clauses().map(|stem| (!helper, stem))) {
        proof.add(&[&[first], rest].concat());
        // The helper is the newest variable, so the clause is sorted if it comes last.
        cnf.add_clause(rest.iter().copied().chain([first]));
    }
}
