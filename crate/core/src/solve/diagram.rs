//! The method `bdd`: builds the formula's decision diagram, and reads the answer off it.

use alloc::{rc::Rc, vec::Vec};

use crate::{
    bdd::{self, Full, MAX_NODES, Manager, Order},
    formula::{
        Problem, Task,
        limits::{MAX_LISTED_MODELS, MAX_LISTED_VALUES},
    },
    work::{Claim, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (problem, task) = (Rc::clone(&query.problem), query.task);
    let (order, limit) = (Order::of(&problem, &query.diagram)?, query.listing.limit);
    let limit = limit.map(|rows| rows.get().min(MAX_LISTED_MODELS as u64) as usize);
    Ok(query.search(async move |pace| {
        let mut manager = Manager::new(MAX_NODES, &pace);
        let claim = answer(&mut manager, &problem, task, &order, limit).await;
        pace.report("peakNodes", manager.store.peak() as u64);
        claim.unwrap_or_else(|full| Claim::OverLimit(full.message()))
    }))
}

async fn answer(
    manager: &mut Manager,
    problem: &Problem,
    task: Task,
    order: &Order,
    most_rows: Option<usize>,
) -> Result<Claim, Full> {
    let (shown, hidden) = task.split_variables(problem);
    let mut levels = Vec::from_iter(shown.iter().map(|&var| order.level(var)));
    levels.sort_unstable();
    let mut diagram = bdd::build(manager, problem, order).await?;
    if !hidden.is_empty() {
        diagram = manager.exists(&diagram, |level| levels.binary_search(&level).is_err()).await?;
    }
    let (Manager { store, pace, .. }, root) = (&*manager, diagram.root());
    pace.report("nodes", store.under([root]).len() as u64);

    let columns = shown.iter().map(|&var| levels.partition_point(|&own| own < order.level(var)));
    let columns = Vec::from_iter(columns);
    let by_variable = |values: Vec<bool>| columns.iter().map(|&column| values[column]).collect();
    Ok(match task {
        Task::Count => Claim::Count(store.count_models(root, &levels, pace).await),
        Task::Enumerate => {
            let fitting = (MAX_LISTED_VALUES / levels.len().max(1)).clamp(1, MAX_LISTED_MODELS);
            let (mut all, mut models) = (store.models(root, &levels), Vec::<Vec<bool>>::new());
            for values in all.by_ref().take(most_rows.unwrap_or(fitting)) {
                pace.spend(1 + 4 * values.len() as u64).await;
                models.push(by_variable(values));
            }
            models.sort_unstable();
            Claim::Models { models, is_complete: all.next().is_none() }
        }
        _ => store
            .witness(root, task == Task::Sat, levels.len())
            .map_or(Claim::NoWitness, |values| Claim::Witness(by_variable(values))),
    })
}
