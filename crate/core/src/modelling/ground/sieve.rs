//! Solves a `where` such as `r - c = d` for the innermost loop variable. Trying each value instead
//! would take n³ steps for the n² cells on the diagonals of a board.

use alloc::vec::Vec;

use super::datum::Datum;
use crate::formula::model::syntax::{Comparison, Expr, Factor, Gather, Kind, Unary};

/// A sum that must be 0 for the test to pass.
#[derive(Default)]
pub(super) struct Sieve {
    /// Slots with their factors.
    parts: Vec<(usize, i64)>,
    constant: i64,
    /// The factor of the loop variable.
    pub slope: i64,
}

impl Sieve {
    /// If `test` starts with a linear equation in the slot `variable`.
    pub fn of(test: &Expr, variable: usize) -> Option<Self> {
        match &test.kind {
            Kind::Gather(Gather::All, items) if items.first()?.clauses.is_empty() => {
                Self::of(&items[0].value, variable)
            }
            Kind::Compare(comparisons, sides) if comparisons[..] == [Comparison::Equal] => {
                Self::difference(&sides[0], &sides[1], variable).filter(|sieve| sieve.slope != 0)
            }
            _ => None,
        }
    }

    /// `left - right`, if that is linear.
    pub fn difference(left: &Expr, right: &Expr, variable: usize) -> Option<Self> {
        let mut sieve = Self::default();
        sieve.add(left, 1)?;
        sieve.add(right, -1)?;
        let own = sieve.parts.iter().filter(|&&(slot, _)| slot == variable);
        sieve.slope = own.map(|&(_, factor)| factor).sum();
        Some(sieve)
    }

    fn add(&mut self, expr: &Expr, factor: i32) -> Option<()> {
        let scaled = |number: i128| factor.checked_mul(number.try_into().ok()?);
        match &expr.kind {
            Kind::Number(number) => self.constant += i64::from(scaled(*number)?),
            Kind::Slot(slot) => self.parts.push((*slot, factor.into())),
            Kind::Unary(Unary::Negate, operand) => self.add(operand, factor.checked_neg()?)?,
            Kind::Product(first, rest) => match (&first.kind, &rest[..]) {
                (Kind::Number(number), [(Factor::Times, other)]) => {
                    self.add(other, scaled(*number)?)?
                }
                _ => return None,
            },
            Kind::Gather(Gather::Sum, items) => {
                items.iter().try_for_each(|item| {
                    item.clauses.is_empty().then(|| self.add(&item.value, factor))?
                })?;
            }
            _ => return None,
        }
        Some(())
    }

    /// How many values of a range to pass over, from the current one on. `None` if some slot has no
    /// plain number in it.
    pub fn misses(&self, slots: &[Datum]) -> Option<u64> {
        let mut sum = i128::from(self.constant);
        for &(slot, factor) in &self.parts {
            let Datum::Number(number) = slots[slot] else { return None };
            sum += i128::from(i64::try_from(number).ok()?) * i128::from(factor);
        }
        let slope = i128::from(self.slope);
        Some(u64::try_from(-sum / slope).ok().filter(|_| sum % slope == 0).unwrap_or(u64::MAX))
    }
}
