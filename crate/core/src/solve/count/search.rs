//! After each decision the clauses that are left fall into components, whose counts multiply and are
//! cached (Bayardo and Pehoushek; Sang and others; Thurley).
//!
//! As in Lagniez and Marquis's D4, the search only enters a branch once the solver has a model of
//! it. That makes learnt clauses safe to use beside the cache. It also gives projected counting: a
//! component with no shown variable counts 1.

use alloc::vec::Vec;
use core::mem;

use super::{
    Counted,
    cache::Cache,
    circuit::{Circuit, Factor},
    components::{Component, Height, Splitter},
};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::Solver,
    work::{Mailbox, Pace},
};

const ONE: Factor = Factor::Doublings(0);

pub(super) struct Counter<'a> {
    pace: &'a Pace,
    /// Its assumptions are the decisions.
    solver: Solver,
    splitter: Splitter,
    whole: Component,
    cache: Cache,
    circuit: Circuit,
    priorities: Vec<f64>,
    /// The components of the branches that the search is in, each with its variable to decide.
    waiting: Vec<(Component, Var)>,
    /// Those of the last split.
    parts: Vec<Component>,
    decisions: u64,
}

/// A component that is being counted, and how high the stacks were before that.
struct Frame {
    component: Component,
    decision: Lit,
    height: Height,
    waiting: usize,
    /// Where the factors of the first branch start, and those of the second once it is under way.
    first: usize,
    second: Option<usize>,
}

impl<'a> Counter<'a> {
    pub async fn new(
        cnf: Cnf,
        counted: Vec<Counted>,
        priorities: Vec<f64>,
        circuit: Circuit,
        seed: u64,
        pace: &'a Pace,
    ) -> Self {
        let (splitter, whole) = Splitter::new(&cnf, counted, pace).await;
        let solver = Solver::loaded(&cnf, seed, pace).await;
        let (cache, waiting, parts) = Default::default();
        Self {
            pace,
            solver,
            splitter,
            whole,
            cache,
            circuit,
            priorities,
            waiting,
            parts,
            decisions: 0,
        }
    }

    pub async fn compile(mut self, mailbox: &Mailbox) -> Circuit {
        if self.solver.satisfy(self.pace).await {
            mailbox.borrow_mut().is_satisfiable = true;
            let whole = self.whole.clone();
            self.splitter.read_witness(&whole, &self.solver);
            self.enter_branch(&whole).await;
            self.count_waiting().await;
        } else {
            self.circuit.pending.push(Factor::Zero);
        }
        self.report();
        self.circuit
    }

    async fn count_waiting(&mut self) {
        let mut frames: Vec<Frame> = Vec::new();
        loop {
            let (floor, factors) =
                (frames.last().map_or(0, |frame| frame.waiting), self.circuit.pending.len());
            let next = if self.waiting.len() > floor { self.waiting.pop() } else { None };
            let frame = match next {
                Some((component, var)) => Frame {
                    component,
                    decision: self.splitter.witnessed(var),
                    height: self.splitter.height(),
                    waiting: self.waiting.len(),
                    first: factors,
                    second: None,
                },
                None => {
                    let Some(frame) = frames.pop() else { return };
                    self.splitter.return_to(frame.height);
                    if let Some(second) = frame.second {
                        self.finish(&frame.component, frame.first, second).await;
                        continue;
                    }
                    Frame { decision: !frame.decision, second: Some(factors), ..frame }
                }
            };
            self.decisions += 1;
            if self.decisions.is_multiple_of(256) {
                self.report();
            }
            self.solver.keep_assumptions(frames.len());
            self.solver.push_assumption(frame.decision);
            self.enter_branch(&frame.component).await;
            frames.push(frame);
        }
    }

    async fn finish(&mut self, component: &Component, first: usize, second: usize) {
        let count = self.circuit.sum(first, second);
        self.cache.insert(self.splitter.key(component), count);
        self.circuit.pending.push(count);
        // Vectors and tables take twice their contents when they have just grown.
        let bytes = 2 * (self.cache.bytes() + self.circuit.bytes());
        if bytes > self.pace.tuning().count_cache_bytes {
            self.pace.note("fold");
            self.cache.clear();
            self.circuit.fold(self.pace).await;
        }
    }

    /// Its count is the product of the factors and the waiting components that this adds.
    async fn enter_branch(&mut self, parent: &Component) {
        let factors = self.circuit.pending.len();
        if !self.solver.propagate_assumptions(self.pace).await || !self.split(parent).await {
            self.circuit.pending.truncate(factors);
            return self.circuit.pending.push(Factor::Zero);
        }
        for index in 0..self.parts.len() {
            let part = &self.parts[index];
            match self.choose(part) {
                Some(var) => self.waiting.push((part.clone(), var)),
                None => self.cache.insert(self.splitter.key(part), ONE),
            }
        }
    }

    /// Leaves in `parts` those that are not in the cache. False if the branch counts 0.
    async fn split(&mut self, parent: &Component) -> bool {
        let Self { splitter, solver, cache, circuit, parts, pace, .. } = self;
        let is_alive = splitter.split(parent, solver, &mut circuit.pending, parts);
        pace.spend(mem::take(&mut splitter.ticks)).await;
        if !is_alive {
            return false;
        }
        parts.retain(|part| {
            cache.find(splitter.key(part)).map(|count| circuit.pending.push(count)).is_none()
        });
        let unproven = || parts.iter().filter(|part| !part.is_witnessed);
        if unproven().next().is_some() {
            solver.focus_on(unproven().flat_map(|part| splitter.variables(part)).copied());
            if !solver.satisfy(pace).await {
                return false;
            }
            unproven().for_each(|part| splitter.read_witness(part, solver));
        }
        true
    }

    /// The shown variable that is nearest the centre, in most clauses and in most conflicts.
    fn choose(&self, component: &Component) -> Option<Var> {
        let mut best = (f64::NEG_INFINITY, None);
        for &var in self.splitter.variables(component) {
            let score = self.priorities[var.index()]
                + f64::from(self.splitter.frequency(var))
                + self.solver.heat(var);
            if score > best.0 && self.splitter.counted[var.index()] != Counted::Hidden {
                best = (score, Some(var));
            }
        }
        best.1
    }

    fn report(&self) {
        self.pace.report("decisions", self.decisions);
        self.pace.report("conflicts", self.solver.conflicts());
        self.pace.report("cacheHits", self.cache.hits);
    }
}
