//! The ways to hold a tube in memory, and the reading of an answer from each.

mod bit_reader;
mod bit_set;
mod diagrams;
mod packed;
mod packed_reader;
mod shared;
mod trie;

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use num_bigint::BigUint;

pub(super) use self::{
    bit_set::BitSetTube, diagrams::DiagramRack, packed::PackedTube, shared::SharedTube,
};
use super::protocol::{Operation, TubeId};
use crate::{
    bdd::Full,
    formula::{Lit, Task, Var},
    work::{Budget, Claim},
};

/// What is to be read from the last tube.
pub(super) struct Question {
    pub task: Task,
    /// The variables that the answer speaks of, in ascending order. The others are helpers, or hidden.
    pub shown: Vec<Var>,
    /// The shown variables settle all others, so no two full strands are the same model.
    pub is_one_to_one: bool,
}

/// Reads by a budget, since a tube can be large.
pub(super) type Reader = Box<dyn FnMut(&mut Budget) -> Option<Claim>>;

/// The default is an empty tube.
pub(super) trait Tube: Clone + Default {
    /// The most strands that a tube may hold.
    const MAX_STRANDS: u64;

    /// The start of a strand, alone.
    fn start() -> Self;
    /// No strand may have the literal's variable yet.
    fn append(&mut self, lit: Lit);
    fn copy_with(&self, lit: Lit) -> Self;
    fn take_with(&mut self, lit: Lit) -> Self;
    fn pour_in(&mut self, other: Self);
    fn purify(&mut self);
    fn size(&self) -> u64;
    /// At least the size, and known without counting.
    fn size_bound(&self) -> u64;
    /// The work of one pass over it, in ticks.
    fn ticks(&self) -> u64;
    /// How many literals its strands have in all.
    fn literal_count(&self) -> u64;
    /// Its first strands.
    fn sample(&self, most: usize) -> Vec<Vec<Lit>>;
    fn reader(&self, question: Question) -> Reader;
}

/// The tubes of one run, whatever their kind.
pub(super) trait Rack {
    fn max_strands(&self) -> Option<u64>;
    /// Returns the work done, in ticks.
    fn perform(&mut self, operation: &Operation) -> Result<u64, Full>;
    fn size(&self, tube: TubeId) -> BigUint;
    fn is_empty(&self, tube: TubeId) -> bool {
        self.size(tube) == BigUint::ZERO
    }
    fn size_bound(&self, tube: TubeId) -> BigUint;
    fn literal_count(&self, tube: TubeId) -> BigUint;
    fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>>;
    /// It may use the tubes up.
    fn reader(&mut self, tube: TubeId, question: Question) -> Reader;
}

impl<T: Tube> Rack for Vec<T> {
    fn max_strands(&self) -> Option<u64> {
        Some(T::MAX_STRANDS)
    }

    fn perform(&mut self, operation: &Operation) -> Result<u64, Full> {
        let mut ticks = 16;
        match *operation {
            Operation::Start(tube, variables) => {
                self[tube] = T::start();
                for var in (0..variables).map(Var::from_index) {
                    let mut negative = self[tube].clone();
                    negative.append(var.lit(false));
                    self[tube].append(var.lit(true));
                    self[tube].pour_in(negative);
                }
            }
            Operation::Discard(tube) => self[tube] = T::default(),
            Operation::Split(from, [first, second]) => {
                self[first] = mem::take(&mut self[from]);
                self[second] = self[first].clone();
            }
            Operation::Append(tube, lit) => self[tube].append(lit),
            Operation::Extract { from, into, lit, removes } => {
                ticks += self[from].ticks();
                self[into] =
                    if removes { self[from].take_with(lit) } else { self[from].copy_with(lit) };
            }
            Operation::Mix(into, ref sources) => {
                let mut mixture = T::default();
                sources.iter().for_each(|&source| mixture.pour_in(mem::take(&mut self[source])));
                self[into] = mixture;
            }
            Operation::Purify(tube) => self[tube].purify(),
            Operation::Detect(_) => {}
        }
        Ok(ticks + self[operation.target()].ticks())
    }

    fn size(&self, tube: TubeId) -> BigUint {
        self[tube].size().into()
    }

    fn size_bound(&self, tube: TubeId) -> BigUint {
        self[tube].size_bound().into()
    }

    fn literal_count(&self, tube: TubeId) -> BigUint {
        self[tube].literal_count().into()
    }

    fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>> {
        self[tube].sample(most)
    }

    fn reader(&mut self, tube: TubeId, question: Question) -> Reader {
        self[tube].reader(question)
    }
}
