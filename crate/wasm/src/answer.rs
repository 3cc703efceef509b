//! An answer, with its rows of values packed.

use std::borrow::Cow;

use js_sys::Uint8Array;
use satlab::{
    Status,
    formula::{Lit, Problem, Var},
};
use serde::Serialize;
use tsify::Tsify;

use crate::{
    boundary::Bulk,
    counts::{self, Marginal, Tally},
    model::Solutions,
};

/// The byte for a variable that a row leaves open.
pub const OPEN: u8 = 2;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Answer {
    status: Status,
    /// The model for `sat` and `optimal`, the counterexample for `invalid`, or the best so far of an
    /// unfinished `maxsat`: all checked against the input. For `qbf`, the first player's winning move.
    model: Option<Assignments>,
    /// For `enumerate`: the models, over the projection's variables if there is one.
    models: Option<Assignments>,
    /// For `backbone`: the variables that have the same value in every model.
    backbone: Option<Assignments>,
    /// For `count`, and for `enumerate` if the list is complete. In decimal, as it may be huge.
    count: Option<String>,
    /// For `count`, if literals have weights: the sum of the models' weights, as a reduced fraction
    /// such as `1/2`, or a whole number.
    weighted_count: Option<String>,
    /// Beside that, if they were asked for and the weights are probabilities.
    marginals: Option<Vec<Marginal>>,
    tally: Option<Tally>,
    /// For `qbf`: whether the winning move still won when the rest was solved again with it fixed.
    /// That is given up after a fraction of a second.
    move_checked: Option<bool>,
    /// For `maxsat`: the weight that the model breaks, in decimal.
    cost: Option<String>,
    /// For `maxsat` on a model with an objective: its value, in decimal and in the user's own sign.
    objective: Option<String>,
    /// For `maxsat`: the indices of the soft constraints that the model breaks.
    broken: Option<Vec<usize>>,
    /// The limit at which the run ended.
    limit: Option<String>,
    /// For `boards`: which search won, `join`, `ledger` or `random`.
    winner: Option<&'static str>,
    /// The argument that showed that there is no model, if search alone did not.
    certificate: Option<Certificate>,
}

/// A short argument that the checker has verified.
#[derive(Serialize, Tsify)]
pub struct Certificate {
    #[tsify(type = "\"parity\" | \"pigeonhole\"")]
    kind: &'static str,
    /// The argument, for a student.
    sentence: String,
}

impl Answer {
    pub fn new(answer: satlab::Answer, problem: &Problem) -> Self {
        let (tally, marginals) =
            (counts::tally(&answer, problem), counts::marginals(&answer, problem));
        let literals = |lits: Vec<Lit>| Assignments::of_literals(&lits, problem);
        let model = answer.model.map(|model| Assignments::of_model(model, problem));
        let rows = answer.rows.map(|rows| Assignments::of_list(&rows, problem));
        Self {
            status: answer.status,
            tally,
            marginals,
            weighted_count: answer.weighted_count.map(|weight| weight.to_string()),
            move_checked: answer.winning_move.is_some().then_some(answer.is_move_checked),
            model: model.or(answer.winning_move.map(literals)),
            models: answer.models.map(|models| Assignments::of_list(&models, problem)).or(rows),
            backbone: answer.backbone.map(literals),
            count: answer.count.map(|count| count.to_string()),
            objective: problem
                .objective()
                .zip(answer.cost.as_ref())
                .map(|(own, cost)| own.at(cost).to_string()),
            cost: answer.cost.map(|cost| cost.to_string()),
            broken: answer.broken.filter(|_| problem.objective().is_none()),
            limit: answer.limit,
            winner: answer.winner,
            certificate: answer
                .certificate
                .map(|own| Certificate { kind: own.name(), sentence: own.sentence() }),
        }
    }
}

/// Rows of values, in a form that is cheap to post even with millions of variables.
#[derive(Serialize, Tsify)]
pub struct Assignments {
    /// One a line; nothing if the variables are all there and go by their DIMACS numbers.
    names: Option<String>,
    rows: usize,
    /// Row after row: 0 for false, 1 for true and 2 for either.
    values: Bulk<Uint8Array>,
    /// For a model: the same rows, as values of its unknowns.
    #[serde(default)]
    solutions: Option<Solutions>,
}

impl Assignments {
    fn of_model(model: Vec<bool>, problem: &Problem) -> Self {
        Self::new(&[model], problem, None)
    }

    pub fn of_named(model: Vec<(Cow<'_, str>, bool)>) -> Self {
        let (names, values): (Vec<_>, Vec<u8>) =
            model.into_iter().map(|(name, value)| (name, u8::from(value))).unzip();
        Self {
            names: Some(names.join("\n")),
            rows: 1,
            values: Bulk(values[..].into()),
            solutions: None,
        }
    }

    /// Over the projection, if there is one.
    pub fn of_list<V: Copy + Into<Option<bool>>>(rows: &[Vec<V>], problem: &Problem) -> Self {
        Self::new(rows, problem, problem.projection.as_ref())
    }

    fn of_literals(lits: &[Lit], problem: &Problem) -> Self {
        let (variables, values): (_, Vec<bool>) =
            lits.iter().map(|lit| (lit.var(), lit.is_positive())).unzip();
        Self::new(&[values], problem, Some(&variables))
    }

    fn new<V: Copy + Into<Option<bool>>>(
        rows: &[Vec<V>],
        Problem { names, model, .. }: &Problem,
        shown: Option<&Vec<Var>>,
    ) -> Self {
        let listed: Option<Vec<_>> = match shown {
            Some(shown) => Some(shown.iter().map(|&var| names.name(var)).collect()),
            None => (!names.are_numbers()).then(|| names.iter().collect()),
        };
        let values: Vec<u8> =
            rows.iter().flatten().map(|&value| value.into().map_or(OPEN, u8::from)).collect();
        let truths = rows.iter().map(|row| {
            let mut truths = vec![None; names.count() as usize];
            for (column, &value) in row.iter().enumerate() {
                truths[shown.map_or(column, |shown| shown[column].index())] = value.into();
            }
            move |var: Var| truths[var.index()]
        });
        Self {
            solutions: model.as_ref().map(|model| Solutions::new(model, truths)),
            names: listed.map(|names| names.join("\n")),
            rows: rows.len(),
            values: Bulk(values[..].into()),
        }
    }
}
