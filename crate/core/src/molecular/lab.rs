//! Carries out an algorithm's steps on tubes, and counts each operation as it is performed.

use alloc::{boxed::Box, format, vec, vec::Vec};

use super::{
    Algorithm, Operation, Settings, Step, TubeId,
    tubes::{BitSetTube, PackedTube, Question, Rack, Reader, Tube},
};
use crate::{
    formula::{Cnf, Lit, limits::Grouped},
    work::{Budget, Progress, Refusal, Work},
};

/// The longest strand, helper variables included.
pub const MAX_VARIABLES: u32 = PackedTube::<16>::MAX_VARIABLES;
/// The most clauses and literals together. Each makes a few steps, which are all written down first.
const MAX_INPUT_SIZE: usize = 500_000;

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
#[error(
    "the tube {tube} would hold {} strands at step {} of {}, \"{line}\"; the limit is {} strands",
    Grouped(*.strands), Grouped(*.step as u64), Grouped(*.steps as u64), Grouped(*.limit)
)]
pub struct Overflow {
    tube: &'static str,
    strands: u64,
    step: usize,
    steps: usize,
    line: &'static str,
    limit: u64,
}

/// One algorithm at work on one formula. A budget of one tick buys exactly one step.
pub struct Lab {
    algorithm: Algorithm,
    steps: Vec<Step>,
    rack: Box<dyn Rack>,
    max_strands: u64,
    done: usize,
    ending: Option<Result<(), Overflow>>,
    counters: Counters,
    peak_strands: u64,
    footprint: u64,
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
        fn rack<T: Tube + 'static>(algorithm: Algorithm) -> Box<dyn Rack> {
            Box::new(vec![T::default(); algorithm.tube_names().len()])
        }
        let rack = match variables {
            _ if algorithm == Algorithm::Lipton => rack::<BitSetTube>(algorithm),
            0..=PackedTube::<1>::MAX_VARIABLES => rack::<PackedTube<1>>(algorithm),
            33..=PackedTube::<2>::MAX_VARIABLES => rack::<PackedTube<2>>(algorithm),
            65..=PackedTube::<4>::MAX_VARIABLES => rack::<PackedTube<4>>(algorithm),
            _ => rack::<PackedTube<16>>(algorithm),
        };
        Ok(Self {
            algorithm,
            steps: algorithm.steps(cnf, settings.stops_early),
            max_strands: settings.max_strands.unwrap_or(u64::MAX).min(rack.max_strands()),
            rack,
            done: 0,
            ending: None,
            counters: Counters::default(),
            peak_strands: 0,
            footprint: 0,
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

    /// How many strands a tube holds now.
    pub fn size(&self, tube: TubeId) -> u64 {
        self.rack.size(tube)
    }

    /// The first strands of a tube, each with its literals in the order of their variables.
    pub fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>> {
        self.rack.sample(tube, most)
    }

    pub(super) fn reader(&self, question: Question) -> Reader {
        self.rack.reader(self.last_tube(), question)
    }

    fn take_step(&mut self, budget: &mut Budget) -> Option<Result<(), Overflow>> {
        let Step { line, operation, .. } = &self.steps[self.done];
        budget.spend(self.rack.perform(operation));
        self.done += 1;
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
            self.peak_strands = self.peak_strands.max(self.size(tube));
        }
        if self.peak_strands > self.max_strands {
            return Some(Err(Overflow {
                tube: self.algorithm.tube_names()[tube],
                strands: self.peak_strands,
                step: self.done,
                steps: self.steps.len(),
                line: self.algorithm.pseudocode()[*line].trim_start(),
                limit: self.max_strands,
            }));
        }
        if self.done < self.steps.len()
            && !(matches!(operation, Operation::Detect(_)) && self.size(tube) == 0)
        {
            return None;
        }
        // One byte for a strand's start and one for each of its literals.
        self.footprint = self.size(tube) + self.rack.literal_count(tube);
        Some(Ok(()))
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
        let counters = vec![
            ("mixCount", mix),
            ("extractCount", extract),
            ("appendCount", append),
            ("splitCount", split),
            ("purifyCount", purify),
            ("detectCount", detect),
            ("peakStrands", self.peak_strands),
            ("solutionMemory", self.footprint),
            ("numVar", self.variables.into()),
            ("numClause", self.clauses as u64),
        ];
        Progress::new(counters, Some((self.done as u64, self.steps.len() as u64)))
    }
}
