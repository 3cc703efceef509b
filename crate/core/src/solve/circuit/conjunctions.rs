//! And-gates of any width: a clause `x | !a | !b | …`, with the pairs `!x | a`, `!x | b`, ….
//! An or-gate is one of these with every sign reversed.

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

use crate::{
    formula::{Cnf, Lit},
    work::Pace,
};

pub(in crate::solve) struct Conjunction {
    pub output: Lit,
    pub inputs: Vec<Lit>,
}

/// The clauses of two literals.
pub(in crate::solve) struct Pairs {
    clauses: HashSet<[Lit; 2]>,
    /// By literal.
    counts: Vec<u32>,
}

impl Pairs {
    pub async fn of(cnf: &Cnf, pace: &Pace) -> Self {
        let counts = vec![0; 2 * cnf.variable_count() as usize];
        let mut pairs = Self { clauses: HashSet::new(), counts };
        for clause in cnf.clauses() {
            if let [a, b] = *clause
                && pairs.clauses.insert([a.min(b), a.max(b)])
            {
                pairs.counts[a.code()] += 1;
                pairs.counts[b.code()] += 1;
            }
            pace.spend(4).await;
        }
        pairs
    }

    pub fn has(&self, a: Lit, b: Lit) -> bool {
        self.clauses.contains(&[a.min(b), a.max(b)])
    }

    /// The gates of two inputs or more. Expects no repeated variable in a clause.
    pub async fn conjunctions(&self, cnf: &Cnf, pace: &Pace) -> Vec<Conjunction> {
        let (mut gates, mut room) = (Vec::new(), cnf.size());
        for clause in cnf.clauses().filter(|clause| clause.len() > 2) {
            for &output in clause {
                let inputs = || clause.iter().filter(|&&lit| lit != output).map(|&lit| !lit);
                let mut ticks = 1;
                if self.counts[(!output).code()] as usize >= clause.len() - 1
                    && inputs().inspect(|_| ticks += 4).all(|input| self.has(!output, input))
                {
                    // Each literal of an "exactly one" is an output, so gates can outgrow the input.
                    let Some(left) = room.checked_sub(clause.len() / 2) else { return gates };
                    room = left;
                    gates.push(Conjunction { output, inputs: inputs().collect() });
                }
                pace.spend(ticks).await;
            }
        }
        gates
    }
}
