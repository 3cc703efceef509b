//! What a method has to show before it ends. It is checked like any answer.

use alloc::{rc::Rc, vec::Vec};
use core::cell::RefCell;

use super::{Certificate, Row};

/// A method writes to it, and its run empties it.
pub(crate) type Mailbox = Rc<RefCell<Mail>>;

#[derive(Default)]
pub(crate) struct Mail {
    /// The best model of `maxsat`, with its cost.
    pub best: Option<(Vec<bool>, u128)>,
    pub lower_bound: Option<u128>,
    /// Over all the user's variables, with those that a projection hides.
    pub rows: Vec<Row>,
    /// For a method that has found a model, but does not show it.
    pub is_satisfiable: bool,
    pub proof: Vec<u8>,
    /// What the claim that there is no model rests on, if not on search alone.
    pub certificate: Option<Certificate>,
    /// Learnt clauses for the other members of a race, and from them.
    pub exports: Vec<i32>,
    pub imports: Vec<i32>,
}

impl Mail {
    pub fn tells_of_a_model(&self) -> bool {
        self.is_satisfiable || self.best.is_some() || !self.rows.is_empty()
    }
}
