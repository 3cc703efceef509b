//! Generalised cofactors of small functions, as truth tables.
//!
//! A cofactor of f relative to g is any function that agrees with f wherever g holds.

use alloc::{string::String, vec::Vec};

use crate::{
    check,
    formula::{Problem, Task},
    work::Refusal,
};

/// The most variables of a truth table here.
pub const MAX_TABLE_VARIABLES: u32 = 8;

/// A Boolean function, by its value in each row. The first variable is a row's highest bit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function(pub Vec<bool>);

impl Function {
    /// Some formulas as functions of the same variables, and those variables' names.
    pub fn of_all(problems: &[Problem]) -> Result<(Vec<String>, Vec<Self>), Refusal> {
        let mut names: Vec<String> = Vec::new();
        for problem in problems {
            Refusal::unless_admitted(Task::Sat, problem)?;
            for name in problem.names.iter() {
                if !names.iter().any(|known| *known == name) {
                    names.push(name.into());
                }
                if names.len() > MAX_TABLE_VARIABLES as usize {
                    let message = alloc::format!(
                        "the formulas may have at most {MAX_TABLE_VARIABLES} variables together"
                    );
                    return Err(Refusal::TooLarge(message));
                }
            }
        }
        let table = |problem: &Problem| {
            let bits = problem
                .names
                .iter()
                .filter_map(|name| names.iter().rev().position(|known| *known == name));
            let bits: Vec<_> = bits.collect();
            let holds = |row: usize| {
                let values: Vec<_> = bits.iter().map(|bit| row >> bit & 1 == 1).collect();
                check::evaluate(problem, &values) == Some(true)
            };
            Self((0..1 << names.len()).map(holds).collect())
        };
        let functions = problems.iter().map(table).collect();
        Ok((names, functions))
    }

    /// Combines two functions row by row.
    pub fn with(&self, other: &Self, combine: impl Fn(bool, bool) -> bool) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| combine(a, b)).collect())
    }

    /// `f & g`.
    pub fn least_cofactor(&self, g: &Self) -> Self {
        self.with(g, |f, g| f && g)
    }

    /// `f | !g`.
    pub fn greatest_cofactor(&self, g: &Self) -> Self {
        self.with(g, |f, g| f || !g)
    }

    /// Whether `alpha` lies between the least and the greatest cofactor.
    pub fn has_cofactor(&self, g: &Self, alpha: &Self) -> bool {
        alpha.least_cofactor(g) == self.least_cofactor(g)
    }

    /// The "or" of `alpha & g` over the pairs `(alpha, g)`, or `None` for no pairs. With cofactors of
    /// f it is f, provided that some g holds wherever f does (the paper's Theorem 1).
    pub fn expansion<'a>(terms: impl IntoIterator<Item = (&'a Self, &'a Self)>) -> Option<Self> {
        let products = terms.into_iter().map(|(alpha, g)| alpha.least_cofactor(g));
        products.reduce(|sum, product| sum.with(&product, |a, b| a || b))
    }
}
