//! Resolution refutations: satlab's own, and a student's.

use satlab::{
    convert::forms::Helper,
    formats::language::Notation,
    formula::Lit,
    refutation::{self, NoRefutation, Refutation, Turn},
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    clock::{Sliced, sliced_class},
    failure::{ErrorKind, Failure, Place},
    input::Input,
    reading::Text,
};

/// An input clause, or the resolvent of two earlier steps.
#[derive(Serialize, Tsify)]
pub struct RefutationStep {
    /// Literals such as `a` and `!a`, or for DIMACS `3` and `!3`.
    clause: Vec<String>,
    /// For a resolvent: the indices of its parents, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<[usize; 2]>,
    /// For an input clause: the part of the text that it comes from.
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
}

#[derive(Serialize, Tsify)]
pub struct Sheet {
    steps: Vec<RefutationStep>,
    /// Each step's clause and its reason, for the eye.
    wording: Vec<[String; 2]>,
    helpers: Vec<Helper>,
    text: String,
    latex: String,
}

impl From<Refutation> for Sheet {
    fn from(refutation: Refutation) -> Self {
        let Refutation { lines, sources, names, .. } = &refutation;
        let literal = |lit: &Lit| {
            format!("{}{}", if lit.is_positive() { "" } else { "!" }, names.name(lit.var()))
        };
        let step = |at: usize| RefutationStep {
            clause: lines[at].clause.iter().map(literal).collect(),
            from: lines[at].from,
            place: sources.get(at).map(|source| (&source.location).into()),
        };
        let wording = |at: usize| {
            [
                refutation.clause_text(&lines[at].clause, Notation::Unicode),
                refutation.reason(at, Notation::Unicode),
            ]
        };
        Self {
            steps: (0..lines.len()).map(step).collect(),
            wording: (0..lines.len()).map(wording).collect(),
            text: refutation.text(Notation::Ascii),
            latex: refutation.text(Notation::Latex),
            helpers: refutation.helpers,
        }
    }
}

impl From<NoRefutation> for Failure {
    fn from(cause: NoRefutation) -> Self {
        let kind = match cause {
            NoRefutation::TooLong => ErrorKind::Limit,
            NoRefutation::Satisfiable => ErrorKind::Unsupported,
            _ => ErrorKind::Internal,
        };
        Self::new(kind, cause.to_string())
    }
}

sliced_class!(Refuting, refutation::Refuting);

#[wasm_bindgen]
impl Refuting {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, text: Ts<Text>) -> Result<Refuting, Failure> {
        let text = from_js(text)?.content();
        let search =
            refutation::Refuting::start(&input.problem, &text, input.format, input.task())?;
        Ok(Self(Sliced::new(search, input.stopwatch)))
    }

    pub fn reply(&mut self) -> Result<Ts<Sheet>, Failure> {
        Ok(to_js(&self.0.output()?.into()))
    }
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PracticeRequest {
    /// As in a link: the numbers of two clauses, from 1, for each move, between commas or underscores.
    moves: String,
    wants_hint: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Practice {
    sheet: Sheet,
    /// Why a move gave no new clause. Those after it are not made.
    objection: Option<String>,
    is_solved: bool,
    /// How many resolvents satlab's own refutation has.
    par: usize,
    /// The indices of two clauses to resolve, and how many moves are enough from here.
    hint: Option<([usize; 2], usize)>,
}

sliced_class!(Practising, refutation::Practising);

#[wasm_bindgen]
impl Practising {
    #[wasm_bindgen(constructor)]
    pub fn start(
        input: Input,
        text: Ts<Text>,
        request: Ts<PracticeRequest>,
    ) -> Result<Practising, Failure> {
        let (request, text, mut turn) =
            (from_js(request)?, from_js(text)?.content(), Turn::default());
        let index = |word: &str| word.trim().parse::<usize>().ok()?.checked_sub(1);
        let indices = Vec::from_iter(request.moves.split([',', '_']).map_while(index));
        turn.moves = indices.as_chunks().0.into();
        turn.wants_hint = request.wants_hint;
        let work = refutation::Practising::start(&input.problem, &text, input.format, turn)?;
        Ok(Self(Sliced::new(work, input.stopwatch)))
    }

    pub fn reply(&mut self) -> Result<Ts<Practice>, Failure> {
        let refutation::Practice { sheet, objection, is_solved, par, hint, .. } =
            self.0.output()?;
        let hint = hint.map(|hint| (hint.pair, hint.moves_left));
        Ok(to_js(&Practice { sheet: sheet.into(), objection, is_solved, par, hint }))
    }
}
