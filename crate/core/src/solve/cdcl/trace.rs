//! Runs clause learning one step at a time and records each step as an `Event`, for the page's
//! step-by-step view (see `solve/trace`).
//!
//! It drives the real solver's propagation, analysis and decisions, and reads off afterwards what
//! they did from the *trail*, the list of true literals with their levels and reasons. So the
//! solver needs no hooks, and an ordinary search pays nothing. The `Log` holds the events and its
//! own list of the clauses, to which events refer by index.

use alloc::vec::Vec;

use super::{Halt, Solver, arena::ClauseRef};
use crate::{
    formula::Lit,
    solve::trace::{Event, Log, numbers},
    work::Budget,
};

impl Solver {
    /// Searches the clauses of `log` until there is an answer or the log is full.
    pub(in crate::solve) fn trace(mut self, variables: u32, log: &mut Log<'_>) {
        self.declare_variables(variables);
        // Units last, since they would shorten the clauses that come after them.
        let (long, short): (Vec<_>, Vec<_>) =
            log.clauses.iter().partition(|clause| clause.len() > 1);
        long.into_iter().chain(short).for_each(|clause| self.add_clause(clause));
        // A trace is short, so its work is counted but never limited.
        let budget = &mut Budget::meter();
        // How many literals of the trail the log already has.
        let mut reported = 0;
        while !log.is_full() {
            let conflict = if self.is_refuted { None } else { self.propagate(budget) };
            self.report_propagations(reported, log);
            if self.is_refuted || (conflict.is_some() && self.trail.level() == 0) {
                let clause = log.clause_leaving(None, |lit| self.value(lit) == Some(false));
                log.events.extend(clause.map(|clause| Event::Conflict { clause }));
                return log.events.push(Event::Refuted);
            }
            if let Some(conflict) = conflict {
                self.report_learning(conflict, log);
                // The learnt clause has forced one literal, which is still to be reported.
                reported = self.trail.lits().len() - 1;
                continue;
            }
            // The user may have chosen this decision in place of the solver's.
            let choice =
                log.choice(|lit| lit.var().to_dimacs() <= variables && self.value(lit).is_none());
            if let Some(lit) = choice {
                self.trail.decide(lit);
                log.decide(lit, true);
            } else if self.trail.level() > 0
                && self.restarts.take_due(&self.role.mode_shares).is_some()
            {
                self.backtrack(0);
                log.events.push(Event::Restart);
            } else if let Some(Halt::Satisfied) = self.decide(budget, true) {
                return log.events.push(Event::Satisfied);
            } else {
                log.decide(self.trail.lits()[self.trail.lits().len() - 1], false);
            }
            reported = self.trail.lits().len();
        }
    }

    /// Logs the literals of the trail from position `from` on, each with the clause that forced it.
    fn report_propagations(&self, from: usize, log: &mut Log<'_>) {
        let trail = self.trail.lits();
        for (position, &lit) in trail.iter().enumerate().skip(from) {
            // At level 0 the solver keeps no reasons, so we look for one.
            let clause = match self.trail.reason(lit.var()) {
                Some(reason) => self.index_of(reason, log),
                None => log
                    .clause_leaving(Some(lit), |other| trail[..position].contains(&!other))
                    .expect("some clause forced it"),
            };
            log.events.push(Event::Propagate { literal: lit.to_dimacs(), clause });
        }
    }

    /// Logs a conflict and what is learnt from it. The real analysis only marks variables, so the
    /// resolvents that it stands for are worked out again here.
    fn report_learning(&mut self, conflict: ClauseRef, log: &mut Log<'_>) {
        let clause = self.index_of(conflict, log);
        log.events.push(Event::Conflict { clause });
        let mut resolvent = log.clauses[clause].clone();
        for &lit in self.trail.lits().iter().rev() {
            let is_current = |lit: &&Lit| self.trail.level_of(lit.var()) == self.trail.level();
            if resolvent.iter().filter(is_current).count() == 1 {
                break;
            }
            if let Some(reason) = self.trail.reason(lit.var())
                && resolvent.contains(&!lit)
            {
                resolvent.extend(self.arena.lits(reason));
                resolvent.retain(|other| other.var() != lit.var());
                resolvent = Lit::normalised(&resolvent).expect("all its literals are false");
                let clause = self.index_of(reason, log);
                let result = numbers(&resolvent);
                log.events.push(Event::Resolve { literal: lit.to_dimacs(), clause, result });
            }
        }
        self.learn_from(conflict, &mut Budget::meter());
        let mut learnt = self.analysis.clause().to_vec();
        learnt.sort_unstable();
        // Whatever the solver's clause lacks was dropped by minimisation.
        resolvent.retain(|lit| !learnt.contains(lit));
        if !resolvent.is_empty() {
            log.events
                .push(Event::Minimize { dropped: numbers(&resolvent), result: numbers(&learnt) });
        }
        log.events.push(Event::Learn { result: numbers(&learnt) });
        log.events.push(Event::Backjump { level: self.trail.level() });
        log.clauses.push(learnt);
    }

    /// Finds one of the solver's clauses in the log's list.
    fn index_of(&self, clause: ClauseRef, log: &Log<'_>) -> usize {
        let mut lits = self.arena.lits(clause).to_vec();
        lits.sort_unstable();
        log.clauses.iter().rposition(|known| *known == lits).expect("the log has every clause")
    }
}
