//! What a method has to show before it ends. It is checked like any answer.

use alloc::{rc::Rc, vec::Vec};
use core::{cell::RefCell, mem};

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    Answer, Task, check,
    formula::Problem,
    search::{Finding, Query},
    solve::enumerate::Row,
};

/// A method writes to it, and its run empties it.
pub(crate) type Mailbox = Rc<RefCell<Interim>>;

#[derive(Default)]
pub(crate) struct Interim {
    /// The best model of `maxsat`, with its cost.
    pub best: Option<(Vec<bool>, u128)>,
    pub lower_bound: Option<u128>,
    /// Over all the user's variables, with those that a projection hides.
    pub rows: Vec<Row>,
    pub proof: Vec<u8>,
    /// Learnt clauses for the other members of a portfolio, and from them.
    pub exports: Vec<i32>,
    pub imports: Vec<i32>,
}

/// A model of the hard constraints that is not known to be optimal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Best {
    /// A value for each variable.
    pub model: Vec<bool>,
    /// The weight that it breaks.
    pub cost: BigUint,
    /// The indices of the constraints that it breaks.
    pub broken: Vec<usize>,
}

impl Best {
    pub(crate) fn checked(problem: &Problem, model: Vec<bool>, claimed: u128) -> Option<Self> {
        let cost = check::cost(problem, &model).filter(|cost| *cost == claimed.into())?;
        Some(Self { broken: check::broken(problem, &model)?, model, cost })
    }
}

/// The rows of `enumerate`, as they come.
#[derive(Default)]
pub(crate) struct Stream {
    rows: Vec<Row>,
    last: Option<Row>,
    models: BigUint,
}

impl Stream {
    /// Takes the new rows from the mailbox. False if one is wrong, or overlaps those before.
    pub fn collect(&mut self, query: &Query) -> bool {
        let fresh = mem::take(&mut query.mailbox.borrow_mut().rows);
        fresh.into_iter().all(|values| {
            let holds = check::holds_throughout(&query.problem, &values);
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
        let mut answer = Answer::claimed(query, Finding::Count(self.models.clone()));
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
