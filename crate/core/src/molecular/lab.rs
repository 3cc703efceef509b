//! Carries out an algorithm's steps on tubes, and counts each operation as it is performed.

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{
    Algorithm, Operation, Settings, Step, TubeId,
    tubes::{BitSetTube, DiagramRack, PackedTube, Question, Rack, Reader, SharedTube, Tube},
};
use crate::{
    bdd,
    formula::{Cnf, Lit, limits::Grouped},
    work::{Budget, Progress, Refusal, Work},
};

/// The longest strand, helper variables included.
pub const MAX_VARIABLES: u32 = PackedTube::<16>::MAX_VARIABLES;
/// The most clauses and literals together. Each makes a few steps, which are all written down first.
const MAX_INPUT_SIZE: usize = 500_000;
/// Up to here Lipton's bit sets take milliseconds, whatever the clauses. Each further variable doubles that.
const MOST_IN_BIT_SETS: u32 = 24;
/// Longer strands are few, or past the limit, and then have too little in common to gain by a diagram.
const MOST_IN_TRIES: u32 = 128;

/// The operations performed so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named after its operation")]
pub struct Counters {
    pub mix: u64,
    pub extract: u64,
    pub append: u64,
    pub split: u64,
    pub purify: u64,
    pub detect: u64,
}

/// A tube has outgrown the limit, and the run has ended there.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Overflow(String);

/// One algorithm at work on one formula. A budget of one tick buys exactly one step.
pub struct Lab {
    algorithm: Algorithm,
    steps: Vec<Step>,
    rack: Box<dyn Rack>,
    max_strands: Option<u64>,
    done: usize,
    ending: Option<Result<(), Overflow>>,
    counters: Counters,
    peak_strands: BigUint,
    footprint: BigUint,
    variables: u32,
    clauses: usize,
}

impl Lab {
    /// Sets out the tubes, unless the formula is too large even to begin.
    pub fn new(algorithm: Algorithm, cnf: &Cnf, settings: &Settings) -> Result<Self, Refusal> {
        let variables = cnf.variable_count();
        let too_large = |limit: u64, what: &str, found: u64| {
            let (method, limit, found) = (algorithm.name(), Grouped(limit), Grouped(found));
            Refusal::TooLarge(format!(
                "the method {method} takes at most {limit} {what}; as clauses, this input has {found}"
            ))
        };
        if variables > MAX_VARIABLES {
            return Err(too_large(MAX_VARIABLES.into(), "variables", variables.into()));
        }
        if cnf.size() > MAX_INPUT_SIZE {
            return Err(too_large(
                MAX_INPUT_SIZE as u64,
                "clauses and literals",
                cnf.size() as u64,
            ));
        }
        let rack = rack_for(algorithm, cnf, settings);
        Ok(Self {
            algorithm,
            steps: algorithm.steps(cnf, settings.stops_early),
            max_strands: settings.max_strands.into_iter().chain(rack.max_strands()).min(),
            rack,
            done: 0,
            ending: None,
            counters: Counters::default(),
            peak_strands: BigUint::ZERO,
            footprint: BigUint::ZERO,
            variables,
            clauses: cnf.clause_count(),
        })
    }

    /// Every step that the run may take.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How many of them have been taken.
    pub fn steps_done(&self) -> usize {
        self.done
    }

    /// The operations so far.
    pub fn counters(&self) -> &Counters {
        &self.counters
    }

    /// The tube that holds the answer at the end.
    pub fn last_tube(&self) -> TubeId {
        0
    }

    /// How many strands a tube holds now, or `u64::MAX` if that is more.
    pub fn size(&self, tube: TubeId) -> u64 {
        self.exact_size(tube).to_u64().unwrap_or(u64::MAX)
    }

    /// How many strands a tube holds now.
    pub fn exact_size(&self, tube: TubeId) -> BigUint {
        self.rack.size(tube)
    }

    /// The first strands of a tube, each with its literals in the order of their variables.
    pub fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>> {
        self.rack.sample(tube, most)
    }

    pub(super) fn reader(&mut self, question: Question) -> Reader {
        self.rack.reader(self.last_tube(), question)
    }

    fn take_step(&mut self, budget: &mut Budget) -> Option<Result<(), Overflow>> {
        let operation = &self.steps[self.done].operation;
        self.done += 1;
        match self.rack.perform(operation) {
            Ok(ticks) => budget.spend(ticks),
            Err(full) => return Some(Err(Overflow(format!("{} {}", full.cause(), self.place())))),
        }
        match operation {
            Operation::Mix(..) => self.counters.mix += 1,
            Operation::Extract { .. } => self.counters.extract += 1,
            Operation::Append(..) => self.counters.append += 1,
            Operation::Split(..) => self.counters.split += 1,
            Operation::Purify(_) => self.counters.purify += 1,
            Operation::Detect(_) => self.counters.detect += 1,
            Operation::Start(..) | Operation::Discard(_) => {}
        }

        let tube = operation.target();
        if self.rack.size_bound(tube) > self.peak_strands {
            self.peak_strands = self.exact_size(tube).max(self.peak_strands.clone());
            if let Some(limit) = self.max_strands.filter(|&limit| self.peak_strands > limit.into())
            {
                return Some(Err(self.too_many_strands(tube, limit)));
            }
        }
        if self.done < self.steps.len()
            && !(matches!(operation, Operation::Detect(_)) && self.rack.is_empty(tube))
        {
            return None;
        }
        // One byte for a strand's start and one for each of its literals.
        self.footprint = self.exact_size(tube) + self.rack.literal_count(tube);
        Some(Ok(()))
    }

    /// Of the latest step.
    fn place(&self) -> String {
        let line = self.algorithm.pseudocode()[self.steps[self.done - 1].line].trim_start();
        format!(
            "at step {} of {}, \"{line}\"",
            Grouped(self.done as u64),
            Grouped(self.steps.len() as u64)
        )
    }

    fn too_many_strands(&self, tube: TubeId, limit: u64) -> Overflow {
        let (name, strands) =
            (self.algorithm.tube_names()[tube], self.peak_strands.to_u64().unwrap_or(u64::MAX));
        // Lipton's need is known in advance: a strand for each assignment.
        let need = (self.algorithm == Algorithm::Lipton)
            .then(|| format!(", and this input needs 2^{}", self.variables));
        Overflow(format!(
            "the tube {name} would hold {} strands {}; the limit is {} strands{}",
            Grouped(strands),
            self.place(),
            Grouped(limit),
            need.unwrap_or_default()
        ))
    }
}

fn rack_for(algorithm: Algorithm, cnf: &Cnf, settings: &Settings) -> Box<dyn Rack> {
    fn rack<T: Tube + 'static>(algorithm: Algorithm) -> Box<dyn Rack> {
        Box::new(vec![T::default(); algorithm.tube_names().len()])
    }
    fn of_words<const WORDS: usize>(algorithm: Algorithm, shares: bool) -> Box<dyn Rack> {
        if shares {
            rack::<SharedTube<WORDS>>(algorithm)
        } else {
            rack::<PackedTube<WORDS>>(algorithm)
        }
    }
    let variables = cnf.variable_count();
    if algorithm == Algorithm::Lipton {
        let max_nodes = settings.max_nodes.unwrap_or(usize::MAX).min(bdd::MAX_NODES);
        return match settings.uses_diagrams.unwrap_or(variables > MOST_IN_BIT_SETS) {
            true => Box::new(DiagramRack::new(algorithm.tube_names().len(), cnf, max_nodes)),
            false => rack::<BitSetTube>(algorithm),
        };
    }
    let shares = algorithm == Algorithm::Distribution
        && settings.uses_diagrams.unwrap_or(variables <= MOST_IN_TRIES);
    match variables {
        0..=PackedTube::<1>::MAX_VARIABLES => of_words::<1>(algorithm, shares),
        33..=PackedTube::<2>::MAX_VARIABLES => of_words::<2>(algorithm, shares),
        65..=PackedTube::<4>::MAX_VARIABLES => of_words::<4>(algorithm, shares),
        _ => of_words::<16>(algorithm, shares),
    }
}

impl Work for Lab {
    type Output = Result<(), Overflow>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        while self.ending.is_none() && !budget.is_spent() {
            self.ending = self.take_step(budget);
        }
        self.ending.clone()
    }

    /// The names are those of Carley's Table 5.2, and two more.
    fn progress(&self) -> Progress {
        let Counters { mix, extract, append, split, purify, detect } = self.counters;
        let sizes = [("peakStrands", &self.peak_strands), ("solutionMemory", &self.footprint)];
        let [peak, footprint] = sizes.map(|(name, size)| (name, size.to_u64().unwrap_or(u64::MAX)));
        let huge = sizes.into_iter().filter(|(_, size)| size.bits() > 64);
        let counters = vec![
            ("mixCount", mix),
            ("extractCount", extract),
            ("appendCount", append),
            ("splitCount", split),
            ("purifyCount", purify),
            ("detectCount", detect),
            peak,
            footprint,
            ("numVar", self.variables.into()),
            ("numClause", self.clauses as u64),
        ];
        Progress {
            huge_counters: huge.map(|(name, size)| (name, size.clone())).collect(),
            ..Progress::new(counters, Some((self.done as u64, self.steps.len() as u64)))
        }
    }
}
