//! Gates as clauses. A helper variable that is defined in both directions follows from the inputs,
//! so the number of models does not change.

use alloc::vec::Vec;
use core::ops::Not;

use super::polarity::{BOTH, Polarities};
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
    /// Those of the next gate. It is defined only as far as they need.
    pub polarities: Polarities,
    gathered: Vec<Lit>,
}

impl Gates {
    pub fn new(variable_count: u32) -> Self {
        Self { cnf: Cnf::new(variable_count), polarities: BOTH, gathered: Vec::new() }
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
        self.any(wires, true)
    }

    /// The wire that has `value` exactly when one of `wires` holds. A new helper is never negated.
    fn any(&mut self, wires: impl IntoIterator<Item = Wire>, value: bool) -> Wire {
        if !self.gather(wires) {
            return Wire::Const(value);
        }
        match self.gathered[..] {
            [] => Wire::Const(!value),
            [only] => Wire::Lit(only).being(value),
            _ => {
                let helper = self.helper();
                let output = helper.var().lit(value);
                for &input in self.gathered.iter().filter(|_| self.polarities[usize::from(!value)])
                {
                    self.cnf.add_clause([output, !input]);
                }
                if self.polarities[usize::from(value)] {
                    self.cnf.add_clause([!output].into_iter().chain(self.gathered.iter().copied()));
                }
                Wire::Lit(helper)
            }
        }
    }

    pub fn and(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        self.any(wires.into_iter().map(Wire::not), false)
    }

    pub fn xor(&mut self, left: Wire, right: Wire) -> Wire {
        match (left, right) {
            (Wire::Const(flips), other) | (other, Wire::Const(flips)) => other.being(!flips),
            (Wire::Lit(left), Wire::Lit(right)) => {
                let output = self.helper();
                let [negative, positive] = self.polarities;
                if positive {
                    self.cnf.add_clause([!output, left, right]);
                    self.cnf.add_clause([!output, !left, !right]);
                }
                if negative {
                    self.cnf.add_clause([output, !left, right]);
                    self.cnf.add_clause([output, left, !right]);
                }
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
