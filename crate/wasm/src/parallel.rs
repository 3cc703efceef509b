//! The two ends of a parallel search. Their messages cross as bytes that only they read.

use std::rc::Rc;

use satlab::{
    Budget, Run,
    parallel::{Coordinator, Worker},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

use crate::{
    failure::Failure, input::Input, report::Report, settings::Settings, solving::Solving, to_js,
};

fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("messages are plain data")
}

fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> Message {
    postcard::from_bytes(bytes).expect("both ends are the same module")
}

/// Runs on the host's thread.
#[wasm_bindgen]
pub struct Dispatcher(Coordinator);

#[wasm_bindgen]
impl Dispatcher {
    #[wasm_bindgen(constructor)]
    pub fn new(workers: usize) -> Self {
        Self(Coordinator::new(workers))
    }

    pub fn join(&mut self, worker: usize) {
        self.0.join(worker);
    }

    pub fn lose(&mut self, worker: usize) {
        self.0.lose(worker);
    }

    pub fn receive(&mut self, worker: usize, report: &[u8]) {
        self.0.receive(worker, decode(report));
    }

    /// Pairs of a worker and an order.
    pub fn orders(&mut self) -> JsValue {
        let orders = self.0.orders().into_iter();
        to_js(
            &orders
                .map(|(worker, order)| (worker, ByteBuf::from(encode(&order))))
                .collect::<Vec<_>>(),
        )
    }

    pub fn conclusion(&self) -> Option<Vec<u8>> {
        self.0.conclusion().as_ref().map(encode)
    }

    pub fn activity(&self, worker: usize) -> Option<String> {
        self.0.activity(worker).map(String::from)
    }

    pub fn picture(&self) -> JsValue {
        to_js(&self.0.picture())
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.0.progress()))
    }
}

#[wasm_bindgen]
pub struct Crew(Worker);

#[wasm_bindgen]
impl Crew {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, settings: &Settings) -> Result<Crew, Failure> {
        Ok(Self(Worker::new(Rc::clone(&input.problem), &settings.options)?))
    }

    pub fn obey(&mut self, order: &[u8]) {
        self.0.obey(decode(order));
    }

    pub fn is_idle(&self) -> bool {
        self.0.is_idle()
    }

    pub fn work(&mut self, ticks: u32, is_due: bool) -> Option<Vec<u8>> {
        self.0.work(&mut Budget::new(ticks.into()), is_due).as_ref().map(encode)
    }
}

#[wasm_bindgen]
pub fn concluding(
    input: &Input,
    settings: &Settings,
    conclusion: &[u8],
) -> Result<Solving, Failure> {
    let run = Run::concluding(Rc::clone(&input.problem), &settings.options, decode(conclusion))?;
    Ok(Solving::of(input, run))
}

/// The baseline for the bit-sliced kernel: each candidate on its own, left at its first false clause.
#[cfg(feature = "benchmark")]
#[wasm_bindgen]
pub fn count_one_at_a_time(input: &Input) -> Result<u64, Failure> {
    let cnf = satlab::convert::tseitin(&input.problem).map_err(satlab::Refusal::from)?;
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
