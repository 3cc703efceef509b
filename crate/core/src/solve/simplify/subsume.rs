//! A clause makes each of its supersets needless, and shortens one that is a superset but for one
//! opposite literal (Eén and Biere).

use alloc::vec::Vec;

use super::Store;
use crate::formula::Lit;

impl Store<'_> {
    pub(super) fn subsume_with(&mut self, index: u32) {
        let frequency =
            |lit: &Lit| self.occurrences[lit.code()].len() + self.occurrences[(!*lit).code()].len();
        let rarest = self.clause(index).iter().copied().min_by_key(frequency);
        let Some(rarest) =
            rarest.filter(|lit| frequency(lit) <= self.tuning.most_subsumption_candidates)
        else {
            return;
        };
        let (signature, mut candidates) = (self.signatures[index as usize], Vec::new());
        for lit in [rarest, !rarest] {
            self.sweep(lit);
            let may_include = |&&other: &&u32| {
                other != index && signature & !self.signatures[other as usize] == 0
            };
            candidates.extend(self.occurrences[lit.code()].iter().filter(may_include));
        }
        for other in candidates {
            self.ticks += 4;
            match inclusion(self.clause(index), self.clause(other)) {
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
