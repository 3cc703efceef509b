//! The weights of literals, for weighted counting.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Var;

/// A model weighs the product of the weights of its literals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Weights {
    /// Ascending, each with its weight when false and when true.
    given: Vec<(Var, [BigRational; 2])>,
    /// The first so many variables are fair coins, unless they are given. Any other weighs 1 either way.
    coins: u32,
}

/// The weights of one variable, as whole numbers over one denominator.
#[derive(Clone)]
pub(crate) struct Odds {
    /// When false, and when true.
    pub sides: [BigInt; 2],
    pub denominator: BigInt,
}

impl Weights {
    /// No variable may be given twice.
    pub(crate) fn new(mut given: Vec<(Var, [BigRational; 2])>, coins: u32) -> Self {
        given.sort_unstable_by_key(|&(var, _)| var);
        Self { given, coins }
    }

    /// The weight of `var` when false and when true. `None` means 1 and 1.
    pub fn of(&self, var: Var) -> Option<[BigRational; 2]> {
        let half = || BigRational::new_raw(1.into(), 2.into());
        let coin = || (var.to_dimacs() <= self.coins).then(|| [half(), half()]);
        self.stated(var).cloned().or_else(coin)
    }

    /// The same, only if the input states it.
    pub(crate) fn stated(&self, var: Var) -> Option<&[BigRational; 2]> {
        Some(&self.given[self.given.binary_search_by_key(&var, |&(own, _)| own).ok()?].1)
    }

    /// Whether these variables all have weights that are the chances of false and of true.
    pub fn are_probabilities(&self, mut variables: impl Iterator<Item = Var>) -> bool {
        let is_chance = |[no, yes]: [BigRational; 2]| {
            !no.is_negative() && !yes.is_negative() && (no + yes).is_one()
        };
        variables.all(|var| self.of(var).is_some_and(is_chance))
    }

    /// Whether they come from `weight` lines of a formula.
    pub(crate) fn are_of_formula(&self) -> bool {
        self.coins > 0
    }

    /// For a problem that has only the first `count` variables.
    pub(crate) fn within(&self, count: u32) -> Self {
        let given = self.given.iter().filter(|(var, _)| var.to_dimacs() <= count);
        Self { given: given.cloned().collect(), coins: self.coins.min(count) }
    }

    pub(crate) fn odds(&self, var: Var) -> Option<Odds> {
        let sides = self.of(var)?;
        let denominator = sides[0].denom().lcm(sides[1].denom());
        let sides = sides.map(|side| side.numer() * (&denominator / side.denom()));
        Some(Odds { sides, denominator })
    }
}
