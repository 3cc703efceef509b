//! A run that JavaScript advances in slices.

use std::rc::Rc;

use satlab::{Budget, Refusal, Run, formula::Problem, solve::cdcl::SHORT_SEARCH_CONFLICTS};
use serde::Serialize;
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

use crate::{
    assignments::Assignments, failure::Failure, input::Input, report::Report, settings::Settings,
    to_js,
};

#[wasm_bindgen]
pub struct Solving {
    problem: Rc<Problem>,
    run: Run,
}

#[derive(Serialize)]
struct Answer {
    status: &'static str,
    model: Option<Assignments>,
    models: Option<Assignments>,
    count: Option<String>,
    cost: Option<String>,
    broken: Option<Vec<usize>>,
    backbone: Option<Assignments>,
    limit: Option<String>,
    winner: Option<&'static str>,
}

/// No method of the starter edition gives such a number, and printing one takes 10 KB of code.
fn decimal(number: impl ToString) -> Option<String> {
    cfg!(feature = "full").then(|| number.to_string())
}

/// What a run has found since it was last asked.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct News {
    rows: Option<Assignments>,
    best: Option<Best>,
    lower_bound: Option<String>,
    proof: Option<ByteBuf>,
    clauses: Option<ByteBuf>,
}

#[derive(Serialize)]
struct Best {
    model: Assignments,
    cost: Option<String>,
    broken: Vec<usize>,
}

#[wasm_bindgen]
impl Solving {
    #[wasm_bindgen(constructor)]
    pub fn start(input: &Input, settings: &Settings) -> Result<Solving, Failure> {
        Ok(Self::of(input, Run::start(Rc::clone(&input.problem), &settings.options)?))
    }

    pub fn can_spread(&self) -> bool {
        self.run.can_spread()
    }

    pub fn method(&self) -> String {
        self.run.method().name.into()
    }

    pub fn notices(&self) -> Vec<String> {
        self.run.notices().into_iter().map(String::from).collect()
    }

    /// The answer, or `undefined` if `ticks` were not enough.
    pub fn advance(&mut self, ticks: u32) -> Result<JsValue, Failure> {
        let answer = self.run.advance(&mut Budget::new(ticks.into()))?;
        if !cfg!(feature = "full") && self.needs_full_edition() {
            return Err(Refusal::LeftOut.into());
        }
        let problem = &*self.problem;
        Ok(to_js(&answer.map(|answer| {
            let winning_move =
                answer.winning_move.map(|lits| Assignments::of_literals(&lits, problem));
            let rows = answer.rows.map(|rows| Assignments::of_list(&rows, problem));
            Answer {
                status: answer.status.name(),
                model: answer
                    .model
                    .map(|model| Assignments::of_model(model, problem))
                    .or(winning_move),
                models: answer.models.map(|models| Assignments::of_list(&models, problem)).or(rows),
                count: answer.count.and_then(decimal),
                cost: answer.cost.and_then(decimal),
                broken: answer.broken,
                backbone: answer.backbone.map(|lits| Assignments::of_literals(&lits, problem)),
                limit: answer.limit,
                winner: answer.winner,
            }
        })))
    }

    pub fn give_clauses(&mut self, bytes: &[u8]) {
        let numbers: Vec<_> =
            bytes.as_chunks().0.iter().map(|&word| i32::from_le_bytes(word)).collect();
        self.run.give_clauses(&numbers);
    }

    pub fn is_proving(&self) -> bool {
        self.run.is_proving()
    }

    pub fn take_news(&mut self) -> Result<JsValue, Failure> {
        let (rows, proof, problem) = (self.run.take_rows(), self.run.take_proof(), &*self.problem);
        let clauses: Vec<u8> =
            self.run.take_clauses().into_iter().flat_map(i32::to_le_bytes).collect();
        Ok(to_js(&News {
            clauses: (!clauses.is_empty()).then(|| clauses.into()),
            rows: (!rows.is_empty()).then(|| Assignments::of_list(&rows, problem)),
            best: self.run.take_best()?.map(|best| Best {
                model: Assignments::of_model(best.model, problem),
                cost: decimal(best.cost),
                broken: best.broken,
            }),
            lower_bound: self.run.lower_bound().and_then(decimal),
            proof: (!proof.is_empty()).then(|| proof.into()),
        }))
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.run.progress()))
    }
}

impl Solving {
    /// The starter lacks the techniques for a long search. So that both editions give the same
    /// answers, the search starts again in the full one, and a proof is only ever written there.
    fn needs_full_edition(&self) -> bool {
        let is_long =
            |&(name, count): &(&str, u64)| name == "conflicts" && count >= SHORT_SEARCH_CONFLICTS;
        self.run.is_proving() || self.run.progress().counters.iter().any(is_long)
    }

    pub(crate) fn of(input: &Input, run: Run) -> Self {
        Self { problem: Rc::clone(&input.problem), run }
    }
}
