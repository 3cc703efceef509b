//! A run that JavaScript advances in slices.

use std::rc::Rc;

use satlab::{Budget, METHODS, Method, Options, Progress, Run};
use serde::Serialize;
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

use crate::{failure::Failure, input::Input, to_js};

#[wasm_bindgen]
pub struct Solving {
    run: Run,
}

#[derive(Serialize)]
struct Answer {
    status: &'static str,
    values: Option<ByteBuf>,
}

/// For display only, so floats will do.
#[derive(Serialize)]
struct Report {
    counters: Vec<(&'static str, f64)>,
    share: Option<f64>,
}

impl From<Progress> for Report {
    fn from(progress: Progress) -> Self {
        Self {
            counters: progress.counters.iter().map(|&(name, count)| (name, count as f64)).collect(),
            share: progress.share.map(|(done, total)| done as f64 / total as f64),
        }
    }
}

#[wasm_bindgen]
impl Solving {
    #[wasm_bindgen(constructor)]
    pub fn start(input: &Input, method: Option<String>, seed: u64) -> Result<Solving, Failure> {
        let mut options = Options::default();
        let methods = ["auto"].into_iter().chain(METHODS.iter().map(|method| method.name));
        options.method = Failure::look_up("method", method.as_deref(), Method::from_name, methods)?;
        options.task = input.task;
        options.seed = seed;
        Ok(Self { run: Run::start(Rc::clone(&input.problem), &options)? })
    }

    pub fn method(&self) -> String {
        self.run.method().name.into()
    }

    pub fn notices(&self) -> Vec<String> {
        self.run.notices().into_iter().map(String::from).collect()
    }

    /// The answer, or `undefined` if `ticks` were not enough.
    pub fn advance(&mut self, ticks: u32) -> Result<JsValue, Failure> {
        let answer = self.run.advance(&mut Budget::new(ticks.into()))?;
        Ok(to_js(&answer.map(|answer| {
            Answer {
                status: answer.status.name(),
                values: answer.model.map(|model| {
                    ByteBuf::from(model.into_iter().map(u8::from).collect::<Vec<_>>())
                }),
            }
        })))
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.run.progress()))
    }
}
