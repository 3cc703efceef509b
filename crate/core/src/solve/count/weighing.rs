//! Weighted counts and marginals. The circuit adds and multiplies whole numbers, and the fraction is
//! only formed and reduced at the end.

use alloc::{collections::BTreeMap, vec::Vec};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{circuit::Circuit, product::Product};
use crate::{
    formula::{Odds, Task, Var},
    work::{Claim, Pace, Query, Weighed},
};

/// The scale of the circuit that has the weights.
const WEIGHTED: usize = 1;
/// A greatest common divisor of numbers up to this length is quick.
const DIVISOR_BITS: u64 = 1_024;

pub(super) struct Weighing {
    /// Ascending: the variables whose weights the circuit has to know.
    pub odds: Vec<(Var, Odds)>,
    /// The weights of the others, which weigh the same either way and so every model alike.
    common: Product,
    /// How many variables have each denominator.
    denominators: BTreeMap<BigInt, u32>,
    wants_marginals: bool,
}

impl Weighing {
    pub fn of(query: &Query) -> Option<Self> {
        let weights = query.problem.weights.as_ref()?;
        let shown = Task::Count.split_variables(&query.problem).0;
        let wants_marginals =
            query.wants_marginals() && shown.len() <= query.solver.tuning.most_marginals;
        let (odds, common, denominators) = Default::default();
        let mut weighing = Self { odds, common, denominators, wants_marginals };
        for (var, odds) in shown.into_iter().filter_map(|var| Some((var, weights.odds(var)?))) {
            *weighing.denominators.entry(odds.denominator.clone()).or_default() += 1;
            if odds.sides[0] == odds.sides[1] && !wants_marginals {
                weighing.common.multiply(&odds.sides[0]);
            } else {
                weighing.odds.push((var, odds));
            }
        }
        Some(weighing)
    }

    pub async fn conclude(self, count: BigUint, mut circuit: Circuit, pace: &Pace) -> Claim {
        let started_at = pace.now();
        let total = circuit.value(WEIGHTED, pace).await;
        // Each marginal takes one more evaluation, and a greatest common divisor.
        let ticks = (pace.now() - started_at + total.bits().pow(2) / 256)
            .saturating_mul(self.odds.len() as u64);
        let mut marginals = None;
        if self.wants_marginals
            && circuit.is_whole
            && !total.is_zero()
            && ticks <= pace.tuning().marginal_ticks
        {
            marginals = Some(self.marginals(&total, &mut circuit, pace).await);
        }
        let numerator = total * self.common.value().unwrap_or_else(BigInt::one);
        let weight = reduced(numerator, self.denominators, pace).await;
        Claim::Weighed(Weighed { count, weight, marginals }.into())
    }

    async fn marginals(
        &self,
        total: &BigInt,
        circuit: &mut Circuit,
        pace: &Pace,
    ) -> Vec<(Var, BigRational)> {
        let mut marginals = Vec::new();
        for &(var, _) in &self.odds {
            let weight = circuit.scales[WEIGHTED].replace(var.lit(false), BigInt::zero());
            marginals
                .push((var, BigRational::new(circuit.value(WEIGHTED, pace).await, total.clone())));
            circuit.scales[WEIGHTED].replace(var.lit(false), weight);
            pace.spend(total.bits().pow(2) / 256).await;
        }
        marginals
    }
}

/// One divisor of the two whole numbers would take quadratic time, in a step that cannot be stopped.
async fn reduced(
    mut numerator: BigInt,
    denominators: BTreeMap<BigInt, u32>,
    pace: &Pace,
) -> BigRational {
    if numerator.is_zero() {
        return BigRational::zero();
    }
    let mut left = Product::default();
    for (denominator, mut times) in denominators {
        let most = (DIVISOR_BITS / denominator.bits()).max(1) as u32;
        while times > 0 {
            let power = denominator.pow(times.min(most));
            let divisor = (&numerator % &power).gcd(&power);
            pace.spend(numerator.bits() / 4 + power.bits()).await;
            if divisor.is_one() {
                break;
            }
            numerator /= &divisor;
            left.multiply(&(power / divisor));
            times -= times.min(most);
        }
        left.multiply(&denominator.pow(times));
    }
    BigRational::new_raw(numerator, left.value().unwrap_or_else(BigInt::one))
}
