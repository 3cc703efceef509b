//! What the time goes to between two turns of the cores: local search, the solver's own search near the
//! incumbent, and branch and bound. Each gets more while it looks promising.

use super::{branch::Branching, flat::Flat, incumbent::Incumbent, walk::Walk};
use crate::{solve::cdcl::Solver, work::Pace};

pub(super) struct Others<'a> {
    walk: Walk<'a>,
    /// The ticks that the walk has had, and until how many it counts as fruitful.
    walked: u64,
    fruitful_until: u64,
    branching: Option<Branching>,
    /// In a race, every other member leaves the proof to the rest, and seeks better models.
    is_seeker: bool,
}

impl<'a> Others<'a> {
    pub async fn new(flat: &'a Flat, seed: u64, is_seeker: bool, pace: &Pace) -> Self {
        let branching = Branching::new(flat, pace.tuning()).filter(|_| !is_seeker);
        Self {
            walk: Walk::new(flat, seed, pace).await,
            walked: 0,
            fruitful_until: 1,
            branching,
            is_seeker,
        }
    }

    /// The cores have just had `ticks`. Says whether the incumbent has been shown to be optimal.
    pub async fn take_turn(
        &mut self,
        ticks: u64,
        incumbent: &mut Incumbent,
        solver: &mut Solver,
        pace: &Pace,
    ) -> bool {
        let tuning = pace.tuning();
        let [idle, even, eager] =
            tuning.turn_percents.map(|percent| (ticks / 100 + 1).saturating_mul(percent));
        let is_fruitful = self.walked < self.fruitful_until;
        let walking = if self.is_seeker {
            eager
        } else if is_fruitful {
            2 * even
        } else {
            idle
        };
        self.walked += walking;
        if self.walk.run(walking, incumbent, pace).await {
            self.fruitful_until = 2 * self.walked + tuning.walk_patience_ticks;
        }
        incumbent.improve(solver, if self.is_seeker { 2 * even } else { 2 * idle }, pace).await;
        let Some(branching) = &mut self.branching else { return false };
        let is_promising = branching.projected_ticks() < tuning.promising_tree_ticks;
        let share = if !is_promising {
            idle
        } else if is_fruitful {
            even
        } else {
            eager
        };
        let is_proved = branching.run(share, incumbent, pace).await;
        if is_proved {
            pace.note("branch and bound");
        }
        is_proved
    }
}
