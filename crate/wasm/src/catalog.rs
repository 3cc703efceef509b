//! The core's tables, from which the page and the command line build their menus. The build
//! writes them out, so neither waits for the module.

use satlab::{
    METHODS, Task,
    convert::forms::Form,
    formats::{Format, Target},
    shortest::ShortestForm,
};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::boundary::to_js;

#[derive(Serialize, Tsify)]
pub struct Catalog {
    tasks: Vec<Task>,
    formats: Vec<&'static str>,
    /// What `convert` can write.
    targets: Vec<&'static str>,
    methods: Vec<Method>,
}

/// A row of the method table.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Method {
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    tasks: Vec<Task>,
    /// Those that it spreads over workers.
    parallel_tasks: Vec<Task>,
    #[serde(default)]
    max_variables: Option<u32>,
    /// The only kind of input that it takes, if it is for an easy case.
    #[serde(default)]
    shape: Option<&'static str>,
}

impl From<&satlab::Method> for Method {
    fn from(method: &satlab::Method) -> Self {
        Self {
            name: method.name,
            title: method.title,
            summary: method.summary,
            tasks: method.tasks.into(),
            parallel_tasks: method.parallel_tasks.into(),
            max_variables: method.max_variables,
            shape: method.shape,
        }
    }
}

/// The forms, then the file formats.
pub fn targets() -> impl Iterator<Item = &'static str> {
    let forms = Form::ALL.iter().map(|form| form.name());
    let shortest = ShortestForm::ALL.iter().map(|form| form.name());
    forms.chain(shortest).chain(Target::ALL.iter().map(|target| target.name()))
}

#[wasm_bindgen]
pub fn catalog() -> Ts<Catalog> {
    to_js(&Catalog {
        tasks: Task::ALL.into(),
        formats: Format::ALL.iter().map(|format| format.name()).collect(),
        targets: targets().collect(),
        methods: METHODS.iter().map(Method::from).collect(),
    })
}

/// Each row is a name and its title.
#[derive(Serialize, Tsify)]
pub struct Menus {
    tasks: Vec<(&'static str, &'static str)>,
    formats: Vec<(&'static str, &'static str)>,
    /// The formats to write, each also with its files' ending.
    files: Vec<(&'static str, &'static str, &'static str)>,
}

#[wasm_bindgen]
pub fn menus() -> Ts<Menus> {
    to_js(&Menus {
        tasks: Task::ALL.iter().map(|task| (task.name(), task.title())).collect(),
        formats: Format::ALL.iter().map(|format| (format.name(), format.title())).collect(),
        files: Target::ALL.iter().map(|file| (file.name(), file.title(), file.ending())).collect(),
    })
}
