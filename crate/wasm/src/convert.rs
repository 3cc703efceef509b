//! An input in another form, as a text or with its steps.

use satlab::{
    convert::{
        ConvertError,
        forms::{self, Conversion, Form, Helper, Keeps, Size, Step},
    },
    formats::{
        self, Target,
        circuit::Circuit,
        language::{self, Notation},
    },
    shortest::{Chart, Shortening, ShortestForm},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    catalog::targets,
    clock::{Sliced, WorkProgress},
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
#[serde(rename_all = "camelCase")]
pub struct Converted {
    text: String,
    /// For a form. A file format keeps every answer.
    #[serde(default)]
    keeps: Option<Keeps>,
    /// For a shortest form. If false, it is only irredundant: no part and no literal can be dropped.
    #[serde(default)]
    is_minimal: Option<bool>,
}

fn unknown(to: &str) -> Failure {
    Failure::unknown("target", to, targets())
}

fn form_named(to: &str) -> Result<Form, Failure> {
    Form::from_name(to).ok_or_else(|| unknown(to))
}

/// Only a shortest form is long work. Any other is made in one step, when it is asked for.
#[wasm_bindgen]
pub struct Converting {
    input: Input,
    shortening: Option<Sliced<Shortening>>,
}

struct Made {
    conversion: Conversion,
    is_minimal: Option<bool>,
    chart: Option<Chart>,
}

impl Converting {
    /// `None` if `to` is no form.
    fn made(&mut self, to: &str, explains: bool) -> Result<Option<Made>, Failure> {
        if let Some(shortening) = &mut self.shortening {
            let found = shortening.output()?;
            return Ok(Some(Made {
                conversion: found.conversion,
                is_minimal: Some(found.is_minimal),
                chart: found.chart,
            }));
        }
        let make = if explains { forms::explain } else { forms::convert };
        let conversion =
            Form::from_name(to).map(|form| make(&self.input.problem, form)).transpose()?;
        Ok(conversion.map(|conversion| Made { conversion, is_minimal: None, chart: None }))
    }
}

#[wasm_bindgen]
impl Converting {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, request: Ts<FormRequest>) -> Result<Converting, Failure> {
        let form = ShortestForm::from_name(&from_js(request)?.to);
        let work = form.map(|form| Shortening::start(&input.problem, form)).transpose()?;
        Ok(Self { shortening: work.map(|work| Sliced::new(work, input.stopwatch.clone())), input })
    }

    pub fn advance(&mut self) -> bool {
        self.shortening.as_mut().is_none_or(Sliced::advance)
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.input.stopwatch.progress(Default::default()))
    }

    pub fn text(&mut self, options: Ts<TargetOptions>) -> Result<Ts<Converted>, Failure> {
        let TargetOptions { ref to, notation, dimacs } = from_js(options)?;
        let known = Notation::ALL.iter().map(|notation| notation.label());
        let notation =
            Failure::look_up("notation", notation.as_deref(), Notation::from_label, known)?
                .unwrap_or_default();
        if let Some(Made { conversion, is_minimal, .. }) = self.made(to, false)? {
            let text =
                if dimacs == Some(true) { conversion.dimacs() } else { conversion.text(notation) }?;
            return Ok(to_js(&Converted { text, keeps: Some(conversion.keeps), is_minimal }));
        }
        let problem = &self.input.problem;
        let text = match Target::from_name(to).ok_or_else(|| unknown(to))? {
            Target::Formula if language::can_write(problem) => {
                language::write_in(problem, notation) + "\n"
            }
            target => formats::write(problem, target)?,
        };
        Ok(to_js(&Converted { text, keeps: None, is_minimal: None }))
    }

    pub fn explanation(
        &mut self,
        request: Ts<ExplanationRequest>,
    ) -> Result<Ts<Explanation>, Failure> {
        let request = from_js(request)?;
        let made = self.made(&request.to, true)?.ok_or_else(|| unknown(&request.to))?;
        Ok(to_js(&Explanation::of(made, &request)?))
    }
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
    /// For a shortest form.
    is_minimal: Option<bool>,
    chart: Option<Chart>,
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

impl Explanation {
    fn of(
        Made { mut conversion, is_minimal, chart }: Made,
        request: &ExplanationRequest,
    ) -> Result<Self, Failure> {
        let (form, &ExplanationRequest { page_size, page, helper_page, .. }) =
            (conversion.form, request);
        (conversion.problem.projection, conversion.problem.weights) = (None, None);
        let text = conversion.text(Notation::Unicode)?;
        let text = if form == Form::Dnf { text.replace(" ∨ ", " ∨\n") } else { text };
        let lines: Vec<_> = text.lines().flat_map(wrapped).collect();
        let rows = |page: usize| {
            page.saturating_mul(page_size)..page.saturating_add(1).saturating_mul(page_size)
        };
        Ok(Self {
            keeps: conversion.keeps,
            has_dimacs: form.has_dimacs(),
            input: conversion.input(INPUT_BYTES),
            circuit: conversion.circuit(),
            step_count: conversion.step_count,
            size: conversion.size.into(),
            lines: rows(page).map_while(|index| Some(String::from(*lines.get(index)?))).collect(),
            line_count: lines.len(),
            helpers: rows(helper_page).map_while(|index| conversion.helper(index)).collect(),
            steps: conversion.steps,
            is_minimal,
            chart,
        })
    }
}

#[derive(Serialize, Tsify)]
pub struct Encoding {
    form: &'static str,
    size: Amounts,
    /// Absent if it is too large to make.
    made: Option<Explanation>,
}

/// The first page of each encoding of cardinality that can take the input.
#[wasm_bindgen]
pub fn encodings(
    input: Input,
    request: Ts<ExplanationRequest>,
) -> Result<Vec<Ts<Encoding>>, Failure> {
    let (request, mut rows) = (from_js(request)?, Vec::new());
    for (form, conversion) in forms::encodings(&input.problem) {
        let (size, made) = match conversion {
            Ok(conversion) => (
                conversion.size,
                Some(Explanation::of(
                    Made { conversion, is_minimal: None, chart: None },
                    &request,
                )?),
            ),
            Err(ConvertError::TooLarge { size, .. }) => (size, None),
            Err(_) => continue,
        };
        rows.push(to_js(&Encoding { form: form.name(), size: size.into(), made }));
    }
    Ok(rows)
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
