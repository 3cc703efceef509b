//! What the views of several machines need: the clauses that they are given, and where they would end.

use satlab::{convert, forecast::Forecast};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    failure::Failure,
    input::Input,
};

const MOST_LISTED: usize = 200;

#[derive(Serialize, Tsify)]
pub struct GivenClauses {
    /// The first of them, as DIMACS numbers.
    clauses: Vec<Vec<i32>>,
    count: usize,
    helpers: u32,
}

/// Those of the DNA methods, `boards` and `cofactor`.
#[wasm_bindgen]
pub fn given(input: Input) -> Result<Ts<GivenClauses>, Failure> {
    let cnf = convert::own_clauses(&input.problem, input.task())?;
    let listed = cnf.clauses().take(MOST_LISTED);
    Ok(to_js(&GivenClauses {
        clauses: listed.map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect()).collect(),
        count: cnf.clause_count(),
        helpers: cnf.variable_count() - input.problem.names.count(),
    }))
}

#[derive(Deserialize, Tsify)]
pub struct ForecastRequest {
    beam: u32,
}

#[wasm_bindgen]
pub fn forecast(request: Ts<ForecastRequest>) -> Result<Ts<Forecast>, Failure> {
    Ok(to_js(&satlab::forecast::forecast(from_js(request)?.beam)))
}
