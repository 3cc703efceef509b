//! Generated instances, as text.

use satlab::{formats::dimacs, generate};
use wasm_bindgen::prelude::*;

use crate::failure::Failure;

#[wasm_bindgen]
pub fn ksat(k: u32, variables: u32, clauses: u32, seed: u64) -> Result<String, Failure> {
    let cnf = generate::ksat(k, variables, clauses, seed)?;
    let recipe = format!("--k {k} --vars {variables} --clauses {clauses} --seed {seed}");
    Ok(format!("c satlab generate ksat {recipe}\n{}", dimacs::write(&cnf)))
}
