//! Families of instances. Equal arguments give equal instances, in every release.

mod families;

use alloc::vec::Vec;

use hashbrown::HashSet;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

pub use self::families::{colouring, parity, pigeonhole, queens};
use crate::formula::{
    Cnf, Var,
    limits::{Grouped, MAX_TEXT_BYTES, MAX_VARIABLES},
};

/// Why an instance cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// A clause cannot have that many distinct variables.
    #[error("k must be from 1 to the number of variables, {0}")]
    BadWidth(u32),
    /// A number is out of its range.
    #[error("{name} must be from {least} to {}", Grouped(*.most))]
    OutOfRange {
        /// What the number says.
        name: &'static str,
        /// The least that it may be.
        least: u64,
        /// The most.
        most: u64,
    },
    /// Past [`MAX_VARIABLES`].
    #[error("the limit is {} variables", Grouped(MAX_VARIABLES.into()))]
    TooManyVariables,
    /// As DIMACS it could take this many bytes, which satlab would not read.
    #[error("the file would take up to {} MB; the limit is {} MB", Grouped(.0.div_ceil(1 << 20)), MAX_TEXT_BYTES >> 20)]
    TooLong(u64),
}

/// Uniform random k-SAT: each clause has `k` distinct variables, each negated with probability 1/2.
pub fn ksat(k: u32, variables: u32, clauses: u32, seed: u64) -> Result<Cnf, GenerateError> {
    if variables > MAX_VARIABLES {
        return Err(GenerateError::TooManyVariables);
    }
    if !(1..=variables).contains(&k) {
        return Err(GenerateError::BadWidth(variables));
    }
    let bytes = 200 + u64::from(clauses) * (2 + u64::from(k) * u64::from(variables.ilog10() + 3));
    if bytes > MAX_TEXT_BYTES as u64 {
        return Err(GenerateError::TooLong(bytes));
    }

    let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
    let mut cnf = Cnf::new(variables);
    let mut chosen = HashSet::new();
    for _ in 0..clauses {
        // Floyd's sampling takes k draws, however close k is to the number of variables.
        for highest in variables - k..variables {
            if !chosen.insert(below(&mut random, highest + 1)) {
                chosen.insert(highest);
            }
        }
        let mut indices: Vec<u32> = chosen.drain().collect();
        indices.sort_unstable();
        cnf.add_clause(
            indices.into_iter().map(|index| Var::from_index(index).lit(below(&mut random, 2) == 1)),
        );
    }
    Ok(cnf)
}

/// Written out, because a library's way of drawing may change between its versions.
fn below(random: &mut Xoshiro128PlusPlus, bound: u32) -> u32 {
    let share = u32::MAX / bound;
    loop {
        let draw = random.next_u32() / share;
        if draw < bound {
            return draw;
        }
    }
}
