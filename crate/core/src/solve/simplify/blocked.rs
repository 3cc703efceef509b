//! A literal is blocked in a clause if every resolvent on it has two opposite literals that are
//! chosen no later than it. An existential one makes the clause needless (Biere, Lonsing and Seidl),
//! and a universal one can be dropped from it (Heule, Seidl and Biere). Pure literals are blocked.

use super::Store;
use crate::formula::Lit;

impl Store<'_> {
    pub(super) fn drop_blocked(&mut self, pivot: Lit) {
        let mut partners = self.clauses_with(!pivot);
        if partners.len() > self.tuning.most_blocking_partners {
            return;
        }
        let role = self.role(pivot);
        for index in self.clauses_with(pivot) {
            // A unit that waits to be propagated is a clause that the lists do not show.
            if !self.units.is_empty() {
                return;
            }
            let clause = self.clause(index);
            let is_tautology = |partner: u32| {
                !self.is_wide(partner)
                    && self.clause(partner).iter().any(|&lit| {
                        lit != !pivot
                            && self.role(lit).block <= role.block
                            && clause.binary_search(&!lit).is_ok()
                    })
            };
            let witness = partners.iter().position(|&partner| !is_tautology(partner));
            self.ticks += 4 * (1 + witness.unwrap_or(partners.len())) as u64;
            match witness {
                // What saves one clause is likely to save the next.
                Some(position) => partners.swap(0, position),
                None if role.is_universal && self.is_wide(index) => {}
                None if role.is_universal => self.strengthen(index, pivot),
                None => drop(self.remove(index)),
            }
        }
    }
}
