//! Readers and writers. Decoding bytes (UTF-16, gzip and the like) is the caller's job.

mod attempt;
pub mod circuit;
mod detect;
mod diagnostic;
pub mod dimacs;
mod fence;
mod foreign;
pub mod language;
pub(crate) mod qcir;
mod rewrite;
mod suggestion;
pub(crate) mod text;

use alloc::vec::Vec;

use attempt::Attempt;
pub(crate) use diagnostic::quoted;
pub use diagnostic::{Fault, Location, Notice, ReadError};
use rewrite::Tidied;
pub use suggestion::Suggestion;

// A released path. Writing converts first, so it lives there.
pub use crate::convert::export::{Target, legend, write};
use crate::formula::{Argument, Body, Constraint, Formula, Problem, Task, limits::MAX_TEXT_BYTES};

/// A way to write a problem down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// satlab's formula language.
    Formula,
    /// DIMACS CNF.
    Cnf,
    /// Weighted CNF, in the old form and that of 2022.
    Wcnf,
    /// Quantified CNF.
    Qdimacs,
    /// Quantified circuits.
    Qcir,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Formula, Self::Cnf, Self::Wcnf, Self::Qdimacs, Self::Qcir];

    /// The name used in links and on the command line.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// The name shown in menus.
    pub fn title(self) -> &'static str {
        self.row().1
    }

    fn row(self) -> (&'static str, &'static str) {
        match self {
            Self::Formula => ("formula", "Formula"),
            Self::Cnf => ("cnf", "DIMACS CNF"),
            Self::Wcnf => ("wcnf", "WCNF"),
            Self::Qdimacs => ("qdimacs", "QDIMACS"),
            Self::Qcir => ("qcir", "QCIR"),
        }
    }

    /// The format with this [`name`](Self::name). `dimacs` is another name for `cnf`.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("dimacs") { "cnf" } else { name };
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }
}

/// What is known of a text besides its content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints<'a> {
    /// Read it as this, whatever it looks like.
    pub format: Option<Format>,
    /// Its ending settles what the content leaves open.
    pub file_name: Option<&'a str>,
    /// Bare lines of integers are weighted under `maxsat`, and the problem is
    /// [posed](Problem::posed_for) for this task.
    pub task: Option<Task>,
}

impl Hints<'_> {
    /// The format that [`read`] takes `text` for.
    pub fn format_of(&self, text: &str) -> Format {
        self.format.unwrap_or_else(|| Attempt::tidy(text, self).1)
    }
}

/// A text, understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What it says.
    pub problem: Problem,
    /// What it was read as.
    pub format: Format,
    /// Where the reader had to choose or make allowances, in the order of the text.
    pub notices: Vec<Notice>,
    /// What else the text may mean, likeliest first.
    pub suggestions: Vec<Suggestion>,
}

/// Reads a text in any format, in time and memory linear in its length.
pub fn read(text: &str, hints: &Hints<'_>) -> Result<Reading, ReadError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(ReadError::new(text, 0..0, Fault::TextTooLong));
    }
    let attempt = Attempt::new(text, hints);
    let doubts = attempt.doubts(hints);
    let suggestions = suggestion::suggestions(&attempt, doubts.offers, hints);
    let Attempt { source, format, outcome, .. } = attempt;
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
    let warn = |span, message| Notice { is_warning: true, ..Notice::new(text, span, message) };
    notices.extend(doubts.warning.map(|(span, message)| warn(source.origin(span), message)));
    let task = hints.task.or(problem.argument.is_some().then_some(Task::Valid));
    if let Some(posed) = task.and_then(|task| problem.posed_for(task)) {
        let dropped = problem.argument.filter(|_| posed.argument.is_none());
        notices.extend(
            dropped.map(|argument| warn(argument.conclusion.span, Argument::PREMISES_ALONE.into())),
        );
        problem = posed;
    }
    notices.sort_by_key(|notice| notice.location.utf8.start);
    Ok(Reading { problem, format, notices, suggestions })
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

/// Where some constraints, given by their ascending indices, stand in the text of a [`Reading`].
pub fn locate(
    text: &str,
    format: Format,
    problem: &Problem,
    constraints: &[usize],
) -> Result<Vec<Location>, ReadError> {
    let (source, spans) = match &problem.body {
        Body::Formula(formula) => {
            (Tidied::new(text), formula.constraints.iter().map(|line| line.span.clone()).collect())
        }
        _ => {
            let (source, ..) =
                Attempt::tidy(text, &Hints { format: Some(format), ..Hints::default() });
            let spans = dimacs::clause_spans(&source.text, format)?;
            (source, spans)
        }
    };
    let spans = constraints.iter().filter_map(|&index| spans.get(index).cloned());
    Ok(Location::of_each(text, spans.map(|span| source.origin(span))))
}

/// The conjuncts of some constraints of a formula that was read from `text`, each with the index of
/// its constraint.
pub(crate) fn conjuncts(
    text: &str,
    formula: &Formula,
    indices: &[usize],
) -> Vec<(usize, Constraint)> {
    language::conjuncts(&tidied_formula(text), formula, indices)
}

/// Names in a formula that are used once and are one edit from another. These are for an editor to
/// point out; they are too often meant to be among the notices of a [`Reading`].
pub fn typos(text: &str) -> Vec<Notice> {
    /// Nobody types a longer text.
    const MAX_BYTES: usize = 100_000;
    if text.len() > MAX_BYTES { Vec::new() } else { language::typos(&tidied_formula(text)) }
}

fn tidied_formula(text: &str) -> Tidied<'_> {
    Attempt::tidy(text, &Hints { format: Some(Format::Formula), ..Hints::default() }).0
}
