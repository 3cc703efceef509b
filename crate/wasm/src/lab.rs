//! A molecular algorithm whose every step is written down, for a view to play back.

use satlab::{
    Budget, Refusal, Work, convert,
    formula::{Cnf, Lit},
    molecular::{Algorithm, Lab, Operation, Settings, oligonucleotides},
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{failure::Failure, input::Input, report::Report, to_js};

const SAMPLE_STRANDS: usize = 16;
/// Three of these runs start whenever the formula changes, so they are kept short.
const MAX_STRANDS: u64 = 1 << 22;
const MAX_STEPS: usize = 10_000;

#[wasm_bindgen]
pub struct Notebook {
    lab: Lab,
    cnf: Cnf,
    trace: Trace,
}

#[derive(Serialize)]
struct Trace {
    pseudocode: &'static [&'static str],
    tubes: &'static [&'static str],
    /// Of the user's variables. The helpers follow them.
    names: Vec<String>,
    words: Vec<String>,
    clauses: Vec<Vec<i32>>,
    steps: Vec<Entry>,
    overflow: Option<String>,
}

#[derive(Serialize)]
struct Entry {
    line: usize,
    operation: &'static str,
    clause: Option<usize>,
    literal: Option<i32>,
    /// The target first.
    changes: Vec<Content>,
}

#[derive(Serialize)]
struct Content {
    tube: usize,
    size: f64,
    /// A letter a variable: `T`, `F`, or `.` for no value.
    sample: Vec<String>,
}

#[wasm_bindgen]
impl Notebook {
    #[wasm_bindgen(constructor)]
    pub fn open(input: &Input, method: &str, stops_early: bool) -> Result<Notebook, Failure> {
        let known = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
        let algorithm = Failure::look_up("DNA method", Some(method), Algorithm::from_name, known)?;
        let algorithm = algorithm.unwrap_or(Algorithm::Lipton);
        let encode = if input.task() == satlab::Task::Valid {
            convert::tseitin_negated
        } else {
            convert::tseitin
        };
        let cnf = encode(&input.problem).map_err(Refusal::from)?;
        let mut settings = Settings::default();
        (settings.stops_early, settings.max_strands) = (stops_early, Some(MAX_STRANDS));
        let lab = Lab::new(algorithm, &cnf, &settings)?;
        if lab.steps().len() > MAX_STEPS {
            let steps = lab.steps().len();
            let message =
                format!("the run would take {steps} steps, and at most {MAX_STEPS} can be shown");
            return Err(Refusal::TooLarge(message).into());
        }
        let trace = Trace {
            pseudocode: algorithm.pseudocode(),
            tubes: algorithm.tube_names(),
            names: input.problem.names.iter().map(String::from).collect(),
            words: oligonucleotides(cnf.variable_count()),
            clauses: cnf
                .clauses()
                .map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect())
                .collect(),
            steps: Vec::new(),
            overflow: None,
        };
        Ok(Self { lab, cnf, trace })
    }

    /// Takes one step, whatever the ticks. Returns the trace after the last.
    pub fn advance(&mut self, _ticks: u32) -> JsValue {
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
        let changes = step.operation.changes().into_iter().map(|tube| Content {
            tube,
            size: self.lab.size(tube) as f64,
            sample: self
                .lab
                .sample(tube, SAMPLE_STRANDS)
                .iter()
                .map(|strand| self.letters(strand))
                .collect(),
        });
        let (line, clause, literal) = (step.line, step.clause, lit.map(Lit::to_dimacs));
        let entry = Entry { line, operation, clause, literal, changes: changes.collect() };
        self.trace.steps.push(entry);
        let Some(ending) = ending else { return JsValue::UNDEFINED };
        self.trace.overflow = ending.err().map(|overflow| overflow.to_string());
        to_js(&self.trace)
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.lab.progress()))
    }
}

impl Notebook {
    fn letters(&self, strand: &[Lit]) -> String {
        let mut letters = vec!['.'; self.cnf.variable_count() as usize];
        strand
            .iter()
            .for_each(|lit| letters[lit.var().index()] = if lit.is_positive() { 'T' } else { 'F' });
        letters.into_iter().collect()
    }
}
