//! Finds and-gates of any width among clauses, for congruence closure and the parity argument.
//!
//! The gate `x = a & b & …` is the clause `x | !a | !b | …` with the binary clauses `!x | a`,
//! `!x | b` and so on. An or-gate is one of these with every sign reversed, so it is found too.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::{
    formula::{Cnf, Lit},
    work::Yielder,
};

pub(in crate::solve) struct Conjunction {
    pub output: Lit,
    pub inputs: Vec<Lit>,
}

/// The binary clauses of a formula, as a set.
pub(in crate::solve) struct Pairs {
    /// In ascending order, and each with its smaller literal first.
    clauses: Vec<[Lit; 2]>,
    /// For each literal, the range of those that start with it. Most such ranges are very short,
    /// and are searched faster than a hash table of millions.
    ranges: Vec<Range<u32>>,
    /// For each literal, how many of them have it.
    counts: Vec<u32>,
}

impl Pairs {
    pub async fn of(cnf: &Cnf, yielder: &Yielder) -> Self {
        let pairs = cnf.clauses().filter_map(|clause| <[Lit; 2]>::try_from(clause).ok());
        let mut clauses: Vec<_> = pairs.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        yielder.spend(cnf.clause_count() as u64).await;
        clauses.sort_unstable_by_key(|[a, b]| (a.code() as u64) << 32 | b.code() as u64);
        clauses.dedup();
        let codes = 2 * cnf.variable_count() as usize;
        let (mut ranges, mut counts) = (vec![0..0; codes], vec![0; codes]);
        for (position, [a, b]) in (0..).zip(&clauses) {
            let range = &mut ranges[a.code()];
            *range = position - range.len() as u32..position + 1;
            counts[a.code()] += 1;
            counts[b.code()] += 1;
            yielder.spend(4).await;
        }
        Self { clauses, ranges, counts }
    }

    pub fn has(&self, a: Lit, b: Lit) -> bool {
        let Range { start, end } = self.ranges[a.min(b).code()];
        let clauses = &self.clauses[start as usize..end as usize];
        clauses.binary_search_by_key(&a.max(b), |clause| clause[1]).is_ok()
    }

    /// Returns the gates of two inputs or more. No clause may have a variable twice.
    pub async fn conjunctions(&self, cnf: &Cnf, yielder: &Yielder) -> Vec<Conjunction> {
        let mut gates = Vec::new();
        // Each literal of an "exactly one" is the output of a gate over all the others, so the
        // gates could take quadratic space. This limits them.
        let mut room = cnf.size();
        for clause in cnf.clauses().filter(|clause| clause.len() > 2) {
            for &output in clause {
                let inputs = || clause.iter().filter(|&&lit| lit != output).map(|&lit| !lit);
                let mut ticks = 1;
                if self.counts[(!output).code()] as usize >= clause.len() - 1
                    && inputs().inspect(|_| ticks += 4).all(|input| self.has(!output, input))
                {
                    let Some(left) = room.checked_sub(clause.len() / 2) else { return gates };
                    room = left;
                    gates.push(Conjunction { output, inputs: inputs().collect() });
                }
                yielder.spend(ticks).await;
            }
        }
        gates
    }
}
