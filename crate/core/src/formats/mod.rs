//! Readers and writers. Decoding bytes (UTF-16, gzip and the like) is the caller's job.

pub mod circuit;
mod detect;
mod diagnostic;
pub mod dimacs;
pub mod language;
pub(crate) mod qcir;
pub(crate) mod text;

use alloc::vec::Vec;

pub(crate) use diagnostic::quoted;
pub use diagnostic::{Fault, Location, Notice, ReadError};

// A released path. Writing converts first, so it lives there.
pub use crate::convert::export::{Target, legend, write};
use crate::formula::{Body, Problem, Task, limits::MAX_TEXT_BYTES};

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
    /// Bare lines of integers are weighted under `maxsat`.
    pub task: Option<Task>,
}

impl Hints<'_> {
    /// The format that [`read`] takes `text` for.
    pub fn format_of(&self, text: &str) -> Format {
        self.format.unwrap_or_else(|| detect::detect(text, self))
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
}

/// Reads a text in any format, in time and memory linear in its length.
pub fn read(text: &str, hints: &Hints<'_>) -> Result<Reading, ReadError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(ReadError::new(text, 0..0, Fault::TextTooLong));
    }
    let format = hints.format_of(text);
    let (problem, mut notices) = match format {
        Format::Formula => language::read(text)?,
        Format::Cnf | Format::Wcnf | Format::Qdimacs => dimacs::read(text, format)?,
        Format::Qcir => qcir::read(text)?,
    };
    notices.sort_by_key(|notice| notice.location.utf8.start);
    Ok(Reading { problem, format, notices })
}

/// Where some constraints, given by their ascending indices, stand in the text of a [`Reading`].
pub fn locate(
    text: &str,
    format: Format,
    problem: &Problem,
    constraints: &[usize],
) -> Result<Vec<Location>, ReadError> {
    let spans = match &problem.body {
        Body::Formula(formula) => {
            formula.constraints.iter().map(|line| line.span.clone()).collect()
        }
        _ => dimacs::clause_spans(text, format)?,
    };
    let spans = constraints.iter().filter_map(|&index| spans.get(index).cloned());
    Ok(Location::of_each(text, spans))
}
