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

/// The numbers are the family's own, in the order of the core's arguments.
#[cfg(feature = "full")]
#[wasm_bindgen]
pub fn family(name: &str, numbers: &[u32], seed: u64) -> Result<String, Failure> {
    Ok(match (name, numbers) {
        ("pigeonhole", &[holes]) => generate::pigeonhole(holes),
        ("colouring", &[vertices, edges, colours]) => {
            generate::colouring(vertices, edges, colours, seed)
        }
        ("queens", &[size]) => generate::queens(size),
        ("parity", &[variables]) => generate::parity(variables, seed),
        _ => return Err(Failure::new("usage", "there is no such family".into())),
    }?)
}
