//! A checker for DRAT proofs of unsatisfiability (Wetzler, Heule and Hunt), as text or binary.
//!
//! It works forwards and checks every clause that the proof adds. Like other checkers, it keeps a
//! clause that the proof deletes while that clause is the reason for a fixed literal.
//!
//! ```
//! use satlab::{Work, check::drat::Checker, formula::{Cnf, Lit}};
//!
//! let mut cnf = Cnf::default();
//! for clause in [[1, 2], [1, -2], [-1, 2], [-1, -2]] {
//!     cnf.add_clause(clause.map(Lit::from_dimacs));
//! }
//! assert!(Checker::new(cnf.clone(), b"1 0\n0\n".to_vec()).finish().is_ok());
//! assert!(Checker::new(cnf, b"0\n".to_vec()).finish().is_err());
//! ```

mod clauses;
mod steps;

use alloc::{string::String, vec, vec::Vec};

use hashbrown::HashMap;

pub(super) use self::clauses::Clauses;
use self::steps::Steps;
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Budget, Progress, Work},
};

/// Why a proof is not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The proof is not DRAT.
    #[error("{0}: expected a literal, \"d\" or 0, found {1}")]
    Syntax(Position, String),
    /// A clause is neither implied by unit propagation nor a resolution asymmetric tautology.
    #[error("{0}: the clause does not follow from those before it")]
    Unjustified(Position),
    /// Every step is right, but they do not lead to a conflict.
    #[error("the proof ends before it reaches a contradiction")]
    Incomplete,
}

/// Where a step of a proof stands, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Position {
    /// In a text.
    #[error("line {0} of the proof")]
    Line(u64),
    /// In a binary proof.
    #[error("step {0} of the proof")]
    Step(u64),
}

/// Checks one proof against one formula.
pub struct Checker {
    formula: Cnf,
    loaded: usize,
    steps: Steps,
    clauses: Clauses,
    /// A proof may bring in variables with any numbers, which get the next free indices.
    added_variables: HashMap<Var, Var>,
    lemmas: u64,
    flaw: Option<Flaw>,
}

impl Checker {
    /// Prepares to check that `proof` refutes `formula`.
    pub fn new(formula: Cnf, proof: Vec<u8>) -> Self {
        Self {
            formula,
            loaded: 0,
            steps: Steps::new(proof),
            clauses: Clauses::default(),
            added_variables: HashMap::new(),
            lemmas: 0,
            flaw: None,
        }
    }

    fn step(&mut self) -> Result<(), Flaw> {
        if self.loaded < self.formula.clause_count() {
            self.clauses.add(self.formula.clause(self.loaded));
            self.loaded += 1;
            return Ok(());
        }
        let step = self.steps.next()?.ok_or(Flaw::Incomplete)?;
        let clause: Vec<Lit> = step.clause.iter().map(|&lit| self.compact(lit)).collect();
        if step.is_deletion {
            self.clauses.delete(&clause);
            return Ok(());
        }
        self.lemmas += 1;
        if !self.clauses.justify(&clause) {
            return Err(Flaw::Unjustified(step.position));
        }
        self.clauses.add(&clause);
        Ok(())
    }

    fn compact(&mut self, lit: Lit) -> Lit {
        let given = self.formula.variable_count();
        if lit.var().to_dimacs() <= given {
            return lit;
        }
        let fresh = Var::from_index(given + self.added_variables.len() as u32);
        self.added_variables.entry(lit.var()).or_insert(fresh).lit(lit.is_positive())
    }
}

impl Work for Checker {
    type Output = Result<(), Flaw>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        while self.flaw.is_none() && !self.clauses.are_refuted() {
            if budget.is_spent() {
                return None;
            }
            self.flaw = self.step().err();
            budget.spend(8 + self.clauses.take_ticks());
        }
        Some(self.flaw.clone().map_or(Ok(()), Err))
    }

    fn progress(&self) -> Progress {
        Progress::new(vec![("lemmas", self.lemmas)], Some(self.steps.share()))
    }
}
