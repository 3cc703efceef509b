//! What is done to the clauses before they are counted. None of it changes the count.

use alloc::{vec, vec::Vec};

use super::{
    Counted, decomposition::priorities, hidden::without_hidden, shorten::shortened, support,
    thin::thinned, tree::Tree, wide::without_wide_clauses,
};
use crate::{
    formula::Cnf,
    solve::simplify::{Leave, Role, Simplified, simplify},
    work::{Pace, Tuning},
};

pub(super) struct Prepared {
    pub cnf: Cnf,
    pub counted: Vec<Counted>,
    /// A bonus for each variable as a decision.
    pub priorities: Vec<f64>,
}

pub(super) struct Preparation {
    clauses: Clauses,
    is_projected: bool,
    best: Plan,
}

impl Preparation {
    pub async fn begin(cnf: Cnf, counted: Vec<Counted>, pace: &Pace) -> Self {
        let is_projected = counted.contains(&Counted::Hidden);
        let mut clauses = Clauses { cnf, leaves: vec![Leave::Never; counted.len()], counted };
        clauses.show_defined(pace).await;
        clauses.simplify(0, pace).await;
        Self { best: Plan::of(&clauses, pace).await, clauses, is_projected }
    }

    /// The clauses as they stand, if [`finish`](Self::finish) has work to do on them.
    pub fn draft(&self, tuning: &Tuning) -> Option<Prepared> {
        let Plan { cnf, counted, tree, .. } = &self.best;
        let tree = tree.as_ref().filter(|_| !self.best.looks_short(tuning))?;
        let priorities = priorities(tree, tuning);
        Some(Prepared { cnf: cnf.clone(), counted: counted.clone(), priorities })
    }

    /// Elimination leaves fewer variables but links them more, so a round's result is only taken if its
    /// tree is no dearer. The rounds end once the search looks short, or they gain little.
    pub async fn finish(self, pace: &Pace) -> Prepared {
        let (Self { mut clauses, is_projected, mut best }, tuning) = (self, pace.tuning());
        for (round, &slack) in tuning.count_slacks.iter().enumerate() {
            if best.looks_short(tuning) {
                break;
            }
            let variables = clauses.cnf.used_variables().len();
            match round {
                0 if !is_projected => {
                    clauses.leaves = leaves_of(&clauses.counted, Leave::IfDefined)
                }
                1 => clauses.free_dependent(pace).await,
                _ => {}
            }
            if round > 0 {
                clauses.cnf = thinned(shortened(clauses.cnf, pace).await, pace).await;
            }
            clauses.simplify(slack, pace).await;
            let plan = Plan::of(&clauses, pace).await;
            if plan.cost <= best.cost {
                best = plan;
            }
            if round > 0
                && 100 * clauses.cnf.used_variables().len()
                    >= tuning.count_round_percent * variables
            {
                break;
            }
        }
        let Plan { cnf, counted, tree, .. } = best;
        let tree = match tree {
            Some(tree) => tree,
            None => Tree::first(&cnf, pace).await,
        };
        let tree = tree.improved(&cnf, pace).await;
        Prepared { cnf, counted, priorities: priorities(&tree, tuning) }
    }
}

struct Clauses {
    cnf: Cnf,
    counted: Vec<Counted>,
    leaves: Vec<Leave>,
}

impl Clauses {
    /// A hidden variable that the shown ones define can be decided like them, which cuts the formula
    /// in places where they cannot.
    async fn show_defined(&mut self, pace: &Pace) {
        for var in support::defined_by_shown(&self.cnf, &self.counted, pace).await {
            (self.counted[var.index()], self.leaves[var.index()]) = (Counted::Shown, Leave::Freely);
        }
    }

    /// The others must then stay, as they are what defines these.
    async fn free_dependent(&mut self, pace: &Pace) {
        let mut base = self.counted.clone();
        for (own, leave) in base.iter_mut().zip(&mut self.leaves) {
            match leave {
                Leave::Freely => *own = Counted::Hidden,
                _ => *leave = Leave::Never,
            }
        }
        for var in support::dependent(&self.cnf, &base, pace).await {
            self.leaves[var.index()] = Leave::Freely;
        }
    }

    async fn simplify(&mut self, slack: usize, pace: &Pace) {
        let role = |&own: &Counted| if own == Counted::Hidden { Role::HIDDEN } else { Role::KEPT };
        let roles: Vec<_> = self.counted.iter().map(role).collect();
        let Simplified { cnf, is_defined } =
            simplify(&self.cnf, &roles, &self.leaves, slack, pace).await;
        let gone = self.counted.iter_mut().zip(is_defined).filter(|&(_, is_defined)| is_defined);
        gone.for_each(|(own, _)| *own = Counted::Hidden);
        self.cnf = cnf;
    }
}

/// Clauses as the search takes them.
struct Plan {
    cnf: Cnf,
    counted: Vec<Counted>,
    /// Unless the cost is that of another tree, from which the hidden variables are left out.
    tree: Option<Tree>,
    cost: f64,
}

impl Plan {
    async fn of(clauses: &Clauses, pace: &Pace) -> Self {
        let mut counted = clauses.counted.clone();
        let cnf = without_wide_clauses(&clauses.cnf, &mut counted, pace).await;
        let links = without_hidden(&cnf, &counted, pace).await;
        let tree = Tree::first(links.as_ref().unwrap_or(&cnf), pace).await;
        // While there are hidden variables, a row may need a search of its own.
        let row_cost = if links.is_some() { cnf.size() as f64 } else { 1.0 };
        Self { cost: tree.cost() * row_cost, tree: links.is_none().then_some(tree), cnf, counted }
    }

    fn looks_short(&self, tuning: &Tuning) -> bool {
        self.cost <= tuning.short_count_rows + 100.0 * self.cnf.size() as f64
    }
}

/// A weight cannot leave with its variable.
fn leaves_of(counted: &[Counted], shown: Leave) -> Vec<Leave> {
    counted.iter().map(|&own| if own == Counted::Shown { shown } else { Leave::Never }).collect()
}
