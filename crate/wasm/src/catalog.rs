//! The core's tables, from which the page and the command line build their menus.

use satlab::{
    METHODS, Method, Task,
    convert::forms::Form,
    formats::{Format, Target},
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::to_js;

#[derive(Serialize)]
struct Catalog {
    tasks: Vec<&'static str>,
    formats: Vec<&'static str>,
    targets: Vec<&'static str>,
    methods: Vec<MethodRow>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MethodRow {
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    tasks: Vec<&'static str>,
    parallel_tasks: Vec<&'static str>,
    max_variables: Option<u32>,
    shape: Option<&'static str>,
}

impl From<&Method> for MethodRow {
    fn from(method: &Method) -> Self {
        Self {
            name: method.name,
            title: method.title,
            summary: method.summary,
            tasks: method.tasks.iter().map(|task| task.name()).collect(),
            parallel_tasks: method.parallel_tasks.iter().map(|task| task.name()).collect(),
            max_variables: method.max_variables,
            shape: method.shape,
        }
    }
}

/// The forms, then the file formats.
pub fn targets() -> impl Iterator<Item = &'static str> {
    Form::ALL.iter().map(|form| form.name()).chain(Target::ALL.iter().map(|target| target.name()))
}

#[wasm_bindgen]
pub fn catalog() -> JsValue {
    to_js(&Catalog {
        tasks: Task::ALL.iter().map(|task| task.name()).collect(),
        formats: Format::ALL.iter().map(|format| format.name()).collect(),
        targets: targets().collect(),
        methods: METHODS.iter().map(MethodRow::from).collect(),
    })
}
