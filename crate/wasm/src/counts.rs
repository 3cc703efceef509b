//! What is said of a count beside its digits.

use satlab::{Answer, formats::ratio, formula::Problem};
use serde::Serialize;
use tsify::Tsify;

/// For the page and the command line.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Tally {
    /// As the Model Counting Competition names it.
    #[tsify(type = r#""mc" | "pmc" | "wmc" | "pwmc""#)]
    kind: &'static str,
    /// Of the size of the weighted count if there is one, or else of the count.
    log10: f64,
    /// The weighted count, to four digits.
    rounded: Option<String>,
    is_probability: bool,
}

/// The chance that a variable is true, given that the formula is.
#[derive(Serialize, Tsify)]
pub struct Marginal {
    name: String,
    /// A reduced fraction.
    fraction: String,
    /// The nearest floating-point number.
    value: f64,
}

pub fn tally(answer: &Answer, problem: &Problem) -> Option<Tally> {
    let (count, weight) = (answer.count.as_ref()?, answer.weighted_count.as_ref());
    let kinds = [["mc", "pmc"], ["wmc", "pwmc"]];
    Some(Tally {
        kind: kinds[usize::from(weight.is_some())][usize::from(problem.projection.is_some())],
        log10: weight.map_or_else(|| ratio::log10_of_whole(count), ratio::log10),
        rounded: weight.map(ratio::rounded),
        is_probability: weight.is_some() && problem.has_probabilities(),
    })
}

pub fn marginals(answer: &Answer, problem: &Problem) -> Option<Vec<Marginal>> {
    let marginals = answer.marginals.as_ref()?.iter().map(|(var, chance)| Marginal {
        name: problem.names.name(*var).into(),
        fraction: chance.to_string(),
        value: ratio::nearest(chance),
    });
    Some(marginals.collect())
}
