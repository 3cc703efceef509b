use alloc::vec::Vec;

use super::{Lit, Var, item_range};

/// Clauses as they were given: empty ones, and repeated and opposite literals, are kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    /// Above every variable in `literals`.
    variable_count: u32,
    literals: Vec<Lit>,
    ends: Vec<u32>,
}

impl Cnf {
    /// No clauses, over `variable_count` variables.
    pub fn new(variable_count: u32) -> Self {
        Self { variable_count, ..Self::default() }
    }

    /// No clauses yet, but room for this many, with this many literals in all.
    pub(crate) fn with_capacity(clauses: usize, literals: usize) -> Self {
        let (literals, ends) = (Vec::with_capacity(literals), Vec::with_capacity(clauses));
        Self { variable_count: 0, literals, ends }
    }

    /// How many variables there are, used or not.
    pub fn variable_count(&self) -> u32 {
        self.variable_count
    }

    /// How many clauses there are.
    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// How many clauses and literals there are together.
    pub(crate) fn size(&self) -> usize {
        self.ends.len() + self.literals.len()
    }

    /// Makes sure that there are at least `count` variables.
    pub fn declare_variables(&mut self, count: u32) {
        self.variable_count = self.variable_count.max(count);
    }

    /// A variable that no clause has yet.
    pub fn add_variable(&mut self) -> Var {
        self.variable_count += 1;
        Var::from_index(self.variable_count - 1)
    }

    /// Appends a clause, and declares any variable of it that is new.
    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = Lit>) {
        for lit in clause {
            self.declare_variables(lit.var().to_dimacs());
            self.literals.push(lit);
        }
        self.ends.push(self.literals.len() as u32);
    }

    /// The clause at `index`.
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[item_range(&self.ends, index)]
    }

    /// The clauses, in order.
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> {
        (0..self.clause_count()).map(|index| self.clause(index))
    }
}
