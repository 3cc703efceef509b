//! Takes wide clauses apart, since deciding their variables one by one is quadratic.
//!
//! The models of a clause are all assignments, less those that make each of its literals false. So
//! the clause gives way to a *sign* variable that forces them all false, and under which models
//! count as negative. The literals are then linked only through that variable, and one decision
//! parts them (inclusion and exclusion, as in Van den Broeck, Meert and Darwiche's Skolemization).

use alloc::vec::Vec;

use super::Counted;
use crate::{
    formula::{Cnf, Lit},
    work::Pace,
};

/// Clauses with the same count, in which no wide clause has many shown variables.
pub(super) async fn without_wide_clauses(
    cnf: &Cnf,
    counted: &mut Vec<Counted>,
    pace: &Pace,
) -> Cnf {
    let most = pace.tuning().wide_clause;
    let mut narrow = Cnf::new(cnf.variable_count());
    for clause in cnf.clauses() {
        pace.spend(clause.len() as u64).await;
        let is_shown = |lit: &Lit| counted[lit.var().index()] != Counted::Hidden;
        if clause.iter().copied().filter(is_shown).count() <= most {
            narrow.add_clause(clause.iter().copied());
            continue;
        }
        let (mut shown, hidden): (Vec<Lit>, Vec<Lit>) = clause.iter().copied().partition(is_shown);
        // Subtracting is only sound for shown variables, so a gate stands in for them.
        if !hidden.is_empty() {
            let any = narrow.add_variable().lit(true);
            counted.push(Counted::Shown);
            narrow.add_clause(hidden.into_iter().chain([any]));
            shown.iter().for_each(|&lit| narrow.add_clause([!lit, any]));
            shown.push(!any);
        }
        let sign = narrow.add_variable().lit(true);
        counted.push(Counted::Sign);
        shown.into_iter().for_each(|lit| narrow.add_clause([!sign, !lit]));
        pace.note("signed clause");
    }
    narrow
}
