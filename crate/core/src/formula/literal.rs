use alloc::vec::Vec;
use core::{fmt, ops::Not};

use serde::{Deserialize, Serialize};

/// A variable. Indices start at 0; DIMACS numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// The variable with this index, which must be below 2^31 - 1.
    pub const fn from_index(index: u32) -> Self {
        debug_assert!(index < i32::MAX as u32);
        Self(index)
    }

    /// The position of this variable in tables.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The number that DIMACS gives this variable.
    pub const fn to_dimacs(self) -> u32 {
        self.0 + 1
    }

    /// The literal that holds when this variable has `value`.
    pub const fn lit(self, value: bool) -> Lit {
        Lit(self.0 << 1 | !value as u32)
    }
}

/// A variable or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Lit(u32);

impl Lit {
    /// The literal that DIMACS writes as `number`.
    ///
    /// # Panics
    /// If `number` is 0, which ends a clause and is no literal.
    pub const fn from_dimacs(number: i32) -> Self {
        assert!(number != 0, "0 is not a literal");
        Var::from_index(number.unsigned_abs() - 1).lit(number > 0)
    }

    /// The number that DIMACS gives this literal.
    pub const fn to_dimacs(self) -> i32 {
        let number = self.var().to_dimacs() as i32;
        if self.is_positive() { number } else { -number }
    }

    /// The variable of this literal.
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether this literal holds when its variable is true.
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Whether it is true when variable `i` has the value `values[i]`.
    pub(crate) fn holds_in(self, values: &[bool]) -> bool {
        values[self.var().index()] == self.is_positive()
    }

    /// A clause's distinct literals by variable, or `None` if it has two opposite ones.
    pub(crate) fn normalised(clause: &[Self]) -> Option<Vec<Self>> {
        let mut lits = clause.to_vec();
        lits.sort_unstable();
        lits.dedup();
        (!lits.windows(2).any(|pair| pair[0] == !pair[1])).then_some(lits)
    }

    /// The position in tables with a row a literal. Opposite literals are neighbours.
    pub(crate) const fn code(self) -> usize {
        self.0 as usize
    }

    pub(crate) const fn from_code(code: usize) -> Self {
        Self(code as u32)
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.to_dimacs())
    }
}
