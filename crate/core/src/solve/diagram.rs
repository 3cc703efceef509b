//! The method `bdd`: builds the formula's decision diagram, and reads the answer off it.

use alloc::rc::Rc;

use crate::{
    bdd::{self, Full, Inquiry, MAX_NODES, Manager, Order},
    work::{Claim, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (problem, task, goal) = (Rc::clone(&query.problem), query.task, query.goal());
    let (order, (shown, _)) =
        (Order::of(&problem, &query.diagram)?, task.split_variables(&problem));
    let rows = query.listing.limit.map_or(0, |rows| rows.get().try_into().unwrap_or(usize::MAX));
    Ok(query.search(async move |pace| {
        let mut manager = Manager::new(MAX_NODES, &pace);
        let answering = async {
            let diagram = bdd::build(&mut manager, &problem, &order).await?;
            let inquiry = Inquiry { task, goal, order: &order, shown: &shown, rows };
            let (claim, diagram) = inquiry.claim(&mut manager, &diagram).await?;
            pace.report("nodes", manager.store.under([diagram.root()]).len() as u64);
            Ok(claim)
        };
        let claim = answering.await.unwrap_or_else(|full: Full| Claim::OverLimit(full.message()));
        pace.report("peakNodes", manager.store.peak() as u64);
        claim
    }))
}
