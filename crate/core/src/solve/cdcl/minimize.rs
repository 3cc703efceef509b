//! Learnt-clause minimisation (Sörensson and Biere): drop each literal that the others already
//! force through the implication graph. The walk has its own stack, as chains can be very long.

use super::{
    analyze::{Analysis, Mark},
    arena::Arena,
    trail::Trail,
};
use crate::formula::Var;

impl Analysis {
    /// Expects the clause's variables to be marked and its levels to be in `levels`.
    pub(super) fn minimize(&mut self, arena: &Arena, trail: &Trail) {
        let mut kept = 1;
        for position in 1..self.clause.len() {
            let lit = self.clause[position];
            if !self.follows_from_others(lit.var(), arena, trail) {
                self.clause[kept] = lit;
                kept += 1;
            }
        }
        self.clause.truncate(kept);
    }

    fn follows_from_others(&mut self, start: Var, arena: &Arena, trail: &Trail) -> bool {
        self.path.clear();
        let (mut var, mut position) = (start, 0);
        while let Some(causes) = trail.causes(var, arena) {
            let unsettled = causes[position..].iter().position(|cause| {
                let cause = cause.var();
                self.marks[cause.index()] != Mark::Implied && trail.level_of(cause) > 0
            });
            if let Some(offset) = unsettled {
                let cause = causes[position + offset].var();
                // A level that the clause lacks leads back to a decision that it lacks.
                if self.marks[cause.index()] == Mark::Independent
                    || !self.levels.contains(trail.level_of(cause))
                {
                    break;
                }
                self.path.push((var, position + offset + 1));
                (var, position) = (cause, 0);
            } else if let Some(parent) = self.path.pop() {
                self.mark(var, Mark::Implied);
                (var, position) = parent;
            } else {
                return true;
            }
        }
        while let Some((parent, _)) = self.path.pop() {
            self.mark(var, Mark::Independent);
            var = parent;
        }
        false
    }
}
