//! A run that JavaScript advances in slices.

use std::rc::Rc;

use js_sys::{Int32Array, Uint8Array};
use satlab::{Run, Status, Task};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    answer::{Answer, Assignments},
    boundary::{Bulk, to_js},
    clock::WorkProgress,
    failure::Failure,
    input::Input,
    options::{SearchOptions, options_of},
    parallel::decode,
};

#[wasm_bindgen]
pub struct Solving {
    input: Input,
    run: Run,
    answer: Option<satlab::Answer>,
}

/// How a run has started.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RunPlan {
    /// With `auto` filled in.
    method: &'static str,
    is_proving: bool,
    /// Whether workers could share its search.
    can_spread: bool,
    /// Whether other solvers could race it. A proof must come from one.
    can_race: bool,
    /// Whether it has a best model so far, for which one more solver is of use from the start.
    is_anytime: bool,
}

/// How a run stands. Its rows, proof and clauses are those since the last report.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RunReport {
    progress: WorkProgress,
    notices: Vec<&'static str>,
    /// The answer at the end. Before that it is `unknown`, with any model that is the best so far.
    #[serde(default)]
    answer: Option<Answer>,
    #[serde(default)]
    lower_bound: Option<String>,
    /// The same for an objective, in the user's own sign.
    #[serde(default)]
    objective_bound: Option<String>,
    #[serde(default)]
    rows: Option<Assignments>,
    #[serde(default)]
    #[tsify(type = "Uint8Array<ArrayBuffer> | undefined")]
    proof: Option<Bulk<Uint8Array>>,
    /// For the other members of a race.
    #[serde(default)]
    clauses: Option<Bulk<Int32Array>>,
}

#[wasm_bindgen]
impl Solving {
    /// Given what workers have `merged`, it only checks that.
    #[wasm_bindgen(constructor)]
    pub fn start(
        input: Input,
        options: Ts<SearchOptions>,
        merged: Option<Vec<u8>>,
    ) -> Result<Solving, Failure> {
        let (problem, options) = (Rc::clone(&input.problem), options_of(options, input.task())?);
        let run = match merged {
            Some(bytes) => Run::concluding(problem, &options, decode(&bytes)),
            None => Run::start(problem, &options),
        }?;
        Ok(Self { input, run, answer: None })
    }

    pub fn plan(&self) -> Ts<RunPlan> {
        let run = &self.run;
        to_js(&RunPlan {
            method: run.method().name,
            is_proving: run.is_proving(),
            can_spread: run.can_spread(),
            can_race: matches!(run.task(), Task::Sat | Task::Valid | Task::MaxSat)
                && !run.is_proving(),
            is_anytime: run.task() == Task::MaxSat,
        })
    }

    /// Whether it has ended.
    pub fn advance(&mut self) -> Result<bool, Failure> {
        let slice = self.input.stopwatch.slice(|budget| self.run.advance(budget).transpose());
        self.answer = slice.transpose()?;
        Ok(self.answer.is_some())
    }

    #[wasm_bindgen(js_name = giveClauses)]
    pub fn give_clauses(&mut self, clauses: &[i32]) {
        self.run.give_clauses(clauses);
    }

    pub fn report(&mut self) -> Result<Ts<RunReport>, Failure> {
        let (run, problem) = (&mut self.run, &*self.input.problem);
        let (rows, proof, clauses) = (run.take_rows(), run.take_proof(), run.take_clauses());
        let answer = self.answer.take().or(run.take_best()?.map(Into::into));
        let is_open = answer.as_ref().is_none_or(|answer| answer.status == Status::Unknown);
        let bound = run.lower_bound().filter(|_| is_open);
        Ok(to_js(&RunReport {
            objective_bound: problem
                .objective()
                .zip(bound)
                .map(|(own, bound)| own.at(&bound.into()).to_string()),
            answer: answer.map(|answer| Answer::new(answer, problem)),
            lower_bound: bound.map(|bound| bound.to_string()),
            rows: (!rows.is_empty()).then(|| Assignments::of_list(&rows, problem)),
            proof: (!proof.is_empty()).then(|| Bulk(proof[..].into())),
            clauses: (!clauses.is_empty()).then(|| Bulk(clauses[..].into())),
            notices: run.notices(),
            progress: self.input.stopwatch.progress(run.progress()),
        }))
    }
}
