//! A clause makes each of its supersets needless, and shortens one that is a superset but for one
//! opposite literal (Eén and Biere).

use super::Store;
use crate::formula::Lit;

impl Store<'_> {
    pub(super) fn subsume_with(&mut self, index: u32) {
        let clause = self.clause(index).to_vec();
        let frequency =
            |lit: &Lit| self.occurrences[lit.code()].len() + self.occurrences[(!*lit).code()].len();
        let rarest = clause.iter().copied().min_by_key(frequency);
        let Some(rarest) =
            rarest.filter(|lit| frequency(lit) <= self.tuning.most_subsumption_candidates)
        else {
            return;
        };
        for other in [self.clauses_with(rarest), self.clauses_with(!rarest)].concat() {
            self.ticks += 2;
            match inclusion(&clause, self.clause(other)).filter(|_| other != index) {
                Some(None) => drop(self.remove(other)),
                Some(Some(opposite)) => self.strengthen(other, opposite),
                None => {}
            }
        }
    }
}

/// If `large` has every literal of `small`, but for at most one that it has negated: that one.
fn inclusion(small: &[Lit], large: &[Lit]) -> Option<Option<Lit>> {
    if small.len() > large.len() {
        return None;
    }
    // Reading through a far longer clause, for each short one, would be quadratic.
    let is_far_longer = large.len() / 32 > small.len();
    let (mut rest, mut opposite) = (large.iter(), None);
    for &lit in small {
        let is_before = |other: &Lit| other.var() < lit.var();
        if is_far_longer {
            let unread = rest.as_slice();
            rest = unread[unread.partition_point(is_before)..].iter();
        }
        let &found = rest.find(|other| !is_before(other))?;
        if found != lit && (found != !lit || opposite.replace(found).is_some()) {
            return None;
        }
    }
    Some(opposite)
}
