//! `c t wmc` and `c p weight -3 0.25 0`, from the Model Counting Competition. To every other task they
//! are comments, so a flaw in them is an error only under `count`.

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};
use core::ops::Range;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{reader::Reader, words::Integer};
use crate::{
    formats::{Fault, Notice, ReadError, ratio, text::append},
    formula::{Problem, Task, Var, Weights},
};

#[derive(Default)]
pub(super) struct WeightLines {
    /// What a `c t` line says of whether the count is weighted.
    is_asked_for: Option<bool>,
    /// The weights when false and when true, and the first line that gave one.
    given: BTreeMap<Var, ([Option<BigRational>; 2], Range<usize>)>,
    flaw: Option<ReadError>,
}

impl Reader<'_> {
    /// After `c t`.
    pub(super) fn read_count_type(&mut self) {
        match &*self.text[self.words.next_in_line().span].to_ascii_lowercase() {
            "mc" | "pmc" => self.weight_lines.is_asked_for = Some(false),
            "wmc" | "pwmc" | "wpmc" => self.weight_lines.is_asked_for = Some(true),
            _ => {}
        }
    }

    /// After `c p weight`. `start` is where the line starts.
    pub(super) fn read_literal_weight(&mut self, start: usize) {
        if self.weight_lines.flaw.is_none() {
            self.weight_lines.flaw = self.take_literal_weight(start).err();
        }
    }

    fn take_literal_weight(&mut self, start: usize) -> Result<(), ReadError> {
        let word = self.words.next_in_line();
        let Some(Integer { magnitude: magnitude @ 1.., is_negative }) = word.integer else {
            return Err(self.unexpected(word, "the literal that has this weight", None));
        };
        let var = Var::from_index(self.within_limit(magnitude, &word)? - 1);
        let word = self.words.next_in_line();
        let Some(weight) = ratio::parse(&self.text[word.span.clone()]) else {
            return Err(self.unexpected(word, ratio::SPELLINGS, None));
        };
        let end = self.words.next_in_line();
        if !matches!(&self.text[end.span.clone()], "0" | "") {
            return Err(self.unexpected(end, "0 after the weight", None));
        }
        let span = start..word.span.end;
        let (sides, _) =
            self.weight_lines.given.entry(var).or_insert((Default::default(), span.clone()));
        if *sides[usize::from(!is_negative)].get_or_insert(weight.clone()) != weight {
            let message = "this literal already has another weight".into();
            return Err(ReadError::new(self.text, span, Fault::Invalid(message)));
        }
        Ok(())
    }

    /// Once the variables and the projection are known.
    pub(super) fn finish_literal_weights(&mut self) -> Result<Option<Weights>, ReadError> {
        let lines = core::mem::take(&mut self.weight_lines);
        if lines.given.is_empty() && lines.flaw.is_none() {
            return Ok((lines.is_asked_for == Some(true)).then(Weights::default));
        } else if let (Some(false), Some((_, span))) =
            (lines.is_asked_for, lines.given.values().next())
        {
            let message = "the line \"c t\" asks for a plain count, so the weights are not used; for a weighted one, write \"c t wmc\"";
            self.notices.push(Notice::warning(self.text, span.clone(), message));
            return Ok(None);
        }
        match self.completed(lines) {
            Err(flaw) if self.task != Some(Task::Count) => {
                let message = format!("{}; so no weight is used", flaw.fault);
                self.notices.push(Notice::warning(self.text, flaw.location.utf8, message));
                Ok(None)
            }
            weights => weights.map(Some),
        }
    }

    fn completed(&mut self, lines: WeightLines) -> Result<Weights, ReadError> {
        lines.flaw.map_or(Ok(()), Err)?;
        let (mut given, mut first_hidden, mut first_single) = (Vec::new(), None, None);
        for (var, (sides, span)) in lines.given {
            let invalid =
                |message| Err(ReadError::new(self.text, span.clone(), Fault::Invalid(message)));
            let (number, count) = (var.to_dimacs(), self.cnf.variable_count());
            if number > count {
                return invalid(format!(
                    "this is a weight for variable {number}, but the file has {count}"
                ));
            } else if self
                .projection
                .as_ref()
                .is_some_and(|shown| shown.binary_search(&var).is_err())
            {
                first_hidden.get_or_insert(span);
                continue;
            }
            let rest = |weight: &BigRational| BigRational::one() - weight;
            given.push((var, match sides {
                [Some(no), Some(yes)] => [no, yes],
                [Some(only), None] | [None, Some(only)] if only.is_negative() || rest(&only).is_negative() => {
                    return invalid("this weight is not from 0 to 1, so the opposite literal needs a weight too".into());
                }
                [no, yes] => {
                    first_single.get_or_insert(span);
                    let yes = yes.or(no.as_ref().map(rest)).unwrap_or_default();
                    [rest(&yes), yes]
                }
            }));
        }
        let remarks = [
            (first_hidden, "a variable outside the projection has no weight, so this is not used"),
            (
                first_single,
                "where only one literal of a variable has a weight, the other weighs 1 minus that",
            ),
        ];
        for (span, message) in remarks {
            span.into_iter().for_each(|span| self.note(span, message));
        }
        Ok(Weights::new(given, 0))
    }
}

/// The comments that keep the problem's weights in a file.
pub(super) fn lines(problem: &Problem) -> String {
    let Some(weights) = &problem.weights else { return String::new() };
    let mut text = format!("c t {}wmc\n", if problem.projection.is_some() { "p" } else { "" });
    for var in (0..problem.names.count()).map(Var::from_index) {
        if let Some([no, yes]) = weights.of(var).map(|sides| sides.each_ref().map(ratio::spell)) {
            append!(text, "c p weight {0} {yes} 0\nc p weight -{0} {no} 0\n", var.to_dimacs());
        }
    }
    text
}
