//! The search of Davis, Putnam, Logemann and Loveland: propagate, perhaps set pure literals, guess the
//! first open variable false, and after a conflict try the other value of the latest guess.

use alloc::vec::Vec;

use super::{Event, Log};
use crate::formula::Lit;

pub(super) fn search(variables: u32, sets_pure_literals: bool, log: &mut Log<'_>) {
    let mut is_true = alloc::vec![false; 2 * variables as usize];
    let (mut trail, mut guesses): (Vec<Lit>, Vec<usize>) = (Vec::new(), Vec::new());
    while !log.is_full() {
        let is_false = |lit: Lit| is_true[(!lit).code()];
        let is_open =
            |lit: Lit| lit.var().to_dimacs() <= variables && !is_true[lit.code()] && !is_false(lit);
        let unit_of = |clause: &Vec<Lit>| {
            let mut left = clause.iter().copied().filter(|&lit| !is_false(lit));
            left.next().filter(|&lit| is_open(lit) && left.next().is_none())
        };
        let lit = if let Some(clause) = log.clause_leaving(None, is_false) {
            log.events.push(Event::Conflict { clause });
            let Some(start) = guesses.pop() else { return log.events.push(Event::Refuted) };
            let other = !trail[start];
            trail.drain(start..).for_each(|lit| is_true[lit.code()] = false);
            log.events.extend([
                Event::Backjump { level: guesses.len() as u32 },
                Event::Flip { literal: other.to_dimacs() },
            ]);
            other
        } else if let Some((clause, lit)) = log
            .clauses
            .iter()
            .enumerate()
            .find_map(|(index, clause)| Some((index, unit_of(clause)?)))
        {
            log.events.push(Event::Propagate { literal: lit.to_dimacs(), clause });
            lit
        } else {
            // Without the rule every literal counts as wanted, so none is pure and each variable gets a value.
            let mut is_wanted = alloc::vec![!sets_pure_literals; is_true.len()];
            let open_clauses =
                log.clauses.iter().filter(|clause| !clause.iter().any(|lit| is_true[lit.code()]));
            open_clauses.flatten().for_each(|lit| is_wanted[lit.code()] = true);
            let mut wanted = (0..is_true.len())
                .map(Lit::from_code)
                .filter(|&lit| is_open(lit) && is_wanted[lit.code()]);
            if let Some(lit) = wanted.clone().find(|&lit| !is_wanted[(!lit).code()]) {
                log.events.push(Event::Pure { literal: lit.to_dimacs() });
                lit
            } else {
                let Some(own) = wanted.next() else { return log.events.push(Event::Satisfied) };
                let choice = log.choice(is_open);
                let lit = choice.unwrap_or(own.var().lit(false));
                guesses.push(trail.len());
                log.decide(lit, choice.is_some());
                lit
            }
        };
        is_true[lit.code()] = true;
        trail.push(lit);
    }
}
