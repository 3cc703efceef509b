//! The solver of the method `cdcl`, for a caller who adds clauses and asks again.
//!
//! One coroutine owns it for its whole life, since a technique that was dropped halfway would leave its
//! clauses in disorder. A search that is no longer wanted is called off, and ends at its next pause.

use alloc::{rc::Rc, vec::Vec};
use core::{cell::RefCell, pin::pin};

use crate::{
    check::certificate_holds,
    formula::{Cnf, Lit},
    solve::{
        cdcl::{self, Outcome},
        structure::{self, Finding},
    },
    work::{Budget, Coroutine, Pace, Progress, Tuning, Work},
};

/// The way in for clauses: add some, solve under assumptions, add more, and solve again. It keeps what it
/// has learnt, and has every technique that [`solve`](crate::solve()) has for `sat`.
///
/// ```
/// use satlab::{Lit, Outcome, Solver};
///
/// let [rain, wet, cold] = [1, 2, 3].map(Lit::from_dimacs);
/// let mut solver = Solver::new();
/// solver.add_clause([!rain, wet]);
///
/// let Outcome::Model(values) = solver.solve(&[rain]) else { panic!("it can rain") };
/// assert!(values[wet.var().index()]);
///
/// // A core has the assumptions to blame.
/// assert_eq!(solver.solve(&[cold, rain, !wet]), Outcome::Core(vec![rain, !wet]));
/// ```
///
/// For a search that can be stopped, call [`assume`](Self::assume) and then [`Work::advance`].
///
/// # Panics
/// Each model is checked against the clauses and the assumptions. One that fails is a bug in satlab.
pub struct Solver {
    desk: Rc<RefCell<Desk>>,
    worker: Coroutine<()>,
}

/// What the caller and the coroutine leave for each other.
#[derive(Default)]
struct Desk {
    clauses: Cnf,
    assumptions: Vec<Lit>,
    /// For just these clauses and assumptions.
    outcome: Option<Outcome>,
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl Solver {
    /// One with no clauses, whose first guesses are false.
    pub fn new() -> Self {
        Self::with_seed(0)
    }

    /// One whose first guesses come from `seed`, unless that is 0.
    pub fn with_seed(seed: u64) -> Self {
        Self::tuned(seed, Tuning::DEFAULT)
    }

    /// One with other intervals and thresholds for its techniques.
    pub fn tuned(seed: u64, tuning: &'static Tuning) -> Self {
        let desk = Rc::default();
        Self { worker: Coroutine::new(tuning, |pace| serve(Rc::clone(&desk), seed, pace)), desk }
    }

    /// Adds any clause: empty, with repeated or opposite literals, or with new variables.
    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.change(|desk| desk.clauses.add_clause(clause));
    }

    /// Adds every variable and clause.
    pub fn add_cnf(&mut self, cnf: &Cnf) {
        self.change(|desk| desk.clauses.declare_variables(cnf.variable_count()));
        cnf.clauses().for_each(|clause| self.add_clause(clause.iter().copied()));
    }

    /// Starts a search in which `assumptions` must hold. They take the place of any earlier ones.
    pub fn assume(&mut self, assumptions: &[Lit]) {
        self.change(|desk| {
            assumptions
                .iter()
                .for_each(|lit| desk.clauses.declare_variables(lit.var().to_dimacs()));
            desk.assumptions = assumptions.into();
        });
    }

    /// Searches under `assumptions` to the end. A core need not be the smallest.
    #[allow(clippy::disallowed_methods, reason = "for callers with nothing to stop")]
    pub fn solve(&mut self, assumptions: &[Lit]) -> Outcome {
        self.assume(assumptions);
        self.finish()
    }

    fn change(&mut self, change: impl FnOnce(&mut Desk)) {
        let mut desk = self.desk.borrow_mut();
        desk.outcome = None;
        self.worker.call_off();
        change(&mut desk);
    }
}

impl Work for Solver {
    type Output = Outcome;

    fn advance(&mut self, budget: &mut Budget) -> Option<Outcome> {
        if self.desk.borrow().outcome.is_none() {
            self.worker.advance(budget);
        }
        self.desk.borrow().outcome.clone()
    }

    /// Of all its searches together.
    fn progress(&self) -> Progress {
        self.worker.progress()
    }
}

async fn serve(desk: Rc<RefCell<Desk>>, seed: u64, pace: Pace) {
    let (mut solver, mut loaded) =
        (cdcl::Solver::tuned(seed, pace.tuning()).simplifying().reporting(), 0);
    loop {
        while loaded < desk.borrow().clauses.clause_count() {
            let length = desk.borrow().clauses.clause(loaded).len();
            solver.add_clause(desk.borrow().clauses.clause(loaded));
            loaded += 1;
            pace.spend(8 + length as u64).await;
        }
        pace.call_on();
        solver.declare_variables(desk.borrow().clauses.variable_count());
        let Some(outcome) = search(&mut solver, &desk, &pace).await else { continue };
        if pace.is_called_off() {
            continue;
        }
        if let Outcome::Model(values) = &outcome {
            let Desk { clauses, assumptions, .. } = &*desk.borrow();
            let holds = |lit: &Lit| lit.holds_in(values);
            assert!(
                assumptions.iter().all(holds) && clauses.clauses().all(|own| own.iter().any(holds)),
                "a model fails the check; this is a bug in satlab"
            );
        }
        desk.borrow_mut().outcome = Some(outcome);
        pace.hand_back().await;
    }
}

/// Takes turns with the parity and counting arguments, and gives `None` if it is called off.
async fn search(solver: &mut cdcl::Solver, desk: &RefCell<Desk>, pace: &Pace) -> Option<Outcome> {
    let assumptions = desk.borrow().assumptions.clone();
    let size = desk.borrow().clauses.size();
    let mut ticks = structure::delay_ticks(size, solver.variable_count(), pace.tuning());
    let mut arguing = pin!(argue(desk, pace));
    loop {
        let outcome = solver.outcome_within(&assumptions, ticks, pace).await;
        if outcome.is_some() || pace.is_called_off() {
            return outcome;
        }
        // The turns grow, since each new one starts the search's phases afresh.
        ticks = match pace.within(ticks / 3 + 1, arguing.as_mut()).await {
            _ if pace.is_called_off() => return None,
            Some(Some(outcome)) => {
                if outcome == Outcome::Core(Vec::new()) {
                    solver.add_clause(&[]);
                }
                return Some(outcome);
            }
            Some(None) => u64::MAX,
            None => 2 * ticks,
        };
    }
}

async fn argue(desk: &RefCell<Desk>, pace: &Pace) -> Option<Outcome> {
    let (mut cnf, mut assumptions) =
        (desk.borrow().clauses.clone(), desk.borrow().assumptions.clone());
    assumptions.sort_unstable();
    assumptions.dedup();
    assumptions.iter().for_each(|&lit| cnf.add_clause([lit]));
    Some(match structure::find(cnf.clone(), true, pace).await? {
        Finding::Model(mut values) => {
            values.truncate(cnf.variable_count() as usize);
            Outcome::Model(values)
        }
        Finding::Refuted(certificate) => {
            let holds = certificate_holds(&cnf, &certificate, pace).await;
            assert!(holds, "a certificate fails the check; this is a bug in satlab");
            Outcome::Core(assumptions)
        }
    })
}
