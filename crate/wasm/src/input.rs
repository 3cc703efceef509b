//! A text that has been read, kept on this side of the boundary.

use std::rc::Rc;

use satlab::{
    Task, convert,
    formats::{
        self, Format, Suggestion,
        language::{self, Notation},
    },
    formula::{Body, Cnf, Problem},
};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::to_js,
    clock::Stopwatch,
    failure::{Failure, Place},
    model::ModelSummary,
};

const NAMED_VARIABLES: usize = 1_000;
const ECHO_BYTES: usize = 4_000;

#[wasm_bindgen]
pub struct Input {
    pub(crate) problem: Rc<Problem>,
    pub(crate) format: Format,
    /// Started before the reading.
    pub(crate) stopwatch: Stopwatch,
    pub(crate) task: Option<Task>,
    pub(crate) set: Option<String>,
    pub(crate) notices: Vec<formats::Notice>,
    pub(crate) suggestions: Vec<Suggestion>,
    /// If an editor asked.
    pub(crate) typos: Option<Vec<formats::Notice>>,
}

/// How a text was understood.
#[derive(Serialize, Tsify)]
pub struct Summary {
    format: &'static str,
    task: Task,
    variables: u32,
    constraints: usize,
    /// If the task is asked of an argument.
    premises: Option<usize>,
    /// For QCIR.
    gates: Option<usize>,
    /// The start of the input, fully bracketed.
    echo: String,
    /// Of the first variables, for a view to call them by; empty if they go by their numbers.
    names: Vec<String>,
    notices: Vec<Notice>,
    suggestions: Vec<Suggestion>,
    advice: Option<Advice>,
    model: Option<ModelSummary>,
    /// The settings that a later request for the same input needs.
    set: Option<String>,
}

/// For someone who is typing.
#[derive(Serialize, Tsify)]
pub struct Advice {
    /// The echo in the other notations.
    unicode: String,
    latex: String,
    /// Names that may be mistyped.
    typos: Vec<Notice>,
}

/// A message about the input, and where it applies.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Notice {
    message: String,
    #[serde(default)]
    place: Option<Place>,
    /// Whether the answer may well be to another question than was meant.
    #[serde(default)]
    is_warning: Option<bool>,
}

impl From<&formats::Notice> for Notice {
    fn from(notice: &formats::Notice) -> Self {
        let (place, is_warning) = (Some(Place::from(&notice.location)), Some(notice.is_warning));
        Self { message: notice.message.clone(), place, is_warning }
    }
}

#[wasm_bindgen]
impl Input {
    pub fn summary(&self) -> Ts<Summary> {
        let Problem { names, body, model, argument, .. } = &*self.problem;
        // A model is shown by its size, line by line.
        let echo = |notation| {
            if model.is_some() {
                String::new()
            } else {
                language::echo_in(&self.problem, notation, ECHO_BYTES)
            }
        };
        let stated = model.as_ref().map(|model| model.stated_constraints());
        let named = if names.are_numbers() { 0 } else { NAMED_VARIABLES };
        to_js(&Summary {
            format: self.format.name(),
            task: self.task(),
            variables: names.count(),
            constraints: stated.unwrap_or(self.problem.constraint_count()),
            premises: argument.as_ref().map(|argument| stated.unwrap_or(argument.premises.len())),
            gates: match body {
                Body::Formula(formula) if self.format == Format::Qcir => {
                    Some(formula.definitions.len())
                }
                _ => None,
            },
            names: names.iter().take(named).map(String::from).collect(),
            echo: echo(Notation::Ascii),
            notices: self.notices.iter().map(Notice::from).collect(),
            suggestions: self.suggestions.clone(),
            model: model.as_ref().map(|model| ModelSummary::new(model, self.typos.is_some())),
            set: self.set.clone(),
            advice: self.typos.as_ref().map(|typos| Advice {
                unicode: echo(Notation::Unicode),
                latex: echo(Notation::Latex),
                typos: typos.iter().map(Notice::from).collect(),
            }),
        })
    }
}

impl Input {
    pub(crate) fn task(&self) -> Task {
        self.task.unwrap_or_else(|| Task::default_for(&self.problem))
    }

    /// The clauses that have no model if the answer is `unsat` or `valid`.
    pub(crate) fn searched_clauses(&self) -> Result<Cnf, Failure> {
        let encode =
            if self.task() == Task::Valid { convert::tseitin_negated } else { convert::tseitin };
        Ok(encode(&self.problem)?)
    }
}
