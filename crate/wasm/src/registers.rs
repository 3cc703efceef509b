//! Register allocation: from code to a formula, and from a model to assembly.

use std::collections::BTreeSet;

use satlab::registers::Allocation;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{failure::Failure, to_js};

#[wasm_bindgen]
pub fn register_formula(code: &str, registers: u32) -> Result<String, Failure> {
    Ok(Allocation::new(code, registers)?.formula())
}

#[derive(Serialize)]
struct Assembly {
    code: Vec<String>,
    notes: Vec<String>,
}

/// `undefined` if the formula is not one of register allocation.
#[wasm_bindgen]
pub fn assemble(formula: &str, holding: &str) -> Result<JsValue, Failure> {
    let Some(allocation) = Allocation::of_formula(formula) else { return Ok(JsValue::UNDEFINED) };
    let holding: BTreeSet<_> = holding.lines().collect();
    let code = allocation.decode(|name| holding.contains(name));
    let code = code.map_err(|misfit| Failure::new("unsupported", misfit.to_string()))?;
    let mut notes = Vec::new();
    for (verb, places) in [("starts", allocation.inputs()), ("ends", allocation.outputs())] {
        let moved = places.iter().filter(|(variable, place)| variable != place);
        notes.extend(moved.map(|(variable, place)| format!("{variable} {verb} in {place}")));
    }
    Ok(to_js(&Assembly { code: code.iter().map(ToString::to_string).collect(), notes }))
}
