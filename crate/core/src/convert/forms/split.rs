//! Clauses of any length to clauses of three literals.

use alloc::{vec, vec::Vec};

use super::{conversion::Meaning, workbench::Workbench};
use crate::formula::{Cnf, Lit};

impl Workbench {
    /// With `is_exact`, shorter clauses are filled up as well.
    pub(super) fn split_clauses(&mut self, clauses: &Cnf, is_exact: bool) -> Cnf {
        let distinct = || clauses.clauses().filter_map(Lit::normalised);
        if self.is_recording() {
            let roots: Vec<_> = distinct().map(|clause| self.group(&clause, false)).collect();
            self.set_lines(roots);
        }
        let (mut result, mut padding) = (Cnf::default(), Vec::new());
        for clause in distinct() {
            let first = result.clause_count();
            let rule = if clause.len() > 3 {
                self.chain(&clause, &mut result);
                ("Split a long clause", "A ∨ B ∨ C ∨ D  ⟹  (A ∨ B ∨ ¬s) ∧ (s ∨ C ∨ D)")
            } else if is_exact && clause.len() < 3 {
                self.fill(&clause, &mut padding, &mut result);
                ("Fill up a short clause", "A ∨ B  ⟹  (A ∨ B ∨ p) ∧ (A ∨ B ∨ ¬p)")
            } else {
                result.add_clause(clause);
                continue;
            };
            let pieces = (first..result.clause_count()).map(|index| result.clause(index));
            self.step(rule, |this| {
                (this.group(&clause, false), this.groups(pieces, false), vec![])
            });
        }
        result
    }

    fn chain(&mut self, clause: &[Lit], result: &mut Cnf) {
        let (mut carried, last) = (clause[0], clause.len() - 2);
        for &lit in &clause[1..last] {
            let link = self.helper("s", Meaning::Link);
            result.add_clause([carried, lit, !link]);
            carried = link;
        }
        result.add_clause([carried, clause[last], clause[last + 1]]);
    }

    /// With every choice of signs, the padding says nothing, so all clauses can share it.
    fn fill(&mut self, clause: &[Lit], padding: &mut Vec<Lit>, result: &mut Cnf) {
        let missing = 3 - clause.len();
        while padding.len() < missing {
            padding.push(self.helper("p", Meaning::Padding));
        }
        for signs in 0..1 << missing {
            let filler = (0..missing).map(|bit| padding[bit].var().lit(signs >> bit & 1 == 0));
            result.add_clause(clause.iter().copied().chain(filler));
        }
    }
}
