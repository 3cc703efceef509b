//! Truth tables, traces and implication graphs.

use std::rc::Rc;

use satlab::{
    Task,
    formats::circuit::Circuit,
    formula::{Lit, Var},
    solve::{
        trace::{self, Trace},
        two_sat::Implications,
    },
    truth,
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    answer::OPEN,
    boundary::{from_js, to_js, whole},
    failure::{ErrorKind, Failure},
    input::Input,
};

/// A larger implication graph could not be read.
const MAX_DRAWN_VARIABLES: u32 = 30;
const MAX_DRAWN_IMPLICATIONS: usize = 160;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TruthTable {
    variables: Vec<String>,
    headings: Vec<String>,
    /// One page. A cell is 0, 1, or 2 for either.
    rows: Vec<Vec<u8>>,
    row_count: f64,
    /// For an argument: where the premises' columns start and end. The conclusion's comes next.
    premises: Option<[usize; 2]>,
    /// The row that `circuit` is of, with all its columns.
    chosen: Vec<bool>,
    circuit: Option<Circuit>,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TableRequest {
    page_size: u64,
    page: u64,
    /// The one to draw.
    #[serde(deserialize_with = "whole::<0, 53, _, _>")]
    row: u64,
    is_compressed: bool,
}

#[wasm_bindgen]
pub fn table(input: Input, request: Ts<TableRequest>) -> Result<Ts<TruthTable>, Failure> {
    let TableRequest { page_size, page, row: chosen, is_compressed } = from_js(request)?;
    let table = truth::TruthTable::new(Rc::clone(&input.problem))?;
    let (wanted, mut headings) = (page * page_size..(page + 1) * page_size, table.headings());
    let (mut rows, mut row_count) = (Vec::new(), 0);
    if is_compressed {
        headings.drain(..headings.len() - 1);
        table.compress(|row| {
            if wanted.contains(&row_count) {
                rows.push(row.iter().map(|cell| cell.map_or(OPEN, u8::from)).collect());
            }
            row_count += 1;
        })?;
    } else {
        row_count = table.row_count();
        rows.extend(
            wanted
                .take_while(|&index| index < row_count)
                .map(|index| table.row(index).into_iter().map(u8::from).collect()),
        );
    }
    let (variables, circuit, chosen) =
        (table.variables(), table.circuit(chosen), table.row(chosen));
    let premises = table.premises().filter(|_| !is_compressed);
    let premises =
        premises.map(|columns| [columns.start, columns.end].map(|end| variables.len() + end));
    Ok(to_js(&TruthTable {
        premises,
        variables,
        headings,
        rows,
        row_count: row_count as f64,
        chosen,
        circuit,
    }))
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TraceRequest {
    is_plain: bool,
    sets_pure_literals: bool,
    #[serde(deserialize_with = "whole::<0, 53, _, _>")]
    seed: u64,
    /// As in a link: a decision's number and then its literal, for each, between commas or underscores.
    choices: String,
}

#[wasm_bindgen]
pub fn trace(input: Input, request: Ts<TraceRequest>) -> Result<Ts<Trace>, Failure> {
    let (request, mut settings) = (from_js(request)?, trace::Settings::default());
    (settings.is_plain, settings.seed) = (request.is_plain, request.seed);
    settings.sets_pure_literals = request.sets_pure_literals;
    settings.negates = input.task() == Task::Valid;
    let number = |word: &str| word.trim().parse().unwrap_or(0);
    let choices: Vec<i32> = request.choices.split([',', '_']).map(number).collect();
    let sound =
        choices.chunks_exact(2).filter(|pair| pair[0] >= 0 && ![0, i32::MIN].contains(&pair[1]));
    settings.choices = sound.map(|pair| (pair[0] as usize, Lit::from_dimacs(pair[1]))).collect();
    Ok(to_js(&trace::trace(&input.problem, &settings)?))
}

#[derive(Serialize, Tsify)]
pub struct ImplicationGraph {
    literals: Vec<Vertex>,
    model: Option<Vec<bool>>,
}

#[derive(Serialize, Tsify)]
pub struct Vertex {
    literal: i32,
    component: u32,
    implies: Vec<i32>,
}

#[wasm_bindgen]
pub fn implications(input: Input) -> Result<Ts<ImplicationGraph>, Failure> {
    let (graph, count) = (Implications::of(&input.problem)?, input.problem.names.count());
    let lits = || {
        (0..count).flat_map(|index| [true, false].map(|value| Var::from_index(index).lit(value)))
    };
    let edges: usize = lits().map(|lit| graph.implied_by(lit).len()).sum();
    if count > MAX_DRAWN_VARIABLES || edges > MAX_DRAWN_IMPLICATIONS {
        let message = format!(
            "the picture takes at most {MAX_DRAWN_VARIABLES} variables and {MAX_DRAWN_IMPLICATIONS} implications; \
             this input has {count} and {edges}"
        );
        return Err(Failure::new(ErrorKind::Limit, message));
    }
    let vertex = |lit: Lit| Vertex {
        literal: lit.to_dimacs(),
        component: graph.component(lit),
        implies: graph.implied_by(lit).iter().map(|other| other.to_dimacs()).collect(),
    };
    Ok(to_js(&ImplicationGraph { literals: lits().map(vertex).collect(), model: graph.model() }))
}
