//! Three searches that race and tell each other their failures, after Barrón-Romero, "The fast
//! parallel algorithm for CNF SAT without algebra". All three are exponential.
//!
//! | The paper's algorithm | Here |
//! |---|---|
//! | 1, the number of a set of variables | [`subset_rank`] |
//! | 2, the ledger and its sequential search | `ledger` |
//! | 3 and 4, a candidate and a board for each clause; 5, their join | `join` |
//! | 6 and 7, the random search over 2^p slices | `random` |
//! | 8, the race | `race` |
//!
//! A candidate is a row of the truth table: the last variable is its lowest bit.

mod join;
mod ledger;
mod race;
mod random;

pub(crate) use race::{MAX_VARIABLES, parallel_search};
pub(super) use random::SLICES;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Racer {
    Join,
    Ledger,
    Random,
}

impl Racer {
    pub fn name(self) -> &'static str {
        match self {
            Self::Join => "join",
            Self::Ledger => "ledger",
            Self::Random => "random",
        }
    }
}

/// How a racer ends the race: with a row that is a model, or with proof that there is none.
type ModelRow = Option<u64>;

/// The position of a set among all subsets of `variables` things, by size and then in colexicographic
/// order. Bit `i` of `members` stands for thing `i`. The paper counts up to it; this is the closed form.
pub fn subset_rank(members: u64, variables: u32) -> u64 {
    let choose = |n: u32, k: u32| {
        (0..k).fold(1_u128, |ways, i| ways * u128::from(n.saturating_sub(i)) / u128::from(i + 1))
            as u64
    };
    let smaller: u64 = (0..members.count_ones()).map(|size| choose(variables, size)).sum();
    let positions = (0..u64::BITS).filter(|bit| members >> bit & 1 == 1);
    smaller + (1..).zip(positions).map(|(size, bit)| choose(bit, size)).sum::<u64>()
}
