//! An input in another form, as a text or with its steps.

use satlab::{
    convert::{
        self, ConvertError,
        forms::{self, Form, Helper, Size, Step},
    },
    formats::{
        self, Hints, Target,
        circuit::Circuit,
        language::{self, Notation},
    },
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{catalog::targets, failure::Failure, input::Input, to_js};

const INPUT_BYTES: usize = 3_000;
/// A longer line goes on as the next one.
const LINE_CHARACTERS: usize = 1_000;

#[derive(Serialize)]
struct Written {
    text: String,
    keeps: Option<&'static str>,
}

fn unknown(to: &str) -> Failure {
    Failure::unknown("target", to, targets())
}

#[wasm_bindgen]
pub fn convert(
    input: &Input,
    to: &str,
    notation: Option<String>,
    as_dimacs: bool,
) -> Result<JsValue, Failure> {
    let known = Notation::ALL.iter().map(|notation| notation.label());
    let notation = Failure::look_up("notation", notation.as_deref(), Notation::from_label, known)?
        .unwrap_or_default();
    if let Some(form) = Form::from_name(to) {
        let conversion = forms::convert(&input.problem, form)?;
        let text = if as_dimacs { conversion.dimacs() } else { conversion.text(notation) }?;
        return Ok(to_js(&Written { text, keeps: Some(form.keeps().name()) }));
    }
    let text = match Target::from_name(to).ok_or_else(|| unknown(to))? {
        Target::Formula if input.problem.projection.is_none() => {
            language::write_in(&input.problem, notation) + "\n"
        }
        target => formats::write(&input.problem, target)?,
    };
    Ok(to_js(&Written { text, keeps: None }))
}

/// In decimal, as these can be huge.
#[derive(Serialize)]
struct Amounts {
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Explanation<'a> {
    keeps: &'static str,
    has_dimacs: bool,
    input: String,
    circuit: Option<Circuit>,
    steps: &'a [Step],
    step_count: usize,
    size: Amounts,
    lines: Vec<String>,
    line_count: usize,
    helpers: Vec<Helper>,
}

/// With one page of the result's lines, and one of its helpers.
#[wasm_bindgen]
pub fn explain(
    input: &Input,
    to: &str,
    page_size: usize,
    page: usize,
    helper_page: usize,
) -> Result<JsValue, Failure> {
    let form = Form::from_name(to).ok_or_else(|| unknown(to))?;
    let mut conversion = forms::explain(&input.problem, form)?;
    conversion.problem.projection = None;
    let text = conversion.text(Notation::Unicode)?;
    let text = if form == Form::Dnf { text.replace(" ∨ ", " ∨\n") } else { text };
    let lines: Vec<_> = text.lines().flat_map(wrapped).collect();
    let rows = |page: usize| {
        page.saturating_mul(page_size)..page.saturating_add(1).saturating_mul(page_size)
    };
    Ok(to_js(&Explanation {
        keeps: form.keeps().name(),
        has_dimacs: form.has_dimacs(),
        input: conversion.input(INPUT_BYTES),
        circuit: conversion.circuit(),
        steps: &conversion.steps,
        step_count: conversion.step_count,
        size: conversion.size.into(),
        lines: rows(page).map_while(|index| Some(String::from(*lines.get(index)?))).collect(),
        line_count: lines.len(),
        helpers: rows(helper_page).map_while(|index| conversion.helper(index)).collect(),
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct EncodingSize {
    form: &'static str,
    size: Amounts,
    is_made: bool,
}

#[wasm_bindgen]
pub fn sizes(input: &Input) -> JsValue {
    let row = |(form, size, is_made): (Form, Size, bool)| EncodingSize {
        form: form.name(),
        size: size.into(),
        is_made,
    };
    to_js(&forms::sizes(&input.problem).into_iter().map(row).collect::<Vec<_>>())
}

/// Takes `input` over, and gives back the claim that it implies `other`, or the other way round.
#[wasm_bindgen]
pub fn entailment(input: Input, other: &str, other_is_premise: bool) -> Result<Input, Failure> {
    let other = formats::read(other, &Hints::default())?.problem;
    let (premise, conclusion) =
        if other_is_premise { (&other, &*input.problem) } else { (&*input.problem, &other) };
    let problem = convert::entailment(premise, conclusion).map_err(|_: ConvertError| {
        Failure::new("unsupported", "only formulas without quantifiers can be compared".into())
    })?;
    Ok(Input { problem: problem.into(), notices: Vec::new(), ..input })
}

#[wasm_bindgen]
pub fn flaw(input: &Input, form: &str) -> Result<Option<String>, Failure> {
    Ok(forms::flaw(&input.problem, Form::from_name(form).ok_or_else(|| unknown(form))?))
}
