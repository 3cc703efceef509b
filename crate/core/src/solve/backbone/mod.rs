//! The literals that hold in every model. Each literal of a first model is denied in turn, and
//! every other model that turns up clears all the literals it disagrees with (Janota, Lynce and
//! Marques-Silva). A search costs as much as the whole input, so a local repair is tried first.

mod repair;

use alloc::vec::Vec;

use self::repair::Model;
use super::cdcl::{Outcome, Solver};
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Claim, Mailbox, Pace, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, variables, seed) = (query.clauses()?, query.problem.names.count(), query.seed);
    let mailbox = query.mailbox.clone();
    Ok(query.search(move |pace| backbone(cnf, variables, seed, mailbox, pace)))
}

/// The literals that every model so far has, and that are not yet known to be in the backbone.
struct Candidates {
    /// By variable.
    lits: Vec<Option<Lit>>,
    count: u64,
    /// No variable before this one has a candidate.
    first: usize,
}

impl Candidates {
    fn of(&self, var: Var) -> Option<Lit> {
        *self.lits.get(var.index())?
    }

    fn iter(&self) -> impl Iterator<Item = Lit> {
        self.lits[self.first..].iter().flatten().copied()
    }

    fn remove(&mut self, var: Var) {
        self.count -= u64::from(self.lits.get_mut(var.index()).and_then(Option::take).is_some());
        while self.lits.get(self.first) == Some(&None) {
            self.first += 1;
        }
    }
}

async fn backbone(cnf: Cnf, variables: u32, seed: u64, mailbox: Mailbox, pace: Pace) -> Claim {
    let mut solver = Solver::loaded(&cnf, seed, &pace).await.simplifying();
    let Outcome::Model(values) = solver.outcome(&[], &pace).await else { return Claim::NoWitness };
    mailbox.borrow_mut().is_satisfiable = true;
    let lits = (0..variables).map(|index| Some(Var::from_index(index).lit(values[index as usize])));
    let mut candidates = Candidates { lits: lits.collect(), count: variables.into(), first: 0 };
    let mut model = Model::new(cnf, values, &pace).await;
    let (mut backbone, mut models, mut nearby) = (Vec::new(), 1, None);
    // Guessing against the candidates makes each model clear as many as it can.
    solver.prefer(candidates.iter().map(|lit| !lit));
    loop {
        pace.report("candidates", candidates.count);
        pace.report("models", models);
        pace.report("conflicts", solver.conflicts());
        let Some(candidate) = nearby.take().or_else(|| candidates.iter().next()) else { break };
        let changed = if solver.is_fixed(candidate) {
            None
        } else if let Some(flipped) = model.repair_after(candidate.var(), &solver, &pace).await {
            Some(flipped)
        } else if let Outcome::Model(other) = solver.outcome(&[!candidate], &pace).await {
            let cleared: Vec<_> = candidates.iter().filter(|lit| !lit.holds_in(&other)).collect();
            cleared.into_iter().for_each(|lit| candidates.remove(lit.var()));
            solver.prefer(candidates.iter().map(|lit| !lit));
            model.replace(other, &pace).await;
            Some([candidate.var()].into())
        } else {
            solver.add_clause(&[candidate]);
            None
        };
        candidates.remove(candidate.var());
        let Some(changed) = changed else {
            backbone.push(candidate);
            continue;
        };
        models += 1;
        changed.iter().for_each(|&var| candidates.remove(var));
        nearby = model.find_near(changed, |var| candidates.of(var), &pace).await;
    }
    backbone.sort_unstable();
    Claim::Backbone(backbone)
}
