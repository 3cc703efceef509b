//! Why an input has no model: hard constraints that conflict, but do not if any one of them is
//! dropped (a minimal unsatisfiable subset). It need not be the smallest such set.
//!
//! Each constraint is dropped in turn. If the rest still conflict, their core takes their place.
//! If they have a model, the constraint is needed, and rotating that model finds more.

mod rotation;

use alloc::{rc::Rc, vec::Vec};
use core::cell::RefCell;

use self::rotation::Rotation;
use super::cdcl::{Outcome, Solver};
use crate::{
    convert::{Apart, tseitin_apart},
    formula::{Body, Formula, Lit, Problem},
    work::{Budget, Coroutine, Pace, Progress, Refusal, Tuning, Work},
};

/// The search for a minimal conflict. It yields the indices of the constraints in ascending order,
/// or `None` if the hard constraints have a model.
pub struct Conflict {
    search: Coroutine<()>,
    is_finished: bool,
    smallest: Rc<RefCell<Option<Vec<usize>>>>,
}

impl Conflict {
    /// Prepares the search, or says why the problem cannot be taken.
    pub fn start(problem: &Problem) -> Result<Self, Refusal> {
        Self::tuned(problem, Tuning::DEFAULT)
    }

    /// The same under another tuning, which only tests have a reason to ask for.
    pub fn tuned(problem: &Problem, tuning: &'static Tuning) -> Result<Self, Refusal> {
        let hard = tseitin_apart(problem, false, |weight| weight.is_none())?;
        let formula = if let Body::Formula(formula) = &problem.body {
            Some(Formula::clone(formula))
        } else {
            None
        };
        // A flip would leave an unknown with no proper value, and so show nothing.
        let rotates = !(0..problem.constraint_count()).any(|index| problem.is_background(index));
        let smallest = Rc::default();
        let search = Coroutine::new(tuning, |pace| {
            shrink(formula, rotates, hard, Rc::clone(&smallest), pace)
        });
        Ok(Self { search, is_finished: false, smallest })
    }

    /// The fewest constraints found to conflict so far. They are minimal only at the end.
    pub fn so_far(&self) -> Option<Vec<usize>> {
        self.smallest.borrow().clone()
    }
}

impl Work for Conflict {
    type Output = Option<Vec<usize>>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        self.is_finished = self.is_finished || self.search.advance(budget).is_some();
        self.is_finished.then(|| self.so_far())
    }

    fn progress(&self) -> Progress {
        self.search.progress()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Untried,
    Needed,
    Dropped,
}

async fn shrink(
    mut formula: Option<Formula>,
    rotates: bool,
    hard: Apart,
    smallest: Rc<RefCell<Option<Vec<usize>>>>,
    pace: Pace,
) {
    let mut solver = Solver::loaded(&hard.required, 0, &pace).await.simplifying();
    let mut selectors: Vec<Lit> = Vec::new();
    for clause in hard.clauses.clauses() {
        let selector = solver.fresh();
        solver.add_clause(&[clause, &[!selector]].concat());
        selectors.push(selector);
        pace.spend(8 + clause.len() as u64).await;
    }
    // Made once there is a core, which is mostly a small part of the input.
    let mut rotation = None;
    let mut standings = alloc::vec![Standing::Untried; selectors.len()];
    let mut untried: Vec<usize> = (0..selectors.len()).collect();
    let mut needed: Vec<usize> = Vec::new();
    let mut on_trial = None;
    loop {
        pace.report("needed", needed.len() as u64);
        pace.report("untried", untried.len() as u64);
        let assumptions: Vec<_> = untried.iter().map(|&clause| selectors[clause]).collect();
        match (solver.outcome(&assumptions, &pace).await, on_trial) {
            (Outcome::Model(_), None) => return,
            (Outcome::Model(_), Some(clause)) if !rotates => {
                standings[clause] = Standing::Needed;
                solver.add_clause(&[selectors[clause]]);
                needed.push(clause);
            }
            (Outcome::Model(model), Some(clause)) => {
                let rotation = rotation
                    .get_or_insert_with(|| Rotation::new(formula.take(), &hard, &standings));
                for clause in rotation.needed(clause, &model, &mut standings, &pace).await {
                    solver.add_clause(&[selectors[clause]]);
                    needed.push(clause);
                }
            }
            (Outcome::Core(core), _) => {
                let is_spare = |&clause: &usize| core.binary_search(&selectors[clause]).is_err();
                for clause in untried.iter().copied().filter(is_spare).chain(on_trial) {
                    standings[clause] = Standing::Dropped;
                    solver.add_clause(&[!selectors[clause]]);
                }
            }
        }
        untried.retain(|&clause| standings[clause] == Standing::Untried);
        let mut conflict: Vec<_> =
            needed.iter().chain(&untried).map(|&clause| hard.constraints[clause]).collect();
        conflict.sort_unstable();
        pace.spend(conflict.len() as u64).await;
        *smallest.borrow_mut() = Some(conflict);
        on_trial = untried.pop();
        if on_trial.is_none() {
            pace.report("needed", needed.len() as u64);
            return pace.report("untried", 0);
        }
    }
}
