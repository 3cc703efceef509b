//! The clauses that a refutation starts from, and the way back from each to the text.

use alloc::{borrow::Cow, format, string::String, vec, vec::Vec};
use core::ops::Range;

use super::Refutation;
use crate::{
    convert::{Clausal, ConvertError, forms::Helper},
    formats::{self, Format, Location, language::Sketch},
    formula::{Body, Constraint, Formula, NodeId, Op, Problem, Task, Var},
    work::{Inference, Refusal},
};

/// A meaning that is longer than this is cut short.
const MEANING_BYTES: usize = 400;

/// Where an input clause is from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// Of a constraint, a premise, or a conjunct of one; or of what is negated.
    pub location: Location,
    /// Such as `line 7, with r = 3` or `line 4, negated`.
    pub description: String,
}

struct Part {
    /// The constraints that it is, or is within. Only a negated part has more than one.
    constraints: Range<usize>,
    span: Range<usize>,
    is_negated: bool,
}

pub(super) struct Sources {
    pub clausal: Clausal,
    /// One for each root.
    parts: Vec<Part>,
    problem: Problem,
    format: Format,
}

impl Sources {
    pub fn of(problem: &Problem, text: &str, format: Format, task: Task) -> Result<Self, Refusal> {
        let problem = problem.posed_for(task).map_or(Cow::Borrowed(problem), Cow::Owned);
        if problem.is_quantified() {
            return Err(ConvertError::HasQuantifiers("refutation").into());
        }
        let mut formula = problem.denied().to_formula(false);
        let (roots, parts): (Vec<_>, _) = if task == Task::Valid && problem.argument.is_none() {
            let whole = negated(&mut formula, problem.model.as_ref().map(|_| 0..text.len()));
            [whole].into_iter().unzip()
        } else {
            conjuncts(&formula, text, format, problem.argument.is_some()).into_iter().unzip()
        };
        let clausal = Clausal::of(problem.names.count(), &formula.dag, &roots)?;
        Ok(Self { clausal, parts, problem: problem.into_owned(), format })
    }

    /// What the variable stands for, if it is a helper.
    pub fn subformula(&self, var: Var) -> Option<NodeId> {
        Some(self.clausal.helpers[var.index().checked_sub(self.problem.names.count() as usize)?])
    }

    /// Names the helpers that the lines use, and finds their `inputs` in the text.
    pub fn explain(&self, mut lines: Vec<Inference>, inputs: &[usize], text: &str) -> Refutation {
        let (mut names, mut serial) = (self.problem.names.clone(), 1);
        let lits = lines.iter().flat_map(|line| &line.clause);
        let mut used =
            Vec::from_iter(lits.filter_map(|lit| Some((lit.var(), self.subformula(lit.var())?))));
        used.sort_unstable();
        used.dedup();
        let renamed = Vec::from_iter(used.iter().map(|_| names.add_fresh("t", &mut serial)));
        for lit in lines.iter_mut().flat_map(|line| &mut line.clause) {
            if let Ok(position) = used.binary_search_by_key(&lit.var(), |&(var, _)| var) {
                *lit = renamed[position].lit(lit.is_positive());
            }
        }
        let sketch = Sketch::of(&self.clausal.dag, &names);
        let helper = |(&(_, node), &var): (&(Var, NodeId), &Var)| Helper {
            name: names.name(var).into(),
            meaning: sketch.lines([node], MEANING_BYTES),
        };
        let helpers = used.iter().zip(&renamed).map(helper).collect();
        let parts = Vec::from_iter(inputs.iter().map(|&own| &self.parts[self.clausal.owners[own]]));
        let locations = Location::of_any(text, self.spans(&parts, text).into_iter());
        let sources = parts.into_iter().zip(locations).map(|(part, location)| {
            let description = match &self.problem.model {
                _ if part.is_negated => format!("line {}, negated", location.line),
                Some(model) => model.describe(part.constraints.start, location.line),
                None => format!("line {}", location.line),
            };
            Source { location, description }
        });
        Refutation { lines, sources: sources.collect(), names, helpers }
    }

    /// Clauses keep no places, so their text is read again.
    fn spans(&self, parts: &[&Part], text: &str) -> Vec<Range<usize>> {
        if matches!(self.problem.body, Body::Formula(_)) {
            return parts.iter().map(|part| part.span.clone()).collect();
        }
        let ends = |part: &Part| [part.constraints.start, part.constraints.end.saturating_sub(1)];
        let indices = Vec::from_iter(parts.iter().flat_map(|part| ends(part)));
        let found = formats::locate(text, self.format, &self.problem, &indices).unwrap_or_default();
        let span = |position: usize| match found.get(2 * position..2 * position + 2) {
            Some([first, last]) => first.utf8.start..last.utf8.end,
            _ => 0..0,
        };
        (0..parts.len()).map(span).collect()
    }
}

/// That some hard constraint fails.
fn negated(formula: &mut Formula, span: Option<Range<usize>>) -> (NodeId, Part) {
    let lines = &formula.constraints;
    let is_hard = |line: &Constraint| line.weight.is_none();
    let (constraints, own_span) =
        match lines.iter().position(is_hard).zip(lines.iter().rposition(is_hard)) {
            Some((first, last)) => (first..last + 1, lines[first].span.start..lines[last].span.end),
            None => (0..0, 0..0),
        };
    let whole = formula.dag.all(&Vec::from_iter(formula.hard_roots()));
    let part = Part { constraints, span: span.unwrap_or(own_span), is_negated: true };
    (formula.dag.being(whole, false), part)
}

/// The hard constraints, each cut at its "and"s if the text shows them.
fn conjuncts(
    formula: &Formula,
    text: &str,
    format: Format,
    is_denied: bool,
) -> Vec<(NodeId, Part)> {
    let lines = &formula.constraints;
    let hard = (0..lines.len()).filter(|&index| lines[index].weight.is_none());
    let (cut, whole): (Vec<_>, Vec<_>) = hard.partition(|&index| {
        format == Format::Formula && formula.dag.op(lines[index].root) == Op::And
    });
    let mut found = if cut.is_empty() { vec![] } else { formats::conjuncts(text, formula, &cut) };
    found.extend(whole.into_iter().map(|index| (index, lines[index].clone())));
    found.sort_by_key(|&(index, _)| index);
    let part = |(index, Constraint { root, span, .. })| {
        let is_negated = is_denied && index + 1 == lines.len();
        (root, Part { constraints: index..index + 1, span, is_negated })
    };
    found.into_iter().map(part).collect()
}
