//! From a text and its options to an `Input`, in slices.

use js_sys::{JsString, Uint8Array};
use satlab::{
    Task, Work,
    convert::{self, ConvertError},
    formats::{self, Format, Hints, Reader},
    formula::Problem,
};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{Bulk, from_js},
    clock::Stopwatch,
    failure::{ErrorKind, Failure},
    input::Input,
    model::settings,
};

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

impl Input {
    /// In one step.
    pub(crate) fn read(text: Ts<Text>, options: Ts<ReadOptions>) -> Result<Self, Failure> {
        let mut reading = Reading::start(text, options)?;
        while !reading.advance()? {}
        reading.input()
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
