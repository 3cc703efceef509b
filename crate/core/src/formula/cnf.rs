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

    /// Those that are in some clause, in ascending order.
    pub(crate) fn used_variables(&self) -> Vec<Var> {
        let mut is_used = alloc::vec![false; self.variable_count as usize];
        self.literals.iter().for_each(|lit| is_used[lit.var().index()] = true);
        (0..self.variable_count).map(Var::from_index).filter(|var| is_used[var.index()]).collect()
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

/// Hard and soft clauses, in the order in which they were given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WeightedCnf {
    cnf: Cnf,
    /// One a clause.
    weights: Vec<Option<u64>>,
}

impl WeightedCnf {
    /// Each clause with the cost of breaking it, or with `None` if it is hard.
    ///
    /// # Panics
    /// If there is not exactly one weight a clause.
    pub fn new(cnf: Cnf, weights: Vec<Option<u64>>) -> Self {
        assert_eq!(cnf.clause_count(), weights.len(), "one weight a clause");
        Self { cnf, weights }
    }

    /// Every clause, hard or soft.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// The weight of each clause.
    pub fn weights(&self) -> &[Option<u64>] {
        &self.weights
    }

    /// The clauses that must hold.
    pub fn hard_clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let weighted = self.cnf.clauses().zip(&self.weights);
        weighted.filter(|(_, weight)| weight.is_none()).map(|(clause, _)| clause)
    }
}
