//! One denominator for a whole run, so that coordinates are integers and a collision needs no
//! greatest common divisor. When two signals meet between grid points, the grid is made finer.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Machine, Ratio, int::Int};

/// A position `x` stands for `x / per_unit`, and a time `t` for `t * speed_unit / per_unit`. That
/// makes every speed a whole number as well.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub per_unit: BigInt,
    pub speed_unit: BigInt,
    /// Each factor that has been missing, and the power of it to take next time.
    refinements: Vec<(BigInt, u32)>,
}

impl Grid {
    pub fn new(machine: &Machine) -> Self {
        let (speed_unit, per_unit) = machine.common_denominators();
        Self { per_unit: per_unit.clone(), speed_unit: speed_unit.clone(), refinements: Vec::new() }
    }

    pub fn whole_speed(&self, speed: &Ratio) -> Int {
        (speed.numer() * (&self.speed_unit / speed.denom())).into()
    }

    pub fn whole_position(&self, position: &Ratio) -> Int {
        (position.numer() * (&self.per_unit / position.denom())).into()
    }

    pub fn position(&self, x: &Int) -> Ratio {
        Ratio::new(x.to_big().into_owned(), self.per_unit.clone())
    }

    pub fn time(&self, t: &Int) -> Ratio {
        Ratio::new(&*t.to_big() * &self.speed_unit, self.per_unit.clone())
    }

    /// Makes `gap / closing_speed` whole, and returns what to multiply every coordinate by.
    ///
    /// That costs a pass over the live signals. While the grid fits a word it grows no more than it
    /// must. Beyond, a factor's power doubles each time that it is missing, so passes stay rare.
    pub fn refine(&mut self, gap: &Int, closing_speed: &Int) -> Int {
        let missing = &*closing_speed.to_big() / gap.to_big().gcd(&closing_speed.to_big());
        let known = self.refinements.iter().position(|(factor, _)| *factor == missing);
        let index = known.unwrap_or_else(|| {
            self.refinements.push((missing, 1));
            self.refinements.len() - 1
        });
        let (missing, power) = &mut self.refinements[index];
        let factor = missing.pow(*power);
        if self.per_unit.bits() > u64::from(i64::BITS) {
            *power *= 2;
        }
        self.per_unit *= &factor;
        factor.into()
    }
}

/// `numerator / denominator` for drawing, also where either is beyond the range of a float.
pub(super) fn approximate(numerator: &BigInt, denominator: &BigInt) -> f64 {
    let excess = numerator.bits().max(denominator.bits()).saturating_sub(1000);
    let shortened = |number: &BigInt| (number >> excess).to_f64().unwrap_or(f64::NAN);
    shortened(numerator) / shortened(denominator)
}
