//! The meetings to come, in order of time and then from left to right.
//!
//! In a symmetric machine hundreds fall on the same instant, so they are kept in one list an
//! instant, and only the instants are in a tree.

use alloc::{collections::BTreeMap, vec::Vec};
use core::mem;

use super::{int::Int, line::Slot};

/// Two neighbours are due to meet. It is not withdrawn if something else hits one of them first,
/// so it is checked when its turn comes.
pub(super) struct Meeting {
    pub time: Int,
    pub position: Int,
    pub left: Slot,
}

#[derive(Default)]
pub(super) struct Calendar {
    later: BTreeMap<Int, Vec<(Int, Slot)>>,
    /// The instant that is being worked off, rightmost first. A collision never adds to it.
    open: Vec<(Int, Slot)>,
    open_time: Int,
    count: usize,
}

impl Calendar {
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn push(&mut self, Meeting { time, position, left }: Meeting) {
        self.later.entry(time).or_default().push((position, left));
        self.count += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Meeting> {
        if self.open.is_empty() {
            (self.open_time, self.open) = self.later.pop_first()?;
            self.open.sort_unstable_by(|a, b| b.cmp(a));
        }
        let (position, left) = self.open.pop()?;
        self.count -= 1;
        Some(Meeting { time: self.open_time.clone(), position, left })
    }

    /// Undoes the latest [`pop`](Self::pop).
    pub fn put_back(&mut self, Meeting { position, left, .. }: Meeting) {
        self.open.push((position, left));
        self.count += 1;
    }

    pub fn multiply(&mut self, factor: &Int) {
        for (time, meetings) in mem::take(&mut self.later) {
            self.later.insert(time.times(factor), meetings);
        }
        self.open_time = self.open_time.times(factor);
        for (position, _) in self.later.values_mut().flatten().chain(&mut self.open) {
            *position = position.times(factor);
        }
    }
}
