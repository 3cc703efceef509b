//! The way to a shortest form, as a student would write it down.

use alloc::{format, string::String, vec, vec::Vec};

use serde::Serialize;

use super::{ShortestForm, cover, table::Row, terms::Term};
use crate::{
    convert::forms::{Conversion, Step},
    formats::{language::Speller, text::joined},
    formula::Names,
    work::Pace,
};

/// A longer list is cut short.
const LISTED_BYTES: usize = 3_000;
/// The most variables, assignments and primes of a chart.
const CHART: (usize, usize, usize) = (8, 40, 30);

/// The prime implicant chart.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Chart {
    /// Those that the formula depends on.
    pub variables: Vec<String>,
    /// The assignments to cover, as bits: the models for a DNF, and the others for a CNF.
    pub columns: Vec<String>,
    /// One for each prime.
    pub rows: Vec<ChartRow>,
}

/// A prime term or clause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ChartRow {
    /// In Unicode.
    pub text: String,
    /// For each column.
    pub covers: Vec<bool>,
    /// Whether some column has no other.
    pub is_essential: bool,
    /// Whether the result has it.
    pub is_chosen: bool,
}

pub(super) struct Workings {
    primes: Vec<Term>,
    /// `None` if the primes are too many, and only the chosen ones are there.
    is_essential: Option<Vec<bool>>,
    is_chosen: Vec<bool>,
    pub is_minimal: bool,
}

impl Workings {
    pub fn irredundant(primes: Vec<Term>) -> Self {
        Self { is_chosen: vec![true; primes.len()], primes, is_essential: None, is_minimal: false }
    }

    /// `known` is some cover, in case the search for the best one does not get as far.
    pub async fn covering(
        primes: Vec<Term>,
        rows: Vec<Row>,
        known: &[Term],
        ticks: u64,
        pace: &Pace,
    ) -> Self {
        let (lengths, mut is_essential) =
            (Vec::from_iter(primes.iter().map(Vec::len)), vec![false; primes.len()]);
        rows.iter()
            .filter(|row| row.len() == 1)
            .for_each(|row| is_essential[row[0] as usize] = true);
        let (mut is_chosen, is_minimal) = cover::cheapest(&rows, &lengths, ticks, pace).await;
        if known.len() < is_chosen.iter().filter(|&&own| own).count() {
            is_chosen = primes.iter().map(|prime| known.binary_search(prime).is_ok()).collect();
        }
        Self { primes, is_essential: Some(is_essential), is_chosen, is_minimal }
    }

    pub fn chosen(&self) -> impl Iterator<Item = &Term> {
        self.primes
            .iter()
            .zip(&self.is_chosen)
            .filter(|(_, is_chosen)| **is_chosen)
            .map(|(term, _)| term)
    }

    pub fn steps(&self, form: ShortestForm, conversion: &Conversion) -> Vec<Step> {
        let speller = Speller::of(&conversion.problem.names);
        let list = |is_listed: &dyn Fn(usize) -> bool, is_marked: &dyn Fn(usize) -> bool| {
            let mut text = String::new();
            for prime in (0..self.primes.len()).filter(|&prime| is_listed(prime)) {
                let comma = if text.is_empty() { "" } else { ",  " };
                if text.len() > LISTED_BYTES {
                    return text + comma + "…";
                }
                let mark = if is_marked(prime) { "\u{1}" } else { "" };
                text +=
                    &format!("{comma}{mark}{}{mark}", spelt(&self.primes[prime], form, &speller));
            }
            if text.is_empty() { "none".into() } else { text }
        };
        let step = |[rule, law]: [&'static str; 2], before, after| Step {
            rule,
            law,
            before,
            after,
            adds: String::new(),
            circuit: None,
        };
        let (input, all) = (conversion.input(LISTED_BYTES), list(&|_| true, &|_| false));
        let Some(is_essential) = &self.is_essential else {
            let rule = [
                "Find an irredundant cover",
                "The primes are too many to list. These are enough, and none can be dropped.",
            ];
            return vec![step(rule, input, all)];
        };
        let [finding, taking] = match form {
            ShortestForm::Dnf => [
                [
                    "Find the prime implicants",
                    "Terms that imply the formula, and would not with a literal less.",
                ],
                [
                    "Take the essential ones",
                    "Each is the only one that covers some model, so every cover has it.",
                ],
            ],
            ShortestForm::Cnf => [
                [
                    "Find the prime implicates",
                    "Clauses that the formula implies, and would not with a literal less.",
                ],
                [
                    "Take the essential ones",
                    "Each is the only one that rules some assignment out, so every cover has it.",
                ],
            ],
        };
        let essential = |prime: usize| is_essential[prime];
        let added = |prime: usize| self.is_chosen[prime] && !is_essential[prime];
        let covering = match (self.is_minimal, (0..self.primes.len()).any(added)) {
            (_, false) => ["Drop the rest", "The essential ones leave nothing to cover."],
            (true, _) => [
                "Cover the rest",
                "Of the others, the fewest that cover what is left, and then the shortest.",
            ],
            (false, _) => [
                "Cover the rest",
                "Others that cover what is left, with none to spare. Fewer may be enough.",
            ],
        };
        vec![
            step(finding, input, all),
            step(taking, list(&|_| true, &essential), list(&essential, &|_| false)),
            step(
                covering,
                list(&|prime| !essential(prime), &added),
                list(&|prime| self.is_chosen[prime], &added),
            ),
        ]
    }

    pub fn chart(&self, form: ShortestForm, names: &Names) -> Option<Chart> {
        let is_essential = self.is_essential.as_ref().filter(|_| self.primes.len() <= CHART.2)?;
        let mut variables = Vec::from_iter(self.primes.iter().flatten().map(|lit| lit.var()));
        variables.sort_unstable();
        variables.dedup();
        let width = Some(variables.len()).filter(|width| (1..=CHART.0).contains(width))?;
        let covers = |term: &Term, column: u32| {
            let bit = |var| column >> (width - 1 - variables.partition_point(|&own| own < var)) & 1;
            term.iter().all(|lit| (bit(lit.var()) == 1) == lit.is_positive())
        };
        let columns =
            (0..1 << width).filter(|&column| self.primes.iter().any(|term| covers(term, column)));
        let (columns, speller) = (Vec::from_iter(columns), Speller::of(names));
        let row = |(prime, term): (usize, &Term)| ChartRow {
            text: spelt(term, form, &speller),
            covers: columns.iter().map(|&column| covers(term, column)).collect(),
            is_essential: is_essential[prime],
            is_chosen: self.is_chosen[prime],
        };
        (columns.len() <= CHART.1).then(|| Chart {
            variables: variables.iter().map(|&var| speller.variable(var).into()).collect(),
            columns: columns.iter().map(|column| format!("{column:0width$b}")).collect(),
            rows: self.primes.iter().enumerate().map(row).collect(),
        })
    }
}

/// The term, or for a CNF the clause that rules it out.
fn spelt(term: &Term, form: ShortestForm, speller: &Speller<'_>) -> String {
    let (joiner, nothing) =
        if form == ShortestForm::Dnf { (" ∧ ", "⊤") } else { (" ∨ ", "⊥") };
    let sign = |is_positive| if is_positive == (form == ShortestForm::Dnf) { "" } else { "¬" };
    let text = joined(term.iter(), joiner, |lit| {
        format!("{}{}", sign(lit.is_positive()), speller.variable(lit.var()))
    });
    if text.is_empty() { nothing.into() } else { text }
}
