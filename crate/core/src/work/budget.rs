//! Resumable work: the one mechanism behind stepping, time-outs, Stop and progress.

use alloc::{collections::BTreeMap, vec::Vec};

use num_bigint::BigUint;

/// An allowance of work, in ticks. A tick is about one visit to a clause or a node.
#[derive(Debug)]
pub struct Budget {
    ticks: u64,
    overdrawn: u64,
}

impl Budget {
    /// An allowance of `ticks`.
    pub fn new(ticks: u64) -> Self {
        Self { ticks, overdrawn: 0 }
    }

    /// An allowance that outlasts any run.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Counts the ticks of one step that takes at most linear time: read them as `overdrawn`.
    pub(crate) fn meter() -> Self {
        Self::new(0)
    }

    /// Records work done. Overdrawing is fine: steps are not cut in half.
    pub fn spend(&mut self, ticks: u64) {
        match self.ticks.checked_sub(ticks) {
            Some(left) => self.ticks = left,
            None => {
                (self.ticks, self.overdrawn) =
                    (0, self.overdrawn.saturating_add(ticks - self.ticks))
            }
        }
    }

    /// The ticks that are left.
    pub fn left(&self) -> u64 {
        self.ticks
    }

    pub(crate) fn overdrawn(&self) -> u64 {
        self.overdrawn
    }

    /// Whether the worker should hand control back.
    pub fn is_spent(&self) -> bool {
        self.ticks == 0
    }
}

/// How far a piece of work has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Named counters, such as `conflicts`, in the order in which to show them.
    pub counters: Vec<(&'static str, u64)>,
    /// Those of them that have outgrown 64 bits, and stand there as `u64::MAX`.
    pub huge_counters: Vec<(&'static str, BigUint)>,
    /// Units done and units in all, for work that knows where it ends.
    pub share: Option<(u64, u64)>,
    /// For tests and tuning.
    pub techniques: Techniques,
}

impl Progress {
    pub(crate) fn new(counters: Vec<(&'static str, u64)>, share: Option<(u64, u64)>) -> Self {
        Self { counters, share, ..Self::default() }
    }
}

/// How often each technique of a solver has had an effect.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Techniques(BTreeMap<&'static str, u64>);

impl Techniques {
    /// Each technique that has, by name.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.0.iter().map(|(&name, &times)| (name, times))
    }

    pub(crate) fn note(&mut self, name: &'static str) {
        *self.0.entry(name).or_default() += 1;
    }

    pub(crate) fn add(&mut self, other: &Self) {
        other.iter().for_each(|(name, times)| *self.0.entry(name).or_default() += times);
    }
}

/// A state machine that advances by a budget.
///
/// Any budget that is not yet spent buys at least one step, and the output does not depend on how
/// the work was cut into budgets.
pub trait Work {
    /// What the finished work yields.
    type Output;

    /// Works until done, or returns `None` once the budget is spent.
    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output>;

    /// The counters so far.
    fn progress(&self) -> Progress;

    /// Works until done, however long that takes.
    #[allow(clippy::disallowed_methods, reason = "for callers with nothing to stop")]
    fn finish(&mut self) -> Self::Output {
        loop {
            if let Some(output) = self.advance(&mut Budget::unlimited()) {
                return output;
            }
        }
    }
}
