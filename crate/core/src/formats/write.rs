//! A problem in another format. Nothing that bears on an answer is dropped: that is refused.

use alloc::string::String;

use super::{dimacs::writer, language, qcir, text::append};
use crate::{
    convert::{ConvertError, Prenex, tseitin, tseitin_apart},
    formula::{Names, Problem},
};

/// A format to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The formula language.
    Formula,
    /// DIMACS CNF, with its projection.
    Dimacs,
    /// WCNF in the form of 2022. Plain clauses become soft ones of weight 1.
    Wcnf,
    /// The same with a `p wcnf` header.
    OldWcnf,
    /// QDIMACS.
    Qdimacs,
    /// Prenex QCIR-G14, with numbers for names.
    Qcir,
}

impl Target {
    /// Every target.
    pub const ALL: &[Self] =
        &[Self::Formula, Self::Dimacs, Self::Wcnf, Self::OldWcnf, Self::Qdimacs, Self::Qcir];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Formula => "formula",
            Self::Dimacs => "dimacs",
            Self::Wcnf => "wcnf",
            Self::OldWcnf => "wcnf-old",
            Self::Qdimacs => "qdimacs",
            Self::Qcir => "qcir",
        }
    }

    /// The target with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|target| target.name() == name)
    }
}

/// The problem as a file. Where variables become numbers, comments give their names, and the
/// numbers after those are helpers.
pub fn write(problem: &Problem, target: Target) -> Result<String, ConvertError> {
    let keeps_weights = matches!(target, Target::Formula | Target::Wcnf | Target::OldWcnf);
    if problem.is_weighted() && !keeps_weights {
        return Err(ConvertError::Weighted);
    }
    if problem.projection.is_some() && matches!(target, Target::Formula | Target::Qcir) {
        return Err(ConvertError::Projected);
    }
    let projection = problem.projection.as_deref();
    let file = match target {
        Target::Formula => return Ok(language::write(problem) + "\n"),
        Target::Qcir => return qcir::write(&Prenex::of(problem)?, &legend("#", &problem.names)),
        Target::Dimacs => writer::with_lines(&tseitin(problem)?, projection, &[]),
        Target::Wcnf | Target::OldWcnf => {
            let soft = tseitin_apart(problem, true, |weight| weight.is_some())?;
            writer::weighted(problem, &soft, target == Target::OldWcnf)
        }
        Target::Qdimacs => {
            let (prefix, cnf) = Prenex::of(problem)?.clauses(true)?;
            writer::with_lines(&cnf, projection, &prefix)
        }
    };
    Ok(legend("c", &problem.names) + &file)
}

/// A comment line for each variable with a name, which gives its number. Each starts with `comment`.
pub fn legend(comment: &str, names: &Names) -> String {
    let mut text = String::new();
    for var in names.named() {
        append!(text, "{comment} {} = {}\n", var.to_dimacs(), names.name(var));
    }
    text
}
