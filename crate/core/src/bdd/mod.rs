//! Reduced ordered binary decision diagrams (Bryant), as textbooks draw them: with both terminals,
//! and no complement edges. A node is Shannon's expansion by the variable of its level.

mod apply;
mod build;
mod claim;
mod manager;
mod models;
mod order;
mod sifting;
mod store;

pub(crate) use self::{
    apply::Operator,
    build::build,
    claim::Inquiry,
    manager::{Diagram, Manager},
    order::Order,
    sifting::sift,
    store::{Decision, Full, Node, Store},
};

/// The most nodes that are alive at once. With their tables, they take about 700 MB.
pub(crate) const MAX_NODES: usize = 16_000_000;
