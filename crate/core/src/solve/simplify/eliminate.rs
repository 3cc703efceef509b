//! Bounded variable elimination (Eén and Biere): a variable's clauses give way to their
//! resolvents, if those are no more in number.

use alloc::vec::Vec;

use super::{Leave, Role, Store};
use crate::formula::{Cnf, Lit, Var};

impl Store<'_> {
    pub(super) fn eliminate(&mut self, var: Var) {
        let sides = [true, false].map(|value| self.clauses_with(var.lit(value)));
        let count = sides[0].len() + sides[1].len();
        if count == 0
            || sides[0].len().saturating_mul(sides[1].len()) > self.tuning.most_resolved_pairs
        {
            return;
        }
        if sides.iter().flatten().any(|&index| self.is_wide(index)) {
            return;
        }
        let role = self.roles[var.index()];
        let definition = self.definition(var, &sides);
        let mut all = sides.iter().flatten().flat_map(|&index| self.clause(index));
        // Unless earlier variables define it, it must be the last choice in each of its clauses.
        let needs_definition = match role {
            Role::KEPT => self.leave(var) != Leave::Freely,
            _ => all.any(|&lit| self.role(lit).block > role.block),
        };
        if definition.is_none() && needs_definition {
            return;
        }
        let defines =
            |index: &u32| definition.as_ref().is_none_or(|clauses| clauses.contains(index));
        let is_for_counting = self.slack > 0 && !self.leaves.is_empty();
        let usual = if is_for_counting {
            self.tuning.longest_counted_resolvent
        } else {
            self.tuning.longest_resolvent
        };
        let (mut resolvents, mut resolvent) = (Cnf::default(), Vec::new());
        for (yes, no) in sides[0].iter().flat_map(|yes| sides[1].iter().map(move |no| (yes, no))) {
            // With a definition, the resolvents of the other clauses follow from the rest.
            if !defines(yes) && !defines(no) {
                continue;
            }
            let parents = [yes, no].map(|&index| &self.clauses[index as usize]);
            self.ticks += 2 + (parents[0].len() + parents[1].len()) as u64;
            if !resolve(parents[0], parents[1], var, &mut resolvent) {
                continue;
            }
            let longest = usual.max(parents[0].len()).max(parents[1].len());
            if resolvents.clause_count() == count + self.slack || resolvent.len() > longest {
                return;
            }
            resolvents.add_clause(resolvent.iter().copied());
        }
        for (side, value) in sides.iter().zip([true, false]) {
            for &index in side {
                let clause = self.remove(index);
                self.removed.iter_mut().for_each(|removed| removed.push(var.lit(value), &clause));
            }
        }
        resolvents.clauses().for_each(|resolvent| self.add(resolvent));
        self.is_defined[var.index()] = role == Role::KEPT;
    }
}

/// Merges two sorted clauses, less `pivot`. False if another variable clashes too.
fn resolve(mut left: &[Lit], mut right: &[Lit], pivot: Var, resolvent: &mut Vec<Lit>) -> bool {
    resolvent.clear();
    while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
        if a != !b {
            resolvent.push(a.min(b));
        } else if a.var() != pivot {
            return false;
        }
        left = &left[usize::from(a.var() <= b.var())..];
        right = &right[usize::from(b.var() <= a.var())..];
    }
    resolvent.extend(left.iter().chain(right));
    true
}
