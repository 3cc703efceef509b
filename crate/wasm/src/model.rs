//! What JavaScript gets of a model: its figures, its values and its size.

use satlab::{
    convert,
    formula::{
        Lit, Var,
        model::{self, Figure, Model, Parameter},
    },
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    failure::{Failure, Place},
    input::Input,
};

/// Of an unknown. A symbol is its name, and a tuple is an array.
#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Value {
    Truth(bool),
    Number(f64),
    Text(String),
    Tuple(Vec<Value>),
}

impl From<&model::Value> for Value {
    fn from(value: &model::Value) -> Self {
        match value {
            model::Value::Truth(truth) => Self::Truth(*truth),
            model::Value::Number(number) => Self::Number(*number as f64),
            model::Value::Tuple(parts) => Self::Tuple(parts.iter().map(Self::from).collect()),
            _ => Self::Text(value.label()),
        }
    }
}

/// Rows of values for a model's unknowns.
#[derive(Serialize, Tsify)]
pub struct Solutions {
    names: Vec<String>,
    /// A value that a row leaves open is absent.
    rows: Vec<Vec<Option<Value>>>,
}

impl Solutions {
    pub fn new(
        Model { unknowns, .. }: &Model,
        rows: impl Iterator<Item = impl Fn(Var) -> Option<bool>>,
    ) -> Self {
        let row = |truth| {
            unknowns.values(truth).iter().map(|value| value.as_ref().map(Value::from)).collect()
        };
        Self {
            names: (0..unknowns.count()).map(|unknown| unknowns.name(unknown).into()).collect(),
            rows: rows.map(row).collect(),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct ModelSummary {
    unknowns: usize,
    parameters: Vec<Parameter>,
    /// Absent without an objective.
    maximises: Option<bool>,
    figures: Vec<Figure>,
    /// For each figure, if an editor asked: where a graph's nodes are, with an edge about 1 long.
    places: Vec<Vec<[f64; 2]>>,
    /// If an editor asked: the unknowns that a constraint fixes outright.
    givens: Vec<(u32, Value)>,
}

impl ModelSummary {
    pub fn new(model: &Model, is_drawn: bool) -> Self {
        let places = |figure: &Figure| {
            if let Figure::Graph(graph) = figure { satlab::layout(graph) } else { Vec::new() }
        };
        let givens = model.givens.iter().filter(|_| is_drawn && !model.figures.is_empty());
        Self {
            unknowns: model.unknowns.count(),
            parameters: model.parameters.clone(),
            maximises: model.objective.as_ref().map(|objective| objective.maximises),
            figures: model.figures.clone(),
            places: model.figures.iter().filter(|_| is_drawn).map(places).collect(),
            givens: givens.map(|(unknown, value)| (*unknown, value.into())).collect(),
        }
    }
}

/// What one line of a model is grounded into.
#[derive(Serialize, Tsify)]
pub struct LineCost {
    place: Place,
    constraints: usize,
    variables: usize,
    clauses: usize,
}

#[wasm_bindgen]
pub fn costs(input: Input) -> Result<Vec<Ts<LineCost>>, Failure> {
    let row = |convert::LineCost { location, constraints, variables, clauses, .. }| {
        to_js(&LineCost { place: (&location).into(), constraints, variables, clauses })
    };
    Ok(convert::line_costs(&input.problem)?.into_iter().map(row).collect())
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct OriginsRequest {
    page_size: usize,
    page: usize,
}

#[derive(Serialize, Tsify)]
pub struct ClauseOrigins {
    total: usize,
    /// One page: where each clause is from, and the clause. A helper is `#` and its DIMACS number.
    rows: Vec<[String; 2]>,
}

#[wasm_bindgen]
pub fn origins(input: Input, request: Ts<OriginsRequest>) -> Result<Ts<ClauseOrigins>, Failure> {
    const MOST_LITERALS: usize = 100;
    let (OriginsRequest { page_size, page }, problem) = (from_js(request)?, input.problem.denied());
    let Some(traced) = convert::TracedClauses::of(&problem)? else {
        return Err(Failure::usage("this is no model".into()));
    };
    let literal = |lit: &Lit| {
        let (var, sign) = (lit.var(), if lit.is_positive() { "" } else { "¬" });
        match var.to_dimacs() <= problem.names.count() {
            true => format!("{sign}{}", problem.names.name(var)),
            false => format!("{sign}#{}", var.to_dimacs()),
        }
    };
    let row = |index| {
        let mut literals: Vec<_> =
            traced.clause(index).iter().take(MOST_LITERALS).map(literal).collect();
        literals.extend((traced.clause(index).len() > MOST_LITERALS).then(|| "…".into()));
        [traced.origin(index), if literals.is_empty() { "⊥".into() } else { literals.join(" ∨ ") }]
    };
    let rows = (page.saturating_mul(page_size)..traced.count()).take(page_size).map(row).collect();
    Ok(to_js(&ClauseOrigins { total: traced.count(), rows }))
}

#[derive(Deserialize, Tsify)]
pub struct ModelText {
    text: String,
}

/// A model's `param`, `var` and `show` lines.
#[wasm_bindgen]
pub fn declarations(request: Ts<ModelText>) -> Result<String, Failure> {
    Ok(satlab::formats::declarations(&from_js(request)?.text)?)
}

/// `n:10,k:3`, as a link has it.
pub fn settings(written: &str) -> Result<Vec<(&str, i64)>, Failure> {
    let setting = |pair| {
        let (name, number) = str::split_once(pair, [':', '='])?;
        Some((name.trim(), number.trim().parse().ok()?))
    };
    let pairs = written.split(',').filter(|pair| !pair.trim().is_empty());
    let malformed = || Failure::usage("set must give each param a whole number, as in n=10".into());
    pairs.map(setting).collect::<Option<_>>().ok_or_else(malformed)
}
