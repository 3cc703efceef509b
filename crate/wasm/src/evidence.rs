//! Why there is no model: conflicts and proofs.

use satlab::{
    Budget, Task, Work,
    check::drat::Checker,
    convert::{tseitin, tseitin_negated},
    formats::{self, dimacs},
    formula::Cnf,
    solve::conflict::Conflict,
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{
    failure::Failure,
    input::{Input, as_text},
    report::Report,
    to_js,
};

#[wasm_bindgen]
pub struct Explaining(Conflict);

#[wasm_bindgen]
impl Explaining {
    #[wasm_bindgen(constructor)]
    pub fn start(input: &Input) -> Result<Explaining, Failure> {
        Ok(Self(Conflict::start(&input.problem)?))
    }

    /// `true` at the end, and otherwise `undefined`.
    pub fn advance(&mut self, ticks: u32) -> JsValue {
        to_js(&self.0.advance(&mut Budget::new(ticks.into())).map(|_| true))
    }

    pub fn so_far(&self) -> JsValue {
        to_js(&self.0.so_far())
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.0.progress()))
    }
}

#[wasm_bindgen]
pub struct Checking(Checker);

#[derive(Serialize)]
struct Checked {
    flaw: Option<String>,
}

#[wasm_bindgen]
impl Checking {
    #[wasm_bindgen(constructor)]
    pub fn start(input: &Input, proof: Vec<u8>) -> Result<Checking, Failure> {
        Ok(Self(Checker::new(searched_clauses(input)?, proof)))
    }

    pub fn advance(&mut self, ticks: u32) -> JsValue {
        let verdict = self.0.advance(&mut Budget::new(ticks.into()));
        to_js(&verdict.map(|verdict| Checked { flaw: verdict.err().map(|flaw| flaw.to_string()) }))
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.0.progress()))
    }
}

/// Those that have no model if the answer is `unsat` or `valid`.
pub fn searched_clauses(input: &Input) -> Result<Cnf, Failure> {
    let clauses_of = if input.task() == Task::Valid { tseitin_negated } else { tseitin };
    Ok(clauses_of(&input.problem)?)
}

#[wasm_bindgen]
pub fn refuted_clauses(input: &Input) -> Result<String, Failure> {
    Ok(formats::legend("c", &input.problem.names) + &dimacs::write(&searched_clauses(input)?))
}

#[derive(Serialize)]
struct Located {
    index: usize,
    line: usize,
    column: usize,
    from: usize,
    to: usize,
}

/// `utf8` is the text that `input` was read from.
#[wasm_bindgen]
pub fn locate(input: &Input, utf8: &[u8], constraints: &[usize]) -> Result<JsValue, Failure> {
    let locations = formats::locate(as_text(utf8), input.format, &input.problem, constraints)?;
    let located = constraints.iter().zip(locations).map(|(&index, location)| Located {
        index,
        line: location.line,
        column: location.column,
        from: location.utf16.start,
        to: location.utf16.end,
    });
    Ok(to_js(&located.collect::<Vec<_>>()))
}
