//! Drops each literal that a clause can do without, as a solver judges it (Lagniez and Marquis's
//! vivification and backbone, in one pass). The result has the same models.

use alloc::{vec, vec::Vec};
use core::mem;

use super::is_worth_asking;
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::{Outcome, Solver},
    work::Pace,
};

pub(super) async fn shortened(cnf: Cnf, pace: &Pace) -> Cnf {
    let (ticks, all_ticks) = pace.tuning().shortening_ticks;
    if !is_worth_asking(&cnf, all_ticks) {
        return cnf;
    }
    let deadline = pace.now() + all_ticks;
    let mut solver = Solver::loaded(&cnf, 1, pace).await;
    solver.focus_on(cnf.used_variables().into_iter());
    let mut evidence = Evidence {
        clauses: cnf
            .clauses()
            .map(|clause| clause.iter().map(|&lit| (lit, false)).collect())
            .collect(),
        has_held: vec![false; 2 * cnf.variable_count() as usize],
    };
    let mut result = Cnf::new(cnf.variable_count());
    for lit in cnf.clauses().flatten().take_while(|_| pace.now() < deadline) {
        if mem::replace(&mut evidence.has_held[(!*lit).code()], true) {
            continue;
        }
        match solver.outcome_within(&[!*lit], ticks, pace).await {
            Some(Outcome::Model(model)) => evidence.learn(&model, 0, pace).await,
            Some(Outcome::Core(_)) => {
                solver.add_clause(&[*lit]);
                result.add_clause([*lit]);
            }
            None => {}
        }
    }
    for index in 0..cnf.clause_count() {
        while let Some(entry) = evidence.clauses[index].iter_mut().find(|(_, is_needed)| !is_needed)
        {
            entry.1 = true;
            let lit = entry.0;
            if pace.now() >= deadline || solver.is_fixed(lit) {
                break;
            }
            let others = evidence.clauses[index].iter().filter(|entry| entry.0 != lit);
            let failing: Vec<_> = others.map(|entry| !entry.0).collect();
            match solver.outcome_within(&failing, ticks, pace).await {
                Some(Outcome::Model(model)) => evidence.learn(&model, index, pace).await,
                Some(Outcome::Core(core)) => {
                    pace.note("shortening");
                    evidence.clauses[index].retain(|entry| core.contains(&!entry.0));
                }
                None => {}
            }
        }
        result.add_clause(evidence.clauses[index].iter().map(|entry| entry.0));
    }
    result
}

/// What the models so far show, which spares most questions.
struct Evidence {
    /// Each literal with whether it is needed: in some model it is the only true one.
    clauses: Vec<Vec<(Lit, bool)>>,
    has_held: Vec<bool>,
}

impl Evidence {
    async fn learn(&mut self, model: &[bool], from_clause: usize, pace: &Pace) {
        let mut ticks = 0;
        for clause in &mut self.clauses[from_clause..] {
            ticks += clause.len() as u64;
            let mut holding = clause.iter_mut().filter(|entry| entry.0.holds_in(model));
            if let (Some(only), None) = (holding.next(), holding.next()) {
                only.1 = true;
            }
        }
        for (var, &value) in (0..).map(Var::from_index).zip(model) {
            self.has_held[var.lit(value).code()] = true;
        }
        pace.spend((ticks + model.len() as u64) / 2).await;
    }
}
