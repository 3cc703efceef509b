//! A molecular algorithm whose every step is written down, for a view to play back.

use satlab::{
    Budget, Refusal, Work, convert,
    formula::{Cnf, Lit},
    molecular::{Algorithm, Lab, Operation, Settings, oligonucleotides},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    clock::{Stopwatch, WorkProgress},
    failure::Failure,
    input::Input,
};

const SAMPLE_STRANDS: usize = 16;
/// Three of these runs start whenever the formula changes, so they are kept short.
const MAX_STRANDS: u64 = 1 << 22;
/// Each step's tubes are counted, which for a diagram takes a pass over it.
const MAX_NODES: usize = 200_000;
const MOST_IN_BIT_SETS: u32 = 20;
const MAX_STEPS: usize = 10_000;

#[wasm_bindgen]
pub struct LabRecorder {
    lab: Lab,
    cnf: Cnf,
    run: LabRun,
    stopwatch: Stopwatch,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LabRequest {
    method: String,
    early_stop: bool,
}

#[derive(Serialize, Tsify)]
pub struct LabRun {
    pseudocode: Vec<&'static str>,
    tubes: Vec<&'static str>,
    /// Of the user's variables. The helpers follow them.
    names: Vec<String>,
    /// The DNA for the start, then for each variable and its negation.
    words: Vec<String>,
    clauses: Vec<Vec<i32>>,
    steps: Vec<LabStep>,
    /// Set if the run ended at the limit on strands or nodes.
    overflow: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct LabStep {
    line: usize,
    #[tsify(
        type = r#""mix" | "extract" | "append" | "split" | "purify" | "detect" | "discard" | "start""#
    )]
    operation: &'static str,
    clause: Option<usize>,
    literal: Option<i32>,
    /// The tubes that changed, the target first.
    #[tsify(type = "[TubeContent, ...TubeContent[]]")]
    changes: Vec<TubeContent>,
}

#[derive(Serialize, Tsify)]
pub struct TubeContent {
    tube: usize,
    size: f64,
    /// The same in decimal, if that is too large to be exact.
    exact: Option<String>,
    /// Its first strands, with a letter a variable: `T`, `F`, or `.` for no value.
    sample: Vec<String>,
}

#[wasm_bindgen]
impl LabRecorder {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, request: Ts<LabRequest>) -> Result<LabRecorder, Failure> {
        let LabRequest { method, early_stop } = from_js(request)?;
        let known = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
        let algorithm = Failure::look_up("DNA method", Some(&method), Algorithm::from_name, known)?;
        let algorithm = algorithm.unwrap_or(Algorithm::Lipton);
        let (cnf, mut settings) =
            (convert::own_clauses(&input.problem, input.task())?, Settings::default());
        (settings.stops_early, settings.max_nodes) = (early_stop, Some(MAX_NODES));
        if algorithm == Algorithm::Lipton {
            settings.uses_diagrams = Some(cnf.variable_count() > MOST_IN_BIT_SETS);
        } else {
            settings.max_strands = Some(MAX_STRANDS);
        }
        let lab = Lab::new(algorithm, &cnf, &settings)?;
        if lab.steps().len() > MAX_STEPS {
            let steps = lab.steps().len();
            let message =
                format!("the run would take {steps} steps, and at most {MAX_STEPS} can be shown");
            return Err(Refusal::TooLarge(message).into());
        }
        let run = LabRun {
            pseudocode: algorithm.pseudocode().into(),
            tubes: algorithm.tube_names().into(),
            names: input.problem.names.iter().map(String::from).collect(),
            words: oligonucleotides(cnf.variable_count()),
            clauses: cnf
                .clauses()
                .map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect())
                .collect(),
            steps: Vec::new(),
            overflow: None,
        };
        Ok(Self { lab, cnf, run, stopwatch: input.stopwatch })
    }

    pub fn advance(&mut self) -> bool {
        self.stopwatch.clone().slice(|_| self.record_step().then_some(())).is_some()
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.stopwatch.progress(self.lab.progress()))
    }

    /// The steps so far.
    pub fn reply(&self) -> Ts<LabRun> {
        to_js(&self.run)
    }
}

impl LabRecorder {
    /// Says whether it was the last.
    fn record_step(&mut self) -> bool {
        let ending = self.lab.advance(&mut Budget::new(1));
        let step = &self.lab.steps()[self.lab.steps_done() - 1];
        let (operation, lit) = match step.operation {
            Operation::Mix(..) => ("mix", None),
            Operation::Extract { lit, .. } => ("extract", Some(lit)),
            Operation::Append(_, lit) => ("append", Some(lit)),
            Operation::Split(..) => ("split", None),
            Operation::Purify(_) => ("purify", None),
            Operation::Detect(_) => ("detect", None),
            Operation::Discard(_) => ("discard", None),
            _ => ("start", None),
        };
        let changes = step.operation.changes().into_iter().map(|tube| {
            let (size, strands) =
                (self.lab.exact_size(tube), self.lab.sample(tube, SAMPLE_STRANDS));
            let (is_huge, decimal) = (size.bits() > f64::MANTISSA_DIGITS.into(), size.to_string());
            TubeContent {
                tube,
                size: decimal.parse().expect("it is a number"),
                exact: is_huge.then_some(decimal),
                sample: strands.iter().map(|strand| self.letters(strand)).collect(),
            }
        });
        let (line, clause, literal) = (step.line, step.clause, lit.map(Lit::to_dimacs));
        self.run.steps.push(LabStep {
            line,
            operation,
            clause,
            literal,
            changes: changes.collect(),
        });
        let is_finished = ending.is_some();
        self.run.overflow = ending.and_then(Result::err).map(|overflow| overflow.to_string());
        is_finished
    }

    fn letters(&self, strand: &[Lit]) -> String {
        let mut letters = vec!['.'; self.cnf.variable_count() as usize];
        strand
            .iter()
            .for_each(|lit| letters[lit.var().index()] = if lit.is_positive() { 'T' } else { 'F' });
        letters.into_iter().collect()
    }
}
