//! Why there is no model: conflicts and proofs.

use std::sync::Arc;

use js_sys::Uint8Array;
use satlab::{
    Work,
    blame::{Blame, Culprit},
    check::drat::Checker,
    formats::{self, Location, dimacs},
    formula::model::Model,
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{Bulk, from_js, to_js},
    clock::{Stats, Stopwatch, WorkProgress},
    failure::{Failure, Place},
    input::Input,
    reading::Text,
};

#[wasm_bindgen]
pub struct ConflictSearch {
    search: Blame,
    model: Option<Arc<Model>>,
    stopwatch: Stopwatch,
    is_finished: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ConflictReply {
    /// Absent if the search was stopped before it had one, or if there is a model.
    constraints: Option<Vec<Constraint>>,
    is_minimal: bool,
    /// If not, they are premises that imply the conclusion.
    is_contradiction: bool,
    /// In a model: the unknowns that each constraint is about.
    unknowns: Vec<Vec<u32>>,
}

#[wasm_bindgen]
impl ConflictSearch {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, text: Ts<Text>) -> Result<ConflictSearch, Failure> {
        Ok(Self {
            model: input.problem.model.clone(),
            search: Blame::start(input.problem, from_js(text)?.content(), input.format)?,
            stopwatch: input.stopwatch,
            is_finished: false,
        })
    }

    pub fn advance(&mut self) -> bool {
        self.is_finished = self.stopwatch.slice(|budget| self.search.advance(budget)).is_some();
        self.is_finished
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.stopwatch.progress(self.search.progress()))
    }

    pub fn reply(&self) -> Result<Ts<ConflictReply>, Failure> {
        let found = self.search.so_far()?;
        let constraint =
            |part: &Culprit| Constraint::new(part.index, &part.location, self.model.as_deref());
        let traced = found.iter().flat_map(|found| &found.parts).filter(|_| self.model.is_some());
        Ok(to_js(&ConflictReply {
            constraints: found.as_ref().map(|found| found.parts.iter().map(constraint).collect()),
            unknowns: traced.map(|part| part.unknowns.clone()).collect(),
            is_minimal: self.is_finished,
            is_contradiction: found.is_some_and(|found| found.conflict),
        }))
    }
}

#[wasm_bindgen]
pub struct ProofCheck {
    checker: Checker,
    stopwatch: Stopwatch,
    /// With the flaw, if there is one.
    verdict: Option<Result<(), String>>,
}

#[derive(Deserialize, Tsify)]
pub struct ProofRequest {
    proof: Bulk<Uint8Array>,
}

#[derive(Serialize, Tsify)]
pub struct ProofVerdict {
    /// `unknown` if the check was stopped.
    #[tsify(type = r#""verified" | "rejected" | "unknown""#)]
    status: &'static str,
    /// Why it is rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    flaw: Option<String>,
    stats: Stats,
}

#[wasm_bindgen]
impl ProofCheck {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, request: Ts<ProofRequest>) -> Result<ProofCheck, Failure> {
        let checker = Checker::new(input.searched_clauses()?, from_js(request)?.proof.0.to_vec());
        Ok(Self { checker, stopwatch: input.stopwatch, verdict: None })
    }

    pub fn advance(&mut self) -> bool {
        let verdict = self.stopwatch.slice(|budget| self.checker.advance(budget));
        self.verdict = verdict.map(|verdict| verdict.map_err(|flaw| flaw.to_string()));
        self.verdict.is_some()
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.stopwatch.progress(self.checker.progress()))
    }

    pub fn reply(&self) -> Ts<ProofVerdict> {
        let (status, flaw) = match self.verdict.clone() {
            Some(Ok(())) => ("verified", None),
            Some(Err(flaw)) => ("rejected", Some(flaw)),
            None => ("unknown", None),
        };
        to_js(&ProofVerdict {
            status,
            flaw,
            stats: self.stopwatch.progress(self.checker.progress()).stats,
        })
    }
}

/// The clauses that a proof for the input's task refutes.
#[wasm_bindgen]
pub fn refuted(input: Input) -> Result<String, Failure> {
    Ok(formats::legend("c", &input.problem.names) + &dimacs::write(&input.searched_clauses()?))
}

/// A constraint or clause of the input, or a conjunct of one.
#[derive(Serialize, Tsify)]
pub struct Constraint {
    /// Its position among all of them, from 0.
    index: usize,
    #[serde(flatten)]
    place: Place,
    /// In a model: which ground constraint it is, as in `line 7, with r = 3`.
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
}

impl Constraint {
    fn new(index: usize, location: &Location, model: Option<&Model>) -> Self {
        Self {
            index,
            place: location.into(),
            description: model.map(|own| own.describe(index, location.line)),
        }
    }
}

#[derive(Deserialize, Tsify)]
pub struct LocateRequest {
    /// Their indices, in ascending order.
    constraints: Vec<usize>,
}

/// `text` is what `input` was read from.
#[wasm_bindgen]
pub fn locate(
    input: Input,
    text: Ts<Text>,
    request: Ts<LocateRequest>,
) -> Result<Vec<Ts<Constraint>>, Failure> {
    let (text, indices) = (from_js(text)?.content(), from_js(request)?.constraints);
    let locations = formats::locate(&text, input.format, &input.problem, &indices)?;
    let located = indices.into_iter().zip(&locations);
    Ok(located
        .map(|(index, location)| {
            to_js(&Constraint::new(index, location, input.problem.model.as_deref()))
        })
        .collect())
}
