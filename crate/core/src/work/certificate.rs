//! Short arguments that clauses have no model, where a proof by resolution would be exponential.
//!
//! Each fact in one follows from the clauses by unit propagation, so checking it takes no search.

use alloc::{format, string::String, vec::Vec};

use crate::formula::{Lit, Var};

/// Why there is no model. Variables past the input's own are the helpers of
/// [`tseitin`](crate::convert::tseitin), or for `valid` of [`tseitin_negated`](crate::convert::tseitin_negated).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certificate {
    /// Equations modulo 2, and sums of them.
    Parity {
        /// Each follows from the clauses.
        equations: Vec<Equation>,
        /// Either one that says 0 = 1, or those that clause learning went on from.
        sums: Vec<Sum>,
    },
    /// More pigeons than holes.
    Pigeonhole {
        /// At least one literal of each holds. No two have a literal in common.
        pigeons: Vec<Vec<Lit>>,
        /// At most one literal of each holds. Together they have all those of the pigeons.
        holes: Vec<Vec<Lit>>,
    },
}

/// Says whether an odd or an even number of variables is true.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Equation {
    /// In ascending order.
    pub variables: Vec<Var>,
    /// The right-hand side.
    pub is_odd: bool,
}

/// Equations added up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum {
    /// Their indices.
    pub parts: Vec<usize>,
    /// What is left.
    pub total: Equation,
}

impl Equation {
    pub(crate) fn is_absurd(&self) -> bool {
        self.variables.is_empty() && self.is_odd
    }
}

impl Certificate {
    /// `parity` or `pigeonhole`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Parity { .. } => "parity",
            Self::Pigeonhole { .. } => "pigeonhole",
        }
    }

    /// The argument, for a student.
    pub fn sentence(&self) -> String {
        match self {
            Self::Parity { equations, sums } if sums.iter().any(|sum| sum.total.is_absurd()) => {
                format!(
                    "A parity argument closed the case: {} equations, each saying that an odd or an even number of variables is true, add up to 0 = 1.",
                    equations.len()
                )
            }
            Self::Parity { equations, sums } => format!(
                "A parity argument closed the case: {} equations about odd and even were added up to {}, and clause learning did the rest.",
                equations.len(),
                sums.len()
            ),
            Self::Pigeonhole { pigeons, holes } => format!(
                "A counting argument closed the case: {} choices (the pigeons) each need a place, but between them they have only {} (the holes), and no two can share one.",
                pigeons.len(),
                holes.len()
            ),
        }
    }
}
