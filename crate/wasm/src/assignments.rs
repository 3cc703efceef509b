//! Rows of values, one byte a variable.

use satlab::formula::{Lit, Problem, Var};
use serde::Serialize;
use serde_bytes::ByteBuf;

/// The byte for a variable that a row leaves open.
pub const OPEN: u8 = 2;

#[derive(Serialize)]
pub struct Assignments {
    /// One a line; nothing if the variables are all there and go by their DIMACS numbers.
    names: Option<String>,
    rows: usize,
    values: ByteBuf,
}

impl Assignments {
    pub fn of_model(model: Vec<bool>, problem: &Problem) -> Self {
        Self::new(&[model], problem, None)
    }

    /// Over the projection, if there is one.
    pub fn of_list<V: Copy + Into<Option<bool>>>(rows: &[Vec<V>], problem: &Problem) -> Self {
        Self::new(rows, problem, problem.projection.as_ref())
    }

    pub fn of_literals(lits: &[Lit], problem: &Problem) -> Self {
        let (variables, values): (_, Vec<bool>) =
            lits.iter().map(|lit| (lit.var(), lit.is_positive())).unzip();
        Self::new(&[values], problem, Some(&variables))
    }

    fn new<V: Copy + Into<Option<bool>>>(
        rows: &[Vec<V>],
        Problem { names, .. }: &Problem,
        shown: Option<&Vec<Var>>,
    ) -> Self {
        let listed: Option<Vec<_>> = match shown {
            Some(shown) => Some(shown.iter().map(|&var| names.name(var)).collect()),
            None => (!names.are_numbers()).then(|| names.iter().collect()),
        };
        let values: Vec<u8> =
            rows.iter().flatten().map(|&value| value.into().map_or(OPEN, u8::from)).collect();
        Self {
            names: listed.map(|names| names.join("\n")),
            rows: rows.len(),
            values: values.into(),
        }
    }
}
