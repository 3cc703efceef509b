//! Foresees that a nest of loops will go past a limit, from a sample of its steps (after Knuth's
//! "Estimating the efficiency of backtrack programs"). Each loop takes one value at random from each
//! of a few stretches of its set, and what it does there counts for the whole stretch.

use alloc::{vec, vec::Vec};
use core::mem;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{
    super::{
        super::{flaw::Snag, terms::Term},
        code::{Code, Step},
        datum::Datum,
        gathering::Gathering,
    },
    State, loop_at,
};
use crate::formula::{
    limits::{MAX_GROUND_NODES, MAX_LOOP_STEPS, MAX_OPERATIONS},
    model::syntax::Program,
};

/// A nest that ends within this many operations is not surveyed, so the samples cost little beside it.
const FIRST_SURVEY_OPERATIONS: u64 = 500_000;
/// About how many innermost steps a sample takes, and the most operations.
const SAMPLE_STEPS: f64 = 4_096.0;
const SAMPLE_OPERATIONS: u64 = 300_000;
/// Where steps are too dear for that many, a rough sample takes fewer, and must go further past a limit.
const ROUGH_STEPS: f64 = 16.0;
const ROUGH_MARGIN: f64 = 2.0;
/// Each of this many samples must go past the limit. One alone may have met a rare long loop.
const SAMPLES: u64 = 6;
/// How far past. A sample misses some of the sharing between nodes, so they get more room.
const STEP_MARGIN: f64 = 1.05;
const NODE_MARGIN: f64 = 1.25;

/// The outermost loop that is under way.
#[derive(Default)]
pub(super) struct Nest {
    head: usize,
    /// How many gatherings were under way when it began.
    gatherings: usize,
    before: Tally,
    surveyed_at: Option<u64>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    steps: f64,
    operations: f64,
    nodes: f64,
    operands: f64,
    is_cut_short: bool,
}

impl Tally {
    fn excess(&self, margin: f64) -> Option<Snag> {
        if self.steps > margin * STEP_MARGIN * MAX_LOOP_STEPS as f64 {
            Some(Snag::too_many_steps())
        } else if self.nodes.max(self.operands / 3.0)
            > margin * NODE_MARGIN * MAX_GROUND_NODES as f64
        {
            Some(Snag::too_many_nodes())
        } else {
            (self.operations > margin * STEP_MARGIN * MAX_OPERATIONS as f64)
                .then(Snag::too_many_operations)
        }
    }
}

struct SampledLoop {
    head: usize,
    source: Datum,
    size: u64,
    passed: u64,
    stride: u64,
    outer_weight: f64,
}

impl State {
    pub(super) fn begin_nest(&mut self, head: usize) {
        let terms = &self.algebra.terms;
        let before = Tally {
            steps: self.algebra.steps as f64,
            operations: self.operations as f64,
            nodes: (terms.count() + self.ground.lines.len()) as f64,
            operands: terms.operand_count() as f64,
            is_cut_short: false,
        };
        let surveyed_at = Some(self.operations + FIRST_SURVEY_OPERATIONS);
        self.nest = Nest { head, gatherings: self.gatherings.len(), before, surveyed_at };
    }

    /// Once a nest has run for a while: refuses it if every sample goes past a limit.
    pub(super) fn survey(&mut self, code: &Code, program: &Program) -> Result<(), Snag> {
        if self.nest.surveyed_at.take_if(|at| self.operations >= *at).is_none() {
            return Ok(());
        }
        let mut excess = None;
        for seed in 0..SAMPLES {
            let mut sample = |steps| self.aside(|state| state.sample(seed, steps, code, program));
            excess = sample(SAMPLE_STEPS).and_then(|tally| match tally.excess(1.0) {
                None if tally.is_cut_short => sample(ROUGH_STEPS)?.excess(ROUGH_MARGIN),
                excess => excess,
            });
            if excess.is_none() {
                break;
            }
        }
        excess.map_or(Ok(()), Err)
    }

    /// Leaves nothing behind but terms that nothing uses.
    fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outermost = self.gatherings[..self.nest.gatherings].last();
        let gatherings = outermost.map(Gathering::anew).into_iter().collect();
        let gatherings = mem::replace(&mut self.gatherings, gatherings);
        let kept = (self.next, self.algebra.steps, self.slots.clone(), mem::take(&mut self.stack));
        let result = work(self);
        (self.next, self.algebra.steps, self.slots, self.stack) = kept;
        self.gatherings = gatherings;
        result
    }

    /// The tally at the end of the nest. `None` if it meets a mistake, which the real run will report.
    fn sample(&mut self, seed: u64, steps: f64, code: &Code, program: &Program) -> Option<Tally> {
        let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
        let stretches = libm::pow(steps, 1.0 / depth_at(code, self.nest.head) as f64).max(2.0);
        let (mut tally, mut weight, mut loops) = (self.nest.before, 1.0, Vec::new());
        (self.next, self.algebra.steps) = (self.nest.head, 0);
        for _ in 0..SAMPLE_OPERATIONS {
            let (step, terms, steps) =
                (&code.steps[self.next], self.algebra.terms.count(), self.algebra.steps);
            self.next += 1;
            match step {
                Step::Enter(own) => {
                    let source = self.slots[own.source].clone();
                    let size = source.size()?;
                    tally.steps += weight * size as f64;
                    let stride =
                        if own.may_be_sampled { size.div_ceil(stretches as u64) } else { 1 };
                    let head = self.next - 1;
                    loops.push(SampledLoop {
                        head,
                        source,
                        size,
                        passed: 0,
                        stride,
                        outer_weight: weight,
                    });
                }
                Step::Next(end) => {
                    let own = loops.last_mut()?;
                    let stretch = own.stride.min(own.size - own.passed);
                    if stretch == 0 {
                        (weight, self.next) = (own.outer_weight, *end);
                        loops.pop();
                    } else {
                        let value = own.source.member(own.passed + random.next_u64() % stretch);
                        own.passed += stretch;
                        weight = own.outer_weight * stretch as f64;
                        self.bind(&loop_at(code, own.head).pattern, value).ok()?;
                    }
                }
                // The real run pays next to nothing for the values that it passes over.
                Step::Sift(sieve) if sieve.misses(&self.slots).is_some_and(|count| count > 0) => {
                    self.next = loops.last()?.head + 1;
                    tally.operations -= 2.0 * weight;
                }
                Step::Sift(_) => {}
                Step::Require { is_soft } => {
                    let formula =
                        self.stack.split_off(self.stack.len() - 1 - usize::from(*is_soft)).pop()?;
                    if *is_soft || self.algebra.formula(&formula).ok()? != Term::TRUE {
                        tally.nodes += weight;
                    }
                }
                _ => {
                    if matches!(step, Step::Gather { .. }) && self.stack.last()?.is_open() {
                        tally.operands += weight;
                    }
                    self.run(step, code, program).ok()?;
                }
            }
            tally.operations += weight;
            tally.nodes += weight * (self.algebra.terms.count() - terms) as f64;
            tally.steps += weight * (self.algebra.steps - steps) as f64;
            if loops.is_empty() || self.algebra.steps > SAMPLE_OPERATIONS {
                break;
            }
        }
        Some(Tally { is_cut_short: !loops.is_empty(), ..tally })
    }
}

/// How many loops that are sampled lie within each other, from the one at `head` on.
fn depth_at(code: &Code, head: usize) -> usize {
    let (mut depths, mut deepest) = (vec![0], 1);
    for step in &code.steps[head..] {
        match step {
            Step::Enter(own) => {
                depths.push(depths[depths.len() - 1] + usize::from(own.may_be_sampled))
            }
            Step::Jump(_) => deepest = deepest.max(depths.pop().unwrap_or(0)),
            _ => {}
        }
        if depths.len() == 1 {
            break;
        }
    }
    deepest
}
