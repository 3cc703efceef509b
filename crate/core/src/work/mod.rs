//! What every method builds on: budgets and pacing, the question, and the answer.

mod answer;
mod budget;
mod certificate;
mod lanes;
mod mailbox;
mod pace;
mod query;
mod reading;
mod refusal;
mod resolution;
mod settings;
mod status;
mod tuning;

pub use self::{
    answer::{Answer, Row},
    budget::{Budget, Progress, Techniques, Work},
    certificate::{Certificate, Equation, Sum},
    refusal::Refusal,
    resolution::Inference,
    settings::{
        DiagramSettings, ListSettings, MolecularSettings, ParallelSettings, SolverSettings, Split,
    },
    status::Status,
    tuning::Tuning,
};
pub(crate) use self::{
    answer::{Claim, Weighed},
    lanes::Block,
    mailbox::Mailbox,
    pace::{Coroutine, Pace},
    query::{Query, Search, witness_clauses},
};
