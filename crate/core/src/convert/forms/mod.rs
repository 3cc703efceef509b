//! The normal forms and encodings of a logic course, with the steps that lead to them.
//!
//! ```
//! use satlab::convert::forms::{Form, Keeps, convert};
//! use satlab::formats::{language::Notation, read};
//!
//! let problem = read("a -> b & c", &Default::default())?.problem;
//! let cnf = convert(&problem, Form::Cnf)?;
//! assert_eq!(cnf.text(Notation::Ascii)?, "!a | b\n!a | c\n");
//! assert_eq!(cnf.form.keeps(), Keeps::Equivalence);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod at_most;
mod conversion;
mod counters;
mod definitions;
mod distribute;
mod dual;
mod encodings;
mod form;
mod rewrite;
mod shape;
mod size;
mod split;
mod totalizer;
mod workbench;

use alloc::vec::Vec;

pub use self::{
    conversion::{Conversion, Helper},
    form::{Form, Keeps},
    shape::flaw,
    size::{MAX_LITERALS, Size},
    workbench::{MAX_STEPS, Step},
};
use self::{distribute::Way, workbench::Workbench};
use super::ConvertError;
use crate::formula::{Body, Cnf, Op, Problem};

/// The problem in another form. What would be too large is refused at once, with its size. An
/// argument is [denied](Problem::denied) first.
pub fn convert(problem: &Problem, form: Form) -> Result<Conversion, ConvertError> {
    carry_out(problem, form, false)
}

/// The same, with its first [`MAX_STEPS`] steps.
pub fn explain(problem: &Problem, form: Form) -> Result<Conversion, ConvertError> {
    carry_out(problem, form, true)
}

fn carry_out(problem: &Problem, form: Form, explains: bool) -> Result<Conversion, ConvertError> {
    let problem = &*problem.denied();
    let keeps_lines = matches!(form, Form::Basic | Form::Nnf | Form::Counter | Form::Weights);
    if problem.is_weighted() && !keeps_lines {
        return Err(ConvertError::Weighted);
    }
    let mut bench = Workbench::new(problem, form, explains);
    if !matches!(form, Form::Basic | Form::Nnf | Form::Dual | Form::Weights) {
        bench.pull_quantifiers(problem)?;
    }
    match form {
        Form::Basic => bench.remove_connectives()?,
        Form::Nnf => bench.push_negations()?,
        Form::Dual => bench.dualise(),
        Form::Counter => bench.add_counters()?,
        Form::Weights => bench.soften()?,
        Form::Dnf => {
            let terms = bench.distribute(Way::Terms)?;
            bench.become_terms(&terms);
        }
        Form::Cnf | Form::Switching => {
            let clauses =
                bench.distribute(if form == Form::Cnf { Way::Clauses } else { Way::Switching })?;
            return Ok(bench.into_clauses(clauses));
        }
        Form::Tseitin | Form::PlaistedGreenbaum | Form::ThreeCnf | Form::ExactThreeCnf => {
            let mut clauses = bench.define_gates(form != Form::PlaistedGreenbaum)?;
            if matches!(form, Form::ThreeCnf | Form::ExactThreeCnf) {
                clauses = bench.split_clauses(&clauses, form == Form::ExactThreeCnf);
            }
            return Ok(bench.into_clauses(clauses));
        }
        Form::Pairwise | Form::Sequential | Form::Binary | Form::Totalizer => {
            let is_determined = bench.encode_cardinality()?;
            let clauses = bench.define_gates(true)?;
            let keeps = match () {
                () if bench.helpers.is_empty() => Keeps::Equivalence,
                () if is_determined => Keeps::Count,
                () => Keeps::Satisfiability,
            };
            return Ok(Conversion { keeps, ..bench.into_clauses(clauses) });
        }
    }
    bench.into_formula()
}

/// The problem in each of the [`Form::CARDINALITY`] encodings; nothing if it has no such constraint.
pub fn encodings(
    problem: &Problem,
) -> impl Iterator<Item = (Form, Result<Conversion, ConvertError>)> {
    let has_cardinality = matches!(&problem.body, Body::Formula(formula)
        if formula.dag.nodes().any(|node| matches!(formula.dag.op(node), Op::Count(..))));
    Form::CARDINALITY
        .iter()
        .filter(move |_| has_cardinality)
        .map(|&form| (form, convert(problem, form)))
}

impl Conversion {
    /// Terms or clauses that were found by other means, to be written just as they are.
    pub(crate) fn of_groups(
        problem: &Problem,
        groups: Cnf,
        are_terms: bool,
    ) -> Result<Self, ConvertError> {
        let mut bench =
            Workbench::new(problem, if are_terms { Form::Dnf } else { Form::Cnf }, false);
        let conversion = if are_terms {
            bench.become_terms(&groups);
            bench.into_formula()?
        } else {
            bench.into_clauses(groups)
        };
        Ok(Self { writes_every_variable: false, ..conversion })
    }
}

/// The hard constraints as clauses, or as terms, if they are that once negations are pushed inwards.
pub(crate) fn plain_groups(problem: &Problem, as_terms: bool) -> Option<Cnf> {
    if let (Body::Cnf(cnf), false) = (&problem.body, as_terms) {
        return Some(cnf.clone());
    }
    let mut bench = Workbench::new(problem, Form::Nnf, false);
    bench.lines.retain(|line| line.weight.is_none());
    bench.distribute(if as_terms { Way::GivenTerms } else { Way::GivenClauses }).ok()
}

/// The hard constraints multiplied out, without the clauses that have opposite literals.
pub(crate) fn distributed_clauses(problem: &Problem) -> Result<Cnf, ConvertError> {
    let mut bench = Workbench::new(problem, Form::Cnf, false);
    bench.lines.retain(|line| line.weight.is_none());
    bench.distribute(Way::Clauses)
}

/// What each encoding takes for this problem, and whether it is made or only foreseen. Those that
/// cannot take it at all are left out.
pub fn sizes(problem: &Problem) -> Vec<(Form, Size, bool)> {
    const ENCODINGS: [Form; 7] = [
        Form::Nnf,
        Form::Cnf,
        Form::Dnf,
        Form::Switching,
        Form::Tseitin,
        Form::PlaistedGreenbaum,
        Form::ThreeCnf,
    ];
    let measure = |form| match convert(problem, form) {
        Ok(conversion) => Some((form, conversion.size, true)),
        Err(ConvertError::TooLarge { size, .. }) => Some((form, size, false)),
        Err(_) => None,
    };
    ENCODINGS.into_iter().filter_map(measure).collect()
}
