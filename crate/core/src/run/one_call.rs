//! From a text to its checked answer.

use alloc::{rc::Rc, vec::Vec};

use super::{CheckFailure, Options, Run};
use crate::{
    convert::ConvertError,
    formats::{self, Hints, Notice, ReadError},
    formula::Problem,
    work::{Answer, Budget, Refusal, Status},
};

/// Why a text has no answer.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// It is too large, or not for this task.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// A bug in satlab.
    #[error(transparent)]
    Check(#[from] CheckFailure),
    /// What is named here is a question of its own, which a [`Vocabulary`](super::Vocabulary) does not take.
    #[error(
        "an incremental solver takes clauses and plain formulas, and this is {0}; solve takes it"
    )]
    NoConstraint(&'static str),
}

impl From<ConvertError> for Error {
    fn from(error: ConvertError) -> Self {
        Self::Refused(error.into())
    }
}

/// A text's answer, with the names to read it by.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The verdict, as in `answer`.
    pub status: Status,
    /// With the model, count or cost.
    pub answer: Answer,
    /// What the text was read as.
    pub problem: Rc<Problem>,
    /// Where the reader had to choose or make allowances.
    pub notices: Vec<Notice>,
}

impl Solved {
    /// A variable's value in the model or counterexample, if there is one and it has that name.
    pub fn value(&self, name: &str) -> Option<bool> {
        Some(self.answer.model.as_ref()?[self.problem.names.find(name)?.index()])
    }
}

/// Answers a text in any format, for its default task, however long that takes.
///
/// ```
/// let solved = satlab::solve("rain -> wet, wet |- rain")?;
/// assert_eq!((solved.status, solved.value("rain")), (satlab::Status::Invalid, Some(false)));
/// # Ok::<(), satlab::Error>(())
/// ```
#[allow(clippy::disallowed_methods, reason = "for callers with nothing to stop")]
pub fn solve(text: &str) -> Result<Solved, Error> {
    let reading = formats::read(text, &Hints::default())?;
    let problem = Rc::new(reading.problem);
    let mut run = Run::start(Rc::clone(&problem), &Options::default())?;
    loop {
        if let Some(answer) = run.advance(&mut Budget::unlimited())? {
            return Ok(Solved { status: answer.status, answer, problem, notices: reading.notices });
        }
    }
}
