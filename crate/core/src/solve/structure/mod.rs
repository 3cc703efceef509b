//! Parity and counting arguments, which settle at once what takes resolution exponential time. They
//! are sought beside a search that has gone on for a while, in a share of its ticks.

mod choices;
mod equations;
mod gauss;
mod holes;
mod matching;
mod parity;
mod pigeons;

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use self::parity::Parity;
use super::cdcl::Solver;
use crate::{
    formula::{Cnf, Task},
    work::{
        Budget, Certificate, Claim, Coroutine, Mailbox, Pace, Progress, Query, Search, Techniques,
        Tuning, Work, witness_clauses,
    },
};

pub(crate) enum Finding {
    Refuted(Certificate),
    Model(Vec<bool>),
}

/// `search`, unless one of these arguments ends it first. They write no DRAT, and one member of a
/// race is enough to seek them.
pub(crate) fn beside(query: &Query, search: Search) -> Search {
    if query.proves || query.solver.learning_only || query.member.is_some_and(|member| member > 0) {
        return search;
    }
    let (problem, task, tuning) = (Rc::clone(&query.problem), query.task, query.solver.tuning);
    let seek = async move |pace| {
        let cnf = witness_clauses(&problem, task).ok()?;
        let mut finding = find(cnf, matches!(task, Task::Sat | Task::Valid), &pace).await?;
        if let Finding::Model(values) = &mut finding {
            values.truncate(problem.names.count() as usize);
        }
        Some(finding)
    };
    Box::new(Turns {
        search,
        seeker: Some(Coroutine::new(tuning, seek)),
        is_seekers_turn: false,
        turn_ticks: delay_ticks(query.problem.size(), query.problem.names.count(), tuning),
        techniques: Techniques::default(),
        task,
        tuning,
        mailbox: query.mailbox.clone(),
    })
}

/// How long a search goes on alone, for an input of this size.
pub(crate) fn delay_ticks(size: usize, variables: u32, tuning: &Tuning) -> u64 {
    let (least, growth) = tuning.structure_delay_ticks;
    least + growth * size as u64 + tuning.structure_delay_ticks_a_variable * u64::from(variables)
}

pub(crate) async fn find(cnf: Cnf, wants_model: bool, pace: &Pace) -> Option<Finding> {
    // It never learns, so whatever its propagation shows, the checker's does too.
    let mut solver = Solver::loaded(&cnf, 0, pace).await;
    drop(cnf);
    if !solver.return_to_root() {
        return None;
    }
    let units = solver.true_literals().to_vec();
    let open = solver.given_clauses_under(units.len(), pace).await;
    let parity = Parity::of(&open, pace).await;
    if let Some(certificate) = parity.as_ref().and_then(Parity::absurdity) {
        pace.note("parity");
        return Some(Finding::Refuted(certificate));
    }
    if let Some(certificate) = pigeons::refute(&open, solver, pace).await {
        pace.note("pigeonhole");
        return Some(Finding::Refuted(certificate));
    }
    let finding = parity.filter(|_| wants_model)?.search_rest(&open, &units, pace).await?;
    pace.note("parity and search");
    Some(finding)
}

struct Turns {
    search: Search,
    /// Until it ends, or a model shows that there is nothing to refute.
    seeker: Option<Coroutine<Option<Finding>>>,
    is_seekers_turn: bool,
    /// What is left of this turn.
    turn_ticks: u64,
    techniques: Techniques,
    task: Task,
    tuning: &'static Tuning,
    mailbox: Mailbox,
}

impl Turns {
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
                (self.seeker, self.is_seekers_turn) = (None, false);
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
                let (searching, seeking) = self.tuning.structure_turn_ticks;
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
