//! Readers and writers. Decoding bytes (UTF-16, gzip and the like) is the caller's job.

mod attempt;
pub mod circuit;
mod detect;
mod diagnostic;
pub mod dimacs;
mod fence;
mod foreign;
pub mod language;
mod model;
mod opb;
pub(crate) mod qcir;
pub mod ratio;
mod reader;
mod rewrite;
mod suggestion;
pub(crate) mod text;

use alloc::{string::String, vec::Vec};

use attempt::Attempt;
pub(crate) use diagnostic::quoted;
pub use diagnostic::{Fault, Location, Notice, ReadError};
pub use reader::Reader;
use rewrite::Tidied;
pub use suggestion::Suggestion;

// A released path. Writing converts first, so it lives there.
pub use crate::convert::export::{Target, legend, write};
use crate::formula::{Body, Constraint, Formula, Problem, Task};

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
    /// Formulas with data, loops and arithmetic.
    Model,
    /// Clauses and cubes, of which one must hold.
    Icnf,
    /// Linear constraints and an objective over Boolean variables.
    Opb,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Formula,
        Self::Cnf,
        Self::Wcnf,
        Self::Qdimacs,
        Self::Qcir,
        Self::Model,
        Self::Icnf,
        Self::Opb,
    ];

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
            Self::Model => ("model", "Model"),
            Self::Icnf => ("icnf", "iCNF"),
            Self::Opb => ("opb", "OPB"),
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
    /// Numbers to take for some of a model's params.
    pub set: &'a [(&'a str, i64)],
    /// Whether a name in `set` that is no numeric param is passed over, and not an error.
    pub skips_unknown_settings: bool,
    /// The text is a model. Unless it has declarations of its own, it has those of this model.
    pub declarations: Option<&'a str>,
}

impl Hints<'_> {
    /// The format that [`read`] takes `text` for.
    pub fn format_of(&self, text: &str) -> Format {
        self.format.unwrap_or_else(|| match Attempt::tidy(text, self).1 {
            Format::Formula => Attempt::new(text, self).settled_format(self),
            format => format,
        })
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

/// Reads a text in any format. But for the grounding of a model, that takes time and memory linear in
/// its length.
pub fn read(text: &str, hints: &Hints<'_>) -> Result<Reading, ReadError> {
    Reader::start(text, hints)?.proceed(u64::MAX).expect("grounding has its limits")
}

/// The `param`, `var` and `show` lines of a model.
pub fn declarations(model: &str) -> Result<String, ReadError> {
    model::declarations(model)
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
    Ok(Location::of_any(text, spans.map(|span| source.origin(span))))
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
