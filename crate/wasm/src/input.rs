//! A text that has been read, kept on this side of the boundary.

use std::rc::Rc;

use js_sys::JsString;
use satlab::{
    Task, convert,
    formats::{
        self, Format, Hints, Suggestion,
        language::{self, Notation},
    },
    formula::{Body, Cnf, Problem},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{Bulk, from_js, to_js},
    clock::Stopwatch,
    failure::{ErrorKind, Failure, Place},
};

const NAMED_VARIABLES: usize = 1_000;
const ECHO_BYTES: usize = 4_000;

#[derive(Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct ReadOptions {
    /// Default: `qbf` for quantified input, `maxsat` for weighted input, otherwise `sat`.
    #[tsify(type = "Task | undefined")]
    task: Option<String>,
    /// A name from the `formats` of `catalog()`. Default: told from the content, then from `fileName`.
    format: Option<String>,
    file_name: Option<String>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Text {
    #[tsify(type = "string")]
    text: Bulk<JsString>,
    /// Asks instead whether the text implies this one, or whether this one implies the text.
    #[serde(default)]
    other: Option<OtherText>,
    /// Whether the summary is to have `advice`.
    #[serde(default)]
    is_edited: Option<bool>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct OtherText {
    text: String,
    is_premise: bool,
}

#[wasm_bindgen]
extern "C" {
    /// Far faster on a long text than the glue that wasm-bindgen writes for a `String`.
    type TextEncoder;
    #[wasm_bindgen(constructor)]
    fn new() -> TextEncoder;
    #[wasm_bindgen(method)]
    fn encode(this: &TextEncoder, text: &JsString) -> Vec<u8>;
}

impl Text {
    pub fn content(&self) -> String {
        String::from_utf8(TextEncoder::new().encode(&self.text.0))
            .expect("TextEncoder writes valid UTF-8")
    }
}

#[wasm_bindgen]
pub struct Input {
    pub(crate) problem: Rc<Problem>,
    pub(crate) format: Format,
    /// Started before the reading.
    pub(crate) stopwatch: Stopwatch,
    task: Option<Task>,
    notices: Vec<formats::Notice>,
    suggestions: Vec<Suggestion>,
    /// If an editor asked.
    typos: Option<Vec<formats::Notice>>,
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
    #[wasm_bindgen(constructor)]
    pub fn read(text: Ts<Text>, options: Ts<ReadOptions>) -> Result<Input, Failure> {
        let (stopwatch, text, options) = (Stopwatch::start(), from_js(text)?, from_js(options)?);
        let mut hints = Hints::default();
        let formats = Format::ALL.iter().map(|format| format.name());
        hints.format =
            Failure::look_up("format", options.format.as_deref(), Format::from_name, formats)?;
        let tasks = Task::ALL.iter().map(|task| task.name());
        let task = Failure::look_up("task", options.task.as_deref(), Task::from_name, tasks)?;
        // In a comparison the task is asked of both texts together.
        hints.task = task.filter(|_| text.other.is_none());
        hints.file_name = options.file_name.as_deref();
        let content = text.content();
        let formats::Reading { mut problem, format, mut notices, suggestions, .. } =
            formats::read(&content, &hints)?;
        let typos = (text.is_edited == Some(true))
            .then(|| if format == Format::Formula { formats::typos(&content) } else { Vec::new() });
        if let Some(other) = text.other {
            (problem, notices) = (entailment(&problem, &other)?, Vec::new());
        }
        Ok(Self { problem: problem.into(), format, stopwatch, task, notices, suggestions, typos })
    }

    pub fn summary(&self) -> Ts<Summary> {
        let Problem { names, body, .. } = &*self.problem;
        let echo = |notation| language::echo_in(&self.problem, notation, ECHO_BYTES);
        let named = if names.are_numbers() { 0 } else { NAMED_VARIABLES };
        to_js(&Summary {
            format: self.format.name(),
            task: self.task(),
            variables: names.count(),
            constraints: self.problem.constraint_count(),
            premises: self.problem.argument.as_ref().map(|argument| argument.premises.len()),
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
            advice: self.typos.as_ref().map(|typos| Advice {
                unicode: echo(Notation::Unicode),
                latex: echo(Notation::Latex),
                typos: typos.iter().map(Notice::from).collect(),
            }),
        })
    }
}

fn entailment(own: &Problem, other: &OtherText) -> Result<Problem, Failure> {
    let others = &formats::read(&other.text, &Hints::default())?.problem;
    let (premise, conclusion) = if other.is_premise { (others, own) } else { (own, others) };
    convert::entailment(premise, conclusion).map_err(|_| {
        Failure::new(
            ErrorKind::Unsupported,
            "only formulas without quantifiers can be compared".into(),
        )
    })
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
