//! Truth tables, traces and implication graphs.

use std::rc::Rc;

use satlab::{
    Task,
    formats::circuit::Circuit,
    formula::{Lit, Var},
    solve::{trace, two_sat::Implications},
    truth::TruthTable,
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{assignments::OPEN, failure::Failure, input::Input, to_js};

/// A larger implication graph could not be read.
const MAX_DRAWN_VARIABLES: u32 = 30;
const MAX_DRAWN_IMPLICATIONS: usize = 160;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Table {
    variables: Vec<String>,
    headings: Vec<String>,
    rows: Vec<Vec<u8>>,
    row_count: f64,
    /// The row that `circuit` is of.
    chosen: Vec<bool>,
    circuit: Option<Circuit>,
}

#[wasm_bindgen]
pub fn truth_table(
    input: &Input,
    first: u64,
    count: u64,
    chosen: u64,
    is_compressed: bool,
) -> Result<JsValue, Failure> {
    let table = TruthTable::new(Rc::clone(&input.problem))?;
    let (wanted, mut headings) = (first..first.saturating_add(count), table.headings());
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
    Ok(to_js(&Table { variables, headings, rows, row_count: row_count as f64, chosen, circuit }))
}

/// `choices` has a decision's number and then its literal, for each.
#[wasm_bindgen]
pub fn trace_search(
    input: &Input,
    is_plain: bool,
    seed: u64,
    choices: &[i32],
) -> Result<JsValue, Failure> {
    let mut settings = trace::Settings::default();
    (settings.is_plain, settings.seed, settings.negates) =
        (is_plain, seed, input.task() == Task::Valid);
    let sound =
        choices.chunks_exact(2).filter(|pair| pair[0] >= 0 && ![0, i32::MIN].contains(&pair[1]));
    settings.choices = sound.map(|pair| (pair[0] as usize, Lit::from_dimacs(pair[1]))).collect();
    Ok(to_js(&trace::trace(&input.problem, &settings)?))
}

#[derive(Serialize)]
struct Graph {
    literals: Vec<Vertex>,
    model: Option<Vec<bool>>,
}

#[derive(Serialize)]
struct Vertex {
    literal: i32,
    component: u32,
    implies: Vec<i32>,
}

#[wasm_bindgen]
pub fn implications(input: &Input) -> Result<JsValue, Failure> {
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
        return Err(Failure::new("limit", message));
    }
    let vertex = |lit: Lit| Vertex {
        literal: lit.to_dimacs(),
        component: graph.component(lit),
        implies: graph.implied_by(lit).iter().map(|other| other.to_dimacs()).collect(),
    };
    Ok(to_js(&Graph { literals: lits().map(vertex).collect(), model: graph.model() }))
}
