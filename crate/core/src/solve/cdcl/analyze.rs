//! Conflict analysis: resolve the false clause with the reasons of the latest literals until one
//! literal of the current level is left, the first unique implication point (GRASP, Chaff).

use alloc::vec::Vec;

use super::{
    arena::{Arena, ClauseRef},
    trail::{Trail, Value},
};
use crate::formula::{Lit, Var};

/// What an analysis knows of a variable. All are `None` between analyses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    None,
    /// In the clause, or follows from those that are.
    Implied,
    /// Found not to follow from the clause.
    Independent,
}

pub(super) struct Learnt {
    pub glue: u32,
    pub backjump_level: u32,
    pub ticks: u64,
}

/// The buffers of conflict analysis, kept to save allocations.
#[derive(Default)]
pub(super) struct Analysis {
    pub(super) clause: Vec<Lit>,
    /// The variables of the last conflict, which are to be decided sooner.
    pub involved: Vec<Var>,
    pub(super) marks: Vec<Mark>,
    pub(super) marked: Vec<Var>,
    pub(super) levels: LevelSet,
    /// The path of the minimiser: a variable, and how much of its reason has been looked at.
    pub(super) path: Vec<(Var, usize)>,
}

impl Analysis {
    pub fn grow(&mut self, variables: usize) {
        self.marks.resize(variables, Mark::None);
    }

    /// The clause last learnt: the literal it forces, then one of the backjump level, then the rest.
    pub fn clause(&self) -> &[Lit] {
        &self.clause
    }

    pub fn learn(
        &mut self,
        conflict: ClauseRef,
        arena: &mut Arena,
        trail: &Trail,
        bumps_reasons: bool,
        permanent_glue: u32,
    ) -> Learnt {
        self.resolve_to_first_uip(conflict, arena, trail, permanent_glue);
        self.involved.clone_from(&self.marked);
        self.levels.fill(&self.clause, trail);
        self.minimize(arena, trail);
        let ticks = 8 * self.marked.len() as u64;
        self.clear_marks();
        if bumps_reasons {
            self.involve_reasons(arena, trail);
        }

        let level_at = |position: usize| trail.level_of(self.clause[position].var());
        let latest = (1..self.clause.len()).max_by_key(|&position| level_at(position));
        let backjump_level = latest.map_or(0, level_at);
        if let Some(position) = latest {
            self.clause.swap(1, position);
        }
        Learnt { glue: self.levels.fill(&self.clause, trail), backjump_level, ticks }
    }

    /// The causes of the clause's literals are near the conflict too (Liang and others).
    fn involve_reasons(&mut self, arena: &Arena, trail: &Trail) {
        for position in 0..self.clause.len() {
            self.mark_if_new(self.clause[position].var(), trail);
        }
        let own = self.marked.len();
        for position in 1..self.clause.len() {
            for cause in trail.causes(self.clause[position].var(), arena).unwrap_or_default() {
                self.mark_if_new(cause.var(), trail);
            }
        }
        self.involved.extend(&self.marked[own..]);
        self.clear_marks();
    }

    fn resolve_to_first_uip(
        &mut self,
        conflict: ClauseRef,
        arena: &mut Arena,
        trail: &Trail,
        permanent_glue: u32,
    ) {
        self.clause.clear();
        let mut unresolved = 0;
        let (mut reason, mut forced) = (Some(conflict), None);
        let mut latest_first = trail.lits().iter().rev();
        loop {
            if let Some(reason) = reason
                && let Some(glue) = arena.glue(reason)
            {
                // A clause that is kept anyway needs no new count.
                let glue = if glue > permanent_glue {
                    glue.min(self.levels.fill(arena.lits(reason), trail))
                } else {
                    glue
                };
                arena.mark_used(reason, glue);
            }
            let causes =
                forced.map_or_else(|| Some(arena.lits(conflict)), |var| trail.causes(var, arena));
            for &lit in causes.expect("only a level's first literal is a decision") {
                if self.mark_if_new(lit.var(), trail) {
                    if trail.level_of(lit.var()) == trail.level() {
                        unresolved += 1;
                    } else {
                        self.clause.push(lit);
                    }
                }
            }
            let pivot = *latest_first
                .find(|lit| self.marks[lit.var().index()] == Mark::Implied)
                .expect("a conflict has a literal of the current level");
            unresolved -= 1;
            if unresolved == 0 {
                self.clause.push(!pivot);
                let last = self.clause.len() - 1;
                self.clause.swap(0, last);
                return;
            }
            (reason, forced) = (trail.long_reason(pivot.var()), Some(pivot.var()));
        }
    }

    /// The assumptions that made the assumption `failed` false, and `failed` itself.
    pub fn core(&mut self, failed: Lit, arena: &Arena, trail: &Trail) -> Vec<Lit> {
        let mut core = self.decisions_behind(&[failed], arena, trail);
        core.push(failed);
        core.sort_unstable();
        core
    }

    /// The decisions that gave these literals their values.
    pub fn decisions_behind(&mut self, lits: &[Lit], arena: &Arena, trail: &Trail) -> Vec<Lit> {
        let mut decisions = Vec::new();
        for lit in lits {
            self.mark_if_new(lit.var(), trail);
        }
        let mut explained = 0;
        while let Some(&var) = self.marked.get(explained) {
            explained += 1;
            match trail.reason(var) {
                None => decisions.push(var.lit(trail.value(var.lit(true)) == Value::True)),
                Some(reason) => arena.lits(reason).iter().for_each(|cause| {
                    self.mark_if_new(cause.var(), trail);
                }),
            }
        }
        self.clear_marks();
        decisions
    }

    /// Level 0 always holds, so its variables are left out of every clause.
    fn mark_if_new(&mut self, var: Var, trail: &Trail) -> bool {
        let is_new = self.marks[var.index()] == Mark::None && trail.level_of(var) > 0;
        if is_new {
            self.mark(var, Mark::Implied);
        }
        is_new
    }

    pub(super) fn mark(&mut self, var: Var, mark: Mark) {
        self.marks[var.index()] = mark;
        self.marked.push(var);
    }

    fn clear_marks(&mut self) {
        self.marked.drain(..).for_each(|var| self.marks[var.index()] = Mark::None);
    }
}

/// A set of decision levels that is emptied in constant time.
#[derive(Default)]
pub(super) struct LevelSet {
    stamps: Vec<u64>,
    stamp: u64,
}

impl LevelSet {
    /// Becomes the levels of `lits`, and says how many there are.
    fn fill(&mut self, lits: &[Lit], trail: &Trail) -> u32 {
        self.stamps.resize(self.stamps.len().max(trail.level() as usize + 1), 0);
        self.stamp += 1;
        let mut count = 0;
        for lit in lits {
            let stamp = &mut self.stamps[trail.level_of(lit.var()) as usize];
            count += u32::from(*stamp != self.stamp);
            *stamp = self.stamp;
        }
        count
    }

    pub fn contains(&self, level: u32) -> bool {
        self.stamps[level as usize] == self.stamp
    }
}
