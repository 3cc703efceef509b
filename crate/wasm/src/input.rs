//! A text that has been read, kept on this side of the boundary.

use std::rc::Rc;

use satlab::{
    Task,
    formats::{self, Format, Hints, Notice, language},
    formula::{Body, Problem},
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{
    failure::{Failure, Place},
    to_js,
};

const NAMED_VARIABLES: usize = 1_000;
const ECHO_BYTES: usize = 4_000;

#[wasm_bindgen]
pub struct Input {
    pub(crate) problem: Rc<Problem>,
    pub(crate) task: Option<Task>,
    pub(crate) format: Format,
    pub(crate) notices: Vec<Notice>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Summary<'a> {
    format: &'static str,
    task: &'static str,
    variables: u32,
    constraints: usize,
    /// For QCIR.
    gates: Option<usize>,
    echo: String,
    /// Of the first variables, for a view to call them by; empty if they go by their numbers.
    names: Vec<String>,
    notices: Vec<PlacedNotice<'a>>,
}

#[derive(Serialize)]
struct PlacedNotice<'a> {
    message: &'a str,
    place: Place,
}

#[wasm_bindgen]
impl Input {
    /// Takes bytes, not a string: `TextEncoder` is far faster than the generated glue.
    #[wasm_bindgen(constructor)]
    pub fn read(
        utf8: &[u8],
        format: Option<String>,
        file_name: Option<String>,
        task: Option<String>,
    ) -> Result<Input, Failure> {
        let mut hints = Hints::default();
        let formats = Format::ALL.iter().map(|format| format.name());
        hints.format = Failure::look_up("format", format.as_deref(), Format::from_name, formats)?;
        let tasks = Task::ALL.iter().map(|task| task.name());
        hints.task = Failure::look_up("task", task.as_deref(), Task::from_name, tasks)?;
        hints.file_name = file_name.as_deref();
        let formats::Reading { problem, format, notices, .. } =
            formats::read(as_text(utf8), &hints)?;
        Ok(Self { problem: problem.into(), task: hints.task, format, notices })
    }

    pub fn summary(&self) -> JsValue {
        let notices = self.notices.iter().map(|notice| PlacedNotice {
            message: &notice.message,
            place: Place::from(&notice.location),
        });
        to_js(&Summary {
            format: self.format.name(),
            task: self.task().name(),
            variables: self.problem.names.count(),
            constraints: self.problem.constraint_count(),
            gates: match &self.problem.body {
                Body::Formula(formula) if self.format == Format::Qcir => {
                    Some(formula.definitions.len())
                }
                _ => None,
            },
            names: self
                .problem
                .names
                .iter()
                .take(if self.problem.names.are_numbers() { 0 } else { NAMED_VARIABLES })
                .map(String::from)
                .collect(),
            echo: language::echo(&self.problem, ECHO_BYTES),
            notices: notices.collect(),
        })
    }
}

impl Input {
    pub(crate) fn task(&self) -> Task {
        self.task.unwrap_or_else(|| Task::default_for(&self.problem))
    }
}

pub fn as_text(utf8: &[u8]) -> &str {
    str::from_utf8(utf8).expect("TextEncoder writes valid UTF-8")
}
