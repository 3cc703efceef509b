//! A text that has been read, kept on this side of the boundary.

use std::rc::Rc;

use js_sys::{JsString, Uint8Array};
use satlab::{
    Task, Work,
    convert::{self, ConvertError},
    formats::{
        self, Format, Hints, Reader, Suggestion,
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
    model::{ModelSummary, settings},
};

const NAMED_VARIABLES: usize = 1_000;
const ECHO_BYTES: usize = 4_000;

#[derive(Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct ReadOptions {
    /// Default: `valid` for an argument, `qbf` for quantified input, `maxsat` for weighted input or an
    /// objective, otherwise `sat`.
    #[tsify(type = "Task | undefined")]
    task: Option<String>,
    /// A name from the `formats` of `catalog()`. Default: told from the content, then from `fileName`.
    format: Option<String>,
    file_name: Option<String>,
    /// Whole numbers to take for some of a model's params: `{ n: 10 }`, or `"n:10"` as in a link.
    #[tsify(type = "Record<string, number> | string | undefined")]
    set: Option<String>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Text {
    #[tsify(type = "string")]
    text: Bulk<JsString>,
    /// Asks instead whether the text implies this one, or whether this one implies the text.
    #[serde(default)]
    other: Option<OtherText>,
    /// Whether the summary is for an editor, with `advice` and pictures. `set` may then name a param
    /// that has just been typed away.
    #[serde(default)]
    is_edited: Option<bool>,
    /// A model whose declarations the text has, unless it has its own.
    #[serde(default)]
    declarations: Option<String>,
    /// Assignments that are not to be found again, one after another.
    #[serde(default)]
    besides: Option<Bulk<Uint8Array>>,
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
    set: Option<String>,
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

/// A text on its way to an `Input`. Only a model takes more than one slice.
#[wasm_bindgen]
pub struct Reading {
    reader: Reader,
    outcome: Option<formats::Reading>,
    stopwatch: Stopwatch,
    text: Text,
    content: String,
    task: Option<Task>,
    set: Option<String>,
}

#[wasm_bindgen]
impl Reading {
    #[wasm_bindgen(constructor)]
    pub fn start(text: Ts<Text>, options: Ts<ReadOptions>) -> Result<Reading, Failure> {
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
        let set = settings(options.set.as_deref().unwrap_or_default())?;
        (hints.set, hints.skips_unknown_settings) = (&set, text.is_edited == Some(true));
        hints.declarations = text.declarations.as_deref();
        let content = text.content();
        let reader = Reader::start(&content, &hints)?;
        Ok(Self { reader, outcome: None, stopwatch, text, content, task, set: options.set })
    }

    /// Whether it has ended.
    pub fn advance(&mut self) -> Result<bool, Failure> {
        self.outcome = self.stopwatch.slice(|budget| self.reader.advance(budget)).transpose()?;
        Ok(self.outcome.is_some())
    }

    pub fn input(&mut self) -> Result<Input, Failure> {
        let formats::Reading { mut problem, format, mut notices, suggestions, .. } =
            self.outcome.take().expect("it has ended");
        let (Text { other, is_edited, besides, .. }, content, task) =
            (&self.text, &self.content, self.task);
        let is_edited = *is_edited == Some(true);
        let typos = is_edited
            .then(|| if format == Format::Formula { formats::typos(content) } else { Vec::new() });
        let mut set = settings(self.set.as_deref().unwrap_or_default())?;
        let parameters = problem.model.as_ref().map_or(&[][..], |model| &model.parameters);
        set.retain(|(name, _)| !is_edited || parameters.iter().any(|own| own.name == *name));
        if let Some(other) = other {
            (problem, notices) = (entailment(&problem, content, other, &set)?, Vec::new());
        }
        let rows = besides.as_ref().map(|rows| rows.0.to_vec()).unwrap_or_default();
        for row in rows.chunks(problem.names.count().max(1) as usize) {
            let posed = task.unwrap_or_else(|| Task::default_for(&problem));
            problem.exclude(&Vec::from_iter(row.iter().map(|&value| value == 1)), posed);
        }
        let set: Vec<_> = set.iter().map(|(name, number)| format!("{name}:{number}")).collect();
        let (set, stopwatch) = ((!set.is_empty()).then(|| set.join(",")), self.stopwatch.clone());
        Ok(Input {
            problem: problem.into(),
            format,
            stopwatch,
            task,
            set,
            notices,
            suggestions,
            typos,
        })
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

fn entailment(
    own: &Problem,
    text: &str,
    other: &OtherText,
    set: &[(&str, i64)],
) -> Result<Problem, Failure> {
    let mut hints = Hints::default();
    (hints.set, hints.skips_unknown_settings) = (set, true);
    hints.declarations = own.model.is_some().then_some(text);
    let others = &formats::read(&other.text, &hints)?.problem;
    let (premise, conclusion) = if other.is_premise { (others, own) } else { (own, others) };
    convert::entailment(premise, conclusion).map_err(|error| match error {
        ConvertError::Quantified => Failure::new(
            ErrorKind::Unsupported,
            "only formulas without quantifiers can be compared".into(),
        ),
        _ => error.into(),
    })
}

impl Input {
    /// In one step.
    pub(crate) fn read(text: Ts<Text>, options: Ts<ReadOptions>) -> Result<Self, Failure> {
        let mut reading = Reading::start(text, options)?;
        while !reading.advance()? {}
        reading.input()
    }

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
