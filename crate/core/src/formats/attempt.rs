//! One pass over a text: tidy it, tell its format, and read it.

use alloc::vec::Vec;

use super::{
    Format, Hints, Notice, ReadError, detect, dimacs, fence, foreign,
    language::{self, Habit, Habits},
    model, opb, qcir,
    rewrite::Tidied,
    suggestion::Doubts,
};
use crate::formula::{Problem, Task};

pub(super) struct Attempt<'a> {
    pub source: Tidied<'a>,
    pub format: Format,
    /// Its places are in the tidied text.
    pub outcome: Result<(Problem, Vec<Notice>), ReadError>,
    is_lists: bool,
    habits: Habits,
}

impl<'a> Attempt<'a> {
    pub fn new(text: &'a str, hints: &Hints<'_>) -> Self {
        let (source, format, is_lists) = Self::tidy(text, hints);
        let mut habits = Habits::default();
        let outcome = match format {
            Format::Formula | Format::Model | Format::Opb => language::read(&source, &mut habits),
            Format::Cnf | Format::Wcnf | Format::Qdimacs | Format::Icnf => {
                dimacs::read(&source.text, format, hints.task)
            }
            Format::Qcir => qcir::read(&source.text),
        };
        if outcome.is_err()
            && hints.format.is_none()
            && hints.task == Some(Task::MaxSat)
            && detect::is_all_comments(text)
        {
            let mut hints = hints.clone();
            hints.format = Some(Format::Wcnf);
            return Self::new(text, &hints);
        }
        Self { source, format, outcome, is_lists, habits }
    }

    /// The text as its format's reader takes it, that format, and whether it was lists of integers.
    pub fn tidy(text: &'a str, hints: &Hints<'_>) -> (Tidied<'a>, Format, bool) {
        let mut source = Tidied::new(text);
        source.apply(fence::remove(text));
        if matches!(hints.format, None | Some(Format::Cnf))
            && let Some(edits) = dimacs::lists::as_dimacs(&source.text)
        {
            source.apply(edits);
            return (source, Format::Cnf, true);
        }
        let format = hints.format.unwrap_or_else(|| detect::detect(&source.text, hints));
        if format == Format::Formula {
            language::tidy(&mut source);
        }
        (source, format, false)
    }

    /// A declaration and a linear constraint are errors in a formula, so no formula is taken for a model
    /// or for OPB.
    pub fn settled_format(&self, hints: &Hints<'_>) -> Format {
        let is_open =
            hints.format.is_none() && self.format == Format::Formula && self.outcome.is_err();
        let mut unfenced = Tidied::new(self.source.pasted);
        if is_open {
            unfenced.apply(fence::remove(self.source.pasted));
        }
        match () {
            _ if !is_open => self.format,
            _ if model::may_declare(&self.source.text) => Format::Model,
            _ if opb::is_likely(&unfenced.text) || detect::has_ending(hints, Format::Opb) => {
                Format::Opb
            }
            _ => self.format,
        }
    }

    pub fn doubts(&self, hints: &Hints<'_>) -> Doubts {
        let text = &*self.source.text;
        let problem = match &self.outcome {
            Ok((problem, _)) => Some(problem),
            Err(error) => match foreign::grid(text) {
                None if !error.fault.is_limit() => None,
                warning => return Doubts { warning, ..Doubts::default() },
            },
        };
        if problem.is_none()
            && let Some(offer) = fence::without_prose(self.source.pasted, text)
        {
            return Doubts { offers: [offer].into(), ..Doubts::default() };
        }
        let has_atoms = self.habits.has(Habit::Atoms);
        if (problem.is_none() || has_atoms)
            && let warning @ Some(_) = foreign::recognise(text, problem.is_some())
        {
            return Doubts { warning, is_refused: true, ..Doubts::default() };
        }
        if has_atoms
            && self.habits.has(Habit::Equals)
            && let warning @ Some(_) = foreign::netlist(text)
        {
            return Doubts { warning, ..Doubts::default() };
        }
        let is_guessed =
            hints.format.or(hints.file_name.and_then(detect::format_of_ending)).is_none();
        match self.format {
            Format::Formula => {
                language::doubts(text, problem.map(|problem| (problem, &self.habits)))
            }
            Format::Qcir | Format::Model | Format::Icnf | Format::Opb => Doubts::default(),
            _ if self.is_lists => Doubts::default(),
            format => dimacs::doubts::doubts(text, format, is_guessed, problem),
        }
    }
}
