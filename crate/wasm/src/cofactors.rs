//! Cubes for other programs, and the cofactor calculator.

use satlab::{
    formats::{self, Format, Hints, dimacs},
    parallel::cofactor::{self, Function},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    failure::Failure,
    input::Input,
    options::split_named,
};

#[derive(Deserialize, Tsify)]
pub struct CubesRequest {
    count: usize,
    #[serde(default)]
    split: Option<String>,
}

/// The split of a formula, for other programs.
#[derive(Serialize, Tsify)]
pub struct Cubes {
    dimacs: String,
    /// Of the first variables; empty if they go by their numbers.
    names: Vec<String>,
    projection: Option<Vec<u32>>,
    /// The lines that keep the weights of literals and the multiplier.
    counting: String,
    cubes: Vec<Vec<i32>>,
}

#[wasm_bindgen]
pub fn cubes(input: Input, request: Ts<CubesRequest>) -> Result<Ts<Cubes>, Failure> {
    let CubesRequest { count, split } = from_js(request)?;
    let problem = &input.problem;
    let cnf = input.searched_clauses()?;
    let cubes = cofactor::cubes(&cnf, split_named(split)?, count, problem.projection.as_deref());
    Ok(to_js(&Cubes {
        dimacs: dimacs::write(&cnf),
        counting: dimacs::counting_lines(problem),
        names: problem
            .names
            .iter()
            .take_while(|_| !problem.names.are_numbers())
            .map(String::from)
            .collect(),
        projection: problem
            .projection
            .as_ref()
            .map(|shown| shown.iter().map(|var| var.to_dimacs()).collect()),
        cubes: cubes.iter().map(|cube| cube.iter().map(|lit| lit.to_dimacs()).collect()).collect(),
    }))
}

/// Truth tables over `names`, the first of which changes slowest.
#[derive(Serialize, Tsify)]
pub struct Calculation {
    names: Vec<String>,
    f: Vec<bool>,
    /// For each function of the base: itself, and the least and the greatest cofactor.
    base: Vec<[Vec<bool>; 3]>,
    expansion: Option<Vec<bool>>,
}

/// The first text is f, and the others are the base.
#[wasm_bindgen]
pub fn cofactors(texts: Vec<String>) -> Result<Ts<Calculation>, Failure> {
    let mut hints = Hints::default();
    hints.format = Some(Format::Formula);
    let read = |(index, text): (usize, &String)| {
        let name = if index == 0 { "f".into() } else { format!("g{index}") };
        formats::read(text, &hints)
            .map(|reading| reading.problem)
            .map_err(|error| Failure::within(&name, &error))
    };
    let problems: Vec<_> = texts.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let (names, functions) = Function::of_all(&problems)?;
    let (f, base) = functions.split_first().ok_or(Failure::usage("f is missing".into()))?;
    let greatest: Vec<_> = base.iter().map(|g| f.greatest_cofactor(g)).collect();
    Ok(to_js(&Calculation {
        names,
        f: f.0.clone(),
        expansion: Function::expansion(greatest.iter().zip(base)).map(|sum| sum.0),
        base: base
            .iter()
            .zip(greatest)
            .map(|(g, greatest)| [g.0.clone(), f.least_cofactor(g).0, greatest.0])
            .collect(),
    }))
}
