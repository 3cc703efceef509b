//! Texts that come one after another, as one growing list of clauses.

use alloc::{borrow::Cow, string::String, vec::Vec};

use hashbrown::HashMap;

use super::{CheckFailure, Error};
use crate::{
    check::evaluate,
    convert::tseitin,
    formats::{self, Format, Hints, Notice, Reading},
    formula::{Body, Cnf, Lit, Names, Problem, Task, Var, limits::MAX_VARIABLES},
};

/// Turns formulas and DIMACS into clauses for a [`Solver`](super::Solver), and its models back into names.
/// A name or a number is the same variable in every text.
///
/// ```
/// use satlab::{Outcome, Solver, Vocabulary};
///
/// let (mut words, mut solver) = (Vocabulary::default(), Solver::new());
/// words.add("rain -> wet & cold")?;
/// let rain = words.assumption("rain")?;
/// solver.add_cnf(words.clauses());
///
/// let Outcome::Model(values) = solver.solve(&[rain]) else { panic!("it can rain") };
/// assert!(words.read(&values, words.clauses().clause_count())?.contains(&("cold".into(), true)));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Vocabulary {
    clauses: Cnf,
    /// The variables of the clauses, by DIMACS number and by position in `names`.
    numbered: Vec<Var>,
    named: Vec<Var>,
    names: Names,
    formulas: Vec<Stated>,
    assumptions: HashMap<String, Lit>,
}

/// A formula as it was written, to check models against.
struct Stated {
    problem: Problem,
    variables: Vec<Var>,
    /// It need hold only where this does.
    guard: Option<Lit>,
    /// How many clauses there were with its own.
    end: usize,
}

impl Vocabulary {
    /// All so far. Later texts only add to them.
    pub fn clauses(&self) -> &Cnf {
        &self.clauses
    }

    /// Adds what a text says, and gives the reader's notices. After an error nothing has changed.
    pub fn add(&mut self, text: &str) -> Result<Vec<Notice>, Error> {
        let Reading { problem, notices, .. } = constraints_of(text)?;
        let own = tseitin(&problem)?;
        self.state(problem, &own, None);
        Ok(notices)
    }

    /// A literal that stands for `text` when it is assumed: for a number such as `-3` or `!3`, a name, or any formula.
    pub fn assumption(&mut self, text: &str) -> Result<Lit, Error> {
        let digits = text.trim().trim_start_matches(['-', '!', '~', '¬']);
        if let Some(number) = dimacs_number(digits) {
            let signs = text.trim().chars().count() - digits.len();
            return Ok(self.by_number(number).lit(signs.is_multiple_of(2)));
        } else if let Some(&known) = self.assumptions.get(text) {
            return Ok(known);
        }
        let problem = constraints_of(text)?.problem;
        let own = tseitin(&problem)?;
        let lit = match (own.variable_count(), own.clause_count()) {
            (1, 1) if own.clause(0).len() == 1 && problem.names.count() == 1 => self
                .variable(&problem.names, own.clause(0)[0].var())
                .lit(own.clause(0)[0].is_positive()),
            _ => {
                let guard = self.clauses.add_variable().lit(true);
                self.state(problem, &own, Some(guard));
                guard
            }
        };
        self.assumptions.insert(text.into(), lit);
        Ok(lit)
    }

    /// A model of the first `clause_count` clauses, under the names and numbers that there were by then. It is
    /// checked against each of their formulas as written.
    pub fn read(
        &self,
        values: &[bool],
        clause_count: usize,
    ) -> Result<Vec<(Cow<'_, str>, bool)>, CheckFailure> {
        let value = |var: &Var| values.get(var.index()).copied();
        let holds = |Stated { problem, variables, guard, .. }: &Stated| {
            let own = Vec::from_iter(variables.iter().map(|var| value(var) == Some(true)));
            guard.is_some_and(|lit| value(&lit.var()) != Some(true))
                || evaluate(problem, &own) == Some(true)
        };
        if !self.formulas.iter().take_while(|own| own.end <= clause_count).all(holds) {
            return Err(CheckFailure { method: "cdcl" });
        }
        let numbers = (1_u32..).map(|number| Cow::from(alloc::format!("{number}")));
        let all = self.numbered.iter().zip(numbers).chain(self.named.iter().zip(self.names.iter()));
        Ok(all.filter_map(|(var, name)| Some((name, value(var)?))).collect())
    }

    fn state(&mut self, problem: Problem, own: &Cnf, guard: Option<Lit>) {
        let count = problem.names.count();
        // Plain clauses are their own check, and a short one must not cost as much as its highest number.
        let is_plain = matches!(problem.body, Body::Cnf(_)) && problem.names.are_numbers();
        let mut variables = Vec::new();
        if !is_plain {
            variables.extend((0..own.variable_count()).map(|index| match index < count {
                true => self.variable(&problem.names, Var::from_index(index)),
                false => self.clauses.add_variable(),
            }));
        } else if count > 0 {
            self.by_number(count);
        }
        let images = if is_plain { &self.numbered } else { &variables };
        for clause in own.clauses() {
            let lits = clause.iter().map(|lit| images[lit.var().index()].lit(lit.is_positive()));
            self.clauses.add_clause(lits.chain(guard.map(|lit| !lit)));
        }
        if !is_plain {
            variables.truncate(count as usize);
            self.formulas.push(Stated {
                problem,
                variables,
                guard,
                end: self.clauses.clause_count(),
            });
        }
    }

    fn variable(&mut self, names: &Names, var: Var) -> Var {
        let name = names.name(var);
        if let Some(number) = dimacs_number(&name) {
            return self.by_number(number);
        }
        let position = self.names.intern(&name).index();
        if position == self.named.len() {
            self.named.push(self.clauses.add_variable());
        }
        self.named[position]
    }

    /// As in DIMACS, the lower numbers are then variables too.
    fn by_number(&mut self, number: u32) -> Var {
        while self.numbered.len() < number as usize {
            self.numbered.push(self.clauses.add_variable());
        }
        self.numbered[number as usize - 1]
    }
}

fn dimacs_number(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|&number| number <= MAX_VARIABLES && !digits.starts_with(['0', '+']))
}

fn constraints_of(text: &str) -> Result<Reading, Error> {
    // Two models may give the same name to different things, and grounding can take long.
    let format = Hints::default().format_of(text);
    if matches!(format, Format::Model | Format::Opb) {
        return Err(Error::NoConstraint("a model"));
    }
    let reading = formats::read(text, &Hints::default())?;
    match Task::default_for(&reading.problem) {
        Task::Valid => Err(Error::NoConstraint("an argument")),
        Task::Qbf => Err(Error::NoConstraint("a formula with quantifiers")),
        Task::MaxSat => Err(Error::NoConstraint("a soft constraint")),
        _ => Ok(reading),
    }
}
