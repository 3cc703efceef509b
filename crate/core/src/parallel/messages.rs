//! What a coordinator and its workers say to each other. To the host it is all opaque.

use alloc::vec::Vec;
use core::ops::Range;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{boards::Racer, cofactor::Node, picture::Picture};
use crate::{formula::Task, work::Claim};

/// The whole search, in the units of [`Tally::share`].
pub(super) const WHOLE: u64 = 1 << 48;

/// A part of the search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Job {
    /// Everything. The coordinator starts with this, since it never sees the problem.
    Whole,
    /// These blocks of the truth table.
    Blocks(Range<u64>),
    /// A node of a decomposition, with all below it.
    Node(Node),
    /// The boards and their join.
    Join,
    /// The ledger's sequential search, from this block on.
    Ledger(u64),
    /// The random search of these slices, from this turn on.
    Random(Range<u64>, u64),
}

/// Candidates that have failed, in a form that is cheap to send.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum News {
    Rows(Vec<u64>),
    /// The blocks that the random search tries in these slices and turns.
    Turns(Range<u64>, Range<u64>),
    /// Every block before this one.
    Before(u64),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Instruction {
    Take(Job),
    /// Give away a part of your work, if you can.
    Share,
    Hear(Vec<News>),
}

/// From the coordinator to a worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order(pub(super) Instruction);

/// What ends a search before all of it is done.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct EarlyAnswer {
    /// Values of the user's variables; `None` if there is proof that none exist.
    pub witness: Option<Vec<bool>>,
    pub racer: Option<Racer>,
}

/// The results of finished work. They add up.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub early_answer: Option<EarlyAnswer>,
    pub count: BigUint,
    pub models: Vec<Vec<bool>>,
    pub share: u64,
    pub assignments: u64,
    pub nodes: u64,
    pub leaves: u64,
    pub joined_rows: u64,
    /// Of the random search.
    pub slices: u64,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        self.early_answer = self.early_answer.take().or(other.early_answer);
        self.count += other.count;
        self.models.extend(other.models);
        self.share += other.share;
        self.assignments += other.assignments;
        self.nodes += other.nodes;
        self.leaves += other.leaves;
        self.joined_rows += other.joined_rows;
        self.slices += other.slices;
    }
}

/// From a worker to the coordinator.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub(super) tally: Tally,
    /// What the worker goes on with. If nothing, it is idle and will not report again by itself.
    pub(super) kept: Vec<Job>,
    pub(super) given: Vec<Job>,
    pub(super) news: Vec<News>,
    pub(super) picture: Picture,
}

/// The merged result of a search, still to be checked by [`Run::concluding`](crate::Run::concluding).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Conclusion(pub(super) Tally);

impl Conclusion {
    pub(crate) fn claim(self, task: Task) -> Claim {
        let Tally { early_answer, count, mut models, .. } = self.0;
        match (task, early_answer) {
            (Task::Count, _) => Claim::Count(count),
            (Task::Enumerate, _) => {
                models.sort_unstable();
                Claim::listing(models)
            }
            (_, None) => Claim::NoWitness,
            (_, Some(EarlyAnswer { witness, racer })) => {
                let claim = witness.map_or(Claim::NoWitness, Claim::Witness);
                match racer {
                    Some(racer) => Claim::WonBy(racer.name(), claim.into()),
                    None => claim,
                }
            }
        }
    }
}
