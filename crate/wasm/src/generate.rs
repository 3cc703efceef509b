//! Generated instances as text, and fresh seeds.

use satlab::{formats::dimacs, generate};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, whole},
    failure::Failure,
};

/// The only use of entropy. 32 bits are short enough to read out or type.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, Failure> {
    getrandom::u32().map_err(|error| Failure::internal(format!("no seed can be drawn: {error}")))
}

#[derive(Deserialize, Tsify)]
pub struct KsatRequest {
    #[serde(deserialize_with = "whole::<0, 32, _, _>")]
    k: u64,
    #[serde(deserialize_with = "whole::<0, 32, _, _>")]
    variables: u64,
    #[serde(deserialize_with = "whole::<0, 32, _, _>")]
    clauses: u64,
    #[serde(deserialize_with = "whole::<0, 53, _, _>")]
    seed: u64,
}

/// A uniform random k-SAT instance, as DIMACS.
#[wasm_bindgen]
pub fn ksat(request: Ts<KsatRequest>) -> Result<String, Failure> {
    let KsatRequest { k, variables, clauses, seed } = from_js(request)?;
    let cnf = generate::ksat(k as u32, variables as u32, clauses as u32, seed)?;
    let recipe = format!("--k {k} --vars {variables} --clauses {clauses} --seed {seed}");
    Ok(format!("c satlab generate ksat {recipe}\n{}", dimacs::write(&cnf)))
}

#[derive(Deserialize, Tsify)]
pub struct FamilyRequest {
    family: String,
    /// In the order of the core's arguments.
    numbers: Vec<u32>,
    #[serde(deserialize_with = "whole::<0, 53, _, _>")]
    seed: u64,
}

#[wasm_bindgen]
pub fn family(request: Ts<FamilyRequest>) -> Result<String, Failure> {
    let FamilyRequest { family, numbers, seed } = from_js(request)?;
    Ok(match (&*family, &*numbers) {
        ("pigeonhole", &[holes]) => generate::pigeonhole(holes),
        ("colouring", &[vertices, edges, colours]) => {
            generate::colouring(vertices, edges, colours, seed)
        }
        ("queens", &[size]) => generate::queens(size),
        ("parity", &[variables]) => generate::parity(variables, seed),
        _ => return Err(Failure::usage("there is no such family".into())),
    }?)
}
