//! The two ends of a parallel search. Their messages cross as bytes that only they read.

use std::rc::Rc;

use js_sys::Uint8Array;
use satlab::parallel::{self, Picture, Worker};
use serde::{Serialize, de::DeserializeOwned};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{Bulk, to_js},
    clock::{Stopwatch, WorkProgress},
    failure::Failure,
    input::Input,
    options::{SearchOptions, options_of},
};

fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("messages are plain data")
}

pub fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> Message {
    postcard::from_bytes(bytes).expect("both ends are the same module")
}

/// Runs on the host's thread.
#[wasm_bindgen]
pub struct Coordinator {
    inner: parallel::Coordinator,
    stopwatch: Stopwatch,
}

#[derive(Serialize, Tsify)]
pub struct Order {
    worker: usize,
    message: Bulk<Uint8Array>,
}

#[wasm_bindgen]
impl Coordinator {
    #[wasm_bindgen(constructor)]
    pub fn new(workers: usize) -> Self {
        Self { inner: parallel::Coordinator::new(workers), stopwatch: Stopwatch::start() }
    }

    pub fn join(&mut self, worker: usize) {
        self.inner.join(worker);
    }

    pub fn lose(&mut self, worker: usize) {
        self.inner.lose(worker);
    }

    pub fn receive(&mut self, worker: usize, report: &[u8]) {
        self.inner.receive(worker, decode(report));
    }

    pub fn orders(&mut self) -> Vec<Ts<Order>> {
        let send =
            |(worker, order)| to_js(&Order { worker, message: Bulk(encode(&order)[..].into()) });
        self.inner.orders().into_iter().map(send).collect()
    }

    /// Once the search has ended: what the workers have found together, for `Solving` to check.
    pub fn merged(&self) -> Option<Vec<u8>> {
        self.inner.conclusion().as_ref().map(encode)
    }

    pub fn activity(&self, worker: usize) -> Option<String> {
        self.inner.activity(worker).map(String::from)
    }

    pub fn picture(&self) -> Ts<Picture> {
        to_js(&self.inner.picture())
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.stopwatch.progress(self.inner.progress()))
    }
}

/// Carries out a coordinator's orders.
#[wasm_bindgen]
pub struct SearchWorker {
    inner: Worker,
    stopwatch: Stopwatch,
}

#[wasm_bindgen]
impl SearchWorker {
    #[wasm_bindgen(constructor)]
    pub fn new(input: Input, options: Ts<SearchOptions>) -> Result<SearchWorker, Failure> {
        let inner = Worker::new(Rc::clone(&input.problem), &options_of(options, input.task())?)?;
        Ok(Self { inner, stopwatch: input.stopwatch })
    }

    pub fn obey(&mut self, order: &[u8]) {
        self.inner.obey(decode(order));
    }

    #[wasm_bindgen(js_name = isIdle)]
    pub fn is_idle(&self) -> bool {
        self.inner.is_idle()
    }

    /// Returns a report if the coordinator needs one now, or if one `is_due`.
    pub fn advance(&mut self, is_due: bool) -> Option<Vec<u8>> {
        if self.is_idle() {
            return None;
        }
        self.stopwatch.slice(|budget| self.inner.work(budget, is_due)).as_ref().map(encode)
    }
}

/// The baseline for the bit-sliced kernel: each candidate on its own, left at its first false clause.
#[cfg(feature = "benchmark")]
#[wasm_bindgen]
pub fn count_one_at_a_time(input: Input) -> Result<u64, Failure> {
    let cnf = input.searched_clauses()?;
    let mask = |clause: &[satlab::formula::Lit], sign| {
        clause
            .iter()
            .filter(|lit| lit.is_positive() == sign)
            .fold(0_u64, |mask, lit| mask | 1 << lit.var().index())
    };
    let masks: Vec<_> =
        cnf.clauses().map(|clause| (mask(clause, true), mask(clause, false))).collect();
    let holds = |row: &u64| {
        masks.iter().all(|(positive, negative)| (row & positive) | (!row & negative) != 0)
    };
    Ok((0..1 << cnf.variable_count()).filter(holds).count() as u64)
}
