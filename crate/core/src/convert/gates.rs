//! Gates as clauses. Each helper variable is defined in both directions, so its value follows from
//! the inputs and the number of models does not change.

use alloc::vec::Vec;
use core::ops::Not;

use crate::formula::{Cnf, Lit};

/// The output of a gate. Constants are folded away and never reach a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wire {
    Const(bool),
    Lit(Lit),
}

impl Wire {
    /// The wire that holds when this one has `value`.
    pub fn being(self, value: bool) -> Self {
        if value { self } else { !self }
    }
}

impl Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Const(value) => Self::Const(!value),
            Self::Lit(lit) => Self::Lit(!lit),
        }
    }
}

pub(super) struct Gates {
    pub cnf: Cnf,
    gathered: Vec<Lit>,
}

impl Gates {
    pub fn new(variable_count: u32) -> Self {
        Self { cnf: Cnf::new(variable_count), gathered: Vec::new() }
    }

    /// Demands that one of the wires holds.
    pub fn require_any(&mut self, wires: impl IntoIterator<Item = Wire>) {
        if self.gather(wires) {
            self.cnf.add_clause(self.gathered.iter().copied());
        }
    }

    /// The clause that says so, or `None` if a constant already does.
    pub fn clause_of(&mut self, wires: impl IntoIterator<Item = Wire>) -> Option<&[Lit]> {
        self.gather(wires).then_some(&self.gathered)
    }

    pub fn or(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        if !self.gather(wires) {
            return Wire::Const(true);
        }
        match self.gathered[..] {
            [] => Wire::Const(false),
            [only] => Wire::Lit(only),
            _ => {
                let output = self.helper();
                for &input in &self.gathered {
                    self.cnf.add_clause([output, !input]);
                }
                self.cnf.add_clause([!output].into_iter().chain(self.gathered.iter().copied()));
                Wire::Lit(output)
            }
        }
    }

    pub fn and(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        !self.or(wires.into_iter().map(Wire::not))
    }

    pub fn xor(&mut self, left: Wire, right: Wire) -> Wire {
        match (left, right) {
            (Wire::Const(flips), other) | (other, Wire::Const(flips)) => other.being(!flips),
            (Wire::Lit(left), Wire::Lit(right)) => {
                let output = self.helper();
                self.cnf.add_clause([!output, left, right]);
                self.cnf.add_clause([!output, !left, !right]);
                self.cnf.add_clause([output, !left, right]);
                self.cnf.add_clause([output, left, !right]);
                Wire::Lit(output)
            }
        }
    }

    pub fn helper(&mut self) -> Lit {
        self.cnf.add_variable().lit(true)
    }

    /// Collects the literals of a disjunction; false if a constant already makes it true.
    fn gather(&mut self, wires: impl IntoIterator<Item = Wire>) -> bool {
        self.gathered.clear();
        for wire in wires {
            match wire {
                Wire::Const(true) => return false,
                Wire::Const(false) => {}
                Wire::Lit(lit) => self.gathered.push(lit),
            }
        }
        true
    }
}
