//! A run that JavaScript advances in slices.

use std::rc::Rc;

use satlab::{
    Budget, Run,
    formula::{Names, Problem, Var},
};
use serde::Serialize;
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

use crate::{failure::Failure, input::Input, report::Report, settings::Settings, to_js};

#[wasm_bindgen]
pub struct Solving {
    problem: Rc<Problem>,
    run: Run,
}

#[derive(Serialize)]
struct Answer {
    status: &'static str,
    model: Option<Assignments>,
    models: Option<Assignments>,
    count: Option<String>,
    cost: Option<String>,
    backbone: Option<Assignments>,
    limit: Option<String>,
    winner: Option<&'static str>,
}

/// Rows of one byte a variable.
#[derive(Serialize)]
struct Assignments {
    /// One a line; nothing if the variables are all there and go by their DIMACS numbers.
    names: Option<String>,
    rows: usize,
    values: ByteBuf,
}

impl Assignments {
    fn new(rows: &[Vec<bool>], names: &Names, shown: Option<&Vec<Var>>) -> Self {
        let listed: Option<Vec<_>> = match shown {
            Some(shown) => Some(shown.iter().map(|&var| names.name(var)).collect()),
            None => (!names.are_numbers()).then(|| names.iter().collect()),
        };
        let values: Vec<u8> = rows.iter().flatten().map(|&value| value.into()).collect();
        Self {
            names: listed.map(|names| names.join("\n")),
            rows: rows.len(),
            values: values.into(),
        }
    }
}

#[wasm_bindgen]
impl Solving {
    #[wasm_bindgen(constructor)]
    pub fn start(input: &Input, settings: &Settings) -> Result<Solving, Failure> {
        Ok(Self::of(input, Run::start(Rc::clone(&input.problem), &settings.options)?))
    }

    pub fn can_spread(&self) -> bool {
        self.run.can_spread()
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
        let Problem { names, projection, .. } = &*self.problem;
        Ok(to_js(&answer.map(|answer| Answer {
            status: answer.status.name(),
            model: answer.model.map(|model| Assignments::new(&[model], names, None)),
            models:
                answer.models.map(|models| Assignments::new(&models, names, projection.as_ref())),
            count: answer.count.map(|count| count.to_string()),
            cost: answer.cost.map(|cost| cost.to_string()),
            backbone: answer.backbone.map(|literals| {
                let (variables, values) =
                    literals.iter().map(|lit| (lit.var(), lit.is_positive())).unzip();
                Assignments::new(&[values], names, Some(&variables))
            }),
            limit: answer.limit,
            winner: answer.winner,
        })))
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.run.progress()))
    }
}

impl Solving {
    pub(crate) fn of(input: &Input, run: Run) -> Self {
        Self { problem: Rc::clone(&input.problem), run }
    }
}
