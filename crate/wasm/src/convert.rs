//! An input in another form, as a text or with its steps.

use satlab::{
    convert::forms::{self, Form, Helper, Keeps, Size, Step},
    formats::{
        self, Target,
        circuit::Circuit,
        language::{self, Notation},
    },
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    catalog::targets,
    failure::Failure,
    input::Input,
};

const INPUT_BYTES: usize = 3_000;
/// A longer line goes on as the next one.
const LINE_CHARACTERS: usize = 1_000;

#[derive(Deserialize, Tsify)]
pub struct TargetOptions {
    /// A name from the `targets` of `catalog()`.
    to: String,
    /// For a result in the formula language. Default: `ascii`.
    #[serde(default)]
    #[tsify(type = r#""ascii" | "unicode" | "latex" | undefined"#)]
    notation: Option<String>,
    /// For a form made of clauses: writes DIMACS (or QDIMACS or WCNF), with the names in comments.
    #[serde(default)]
    dimacs: Option<bool>,
}

#[derive(Serialize, Tsify)]
pub struct Converted {
    text: String,
    /// For a form. A file format keeps every answer.
    #[serde(default)]
    keeps: Option<Keeps>,
}

fn unknown(to: &str) -> Failure {
    Failure::unknown("target", to, targets())
}

fn form_named(to: &str) -> Result<Form, Failure> {
    Form::from_name(to).ok_or_else(|| unknown(to))
}

#[wasm_bindgen]
pub fn convert(input: Input, options: Ts<TargetOptions>) -> Result<Ts<Converted>, Failure> {
    let TargetOptions { ref to, notation, dimacs } = from_js(options)?;
    let known = Notation::ALL.iter().map(|notation| notation.label());
    let notation = Failure::look_up("notation", notation.as_deref(), Notation::from_label, known)?
        .unwrap_or_default();
    if let Some(form) = Form::from_name(to) {
        let conversion = forms::convert(&input.problem, form)?;
        let text =
            if dimacs == Some(true) { conversion.dimacs() } else { conversion.text(notation) }?;
        return Ok(to_js(&Converted { text, keeps: Some(form.keeps()) }));
    }
    let text = match Target::from_name(to).ok_or_else(|| unknown(to))? {
        Target::Formula if language::can_write(&input.problem) => {
            language::write_in(&input.problem, notation) + "\n"
        }
        target => formats::write(&input.problem, target)?,
    };
    Ok(to_js(&Converted { text, keeps: None }))
}

/// In decimal, as these can be huge.
#[derive(Serialize, Tsify)]
pub struct Amounts {
    parts: String,
    literals: String,
    helpers: String,
}

impl From<Size> for Amounts {
    fn from(Size { parts, literals, helpers, .. }: Size) -> Self {
        Self {
            parts: parts.to_string(),
            literals: literals.to_string(),
            helpers: helpers.to_string(),
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    keeps: Keeps,
    has_dimacs: bool,
    input: String,
    circuit: Option<Circuit>,
    steps: Vec<Step>,
    step_count: usize,
    size: Amounts,
    /// One page of them, as of the helpers.
    lines: Vec<String>,
    line_count: usize,
    helpers: Vec<Helper>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ExplanationRequest {
    to: String,
    page_size: usize,
    /// Of the result's lines.
    page: usize,
    helper_page: usize,
}

#[wasm_bindgen]
pub fn explain(input: Input, request: Ts<ExplanationRequest>) -> Result<Ts<Explanation>, Failure> {
    let ExplanationRequest { to, page_size, page, helper_page } = from_js(request)?;
    let form = form_named(&to)?;
    let mut conversion = forms::explain(&input.problem, form)?;
    (conversion.problem.projection, conversion.problem.weights) = (None, None);
    let text = conversion.text(Notation::Unicode)?;
    let text = if form == Form::Dnf { text.replace(" ∨ ", " ∨\n") } else { text };
    let lines: Vec<_> = text.lines().flat_map(wrapped).collect();
    let rows = |page: usize| {
        page.saturating_mul(page_size)..page.saturating_add(1).saturating_mul(page_size)
    };
    Ok(to_js(&Explanation {
        keeps: form.keeps(),
        has_dimacs: form.has_dimacs(),
        input: conversion.input(INPUT_BYTES),
        circuit: conversion.circuit(),
        step_count: conversion.step_count,
        size: conversion.size.into(),
        lines: rows(page).map_while(|index| Some(String::from(*lines.get(index)?))).collect(),
        line_count: lines.len(),
        helpers: rows(helper_page).map_while(|index| conversion.helper(index)).collect(),
        steps: conversion.steps,
    }))
}

fn wrapped(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let late_space =
            line.char_indices().skip(LINE_CHARACTERS).find(|&(_, letter)| letter == ' ');
        let piece;
        (piece, line) = line.split_at(late_space.map_or(line.len(), |(offset, _)| offset));
        (!piece.is_empty()).then_some(piece)
    })
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct EncodingSize {
    form: &'static str,
    size: Amounts,
    /// False if it is too large to make, and its size is only foreseen.
    is_made: bool,
}

#[wasm_bindgen]
pub fn sizes(input: Input) -> Vec<Ts<EncodingSize>> {
    let row = |(form, size, is_made): (Form, Size, bool)| EncodingSize {
        form: form.name(),
        size: size.into(),
        is_made,
    };
    forms::sizes(&input.problem).into_iter().map(|size| to_js(&row(size))).collect()
}

/// Why the text is not in the form, if it is not.
#[wasm_bindgen]
pub fn flaw(input: Input, request: Ts<FormRequest>) -> Result<Option<String>, Failure> {
    Ok(forms::flaw(&input.problem, form_named(&from_js(request)?.to)?))
}

#[derive(Deserialize, Tsify)]
pub struct FormRequest {
    to: String,
}
