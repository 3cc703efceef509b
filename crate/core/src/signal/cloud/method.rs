//! The cloud as a row of the method table.

use alloc::{boxed::Box, rc::Rc};

use super::{Cloud, MAX_COLLISIONS, spacings_across};
use crate::{
    signal::{Ending, Limits, Simulation},
    work::{Budget, Claim, Progress, Query, Refusal, Search, Work},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let cloud = Cloud::compile(&query.problem, query.task, MAX_COLLISIONS)?;
    // The estimate is the limit; a run that has begun is not cut short.
    let limits = Limits { signals: usize::MAX, ..Limits::default() };
    let simulation = Simulation::new(Rc::clone(cloud.machine()), limits);
    Ok(Box::new(CloudSearch { cloud, simulation }))
}

struct CloudSearch {
    cloud: Cloud,
    simulation: Simulation,
}

impl Work for CloudSearch {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        let ending = self.simulation.advance(budget)?;
        assert_eq!(ending, Ending::Halted, "`until` stops the fractal");
        Some(self.cloud.read(&self.simulation))
    }

    fn progress(&self) -> Progress {
        let mut progress = self.simulation.progress();
        let (done, estimate) = (self.simulation.tally().collisions, self.cloud.estimate());
        progress.counters.push(("beam", estimate.beam));
        progress
            .counters
            .push(("widthOverSpacing", spacings_across(estimate.beam) << estimate.levels));
        progress.share = Some((done, estimate.collisions.max(done)));
        progress
    }
}
