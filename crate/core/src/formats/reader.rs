//! From a text to a [`Reading`]. A model is grounded on the way, which is resumable work.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::{
    Fault, Format, Hints, Notice, ReadError, Reading, Suggestion,
    attempt::Attempt,
    foreign,
    model::{self, Parsed},
    opb,
    rewrite::Tidied,
    suggestion,
};
use crate::{
    formula::{Argument, Body, Constraint, Problem, Task, limits::MAX_TEXT_BYTES},
    modelling::{Flaw, Modelling},
};

/// [`read`](super::read) as [`Work`](crate::Work), so that the grounding of a model can be stopped.
/// It gives its output once.
pub struct Reader(State);

enum State {
    Read(Option<Box<Reading>>),
    Grounding {
        modelling: Box<Modelling>,
        text: String,
        notices: Vec<Notice>,
        task: Option<Task>,
        format: Format,
    },
}

impl Reader {
    /// Does the part that is linear in the length of the text: for all but a model, everything.
    pub fn start(text: &str, hints: &Hints<'_>) -> Result<Self, ReadError> {
        if text.len() > MAX_TEXT_BYTES {
            return Err(ReadError::new(text, 0..0, Fault::TextTooLong));
        }
        let is_grounded = |format: &Format| matches!(format, Format::Model | Format::Opb);
        let stated =
            hints.declarations.map_or(hints.format, |_| Some(Format::Model)).filter(is_grounded);
        let attempt = stated.is_none().then(|| Attempt::new(text, hints));
        let format = attempt
            .as_ref()
            .map_or(stated, |own| Some(own.settled_format(hints)))
            .filter(is_grounded);
        let reading =
            attempt.filter(|_| format.is_none()).map(|own| concluded(own, hints)).transpose()?;
        if let Some((name, _)) = hints
            .set
            .first()
            .filter(|_| !hints.skips_unknown_settings && format != Some(Format::Model))
        {
            return Err(model::no_parameter(name, &[]));
        }
        let Some(format) = format else { return Ok(Self(State::Read(reading.map(Box::new)))) };
        let Parsed { program, parameters, notices } =
            if format == Format::Opb { opb::parse(text) } else { parse_model(text, hints) }?;
        let modelling = Modelling::new(program, parameters).into();
        Ok(Self(State::Grounding {
            modelling,
            text: text.into(),
            notices,
            task: hints.task,
            format,
        }))
    }

    /// All the work of grounding so far.
    pub(crate) fn ticks(&self) -> u64 {
        if let State::Grounding { modelling, .. } = &self.0 { modelling.ticks } else { 0 }
    }

    /// Works for about `ticks`.
    pub(crate) fn proceed(&mut self, ticks: u64) -> Option<Result<Reading, ReadError>> {
        let (modelling, text, notices, task, format) = match &mut self.0 {
            State::Read(reading) => return reading.take().map(|reading| Ok(*reading)),
            State::Grounding { modelling, text, notices, task, format } => {
                (modelling, &**text, notices, *task, *format)
            }
        };
        Some(match modelling.advance(ticks).transpose()? {
            Ok((problem, warnings)) => {
                notices.extend(
                    warnings
                        .into_iter()
                        .map(|(span, message)| Notice::warning(text, span, message)),
                );
                Ok(posed(text, task, (problem, format), core::mem::take(notices), Vec::new()))
            }
            Err(Flaw { span, message, is_limit: true }) => {
                Err(ReadError::new(text, span, Fault::ModelTooLarge(message)))
            }
            Err(Flaw { span, message, .. }) => {
                Err(ReadError::new(text, span, Fault::Invalid(message)))
            }
        })
    }
}

fn parse_model(text: &str, hints: &Hints<'_>) -> Result<Parsed, ReadError> {
    model::parse(text, hints).map_err(|error| {
        let foreign = foreign::recognise(text, false)
            .filter(|_| matches!(error.fault, Fault::Unexpected { .. }));
        foreign.map_or(error, |(span, message)| ReadError::new(text, span, Fault::Invalid(message)))
    })
}

fn concluded(attempt: Attempt<'_>, hints: &Hints<'_>) -> Result<Reading, ReadError> {
    let doubts = attempt.doubts(hints);
    let suggestions = suggestion::suggestions(&attempt, doubts.offers, hints);
    let Attempt { source, format, outcome, .. } = attempt;
    let text = source.pasted;
    let (mut problem, mut notices) = match (outcome, &doubts.warning) {
        (outcome, Some((span, message))) if outcome.is_err() || doubts.is_refused => {
            let fault = Fault::Invalid(message.clone());
            return Err(ReadError::new(text, source.origin(span.clone()), fault));
        }
        (Ok(read), _) => read,
        (Err(error), _) => {
            let location = source.locate(error.location.utf8.clone());
            return Err(ReadError { location, suggestions, ..error });
        }
    };
    if source.is_changed() {
        move_to_pasted(&source, &mut problem, &mut notices);
    }
    notices.extend(
        doubts.warning.map(|(span, message)| Notice::warning(text, source.origin(span), message)),
    );
    Ok(posed(text, hints.task, (problem, format), notices, suggestions))
}

fn posed(
    text: &str,
    task: Option<Task>,
    (mut problem, format): (Problem, Format),
    mut notices: Vec<Notice>,
    suggestions: Vec<Suggestion>,
) -> Reading {
    let task = task.or(problem.argument.is_some().then_some(Task::Valid));
    if let Some(posed) = task.and_then(|task| problem.posed_for(task)) {
        let dropped = problem.argument.filter(|_| posed.argument.is_none());
        notices.extend(dropped.map(|argument| {
            Notice::warning(text, argument.conclusion.span, Argument::PREMISES_ALONE)
        }));
        problem = posed;
    }
    notices.sort_by_key(|notice| notice.location.utf8.start);
    Reading { problem, format, notices, suggestions }
}

/// Makes every place point into the text as it was pasted.
fn move_to_pasted(source: &Tidied<'_>, problem: &mut Problem, notices: &mut [Notice]) {
    for notice in notices {
        notice.location = source.locate(notice.location.utf8.clone());
    }
    let move_line = |line: &mut Constraint| line.span = source.origin(line.span.clone());
    if let Body::Formula(formula) = &mut problem.body {
        formula.constraints.iter_mut().for_each(move_line);
    }
    if let Some(argument) = &mut problem.argument {
        argument.premises.iter_mut().chain([&mut argument.conclusion]).for_each(move_line);
    }
}
