//! A search as a tree: a branch for each guess, and for each value that takes over after a conflict.

use alloc::{vec, vec::Vec};

use serde::Serialize;

use super::Event;

/// A stretch of the search with no choice in it. The first is the root.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Branch {
    /// The position of the branch that it leaves, and the literal by which it does.
    pub from: Option<(usize, i32)>,
    /// The literals that then follow, by propagation or as pure ones.
    pub follows: Vec<i32>,
    /// How many events there have been once it has begun, and once it has all of those and its outcome.
    pub steps: [usize; 2],
    /// Whether it ends in a model or in a conflict, if it does.
    pub outcome: Option<bool>,
}

pub(super) fn branches(events: &[Event]) -> Vec<Branch> {
    // The branch that each level has come to.
    let (mut branches, mut tips, mut has_jumped) = (vec![Branch::default()], vec![0], false);
    for (step, event) in (1..).zip(events) {
        let tip = tips[tips.len() - 1];
        match *event {
            Event::Decide { literal, .. }
            | Event::Flip { literal }
            | Event::Propagate { literal, .. }
                if has_jumped || matches!(event, Event::Decide { .. }) =>
            {
                tips.truncate(tips.len() - usize::from(core::mem::take(&mut has_jumped)));
                tips.push(branches.len());
                branches.push(Branch {
                    from: Some((tip, literal)),
                    steps: [step; 2],
                    ..Branch::default()
                });
            }
            Event::Propagate { literal, .. } | Event::Pure { literal } => {
                branches[tip].follows.push(literal);
                branches[tip].steps[1] = step;
            }
            Event::Conflict { .. } | Event::Satisfied => {
                (branches[tip].outcome, branches[tip].steps[1]) =
                    (Some(*event == Event::Satisfied), step);
            }
            Event::Backjump { level } => {
                tips.truncate(level as usize + 1);
                has_jumped = true;
            }
            Event::Restart => tips.truncate(1),
            _ => {}
        }
    }
    branches
}
