//! The gates that clauses describe, and what follows from two gates being alike.

mod congruence;
mod conjunctions;
mod tables;

pub(super) use self::{
    congruence::congruent_literals,
    conjunctions::{Conjunction, Pairs},
};
