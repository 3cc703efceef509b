//! The trace of a search, as sums of two products (Huang and Darwiche). The search then handles no
//! big numbers, and one trace gives the count under any weights.

use alloc::{vec, vec::Vec};
use core::mem;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Counted, product::Product};
use crate::{
    formula::{Lit, Odds, Var},
    work::Pace,
};

#[derive(Clone, Copy)]
pub(super) enum Factor {
    Zero,
    /// So many variables without weights may have either value.
    Doublings(u32),
    /// The weight of this literal.
    Holds(Lit),
    /// The sum of this variable's weights.
    Free(Var),
    Node(u32),
}

/// Whole numbers for weights, with the values of the nodes that are known.
pub(super) struct Scale {
    /// By variable, when false and when true. `None` means 1 and 1.
    sides: Vec<Option<[BigInt; 2]>>,
    /// Of the first nodes, whose factors have been dropped.
    folded: Vec<BigInt>,
}

impl Scale {
    pub fn new(counted: &[Counted], odds: &[(Var, Odds)]) -> Self {
        let last = counted.iter().rposition(|&own| own == Counted::Sign);
        let length = last.max(odds.last().map(|(var, _)| var.index())).map_or(0, |last| last + 1);
        let sign = |&own: &Counted| (own == Counted::Sign).then(|| [1.into(), (-1).into()]);
        let mut sides: Vec<_> = counted[..length].iter().map(sign).collect();
        odds.iter().for_each(|(var, odds)| sides[var.index()] = Some(odds.sides.clone()));
        Self { sides, folded: Vec::new() }
    }

    /// Gives a literal of a weighted variable another weight, and returns the old one.
    pub fn replace(&mut self, lit: Lit, weight: BigInt) -> BigInt {
        let sides = self.sides[lit.var().index()].as_mut().expect("the variable has weights");
        mem::replace(&mut sides[usize::from(lit.is_positive())], weight)
    }

    /// `values` are those of the nodes.
    fn product(&self, factors: &[Factor], values: &[BigInt]) -> BigInt {
        let (mut product, mut doublings) = (Product::default(), 0_u64);
        let sides = |var: Var| self.sides.get(var.index()).and_then(Option::as_ref);
        // Weights come before nodes, so that the short numbers meet each other first.
        for &factor in factors {
            match factor {
                Factor::Zero => return BigInt::zero(),
                Factor::Doublings(count) => doublings += u64::from(count),
                Factor::Holds(lit) => {
                    let sides = sides(lit.var()).into_iter();
                    sides
                        .for_each(|sides| product.multiply(&sides[usize::from(lit.is_positive())]));
                }
                Factor::Free(var) => match sides(var) {
                    Some([no, yes]) => product.multiply(&(no + yes)),
                    None => doublings += 1,
                },
                Factor::Node(node) => product.multiply(&values[node as usize]),
            }
        }
        product.value().unwrap_or_else(BigInt::one) << doublings
    }
}

/// A node comes after those among its factors.
pub(super) struct Circuit {
    pub scales: Vec<Scale>,
    factors: Vec<Factor>,
    /// For each node that is not folded, where its two products end.
    ends: Vec<[u32; 2]>,
    /// The factors of the branches that the search is in. In the end, the whole is their product.
    pub pending: Vec<Factor>,
    /// Whether it has never been folded, and so can take other weights.
    pub is_whole: bool,
}

impl Circuit {
    pub fn new(scales: Vec<Scale>) -> Self {
        Self { scales, factors: Vec::new(), ends: Vec::new(), pending: Vec::new(), is_whole: true }
    }

    pub fn bytes(&self) -> usize {
        // Evaluation needs a number and a last use for each node.
        size_of_val(&self.factors[..]) + self.ends.len() * (12 + size_of::<BigInt>())
    }

    /// Takes off the pending factors from `first`, for the sum of those before `second` and the rest.
    pub fn sum(&mut self, first: usize, second: usize) -> Factor {
        let start = self.factors.len();
        self.factors.extend(self.pending.drain(first..));
        self.ends.push([start + second - first, self.factors.len()].map(|end| end as u32));
        Factor::Node((self.scales[0].folded.len() + self.ends.len() - 1) as u32)
    }

    /// The product of the pending factors, on one of the scales.
    pub async fn value(&mut self, scale: usize, pace: &Pace) -> BigInt {
        let values = self.pending_values(scale, pace).await;
        pace.spend(self.pending.len() as u64).await;
        self.scales[scale].product(&self.pending, &values)
    }

    /// Makes room: every node goes, but the pending ones, which become numbers.
    pub async fn fold(&mut self, pace: &Pace) {
        for scale in 0..self.scales.len() {
            let values = self.pending_values(scale, pace).await;
            self.scales[scale].folded =
                nodes(&self.pending).map(|node| values[node].clone()).collect();
        }
        let nodes = self.pending.iter_mut().filter(|factor| matches!(factor, Factor::Node(_)));
        (0..).zip(nodes).for_each(|(node, factor)| *factor = Factor::Node(node));
        self.factors.clear();
        self.ends.clear();
        self.is_whole = false;
    }

    /// By node. Those that are not pending are dropped after their last use.
    async fn pending_values(&self, scale: usize, pace: &Pace) -> Vec<BigInt> {
        let scale = &self.scales[scale];
        let mut values = scale.folded.clone();
        values.reserve_exact(self.ends.len());
        let mut uses = vec![0_u32; values.len() + self.ends.len()];
        nodes(&self.factors).chain(nodes(&self.pending)).for_each(|node| uses[node] += 1);
        let mut start = 0;
        for [middle, end] in self.ends.iter().map(|ends| ends.map(|end| end as usize)) {
            let [first, second] = [start..middle, middle..end]
                .map(|range| scale.product(&self.factors[range], &values));
            let value = first + second;
            for node in nodes(&self.factors[start..end]) {
                uses[node] -= 1;
                if uses[node] == 0 {
                    values[node] = BigInt::zero();
                }
            }
            pace.spend((end - start) as u64 * (8 + value.bits() / 128)).await;
            values.push(value);
            start = end;
        }
        values
    }
}

fn nodes(factors: &[Factor]) -> impl Iterator<Item = usize> {
    factors.iter().filter_map(|&factor| {
        if let Factor::Node(node) = factor { Some(node as usize) } else { None }
    })
}
