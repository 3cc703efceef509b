//! The shortest DNF or CNF: the fewest terms or clauses, and then the fewest literals. As Quine and
//! McCluskey do, it finds the prime implicants, takes the essential ones, and covers the rest. A CNF is
//! the DNF of the negation, negated.
//!
//! ```
//! use satlab::formats::{language::Notation, read};
//! use satlab::{Work, shortest::{Shortening, ShortestForm}};
//!
//! let problem = read("a & b | !a & c | b & c", &Default::default())?.problem;
//! let shortest = Shortening::start(&problem, ShortestForm::Dnf)?.finish()?;
//! assert!(shortest.is_minimal);
//! assert_eq!(shortest.conversion.text(Notation::Ascii)?, "a & b | !a & c\n");
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod cover;
mod steps;
mod table;
mod terms;

use alloc::{format, vec::Vec};

pub use self::steps::{Chart, ChartRow};
use self::{
    steps::Workings,
    terms::{Term, TermSets},
};
use crate::{
    bdd::{self, Manager, Order},
    convert::{
        ConvertError,
        forms::{Conversion, MAX_LITERALS},
    },
    formula::{Cnf, Problem, limits::Grouped},
    work::{Budget, Coroutine, Pace, Progress, Refusal, Tuning, Work},
};

/// The most variables that the formula may depend on. The search for terms recurses on them.
pub const MAX_VARIABLES: usize = 500;
/// Up to this many, the search for the best cover gets [`PATIENT`] times the effort.
const FEW_VARIABLES: usize = 12;
const PATIENT: u64 = 12;
/// For each of the stages: a second or two.
const STAGE_TICKS: u64 = 300_000_000;
/// More than any function of 12 variables is known to have.
const MAX_PRIMES: u128 = 200_000;
const MAX_NODES: usize = 4_000_000;

/// Which of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShortestForm {
    /// An "or" of terms.
    Dnf,
    /// An "and" of clauses.
    Cnf,
}

impl ShortestForm {
    /// Both.
    pub const ALL: &[Self] = &[Self::Dnf, Self::Cnf];

    /// The name used in links and on the command line.
    pub fn name(self) -> &'static str {
        ["minimal-dnf", "minimal-cnf"][self as usize]
    }

    /// The form with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|form| form.name() == name)
    }

    fn title(self) -> &'static str {
        ["shortest DNF", "shortest CNF"][self as usize]
    }
}

/// What has been found.
#[non_exhaustive]
pub struct Shortest {
    /// With its steps. Its text has no variable that the formula does not depend on.
    pub conversion: Conversion,
    /// If not, it is only irredundant: no part of it and no literal can be dropped.
    pub is_minimal: bool,
    /// If it is small enough to draw.
    pub chart: Option<Chart>,
}

/// The search for a shortest form. It gives its output once.
pub struct Shortening(Coroutine<Result<Shortest, Refusal>>);

impl Shortening {
    /// An argument is [denied](Problem::denied) first.
    pub fn start(problem: &Problem, form: ShortestForm) -> Result<Self, Refusal> {
        let problem = problem.denied().into_owned();
        if problem.is_quantified() {
            return Err(ConvertError::HasQuantifiers(form.title()).into());
        } else if problem.is_weighted() {
            return Err(ConvertError::Weighted.into());
        }
        Ok(Self(Coroutine::new(Tuning::DEFAULT, async move |pace| {
            shorten(&problem, form, &pace).await
        })))
    }
}

impl Work for Shortening {
    type Output = Result<Shortest, Refusal>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        self.0.advance(budget)
    }

    fn progress(&self) -> Progress {
        self.0.progress()
    }
}

async fn shorten(problem: &Problem, form: ShortestForm, pace: &Pace) -> Result<Shortest, Refusal> {
    let too_large = |cause: &str| Refusal::TooLarge(format!("the {} {cause}", form.title()));
    let is_too_much = || too_large("takes too much work to find for this input");
    let (order, mut manager) = (Order::of_appearance(problem, &[]), Manager::new(MAX_NODES, pace));
    let build = async {
        let diagram = bdd::build(&mut manager, problem, &order).await?;
        if form == ShortestForm::Cnf { manager.negate(&diagram).await } else { Ok(diagram) }
    };
    let diagram =
        pace.within(STAGE_TICKS, build).await.and_then(Result::ok).ok_or_else(is_too_much)?;
    manager.collect();
    let (store, root) = (manager.store, diagram.root());
    let mut levels =
        Vec::from_iter(store.under([root]).into_iter().map(|node| store.at(node).level));
    levels.sort_unstable();
    levels.dedup();
    if levels.len() > MAX_VARIABLES {
        let count = Grouped(levels.len() as u64);
        return Err(too_large(&format!(
            "takes at most {MAX_VARIABLES} variables; this input depends on {count}"
        )));
    }

    let mut sets = TermSets::new(store, &order, pace);
    let irredundant = pace.within(STAGE_TICKS, sets.irredundant([root; 2])).await;
    let (irredundant, _) = irredundant.and_then(Result::ok).ok_or_else(is_too_much)?;
    let (terms, literals) = sets.size(irredundant);
    if literals > MAX_LITERALS.into() {
        let [terms, limit] = [terms.try_into().unwrap_or(u64::MAX), MAX_LITERALS].map(Grouped);
        return Err(too_large(&format!(
            "is past the limit of {limit} literals: the best one found has {terms} parts or more"
        )));
    }
    let fallback = sets.list(irredundant);
    let primes = pace.within(STAGE_TICKS, sets.primes(root)).await.and_then(Result::ok);
    let is_few = |&set: &_| {
        sets.size(set).0 <= MAX_PRIMES && sets.size(set).1 <= 2 * u128::from(MAX_LITERALS)
    };
    let primes = primes.filter(is_few).map(|set| sets.list(set));
    drop(sets);

    let ticks = STAGE_TICKS * if levels.len() <= FEW_VARIABLES { PATIENT } else { 1 };
    let rows = match &primes {
        Some(primes) => pace.within(ticks, table::rows(primes, &order, &levels, pace)).await,
        None => None,
    };
    let workings = match primes.zip(rows) {
        Some((primes, rows)) => Workings::covering(primes, rows, &fallback, ticks, pace).await,
        None => Workings::irredundant(fallback),
    };
    let mut groups = Cnf::new(problem.names.count());
    let signed = |term: &Term| {
        Vec::from_iter(term.iter().map(|&lit| if form == ShortestForm::Cnf { !lit } else { lit }))
    };
    workings.chosen().for_each(|term| groups.add_clause(signed(term)));
    let mut conversion = Conversion::of_groups(problem, groups, form == ShortestForm::Dnf)?;
    conversion.steps = workings.steps(form, &conversion);
    conversion.step_count = conversion.steps.len();
    Ok(Shortest {
        chart: workings.chart(form, &problem.names),
        is_minimal: workings.is_minimal,
        conversion,
    })
}
