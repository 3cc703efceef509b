//! Starts the workers of a parallel search, by the table of methods.

use alloc::rc::Rc;

use super::Options;
use crate::{
    formula::Problem,
    parallel::{Team, Worker},
    work::Refusal,
};

impl Worker {
    /// Every worker of a search must be given the same problem and options.
    pub fn new(problem: Rc<Problem>, options: &Options) -> Result<Self, Refusal> {
        let (query, method) = options.query(problem)?;
        Ok(Self::with(method.parallel_search(&query)?))
    }
}

impl Team {
    /// `workers` of them, each of which works `turn_ticks` at a time.
    pub fn new(
        problem: &Rc<Problem>,
        options: &Options,
        workers: usize,
        turn_ticks: u64,
    ) -> Result<Self, Refusal> {
        let workers = (0..workers.max(1)).map(|_| Worker::new(Rc::clone(problem), options));
        Ok(Self::of(workers.collect::<Result<_, _>>()?, turn_ticks))
    }
}
