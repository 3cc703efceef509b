//! Checks the rows of `enumerate` as they come.

use alloc::vec::Vec;
use core::mem;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    check,
    formula::Task,
    work::{Answer, Claim, Query, Row},
};

#[derive(Default)]
pub(super) struct Stream {
    rows: Vec<Row>,
    last: Option<Row>,
    models: BigUint,
}

impl Stream {
    /// Takes the new rows from the mailbox. False if one is wrong, or overlaps those before.
    pub fn collect(&mut self, query: &Query) -> bool {
        let fresh = mem::take(&mut query.mailbox.borrow_mut().rows);
        fresh.into_iter().all(|values| {
            let truths = || Vec::from_iter(values.iter().map(|&value| value == Some(true)));
            let holds = check::holds_throughout(&query.problem, &values)
                && (query.problem.model.is_none()
                    || check::model_agrees(&query.problem, &truths(), true, None));
            let row = match &query.problem.projection {
                Some(shown) => shown.iter().map(|var| values[var.index()]).collect(),
                None => values,
            };
            // Rows are the paths of a decision tree, with false before true.
            let is_new = self.last.as_ref().is_none_or(|last| {
                last.iter().zip(&row).find(|(a, b)| a != b) == Some((&Some(false), &Some(true)))
            });
            self.models +=
                BigUint::from(1_u8) << row.iter().filter(|value| value.is_none()).count();
            self.last = Some(row.clone());
            self.rows.push(row);
            holds && is_new
        })
    }

    pub fn take(&mut self) -> Vec<Row> {
        mem::take(&mut self.rows)
    }

    pub fn conclude(&mut self, query: &Query, is_complete: bool) -> Answer {
        debug_assert_eq!(query.task, Task::Enumerate);
        let mut answer = Answer::claimed(query, Claim::Count(self.models.clone()));
        answer.count = answer.count.filter(|count| is_complete || count.is_zero());
        if query.listing.dont_cares {
            answer.rows = Some(self.take());
        } else {
            let spelt_out = |row: Row| row.into_iter().map(|value| value == Some(true)).collect();
            answer.models = Some(self.take().into_iter().map(spelt_out).collect());
        }
        answer
    }
}
