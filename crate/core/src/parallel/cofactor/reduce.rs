//! What is left of a formula under a cube.

use alloc::{vec, vec::Vec};

use crate::formula::{Cnf, Lit, Var};

/// The paper's f(q): satisfied clauses go, and false literals leave theirs. Nothing is inferred.
pub fn substitute(cnf: &Cnf, cube: &[Lit]) -> Cnf {
    let mut holds = vec![false; 2 * cnf.variable_count() as usize];
    cube.iter().for_each(|lit| holds[lit.code()] = true);
    under(cnf, &holds)
}

fn under(cnf: &Cnf, holds: &[bool]) -> Cnf {
    let mut reduced = Cnf::new(cnf.variable_count());
    for clause in cnf.clauses().filter(|clause| !clause.iter().any(|lit| holds[lit.code()])) {
        reduced.add_clause(clause.iter().copied().filter(|&lit| !holds[(!lit).code()]));
    }
    reduced
}

/// A formula under a cube and all that the cube forces.
pub(super) struct Reduced {
    /// By literal: whether it is in the cube or forced.
    holds: Vec<bool>,
    /// Each clause has two literals or more.
    pub cnf: Cnf,
    /// Those that occur in the clauses, in ascending order.
    pub variables: Vec<Var>,
}

impl Reduced {
    pub fn value(&self, var: Var) -> Option<bool> {
        [false, true].into_iter().find(|&value| self.holds[var.lit(value).code()])
    }
}

pub(super) struct Reducer {
    /// Without tautologies and repeated literals.
    cnf: Cnf,
    /// The clauses of each literal.
    occurrences: Vec<Vec<u32>>,
    /// The clauses that are short from the start.
    units: Vec<Lit>,
    has_empty_clause: bool,
}

impl Reducer {
    pub fn new(source: &Cnf) -> Self {
        let mut cnf = Cnf::new(source.variable_count());
        let mut occurrences = vec![Vec::new(); 2 * source.variable_count() as usize];
        for clause in source.clauses().filter_map(Lit::normalised) {
            clause.iter().for_each(|lit| occurrences[lit.code()].push(cnf.clause_count() as u32));
            cnf.add_clause(clause);
        }
        let units =
            cnf.clauses().filter(|clause| clause.len() == 1).map(|clause| clause[0]).collect();
        let has_empty_clause = cnf.clauses().any(<[Lit]>::is_empty);
        Self { cnf, occurrences, units, has_empty_clause }
    }

    /// The work of one [`reduce`](Self::reduce), in ticks.
    pub fn ticks(&self) -> u64 {
        (self.cnf.size() + self.occurrences.len()) as u64 / 2 + 16
    }

    /// `None` if the cube forces a contradiction.
    pub fn reduce(&self, cube: &[Lit]) -> Option<Reduced> {
        if self.has_empty_clause {
            return None;
        }
        let mut holds = vec![false; self.occurrences.len()];
        let mut forced = [&self.units, cube].concat();
        while let Some(lit) = forced.pop() {
            if holds[(!lit).code()] {
                return None;
            }
            if core::mem::replace(&mut holds[lit.code()], true) {
                continue;
            }
            for &index in &self.occurrences[(!lit).code()] {
                let mut open = self
                    .cnf
                    .clause(index as usize)
                    .iter()
                    .filter(|&&other| !holds[(!other).code()]);
                if let (&only, None) = (open.next()?, open.next()) {
                    forced.push(only);
                }
            }
        }
        let cnf = under(&self.cnf, &holds);
        let mut occurs = vec![false; cnf.variable_count() as usize];
        cnf.clauses().flatten().for_each(|lit| occurs[lit.var().index()] = true);
        let variables = (0..cnf.variable_count())
            .map(Var::from_index)
            .filter(|var| occurs[var.index()])
            .collect();
        Some(Reduced { holds, cnf, variables })
    }
}
