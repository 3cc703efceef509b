//! The answer to a task, read off a diagram.

use alloc::{vec, vec::Vec};

use super::{Diagram, Full, Manager, Node, Order, Store};
use crate::{
    formula::{
        Task, Var,
        limits::{MAX_LISTED_MODELS, MAX_LISTED_VALUES},
    },
    work::Claim,
};

/// What is to be read.
pub(crate) struct Inquiry<'a> {
    pub task: Task,
    /// The value that a witness gives the diagram.
    pub goal: bool,
    pub order: &'a Order,
    /// The variables that the answer speaks of, in ascending order.
    pub shown: &'a [Var],
    /// A list may have this many rows, however wide they are.
    pub rows: usize,
}

impl Inquiry<'_> {
    /// With the diagram that it was read off, in which a count or a list has only the shown variables.
    pub async fn claim(
        &self,
        manager: &mut Manager,
        diagram: &Diagram,
    ) -> Result<(Claim, Diagram), Full> {
        let (order, shown, width) = (self.order, self.shown, self.order.variables.len());
        let mut levels = Vec::from_iter(shown.iter().map(|&var| order.level(var)));
        levels.sort_unstable();
        let mut diagram = diagram.clone();
        if matches!(self.task, Task::Count | Task::Enumerate) && shown.len() < width {
            diagram =
                manager.exists(&diagram, |level| levels.binary_search(&level).is_err()).await?;
        }
        let (Manager { store, pace, .. }, root) = (&*manager, diagram.root());
        let of_shown = |values: &[bool]| {
            Vec::from_iter(shown.iter().map(|&var| values[order.level(var) as usize]))
        };
        let claim = match self.task {
            Task::Count => Claim::Count(store.count_models(root, &levels, |_| None, pace).await),
            Task::Enumerate => {
                let column = |&var: &Var| levels.partition_point(|&own| own < order.level(var));
                let columns = Vec::from_iter(shown.iter().map(column));
                let rows = (MAX_LISTED_VALUES / shown.len().max(1))
                    .max(self.rows)
                    .clamp(1, MAX_LISTED_MODELS);
                let (mut all, mut models) = (store.models(root, &levels), Vec::<Vec<bool>>::new());
                for values in all.by_ref().take(rows) {
                    pace.spend(1 + 4 * values.len() as u64).await;
                    models.push(columns.iter().map(|&column| values[column]).collect());
                }
                models.sort_unstable();
                Claim::Models { models, is_complete: all.next().is_none() }
            }
            Task::Backbone if root != Node::FALSE => {
                let [can_be_false, ever] =
                    possible_values(store, root, width).map(|own| of_shown(&own));
                Claim::backbone(shown, &Vec::from_iter(can_be_false.iter().map(|own| !own)), &ever)
            }
            _ => store
                .witness(root, self.goal, width)
                .map_or(Claim::NoWitness, |values| Claim::Witness(of_shown(&values))),
        };
        Ok((claim, diagram))
    }
}

/// By level: whether some model has false there, and whether some has true.
fn possible_values(store: &Store, root: Node, width: usize) -> [Vec<bool>; 2] {
    let depth = |node: Node| (store.at(node).level as usize).min(width);
    // An edge that skips a level allows both values there. This has how far down those from each level go.
    let (mut possible, mut skips_to) =
        ([vec![false; width], vec![false; width]], vec![0; width + 1]);
    skips_to[0] = depth(root);
    for node in store.under([root]) {
        let (own, level) = (store.at(node), depth(node));
        for (values, child) in
            possible.iter_mut().zip([own.low, own.high]).filter(|own| own.1 != Node::FALSE)
        {
            values[level] = true;
            skips_to[level + 1] = skips_to[level + 1].max(depth(child));
        }
    }
    let mut skipped_until = 0;
    for level in 0..width {
        skipped_until = skipped_until.max(skips_to[level]);
        possible.iter_mut().for_each(|values| values[level] |= level < skipped_until);
    }
    possible
}
