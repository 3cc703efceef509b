//! A problem in another format. Nothing that bears on an answer is dropped: that is refused.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use super::{ConvertError, Prenex, TracedClauses, expand, tseitin, tseitin_apart};
use crate::{
    formats::{dimacs::writer, language, qcir, text::append},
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
        self.row().0
    }

    /// The name shown in menus.
    pub fn title(self) -> &'static str {
        self.row().1
    }

    /// What the names of its files end with, after the dot.
    pub fn ending(self) -> &'static str {
        self.row().2
    }

    fn row(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Formula => ("formula", "Formula", "txt"),
            Self::Dimacs => ("dimacs", "DIMACS", "cnf"),
            Self::Wcnf => ("wcnf", "WCNF", "wcnf"),
            Self::OldWcnf => ("wcnf-old", "WCNF with a header", "wcnf"),
            Self::Qdimacs => ("qdimacs", "QDIMACS", "qdimacs"),
            Self::Qcir => ("qcir", "QCIR", "qcir"),
        }
    }

    /// The target with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|target| target.name() == name)
    }
}

/// The problem as a file. Where variables become numbers, comments give their names, and the
/// numbers after those are helpers. Only the formula language has arguments; for the other targets
/// an argument is [denied](Problem::denied).
pub fn write(problem: &Problem, target: Target) -> Result<String, ConvertError> {
    let problem =
        &*if target == Target::Formula { Cow::Borrowed(problem) } else { problem.denied() };
    let keeps_weights = matches!(target, Target::Formula | Target::Wcnf | Target::OldWcnf);
    if problem.is_weighted() && !keeps_weights {
        return Err(ConvertError::Weighted);
    }
    if problem.projection.is_some() && matches!(target, Target::Formula | Target::Qcir) {
        return Err(ConvertError::Projected);
    }
    let keeps_chances = target == Target::Formula && problem.has_probabilities();
    if problem.weights.is_some()
        && matches!(target, Target::Formula | Target::Qcir)
        && !keeps_chances
    {
        return Err(ConvertError::LiteralWeights);
    }
    let projection = problem.projection.as_deref();
    let file = match target {
        Target::Formula => return Ok(language::write(problem) + "\n"),
        Target::Qcir => {
            let Prenex { prefix, matrix, .. } = Prenex::of(problem)?;
            let formula = matrix.to_formula(false);
            let mut roots: Vec<_> = formula.hard_roots().collect();
            let mut dag = expand::to_connectives(&formula.dag, roots.iter_mut())?;
            let (root, comments) = (dag.all(&roots), legend("#", &problem.names));
            return Ok(qcir::write(&prefix, &dag, root, matrix.names.count(), &comments));
        }
        Target::Dimacs => match TracedClauses::of(problem)? {
            Some(traced) => traced.dimacs(),
            None => writer::with_lines(&tseitin(problem)?, projection, &[]),
        },
        Target::Wcnf | Target::OldWcnf => {
            let soft = tseitin_apart(problem, true, |weight| weight.is_some())?;
            let weights = soft.constraints.iter().filter_map(|&index| problem.weight(index, true));
            let (weights, is_old): (Vec<_>, _) = (weights.collect(), target == Target::OldWcnf);
            writer::weighted(&soft.required, &soft.clauses, &weights, projection, is_old)
        }
        Target::Qdimacs => {
            let (prefix, cnf) = Prenex::of(problem)?.clauses(true)?;
            writer::with_lines(&cnf, projection, &prefix)
        }
    };
    let objective = problem.objective().map_or(String::new(), |own| format!("c {own}\n"));
    Ok(objective + &legend("c", &problem.names) + &file + &writer::counting_lines(problem))
}

/// A comment line for each variable with a name, which gives its number. Each starts with `comment`.
pub fn legend(comment: &str, names: &Names) -> String {
    let mut text = String::new();
    for var in names.named() {
        append!(text, "{comment} {} = {}\n", var.to_dimacs(), names.name(var));
    }
    text
}
