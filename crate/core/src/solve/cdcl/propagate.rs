//! Unit propagation with two watched literals (Chaff). A clause is looked at only when one of two
//! chosen literals turns false, and backtracking costs nothing.

use alloc::vec::Vec;
use core::mem;

use super::{Solver, arena::ClauseRef, trail::Value, watch::Watch};
use crate::{formula::Lit, work::Budget};

impl Solver {
    /// Assigns every forced literal, or returns a clause that has become false.
    pub(super) fn propagate(&mut self, budget: &mut Budget) -> Option<ClauseRef> {
        while let Some(lit) = self.trail.next_to_propagate() {
            self.counters.propagations += 1;
            let mut watches = mem::take(&mut self.watches.lists[(!lit).code()]);
            budget.spend(1 + watches.len() as u64);
            let conflict = self.visit(!lit, &mut watches);
            self.watches.lists[(!lit).code()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    #[inline]
    fn visit(&mut self, falsified: Lit, watches: &mut Vec<Watch>) -> Option<ClauseRef> {
        let mut conflict = None;
        let list = watches.as_mut_slice();
        let (mut visited, mut kept) = (0, 0);
        while let Some(&watch) = list.get(visited) {
            visited += 1;
            list[kept] = watch;
            kept += 1;
            let (mut other, mut value) = (watch.blocker, self.trail.value(watch.blocker));
            if value == Value::True {
                continue;
            }
            if !watch.is_binary() {
                let (lits, search_position) = self.arena.open(watch.clause());
                other = Lit::from_code(lits[0].code() ^ lits[1].code() ^ falsified.code());
                value = self.trail.value(other);
                if value == Value::True {
                    list[kept - 1].blocker = other;
                    continue;
                }
                lits[0] = other;
                // Going on from where the last search ended keeps long clauses linear (Gent).
                let start = search_position.code();
                let is_open = |&position: &usize| self.trail.value(lits[position]) != Value::False;
                let open = (start..lits.len()).find(is_open).or_else(|| (2..start).find(is_open));
                if let Some(position) = open {
                    *search_position = Lit::from_code(position);
                    lits[1] = mem::replace(&mut lits[position], falsified);
                    self.watches.lists[lits[1].code()].push(Watch { blocker: other, ..watch });
                    kept -= 1;
                    continue;
                }
                lits[1] = falsified;
            }
            if value == Value::False {
                conflict = Some(watch.clause());
                break;
            }
            self.trail.assign(other, Some(Watch { blocker: falsified, ..watch }));
        }
        watches.drain(kept..visited);
        conflict
    }
}
