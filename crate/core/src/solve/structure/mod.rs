//! Three arguments that settle at once some formulas on which clause learning needs exponential
//! time.
//!
//! - *Parity* (`parity.rs`): the clauses state equations modulo 2, and those add up to 0 = 1.
//! - *Pigeonhole* (`pigeons.rs`): the clauses put pigeons into fewer holes than there are pigeons,
//!   with at most one in each hole.
//! - *Symmetry* (`symmetry/`): many cases differ only in their names, so one may stand for all.
//!
//! Each ends in a [`Certificate`], which `check/certificate.rs` verifies before the user is told.
//! Most inputs have no such structure, so the ordinary search runs alone at first. It then takes
//! turns with the *seeker*, which looks for the arguments, until the seeker gives up.
//!
//! Work is counted in *ticks*, each about one visit to a clause. They are reported to the
//! `yielder`, which may pause the run at any `await`.

mod choices;
mod equations;
mod gauss;
mod holes;
mod matching;
mod parity;
mod pigeons;
mod symmetry;

use alloc::{boxed::Box, rc::Rc, vec::Vec};
use core::cell::Cell;

use self::parity::Parity;
use super::cdcl::Solver;
use crate::{
    answer::Certificate,
    formula::Cnf,
    method::{Claim, Mailbox, Query, Search, SolverSettings, witness_clauses},
    question::Task,
    work::{Budget, Coroutine, Progress, Techniques, Tuning, Work, Yielder},
};

/// What the seeker has found out. Solving the equations may also give a model of the clauses.
pub(crate) enum Finding {
    Refuted(Certificate),
    Model(Vec<bool>),
}

/// Returns `search` with a seeker beside it. There is none if a DRAT proof is wanted, as the
/// arguments write none. In a race of several solvers, the first member seeks parity and pigeons,
/// and the second seeks symmetries.
pub(crate) fn beside(query: &Query, settings: &SolverSettings, search: Search) -> Search {
    let (problem, task, tuning) = (Rc::clone(&query.problem), query.task, query.tuning);
    let wants_model = matches!(task, Task::Sat | Task::Valid);
    let seeks_counts = query.member.is_none_or(|member| member == 0);
    // On a text in the modelling language, the second member spends most of its time on `lcg`.
    let symmetry_member = u32::from(problem.model.is_none());
    // Breaking a symmetry loses models, so it must not serve a count, a list or a backbone.
    let seeks_symmetries =
        wants_model && query.member.is_none_or(|member| member == symmetry_member);
    let is_allowed = !query.proves && !settings.learning_only;
    if !is_allowed
        || !(seeks_counts || seeks_symmetries)
        || 2 * problem.size() > tuning.most_copied_literals
    {
        return search;
    }
    let turn_lengths = Rc::new(Cell::new(tuning.structure_turn_ticks));
    let pace = Rc::clone(&turn_lengths);
    let seek = async move |yielder: Yielder| {
        let clauses = || witness_clauses(&problem, task).ok();
        let mut finding =
            if seeks_counts { find(clauses()?, wants_model, &yielder).await } else { None };
        if finding.is_none() && seeks_symmetries {
            // A second member need not be patient, as the first goes on with the plain search.
            let is_alone = seeks_counts;
            let is_large =
                problem.size() as u64 * tuning.symmetry_ticks.1 > tuning.symmetry_ticks.0;
            if is_alone && is_large {
                pace.set(tuning.patient_turn_ticks);
            }
            let take_the_lead = || pace.set(tuning.symmetry_turn_ticks);
            finding = symmetry::settle(clauses()?, take_the_lead, &yielder).await;
        }
        let mut finding = finding?;
        if let Finding::Model(values) = &mut finding {
            values.truncate(problem.names.count() as usize);
        }
        Some(finding)
    };
    Box::new(Turns {
        search,
        seeker: Some(Coroutine::new(tuning, seek)),
        is_seekers_turn: false,
        turn_lengths,
        is_racing: wants_model && query.member.is_some(),
        turn_ticks: delay_ticks(query.problem.size(), query.problem.names.count(), tuning),
        techniques: Techniques::default(),
        task,
        tuning,
        mailbox: query.mailbox.clone(),
    })
}

/// Returns how long a search goes on alone, for an input of this size.
pub(crate) fn delay_ticks(size: usize, variables: u32, tuning: &Tuning) -> u64 {
    let (least, growth) = tuning.structure_delay_ticks;
    least + growth * size as u64 + tuning.structure_delay_ticks_a_variable * u64::from(variables)
}

/// Tries parity and pigeonholes on `cnf`. If the caller `wants_model`, and the equations have a
/// solution, it also searches what is left of the clauses once those are solved.
pub(crate) async fn find(cnf: Cnf, wants_model: bool, yielder: &Yielder) -> Option<Finding> {
    // This solver never learns, so whatever its propagation shows, the checker's does too.
    let mut solver = Solver::loaded(&cnf, 0, yielder).await;
    drop(cnf);
    if !solver.return_to_root() {
        return None;
    }
    let units = solver.true_literals().to_vec();
    // These are the clauses that the forced `units` leave unsatisfied, without their false
    // literals.
    let open = solver.given_clauses_under(units.len(), yielder).await;
    let parity = Parity::of(&open, yielder).await;
    if let Some(certificate) = parity.as_ref().and_then(Parity::absurdity) {
        yielder.note("parity");
        return Some(Finding::Refuted(certificate));
    }
    if let Some(certificate) = pigeons::refute(&open, solver, yielder).await {
        yielder.note("pigeonhole");
        return Some(Finding::Refuted(certificate));
    }
    let finding = parity.filter(|_| wants_model)?.search_rest(&open, &units, yielder).await?;
    yielder.note("parity and search");
    Some(finding)
}

/// A search and a seeker that share one budget.
struct Turns {
    search: Search,
    /// It is dropped when it ends, or when a model shows that there is nothing to refute.
    seeker: Option<Coroutine<Option<Finding>>>,
    is_seekers_turn: bool,
    /// The ticks in each turn of the search, and of the seeker. The seeker changes them as its
    /// chances fall or rise.
    turn_lengths: Rc<Cell<(u64, u64)>>,
    /// Whether other members join in once the search is long.
    is_racing: bool,
    /// The ticks that are left of this turn.
    turn_ticks: u64,
    /// The counts of the techniques that the seeker used, once it has ended.
    techniques: Techniques,
    task: Task,
    tuning: &'static Tuning,
    mailbox: Mailbox,
}

impl Turns {
    /// Returns the ticks in the next turn of the search, and of the seeker.
    fn turn_lengths(&self) -> (u64, u64) {
        let (searching, seeking) = self.turn_lengths.get();
        let is_long = |&(name, count): &(&str, u64)| {
            name == "conflicts" && count >= self.tuning.short_search_conflicts
        };
        // Once other members are searching too, this one can put the seeker first.
        if self.is_racing && self.search.progress().counters.iter().any(is_long) {
            (searching.min(seeking), searching.max(seeking))
        } else {
            (searching, seeking)
        }
    }

    /// Turns a finding into the answer to the task. A certificate goes to the run by the mailbox.
    fn claim(&self, finding: Finding) -> Claim {
        match finding {
            Finding::Model(values) => Claim::Witness(values),
            Finding::Refuted(certificate) => {
                self.mailbox.borrow_mut().certificate = Some(certificate);
                match self.task {
                    Task::Count => Claim::Count(0_u8.into()),
                    Task::Enumerate => Claim::Listed { is_complete: true },
                    _ => Claim::NoWitness,
                }
            }
        }
    }
}

impl Work for Turns {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        while let Some(seeker) = &mut self.seeker {
            if budget.is_spent() {
                return None;
            }
            let ticks = self.turn_ticks.min(budget.left());
            let mut turn = Budget::new(ticks);
            let claim = if !self.is_seekers_turn {
                self.search.advance(&mut turn)
            } else if let Some(finding) = seeker.advance(&mut turn) {
                self.techniques = seeker.progress().techniques;
                self.seeker = None;
                self.is_seekers_turn = false;
                finding.map(|finding| self.claim(finding))
            } else {
                None
            };
            let spent = ticks - turn.left() + turn.overdrawn();
            budget.spend(spent);
            self.turn_ticks = self.turn_ticks.saturating_sub(spent);
            // A search may also hand control back because it has something to show.
            let hands_back = self.seeker.is_some() && !turn.is_spent();
            if self.mailbox.borrow().tells_of_a_model() {
                self.seeker = None;
            }
            if claim.is_some() || hands_back {
                return claim;
            }
            if self.turn_ticks == 0 {
                self.is_seekers_turn = !self.is_seekers_turn;
                let (searching, seeking) = self.turn_lengths();
                self.turn_ticks = if self.is_seekers_turn { seeking } else { searching };
            }
        }
        self.search.advance(budget)
    }

    fn progress(&self) -> Progress {
        let mut progress = self.search.progress();
        progress.techniques.add(&self.techniques);
        progress
    }
}
