//! A model's unknowns, and how their values are spelt in Boolean variables.

use alloc::{
    string::{String, ToString},
    sync::Arc,
    vec::Vec,
};
use core::{fmt, ops::Range};

use crate::formula::{Var, item_range};

/// What an unknown can be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// Of an unknown that has no domain.
    Truth(bool),
    /// Within ±2^53, which JavaScript holds exactly.
    Number(i64),
    /// Such as `red`.
    Symbol(Arc<str>),
    /// Such as `"."`, without its quotes.
    Text(Arc<str>),
    /// Such as `(1, 2)`.
    Tuple(Arc<[Value]>),
}

impl Value {
    /// As a picture shows it: a string has no quotes.
    pub fn label(&self) -> String {
        if let Self::Text(text) = self { String::from(&**text) } else { self.to_string() }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(truth) => truth.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Symbol(name) => name.fmt(out),
            Self::Text(text) => write!(out, "\"{text}\""),
            Self::Tuple(parts) => {
                for (position, part) in parts.iter().enumerate() {
                    write!(out, "{}{part}", if position == 0 { '(' } else { ',' })?;
                }
                out.write_str(")")
            }
        }
    }
}

/// Each value has exactly one spelling, so a count of assignments is a count of solutions.
#[derive(Clone, Debug)]
pub(crate) enum Spelling {
    Truth,
    /// A variable for each value.
    Listed(Vec<Value>),
    /// The value less `base`, in binary from the lowest bit up.
    Binary {
        base: i64,
        bits: u32,
    },
}

impl Spelling {
    pub fn width(&self) -> usize {
        match self {
            Self::Truth => 1,
            Self::Listed(values) => values.len(),
            Self::Binary { bits, .. } => *bits as usize,
        }
    }
}

/// The unknowns of one declaration, whose variables follow each other.
#[derive(Clone, Debug)]
pub(crate) struct Array {
    pub cells: Range<usize>,
    pub first_variable: usize,
    /// Of its declaration.
    pub span: Range<usize>,
    pub spelling: Spelling,
}

impl Array {
    pub fn variables(&self, unknown: usize) -> impl Iterator<Item = Var> + Clone + use<> {
        let width = self.spelling.width();
        let first = self.first_variable + (unknown - self.cells.start) * width;
        (first..first + width).map(|index| Var::from_index(index as u32))
    }
}

/// Every unknown, in the order of the declarations, and row by row within an array.
#[derive(Clone, Debug, Default)]
pub struct Unknowns {
    pub(crate) arrays: Vec<Array>,
    names: String,
    ends: Vec<u32>,
}

impl Unknowns {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// Such as `x[1,2]`.
    pub fn name(&self, unknown: usize) -> &str {
        &self.names[item_range(&self.ends, unknown)]
    }

    /// The value of each, as far as `truth` settles it and spells one.
    pub fn values(&self, truth: impl Fn(Var) -> Option<bool>) -> Vec<Option<Value>> {
        let value = |array: &Array, unknown: usize| {
            let mut truths = array.variables(unknown).map(&truth);
            match &array.spelling {
                Spelling::Truth => truths.next()?.map(Value::Truth),
                Spelling::Listed(values) => {
                    let position = truths.position(|truth| truth == Some(true))?;
                    truths.all(|truth| truth != Some(true)).then(|| values[position].clone())
                }
                Spelling::Binary { base, .. } => {
                    let bits =
                        truths.enumerate().map(|(bit, truth)| Some(i64::from(truth?) << bit));
                    Some(Value::Number(base + bits.sum::<Option<i64>>()?))
                }
            }
        };
        let value = &value;
        self.arrays
            .iter()
            .flat_map(|array| array.cells.clone().map(move |cell| value(array, cell)))
            .collect()
    }

    /// The unknown that `var` helps to spell.
    pub(crate) fn owner(&self, var: Var) -> usize {
        let later = self.arrays.partition_point(|array| array.first_variable <= var.index());
        let array = &self.arrays[later - 1];
        array.cells.start + (var.index() - array.first_variable) / array.spelling.width()
    }

    pub(crate) fn array_of(&self, unknown: usize) -> usize {
        self.arrays.partition_point(|array| array.cells.end <= unknown)
    }

    pub(crate) fn add_name(&mut self, name: &str) {
        self.names.push_str(name);
        self.ends.push(self.names.len() as u32);
    }
}
