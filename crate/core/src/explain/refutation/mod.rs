//! Why there is no model, as a resolution refutation that a person can read.
//!
//! ```
//! use satlab::formats::{language::Notation, read};
//! use satlab::{Task, Work, refutation::Refuting};
//!
//! let text = "p -> q\np\n|- q";
//! let reading = read(text, &Default::default())?;
//! let mut search = Refuting::start(&reading.problem, text, reading.format, Task::Valid)?;
//! let refutation = search.finish()?;
//! assert_eq!(refutation.lines.len(), 5);
//! assert!(refutation.text(Notation::Ascii).starts_with("1. !p | q    line 1\n"));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod practice;
mod sources;
mod text;

use alloc::{string::String, vec::Vec};

use self::sources::Sources;
pub use self::{
    practice::{Hint, MAX_CLAUSES, Practice, Practising, Turn},
    sources::Source,
};
use crate::{
    check::{self, Premise},
    convert::forms::Helper,
    formats::Format,
    formula::{Names, Problem, Task, limits::Grouped},
    solve::resolution::{self, Finding},
    work::{Budget, Coroutine, Inference, Pace, Progress, Refusal, Tuning, Work},
};

/// Nobody reads a longer one.
pub const MAX_LINES: usize = 2_000;

/// Numbered clauses, each from the input or the resolvent of two earlier ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refutation {
    /// The input clauses come first, in the order of the text.
    pub lines: Vec<Inference>,
    /// For each input clause.
    pub sources: Vec<Source>,
    /// The user's, and then those of the helpers.
    pub names: Names,
    /// The variables that stand for subformulas which are too large to multiply out.
    pub helpers: Vec<Helper>,
}

/// Why there is none to show.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoRefutation {
    /// There is a model, or under `valid` a counterexample.
    #[error("the clauses have a model, so resolution cannot refute them")]
    Satisfiable,
    /// There may be one, but the search has not found it.
    #[error("no resolution refutation of at most {} steps was found", Grouped(MAX_LINES as u64))]
    TooLong,
    /// The checker rejects what the search has found.
    #[error("the refutation fails the check; this is a bug in satlab")]
    Unsound,
}

/// The search for a short refutation, and its check. It gives its output once.
pub struct Refuting(Coroutine<Result<Refutation, NoRefutation>>);

impl Refuting {
    /// `problem` is what `text` was read as, in `format`. Under `valid` it refutes the negation, and under
    /// any other task the hard constraints.
    pub fn start(
        problem: &Problem,
        text: &str,
        format: Format,
        task: Task,
    ) -> Result<Self, Refusal> {
        let (sources, text) = (Sources::of(problem, text, format, task)?, String::from(text));
        Ok(Self(Coroutine::new(Tuning::DEFAULT, async move |pace| {
            let (lines, inputs) = search(&sources.clausal.clauses, &pace).await?;
            if check::refutes(&lines) && are_implied(&sources, &lines, &inputs, &pace).await {
                Ok(sources.explain(lines, &inputs, &text))
            } else {
                Err(NoRefutation::Unsound)
            }
        })))
    }
}

impl Work for Refuting {
    type Output = Result<Refutation, NoRefutation>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        self.0.advance(budget)
    }

    fn progress(&self) -> Progress {
        self.0.progress()
    }
}

async fn search(
    clauses: &crate::formula::Cnf,
    pace: &Pace,
) -> Result<(Vec<Inference>, Vec<usize>), NoRefutation> {
    match resolution::refute(clauses, MAX_LINES, pace).await {
        Finding::Refutation(lines, inputs) => Ok((lines, inputs)),
        Finding::Satisfiable => Err(NoRefutation::Satisfiable),
        Finding::TooLong => Err(NoRefutation::TooLong),
    }
}

/// Whether each line without parents follows from the part of the text that it is said to come from.
async fn are_implied(
    sources: &Sources,
    lines: &[Inference],
    inputs: &[usize],
    pace: &Pace,
) -> bool {
    let (clausal, mut premise) = (&sources.clausal, None);
    for (position, line) in lines.iter().enumerate().filter(|(_, line)| line.from.is_none()) {
        let Some(&input) = inputs.get(position) else { return false };
        let root = clausal.roots[clausal.owners[input]];
        premise.take_if(|(known, _)| *known != root);
        let (_, premise) = premise.get_or_insert_with(|| (root, Premise::new(&clausal.dag, root)));
        pace.spend(16 * premise.nodes.len() as u64).await;
        if !premise.implies(&line.clause, |lit| sources.subformula(lit.var())) {
            return false;
        }
    }
    true
}
